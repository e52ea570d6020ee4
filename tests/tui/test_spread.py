"""The Spread view, and who hears in Compare."""

import re
import unittest

from explorer import OFFICE, ExplorerCase, words

PLAN = ("link ann jo", "view spread")


class Spread(ExplorerCase):
    def told(self, *options):
        self.write("new.csv", "ann,jo\n")
        return self.json("spread", *OFFICE, "--add", "new.csv", *options)

    def test_with_certain_ties_the_news_moves_a_hop_in_each_round(self):
        commands = (*PLAN, "chance 1", "from jo", "choose", "right", "right")
        for form in ("map", "lanes"):
            screen = self.screen(*commands[:-3], f"spread {form}", *commands[-3:])
            self.assert_shows(screen, "News from jo (1 new tie)", "round 2 of 6")
            self.assertRegex(screen, r"Without the plan ─+ 2 heard .*With the plan ─+ 6 \(\+4\)")
            picture = "".join(line for line in screen.splitlines() if "││" in line)
            self.assertEqual((picture.count("●"), picture.count("▲")), (4, 4))

    def test_the_figures_are_those_of_the_command(self):
        chosen = (("from di", "chance 0.4"), ("--from", "di", "--chance", 0.4))
        for commands, options in (((), ()), chosen):
            told = self.told(*options)
            picture, figures = self.screens(*PLAN, *commands, "screen", "spread figures", "screen")
            west = [f"{100 * told[stage]['groups']['west']:.1f}%" for stage in ("before", "after")]
            self.assert_shows(picture, f"chance {told['chance']}", f"west {west[0]} → {west[1]}")
            self.assertRegex(figures, rf"T west +{west[0]} +{west[1]}")
            self.assert_shows(figures, "The gap, by chance")
        alone = self.told("--from", "jo")
        shares = [f"{100 * alone[stage]['all']:.0f}%" for stage in ("before", "after")]
        self.assert_shows(self.screen(*PLAN), f"On average {shares[0]} hear; {shares[1]} with")

    def test_compare_shows_the_same_figure(self):
        after = self.told("--chance", 0.4)["after"]
        screen = self.screen(PLAN[0], "set k 2", "chance 0.4", "view compare", size=(140, 40))
        self.assertRegex(screen, rf"your plan .* {after['all']:.1%} +{100 * after['gap']:.1f} ")
        self.assert_shows(screen, "news gap in points, chance 0.4")

    def test_a_departure_shows_who_no_longer_hears(self):
        screen = self.screen("leave flo", "accept", "chance 1", "from ann", "spread lanes")
        self.assertRegex(screen, r"8 heard .* 4 \(-4\)")
        self.assertEqual(len(re.findall(r"\bx\b", words(screen))), 4 + 1)

    def test_it_says_what_to_press_without_a_plan_and_refuses_nonsense(self):
        self.assert_shows(self.screen("view spread"), "The plan has no edges yet.")
        self.fails(["chance 2"], "from 0 to 1")
        self.fails(["from zed"], "zed")
        self.fails(["spread sideways"], "map, lanes or figures")

    def test_every_form_draws_at_any_size_in_ascii(self):
        self.fairlink("generate", "--nodes", 150, "--output", "big")
        self.write_rows("many.csv", [("id", "group"), *((u, f"g{u % 30}") for u in range(140))])
        forms = ["spread map", "screen", "spread lanes", "screen", "spread figures", "screen"]
        for size, groups in (((31, 9), 1), ((50, 14), 0), ((80, 24), 1), ((200, 60), 1)):
            graph = ["big.edges.csv", *(["--groups", "many.csv", "--group-by", "group"] * groups)]
            for screen in self.screens("accept", *forms, graph=[*graph, "--ascii"], size=size):
                self.assertTrue(screen.isascii())
                self.assertNotRegex(screen, r"\bnan\b")

    def test_it_plays_to_the_end_and_keys_step_through_it(self):
        terminal = self.explore()
        terminal.send(":link ann jo\r:chance 1\r8")
        terminal.expect(" of 6").send("h" * 7).expect("round 0 of 6")
        terminal.send("l" * 5)
        terminal.expect("round 5 of 6")
        terminal.send("fed\r")
        terminal.expect("News from ed", "round 4 of 4")
        terminal.send("n")
        terminal.expect("Draw 1.")

    def test_the_plots_can_be_exported(self):
        self.play(*PLAN, "from di", "export plots.svg")
        self.told("--from", "di", "--svg", "same.svg")
        self.assertEqual(self.read("plots.svg"), self.read("same.svg"))


if __name__ == "__main__":
    unittest.main()
