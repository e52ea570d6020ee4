"""The card, skips, statuses, History's and Nodes' filters, and saving again."""

import re
import unittest

from explorer import ExplorerCase, words
from harness import EDGES, LABELS, OFFICE

STAFF = [*OFFICE, "--group-by", "wing"]
NAMESAKE = "Alexandria Montgomery-Smythe"
LINKS = ["link ann jo", "note met at lunch", "link cy ida", "link di gus"]


class Curating(ExplorerCase):
    def describe_people(self):
        rows = [("id", "name", "wing", "team", "years")]
        for years, (node, wing) in enumerate(LABELS.items()):
            name = NAMESAKE if node in ("bo", "hal") else node.title() + " Oak"
            team = "Research and Development" if years % 2 else "Sales"
            rows.append((node, name, wing, team, years + 5))
        self.write_rows("people.csv", rows)

    def test_runners_up_name_each_person_once(self):
        listed = self.screen(size=(80, 40)).split("Runners-up")[1]
        people = sum(re.findall(r"[●▲] (\w+) +[●▲] (\w+) .*%", listed), ())
        self.assertEqual(people[:2], self.suggested(1)[0])
        self.assertGreaterEqual(len(people), 8)
        self.assertEqual(len(people), len(set(people)))
        self.assertCountEqual(self.edges("down 2", "accept")[0], people[4:6])

    def test_the_card_shows_both_whole_and_who_could_introduce_them(self):
        self.describe_people()
        far, near = self.screens("try bo jo", "screen", "try bo ed", "screen", graph=STAFF)
        self.assert_shows(words(far, 0, 38), f"{NAMESAKE} (bo) 3 ties", "and Development, years 6")
        self.assert_shows(words(far, 38), "Jo Oak", "years 14, id jo")
        self.assert_shows(far, "6 hops apart, via Ann Oak ›")
        self.assert_shows(near, "2 shared contacts: ● Ann Oak could introduce them, or Di Oak")

    def test_an_ambiguous_name_lists_its_matches(self):
        self.describe_people()
        for command in ("ban", "link Ida Oak"):
            self.fails([f"{command} {NAMESAKE}"], "bo (east", "hal (west", graph=STAFF)
        narrow = self.screen("view nodes", "find alex", graph=STAFF)
        self.assert_shows(narrow, "… (bo)", "… (hal)")

    def test_a_skipped_pair_comes_back(self):
        (first,) = self.suggested(1)
        said, history = self.screens("skip", "screen", "accept", "view history", "up", "screen")
        self.assert_shows(said, "until 5 more edges are added")
        self.assert_shows(history, "Back after 4 more edges")
        self.assertNotEqual(self.edges("skip", "accept"), [first])
        self.assertEqual(self.edges("skip", "view history", "drop", "accept"), [first])

    def test_a_declined_edge_frees_its_budget(self):
        (first,) = self.suggested(1)
        declined, other = self.edges("set k 1", "accept", "status declined", "accept")[::-1]
        self.assertEqual(declined, first)
        self.assertNotEqual(other, first)
        undone = self.screen("set k 1", "accept", "status declined", "undo")
        self.assertIn("plan is complete", undone)

    def test_statuses_are_set_from_a_menu(self):
        terminal = self.explore().send("aaa5C").expect("the 3 planned edges").send("5")
        terminal.expect("3 edges: introduced").send("kC4").expect("declined, which frees budget")
        terminal.send("uu").expect("3 edges; 4 undone")

    def test_history_shows_notes_and_is_searched_and_filtered(self):
        start = [*LINKS, "status declined cy ida", "view history"]
        whole, found, declined = self.screens(
            *start, "screen", "search LUNCH", "screen", "back", "show declined", "screen"
        )
        self.assert_shows(whole, "└ met at lunch")
        self.assertEqual(re.findall(r"(\d) link", found), ["1"])
        self.assertEqual(re.findall(r"(\d) link", declined), ["2"])
        self.assertEqual(self.edges(*LINKS, "search gus", "drop"), [("ann", "jo"), ("cy", "ida")])
        self.fails([*LINKS, "search nothing", "choose"], "no decision is selected")

    def test_newer_data_are_reviewed(self):
        self.play(*LINKS, "save plan.yaml")
        self.write_graph(EDGES + [("cy", "ida")], LABELS)
        (review,) = self.json("measure", "plan.yaml")["reviews"]
        for screen in self.screens(
            "screen", "view history", "screen", "view review", "screen", graph=["plan.yaml"]
        ):
            self.assert_shows(screen, "1 of 3", "predicted", f"{review['U']['came']:.3g}")

    def test_nodes_show_attributes_and_are_filtered(self):
        self.describe_people()
        steps = ["filter team=Sales", "filter years>=9", "sort years", "sort reverse"]
        screen = self.screen(*steps, graph=STAFF, size=(100, 30))
        rows = re.findall(r"\d [●▲] (\w+) Oak .* Sales +(\d+)", screen)
        self.assertEqual(rows, [("Ida", "13"), ("Gus", "11"), ("Ed", "9")])
        self.fails(["filter height>2"], "height", "years", graph=STAFF)
        terminal = self.terminal(*STAFF).expect("Runners-up").send("f").expect("Filter the nodes")
        terminal.send("3").expect("Type a value").send("2").expect("5 nodes: team=Sales")

    def test_the_key_saves_to_the_known_file(self):
        terminal = self.explore().send("as\r").expect("Saved.").send("a").expect("Accepted")
        terminal.send("s").expect("Saved.")
        self.assertEqual(self.read("edges.plan.yaml").count("action: accept"), 2)
        self.write("edges.plan.yaml", "theirs")
        terminal.send("s").expect("has been changed").send("s").expect(":save")
        self.assertEqual(self.read("edges.plan.yaml"), "theirs")
        terminal.send("\r").expect("Saved.")


if __name__ == "__main__":
    unittest.main()
