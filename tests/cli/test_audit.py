"""`audit`, and groupings that an expression names, against NumPy."""

import itertools
import random
import unittest

import networkx as nx
import numpy as np

from harness import COMPANY, EDGES, LABELS, OFFICE, Case, csv_rows

KARATE = nx.from_edgelist(nx.karate_club_graph().edges)


def distances(graph, far):
    """The resistances between all nodes, in the graph's order."""
    nodes = list(graph)
    found = np.full((len(nodes), len(nodes)), float(far))
    for part in nx.connected_components(graph):
        at = [i for i, node in enumerate(nodes) if node in part]
        ties = nx.to_numpy_array(graph, [nodes[i] for i in at])
        inverse = np.linalg.inv(np.diag(ties.sum(axis=1)) - ties + 1 / len(at))
        own = np.diag(inverse)
        found[np.ix_(at, at)] = own[:, None] + own - 2 * inverse
    return found


def resistances(graph, far=0):
    return dict(zip(graph, distances(graph, far).sum(axis=1)))


def levels(resistance, labels):
    groups = {labels[node] for node in resistance if labels.get(node)}
    return {g: np.mean([r for n, r in resistance.items() if labels.get(n) == g]) for g in groups}


def width(values):
    return max(values) - min(values)


def rises(graph, far):
    before = distances(graph, far)
    found = {}
    for i, node in enumerate(graph):
        others = before.sum() - 2 * before[i].sum()
        rest = graph.copy()
        rest.remove_node(node)
        found[node] = distances(rest, far).sum() / others - 1
    return found


def by_column(told):
    return {audit["column"]: audit for audit in told["audits"]}


class AuditCase(Case):
    def write_people(self, graph, **columns):
        weighted = nx.is_weighted(graph)
        rows = [(u, v, w)[: 2 + weighted] for u, v, w in graph.edges.data("weight")]
        self.write_rows("edges.csv", [("source", "target", "weight")[: 2 + weighted], *rows])
        people = [(node, *(c.get(node, "") for c in columns.values())) for node in graph]
        self.write_rows("people.csv", [("id", *columns), *people])
        return OFFICE + ["--weights"] * weighted

    def ragged(self, seed, weighted):
        """Cliques, chains and leaves around a core; two other parts; and someone with no tie."""
        draw = random.Random(seed)
        graph = nx.connected_watts_strogatz_graph(9, 4, 0.5, seed=seed)
        for new in range(9, 22):
            anchor = draw.randrange(new)
            near = [anchor, *draw.sample(list(graph[anchor]), draw.randrange(2))]
            graph.add_edges_from((new, old) for old in near)
        nx.add_path(graph, [22, 23, 24, 25, 26, 23])
        graph.add_edge(27, 28)
        graph.add_node(29)
        for u, v in graph.edges if weighted else ():
            graph[u][v]["weight"] = round(10 ** draw.uniform(-1, 1), 3)
        graph = nx.relabel_nodes(graph, "n{}".format)
        labels = {node: "abc"[i % 3] for i, node in enumerate(graph) if i % 7}
        return graph, labels, self.write_people(graph, team=labels)


