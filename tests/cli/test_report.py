"""The report says what the commands say, keeps text as text, and can be anonymous and repeated."""

import os
import random
import re
import signal
import unittest
from pathlib import Path

import yaml
from harness import COMPANY, EDGES, LABELS, OFFICE, PROGRAM, SETTINGS, figures, pairs
from report_page import HOSTILE, Page, ReportCase, number

BY_OFFICE = [*COMPANY, "--group-by", "office"]


class Findings(ReportCase):
    def test_figures_agree_with_the_pseudoinverse(self):
        page = self.report(*OFFICE, "-k", 3, "--export", "new.json", "--save", "plan.yaml")
        added = pairs(self.json("measure", "plan.yaml")["added"])
        self.assertEqual(added, pairs(self.json("suggest", *OFFICE, "-k", 3)["steps"]))
        before, after = figures(EDGES, LABELS), figures(EDGES + added, LABELS)
        gaps = [state["I"]["west"] - state["I"]["east"] for state in (before, after)]
        self.assertEqual(len(page.sentences), 3)
        further = gaps[0] / before["I"]["east"]
        self.assertIn(f"west is {further:.0%} further from everyone than east", page.sentences[0])
        self.assertIn(f"everyone {1 - after['R'] / before['R']:.0%} closer", page.sentences[2])
        self.assertIn(f"narrow the gap by {1 - gaps[1] / gaps[0]:.0%}", page.sentences[2])
        for group in ("east", "west"):
            shown = page.row("audit", group)
            self.assertAlmostEqual(number(shown[4]), before["I"][group], delta=0.051)
            self.assertAlmostEqual(number(shown[5]), after["I"][group], delta=0.051)
        for step, pair in enumerate(added, 1):
            shown = page.row("introductions", str(step))
            self.assertEqual(tuple(cell.split(" | ")[0] for cell in shown[1:3]), pair)
            reached = figures(EDGES + added[:step], LABELS)["I"]
            gap = reached["west"] - reached["east"]
            self.assertAlmostEqual(number(shown[-2]), gap, delta=0.051)
        heard = self.json("spread", "plan.yaml", "--trials", 200)
        for stage, cell in zip(("before", "after"), page.row("hearing", "west")[1:]):
            self.assertAlmostEqual(number(cell), 100 * heard[stage]["groups"]["west"], delta=0.051)

    def test_the_company(self):
        page = self.report(*BY_OFFICE, "--accept-rate", 0.5)
        self.assertIn("Remote is 43% further from everyone than Berlin", page.sentences[0])
        self.assertIn("beyond chance", page.sentences[1])
        self.assertIn("leave out 15 people", page.texts["summary"])
        self.assertNotRegex(page.texts["summary"], "includes all of|Other ways")
        self.assertTrue(page.row("settings", "Accept rate")[1].startswith("P = 0.5 |"))
        self.assertTrue(page.row("settings", "λ")[1].startswith("0.5 |"))
        for part in ("audit", "hearing"):
            offices = [row[0] for row in page.rows[part][1:5]]
            self.assertEqual(offices, ["Berlin", "London", "Lisbon", "Remote"])
        self.assertIn("only 50% are expected to", page.texts["summary"])
        self.assertEqual(page.row("audit", "department")[-1], "within chance")
        self.assertEqual(page.row("audit", "gender")[-1], "beyond chance, on 2 people")
        cut_off = self.json("measure", *BY_OFFICE)["graph"]["cut_off"]["groups"]
        for office, count in cut_off.items():
            self.assertEqual(number(page.row("cut-off", office)[2]), count)
        self.assertIn("Kept the largest connected component", page.texts["sources"])

    def test_what_a_gap_within_chance_would_hide(self):
        page = self.report(*COMPANY, "--group-by", "department", "-k", 1)
        self.assertIn("That is within chance", page.sentences[1])
        self.assertIn("That includes all of Legal.", page.texts["summary"])
        self.assertIn("beyond chance: seniority, office, tenure_years", page.texts["summary"])
        self.assertIn("Legal (6)", page.texts["network"])

    def test_who_is_behind_whichever_way_U_is_taken(self):
        self.write_graph(EDGES, {name: int(wing == "west") for name, wing in LABELS.items()})
        level = figures(EDGES, LABELS)["I"]
        page = self.report(*OFFICE, "--advantaged", 1, "--disadvantaged", 0, "-k", 1)
        said = f"Group 1 is {level['west'] / level['east'] - 1:.0%} further from everyone than "
        self.assertEqual(page.sentences[0].split("(U −")[0], said + "Group 0 ")
        U = number(page.sentences[0].split("(U")[1])
        self.assertAlmostEqual(U, level["east"] - level["west"], delta=0.051)
        self.assertIn("U is the I of Group 0 less that of Group 1.", page.texts["audit"])

    def test_chance_and_a_wider_gap_are_said(self):
        self.write_graph(EDGES, {name: "ab"[i % 2] for i, name in enumerate(LABELS)})
        self.assertIn("That is within chance", self.report(*OFFICE, "-k", 1).sentences[1])
        self.write_graph(EDGES, LABELS)
        self.write("east.csv", "ann,di\nbo,ed\ncy,ed\n")
        page = self.report(*OFFICE, "--add", "east.csv")
        self.assertIn(", but widen the gap by", page.sentences[2])
        self.assertIn("widens the gap when people are split by wing", page.texts["summary"])

    def test_a_gap_that_passes_to_another_group_is_named(self):
        edges = [(f"a{i}", f"a{j}") for i in range(5) for j in range(i)]
        edges += [("a0", "b0"), ("b0", "b1"), ("a1", "c0"), ("c0", "c1"), ("c1", "c2")]
        labels = {name: 3 * name[0] for edge in edges for name in edge}
        self.write_graph(edges, labels)
        self.write("one.csv", "a0,b1\n")
        self.assertNotIn("would then be", self.report(*OFFICE, "--add", "one.csv").sentences[2])
        self.write("two.csv", "a2,c2\na3,c1\n")
        page = self.report(*OFFICE, "--add", "two.csv")
        after = figures([*edges, ("a2", "c2"), ("a3", "c1")], labels)["I"]
        self.assertRegex(page.sentences[0], "^ccc is .* than aaa")
        behind = after["bbb"] / after["aaa"] - 1
        self.assertIn(f"; bbb would then be furthest, {behind:.0%} behind aaa.", page.sentences[2])

    def test_estimates_are_marked(self):
        self.fairlink("generate", "--nodes", 400, "--output", "big")
        big = ["big.edges.csv", "--groups", "big.groups.csv", "-k", 2, "--algorithm", "fast"]
        page = self.report(*big, "--solver", "iterative")
        self.assertRegex(page.sentences[0], r"is about .*\(U ~")
        self.assertIn("Figures marked ~ are estimates", page.texts["summary"])
        self.assertNotIn("~", self.report(*big, "--solver", "direct").texts["summary"])

    def test_without_groups_or_edges(self):
        page = self.report("edges.csv", "-k", 2)
        self.assertIn("no groups", page.sentences[0])
        self.assertNotRegex(page.source, r"\bnan\b|\binf\b|\(null\)")
        self.fairlink("measure", *OFFICE, "--save", "plan.yaml")
        page = self.report("plan.yaml")
        self.assertIn("no introductions", page.sentences[2])
        self.assertNotRegex(page.source, "With the plan|Budget")

    def test_half_hear_only_where_they_do(self):
        self.assertIn("about half hear", self.report(*OFFICE, "-k", 1).texts["hearing"])
        self.write_graph(EDGES + [(f"x{i}", f"y{i}") for i in range(9)], LABELS)
        page = self.report(*OFFICE, "-k", 1, "--everyone")
        self.assertNotIn("about half hear", page.texts["hearing"])

    def test_departures_and_bridges(self):
        self.write_graph(EDGES + [("kit", "lee")], dict(LABELS, kit="west", lee="east"))
        page = self.report(*OFFICE, "--everyone", "--without", "hal", "-k", 2)
        self.assertIn("Without hal,", page.texts["cut-off"])
        self.assertRegex(page.texts["cut-off"], "Brought in by the plan: .*kit")
        self.assertRegex(page.sentences[2], "^The plan's 2 introductions and 1 departure would")
        self.write_graph(EDGES, LABELS)
        page = self.report(*OFFICE, "--without", "jo", "-k", 1)
        self.assertIn("The gap rests on only 4 people in west.", page.texts["summary"])

    def test_an_interrupt_leaves_the_older_page(self):
        self.fairlink("generate", "--nodes", 3000, "--output", "big")
        self.write("r.html", "older")
        endless = ["big.edges.csv", "-k", 1, "--algorithm", "dp", "--trials", 1000000]
        terminal = self.terminal("report", *endless, "--output", "r.html")
        terminal.expect("Spreading news").process.send_signal(signal.SIGINT)
        self.assertEqual(terminal.ended(), -signal.SIGINT)
        self.assertEqual([page.read_text() for page in self.folder.glob("*r.html*")], ["older"])

    def test_a_search_that_stops_early_still_reports(self):
        self.write("offers.csv", "ann,jo\n")
        page = self.report(*OFFICE, "--candidates", "offers.csv", "-k", 2, status=1)
        self.assertIn("stopped early", page.texts["summary"])

    def test_refusals(self):
        self.refused(["report", *OFFICE], 2, "--output")
        self.refused(["report", *OFFICE, "--output", "r.pdf"], 2, ".html")
        self.write("ties", self.read("edges.csv"))
        self.refused(["report", "ties", "--output", "ties"], 1, "will not overwrite")
        self.refused(["report", "ties", "--output", "no/r.html"], 1, "make the folder")

    def test_text_stays_text(self):
        plain = self.report(*OFFICE, "-k", 14)
        page = self.report(*self.write_hostile())
        self.assertLessEqual(page.tags, plain.tags)
        self.assertLessEqual(page.attributes, plain.attributes)
        self.assertFalse(page.tags & {"script", "img", "link", "a"})
        self.assertNotRegex(page.source, "[\u202e\x1b]|_x00|url\\(|@import")
        for name in HOSTILE:
            self.assertIn(re.sub("[\u202e\x1b]", "\ufffd", name)[:90], page.texts["introductions"])


