"""Finding nodes by name, and showing long ones."""

import unittest

from explorer import ExplorerCase


class Names(ExplorerCase):
    def test_latin_accents_need_not_be_typed(self):
        self.write_graph(
            [("José Núñez", "Zoë"), ("Zoë", "がく"), ("がく", "かく")], {"Zoë": "a", "がく": "b"}
        )
        for typed, found, absent in [
            ("nunez", "José Núñez", "がく"),
            ("NÚÑ", "José Núñez", "がく"),
            ("か", "かく", "がく"),
        ]:
            rows = self.screen("view nodes", f"find {typed}").split("╰")[0]
            self.assertIn(found, rows)
            self.assertNotIn(absent, rows)

    def test_a_long_name_wraps_at_either_end_of_the_card(self):
        name = "Maximiliana Wolfeschlegelsteinhausen-Bergerdorff"
        self.write_graph([("ann", "bo"), ("bo", name)], {"ann": "a", "bo": "a", name: "b"})
        for pair in (f'ann "{name}"', f'"{name}" ann'):
            card = self.screen(f"try {pair}").split(" 1 tie")[0].split("What if")[1]
            rows = [row.strip("│ ") for row in card.splitlines()[1:-1]]
            self.assertTrue(all(rows), card)
            self.assertIn("Wolfeschlegelsteinhausen-", card)
            self.assertNotIn("…", card)


if __name__ == "__main__":
    unittest.main()
