#!/usr/bin/python3
"""Repeats the paper's experiments, and prints our figures beside the paper's as Markdown.

FOLDER has a folder for each graph, holding edges.* and one or more tables of labels, or pairs of
files STEM.edges.* and STEM.groups.*. Without it, only generated graphs are used.
"""

import argparse
import itertools
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from typing import Any

import paper

Run = dict[str, Any]

K = 50
LAMBDAS = (0, 0.0001, 0.001, 0.2, 0.5, 0.8, 1)
EPSILONS = (0.3, 0.2, 0.1)
CHANCES = (0.1, 0.5)
GREEDY = ("exact", "gradient", "fast")
BASELINES = ("random", "dp", "ds", "bp", "bs", "fiedler", "er")
SMALL_METHODS = ("optimum-r", "optimum-u", *GREEDY, "random")
# Nodes, edges that each new node brings, and instances. A denser graph of 5 has no room for k = 4.
SMALL_GRAPHS = ((5, 1, 100), (10, 2, 100), (20, 2, 100), (30, 2, 10))
GENERATED = ((100, 20), (1000, 3))  # nodes and instances
MODEST_NODES = 5000  # on more, betweenness and Fast at a small epsilon take minutes


@dataclass
class Graph:
    name: str
    instances: list[list[str]]  # the arguments that read each
    nodes: int


class Fairlink:
    def __init__(self, program: str, scratch: Path):
        self.program, self.scratch = program, scratch

    def call(self, *arguments: object) -> subprocess.CompletedProcess[str]:
        # An empty config folder, so that the user's own defaults change nothing.
        return subprocess.run(
            [self.program, *map(str, arguments), "--quiet"],
            text=True,
            capture_output=True,
            stdin=subprocess.DEVNULL,
            env=dict(os.environ, XDG_CONFIG_HOME=str(self.scratch)),
        )

    def json(self, *arguments: object) -> Run:
        done = self.call(*arguments, "--format", "json")
        if done.returncode:
            sys.exit(done.stderr)
        return json.loads(done.stdout)

    def compare(
        self, graph: list[str], methods: Sequence[str], lambdas: Sequence[float], k: int = K
    ) -> list[Run]:
        return self.json(
            "compare",
            *graph,
            "-k",
            k,
            "--algorithm",
            ",".join(methods),
            "--lambda",
            ",".join(map(str, lambdas)),
        )["runs"]

    def generate(self, nodes: int, degree: int, k: int) -> Iterator[list[str]]:
        """BAh graphs from seed 1 on, less those without room for k edges between two groups."""
        for seed in itertools.count(1):
            stem = self.scratch / f"{nodes}-{seed}"
            done = self.call(
                "generate", "--nodes", nodes, "--degree", degree, "--seed", seed, "--output", stem
            )
            if done.returncode:
                sys.exit(done.stderr)
            graph = [f"{stem}.edges.csv", "--groups", f"{stem}.groups.csv", "--group-by", "group"]
            if not self.call("suggest", *graph, "--cross-group", "-k", k).returncode:
                yield graph


def real_graphs(fairlink: Fairlink, folder: Path) -> Iterator[Graph]:
    found = [
        (edges.name.split(".edges.")[0], edges, groups)
        for edges in sorted(folder.glob("*.edges.*"))
        for groups in folder.glob(edges.name.split(".edges.")[0] + ".groups.*")
    ]
    for edges in sorted(folder.glob("*/edges.*")):
        for labels in sorted(edges.parent.iterdir()):
            if labels != edges and labels.suffix in (".txt", ".csv", ".tsv"):
                suffix = "" if labels.stem == "groups" else f"-{labels.stem}"
                found.append((edges.parent.name + suffix, edges, labels))
    if not found:
        sys.exit(f"{folder} has no graph.\n\n{__doc__}")
    for name, edges, labels in found:
        files = [str(edges), "--groups", str(labels)]
        graph = fairlink.json("measure", *files)["graph"]
        if len(graph["groups"]) == 2:
            yield Graph(name, [files], graph["nodes"])
        else:
            print(f"Leaving out {name}: the paper is about two groups.", file=sys.stderr)


