"""Pipes, terminals and signals, for the commands without a screen."""

import fcntl
import json
import os
import re
import signal
import subprocess
import unicodedata
import unittest
from unittest import mock

from harness import EDGES, LABELS, OFFICE, PROGRAM, Case


class Streams(Case):
    def test_a_closed_pipe_ends_quietly_after_the_files_are_written(self):
        for sigpipe in (signal.SIG_DFL, signal.SIG_IGN):
            reader, writer = os.pipe()
            os.close(reader)
            done = self.fairlink(
                "suggest",
                *OFFICE,
                "-q",
                "--export",
                f"{sigpipe}.csv",
                stdout=writer,
                status=-signal.SIGPIPE if sigpipe == signal.SIG_DFL else 0,
                preexec_fn=lambda: signal.signal(signal.SIGPIPE, sigpipe),
            )
            os.close(writer)
            self.assertEqual(done.stderr, "")
            self.assertEqual(len(self.read(f"{sigpipe}.csv").splitlines()), 11)

    def test_a_failed_write_exits_1(self):
        for arguments in (
            ["--help"],
            *(["suggest", *OFFICE, "--format", name] for name in ("table", "csv", "json")),
        ):
            with open("/dev/full", "w") as full:
                self.assertIn(
                    "No space left", self.fairlink(*arguments, stdout=full, status=1).stderr
                )

    def test_ctrl_c_keeps_what_was_found(self):
        self.fairlink("generate", "--nodes", 1000, "--output", "town")
        terminal = self.terminal(
            "suggest",
            "town.edges.csv",
            "-k",
            "400000",
            "--format",
            "json",
            "--save",
            "plan.yaml",
            stdout=subprocess.PIPE,
        )
        terminal.until(lambda: re.search(rb"\rExact: edge \d\d+ of 400,000", terminal.output))
        run = json.loads(terminal.send("\x03").process.communicate()[0])
        self.assertEqual(terminal.ended(), -signal.SIGINT)
        self.assertIn(b"stopped after", terminal.output)
        self.assertGreater(len(run["steps"]), 8)
        self.assertEqual(self.read("plan.yaml").count("action: accept"), len(run["steps"]))

    def test_one_sigterm_saves_the_plan_and_ends_a_command_that_is_stuck(self):
        self.fairlink("generate", "--nodes", 1000, "--output", "town")
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        os.write(writer, bytes(fcntl.fcntl(writer, fcntl.F_GETPIPE_SZ)))
        terminal = self.terminal(
            "suggest", "town.edges.csv", "-k", "400000", "--save", "plan.yaml", stdout=writer
        )
        os.close(writer)
        terminal.until(lambda: re.search(rb"\rExact: edge \d\d+ of 400,000", terminal.output))
        terminal.process.terminate()
        self.assertEqual(terminal.ended(), -signal.SIGTERM)
        self.assertGreater(self.read("plan.yaml").count("action: accept"), 8)

    def test_no_limit_on_openmp_makes_a_dense_factorisation_hang(self):
        size = 800
        self.write("clique", "".join(f"{u} {v}\n" for u in range(size) for v in range(u)))
        for name, value in (
            ("OMP_THREAD_LIMIT", "1"),
            ("OMP_THREAD_LIMIT", "2"),
            ("OMP_DYNAMIC", "true"),
            ("OMP_MAX_ACTIVE_LEVELS", "0"),
        ):
            with self.subTest(name), mock.patch.dict(self.env, {name: value}):
                flags = ["--algorithm", "random", "--threads", max(3, os.cpu_count() + 1)]
                run = self.json("measure", "clique", *flags, timeout=120)
                self.assertAlmostEqual(run["initial"]["R"], (size - 1) / size)

    def test_there_is_no_bar_without_a_terminal(self):
        with subprocess.Popen(
            [PROGRAM, "suggest", "-"],
            env=self.env,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        ) as process:
            # A bar is drawn only once the work has lasted a moment.
            self.assertRaises(subprocess.TimeoutExpired, process.wait, 0.6)
            out, err = process.communicate(self.read("edges.csv").encode())
        self.assertIn(b"standard input", out)
        self.assertNotIn(b"\r", err)

    def rename(self, names):
        self.write_graph(
            [tuple(names.get(end, end) for end in edge) for edge in EDGES],
            {names.get(name, name): wing for name, wing in LABELS.items()},
        )

    def test_control_characters_never_reach_a_terminal(self):
        self.rename({"jo": "jo\x1b[2J\x9b2J\u202e"})
        for name in ("table", "csv", "json"):
            terminal = self.terminal("suggest", *OFFICE, "--format", name)
            terminal.ended()
            shown = terminal.output.decode()
            self.assertIn("[2J", shown)
            self.assertNotRegex(shown, "[\x1b\x9b]")
        self.assertNotIn("\x1b", self.fairlink("measure", "\x1b[2J.csv", status=1).stderr)

    def test_tables_line_up_by_display_width(self):
        self.rename({"jo": "山田太郎", "ida": "Zoë", "hal": "🙂"})
        rows = self.fairlink("suggest", *OFFICE).stdout.split("\n\n")[1].splitlines()
        widths = {sum(1 + (unicodedata.east_asian_width(c) == "W") for c in row) for row in rows}
        self.assertEqual((len(rows), len(widths)), (11, 1))
        plain = self.fairlink("suggest", *OFFICE, "--ascii").stdout
        self.assertTrue(plain.isascii())
        self.assertIn("Zoe", plain)


if __name__ == "__main__":
    unittest.main()
