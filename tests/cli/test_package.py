"""The Debian package, made from this build and unpacked into a scratch folder."""

import gzip
import re
import shutil
import sys
import unittest
import zipfile

from harness import OFFICE, SOURCE, Case, csv_rows, pairs

BUILD = sys.argv[1]
SKIPPED = 77


class Package(Case):
    def test_it_names_what_it_needs_and_works_where_it_is_unpacked(self):
        self.env["DPKG_DEB_COMPRESSOR_TYPE"] = "none"
        package = self.call(SOURCE / "packaging/make-deb", BUILD, ".").stdout.strip()
        self.call("dpkg-deb", "--extract", package, "root")
        usr = self.folder / "root/usr"
        program = usr / "bin/fairlink"

        listed = self.call("dpkg-deb", "--field", package, "Depends").stdout
        depends = re.findall(r"(?:^|[,|] )([^\s,]+)", listed)
        files = self.call("dpkg-query", "--listfiles", *depends, status=None).stdout
        needed = re.findall(r"NEEDED.*\[(.*)\]", self.call("readelf", "-d", program).stdout)
        for library in (*needed, "libzip.so.", "openblas-openmp/libopenblas.so.0"):
            self.assertIn(f"/{library}", files, listed)

        contents = self.call("dpkg-deb", "--contents", package).stdout
        self.assertEqual(set(re.findall(r"^\S+ (\S+)", contents, re.M)), {"root/root"})
        self.assertNotIn("usr/local", contents)
        page = (usr / "share/man/man1/fairlink.1.gz").read_bytes()
        self.assertIn(b".TH FAIRLINK", gzip.decompress(page))
        for name in ("bash-completion/completions/fairlink", "zsh/vendor-completions/_fairlink"):
            self.assertIn("suggest", (usr / "share" / name).read_text())

        with zipfile.ZipFile(self.folder / "edges.zip", "w") as archive:
            archive.write(self.folder / "edges.csv", "edges.csv")
        told = self.call(program, "suggest", "edges.zip", *OFFICE[1:], "--format", "csv").stdout
        self.assertEqual(pairs(csv_rows(told)), pairs(self.json("suggest", *OFFICE)["steps"]))
        self.write("script", "open karate\nscreen -\nquit\n")
        self.assertIn("34 ", self.call(program, "--script", "script").stdout)
        self.assertTrue((usr / "share/fairlink/lessons/tour.txt").exists())


if __name__ == "__main__":
    if not shutil.which("dpkg-shlibdeps"):
        sys.exit(SKIPPED)
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
