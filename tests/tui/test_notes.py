"""Pasted text is text, and a note is never cut or erased unseen."""

import time
import unittest

import yaml
from explorer import ExplorerCase
from harness import OFFICE, PROGRAM


class Notes(ExplorerCase):
    def notes(self, terminal):
        """Of each decision, once the keys so far have had their turn."""
        (self.folder / "out.yaml").unlink(missing_ok=True)
        self.assertEqual(terminal.send(":save out.yaml\rq").ended(), 0)
        return [made.get("note") for made in yaml.safe_load(self.read("out.yaml"))["decisions"]]

    def with_note(self, note):
        self.play("accept", "save plan.yaml")
        plan = yaml.safe_load(self.read("plan.yaml"))
        plan["decisions"][0]["note"] = note
        self.write("plan.yaml", yaml.safe_dump(plan))
        return self.terminal("plan.yaml").expect("Runners-up")

    def test_lines_pasted_into_a_note(self):
        terminal = self.explore().send("an").paste("Zoë's idea\r\nare\tbad \x1b[A\x15\x7fq\n")
        self.assertEqual(self.notes(terminal.send("\r")), ["Zoë's idea are bad q"])

    def test_a_paste_into_any_prompt_waits_for_enter(self):
        terminal = self.explore().send("W").paste("ann\njo\n").expect(":link ann jo")
        self.assertIn("edge 1 of 10", terminal.text())
        terminal.send("\r").expect("Linked ann")

    def test_a_paste_outside_a_prompt_runs_nothing(self):
        terminal = self.explore().paste("arb\r:quit\r").expect("pasted text was left out")
        terminal.send("M").expect("Baselines").paste("3\r").expect("left out", "Baselines")
        self.assertEqual(self.notes(terminal.send("qa")), [None])

    def test_a_paste_that_arrives_in_pieces(self):
        terminal = self.explore().send("an")
        for piece in ("\x1b[20", "0~one\r", "ar\x1b", "[201", "~\r"):
            terminal.send(piece)
            time.sleep(0.1)
        self.assertEqual(self.notes(terminal), ["one ar"])

    def test_the_mode_is_off_while_suspended(self):
        self.env["PS1"] = "shell> "
        shell = self.on_terminal("bash", "--norc", "--noediting", "-i").expect("shell>")
        shell.send(f"'{PROGRAM}' {' '.join(OFFICE)}\r").expect("Runners-up")
        shell.send("\x1a").expect("Stopped")
        self.assertFalse(shell.brackets_pastes())
        shell.send("fg\r").until(shell.brackets_pastes).send("q")
        shell.until(lambda: not shell.brackets_pastes()).send("exit\r").ended()

    def test_editing_keeps_all_of_any_note(self):
        for note in ("é" * 3000, '"quoted"', " two\nlines\n", "x" * 70000):
            with self.subTest(note[:9]):
                terminal = self.with_note(note).send("n!\r")
                self.assertEqual(self.notes(terminal), [note + "!"])

    def test_a_long_paste_is_whole_or_said_to_be_cut(self):
        terminal = self.explore().send("a:note ").paste("word " * 999 + "end").send("\r")
        terminal.send(":find ").paste("x" * 3000).send("\r").expect("at most 2047 bytes")
        terminal.send("n").paste("y" * 70000).expect("The line is full")
        self.assertEqual(self.notes(terminal.send("\x01\x0b\r")), ["word " * 999 + "end"])

    def test_a_note_typed_ahead_adds_to_the_one_that_is_there(self):
        for keys, right in [("n, twice\r", "met, twice"), ("n\r", "met"), ("n\x17\x7f\r", "met")]:
            with self.subTest(keys):
                terminal = self.with_note("met").send("au" + keys)
                self.assertEqual(self.notes(terminal), [right])

    def test_the_note_joins_the_line_once_it_is_known(self):
        self.with_note("met").send("aun again").expect(":note met again")


if __name__ == "__main__":
    unittest.main()
