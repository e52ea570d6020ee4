"""The cut off and departures, on the office with an annexe and a new hire."""

import re
import unittest
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import yaml

from explorer import ExplorerCase, words
from harness import EDGES, LABELS, OFFICE, SETTINGS
from storms import SEEDS, StormCase

TIES = [*EDGES, ("kit", "lee")]
PEOPLE = dict(LABELS, kit="west", lee="annexe", mo="east")


def distances(ties, people, apart):
    """Every pair's resistance, from the definition."""
    graph = nx.from_edgelist(ties)
    graph.add_nodes_from(people)
    found = {(u, v): apart for u in people for v in people}
    for part in map(sorted, nx.connected_components(graph.subgraph(people))):
        joined = nx.to_numpy_array(graph, part)
        inverse = np.linalg.inv(np.diag(joined.sum(axis=1)) - joined + 1)
        for i, u in enumerate(part):
            for j, v in enumerate(part):
                found[u, v] = inverse[i, i] + inverse[j, j] - 2 * inverse[i, j]
    return found


def resistance(found, people):
    return sum(found[u, v] for u in people for v in people) / len(people) / 2


class Office(ExplorerCase):
    def setUp(self):
        super().setUp()
        self.write_graph(TIES, PEOPLE)


class CutOff(Office):
    def test_opening_says_who_is_cut_off_and_what_to_press(self):
        first = self.screen()
        self.assert_shows(first.splitlines()[0], "3 cut off")
        self.assert_shows(self.screen(size=(160, 24)), "10 nodes", "3 cut off, not counted")
        self.assert_shows(words(first), "3 people are cut off", "1 in annexe", "E counts them")
        self.assertNotIn("component", first)
        self.assertIn("3 cut off", self.screen("down", size=(40, 12)).splitlines()[0])

    def test_opening_tells_a_guess_without_its_flags_and_leaves_clean_up_for_later(self):
        rows = [("asker", "adviser", "weight"), *((*tie, 2) for tie in [*TIES, TIES[0]])]
        self.write_rows("edges.csv", rows)
        first, page = self.screens("screen", "view input", "screen")
        self.assert_shows(first, "The weights are not used", "Press i for more")
        self.assertNotRegex(first, "--[a-z]|duplicate")
        self.assertIn("1 duplicate edge", page)

    def test_the_librarys_advice_names_a_command(self):
        self.explore().send(":group-by floor\r").expect(":set group-by can name")

    def test_a_connected_graph_says_nothing_of_it(self):
        self.write_graph(EDGES, LABELS)
        for screen in self.screens("screen", "view nodes", "screen", "view groups", "screen"):
            self.assertNotIn("cut off", screen)

    def test_nodes_and_groups_list_them(self):
        nodes, groups, members = self.screens(
            "find cut off", "screen", "view groups", "screen", "down all", "choose", "screen"
        )
        rows = re.findall(r"(\w+) +cut off +(\w+) +(\d) +not counted", nodes)
        self.assertEqual(rows, [("lee", "annexe", "1"), ("mo", "east", "0"), ("kit", "west", "1")])
        self.assertRegex(groups, r"west +5 +1 ")
        self.assertRegex(groups, "annexe +0 +1 +all cut off; E counts them")
        self.assertRegex(members, "1 node with 'annexe'.*\n.*\n.* lee ")

    def test_acting_on_one_says_which_key_counts_them(self):
        self.assertIn(":partners kit", self.screen("press : p a r t n e r s Space k Tab"))
        for commands in (
            ["link ann mo"],
            ["try kit bo"],
            ["leave mo"],
            ["view hull", "visit kit"],
            ["find mo", "ban"],
            ["set advantaged annexe"],
        ):
            self.fails(commands, "cut off", "E counts everyone")

    def test_a_users_own_key_is_not_taken(self):
        self.write(SETTINGS, "version: 1\nkeys:\n  accept: E\n")
        self.assert_shows(words(self.screen(size=(120, 30))), ":set everyone counts them")
        self.assertEqual(self.edges("press E"), self.suggested(1))

    def test_the_key_gives_what_the_flag_does_and_takes_it_back(self):
        for algorithm in ("exact", "gradient", "fast"):
            how = ["--algorithm", algorithm, "--cut-off", 9, "-k", 3]
            self.assertEqual(
                self.edges("press E", "run", options=how), self.suggested(3, "--everyone", *how)
            )
        before, after = self.screens("down", "up", "screen", "press E E", "press Up", "screen")
        self.assertEqual(before, after)

    def test_a_bridge_is_told_as_one(self):
        card, explained, summary = self.screens(
            *("everyone", "screen", "explain", "screen", "back", "run", "screen"),
            options=["--cut-off", 9, "-k", 2, "--algorithm", "fast"],
        )
        self.assert_shows(card, "3 cut off, counted", "brings in 2 people")
        self.assert_shows(words(explained, 0, 42), "count as 9.00 apart", "brings in 2 people")
        self.assert_shows(summary, "no one cut off", "3 brought in")
        self.assertIn("No path of existing ties", self.screen("everyone", "try kit mo"))

    def test_compare_and_adopting_follow(self):
        how = ["--cut-off", 9, "-k", 2]
        adopted = self.edges("compare exact", "everyone", "down", "adopt A", options=how)
        self.assertEqual(adopted, self.suggested(2, "--everyone", *how))

    def test_decisions_sleep_and_are_still_recovered(self):
        terminal = self.explore()
        terminal.send("E:link ann mo\rE").expect("1 decision is dormant").send("q")
        self.assertEqual(terminal.ended(), 0)
        self.assertEqual(self.edges("recover", "everyone on"), [("ann", "mo")])

    def test_the_hull_leaves_them_out_of_its_picture(self):
        self.play("everyone", "try ann mo", "export hull.svg")
        texts = [text.strip() for text in ElementTree.fromstring(self.read("hull.svg")).itertext()]
        self.assertIn("3 cut off, not placed", texts)
        self.assertIn("mo", texts)
        self.assert_shows(self.screen("everyone", "try ann mo", size=(160, 48)), "of 10 points")


