"""Saving, continuing and exporting plans through the commands."""

import os
import resource
import shutil
import unittest
from xml.etree import ElementTree

import igraph
import yaml
from harness import EDGES, LABELS, OFFICE, PROGRAM, SOURCE, Case, csv_rows, pairs

AWKWARD = {
    "jo": "=SUM(A1)",
    "ida": "007",
    "hal": 'a "b", <c> & d: #e',
    "gus": "null",
    "ann": "山田 🙂",
}


def small_files():
    resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))


class PlanCase(Case):
    def save(self, *arguments, k=3, **how):
        return self.json("suggest", *(arguments or OFFICE), "-k", k, "--save", "plan.yaml", **how)

    def use_awkward_names(self):
        self.write_graph(
            [tuple(AWKWARD.get(end, end) for end in edge) for edge in EDGES],
            {AWKWARD.get(name, name): wing for name, wing in LABELS.items()},
        )


class Plans(PlanCase):
    def test_a_continued_plan_equals_one_run(self):
        for method in (
            ["--lambda", 0.01, "--max-per-node", 2],
            ["--objective", "gap"],
            ["--algorithm", "random", "--seed", 9],
            ["--advantaged", "west"],
        ):
            self.save(*OFFICE, *method)
            whole = self.json("suggest", *OFFICE, *method, "-k", 6)
            continued = self.json("suggest", "plan.yaml", "-k", 6)
            self.assertEqual(pairs(continued["steps"]), pairs(whole["steps"]))
            self.assertEqual(continued["settings"], whole["settings"])
            self.assertAlmostEqual(continued["final"]["U"], whole["final"]["U"])

    def test_other_programs_can_read_it(self):
        self.use_awkward_names()
        run = self.save(*OFFICE, "--lambda", 1e-5, k=8)
        plan = yaml.safe_load(self.read("plan.yaml"))
        self.assertEqual((plan["version"], plan["graph"]["file"]), (2, "edges.csv"))
        self.assertEqual(pairs(plan["decisions"]), pairs(run["steps"]))
        self.assertEqual(plan["decisions"][0]["lambda"], 1e-5)
        self.assertEqual(plan["decisions"][0]["gain"], run["steps"][0]["gain"])
        self.assertEqual(pairs(self.json("measure", "plan.yaml")["added"]), pairs(run["steps"]))

    def test_it_moves_with_its_files(self):
        (self.folder / "a/plans").mkdir(parents=True)
        self.write("a/offers.csv", "ann,jo\nbo,ida\ncy,hal\n")
        for name in ("edges.csv", "people.csv"):
            shutil.move(self.folder / name, self.folder / "a")
        self.fairlink(
            "suggest",
            "a/edges.csv",
            "--groups",
            self.folder / "a/people.csv",
            "-k",
            1,
            "--candidates",
            "a/offers.csv",
            "--save",
            "a/plans/first",
        )
        self.assertIn('"../people.csv"', self.read("a/plans/first"))
        (self.folder / "a").rename(self.folder / "b")
        run = self.json("suggest", self.folder / "b/plans/first", "-k", 3, cwd="/")
        self.assertEqual(sorted(pairs(run["steps"])), [("ann", "jo"), ("bo", "ida"), ("cy", "hal")])

    def test_it_remembers_how_the_graph_was_read(self):
        weighted = [(u, v, i + 1) for i, (u, v) in enumerate(EDGES)]
        self.write_rows("odd.csv", [("w", "x", "y", "z"), *((w, 0, u, v) for u, v, w in weighted)])
        run = self.save(
            "odd.csv",
            "--groups",
            "people.csv",
            "--weights=w",
            "--header",
            "yes",
            "--source-column",
            "y",
            "--target-column",
            "z",
        )
        self.assert_figures(
            self.json("measure", "plan.yaml")["final"], weighted + pairs(run["steps"])
        )

    def test_piped_inputs_are_saved_beside_it(self):
        self.use_awkward_names()
        self.write("offers.csv", "source,target\nbo,007\ncy,null\ndi,null\nbo,null\n")
        self.call(
            "bash",
            "-c",
            'cat edges.csv | "$0" suggest - --groups <(cat people.csv) '
            "--candidates <(cat offers.csv) -k 2 --save plan.yaml",
            PROGRAM,
        )
        whole = self.json("suggest", *OFFICE, "--candidates", "offers.csv", "-k", 4)
        for name in ("edges.csv", "people.csv", "offers.csv"):
            (self.folder / name).unlink()
        for _ in range(2):
            run = self.json("suggest", "plan.yaml", "-k", 4, "--save", "plan.yaml")
            self.assertEqual(pairs(run["steps"]), pairs(whole["steps"]))
            self.assertAlmostEqual(run["final"]["U"], whole["final"]["U"])
            self.assertNotIn("changed", " ".join(run["graph"]["notices"]))

    def test_reordered_files_are_no_change(self):
        run = self.save()
        self.write_graph([(v, u) for u, v in reversed(EDGES)], dict(reversed(LABELS.items())))
        self.assertNotIn("changed", self.fairlink("measure", "plan.yaml").stderr)
        self.assertAlmostEqual(self.json("measure", "plan.yaml")["final"]["R"], run["final"]["R"])

    def test_a_changed_graph_replays_what_still_applies(self):
        self.write("mine.txt", "ann jo\nbo hal\ncy ida\n")
        self.fairlink("measure", *OFFICE, "--add", "mine.txt", "--save", "plan.yaml")
        edges = EDGES[:-1] + [("bo", "hal")]
        labels = {name: wing for name, wing in LABELS.items() if name != "jo"}
        self.write_graph(edges, labels)
        told = self.fairlink("measure", "plan.yaml").stderr
        for phrase in (
            "10 nodes and 12 edges, and now has 9 and 12",
            '"west" went from 5 to 4',
            "no node jo",
            "link bo hal",
            "already has that edge",
            "Replayed 1 of 3",
        ):
            self.assertIn(phrase, told)
        self.assert_figures(
            self.json("measure", "plan.yaml")["final"], edges + [("cy", "ida")], labels
        )

    def plan_with_notes(self):
        self.write("mine.txt", "ann jo\nbo hal\ncy ida\n")
        self.fairlink("measure", *OFFICE, "--add", "mine.txt", "--save", "plan.yaml")
        plan = yaml.safe_load(self.read("plan.yaml"))
        plan["decisions"] += [
            {"action": "ban", "node": "jo"},
            {"action": "link", "source": "di", "target": "gus"},
            {"action": "drop", "source": "gus", "target": "di"},
        ]
        plan["undone"] = [{"action": "reject", "source": "bo", "target": "jo"}]
        for number, decision in enumerate(plan["decisions"] + plan["undone"]):
            decision["note"] = f"note {number}"
        self.write("plan.yaml", yaml.safe_dump(plan, sort_keys=False))

    def saved(self, section, key):
        return [entry.get(key) for entry in yaml.safe_load(self.read("plan.yaml"))[section]]

    def test_decisions_that_no_longer_apply_sleep_and_wake(self):
        self.plan_with_notes()
        before = self.json("measure", "plan.yaml")["final"]
        labels = {name: wing for name, wing in LABELS.items() if name != "jo"}
        self.write_graph(EDGES[:-1] + [("bo", "hal"), ("di", "gus")], labels)
        for _ in range(2):
            told = self.fairlink("measure", "plan.yaml", "--save", "plan.yaml").stderr
            self.assertIn("1 planned edge formed, 5 decisions dormant", told)
            self.assertEqual(self.saved("decisions", "note"), [f"note {n}" for n in range(6)])
            self.assertEqual(self.saved("undone", "note"), ["note 6"])
            self.assertEqual(
                self.saved("decisions", "dormant")[:3],
                ["the graph has no node jo", "the graph already has that edge", None],
            )
        self.write_graph(EDGES, LABELS)
        woken = self.json("measure", "plan.yaml", "--save", "plan.yaml")
        self.assertIn("6 decisions in force again", " ".join(woken["graph"]["notices"]))
        self.assertAlmostEqual(woken["final"]["R"], before["R"])
        self.assertEqual(self.saved("decisions", "dormant"), [None] * 6)

    def test_new_decisions_follow_the_dormant_and_replace_only_the_undone(self):
        self.plan_with_notes()
        self.write_graph(EDGES[:-1] + [("jo", "kit")], LABELS)
        told = self.fairlink("suggest", "plan.yaml", "-k", 3, "--save", "plan.yaml").stderr
        self.assertIn("jo is cut off from the main part", told)
        self.assertEqual(self.saved("decisions", "note"), [f"note {n}" for n in range(6)] + [None])
        self.assertEqual(self.saved("undone", "note"), [])

    def test_swapped_labels_and_changed_candidates_are_noticed(self):
        self.write("offers.csv", "ann,jo\nbo,ida\n")
        self.save(*OFFICE, "--candidates", "offers.csv", k=1)
        self.write_graph(EDGES, dict(LABELS, ed="west", flo="east"))
        self.write("offers.csv", "ann,jo\ncy,ida\n")
        told = self.fairlink("measure", "plan.yaml").stderr
        self.assertIn("labels have changed", told)
        self.assertIn("candidates have changed", told)
        self.assertNotIn("graph has changed", told)

    def test_a_file_that_has_gone_is_named_with_its_line(self):
        self.write("offers.csv", "ann,jo\n")
        self.save(*OFFICE, "--candidates", "offers.csv", k=1)
        for name in ("offers.csv", "people.csv", "edges.csv"):
            (self.folder / name).unlink()
            self.refused(["measure", "plan.yaml"], 1, name, "plan.yaml, line")

    def test_a_damaged_or_newer_plan_is_refused_and_left_untouched(self):
        first = self.save()["steps"][0]
        good = self.read("plan.yaml")
        for old, new, phrase in [
            ("version: 2", "version: 3\nnovelty: 3", "newer fairlink"),
            ("lambda: 0.5\n", "lambda: 5\n", "lambda"),
            ("weights: false", "weigths: false", "unknown key"),
            ("action: accept", "action: bless", "bless"),
            (f'source: "{first["source"]}"', 'source: "nobody"', "no node nobody"),
            ("gain: ", "gain: x", "expected a number"),
            ("undone: []", "undone: 3", "expected a list"),
            ("undone: []", "undone: ]", "not valid YAML"),
            ("undone: []", "undone: \x01", "not valid YAML"),
            ("undone: []", "undone: [{action: drop, source: ann, target: bo}]", "does not have"),
            ("undone: []", "undone: [{action: ban, node: bo}, {action: ban, node: bo}]", "settled"),
            ("undone: []", "undone: [{action: lift, node: bo}]", "no such ban"),
            ("undone: []", "undone: [{action: lift, source: bo, target: jo}]", "no such ban"),
            ("undone: []", "undone: [{action: link, source: bo, target: bo}]", "same node"),
        ]:
            with self.subTest(new):
                damaged = good.replace(old, new, 1)
                self.write("plan.yaml", damaged)
                line = good[: good.index(old)].count("\n") + 1
                self.refused(
                    ["suggest", "plan.yaml", "--save", "plan.yaml"],
                    1,
                    f"plan.yaml, line {line}:",
                    phrase,
                )
                self.assertEqual(self.read("plan.yaml"), damaged)

    def test_a_plan_cut_short_anywhere_is_refused(self):
        self.save()
        good = self.read("plan.yaml")
        line_ends = [i + 1 for i, c in enumerate(good[:-1]) if c == "\n"]
        for end in [0, *line_ends[::3], *line_ends[-4:], *range(40, len(good) - 2, 97)]:
            self.write("plan.yaml", good[:end])
            self.refused(["measure", "plan.yaml"], 1, "plan.yaml, line")

    def test_a_list_that_holds_itself_is_refused(self):
        self.write("plan.yaml", "format: fairlink-plan\nversion: 1\ndecisions: &a [*a]\n")
        self.refused(["measure", "plan.yaml"], 1, "plan.yaml, line 3")

    def test_an_unproved_edge_is_marked_in_every_report(self):
        self.save()
        self.write(
            "plan.yaml", self.read("plan.yaml").replace(" gain:", " unproved: true, gain:", 1)
        )
        steps = self.json("suggest", "plan.yaml")["steps"]
        self.assertEqual([step.get("unproved") for step in steps], [True, None, None])
        done = self.fairlink("suggest", "plan.yaml")
        self.assertRegex(done.stdout, r"proved\n +1 .* no\n")
        self.assertIn("has not proved 1 of its 3 pairs", done.stderr)

    def test_a_full_disk_leaves_the_old_file_whole(self):
        self.save()
        before, files = self.read("plan.yaml"), sorted(os.listdir(self.folder))
        done = self.fairlink(
            "suggest",
            "plan.yaml",
            "-k",
            5,
            "--save",
            "plan.yaml",
            "--format=csv",
            status=1,
            preexec_fn=small_files,
        )
        self.assertIn("cannot write plan.yaml", done.stderr)
        self.assertEqual(len(csv_rows(done.stdout)), 5)
        self.assertEqual((self.read("plan.yaml"), sorted(os.listdir(self.folder))), (before, files))

    def test_saving_keeps_a_link_and_its_permissions(self):
        self.save()
        (self.folder / "plan.yaml").chmod(0o600)
        (self.folder / "link.yaml").symlink_to("plan.yaml")
        self.fairlink("suggest", "link.yaml", "-k", 4, "--save", "link.yaml")
        self.assertEqual(self.read("plan.yaml").count("action:"), 4)
        self.assertEqual((self.folder / "plan.yaml").stat().st_mode & 0o777, 0o600)

    def test_a_version_1_plan_still_opens(self):
        run = self.json("suggest", SOURCE / "tests/cli/fixtures/version-1.yaml")
        self.assertNotIn("changed", " ".join(run["graph"]["notices"]))
        self.assertEqual(pairs(run["steps"])[:2], [("bo", "hal"), ("cy", "ida")])
        self.assertEqual(run["steps"][0]["note"], "met at lunch")
        # Of the candidates, the rejection and the ban leave only this one.
        self.assertEqual(pairs(run["steps"])[2:], [("di", "gus")])
        self.assert_figures(run["final"], EDGES + pairs(run["steps"]), lam=0.01)


