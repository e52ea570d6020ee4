"""Runs a command in a pseudo-terminal, for the tests and the benchmark."""

import fcntl
import os
import pty
import re
import select
import signal
import struct
import subprocess
import termios
import time
from pathlib import Path

import pyte

PATIENCE = int(os.environ.get("FAIRLINK_PATIENCE", 60))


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
    def __init__(self, command, size=(80, 24), emulate=True, **how):
        """`how` goes to Popen, where it may also take a stream off the terminal."""
        self.master, self.slave = pty.openpty()
        self.screen = Screen(*size)
        self.stream = Stream(self.screen) if emulate else None
        self.output = self.image = b""
        self.resize(*size)
        self.first_modes = termios.tcgetattr(self.slave)

        def take_terminal():
            fcntl.ioctl(self.slave, termios.TIOCSCTTY, 0)
            for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP, signal.SIGTSTP):
                signal.signal(number, signal.SIG_DFL)

        self.started = time.perf_counter()
        self.process = subprocess.Popen(
            [str(word) for word in command],
            start_new_session=True,
            preexec_fn=take_terminal,
            **{"stdin": self.slave, "stdout": self.slave, "stderr": self.slave, **how},
        )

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

    def emulate_anew(self):
        """From a blank screen, which the program should be asked to draw again."""
        self.screen.reset()
        self.stream = Stream(self.screen)
        return self

    def receive(self, seconds):
        """The next output, or nothing after so long. show() is apart, since it is slow."""
        watched = [] if self.master is None else [self.master]
        return os.read(self.master, 1 << 16) if select.select(watched, [], [], seconds)[0] else b""

    def show(self, data):
        self.output += data
        if self.stream:
            # pyte would print an image's bytes, so each is held until it is whole, and dropped.
            text = re.sub(rb"\x1bP.*?\x1b\\", b"", self.image + data, flags=re.S)
            text, opening, rest = text.partition(b"\x1bP")
            self.image = opening + rest
            self.stream.feed(text)

    def read(self, seconds=0.02):
        data = self.receive(seconds)
        self.show(data)
        return bool(data)

    def text(self):
        rows = (self.screen.buffer[y] for y in range(self.screen.lines))
        return "\n".join("".join(row[x].data for x in range(self.screen.columns)) for row in rows)

    def send(self, keys):
        data = keys.encode() if isinstance(keys, str) else keys
        for start in range(0, len(data), 1024):
            while start and self.read(0):  # or both sides could wait to write
                pass
            os.write(self.master, data[start:start + 1024])
        return self

    def brackets_pastes(self):
        return self.output.rfind(b"\x1b[?2004h") > self.output.rfind(b"\x1b[?2004l")

    def paste(self, text):
        return self.send(f"\x1b[200~{text}\x1b[201~" if self.brackets_pastes() else text)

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

    def rest(self, seconds=0.05):
        """Until no thread has run for so long. Details reach a screen after its first phrases."""

        def threads():
            return [
                line
                for path in sorted(Path(f"/proc/{self.process.pid}/task").glob("*/status"))
                for line in path.read_text().splitlines()
                if "ctxt" in line or line.startswith("State")
            ]

        def asleep():
            try:
                before = threads()
                quiet = not self.read(seconds) and before == threads()
            except (FileNotFoundError, ProcessLookupError):  # a thread has just ended
                return False
            return quiet and all("sleeping" in line for line in before if "State" in line)

        deadline = time.monotonic() + PATIENCE
        while not asleep():
            if time.monotonic() > deadline:
                raise AssertionError(f"never saw every thread asleep:\n{self.text()}")
        return self

    def place_of(self, phrase):
        return next(
            (line.index(phrase), y)
            for y, line in enumerate(self.rest().text().splitlines())
            if phrase in line
        )

    def click(self, x, y, button=0):
        press = f"\x1b[<{button};{x + 1};{y + 1}"
        return self.send(f"{press}M" + (f"{press}m" if button < 64 else ""))

    def ended(self):
        self.until(lambda: self.process.poll() is not None, "the program end")
        while self.read(0):
            pass
        return self.process.returncode

    def cells(self):
        return [cell for row in self.screen.buffer.values() for cell in row.values()]