class Gaps(AuditCase):
    def assert_gap(self, told, graph, labels, resistance):
        right = levels(resistance, labels)
        low, high = min(right, key=right.get), max(right, key=right.get)
        self.assertEqual((told["advantaged"], told["disadvantaged"]), (low, high))
        self.assertAlmostEqual(told["U"], right[high] - right[low])
        self.assertAlmostEqual(told["further"], right[high] / right[low] - 1)
        main = max(nx.connected_components(graph), key=len) & set(resistance)
        few = levels({n: len(main) / graph.degree(n, "weight") for n in main}, labels)
        self.assertAlmostEqual(told["from_ties"], few[high] - few[low])
        inside = levels({n: resistance[n] for n in main}, labels)
        self.assertAlmostEqual(told["from_cut_off"], told["U"] - inside[high] + inside[low])
        for group in told["groups"]:
            members = [n for n in resistance if labels.get(n) == group["label"]]
            ends = [other for n in members for other in graph[n]]
            self.assertEqual(group["size"], len(members))
            self.assertAlmostEqual(group["I"], right[group["label"]])
            self.assertAlmostEqual(group["mean_ties"], len(ends) / len(members))
            within = sum(other in members for other in ends)
            self.assertAlmostEqual(group["inside_share"], within / len(ends))

    def test_figures_with_weights_the_cut_off_a_leaver_and_new_edges(self):
        for seed, weighted, everyone in (1, False, False), (2, True, True), (3, True, False):
            graph, labels, files = self.ragged(seed, weighted)
            if not everyone:
                graph = graph.subgraph(nx.node_connected_component(graph, "n0")).copy()
            flags = files + ["--cut-off", 40] + ["--everyone"] * everyone
            plain = self.json("audit", *flags)["audits"][0]
            self.assert_gap(plain, graph, labels, resistances(graph, 40))
            self.assertEqual([group["cut_off"] for group in plain["groups"]], [2, 2, 3])
            self.assertNotIn("after", plain)

            leaver = min(n for n in nx.articulation_points(graph) if len(n) == 3 and n < "n22")
            added = [p for p in sorted(map(sorted, nx.non_edges(graph))) if leaver not in p][:2]
            added += [("n2", "n24")] * everyone
            self.write_rows("new.csv", [("source", "target"), *added])
            told = self.json("audit", *flags, "--without", leaver, "--add", "new.csv")["audits"][0]
            stay = [node != leaver for node in graph]
            sums = distances(graph, 40)[:, stay].sum(axis=1)
            self.assert_gap(told, graph, labels, {n: r for n, r in zip(graph, sums) if n != leaver})
            graph.remove_node(leaver)
            graph.add_edges_from(added)
            self.assert_gap(told["after"], graph, labels, resistances(graph, 40))
            self.assertEqual(told["widened"], told["after"]["U"] > told["U"])

    def test_p_is_that_of_all_the_splits(self):
        labels = dict(ann="a", bo="a", jo="b", hal="b", cy="c", di="c", ed="c", flo="c")
        resistance = resistances(nx.from_edgelist(EDGES))
        gaps = [
            width(levels(resistance, dict(zip(labels, split))).values())
            for split in set(itertools.permutations(labels.values()))
        ]
        self.write_graph(EDGES, labels)
        told = self.json("audit", *OFFICE)["audits"][0]
        right = np.mean(np.array(gaps) > told["U"] - 1e-9)
        self.assertAlmostEqual(told["p"], right, delta=4 * (right / 9999) ** 0.5)
        self.assertEqual(told["shuffles"], 9999)
        self.assertAlmostEqual(told["U_by_chance"], np.quantile(gaps, 0.95), delta=0.5)
        self.assertEqual(self.json("audit", *OFFICE)["audits"][0], told)
        self.assertNotEqual(self.json("audit", *OFFICE, "--seed", 5)["audits"][0]["p"], told["p"])

    def test_equal_nodes_leave_no_gap_to_find(self):
        files = self.write_people(nx.cycle_graph(12), half={n: "ab"[n < 6] for n in range(12)})
        self.assertEqual(self.json("audit", *files)["audits"][0]["p"], 1)
        self.assertIn("is as close to everyone as", self.fairlink("audit", *files).stdout)

    def test_random_labels_pass_for_real_one_time_in_twenty(self):
        draw = random.Random(4)
        columns = {f"c{i}": {n: draw.choice("aabbbc") for n in KARATE} for i in range(400)}
        audits = self.json("audit", *self.write_people(KARATE, **columns))["audits"]
        p = np.array([audit["p"] for audit in audits])
        self.assertEqual(len(p), 400)
        self.assertTrue(9 <= sum(p < 0.05) <= 33, sum(p < 0.05))
        self.assertTrue(170 <= sum(p < 0.5) <= 230, sum(p < 0.5))

    def test_columns_are_ranked_and_adjusted_by_holm(self):
        draw = random.Random(1)
        columns = {f"c{i}": {n: draw.choice("ab") for n in KARATE} for i in range(3)}
        columns["busy"] = {n: "yes" if KARATE.degree(n) > 3 else "no" for n in KARATE}
        audits = self.json("audit", *self.write_people(KARATE, **columns))["audits"]
        self.assertEqual(audits[0]["column"], "busy")
        p = np.array([audit["p"] for audit in audits])
        self.assertEqual(list(p), sorted(p))
        holm = np.minimum(1, np.maximum.accumulate(p * [4, 3, 2, 1]))
        np.testing.assert_allclose([audit["p_adjusted"] for audit in audits], holm)

    def test_an_estimates_noise_does_not_pass_for_a_gap(self):
        """All nodes of a ring are alike, but the noise is not the same on its two halves."""
        # Wide and open enough that elimination leaves a core to estimate.
        graph = nx.circulant_graph(300, [1, 3, 8, 14])
        files = self.write_people(graph, side={n: "ab"[n < 150] for n in graph})
        told = [
            self.json("audit", *files, "--solver", "iterative", "--seed", seed) for seed in range(6)
        ]
        gaps = [one["audits"][0] for one in told]
        self.assertTrue(all(one["estimated"] for one in told))
        self.assertGreaterEqual(sum(gap["U"] > gap["U_by_chance"] for gap in gaps), 2)
        self.assertLessEqual(sum(gap["p"] < 0.05 for gap in gaps), 1)

    def test_ties_between_groups_beside_chance(self):
        told = self.json("audit", *OFFICE)["audits"][0]
        self.assertEqual(told["ties"], [[7, 1], [1, 4]])
        right = np.array([[15 * 14 / 2, 15 * 9], [15 * 9, 9 * 8 / 2]]) / 23
        np.testing.assert_allclose(told["ties_by_chance"], right)

    def test_a_widened_gap_is_pointed_out(self):
        odd = {name: "x" if name in ("jo", "ida", "ann", "bo", "cy") else "y" for name in LABELS}
        files = self.write_people(nx.from_edgelist(EDGES), wing=LABELS, shift=odd)
        self.write_rows("new.csv", [("source", "target"), ("gus", "di"), ("hal", "ed")])
        told = by_column(self.json("audit", *files, "--add", "new.csv"))
        self.assertEqual((told["wing"]["widened"], told["shift"]["widened"]), (False, True))
        table = self.fairlink("audit", *files, "--add", "new.csv").stdout
        self.assertIn("widen the gap by shift", table)
        rows = csv_rows(self.fairlink("audit", *files, "--add", "new.csv", "--format=csv").stdout)
        self.assertEqual(
            {(row["column"], row["stage"]): float(row["U"]) for row in rows},
            {(c, "initial"): a["U"] for c, a in told.items()}
            | {(c, "final"): a["after"]["U"] for c, a in told.items()},
        )

    def test_measure_and_suggest_call_a_gap_within_chance_so(self):
        clubs = dict(nx.karate_club_graph().nodes.data("club"))
        files = self.write_people(KARATE, club=clubs)
        audit = self.json("audit", *files)["audits"][0]
        self.assertAlmostEqual(audit["U"], 0.657, delta=1e-3)
        self.assertAlmostEqual(audit["from_ties"], -0.337, delta=1e-3)
        self.assertAlmostEqual(audit["p"], 0.79, delta=0.02)
        for command in ("measure", "suggest"):
            told = self.json(command, *files)["graph"]
            self.assertEqual(told["within_chance"], {"p": audit["p"]})
            self.assertIn("Within chance: ", self.fairlink(command, *files).stdout)
        self.write_people(KARATE, busy={n: "ab"[KARATE.degree(n) > 3] for n in KARATE})
        self.assertNotIn("within_chance", self.json("measure", *files)["graph"])
        self.assertIn("further from everyone than b", self.fairlink("measure", *files).stdout)

    def test_sides_of_ones_own_are_tested_as_a_pair(self):
        labels = {n: "hub" if KARATE.degree(n) > 4 else "ab"[n % 2] for n in KARATE}
        files = self.write_people(KARATE, kind=labels)
        self.assertNotIn("within_chance", self.json("measure", *files)["graph"])
        sides = ["--advantaged", "a", "--disadvantaged", "b"]
        self.assertIn("within_chance", self.json("measure", *files, *sides)["graph"])

    def test_without_labels_it_still_names_the_key_people(self):
        done = self.fairlink("audit", "edges.csv")
        self.assertIn("--group-by communities", done.stderr)
        self.assertIn("4: gus, hal, ida", done.stdout.replace("ida, hal", "hal, ida"))

    def test_the_company(self):
        told = self.json("audit", *COMPANY)
        audits = by_column(told)
        self.assertEqual(list(audits), "seniority office tenure_years gender department".split())
        for column, U, p, from_ties in [
            ("seniority", 78.158282, 0, 62.879827),
            ("office", 62.418969, 0, 50.631116),
            ("gender", 171.844912, 0.007, 132.988519),
            ("department", 43.997848, 0.07, 30.247208),
        ]:
            self.assertAlmostEqual(audits[column]["U"], U, places=5)
            self.assertAlmostEqual(audits[column]["from_ties"], from_ties, places=5)
            self.assertAlmostEqual(audits[column]["p"], p, delta=0.001 + 0.04 * p**0.5)
        self.assertEqual(told["key_people"][0]["node"], "E1172")
        self.assertAlmostEqual(told["key_people"][0]["rise"], 0.069342, places=6)


