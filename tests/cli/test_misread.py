# SPDX-License-Identifier: GPL-3.0-or-later
"""Files as people write them: each is read right, or refused."""

import json
import unittest

import tap
from program import TESTS, run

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


if __name__ == "__main__":
    tap.main()
