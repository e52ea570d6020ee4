"""Usage, the settings file, and behaviour in pipes and terminals."""

import json
import os
import pty
import re
import select
import signal
import subprocess
import unicodedata
import unittest

from harness import EDGES, LABELS, OFFICE, PROGRAM, SOURCE, Case

SETTINGS = "home/.config/fairlink/settings.yaml"


class Usage(Case):
    def test_bad_usage_exits_2_and_names_the_way_out(self):
        for arguments, phrase in [
            (["suggest"], "needs a graph"),
            (["suggest", *OFFICE, "--lamda", 1], "did you mean --lambda?"),
            (["suggest", *OFFICE, "-lambda", 1], "did you mean --lambda?"),
            (["suggest", *OFFICE, "--lambda"], "needs a value"),
            (["suggest", "edges.csv", "--groups", "--quiet"], "needs a value"),
            (["suggest", *OFFICE, "--lambda", 1.5], "lambda"),
            (["suggest", *OFFICE, "--lambda", "nan"], "lambda"),
            (["suggest", *OFFICE, "--lambda", "0,1"], "lambda"),
            (["suggest", *OFFICE, "--epsilon", 0], "epsilon"),
            (["suggest", *OFFICE, "-k", -1], "-1"),
            (["suggest", *OFFICE, "--threads", "many"], "whole number"),
            (["suggest", *OFFICE, "--algorithm", "best"], "gradient"),
            (["suggest", *OFFICE, "--format", "xml"], "table, csv, json"),
            (["suggest", *OFFICE, "--nodes", 3], "not an option of suggest"),
            (["suggest", "edges.csv", "people.csv"], "--groups people.csv"),
            (["suggest", "edges.csv", "--weights", "cost"], "--weights=cost"),
            ([*OFFICE, "--format", "csv"], "belongs to fairlink suggest"),
            (["sugest", "edges.csv"], "fairlink suggest"),
            (["edges.csv", "measure"], "fairlink measure"),
            (["compare", *OFFICE, "--lambda", "0,,1"], "lambda"),
            (["generate", "--nodes", 10], "--output"),
            (["generate", "--nodes", 10, "--output", "t", "--minority", 2], "0 to 1"),
        ]:
            with self.subTest(arguments):
                self.refused(arguments, 2, phrase, "--help")

    def test_bad_input_exits_1(self):
        self.write("empty.csv", "")
        self.write("strangers.csv", "id,wing\nx,east\ny,west\n")
        for arguments in (
            ["missing.csv"],
            ["empty.csv"],
            ["edges.csv", "--groups", "strangers.csv"],
        ):
            self.refused(["suggest", *arguments], 1, arguments[-1])

    def test_help_and_version_need_nothing_else(self):
        self.write(SETTINGS, "[")
        everything, own = self.fairlink("--help").stdout, self.fairlink("generate", "-h").stdout
        self.assertLess(max(map(len, everything.splitlines())), 80)
        self.assertIn("--homophily", own)
        self.assertNotIn("--lambda", own)
        self.assertRegex(self.fairlink("--version").stdout, r"^fairlink \d+\.\d+\.\d+\n$")

    def test_every_setting_has_a_flag(self):
        self.fairlink("measure", *OFFICE, "--save", "plan.yaml")
        section = self.read("plan.yaml").split("settings:\n")[1].split("decisions:")[0]
        settings = re.findall(r"  (\S+): (\S+)", section)
        self.assertGreaterEqual(len(settings), 12)
        self.fairlink("measure", *OFFICE, *(f"--{name}={value}" for name, value in settings))

    def test_a_file_may_be_named_like_an_option(self):
        self.write("-edges.csv", self.read("edges.csv"))
        self.assertIn("10 nodes", self.fairlink("measure", "--", "-edges.csv").stdout)


