# SPDX-License-Identifier: GPL-3.0-or-later
"""A system that the user brings: pasted, opened and followed, with a code and with none."""

import json
import re
import signal

from decode_page import containing, type_into, wait_for_cursor
from harness import TOP, WindowTest, main

PROBLEM = {"format": 1, "q": 3, "n": 5, "k": 2, "delta": 2, "e": 1,
           "code": {"family": "gabidulin", "modulus": [1, 2, 0, 1],
                    "points": [[0, 1, 0], [1, 0, 0]]},
           "received": [[1, 0, 2, 2, 2], [0, 1, 2, 1, 2]]}

# As Singular prints them. The first parity equations lack the sign of the code coordinates.
UNSIGNED = ["x(1)(5)+x(2)(3)", "-x(1)(3)+x(2)(3)+x(2)(4)", "-x(1)(4)+x(2)(5)"]
SIGNED = ["x(1)(5)-x(2)(3)", "-x(1)(3)-x(2)(3)-x(2)(4)", "-x(1)(4)-x(2)(5)"]
BALL = ["x(1)(2)-x(1)(3)+x(1)(4)+x(2)(3)+x(2)(4)+x(3)(4)",
        "-x(1)(3)+x(1)(5)-x(2)(3)+x(2)(5)+x(3)(5)",
        "-x(1)(2)-x(1)(4)+x(1)(5)-x(2)(4)-x(2)(5)+x(4)(5)"]
RELATIONS = [f"x(1)({j})*x(2)({i})-x(1)({i})*x(2)({j})+x(1)(2)*x({i})({j})"
             for i, j in ((3, 4), (3, 5), (4, 5))]
FIELD = [f"x({i})({j})^3-x({i})({j})" for i in range(1, 5) for j in range(i + 1, 6)]

WRONG = re.compile(r"^Not the list: 4 codewords are missing, and 1 solution is spurious")
RIGHT = "The same as the list: 4 codewords."

HERMITIAN = ("Ideal (x^3 + y^2 + y, w*x*z + z^2 + (w + 1)*y + 1) of Multivariate Polynomial Ring "
             "in x, y, z over Finite Field in w of size 2^2")

# Over F_2, the conflicts are {1, 2, 3} and {1, 4, 5}.
CONTRADICTORY = "a = 1\na + b = 0\nb = 0\na + c = 1\nc = 1\n"


def printout(parity, field=FIELD):
    return ",\n".join(["x(1)(2)-1", *parity, *BALL, *RELATIONS, *field]) + "\n"


def row(text):
    return re.compile("^" + text, re.MULTILINE)


