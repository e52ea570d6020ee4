"""The Graph view and the hull: what their pictures claim, in glyphs and in pixels."""

import collections
import fcntl
import math
import re
import struct
import termios
import time
import unittest
from xml.etree import ElementTree

from explorer import PATIENCE, ExplorerCase, words
from harness import OFFICE, SOURCE, csv_rows

SIDES = {"═": "WE", "║": "NS", "╝": "WN", "╗": "WS", "╚": "EN", "╔": "ES", "╩": "WEN", "╦": "WES",
         "╣": "WNS", "╠": "ENS", "╬": "WENS"}
STEPS = {"W": (-1, 0), "E": (1, 0), "N": (0, -1), "S": (0, 1)}
SIXEL = re.compile(rb'\x1b\[(\d+);(\d+)H\x1bP0;1q"1;1;(\d+);(\d+)(.*?)\x1b\\', re.S)
CELL = 8, 16


def inside(screen, title="Graph"):
    """The rows within a panel that starts at the left edge."""
    rows = screen[screen.index(f"╭ {title}"):].splitlines()
    width = rows[0].index("╮")
    last = next(y for y, row in enumerate(rows) if row.startswith("╰"))
    return [row[1:width] for row in rows[1:last]]


def places(rows, pattern):
    return {(m.start(), y): m[0] for y, row in enumerate(rows) for m in re.finditer(pattern, row)}


def sample(name):
    lines = (SOURCE / "sample-graphs" / name).read_text(encoding="utf-8").splitlines()
    return csv_rows("\n".join(line for line in lines if not line.startswith("#")))


class Graph(ExplorerCase):
    def test_karates_factions_lie_apart_and_hold_still(self):
        for size in (80, 24), (100, 30):
            first, second, shaded = self.screens(
                "open karate", "view graph", "screen", "accept", "screen", "shade", "screen",
                graph=[], size=size,
            )
            rows = inside(first)
            self.assertEqual(len(places(rows, "[●▲]")), 34)
            self.assertEqual(places(rows, "[●▲]"), places(inside(second), "[●▲]"))
            self.assertLess(max(places(rows, "●"))[0], min(places(rows, "▲"))[0])
            self.assertGreaterEqual(len(set(places(rows, r"\d+").values())), 30)
            self.assert_shows("".join(rows), "Instructor", "Officers", "━", "─")
            self.assertFalse(places(rows, "[·˙.═]"))
            self.assert_shows(shaded, "high resistance")

    def test_karates_bridges_can_be_counted_and_no_line_joins_strangers(self):
        faction = dict(row.values() for row in sample("karate.groups.csv"))
        ties = {frozenset(row.values()) for row in sample("karate.edges.csv")}
        bridges = sum(len({faction[name] for name in tie}) == 2 for tie in ties)
        joined = []
        for size in (100, 30), (160, 48):
            commands = ["open karate", "set k 1", "link 12 13", "view graph"]
            rows = inside(self.screen(*commands, graph=[], size=size))
            middle = (max(places(rows, "●"))[0] + min(places(rows, "▲"))[0]) // 2
            self.assertEqual(sum(row[middle] == "─" for row in rows), bridges, "\n".join(rows))
            joined += re.findall(r"(?=[●▲](\d+)─+[●▲](\d+))", "\n".join(rows))
        self.assertTrue(joined and set(map(frozenset, joined)) <= ties, joined)

    def test_an_added_edge_is_unbroken_and_meets_no_other_node(self):
        for pair in ("17 27", "12 15", "5 26", "6 34", "2 30", "7 18", "11 24"):
            screen = self.screen(
                "open karate", "set k 1", f"link {pair}", "view graph", graph=[], size=(100, 30)
            )
            rows = inside(screen)
            line = places(rows, f"[{''.join(SIDES)}]")
            loose = {
                (x + STEPS[side][0], y + STEPS[side][1])
                for (x, y), glyph in line.items()
                for side in SIDES[glyph]
            } - set(line)
            ends = [rows[y][x] for x, y in loose if rows[y][x] not in "━┃┏┓┗┛"]
            self.assertEqual([end in "●▲" for end in ends], [True, True], screen)

    def test_a_map_counts_the_people_and_ties_of_each_group(self):
        office = {row["id"]: row["office"] for row in sample("company.groups.csv")}
        ties = {frozenset(list(row.values())[:2]) for row in sample("company.edges.csv")}
        main = set(min(ties, key=sorted))
        for _ in range(20):
            main.update(*(tie for tie in ties if tie & main))
        between = collections.Counter(frozenset(map(office.get, t)) for t in ties if t & main)
        people = collections.Counter(map(office.get, main))
        for size in (80, 24), (100, 30):
            shown = " ".join(inside(self.screen("open company", "view graph", graph=[], size=size)))
            self.assert_shows(shown, *people, *(f"{count} people" for count in people.values()))
            self.assert_shows(shown, "cut off", f"{len(office) - len(main)} people")
            self.assertCountEqual(
                map(int, re.findall(r"\d+\b(?! people)", shown)),
                [count for offices, count in between.items() if len(offices) == 2],
            )

    def test_enter_goes_into_a_crowd_and_esc_comes_out(self):
        whole, within, back, everyone, regrouped = self.screens(
            "open company", "view graph", "screen", "press Enter", "screen", "press Esc", "screen",
            "press v", "screen", "press v", "press Enter", "set group-by gender", "screen",
            graph=[], size=(120, 36),
        )
        title = re.search(r"╰ ▸ (\w+)", whole)[1]
        count = int(re.search(rf"{title} .* (\d+) ties within", whole)[1])
        self.assertGreater(count, 0)
        self.assert_shows(within, f"Graph › {title}", "elsewhere")
        symbols = collections.Counter(places(inside(within), "[●▲■◆]").values())
        self.assertTrue(any(f"{symbols.most_common()[0][1] - n} people" in whole for n in (0, 1)))
        self.assertEqual(inside(whole), inside(back))
        self.assertEqual(len(places(inside(everyone), "[●▲■◆]")), 300)
        self.assertNotIn("Graph ›", regrouped)

    def test_enter_goes_into_the_chosen_group_after_the_sides_have_changed(self):
        for turns in range(4):
            whole, within = self.screens(
                "open company", "view graph", "set advantaged London", *["right"] * turns,
                "screen", "choose", "screen", graph=[],
            )
            title = re.search(r"╰ ▸ (\w+|cut off)  ", whole)[1]
            members = {"Berlin": "●", "Lisbon": "▲", "London": "■", "Remote": "◆"}
            found = collections.Counter(places(inside(within), "[●▲■◆]").values())
            if title in members:
                self.assertEqual(found.most_common()[0][0], members[title], within)

    def test_a_large_graph_without_groups_is_a_map_of_communities(self):
        graph = self.generated(1200)[:1]
        whole, close, found = self.screens(
            "view graph", "screen", "zoom", "screen", "zoom", "find 77", "screen",
            graph=graph, size=(120, 40),
        )
        sizes = re.findall(r"(\d+) people", " ".join(inside(whole)))
        self.assertEqual(sum(map(int, sizes)), 1200)
        self.assert_shows(close, "around the pair", *self.suggested(1, graph=graph)[0])
        self.assert_shows(found, "around the pair", "77")
        self.fails(["view graph", "picture people"], "at most 1,000 people", graph=graph)

    def test_it_exports_its_picture_and_a_bare_export_in_a_script_stays_the_edges(self):
        self.play("link ann jo", "view graph", "export drawn.svg", "export")
        texts = " ".join(ElementTree.fromstring(self.read("drawn.svg")).itertext())
        self.assert_shows(texts, "new tie (1)", "ann")
        self.assert_shows(self.read("edges.added.csv"), "ann")


