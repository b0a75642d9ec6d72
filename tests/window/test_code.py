#!/usr/bin/python3
"""The Code dialog."""

import re

from decode_page import (EDITOR, containing, focus, problem, type_into, wait_for_list,
                         wait_for_matrix, wait_for_screen)
from harness import WindowTest, main

CELLS = "Ferrers diagrams of the cells"


class CodeDialog(WindowTest):
    def open_dialog(self, *arguments):
        lab = self.start(*arguments)
        wait_for_list(lab)
        lab.key("ctrl+k")
        lab.wait_for_title("Code")
        lab.find(containing("Parity-check matrix Hᵖ"))
        return lab

    def choose_family(self, lab, title):
        lab.click(next(node for node in lab.find_all(title) if node.role != "label"))

    def choose(self, lab, name, *keys):
        lab.click(name, "combo box")
        lab.wait_for(lambda: any(item.has_state("focused")
                                 for item in lab.find_all(role="list item")), "the open list")
        lab.key("Home", *keys, "Return")
        lab.wait_until_gone(None, "list item")

    def visit_every_page(self, lab):
        for page in "solver", "geometry", "channel", "decode":
            lab.show_page(page)
            lab.screenshot(lab.home / "page.png")

    def apply(self, lab):
        lab.activate("Apply", "button")
        lab.wait_for_title(containing("Plücker Lab"))

    def test_matrices_and_message_of_the_worked_example(self):
        lab = self.open_dialog()
        wait_for_matrix(lab, "Generator matrix G", [["α", 1]])
        wait_for_matrix(lab, "Parity-check matrix H", [[1, "α"]])
        wait_for_matrix(lab, "Parity-check matrix Hᵖ of the block code Cᵖ",
                        [[1, 0, 1, 1], [0, 1, 1, 0]])
        type_into(lab, "Message", "x + 1")
        wait_for_matrix(lab, "Codeword of the message", [[1, 0, 1, 0], [0, 1, 1, 1]])
        lab.type("; 1")
        lab.find("A message has 1 × 2 entries, but this one has 2 × 2.")

    def test_change_of_family_is_one_step(self):
        lab = self.open_dialog(problem(2, 6, 2, 2, [[0, 0, 0, 0, 1, 0], [0, 0, 0, 0, 0, 1]]))
        self.choose_family(lab, "Union of lifted codes")
        lab.find("(6, 21, 4, 2)₂")
        self.apply(lab)
        lab.find("1 codeword within distance 2")
        lab.find(containing("The rank test ruled out"))
        lab.key("ctrl+z")
        lab.find("(6, 16, 4, 2)₂")
        lab.find("0 codewords within distance 2")

    def test_failed_condition_is_named_and_blocks(self):
        lab = self.open_dialog()
        type_into(lab, "Points", "x; x")
        lab.find(containing("independent"), "label")
        self.assertFalse(lab.find("Apply", "button").has_state("sensitive"))
        type_into(lab, "Points", "1; x")
        wait_for_matrix(lab, "Generator matrix G", [[1, "α"]])
        lab.key("Escape")
        lab.wait_for_title(re.compile("^[^•]*Plücker Lab"))
        lab.key("ctrl+k")
        wait_for_matrix(lab, "Generator matrix G", [["α", 1]])

    def test_twisted_code(self):
        lab = self.open_dialog(problem(3, 6, 3, 2, [[1, 0, 0, 0, 0, 0]], radius=2))
        self.choose_family(lab, "Twisted Gabidulin code")
        type_into(lab, "Factor η", "1")
        lab.find(containing("norm"), "label")
        type_into(lab, "Factor η", "2")
        lab.find(containing("before the twist"))
        self.apply(lab)
        lab.find("Twisted Gabidulin code", "label")
        wait_for_list(lab, 27)

    def test_block_code_reports_its_true_distance(self):
        lab = self.open_dialog()
        self.choose_family(lab, "Lifted linear code")
        lab.find("Generator matrix of the block code Cᵖ")
        lab.find(containing("The minimum subspace distance is 4."))
        self.choose(lab, "Given by", "End")
        lab.find(containing("Rows of length k(n − k), on the code"))
        type_into(lab, "Matrix", "1 1 1 1")
        lab.find("8 codewords of dimension 2 and length 4. The minimum subspace distance is 2.")
        self.apply(lab)
        lab.find("(4, 8, 2, 2)₂")

    def test_multilevel_code_shows_its_cells(self):
        rows = [[0, 1, 0, 0, 0, 0], [0, 0, 0, 1, 0, 0], [0, 0, 0, 0, 0, 1]]
        lab = self.open_dialog(problem(2, 6, 3, 2, rows))
        self.choose_family(lab, "Multilevel code")
        lab.find("(6, 71, 4, 3)₂")
        lab.find(containing("Upper bound on the size: 81"))
        wait_for_screen(lab, CELLS, re.compile(
            r"^111000: dimension 6, bound 6, ruled out\W+100110: dimension 2, bound 2, ruled out"
            r"\W+010101: dimension 1, bound 1, 3 shared\W+001011: dimension 0, bound 0, ruled out"))
        type_into(lab, "Skeleton", "111000; 110100")
        lab.find(containing("Rows 1 and 2 of the skeleton"), "label")
        type_into(lab, "Skeleton", "111000; 010101")
        lab.find("(6, 66, 4, 3)₂")
        self.apply(lab)
        wait_for_list(lab, 1)
        lab.find(containing("Cells ruled out: 1 of 2."))
        focus(lab, EDITOR)
        lab.key("ctrl+Home", "Down", "Right", "Right", "1")
        lab.find(containing("Cells ruled out: 0 of 2."))
        self.visit_every_page(lab)

    def test_spread_orbit_and_hull(self):
        lab = self.open_dialog(problem(2, 6, 2, 2, [[1, 0, 0, 0, 0, 0], [0, 1, 0, 0, 0, 0]]))
        self.choose_family(lab, "Explicit code or orbits")
        lab.find("(6, 21, 4, 2)₂")
        lab.activate("Linear Hull", "page tab")
        lab.find(containing("span dimension 9, of 15"))
        lab.find(containing("describe exactly the code"))
        lab.activate("Copy the Equations", "button")
        lab.wait_for(lambda: lab.clipboard().count("= 0") == 6, "the hull's equations")
        self.choose(lab, "Words: given by", "End")
        self.choose(lab, "Group: given by", "Down")
        lab.find("(6, 63, 2, 2)₂")
        self.apply(lab)
        wait_for_list(lab, 7)
        self.visit_every_page(lab)

    def test_a_file_of_packed_words_brings_its_size(self):
        lab = self.open_dialog(problem(2, 6, 3, 2, []))
        self.choose_family(lab, "Explicit code or orbits")
        lab.find("(6, 9, 6, 3)₂")
        lab.activate("Words: Open a File…", "button")
        lab.choose_file(lab.write("code.txt", "# three lines\n32 16\n8 4\n32 3\n"))
        lab.find(containing("highest or its lowest digit"), "label")
        lab.activate("Highest Digit First", "button")
        lab.wait_until_gone("Which Is Meant?")
        lab.find("(6, 3, 2, 2)₂")
        lab.find("A closest pair", "label")
        self.apply(lab)
        wait_for_list(lab, 3)


if __name__ == "__main__":
    main()
