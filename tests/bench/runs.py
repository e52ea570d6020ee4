"""Running the program with a stopwatch, and the table of results."""

import json
import os
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Sequence

REAL_GRAPHS = {
    "books": ("edges.txt", "groups.txt"),
    "blogs": ("edges.txt", "groups.txt"),
    "facebook": ("edges.txt", "groups.csv"),
    "lastfm": ("edges.csv", "groups.csv"),
    "dblp": ("edges.txt", "gender.txt"),
    "dblp-large": ("edges.txt.gz", "seniority.txt.gz"),
}


class Missing(Exception):
    """Something that a measurement needs is not on this machine."""


@dataclass(frozen=True)
class Graph:
    edges: Path
    groups: Path

    def arguments(self) -> list[object]:
        return [self.edges, "--groups", self.groups]


SAMPLES = Path(__file__).resolve().parents[2] / "sample-graphs"
COMPANY = Graph(SAMPLES / "company.edges.csv", SAMPLES / "company.groups.csv")


@dataclass(frozen=True)
class Run:
    seconds: float
    gigabytes: float
    output: str

    def json(self) -> Any:
        return json.loads(self.output)


def run(command: Sequence[object], given: str = "") -> Run:
    """The whole process's wall time and peak resident memory."""
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as sink:
        source.write(given)
        source.seek(0)
        start = time.perf_counter()
        child = subprocess.Popen([str(word) for word in command], stdin=source, stdout=sink)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        sink.seek(0)
        if child.returncode != 0:
            sys.exit(f"failed: {' '.join(map(str, command))}\n{sink.read()}")
        return Run(seconds, usage.ru_maxrss * 1024 / 1e9, sink.read())


def median_run(command: Sequence[object], repeats: int) -> Run:
    return sorted((run(command) for _ in range(repeats)), key=lambda r: r.seconds)[repeats // 2]


@dataclass
class Bench:
    program: Path
    graphs: Path
    reference_script: Path
    scratch: Path
    missed: int = 0

    def real(self, name: str) -> Graph:
        edges, groups = (self.graphs / name / file for file in REAL_GRAPHS[name])
        if not edges.exists():
            raise Missing(f"{name} is not in {self.graphs}; see --graphs")
        return Graph(edges, groups)

    def reference(self, command: str, graph: Graph, *options: object) -> list[object]:
        if not self.reference_script.exists():
            raise Missing(f"there is no {self.reference_script}; see --reference")
        return [sys.executable, self.reference_script, command, graph.edges, graph.groups, *options]

    def scratch_graph(self, stem: str) -> Graph:
        return Graph(self.scratch / f"{stem}.edges.csv", self.scratch / f"{stem}.groups.csv")

    def generated(self, nodes: int, degree: int = 3) -> Graph:
        stem = f"bah-{nodes}-{degree}"
        if not self.scratch_graph(stem).edges.exists():
            size = ["--nodes", nodes, "--degree", degree]
            run([self.program, "generate", "-q", *size, "--output", self.scratch / stem])
        return self.scratch_graph(stem)

    def written(self, stem: str, nodes: int, edges: Iterable[tuple[int, int]]) -> Graph:
        graph = self.scratch_graph(stem)
        draw = random.Random(1)
        with graph.edges.open("w") as file:
            file.writelines(f"{u},{v}\n" for u, v in edges)
        with graph.groups.open("w") as file:
            file.writelines(f"{u},{'ab'[draw.random() < 0.3]}\n" for u in range(nodes))
        return graph

    def suggest(self, graph: Graph, algorithm: str, *options: object, k: int = 50) -> list[object]:
        settings = ["--algorithm", algorithm, "-k", k, *options]
        return [self.program, "suggest", *graph.arguments(), *settings, "-q", "--format", "json"]

    def report(self, work: str, measured: str, baseline: str, target: str, met: bool) -> None:
        self.missed += not met
        print_row(work, measured, baseline, target, "met" if met else "MISSED")


def print_row(*cells: str) -> None:
    padded = (cell.ljust(width) for cell, width in zip(cells, (36, 44, 24, 30, 6)))
    print("| " + " | ".join(padded) + " |", flush=True)
