"""suggest, measure, compare and generate: what they print, in each format."""

import itertools
import json
import unittest

import igraph

from harness import EDGES, LABELS, OFFICE, Case, csv_rows, figures, pairs


class Suggest(Case):
    def test_json_has_the_promised_fields(self):
        run = self.json("suggest", *OFFICE, "-k", 3, "--seed", 2**63 + 1)
        self.assertEqual(list(run), ["graph", "settings", "initial", "steps", "final"])
        graph = {
            "nodes": 10,
            "edges": 12,
            "advantaged": "east",
            "disadvantaged": "west",
            "groups": [{"label": "east", "size": 5}, {"label": "west", "size": 5}],
        }
        self.assertEqual({key: run["graph"][key] for key in graph}, graph)
        settings = {
            "algorithm": "exact",
            "objective": "paper",
            "lambda": 0.5,
            "epsilon": 0.3,
            "k": 3,
            "seed": 2**63 + 1,
        }
        self.assertEqual({key: run["settings"][key] for key in settings}, settings)
        self.assertEqual(list(run["initial"]), ["R", "U", "F", "I"])
        self.assertEqual(list(run["steps"][0]), ["source", "target", "gain", "R", "U", "F"])

    def test_each_step_is_the_best_and_its_figures_are_right(self):
        run = self.json("suggest", *OFFICE, "-k", 4, "--lambda", 0.01)
        edges = list(EDGES)
        self.assert_figures(run["initial"], edges, lam=0.01)
        for step in run["steps"]:
            before = figures(edges, LABELS, 0.01)["F"]
            best = min(
                figures(edges + [pair], LABELS, 0.01)["F"]
                for pair in itertools.combinations(LABELS, 2)
            )
            edges += pairs([step])
            self.assert_figures(step, edges, lam=0.01)
            self.assertAlmostEqual(step["gain"], before - best, places=8)
        self.assert_figures(run["final"], edges, lam=0.01)

    def test_csv_and_table_agree_with_json(self):
        steps = self.json("suggest", *OFFICE, "-k", 3)["steps"]
        rows = csv_rows(self.fairlink("suggest", *OFFICE, "-k3", "--format=csv").stdout)
        self.assertEqual(pairs(rows), pairs(steps))
        for key in ("gain", "R", "U", "F"):
            self.assertEqual([float(row[key]) for row in rows], [step[key] for step in steps])
        table = self.fairlink("suggest", *OFFICE, "-k", 3).stdout
        for number, step in enumerate(steps, 1):
            self.assertRegex(
                table,
                rf"{number} +{step['source']} .* {step['target']} .* "
                rf"{step['R']:.4f} +{step['U']:.4f}\n",
            )

    def test_auto_says_what_it_picked(self):
        done = self.fairlink("suggest", *OFFICE, "--format", "json")
        self.assertIn("auto picked Exact", done.stderr)
        self.assertTrue(json.loads(done.stdout)["settings"]["auto_reason"])
        self.assertEqual(self.fairlink("suggest", *OFFICE, "--quiet").stderr, "")
        self.assertNotIn("auto", self.fairlink("suggest", *OFFICE, "--algorithm", "exact").stderr)

    def test_the_same_command_prints_the_same_bytes(self):
        for algorithm in ("fast", "random"):
            command = ["suggest", *OFFICE, "--algorithm", algorithm, "--format", "json"]
            self.assertEqual(self.fairlink(*command).stdout, self.fairlink(*command).stdout)

    def test_without_groups_u_and_i_are_left_out(self):
        run = self.json("suggest", "edges.csv", "-k", 2)
        self.assertEqual(run["graph"]["groups"], [])
        self.assertEqual(list(run["final"]), ["R", "F"])
        self.assertNotIn("U", run["steps"][0])
        self.assertAlmostEqual(run["final"]["R"], figures(EDGES + pairs(run["steps"]), {})["R"])
        self.assertNotIn(
            "U", csv_rows(self.fairlink("suggest", "edges.csv", "--format=csv").stdout)[0]
        )
        self.assertNotIn("U", self.fairlink("suggest", "edges.csv").stdout.split())

    def test_sides_can_be_named(self):
        usual = self.json("suggest", *OFFICE)
        turned = self.json("suggest", *OFFICE, "--advantaged", "west")
        self.assertEqual(turned["graph"]["disadvantaged"], "east")
        self.assertEqual(turned["initial"]["U"], -usual["initial"]["U"])
        self.refused(["suggest", *OFFICE, "--advantaged", "north"], 1, "north", "east")

    def test_more_edges_than_exist_are_refused_before_any_work(self):
        self.refused(["suggest", *OFFICE, "-k", 34], 1, "only 33 pairs", "-k 33")
        self.assertEqual(len(self.json("suggest", *OFFICE, "-k", 33)["steps"]), 33)

    def test_when_rules_run_out_what_was_found_is_printed(self):
        self.write("offers.csv", "source,target\nann,jo\nida,bo\nann,nobody\n")
        done = self.fairlink(
            "suggest",
            *OFFICE,
            "--candidates",
            "offers.csv",
            "--format",
            "json",
            "--save",
            "plan.yaml",
            status=1,
        )
        run = json.loads(done.stdout)
        self.assertEqual(pairs(run["steps"]), [("ann", "jo"), ("bo", "ida")])
        self.assertIn("candidates", run["stopped"])
        self.assertRegex(done.stderr, "stopped after 2 of 10 edges: .*candidates")
        self.assertEqual(len(self.json("measure", "plan.yaml")["added"]), 2)

    def test_rules_reach_the_search(self):
        run = self.json("suggest", *OFFICE, "-k", 4, "--cross-group", "--max-per-node", 1)
        ends = [name for pair in pairs(run["steps"]) for name in pair]
        self.assertEqual(len(set(ends)), 8)
        self.assertTrue(all(LABELS[u] != LABELS[v] for u, v in pairs(run["steps"])))
        near = {name: {v for edge in EDGES if name in edge for v in edge} for name in LABELS}
        for u, v in pairs(self.json("suggest", *OFFICE, "--max-hops", 2, "-k", 4)["steps"]):
            self.assertTrue(near[u] & near[v])

    def test_accept_rate_gives_the_expected_outcome(self):
        run = self.json("suggest", *OFFICE, "-k", 4, "--accept-rate", 0.5)
        outcomes = [
            figures(EDGES + list(itertools.compress(pairs(run["steps"]), formed)), {})["R"]
            for formed in itertools.product((0, 1), repeat=4)
        ]
        self.assertAlmostEqual(run["uptake"]["R"]["mean"], sum(outcomes) / 16, delta=0.3)
        self.assertLess(run["uptake"]["U"]["low"], run["uptake"]["U"]["high"])
        self.assertEqual(run["uptake"]["to_suggest"], 8)
        self.assertIn(
            "suggest 8", self.fairlink("suggest", *OFFICE, "-k4", "--accept-rate=.5").stdout
        )

    def test_estimates_are_shown_as_estimates(self):
        self.fairlink("generate", "--nodes", 3000, "--output", "town")
        town = ["town.edges.csv", "--groups", "town.groups.csv", "-k", 2]
        rough = [*town, "--algorithm", "fast", "--solver", "iterative"]
        right, run = self.json("measure", *town)["initial"], self.json("suggest", *rough)
        for told in (run["initial"], *run["steps"], run["final"]):
            self.assertGreater(min(told["R_error"], told["U_error"]), 0)
        self.assertAlmostEqual(run["initial"]["R"], right["R"], delta=2 * run["initial"]["R_error"])
        self.assertRegex(self.fairlink("suggest", *rough).stdout, r"resistance +~.* ± ")
        self.assertIn("U_error", self.fairlink("suggest", *rough, "--format", "csv").stdout)


