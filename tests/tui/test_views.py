"""What each view shows."""

import os
import re
import unittest
from xml.etree import ElementTree

import numpy as np
from explorer import ExplorerCase, words
from harness import EDGES, LABELS, OFFICE, SOURCE, figures

PAGES = ["view " + name for name in "suggest hull graph nodes history compare groups input".split()]
PAGES += ["explain", "help", "press Esc 1 M", "press Esc : t r y Space"]


def node_resistances(edges):
    names = list(LABELS)
    laplacian = np.zeros((len(names), len(names)))
    for u, v in edges:
        difference = np.eye(len(names))[names.index(u)] - np.eye(len(names))[names.index(v)]
        laplacian += np.outer(difference, difference)
    inverse = np.linalg.pinv(laplacian)
    return dict(zip(names, len(names) * np.diag(inverse) + np.trace(inverse)))


class Views(ExplorerCase):
    def test_compare_tells_its_runs_apart_without_colour(self):
        screen = self.screen("open karate", "view compare", "select 5", graph=[])
        chart = "\n".join(row[52:] for row in screen.splitlines()[5:16])
        self.assert_shows(chart, "a,c,g", "d")
        self.assert_shows(screen, "e Degree product", "DP: the largest product of degrees")
        self.assert_shows(screen, "g Effective resistance")
        every = self.screen("k 1", "compare all,optimum-r,optimum-u", size=(80, 40))
        letters = re.findall(r"^│.(\w) [A-Z]", every, re.M)
        self.assertEqual(len(set(letters) - set("RUFISTrufist")), 12, every)

    def test_a_run_is_adopted_by_its_letter_its_place_or_its_name(self):
        for name in ("g", "F", "er", "effective resistance"):
            adopted = self.edges("k 2", "compare methods", f"adopt {name}")
            self.assertEqual(adopted, self.suggested(2, "--algorithm", "er"))

    def test_groups_plots_each_groups_access_where_there_is_room(self):
        screen = self.screen("set k 3", "run", "view groups", size=(120, 40))
        rows = screen[screen.index("I by step"):].split("╰─────────────────────────")[0]
        self.assertEqual((rows.count("●"), rows.count("▲")), (2, 2), screen)
        self.assertLess(rows.index("▲"), rows.index("●"))

    def test_history_gives_the_method_beside_long_names_where_the_header_does_not(self):
        same, other = self.screens(
            "open company", "method fast", "accept", "view history", "screen", "method exact",
            "screen", graph=[],
        )
        self.assertNotIn("method", same.splitlines()[3])
        self.assertRegex(other, r"1 accept .* Fast ")

    def test_the_line_for_a_setting_says_what_it_takes(self):
        self.assert_shows(self.screen("press R 1"), "max-per-node must be a whole number")

    def test_whole_screens_with_their_whitespace(self):
        """FAIRLINK_RETAKE=1 writes them anew."""
        for name, commands in {
            "suggest": ["try ann jo"],
            "history": ["view history"],
            "nodes": ["view nodes"],
            "help": ["help"],
        }.items():
            with self.subTest(name):
                shown = self.screen(
                    "link bo hal",
                    "ban ida",
                    "link cy jo",
                    "undo",
                    *commands,
                    size=(75, 24) if name == "suggest" else (80, 24),
                )
                kept = SOURCE / "tests/tui/screens" / f"{name}.txt"
                if os.environ.get("FAIRLINK_RETAKE"):
                    kept.write_text(shown, encoding="utf-8")
                self.assertEqual(shown, kept.read_text(encoding="utf-8"))

    def test_every_view_fits_every_size(self):
        tour = ["accept-rate 0.5", "accept", *(c for page in PAGES for c in (page, "screen"))]
        for size in [(1, 1), (2, 30), (200, 2), (9, 7), (31, 9), (60, 14), (77, 19), (111, 37)]:
            for screen in self.screens(*tour, size=size):
                self.assertEqual(screen.count("\n"), size[1])
                self.assertLessEqual(max(map(len, screen.splitlines())), size[0])

    def test_a_small_screen_still_shows_the_pair(self):
        self.assert_shows(self.screen("view suggest", size=(30, 4)), *self.suggested(1)[0])

    def test_ascii_has_nothing_else(self):
        tour = ["accept", *(c for page in PAGES for c in (page, "screen"))]
        for screen in self.screens(*tour, options=["--ascii"], size=(160, 48)):
            self.assertTrue(screen.isascii(), screen)
            self.assertNotRegex(screen.replace("? help", "").replace("? F1", ""), r"[^\w ]\?|\?\?")

    def test_what_was_read_is_shown_once(self):
        self.write_graph([*EDGES, ("ann", "ann"), ("x", "y")], LABELS)
        first, later, asked = self.screens("screen", "down", "screen", "view input", "screen")
        self.assert_shows(first, "10 nodes, 12 edges", "Press i for more", "Runners-up")
        self.assertNotIn("loop", first)
        self.assertNotIn("for more", later)
        self.assert_shows(asked, "Read edges.csv", "loop", "component", "Solver")

    def test_choosing_among_columns_and_display_names(self):
        self.write_rows(
            "people.csv",
            [
                ("id", "name", "wing", "floor"),
                *(
                    (name, f"Dr {name.title()}", wing, f"f{i % 3}")
                    for i, (name, wing) in enumerate(LABELS.items())
                ),
            ],
        )
        asked, first, second = self.screens(
            "screen", "press 1", "accept", "screen", "set group-by floor", "view groups", "screen"
        )
        self.assert_shows(asked, "east (5), west (5)", "f0 (4), f1 (3), f2 (3)")
        self.assert_shows(first, "west vs east", "Dr Jo", "floor f")
        self.assert_shows(second, "3 by floor", "edge 2 of 10")
        self.fails(["accept"], "wing", "floor")

    def test_without_groups_there_is_no_u(self):
        for screen in self.screens(
            "accept", *(c for page in PAGES[:6] for c in (page, "screen")), graph=["edges.csv"]
        ):
            self.assert_shows(screen, "R resistance")
            self.assertNotRegex(screen, r"\bΔ?U\b(?! redo)")

    def test_a_table_of_groups_can_be_added_on_screen(self):
        shown = self.screen("press G 1 p e Tab Enter", graph=["edges.csv"])
        self.assert_shows(shown, "west vs east", "U unfairness")

    def test_long_names_are_given_room(self):
        full = {name: f"{name.title()} Featherstone" for name in LABELS}
        self.write_graph([(full[u], full[v]) for u, v in EDGES], {full[n]: LABELS[n] for n in full})
        self.assertRegex(self.screen(), r"▸. \w+ Featherstone +. \w+ Featherstone ")

    def test_every_group_is_listed(self):
        labels = {name: f"team{i % 7}" for i, name in enumerate(LABELS)}
        self.write_graph(EDGES, labels)
        screen = self.screen("view groups", options=["--group-by", "wing"])
        for group, access in figures(EDGES, labels)["I"].items():
            self.assertRegex(screen, rf"{group} .* {access:#.4g} ")

    def test_the_hull_cursor_visits_each_point_under_each_method(self):
        right = node_resistances(EDGES)
        for method in ("exact", "gradient", "fast"):
            seen = set()
            for screen in self.screens(
                f"algorithm {method}", "view hull", *["screen", "right"] * 10
            ):
                name = re.search(r"││ [●▲] (\w+)", screen)[1]
                self.assertRegex(screen, rf"resistance +{right[name]:#.4g}")
                self.assertRegex(screen, r"\[[●▲]\]")
                seen.add(name)
            self.assertEqual(len(seen), int(re.search(r"(\d+) of 10 points", screen)[1]))

    def test_nodes_are_sorted_and_found(self):
        before, now = node_resistances(EDGES), node_resistances([*EDGES, ("ann", "jo")])
        worst, named, found = (
            re.findall(r"\d+ [●▲] (\w+) +\w+ +\d+ +([\d.]+) +([\d.]+)", screen)
            for screen in self.screens(
                "link ann jo",
                "view nodes",
                "screen",
                "sort name",
                "screen",
                "find D",
                "screen",
                size=(80, 34),
            )
        )
        self.assertEqual(
            named, [(n, f"{before[n]:#.4g}", f"{now[n]:#.4g}") for n in sorted(LABELS)]
        )
        self.assertEqual(
            [float(row[2]) for row in worst], sorted((float(row[2]) for row in named), reverse=True)
        )
        self.assertEqual([row[0] for row in found], ["di", "ed", "ida"])

    def test_compare_takes_the_words_of_the_command(self):
        for typed, flags in [
            ("all,optimum-r", ["--algorithm", "all,optimum-r"]),
            ("sweep", ["--lambda", "sweep"]),
            ("exact,dp paper,gap", ["--algorithm", "exact,dp", "--objective", "paper,gap"]),
        ]:
            runs = self.json("compare", *OFFICE, "-k", 2, *flags)["runs"]
            screen = self.screen("k 2", f"compare {typed}", size=(100, 50))
            shown = re.findall(r"^│.[a-y] .{9}.*? (\d\.\d{3}) ", screen, re.M)
            self.assertEqual(shown, [f"{run['final']['R']:.3f}" for run in runs], screen)
        self.fails(["compare all sweep"], "at most 16")

    def test_lambda_is_said_to_have_no_effect_only_where_it_has_none(self):
        self.assertIn("R alone", self.screen("group-by none", "lambda 0.2"))
        self.write("people.csv", "name,group\nann,east\nbo,east\n")
        self.assertIn("that group's I against R", self.screen("lambda 0.2"))
        self.assertIn("R alone", self.screen("objective gap", "lambda 0.2"))

    def test_every_setting_is_offered_with_its_values(self):
        for typed, offers in [("s o l v e r", "iterative"), ("p r o v e", "on  off")]:
            screen = self.screen(f"press : s e t Space {typed} Space")
            self.assertIn(offers, screen.splitlines()[-1])

    def test_compare_agrees_with_the_command_and_can_be_adopted(self):
        runs = self.json("compare", *OFFICE, "-k", 3, "--algorithm", "exact,dp,er")["runs"]
        screen = self.screen(
            "k 3", "reject", "run", "compare exact,dp,er", "export plots.svg", size=(160, 48)
        )
        self.assert_shows(screen, "U against R", "R by step", "U by step", "your plan", "After 3")
        for run, label in zip(runs, ["a Exact", "b Degree product", "c Effective resistance"]):
            self.assertRegex(screen, rf"{label} +{run['final']['R']:#.4g} ")
        self.assertIn(
            "your plan", "".join(ElementTree.parse(self.folder / "plots.svg").getroot().itertext())
        )
        self.assertEqual(
            self.edges("k 3", "accept", "compare exact,dp", "adopt dp"),
            self.suggested(3, "--algorithm", "dp"),
        )
        self.assertEqual(
            self.edges("k 3", "accept", "compare dp", "choose", "undo"), self.suggested(1)
        )
        self.assertGreaterEqual(len(re.findall(r"[a-g] λ ", self.screen("compare lambda"))), 4)

    def test_the_hull_exports(self):
        self.play("view hull", "export")
        self.assertTrue(
            ElementTree.parse(self.folder / "edges.hull.svg").getroot().tag.endswith("svg")
        )

    def test_explain_gives_this_steps_numbers(self):
        step = self.json("suggest", *OFFICE, "-k", 1)["steps"][0]
        pairs, best, update = (
            words(screen, end=42) for screen in self.screens(*["explain", "screen"] * 3)
        )
        self.assert_shows(pairs, f"{45 - len(EDGES)} pairs that are not yet joined")
        self.assert_shows(best, f"{step['source']} – {step['target']}", f"{step['gain']:#.4g}")
        self.assert_shows(update, "The resistance between")
        self.assertRegex(
            words(self.screen("algorithm gradient", "explain 3"), end=42),
            r"Over \d+ pairs, the correlation is 0\.\d+",
        )
        sketch, two, hull, farthest, rescored = self.screens(
            "algorithm fast",
            "explain",
            "screen",
            "explain",
            "up all",
            "down",
            "screen",
            "view hull",
            "screen",
            "explain 3",
            "screen",
            "explain",
            "screen",
        )
        self.assertRegex(words(sketch, end=42), r"sketch of \d+ dimensions")
        self.assert_shows(two, "point 2 of")
        self.assert_shows(
            words(farthest, end=42), re.search(r"(\d+) of 10 points", hull)[1] + " points"
        )
        self.assert_shows(rescored, "sketch", "true")


if __name__ == "__main__":
    unittest.main()
