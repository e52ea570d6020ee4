"""Figures and suggestions under extreme weights, against exact arithmetic on whole numbers."""

import functools
import itertools
import json
import math
import os
import random
import unittest
from fractions import Fraction

from harness import OFFICE, Case, pairs

GRAPHS = int(os.environ.get("FAIRLINK_PRECISION_GRAPHS", 24))
LAMBDA = 0.9
# A gain is then the fall in R, and owes nothing to an estimated level.
ITERATIVE = ["--solver", "iterative", "--lambda", 0]


class Truth:
    """P as whole numbers over one denominator. Only the last division rounds."""

    def __init__(self, edges, labels):
        self.names = list(labels)
        self.labels = labels
        self.joined = {frozenset(edge[:2]) for edge in edges}
        n = len(labels)
        scale = math.lcm(*(Fraction(edge[2]).denominator for edge in edges))
        rows = [[0] * n + [int(i == j) for j in range(n)] for i in range(n)]
        for source, target, text in edges:
            u, v = self.names.index(source), self.names.index(target)
            weight = Fraction(text) * scale
            for i, j, sign in ((u, u, 1), (v, v, 1), (u, v, -1), (v, u, -1)):
                rows[i][j] += sign * weight.numerator
        # A leak at one node makes the Laplacian invertible, and centring takes it out again.
        rows[0][0] += 1
        last = 1
        for k in range(n):
            pivot = rows[k]
            rows = [
                row
                if row is pivot
                else [(a * pivot[k] - row[k] * b) // last for a, b in zip(row, pivot)]
                for row in rows
            ]
            last = pivot[k]
        sums = [sum(row[n:]) for row in rows]
        self.over = last * n * n
        total = sum(sums)
        self.P = [
            [scale * (n * n * q - n * (own + other) + total) for q, other in zip(row[n:], sums)]
            for row, own in zip(rows, sums)
        ]
        self.R, self.access = self.levels([self.P[u][u] for u in range(n)], self.over)

    def levels(self, diagonal, over):
        total = sum(diagonal)
        access = {}
        for group in set(self.labels.values()):
            own = [d for d, name in zip(diagonal, self.names) if self.labels[name] == group]
            access[group] = (len(diagonal) * sum(own) + len(own) * total) / (len(own) * over)
        return total / over, access

    def across(self, pair):
        u, v = (self.names.index(name) for name in pair)
        x = [a - b for a, b in zip(self.P[u], self.P[v])]
        return [value * value for value in x], x[u] - x[v]

    def gain(self, pair, objective="paper"):
        squares, r = self.across(pair)
        fall, falls = self.levels(squares, self.over * (self.over + r))
        if objective == "R":
            return fall
        if objective == "gap":
            before, after = self.access.values(), [self.access[g] - falls[g] for g in falls]
            fairness = max(before) - min(before) - (max(after) - min(after))
        else:
            fairness = sum((2 * self.access[g] - falls[g]) * falls[g] for g in falls)
        return (1 - LAMBDA) * fall + LAMBDA * fairness

    def gradient(self, pair):
        fall, falls = self.levels(self.across(pair)[0], self.over**2)
        return (1 - LAMBDA) * fall + 2 * LAMBDA * sum(self.access[g] * falls[g] for g in falls)

    def open_pairs(self):
        return [p for p in itertools.combinations(self.names, 2) if frozenset(p) not in self.joined]


def weighted_graph(seed, lowest, highest, nodes=8):
    """Weights from 10^lowest to 10^highest: scattered, or in clusters that light edges join."""
    rng = random.Random(seed)
    low, high = sorted(rng.randint(lowest, highest - 1) for _ in range(2))
    low, high = (lowest, highest - 1) if seed % 2 else (low, high)
    form = seed // 2 % 4
    cluster = [rng.randrange(3) if form == 1 else int(u > 0) for u in range(nodes)]
    joined = {(0 if form == 2 else rng.randrange(v), v) for v in range(1, nodes)}
    joined |= {tuple(sorted(rng.sample(range(nodes), 2))) for _ in range(rng.randrange(nodes))}
    edges = []
    for u, v in sorted(joined):
        clustered = high if cluster[u] == cluster[v] else low
        exponent = (rng.randint(low, high), clustered, clustered, low)[form]
        edges.append((f"v{u}", f"v{v}", f"{rng.randint(10, 99) / 10}e{exponent}"))
    return edges, {f"v{u}": f"g{u if u < 2 else rng.randrange(3)}" for u in range(nodes)}


def cliques(size, bridge):
    names = [f"v{u}" for u in range(2 * size)]
    parts = names[:size], names[size:]
    edges = [(*pair, "1") for part in parts for pair in itertools.combinations(part, 2)]
    return edges + [(names[0], names[-1], bridge)], {n: f"g{u % 2}" for u, n in enumerate(names)}


class Precision(Case):
    def run_on(self, graph, command, *flags, status=0):
        self.write_graph(*graph)
        flags = [*OFFICE, "--weights", "--threads", 1, "--lambda", LAMBDA, *flags]
        done = self.fairlink(command, *flags, "--format", "json", status=status)
        return done.stderr if status else json.loads(done.stdout)

    def assert_close(self, told, right, digits, scale=0):
        self.assertLessEqual(abs(told - right), 10**-digits * max(abs(right), scale), (told, right))

    def assert_R(self, told, truth):
        if "R_error" in told:
            self.assertLess(abs(told["R"] - truth.R), 3 * told["R_error"] + 1e-4 * truth.R)
        else:
            self.assert_close(told["R"], truth.R, 8)

    def follow(self, graph, steps, objective="paper"):
        """Checks each step's figures, and yields it with the truth before it."""
        edges, labels = list(graph[0]), graph[1]
        truth = Truth(edges, labels)
        for step, pair in zip(steps, pairs(steps)):
            scale = truth.R * 1e-6 if objective == "gap" else 0
            self.assert_close(step["gain"], truth.gain(pair, objective), 6, scale)
            yield truth, pair, step
            edges.append((*pair, "1"))
            truth = Truth(edges, labels)
            self.assert_R(step, truth)

    def check_run(self, graph, run, objective="paper"):
        """Returns each step's pair with the truth before it."""
        steps = run.get("steps") or run["added"]
        found = [(truth, pair) for truth, pair, _ in self.follow(graph, steps, objective)]
        final = Truth(graph[0] + [(*pair, "1") for pair in pairs(steps)], graph[1])
        for told, truth in ((run["initial"], found[0][0]), (run["final"], final)):
            self.assert_R(told, truth)
            if "R_error" not in told:
                for group, access in truth.access.items():
                    self.assert_close(told["I"][group], access, 8)
        return found

    def graphs(self, lowest, highest, count=GRAPHS):
        for seed in range(count):
            narrowing = (1, 4, 10)[seed % 3] if highest > 50 else 1
            yield seed, weighted_graph(seed, lowest // narrowing, highest // narrowing)

    def test_any_added_edge_is_measured_over_the_whole_range(self):
        for seed, graph in self.graphs(-100, 100):
            with self.subTest(seed):
                added = random.Random(seed).sample(Truth(*graph).open_pairs(), 6)
                self.write_rows("added.csv", [("source", "target"), *added])
                run = self.run_on(graph, "measure", "--add", "added.csv", "--algorithm", "random")
                self.check_run(graph, run)

    def check_best(self, graph, k, algorithm, objective="paper"):
        flags = ["-k", k, "--algorithm", algorithm, "--objective", objective]
        run = self.run_on(graph, "suggest", *flags)
        self.assertFalse(any("unproved" in step for step in run["steps"]))
        for truth, pair in self.check_run(graph, run, objective):
            by_gain = functools.partial(truth.gain, objective=objective)
            score = truth.gradient if algorithm == "gradient" else by_gain
            scale = truth.R * 1e-6 if objective == "gap" else 0
            self.assert_close(score(pair), max(map(score, truth.open_pairs())), 6, scale)

    def test_exact_and_gradient_take_the_best_pair(self):
        methods = [("exact", "paper"), ("exact", "paper"), ("gradient", "paper"), ("exact", "gap")]
        for seed, graph in self.graphs(-88, 100):
            with self.subTest(seed):
                self.check_best(graph, 8, *methods[seed // 3 % 4])

    def test_other_methods_report_true_figures(self):
        for seed, graph in self.graphs(-88, 100):
            with self.subTest(seed):
                method = ("fast", "er", "fiedler", "fast", "dp")[seed % 5]
                self.check_run(graph, self.run_on(graph, "suggest", "-k", 5, "--algorithm", method))

    def test_a_heavy_edge_does_not_hide_the_degrees_of_light_nodes(self):
        edges = [("a", "b", "1e30"), ("a", "c", "1"), ("c", "d", "1"), ("d", "e", "7")]
        graph = edges + [("e", "f", "9")], dict(zip("abcdef", "xxyyyy"))
        run = self.run_on(graph, "suggest", "-k", 1, "--algorithm", "dp")
        self.assertEqual(pairs(run["steps"]), [("a", "e")])

    def test_the_iterative_solver_over_its_range(self):
        edges_checked = 0
        for lowest, highest in ((-9, 0), (-4, 5), (0, 9)):
            for seed, graph in self.graphs(lowest, highest, GRAPHS // 3):
                with self.subTest(seed=seed, lowest=lowest):
                    initial = self.run_on(graph, "measure", *ITERATIVE)["initial"]
                    self.assert_R(initial, Truth(*graph))
                    flags = [*OFFICE, "--weights", *ITERATIVE, "-k", 4, "--format", "json"]
                    method = "random" if seed % 3 else "fast"
                    done = self.fairlink("suggest", *flags, "--algorithm", method, status=None)
                    if done.returncode != 0:
                        self.assertIn("R to stay above the error of its estimate", done.stderr)
                    if done.stdout:
                        edges_checked += len(self.check_run(graph, json.loads(done.stdout), "R"))
        self.assertGreater(edges_checked, 2 * GRAPHS)

    def test_an_estimate_sees_a_light_cut_between_two_dense_parts(self):
        for bridge in ("1e-9", "1e-4"):
            told = self.run_on(cliques(150, bridge), "measure", *ITERATIVE)["initial"]
            self.assertLess(abs(told["R"] - 75 / float(bridge)), told["R_error"])

    def test_optimum_over_its_range(self):
        for seed, (edges, labels) in self.graphs(-4, 12, GRAPHS // 6):
            with self.subTest(seed):
                run = self.run_on((edges, labels), "suggest", "-k", 2, "--algorithm", "optimum-r")
                least = min(
                    Truth(edges + [(*a, "1"), (*b, "1")], labels).R
                    for a, b in itertools.combinations(Truth(edges, labels).open_pairs(), 2)
                )
                self.assert_close(run["final"]["R"], least, 5)

    def test_edges_that_may_not_form_over_their_range(self):
        for seed, graph in self.graphs(-4, 12, GRAPHS // 3):
            with self.subTest(seed):
                run = self.run_on(graph, "suggest", "-k", 6, "--accept-rate", 0.001)
                self.assert_close(run["uptake"]["R"]["high"], Truth(*graph).R, 5)

    def test_two_cliques_with_a_faint_bridge(self):
        for bridge in ("1e-14", "3e-16", "1e-80"):
            with self.subTest(bridge):
                self.check_best(cliques(6, bridge), 3, "exact")

    def test_a_dense_core_of_several_panels_with_a_faint_bridge(self):
        size = 250
        told = self.run_on(cliques(size, "1e-14"), "measure", "--algorithm", "random")["initial"]
        self.assert_close(told["R"], size / 2 * 1e14, 10)

    def test_a_star_of_tiny_weights_whose_hub_has_no_partner_left(self):
        weights = ["1.9e-9", "1.16e-9", "4.23e-8", "1.33e-9", "5.77e-9"]
        edges = [("v0", f"v{leaf}", weight) for leaf, weight in enumerate(weights, 1)]
        self.check_best((edges, {f"v{u}": f"g{u % 3 == 1}" for u in range(6)}), 10, "exact")

    def test_beyond_a_range_the_refusal_states_it(self):
        for bridge, flags, phrase in (
            ("1e-10", ["--solver", "iterative"], "at least 1e-09 of the heaviest"),
            ("1e-6", ["--algorithm", "optimum-r", "-k", 2], "resistances of at most 1e+05"),
            ("1e-6", ["--accept-rate", 0.5], "resistances of at most 1e+05"),
            ("1e-95", ["--algorithm", "exact"], "an R of at most 1e+90"),
        ):
            with self.subTest(flags):
                self.assertIn(phrase, self.run_on(cliques(4, bridge), "suggest", *flags, status=1))

    def test_a_light_edge_that_joins_nothing_does_not_count_against_a_range(self):
        edges, labels = cliques(4, "1")
        graph = edges + [("v1", "v5", "1e-100")], labels
        self.check_run(graph, self.run_on(graph, "suggest", "-k", 2, *ITERATIVE), "R")


if __name__ == "__main__":
    unittest.main()
