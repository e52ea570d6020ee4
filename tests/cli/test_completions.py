"""The completions, in real shells."""

import unittest

from harness import SOURCE, Case


class Completions(Case):
    def in_bash(self, *words):
        script = (
            'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _fairlink; '
            'echo "${COMPREPLY[*]}"'
        )
        completions = SOURCE / "completions/fairlink.bash"
        return sorted(
            self.call("bash", "-c", script, completions, "fairlink", *words).stdout.split()
        )

    def test_bash(self):
        self.assertEqual(self.in_bash("su"), ["suggest"])
        self.assertEqual(self.in_bash("suggest", "--algorithm", "f"), ["fast", "fiedler"])
        self.assertEqual(self.in_bash("suggest", "--format", "=", "j"), ["json"])
        self.assertEqual(self.in_bash("suggest", "--groups", "p"), ["people.csv"])
        self.assertEqual(self.in_bash("measure", "e"), ["edges.csv"])
        self.assertEqual(self.in_bash("suggest", "-k", ""), [])
        self.assertEqual(self.in_bash("generate", "--ho"), ["--homophily"])
        self.assertEqual(self.in_bash("suggest", "--ho"), [])

    def test_zsh(self):
        self.write(
            ".zshrc",
            f"fpath=('{SOURCE}/completions' $fpath); autoload compinit; compinit -uD\n"
            "fairlink() { print -r -- got: $@ }\nPS1='ready> '\n",
        )
        self.env.update(ZDOTDIR=str(self.folder), TERM="vt100")
        shell = self.on_terminal("zsh", "-di", size=(120, 24)).expect("ready>")
        shell.send("fairlink sug\ted\t--algo\tfie\t--groups peo\t\n")
        shell.expect("got: suggest edges.csv --algorithm=fiedler --groups people.csv")


if __name__ == "__main__":
    unittest.main()
