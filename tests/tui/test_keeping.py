"""Whatever happens to the plan's file or its autosave, leaving does not lose the plan unsaid."""

import os
import re
import shutil
import signal
import unittest

from explorer import LEAVE_SCREEN, ExplorerCase
from harness import EDGES, LABELS


class Keeping(ExplorerCase):
    def setUp(self):
        super().setUp()
        self.state = self.folder / "state"
        self.env["XDG_STATE_HOME"] = str(self.state)

    def autosaves(self):
        return list(self.state.glob("fairlink/*/*.yaml"))

    def last_words(self, terminal):
        terminal.ended()
        return terminal.output.split(LEAVE_SCREEN)[-1].decode()

    def test_a_saved_plan_leaves_no_autosave(self):
        terminal = self.explore().send("arsplan.yaml\r").expect("Saved")
        self.assertNotIn("recover", self.last_words(terminal.send("q")))
        self.assertEqual(self.autosaves(), [])

    def test_the_autosave_stays_when_the_saved_file_has_been_replaced_or_removed(self):
        plan = self.folder / "plan.yaml"
        for mishap, leaving in [
            (lambda: self.play("save plan.yaml"), "q"),
            (plan.unlink, "\x03"),
            (lambda: plan.write_text("a shopping list"), ":open tiny\rq"),
        ]:
            with self.subTest(leaving):
                plan.unlink(missing_ok=True)
                terminal = self.explore().send("arnnot now\rsplan.yaml\r").expect("Saved")
                mishap()
                words = self.last_words(terminal.send(leaving))
                self.assertEqual("no longer in plan.yaml" in words, "open" not in leaving)
                self.assert_shows(self.screen("recover", "view history"), "reject", "not now")
                self.assertEqual(self.autosaves(), [])

    def test_the_plan_that_replaced_it_offers_the_autosave(self):
        terminal = self.explore().send("arsplan.yaml\r").expect("Saved")
        self.play("save plan.yaml")
        written = self.autosaves()[0].stat().st_mtime
        os.utime(self.autosaves()[0], (written - 60, written - 60))
        terminal.send("q").ended()
        self.assert_shows(self.screen(graph=["plan.yaml"]), "recover an unsaved plan")

    def test_autosave_resumes_once_its_folder_is_removed(self):
        terminal = self.explore().send("a").expect("Accepted")
        shutil.rmtree(self.state)
        terminal.send("r").expect("Rejected")
        self.assertIn("action: reject", self.autosaves()[0].read_text())
        self.assertNotIn("recover", self.screen())  # it is locked again
        shutil.rmtree(self.state)
        self.assertIn("offers to recover", self.last_words(terminal.send("q")))
        self.assertIn("action: reject", self.autosaves()[0].read_text())

    def test_autosave_resumes_once_it_can(self):
        terminal = self.explore().send("a").expect("Accepted")
        shutil.rmtree(self.state)
        self.write("state", "a file, where a folder is wanted")
        terminal.send("r").expect("Autosave failed", "no autosave")
        self.state.unlink()
        terminal.send("a").expect("edge 3 of 10").until(lambda: self.autosaves())
        self.assertNotIn("no autosave", terminal.text())

    def test_leaving_without_an_autosave_says_why_and_what_is_at_stake(self):
        self.state.symlink_to("state")
        for number in (None, signal.SIGTERM):
            terminal = self.explore().send("ar:ban jo\rnon leave\r").expect("Noted")
            terminal.send(":open tiny\r").expect("would lose this plan", "edge 2 of 10")
            if number:
                terminal.process.send_signal(number)
            words = self.last_words(terminal if number else terminal.send("q"))
            self.assert_shows(words, "symbolic links", "Rejected", "Banned jo", "on leave")
            copy = re.search(r"saved in (\S+)", words)[1]
            self.assertIn("3 decisions", self.screen("view history", graph=[copy]))

    def test_the_cause_is_that_of_the_folder_that_could_not_be_made(self):
        self.state.mkdir(0o500)
        if os.access(self.state, os.W_OK):
            self.env["XDG_STATE_HOME"] = "/sys/state"  # which refuses root too
        self.assertRegex(self.play("accept").stderr, "denied|not permitted|Read-only")

    def test_formed_and_dormant_decisions_are_counted_and_listed(self):
        self.play("link ann hal", "link bo jo", "note met", "ban jo", "link cy gus", "save p.yaml")
        labels = {name: group for name, group in LABELS.items() if name != "jo"}
        self.write_graph([*(edge for edge in EDGES if "jo" not in edge), ("ann", "hal")], labels)
        how = {"graph": ["p.yaml"]}
        self.assert_shows(self.screen(**how), "1 planned edge formed, 2 decisions dormant")
        screen = self.screen("view history", "select 3", **how)
        self.assert_shows(screen, "1 decision, 1 edge; 1 formed; 2 dormant", "Linked bo – jo")
        self.assertIn("met", screen)
        self.assertRegex(screen, r"link +● ann +▲ hal +formed\b")
        self.assertRegex(screen, r"ban +jo +dormant: the graph has no node jo")
        for command in ("drop", "choose", "note other"):
            self.fails(["view history", "select 3", command], "has no node jo", **how)


if __name__ == "__main__":
    unittest.main()
