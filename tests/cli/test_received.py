# SPDX-License-Identifier: GPL-3.0-or-later
"""The ways to give a received space, and the error that each codeword leaves."""

import json
import unittest

import tap
from program import SECOND, TESTS, answer, cases, output, rows, run, sizes

WORKED = [*sizes(2, 4, 2, 2), "--e", "1"]


def listed(*words):
    return answer("decode", *words)["codewords"]


def small_cases():
    names = [path.stem for path in sorted((TESTS / "vectors").glob("*.json"))]
    every = [case for name in names for case in cases(name) if "coordinates" in case]
    return every[::max(len(every) // 40, 1)]


class Forms(unittest.TestCase):
    def test_coordinates_give_the_list_of_their_space(self):
        tried = 0
        for case in small_cases():
            problem = json.dumps(case["problem"])
            table = answer("coordinates", "-", text=problem)
            if table["dimension"] != case["problem"]["k"]:
                continue
            tried += 1
            given = ["--received", str(table["values"]), "--received-as", "coordinates"]
            with self.subTest(case["name"]):
                self.assertEqual(answer("decode", "-", *given, text=problem)["codewords"],
                                 case["codewords"])
        self.assertGreater(tried, 5)

    def test_the_text_decides_where_it_is_no_matrix(self):
        for text in ("1 1 1 0 1 1", "(1 : 1 : 1 : 0 : 1 : 1)", "x12=1, x13=1, x14=1, x24=1, x34=1",
                     "(z2, z2 + 1)", "vector(F, [α, α^2])", "my packets\n1001\n0111"):
            with self.subTest(text):
                self.assertEqual(listed(*WORKED, "--received", text), listed(*SECOND))

    def test_names_count_from_0_or_1_and_descend_with_a_sign(self):
        problem = [*sizes(5, 4, 2, 1), "--e", "0", "--received"]
        for text in ("p01 = 1, p02 = 1, p03 = 4, p12 = 2, p13 = 3, p23 = 0",
                     "p12 = 1, p13 = 1, p14 = 4, p23 = 2, p42 = 2, p34 = 0",
                     "x_{2,1} = -1\nx₁₃ = 1\nx14 = 4\nx23 = 2\nx24 = 3"):
            with self.subTest(text):
                self.assertEqual(listed(*problem, text), listed(*problem, "1 0 3 2; 0 1 1 4"))
        self.assertIn("from 0 to 3", run("decode", *problem, "p01 = 1, p34 = 1").stderr)

    def test_refusals_name_their_cause(self):
        for text, form, cause in (
            ("1 0 0 0 0 1", "coordinates", "x12·x34 . x13·x24 . x23·x14 must be 0"),
            ("0 0 0 0 0 0", "coordinates", "all are 0"),
            ("1 0 0 0 1", "coordinates", "5 coordinates"),
            ("(z3, 1)", "vector", "another field"),
            ("(z2, 1, 1)", "vector", "length 3"),
            ("1 1 1 0 1 1", "matrix", "length n = 4"),
            ("1001; 0111", "table", "matrix, coordinates or vector"),
        ):
            with self.subTest(text):
                result = run("decode", *WORKED, "--received", text, "--received-as", form)
                self.assertEqual(result.returncode, 2)
                self.assertRegex(result.stderr, cause)


class Errors(unittest.TestCase):
    def test_the_error_of_a_lifted_word_is_the_difference(self):
        problem = [*sizes(3, 4, 2, 2), "--e", "1", "--received", "1 0 2 1; 0 1 1 0"]
        words = answer("decode", *problem, "--show-error")["codewords"]
        self.assertTrue(words)
        for word in words:
            difference = [[(y - a) % 3 for y, a in zip(got, sent[2:])]
                          for got, sent in zip([[2, 1], [1, 0]], word["matrix"])]
            self.assertEqual(word["error"], difference)
            self.assertEqual(word["support"], answer("matrix", "--q", "3", "--rref", "--received",
                                                     rows(word["error"])))
        self.assertIn("its rank support", output("decode", *problem, "--show-error"))

    def test_support_and_intersection_share_the_dimension_of_r(self):
        problem = [*sizes(3, 6, 3, 2), "--family", "multilevel", "--radius", "3", "--received",
                   "0 1 2 0 1 1; 0 0 0 1 2 1"]
        words = answer("decode", *problem, "--show-error")["codewords"]
        self.assertGreater(len({tuple(row.index(1) for row in w["matrix"]) for w in words}), 1)
        for word in words:
            self.assertEqual(len(word["support"]) + len(word["intersection"]), 2)
            self.assertEqual(word["distance"], 3 + 2 - 2 * len(word["intersection"]))


if __name__ == "__main__":
    tap.main()
