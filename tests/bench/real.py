"""Large real graphs. Most targets are ratios to another build, which is run in turn: --beside."""

import gzip
import re
import time
from functools import cache
from math import isclose
from pathlib import Path
from statistics import median
from typing import Sequence

from explorer import Explorer
from quality import SEEDS, drop_in_f
from runs import Bench, Graph, Run, median_run, run

SOCIAL, LARGE = 20_000, 100_000  # nodes
NARROWING_SECONDS = 15
SHORT_SECONDS = 5


@cache
def lines_in(path: Path) -> int:
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).count(b"\n")


def further(bench: Bench, least: int, most: float = float("inf")) -> list[str]:
    graphs = bench.further().items()
    return [name for name, graph in graphs if least <= lines_in(graph.groups) < most]


def in_turn(bench: Bench, command: Sequence[object]) -> tuple[Run, Run | None]:
    """Medians of three where runs are short."""
    pairs: list[tuple[Run, Run | None]] = []
    while len(pairs) < (3 if not pairs or pairs[0][0].seconds < SHORT_SECONDS else 1):
        pairs.append((run(command), run([bench.beside, *command[1:]]) if bench.beside else None))
    ours = sorted((pair[0] for pair in pairs), key=lambda each: each.seconds)
    theirs = sorted((pair[1] for pair in pairs if pair[1]), key=lambda each: each.seconds)
    return ours[len(ours) // 2], theirs[len(theirs) // 2] if theirs else None


def report_ratio(
    bench: Bench,
    work: str,
    ours: Run,
    theirs: Run | None,
    target: float,
    also: str = "",
    met: bool = True,
) -> None:
    """`also` is the rest of the target, and `met` whether that holds."""
    measured = f"{ours.seconds:.1f} s, {ours.gigabytes:.2f} GB"
    wanted = f"{target}×{also}"
    if theirs:
        ratio = theirs.seconds / ours.seconds
        beside = f"{theirs.seconds:.1f} s, {theirs.gigabytes:.2f} GB"
        bench.report(work, f"{measured}: {ratio:.1f}×", beside, wanted, ratio >= target and met)
    else:
        bench.report(work, measured, "", wanted, None)


def start(bench: Bench, graph: Graph, program: Path) -> tuple[float, float]:
    """Seconds to the first suggestion, and to the confirmed one."""
    with Explorer(bench, *graph.arguments(), "-k", 50, program=program) as explorer:
        first = explorer.seconds_until(explorer.candidates)
        return first, explorer.seconds_until(explorer.confirmed)


def first_suggestion(bench: Bench) -> None:
    targets = dict.fromkeys(["pages", *further(bench, SOCIAL, LARGE)], 4.0)
    targets |= dict.fromkeys(["dblp-large", *further(bench, LARGE)], 2.5)
    for name in bench.chosen(*targets):
        graph = bench.real(name)
        ours, theirs = [], []
        for _ in range(3):
            ours.append(start(bench, graph, bench.program))
            theirs += [start(bench, graph, bench.beside)[0]] if bench.beside else []
        first, confirmed = (median(times) for times in zip(*ours))
        ratio = median(theirs) / first if theirs else None
        bench.report(
            f"First suggestion, {name}",
            f"{first:.2f} s{f': {ratio:.1f}×' if ratio else ''}; confirmed at {confirmed:.1f} s",
            f"{median(theirs):.1f} s" if theirs else "",
            f"{targets[name]}×",
            ratio >= targets[name] if ratio else None,
        )


def fast(bench: Bench) -> None:
    for name in bench.chosen("dblp-large", *further(bench, LARGE)):
        ours, theirs = in_turn(bench, bench.suggest(bench.real(name), "fast"))
        report_ratio(bench, f"Fast, {name}", ours, theirs, 3)


def exact(bench: Bench) -> None:
    targets = dict.fromkeys(["pages", *further(bench, SOCIAL, LARGE)], 2.5) | {"dblp-large": 3}
    for name in bench.chosen(*targets):
        ours, theirs = in_turn(bench, bench.suggest(bench.real(name), "exact"))
        same = not theirs or all(
            isclose(ours.json()[stage][figure], theirs.json()[stage][figure], rel_tol=1e-7)
            for stage in ("initial", "final")
            for figure in "RUF"
        )
        work = f"Exact, {name}{'' if same else ': OTHER FIGURES'}"
        report_ratio(bench, work, ours, theirs, targets[name], ", the same figures", same)


def fast_share(bench: Bench) -> None:
    """Fast's edges are measured anew with a factorisation, so that no estimate enters its share."""
    for name in bench.chosen("dblp-large"):
        graph, edges = bench.real(name), bench.scratch / "fast.csv"
        best = drop_in_f(run(bench.suggest(graph, "exact")).json())
        measure = [bench.program, "measure", *graph.arguments(), "--solver=direct", "--add", edges]
        shares = []
        for seed in SEEDS:
            edges.unlink(missing_ok=True)
            run(bench.suggest(graph, "fast", "--seed", seed, "--export", edges))
            shares.append(drop_in_f(run([*measure, "-q", "--format=json"]).json()) / best)
        bench.report(
            f"Fast, {name}, worst of 5 seeds",
            f"{min(shares):.2%}; mean {sum(shares) / len(shares):.2%}",
            "Exact's drop in F",
            "99.5%",
            min(shares) >= 0.995,
        )


def shown_interval(explorer: Explorer) -> float:
    """U's, which is the last on the screen."""
    return float(re.findall(r"(?:±|\+-)([\d,.]*\d)", explorer.text())[-1].replace(",", ""))


def interval(bench: Bench) -> None:
    """With the iterative solver, whichever `auto` would choose."""
    for name in bench.chosen("dblp-large"):
        arguments = [*bench.real(name).arguments(), "--solver=iterative"]
        ours, theirs = in_turn(bench, [bench.program, "measure", *arguments, "-q", "--format=json"])
        width = ours.json()["initial"]["U_error"]
        before = theirs.json()["initial"]["U_error"] if theirs else None
        bench.report(
            f"The interval of U, {name}",
            f"± {width:.3g} of {ours.json()['initial']['U']:.0f}",
            f"± {before:.3g}" if before else "",
            "half as wide",
            width <= before / 2 if before else None,
        )
        with Explorer(bench, *arguments) as explorer:
            explorer.seconds_until(explorer.candidates)
            first = shown_interval(explorer)
            end = time.perf_counter() + NARROWING_SECONDS
            while time.perf_counter() < end:
                explorer.read(0.5)
            last = shown_interval(explorer)
        work = f"The same after {NARROWING_SECONDS} s idle, {name}"
        bench.report(work, f"± {last:.3g}", f"± {first:.3g} at first", "narrower", last < first)


def million(bench: Bench) -> None:
    ours, theirs = in_turn(bench, bench.suggest(bench.generated(10**6), "fast"))
    lean = not theirs or ours.gigabytes <= theirs.gigabytes
    report_ratio(bench, "Fast, BAh of 1M nodes", ours, theirs, 2, ", no more memory", lean)


def hub(bench: Bench) -> None:
    graph = bench.written("hub", LARGE + 1, ((0, leaf) for leaf in range(1, LARGE + 1)))
    auto, plain = (median_run(bench.suggest(graph, name, k=1), 3) for name in ("auto", "fast"))
    bench.report(
        "auto, a hub of 100,000 leaves, k = 1",
        f"{auto.seconds:.2f} s, {auto.gigabytes:.2f} GB",
        f"Fast {plain.seconds:.2f} s, {plain.gigabytes:.2f} GB",
        "1.5× of each",
        auto.seconds <= 1.5 * plain.seconds and auto.gigabytes <= 1.5 * plain.gigabytes,
    )


def cholmod(bench: Bench) -> None:
    """Both include the ordering. Ours also gives P's diagonal, which CHOLMOD does not."""
    for name in bench.chosen("pages", *further(bench, SOCIAL, LARGE), "dblp-large"):
        told = run([bench.program.parent / "tests/bench/factorise", bench.real(name).edges]).json()
        bench.report(
            f"Factor and diagonal, {name}",
            f"{told['ours']:.2f} s",
            f"CHOLMOD's factor alone {told['cholmod']:.2f} s, {told['operations']:.1e} operations",
            "the same resistance",
            told["disagreement"] < 1e-8,
        )