class KeyPeople(AuditCase):
    def assert_people(self, told, graph, far, places=8):
        right = rises(graph, far)
        people = told["key_people"]
        self.assertNotIn("shortlist", told)
        best = sorted(right.values(), reverse=True)[:10]
        np.testing.assert_allclose([p["rise"] for p in people], best, atol=10**-places)
        main = max(nx.connected_components(graph), key=len)
        for person in people:
            self.assertAlmostEqual(person["rise"], right[person["node"]], places=places)
            rest = main - {person["node"]}
            stranded = rest - max(nx.connected_components(graph.subgraph(rest)), key=len)
            self.assertEqual(set(person["stranded"]), stranded)
            self.assertEqual(person["strands"], len(stranded))

    def test_they_are_those_of_brute_force(self):
        for seed, weighted in (0, False), (1, True), (2, True):
            graph, _, files = self.ragged(seed, weighted)
            main = graph.subgraph(nx.node_connected_component(graph, "n0")).copy()
            told = self.json("audit", *files)
            first = told["key_people"][0]
            without = self.json("measure", *files, "--without", first["node"])["without"]
            self.assertAlmostEqual(first["rise"], without["rise"])
            far = self.json("measure", *files, "--everyone")["graph"]["cut_off"]["distance"]
            self.assert_people(told, main, far)
            self.assert_people(self.json("audit", *files, "--everyone"), graph, far)

            added = [("n1", "n24"), next(p for p in nx.non_edges(main) if "n3" not in p)]
            self.write_rows("new.csv", [("source", "target"), *added])
            graph.remove_node("n3")
            graph.add_edges_from(added)
            flags = ["--everyone", "--without", "n3", "--add", "new.csv"]
            self.assert_people(self.json("audit", *files, *flags), graph, far)

    def test_a_part_that_is_cut_off_can_hold_one(self):
        graph = nx.relabel_nodes(nx.disjoint_union(nx.complete_graph(9), nx.star_graph(7)), str)
        told = self.json("audit", self.write_people(graph)[0], "--everyone", "--cut-off", 5)
        self.assertEqual(told["key_people"][0]["node"], "9")
        self.assert_people(told, graph, 5)

    def test_a_large_graph_has_a_shortlist_that_is_scored_truly(self):
        graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(8, 640))
        graph.add_edges_from([(2000, "a"), (2000, "b"), ("a", "b"), (2000, "c")])
        files = self.write_people(graph)[:1]
        told = self.json("audit", *files)
        self.assertGreater(told["shortlist"], 10)
        self.assertEqual(told["key_people"][0]["stranded"], ["a", "b", "c"])
        for person in told["key_people"][0], told["key_people"][-1]:
            without = self.json("measure", *files, "--without", person["node"])["without"]
            self.assertAlmostEqual(person["rise"] / without["rise"], 1, places=5)
        self.assertIn("of a shortlist of", self.fairlink("audit", *files).stdout)

    def test_estimates_agree_with_them(self):
        graph = nx.random_regular_graph(4, 5100, seed=1)
        graph.add_edges_from([(7, "a"), (7, "b"), ("a", "b")])
        files = [self.write_people(graph)[0], "--cut-off", 3]
        right = self.json("audit", *files, "--solver", "direct")["key_people"]
        told = self.json("audit", *files, "--solver", "iterative")["key_people"]
        self.assertEqual(told[0]["node"], "7")
        self.assertAlmostEqual(told[0]["rise"] / right[0]["rise"], 1, delta=0.01)
        self.assertAlmostEqual(told[1]["rise"] / right[1]["rise"], 1, delta=0.1)

    def test_weights_too_far_apart_cost_only_the_key_people(self):
        self.write_graph([(*edge, 1e-12 if edge == ("ed", "flo") else 1) for edge in EDGES], LABELS)
        done = self.fairlink("audit", *OFFICE, "--weights")
        self.assertIn("key people are left out", done.stderr)
        self.assertIn("By wing", done.stdout)