class Measure(Case):
    def test_measure_has_no_steps(self):
        run = self.json("measure", *OFFICE)
        self.assertEqual(list(run), ["graph", "settings", "initial", "final"])
        self.assertNotEqual(run["settings"]["algorithm"], "auto")
        self.assertEqual(run["initial"], run["final"])
        for group, access in figures(EDGES, LABELS)["I"].items():
            self.assertAlmostEqual(run["initial"]["I"][group], access)

    def test_it_says_what_was_read(self):
        self.write_graph(EDGES + [("bo", "ann"), ("x", "y")], LABELS)
        done = self.fairlink("measure", *OFFICE)
        self.assertRegex(done.stdout, r'edges.csv \(.+\): 10 nodes, 12 edges, 2 groups by "wing"')
        self.assertRegex(done.stdout, r"I  east \(S\) +5 ")
        self.assertIn("component", done.stderr)
        self.assertIn("component", " ".join(self.json("measure", *OFFICE)["graph"]["notices"]))

    def test_add_judges_a_list_of_edges(self):
        self.write("theirs.txt", "jo ann\nann bo\nida gus\n")
        new = [("ann", "jo"), ("gus", "ida")]
        done = self.fairlink("measure", *OFFICE, "--add", "theirs.txt", "--format", "json")
        self.assertIn("Left out 1 edge of theirs.txt", done.stderr)
        run = json.loads(done.stdout)
        self.assertEqual(pairs(run["added"]), new)
        self.assert_figures(run["final"], EDGES + new)
        rows = csv_rows(
            self.fairlink("measure", *OFFICE, "--add=theirs.txt", "--format=csv").stdout
        )
        self.assertEqual(
            [float(row["I_west"]) for row in rows],
            [run[stage]["I"]["west"] for stage in ("initial", "final")],
        )

    def test_an_unknown_node_is_an_error_with_its_line(self):
        self.write("theirs.txt", "jo ann\nida nobody\n")
        self.refused(["measure", *OFFICE, "--add", "theirs.txt"], 1, "theirs.txt", "2", "nobody")

    def test_several_plausible_groupings_are_listed(self):
        rows = [(name, wing, "ab"[i % 2]) for i, (name, wing) in enumerate(LABELS.items())]
        self.write_rows("people.csv", [("id", "wing", "shift"), *rows])
        self.refused(["measure", *OFFICE], 1, "wing", "shift", "--group-by")
        self.assertEqual(
            list(self.json("measure", *OFFICE, "--group-by=shift")["final"]["I"]), ["a", "b"]
        )

    def test_reading_flags_reach_the_reader(self):
        lines = [f"{i};{u};{i % 3 + 1};{v}" for i, (u, v) in enumerate(EDGES)]
        (self.folder / "odd.dat").write_text("n;p;q;r\n" + "\n".join(lines), encoding="utf-16-le")
        run = self.json(
            "measure",
            "odd.dat",
            "--groups",
            "people.csv",
            "--key-column",
            "id",
            "--header",
            "yes",
            "--source-column",
            "p",
            "--target-column",
            4,
            "--weights=q",
        )
        self.assert_figures(run["final"], [(u, v, i % 3 + 1) for i, (u, v) in enumerate(EDGES)])


