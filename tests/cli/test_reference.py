"""Runs on real graphs, replayed step by step by the exhaustive greedy that lies beside them."""

import os
import sys
import unittest
from pathlib import Path

from harness import Case

GRAPHS = Path(os.environ["FAIRLINK_GRAPHS"])
REFERENCE = Path(os.path.normpath(GRAPHS / "../reference/reference.py"))
SKIPPED = 77


class Reference(Case):
    def check(self, graph, *flags):
        edges, groups = GRAPHS / graph / "edges.txt", GRAPHS / graph / "groups.txt"
        run = self.fairlink("suggest", edges, "--groups", groups, "--format", "json", *flags)
        checked = self.call(sys.executable, REFERENCE, "check", edges, groups, input=run.stdout)
        self.assertEqual(checked.stdout, "every step agrees\n")

    def test_books(self):
        for algorithm in ("exact", "gradient", "fast"):
            for lam in (0, 0.001, 0.5):
                self.check("books", "--algorithm", algorithm, "--lambda", lam, "-k", 50)

    def test_blogs(self):
        for algorithm in ("exact", "gradient", "fast"):
            self.check("blogs", "--algorithm", algorithm, "-k", 25)
        self.check("blogs", "--objective", "gap", "--lambda", 0.2, "-k", 25)


if __name__ == "__main__":
    if not REFERENCE.exists():
        print(f"skipped: there is no {REFERENCE}")
        sys.exit(SKIPPED)
    unittest.main()
