"""Themes and key bindings."""

import re
import unittest

from explorer import ExplorerCase
from harness import OFFICE, SOURCE

CONFIG = "home/.config/fairlink/"


class Themes(ExplorerCase):
    def test_each_shipped_theme_switches_live(self):
        names = sorted(path.stem for path in (SOURCE / "themes").glob("*.yaml"))
        self.assertLessEqual(
            {"default", "dark", "light", "colour-blind-safe", "monochrome"}, set(names)
        )
        terminal = self.explore("--theme", names[-1]).send("3").expect(" added ")
        looks = {}
        for name in names:
            terminal.send("t").expect(f"Theme: {name}", "╭ Graph", "q quit").rest()
            dotted = bool(re.search("[\u2800-\u28ff]", terminal.text()))
            looks[name] = (frozenset((cell.fg, cell.bg) for cell in terminal.cells()), dotted)
        self.assertEqual(len(set(looks.values())), len(names))
        self.assertEqual(looks["monochrome"], ({("default", "default")}, False))
        self.assertEqual([name for name in names if looks[name][1]], ["braille"])

    def test_a_users_theme_and_flags_win(self):
        self.write(CONFIG + "themes/mine.yaml", 'styles:\n  key: "bold #ff00ff"\n')
        self.write(CONFIG + "settings.yaml", "theme: mine\n")
        self.assertIn("ff00ff", {cell.fg for cell in self.explore().cells()})
        self.assertNotIn("ff00ff", {cell.fg for cell in self.explore("--theme", "default").cells()})

    def test_a_mistake_names_its_file_line_and_key(self):
        for text, *phrases in [
            ("version: 1\nstyles:\n  key: blod\n", "line 3", "key", "blod"),
            ("styles:\n  text: red\n  tilte: red\n", "line 3", "tilte"),
            ("styles:\n  good: #00ff00\n", "line 2", "good", "quotes"),
            ("\ngroups: [red, 256]\n", "line 2", "groups", "256"),
            ("version: 2\n", "line 1", "version"),
        ]:
            with self.subTest(text):
                self.write(CONFIG + "themes/mine.yaml", text)
                self.fails([], "mine.yaml", *phrases, options=["--theme", "mine"])
                self.fails(["set theme mine"], "mine.yaml", *phrases)
        self.refused([*OFFICE, "--theme", "absent"], 1, "no theme 'absent'", "monochrome")


class Keys(ExplorerCase):
    def test_bindings_replace_the_keys_in_use_and_on_show(self):
        self.write(
            CONFIG + "settings.yaml",
            "keys:\n  accept: [y, F5]\n  try: Ctrl-T\n  set lambda 0.25: r\n",
        )
        self.assertEqual(self.edges("press y a F5"), self.suggested(2))
        self.assert_shows(self.screen("press r"), "y accept", ":reject reject", "λ 0.25")
        self.assert_shows(self.screen("press Ctrl-T"), ":try A B")

    def test_a_mistake_names_its_file_line_and_key(self):
        for text, *phrases in [
            ("keys:\n  undo: z\n  acept: y\n", "line 3", "acept", "not a command"),
            ("keys:\n  accept: [y, Hyper-Q]\n", "line 2", "accept", "Hyper-Q"),
            ("keys:\n  quit: Ctrl-C\n", "line 2", "quit", "terminal"),
        ]:
            with self.subTest(text):
                self.write(CONFIG + "settings.yaml", text)
                self.fails([], "settings.yaml", *phrases)

    def test_the_line_edits_recalls_and_completes(self):
        self.assert_shows(self.screen("press : s e t Space a l Tab g Tab Enter"), "[Gradient]")
        self.assert_shows(
            self.screen("press : k Space 7 Enter : Up Left 2 End 9 Backspace Enter"), "of 27"
        )
        self.assert_shows(self.screen("press : o p e n Space p e Tab"), ":open people.csv")


if __name__ == "__main__":
    unittest.main()