class Completions(Case):
    def in_bash(self, *words):
        script = (
            'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _fairlink; '
            'echo "${COMPREPLY[*]}"'
        )
        completions = SOURCE / "completions/fairlink.bash"
        return sorted(
            self.call("bash", "-c", script, completions, "fairlink", *words).stdout.split()
        )

    def test_bash(self):
        self.assertEqual(self.in_bash("su"), ["suggest"])
        self.assertEqual(self.in_bash("suggest", "--algorithm", "f"), ["fast", "fiedler"])
        self.assertEqual(self.in_bash("suggest", "--format", "=", "j"), ["json"])
        self.assertEqual(self.in_bash("suggest", "--groups", "p"), ["people.csv"])
        self.assertEqual(self.in_bash("measure", "e"), ["edges.csv"])
        self.assertEqual(self.in_bash("suggest", "-k", ""), [])
        self.assertEqual(self.in_bash("generate", "--ho"), ["--homophily"])
        self.assertEqual(self.in_bash("suggest", "--ho"), [])

    def test_zsh(self):
        self.write(
            ".zshrc",
            f"fpath=('{SOURCE}/completions' $fpath); autoload compinit; compinit -uD\n"
            "fairlink() { print -r -- got: $@ }\nPS1='ready> '\n",
        )
        ours, theirs = pty.openpty()
        shell = subprocess.Popen(
            ["zsh", "-di"],
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            cwd=self.folder,
            start_new_session=True,
            env=dict(self.env, ZDOTDIR=str(self.folder), TERM="vt100"),
        )
        os.close(theirs)
        try:
            read_until(ours, b"ready> ")
            os.write(ours, b"fairlink sug\ted\t--algo\tfie\t--groups peo\t\n")
            shown = read_until(ours, rb"got: .*\n")
        finally:
            shell.kill()
            shell.wait()
            os.close(ours)
        self.assertIn(b"got: suggest edges.csv --algorithm=fiedler --groups people.csv", shown)


class SettingsFile(Case):
    def test_it_gives_defaults_and_flags_win(self):
        self.write(SETTINGS, "version: 1\ndefaults: {k: 2, lambda: 0.25, cross-group: true}\n")
        told = self.json("suggest", *OFFICE, "--lambda", 1, "--cross-group=off")["settings"]
        self.assertEqual((told["k"], told["lambda"], told["cross_group"]), (2, 1, False))

    def test_a_saved_plan_keeps_its_own_settings(self):
        self.fairlink("suggest", *OFFICE, "-k", 3, "--save", "plan.yaml")
        self.write(SETTINGS, "defaults: {k: 5}\n")
        self.assertEqual(self.json("suggest", "plan.yaml")["settings"]["k"], 3)

    def test_it_follows_xdg_and_may_be_empty(self):
        self.write(SETTINGS, "# nothing yet\n")
        self.assertEqual(self.json("measure", *OFFICE)["settings"]["k"], 10)
        self.write("xdg/fairlink/settings.yaml", "defaults:\n  k: 4\n")
        self.env["XDG_CONFIG_HOME"] = str(self.folder / "xdg")
        self.assertEqual(self.json("measure", *OFFICE)["settings"]["k"], 4)

    def test_a_mistake_names_its_file_line_and_key(self):
        for text, phrase in [
            ("ascii: true\ndefaults:\n  lambda: 7\n", "line 3: lambda"),
            ("defaults:\n  lamda: 0\n", "line 2: lamda: unknown key"),
            ("ascii: true\nmouse: maybe\n", "line 2: mouse"),
            ("ascii: true\n\nascii: false\n", "line 3: ascii: already given on line 1"),
            ("theme: [a]\n", "line 1: theme"),
            ("keys: 3\n", "line 1: keys"),
            ("threads: -1\n", "line 1: threads"),
            ("version: 2\nnovelty: 1\n", "line 1: version"),
            ("ascii: true\n\ttheme: x\n", "line 2: not valid YAML"),
            ("ascii: true\n---\nmouse: true\n", "line 2: a second"),
        ]:
            with self.subTest(text):
                self.write(SETTINGS, text)
                self.refused(["measure", *OFFICE], 1, "settings.yaml, " + phrase)


def read_until(terminal, pattern):
    """With no pattern, reads until the terminal closes."""
    shown = b""
    while not (pattern and re.search(pattern, shown)):
        assert select.select([terminal], [], [], 120)[0], shown
        try:
            shown += os.read(terminal, 65536)
        except OSError:
            assert not pattern, shown
            break
    return shown


class Streams(Case):
    def on_terminal(self, *arguments, **how):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        process = subprocess.Popen(
            [PROGRAM, *arguments],
            cwd=self.folder,
            env=self.env,
            **{"stdout": theirs, "stderr": theirs, **how},
        )
        os.close(theirs)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return ours, process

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
        terminal, process = self.on_terminal(
            "suggest",
            "town.edges.csv",
            "-k",
            "400000",
            "--format",
            "json",
            "--save",
            "plan.yaml",
            stdout=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        read_until(terminal, rb"\rExact: edge \d\d+ of 400,000")
        process.send_signal(signal.SIGINT)
        run = json.loads(process.communicate()[0])
        self.assertEqual(process.returncode, -signal.SIGINT)
        self.assertIn(b"stopped after", read_until(terminal, None))
        self.assertGreater(len(run["steps"]), 8)
        self.assertEqual(self.read("plan.yaml").count("action: accept"), len(run["steps"]))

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
            shown = read_until(
                self.on_terminal("suggest", *OFFICE, "--format", name)[0], None
            ).decode()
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