class Repeating(ReportCase):
    def assert_repeats(self, page, **how):
        Path(self.folder, "r.html").unlink()
        self.env["PATH"] = f"{Path(PROGRAM).parent}{os.pathsep}{self.env['PATH']}"
        self.call("bash", "-c", page.command, **how)
        self.assertEqual(Page(self.read("r.html")).undated(), page.undated())

    def test_from_a_graph_whatever_the_settings_file(self):
        odd = "-it's $HOME `id`\t\u202e*.csv"
        rows = [(*edge, 1 + i % 3, "a b") for i, edge in enumerate(EDGES)]
        self.write_rows(odd, [("source", "target", "how often", "kind"), *rows])
        self.write(SETTINGS, "version: 1\ndefaults: {lambda: 0.25, k: 3, max-per-node: 2}\n")
        page = self.report(
            *("./" + odd, "--groups=people.csv", "--weights=how often", "--where", "kind=a b"),
            *("--where", "how often>0", "--one-end", "wing=west|east", "--one-end", "ties<9"),
            *("--without", "jo", "--cross-group", "--advantaged", "west", "--chance", 0.4),
        )
        self.write(SETTINGS, "version: 1\ndefaults: {lambda: 0.9, k: 1}\n")
        self.assert_repeats(page)

    def test_to_a_target_and_from_a_pipe(self):
        ties = self.read("edges.csv")
        page = self.report("-", *OFFICE[1:], "--objective=gap", "--until-gap=20%", input=ties)
        self.assertIn("Target reached", page.texts["steps"])
        self.assert_repeats(page, input=ties)

    def test_from_a_plan(self):
        self.fairlink("suggest", *OFFICE, "-k", 2, "--save", "my plan.yaml")
        page = self.report("my plan.yaml", "--accept-rate", 0.5, "-k", 5)
        self.assertIn("2 introductions", page.sentences[2])
        self.assert_repeats(page)


