"""Manners, in a real pseudo-terminal."""

import os
import re
import resource
import shutil
import signal
import subprocess
import termios
import time
import unittest

from explorer import LEAVE_SCREEN, PATIENCE, ExplorerCase
from harness import EDGES, LABELS, OFFICE, PROGRAM, csv_rows, pairs
from terminal import Terminal

MOUSE_ON, MOUSE_OFF = b"1000h", b"1000l"


class Manners(ExplorerCase):
    def test_a_sample_is_one_key_away(self):
        terminal = self.terminal().expect("Samples", "Lessons", "edges.csv")
        terminal.send("\r").expect("Runners-up", "Remote is 43%")
        self.assertEqual(terminal.send("q").ended(), 0)
        self.assert_restored(terminal)

    def test_keys_typed_before_the_graph_is_read(self):
        terminal = self.terminal(*OFFICE)
        terminal.until(lambda: terminal.output).send("aaax\rq")
        self.assertEqual(terminal.ended(), 0)
        (self.folder / "edges.added.csv").rename(self.folder / "added.csv")
        self.assertEqual(self.exported(), self.suggested(3))

    def test_a_menu_asked_for_before_the_graph_is_read(self):
        terminal = self.terminal().expect("Samples").send(":open karate\rM").expect("Baselines")
        self.assertNotIn("no graph", terminal.rest().text())

    def test_run_pauses_and_a_key_never_hits_an_unseen_pair(self):
        terminal = self.explore().send(":pace 600\r ").expect("running", "Space pause")
        terminal.send("r").expect("Paused").send("5").expect("jump here")
        self.assertNotRegex(terminal.text(), r"\d reject")
        terminal.send(" ").expect("running").send(" ").expect("Paused")

    def test_each_kind_of_terminal(self):
        for name in ("xterm-256color", "screen", "linux", "vt100", "tmux-256color"):
            with self.subTest(name):
                self.env["TERM"] = name
                terminal = self.explore().send("\x1b[B").expect("Runner-up 1")
                terminal.send("a").expect("edge 2 of 10", "Accepted")
                self.assertEqual(terminal.text().isascii(), name in ("linux", "vt100"))
                self.assertEqual(b"38;5;" in terminal.output, "256" in name)
                self.assertEqual(any(c.fg != "default" for c in terminal.cells()), name != "vt100")
                self.assertEqual(terminal.send("q").ended(), 0)
        self.env["TERM"] = "dumb"
        terminal = self.terminal(*OFFICE)
        self.assertEqual(terminal.ended(), 1)
        self.assertIn(b"fairlink suggest", terminal.output)

    def test_four_groups_differ_in_eight_colours(self):
        self.env["TERM"] = "xterm"
        terminal = self.terminal().expect("Samples").send("\r").expect("Runners-up")
        terminal.send("3").expect("44 people").send("v").expect("ties only", *"●▲■◆")
        colours = {cell.data: cell.fg for cell in terminal.cells() if not cell.reverse}
        self.assertEqual(len({colours[symbol] for symbol in "●▲■◆"}), 4, colours)

    def test_the_c_locale_gets_ascii(self):
        self.write_graph([*EDGES, ("jo", "Zoë"), ("ida", "山田")], LABELS)
        self.env["LC_ALL"] = "C"
        terminal = self.explore().expect("Zoe").send("a4").expect("Nodes by resistance").send("q")
        self.assertEqual(terminal.ended(), 0)
        self.assertTrue(terminal.output.isascii())

    def test_the_terminals_own_colours_and_no_colour(self):
        terminal = self.explore()
        self.assertEqual({cell.bg for cell in terminal.cells()}, {"default"})
        self.assertFalse(
            any(
                "\u2800" <= glyph <= "\u28ff"
                for glyph in terminal.send("3").expect("╭ Graph").text()
            )
        )
        self.env["NO_COLOR"] = "1"
        terminal = self.explore("--theme", "dark").expect("│▸")
        self.assertEqual(
            {(cell.fg, cell.bg) for cell in terminal.cells()}, {("default", "default")}
        )
        x, y = terminal.place_of("│▸")
        self.assertTrue(all(terminal.screen.buffer[y][x + i].reverse for i in range(1, 40)))

    def test_awkward_names_keep_the_columns_and_never_control_the_terminal(self):
        names = [
            "山田太郎さんの長い名前",
            "🙂🎉 party",
            "x" * 900,
            "\x1b]0;owned\x07\x1b[31mred",
            "e\u0301\u202eab\x9b1m",
        ]
        self.write_graph([*EDGES, *zip(["jo", "ida", "hal", "gus", "flo"], names)], LABELS)
        terminal = self.explore()
        for key, title in [
            ("a", "Accepted"),
            ("2", "Inspector"),
            ("3", "╭ Graph"),
            ("4", "Nodes by resistance"),
            ("5", "decision"),
        ]:
            terminal.send(key).expect(title, "q quit")
            terminal.until(
                lambda: {terminal.screen.buffer[y][79].data for y in range(3, 19)} <= set("│┃┤╮╯"),
                "a straight edge",
            )
        self.assertEqual(terminal.send("aaaaaq").ended(), 0)
        for sequence in (b"\x1b]0;", b"\x07", b"\x1b[31mred", "\u202e".encode(), "\x9b".encode()):
            self.assertNotIn(sequence, terminal.output)

    def test_signals_restore_the_terminal_and_lose_nothing(self):
        source, target = self.suggested(1)[0]
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with self.subTest(number):
                terminal = self.explore().send("a").expect("edge 2 of 10")
                if number == signal.SIGINT:
                    terminal.send("\x03")
                else:
                    terminal.process.send_signal(number)
                self.assertEqual(terminal.ended(), -number)
                self.assert_restored(terminal)
                self.assertRegex(
                    terminal.output.split(LEAVE_SCREEN)[-1].decode(), rf"{source} +\w+ +{target}"
                )

    def test_a_crash_restores_the_terminal(self):
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        for number in (signal.SIGSEGV, signal.SIGABRT, signal.SIGQUIT):
            terminal = self.explore("--mouse")
            terminal.process.send_signal(number)
            self.assertNotEqual(terminal.ended(), 0)
            self.assert_restored(terminal)
            self.assertIn(MOUSE_OFF, terminal.output)

    def test_nothing_prints_over_the_screen(self):
        terminal = self.explore()
        with open(f"/proc/{terminal.process.pid}/fd/2", "a") as library:
            library.write("a library's warning\n")
        terminal.send("a").expect("Accepted")
        self.assertNotIn(b"warning", terminal.output)
        terminal.send("q").ended()
        self.assertIn(b"a library's warning", terminal.output.split(LEAVE_SCREEN)[-1])

    def test_suspending_and_coming_back(self):
        self.env["PS1"] = "shell> "
        shell = self.on_terminal("bash", "--norc", "-i").expect("shell>")
        shell.send(f"'{PROGRAM}' {' '.join(OFFICE)}\r").expect("Runners-up").send("\x1a").expect(
            "Stopped"
        )
        self.assertIn(LEAVE_SCREEN, shell.output)
        shell.send("clear; echo $((6 * 7))\r").until(
            lambda: "Runners-up" not in shell.text()
        ).expect("42")
        shell.resize(100, 30)
        shell.send("fg\r").expect("Runners-up").until(
            lambda: "q quit" in shell.text().splitlines()[29]
        )
        shell.send("a").expect("edge 2 of 10").send("q").expect("recover").send("exit\r").ended()

    def test_esc_alone_is_esc_unless_escdelay_is_long(self):
        terminal = self.explore().send("?").expect("What the figures mean")
        terminal.send("\x1b").expect("Runners-up").send("\x1b[B").expect("Runner-up 1", "λ 0.5")
        self.env["ESCDELAY"] = "60000"
        terminal = self.explore().send("\x1b")
        time.sleep(0.2)
        terminal.send("OB").expect("Runner-up 1")

    def test_ctrl_s_does_not_freeze_the_screen(self):
        self.write("home/.config/fairlink/settings.yaml", "keys: {accept: Ctrl-S, undo: Ctrl-H}")
        self.explore().send("\x13").expect("Accepted").send("\x08").expect("Undone")

    def test_a_small_screen_still_accepts_and_rejects(self):
        expected = self.edges("accept", "reject", "accept")
        for size in [(40, 10), (20, 4), (1, 1)]:
            with self.subTest(size):
                terminal = self.terminal(*OFFICE, size=size)
                terminal.until(lambda: b"\x1b[?1049h" in terminal.output)
                self.assertEqual(terminal.send(f"arax{size[0]}.csv\rq").ended(), 0)
                self.assertEqual(pairs(csv_rows(self.read(f"{size[0]}.csv"))), expected)

    def test_what_is_not_possible_says_why(self):
        terminal = self.explore("-k", 1).send("u").expect("nothing to undo")
        terminal.send("aa").expect("the plan has its 1 edge; + raises k")

    def test_redraws_are_capped(self):
        terminal = self.explore()
        terminal.stream, terminal.output = None, b""
        start = time.monotonic()
        for key in "jk" * 150:
            terminal.send(key)
            time.sleep(0.003)
            terminal.read(0)
        terminal.send("q").ended()
        # Each frame leaves the cursor in the corner. A slow machine only loosens this bound.
        frames = len(re.findall(rb"\x1b\[24(d|;1H)", terminal.output))
        self.assertTrue(0 < frames < 60 * (time.monotonic() - start) + 10, frames)

    def test_the_commands_keep_to_the_terminals_locale_and_width(self):
        long = {name: f"Zoë {name} of the Long Name" for name in LABELS}
        self.write_graph(
            [(long[u], long[v]) for u, v in EDGES], {long[n]: g for n, g in LABELS.items()}
        )
        self.env["LC_ALL"] = "C"
        terminal = self.terminal("suggest", *OFFICE, "-k", 2, "--quiet")
        self.assertEqual(terminal.ended(), 0)
        rows = [row for row in terminal.output.decode("ascii").splitlines() if "Zoe" in row]
        self.assertEqual([len(row) <= 80 for row in rows], [True, True])
        self.assertRegex(self.fairlink("suggest", *OFFICE).stdout, "Zoë.*west")

    def test_idle_costs_nothing(self):
        self.explore(size=(100, 24)).send("a").expect("Accepted", "points").rest(1.1)

    def test_without_a_terminal_it_points_to_suggest(self):
        self.refused(OFFICE, 1, "needs a terminal", "fairlink suggest")

    def test_a_bad_graph_leaves_its_message(self):
        terminal = self.terminal("absent.csv")
        self.assertEqual(terminal.ended(), 1)
        self.assertIn(b"absent.csv", terminal.output.split(LEAVE_SCREEN)[-1])
        self.assert_restored(terminal)

    def test_results_can_be_redirected(self):
        with open(self.folder / "out.txt", "w") as out, open("/dev/full", "w") as full:
            self.assertEqual(self.explore(stdout=out).send("aq").ended(), 0)
            self.assertEqual(self.explore(stdout=full).send("aq").ended(), 1)
        self.assert_shows(self.read("out.txt"), *self.suggested(1)[0])
        self.assertNotIn("\x1b", self.read("out.txt"))
        closed = self.explore(stdout=subprocess.PIPE)
        closed.process.stdout.close()
        self.assertIn(closed.send("aq").ended(), (0, -signal.SIGPIPE))
        self.assertNotIn(b"cannot write", closed.output)

    def test_the_graph_on_standard_input(self):
        with open(self.folder / "edges.csv") as graph:
            terminal = self.terminal("-", "--groups", "people.csv", stdin=graph)
        terminal.expect("standard input", "Runners-up").send("a").expect("edge 2 of 10")

    def test_the_mouse_is_off_unless_asked_for(self):
        self.assertNotIn(MOUSE_ON, self.explore().output)
        terminal = self.explore("--mouse").send("k")
        terminal.until(lambda: "for more" not in terminal.text())
        self.assertIn(MOUSE_ON, terminal.output)
        x, y = terminal.place_of("│▸")
        terminal.click(x + 5, y + 2).expect("Runner-up 2").click(x, y, 65).expect("Runner-up 3")
        terminal.click(x, y, 64).expect("Runner-up 2").click(*terminal.place_of("V more"))
        terminal.click(*terminal.expect("the geometry").place_of("2 Hull")).expect("Inspector", "]")
        terminal.rest()
        x, y = next(
            (x, y)
            for y in range(4, 19)
            for x in range(2, 40)
            if terminal.screen.buffer[y][x].data in "●▲"
            and not terminal.screen.buffer[y][x].reverse
        )
        terminal.click(x, y).until(lambda: terminal.screen.buffer[y][x].reverse, "the cursor move")

    def test_a_lesson_waits_for_space(self):
        terminal = (
            self.terminal()
            .expect("Lessons")
            .send(":lesson greedy\r")
            .expect("Nine invented", "Space next")
        )
        terminal.send(" ").expect("Greedy takes").send("\x1b").expect("left the lesson", "a accept")

    @unittest.skipUnless(shutil.which("tmux"), "needs tmux")
    def test_a_pass_in_tmux(self):
        tmux = ["tmux", "-u", "-f", "/dev/null", "-S", self.folder / "socket"]
        self.call(*tmux, "new-session", "-d", "-x", 100, "-y", 30, PROGRAM, *OFFICE, "-k", 3)
        self.addCleanup(self.call, *tmux, "kill-server", status=None)
        for keys, shown in [
            ([], "Runners-up"),
            (["Down", "a"], "edge 2 of 3"),
            (["u"], "Undone"),
            (["2", "Right"], "Inspector"),
            (["?"], "What the figures mean"),
            (["?", "1", "Space"], "plan is complete"),
        ]:
            self.call(*tmux, "send-keys", *keys)
            deadline = time.monotonic() + PATIENCE
            while shown not in (screen := self.call(*tmux, "capture-pane", "-p").stdout):
                self.assertLess(time.monotonic(), deadline, screen)
        # Hung up on, it would write its autosave while the folder is being removed.
        self.call(*tmux, "send-keys", "q")
        while self.call(*tmux, "has-session", status=None).returncode == 0:
            self.assertLess(time.monotonic(), deadline, "it never ended")


