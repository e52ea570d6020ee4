"""A slip of the hand loses neither a file nor a plan."""

import re
import unittest

from explorer import ExplorerCase
from harness import EDGES, LABELS


class Safeguards(ExplorerCase):
    def test_replacing_a_file_takes_the_command_twice_in_a_row(self):
        terminal = self.explore().send("a").expect("Accepted")
        for command, name in (("save", "a.py"), ("export", "b.csv"), ("screen", "c.txt")):
            with self.subTest(command):
                self.write(name, "precious")
                line = f":{command} {name}\r"
                terminal.send(line).expect(f"{name} already exists", "8 bytes")
                terminal.send("a").expect("Accepted").send(line).expect("already exists")
                self.assertEqual(self.read(name), "precious")
                terminal.send(line).until(lambda: self.read(name) != "precious")

    def test_a_plans_own_file_is_only_questioned_once_changed(self):
        self.play("accept", "save plan.yaml")
        terminal = self.terminal("plan.yaml").expect("Runners-up")
        for _ in range(2):
            terminal.send("a").expect("Accepted").send("s").expect("Saved")
        self.fairlink("suggest", "plan.yaml", "-k", 6, "--save", "plan.yaml")
        theirs = self.read("plan.yaml")
        terminal.send("s").expect("changed by something else")
        self.assertEqual(self.read("plan.yaml"), theirs)
        terminal.send("s\r").expect("Saved")
        self.assertNotEqual(self.read("plan.yaml"), theirs)

    def test_every_autosave_can_be_reached(self):
        for keys in ("aaaaq", "aq"):
            self.assertEqual(self.explore().send(keys).ended(), 0)
        terminal = self.explore().expect("one of 2 unsaved plans")
        terminal.send("y").expect("1 decision, 1 edge", "4 decisions, 4 edges")
        terminal.send("2").expect("Recovered 4 decisions")
        self.assertEqual(self.edges("recover"), self.suggested(1))

    def test_an_autosave_outlives_an_edit_of_the_graph(self):
        self.assertEqual(self.explore().send(":link ann jo\r:link bo hal\rq").ended(), 0)
        self.assertNotIn("recover", self.screen(graph=self.generated(30)))
        self.write_graph([*EDGES, ("ann", "jo")], LABELS)
        self.assert_shows(self.screen(size=(160, 40)), "2 edges; the graph has been edited")
        self.assertEqual(self.edges("recover"), [("bo", "hal")])
        self.write_graph(EDGES, LABELS)
        self.assertEqual(len(self.edges("recover")), 2)

    def test_deciding_after_a_jump_keeps_what_was_undone(self):
        terminal = self.explore().send("aaaanmet in May\r:jump 0\rr").expect("kept in an autosave")
        terminal.send("y").expect("0 edges; 4 undone", "kept here in its turn")
        terminal.send("1").expect("and 4 undone")
        terminal.send(":jump 4\r5").expect("4 decisions, 4 edges", "met in May")
        terminal.send("y").expect("1 decision, 0 edges")

    def test_a_note_is_not_erased_unseen(self):
        terminal = self.explore().send("anmet in May\ra").expect("edge 3 of 10")
        terminal.send("un\r5").expect("1 undone", "met in May")
        terminal.send("n\x15note later\r").expect("It was: met in May")

    def test_history_can_be_browsed_during_a_run(self):
        terminal = self.explore("-k", 33).send("aa5:pace 1\r ").expect("running")
        terminal.send(":select 1\r").expect("Edge 1,")

        def decisions():
            shown = re.search(r"(\d+) decisions,", terminal.text())
            return int(shown[1]) if shown else 0

        seen = decisions()
        terminal.until(lambda: decisions() >= seen + 2).expect("Edge 1,")
        terminal.send("\r").expect("Paused").send("\r").expect("1 decision, 1 edge")


if __name__ == "__main__":
    unittest.main()
