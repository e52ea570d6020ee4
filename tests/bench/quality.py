"""Fast's edges beside Exact's, and its intervals beside the truth."""

from math import sqrt
from statistics import mean
from typing import Any, Sequence

from runs import Bench, run

SEEDS = range(1, 6)
GRAPHS = ("books", "blogs", "facebook", "dblp")


def drop_in_f(result: Any) -> float:
    return float(result["initial"]["F"] - result["final"]["F"])


def relative_error(results: list[Any], exact: Any, figure: str) -> float:
    wanted = exact["final"][figure]
    return float(mean(abs(result["final"][figure] - wanted) / abs(wanted) for result in results))


def quality(bench: Bench) -> None:
    shares: dict[float, list[float]] = {0.6: [], 0.3: [], 0.2: []}
    seconds = dict.fromkeys(shares, 0.0)
    for name in GRAPHS:
        graph = bench.real(name)
        exact = run(bench.suggest(graph, "exact")).json()
        for epsilon, found in shares.items():
            options = ["--epsilon", epsilon, "--seed"]
            runs = [run(bench.suggest(graph, "fast", *options, seed)) for seed in SEEDS]
            results = [each.json() for each in runs]
            found += [drop_in_f(result) / drop_in_f(exact) for result in results]
            seconds[epsilon] += sum(each.seconds for each in runs)
            if epsilon != 0.3:
                continue
            least = min(found[-len(SEEDS):])
            off = max(abs(result["final"]["U"] - exact["final"]["U"]) for result in results)
            off /= exact["initial"]["U"]
            eta, theta = (relative_error(results, exact, figure) for figure in "RU")
            bench.report(
                f"Fast, {name}, worst of 5 seeds",
                f"drop {least:.2%}, U off {off:.1%}; η {eta:.2%}, θ {theta:.1%}",
                f"Exact's U {exact['final']['U']:.2f}",
                "99%, 5% of the starting U",
                least >= 0.99 and off <= 0.05,
            )
    # A share past 100% is greedy's luck, and no merit of ε.
    means = [mean(min(share, 1) for share in found) for found in shares.values()]
    bench.report(
        f"Fast's mean drop, ε = 0.6, 0.3, 0.2, {' '.join(GRAPHS)}",
        ", ".join(f"{share:.2%}" for share in means),
        ", ".join(f"{total:.0f} s" for total in seconds.values()),
        "no worse as ε falls",
        means == sorted(means),
    )


def coverage(bench: Bench, names: Sequence[str], seeds: int) -> None:
    covered = {"R": 0, "U": 0}
    for name in names:
        measure = [bench.program, "measure", *bench.real(name).arguments(), "-q", "--format=json"]
        truth = run([*measure, "--solver=direct"]).json()
        sides = [f"--{side}={truth['graph'][side]}" for side in ("advantaged", "disadvantaged")]
        for seed in range(1, seeds + 1):
            told = run([*measure, *sides, "--solver=iterative", f"--seed={seed}"]).json()["initial"]
            for figure in covered:
                covered[figure] += (
                    abs(told[figure] - truth["initial"][figure]) <= told[f"{figure}_error"]
                )
    runs = len(names) * seeds
    margin = 2.6 * sqrt(0.95 * 0.05 / runs)  # by which chance misses 95% once in a hundred
    bench.report(
        f"95% intervals, {runs} runs, {' '.join(names)}",
        ", ".join(f"{figure} {count / runs:.1%}" for figure, count in covered.items()),
        "",
        f"cover {0.95 - margin:.0%} to {min(0.95 + margin, 1):.0%}",
        all(abs(count / runs - 0.95) <= margin for count in covered.values()),
    )


def intervals(bench: Bench) -> None:
    """Not on books: elimination takes it whole, so its figures are true in every run."""
    coverage(bench, GRAPHS[1:], 100)


def intervals_large(bench: Bench) -> None:
    if names := bench.chosen("pages", "dblp-large", *bench.further()):
        coverage(bench, names, 20)
