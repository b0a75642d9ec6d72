"""Every vector, through the program."""

import itertools
import json
import unittest

import tap
from program import TESTS, answer, cases

SMALL = ["worked-examples", "same-dimension", "other-dimensions", "other-codes"]


def ask(command, case, *words):
    return answer(command, "-", *words, text=json.dumps(case["problem"]))


class Vectors(unittest.TestCase):
    def each(self, *names):
        return [case for name in names for case in cases(name)]

    def check_lists(self, names, engine):
        for case in self.each(*names):
            with self.subTest(case["name"]):
                result = ask("decode", case, "--engine", engine, "--force")
                self.assertEqual(result["count"], str(case["count"]))
                self.assertEqual(result["codewords"], case["codewords"])
                self.assertTrue(result["complete"])
                self.assertIn(engine, ("auto", result["engine"]))

    def test_auto(self):
        self.check_lists([*SMALL, "large"], "auto")

    def test_plucker(self):
        self.check_lists(SMALL, "plucker")

    def test_intersection(self):
        self.check_lists(SMALL, "intersection")

    def test_exhaustive(self):
        self.check_lists(SMALL, "exhaustive")

    def test_planted(self):
        for case in cases("planted"):
            with self.subTest(case["name"]):
                listed = [word["matrix"] for word in ask("decode", case)["codewords"]]
                for matrix in case["must_contain"]:
                    self.assertIn(matrix, listed)

    def test_coordinates(self):
        for case in [case for case in self.each(*SMALL) if "coordinates" in case]:
            with self.subTest(case["name"]):
                result = ask("coordinates", case)
                columns = range(1, case["problem"]["n"] + 1)
                subsets = itertools.combinations(columns, result["dimension"])
                self.assertEqual(result["values"], case["coordinates"])
                self.assertEqual(result["indices"], [list(subset) for subset in subsets])

    def test_ball_equations(self):
        for case in [case for case in self.each(*SMALL) if "ball" in case]:
            with self.subTest(case["name"]):
                problem = case["problem"]
                subsets = list(itertools.combinations(range(1, problem["n"] + 1), problem["k"]))
                ball = [
                    {tuple(term["variables"][0]): term["coefficient"] for term in equation["terms"]}
                    for equation in ask("equations", case)["equations"]
                    if equation["kind"] == "ball"
                ]
                dense = [[terms.get(subset, 0) for subset in subsets] for terms in ball]
                self.assertEqual(dense, case["ball"])

    def test_shuffle_counterexample(self):
        path = TESTS / "vectors" / "shuffle-counterexample.plucker"
        for words, count in [
            ([], 7),
            (["--relations", "plucker"], 7),
            (["--relations", "shuffle"], 2048),
            (["--without", "relation"], 4096),
        ]:
            result = answer("solve", path, *words)
            self.assertEqual((result["count"], result["spurious"]), (str(count), str(count - 7)))
            self.assertEqual(result["exact"], count == 7)


if __name__ == "__main__":
    tap.main()
