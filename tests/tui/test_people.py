"""A graph of people with full names: typing them, showing them, and handing them on."""

import unittest

from explorer import ExplorerCase
from harness import EDGES, LABELS, csv_rows, figures

NAMES = {name: f"Christopher {name.title()}son" for name in LABELS}
NAMES.update(jo="Priya Ramanathan", ida="Inès Ramanathan", ann="Søren Okonkwo")


class People(ExplorerCase):
    def setUp(self):
        super().setUp()
        self.ties = [(NAMES[u], NAMES[v]) for u, v in EDGES]
        self.labels = {NAMES[name]: wing for name, wing in LABELS.items()}
        self.write_graph(self.ties, self.labels)

    def test_tab_completes_a_name_with_spaces(self):
        keys = "press w P r i y a Space R a Tab s o r e n Tab Enter"
        self.assertRegex(self.screen(keys), "What if.*\n.*Priya Ramanathan.*Søren Okonkwo")

    def test_a_comma_may_part_two_names(self):
        linked = self.edges("link Søren Okonkwo, Priya Ramanathan")
        self.assertEqual(linked, [("Søren Okonkwo", "Priya Ramanathan")])

    def test_history_and_nodes_show_whole_names(self):
        link = "link Christopher Boson Christopher Gusson"
        for screen in self.screens(link, "view history", "screen", "view nodes", "screen"):
            self.assertRegex(screen, r"│.*Christopher \w+son")
            self.assertNotIn("…", screen)

    def test_a_long_message_ends_in_a_whole_sentence(self):
        screen = self.screen("try Christopher Boson Christopher Gusson", "reject")
        self.assertIn(" Rejected Christopher Boson – Christopher Gusson.\n", screen)

    def test_exported_edges_have_their_groups_and_display_names(self):
        self.write_graph(EDGES, LABELS)
        rows = [(name, NAMES[name], wing) for name, wing in LABELS.items()]
        self.write_rows("people.csv", [("id", "name", "wing"), *rows])
        self.assertEqual(self.edges("link ann jo"), [("ann", "jo")])
        (row,) = csv_rows(self.read("added.csv"))
        self.assertEqual(
            [row[f"{end}_{fact}"] for fact in ("group", "name") for end in ("source", "target")],
            ["east", "west", NAMES["ann"], NAMES["jo"]],
        )
        self.assertEqual(len(self.json("measure", "edges.csv", "--add", "added.csv")["added"]), 1)

    def test_attributes_lose_their_titles_before_their_values(self):
        rows = [(name, wing, 1000, "Sales", "Junior") for name, wing in self.labels.items()]
        self.write_rows("people.csv", [("id", "wing", "Staff", "Department", "Seniority"), *rows])
        self.assert_shows(self.screen("down"), "Sales, Junior, Staff 1000")
        self.assert_shows(self.screen("view nodes"), "Department Sales, Seniority Junior")

    def test_the_table_of_nodes(self):
        self.play("link Søren Okonkwo Inès Ramanathan", "view nodes", "export table")
        rows = csv_rows(self.read("edges.nodes.csv"))
        alone = {name: name for name in self.labels}
        before = figures(self.ties, alone)["I"]
        now = figures([*self.ties, (NAMES["ann"], NAMES["ida"])], alone)["I"]
        self.assertEqual([row["node"] for row in rows[:3]], sorted(now, key=now.get)[:-4:-1])
        self.assertEqual(len(rows), len(now))
        for row in rows:
            self.assertAlmostEqual(float(row["resistance_before"]), before[row["node"]])
            self.assertAlmostEqual(float(row["resistance_now"]), now[row["node"]])
            self.assertEqual(row["group"], self.labels[row["node"]])
            self.assertEqual(int(row["new_ties"]), row["node"] in (NAMES["ann"], NAMES["ida"]))

    def test_the_table_of_decisions(self):
        self.play(
            "accept", "reject", "note =no, never", "ban Søren Okonkwo", "drop 1", "export table"
        )
        rows = csv_rows(self.read("edges.decisions.csv"))
        self.assertEqual(
            [(row["action"], row["stands"], row["note"]) for row in rows],
            [("accept", "no", ""), ("reject", "yes", "'=no, never")]
            + [("ban", "yes", ""), ("drop", "", "")],
        )
        self.assertEqual((rows[2]["node"], rows[2]["other_node"]), ("Søren Okonkwo", ""))
        self.fails(["export table people.csv"], "will not overwrite")
        self.fails(["export slide.png"], ".svg")

    def test_a_tiny_group_is_pointed_out(self):
        graph = self.generated(40)
        self.assertNotIn("tiny", self.screen(graph=graph))
        self.write("big.groups.csv", self.read("big.groups.csv").replace("majority", "majorty", 1))
        self.assert_shows(self.screen(graph=graph), "A tiny group", '"majorty" (1')


if __name__ == "__main__":
    unittest.main()
