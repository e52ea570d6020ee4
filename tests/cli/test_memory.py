"""Whichever allocation fails, the program says so or does without; it never crashes or misleads."""

import re
import unittest

from allocations import each_failure, trials
from harness import EDGES, LABELS, OFFICE, Case, pairs

TRIALS = trials(40)

# Output from a leaner method, which says so.
DIFFERS = r"R_error|95% interval|~|picked Fast|not tried here|no memory"


def without_times(table):
    return re.sub(r" +([\d.]+ m?s|time)$", "", table, flags=re.MULTILINE)


class FailedAllocations(Case):
    def check(self, *arguments):
        refused = 0
        for number, whole, done in each_failure(self, TRIALS, *arguments):
            with self.subTest(allocation=number):
                self.assertNotRegex(done.stderr, "Sanitizer|runtime error")
                if done.returncode:
                    self.assertEqual(done.returncode, 1, done.stderr)
                    self.assertRegex(done.stderr, "fairlink: .*memory")
                    refused += 1
                elif not re.search(DIFFERS, done.stdout + done.stderr):
                    self.assertEqual(without_times(done.stdout), without_times(whole.stdout))
        self.assertGreater(refused, 0)

    def test_suggest(self):
        self.check(
            "suggest",
            *OFFICE,
            "-k",
            2,
            "--accept-rate",
            0.5,
            "--max-hops",
            3,
            "--inspect",
            "--export",
            "more.graphml",
            "--hull-svg",
            "hull.svg"
        )

    def test_exact_on_a_graph_large_enough_for_selected_squares(self):
        self.write_graph([(f"n{i // 3}", f"n{i}") for i in range(1, 400)], {"n1": "a", "n2": "b"})
        self.write("new.csv", "n7,n300\n")
        self.fairlink("measure", *OFFICE, "--add", "new.csv", "--save", "plan.yaml")
        self.check("suggest", "plan.yaml", "-k", 2, "--algorithm", "exact", "--format", "csv")

    def test_the_iterative_solver(self):
        self.fairlink("generate", "--nodes", 300, "--output", "town")
        self.check("suggest", "town.edges.csv", "--solver", "iterative", "-k", 2, "--format", "csv")

    def test_continuing_a_plan(self):
        self.write("offers.csv", "ann,jo\nbo,ida\ncy,hal\n")
        self.fairlink(
            "suggest", *OFFICE, "-k", 2, "--candidates", "offers.csv", "--save", "plan.yaml"
        )
        self.check("suggest", "plan.yaml", "-k", 3, "--save", "next.yaml", "--format", "csv")

    def test_bridges_departures_and_dormant_decisions(self):
        self.write_graph(EDGES + [("kit", "lee")], dict(LABELS, kit="west", mo="east", nat="west"))
        self.write("mine.csv", "ann,nat\nkit,mo\n")
        self.fairlink("measure", *OFFICE, "--everyone", "--add", "mine.csv", "--save", "plan.yaml")
        self.write_graph(EDGES + [("kit", "lee")], dict(LABELS, kit="west", mo="east"))
        for algorithm in ("exact", "fast"):
            how = ["--algorithm", algorithm, "--without", "hal", "--export", "more.gml"]
            self.check("suggest", "plan.yaml", "-k", 6, *how, "--save", "next.yaml")

    def test_rules_on_people(self):
        rules = ["--one-end=wing=west", "--other-end=ties>1", "--different=wing", "--capacity=ties"]
        self.fairlink("suggest", *OFFICE, *rules, "--max-per-end=1,2", "-k", 1, "--save", "a.yaml")
        for how in (["--min-shared=1", "-k", 1], ["--algorithm=fast", "--until-gap=50%"]):
            self.check("suggest", *OFFICE, "--rules-from", "a.yaml", *how)

    def test_compare(self):
        self.check(
            "compare", *OFFICE, "-k", 2, "--algorithm", "all,optimum-u", "--svg", "plots.svg"
        )

    def test_audit(self):
        self.write("new.csv", "ann,jo\n")
        grouping = "wing+communities; merge east+1|west+2"
        self.check("audit", *OFFICE, "--add", "new.csv", "--without", "ida", "--group-by", grouping)

    def test_spread(self):
        self.write("new.csv", "ann,jo\n")
        self.check("spread", *OFFICE, "--add", "new.csv", "--trials", 20, "--svg", "plots.svg")

    def test_report(self):
        self.write_graph(EDGES, dict(LABELS, jo="north"))
        for how in ("--without=ida", "--anonymous"):
            self.check("report", *OFFICE, "-k", 1, how, "--trials", 20, "--output", "-")

    def test_a_run_that_runs_out_of_memory_saves_what_it_found(self):
        saved = 0
        for _, whole, done in each_failure(
            self,
            TRIALS,
            "suggest",
            *OFFICE,
            "-k",
            20,
            "--algorithm",
            "fast",
            "--save",
            "plan.yaml",
            "--format",
            "csv"
        ):
            stopped = re.search(r"stopped after (\d+) of 20 edges: out of memory", done.stderr)
            if stopped:
                found = [tuple(line.split(",")[:2]) for line in whole.stdout.splitlines()[1:]]
                self.assertEqual(
                    pairs(self.json("measure", "plan.yaml")["added"]), found[: int(stopped[1])]
                )
                saved += 1
        self.assertGreater(saved, 0)


if __name__ == "__main__":
    unittest.main()
