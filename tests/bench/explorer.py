"""How soon the explorer shows a suggestion, timed in a pseudo-terminal."""

import os
import statistics
import sys
import time
from pathlib import Path
from typing import Callable

from runs import SAMPLES, Bench, Graph

sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))
from terminal import Terminal  # noqa: E402

COLUMNS, LINES = 100, 30
NAMES = 20  # the columns of a candidate's row that hold its names
PROVISIONAL = "being checked"
PATIENCE, STILL = 600, 0.8
ROUND = [
    ("accept", "a"),
    ("undo", "u"),
    ("accept", "a"),
    ("reject", "r"),
    ("λ", ":set lambda 0\r"),
    ("λ", ":set lambda 0.5\r"),
]


class Explorer(Terminal):
    def __init__(self, bench: Bench, *arguments: object, program: Path | None = None):
        state = str(bench.scratch / f"state-{time.time_ns()}")
        homes = {"XDG_STATE_HOME": state, "XDG_CONFIG_HOME": state}
        env = {**os.environ, **homes, "TERM": "linux", "LC_ALL": "C.UTF-8"}
        self.listed: list[float] = []
        super().__init__([program or bench.program, *arguments], (COLUMNS, LINES), env=env)

    def __enter__(self) -> "Explorer":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def candidates(self) -> list[str]:
        """The first rows under the heading of the runners-up, if it shows."""
        rows = [row[: COLUMNS // 2] for row in self.screen.display]
        heading = next((y for y, row in enumerate(rows) if "Runners-up" in row), LINES)
        return [row for row in rows[heading + 1:heading + 12] if "%" in row]

    def collect(self, quiet: float) -> list[tuple[float, bytes]]:
        """Output with its times. It is interpreted afterwards, since that is slow."""
        chunks = []
        while data := self.receive(quiet):
            chunks.append((time.perf_counter(), data))
        return chunks

    def time_change(self, start: float, quiet: float) -> list[float]:
        """Seconds until the first candidate last changed, once all has been still for `quiet`.

        Empty if it is as it was, which a new λ can leave it. The time until the runners-up last
        changed goes to `listed`.
        """
        shown = self.candidates()
        seconds, listed = [], []
        for moment, data in self.collect(quiet):
            self.show(data)
            now = self.candidates()
            if [row[:NAMES] for row in now[:1]] != [row[:NAMES] for row in shown[:1]]:
                seconds = [moment - start]
            if now != shown:
                listed, shown = [moment - start], now
        self.listed += listed
        if not shown:
            raise RuntimeError("no suggestion showed:\n" + "\n".join(self.screen.display))
        return seconds

    def seconds_until(self, condition: Callable[[], object]) -> float:
        """From the start to the output that made it true."""
        moment = time.perf_counter()
        while not condition():
            data = self.receive(PATIENCE)
            moment = time.perf_counter()
            if not data:
                raise RuntimeError("the screen stood still:\n" + self.text())
            self.show(data)
        return moment - self.started

    def confirmed(self) -> bool:
        return bool(self.candidates()) and PROVISIONAL not in self.text()

    def wait_for_suggestion(self) -> float:
        """Seconds to the first. It returns once that is confirmed, and the screen is still."""
        first = self.seconds_until(self.candidates)
        self.seconds_until(self.confirmed)
        for _, data in self.collect(STILL):
            self.show(data)
        return first

    def toggle_help(self, shown: bool) -> float:
        """Seconds from the key to the output that opened or closed it."""
        start = time.perf_counter()
        self.send("?")
        chunks = []
        while (left := start + 0.2 - time.perf_counter()) > 0:
            if data := self.receive(left):
                chunks.append((time.perf_counter(), data))
        answers = []
        for moment, data in chunks:
            self.show(data)
            if any("What the figures mean" in row for row in self.screen.display) == shown:
                answers.append(moment - start)
        if not answers:
            raise RuntimeError("no answer to the key:\n" + "\n".join(self.screen.display))
        return answers[0]

    def press(self, keys: str, quiet: float = 0.3) -> list[float]:
        start = time.perf_counter()
        self.send(keys)
        return self.time_change(start, quiet)


def first_screen(bench: Bench) -> None:
    graph = Graph(SAMPLES / "bah-1000.edges.csv", SAMPLES / "bah-1000.groups.csv")
    times: list[float] = []
    for _ in range(5):
        with Explorer(bench, *graph.arguments()) as explorer:
            times.append(1000 * explorer.wait_for_suggestion())
    median = statistics.median(times)
    bench.report("First screen, largest sample", f"{median:.0f} ms", "", "100 ms", median <= 100)


def keys(bench: Bench) -> None:
    for name in bench.chosen("facebook", "lastfm", "dblp"):
        times: dict[str, list[float]] = {"accept": [], "reject": [], "undo": [], "λ": []}
        with Explorer(bench, *bench.real(name).arguments(), "-k", 50) as explorer:
            explorer.wait_for_suggestion()
            for _ in range(11):
                for action, typed in ROUND:
                    times[action] += explorer.press(typed)
        medians = {key: 1000 * statistics.median(found) for key, found in times.items() if found}
        bench.report(
            f"Key to next suggestion, {name}",
            ", ".join(f"{action} {median:.0f}" for action, median in medians.items()) + " ms",
            "",
            "16 ms, median",
            max(medians.values()) <= 16,
        )
        listed = 1000 * statistics.median(explorer.listed)
        bench.report(
            f"Key to all runners-up, {name}", f"{listed:.0f} ms", "", "1 s, median", listed <= 1000
        )


def busy_keys(bench: Bench) -> None:
    """Help opens and closes while Fast starts on a large graph, with every core at work."""
    times: list[float] = []
    with Explorer(bench, *bench.generated(1_000_000).arguments()) as explorer:
        explorer.read(60)
        while not explorer.candidates():
            times += [1000 * explorer.toggle_help(shown) for shown in (True, False)]
    bench.report(
        f"Key to screen while computing, BAh of 1M nodes, {len(times)} keys",
        f"median {statistics.median(times):.0f} ms, longest {max(times):.0f} ms",
        "",
        "50 ms",
        max(times) <= 50,
    )
