"""Files that were once saved. Add to them, and never change one: each release must open them all.

expected.json has, for each, the list's count and first codeword, and the system's solutions.
answers-1.0.json has what release 1.0 printed, without the times and the choice of engine.
saved-1.1.json has the text of files that release 1.1 saved, with the counts that it found.
"""

import json
import unittest

import tap
from program import TESTS, answer, output

FOLDER = TESTS / "fixtures"
EXPECTED = json.loads((FOLDER / "expected.json").read_text())


def restricted(value, model):
    """Without the keys that later releases have added."""
    if isinstance(value, dict) and isinstance(model, dict):
        return {key: restricted(value[key], model[key]) for key in model if key in value}
    if isinstance(value, list) and isinstance(model, list) and len(value) == len(model):
        return [restricted(*pair) for pair in zip(value, model)]
    return value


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

    def test_files_of_release_1_1_keep_their_systems(self):
        for case in json.loads((FOLDER / "saved-1.1.json").read_text()):
            again = output("channel", "-", "--erasures", "1", "--errors", "1", "--seed", "3",
                           text=case["file"])
            old, new = json.loads(case["file"]), json.loads(again)
            with self.subTest(case["name"], part="keys"):
                self.assertEqual(restricted(new, old), old)
                self.assertEqual(new["system"].get("integers"),
                                 "residues" if "given" in old["system"] else None)
            for text in (case["file"], again):
                with self.subTest(case["name"]):
                    self.assertEqual(answer("decode", "-", text=text)["count"], case["count"])
                    solved = answer("solve", "-", text=text)
                    self.assertEqual((solved["count"], solved.get("spurious")),
                                     (case["solutions"], case["spurious"]))

    def test_the_json_of_release_1_0_stands(self):
        for case in json.loads((FOLDER / "answers-1.0.json").read_text()):
            with self.subTest(" ".join(case["words"])):
                result = json.loads(output(*case["words"], "--json", cwd=FOLDER))
                self.assertEqual(restricted(result, case["answer"]), case["answer"])


if __name__ == "__main__":
    tap.main()
