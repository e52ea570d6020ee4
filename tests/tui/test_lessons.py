"""The shipped lessons play, and what their captions say is true."""

import itertools
import re
import unittest

import yaml
from explorer import ExplorerCase, words
from harness import SOURCE, figures


class Lessons(ExplorerCase):
    def lesson(self, name):
        """The screen at each pause."""
        lines = (SOURCE / "lessons" / name).read_text(encoding="utf-8").splitlines()
        self.write("forks.edges.csv", (SOURCE / "lessons/forks.edges.csv").read_text())
        return self.screens(
            *("screen" if line.startswith("pause") else line for line in lines), graph=[]
        )

    def test_each_is_offered_and_plays_with_whole_captions(self):
        lessons = yaml.safe_load((SOURCE / "lessons/index.yaml").read_text(encoding="utf-8"))[
            "lessons"
        ]
        self.assertEqual(len(lessons), 3)
        for lesson in lessons:
            self.assert_shows(self.screen(graph=[]), lesson["title"])
            shown = " ".join(words(screen, 3) for screen in self.lesson(lesson["script"]))
            text = (SOURCE / "lessons" / lesson["script"]).read_text(encoding="utf-8")
            self.assert_shows(
                shown, *re.findall(r"^caption (.*)\n(?=(?:(?!caption).*\n)*?pause)", text, re.M)
            )

    def test_a_mistake_in_a_lesson_shows_before_it_starts(self):
        lesson = ["caption Hello", "screen first", "methud fast"]
        self.fails(lesson, "line 3", "no command `methud`")
        self.assertFalse((self.folder / "first").exists())
        self.fails(lesson[1:], "line 2")
        self.assertTrue((self.folder / "first").exists())

    def test_a_lesson_may_speak_as_the_footer_and_the_command_line_do(self):
        screen = self.screen("open edges.csv --groups people.csv", "method fast", graph=[])
        self.assert_shows(screen, "[Fast]", "2 groups")

    def test_explain_tells_each_phase_whole_and_starts_again_for_another_method(self):
        for method, phases in [("exact", 3), ("gradient", 4), ("fast", 5), ("er", 2)]:
            steps = [line for _ in range(phases) for line in ("explain", "screen")]
            for screen in self.screens("open karate", f"method {method}", *steps, graph=[]):
                self.assertNotIn("…", words(screen, 0, 42), screen)
        self.assert_shows(self.screen("explain 3", "method gradient"), "1 of 4")

    def test_greedy_misses_the_optimum_and_a_gain_grows(self):
        edges = [
            line.split(",")
            for line in (SOURCE / "lessons/forks.edges.csv").read_text().splitlines()[2:]
        ]
        others = [
            pair
            for pair in itertools.combinations(sorted({n for e in edges for n in e}), 2)
            if list(pair) not in edges and list(pair[::-1]) not in edges
        ]

        def R(*added):
            return figures([*edges, *added], {})["R"]

        first = min(others, key=R)
        greedy = min(R(first, pair) for pair in others if pair != first)
        optimum = min(R(*two) for two in itertools.combinations(others, 2))
        gains = [R(*before) - R(*before, ("Hal", "Ida")) for before in ([], [("Cleo", "Hal")])]
        self.assertLess(optimum, greedy - 0.1)
        self.assertGreater(gains[1], gains[0] * 1.3)
        rows = "\n".join(self.lesson("greedy.txt")).splitlines()
        captions = "\n".join(row for row in rows if row.startswith(" ┃"))
        views = "\n".join(row for row in rows if not row.startswith(" ┃"))
        for figure in (greedy, optimum, *gains):
            self.assert_shows(captions, f"{figure:.3f}")
            shown = map(float, re.findall(r"\d+\.\d{3,}", views))
            self.assertLess(min(abs(number - figure) for number in shown), 5e-4)

    def test_the_lambda_lesson_says_what_happens(self):
        screens = self.lesson("lambda.txt")
        at_0, at_1, under_gap = (
            float(re.search(r"U unfairness .* → +(-?[\d.]+)", screens[i])[1]) for i in (2, 4, 8)
        )
        start = float(re.search(r"U unfairness .* ([\d.]+) at the start", screens[0])[1])
        self.assertTrue(at_1 < -abs(under_gap) and abs(under_gap) < at_0 < start)
        self.assertLess(
            abs(
                start
                + sum(map(float, re.findall(r"^│  [1-4] .* (-[\d.]+) +[│┃]", screens[4], re.M)))
            ),
            start / 20,
        )


if __name__ == "__main__":
    unittest.main()
