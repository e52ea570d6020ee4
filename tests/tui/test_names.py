"""Finding nodes by name."""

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


if __name__ == "__main__":
    unittest.main()