class Compare(Case):
    def test_one_run_for_each_algorithm_and_lambda(self):
        command = ["compare", *OFFICE, "-k", 3, "--algorithm", "exact,er", "--lambda", "0,0.5"]
        runs = self.json(*command)["runs"]
        cells = [(run["settings"]["algorithm"], run["settings"]["lambda"]) for run in runs]
        self.assertEqual(cells, [("exact", 0), ("exact", 0.5), ("er", 0), ("er", 0.5)])
        for (algorithm, lam), run in zip(cells, runs):
            alone = self.json(
                "suggest", *OFFICE, "-k", 3, "--algorithm", algorithm, "--lambda", lam
            )
            self.assertEqual(pairs(run["steps"]), pairs(alone["steps"]))
            self.assert_figures(run["final"], EDGES + pairs(run["steps"]), lam=lam)
        rows = csv_rows(self.fairlink(*command, "--format", "csv").stdout)
        self.assertEqual([float(row["U"]) for row in rows], [run["final"]["U"] for run in runs])
        self.assertRegex(
            self.fairlink(*command).stdout, rf"\nER +0.5 +3 +{runs[3]['final']['R']:.4f} .* m?s\n"
        )

    def test_by_default_lambda_is_swept(self):
        lambdas = [run["settings"]["lambda"] for run in self.json("compare", *OFFICE)["runs"]]
        self.assertGreater(len(lambdas), 3)
        self.assertEqual(lambdas, sorted(set(lambdas)))
        self.assertEqual(lambdas[0], 0)

    def test_all_is_every_method_but_the_optima(self):
        runs = self.json("compare", *OFFICE, "--algorithm", "all", "-k", 2)["runs"]
        self.assertEqual(
            [run["settings"]["algorithm"] for run in runs],
            "exact gradient fast random dp ds bp bs fiedler er".split(),
        )

    def test_a_method_that_refuses_does_not_stop_the_others(self):
        self.fairlink("generate", "--nodes", 200, "--output", "town")
        command = ["compare", "town.edges.csv", "--algorithm", "optimum-r,exact"]
        done = self.fairlink(*command, "--format", "json", status=1)
        result = json.loads(done.stdout)
        self.assertEqual([len(run["steps"]) for run in result["runs"]], [10])
        self.assertIn(result["failed"][0]["stopped"], done.stderr)
        self.assertRegex(self.fairlink(*command, status=1).stdout, "Optimum-R .* refused")

    def test_a_plan_stands_beside_the_runs(self):
        saved = self.json(
            "suggest", *OFFICE, "-k", 2, "--algorithm", "random", "--save", "plan.yaml"
        )
        result = self.json("compare", "plan.yaml", "--algorithm", "exact")
        self.assertEqual(pairs(result["plan"]["steps"]), pairs(saved["steps"]))
        self.assertEqual(len(result["runs"]), 1)
        self.assert_figures(result["runs"][0]["initial"], EDGES)


