"""Reads a report as a browser would, and plants text that a report must withstand or withhold."""

import re
from html.parser import HTMLParser

from harness import Case

VOID = {"meta"}
HOSTILE = [
    "<script>document.title='taken'</script>",
    "<img src=x onerror=alert(1)>",
    "</td></table></svg><h1>&amp; \"it's\" %s%n",
    "ab\u202ecd\x1b[31m",
    "山田 太郎",
    "שרה כהן",
    "W" * 200,
]


class Page(HTMLParser):
    """Its text by element id, its tables' rows, and every tag and attribute."""

    def __init__(self, source):
        super().__init__()
        self.source, self.open, self.tags, self.attributes = source, [], set(), set()
        self.texts, self.rows, self.sentences, self.command = {}, {}, [], ""
        self.feed(source)
        assert not self.open, self.open

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attributes)
        if tag not in VOID:
            self.open.append((tag, dict(attributes).get("id")))
        ids = [name for _, name in self.open if name]
        if tag == "tr":
            self.rows.setdefault(ids[0], []).append([])
        elif tag in ("td", "th"):
            self.rows[ids[0]][-1].append("")
        elif tag == "small":
            self.handle_data(" | ")
        elif tag == "dd" and "finding" in ids:
            self.sentences.append("")

    def handle_endtag(self, tag):
        assert self.open.pop()[0] == tag, tag

    def handle_data(self, data):
        tags = [tag for tag, _ in self.open]
        ids = [name for _, name in self.open if name]
        for name in ids:
            self.texts[name] = self.texts.get(name, "") + data
        if "td" in tags or "th" in tags:
            self.rows[ids[0]][-1][-1] += data
        if "dd" in tags and "finding" in ids:
            self.sentences[-1] += data
        if "pre" in tags:
            self.command += data

    def row(self, section, start):
        """The first that starts so, without its empty cells."""
        return [cell for cell in next(r for r in self.rows[section] if r[0] == start) if cell]

    def undated(self):
        return re.sub("<time>.*</time>", "", self.source)


def number(text):
    return float(re.search(r"-?[\d.]+", text.replace("−", "-").replace(",", ""))[0])


class ReportCase(Case):
    def report(self, *arguments, **how):
        self.fairlink("report", *arguments, "--trials", 200, "--output", "r.html", **how)
        return Page(self.read("r.html"))

    def write_hostile(self):
        """Everyone's name, both groups, the column and the file."""
        ring = [(i, (i + 1) % 14) for i in range(14)] + [(0, 2), (1, 3), (2, 4)]
        self.write_rows("<b>&.csv", [("source", "target"), *((f"p{u}", f"p{v}") for u, v in ring)])
        labels = ["<i>東京</i>\u202e", "</svg>" + "L" * 200]
        rows = [(f"p{i}", f"{HOSTILE[i % 7]} {i}", labels[i > 6]) for i in range(14)]
        self.write_rows("people.csv", [("id", "name", "<u>wing"), *rows])
        return ["<b>&.csv", "--groups", "people.csv", "--group-by", "<u>wing", "-k", 14]
