"""The shipped lessons play, and what their captions say is true."""

import itertools
import re
import unittest

import networkx as nx
import numpy as np
import yaml
from explorer import ExplorerCase, words
from harness import COMPANY, OFFICE, SOURCE, csv_rows, figures, pairs


def geometry(edges):
    """Each open pair's gain and distance, and the most that a plane along the farthest can hold."""
    names = sorted({name for edge in edges for name in edge})
    unit = dict(zip(names, np.eye(len(names))))
    P = np.linalg.pinv(sum(np.outer(unit[u] - unit[v], unit[u] - unit[v]) for u, v in edges))
    joined = {frozenset(edge) for edge in edges}
    x = {
        (u, v): P @ (unit[u] - unit[v])
        for u, v in itertools.combinations(names, 2)
        if frozenset((u, v)) not in joined
    }
    gain = {(u, v): d @ d / (1 + d @ (unit[u] - unit[v])) for (u, v), d in x.items()}
    distance = {pair: np.linalg.norm(d) for pair, d in x.items()}
    axis = x[max(distance, key=distance.get)] / max(distance.values())
    rest = P - np.outer(P @ axis, axis)
    held = (np.sum((P @ axis) ** 2) + np.linalg.norm(rest, 2) ** 2) / np.sum(P**2)
    return gain, distance, held


class Lessons(ExplorerCase):
    def lesson(self, name):
        """The screen at each pause."""
        lines = (SOURCE / "lessons" / name).read_text(encoding="utf-8").splitlines()
        for graph in (SOURCE / "lessons").glob("*.csv"):
            self.write(graph.name, graph.read_text())
        return self.screens(
            *("screen" if line.startswith("pause") else line for line in lines), graph=[]
        )

    def test_each_is_offered_and_plays_with_whole_captions(self):
        lessons = yaml.safe_load((SOURCE / "lessons/index.yaml").read_text(encoding="utf-8"))[
            "lessons"
        ]
        self.assertEqual(len(lessons), 4)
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
        self.assert_shows(screen, "[Fast]", "west vs east")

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

    def test_the_hull_lesson_says_what_is_so(self):
        triangle, *screens = self.lesson("hull.txt")
        self.assert_shows(words(triangle, 0, 42), "3 of 3 points", "hides nothing", "and wins")
        captions = [
            " ".join(row[3:].strip() for row in screen.splitlines() if row.startswith(" ┃"))
            for screen in screens
        ]
        flat, karate = (
            [line.split(",") for line in re.findall(r"^[^#\n].*", path.read_text(), re.M)[1:]]
            for path in (self.folder / "flat.edges.csv", SOURCE / "sample-graphs/karate.edges.csv")
        )
        gain, distance, held = geometry(flat)
        for score in gain, distance:
            self.assertEqual(max(score, key=score.get), ("Ada", "Zed"))
        self.assert_shows(captions[0], "16 people", f"are {len(gain)} to")
        self.assert_shows(captions[1], f"by {gain['Ada', 'Zed']:.2f}")
        self.assert_shows(captions[2], f"holds {100 * held:.0f}%")
        self.assert_shows(screens[3], "3 of 16 points", f"hides {100 - 100 * held:.0f}%")
        gain, distance, _ = geometry([*flat, ("Dov", "Ola")])
        best, farthest = max(gain, key=gain.get), max(distance, key=distance.get)
        self.assertLess(distance[best], 0.95 * distance[farthest])
        self.assert_shows(
            captions[4], f"by {gain[farthest]:.2f}", " – ".join(best), f"by {gain[best]:.2f}"
        )
        hidden = f"hides {100 - 100 * geometry(karate)[2]:.0f}%"
        self.assert_shows(captions[5], hidden)
        self.assert_shows(screens[5], f"Flattening {hidden}")
        large, small = (int(re.search(r"(\d+) dimensions as 2", screens[i])[1]) for i in (6, 8))
        self.assertTrue(small > 16 and large < 500)

    def test_the_lambda_lesson_says_what_happens(self):
        screens = self.lesson("lambda.txt")
        split = self.screen("open bah-100", "set lambda 0.002", graph=[])
        share = float(re.search(r"and ([\d.]+)% on", split)[1])
        self.assert_shows(words(screens[5], 3), f"fairness has {share:.0f}% of the weight")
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

    def test_every_figure_of_the_tour_is_true(self):
        script = (SOURCE / "lessons/tour.txt").read_text(encoding="utf-8")
        self.play(script, "export added.csv", graph=[])
        written = {path.name for path in self.folder.iterdir() if path.is_file()}
        self.assertEqual(written, {"edges.csv", "people.csv", "script.txt", "added.csv"})
        added = self.exported()
        people = {row["id"]: row for row in csv_rows(COMPANY[2].read_text(encoding="utf-8"))}
        ties = nx.Graph((row["asker"], row["adviser"]) for row in csv_rows(COMPANY[0].read_text()))
        main = ties.subgraph(max(nx.connected_components(ties), key=len))
        office = {node: people[node]["office"] for node in main}
        before, after = (figures([*main.edges, *new], office)["I"] for new in ([], added))
        was, now = (access["Remote"] - access["Berlin"] for access in (before, after))
        self.assertTrue(all(after[name] < before[name] for name in before) and now <= was / 2)
        self.assertTrue(all(set(main[u]) & set(main[v]) for u, v in added))
        self.assertEqual(max(degree for _, degree in nx.Graph(added).degree), 2)

        def mean(place, of):
            degrees = [of(main.degree(node)) for node in main if office[node] == place]
            return sum(degrees) / len(degrees)

        graph = [*COMPANY, "--group-by", "office"]
        audits = self.json("audit", *graph, "--add", "added.csv")["audits"]
        audit, gender = (next(a for a in audits if a["column"] == c) for c in ("office", "gender"))
        self.assertTrue(gender["U"] < gender["after"]["U"] < 1.05 * gender["U"])
        few_ties = len(main) * (mean("Remote", lambda d: 1 / d) - mean("Berlin", lambda d: 1 / d))
        (unruled,) = pairs(self.json("suggest", *graph, "-k", 1)["steps"])
        grace, zoe = added[0]
        (between,) = set(main[grace]) & set(main[zoe])
        names = [people[node]["name"] for node in (between, zoe, grace)]
        hearing = ["spread", *graph, "--add", "added.csv"]
        of_all, of_zoe = (self.json(*hearing, *start) for start in ([], ["--from", zoe]))
        heard = [of_all[stage]["groups"] for stage in ("before", "after")]
        points = [100 * (share["Berlin"] - share["Remote"]) for share in heard]
        self.assertGreater(points[1], points[0] / 2)
        claims = [
            f"company of {len(people)} people",
            f"Remote is {was / before['Berlin']:.0%} further from everyone than Berlin",
            f"Not one of {round(1 / audit['p']) - 1:,} shuffles",
            f"Remote has {mean('Remote', float):.1f} ties a person",
            f"Berlin {mean('Berlin', float):.1f}",
            f"accounts for {few_ties / was:.0%} of the gap",
            f"are {nx.shortest_path_length(main, *unruled)} hops apart",
            "at most 2 new ties each",
            "{} could introduce {} to {}".format(*names),
            f"It took {len(added)} introductions",
            f"was {was / before['Berlin']:.0%} behind Berlin",
            f"and is now {now / after['Berlin']:.0%}",
            f"The {len(people) - len(main)} people who are cut off",
            f"{of_zoe['before']['all']:.0%} of the others before",
            f"and {of_zoe['after']['all']:.0%} after",
            f"reaches {heard[1]['Remote']:.1%} of Remote, up from {heard[0]['Remote']:.1%}",
            f"from {points[0]:.1f} points to {points[1]:.1f}",
            f"ends fairer between its offices: U fell from {was:.1f} to {now:.1f}",
        ]
        captions = "\n".join(re.findall(r"^caption (.*)", script, re.M))
        self.assert_shows(captions, *claims)
        for claim in claims:
            captions = captions.replace(claim, "")
        self.assertNotRegex(captions, r"\d")


