"""The explorer writes the command's report."""

import unittest

from explorer import ExplorerCase
from report_page import Page


class Report(ExplorerCase):
    def page(self, name):
        return Page(self.read(name))

    def assert_repeats(self, command):
        page = self.page("r.html")
        self.assertEqual(page.command, f"fairlink report {command} --output r.html")
        self.fairlink(*page.command.split()[1:])
        self.assertEqual(self.page("r.html").undated(), page.undated())

    def test_it_is_what_its_command_gives(self):
        self.play("accept", "note met at <lunch>", "accept", "save p.yaml", "export r.html")
        self.assertIn("met at <lunch>", self.page("r.html").texts["introductions"])
        self.assert_repeats("p.yaml")

    def test_it_takes_the_chosen_chance(self):
        self.play("accept", "chance 0.8", "save p.yaml", "report r.html")
        self.assertIn("chance c = 0.8.", self.page("r.html").texts["hearing"])
        self.assert_repeats("p.yaml --chance 0.8")

    def test_flags_are_repeated_until_the_plan_holds_them(self):
        self.play("accept", "save p.yaml")
        flagged = ["p.yaml", "--lambda", "0.9", "--without", "hal"]
        self.play("report r.html", graph=flagged)
        self.assert_repeats(" ".join(flagged))
        self.play("save p.yaml", "report r.html", graph=flagged)
        self.assert_repeats("p.yaml")

    def test_an_unsaved_plan_says_so(self):
        screen = self.screen("save p.yaml", "accept", "report")
        self.assert_shows(screen, "Wrote the report to edges.report.html")
        self.assertIn("was not saved as it stands", self.page("edges.report.html").texts["repeat"])

    def test_statuses(self):
        (a, b), (c, d) = self.suggested(2)
        statuses = [f"status declined {a} {b}", f"status formed {c} {d}"]
        self.play("accept", "accept", *statuses, "report")
        rows = self.page("edges.report.html").rows["introductions"][1:]
        self.assertEqual([(row[0], row[-1]) for row in rows], [("1", "formed"), ("", "declined")])

    def test_anonymous_leaves_the_plan_as_it_was(self):
        self.write("people.csv", self.read("people.csv").replace("jo,west", "jo,north"))
        self.play("accept", "save before.yaml", "report anonymous", "save after.yaml")
        self.assertEqual(self.read("after.yaml"), self.read("before.yaml"))
        self.assertNotRegex(self.read("edges.anonymous.html"), r"\b(jo|ann|north)\b|\.csv|\.yaml")

    def test_names_do_not_go_into_a_file_called_anonymous(self):
        for command in ("report anonymous.html", "export edges.anonymous.html"):
            self.fails([command], "would hold names")
        self.assertEqual(list(self.folder.glob("*.html")), [])

    def test_another_format_is_refused(self):
        self.fails(["report r.pdf"], ".html")


if __name__ == "__main__":
    unittest.main()
