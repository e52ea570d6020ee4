"""A browser lays the report out within the page, runs none of its users' text, and prints it."""

import html
import json
import os
import re
import shutil
import sys
import unittest

from harness import COMPANY
from report_page import ReportCase

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
SKIPPED = 77

# Loads each report at the width of an A4 page's text, and writes down what it finds.
PROBE = """<!DOCTYPE html><body onload="document.querySelector('pre').textContent = JSON.stringify(
  [...document.querySelectorAll('iframe')].map(({contentDocument: page}) => {
    const edge = page.querySelector('main').getBoundingClientRect().right;
    return {
      title: page.title,
      headings: page.querySelectorAll('h1').length,
      fetched: page.defaultView.performance.getEntriesByType('resource').length,
      drawings: [...page.querySelectorAll('figure svg')].map(e => e.getBoundingClientRect().height),
      outside: [...page.querySelectorAll('table, p, dd, li, pre, h1')]
        .filter(e => e.getBoundingClientRect().right > edge || e.scrollWidth > e.clientWidth + 1)
        .map(e => e.textContent.slice(0, 60))};
  }))"><pre></pre>
<iframe width=860 src=company.html></iframe><iframe width=860 src=hostile.html></iframe>"""


class InBrowser(ReportCase):
    def browse(self, *arguments):
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]
        flags += ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        profile = f"--user-data-dir={self.folder}/profile"
        return self.call(BROWSER, *flags, profile, *arguments, timeout=120).stdout

    def setUp(self):
        super().setUp()
        self.write("company.html", self.report(*COMPANY, "--group-by", "office").source)

    def test_on_screen(self):
        self.write("hostile.html", self.report(*self.write_hostile()).source)
        self.write("probe.html", PROBE)
        probe = (self.folder / "probe.html").as_uri()
        dump = self.browse("--allow-file-access-from-files", "--dump-dom", probe)
        pages = json.loads(html.unescape(re.search("<pre>(.*)</pre>", dump)[1]))
        for page, column in zip(pages, ("office", "<u>wing"), strict=True):
            self.assertEqual(page["title"], f"Access to information, by {column}")
            self.assertEqual((page["headings"], page["fetched"], page["outside"]), (1, 0, []))
            self.assertEqual(len(page["drawings"]), 6)
            self.assertGreater(min(page["drawings"]), 80)

    def test_on_paper(self):
        self.browse("--print-to-pdf=company.pdf", (self.folder / "company.html").as_uri())
        pages = self.call("pdftotext", "-layout", "company.pdf", "-").stdout.split("\f")[:-1]
        self.assertIn(len(pages), range(4, 9))
        self.assertIn("Remote is 43% further from everyone than Berlin", pages[0])
        self.assertIn("fairlink report", pages[-1])


if __name__ == "__main__":
    if not BROWSER or not shutil.which("pdftotext"):
        print("This needs chromium and pdftotext.")
        sys.exit(SKIPPED)
    unittest.main()
