"""Bad and oversized input is refused with its cause, within 2 GiB of memory."""

import json
import os
import resource
import unittest

import tap
from program import FIRST, answer, cases, output, run, sizes

MEBIBYTE = 1 << 20
SANITIZED = os.environ["SANITIZER"] != "none"


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (2048 * MEBIBYTE, 2048 * MEBIBYTE))


# A sanitizer reserves terabytes of address space, so its runs go without the cap.
CAPPED = {} if SANITIZED else {"preexec_fn": cap_memory}


def planted(name):
    return json.dumps(next(case for case in cases("planted") if case["name"] == name)["problem"])


class Refusals(unittest.TestCase):
    def check(self, status, cause, *words, text=""):
        with self.subTest(words=words, text=text[:60]):
            result = run(*words, text=text, **CAPPED)
            self.assertEqual((result.returncode, result.stdout), (status, ""), result.stderr)
            self.assertIn(cause, result.stderr)

    def test_usage(self):
        self.check(2, "Give a command")
        self.check(2, "Unknown command", "decod")
        self.check(2, "Give a problem file", "decode")
        self.check(2, "did you mean --radius", "decode", "--raduis", "1")
        self.check(2, "no option --trials", "decode", "--trials", "1")
        self.check(2, "--limit needs a value", "decode", *FIRST, "--limit")
        self.check(2, "takes no value", "decode", *FIRST, "--json=no")
        self.check(2, "too many", "decode", *FIRST[:-1], "1", "0", "1", "0")
        self.check(2, "not both", "decode", *FIRST, "--radius", "2")
        self.check(2, "not both", "decode", *FIRST, "--received-file", "-")
        self.check(2, "not both", "equations", *FIRST, "--json", "--format", "sage")
        self.check(2, "Only one input", "decode", "-", "--received-file", "-")

    def test_values(self):
        for option, value, cause in [
            ("--q", "6", "prime power"),
            ("--q", "two", "“two”"),
            ("--k", "3", "k ≤ n − k"),
            ("--delta", "0", "δ"),
            ("--e", "-1", "“-1”"),
            ("--limit", "-1", "--limit"),
            ("--timeout", "0", "--timeout"),
            ("--timeout", "nan", "--timeout"),
            ("--engine", "fast", "auto, plucker"),
            ("--engine", b"\xff", "auto, plucker"),
            ("--format", "sage", "text, json"),
            ("--received", "1 0 1", "n = 4"),
            ("--received", "1 0 1 0; 0 2 0 0", "Row 2, column 2"),
            ("--received", b"1 0 \xff 0", "UTF-8"),
            ("--modulus", "1 0 1", "irreducible"),
            ("--points", "1 0; 1 0", "independent"),
            ("--eta", "1 0", "family"),
        ]:
            self.check(2, cause, "decode", *FIRST, option, value)

    def test_other_commands(self):
        self.check(2, "x13 + x99\n        ^^^", "solve", *FIRST, "--add", "x13 + x99")
        self.check(2, "no equation ball:2", "solve", *FIRST, "--off", "ball:2")
        self.check(2, "as in ball:2", "solve", *FIRST, "--off", "ball:x")
        self.check(2, "normalisation, parity", "solve", *FIRST, "--without", "all")
        self.check(2, "DIMACS", "equations", *FIRST, "--q", "3", "--format", "dimacs")
        self.check(2, "--at", "coordinates", *FIRST, "--at", "1,5")
        self.check(2, "--message", "code", *FIRST, "--message", "1 0 1")
        self.check(2, "components", "code", *FIRST, "--message", "1 0", "--component", "1")
        self.check(2, "codeword", "channel", *FIRST, "--sent", "1 0 1 0; 0 0 0 1")
        self.check(2, "codeword", "channel", *FIRST, "--sent", "1 0 1")
        self.check(2, "3", "simulate", *FIRST, "--erasures", "3")
        self.check(2, "--trials", "simulate", *FIRST, "--trials", "0")

    def test_files(self):
        self.check(2, "No such file", "decode", "absent.plucker")
        self.check(2, "directory", "decode", ".")
        self.check(2, "empty", "decode", "-")
        self.check(2, "give --q", "decode", "-", text="1 0 1 0")
        self.check(2, "format 7", "decode", "-", text='{"format": 7}')
        self.check(2, "not plain text", "decode", "-", text="\0\1\2")

    def test_sizes_beyond_limits(self):
        for words in [
            ["--q", str(2**31 + 11)],
            ["--q", str(2**17)],
            ["--q", str(10**30)],
            ["--n", "8193"],
            ["--n", str(2**63)],
            ["--n", "8192", "--k", "257"],
            ["--e", str(2**63)],
            ["--threads", "100000"],
        ]:
            self.check(3, "limit", "decode", *FIRST, *words)

    def test_a_huge_limit_only_where_the_list_is_that_long(self):
        words = ["decode", "-", "--limit", str(10**12)]
        noise = ["--errors", "2", "--erasures", "2"]
        self.check(3, "Keep fewer", *words, text=output("channel", *sizes(2, 40, 4, 2), *noise))
        whole = answer(*words, text=output("channel", *sizes(2, 10, 4, 2), *noise))
        self.assertGreater(int(whole["count"]), 1000)
        self.assertEqual(len(whole["codewords"]), int(whole["count"]))

    def test_outputs_beyond_limits(self):
        self.check(3, "limit", "coordinates", "-", text=planted("packet"))
        self.check(3, "limit", "equations", "-", text=planted("packet"))
        self.check(3, "limit", "equations", "-", "--format", "sage", text=planted("deep"))
        self.check(3, "more than", "solve", "-", "--without", "relation", text=planted("packet"))
        self.check(3, "limit", "code", *sizes(2, 400, 100, 50), "--matrices")

    def test_costly_work_is_not_started(self):
        self.check(3, "--force", "decode", "-", "--engine", "exhaustive", text=planted("square")
                   .replace('"delta": 5', '"delta": 4'))

    def test_endless_input(self):
        self.check(3, "64 MiB", "decode", "/dev/zero")

    def test_deep_nesting(self):
        self.check(3, "nested", "decode", "-", text='{"received": ' + "[" * MEBIBYTE)
        self.check(3, "nested", "matrix", "-", "--q", "2", text="[" * MEBIBYTE + "]" * MEBIBYTE)

    @unittest.skipIf(SANITIZED, "it tests the memory cap, which a sanitizer cannot run under")
    def test_largest_inputs(self):
        size = 63 * MEBIBYTE
        head = '{"q": 2, "n": 4, "k": 2, "delta": 2, "e": 1, "received": '
        self.check(3, "limit", "decode", "-", text=head + "[" + "[]," * (size // 3) + "[0,0,0,0]]}")
        self.check(3, "limit", "decode", "-", text=head + "[" + "[0,0,0,0]," * (size // 10) + "]}")
        added = '[], "system": {"added": [' + '"",' * (size // 3) + "]}}"
        self.check(3, "limit", "decode", "-", text=head + added)
        self.check(3, "limit", "matrix", "-", "--q", "2", text="1" * size)
        self.check(2, "no rows", "matrix", "-", "--q", "2", text="α" * (size // 2))

    @unittest.skipIf(SANITIZED, "it tests the memory cap, which a sanitizer cannot run under")
    def test_large_problems_still_run(self):
        problem = output("channel", *sizes(2, 4096, 2, 2), "--errors", "1", **CAPPED)
        self.assertIn("1 codeword within", output("decode", "-", text=problem, **CAPPED))
        many = output("decode", "-", "--threads", "256", text=planted("square"), **CAPPED)
        self.assertIn("codewords within", many)


if __name__ == "__main__":
    tap.main()
