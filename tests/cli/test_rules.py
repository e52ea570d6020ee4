"""Rules on people and the target."""

import random
import unittest
from collections import Counter

import networkx as nx
import numpy as np
import yaml

from harness import EDGES, LABELS, OFFICE, Case, csv_rows, pairs
from town import APART, Town

OTHERS = ("gradient", "fast", "random", "dp", "bs", "fiedler", "er")


class RulesCase(Case):
    def steps(self, *arguments):
        """The pairs, and whether they ran out."""
        done = self.fairlink("suggest", *arguments, "-q", "--format", "csv", status=None)
        self.assertTrue(done.returncode == 0 or "no pair is left" in done.stderr, done.stderr)
        return pairs(csv_rows(done.stdout)), done.stderr


class Mixes(RulesCase):
    def check_exact(self, town, objective, *options):
        how = ["--algorithm", "exact", "--objective", objective, "-k", 4, *options]
        added, complaint = self.steps(*how, *town.flags)
        for i, pair in enumerate(added):
            allowed = town.allowed(added[:i])
            self.assertIn(pair, allowed)
            either_way = {tuple(sorted(other)) for other in allowed}
            best = min(town.value([*added[:i], other], objective) for other in either_way)
            self.assertAlmostEqual(town.value(added[: i + 1], objective), best, places=7)
        if complaint:
            blamed = [rule for rule in town.rules if " ".join(rule) in complaint]
            self.assertEqual(town.allowed(added, blamed), [], complaint)
            for spared in set(blamed):
                self.assertTrue(town.allowed(added, set(blamed) - {spared}), complaint)
        return len(added)

    def test_exact_takes_the_best_allowed_pair_or_names_the_cause(self):
        counts = Counter()
        for seed in range(24):
            town = Town(seed)
            with self.subTest(seed=seed, rules=town.rules):
                counts[self.check_exact(town, ("paper", "gap")[seed % 2], *town.write(self))] += 1
        self.assertTrue(12 <= counts[4] < 24, counts)

    def test_so_it_does_with_everyone_and_after_a_departure(self):
        for seed in range(100, 110):
            town = Town(seed, apart=True)
            options = [*town.write(self), "--everyone", "--cut-off", APART]
            if seed % 2:
                town.graph.remove_node("p5")
                options += ["--without", "p5"]
            with self.subTest(seed=seed, rules=town.rules):
                self.check_exact(town, "paper", *options)

    def test_every_algorithm_obeys_to_the_last_pair(self):
        for seed, algorithm in enumerate(OTHERS * 3, 200):
            town = Town(seed)
            across = [] if algorithm in ("gradient", "fast") else [("different", "wing")]
            with self.subTest(seed=seed, algorithm=algorithm, rules=town.rules):
                how = [*town.write(self), "--algorithm", algorithm, "-k", 8]
                added, complaint = self.steps(*how, *town.flags)
                for i, pair in enumerate(added):
                    self.assertIn(pair, town.allowed(added[:i], town.rules + across))
                self.assertFalse(complaint and town.allowed(added, town.rules + across))

    def test_the_same_pairs_as_candidates_give_the_same_plan(self):
        compared = 0
        for seed in range(300, 318):
            town = Town(seed)
            town.rules = [rule for rule in town.rules if rule[0] != "max-per-end"]
            flags = [word for name, value in town.rules for word in (f"--{name}", value)]
            counting = [f"--{n}={v}" for n, v in town.rules if n in ("capacity", "max-per-node")]
            if town.allowed([]):
                self.write_rows("pairs.csv", [("source", "target"), *town.allowed([])])
                how = [*town.write(self), "--algorithm", ("exact", "ds", "er")[seed % 3], "-k", 4]
                ruled, _ = self.steps(*how, *flags)
                listed, _ = self.steps(*how, *counting, "--candidates", "pairs.csv")
                self.assertEqual([*map(set, ruled)], [*map(set, listed)], (seed, town.rules))
                compared += len(ruled)
        self.assertGreater(compared, 40)

    def test_optimum_counts_by_role(self):
        town = Town(3)
        town.rules = [("one-end", "ties=1"), ("other-end", "rank=top"), ("max-per-end", "1,1")]
        flags = [f"--{name}={value}" for name, value in town.rules]
        how = [*town.write(self), "--algorithm", "optimum-r", "--lambda", 0, "-k", 2]
        added, _ = self.steps(*how, *flags)

        def resistance(edges):
            ties = nx.to_numpy_array(nx.compose(town.graph, nx.Graph(edges)))
            return np.trace(np.linalg.pinv(np.diag(ties.sum(1)) - ties, 1e-10))

        plans = [[a, b] for a in town.allowed([]) for b in town.allowed([a])]
        self.assertIn(added, plans)
        self.assertAlmostEqual(resistance(added), min(map(resistance, plans)))

    def test_the_bound_and_the_sketch_on_lopsided_rules(self):
        self.fairlink("generate", "--nodes", 2500, "--output", "g")
        draw = random.Random(1)
        rows = [[*row.values(), draw.randrange(40)] for row in csv_rows(self.read("g.groups.csv"))]
        self.write_rows("g.groups.csv", [("id", "group", "team"), *rows])
        graph = ["g.edges.csv", "--groups", "g.groups.csv", "--group-by", "group"]
        ties = nx.Graph(tuple(row.values())[:2] for row in csv_rows(self.read("g.edges.csv")))
        hubs = [row for row in rows if ties.degree(row[0]) > 25]
        listed = [(u[0], v[0]) for u in rows for v in hubs if u[2] == v[2] and u != v]
        self.write_rows("pairs.csv", [("source", "target"), *listed])

        def drop(*options):
            told = self.json("suggest", *graph, "-k", 6, *options)
            return told["initial"]["F"] - told["final"]["F"]

        best = drop("--algorithm", "exact", "--candidates", "pairs.csv")
        rules = ["--other-end", "ties>25", "--same", "team"]
        self.assertAlmostEqual(drop("--algorithm", "exact", *rules) / best, 1)
        self.assertGreater(drop("--algorithm", "fast", *rules) / best, 0.95)