class Departures(Office):
    def test_the_preview_is_over_those_who_stay_and_changes_nothing(self):
        shown, back = self.screens(
            "find hal", "press L", "screen", "cancel", "screen", options=["--cut-off", 9]
        )
        stay = [name for name in LABELS if name != "hal"]
        before = resistance(distances(EDGES, list(LABELS), 9), stay)
        after = resistance(distances(EDGES, stay, 9), stay)
        self.assertRegex(shown, rf"R resistance +{before:#.4g} → +{after:#.4g}")
        self.assertRegex(shown, r"1 person is stranded.*\n│ +jo ")
        self.assertRegex(shown, r"rises most.*\n.* jo +\+")
        self.assert_shows(back, "at the start")

    def test_an_estimates_noise_is_not_told_as_a_change(self):
        graph = self.generated(6000)
        how = {"graph": graph, "options": ["--algorithm", "fast", "--solver", "iterative"]}
        self.assert_shows(self.screen("leave 5999", **how), "less than its margin", "by estimate")

    def test_a_departure_is_repaired_and_undone(self):
        mended = self.edges("leave hal", "accept", "accept")
        self.assertEqual(mended, self.suggested(1, "--without", "hal"))
        self.assertIn("jo", mended[0])
        self.assertEqual(self.edges("leave hal", "accept", "undo", "accept"), self.suggested(1))

    def test_a_leaver_is_nowhere_and_no_improvement(self):
        tour = [c for name in ("graph", "nodes", "hull") for c in (f"view {name}", "screen")]
        leaving = ["view hull", "visit jo", "leave", "accept", "press Up"]
        for screen in self.screens(*leaving, *tour, size=(130, 24)):
            self.assertNotRegex(screen, r"\bjo\b")
            self.assertIn("9 nodes", screen)
            was, now = re.search(r"R resistance.* ([\d.]+) → +([\d.]+)", screen).groups()
            self.assertEqual(was, now)
        asked, told = self.screens(
            "everyone", "link ed jo", "leave mo", "screen", "accept", "screen"
        )
        self.assert_shows(asked + told, "who stay does not change", "mo left: R 0, U 0")
        self.fails(["leave jo", "accept", "link jo ann"], "jo has left")

    def test_a_tie_ends_and_can_be_planned_again(self):
        losses = ["end bo ann", "accept", "leave jo", "accept"]
        history = self.screen(*losses, "view history", "up", size=(140, 24))
        self.assertRegex(history, r"1 end .* ann .* bo .*\n.*2 leave .* jo ")
        self.assert_shows(history, "The tie ann – bo ended", f"{len(EDGES) - 2} edges")
        self.assertEqual(self.edges("end ann bo", "accept", "link ann bo"), [("ann", "bo")])
        self.fails(["end ann jo"], "is no tie of the graph")

    def test_every_view_holds_when_no_tie_is_left(self):
        self.write_graph([("hub", name) for name in "abc"], dict(hub="x", a="x", b="y", c="y"))
        tour = [f"view {name}" for name in ("suggest", "hull", "graph", "nodes", "compare")]
        steps = [c for page in [*tour, "explain"] for c in (page, "screen")]
        for algorithm in ("exact", "fast"):
            how = {"options": ["--algorithm", algorithm], "size": (120, 40)}
            for screen in self.screens("leave hub", "accept", *steps, **how):
                self.assert_shows(screen, "3 nodes  0 edges", "2 cut off")
                self.assertNotRegex(screen, r"\b(nan|inf)\b")

    def test_the_last_of_a_group_stays(self):
        self.assert_shows(words(self.screen("everyone", "leave lee")), "lee cannot leave")
        self.fails(["everyone", "leave lee", "accept"], "lee cannot leave")

    def test_compare_starts_again_and_quitting_tells(self):
        adopted = self.edges("compare exact", "leave hal", "accept", "adopt A", options=["-k", 2])
        self.assertEqual(adopted, self.suggested(2, "--without", "hal"))
        self.assert_shows(self.play("leave hal", "accept").stdout, "Stranded: jo.", "after")


