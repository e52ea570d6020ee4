"""The audit's time, against what measuring alone takes."""

from runs import COMPANY, Bench, Graph, median_run


def audit(bench: Bench) -> None:
    def seconds(command: str, graph: Graph) -> float:
        arguments = [bench.program, command, *graph.arguments(), "-q"]
        return median_run(arguments, 3).seconds

    for name, graph in ("company", COMPANY), ("blogs", bench.real("blogs")):
        ours = seconds("audit", graph)
        bench.report(f"audit, {name}", f"{ours:.2f} s", "", "1 s", ours <= 1)
    ours, plain = (seconds(command, bench.real("dblp-large")) for command in ("audit", "measure"))
    bench.report(
        "audit, dblp-large",
        f"{ours:.1f} s",
        f"measure {plain:.1f} s",
        "2× measure + 5 s",
        ours <= 2 * plain + 5,
    )