class Keeping(RulesCase):
    RULES = ["--one-end", "wing=west", "--other-end", "wing=east", "--max-per-end", "1,2"]

    def test_the_one_end_is_the_source_everywhere(self):
        run = ["suggest", *OFFICE, *self.RULES, "-k", 3]
        told = self.json(*run, "--export", "out.csv")
        self.assertEqual([LABELS[u] for u, _ in pairs(told["steps"])], ["west"] * 3)
        self.assertEqual(pairs(csv_rows(self.read("out.csv"))), pairs(told["steps"]))
        self.assertEqual(told["settings"]["one_end"], ["wing=west"])
        self.assertEqual(told["settings"]["max_per_end"], "1,2")
        self.fairlink(*run, "--save", "plan.yaml")
        saved = yaml.safe_load(self.read("plan.yaml"))["decisions"]
        self.assertEqual(pairs(saved), pairs(told["steps"]))

    def test_a_plan_keeps_its_rules_and_lends_them(self):
        whole = pairs(self.json("suggest", *OFFICE, *self.RULES, "--max-hops", 4, "-k", 4)["steps"])
        self.json("suggest", *OFFICE, *self.RULES, "--max-hops", 4, "-k", 2, "--save", "a.yaml")
        self.assertEqual(pairs(self.json("suggest", "a.yaml", "-k", 4)["steps"]), whole)
        borrowing = ["suggest", *OFFICE, "--rules-from", "a.yaml", "-k", 4]
        self.assertEqual(pairs(self.json(*borrowing)["steps"]), whole)
        changed = self.json(*borrowing, "--one-end", "ties<3", "--max-hops", "off")["settings"]
        self.assertEqual((changed["one_end"], changed["other_end"]), (["ties<3"], ["wing=east"]))
        self.assertNotIn("max_hops", changed)
        self.write("people.csv", self.read("people.csv").replace("wing", "side"))
        self.refused(borrowing, 1, "a.yaml", 'no column is called "wing"')
        self.refused(["suggest", *OFFICE, "--rules-from", "edges.csv"], 1, "is not a plan")

    def test_an_edge_of_ones_own_uses_up_the_end_that_each_node_fits(self):
        self.write_rows("own.csv", [("source", "target"), ("ida", "jo")])
        self.fairlink("measure", *OFFICE, *self.RULES, "--add", "own.csv", "--save", "plan.yaml")
        added, complaint = self.steps("plan.yaml", "-k", 9)
        self.assertEqual({u for u, _ in added[1:]}, {"flo", "gus", "hal"})
        self.assertIn("max-per-end 1,2", complaint)

    def test_an_edge_that_has_formed_still_counts(self):
        first, _ = self.steps(*OFFICE, *self.RULES, "-k", 1, "--save", "p.yaml")
        self.write_graph(EDGES + first, LABELS)
        added, _ = self.steps("p.yaml", "-k", 9)
        self.assertEqual(len({u for u, _ in added + first}), 5)
        self.assertEqual(len(added), 4)

    def test_slips_are_named(self):
        for flag, value, status, phrase in [
            ("--one-end", "wing", 2, "is no condition"),
            ("--max-per-end", "3", 2, "two limits"),
            ("--until-gap", "150%", 2, "up to 100%"),
            ("--same", "floor", 1, "there are id, ties, wing"),
            ("--one-end", "wing<3", 1, "east, west"),
            ("--capacity", "wing", 1, "whole number"),
            ("--one-end", "wing=north", 1, "because of one-end wing=north"),
        ]:
            self.refused(["suggest", *OFFICE, flag, value], status, phrase)
        done = self.fairlink("suggest", *OFFICE, "--one-end", "wing!=wset", "-k", 1)
        self.assertIn('no one has "wset"', done.stderr)
        self.refused(["suggest", "edges.csv", "--until-gap", 1], 1, "needs two groups")


