"""`meson install` into a scratch folder, and what a user would then do with it."""

import os
import re
import shlex
import sys
import unittest
from pathlib import Path

from harness import OFFICE, PROGRAM, SOURCE, Case, pairs

MESON, BUILD, COMPILER = sys.argv[1:4]


class Installed(Case):
    def setUp(self):
        super().setUp()
        self.root = self.folder / "root"
        self.call(MESON, "install", "-C", BUILD, "--no-rebuild", "--destdir", self.root)

    def find(self, pattern):
        (path,) = self.root.rglob(pattern)
        return path

    def test_everything_is_there(self):
        for pattern in (
            "man1/fairlink.1",
            "man5/fairlink.5",
            "completions/fairlink",
            "site-functions/_fairlink",
            "doc/fairlink/plans.md",
        ):
            self.assertGreater(self.find(pattern).stat().st_size, 0)
        for folder in ("themes", "sample-graphs", "lessons"):
            self.assertEqual(
                sorted(os.listdir(self.find(f"fairlink/{folder}"))),
                sorted(os.listdir(SOURCE / folder)),
            )

    def test_the_program_uses_the_files_installed_with_it(self):
        themes = self.find("fairlink/themes")
        (themes / "default.yaml").rename(themes / "only-here.yaml")
        (themes / "default.yaml").symlink_to("only-here.yaml")
        self.write("script", "accept\nscreen screen.txt\nquit\n")
        self.call(self.find("bin/fairlink"), *OFFICE, "--theme", "only-here", "--script", "script")
        self.assertIn("behind east", self.read("screen.txt"))

    def test_the_program_opens_the_samples_installed_with_it(self):
        edges = self.find("sample-graphs/karate.edges.csv")
        edges.write_text(edges.read_text() + "1,a newcomer\n")
        self.write("script", "open karate\ngroup-by none\nrun\nscreen screen.txt\nquit\n")
        self.call(self.find("bin/fairlink"), "--script", "script")
        self.assertRegex(self.read("screen.txt"), "35 nodes.*10 of 10 edges")

    def test_the_openmp_build_of_openblas_is_named_for_running(self):
        if not list(Path("/usr/lib").glob("*/openblas-openmp/libopenblas.so")):
            self.skipTest("this system does not keep OpenBLAS as Debian does")
        for path in (PROGRAM, self.find("bin/fairlink"), self.find("libfairlink.so")):
            self.assertRegex(self.call("readelf", "-d", path).stdout, r"PATH.*\[[^:]*-openmp")

    def test_the_library_exports_its_public_functions_and_nothing_else(self):
        headers = "".join(path.read_text() for path in self.find("include/fairlink").iterdir())
        declared = set(re.findall(r"^FL_API [^(]*?(\w+)\(", headers, re.MULTILINE))
        self.assertIn("fl_plan_create", declared)
        for library, scope in (("libfairlink.so", "--dynamic"), ("libfairlink.a", "--extern-only")):
            symbols = self.call("nm", "-A", scope, "--defined-only", self.find(library)).stdout
            self.assertEqual({line.split()[-1] for line in symbols.splitlines()}, declared)

    def test_the_shared_library_has_the_latest_recorded_version(self):
        latest = max(int(path.stem.split("-")[1]) for path in SOURCE.glob("tests/abi/*.txt"))
        dynamic = self.call("readelf", "-d", self.find("libfairlink.so")).stdout
        self.assertIn(f"[libfairlink.so.{latest}]", dynamic)

    def test_the_example_in_the_docs_builds_and_runs(self):
        self.check_example()

    def test_the_example_links_statically_beside_a_name_that_the_library_uses(self):
        needed = re.findall(r"=> (/\S+)", self.call("ldd", self.find("libfairlink.so")).stdout)
        self.find("libfairlink.so").unlink()
        self.check_example(*needed, more="int error_describe;\n")

    def check_example(self, *libraries, more=""):
        page = (SOURCE / "docs/library.md").read_text()
        self.write("suggest.c", re.search(r"```c\n(.*?)```", page, re.DOTALL)[1] + more)
        self.env.update(
            PKG_CONFIG_PATH=str(self.find("fairlink.pc").parent),
            PKG_CONFIG_SYSROOT_DIR=str(self.root),
            LD_LIBRARY_PATH=str(self.find("libfairlink.a").parent),
        )
        flags = self.call("pkg-config", "--cflags", "--libs", "fairlink").stdout
        self.call(
            *shlex.split(COMPILER),
            "-Wall",
            "-Wextra",
            "-Werror",
            "suggest.c",
            *shlex.split(flags),
            *libraries,
            "-o",
            "suggest",
        )
        lines = self.call("./suggest", "edges.csv", "people.csv").stdout.splitlines()
        self.assertEqual(
            [tuple(line.split()[:2]) for line in lines],
            pairs(self.json("suggest", *OFFICE, "-k", 3)["steps"]),
        )


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[4:])
