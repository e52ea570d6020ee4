"""Help, and mistakes on the command line."""

import re
import unittest

from harness import OFFICE, SETTINGS, Case


class Usage(Case):
    def test_bad_usage_exits_2_and_names_the_way_out(self):
        for arguments, phrase in [
            (["suggest"], "needs a graph"),
            (["suggest", *OFFICE, "--lamda", 1], "did you mean --lambda?"),
            (["suggest", *OFFICE, "-lambda", 1], "did you mean --lambda?"),
            (["suggest", *OFFICE, "--lambda"], "needs a value"),
            (["suggest", "edges.csv", "--groups", "--quiet"], "needs a value"),
            (["suggest", *OFFICE, "--lambda", 1.5], "lambda"),
            (["suggest", *OFFICE, "--lambda", "nan"], "lambda"),
            (["suggest", *OFFICE, "--lambda", "0,1"], "lambda"),
            (["suggest", *OFFICE, "--epsilon", 0], "epsilon"),
            (["suggest", *OFFICE, "-k", -1], "-1"),
            (["suggest", *OFFICE, "--threads", "many"], "whole number"),
            (["suggest", *OFFICE, "--algorithm", "best"], "gradient"),
            (["suggest", *OFFICE, "--format", "xml"], "table, csv, json"),
            (["suggest", *OFFICE, "--nodes", 3], "not an option of suggest"),
            (["suggest", "edges.csv", "people.csv"], "--groups people.csv"),
            (["suggest", "edges.csv", "--weights", "cost"], "--weights=cost"),
            ([*OFFICE, "--format", "csv"], "belongs to fairlink suggest"),
            (["sugest", "edges.csv"], "fairlink suggest"),
            (["edges.csv", "measure"], "fairlink measure"),
            (["compare", *OFFICE, "--lambda", "0,,1"], "lambda"),
            (["generate", "--nodes", 10], "--output"),
            (["generate", "--nodes", 10, "--output", "t", "--minority", 2], "0 to 1"),
        ]:
            with self.subTest(arguments):
                self.refused(arguments, 2, phrase, "--help")

    def test_bad_input_exits_1(self):
        self.write("empty.csv", "")
        self.write("strangers.csv", "id,wing\nx,east\ny,west\n")
        for arguments in (
            ["missing.csv"],
            ["empty.csv"],
            ["edges.csv", "--groups", "strangers.csv"],
        ):
            self.refused(["suggest", *arguments], 1, arguments[-1])

    def test_help_and_version_need_nothing_else(self):
        self.write(SETTINGS, "[")
        everything, own = self.fairlink("--help").stdout, self.fairlink("generate", "-h").stdout
        self.assertLess(max(map(len, everything.splitlines())), 80)
        self.assertIn("--homophily", own)
        self.assertNotIn("--lambda", own)
        self.assertRegex(self.fairlink("--version").stdout, r"^fairlink \d+\.\d+\.\d+\n$")

    def test_every_setting_has_a_flag(self):
        self.fairlink("measure", *OFFICE, "--save", "plan.yaml")
        section = self.read("plan.yaml").split("settings:\n")[1].split("decisions:")[0]
        settings = re.findall(r"  (\S+): (\S+)", section)
        self.assertGreaterEqual(len(settings), 12)
        self.fairlink("measure", *OFFICE, *(f"--{name}={value}" for name, value in settings))

    def test_a_file_may_be_named_like_an_option(self):
        self.write("-edges.csv", self.read("edges.csv"))
        self.assertIn("10 nodes", self.fairlink("measure", "--", "-edges.csv").stdout)


if __name__ == "__main__":
    unittest.main()
