"""--everyone and --without, on the office with an annexe and a new hire."""

import unittest

import networkx as nx
import yaml

from harness import COMPANY, EDGES, LABELS, OFFICE, Case, csv_rows, figures


class CutOff(Case):
    def setUp(self):
        super().setUp()
        labels = dict(LABELS, kit="west", lee="annexe", mo="east")
        self.write_graph(EDGES + [("kit", "lee")], labels)

    def test_they_are_always_counted_up_but_weigh_only_when_asked(self):
        plain = self.json("measure", *OFFICE)
        counts = {"nodes": 3, "parts": 2, "groups": {"annexe": 1, "east": 1, "west": 1}}
        self.assertEqual(plain["graph"]["cut_off"], counts)
        self.assert_figures(plain["initial"], EDGES)
        everyone = self.json("suggest", *OFFICE, "--everyone", "--cut-off", 9, "-k", 2)
        self.assertEqual(everyone["graph"]["cut_off"], dict(counts, distance=9))
        inside = 10 * figures(EDGES, LABELS)["R"] + 1
        self.assertAlmostEqual(everyone["initial"]["R"], (inside + 9 * (30 + 2)) / 13)
        self.assertEqual([step["brings_in"] for step in everyone["steps"]], [2, 1])

    def test_everyone_changes_nothing_on_a_connected_graph(self):
        self.write_graph(EDGES, LABELS)
        for algorithm in ("exact", "gradient", "fast"):
            run = ["suggest", *OFFICE, "--algorithm", algorithm, "--format", "csv"]
            self.assertEqual(self.fairlink(*run).stdout, self.fairlink(*run, "--everyone").stdout)

    def test_a_departure_strands_and_is_repaired(self):
        told = self.json("suggest", *OFFICE, "--without", "hal", "-k", 1, "--save", "plan.yaml")
        self.assertEqual((told["without"]["nodes"], told["without"]["stranded"]), (["hal"], ["jo"]))
        self.assertEqual(told["without"]["losers"][0]["node"], "jo")
        self.assertGreater(told["without"]["after"]["U"], told["without"]["before"]["U"])
        step = told["steps"][0]
        left = [edge for edge in EDGES if "hal" not in edge] + [(step["source"], step["target"])]
        self.assert_figures(told["final"], left)
        self.assertEqual(self.json("measure", "plan.yaml")["final"], told["final"])
        self.assertIn("Stranded: jo.", self.fairlink("measure", "plan.yaml").stdout)
        runs = self.json("compare", "plan.yaml", "--algorithm", "exact")["runs"]
        self.assertEqual(runs[0]["final"], told["final"])

    def test_ties_end_and_may_be_added_again(self):
        self.write("ended.txt", "ann bo\ncy di\nann jo\n")
        self.write("again.txt", "ann bo\n")
        told = self.json("measure", *OFFICE, "--without-edges", "ended.txt", "--add", "again.txt")
        self.assert_figures(told["final"], [edge for edge in EDGES if edge != ("cy", "di")])
        self.assertIn("1 was not there", " ".join(told["graph"]["notices"]))

    def test_what_cannot_be_taken_away_is_refused(self):
        self.refused(["measure", *OFFICE, "--without", "zed"], 1, '"zed"')
        self.refused(["measure", *OFFICE, "--without", "mo"], 1, "mo is cut off")
        self.refused(["measure", *OFFICE, "--everyone", "--without", "lee"], 1, "each group needs")
        self.refused(["measure", *OFFICE, "--cut-off", "0"], 2, "above 0")
        self.refused(["suggest", *OFFICE, "--everyone", "--algorithm", "optimum-r"], 1, "bridges")

    def test_the_plan_keeps_its_distance_when_the_data_change(self):
        self.write("mine.txt", "ann mo\n")
        run = ["measure", *OFFICE, "--everyone", "--add", "mine.txt", "--save", "plan.yaml"]
        first = self.json(*run)["graph"]["cut_off"]
        self.write_graph(EDGES + [("kit", "lee"), ("lee", "ned")], dict(LABELS, lee="annexe"))
        again = self.json("measure", "plan.yaml", "--save", "plan.yaml")
        self.assertEqual(again["graph"]["cut_off"]["distance"], first["distance"])
        saved = yaml.safe_load(self.read("plan.yaml"))
        self.assertIn("no node mo", saved["decisions"][0]["dormant"])

    def test_a_piped_graph_keeps_them_in_its_plan(self):
        run = ["suggest", "-", *OFFICE[1:], "--everyone", "-k", 2, "--save", "plan.yaml"]
        first = self.json(*run, input=self.read("edges.csv"))
        self.assertAlmostEqual(self.json("measure", "plan.yaml")["final"]["U"], first["final"]["U"])

    def test_exports_list_them(self):
        for name, read in (("all.graphml", nx.read_graphml), ("all.gml", nx.read_gml)):
            self.fairlink("measure", *OFFICE, "--without", "hal", "--export", name)
            graph = read(self.folder / name)
            marked = nx.get_node_attributes(graph, "fairlink_cut_off")
            self.assertEqual(sorted(marked), ["jo", "kit", "lee", "mo"])
            self.assertEqual((len(graph), graph.number_of_edges()), (12, 11))
        rows = csv_rows(self.fairlink("suggest", *OFFICE, "--everyone", "--format", "csv").stdout)
        self.assertEqual(sum(int(row["brings_in"]) for row in rows), 3)

    def test_a_table_of_a_larger_population_is_called_one(self):
        self.assertNotIn("larger population", self.fairlink("measure", *OFFICE).stderr)
        self.write_graph(EDGES, dict(LABELS, **{f"other{i}": "east" for i in range(11)}))
        self.assertIn("larger population", self.fairlink("measure", *OFFICE).stderr)

    def test_the_company(self):
        company = [*COMPANY, "--group-by", "office"]
        told = self.json("measure", *company, "--everyone")
        cut_off = told["graph"]["cut_off"]
        self.assertEqual(told["graph"]["nodes"], 300)
        self.assertEqual((cut_off["nodes"], cut_off["parts"]), (15, 10))
        self.assertAlmostEqual(cut_off["distance"], 4.655179, places=6)
        self.assertAlmostEqual(told["initial"]["R"], 144.624620, places=6)
        self.assertAlmostEqual(told["initial"]["U"], 61.264738, places=6)
        rise = self.json("measure", *company, "--without", "E1172")["without"]["rise"]
        self.assertAlmostEqual(rise, 0.069342, places=6)


if __name__ == "__main__":
    unittest.main()
