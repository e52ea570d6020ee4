"""Work behind the screen: confirming a provisional start, looking ahead, and narrowing."""

import re
import unittest

import yaml

from explorer import ExplorerCase
from harness import csv_rows, pairs

GRAPH = ["big.edges.csv", "--groups", "big.groups.csv"]


class Provisional(ExplorerCase):
    def setUp(self):
        super().setUp()
        self.generated(150)
        self.env["FAIRLINK_PROVISIONAL"] = "always"

    def opened(self, keys):
        """They arrive with the command that opens the graph, and so before any suggestion."""
        return self.terminal(size=(100, 30)).send(f":open {GRAPH[0]} {GRAPH[2]}\r{keys}")

    def held(self):
        """An open `:` line holds the confirmation back, so that no test races it."""
        return self.opened(":").expect("provisional", "≈")

    def steps(self, terminal):
        terminal.send(":export added.csv\r:quit\r")
        self.assertEqual(terminal.ended(), 0)
        return csv_rows(self.read("added.csv"))

    def test_each_decision_records_its_method_and_a_run_waits_for_exact(self):
        terminal = self.held().send("accept\r:set k 2\r ").expect("2 of 2 edges")
        steps = self.steps(terminal.send(":save plan.yaml\r"))
        self.assertEqual([step["algorithm"] for step in steps], ["fast", "exact"])
        saved = yaml.safe_load(self.read("plan.yaml"))["decisions"]
        self.assertEqual([decision["algorithm"] for decision in saved], ["fast", "exact"])
        right = self.json("measure", *GRAPH, "--add", "added.csv")["final"]
        self.assertAlmostEqual(float(steps[-1]["R"]) / right["R"], 1, places=9)

    def test_left_alone_it_is_confirmed_and_there_is_nothing_to_save(self):
        terminal = self.held().send("\x1b").expect("proved")
        terminal.until(lambda: re.search("Exact (confirmed|replaced)", terminal.text()))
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
            lambda: self.opened("aa"),
            lambda: self.held().send("lesson two.txt\r").expect("edge 3 of"),
        ):
            steps = self.steps(start())
            self.assertEqual(pairs(steps), right)
            self.assertEqual({step["algorithm"] for step in steps}, {"exact"})
            (self.folder / "added.csv").unlink()

    def test_opening_another_graph_abandons_it(self):
        (step,) = self.steps(self.held().send("accept\r:open karate\ra"))
        self.assertEqual(step["algorithm"], "exact")
        before = float(step["R"]) - float(step["R_change"])
        self.assertAlmostEqual(before, 470.268185 / 34, places=6)


class Idle(ExplorerCase):
    def test_pairs_worked_out_ahead_or_kept_for_undo_are_those_of_a_script(self):
        graph = self.generated(1100)
        commands = ["accept", "undo", "accept", "reject", "undo", "lambda 0", "accept", "down"]
        commands += ["accept", "accept", "max-per-node 1", "undo", "accept", "accept"]
        commands += ["reject", "skip", "reject", "accept", "objective gap", "reject", "accept"]
        terminal = self.terminal(*graph).expect("Runners-up")
        for command in commands:
            terminal.rest().send(f":{command}\r")
        self.assertEqual(terminal.send(":export added.csv\r:quit\r").ended(), 0)
        by_hand = self.exported()
        (self.folder / "added.csv").unlink()
        self.assertEqual(by_hand, self.edges(*commands, graph=graph))

    def test_the_interval_narrows_and_then_it_rests(self):
        def width(screen):
            return float(re.findall(r"± ?([\d.]*\d)", screen)[-1])

        graph = [*self.generated(400), "--solver", "iterative"]
        scripted = self.screen("pause 0.1", graph=graph, size=(100, 30))
        terminal = self.terminal(*graph, size=(100, 30)).expect("Runners-up").rest()
        self.assertLess(width(terminal.text()), width(scripted) / 2)
        self.assertEqual(terminal.send("q").ended(), 0)
        self.assertNotIn(b"unsaved", terminal.output)


if __name__ == "__main__":
    unittest.main()
