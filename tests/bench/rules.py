"""Fast under rules on people: its time beside none, and its share of Exact's drop."""

import random
from typing import Sequence

from runs import Bench, Graph, median_run, run

MENTORS = ["--one-end", "rank=junior", "--other-end", "rank=senior"]
SCHEMES: dict[str, Sequence[str]] = {
    "mentors in one of 12 departments": [*MENTORS, "--same", "department"],
    "mentors in one team of about 50": [*MENTORS, "--same", "team", "--max-per-end", "1,3"],
    "one end among 0.1%": ["--one-end", "rank=director"],
    "one end well connected": ["--one-end", "ties>=10", "--same", "department"],
    "across a 99 to 1 split": ["--different", "site"],
}


def with_columns(bench: Bench, graph: Graph) -> Graph:
    """The same graph and groups, with seeded random columns."""
    draw = random.Random(1)
    rows = [line.replace(",", " ").split() for line in graph.groups.read_text().splitlines()[1:]]
    groups = bench.scratch / f"columns-{len(rows)}.csv"
    with groups.open("w") as file:
        file.write("id,group,rank,department,team,site\n")
        for node, group in (row for row in rows if len(row) == 2):
            rank = draw.choices(["junior", "mid", "senior", "director"], [300, 549, 150, 1])[0]
            team, site = draw.randrange(len(rows) // 50), "ab"[draw.random() < 0.01]
            file.write(f"{node},{group},{rank},d{draw.randrange(12)},t{team},{site}\n")
    return Graph(graph.edges, groups)


def speed(bench: Bench) -> None:
    graph = with_columns(bench, bench.generated(100_000))
    free = median_run(bench.suggest(graph, "fast", "--group-by", "group"), 3)
    for name, rules in list(SCHEMES.items())[:2]:
        ruled = median_run(bench.suggest(graph, "fast", "--group-by", "group", *rules), 3)
        bench.report(
            "Fast, BAh of 100,000, with rules",
            f"{ruled.seconds / free.seconds:.2f}×: {name}",
            f"{free.seconds:.1f} s without",
            "2×",
            ruled.seconds <= 2 * free.seconds,
        )


def drop(bench: Bench, graph: Graph, algorithm: str, rules: Sequence[str]) -> float:
    told = run(bench.suggest(graph, algorithm, "--group-by", "group", *rules, k=20)).json()
    return float(told["initial"]["F"] - told["final"]["F"])


def quality(bench: Bench) -> None:
    for title in ("facebook", "dblp"):
        graph = with_columns(bench, bench.real(title))
        for name, rules in SCHEMES.items():
            share = drop(bench, graph, "fast", rules) / drop(bench, graph, "exact", rules)
            bench.report(
                f"Fast with rules, {title}",
                f"{share:.1%}: {name}",
                "Exact's drop in F",
                "95%",
                share >= 0.95,
            )