KEYS = [
    *"aaaarbuuUEEEm}+o123456jjkhlpPdevzZgiST\r",
    *["La"] * 4,
    "L",
    "\x7f",
    "\x1bOF",
    "/cut off\r",
    "/mo\r",
    "/kit\r",
    "wkit mo\r",
    "Wlee mo\r",
    "Mjjjj\r",
    *(f":end {u} {v}\ra" for u, v in TIES[::2]),
    ":accept-rate 0.5\r",
    ":max-hops 2\r",
    ":jump 1\r",
]


def move(terminal, rng):
    if rng.random() < 0.04:
        terminal.resize(*rng.choice([(29, 8), (40, 12), (80, 24), (160, 48)]))
    terminal.send(rng.choice(KEYS))


class Storm(Office, StormCase):
    def test_the_saved_outcome_matches_the_definition(self):
        for seed in SEEDS:
            with self.subTest(seed=seed):
                terminal = self.terminal(*OFFICE, "--cut-off", 9, emulate=False)
                self.end_storm(self.storm(terminal, seed, 300, move))
                plan = yaml.safe_load(self.read("storm.yaml"))
                people = set(PEOPLE if plan["settings"]["everyone"] else LABELS)
                ties = set(map(frozenset, TIES))
                for made in plan.get("decisions") or []:
                    pair = frozenset([made.get("source"), made.get("target")])
                    if "dormant" in made:
                        continue
                    if made["action"] == "leave":
                        people.remove(made["node"])
                    elif made["action"] in ("accept", "link"):
                        ties.add(pair)
                    elif made["action"] in ("drop", "end"):
                        ties.remove(pair)
                right = resistance(distances(list(map(tuple, ties)), people, 9), people)
                self.assertAlmostEqual(plan["outcome"]["R"], right, places=7)


if __name__ == "__main__":
    unittest.main()
