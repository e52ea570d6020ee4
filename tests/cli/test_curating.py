"""Namesakes, the list for a mail merge, and a plan opened on newer data."""

import json
import shutil
import unittest

from harness import EDGES, LABELS, OFFICE, SOURCE, Case, csv_rows, figures, pairs

NAMES = {name: name.title() + " Oak" for name in LABELS}
NAMES.update(bo="Sam Lee", hal="Sam Lee", jo="=Jo, \"J\"")
PLANNED = [("ann", "jo"), ("cy", "ida"), ("di", "gus")]


def levels(edges):
    right = figures(edges, LABELS)
    return {"R": right["R"], "U": right["I"]["west"] - right["I"]["east"]}


class CuratingCase(Case):
    def name_people(self):
        rows = [(node, NAMES[node], wing, "+" + wing[0]) for node, wing in LABELS.items()]
        self.write_rows("people.csv", [("id", "name", "wing", "role"), *rows])
        return [*OFFICE, "--group-by", "wing"]

    def play(self, start, *commands):
        self.write("script.txt", "\n".join([*commands, "quit", ""]))
        return self.fairlink(*start, "--script", "script.txt")

    def plan(self, *commands, start=OFFICE):
        links = [f"link {u} {v}" for u, v in PLANNED]
        self.play(start, *links, *commands, "save plan.yaml")

    def update(self, edges):
        self.write_rows("edges.csv", [("source", "target"), *edges])


class Namesakes(CuratingCase):
    def test_they_are_told_apart_and_can_be_named(self):
        office = self.name_people()
        self.write("add.csv", "source,target\nSam Lee (bo),Sam Lee (hal)\n")
        table = self.fairlink("measure", *office, "--add", "add.csv").stdout
        self.assertRegex(table, r"bo +Sam Lee \(bo\).*hal +Sam Lee \(hal\)")

    def test_an_ambiguous_name_lists_its_matches(self):
        office = self.name_people()
        matches = ['2 nodes are called "Sam Lee"', "bo (east, 3 ties), hal (west, 2 ties)"]
        self.refused(["measure", *office, "--without", "Sam Lee"], 1, *matches)
        self.write("pairs.csv", "Sam Lee,ida\nann,jo\n")
        self.refused(["measure", *office, "--add", "pairs.csv"], 1, "line 1", *matches)
        run = self.json("suggest", *office, "--candidates", "pairs.csv", "-k", 1)
        self.assertEqual(pairs(run["steps"]), [("ann", "jo")])
        self.assertIn(matches[1], " ".join(run["graph"]["notices"]))

    def test_no_two_nodes_are_shown_alike(self):
        names = {**NAMES, "ann": "Sam Lee (bo)", "cy": "di", "di": ""}
        self.write_rows("people.csv", [("id", "name"), *names.items()])
        self.play(OFFICE, "view nodes", "export table nodes.csv")
        shown = [row["name"] for row in csv_rows(self.read("nodes.csv"))]
        self.assertEqual(len(set(shown)), len(LABELS))


class MailMerge(CuratingCase):
    def test_the_list_has_all_that_a_letter_needs(self):
        office = self.name_people()
        self.plan(
            "link bo ed",
            "note =1+1",
            "status introduced bo ed",
            "status declined cy ida",
            "note too busy",
            "export list.csv",
            start=office,
        )
        text = self.read("list.csv")
        self.assertRegex(text, "^source,target,step,.*,note,source_group,target_group,source_name,")
        rows = csv_rows(text)
        self.assertEqual(len(rows[0]), len(text.splitlines()[0].split(",")))
        self.assertEqual(
            [(row["step"], row["status"], row["status_note"]) for row in rows],
            [("1", "planned", ""), ("2", "planned", ""), ("3", "introduced", "")]
            + [("", "declined", "too busy")],
        )
        self.assertEqual(rows[0]["route"], "Ed Oak > Flo Oak > Gus Oak > Sam Lee (hal)")
        self.assertEqual(rows[0]["target_plain_name"], "'" + NAMES["jo"])
        wanted = {
            "source_name": "Sam Lee (bo)",
            "source_plain_name": "Sam Lee",
            "source_role_2": "'+e",
            "introducer": "ann",
            "introducer_name": "Ann Oak",
            "hops": "2",
            "note": "'=1+1",
        }
        self.assertEqual({key: rows[2][key] for key in wanted}, wanted)

    def test_roles_follow_the_rules(self):
        ends = ["--one-end", "wing=west", "--other-end", "wing=east"]
        self.fairlink("suggest", *OFFICE, *ends, "-k", 3, "--export", "list.csv")
        for row in csv_rows(self.read("list.csv")):
            self.assertEqual((row["source_role"], row["source_wing"]), ("wing=west", "west"))
            self.assertEqual((row["target_role"], row["target_wing"]), ("wing=east", "east"))

    def test_it_reads_back_without_the_declined(self):
        office = self.name_people()
        self.plan("status declined cy ida", "export list.csv", "export list.json", start=office)
        left = [PLANNED[0], PLANNED[2]]
        for name in ("list.csv", "list.json"):
            self.assertEqual(pairs(self.json("measure", *office, "--add", name)["added"]), left)
            run = self.json("suggest", *office, "--candidates", name, status=1)
            self.assertCountEqual(pairs(run["steps"]), left)
        self.assertEqual(pairs(json.loads(self.read("list.json"))["settled"]), [PLANNED[1]])


