"""When memory runs out, the explorer says so, and the plan is kept."""

import os
import random
import re
import shutil
import unittest

from explorer import ExplorerCase
from harness import pairs

TRIALS = int(os.environ.get("FAIRLINK_ALLOCATION_TRIALS", 40))
SCRIPT = [
    "accept",
    "screen first",
    "view hull",
    "screen -",
    "accept",
    "view nodes",
    "view graph",
    "compare dp",
    "export plots.svg",
    "adopt dp",
    "undo",
    "note kept",
    "save plan.yaml",
]


class Memory(ExplorerCase):
    def test_whichever_allocation_fails(self):
        self.env["FAIL_ALLOCATION"] = "0"
        count = int(re.search(r"allocations: (\d+)", self.play(*SCRIPT).stderr)[1])
        first = self.suggested(1)
        kept = 0
        for number in random.Random(1).sample(range(1, count + 1), min(TRIALS, count)):
            with self.subTest(allocation=number):
                shutil.rmtree(self.folder / "home", ignore_errors=True)
                (self.folder / "first").unlink(missing_ok=True)
                self.env["FAIL_ALLOCATION"] = str(number)
                done = self.play(*SCRIPT, status=None)
                self.env["FAIL_ALLOCATION"] = "0"
                self.assertIn(done.returncode, (0, 1), done.stderr)
                self.assertNotRegex(done.stderr, "Sanitizer|runtime error")
                if done.returncode:
                    self.assertIn("memory", done.stderr)
                if done.returncode and (self.folder / "first").exists():
                    self.assertIn("saved in", done.stderr)
                    saved = re.search(r"saved in (.*)", done.stderr)[1]
                    added = pairs(self.json("measure", saved)["added"])
                    self.assertTrue(added[:1] == first or len(added) == 10, added)
                    kept += 1
        self.assertGreater(kept, 0)

    def test_what_will_not_fit_offers_fast(self):
        graph = self.generated(50000)
        self.env.update(FAIRLINK_MEMORY_MB="600", FAIL_ALLOCATION="-1")
        terminal = self.terminal(*graph, "--algorithm", "exact", "--epsilon", 0.7)
        terminal.expect("Not enough memory", "needs", "Use Fast").send("\r")
        terminal.expect("Runners-up", "[Fast]").send("a").expect("edge 2 of 10")
        terminal.send("m").expect("Exact would take about", "[Fast]")
        terminal.send("m").expect("MB is free", "Runners-up", "[Fast]", "edge 2 of 10")


if __name__ == "__main__":
    unittest.main()
