"""The help, the man page, the manual and the completion name the same options."""

import os
import re
import subprocess
import unittest

import tap
from program import PLUECKER, TESTS, output

SOURCES = TESTS.parent / "app" / "cli"
COMMANDS = re.findall(r"^  ([a-z]+)  ", output("--help"), re.MULTILINE)


def options(command):
    return set(re.findall(r"^  (--[a-z-]+)", output(command, "--help"), re.MULTILINE))


def complete(*words):
    script = """source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _pluecker "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}" """
    command = ["bash", "-c", script, "bash", SOURCES / "pluecker.bash", PLUECKER, *words]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()


class Help(unittest.TestCase):
    def test_version(self):
        self.assertEqual(output("--version").split()[-1], os.environ["VERSION"])

    def test_help_fits_a_terminal(self):
        self.assertIn("decode", COMMANDS)
        for words in [[], *([command] for command in COMMANDS)]:
            for line in output(*words, "--help").splitlines():
                self.assertLessEqual(len(line), 100 if "  pluecker " in line else 80, line)

    def test_every_option_is_documented(self):
        named = set().union(*map(options, COMMANDS)) | {"--version"}
        page = (SOURCES / "pluecker.1").read_text().replace("\\-", "-")
        manual = (TESTS.parent / "docs" / "command-line.md").read_text()
        self.assertEqual(set(re.findall(r"--[a-z][a-z-]*", page)), named)
        self.assertEqual(named - set(re.findall(r"--[a-z][a-z-]*", manual)), set())
        for command in COMMANDS:
            self.assertIn(f".SS {command}\n", page)

    def test_man_page_is_well_formed(self):
        command = ["man", "--warnings", "--local-file", SOURCES / "pluecker.1"]
        result = subprocess.run(command, capture_output=True, text=True, check=True)
        self.assertEqual(result.stderr, "")

    def test_completion(self):
        self.assertEqual(set(complete("")), {*COMMANDS, "--help", "--version"})
        for command in COMMANDS:
            self.assertEqual(set(complete(command, "--")), options(command))
        self.assertEqual(complete("decode", "--engine", "i"), ["intersection"])
        self.assertEqual(complete("equations", "--format", "d"), ["dimacs"])
        self.assertEqual(complete("matrix", "--format", "g"), ["gap"])
        self.assertEqual(complete("code", "--family", "m"), ["multilevel"])
        self.assertEqual(complete("code", "--group", ""), ["singer", "normaliser"])


if __name__ == "__main__":
    tap.main()
