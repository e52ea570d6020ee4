"""The time to spread news, against what measuring alone takes, and what it adds to `compare`."""

from runs import COMPANY, Bench, Graph, median_run, run


def spread(bench: Bench) -> None:
    def seconds(command: str, graph: Graph, *options: object) -> float:
        edges = bench.scratch / "spread.csv"
        run(bench.suggest(graph, "auto", *options, "--export", edges, k=10))
        arguments = [*graph.arguments(), *options, "--add", edges, "-q"]
        return median_run([bench.program, command, *arguments], 3).seconds

    for name, ours in (
        ("company", seconds("spread", COMPANY, "--group-by", "office")),
        ("blogs", seconds("spread", bench.real("blogs"))),
    ):
        bench.report(f"spread, {name}, 10 edges", f"{ours:.2f} s", "", "1 s", ours <= 1)
    ours, plain = (seconds(command, bench.real("dblp-large")) for command in ("spread", "measure"))
    bench.report(
        "spread, dblp-large, 10 edges",
        f"{ours:.1f} s",
        f"measure {plain:.1f} s",
        "2× measure + 5 s",
        ours <= 2 * plain + 5,
    )


def spread_in_compare(bench: Bench) -> None:
    asked = [bench.program, "compare", *bench.real("dblp-large").arguments(), "-q", "-k", 50]
    asked += ["--algorithm", "fast,random,dp"]
    usual = run(asked).seconds
    least = run([*asked, "--chance", 0, "--trials", 20]).seconds
    bench.report(
        "compare, 3 methods, dblp-large",
        f"{usual:.1f} s",
        f"with next to no news {least:.1f} s",
        "1.25×",
        usual <= 1.25 * least,
    )
