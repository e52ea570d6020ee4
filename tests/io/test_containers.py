"""Workbooks as several programs write them, and zip archives."""

import datetime
import gzip
import re
import shlex
import unittest
import zipfile

import openpyxl
import xlsxwriter
from harness import EDGES, LABELS, OFFICE, Case

TIES = [("source", "target"), *EDGES]
PEOPLE = [("id", "wing"), *LABELS.items()]
NOTES = [("Invented for a test",), (), ("Asked", "in March"), ("Scale", "none")]
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def as_csv(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


class Containers(Case):
    def book(self, sheets, name="survey.xlsx", hidden=(), at=(0, 0), **options):
        with xlsxwriter.Workbook(str(self.folder / name), options) as book:
            for title, rows in sheets.items():
                sheet = book.add_worksheet(title)
                for number, row in enumerate(rows):
                    sheet.write_row(at[0] + number, at[1], row)
                if title in hidden:
                    sheet.hide()
        return name

    def archive(self, files, name="data.zip", packing=zipfile.ZIP_DEFLATED):
        with zipfile.ZipFile(self.folder / name, "w", packing) as archive:
            for path, content in files.items():
                archive.writestr(path, content)
        return name

    def raw_book(self, rows, strings=""):
        def links(**targets):
            each = '<Relationship Id="{0}" Type="' + LINKS + '/{0}" Target="{1}"/>'
            listed = "".join(each.format(*target) for target in targets.items())
            return f"<Relationships>{listed}</Relationships>"

        return self.archive(
            {
                "_rels/.rels": links(officeDocument="/xl/workbook.xml"),
                "xl/_rels/workbook.xml.rels": links(worksheet="/xl/a.xml", sharedStrings="s.xml"),
                "xl/workbook.xml": f'<x:workbook xmlns:x="x" xmlns:r="{LINKS}"><x:sheets>'
                '<x:sheet name="R&amp;D" r:id="worksheet"/></x:sheets></x:workbook>',
                "xl/s.xml": f"<sst>{strings}</sst>".encode("utf-16"),
                "xl/a.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
            }
        )

    def assert_office(self, *arguments, **how):
        told = self.json("measure", *arguments, **how)
        self.assertEqual(told["graph"]["edges"], len(EDGES))
        self.assert_figures(told["initial"], EDGES)

    def names(self, *arguments):
        self.fairlink("measure", *arguments, "--export", "out.graphml")
        return set(re.findall('<node id="(.*?)"', self.read("out.graphml")))

    def offers(self, *arguments):
        asked = self.fairlink("measure", *arguments, status=1).stderr
        return [(shlex.split(f), g) for f, g in re.findall(r"^  (--.*?)  +(.*)", asked, re.M)]

    def test_the_sheets_are_found_by_content_in_any_order(self):
        sheets = {"A": NOTES, "B": PEOPLE, "C": [], "D": TIES, "E": TIES[:5]}
        for order in ("ABCDE", "DCBAE", "BD"):
            for inline in (False, True):
                ordered = {title: sheets[title] for title in order}
                self.assert_office(self.book(ordered, hidden="E", constant_memory=inline))
        said = self.fairlink("measure", self.book(sheets, hidden="E")).stderr
        self.assertIn('sheet "D" and the groups from "B", and left "A", "E" (hidden)', said)

    def test_numbered_people_are_not_taken_for_ties(self):
        number = {name: i + 1 for i, name in enumerate(LABELS)}
        people = [("id", "wing"), *((number[n], 1 + (w == "west")) for n, w in LABELS.items())]
        ties = [("a", "b"), *((number[u], number[v]) for u, v in EDGES)]
        told = self.json("measure", self.book({"One": people, "Two": ties}))
        self.assertEqual((told["graph"]["edges"], set(told["initial"]["I"])), (12, {"1", "2"}))

    def test_a_matrix_beside_its_people(self):
        joined = {*EDGES, *(edge[::-1] for edge in EDGES)}
        rows = [[u, *(1 if (u, v) in joined else None for v in LABELS)] for u in LABELS]
        self.assert_office(self.book({"One": PEOPLE, "Two": [[None, *LABELS], *rows]}, at=(2, 1)))

    def test_titles_and_margins(self):
        sheets = {"Ties": [("Who talks to whom",), (), *TIES], "People": [("Staff",), *PEOPLE]}
        self.assert_office(self.book(sheets, at=(1, 2)))

    def test_rival_sheets_are_offered_and_each_offer_gives_what_it_says(self):
        floors = [("id", "floor"), *((name, i % 2) for i, name in enumerate(LABELS))]
        book = self.book({"Advice": TIES[:8], "Close friends": TIES, "P": PEOPLE, "Q": floors})
        offers = self.offers(book)
        self.assertEqual(offers[0], (["--sheet", "Advice"], "5 nodes, 7 edges"))
        self.assertEqual(offers[1:], [(["--sheet", "Close friends"], "10 nodes, 12 edges")])
        groups = self.offers(book, *offers[1][0])
        self.assertEqual([flags[1] for flags, _ in groups], ["P", "Q"])
        self.assertIn("by wing", groups[0][1])
        self.assert_office(book, *offers[1][0], *groups[0][0])
        self.assert_office(book, "--sheet", "2", "--groups-sheet", "p")
        alone = self.fairlink("measure", book, "--sheet=2", "--groups-sheet=none")
        self.assertIn("no groups", alone.stdout)
        self.refused(["measure", book, "--sheet", "x"], 1, '"Advice", "Close friends"')
        self.refused(["measure", "edges.csv", "--sheet", "x"], 1, "this is neither")

    def test_a_fault_in_the_ties_is_not_hidden_by_another_sheet(self):
        rows = [("source", "target", "weight"), *((u, v, 1) for u, v in EDGES), ("jo", "ann", "x")]
        for title in ("Edges", "Sheet1"):
            book = self.book({title: rows, "Sheet2": PEOPLE}, at=(3, 0))
            self.refused(["measure", book, "--weights"], 1, f"survey.xlsx[{title}], line 17")

    def test_a_list_of_people_alone_with_notes_is_not_read_unasked(self):
        self.refused(["measure", self.book({"A": NOTES, "B": PEOPLE})], 1, "cannot tell which")

    def test_groups_from_a_workbook(self):
        self.assert_office("edges.csv", "--groups", self.book({"A": NOTES, "B": PEOPLE, "C": TIES}))
        self.assert_office("survey.xlsx", "--groups", "survey.xlsx")
        self.assert_office(self.book({"A": TIES}), "--groups", self.book({"A": PEOPLE}, "p.xlsx"))

    def test_a_plan_keeps_the_choice(self):
        self.fairlink("suggest", self.book({"A": TIES, "B": PEOPLE}), "-k", 2, "--save", "plan")
        before = self.json("measure", "plan")
        self.book({"New": TIES[:9], "A": TIES, "B": PEOPLE, "Also": PEOPLE})
        self.assertEqual(self.json("measure", "plan"), before)

    def test_dates_numbers_and_formulas(self):
        day = datetime.datetime(2024, 3, 15)
        escaped = "a_x005F_x0041_; 'b',\\"  # GraphML escapes it again
        for options in ({}, {"date_1904": True}):
            with xlsxwriter.Workbook(str(self.folder / "b.xlsx"), options) as book:
                sheet = book.add_worksheet()
                sheet.write_column(0, 0, ["source", *["hub"] * 7])
                sheet.write(0, 1, "target")
                sheet.write(1, 1, day, book.add_format({"num_format": 14}))
                sheet.write(2, 1, day.replace(hour=9), book.add_format({"num_format": "d/m h:mm"}))
                sheet.write(3, 1, 12, book.add_format({"num_format": '[Red]0 "days"'}))
                sheet.write(4, 1, 1.1 * 3)
                sheet.write_formula(5, 1, '="a"&"b"', None, "ab")
                sheet.write_rich_string(6, 1, "Ann", " ", book.add_format({"bold": True}), "Lee")
                sheet.write(7, 1, "a_x0041_; 'b',\\")
            self.assertEqual(
                self.names("b.xlsx", "--source-column", 1, "--target-column", 2),
                {"hub", "2024-03-15", "2024-03-15 09:00:00", "12", "3.3", "ab", "Ann Lee", escaped},
            )

    def test_a_formula_without_its_value_is_told(self):
        book = openpyxl.Workbook()
        for row in [(*TIES[0], "note"), *((*edge, "=1+1") for edge in EDGES)]:
            book.active.append(row)
        book.create_chartsheet("Chart")
        book.save(self.folder / "b.xlsx")
        said = self.fairlink("measure", "b.xlsx").stderr
        self.assertIn("12 formulas of b.xlsx[Sheet] as empty, such as C2", said)

    def test_bare_xml(self):
        strings = "<si><t>山田</t><rPh><t>ヤマダ</t></rPh></si><si><t/></si><si><t>b_x0021_</t></si>"
        row = '<row><c t="s"><v>{}</v></c><c t="inlineStr"><is><t> z </t></is></c></row>'
        book = self.raw_book(row.format(0) + row.format(2), strings)
        self.assertEqual(self.names(book, "--header=no", "--sheet", "R&D"), {"山田", "b!", "z"})
        wide = '<row><c><v>1</v></c><c r="XFD1"><v>1</v></c></row>'
        for rows, cause in [
            (row.format(3), "text is missing"),
            ('<row r="2"/><row r="1"/>', "rows are out of order"),
            ('<row><c r="ZZZZZZZZ1"/></row>', "cells are out of order"),
            ("<row>", "in its xl/a.xml"),
            (wide + "<row><c><v>1</v></c></row>" * 20000, "200 times"),
        ]:
            self.refused(["measure", self.raw_book(rows, strings)], 1, cause)

    def test_archives(self):
        litter = {"README": "a b\nb c\nc a\n", "__MACOSX/._a.csv": "\0\0", "x/": "", "a.png": "P"}
        files = {"x/a.csv": as_csv(PEOPLE), "x/b.csv.gz": gzip.compress(as_csv(TIES).encode())}
        for packing in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            self.assert_office(self.archive({**litter, **files}, packing=packing))
        with open(self.folder / "data.zip", "rb") as piped:
            self.assert_office("-", "--sheet", "b.csv.gz", stdin=piped)
        self.fairlink("measure", *OFFICE, "--export", "g.gml")
        self.assert_office(self.archive({"g.gml": self.read("g.gml"), "g.txt": as_csv(NOTES)}))
        book = (self.folder / self.book({"A": TIES, "B": PEOPLE})).read_bytes()
        self.assert_office(self.archive({"README": "hello", "s.xlsx": book}))

    def test_bad_archives(self):
        path = self.folder / self.archive({"a.csv": as_csv(TIES)}, packing=zipfile.ZIP_STORED)
        whole = path.read_bytes()
        central = whole.index(b"PK\1\2")

        def patched(offset, new):
            start, end = central + offset, central + offset + len(new)
            return whole[:start] + new + whole[end:]

        for damaged, cause in [
            (whole[:-30], "cut short"),
            (whole.replace(b"gus,hal", b"gus,ann"), "damaged"),
            (patched(8, b"\1"), "password"),
            (patched(24, b"\0\0\0\x70"), "limit of 200 times"),
            (patched(24, b"\x10\0\0\0"), "damaged"),
        ]:
            path.write_bytes(damaged)
            self.refused(["measure", "data.zip"], 1, cause)
        ods = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "<a/>"}
        self.refused(["measure", self.archive(ods, packing=zipfile.ZIP_STORED)], 1, "OpenDocument")
        self.refused(["measure", self.archive({"x/": ""})], 1, "holds no file")
        many = {f"{i}.csv": "a,b" for i in range(50)}
        self.refused(["measure", self.archive(many)], 1, "--sheet")


if __name__ == "__main__":
    unittest.main()
