"""The explorer writes the command's report."""

import unittest

from explorer import ExplorerCase
from report_page import Page


class Report(ExplorerCase):
    def page(self, name):
        return Page(self.read(name))

    def test_it_is_what_its_command_gives(self):
        self.play("accept", "note met at <lunch>", "accept", "save p.yaml", "export r.html")
        page = self.page("r.html")
        self.assertIn("met at <lunch>", page.texts["introductions"])
        self.assertEqual(page.command, "fairlink report p.yaml --output r.html")
        self.fairlink(*page.command.split()[1:])
        self.assertEqual(self.page("r.html").undated(), page.undated())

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

    def test_esc_cancels_it(self):
        terminal = self.terminal(*self.generated(8000)).expect("Runners-up")
        terminal.send(":report big.html\r").expect("preading news")
        terminal.send("\x1b").expect("Cancelled")
        self.assertEqual(list(self.folder.glob("big.html*")), [])


if __name__ == "__main__":
    unittest.main()
