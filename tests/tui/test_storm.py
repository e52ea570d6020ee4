"""A seeded storm of keys, clicks and resizes. FAIRLINK_STORMS sets how many."""

import os
import random
import re
import unittest

from explorer import ExplorerCase
from harness import csv_rows, figures

KEYS = [
    *"aaaaaaaarrbuuuU  mm[]}-+++o123456jjkkhhllpPdevzZgiSTt?",
    *["\r"] * 3,
    "\t",
    "\x1b[Z",
    "\x1bOA",
    "\x1bOB",
    "\x1b[6~",
    "\x1bOF",
    "\x1b[1;5C",
    "\x7f",
    "\x0c",
    "é",
    "\x00",
    "Mjj\r",
    "M5",
    "R3",
    ":epsilon 0.3\r{",
    "c3",
    "c4",
    "G1",
    "G3",
    "/1\r",
    "nnote\r",
    "w1\t 2\t\r",
    "W3 1\t\t\r",
    ":max-hops 3\r",
    ":max-per-node 2\r",
    ":max-hops off\r",
    ":accept-rate 0.5\r",
    ":jump 2\r",
]
SIZES = [(1, 1), (5, 3), (29, 8), (40, 12), (80, 24), (79, 23), (100, 36), (160, 48), (250, 5)]


# Not the footer at any size, where a click could quit or open another graph.
ROWS = sorted(set(range(30)) - {lines - 1 for _, lines in SIZES})


class Storm(ExplorerCase):
    def storm(self, seed):
        rng = random.Random(seed)
        for name in ("added.csv", "storm.yaml"):
            (self.folder / name).unlink(missing_ok=True)
        graph = self.generated([40, 170][seed % 2])
        self.env["FAIRLINK_PROVISIONAL"] = ["never", "always"][seed % 2]
        terminal = self.terminal(*graph, "--mouse", "-k", 30, emulate=False)
        terminal.until(lambda: b"Runners-up" in terminal.output)
        for _ in range(500):
            chance = rng.random()
            if chance < 0.05:
                terminal.resize(*rng.choice(SIZES))
            elif chance < 0.13:
                terminal.click(rng.randrange(100), rng.choice(ROWS), rng.choice([0, 0, 64, 65]))
            elif chance < 0.16:
                terminal.send("\x1b").read(0.04)
            else:
                terminal.send(rng.choice(KEYS))
            while terminal.read(rng.choice([0, 0, 0.002, 0.01])):
                pass
        terminal.resize(160, 48)
        terminal.send(
            "\x15\r:group-by group\r:advantaged majority\r:link 0 39\r:link 38 39\r"
            ":save storm.yaml\r:export added.csv\r:quit\r"
        )
        status = terminal.ended()
        report = terminal.output.split(b"\x1b[?1049l")[-1].decode(errors="replace")
        self.assertEqual(status, 0, report)
        self.assertNotRegex(report, "Sanitizer|runtime error")
        return report

    def test_the_figures_at_the_end_match_a_fresh_computation(self):
        for seed in range(int(os.environ.get("FAIRLINK_STORMS", 2))):
            with self.subTest(seed=seed):
                report = self.storm(seed)
                edges = [tuple(row.values()) for row in csv_rows(self.read("big.edges.csv"))]
                labels = dict(row.values() for row in csv_rows(self.read("big.groups.csv")))
                right = figures([*edges, *self.exported()], labels)
                last = csv_rows(self.read("added.csv"))[-1]
                self.assertAlmostEqual(float(last["R"]), right["R"], places=7)
                self.assertAlmostEqual(
                    float(last["U"]), right["I"]["minority"] - right["I"]["majority"], places=7
                )
                self.assertEqual(
                    len(re.findall(r"^ *\d+ +\d+ +m\w+ +\d+ ", report, re.M)), len(self.exported())
                )


if __name__ == "__main__":
    unittest.main()
