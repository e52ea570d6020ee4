"""Running the program with a stopwatch, and the table of results."""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterable, Sequence


@dataclass(frozen=True)
class Published:
    edges: str
    groups: str
    nodes: int  # these two size its generated stand-in
    degree: int
    options: tuple[str, ...] = ()


REAL_GRAPHS = {
    "books": Published("edges.txt", "groups.txt", 92, 5),
    "blogs": Published("edges.txt", "groups.txt", 1_222, 18),
    "facebook": Published("edges.txt", "groups.csv", 4_039, 28),
    "lastfm": Published("edges.csv", "groups.csv", 7_624, 5),
    "dblp": Published("edges.txt", "gender.txt", 16_501, 5),
    "pages": Published("edges.csv.gz", "pages.csv.gz", 22_470, 10, ("--group-by", "page_type")),
    "dblp-large": Published("edges.txt.gz", "seniority.txt.gz", 105_378, 5),
}
STAND_IN_LEAVES, STAND_IN_COMMUNITY = 0.25, 100


class Missing(Exception):
    """Something that a measurement needs is not on this machine."""


@dataclass(frozen=True)
class Graph:
    edges: Path
    groups: Path
    options: tuple[str, ...] = ()

    def arguments(self) -> list[object]:
        return [self.edges, "--groups", self.groups, *self.options]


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
    beside: Path | None
    graphs: list[Path]
    only: list[str]
    reference_script: Path
    scratch: Path
    missed: int = 0
    stand_ins: set[str] = field(default_factory=set)

    def chosen(self, *names: str) -> list[str]:
        return [name for name in names if not self.only or name in self.only]

    def further(self) -> dict[str, Graph]:
        """The real graphs that have no row above: any folder with edges.* and groups.*."""
        return {
            edges.parent.name: Graph(edges, groups)
            for folder in self.graphs
            for edges in sorted(folder.glob("*/edges.*"))
            for groups in edges.parent.glob("groups.*")
            if edges.parent.name not in REAL_GRAPHS
        }

    def real(self, name: str) -> Graph:
        """Or, where it is absent, a generated one of its size."""
        if name not in REAL_GRAPHS:
            return self.further()[name]
        known = REAL_GRAPHS[name]
        for folder in (graphs / name for graphs in self.graphs):
            if (folder / known.edges).exists():
                return Graph(folder / known.edges, folder / known.groups, known.options)
        self.stand_ins.add(name)
        communities = 2 + known.nodes // STAND_IN_COMMUNITY
        shape = ["--leaves", STAND_IN_LEAVES, "--communities", communities]
        return self.generated(known.nodes, known.degree, *shape)

    def reference(self, command: str, graph: Graph, *options: object) -> list[object]:
        if not self.reference_script.exists():
            raise Missing(f"there is no {self.reference_script}; see --reference")
        return [sys.executable, self.reference_script, command, graph.edges, graph.groups, *options]

    def scratch_graph(self, stem: str) -> Graph:
        return Graph(self.scratch / f"{stem}.edges.csv", self.scratch / f"{stem}.groups.csv")

    def generated(self, nodes: int, degree: int = 3, *shape: object) -> Graph:
        stem = "-".join(map(str, ["bah", nodes, degree, *shape]))
        if not self.scratch_graph(stem).edges.exists():
            size = ["--nodes", nodes, "--degree", degree, *shape]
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

    def report(
        self, work: str, measured: str, baseline: str, target: str, met: bool | None
    ) -> None:
        """None is no verdict. Nor has a stand-in one, since the targets are the real graph's."""
        stood_in = self.stand_ins & set(re.findall(r"[\w-]+", f"{work} {baseline}"))
        verdict = "stand-in" if stood_in else {True: "met", False: "MISSED", None: ""}[met]
        self.missed += verdict == "MISSED"
        print_row(work, measured, baseline, target, verdict)


def print_row(*cells: str) -> None:
    padded = (cell.ljust(width) for cell, width in zip(cells, (36, 44, 24, 30, 8)))
    print("| " + " | ".join(padded) + " |", flush=True)