class LongWork(ExplorerCase):
    def test_it_warns_shows_progress_survives_resizing_and_cancels(self):
        terminal = self.terminal(*self.generated(60000), "--algorithm", "dp", "--epsilon", 0.9)
        terminal.expect("Runners-up").send("a:algorithm bp\r").expect("BP is slow", "Enter starts")
        terminal.send("\r").expect("Esc cancels", " left").send("aa").expect("2 keys waiting")
        terminal.send("?").expect("What the figures mean").send("?")
        for size in [(1, 1), (3, 50), (200, 2), (40, 10), (80, 24)]:
            terminal.resize(*size)
            terminal.read(0.1)
        terminal.expect("Looking for", "Esc cancels").send("\x1b").expect("Stopped", "edge 2 of 10")
        terminal.send(":algorithm dp\r").expect("Runners-up", "edge 2 of 10", "≈", "±")
        terminal.send("2").expect("of 60,000 points", "░░░")

    def test_a_read_that_never_ends_can_be_left(self):
        os.mkfifo(self.folder / "pipe")
        terminal = self.terminal("pipe").expect("Opening")
        self.assertNotEqual(terminal.send("\x03").ended(), 0)
        self.assertEqual(termios.tcgetattr(terminal.slave), terminal.first_modes)
        self.terminal("pipe").expect("Opening").send("\x1b").expect("Cancelled", "Samples")
        terminal = self.explore().send(":set candidates pipe\r").expect("Esc cancels")
        terminal.send("\x1b").expect("Cancelled")
        for command in ("lesson", "screen", "set theme"):
            terminal.send(f":{command} ./pipe\r").expect("./pipe is a pipe").send("k")
            terminal.until(lambda: "is a pipe" not in terminal.text())

    def test_a_narrow_screen_keeps_the_phase_beside_a_quit_that_waits(self):
        os.mkfifo(self.folder / "pipe")
        terminal = self.terminal(*OFFICE, size=(40, 12)).expect("Suggested").rest()
        terminal.send(":set candidates pipe\r").expect("Esc cancels")
        phase = terminal.text().splitlines()[-2].split()[1]
        terminal.send("aq").expect(phase, "q again quits now")

    def test_a_named_pipe_is_read_when_its_writer_comes(self):
        os.mkfifo(self.folder / "pipe")
        terminal = self.terminal("pipe").expect("Opening", "Esc cancels")
        self.write("pipe", self.read("edges.csv"))
        terminal.expect("Runners-up", "12 edges")


class NothingIsLost(ExplorerCase):
    def test_every_decision_survives_a_kill_or_a_dropped_line(self):
        for end in (lambda terminal: terminal.process.kill(), Terminal.hang_up):
            terminal = self.explore().send("arbjanok\rau").expect("Undone")
            before = terminal.send("5").expect("jump here").rest().text().splitlines()[4:19]
            end(terminal)
            terminal.ended()
            again = self.explore().expect("y to recover").send("y").expect("Recovered 4 decisions")
            again.send("5").expect("jump here", *before)
            self.assertEqual(again.send("Us\rq").ended(), 0)
            self.assertNotIn("recover", self.screen())

    def test_a_live_explorers_plan_is_not_offered(self):
        self.explore().send("a").expect("Accepted")
        self.assertNotIn("recover", self.screen())

    def test_a_failed_save_keeps_the_plan(self):
        self.write("state", "a file, where a folder is wanted")
        self.env["XDG_STATE_HOME"] = str(self.folder / "state")
        terminal = self.explore().send("a").expect("Autosave failed", "no autosave")
        terminal.send("sstate/plan.yaml\r").expect("! ", "edge 2 of 10").send("s\r").expect("Saved")


if __name__ == "__main__":
    unittest.main()