class Hull(ExplorerCase):
    def test_the_farthest_pair_is_the_farthest_on_the_screen(self):
        for name, method in ("karate", "exact"), ("bah-100", "gradient"), ("bah-1000", "fast"):
            screen = self.screen(
                f"open {name}", f"method {method}", "view hull", graph=[], size=(140, 44)
            )
            rows = inside(screen, "Hull")
            self.assertRegex(words("\n".join(rows)), r"is the farthest pair.*Flattening hides")
            points = [(x / 2, y) for x, y in places(rows, "[●▲•]")]
            left, right = min(points), max(points)
            self.assertEqual(left[1], right[1], screen)
            longest = max(math.dist(a, b) for a in points for b in points)
            self.assertLess(longest, right[0] - left[0] + 1.2, screen)

    def test_a_winner_that_is_not_the_farthest_in_the_sketch_looks_about_as_long(self):
        rows = inside(self.screen("open bah-1000", "view hull", graph=[], size=(140, 44)), "Hull")
        said = re.search(r"(\d+) – (\d+) wins", words("\n".join(rows)))
        self.assertTrue(said, rows)
        drawn = [(x / 2, y) for x, y in places(rows, "[━┃┏┓┗┛]")]
        points = [x / 2 for x, _ in places(rows, "[●▲]")]
        longest = max(math.dist(a, b) for a in drawn for b in drawn)
        self.assertGreater(longest, 0.8 * (max(points) - min(points)))

    def test_it_says_when_another_pair_wins_or_lies_farther(self):
        flat = [SOURCE / "lessons/forks.edges.csv"]
        farthest, best = (
            " – ".join(self.suggested(1, "--algorithm", method, graph=flat)[0])
            for method in ("gradient", "exact")
        )
        self.assertNotEqual(farthest, best)
        self.assertRegex(
            words("\n".join(inside(self.screen("view hull", graph=flat), "Hull"))),
            rf"\w+ – \w+ is the farthest pair, but {best} wins by true gain",
        )
        screen = self.screen("reject", "view hull", graph=[SOURCE / "lessons/flat.edges.csv"])
        self.assert_shows(words("\n".join(inside(screen, "Hull"))), "farthest allowed pair")


