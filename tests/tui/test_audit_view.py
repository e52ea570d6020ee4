"""The Audit view, and groupings by expression in the explorer."""

import unittest

import networkx as nx

from explorer import OFFICE, ExplorerCase, words
from harness import EDGES, LABELS, SETTINGS

SHIFTS = {name: "x" if name in ("jo", "ida", "ann", "bo", "cy") else "y" for name in LABELS}
FLOORS = dict(zip(LABELS, ["top", "low", "mid"] * 4))


class Audit(ExplorerCase):
    def setUp(self):
        super().setUp()
        rows = [(name, LABELS[name], SHIFTS[name], FLOORS[name]) for name in LABELS]
        self.write_rows("people.csv", [("id", "wing", "shift", "floor"), *rows])

    def shown(self, *commands, by="wing", **how):
        return self.screen(*commands, options=["--group-by", by], **how)

    def test_it_gives_the_commands_figures(self):
        told = self.json("audit", *OFFICE)
        gaps, why, people = self.screens(
            "press 7", "screen", "right", "screen", "right", "screen", options=["--group-by=wing"]
        )
        places = [gaps.index(audit["column"] + " ") for audit in told["audits"]]
        self.assertEqual(places, sorted(places))
        further = f"west is {told['audits'][0]['further']:.0%} further from everyone than east"
        self.assert_shows(gaps, further, "west behind east", "within chance", "real: U", "7 Audit")
        self.assert_shows(words(why), "west has 1.8 ties a person", "by chance", "93%", "89%")
        first = told["key_people"][0]
        self.assertRegex(people, rf"▸. {first['node']} +{first['ties']} +\+{first['rise']:.0%}")
        self.assert_shows(self.shown("view audit", size=(140, 44)), further, "93%", "would strand")

    def test_enter_groups_by_a_column_or_asks_about_a_person(self):
        second = self.json("audit", *OFFICE)["audits"][1]["column"]
        self.assert_shows(self.shown("audit gaps 2", "choose"), f"Grouped by {second}")
        self.assert_shows(self.shown("audit people", "choose"), "What if")

    def test_a_gap_that_the_plan_widens_is_marked(self):
        screen = self.shown("link gus di", "link hal ed", "view audit")
        self.assertRegex(screen, r"shift .* wider")
        self.assertNotRegex(screen, r"wing .* wider")
        self.assert_shows(screen, "the plan widens", "With the plan:")

    def test_without_labels_enter_finds_communities(self):
        before, after = self.screens(
            "view audit", "screen", "choose", "screen", graph=["edges.csv"]
        )
        self.assert_shows(before, "No column splits")
        self.assert_shows(words(after), "By communities", "bound to differ")

    def test_a_gap_within_chance_is_called_so_at_the_start(self):
        self.assertIn("within chance", self.shown(by="shift").splitlines()[0])
        self.terminal(*OFFICE, "--group-by=wing").expect("west is 31% behind east")
        ends = {name: "end" if name in ("jo", "hal", "ida") else "core" for name in LABELS}
        rows = [(name, ends[name], SHIFTS[name]) for name in LABELS]
        self.write_rows("people.csv", [("id", "wing", "shift"), *rows])
        self.assertNotIn("within chance", self.shown())
        self.assertNotIn("within chance", self.shown("set group-by wing", by="shift"))

    def test_groups_are_merged_ignored_and_put_back(self):
        merged, ignored, back = self.screens(
            "press g &", "down", "press &", "screen", "save plan.yaml", "press !", "screen",
            "press *", "screen", options=["--group-by=floor"],
        )  # fmt: skip
        groups = self.json("measure", "plan.yaml")["graph"]["groups"]
        self.assertEqual([" & " in group["label"] for group in groups].count(True), 1)
        self.assert_shows(merged, "2 by floor; merge")
        self.assert_shows(ignored, "1 by floor; merge", "ignore")
        self.assert_shows(back, "3 by floor, in order")
        self.assert_shows(self.shown("view groups", "merge top|mid", by="floor"), "mid & top")
        self.fails(["ignore attic"], "the groups are", options=["--group-by=floor"])

    def test_the_users_own_keys_stay_theirs(self):
        self.write(SETTINGS, 'version: 1\nkeys:\n  accept: ["7", "!"]\n')
        self.assert_shows(self.shown("press 7", "view groups", "press !"), "edge 3 of")

    def test_many_groups_fit_any_screen(self):
        graph = nx.connected_caveman_graph(40, 8)
        self.write_graph(list(graph.edges) + EDGES, {})
        for size in (80, 24), (40, 12), (31, 9), (200, 60):
            flags = ["--group-by", "communities"]
            screens = self.screens(
                "view audit", "screen", "right", "down all", "screen", "right", "screen",
                graph=["edges.csv"], options=flags, size=size,
            )  # fmt: skip
            self.assertTrue(all("Gaps" in screen for screen in screens), screens)


if __name__ == "__main__":
    unittest.main()