class Target(RulesCase):
    def setUp(self):
        super().setUp()
        self.fairlink("generate", "--nodes", 800, "--homophily", 0.9, "--output", "g")
        self.graph = ["g.edges.csv", "--groups", "g.groups.csv"]

    def test_it_stops_at_the_first_edge_that_reaches_it_whatever_the_usual_k(self):
        told = self.json("suggest", *self.graph, "--until-gap", "12.5%", "--save", "plan.yaml")
        gaps = [abs(step["U"]) for step in told["steps"]]
        wanted = told["initial"]["U"] / 8
        self.assertGreater(len(gaps), 10)
        self.assertEqual([gap <= wanted for gap in gaps], [False] * (len(gaps) - 1) + [True])
        self.assertIsNone(told["settings"]["k"])
        said = self.fairlink("suggest", *self.graph, "--until-gap", wanted).stdout
        self.assertIn(f"It took {len(gaps)} edges", said)
        self.assertEqual(self.json("suggest", "plan.yaml")["steps"], told["steps"])
        further = self.json("suggest", "plan.yaml", "--until-gap", "5%")
        self.assertTrue(further["gap"]["reached"] and len(further["steps"]) > len(gaps))
        self.json("suggest", *self.graph, "-k", 2, "--save", "short.yaml")
        resumed = self.json("suggest", "short.yaml", "--until-gap", "12.5%")
        self.assertEqual(pairs(resumed["steps"]), pairs(told["steps"]))

    def test_a_given_k_is_the_ceiling_and_is_kept(self):
        run = ["suggest", *self.graph, "-k", 3, "--until-gap", "1%"]
        self.assertIn("nearest with 3 edges", self.fairlink(*run, "--save", "plan.yaml").stdout)
        told = self.json("suggest", "plan.yaml")
        self.assertEqual((len(told["steps"]), told["gap"]["reached"]), (3, False))
        self.assertEqual(self.json("suggest", *self.graph, "--until-gap", "100%")["steps"], [])

    def test_it_gives_up_where_edges_no_longer_help_and_keeps_the_nearest(self):
        ahead = self.json("measure", *self.graph)["graph"]["advantaged"]
        run = ["suggest", *self.graph, "--until-gap", "50%", "--one-end", f"group={ahead}"]
        done = self.fairlink(*run, "--other-end", f"group={ahead}", status=1)
        self.assertIn("cannot reach the target", done.stdout)
        self.assertIn("no longer help", done.stderr)
        told = self.json("suggest", *self.graph, "--until-gap", 0, "--objective", "gap", status=1)
        gaps = [abs(step["U"]) for step in told["steps"]]
        self.assertEqual(gaps[-1], min(gaps))
        self.assertEqual(told["gap"]["nearest_edges"], len(gaps))

    def test_compare_tells_which_runs_reach_it(self):
        run = ["compare", *self.graph, "--algorithm", "exact,dp", "--until-gap", "50%"]
        exact, degrees = self.json(*run)["runs"]
        alone = self.json("suggest", *self.graph, "--until-gap", "50%")
        self.assertEqual((exact["steps"], exact["gap"]), (alone["steps"], alone["gap"]))
        self.assertFalse(degrees["gap"]["reached"])
        self.assertRegex(self.fairlink(*run).stdout, r"Exact.*reached\n.*DP.*nearest")


class Truth(Case):
    def test_a_plan_that_widens_or_overshoots_says_so(self):
        inside = ["--one-end", "wing=east", "--other-end", "wing=east", "-k", 2]
        self.write_graph(EDGES + [("ann", "kit")], dict(LABELS, kit="east"))
        self.assertNotIn("--objective gap", self.fairlink("suggest", *OFFICE, "-k", 1).stdout)
        told = self.json("suggest", *OFFICE, *inside)
        rise = round(100 * (told["final"]["U"] / told["initial"]["U"] - 1))
        said = self.fairlink("suggest", *OFFICE, *inside).stdout
        self.assertRegex(said, f"widens the gap by {rise}%.*\n--objective gap .*2 edges would")
        self.assertEqual(told["gap"]["course"], "widens")
        quiet = self.fairlink("suggest", *OFFICE, *inside, "--objective", "gap").stdout
        self.assertNotIn("This plan", quiet)
        west = ["--one-end", "wing=west", "-k", 12, "--format", "csv"]
        done = self.fairlink("suggest", *OFFICE, *west)
        self.assertLess(float(csv_rows(done.stdout)[-1]["U"]), 0)
        self.assertIn("overshoots: east falls behind west", done.stderr)


if __name__ == "__main__":
    unittest.main()
