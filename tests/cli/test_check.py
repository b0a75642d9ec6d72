# SPDX-License-Identifier: GPL-3.0-or-later
"""`check` and `solve` on systems as Singular, Macaulay2 and Sage printed them."""

import itertools
import json
import random
import tempfile
import unittest

import tap
from program import FIRST, SECOND, TESTS, answer, cases, output, run, sizes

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
        names = ["x" + "".join(subset) for subset in itertools.combinations("12345678", 4)]
        chance = random.Random(1)
        system = "x1234 = 2\n" + "".join(
            " + ".join("*".join(chance.sample(names, 3)) for _ in range(30)) + "\n"
            for _ in range(60))
        result = run("check", "-", "--json", "--timeout", "3", "--system", self.saved(system),
                     text=problem)
        verdict = json.loads(result.stdout)
        self.assertIn(1, verdict["false"])
        self.assertEqual(verdict["causes"], [])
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


def claims(verdict, kind):
    return [claim["text"] for claim in verdict["claims"] if claim["kind"] == kind]


def problem_of(q, n, k, delta, received, **code):
    return {"format": 1, "q": q, "n": n, "k": k, "delta": delta, "e": 1, "received": received,
            "code": {"family": "gabidulin", **code}}


def exported(problem, *words):
    """Algorithm 1 as lines, by kind."""
    lines = {}
    for equation in answer("equations", "-", *words, text=json.dumps(problem))["equations"]:
        lines.setdefault(equation["kind"], []).append(" + ".join(
            "*".join([str(term["coefficient"]),
                      *("x" + "".join(map(str, subset)) for subset in term["variables"])])
            for term in equation["terms"]))
    return lines


def joined(lines):
    return "".join(line + "\n" for kind in lines.values() for line in kind)


TERNARY = problem_of(3, 6, 3, 2, [[1, 0, 1, 0, 0, 2], [0, 2, 1, 1, 2, 1], [1, 1, 0, 1, 1, 1]],
                     modulus=[1, 2, 0, 1])
SMALL = problem_of(5, 4, 2, 2, [[1, 0, 2, 1], [0, 1, 3, 3]])