def table(titles: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    for row in itertools.chain([titles, ["---"] + ["--:"] * (len(titles) - 1)], rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def figure(value: float) -> str:
    return f"{value:.2f}" if abs(value) < 100 else f"{value:,.1f}"


def beside(ours: str, theirs: object) -> str:
    return ours if theirs is None else f"{ours} ({theirs})"


def means(results: Sequence[Sequence[Run]], key: str, stage: str = "final") -> list[float]:
    """For each run of a comparison, the mean size of a figure over the instances."""
    return [mean(abs(run[stage][key]) for run in runs) for runs in zip(*results)]


def trade_off(fairlink: Fairlink, graphs: list[Graph]) -> None:
    def rows(graph: Graph) -> Iterator[list[str]]:
        results = [fairlink.compare(files, ["exact"], LAMBDAS) for files in graph.instances]
        for key in ("R", "U"):
            theirs = paper.TRADE_OFF.get((graph.name, key), {})
            yield [
                f"{graph.name}, {key}",
                beside(figure(means(results, key, "initial")[0]), theirs.get("start")),
                *(
                    beside(figure(value), theirs.get(lam))
                    for lam, value in zip(LAMBDAS, means(results, key))
                ),
            ]

    table(
        ["Exact", "start", *(f"λ = {lam}" for lam in LAMBDAS)],
        (row for graph in graphs for row in rows(graph)),
    )


def against_optimum(fairlink: Fairlink, most: int) -> None:
    def rows(nodes: int, degree: int, count: int) -> Iterator[list[object]]:
        results = [
            fairlink.compare(files, SMALL_METHODS, [0.5], k=4)
            for files in itertools.islice(fairlink.generate(nodes, degree, 4), count)
        ]
        for key in ("R", "U"):
            yield [
                f"{nodes} nodes, {key}",
                count,
                figure(means(results, key, "initial")[0]),
                *(f"{value:.3f}" for value in means(results, key)),
            ]

    table(
        ["k = 4", "instances", "start", *SMALL_METHODS],
        (
            row
            for nodes, degree, count in SMALL_GRAPHS
            for row in rows(nodes, degree, min(count, most))
        ),
    )


def baselines(fairlink: Fairlink, graphs: list[Graph]) -> None:
    names = [f"{method}, λ = {lam}" for method in GREEDY for lam in (0, 0.5, 1)] + list(BASELINES)
    columns = []
    for graph in graphs:
        # A baseline's edges do not depend on lambda.
        results = [
            fairlink.compare(files, GREEDY, (0, 0.5, 1)) + fairlink.compare(files, BASELINES, [0.5])
            for files in graph.instances
        ]
        columns += [[figure(value) for value in means(results, key)] for key in ("R", "U")]
    table(
        ["", *(f"{graph.name} {key}" for graph in graphs for key in ("R", "U"))],
        zip(names, *columns),
    )


def fast_against_exact(fairlink: Fairlink, graphs: list[Graph]) -> None:
    def errors(files: list[str], exact: Run, epsilon: float) -> tuple[float, float, float, int]:
        edges = fairlink.scratch / "fast.csv"
        fast = fairlink.json(
            "suggest",
            *files,
            "-k",
            K,
            "--algorithm",
            "fast",
            "--inspect",
            "--epsilon",
            epsilon,
            "--export",
            edges,
        )
        # Measured anew, since Fast's own levels may be estimates.
        ours = fairlink.json("measure", *files, "--algorithm", "exact", "--add", edges)["final"]
        best = exact["final"]
        return (
            100 * abs(ours["R"] / best["R"] - 1),
            100 * abs(ours["U"] / best["U"] - 1),
            100 * abs(ours["U"] - best["U"]) / exact["initial"]["U"],
            fast["inspect"]["hull_size"],
        )

    def rows(graph: Graph) -> Iterator[list[str]]:
        exact = [fairlink.compare(files, ["exact"], [0.5])[0] for files in graph.instances]
        for i, epsilon in enumerate(EPSILONS):
            eta, theta, of_start, hull = map(
                mean,
                zip(*(errors(files, run, epsilon) for files, run in zip(graph.instances, exact))),
            )
            theirs = [
                column.get(graph.name, [None] * 3)[i]
                for column in (paper.ETA, paper.THETA, paper.HULL)
            ]
            yield [
                f"{graph.name}, ε = {epsilon}",
                beside(f"{eta:.3f}", theirs[0]),
                beside(f"{theta:.2f}", theirs[1]),
                f"{of_start:.2f}",
                beside(f"{hull:.0f}", theirs[2]),
            ]

    table(
        ["λ = 0.5", "η, %", "θ, %", "U's error, % of its start", "hull size"],
        (row for graph in graphs for row in rows(graph)),
    )


def correlation(fairlink: Fairlink, graphs: list[Graph]) -> None:
    def cell(graph: Graph, lam: float) -> str:
        runs = [
            fairlink.json("measure", *files, "--lambda", lam, "--inspect")
            for files in graph.instances
        ]
        return f"{mean(run['inspect']['correlation'] for run in runs):.3f}"

    table(
        ["Pearson's r", *(f"λ = {lam}" for lam in (0, 0.5, 1))],
        ([graph.name, *(cell(graph, lam) for lam in (0, 0.5, 1))] for graph in graphs),
    )


def who_hears(fairlink: Fairlink, graphs: list[Graph]) -> None:
    def gaps(plan: Path, *options: object) -> tuple[Run, str]:
        told = fairlink.json("spread", plan, *options)
        before, after, error = (
            100 * told["before"]["gap"],
            100 * told["after"]["gap"],
            100 * told["change"]["errors"]["gap"],
        )
        return told, f"{before:z.1f} → {after:z.1f} ±{error:.2f}"

    def rows(graph: Graph) -> Iterator[list[object]]:
        plan = fairlink.scratch / "plan.yaml"
        for objective, lam in (("paper", 0.5), ("gap", 0.2)):
            method = ["--algorithm", "exact", "--objective", objective, "--lambda", lam]
            run = fairlink.json("suggest", *graph.instances[0], "-k", K, *method, "--save", plan)
            usual, at_usual = gaps(plan)
            yield [
                f"{graph.name}, {objective}",
                f"{figure(run['initial']['U'])} → {figure(run['final']['U'])}",
                usual["chance"],
                at_usual,
                *(gaps(plan, "--chance", chance)[1] for chance in CHANCES),
            ]

    table(
        ["Gap in who hears", "U", "usual c", "at usual c", *(f"c = {c}" for c in CHANCES)],
        (row for graph in graphs for row in rows(graph)),
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev experiments", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, metavar="FOLDER")
    parser.add_argument("--program", default="fairlink", help="the fairlink to run")
    parser.add_argument(
        "--instances",
        type=int,
        default=100,
        metavar="N",
        help="at most N generated graphs of each size",
    )
    parser.add_argument(
        "--only", default="", metavar="WORD", help="the tables with WORD in their title"
    )
    arguments = parser.parse_args()
    if arguments.instances < 1:
        parser.error("--instances is at least 1")
    with tempfile.TemporaryDirectory() as scratch:
        fairlink = Fairlink(arguments.program, Path(scratch))
        graphs = list(real_graphs(fairlink, arguments.folder)) if arguments.folder else []
        graphs.sort(key=lambda graph: graph.nodes)
        print(f"k = {K} unless stated. U is given by its size. In brackets: the paper's figure.")
        real = list(graphs)
        for nodes, count in GENERATED:
            count = min(count, arguments.instances)
            found = itertools.islice(fairlink.generate(nodes, 3, K), count)
            graphs.append(Graph(f"BAh{nodes}", list(found), nodes))
            print(f"BAh{nodes} is the mean of {count} generated graphs.")
        modest = [graph for graph in graphs if graph.nodes <= MODEST_NODES]
        sections: list[tuple[str, Callable[[], None]]] = [
            ("The trade-off over λ", lambda: trade_off(fairlink, graphs)),
            ("Greedy against Optimum", lambda: against_optimum(fairlink, arguments.instances)),
            ("The baselines", lambda: baselines(fairlink, modest)),
            ("Fast against Exact", lambda: fast_against_exact(fairlink, modest)),
            ("The gradient against the true gain", lambda: correlation(fairlink, modest)),
            ("Does closing U close the gap in who hears?", lambda: who_hears(fairlink, real)),
        ]
        for title, section in sections:
            if arguments.only.lower() in title.lower():
                print(f"\n## {title}\n", flush=True)
                section()


if __name__ == "__main__":
    main()