class OwnSystem(WindowTest):
    def paste(self, text):
        self.lab.set_clipboard(text)
        self.lab.key("ctrl+v")

    def select(self, *keys):
        self.lab.click("Equations", at=(200, 50))
        self.lab.wait_for(lambda: self.lab.find("Equations").has_state("focused"), "the focus")
        self.lab.key("ctrl+Home", *keys)

    def test_a_pasted_printout_gets_its_verdict(self):
        lab = self.start(PROBLEM)
        lab.find("4 codewords within distance 2")
        self.paste("x(1)(2)-1,\nx(1)(5)+*x(2)(3)")
        lab.find("Could Not Read the System")
        lab.find(re.compile(r"[Ll]ine 2, column \d"))
        lab.key("Escape")
        lab.wait_until_gone("Could Not Read the System")
        lab.find("4 codewords within distance 2")

        self.paste(printout(UNSIGNED, field=[]))
        lab.find(WRONG)
        lab.find(re.compile("signs of the code coordinates"), "label")
        lab.find(containing("index sets from 1"), "label")
        lab.find(row("should be "))
        lab.find(containing("U₄ is missing; s₁ is spurious"))
        lab.find(row("Given 1: x₁₂ = 1, sound"))

        self.select("Down", "Down", "Right")
        wait_for_cursor(lab, "Equations", re.compile(r"U₂.*; Given 2: .*, false"))
        lab.find(re.compile(r"^U₂ fails \d equations?\.$"))

        lab.activate("Show Corrected")
        lab.activate("Copy", "button")
        corrected = lab.wait_for(lambda: (text := lab.clipboard()) != printout(UNSIGNED, [])
                                 and text, "the corrected system")
        lab.wait_until_gone("Corrected System")
        self.assertIn(BALL[0], corrected)
        lab.action("win.paste-system")
        lab.find(RIGHT)

        lab.key("ctrl+s")
        lab.wait_for(lambda: json.loads((lab.home / "problem.plucker").read_text())
                     .get("system", {}).get("given") == corrected, "the system in the file")
        lab.activate("Put Away")
        lab.find("4 codewords within distance 2")
        lab.action("win.undo")
        lab.action("win.undo")
        lab.find(WRONG)

    def test_an_opened_file_is_followed(self):
        lab = self.start(PROBLEM)
        lab.find("4 codewords within distance 2")
        mine = lab.write("mine.sing", printout(UNSIGNED))
        lab.action("win.open-system")
        lab.choose_file(mine)
        lab.find("mine.sing, followed: 20 equations in 10 unknowns")
        lab.find(WRONG)

        lab.activate("Show Corrected")
        lab.activate("Update the File", "button")
        lab.find(RIGHT)
        self.assertIn(BALL[0], mine.read_text())
        mine.write_text(printout(UNSIGNED))
        lab.find(WRONG)

        mine.write_text(printout(SIGNED)[:28])
        lab.find(re.compile(r"last good version.*[Ll]ine \d"))
        lab.find(WRONG)

        lab.write("mine.sing~", printout(SIGNED)).replace(mine)
        lab.find(RIGHT)
        lab.wait_until_gone(containing("last good version"))
        lab.show_page("solver")
        lab.find(row("Given 2: "))

    def test_our_own_export_is_opened_with_its_problem(self):
        lab = self.start(PROBLEM)
        lab.find("4 codewords within distance 2")
        lab.click("Export the system")
        lab.activate("Copy as JSON")
        export = lab.write("export.txt", lab.wait_for(lab.clipboard, "the export"))
        lab.kill(signal.SIGTERM)
        lab.launch(export, PROBLEM)
        lab.find(containing("export.txt, followed"))
        lab.find(RIGHT)

    def test_a_system_over_its_own_field(self):
        lab = self.start()
        lab.find("2 codewords within distance 2")
        self.paste(HERMITIAN)
        lab.find(containing("over F₄, but the problem is over F₂"))
        lab.activate("Take This Field")
        lab.find("10 solutions")
        lab.find(row("Solution 1: x = "))
        self.assertEqual(lab.find_all("Received matrix"), [])

        self.select("Down", "Down", "space")
        lab.find("32 solutions")
        lab.show_page("solver")
        lab.find(re.compile(r"^The run finds 32 solutions"))

    def test_pins_and_conflicts(self):
        lab = self.start()
        lab.find("2 codewords within distance 2")
        self.paste(CONTRADICTORY)
        lab.find("What do the unknowns stand for?")
        lab.activate("free unknowns, with no code", "button")
        lab.find("No solution")
        lab.click("Needed")
        lab.find("No solution: 2 conflicts")
        lab.find(re.compile(r"^Conflict \d: \(1\)–\(3\)$"))

        self.select("Down", "p", "Down", "p")
        lab.find(row("Given 1: a = 1, pinned"))
        lab.find(re.compile(r"^Conflict \d: \(3\)$"))
        lab.find(re.compile(r"^Conflict \d: \(4\), \(5\)$"))
        lab.key("Down", "p")
        lab.find("No solution: the pinned equations contradict each other")
        lab.activate("Unpin All")
        lab.find("No solution: 2 conflicts")

    def test_a_claim_opens_to_its_proof_and_its_code_is_taken(self):
        lab = self.start({**PROBLEM, "system": {"given": printout(UNSIGNED)}})
        lab.find(WRONG)
        self.assertEqual(lab.find_all("Test It"), [])
        lab.activate(containing("not solutions"), "button")
        lab.activate("Test It", "button")
        lab.find(re.compile(r"^The space under test fails \d equations?\.$"))
        lab.activate("Use That Code", "button")
        lab.find(re.compile("^The same as the list"))
        lab.action("win.undo")
        lab.find(WRONG)

    def test_expected_values_survive_a_new_version(self):
        lab = self.start()
        lab.find("2 codewords within distance 2")
        mine = lab.write("mine.txt", "a + b = 0\nb*c = 1\nc = 1\nb = 0\n")
        lab.action("win.open-system")
        lab.choose_file(mine)
        lab.activate("free unknowns, with no code", "button")
        lab.find("No solution")
        lab.click("Why Not?")
        type_into(lab, "Entries to test", "z = 1")
        lab.key("Return")
        lab.find("z = 1: The system has no such unknown. It has: a, b, c")
        type_into(lab, "Entries to test", "a = 1")
        lab.key("Return")
        lab.find("No solution has these values: 1 equation is to blame.")
        lab.find("To blame: (4)")
        lab.find(row("Given 1: a \\+ b = 0, becomes b = 1$"))
        lab.find(row("Given 4: b = 0, to blame$"))

        mine.write_text("a + b = 0\nb*c = 1\nc = 1\nb = 1\n")
        lab.find("These values extend to a solution.")

    def test_auxiliary_unknowns_and_the_message(self):
        problem = json.loads((TOP / "data/examples/hunt-third.plucker").read_text())
        auxiliary = problem["system"].pop("auxiliary")
        del problem["system"]["source"]
        lab = self.start(problem)
        lab.find("What do the unknowns stand for?")
        type_into(lab, "Auxiliary unknowns", auxiliary)
        lab.key("Return")
        lab.find("Not the list: 8 codewords are missing.")
        lab.find(containing("The chart is why"), "button")
        lab.find(containing("holds at U₁; fails at U₂"))

    def test_comments_make_groups(self):
        text = "# input\nu = 1\n# round\nv = u + 1\nw = u*v\n# output\nw != 2\n"
        lab = self.start({**PROBLEM, "system": {"given": text, "unknowns": "free",
                                                "expect": "u = 1"}})
        lab.find("By group: one of “round”, “output”")
        lab.find(row("Given 4: w ≠ −1, one of these$"))
        self.select("Right", "Return")
        lab.find(row(r"round \(2\), folded, one of these\noutput"))
        lab.key("p")
        lab.find(row(r"round \(2\), folded, pinned$"))
        lab.find("To blame: (4)")
        lab.key("space")
        lab.find("These values extend to a solution.")
        lab.find(containing("2 equations in 3 unknowns"))

    def test_a_system_in_doubt_asks(self):
        lab = self.start({"format": 1, "q": 4, "n": 4, "k": 2, "delta": 2, "e": 1,
                          "received": [[1, 0, 1, 0], [0, 1, 0, 1]]})
        lab.find(re.compile("within distance 2$"))
        self.paste("x12 = 1\nx13 + 2*x14 = 0\n")
        lab.activate(re.compile("Element"), "button")
        lab.find(row(r"Given 2: x₁₃ \+ (2|a)x₁₄ = 0"))

    def test_a_hunt_keeps_its_cause_covered(self):
        lab = self.start(TOP / "data/examples/hunt-second.plucker")
        lab.find(re.compile("^Not the list: 3 codewords are missing, and 3 solutions are spurious"))
        lab.find("Show the Cause", "button")
        self.assertEqual(lab.find_all(row("should be ")), [])
        lab.activate("Show the Cause", "button")
        lab.find(containing("colexicographic"))
        lab.find(row("should be "))


if __name__ == "__main__":
    main()
