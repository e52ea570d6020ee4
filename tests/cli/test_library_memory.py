"""An allocation that fails inside a library gives a message, and never a wrong graph."""

import json
import os
import sys
import unittest

from allocations import allocations, each_failure, trials
from harness import OFFICE, Case

sys.path.append(os.path.join(os.path.dirname(__file__), "../tui"))
from explorer import ExplorerCase  # noqa: E402

FAILING = os.path.abspath(sys.argv.pop(1))
TRIALS = trials(50)


class Commands(Case):
    def check(self, library, *arguments, most=TRIALS):
        arguments = (*arguments, "--quiet", "--format", "json")
        self.env.update(LD_PRELOAD=FAILING, FAIL_LIBRARY=library)
        refused = 0
        for number, whole, done in each_failure(self, most, *arguments):
            with self.subTest(allocation=number):
                if done.returncode:
                    self.assertEqual(done.returncode, 1)
                    self.assertRegex(done.stderr, r"\A(fairlink: .*out of memory\n)+\Z")
                    refused += 1
                else:
                    self.assertEqual((done.stdout, done.stderr), (whole.stdout, ""))
        self.assertGreater(refused, 0)

    def test_libxml2_cannot_cut_a_graph_short(self):
        self.fairlink("generate", "--nodes", 1500, "--output", "big")
        self.fairlink("measure", "big.edges.csv", "--export", "big.graphml")
        self.check("libxml2", "measure", "big.graphml", "--algorithm", "dp")

    def test_jansson_cannot_shorten_a_name(self):
        links = [["a name longer than the parser's first buffer", "b"], ["b", "c"]]
        self.write("graph.json", json.dumps(links))
        # Its allocations pass through the program, which watches them.
        self.check("fairlink", "suggest", "graph.json", "-k", 1, "--algorithm", "exact", most=999)

    def test_libyaml(self):
        self.fairlink("suggest", *OFFICE, "-k", 2, "--save", "plan.yaml")
        self.check("libyaml", "measure", "plan.yaml", "--save", "next.yaml")

    def test_igraph(self):
        self.check("libigraph", "suggest", *OFFICE, "-k", 2, "--algorithm", "bp")

    def test_cholmod(self):
        self.check("libcholmod", "suggest", *OFFICE, "-k", 2, "--algorithm", "exact")


class Explorer(ExplorerCase):
    def test_a_resize_that_fails_keeps_the_plan(self):
        self.env.update(LD_PRELOAD=FAILING, FAIL_LIBRARY="libncurses", FAIL_ALLOCATION="0")
        terminal = self.explore().send("a").expect("Accepted").send("q")
        terminal.ended()
        before_resizing = allocations(terminal.output.decode())
        for number in (2, 8, 20):
            self.env["FAIL_ALLOCATION"] = str(before_resizing + number)
            terminal = self.explore().send("a").expect("Accepted")
            terminal.resize(100, 30)
            self.assertEqual(terminal.ended(), 1)
            self.assert_restored(terminal)
            self.assert_shows(terminal.output.decode(), "out of memory", "the plan is saved in")


if __name__ == "__main__":
    unittest.main()