class Pixels(ExplorerCase):
    def asked(self):
        """On a terminal that gives its size in pixels, once that has been asked what it can do."""
        terminal = self.explore()
        size = struct.pack("HHHH", 24, 80, 80 * CELL[0] + 30, 24 * CELL[1] + 30)
        fcntl.ioctl(terminal.master, termios.TIOCSWINSZ, size)
        return terminal.until(lambda: b"\x1b[c" in terminal.output, "the question")

    def image_after(self, terminal, keys):
        """The cells that get pixels, once the keys have taken effect."""
        start = len(terminal.output)
        terminal.send(keys).until(lambda: b"\x1b[?2026l" in terminal.output[start:], "a frame")
        cells = set()
        for row, column, _, _, body in SIXEL.findall(terminal.output[start:]):
            for band, text in enumerate(re.sub(rb"#[\d;]+", b"", body).split(b"-")):
                for layer in text.split(b"$"):
                    layer = re.sub(rb"!(\d+)(.)", lambda m: m[2] * int(m[1]), layer)
                    cells |= {
                        (int(column) - 1 + x // CELL[0], int(row) - 1 + (6 * band + bit) // CELL[1])
                        for x, code in enumerate(layer)
                        for bit in range(6)
                        if code - 63 >> bit & 1
                    }
        return cells

    def test_pixels_lie_on_blank_cells_and_leave_with_the_picture(self):
        terminal = self.asked().send("3").expect("╭ Graph", "━")
        cells = self.image_after(terminal, "\x1b[6;16;8t\x1b[?63;1;2;4;6c")
        self.assertGreater(len(cells), 50)
        self.assertEqual({terminal.screen.buffer[y][x].data for x, y in cells}, {" "})
        self.assertEqual(self.image_after(terminal, "M"), set())
        self.assertEqual(self.image_after(terminal, "\x1b"), cells)
        self.assertEqual(self.image_after(terminal, "4"), set())
        self.assertEqual(self.image_after(terminal, "3"), cells)
        terminal.send(":set pixels off\r").until(lambda: "━━━" in "".join(inside(terminal.text())))
        self.assertEqual(terminal.send("q").ended(), 0)

    def test_an_answer_in_pieces_is_no_keys_and_keys_do_not_wait_for_it(self):
        for pieces in (["\x1b", "[?4;2;8c"], ["\x1b[", "?4;2", ";8c"], ["\x1b[?4;", "2;8", "c"]):
            terminal = self.asked().send("3").expect("╭ Graph")
            for piece in pieces:
                terminal.send(piece)
                time.sleep(0.08)
            terminal.send("a").expect("Accepted", "╭ Graph")
            self.assertNotIn(b"\x1bP", terminal.output)

    def test_a_key_long_after_esc_is_no_part_of_an_answer_that_never_came(self):
        terminal = self.asked().send("?").expect("What the figures mean")
        terminal.send("\x1b").expect("Runners-up", "λ 0.5").rest(2.1)
        terminal.send("[").until(lambda: "λ 0.5" not in terminal.text(), "another λ")

    def test_an_answer_that_comes_while_leaving_does_not_reach_the_shell(self):
        self.env["ESCDELAY"] = str(1000 * PATIENCE)
        terminal = self.asked().send("q")
        time.sleep(0.1)
        self.assertEqual(terminal.send("\x1b[?63;4c").ended(), 0)
        modes = termios.tcgetattr(terminal.slave)
        modes[3] &= ~termios.ICANON
        termios.tcsetattr(terminal.slave, termios.TCSANOW, modes)
        waiting = fcntl.ioctl(terminal.slave, termios.FIONREAD, struct.pack("i", 0))
        self.assertEqual(struct.unpack("i", waiting), (0,))

    def test_the_setting_stops_the_question(self):
        self.write("home/.config/fairlink/settings.yaml", "pixels: false\n")
        terminal = self.terminal(*OFFICE).expect("Runners-up")
        fcntl.ioctl(terminal.master, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 640, 384))
        self.assertEqual(terminal.send("3").expect("╭ Graph").send("q").ended(), 0)
        self.assertNotIn(b"\x1b[c", terminal.output)


if __name__ == "__main__":
    unittest.main()
