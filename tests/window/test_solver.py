"""The Solver page."""

import re

from harness import WindowTest, main, vector_problem
from textbook import quadrics

SECOND = vector_problem("worked-examples.json", "second")


def given(system):
    return {"format": 1, "q": system.q, "n": 4, "k": 2, "delta": 2, "e": 1,
            "received": [[1, 0, 0, 0], [0, 1, 0, 0]],
            "system": {"given": system.text, "unknowns": "free"}}


def step(number, kind=r"\w+"):
    return re.compile(rf"^Step {number} of \d+: {kind}$")


class Solver(WindowTest):
    def open(self, *arguments):
        lab = self.start(*arguments)
        lab.key("alt+2")
        return lab

    def equations(self):
        return self.lab.find("Equations after this step").children[1].name

    def test_step_forward_and_back(self):
        lab = self.open(SECOND)
        lab.find(step(1, "Start"))
        lab.find("Rank 0, 6 unknowns left")
        start = lab.wait_for(lambda: "Relation 1" in (text := self.equations()) and text, "rows")

        lab.key("Right")
        lab.find(step(2, "Elimination"))
        lab.find("Rank 1, 5 unknowns left")
        lab.find(re.compile("^Normalisation: x₁₂ = 1, gives x₁₂"))
        lab.click("Step forward")
        lab.find(step(3))
        lab.key("Left", "Left")
        lab.find(step(1))
        lab.wait_for(lambda: self.equations() == start, "the equations as at the start")

    def test_from_solution_to_solution(self):
        lab = self.open(SECOND)
        lab.find(re.compile("^The run finds 3 solutions"))
        lab.key("shift+Right")
        first = lab.find(step(r"\d+", "Solution")).name
        lab.key("shift+Right")
        lab.wait_until_gone(first)
        lab.find(step(r"\d+", "Solution"))
        lab.key("End")
        lab.find(re.compile(r"^Step (\d+) of \1:"))
        self.assertFalse(lab.find("Next Solution", "button").has_state("sensitive"))

    def test_the_tree_leads_to_a_branch(self):
        lab = self.open(SECOND)
        lab.find(step(1))
        lab.click("Search Tree", "image", at=(14, 14))
        lab.key("Down", "Down", "Return")
        lab.find(step(r"\d+", "Branch"))
        lab.find(re.compile("^Assumed: ", re.MULTILINE))

    def test_a_changed_system_ends_in_a_contradiction(self):
        lab = self.open({**SECOND, "system": {"added": ["x12 = 0"]}})
        lab.find(re.compile("not the decoder’s list"))
        lab.find(step(1))
        lab.key("End")
        lab.find(step(r"\d+", "Contradiction"))
        lab.find(re.compile(", contradiction$"))

    def test_a_long_trace_says_that_it_is_bounded(self):
        lab = self.open({"format": 1, "q": 2, "n": 10, "k": 4, "delta": 1, "e": 4,
                         "received": [[1] + [0] * 9]})
        lab.find(re.compile("^The trace is cut short"))
        lab.key("End")
        lab.find(re.compile(r"^Step (\d+) of \1:"))

    def test_the_reduced_form_is_offered(self):
        lab = self.open({"format": 1, "q": 2, "n": 40, "k": 4, "delta": 4, "e": 0,
                         "received": [[int(i == j) for j in range(40)] for i in range(4)]})
        lab.find(re.compile(r"^The system has more than \d+ unknowns"))
        lab.activate("Use the Reduced Form", "button")
        lab.find("Rank 0, 144 unknowns left")

    def test_a_step_for_each_degree(self):
        lab = self.open(given(quadrics(31, 10, 20, 1)))
        lab.find(step(1, "Start"))
        lab.find("Matrices by Degree", "image")
        lab.wait_until_gone("Search Tree")
        lab.key("Right")
        lab.find(re.compile("^Degree 2: .* 20 × 66 matrix of rank 20"))
        lab.key("Right", "Right")
        lab.find(step(4, "Gröbner matrix"))
        lab.find(re.compile(r"^Degree 4: .* The degrees of \d+ fall\.$"))
        lab.wait_for(lambda: "Fallen: " in self.equations(), "the polynomials that fell")

    def test_a_narrow_window(self):
        lab = self.start(SECOND, size=(360, 720))
        lab.key("alt+2")
        lab.find(step(1, "Start"))
        lab.click("Next Solution")
        lab.find(step(r"\d+", "Solution"))

    def test_save_the_pictures(self):
        lab = self.open(SECOND)
        lab.find(step(1))
        for button, name in (("Save the search tree", "tree.svg"),
                             ("Save the coefficient matrix", "matrix.svg")):
            lab.click(button)
            lab.find(role="menu item")
            lab.key("s")
            lab.choose_file(lab.home / name)
            lab.wait_for((lab.home / name).exists, name)
            self.assertIn("<path", (lab.home / name).read_text())


if __name__ == "__main__":
    main()