class Generate(Case):
    def test_the_files_are_a_connected_graph_with_its_groups(self):
        done = self.fairlink(
            "generate", "--nodes", 400, "--degree", 2, "--minority", 0.2, "--output", "t"
        )
        self.assertEqual(done.stdout, "")
        graph = self.json("measure", "t.edges.csv", "--groups", "t.groups.csv")["graph"]
        self.assertEqual(graph["nodes"], 400)
        self.assertAlmostEqual(graph["edges"], 800, delta=4)
        self.assertEqual(graph["groups"][1]["label"], "minority")
        self.assertAlmostEqual(graph["groups"][1]["size"], 80, delta=25)

    def test_the_seed_decides_the_graph(self):
        for stem, seed in (("a", 5), ("b", 5), ("c", 6)):
            self.fairlink("generate", "--nodes", 50, "--output", stem, "--seed", seed)
        self.assertEqual(self.read("a.edges.csv"), self.read("b.edges.csv"))
        self.assertNotEqual(self.read("a.edges.csv"), self.read("c.edges.csv"))

    def test_leaves_and_communities_show_in_the_graph(self):
        def made(*options):
            self.fairlink("generate", "--nodes", 2000, "--degree", 4, "--output", "t", *options)
            graph = igraph.Graph.TupleList(pairs(csv_rows(self.read("t.edges.csv"))))
            return graph.degree().count(1) / 2000, graph.community_fastgreedy().as_clustering().q

        leaves, modularity = made()
        self.assertTrue(leaves == 0 and modularity < 0.4, (leaves, modularity))
        leaves, modularity = made("--leaves", 0.3, "--communities", 12)
        self.assertTrue(0.15 < leaves < 0.3 and modularity > 0.7, (leaves, modularity))

    def test_a_missing_folder_is_named(self):
        self.refused(["generate", "--nodes", 50, "--output", "no/t"], 1, "no/t.edges.csv")


if __name__ == "__main__":
    unittest.main()
