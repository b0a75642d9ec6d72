"""The equations pane and its debugger."""

import json
import re
import subprocess

from harness import TOP, WindowTest, main, vector_problem

SECOND = vector_problem("worked-examples.json", "second")
SHUFFLE = json.loads((TOP / "tests/vectors/shuffle-counterexample.plucker").read_text())
UNION = {"format": 1, "q": 2, "n": 6, "k": 2, "delta": 2, "e": 1, "code": {"family": "union"},
         "received": [[1, 0, 0, 0, 0, 0], [0, 0, 1, 0, 0, 0]]}


def line(text):
    """A whole row of a drawn list."""
    return re.compile(f"^{re.escape(text)}$", re.MULTILINE)


def part(text):
    return re.compile(re.escape(text))


class Pane(WindowTest):
    def debug(self, *arguments, **options):
        lab = self.start(*arguments, **options)
        lab.find(re.compile(r"^\d+ equations in"))
        lab.key("ctrl+d")
        lab.find("Equation to add")
        return lab

    def select(self, *keys):
        """Goes to the first row of the list, which is a heading, and on from there."""
        self.lab.find(re.compile(r"^Parity \(\d+\)$", re.MULTILINE))
        self.lab.click("Equations", at=(200, 10))
        self.lab.key("Home", *keys)

    def enter(self, field, text):
        self.lab.click(field)
        self.lab.key("ctrl+a", "BackSpace")
        self.lab.type(text)
        self.lab.key("Return")

    def choose(self, chooser, moves):
        self.lab.click(chooser)
        self.lab.find(role="list item")
        self.lab.key(*moves, "Return")
        self.lab.wait_until_gone(None, "list item")

    def rows(self):
        return self.lab.find("Equations").children[1].name.split("\n")

    def wait_for_rows(self, *starts):
        self.lab.wait_for(lambda: [re.split(r":| \(", row)[0] for row in self.rows()] == [*starts],
                          f"the rows {starts}")

    def test_the_worked_example_by_kind(self):
        lab = self.start()
        lab.find("5 equations in 6 unknowns")
        lab.find("Normalisation (1)\nNormalisation 1: x₁₂ = 1\n"
                 "Parity (2)\nParity 1: x₁₃ + x₂₃ + x₂₄ = 0\nParity 2: x₁₄ + x₂₃ = 0\n"
                 "Ball (1)\nBall 1: x₁₂ + x₂₃ = 0\n"
                 "Relation (1)\nRelation 1: x₁₂x₃₄ + x₁₃x₂₄ + x₁₄x₂₃ = 0")
        self.assertEqual(lab.find_all("Equation to add"), [])

    def test_a_coordinate_marks_its_equations(self):
        lab = self.start()
        lab.find("5 equations in 6 unknowns")
        lab.key("ctrl+g")
        lab.type("3 4")
        lab.key("Return")
        lab.find(line("Relation 1: x₁₂x₃₄ + x₁₃x₂₄ + x₁₄x₂₃ = 0, uses the coordinate"))
        self.assertEqual(sum("uses" in row for row in self.rows()), 1)

    def test_switch_an_equation_off(self):
        lab = self.debug()
        self.select("Right", "Right", "Down", "space")
        lab.find(line("Ball 1: x₁₂ + x₂₃ = 0, off"))
        lab.find("4 equations in 6 unknowns")
        lab.find("4 solutions, 2 spurious. This is not the decoder’s list.")
        lab.find("2 codewords within distance 2")

        lab.click("Solutions")
        lab.find(re.compile(r"Solution \d, outside the ball"))
        lab.click("Solutions of the system", at=(20, 40))
        lab.find(part("The vector under test"))

        lab.key("ctrl+z")
        lab.find("2 solutions, none spurious")
        lab.wait_until_gone(part("not the decoder’s list"))

    def test_fold_and_switch_a_kind_off_with_the_pointer(self):
        lab = self.debug(SHUFFLE)
        lab.find(line("Normalisation (1)"))
        lab.click("Equations", at=(50, 17))
        lab.find(line("Normalisation (1), folded"))
        lab.key("Right", "Return")
        lab.find(line("Parity (6), folded"))
        lab.key("Right", "Return")
        lab.find(line("Ball (1), folded"))
        lab.key("Home")
        lab.find(re.compile(r"^Normalisation .*\nParity .*\nBall .*\nRelation \(10\)"))
        lab.click("Equations", at=(18, 3 * 34 + 17))
        lab.find(part("4096 solutions, 4089 spurious"))
        lab.click("Restore")
        lab.wait_until_gone(part("4096"))

    def test_add_an_equation_save_and_remove_it(self):
        lab = self.debug(SECOND)
        self.enter("Equation to add", "x13*x24 + x34 = 1")
        lab.find(line("Added 1: x₁₃x₂₄ + x₃₄ = 1"))
        lab.find(part("2 solutions, none spurious; 1 codeword is missing. This is not"))
        lab.find("You added it as “x13*x24 + x34 = 1”.")
        lab.find("3 codewords within distance 2")

        lab.key("ctrl+s")
        lab.wait_for(lambda: "x13*x24" in (lab.home / "problem.plucker").read_text(), "the file")
        self.select("End", "Delete")
        lab.find("5 equations in 6 unknowns")

    def test_an_inequation_and_signs(self):
        lab = self.debug(TOP / "data/examples/signs.plucker")
        self.enter("Equation to add", "2*x13 != 2")
        lab.find(line("Added 1: −x₁₃ ≠ −1"))
        self.select("Right", "Right", "Down")
        lab.find(line("Ball 1: −x₁₂ − x₁₃ − x₁₄ + x₂₄ + x₃₄ = 0"))
        lab.find(part("x₁₂: det(2 1; 1 0) = −1"))

    def test_the_picture_shows_an_unknown_in_no_equation(self):
        lab = self.debug()
        lab.click("Picture")
        lab.find("Every unknown is in an equation.")
        self.select("End", "space")
        lab.find("1 unknown is in no equation: x₃₄")

    def test_the_tools_at_360_pixels(self):
        lab = self.start({**SECOND, "system": {"expect": "x13 = 0, x14 = 0"}}, size=(360, 720))
        lab.click("Equations")
        lab.click("Debug")
        self.choose("Tool", ["Down"])
        lab.find(re.compile("^To blame: "))
        for name in ("Debug", "Add", "Failing", "Test", "Export the system"):
            x, _, width, height = lab.find(name).bounds
            self.assertLessEqual(x + width, 360, name)
            self.assertGreaterEqual(min(width, height), 24, name)

    def test_a_fault_is_pointed_at(self):
        lab = self.debug()
        self.enter("Equation to add", "x13 + x17 = 1")
        lab.find(part("go from 1 to 4"))
        entry = lab.find("Equation to add")
        lab.find("5 equations in 6 unknowns")
        # Typing replaces the selection, which is the faulty part.
        lab.type("x14")
        lab.wait_for(lambda: entry.text == "x13 + x14 = 1", "the mended text")
        lab.key("Return")
        lab.find("6 equations in 6 unknowns")

    def test_origins(self):
        lab = self.start()
        self.select("Right", "Down", "Return")
        lab.find(part("Row 1 of Hᵖ"))
        lab.find("x₁₃: 1; x₁₄: 0; x₂₃: 1; x₂₄: 1")
        lab.key("Right", "Down")
        lab.find(part("I = {3, 4}"))
        lab.find("x₁₂: det(0 1; 1 0) = 1; x₂₃: det(1 0; 0 1) = 1")
        lab.find("T⁻¹")
        lab.key("End")
        lab.find(part("P = {3} and Q = {1, 2, 4}"))

    def test_why_not(self):
        lab = self.debug()
        lab.click("Why Not?")
        self.enter("Entries to test", "1 0 0 1; 0 1 1 0")
        lab.find(part("Outside the ball: it is a codeword at distance 4"))
        lab.find(line("Ball 1: x₁₂ + x₂₃ = 0, leaves 1"))
        lab.click("Failing")
        self.wait_for_rows("Ball", "Ball 1")

        self.enter("Entries to test", "1 0 0 1; 1 0 0 1")
        lab.find(re.compile("dimension|rank", re.IGNORECASE), "label")
        self.enter("Entries to test", "1 0 1 1; 0 1 1 1")
        lab.find(part("Not a codeword"))

        self.choose("What is entered", ["End", "Up"])
        self.enter("Entries to test", "1 0 1 1 1 0")
        lab.find(part("Not a subspace"))
        self.wait_for_rows("Relation", "Relation 1")

        self.choose("What is entered", ["Home", "Down"])
        self.enter("Entries to test", "1 1; 0 1")
        lab.find("Listed: it is a codeword at distance 2.")
        lab.find("The space under test satisfies every equation.")

    def test_a_listed_codeword_is_tested(self):
        lab = self.start()
        lab.find("2 codewords within distance 2")
        lab.click("List of codewords", at=(40, 30))
        lab.find("U₁ satisfies every equation.")
        lab.find(line("Parity 2: x₁₄ + x₂₃ = 0, holds"))

    def test_filter_by_unknown(self):
        self.debug()
        self.enter("Show equations with this unknown", "x14")
        self.wait_for_rows("Parity", "Parity 2", "Relation", "Relation 1")

    def test_relations_and_form(self):
        lab = self.debug(SHUFFLE)
        self.choose("Set of relations", ["End"])
        lab.find(re.compile("^2048 solutions, 2041 spurious.*too few to define the Grassmannian"))
        lab.click("Solutions")
        lab.find(re.compile(r"Solution \d+, not a subspace"))
        self.choose("Form of the system", ["End"])
        lab.find("7 equations in 9 unknowns")
        lab.find("7 solutions, none spurious")
        lab.wait_until_gone(part("Grassmannian"))

    def test_which_are_needed(self):
        lab = self.debug()
        lab.click("Needed")
        lab.find("4 of the 5 equations are needed")
        lab.find(re.compile(r"^Relation 1: .*, not needed$", re.MULTILINE))
        lab.click("Switch the Others Off")
        lab.find("4 of the 4 equations are needed")
        self.enter("Equation to add", "x23 = 0")
        lab.find("No solution: 3 equations contradict each other")
        lab.find(line("Added 1: x₂₃ = 0, in conflict"))

    def test_a_long_search_stops_and_runs_again(self):
        lab = self.debug(vector_problem("planted.json", "deep"))
        lab.click("Solutions")
        lab.activate("Stop", "button")
        lab.find("Stopped.")
        lab.activate("Run to the End", "button")
        lab.wait_until_gone("Stopped.")
        lab.find("Stop", "button")

    def test_the_second_example_needs_its_relation(self):
        lab = self.debug(SECOND)
        lab.click("Needed")
        lab.find(re.compile(r"^Relation 1: .* = 0, needed$", re.MULTILINE))

    def test_components_of_a_union(self):
        lab = self.start(UNION)
        lab.find(re.compile(r"in 15 unknowns$"))
        self.choose("Component of the code", ["Down"])
        lab.find(line("Normalisation 1: x₃₄ = 1"))
        self.choose("Component of the code", ["End"])
        lab.find(part("The rank test rules this component out"))

    def test_export(self):
        lab = self.start(SECOND)
        lab.find("5 equations in 6 unknowns")
        lab.click("Export the system")
        lab.activate("Copy as JSON")
        lab.wait_for(lambda: '"equations"' in lab.clipboard(), "the system on the clipboard")
        self.assertEqual(len(json.loads(lab.clipboard())["equations"]), 5)

        lab.click("Export the system")
        lab.activate("Save as Singular")
        script = lab.home / "out.sing"
        lab.choose_file(script)
        lab.wait_for(script.exists, "the script")
        self.assertEqual(subprocess.check_output(["Singular", "-q", script], text=True), "3\n")

    def test_packet_scrolls_anywhere(self):
        lab = self.start(vector_problem("planted.json", "packet"))
        lab.find(re.compile("equations in 4.?426.?165.?368 unknowns"))
        self.select("End")
        lab.find(re.compile("^Relation 4426164919: x₁,₂,₃,₄,₅,₆,₇,₈x₅₇,"))
        lab.key("Left", "Up", "Return")
        lab.find(re.compile(r"^Ball \d{10}: .* \+ … = 0, (up to )?\d+ terms$"))
        lab.find(re.compile(r"^It has (up to )?\d+ terms; 12 are shown\.$"))
        lab.activate("Show More")
        lab.find(part("96 are shown"))
        self.assertLess(lab.memory("VmHWM"), 400)

        lab.click("Export the system")
        lab.activate("Copy as Sage")
        lab.find(part("beyond the limit of 1048576 equations"))


if __name__ == "__main__":
    main()
