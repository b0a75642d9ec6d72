# SPDX-License-Identifier: GPL-3.0-or-later
"""Files as people write them: each is read right, or refused."""

import json
import unittest

import tap
from program import TESTS, answer, output, run, sizes

FOLDER = TESTS / "misread"


def holds(found, expected):
    if isinstance(expected, dict):
        return all(key in found and holds(found[key], value) for key, value in expected.items())
    if isinstance(expected, list):
        return len(found) == len(expected) and all(map(holds, found, expected))
    return found == expected


class Misread(unittest.TestCase):
    def test_every_file(self):
        for case in json.loads((FOLDER / "expected.json").read_text()):
            path = str(FOLDER / case["file"])
            result = run(*(path if word == "FILE" else word for word in case["arguments"]))
            with self.subTest(case["file"]):
                if case["expect"] is None:
                    self.assertEqual(result.returncode, 2, result.stdout)
                    self.assertRegex(result.stderr, case["cause"])
                else:
                    self.assertEqual((result.returncode, result.stderr), (0, ""))
                    self.assertTrue(holds(json.loads(result.stdout), case["expect"]), result.stdout)

    def test_a_problem_in_a_fence_between_sentences(self):
        problem = output("channel", *sizes(3, 4, 2, 2), "--errors", "1")
        mail = f"Here is my problem:\n\n```json\n{problem}```\n\nWhat is wrong with it?\n"
        self.assertEqual(answer("code", "-", text=mail), answer("code", "-", text=problem))
        self.assertEqual(run("code", "-", text=mail + mail).returncode, 2)

    def test_too_many_words_are_refused_unread(self):
        words = "1010 0101\n" * 2_000_001 + "not a word"
        result = run("code", "--q", "2", "--n", "4", "--k", "2", "--words-file", "-", text=words)
        self.assertEqual(result.returncode, 3)
        self.assertIn("more than 2000000 matrices", result.stderr)


if __name__ == "__main__":
    tap.main()
