"""`solve`: expected values, sets to blame, groups and ranges."""

import json
import pathlib
import tempfile
import unittest

import tap
from program import FIRST, SECOND, answer, output, run

SYSTEM = "u = 1\nv = 2\nu + v = 4\nu*v = 3\nw = u + 1\n"
FREE = ["solve", "--q", "5", "--system", "-"]


class Expect(unittest.TestCase):
    def expected(self, values, *words, text=SYSTEM):
        return answer(*FREE, "--expect", values, *words, text=text)["expected"]

    def test_some_values(self):
        found = self.expected("u = 1")
        self.assertEqual((found["holds"], found["blame"]), (False, [[2], [3, 4]]))
        self.assertTrue(found["all_blame"])
        self.assertEqual(self.expected("u = 1", "--pin", "2")["blame"], [[3, 4]])
        self.assertTrue(self.expected("u = 1", "--pin", "2-3")["pinned_contradict"])
        held = self.expected("u = 1", "--off", "3-4")
        self.assertEqual((held["holds"], held["blame"], held["solution"]), (True, [], [1, 2, 2]))

    def test_all_values(self):
        found = self.expected("{u: 1, v: 3, w: 0}")
        self.assertEqual(found["blame"], [[2, 5]])
        self.assertEqual([(r["place"], r["value"]) for r in found["residues"]], [(2, 1), (5, 3)])

    def test_added_equations_follow_the_given(self):
        self.assertEqual(self.expected("v = 3", "--off", "2", "--add", "w = 0")["blame"][:2],
                         [[5], [6]])

    def test_the_verdict_comes_first(self):
        lines = output(*FREE, "--expect", "u = 1", text=SYSTEM).splitlines()
        self.assertEqual(lines[0], "No solution has these values: 1 equation is to blame.")

    def test_coordinates_in_both_forms(self):
        for form in ("full", "reduced"):
            for values, holds in (("x13 = 1, x34 = 1", True), ("x13 = 1, x34 = 0", False)):
                found = answer("solve", *FIRST, "--form", form, "--expect", values)["expected"]
                self.assertEqual(found["holds"], holds)

    def test_faults_are_named(self):
        for values, cause in (("z = 1", "z = 1: The system has no such"), ("1 2 3", "by name")):
            result = run(*FREE, "--expect", values, text=SYSTEM)
            self.assertEqual((result.returncode, result.stdout), (2, ""))
            self.assertIn(cause, result.stderr)

    def test_values_are_saved_with_the_problem(self):
        problem = json.loads((pathlib.Path(__file__).parents[2]
                              / "data/examples/first.plucker").read_text())
        problem["system"] = {"expect": "x14 = 0"}
        with tempfile.NamedTemporaryFile("w", suffix=".plucker") as file:
            json.dump(problem, file)
            file.flush()
            self.assertFalse(answer("solve", file.name)["expected"]["holds"])


class Statistics(unittest.TestCase):
    def test_a_way_that_is_off_is_not_used(self):
        words = ["solve", "--q", "65521", "--system", "-", "--statistics"]
        system = "x^2 + y^2 = 13\nx*y + z = 7\nz^2 + x = 3\n"
        usual = answer(*words, text=system)
        without = answer(*words, "--ways-off", "groebner,guess", text=system)
        self.assertGreater(usual["statistics"]["groebner"]["uses"], 0)
        self.assertEqual(without["statistics"]["groebner"]["uses"], 0)
        self.assertEqual(usual["count"], without["count"])


class Naming(unittest.TestCase):
    def test_kinds_are_pinned(self):
        [found] = answer("solve", *SECOND, "--add", "x13 = 1", "--needed", "--pin", "parity",
                         "--pin", "added")["subsets"]
        self.assertEqual([(one["kind"], one["number"]) for one in found["pinned"]],
                         [("parity", 1), ("parity", 2), ("added", 1)])

    def test_ranges(self):
        self.assertEqual(answer("solve", *SECOND, "--off", "parity:1-2,ball")["count"], "16")
        for text, cause in (("4-2", "rising range"), ("2-99999999999", "no equation"),
                            ("parity", "no kind or group")):
            result = run(*FREE, "--off", text, text=SYSTEM)
            self.assertEqual(result.returncode, 2)
            self.assertIn(cause, result.stderr)

    def test_alternatives_are_one_conflict_and_all_there(self):
        system = "u = 0\n" + "".join(f"{c}*u = {c}\n" for c in range(1, 101))
        words = ["solve", "--q", "101", "--system", "-", "--needed", "--conflicts", "1"]
        [found] = answer(*words, text=system)["subsets"]
        [entry] = found["alternatives"]
        self.assertEqual([one["number"] for one in entry["common"]], [1])
        self.assertEqual([one["number"] for one in entry["one_of"]], list(range(2, 102)))
        text = output(*words, text=system)
        self.assertIn("(2)–(101)", text)
        self.assertIn("There is no other conflict.", text)


class Groups(unittest.TestCase):
    TEXT = ("# Input\nu = 1\n# round 1\nv = u + 1\nw = u*v\n# round 10, the last\nx = v + w\n"
            "# output\nx = 0\nw != 0\n")

    def solve(self, *words):
        return answer(*FREE, *words, text=self.TEXT)

    def test_they_switch_off_by_their_comments(self):
        for name, count in (("input", "0"), ("ROUND 1", "4"), ("round 10, the last", "1"),
                            ("round", "20"), ("input, output", "5")):
            self.assertEqual(self.solve("--off", name)["count"], count, name)

    def test_they_are_pinned_and_blamed_as_one(self):
        found = self.solve("--expect", "u = 1, x = 0", "--pin", "output")["expected"]
        self.assertEqual(found["blame"], [[3], [4]])
        self.assertEqual(found["groups"], [["round 1"], ["round 10, the last"]])
        [found] = self.solve("--needed", "--pin", "round")["subsets"]
        self.assertEqual(found["groups"], [["output"]])


class Timeout(unittest.TestCase):
    def test_nothing_known_is_an_answer(self):
        result = run(*FREE, "--json", "--timeout", "1e-9", text=SYSTEM)
        found = json.loads(result.stdout)
        self.assertEqual((result.returncode, found["partial"], found["count"]), (3, True, None))


if __name__ == "__main__":
    tap.main()