class Anonymous(ReportCase):
    """Whatever must not be shown holds `zq`."""

    def plant(self, teams, seed=1):
        rng = random.Random(seed)
        labels = [label for label, size in teams.items() for _ in range(size)]
        ids = [f"zqid{i}" for i in range(len(labels))]
        edges = {tuple(sorted((u, rng.choice(ids[:i])))) for i, u in enumerate(ids) if i}
        edges |= {tuple(sorted(rng.sample(ids, 2))) for _ in ids}
        self.edges, self.labels = sorted(edges), dict(zip(ids, labels))
        extra = [("zqid0", "zqid0"), ("zqfar1", "zqfar2"), self.edges[0]]
        self.write_rows("zqties.csv", [("source", "target"), *self.edges, *extra])
        rows = [
            (u, f"Zqname{i} Berg", labels[i], f"team of ZQNAME{i % 2} berg", f"zq{i}@example.org")
            for i, u in enumerate(ids)
        ]
        rows.append(("zqnew", "Zqnew Hire", "zqalone", "", ""))
        self.write_rows("zqpeople.csv", [("id", "name", "team", "lead", "mail"), *rows])
        return ["zqties.csv", "--groups", "zqpeople.csv", "--group-by", "team"]

    def anonymous(self, *arguments, **how):
        self.fairlink(
            "report", *arguments, "--anonymous", "--trials=200", "--output", "zq.html", **how
        )
        page = Page(self.read("zq.html"))
        self.assertEqual(re.findall(r"(?i).{0,40}zq.{0,40}", page.source), [])
        return page

    def test_no_marker_is_left(self):
        graph = self.plant({"red": 14, "blue": 12, "zqsolo": 1, "zqfour": 4})
        rules = ["--one-end", "mail!=zq3@example.org", "--other-end", "id!=zqid4", "--cross-group"]
        how = [*rules, "--without", "Zqname9 Berg", "--where", "source!=zqnobody", "-k", 3]
        self.assertIn("zq", self.report(*graph, *how, "--save", "zqplan.yaml").texts["audit"])
        self.anonymous(*graph, *how, "--disadvantaged", "zqsolo")
        self.anonymous(*graph, "--everyone", "-k", 3)
        self.anonymous(*graph[:-1], "team; merge zqsolo|zqfour; ignore zqfour & zqsolo", "-k", 1)
        self.anonymous(*graph[:-1], "team; merge red|zqsolo; ignore zqfour", "-k", 1)
        self.anonymous("-", *graph[1:], "-k", 1, input=self.read("zqties.csv"))
        plan = yaml.safe_load(self.read("zqplan.yaml"))
        for decision in plan["decisions"]:
            decision["note"] = "zqnote"
        self.write("zqplan.yaml", yaml.safe_dump(plan, sort_keys=False))
        self.assertIn("zqnote", self.report("zqplan.yaml").texts["introductions"])
        formed = pairs(self.json("measure", "zqplan.yaml")["added"])[0]
        self.write("zqties.csv", self.read("zqties.csv") + ",".join(formed) + "\n")
        self.assertIn("1 of 3 planned", self.anonymous("zqplan.yaml").texts["introductions"])

    def test_groups_named_after_people_take_letters(self):
        graph = self.plant({"red": 14, "blue": 12})
        page = self.anonymous(*graph[:-1], "lead", "-k", 2)
        self.assertRegex(page.sentences[0], "^Group [AB] is .* than Group [AB]")
        by_mail = re.sub(r"team of ZQNAME(\d) berg", r"zq\1@example.org", self.read("zqpeople.csv"))
        self.write("zqpeople.csv", by_mail)
        self.assertIn("Group A", self.anonymous(*graph[:-1], "lead", "-k", 1).sentences[0])

    def test_a_map_names_no_one(self):
        graph = self.plant({"red": 400, "blue": 300, "zqsolo": 1})
        self.assertIn("too many people", self.anonymous(*graph, "-k", 1).texts["network"])
        self.assertIn("are communities", self.anonymous(graph[0], "-k", 1).texts["network"])

    def test_a_map_keeps_the_ends_of_crossed_labels(self):
        teams = {"Customer Support+Berlin": 400, "Customer Support+Lisbon": 300}
        drawn = self.anonymous(*self.plant(teams), "-k", 1).texts["network"]
        self.assertEqual([label for label in teams if label in drawn], list(teams))

    def shown_groups(self, page):
        rows = [[cell for cell in row if cell] for row in page.rows["audit"]]
        return {row[0]: row for row in rows if len(row) == 7 and row[1].isdigit()}

    def test_small_groups_cannot_be_worked_back(self):
        for small in ({"zqa": 2}, {"zqa": 4}, {"zqa": 1, "zqb": 3}, {"zqa": 2, "zqb": 3}):
            with self.subTest(small=small):
                graph = self.plant({"red": 14, "blue": 12, "green": 6, **small})
                page = self.anonymous(*graph, "-k", 2)
                shown = self.shown_groups(page)
                rest = len(self.labels) - sum(int(row[1]) for row in shown.values())
                self.assertEqual(rest, 5 if sum(small.values()) == 5 else 0)
                third = "green" if rest else "green and others"
                self.assertEqual(set(shown), {"red", "blue", third})
                right = figures(self.edges, self.labels)["I"]
                self.assertAlmostEqual(number(shown["red"][4]), right["red"], delta=0.051)
                self.assertNotIn("tenth", page.texts["hearing"])
                self.assertNotIn("cut-off", page.rows)

    def test_other_columns_give_no_mean_to_subtract(self):
        graph = [*self.plant({"red": 14, "blue": 12, "zqsolo": 1})[:-1], "lead", "-k", 1]
        self.assertIn("%", "".join(self.report(*graph).row("audit", "team")))
        self.assertNotIn("%", "".join(self.anonymous(*graph).row("audit", "team")))

    def test_the_cut_off_do_not_leave_a_few_alone_in_the_worst_tenth(self):
        graph = [*self.plant({"red": 30, "blue": 30}), "-k", 1]
        self.assertIn("tenth", self.anonymous(*graph).texts["hearing"])
        self.assertNotIn("tenth", self.anonymous(*graph, "--everyone").texts["hearing"])

    def test_only_small_groups(self):
        page = self.anonymous(*self.plant({"zqa": 4, "zqb": 4}), "-k", 1)
        self.assertIn("too small to compare", page.sentences[0])
        self.write_graph(EDGES[:4], {})
        self.refused(["report", "edges.csv", "-k1", "--anonymous", "--output=r.html"], 1, "least 5")


if __name__ == "__main__":
    unittest.main()
