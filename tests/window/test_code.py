#!/usr/bin/python3
"""The Code dialog."""

import re

from decode_page import containing, problem, type_into, wait_for_list, wait_for_matrix
from harness import WindowTest, main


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
        lab.click("Given by", "combo box")
        lab.find("Parity-check matrix of a block code")
        lab.key("End", "Return")
        lab.find(containing("Rows of length k(n − k) = 4"))
        type_into(lab, "Matrix", "1 1 1 1")
        lab.find("8 codewords of dimension 2 and length 4. The minimum subspace distance is 2.")
        self.apply(lab)
        lab.find("(4, 8, 2, 2)₂")


if __name__ == "__main__":
    main()