class Expressions(AuditCase):
    def setUp(self):
        super().setUp()
        self.graph = nx.connected_caveman_graph(5, 16)
        self.graph.add_edge(80, 81)
        nodes = list(self.graph)
        self.columns = {
            "site": {n: ["north", "south", "a|b;c"][n % 3] if n < 80 else "isle" for n in nodes},
            "shift": {n: "day" if n % 2 else "night" for n in nodes if n != 5},
            "pay": {n: 1000 + 7 * n for n in nodes},
            "age": {n: 20 + n % 20 for n in nodes},
            "level": {n: n % 5 for n in nodes},
        }
        self.files = self.write_people(self.graph, **self.columns)

    def sizes(self, name, *flags):
        graph = self.json("measure", *self.files, "--group-by", name, *flags)["graph"]
        return {group["label"]: group["size"] for group in graph["groups"]}

    def test_amounts_are_banded_and_what_was_a_grouping_stays_one(self):
        bands = ["1000 to 1133", "1140 to 1273", "1280 to 1413", "1420 to 1567"]
        self.assertEqual(self.sizes("pay"), dict.fromkeys(bands, 20))
        everyone = self.sizes("pay", "--everyone")
        self.assertEqual(everyone, dict.fromkeys(bands, 20) | {"1420 to 1567": 22})
        self.assertEqual(len(self.sizes("age")), 20)
        self.assertEqual(list(self.sizes("AGE:quartiles").values()), [20] * 4)
        audited = set(by_column(self.json("audit", *self.files)))
        self.assertEqual(audited, {"site", "shift", "pay", "age:quartiles", "level"})

    def test_a_column_of_that_very_name_wins(self):
        self.write_people(
            self.graph, communities=self.columns["shift"], **self.columns,
            **{"site+shift": self.columns["level"]}
        )
        self.assertEqual(list(self.sizes("communities")), ["day", "night"])
        self.assertEqual(list(self.sizes("site+shift")), list("01234"))
        self.assertEqual(len(self.sizes("shift+site+shift; ignore day+0")), 9)

    def test_crossing_merging_and_ignoring_give_the_right_levels(self):
        site, shift = self.columns["site"], self.columns["shift"]
        resistance = resistances(self.graph.subgraph(range(80)))
        merged = {"north": "a|b;c & north", "a|b;c": "a|b;c & north", "south": "south"}
        for name, labels in {
            "site+shift": {n: f"{site[n]}+{shift[n]}" for n in shift},
            r"site; merge North|a\|b\;c": {n: merged.get(site[n]) for n in site},
            "site; ignore south": {n: site[n] for n in site if site[n] != "south"},
        }.items():
            told = self.json("measure", *self.files, "--group-by", name)["initial"]["I"]
            right = levels(resistance, labels)
            self.assertEqual(set(told), set(right))
            for label in right:
                self.assertAlmostEqual(told[label], right[label])

    def test_communities_are_the_caves(self):
        self.assertEqual(self.sizes("communities"), dict.fromkeys("12345", 16))
        told = self.json("audit", "edges.csv", "--group-by", "communities:7", "--everyone")
        self.assertEqual(told["graph"]["unlabelled"], 2)
        self.assertTrue(all(g["inside_share"] > 0.98 for g in told["audits"][0]["groups"]))
        self.write_people(nx.connected_caveman_graph(70, 12))
        groups = self.json("measure", "edges.csv", "--group-by", "communities")["graph"]["groups"]
        self.assertEqual((len(groups), groups[-1]["label"]), (64, "smaller ones"))

    def test_a_plan_reopens_with_its_grouping_in_either_view(self):
        for name in ("pay", "communities; merge 1|2", "site+shift; ignore north+day"):
            flags = ["--group-by", name, "-k", 2, "--save", "plan.yaml"]
            first = self.json("suggest", *self.files, *flags)
            again = self.json("measure", "plan.yaml")
            self.assertEqual((again["graph"]["group_by"], again["final"]), (name, first["final"]))
            self.assertEqual(
                self.json("measure", "plan.yaml", "--everyone")["initial"],
                self.json("measure", *self.files, "--group-by", name, "--everyone")["initial"],
            )

    def test_an_export_keeps_the_numbers_of_a_banded_column(self):
        self.fairlink("measure", *self.files, "--group-by", "pay", "--export", "out.graphml")
        self.assertEqual(int(nx.read_graphml(self.folder / "out.graphml").nodes["3"]["pay"]), 1021)

    def test_mistakes_are_named(self):
        for name, phrase in {
            "site+floor": 'no column or attribute is called "floor"',
            "site+": 'no column or attribute is called ""',
            "site:quartiles": "is not a number",
            "age+site+level+communities": "at most 64",
            "site; merge north": "two groups or more",
            "site; ignore west": "the groups are",
            "site; ignore north; merge north|south": 'no group is called "north"',
            "site; drop north": '"merge A|B" or "ignore A"',
            "shift; ignore day|night": "leaves no node with a group",
        }.items():
            self.refused(["audit", *self.files, "--group-by", name], 1, phrase)


if __name__ == "__main__":
    unittest.main()