class SteppingBack(ExplorerCase):
    def test_the_tour_steps_back_to_each_screen_and_writes_its_report_when_asked(self):
        self.write("company.report.html", "mine")
        terminal = self.terminal().expect("Lessons").send(":lesson tour\r")
        for step in range(1, 5):
            terminal.expect(f" {step} of 11", "< back").send(" ")
        terminal.expect(" 5 of 11", "Tom Novak could introduce them", "rules cost")
        ruled = terminal.rest().text()
        terminal.send(" ").expect(" 6 of 11", "edge 2").send("<")
        terminal.until(lambda: terminal.text() == ruled, ruled)
        terminal.send("<<").expect(" 3 of 11", "[Why]", "by office")
        self.assertNotRegex(terminal.text(), "rules:|objective gap")
        for step in range(3, 7):
            terminal.expect(f" {step} of 11").send(" ")
        terminal.expect(" 8 of 11").send(" ").expect("With the plan")
        terminal.send(" ").expect("worst tenth")
        terminal.send("<").expect(" 9 of 11", "With the plan", "target in 14").send(" ")
        terminal.expect("worst tenth").send(" ").expect("ends fairer").send(" ")
        terminal.expect(":report company-2.report.html")
        self.assertEqual(len(list(self.folder.glob("*.html"))), 1)
        self.assertEqual(terminal.send("\r").expect("Wrote the report").send("q").ended(), 0)
        self.assertEqual(self.read("company.report.html"), "mine")
        self.assertIn("Remote", self.read("company-2.report.html"))
        self.assertNotIn(b"recover", terminal.output)

    def lesson(self):
        steps = ["caption One", "pause 600", "accept", "export once.csv", "caption Two", "pause"]
        self.write("lesson.txt", "\n".join([*steps, "k 3", "view 5", "caption Three", "pause"]))

    def test_it_keeps_the_command_line_and_the_viewers_decisions_and_writes_nothing_again(self):
        self.lesson()
        terminal = self.terminal(*OFFICE, "-k", 7, "--script", "lesson.txt").expect("One")
        terminal.send("<").expect("first step").send(" ").expect("Two").send(" ").expect("Three")
        (self.folder / "once.csv").unlink()
        terminal.send("r").expect("reject").send("<").expect("Two", "edge 2 of 7", "Suggested")
        self.assertFalse((self.folder / "once.csv").exists())
        terminal.send("<").expect("One", "edge 1 of 7").send("\x1b").expect("left the lesson")
        terminal.send("y").expect("Recovered 2 decisions")

    def test_it_never_replaces_a_plan_that_the_lesson_did_not_open(self):
        self.lesson()
        terminal = self.explore().send("a:lesson lesson.txt\r").expect("One").send(" ")
        terminal.expect("Two").send("<").expect("would lose your plan", "edge 3 of 10")
        self.fails(["rewind"], "only a lesson's viewer")


if __name__ == "__main__":
    unittest.main()
