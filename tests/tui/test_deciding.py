"""Decisions, settings, what-if and rules, through scripts."""

import itertools
import unittest

import networkx as nx
import yaml
from explorer import ExplorerCase
from harness import EDGES, LABELS, figures


def unordered(edges):
    return [set(edge) for edge in edges]


def best_pair(added=(), allowed=lambda u, v: True):
    edges = [*EDGES, *added]
    open_pairs = [
        pair
        for pair in itertools.combinations(LABELS, 2)
        if set(pair) not in unordered(edges) and allowed(*pair)
    ]
    return min(open_pairs, key=lambda pair: figures([*edges, pair], LABELS)["F"])


class Deciding(ExplorerCase):
    def assert_best(self, edge, added=(), allowed=lambda u, v: True):
        self.assertTrue(allowed(*edge), edge)
        self.assertAlmostEqual(
            figures([*EDGES, *added, edge], LABELS)["F"],
            figures([*EDGES, *added, best_pair(added, allowed)], LABELS)["F"],
        )

    def test_a_row_that_is_already_dropped_does_not_stand_for_a_later_one(self):
        for made, said in [("link ann jo", "dropped already"), ("ban jo", "lifted already")]:
            self.fails([made, "drop 1", made, "drop 1"], "line 4", said)
            self.assert_shows(self.screen(made, "drop 1", made, "drop 3", "view 5"), "4 decisions")

    def test_a_complete_plan_marks_its_method(self):
        self.assert_shows(self.screen("run", "group-by none", "save plan.yaml"), "[Exact]")
        self.assert_shows(self.screen(graph=["plan.yaml"]), "[Exact]")

    def test_each_method_gives_the_edges_of_suggest(self):
        for method in ("exact", "gradient", "fast", "dp"):
            with self.subTest(method):
                self.assertEqual(
                    self.edges(f"set algorithm {method}", "k 4", "run"),
                    self.suggested(4, "--algorithm", method),
                )

    def test_the_screen_shows_the_true_figures(self):
        start = figures(EDGES, LABELS)
        after = figures([*EDGES, best_pair()], LABELS)
        gaps = [both["I"]["west"] - both["I"]["east"] for both in (start, after)]
        first, second = self.screens("screen", "accept", "screen")
        self.assert_shows(
            first,
            f"R {start['R']:#.4g} → {after['R']:#.4g}",
            "░",
            "edge 1 of 10",
            f"U {gaps[0]:#.4g} → {gaps[1]:#.4g}",
            "[Exact]",
            "proved the best",
        )
        self.assertRegex(second, rf"R resistance .* {start['R']:#.4g} → +{after['R']:#.4g}")

    def test_undo_and_redo_restore_the_screen(self):
        start, far, undone, redone = (
            screen.splitlines()[:-2]
            for screen in self.screens(
                "view suggest",
                "screen",
                "accept",
                "reject",
                "ban jo",
                "accept",
                "screen",
                *["undo"] * 4,
                "screen",
                *["redo"] * 4,
                "screen",
            )
        )
        self.assertEqual(start, undone)
        self.assertEqual(far, redone)
        self.assertNotEqual(start, far)

    def test_a_rejected_pair_and_a_banned_node_never_return(self):
        first = set(self.suggested(1)[0])
        edges = self.edges("reject", "ban ida", "set k 12", "run")
        self.assertEqual(len(edges), 12)
        self.assertNotIn(first, unordered(edges))
        self.assertFalse(any("ida" in edge for edge in edges))

    def test_a_runner_up_is_the_best_without_the_first_two_people(self):
        bans = [f"ban {name}" for name in self.suggested(1)[0]]
        self.assertEqual(self.edges("down", "accept"), self.edges(*bans, "accept"))

    def test_keys_typed_ahead_do_what_they_would_one_by_one(self):
        for keys, commands in {
            "a a a": ["accept"] * 3,
            "a j j a r u u a": ["accept", "down 2", "accept", "reject", "undo", "undo", "accept"],
            "m [ [ a o a": [
                "algorithm gradient",
                "lambda down",
                "lambda down",
                "accept",
                "objective gap",
                "accept",
            ],
            "a 2 l l j a 1 a": [
                "accept",
                "view hull",
                "right",
                "right",
                "down",
                "accept",
                "view suggest",
                "accept",
            ],
            "a 4 j j Enter j a a": [
                "accept",
                "view nodes",
                "select 3",
                "partners",
                "down",
                "accept",
                "accept",
            ],
            "a w b o Space c y Enter w a n n Space d i Enter Esc a": None,
        }.items():
            with self.subTest(keys):
                one_by_one = [f"press {key}" for key in keys.split()]
                self.assertEqual(self.edges(f"press {keys}"), self.edges(*commands or one_by_one))

    def test_keys_typed_behind_a_run(self):
        for view in "2346":
            self.assertEqual(
                self.edges("k 3", f"press r {view} Space l j"), self.edges("k 3", "reject", "run")
            )
        self.assertEqual(len(self.edges("press a Space ]")), 1)

    def test_the_summary_comes_at_k_and_quitting_prints_the_edges(self):
        self.assert_shows(self.screen("k 3", "run"), "plan is complete", "3 edges added", "3 of 3")
        printed = self.play("k 3", "run").stdout
        for source, target in self.suggested(3):
            self.assertRegex(printed, rf"{source} +\w+ +{target} ")

    def test_an_impossible_action_says_why(self):
        for commands, why in [
            (["recover"], "no unsaved plan"),
            (["undo"], "line 1: there is nothing to undo"),
            (["# remark", "", "redo"], "line 3: there is nothing to redo"),
            (["k 1", "accept", "accept"], "raises k"),
            (["try ann bo"], "already an edge of the graph"),
            (["link ann jo", "try jo ann"], "already an edge of the plan"),
            (["link ann ann"], "two different nodes"),
            (["ban zed"], "no single node is called 'zed'"),
            (["set lambda 2"], "lambda"),
            (["view sideways"], "no view 'sideways'"),
            (["frobnicate"], "no command `frobnicate`"),
            (["accept 2"], "takes nothing"),
            (["try"], "give `try A B`"),
            (["note hello"], "goes with a decision"),
            (["accept", "drop 2"], "from 1 to 1"),
            (["accept", "drop 1", "drop 2"], "not an added edge, a ban or a rejection"),
            (["accept", "accept", "undo", "drop 2"], "undone already"),
            (["unban jo"], "jo is not banned"),
            (["accept", "save a.yaml", "save b.yaml", "screen a.yaml"], "is a plan"),
            (["accept", "drop ann bo"], "not an edge of the plan"),
            (["screen edges.csv"], "is an input"),
            (["screen no/such/folder"], "cannot write"),
        ]:
            with self.subTest(commands):
                self.fails(commands, why)

    def test_lambda_climbs_a_ladder_from_0_to_1(self):
        rows = [
            screen.splitlines()[1].split()
            for screen in self.screens("lambda 0", *["screen", "press ]"] * 50)
        ]
        rungs = sorted({float(row[row.index("λ") + 1]) for row in rows})
        self.assertEqual((rungs[0], rungs[-1]), (0, 1))
        self.assertGreater(sum(0 < rung < 0.1 for rung in rungs), 3)
        none, whole = self.screens("lambda 0", "screen", "lambda 1", "screen")
        self.assert_shows(none, "100.0% of the weight is on R")
        self.assert_shows(whole, " 0.0% of the weight is on R")

    def test_what_if_shows_the_true_effect_and_changes_nothing(self):
        after = figures([*EDGES, ("ann", "di")], LABELS)
        self.assert_shows(
            self.screen("try ann di"),
            "What if",
            f"→ {after['R']:#.4g}",
            "3 shared contacts",
            "Gains most",
        )
        self.assertEqual(self.play("try ann di").stdout, "")
        self.assertEqual(self.edges("try ann di", "accept"), [("ann", "di")])
        self.assertEqual(
            self.edges("pick di", "view nodes", "find ann", "pick", "accept"), [("ann", "di")]
        )

    def test_names_with_spaces_and_their_completion(self):
        self.write_graph([*EDGES, ("jo", 'Mary "M" Ann'), ("ida", "Li Wei")], LABELS)
        wanted = [{'Mary "M" Ann', "Li Wei"}]
        for command in (
            'link "Mary \\"M\\" Ann" \'Li Wei\'',
            'link Li Wei Mary "M" Ann',
            "press W m a Tab w e i Tab Enter",
        ):
            self.assertEqual(unordered(self.edges(command)), wanted)

    def test_partners_are_those_of_the_node(self):
        for way in (["partners cy"], ["view hull", "find cy"], ["find cy", "choose"]):
            self.assert_best(self.edges(*way, "accept")[0], allowed=lambda u, v: "cy" in (u, v))

    def test_drop_jump_and_note(self):
        three = self.suggested(3)
        self.assertEqual(self.edges("k 3", "run", "drop 1"), three[1:])
        self.assertEqual(self.edges("k 3", "run", "view history", "up", "drop"), three[::2])
        self.assertEqual(self.edges("k 3", "run", "view history", "up 2", "choose"), three[:1])
        history = self.screen("accept", "note met in May: yes", "save plan.yaml", "view history")
        self.assert_shows(history, "met in May: yes")
        self.assertEqual(
            yaml.safe_load(self.read("plan.yaml"))["decisions"][0]["note"], "met in May: yes"
        )

    def test_drop_counts_as_history_does(self):
        both = self.edges("reject", "accept", "accept")
        self.assertEqual(self.edges("reject", "accept", "accept", "drop 2"), both[1:])

    def test_a_ban_or_rejection_can_be_lifted(self):
        best = self.suggested(1)
        ban = f"ban {best[0][0]}"
        for way in (["reject", "drop 1"], [ban, f"un{ban}"], [ban, "press 5 d 1"]):
            with self.subTest(way):
                history = self.screen(*way, "save plan.yaml", "view history")
                self.assertRegex(history, r"1 (ban|reject) ×.*\n.* 2 lift")
                self.assertNotIn("banned", history)
                self.assertEqual(self.edges("accept", graph=["plan.yaml"]), best)
                self.assertNotEqual(self.edges("undo", "accept", graph=["plan.yaml"]), best)

    def test_going_against_the_rules_is_said(self):
        for commands, said in [
            (["ban jo", "link ann jo"], "would not be suggested"),
            (["k 1", "link ann jo", "link ann di"], "2 edges, past k = 1"),
            (["k 1", "reject", "compare exact,dp", "screen -", "adopt A"], "overridden by 1 edge"),
        ]:
            self.assert_shows(self.play(*commands).stderr, said)
        self.assertEqual(self.play("link ann jo", "compare", "screen -", "adopt A").stderr, "")

    def test_a_note_is_edited_rather_than_lost(self):
        for keys, note in (("n Enter", "met in May"), ("n ? Enter", "met in May?")):
            self.play("accept", "note met in May", f"press {keys}", "save plan.yaml")
            self.assertEqual(yaml.safe_load(self.read("plan.yaml"))["decisions"][0]["note"], note)

    def test_an_export_says_what_it_wrote(self):
        self.assert_shows(self.screen("accept", "export a.csv"), "Exported 1 new edge to")
        self.assert_shows(self.screen("accept", "export a.gml"), "the graph with 1 new edge")

    def test_optimums_refusal_gives_fitting_advice(self):
        screen = self.screen("algorithm optimum-r", graph=self.generated(60), size=(160, 40))
        self.assert_shows(screen, "lowers k")
        self.assertNotIn("larger ε", screen)

    def test_rules_bind_and_show(self):
        hops = dict(nx.all_pairs_shortest_path_length(nx.from_edgelist(EDGES)))
        self.write("offers.csv", "source,target\nann,di\nbo,gus\n")
        for command, shown, allowed in [
            ("set max-hops 2", "within 2 hops", lambda u, v: hops[u][v] <= 2),
            ("press R 3", "across groups", lambda u, v: LABELS[u] != LABELS[v]),
            (
                "set candidates offers.csv",
                "2 pairs from offers.csv",
                lambda u, v: {u, v} in ({"ann", "di"}, {"bo", "gus"}),
            ),
        ]:
            with self.subTest(command):
                self.assert_shows(self.screen(command), f"rules: {shown}")
                self.assert_best(self.edges(command, "accept")[0], allowed=allowed)
        ends = sum(self.edges("max-per-node 1", "k 4", "run"), ())
        self.assertEqual(len(set(ends)), 8)
        self.assert_shows(
            self.screen("set candidates offers.csv", "accept", "accept"), "candidates"
        )
        self.assert_shows(self.screen("max-hops 2", "try ann jo"), "Not suggested")

    def test_a_negative_gain_says_so(self):
        self.assert_shows(self.screen("objective gap", "lambda 1", "try ann di"), "Negative gain")

    def test_choosing_the_sides_turns_u(self):
        start = figures(EDGES, LABELS)["I"]
        for way in (["set advantaged west"], ["view groups", "press S"]):
            turned = f"{start['east'] - start['west']:#.4g}"
            self.assert_shows(self.screen(*way), "east vs west", turned)

    def test_accept_rate(self):
        for view in ("suggest", "history"):
            self.assert_shows(
                self.screen("accept-rate 0.25", "k 3", "run", f"view {view}"),
                "If 25% of the edges form",
                "Suggest 12 so that about 3 form",
            )

    def test_a_saved_plan_resumes_with_its_undo(self):
        self.play("accept", "reject", "accept", "undo", "save")
        self.assertEqual(
            self.edges("redo", graph=["edges.plan.yaml"]), self.edges("accept", "reject", "accept")
        )


if __name__ == "__main__":
    unittest.main()
