"""The provisional start. An open `:` line holds the confirmation back, so no test races it."""

import random
import unittest

import yaml

from explorer import ExplorerCase
from harness import csv_rows, pairs

TEAMS, SIZE = 64, 50
GRAPH = ["edges.csv", "--groups", "people.csv", "--epsilon", 0.9]


class Provisional(ExplorerCase):
    def setUp(self):
        """Enough edges to start provisionally, though the true start is quick."""
        super().setUp()
        rng = random.Random(1)
        nodes = TEAMS * SIZE
        edges = [(u, v) for v in range(nodes) for u in range(v - v % SIZE, v)]
        edges += [(rng.randrange(u), u) for u in range(SIZE, nodes, SIZE) for _ in range(2)]
        edges += [(rng.randrange(nodes - 1, u), u) for u in range(nodes, nodes + 30)]
        self.write_graph(edges, {u: rng.choice(["east", "west"]) for u in range(nodes + 30)})

    def held(self):
        return self.terminal(*GRAPH, size=(100, 30)).send(":").expect("provisional", "≈")

    def steps(self, terminal):
        terminal.send(":export added.csv\r:quit\r")
        self.assertEqual(terminal.ended(), 0)
        return csv_rows(self.read("added.csv"))

    def test_each_decision_records_its_method_and_a_run_waits_for_exact(self):
        terminal = self.held().send("accept\r:set k 2\r ").expect("2 of 2 edges")
        steps = self.steps(terminal.send(":save plan.yaml\r"))
        self.assertEqual([step["algorithm"] for step in steps], ["fast", "exact"])
        self.assertEqual(yaml.safe_load(self.read("plan.yaml"))["decisions"][0]["algorithm"], "fast")
        right = self.json("measure", *GRAPH[:3], "--add", "added.csv")["final"]
        self.assertAlmostEqual(float(steps[-1]["R"]) / right["R"], 1, places=9)

    def test_left_alone_it_is_confirmed_and_there_is_nothing_to_save(self):
        terminal = self.held().send("\x1b").expect("proved")
        terminal.until(lambda: "Exact confirmed" in terminal.text() or "replaced" in terminal.text())
        self.assertNotIn("≈", terminal.text())
        self.assertEqual(terminal.send("q").ended(), 0)
        self.assertNotIn(b"unsaved", terminal.output)

    def test_a_key_meant_for_a_pair_that_has_gone_does_nothing(self):
        terminal = self.held().send("select 3\r:save plan.yaml\ra").expect("nothing was done")
        self.assertIn("edge 1 of", terminal.text())

    def test_keys_typed_blind_and_scripts_take_the_pairs_of_the_commands(self):
        right = self.suggested(2, graph=GRAPH)
        self.write("two.txt", "accept\naccept\n")
        for start in (
            lambda: self.terminal(*GRAPH).send("aa"),
            lambda: self.held().send("lesson two.txt\r").expect("edge 3 of"),
        ):
            steps = self.steps(start())
            self.assertEqual(pairs(steps), right)
            self.assertEqual({step["algorithm"] for step in steps}, {"exact"})
            (self.folder / "added.csv").unlink()

    def test_opening_another_graph_abandons_it(self):
        terminal = self.held().send("accept\r:open karate\r").expect("34 nodes")
        self.assertNotIn("provisional", terminal.text())
        self.assertEqual(terminal.send("q").ended(), 0)


if __name__ == "__main__":
    unittest.main()
