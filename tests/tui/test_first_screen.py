"""What the screen says in plain words, and how little of it that takes."""

import re
import unittest

from explorer import ExplorerCase, words
from harness import COMPANY, EDGES, LABELS, figures

BY_OFFICE = [*COMPANY, "--group-by", "office"]


def access(*added):
    return figures([*EDGES, *added], LABELS)["I"]


def behind(levels):
    return levels["west"] / levels["east"] - 1


def gap(levels):
    return levels["west"] - levels["east"]


class FirstScreen(ExplorerCase):
    def test_the_company_opens_on_who_is_behind_with_three_lines_of_notes(self):
        rows = self.screen("open company", graph=[]).splitlines()
        self.assertRegex(rows[0], r"^ Remote is 43% behind Berlin \(U 62.4\) .* 15 cut off")
        self.assertTrue(rows[2].startswith("╭ Suggested"))
        hulls = ["╭ Hull" in self.screen(size=(width, 24)) for width in (80, 120)]
        self.assertEqual(hulls, [False, True])
        notes = [row for row in rows if row.startswith(" ┃")]
        self.assertEqual(len(notes), 3)
        self.assert_shows("".join(notes), '"asker" and "adviser"', "weights", "by office")

    def test_each_digit_shows_its_tab_and_a_menu_has_the_others(self):
        titles = "Suggest Hull Graph Nodes History Compare Audit Spread".split()
        keys = (line for key in "12345678V" for line in (f"press {key}", "screen"))
        *screens, listed = self.screens(*keys)
        for key, (title, screen) in enumerate(zip(titles, screens), 1):
            tabs = screen.splitlines()[1]
            self.assert_shows(tabs, f"▸{key} {title}", "V more")
            self.assertLessEqual(len(re.findall(r"\d [A-Z][a-z]", tabs)), 5)
            self.assertRegex(listed, rf"│.{key} {title} ")
        self.assert_shows(self.screen(size=(130, 24)).splitlines()[1], *titles)

    def test_the_top_line_follows_the_plan(self):
        start, narrower = access(), access(("flo", "jo"))
        lead = self.screen("link flo jo").splitlines()[0]
        self.assert_shows(lead, f"west was {behind(start):.0%} behind east")
        self.assert_shows(lead, f"now {behind(narrower):.0%}")

    def test_a_smaller_gap_that_is_a_larger_share_is_not_told_as_a_loss(self):
        start, after = access(), access(("bo", "hal"))
        self.assertTrue(gap(after) < gap(start) and behind(after) > behind(start))
        told = f"is {behind(after):.0%} behind east; gap down {1 - gap(after) / gap(start):.0%}"
        self.assert_shows(self.screen("link bo hal").splitlines()[0], told)

    def test_a_card_puts_each_change_of_u_in_words(self):
        start = access()
        for pair, verb in [(("ann", "di"), "Widens"), (("flo", "jo"), "Narrows")]:
            share = abs(gap(access(pair)) / gap(start) - 1)
            card, graph = self.screens(f"try {' '.join(pair)}", "screen", "view nodes", "screen")
            told = float(re.search(rf"{verb} the gap by ([\d.]+)%", card)[1])
            self.assertAlmostEqual(told / 100, share, delta=0.005)
            self.assertEqual(" wider" in graph, verb == "Widens")
        turned = self.screen("open karate", "accept", graph=[])
        self.assert_shows(turned, "Overshoots: Officers falls behind")

    def test_another_group_is_said_to_have_become_the_furthest(self):
        commands = ["everyone", *["accept"] * 3, "export added.csv", "screen", "audit gaps 5"]
        card, audit = self.screens(*commands, "screen", graph=BY_OFFICE)
        levels = self.json("measure", *BY_OFFICE, "--everyone", "--add", "added.csv")["final"]["I"]
        self.assertEqual(max(levels, key=levels.get), "Lisbon")
        share = f"{levels['Lisbon'] / levels['Berlin'] - 1:.0%}"
        self.assert_shows(card, f"Lisbon is now furthest, {share} behind Berlin")
        self.assert_shows(card, "Widens Remote's gap", "Remote vs Berlin")
        self.assert_shows(audit, "Remote before, now Lisbon", "gap → with plan")
        self.assert_shows(
            words(audit),
            f"Lisbon is now the furthest, {share} further from everyone than Berlin",
            f"(gap {levels['Lisbon'] - levels['Berlin']:.1f})",
        )

    def test_a_skipped_pair_is_not_just_called_rejected(self):
        self.write_graph([("a", "b"), ("b", "c")], {})
        left = words(self.screen("skip", graph=["edges.csv"]))
        self.assert_shows(left, "no pair is left, because of the rejected, skipped or declined")


class Columns(ExplorerCase):
    def test_a_key_before_the_groups_are_chosen_points_to_the_list(self):
        self.write("ties.csv", "source,target\n" + "".join(f"p{i},p{i + 1}\n" for i in range(11)))
        rows = "".join(f"p{i},{'ab'[i % 2]},{'xy'[i // 6]}\n" for i in range(12))
        self.write("people.csv", "id,wing,floor\n" + rows)
        terminal = self.terminal("ties.csv", "--groups", "people.csv").expect("Later, Audit")
        terminal.send("G").expect("choose the groups from this list first")
        terminal.send("1").expect("Runners-up")


if __name__ == "__main__":
    unittest.main()
