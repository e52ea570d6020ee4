"""The Rules menu, the target, and the line under the suggestion."""

import unittest
from collections import Counter

from explorer import OFFICE, ExplorerCase, csv_rows, pairs, words
from harness import COMPANY
from town import APART, Town

INSIDE = ["--one-end", "wing=east", "--other-end", "wing=east"]


class Menu(ExplorerCase):
    def test_a_mentoring_scheme_takes_no_typed_command(self):
        graph = [*COMPANY, "--group-by", "office"]
        terminal = self.terminal(*graph, "-k", 40).expect("Runners-up")

        def choose(label):
            x, y = terminal.expect(f" {label} ").place_of(f" {label} ")
            terminal.send(terminal.text().splitlines()[y][x - 1])

        terminal.send("R")
        for label in ("Mentors", "seniority", "Junior", "Next"):
            choose(label)
        terminal.expect("Who can be a mentor?")
        choose("Senior")
        terminal.expect("144 people")
        choose("Done")
        terminal.expect("1,3 per end", "The rules cost").send("q ").expect("✓ 40 of 40")
        terminal.send("x\r").expect("Exported")
        added = pairs(csv_rows(next(self.folder.glob("company*.csv")).read_text()))
        rank = {row["id"]: row["seniority"] for row in csv_rows(graph[2].read_text())}
        self.assertEqual({(rank[u], rank[v]) for u, v in added}, {("Junior", "Senior")})
        self.assertEqual([max(Counter(end).values()) for end in zip(*added)], [1, 3])
        flags = ["--one-end=seniority=Junior", "--other-end=seniority=Senior", "--max-per-end=1,3"]
        self.assertEqual(added, self.suggested(40, *flags, graph=graph))

    def test_the_count_is_that_of_brute_force(self):
        for seed in range(400, 416):
            town = Town(seed, apart=seed % 2)
            options = [*town.flags, "--everyone", "--cut-off", APART]
            how = {"graph": town.write(self), "options": options}
            if len({frozenset(pair) for pair in town.allowed([])}) < 20:
                screen, left = self.screen("rules", **how), town.allowed([])
            else:
                screen = self.screen("reject", "accept", "export table d.csv", "rules", **how)
                ends = [(row["node"], row["other_node"]) for row in csv_rows(self.read("d.csv"))]
                left = [pair for pair in town.allowed(ends[1:]) if set(pair) != set(ends[0])]
            left = {frozenset(pair) for pair in left}
            told = f"{len(set().union(*left))} people, in {len(left)} pair"
            self.assertIn(told if left else "no pair is left", words(screen), (seed, town.rules))

    def test_values_are_ticked_and_unticked(self):
        keys = ["rules one-end", "press 1", "press 2", "press 3", "screen", "press 2", "screen"]
        both, one, none = self.screens(*keys, "press 3", "screen")
        self.assert_shows(both, "from wing=east|west")
        self.assert_shows(words(one), "from wing=west", "west ✓ 5 people", "east 5 people")
        self.assertNotIn("rules:", none)
        numbers = words(self.screen("rules 'other-end ties'"))
        self.assert_shows(numbers, "at most 2 4 people", "more than 2 6 people")

    def test_rules_are_borrowed_and_lifted(self):
        self.fairlink("suggest", *OFFICE, *INSIDE, "--max-hops", 2, "-k", 1, "--save", "old.yaml")
        keys = ["rules rules-from", "press 1", "screen", "set rules off", "screen"]
        borrowed, lifted = self.screens(*keys)
        self.assert_shows(borrowed, "rules: within 2 hops, from wing=east, to wing=east")
        self.assertNotIn("rules:", lifted)
        self.fails(["set same floor"], 'no column is called "floor"')
        self.assert_shows(words(self.screen("set one-end wing!=wset")), 'no one has "wset"')

    def test_the_cost_is_beside_the_best_free_pair(self):
        free = self.json("suggest", *OFFICE, "-k", 1)["steps"][0]
        near = self.json("suggest", *OFFICE, "-k", 1, "--min-shared", 1)["steps"][0]
        cost = f"The rules cost {round(100 * (1 - near['gain'] / free['gain']))}% of the gain"
        screen = self.screen("rules", "press 8", "press Esc", size=(120, 30))
        self.assert_shows(screen, cost, f"({free['source']} – {free['target']})")


class Gap(ExplorerCase):
    def test_a_run_ends_where_suggest_does(self):
        graph = self.generated(300)
        for target, status, said in (("10%", 0, "It took"), ("0", 1, "no longer help")):
            flags = ["--objective", "gap", "--until-gap", target]
            steps = self.json("suggest", *graph, *flags, status=status)["steps"]
            keys = ["set objective gap", f"set until-gap {target}", "run", "screen"]
            (screen,) = self.screens(*keys, "export added.csv", graph=graph)
            self.assertEqual(self.exported(), pairs(steps))
            self.assert_shows(words(screen), said, f"{len(steps)} edges")
        self.assertEqual(len(self.edges("set k 2", "set until-gap 0", "run", graph=graph)), 2)

    def test_compare_counts_the_edges_to_the_target(self):
        took = len(self.json("suggest", *OFFICE, "--until-gap", "20%")["steps"])
        screen = self.screen("set until-gap 20%", "compare exact")
        self.assert_shows(words(screen), f"✓ {took}", f"It took {took} edges")

    def test_paper_is_said_to_widen_the_gap_beside_what_gap_would_do(self):
        self.assertNotIn("switches", self.screen())
        keys = ["screen", "accept", "screen", "press o", "screen"]
        pair, plan, switched = self.screens(*keys, options=["--other-end", "id=ann|bo|cy", *INSIDE])
        self.assert_shows(pair, "Widens the gap by", "o switches to the objective gap, whose pair")
        self.assert_shows(plan, "The plan widens the gap")
        self.assert_shows(switched, "objective gap")
        self.assertNotIn("widens", switched)


if __name__ == "__main__":
    unittest.main()