class Exports(PlanCase):
    def test_edges_are_read_back_by_measure(self):
        self.use_awkward_names()
        for name in ("new.csv", "new.json"):
            run = self.json("suggest", *OFFICE, "-k", 12, "--export", name)
            back = self.json("measure", *OFFICE, "--add", name)
            self.assertEqual(pairs(back["added"]), pairs(run["steps"]))
            self.assertAlmostEqual(back["final"]["U"], run["final"]["U"])
        names = {name for pair in pairs(csv_rows(self.read("new.csv"))) for name in pair}
        self.assertIn("'=SUM(A1)", names)

    def test_the_augmented_graph_is_read_back_by_measure_and_by_igraph(self):
        self.use_awkward_names()
        for name in ("more.graphml", "more.gml"):
            run = self.json("suggest", *OFFICE, "-k", 3, "--export", name)
            back = self.json("measure", name)
            self.assertEqual(back["graph"]["groups"], run["graph"]["groups"])
            for key in ("R", "U"):
                self.assertAlmostEqual(back["initial"][key], run["final"][key])
            graph = igraph.load(str(self.folder / name))
            self.assertEqual((graph.vcount(), graph.ecount()), (10, 15))
            self.assertEqual(sorted(graph.vs["wing"]), sorted(LABELS.values()))
            self.assertEqual(
                [(edge["step"], edge["gain"]) for edge in graph.es if edge["step"] > 0],
                [(i, step["gain"]) for i, step in enumerate(run["steps"], 1)],
            )

    def test_inputs_are_never_overwritten(self):
        self.write("offers.csv", "ann,jo\n")
        self.save()
        (self.folder / "alias.csv").symlink_to("edges.csv")
        os.link(self.folder / "people.csv", self.folder / "twin.csv")
        for command, name in [
            (["suggest", *OFFICE, "--export"], "alias.csv"),
            (["suggest", *OFFICE, "--export"], "twin.csv"),
            (["suggest", *OFFICE, "--save"], "edges.csv"),
            (["suggest", "plan.yaml", "--export"], "people.csv"),
            (["suggest", "plan.yaml", "--svg"], "plan.yaml"),
            (["suggest", *OFFICE, "--hull-svg"], "edges.csv"),
            (["suggest", *OFFICE, "--candidates", "offers.csv", "-k1", "--export"], "offers.csv"),
            (["measure", *OFFICE, "--add", "offers.csv", "--export"], "offers.csv"),
            (["suggest", "-", "--export"], "edges.csv"),
        ]:
            with self.subTest(command), open(self.folder / "edges.csv") as edges:
                before = self.read(name)
                self.assertIn(
                    "will not overwrite",
                    self.fairlink(*command, name, status=1, stdin=edges).stderr,
                )
                self.assertEqual(self.read(name), before)

    def test_an_unknown_extension_is_refused_before_any_work(self):
        self.refused(["suggest", *OFFICE, "--export", "new.xlsx"], 1, "new.xlsx", ".graphml")

    def drawing(self, name):
        root = ElementTree.parse(self.folder / name).getroot()
        self.assertNotRegex(self.read(name), r"\b(nan|inf)\b")
        curves = [line.get("points").split() for line in root.iterfind(".//{*}polyline")]
        return [text.text for text in root.iterfind(".//{*}text")], curves

    def test_plots_have_axes_a_legend_and_every_step(self):
        self.fairlink("compare", *OFFICE, "--algorithm", "exact,dp", "-k", 5, "--svg", "plots.svg")
        texts, curves = self.drawing("plots.svg")
        self.assertLessEqual(
            {"Exact", "DP", "resistance R", "unfairness U", "new edges"}, set(texts)
        )
        self.assertEqual([len(curve) for curve in curves], [6] * 6 + [2] * 2)
        self.fairlink("suggest", "edges.csv", "-k", 1, "--svg", "plots.svg")
        self.assertNotIn("unfairness U", self.drawing("plots.svg")[0])

    def test_the_hull_names_the_first_suggestion(self):
        self.use_awkward_names()
        run = self.json("suggest", *OFFICE, "--hull-svg", "hull.svg")
        self.assertLessEqual(
            {*pairs(run["steps"])[0], "east (S): 5"}, set(self.drawing("hull.svg")[0])
        )


if __name__ == "__main__":
    unittest.main()
