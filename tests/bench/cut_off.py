"""What counting everyone costs, and how soon a departure is previewed."""

import statistics
import time

from explorer import Explorer
from runs import Bench, median_run


def everyone(bench: Bench) -> None:
    graph = bench.real("dblp-large")
    main_part = median_run(bench.suggest(graph, "fast"), 3)
    whole = median_run(bench.suggest(graph, "fast", "--everyone"), 3)
    ratio = whole.seconds / main_part.seconds
    bench.report(
        "Fast, dblp-large, with --everyone",
        f"{whole.seconds:.2f} s, {whole.gigabytes:.2f} GB: {ratio:.2f}×",
        f"without {main_part.seconds:.2f} s",
        "1.5×",
        ratio <= 1.5,
    )


def time_departure(explorer: Explorer, row: int) -> float:
    explorer.send(f":select {row}\r")
    while explorer.read(0.5):
        pass
    start = time.perf_counter()
    explorer.send("L").expect("stranded")
    seconds = time.perf_counter() - start
    explorer.send("\x7f").expect("Nodes by resistance")
    return seconds


def departure(bench: Bench) -> None:
    """Of the five people with the most ties."""
    with Explorer(bench, *bench.real("dblp").arguments()) as explorer:
        explorer.wait_for_suggestion()
        explorer.send(":sort ties\r:sort reverse\r").expect("Nodes by resistance")
        times = [time_departure(explorer, row) for row in range(1, 6)]
    bench.report(
        "What if someone leaves, dblp",
        f"median {statistics.median(times):.2f} s, longest {max(times):.2f} s",
        "",
        "1 s",
        max(times) <= 1,
    )
