"""What writing a file keeps, and YAML as people edit it by hand."""

import os
import re
import unittest

from harness import OFFICE, SETTINGS, Case

SUGGEST = ["suggest", *OFFICE, "-k", 2, "-q"]


class Writing(Case):
    def test_a_descriptor_is_appended_to_by_any_of_its_names(self):
        os.symlink("/dev/stdout", self.folder / "alias")
        for name in ("/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "alias", "log"):
            for option, mark in (("--svg", "</svg>"), ("--save", "outcome:")):
                self.write("log", "earlier\n")
                with open(self.folder / "log", "a") as log:
                    self.fairlink(*SUGGEST, option, name, "--format", "csv", stdout=log)
                self.assertRegex(self.read("log"), f"(?s)^earlier\n.*{mark}.*\nsource,")

    def test_other_descriptors(self):
        self.write("log", "earlier\n")
        with open(self.folder / "log", "a") as log:
            self.fairlink(*SUGGEST, "--svg", f"/dev/fd/{log.fileno()}", pass_fds=[log.fileno()])
        with open(self.folder / "log") as log:
            told = self.fairlink(*SUGGEST, "--svg", "/dev/stdin", stdin=log, status=1).stderr
        self.assertIn("not open for writing", told)
        self.assertRegex(self.read("log"), "(?s)^earlier\n.*</svg>")

    def test_a_dangling_link_is_followed(self):
        (self.folder / "deep/down").mkdir(parents=True)
        os.symlink("down/plan.yaml", self.folder / "deep/second")
        os.symlink("deep/second", self.folder / "first")
        self.fairlink(*SUGGEST, "--save", "first")
        self.assertTrue((self.folder / "first").is_symlink())
        self.fairlink("measure", "deep/down/plan.yaml")
        os.symlink("loop", self.folder / "loop")
        self.fairlink(*SUGGEST, "--svg", "loop", status=1)
        self.assertTrue((self.folder / "loop").is_symlink())

    def test_the_longest_names(self):
        for name in ("p" * 249, "p" * 255, "山" * 85):
            self.fairlink(*SUGGEST, "--save", name)
            self.fairlink("suggest", name, "-k", 3, "--save", name)
            self.assertEqual(self.read(name).count("action: accept"), 3)

    def test_hard_links_and_permissions_stay(self):
        for twin in (None, "twin"):
            self.write("plan", "longer than any plan\n" * 1000)
            os.chmod(self.folder / "plan", 0o640)
            if twin:
                os.link(self.folder / "plan", self.folder / twin)
            self.fairlink(*SUGGEST, "--save", "plan")
            self.fairlink("measure", twin or "plan")
            self.assertEqual(os.stat(self.folder / "plan").st_mode & 0o777, 0o640)
            self.assertEqual(list(self.folder.glob("*.tmp")), [])

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_owner_and_group_stay(self):
        self.write("plan", "old")
        os.chown(self.folder / "plan", 1234, 5678)
        self.fairlink(*SUGGEST, "--save", "plan")
        facts = os.stat(self.folder / "plan")
        self.assertEqual((facts.st_uid, facts.st_gid), (1234, 5678))


class EditedYaml(Case):
    def test_a_fault_is_named_in_plain_words_with_its_line(self):
        self.write(SETTINGS, "")
        for text, line, cause in [
            (b"defaults:\n\tk: 2\n", 2, "indented with a tab"),
            (b"defaults:\n  k: 2\n \tseed: 2\n", 3, "indented with a tab"),
            ("defaults:\n\u00a0\u00a0k: 2\n".encode(), 2, "no-break space"),
            ("ascii: no\n# café\nmouse: no\n".encode("cp1252"), 2, "not UTF-8"),
            ("ascii: no\n".encode("utf-16-le"), 1, "UTF-16"),
            ("ascii: no\n".encode("utf-32"), 1, "UTF-32"),
            (b"ascii: no\nmouse: \x1b\n", 2, "U+001B"),
            (b'ascii: no\ntheme: "light\nmouse: no\n\n', 2, "never closed"),
            (b'theme: "C:\\Users\\me"\n', 1, "backslash"),
            (b"ascii: no\nmouse no\ntheme: light\n", 2, "needs a colon"),
            (b"ascii: no\n  mouse: no\n", 2, "line the key up"),
            (b"defaults:\n    k: 2\n  seed: 1\n", 3, "not indented like"),
            (b"keys:\n  undo: [a, b\n  redo: c\n", 2, "or its ]"),
            (b"keys:\n  undo: @\n", 2, "needs quotes"),
            (b"ascii: no\nASCII: yes\n", 2, "already given on line 1"),
        ]:
            with self.subTest(text):
                (self.folder / SETTINGS).write_bytes(text)
                self.refused(["measure", *OFFICE], 1, f"settings.yaml, line {line}: ", cause)

    def test_a_plan_may_be_in_any_case(self):
        self.fairlink(*SUGGEST, "--save", "plan")
        keywords = r"[\w-]+:|fairlink-plan|accept|exact|paper|auto"
        self.write("loud", re.sub(keywords, lambda word: word[0].upper(), self.read("plan")))
        self.assertIn("ACTION: ACCEPT", self.read("loud"))
        self.assertEqual(self.json("measure", "loud"), self.json("measure", "plan"))

    def test_themes_and_settings_may_be_in_any_case(self):
        self.write("script", "screen shown\nquit\n")
        self.write("own.yaml", "Background: Black\nSTYLES: {Title: Bright-Red BOLD}\n")
        for theme in ("Light", "own.yaml"):
            self.write(SETTINGS, f"Theme: {theme}\nKeys: {{Accept: F7}}\n")
            self.fairlink(*OFFICE, "--script", "script")
            self.assertIn("F7", self.read("shown"))
        self.write(SETTINGS, "mouse: no\ntheme: lihgt\n")
        self.refused([*OFFICE, "--script", "script"], 1, "settings.yaml, line 2: theme: there is")


class DirectionMarks(Case):
    def test_none_is_shown_raw(self):
        marks = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
        names = [f"a{mark}z" for mark in marks]
        self.write_graph(list(zip(names, names[1:])), dict(zip(names, ["x\u200fx", "y"] * 6)))
        self.write("script", "view nodes\nscreen shown\nquit\n")
        self.fairlink(*OFFICE, "--script", "script")
        table = self.fairlink("suggest", *OFFICE).stdout
        for shown in (self.read("shown"), table):
            self.assertIn("a\ufffdz", shown)
            self.assertNotRegex(shown, f"[{marks}]")
        escaped = self.fairlink("suggest", *OFFICE, "--format", "json").stdout
        self.assertIn("x\\u200Fx", escaped)
        self.assertNotRegex(escaped, f"[{marks}]")


if __name__ == "__main__":
    unittest.main()
