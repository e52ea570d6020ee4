"""Tables of every shape are read right, or else the command asks and offers the right reading."""

import csv
import json
import os
import re
import shlex
import subprocess
import unittest
from xml.etree import ElementTree

import table_shapes
import yaml
from harness import PROGRAM, SOURCE, Case

TABLES = SOURCE / "tests/io/tables"
SEEDS = int(os.environ.get("FAIRLINK_TABLE_SEEDS", 3))
OFFER = re.compile(r"^  (--\S.*?) {2,}([\d,]+) nodes, ([\d,]+) edges?", re.MULTILINE)


class Tables(Case):
    def measure(self, arguments, folder=None):
        command = [PROGRAM, "measure", *arguments, "--format", "json"]
        return subprocess.run(
            command, cwd=folder or self.folder, env=self.env, capture_output=True, text=True
        )

    def readings(self, arguments, may_ask=True, folder=None):
        """The result; or if the command asks, each offer's, checked against its line."""
        done = self.measure(arguments, folder)
        if done.returncode == 0:
            yield json.loads(done.stdout)
            return
        offers = OFFER.findall(done.stderr)
        self.assertTrue(done.returncode == 1 and may_ask and offers, done.stderr)
        for flags, *counts in offers:
            again = self.measure(arguments + shlex.split(flags), folder)
            self.assertEqual(again.returncode, 0, again.stderr)
            result = json.loads(again.stdout)
            self.assertEqual([f"{result['graph'][key]:,}" for key in ("nodes", "edges")], counts)
            yield result

    def exported(self):
        """The edges and the values of the nodes in out.graphml."""
        root = ElementTree.parse(self.folder / "out.graphml").getroot()
        ends = root.iterfind(".//{*}edge")
        return {frozenset((edge.get("source"), edge.get("target"))) for edge in ends}, {
            node.get("id"): [data.text for data in node] for node in root.iterfind(".//{*}node")
        }

    def test_every_expected_row(self):
        with open(TABLES / "expected.tsv", encoding="utf-8") as file:
            rows = list(csv.DictReader(file, delimiter="\t"))
        self.assertEqual(len(rows), 43)

        def matches(result, row):
            graph = result["graph"]
            groups = " ".join(f"{g['label']}={g['size']}" for g in graph.get("groups") or [])
            return (
                [str(graph["nodes"]), str(graph["edges"])] == [row["nodes"], row["edges"]]
                and abs(result["initial"]["R"] - float(row["R"])) < 1e-7
                and row["groups"] in ("-", groups or "none")
            )

        for row in rows:
            with self.subTest(row["arguments"]):
                may_ask = row["may_ask"] == "yes"
                found = list(self.readings(row["arguments"].split(), may_ask, TABLES))
                self.assertTrue(any(matches(result, row) for result in found), found[0]["graph"])

    def test_one_graph_in_every_shape(self):
        for seed in range(SEEDS):
            survey = table_shapes.Survey(seed)
            for shape, flags in table_shapes.TIES.items():
                with self.subTest(shape.__name__, seed=seed):
                    self.write_rows("ties.csv", shape(survey))
                    results = self.readings(["ties.csv", "--export", "out.graphml", *flags])
                    self.assertTrue(any(self.exported()[0] == survey.edges for _ in results))

    def test_one_grouping_in_every_shape(self):
        for seed in range(SEEDS):
            survey = table_shapes.Survey(seed)
            self.write_rows("ties.csv", table_shapes.edge_list(survey))
            for shape in table_shapes.LABELS:
                with self.subTest(shape.__name__, seed=seed):
                    if shape.__name__.startswith("json"):
                        self.write("labels", json.dumps(shape(survey)))
                    else:
                        self.write_rows("labels", shape(survey))
                    arguments = ["ties.csv", "--groups", "labels", "--export", "out.graphml"]
                    found = [self.exported()[1] for _ in self.readings(arguments)]
                    self.assertTrue(
                        any(all(survey.team[a] in held[a] for a in survey.names) for held in found)
                    )

    def test_a_plan_keeps_the_reading(self):
        survey = table_shapes.Survey(1)
        conditions = ["--where", "relation=friend", "--where", "from!=nobody"]
        for shape, flags, key in (
            (table_shapes.roster_with_zeros, [], 'missing: "0"'),
            (table_shapes.relations, conditions, "where: "),
            (table_shapes.sideways, [], 'shape: "sideways"'),
            (table_shapes.people_by_events, ["--two-mode", "project"], 'shape: "matrix"'),
        ):
            with self.subTest(shape.__name__):
                self.write_rows("ties.csv", shape(survey))
                self.fairlink("measure", "ties.csv", *flags, "--save", "p.yaml")
                self.assertIn(key, self.read("p.yaml"))
                next(self.readings(["p.yaml", "--export", "out.graphml"], may_ask=False))
                self.assertEqual(self.exported()[0], survey.edges)

    def test_plans_of_version_1_open_as_they_were_read(self):
        plans = sorted((SOURCE / "tests/io/plans").glob("*.yaml"))
        self.assertEqual(len(plans), 5)
        for path in plans:
            with self.subTest(path.name):
                outcome = yaml.safe_load(path.read_text(encoding="utf-8"))["outcome"]
                done = self.fairlink("measure", path, "--save", "p.yaml", "--format", "json")
                self.assertIn("as they were read when the plan was saved", done.stderr)
                for result in (json.loads(done.stdout), self.json("measure", "p.yaml")):
                    for figure in outcome.keys() & {"R", "U"}:
                        self.assertAlmostEqual(result["final"][figure], outcome[figure])

    def test_a_question_about_piped_text(self):
        text = (TABLES / "two-id-spaces.csv").read_text(encoding="utf-8")
        done = subprocess.run([PROGRAM, "measure", "-"], input=text, capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertEqual(OFFER.findall(done.stderr)[0][1:], ("12", "14"))


if __name__ == "__main__":
    unittest.main()
