# SPDX-License-Identifier: GPL-3.0-or-later
"""Multilevel and explicit codes through every command, and codes as people write them."""

import collections
import json
import random
import re
import unittest

import tap
from program import SECOND, TESTS, answer, cases, output, rows, run, sizes

ENGINES = ["auto", "plucker", "intersection", "exhaustive"]


def ask(command, problem, *words):
    return answer(command, "-", *words, text=json.dumps(problem))


def rank(matrix, p):
    matrix, found = [list(row) for row in matrix], 0
    while matrix:
        row = matrix.pop()
        column = next((j for j, entry in enumerate(row) if entry), None)
        if column is not None:
            found += 1
            matrix = [[(a * row[column] - b * other[column]) % p for a, b in zip(other, row)]
                      for other in matrix]
    return found


def distance(first, second, p):
    return 2 * rank(first + second, p) - rank(first, p) - rank(second, p)


class Vectors(unittest.TestCase):
    def test_lists(self):
        for case in cases("explicit-codes"):
            for engine in ENGINES:
                with self.subTest(case["name"], engine=engine):
                    result = ask("decode", case["problem"], "--engine", engine)
                    self.assertEqual(result["count"], str(case["count"]))
                    self.assertEqual(result["codewords"], case["codewords"])

    def test_size_distance_and_hull(self):
        for case in cases("explicit-codes"):
            with self.subTest(case["name"]):
                code = ask("code", case["problem"], "--hull", "--force")
                self.assertEqual(code["size"], str(case["size"]))
                self.assertEqual(code["minimum_distance"], case["minimum_distance"])
                self.assertEqual(code["hull"], case["hull"])
                self.assertEqual(code["hull_is_exact"], case["hull"]["subspaces"] == code["size"])
                self.assertGreaterEqual(min(map(int, code["upper_bounds"].values())), case["size"])
                if case["problem"]["q"] in (2, 3, 5):
                    self.assertEqual(distance(*code["closest_pair"], case["problem"]["q"]),
                                     case["minimum_distance"])