class Reviews(CuratingCase):
    def assert_review(self, review, old, planned, formed, new):
        self.assertEqual((review["planned"], review["formed"]), (len(planned), len(formed)))
        for figure in "RU":
            course = [levels(old + planned[:i])[figure] for i in range(len(planned) + 1)]
            steps = [course[i + 1] - course[i] for i, edge in enumerate(planned) if edge in formed]
            wanted = {
                "before": course[0],
                "predicted": course[-1] - course[0],
                "predicted_formed": sum(steps),
                "came": levels(new)[figure] - course[0],
            }
            for key, value in wanted.items():
                self.assertAlmostEqual(review[figure][key], value, places=8, msg=(figure, key))

    def test_each_week_is_reviewed_and_kept(self):
        self.plan("status introduced all", "status declined ann jo")
        second = EDGES + [PLANNED[1], ("bo", "flo")]
        self.update(second)
        run = self.json("measure", "plan.yaml", "--save", "plan.yaml")
        self.assert_review(run["reviews"][0], EDGES, PLANNED[1:], [PLANNED[1]], second)
        self.assertNotIn("dormant", " ".join(run["graph"]["notices"]))
        self.assertEqual([edge["status"] for edge in run["added"]], ["introduced"])
        self.assertEqual([edge["status"] for edge in run["settled"]], ["formed", "declined"])
        self.assertEqual(self.json("measure", "plan.yaml")["reviews"], run["reviews"])
        self.assertRegex(
            self.fairlink("measure", "plan.yaml").stdout,
            "1 of 2 planned edges formed; the graph also gained 1 edge.\n.*predicted.*came\nR ",
        )
        self.update(second + [PLANNED[2]])
        earlier, later = self.json("measure", "plan.yaml")["reviews"]
        self.assertEqual(earlier, run["reviews"][0])
        self.assert_review(later, second, [PLANNED[2]], [PLANNED[2]], second + [PLANNED[2]])

    def test_a_version_1_plan_is_reviewed_too(self):
        shutil.copytree(SOURCE / "tests/cli/fixtures", self.folder, dirs_exist_ok=True)
        planned = pairs(self.json("measure", "version-1.yaml")["added"])
        self.update(EDGES + planned[1:])
        (review,) = self.json("measure", "version-1.yaml")["reviews"]
        self.assert_review(review, EDGES, planned, planned[1:], EDGES + planned[1:])

    def test_u_is_left_out_when_its_groups_have_gone(self):
        self.plan()
        self.write_graph(EDGES + PLANNED[:1], {node: wing + "ern" for node, wing in LABELS.items()})
        (review,) = self.json("measure", "plan.yaml")["reviews"]
        self.assertNotIn("U", review)
        self.assertLess(review["R"]["came"], 0)

    def test_a_skip_does_not_start_again_as_edges_form(self):
        later = [("bo", "ed"), ("ann", "di"), ("cy", "ed"), ("gus", "ida"), ("hal", "ida")]
        first = pairs(self.json("suggest", *OFFICE, "-k", 1)["steps"])
        self.play(OFFICE, "skip", *(f"link {u} {v}" for u, v in later), "save plan.yaml")
        self.update(EDGES + later)
        self.write_rows("one.csv", first)
        run = self.json("suggest", "plan.yaml", "--candidates", "one.csv", "-k", 1)
        self.assertEqual(pairs(run["steps"]), first)


if __name__ == "__main__":
    unittest.main()
