"""Drives the explorer: by a script with no terminal, or by keys in a pseudo-terminal."""

import fcntl
import os
import pty
import select
import signal
import struct
import subprocess
import sys
import termios
import time
from pathlib import Path

import pyte

sys.path.append(str(Path(__file__).parent.parent / "cli"))
from harness import OFFICE, PROGRAM, Case, csv_rows, pairs  # noqa: E402

PATIENCE = int(os.environ.get("FAIRLINK_PATIENCE", 60))
LEAVE_SCREEN = b"\x1b[?1049l"


def words(screen, start=0, end=None):
    """The text of some columns, unwrapped."""
    return " ".join(" ".join(line[start:end].strip("│ ") for line in screen.splitlines()).split())


class Screen(pyte.Screen):
    """With what xterm has and pyte lacks, of the sequences that curses sends."""

    last = " "

    def draw(self, data):
        self.last = data[-1]
        super().draw(data)

    def repeat(self, count=1, **_):
        self.draw(self.last * max(count, 1))

    def scroll(self, count, edge, move):
        top, bottom = self.margins or (0, self.lines - 1)
        row, self.cursor.y = self.cursor.y, (top, bottom)[edge]
        for _ in range(max(count, 1)):
            move()
        self.cursor.y = row

    def scroll_up(self, count=1, **_):
        self.scroll(count, 1, self.index)

    def scroll_down(self, count=1, **_):
        self.scroll(count, 0, self.reverse_index)


class Stream(pyte.ByteStream):
    csi = dict(pyte.ByteStream.csi, b="repeat", S="scroll_up", T="scroll_down")
    events = pyte.ByteStream.events | {"repeat", "scroll_up", "scroll_down"}


class Terminal:
    def __init__(self, case, command, size=(80, 24), emulate=True, **streams):
        self.master, self.slave = pty.openpty()
        self.screen = Screen(*size)
        self.stream = Stream(self.screen) if emulate else None
        self.output = b""
        self.resize(*size)
        self.first_modes = termios.tcgetattr(self.slave)

        def take_terminal():
            fcntl.ioctl(self.slave, termios.TIOCSCTTY, 0)
            for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP, signal.SIGTSTP):
                signal.signal(number, signal.SIG_DFL)

        streams = {"stdin": self.slave, "stdout": self.slave, "stderr": self.slave, **streams}
        self.process = subprocess.Popen(
            [str(word) for word in command],
            cwd=case.folder,
            env=case.env,
            start_new_session=True,
            preexec_fn=take_terminal,
            **streams,
        )
        case.addCleanup(self.close)

    def close(self):
        self.process.kill()
        self.process.wait()
        self.hang_up()
        os.close(self.slave)

    def hang_up(self):
        if self.master is not None:
            os.close(self.master)
        self.master = None

    def resize(self, columns, lines):
        self.screen.resize(lines, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", lines, columns, 0, 0))

    def read(self, seconds=0.02):
        watched = [] if self.master is None else [self.master]
        if not select.select(watched, [], [], seconds)[0]:
            return False
        data = os.read(self.master, 1 << 16)
        self.output += data
        if self.stream:
            self.stream.feed(data)
        return True

    def text(self):
        rows = (self.screen.buffer[y] for y in range(self.screen.lines))
        return "\n".join("".join(row[x].data for x in range(self.screen.columns)) for row in rows)

    def send(self, keys):
        os.write(self.master, keys.encode() if isinstance(keys, str) else keys)
        return self

    def until(self, condition, what="a condition"):
        deadline = time.monotonic() + PATIENCE
        while self.read(0.005) or not condition():
            if time.monotonic() > deadline:
                if condition():
                    break
                raise AssertionError(f"never saw {what}:\n{self.text()}\n{self.output[-2000:]}")
            if condition() and not self.read(0.005):
                break
        return self

    def expect(self, *phrases):
        return self.until(lambda: all(phrase in self.text() for phrase in phrases), phrases)

    def place_of(self, phrase):
        return next(
            (line.index(phrase), y)
            for y, line in enumerate(self.text().splitlines())
            if phrase in line
        )

    def click(self, x, y, button=0):
        press = f"\x1b[<{button};{x + 1};{y + 1}"
        return self.send(f"{press}M" + (f"{press}m" if button < 64 else ""))

    def ended(self):
        self.until(lambda: self.process.poll() is not None, "the program end")
        return self.process.returncode

    def cells(self):
        return [cell for row in self.screen.buffer.values() for cell in row.values()]


class ExplorerCase(Case):
    def setUp(self):
        super().setUp()
        for name in ("NO_COLOR", "COLUMNS", "LINES", "ESCDELAY"):
            self.env.pop(name, None)
        self.env["TERM"] = "xterm-256color"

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
        self.assertEqual(termios.tcgetattr(terminal.slave), terminal.first_modes)

    def terminal(self, *arguments, **how):
        return Terminal(self, [PROGRAM, *arguments], **how)

    def explore(self, *options, **how):
        return self.terminal(*OFFICE, *options, **how).expect("Runners-up")

    def generated(self, nodes):
        self.fairlink("generate", "--nodes", nodes, "--output", "big")
        return ["big.edges.csv", "--groups", "big.groups.csv"]
