# SPDX-License-Identifier: GPL-3.0-or-later
"""`check` and `solve` on systems as Singular, Macaulay2 and Sage printed them."""

import json
import tempfile
import unittest

import tap
from program import SECOND, TESTS, answer, output, run, sizes

FOLDER = TESTS / "printouts"


def expectations(folder):
    return json.loads((folder / "expected.json").read_text()).items()


class Check(unittest.TestCase):
    def test_printouts(self):
        for name, expected in expectations(FOLDER):
            with self.subTest(name):
                words = ["check", FOLDER / f"{name}.plucker", *expected.get("options", [])]
                verdict = answer(*words, "--system", FOLDER / f"{name}.txt")
                for key in ("equations", "count", "list", "missing", "spurious", "false"):
                    self.assertEqual(verdict[key], expected[key], key)
                self.assertEqual(verdict["same"], expected["cause"] is None)
                self.assertEqual(verdict["field_equations"], "no-field" not in name)
                if verdict["same"]:
                    self.assertEqual(verdict["causes"], [])
                    continue
                self.assertIn(expected["cause"], verdict["causes"][:2])
                self.assertTrue(answer(*words, "--system", "-", text=verdict["corrected"])["same"])

    def test_systems_with_no_code(self):
        for name, expected in expectations(FOLDER / "other"):
            with self.subTest(name):
                words = ["solve", "--q", str(expected["q"]), *expected.get("options", []),
                         "--system", FOLDER / "other" / f"{name}.txt"]
                if expected["count"] is None:
                    self.assertEqual(run(*words).returncode, 2)
                else:
                    self.assertEqual(answer(*words)["count"], expected["count"])

    def test_exports_of_free_systems_read_back(self):
        """The names are those of the scripts and of the generator, and d is in no equation."""
        formats = "text json latex singular macaulay2 sage magma msolve dimacs".split()
        for q, system, count, names in [
            ("2", "Unknowns: b, c, d, q, total\nb*c + total + 1\nb + q\n", "8", formats),
            ("4", "Unknowns: a, x(1)\nw*a + x(1)\nx(1)^2 + w*x(1)\na^2 + a\n", "2", formats[:-2]),
        ]:
            words = ["--q", q, "--system", "-"]
            for name in names:
                with self.subTest(name, q=q):
                    export = output("equations", *words, "--format", name, text=system)
                    self.assertEqual(answer("solve", *words, text=export)["count"], count)

    def test_exports_of_a_given_system_keep_its_verdict(self):
        problem, system = (FOLDER / f"singular-sign-q3-52.{end}" for end in ("plucker", "txt"))
        for name in "text json latex singular macaulay2 sage magma msolve".split():
            with self.subTest(name):
                export = output("equations", problem, "--system", system, "--format", name)
                verdict = answer("check", problem, "--system", "-", text=export)
                self.assertEqual((verdict["missing"], verdict["spurious"]), ("4", "1"))

    def test_switches_pins_and_added_equations(self):
        words = ["solve", "--q", "5", "--system", "-"]
        system = "u = 1\nv = 2\nu + v = 4\nu*v = 3\n"
        self.assertEqual(answer(*words, "--off", "2,4", text=system)["solutions"][0]["values"],
                         [1, 3])
        self.assertEqual(answer(*words, "--off", "1,2", "--add", "u = 3", text=system)["count"],
                         "1")
        [found] = answer(*words, "--needed", "--pin", "1", text=system)["subsets"]
        self.assertCountEqual([[item["number"] for item in ids] for ids in found["conflicts"]],
                              [[2, 3], [2, 4]])

    def test_false_equations_show_where_counting_is_cut_short(self):
        problem = output("channel", *sizes(251, 8, 4, 3), "--erasures", "1", "--errors", "1")
        system = "x1234 = 2\nx1235*x1236*x1237 + x1238*x1245*x1246 + x5678^5*x1247 = x1248^3\n"
        result = run("check", "-", "--json", "--timeout", "3", "--system", self.saved(system),
                     text=problem)
        verdict = json.loads(result.stdout)
        self.assertIn(1, verdict["false"])
        self.assertEqual((result.returncode, verdict["partial"], verdict["count"], verdict["same"]),
                         (3, True, None, False))

    def saved(self, text):
        file = self.enterContext(tempfile.NamedTemporaryFile("w"))
        file.write(text)
        file.flush()
        return file.name

    def test_refusals_name_the_cause(self):
        for words, text, cause in [
            (["check", *SECOND], "", "--system"),
            (["check", *SECOND, "--system", "-"], "x12 = 1\nx13 + x23\n", "--unknowns"),
            (["check", *SECOND, "--system", "-"], "x12 = 1\nx13 + ?\n", "2"),
            (["solve", *SECOND, "--add", "x13\nx14"], "", "line"),
            (["equations", *sizes(65537, 4, 2, 2), "--e", "1", "--received", "1 0 0 0",
              "--format", "msolve"], "", "65536"),
        ]:
            with self.subTest(words):
                result = run(*words, text=text)
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertIn(cause, result.stderr)


if __name__ == "__main__":
    tap.main()