class EveryCommand(unittest.TestCase):
    """The received spaces start with a zero column, so that the list lies in several cells."""

    PROBLEMS = [
        {"q": 2, "n": 6, "k": 3, "delta": 2, "e": 2, "code": {"family": "multilevel"},
         "received": "010101; 001011; 000001"},
        {"q": 3, "n": 5, "k": 2, "delta": 2, "e": 1, "code": {"skeleton": "10100; 01010"},
         "received": "0 1 0 0 2; 0 0 1 1 0"},
        {"q": 3, "n": 4, "k": 2, "e": 1, "code": {"words": "spread"},
         "received": "0 1 0 2; 0 0 1 1"},
        {"q": 2, "n": 5, "k": 2, "e": 1, "code": {"words": "identity", "group": "singer"},
         "received": "01001; 00110"},
    ]

    def each(self):
        for problem in self.PROBLEMS:
            yield problem, ask("decode", problem)

    def test_the_system_has_the_list_as_its_solutions(self):
        for problem, listed in self.each():
            self.assertGreater(int(listed["count"]), 1)
            for words in [], ["--form", "reduced"], ["--relations", "plucker"]:
                with self.subTest(problem["code"], words=words):
                    solved = ask("solve", problem, "--limit", "100", *words)
                    self.assertEqual((solved["count"], solved["spurious"]), (listed["count"], "0"))
                    self.assertCountEqual([item["matrix"] for item in solved["solutions"]],
                                          [word["matrix"] for word in listed["codewords"]])

    def test_check_agrees_with_every_export(self):
        formats = "text json latex singular macaulay2 sage magma msolve dimacs".split()
        for problem, listed in self.each():
            for name in formats[:None if problem["q"] == 2 else -1]:
                with self.subTest(problem["code"], format=name):
                    export = output("equations", "-", "--format", name, text=json.dumps(problem))
                    verdict = ask("check", {**problem, "system": {"given": export}})
                    self.assertEqual((verdict["same"], verdict["count"]), (True, listed["count"]))

    def test_check_finds_the_words_of_a_larger_ball(self):
        for problem, listed in self.each():
            with self.subTest(problem["code"]):
                wider = {**problem, "e": problem["e"] + 1}
                export = output("equations", "-", text=json.dumps(wider))
                verdict = ask("check", {**problem, "system": {"given": export}})
                more = int(ask("decode", wider)["count"]) - int(listed["count"])
                self.assertEqual((verdict["missing"], verdict["spurious"]), ("0", str(more)))
                self.assertFalse(verdict["same"])

    def test_spectrum_counts_the_whole_code(self):
        for problem in self.PROBLEMS:
            with self.subTest(problem["code"]):
                words = ask("decode", {**problem, "e": problem["k"]})["codewords"]
                received = [list(map(int, re.findall(r"\d", row)))
                            for row in problem["received"].split(";")]
                self.assertEqual(str(len(words)), ask("code", problem)["size"])
                self.assertEqual(
                    {item["distance"]: int(item["count"])
                     for item in ask("spectrum", problem)["distances"]},
                    collections.Counter(distance(word["matrix"], received, problem["q"])
                                        for word in words))

    def test_a_message_gives_its_word(self):
        for problem, listed in self.each():
            with self.subTest(problem["code"]):
                for word, item in zip(listed["codewords"][:4], listed["messages"]):
                    message = rows(item["message"])
                    words = ["--component", str(item["component"]),
                             *(["--message", message] if message else [])]
                    self.assertEqual(ask("code", problem, *words)["matrix"], word["matrix"])

    def test_channel_saves_the_code_and_simulate_finds_the_word(self):
        for problem, listed in self.each():
            with self.subTest(problem["code"]):
                saved = json.loads(output("channel", "-", "--errors", "1", "--seed", "3",
                                          text=json.dumps(problem)))
                self.assertIn("sent", ask("decode", saved))
                self.assertTrue(all(isinstance(value, list) for key, value in saved["code"].items()
                                    if key != "family"))
                again = ask("decode", saved, "--received", problem["received"])
                self.assertEqual(again["codewords"], listed["codewords"])
                tally = ask("simulate", problem, "--erasures", "1", "--errors", "1")
                self.assertEqual(tally["listed"], tally["trials"])

    def test_exercises_have_the_list_as_their_key(self):
        for problem in self.PROBLEMS[:3]:
            with self.subTest(problem["code"]):
                [exercise] = ask("exercises", problem, "--e", "1", "--kind", "list")["exercises"]
                listed = ask("decode", exercise["problem"])["codewords"]
                self.assertEqual(exercise["answer"], [word["matrix"] for word in listed])


class Multilevel(unittest.TestCase):
    def test_cells_of_the_greedy_skeleton(self):
        code = answer("code", *sizes(2, 6, 3, 2), "--family", "multilevel")
        self.assertEqual([(cell["pivots"], cell["dimension"], cell["bound"])
                          for cell in code["cells"]],
                         [([1, 2, 3], 6, 6), ([1, 4, 5], 2, 2), ([2, 4, 6], 1, 1),
                          ([3, 5, 6], 0, 0)])

    def test_a_skeleton_that_breaks_the_distance_names_two_rows(self):
        result = run("code", *sizes(2, 6, 3, 2), "--skeleton", "111000; 000111; 001011")
        self.assertEqual(result.returncode, 2)
        self.assertIn("Rows 2 and 3", result.stderr)


