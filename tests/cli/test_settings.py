"""The user's settings file, as the commands read it."""

import unittest

from harness import OFFICE, SETTINGS, Case


class SettingsFile(Case):
    def test_it_gives_defaults_and_flags_win(self):
        self.write(SETTINGS, "version: 1\ndefaults: {k: 2, lambda: 0.25, cross-group: true}\n")
        told = self.json("suggest", *OFFICE, "--lambda", 1, "--cross-group=off")["settings"]
        self.assertEqual((told["k"], told["lambda"], told["cross_group"]), (2, 1, False))

    def test_a_saved_plan_keeps_its_own_settings(self):
        self.fairlink("suggest", *OFFICE, "-k", 3, "--save", "plan.yaml")
        self.write(SETTINGS, "defaults: {k: 5}\n")
        self.assertEqual(self.json("suggest", "plan.yaml")["settings"]["k"], 3)

    def test_it_follows_xdg_and_may_be_empty(self):
        self.write(SETTINGS, "# nothing yet\n")
        self.assertEqual(self.json("measure", *OFFICE)["settings"]["k"], 10)
        self.write("xdg/fairlink/settings.yaml", "defaults:\n  k: 4\n")
        self.env["XDG_CONFIG_HOME"] = str(self.folder / "xdg")
        self.assertEqual(self.json("measure", *OFFICE)["settings"]["k"], 4)

    def test_a_mistake_names_its_file_line_and_key(self):
        for text, phrase in [
            ("ascii: true\ndefaults:\n  lambda: 7\n", "line 3: lambda"),
            ("defaults:\n  lamda: 0\n", "line 2: lamda: unknown key"),
            ("ascii: true\nmouse: maybe\n", "line 2: mouse"),
            ("ascii: true\n\nascii: false\n", "line 3: ascii: already given on line 1"),
            ("theme: [a]\n", "line 1: theme"),
            ("keys: 3\n", "line 1: keys"),
            ("threads: -1\n", "line 1: threads"),
            ("version: 2\nnovelty: 1\n", "line 1: version"),
            ("ascii: true\n\ttheme: x\n", "line 2: not valid YAML"),
            ("ascii: true\n---\nmouse: true\n", "line 2: a second"),
        ]:
            with self.subTest(text):
                self.write(SETTINGS, text)
                self.refused(["measure", *OFFICE], 1, "settings.yaml, " + phrase)


if __name__ == "__main__":
    unittest.main()
