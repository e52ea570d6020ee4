"""Fast, and loading, on generated graphs of up to millions of nodes."""

import random
import statistics

from explorer import Explorer
from runs import Bench, Graph, median_run, run

MILLION = 10**6


def step_times(bench: Bench, graph: Graph) -> None:
    with Explorer(bench, *graph.arguments(), "-k", 50) as explorer:
        first = explorer.wait_for_suggestion()
        later = [explorer.press("a", quiet=1.5)[0] for _ in range(15)]
    bench.report(
        "Fast, BAh of 1M, in the explorer",
        f"first {first:.1f} s; later {statistics.median(later):.2f} s, at most {max(later):.2f} s",
        "",
        "30 s; 1.5 s",
        first <= 30 and max(later) <= 1.5,
    )


def scale(bench: Bench) -> None:
    small = median_run(bench.suggest(bench.generated(MILLION // 10), "fast"), 3)
    large = run(bench.suggest(bench.generated(MILLION), "fast"))
    bench.report(
        "Fast, BAh of 1M nodes",
        f"{large.seconds:.1f} s, {large.gigabytes:.2f} GB",
        "paper 891 s",
        "90 s, 4 GB",
        large.seconds <= 90 and large.gigabytes <= 4,
    )
    time, memory = large.seconds / small.seconds, large.gigabytes / small.gigabytes
    bench.report(
        "Fast, 100,000 to 1M nodes",
        f"time {time:.1f}×, memory {memory:.1f}×",
        f"{small.seconds:.1f} s, {small.gigabytes:.2f} GB",
        "15×, 12×",
        time <= 15 and memory <= 12,
    )
    step_times(bench, bench.generated(MILLION))
    draw = random.Random(1)
    tree = ((draw.randrange(u), u) for u in range(1, MILLION))
    grid = ((u - step, u) for u in range(500**2) for step in (1, 500) if u // step % 500)
    for name, graph in (
        ("random tree of 1M nodes", bench.written("tree", MILLION, tree)),
        ("500×500 grid", bench.written("grid", 500**2, grid)),
    ):
        ours = run(bench.suggest(graph, "fast"))
        bench.report(
            f"Fast, {name}",
            f"{ours.seconds:.1f} s, {ours.gigabytes:.2f} GB: {ours.seconds / large.seconds:.1f}×",
            f"BAh of 1M {large.seconds:.1f} s",
            "3×",
            ours.seconds <= 3 * large.seconds,
        )


def huge(bench: Bench) -> None:
    ours = run(bench.suggest(bench.generated(5 * MILLION), "fast"))
    bench.report(
        "Fast, BAh of 5M nodes",
        f"{ours.seconds:.0f} s, {ours.gigabytes:.1f} GB",
        "paper 32,014 s",
        "600 s, 16 GB",
        ours.seconds <= 600 and ours.gigabytes <= 16,
    )


def load(bench: Bench) -> None:
    graph = bench.generated(2 * MILLION, 5)
    ours = run([bench.program.parent / "tests/bench/load", graph.edges, graph.groups])
    bench.report(
        f"Loading {int(ours.output):,} edges of CSV",
        f"{ours.seconds:.1f} s, {ours.gigabytes:.2f} GB",
        "",
        "10 s, 1.5 GB",
        ours.seconds <= 10 and ours.gigabytes <= 1.5,
    )