class Verdict(unittest.TestCase):
    def command(self, name, problem, text, *words):
        file = self.enterContext(tempfile.NamedTemporaryFile("w"))
        json.dump(problem, file)
        file.flush()
        return answer(name, file.name, "--system", "-", *words, text=text)

    def check(self, problem, text, *words):
        return self.command("check", problem, text, *words)

    def assert_right(self, problem, text, *words):
        verdict = self.check(problem, text, *words)
        self.assertEqual([verdict[key] for key in ("same", "false", "lucky", "causes")],
                         [True, [], [], []])
        return verdict

    def test_mistakes_outside_the_catalogue(self):
        for case in cases("mistakes"):
            with self.subTest(case["name"]):
                problem = case["problem"]
                verdict = self.check(problem, case["text"])
                self.assertEqual(verdict["false"], case["false"])
                self.assertLessEqual(set(case["blamed"]), {*verdict["false"], *verdict["lucky"]})
                if case["mistake"] == "none":
                    self.assert_right(problem, case["text"])
                elif case["mistake"] == "other-code":
                    self.assertEqual(verdict["causes"], ["code"])
                    self.assertEqual(verdict["other_code"]["family"], "gabidulin")
                    self.assert_right({**problem, "code": verdict["other_code"]}, case["text"])
                else:
                    self.assertEqual(verdict["causes"], [])
                if case["blamed"]:
                    self.assert_right(problem, verdict["corrected"])
                self.assertEqual("lucky" in verdict["headline"],
                                 verdict["same"] and bool(verdict["lucky"]))

    def test_modellings(self):
        for case in cases("modellings"):
            with self.subTest(case["name"]):
                for name in ("solve", "check"):
                    verdict = self.command(name, case["problem"], case["text"], *case["options"])
                    self.assertEqual({key: verdict[key] for key in case["expect"]}, case["expect"])
                is_chart = "right" in case["name"] and case["expect"]["missing"] != "0"
                self.assertEqual(verdict["causes"], ["chart"] if is_chart else [])

    def test_one_mistake_does_not_hide_another(self):
        lines = exported(TERNARY)
        lines["ball"] = exported({**TERNARY, "e": 0})["ball"]
        lines["parity"] = exported({**TERNARY, "code": {
            **TERNARY["code"], "points": [[1, 0, 0], [0, 1, 0], [0, 0, 1]]}})["parity"]
        lines["relation"][0] += " + x124*x125"
        del lines["normalisation"]
        verdict = self.check(TERNARY, joined(lines))
        self.assertLessEqual({"normalisation", "radius", "code"}, set(verdict["causes"]))
        self.assert_right(TERNARY, verdict["corrected"])

    def test_other_codes_in_words(self):
        wide = problem_of(3, 7, 3, 3, [[1, 0, 0, 0, 1, 2, 1], [0, 1, 0, 1, 2, 1, 0],
                                       [0, 0, 1, 1, 1, 0, 2]], modulus=[2, 0, 0, 2, 1])
        skew = {**TERNARY, "code": {**TERNARY["code"], "points": [[1, 1, 0], [0, 2, 1], [1, 0, 0]]}}

        def moved(problem, move):
            k, width = problem["k"], problem["n"] - problem["k"]
            size = width * (k - problem["delta"] + 1)
            words = [answer("code", "-", "--message", "; ".join(
                " ".join(str(int(i == row * width + j)) for j in range(width))
                for row in range(size // width)), text=json.dumps(problem))["matrix"]
                for i in range(size)]
            return {"family": "linear",
                    "basis": [move([row[k:] for row in word]) for word in words]}

        for problem, code, words in [
            (wide, {**wide["code"], "points": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]]}, "Sage"),
            (wide, {**wide["code"], "modulus": [2, 1, 0, 0, 1]}, "modulus α⁴ + α + 2."),
            (wide, {**wide["code"], "points": [[1, 1, 0, 2], [0, 1, 1, 0], [1, 0, 0, 0]]},
             "points (2α³ + α + 1, α² + α, 1)"),
            (skew, moved(skew, lambda a: [row[::-1] for row in a]), "descending"),
            (skew, moved(skew, lambda a: [list(column) for column in zip(*a)]), "transpose"),
        ]:
            for form in ("full", "reduced"):
                with self.subTest(words, form=form):
                    text = joined(exported({**problem, "code": code}, "--form", form))
                    verdict = self.check(problem, text)
                    self.assertIn(words, verdict["advice"][verdict["causes"].index("code")])
                    self.assert_right({**problem, "code": verdict["other_code"]}, text)

    def test_conventions_of_sign(self):
        right = joined(exported(SMALL))
        self.assert_right(SMALL, right.replace("x24", "(-x42)"))
        for negated, words in [(["x24"], "p₄₂"), (["x13", "x23", "x34"], "wedge")]:
            with self.subTest(words):
                text = right
                for name in negated:
                    text = text.replace(name, f"(-{name})")
                verdict = self.check(SMALL, text)
                self.assertIn(words, verdict["advice"][verdict["causes"].index("convention")])
                self.assert_right(SMALL, verdict["corrected"])

    def test_unknowns_in_no_equation(self):
        lines = exported(TERNARY)
        del lines["normalisation"]
        text = joined(lines).replace("x123", "1")
        self.assertIn("x123", claims(self.assert_right(TERNARY, text), "remark")[0])
        verdict = self.check(TERNARY, text + "x123^3 - x123\n")
        self.assertIn("x123", claims(verdict, "unused")[0])
        self.assertEqual(verdict["causes"], ["normalisation"])

        linear = "x12 = 1\nx13 + x14 + x24\nx14 + x23\nx12 + x23\n"
        verdict = answer("check", *FIRST, "--system", "-", "--unknowns", "sets-from-1", text=linear)
        self.assertIn("x34", claims(verdict, "unused")[0])
        self.assertEqual(verdict["causes"], ["dropped"])

    def test_field_equations_only_where_they_change_the_count(self):
        """Over a larger field the code has more words, but one point stays one."""
        lines = exported(TERNARY)
        verdict = self.assert_right(TERNARY, joined(lines))
        self.assertIn("field equations", verdict["claims"][-1]["text"])
        bound = "".join(f"x{name}^3 - x{name} + x123 - 1\n"
                        for name in map("".join, itertools.combinations("123456", 3)))
        self.assertEqual(self.assert_right(TERNARY, joined(lines) + bound)["claims"], [])
        exact = {**TERNARY, "e": 0}
        verdict = self.assert_right(exact, joined(exported(exact)))
        self.assertEqual((verdict["claims"], verdict["field_equations"]), ([], False))

    def test_the_verdict_comes_first(self):
        text = "x13 + x23 + x24\nx14 + x23\nx12 + x23\nx12*x34 + x13*x24 + x14*x23\n"
        self.assertRegex(output("check", *FIRST, "--system", "-", text=text),
                         "^Not the list: .*\n\n.*normalisation")

    def test_equations_over_the_large_field(self):
        """The error's two symbols are dependent over F_q, so their Moore determinant is 0."""
        for q, modulus, received, first, second in [
            (3, [1, 2, 0, 1], [[1, 0, 1, 1, 1], [0, 1, 0, 2, 1]], "1 + a + a^2", "2*a + a^2"),
            (2, [1, 1, 0, 0, 1], [[1, 0, 1, 0, 1, 0], [0, 1, 1, 0, 0, 1]], "1 + a^2", "1 + a^3"),
        ]:
            problem = problem_of(q, len(received[0]), 2, 2, received, modulus=modulus)
            u, v = f"({first} - a*m)", f"({second} - m)"
            ring = f"ring r = ({q}, a), (m), dp; minpoly = " + " + ".join(
                f"{c}*a^{i}" for i, c in enumerate(modulus)) + ";\n"
            moore = f"{u}*{v}^{q} - {u}^{q}*{v}"
            with self.subTest(q=q):
                verdict = self.assert_right(problem, f"{ring}ideal I = {moore};")
                self.assertEqual((verdict["equations"], verdict["unknowns"]), (1, "message"))
                self.assertNotEqual(verdict["list"], "0")
                verdict = self.check(problem, f"{ring}ideal I = {moore};".replace("(m)", "(m, w)"),
                                     "--auxiliary", "w")
                self.assertTrue(verdict["same"])
                verdict = self.check(problem, f"{moore}\n{v} != 0\n", "--unknowns", "message")
                self.assertEqual((verdict["missing"], verdict["spurious"]), ("1", "0"))
                self.assert_right(problem, moore, "--unknowns", "message")
                self.assertEqual(self.check(problem, f"{moore}\nm^{q} + m + a\n",
                                            "--unknowns", "message")["false"], [2])
                verdict = self.check(problem, f"{u} = w*{v}\nw^{q} = w\n",
                                     "--unknowns", "message", "--auxiliary", "w")
                self.assertEqual((verdict["spurious"], verdict["missing"], verdict["causes"]),
                                 ("0", "1", ["chart"]))

    def test_inequations(self):
        text = joined(exported(SMALL))

        def with_added(added):
            return answer("check", "-", text=json.dumps(
                {**SMALL, "system": {"given": text, "added": [added]}}))

        self.assertEqual(with_added("x12 != 0")["claims"], [])
        verdict = self.check(SMALL, text + "x12 != 1\n")
        self.assertEqual(verdict["false"], [text.count("\n") + 1])
        self.assert_right(SMALL, verdict["corrected"])
        text = text.replace("1*x12 + 4\n", "")
        verdict = with_added("x12 != 0")
        self.assertEqual((int(verdict["count"]), verdict["causes"]),
                         (4 * int(verdict["list"]), ["normalisation"]))
        text += "x12 = 1\n"
        verdict = with_added("x12 != 1")
        self.assertEqual((verdict["false"], verdict["count"]), ([text.count("\n") + 1], "0"))

    def test_projections_and_projective_points(self):
        words = ["solve", "--q", "5", "--system", "-"]
        self.assertEqual(answer(*words, "--auxiliary", "w", text="u = w^2\n")["count"], "3")
        self.assertEqual(answer(*words, "--projective", text="u*v + w^2\n")["count"], "6")
        for options, cause in [(["--projective"], "homogeneous"), (["--auxiliary", "z*"], "z*")]:
            result = run(*words, *options, text="u = w^2\n")
            self.assertEqual(result.returncode, 2)
            self.assertIn(cause, result.stderr)


if __name__ == "__main__":
    tap.main()
