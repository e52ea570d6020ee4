"""Whatever is pressed, clicked or resized, the figures at the end are right."""

import re
import unittest

from storms import OPTIMUM_AT_WORK, SEEDS, StormCase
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


def move(terminal, rng):
    chance = rng.random()
    if chance < 0.05:
        terminal.resize(*rng.choice(SIZES))
    elif chance < 0.13:
        terminal.click(rng.randrange(100), rng.choice(ROWS), rng.choice([0, 0, 64, 65]))
    elif chance < 0.16:
        terminal.send("\x1b").read(0.04)
    else:
        terminal.send(rng.choice(KEYS))


class Storm(StormCase):
    def check_the_end(self, terminal):
        (self.folder / "added.csv").unlink(missing_ok=True)
        sides = ["group-by group", "advantaged majority"]
        report = self.end_storm(terminal, *sides, "link 0 39", "link 38 39", "export added.csv")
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

    def test_the_figures_at_the_end_match_a_fresh_computation(self):
        for seed in SEEDS:
            with self.subTest(seed=seed):
                graph = self.generated([40, 170][seed % 2])
                self.env["FAIRLINK_PROVISIONAL"] = ["never", "always"][seed % 2]
                terminal = self.terminal(*graph, "--mouse", "-k", 30, emulate=False)
                self.check_the_end(self.storm(terminal, seed, 500, move))

    def test_one_that_ends_with_keys_waiting_for_optimum(self):
        terminal = self.terminal(*self.generated(40), "-k", 4).expect("Runners-up")
        terminal.send(":algorithm optimum-r\r").expect("Enter starts").send("\raa")
        self.check_the_end(terminal.expect(OPTIMUM_AT_WORK, "2 keys waiting"))


if __name__ == "__main__":
    unittest.main()
