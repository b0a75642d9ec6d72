"""Files that were once saved. Add to them, and never change one: each release must open them all.

expected.json has, for each, the list's count and first codeword, and the system's solutions.
"""

import json
import unittest

import tap
from program import TESTS, answer

FOLDER = TESTS / "fixtures"
EXPECTED = json.loads((FOLDER / "expected.json").read_text())


class Fixtures(unittest.TestCase):
    def test_each_has_its_answers(self):
        self.assertCountEqual([path.name for path in FOLDER.glob("*.plucker")], EXPECTED)

    def test_each_keeps_its_meaning(self):
        for name, expected in EXPECTED.items():
            with self.subTest(name):
                result = answer("decode", FOLDER / name)
                self.assertEqual(result["count"], expected["count"])
                self.assertEqual(result["codewords"][0], expected["first"])
                self.assertEqual(result.get("sent"), expected.get("sent"))
                self.assertEqual(answer("solve", FOLDER / name)["count"], expected["solutions"])


if __name__ == "__main__":
    tap.main()