class CodeFiles(unittest.TestCase):
    def load(self, text, *words):
        return run("code", "--q", "2", "--words-file", "-", "--json", *words, text=text)

    def test_the_file_gives_the_sizes_and_repeats_count_once(self):
        code = json.loads(self.load("10000 01000\n00100 00010\n11000 01000\n").stdout)
        self.assertEqual([code[key] for key in ("n", "k", "size", "minimum_distance")],
                         [5, 2, "2", 4])

    def test_packed_rows_need_the_order_of_the_digits(self):
        text = "16 8\n16 3\n"
        self.assertIn("--packed first-high or --packed first-low",
                      self.load(text, "--n", "5", "--k", "2").stderr)
        for order, word in ("first-high", [1, 0, 0, 0, 0]), ("first-low", [0, 0, 0, 0, 1]):
            code = json.loads(self.load(text, "--n", "5", "--packed", order).stdout)
            self.assertTrue(all(word in matrix for matrix in code["closest_pair"]))

    def test_a_word_of_the_wrong_dimension_is_named(self):
        result = self.load("1000 0100\n0010 0001\n1010 1010\n")
        self.assertEqual(result.returncode, 2)
        self.assertIn("Word 3 has dimension 1", result.stderr)

    def test_a_hundred_thousand_words(self):
        """Each is [I | A]; it meets [I | 0] in a plane just where A has rank 1 at most."""
        numbers = random.Random(1).sample(range(1 << 18), 100000)
        blocks = [(number >> 12, number >> 6 & 63, number & 63) for number in numbers]
        text = "".join(f"100{a:06b} 010{b:06b} 001{c:06b}\n" for a, b, c in blocks)
        result = answer("decode", "--q", "2", "--e", "1", "--words-file", "-",
                        "--received", "100000000; 010000000; 001000000", text=text)
        self.assertEqual(int(result["count"]), sum(len(set(block) - {0}) <= 1 for block in blocks))

    def test_an_orbit_beyond_the_limit_is_refused_at_once(self):
        result = run("code", "--q", "2", "--n", "31", "--k", "3", "--words", "identity",
                     "--group", "singer")
        self.assertEqual(result.returncode, 3)
        self.assertIn("limit", result.stderr)


class Options(unittest.TestCase):
    def saved(self, *words):
        return json.loads(output("channel", *words))

    def test_polynomials_as_people_write_them(self):
        for modulus in "x^3+x^2+1", "α³ + α² + 1", "1 0 1 1":
            code = self.saved(*sizes(2, 6, 3, 2), "--modulus", modulus,
                              "--points", "1, α, α^3")["code"]
            self.assertEqual(code["modulus"], [1, 0, 1, 1])
            self.assertEqual(code["points"], [[1, 0, 0], [0, 1, 0], [1, 0, 1]])
        self.assertEqual(
            self.saved(*sizes(256, 4, 2, 2), "--field-modulus", "0x11b")["field_modulus"],
            [1, 1, 0, 1, 1, 0, 0, 0, 1])

    def test_a_basis_as_matrices(self):
        basis = [[[1, 0, 1], [0, 1, 0]], [[0, 1, 1], [1, 1, 0]]]
        for text in (json.dumps(basis), "1 0 1\n0 1 0\n\n0 1 1\n1 1 0", "101 010\n011 110",
                     "1 0 1; 0 1 0; 0 1 1; 1 1 0", "1 0 1 0 1 0; 0 1 1 1 1 0"):
            with self.subTest(text):
                saved = self.saved("--q", "2", "--n", "5", "--k", "2", "--basis", text)
                self.assertEqual(saved["code"]["basis"], basis)

    def test_another_received_matrix_drops_the_sent_word(self):
        path = TESTS / "fixtures" / "channel.plucker"
        received = json.loads(path.read_text())["received"]
        self.assertIn("sent", answer("decode", path))
        self.assertNotIn("sent", answer("decode", path, "--received", rows(received + received)))

    def test_the_hull_of_the_worked_example_completes_a_spread(self):
        code = answer("code", *SECOND, "--hull")
        self.assertEqual(code["hull"], {"dimension": 4, "subspaces": "5"})
        self.assertEqual(code["hull_others"], [[[0, 0, 1, 0], [0, 0, 0, 1]]])


if __name__ == "__main__":
    tap.main()
