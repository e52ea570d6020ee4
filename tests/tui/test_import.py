"""The import screen: answering a doubt, changing roles, and reading again under a plan."""

import itertools
import unittest

import yaml
from explorer import ExplorerCase
from harness import EDGES, LABELS, figures

DOWN, ESCAPE = "\x1bOB", "\x1b"


class Import(ExplorerCase):
    def write_survey(self):
        """Every pair, with the office's ties in the second of two columns."""
        names = list(LABELS)
        rows = [
            (a, b, int(names.index(b) == names.index(a) + 1), int((a, b) in EDGES))
            for a, b in itertools.permutations(names, 2)
        ]
        self.write_rows("edges.csv", [("ego", "alter", "advice", "lunch"), *rows])

    def test_a_doubt_is_answered_and_the_plan_keeps_the_answer(self):
        self.write_survey()
        terminal = self.terminal("edges.csv", "--groups", "people.csv")
        terminal.expect("may say which rows are ties", "Gives 10 nodes and 9 edges")
        self.assertNotIn("--", terminal.text())
        terminal.send(DOWN)
        terminal.expect("Gives 10 nodes and 12 edges")
        terminal.send("\r")
        terminal.expect("2 groups by wing")
        terminal.send("a:save plan.yaml\r")
        terminal.expect("Saved")
        plan = yaml.safe_load(self.read("plan.yaml"))
        self.assertEqual((plan["graph"]["tie-column"], plan["graph"]["edges"]), ("lunch", 12))

    def test_leaving_a_doubt_leads_to_the_files(self):
        self.write_survey()
        terminal = self.terminal("edges.csv")
        terminal.expect("Gives 10 nodes")
        terminal.send(ESCAPE)
        terminal.expect("karate")

    def test_a_script_gets_the_question_as_a_command_does(self):
        self.write_survey()
        asked = self.play(status=1).stderr
        self.assertRegex(asked, r"\n  --.*--tie-column lunch +10 nodes, 12 edges")

    def test_weights_are_switched_on_under_a_plan(self):
        weighted = [(*edge, 1 + i % 3) for i, edge in enumerate(EDGES)]
        self.write_graph(weighted, LABELS)
        self.play("set lambda 0.8", "link ann jo", "reject", "press I w Enter", "save plan.yaml")
        plan = yaml.safe_load(self.read("plan.yaml"))
        self.assertEqual([step["action"] for step in plan["decisions"]], ["link", "reject"])
        self.assertEqual((plan["graph"]["weights"], plan["settings"]["lambda"]), (True, 0.8))
        right = figures([*weighted, ("ann", "jo", 1)], LABELS)
        self.assertAlmostEqual(plan["outcome"]["R"], right["R"])

    def test_roles_change_the_counts(self):
        self.write_rows("edges.csv", [("from", "to", "cc"), *((*edge, "jo") for edge in EDGES)])
        plain, both, moved = self.screens(
            "import", "screen", "press Right Right t", "screen", "press Left t", "screen"
        )
        self.assert_shows(plain, "Gives 10 nodes and 12 edges", "shape edges")
        self.assert_shows(both, "Gives 10 nodes and 19 edges", "shape roster")
        self.assert_shows(moved, "Gives 9 nodes and 8 edges")
        self.assertRegex(moved, r"source +· +target *│\n│ from +to +cc")

    def test_a_decision_outlasts_a_filter_that_hides_its_people(self):
        rows = [(*edge, "far" if "jo" in edge else "near") for edge in EDGES]
        self.write_rows("edges.csv", [("from", "to", "kind"), *rows])
        narrow = ["link ann jo", "import where kind=near", "import read"]
        self.assert_shows(self.screen(*narrow, "view history"), "dormant")
        self.assertEqual(self.edges(*narrow, "import where", "import read"), [("ann", "jo")])

    def test_a_reading_that_fails_is_not_taken(self):
        screen = self.screen("import where source=nobody")
        self.assert_shows(screen, "Gives no graph", "No row meets")
        self.fails(["import where source=nobody", "import read"], "gives no graph")
        self.fails(["import role source"], "I opens it")


if __name__ == "__main__":
    unittest.main()
