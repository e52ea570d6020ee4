"""The script for the paper's experiments, on graphs small enough for a test."""

import contextlib
import io
import sys
import unittest
from unittest import mock

from harness import PROGRAM, SOURCE, Case


class Experiments(Case):
    def test_each_table_is_filled_from_real_runs(self):
        sys.path.insert(0, str(SOURCE / "experiments"))
        import experiments

        (self.folder / "graphs").mkdir()
        self.fairlink("generate", "--nodes", 40, "--output", "graphs/books")
        files = ["graphs/books.edges.csv", "--groups", "graphs/books.groups.csv"]
        run = self.json("suggest", *files, "-k", 50, "--lambda", 1)
        arguments = ["", "--program", PROGRAM, str(self.folder / "graphs")]
        small = {"SMALL_GRAPHS": ((10, 2, 2),), "GENERATED": ()}
        with mock.patch.multiple(experiments, **small), mock.patch("sys.argv", arguments):
            with contextlib.redirect_stdout(io.StringIO()) as out:
                experiments.main()
        lines = [line.strip("| ").split(" | ") for line in out.getvalue().splitlines()]
        rows = {name: cells for name, *cells in lines}
        self.assertEqual(rows["books, U"][0], f"{run['initial']['U']:.2f} (3)")
        self.assertEqual(rows["books, R"][-1], f"{run['final']['R']:.2f}")
        self.assertEqual(rows["exact, λ = 1"][0], f"{run['final']['R']:.2f}")
        finals = [float(cell) for cell in rows["10 nodes, R"][2:]]
        self.assertEqual(min(finals), finals[0])
        self.assertRegex(rows["books, ε = 0.1"][-1], r"^\d+ \(23\)$")
        self.assertGreater(float(rows["books"][0]), 0.5)
        gap = self.json("spread", *files, "--chance", 0.5)["before"]["gap"]
        self.assertEqual(rows["books, gap"][-1].split()[0], f"{100 * gap:z.1f}")


if __name__ == "__main__":
    unittest.main()
