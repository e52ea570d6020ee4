"""Whichever allocation fails, the program says so or does without; it never crashes or misleads."""

import os
import random
import re
import unittest

from harness import OFFICE, Case, pairs

# Set it higher to try every allocation.
TRIALS = int(os.environ.get("FAIRLINK_ALLOCATION_TRIALS", 40))

# Output from a leaner method, which says so.
DIFFERS = r"R_error|95% interval|~|picked Fast"


def without_times(table):
    return re.sub(r" +([\d.]+ m?s|time)$", "", table, flags=re.MULTILINE)


class FailedAllocations(Case):
    def each_failure(self, *arguments):
        """Yields the run with no failure, beside each run with one."""
        self.env["FAIL_ALLOCATION"] = "0"
        whole = self.fairlink(*arguments, "--threads", 1)
        count = int(re.search(r"allocations: (\d+)", whole.stderr)[1])
        for number in sorted(random.Random(1).sample(range(1, count + 1), min(TRIALS, count))):
            self.env["FAIL_ALLOCATION"] = str(number)
            done = self.fairlink(*arguments, "--threads", 1, status=None)
            self.env["FAIL_ALLOCATION"] = "0"
            yield number, whole, done

    def check(self, *arguments):
        refused = 0
        for number, whole, done in self.each_failure(*arguments):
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

    def test_continuing_a_plan(self):
        self.write("offers.csv", "ann,jo\nbo,ida\ncy,hal\n")
        self.fairlink(
            "suggest", *OFFICE, "-k", 2, "--candidates", "offers.csv", "--save", "plan.yaml"
        )
        self.check("suggest", "plan.yaml", "-k", 3, "--save", "next.yaml", "--format", "csv")

    def test_compare(self):
        self.check(
            "compare", *OFFICE, "-k", 2, "--algorithm", "all,optimum-u", "--svg", "plots.svg"
        )

    def test_a_run_that_runs_out_of_memory_saves_what_it_found(self):
        saved = 0
        for _, whole, done in self.each_failure(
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
