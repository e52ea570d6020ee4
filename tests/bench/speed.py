"""Time and memory of the commands."""

from runs import Bench, median_run, run


def against_reference(bench: Bench, name: str, algorithm: str, k: int, factor: int) -> None:
    graph = bench.real(name)
    small = name in ("blogs", "facebook")
    ours = median_run(bench.suggest(graph, algorithm, k=k), 5 if small else 3)
    # A check repeats the reference's own search, so on the slow graphs it is also the timing.
    theirs = run(bench.reference("check", graph), ours.output)
    if small:
        theirs = median_run(bench.reference("greedy", graph, "-k", k), 3)
    ratio = theirs.seconds / ours.seconds
    bench.report(
        f"{algorithm.title()}, {name}, k = {k}",
        f"{ours.seconds:.2f} s, {ours.gigabytes:.2f} GB: {ratio:.0f}×, best pairs",
        f"NumPy {theirs.seconds:.2f} s",
        f"{factor}×, 1.5 GB",
        ratio >= factor and ours.gigabytes <= 1.5,
    )


def exact(bench: Bench) -> None:
    against_reference(bench, "blogs", "exact", 50, 6)
    against_reference(bench, "facebook", "exact", 50, 6)
    against_reference(bench, "lastfm", "exact", 10, 10)


def exact_dblp(bench: Bench) -> None:
    against_reference(bench, "dblp", "exact", 50, 40)


def gradient_dblp(bench: Bench) -> None:
    against_reference(bench, "dblp", "gradient", 50, 40)


def fast_dblp(bench: Bench) -> None:
    ours = median_run(bench.suggest(bench.real("dblp"), "fast"), 3)
    measured = f"{ours.seconds:.2f} s, {ours.gigabytes:.2f} GB"
    met = ours.seconds <= 3 and ours.gigabytes <= 1
    bench.report("Fast, dblp", measured, "paper 307 s", "3 s, 1 GB", met)


def gap(bench: Bench) -> None:
    for name, most in (("blogs", 0.5), ("facebook", 0.5), ("dblp", 265)):
        graph = bench.real(name)
        ours = run(bench.suggest(graph, "exact", "--objective", "gap", "--lambda", 0.2))
        left = ours.json()["final"]["U"]
        paper = run(bench.suggest(graph, "exact")).json()["final"]["U"]
        bench.report(
            f"Exact, gap, λ = 0.2, {name}",
            f"U {left:.2f} in {ours.seconds:.2f} s",
            f"objective paper: U {paper:.1f}",
            f"U within {most}, 30 s",
            abs(left) <= most and ours.seconds <= 30,
        )


def long_plan(bench: Bench) -> None:
    graph = bench.real("dblp")
    seconds = {k: run(bench.suggest(graph, "exact", k=k)).seconds for k in (1, 201, 1001)}
    early = (seconds[201] - seconds[1]) / 200
    late = (seconds[1001] - seconds[201]) / 800
    bench.report(
        "Exact, dblp, steps 200 to 1,000",
        f"{1000 * late:.0f} ms a step",
        f"first 200: {1000 * early:.0f} ms",
        "2× the first 200",
        late <= 2 * early,
    )


def compare(bench: Bench) -> None:
    methods = "exact,random,dp,ds,bp,bs,fiedler,er"
    graph = bench.real("blogs").arguments()
    ours = run([bench.program, "compare", *graph, "--algorithm", methods, "-k", 50, "-q"])
    work = "compare, 8 methods, blogs"
    bench.report(work, f"{ours.seconds:.1f} s", "", "20 s", ours.seconds <= 20)


def optimum(bench: Bench) -> None:
    ours = run(bench.suggest(bench.generated(30), "optimum-u", k=4))
    work = "Optimum-U, 30 nodes, k = 4"
    bench.report(work, f"{ours.seconds:.1f} s", "", "3 minutes", ours.seconds <= 180)
