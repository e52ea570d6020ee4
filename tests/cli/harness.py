"""Runs the real program in a folder of its own, and computes the figures independently."""

import csv
import io
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parent.parent / "support"))
from terminal import Terminal  # noqa: E402

PROGRAM = os.path.abspath(sys.argv.pop(1))
SOURCE = Path(os.environ["FAIRLINK_SOURCE"])
COMPANY = [
    SOURCE / "sample-graphs/company.edges.csv",
    "--groups",
    SOURCE / "sample-graphs/company.groups.csv",
]

# An invented office: a close-knit east wing, and a west wing that hangs off it.
EDGES = [
    ("ann", "bo"),
    ("ann", "cy"),
    ("bo", "cy"),
    ("cy", "di"),
    ("bo", "di"),
    ("di", "ed"),
    ("ann", "ed"),
    ("ed", "flo"),
    ("flo", "gus"),
    ("gus", "hal"),
    ("flo", "ida"),
    ("hal", "jo"),
]
LABELS = {name: "east" for name in ("ann", "bo", "cy", "di", "ed")}
LABELS.update({name: "west" for name in ("flo", "gus", "hal", "ida", "jo")})
OFFICE = ["edges.csv", "--groups", "people.csv"]
SETTINGS = "home/.config/fairlink/settings.yaml"


def figures(edges, labels, lam=0.5):
    """R, I and the paper's F, from the pseudoinverse."""
    names = sorted({name for edge in edges for name in edge[:2]})
    laplacian = np.zeros((len(names), len(names)))
    for edge in edges:
        u, v = names.index(edge[0]), names.index(edge[1])
        laplacian[u, v] = laplacian[v, u] = -(edge[2] if len(edge) > 2 else 1)
    laplacian -= np.diag(laplacian.sum(axis=1))
    diagonal = dict(zip(names, np.diag(np.linalg.inv(laplacian + 1 / len(names))) - 1 / len(names)))
    total = sum(diagonal.values())
    access = {
        group: total + len(names) * np.mean([diagonal[n] for n in names if labels.get(n) == group])
        for group in set(labels.values())
    }
    fairness = sum(value**2 for value in access.values())
    return {"R": total, "I": access, "F": (1 - lam) * total + lam * fairness}


def pairs(steps):
    return [(step["source"], step["target"]) for step in steps]


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()
        self.env = dict(os.environ, LC_ALL="C.UTF-8", HOME=str(self.folder / "home"))
        for name in ("XDG_CONFIG_HOME", "XDG_STATE_HOME"):
            self.env.pop(name, None)
        self.write_graph(EDGES, LABELS)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def write_rows(self, name, rows):
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(rows)
        self.write(name, text.getvalue())

    def write_graph(self, edges, labels):
        self.write_rows("edges.csv", [("source", "target", "weight")[: len(edges[0])], *edges])
        self.write_rows("people.csv", [("id", "wing"), *labels.items()])

    def call(self, *command, status=0, **how):
        """With a status of None, any will do."""
        how = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": self.folder, **how}
        if "input" not in how:
            how.setdefault("stdin", subprocess.DEVNULL)
        done = subprocess.run(
            [str(word) for word in command], env=self.env, encoding="utf-8", **how
        )
        if status is not None:
            self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}\n{done.stderr}")
        return done

    def on_terminal(self, *command, **how):
        terminal = Terminal(command, cwd=self.folder, env=self.env, **how)
        self.addCleanup(terminal.close)
        return terminal

    def terminal(self, *arguments, **how):
        return self.on_terminal(PROGRAM, *arguments, **how)

    def fairlink(self, *arguments, **how):
        return self.call(PROGRAM, *arguments, **how)

    def json(self, *arguments, **how):
        return json.loads(self.fairlink(*arguments, "--format", "json", **how).stdout)

    def refused(self, arguments, status, *phrases, **how):
        done = self.fairlink(*arguments, status=status, **how)
        self.assertEqual(done.stdout, "")
        for phrase in phrases:
            self.assertIn(phrase, done.stderr)

    def assert_figures(self, told, edges, labels=LABELS, lam=0.5):
        right = figures(edges, labels, lam)
        self.assertAlmostEqual(told["R"], right["R"], places=8)
        self.assertAlmostEqual(told["F"], right["F"], places=6)
        self.assertAlmostEqual(told["U"], right["I"]["west"] - right["I"]["east"], places=8)
