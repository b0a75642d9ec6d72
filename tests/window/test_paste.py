#!/usr/bin/python3
"""Matrices through the clipboard, in and out."""

import json
import re

from decode_page import (CARDS, EDITOR, containing, focus, problem, wait_for_list, wait_for_matrix,
                         wait_for_parameters)
from harness import TOP, WindowTest, main

PASTED = TOP / "tests/pasted"
DIALECTS = 11
SECOND = [[1, 0, 0, 1], [0, 1, 1, 1]]
ZERO = [[0] * 4] * 2


class Paste(WindowTest):
    def paste_printouts(self, q):
        expected = json.loads((PASTED / "expected.json").read_text())
        cases = {name: case["matrix"] for name, case in expected.items() if case["q"] == q}
        n = len(next(iter(cases.values()))[0])
        lab = self.start(problem(q, n, 1, 1, [[0] * n]))
        for name, matrix in cases.items():
            wait_for_matrix(lab, EDITOR, [[0] * n])
            lab.set_clipboard((PASTED / name).read_text())
            lab.key("ctrl+v")
            wait_for_matrix(lab, EDITOR, matrix)
            lab.key("ctrl+z")

    def test_printouts_over_a_prime_field(self):
        self.paste_printouts(3)

    def test_printouts_over_an_extension_field(self):
        self.paste_printouts(8)

    def test_faults_name_row_and_column_and_change_nothing(self):
        lab = self.start(problem(3, 4, 2, 2, ZERO))
        for text, cause in (("1 0 2 0\n0 1 7 2", r"[Rr]ow 2, column 3"),
                            ("1 0 2 0\n0 1 1", r"[Rr]ow 2")):
            lab.set_clipboard(text)
            lab.activate("Paste", "button")
            lab.find("Could Not Read the Matrix")
            lab.find(re.compile(cause + "(?!.*; Row)(?!.*: 0$)"), "label")
            lab.key("Escape")
            lab.wait_until_gone("Could Not Read the Matrix")
            wait_for_matrix(lab, EDITOR, ZERO)

    def test_another_size_is_offered(self):
        lab = self.start()
        wait_for_list(lab, 2)
        lab.set_clipboard("100110\n010011\n001101\n")
        lab.key("ctrl+v")
        lab.activate("Take This Size", "button")
        wait_for_parameters(lab, n=6, k=3)
        lab.find("dimension 3")

    def test_a_title_needs_no_question(self):
        lab = self.start(problem(2, 4, 2, 2, ZERO))
        lab.set_clipboard("my packets\n1 0 0 1\n0 1 1 1")
        lab.activate("Paste", "button")
        wait_for_matrix(lab, EDITOR, SECOND)

    def test_a_declared_field_is_offered(self):
        lab = self.start(problem(2, 4, 2, 2, ZERO))
        lab.set_clipboard("matrix(GF(5), [[1, 0, 4, 1], [0, 1, 3, 1]])")
        lab.key("ctrl+v")
        lab.activate("Take This Field", "button")
        wait_for_parameters(lab, q=5)
        wait_for_matrix(lab, EDITOR, [[1, 0, 4, 1], [0, 1, 3, 1]])

    def test_coordinates_and_a_vector(self):
        lab = self.start(problem(2, 4, 2, 2, ZERO))
        for text in "x12 = 1\nx13 = 1\nx14 = 1\nx23 = 0\nx24 = 1\nx34 = 1\n", "(z2, z2 + 1)":
            wait_for_matrix(lab, EDITOR, ZERO)
            lab.set_clipboard(text)
            lab.activate("Paste", "button")
            wait_for_matrix(lab, EDITOR, SECOND)
            lab.action("win.undo")


class InDoubt(WindowTest):
    TABLE = "0,1,2,3\n1,0,0,1\n0,1,1,1\n"

    def answer(self, label):
        self.lab.activate(label, "button")
        self.lab.wait_until_gone("Which Is Meant?")

    def test_both_readings_of_a_pasted_matrix_are_shown(self):
        lab = self.start(problem(5, 4, 2, 2, ZERO))
        lab.set_clipboard(self.TABLE)
        for label, matrix in (("Cancel", ZERO), ("A Header", SECOND),
                              ("A Row", [[0, 1, 2, 3], *SECOND])):
            lab.action("win.paste")
            lab.find(re.compile(r"\A\W*0\W+1\W+2\W+3\W+1\W+0"), "label")
            lab.find(re.compile(r"\A\W*1\W+0\W+0\W+1\W+0\W+1"), "label")
            self.answer(label)
            wait_for_matrix(lab, EDITOR, matrix)

    def test_a_problem_file(self):
        lab = self.start(problem(5, 4, 2, 2, self.TABLE))
        self.answer("A Header")
        lab.wait_for_title("problem.plucker – Plücker Lab")
        wait_for_matrix(lab, EDITOR, SECOND)

    def test_the_words_of_a_code(self):
        code = {"family": "explicit", "words": [SECOND]}
        lab = self.start(problem(5, 4, 2, 2, SECOND, code=code))
        wait_for_list(lab, 1)
        lab.set_clipboard("0,1,2,3\n1,0,0,1\n0,1,1,1\n1,0,0,0\n0,1,0,0\n")
        lab.key("ctrl+k")
        lab.wait_for_title("Code")
        focus(lab, "Words")
        lab.key("ctrl+a", "ctrl+v")
        self.answer("A Header")
        lab.find(containing("2 codewords of dimension 2"))


class Copy(WindowTest):
    def test_every_dialect_reads_back(self):
        rows = [[1, 0, 5, 8], [0, 3, 2, 7]]
        lab = self.start(problem(9, 4, 2, 2, rows))
        texts = set()
        for index in range(DIALECTS):
            lab.set_clipboard("nothing")
            lab.click("Copy As", "label")
            lab.find(role="menu item")
            lab.key("Home", *["Down"] * index, "Return")
            texts.add(lab.wait_for(lambda: lab.clipboard().replace("nothing", ""), "the copy"))
            lab.activate("Remove the Last Row")
            wait_for_matrix(lab, EDITOR, rows[:1])
            lab.activate("Paste", "button")
            wait_for_matrix(lab, EDITOR, rows)
        self.assertEqual(len(texts), DIALECTS)

    def test_selected_codeword(self):
        lab = self.start()
        wait_for_list(lab, 2)
        focus(lab, CARDS, at=(60, 20))
        lab.key("Right", "ctrl+c")
        lab.find(containing("Matrix copied"))
        self.assertEqual(lab.clipboard().split(), "1 0 1 1 0 1 0 1".split())
        lab.key("ctrl+v")
        lab.find("1 codeword within distance 2")


if __name__ == "__main__":
    main()
