"""Drives the explorer: by a script with no terminal, or by keys in a pseudo-terminal."""

import sys
import termios
from pathlib import Path

sys.path.append(str(Path(__file__).parent.parent / "cli"))
from harness import OFFICE, Case, csv_rows, pairs  # noqa: E402
from terminal import PATIENCE  # noqa: E402

LEAVE_SCREEN = b"\x1b[?1049l"


def words(screen, start=0, end=None):
    """The text of some columns, unwrapped."""
    return " ".join(" ".join(line[start:end].strip("│ ") for line in screen.splitlines()).split())


class ExplorerCase(Case):
    def setUp(self):
        super().setUp()
        for name in ("NO_COLOR", "COLUMNS", "LINES", "ESCDELAY"):
            self.env.pop(name, None)
        self.env.update(TERM="xterm-256color", TMPDIR=str(self.folder))

    def play(self, *commands, graph=OFFICE, options=(), size=(80, 24), status=0):
        self.write("script.txt", "\n".join([*commands, "quit", ""]))
        self.env.update(COLUMNS=str(size[0]), LINES=str(size[1]))
        try:
            return self.fairlink(
                *graph, *options, "--script", "script.txt", status=status, timeout=4 * PATIENCE
            )
        finally:
            del self.env["COLUMNS"], self.env["LINES"]

    def screens(self, *commands, **how):
        """The screen at each `screen` among the commands."""
        numbered = [
            f"screen {i}.screen" if command == "screen" else command
            for i, command in enumerate(commands)
        ]
        self.play(*numbered, **how)
        return [self.read(f"{i}.screen") for i, line in enumerate(commands) if line == "screen"]

    def screen(self, *commands, **how):
        return self.screens(*commands, "screen", **how)[-1]

    def edges(self, *commands, **how):
        self.play(*commands, "export added.csv", **how)
        return self.exported()

    def exported(self):
        return pairs(csv_rows(self.read("added.csv")))

    def suggested(self, k, *options, graph=OFFICE):
        return pairs(self.json("suggest", *graph, "-k", k, *options)["steps"])

    def fails(self, commands, *phrases, **how):
        self.assert_shows(self.play(*commands, status=1, **how).stderr, *phrases)

    def assert_shows(self, screen, *phrases):
        for phrase in phrases:
            self.assertTrue(phrase in screen, f"{phrase!r} is not in:\n{screen}")

    def assert_restored(self, terminal):
        self.assertIn(LEAVE_SCREEN, terminal.output.rsplit(b"\x1b[?1049h")[-1])
        self.assertFalse(terminal.screen.cursor.hidden)
        self.assertFalse(terminal.brackets_pastes())
        self.assertEqual(termios.tcgetattr(terminal.slave), terminal.first_modes)

    def explore(self, *options, **how):
        return self.terminal(*OFFICE, *options, **how).expect("Runners-up").rest()

    def generated(self, nodes):
        self.fairlink("generate", "--nodes", nodes, "--output", "big")
        return ["big.edges.csv", "--groups", "big.groups.csv"]
