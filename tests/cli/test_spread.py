"""`spread`, and the same figure in `compare`."""

import itertools
import os
import signal
import unittest
import xml.etree.ElementTree as xml
from pathlib import Path

import networkx as nx

from harness import COMPANY, EDGES, LABELS, OFFICE, Case, csv_rows

GRAPHS = Path(os.environ["FAIRLINK_GRAPHS"])
NEW = [("ann", "jo")]


def shares(edges, chance):
    """Each node's, over every way that the ties can fall."""
    found = dict.fromkeys(LABELS, 0.0)
    for kept in itertools.product((False, True), repeat=len(edges)):
        odds = chance ** sum(kept) * (1 - chance) ** (len(edges) - sum(kept))
        for part in nx.connected_components(nx.from_edgelist(itertools.compress(edges, kept))):
            for node in part:
                found[node] += odds * (len(part) - 1) / (len(LABELS) - 1)
    return found


class Spread(Case):
    def setUp(self):
        super().setUp()
        self.write_rows("new.csv", [("source", "target"), *NEW])

    def test_json_has_the_true_shares_before_and_after(self):
        told = self.json("spread", *OFFICE, "--add", "new.csv", "--chance", 0.6)
        self.assertEqual((told["chance"], told["trials"]), (0.6, 10000))
        for stage, edges in (("before", EDGES), ("after", EDGES + NEW)):
            right, found = shares(edges, 0.6), told[stage]
            margin = 2 * found["error"]
            self.assertLess(margin, 0.025)
            self.assertAlmostEqual(found["all"], sum(right.values()) / 10, delta=margin)
            self.assertAlmostEqual(found["worst_tenth"], min(right.values()), delta=margin)
            for wing, share in found["groups"].items():
                members = [right[node] for node in LABELS if LABELS[node] == wing]
                self.assertAlmostEqual(share, sum(members) / 5, delta=margin)
            self.assertAlmostEqual(found["gap"], found["groups"]["east"] - found["groups"]["west"])
            self.assertAlmostEqual(told["curve"][30][stage]["all"], found["all"], delta=0.03)

    def test_from_one_person_with_certain_ties_the_rounds_are_hops(self):
        told = self.json("spread", *OFFICE, "--add", "new.csv", "--chance", 1, "--from", "jo")
        for stage, edges in (("before", EDGES), ("after", EDGES + NEW)):
            hops = nx.shortest_path_length(nx.from_edgelist(edges), "jo")
            self.assertEqual(told[stage]["all"], 1)
            self.assertAlmostEqual(told[stage]["rounds"]["all"], sum(hops.values()) / 9)

    def test_a_plan_and_every_format_give_the_same_figures(self):
        self.fairlink("measure", *OFFICE, "--add", "new.csv", "--save", "plan.yaml")
        told = self.json("spread", *OFFICE, "--add", "new.csv", "--threads", 1)
        self.assertAlmostEqual(told["before"]["all"], 0.5, delta=0.04)
        self.assertEqual(self.json("spread", "plan.yaml", "--threads", 3)["after"], told["after"])
        rows = csv_rows(self.fairlink("spread", "plan.yaml", "--format", "csv").stdout)
        west = {row["stage"]: float(row["share"]) for row in rows if row["group"] == "west"}
        stages = ("before", "after", "change")
        self.assertEqual(west, {stage: told[stage]["groups"]["west"] for stage in stages})
        table = self.fairlink("spread", "plan.yaml", "--svg", "plots.svg", "--ascii").stdout
        self.assertTrue(table.isascii())
        self.assertRegex(table, rf"west +T +{west['before']:.1%} .* {west['after']:.1%}")
        self.assertIn(f"points to {100 * told['after']['gap']:.1f}.", table)
        self.assertIn("gap, S less T, in points", table)
        self.assertIn("T: west", "".join(xml.fromstring(self.read("plots.svg")).itertext()))

    def test_a_change_too_small_to_show_is_not_called_one(self):
        self.write("new.csv", "E1018,E1003\n")
        asked = ["spread", *COMPANY, "--group-by", "office", "--add", "new.csv", "--trials", 2000]
        self.assertIn("makes no clear difference", self.fairlink(*asked).stdout)

    def test_labels_stay_text_and_a_group_of_only_the_starter_has_no_share(self):
        odd = '<a, "b">\x1b[2J'
        self.write_graph(EDGES, {node: odd if node == "jo" else "east" for node in LABELS})
        self.assertIsNone(self.json("spread", *OFFICE, "--from", "jo")["before"]["groups"][odd])
        for more in ([], ["--from", "jo"]):
            table = self.fairlink("spread", *OFFICE, *more, "--svg", "plots.svg").stdout
            self.assertNotRegex(table + self.read("plots.svg"), r"\x1b|\bnan\b")
            xml.fromstring(self.read("plots.svg"))
        rows = csv_rows(self.fairlink("spread", *OFFICE, "--format", "csv").stdout)
        self.assertIn(odd, [row["group"] for row in rows])

    def test_a_departure_is_measured_over_those_who_stay(self):
        told = self.json("spread", "edges.csv", "--without", "flo", "--chance", 1)
        self.assertEqual((told["before"]["all"], told["before"]["groups"]), (1, {}))
        self.assertAlmostEqual(told["after"]["all"], (5 * 4 + 3 * 2) / (9 * 8))

    def test_refusals_name_the_cause(self):
        self.write_graph(EDGES + [("kit", "lee")], LABELS)
        self.refused(["spread", *OFFICE, "--chance", 2], 2, "from 0 to 1")
        self.refused(["spread", *OFFICE, "--from", "zed"], 1, "zed")
        self.refused(["spread", *OFFICE, "--from", "kit"], 1, "--everyone")
        self.refused(["spread", *OFFICE, "--from", "jo", "--without", "jo"], 1, "jo has left")
        self.refused(["spread", *OFFICE, "--add", "new.csv", "--svg", "new.csv"], 1, "overwrite")
        told = self.json("spread", *OFFICE, "--from", "kit", "--everyone", "--chance", 1)
        self.assertAlmostEqual(told["before"]["all"], 1 / 11)

    def test_it_can_be_interrupted(self):
        self.fairlink("generate", "--nodes", 3000, "--output", "big")
        terminal = self.terminal("spread", "big.edges.csv", "--trials", 1000000)
        terminal.expect("Spreading news")
        terminal.process.send_signal(signal.SIGINT)
        self.assertEqual(terminal.ended(), -signal.SIGINT)

    def test_compare_judges_every_run_on_the_same_draws(self):
        asked = ["compare", *OFFICE, "-k", 2, "--algorithm", "exact,dp"]
        runs = self.json(*asked)["runs"]
        rows = csv_rows(self.fairlink(*asked, "--format", "csv").stdout)
        self.assertEqual(list(rows[0])[6:9], ["seconds", "stopped", "chance"])
        for run, row in zip(runs, rows):
            self.write_rows("run.csv", [(s["source"], s["target"]) for s in run["steps"]])
            alone = self.json("spread", *OFFICE, "--add", "run.csv")
            self.assertEqual(run["spread"]["chance"], alone["chance"])
            self.assertAlmostEqual(run["spread"]["gap"], alone["after"]["gap"], places=12)
            self.assertAlmostEqual(float(row["hear"]), alone["after"]["all"], places=12)
            self.assertIn(f"{100 * alone['after']['all']:.1f}%", self.fairlink(*asked).stdout)

    def test_known_shares_of_the_company(self):
        told = self.json("spread", *COMPANY, "--group-by", "office", "--chance", 0.3)["before"]
        for office, share in dict(Berlin=0.574, London=0.564, Lisbon=0.474, Remote=0.425).items():
            self.assertAlmostEqual(told["groups"][office], share, delta=0.007)

    @unittest.skipUnless(GRAPHS.is_dir(), "needs the real graphs")
    def test_known_shares_of_real_graphs(self):
        blogs = [GRAPHS / "blogs/edges.txt", "--groups", GRAPHS / "blogs/groups.txt"]
        told = self.json("spread", *blogs, "--chance", 0.1, "--trials", 400)["before"]
        for found, share in zip(sorted(told["groups"].values()), (0.371, 0.404)):
            self.assertAlmostEqual(found, share, delta=0.004)


if __name__ == "__main__":
    unittest.main()
