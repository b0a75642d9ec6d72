#!/usr/bin/python3
"""The Decode page: its controls, the editor, the table, the list, and the links between them."""

import re

from decode_page import (CARDS, EDITOR, PARAMETERS, REDUCED, TABLE, containing, focus, problem,
                         set_in_popover, set_parameter, sheet_label, wait_for_cursor,
                         wait_for_list, wait_for_matrix, wait_for_parameters, wait_for_screen)
from harness import WindowTest, main, vector_problem

FIRST = [[1, 0, 1, 0], [0, 0, 0, 1]]
SECOND = [[1, 0, 0, 1], [0, 1, 1, 1]]


class Editor(WindowTest):
    def test_first_example_becomes_the_second(self):
        lab = self.start()
        lab.find("2 codewords within distance 2")
        lab.key("Right", "Right", "0", "1", "Right", "1", "1")
        lab.find("3 codewords within distance 2")
        wait_for_matrix(lab, EDITOR, SECOND)
        wait_for_screen(lab, CARDS, re.compile(
            r"^U₁ at distance 2: \[1 0 0 1; 0 1 1 0\], message \(1\).*\[1 0 1 0; 0 1 1 1\]"
            r".*\[1 0 1 1; 0 1 0 1\]", re.DOTALL))
        focus(lab, PARAMETERS["e"])
        lab.key("Up")
        lab.find("4 codewords within distance 4")

    def test_lower_rank_gets_no_dialog(self):
        lab = self.start()
        wait_for_list(lab, 2)
        self.assertEqual(lab.find_all(REDUCED), [])
        lab.type("1 0 1 0 1 0 1 0")
        lab.find("dimension 1")
        wait_for_matrix(lab, REDUCED, [[1, 0, 1, 0]])
        lab.find(containing("R has dimension 1, not k = 2"))
        self.assertIn("Plücker Lab", lab.title())

    def test_numbers_of_several_digits_are_one_step(self):
        lab = self.start(problem(251, 4, 2, 2, FIRST))
        wait_for_list(lab)
        lab.type("250" "7 " "25" "9")
        lab.find("259 is not an element: they run from 0 to 250.")
        wait_for_matrix(lab, EDITOR, [[250, 7, 25, 0], FIRST[1]])
        lab.key("BackSpace")
        wait_for_cursor(lab, EDITOR, "Row 1, column 3: 2")
        lab.key("ctrl+z", "ctrl+z", "ctrl+z")
        wait_for_matrix(lab, EDITOR, FIRST)
        lab.key("ctrl+shift+z")
        wait_for_matrix(lab, EDITOR, [[250, 0, 1, 0], FIRST[1]])

    def test_click_and_wheel(self):
        lab = self.start(problem(5, 4, 2, 2, FIRST))
        wait_for_list(lab)
        _, _, width, height = lab.find(EDITOR).bounds
        third_of_last_row = (width // 2 + 22, height - 18)
        lab.click(EDITOR, at=third_of_last_row)
        wait_for_cursor(lab, EDITOR, "Row 2, column 3: 0")
        self.assertEqual(lab.find(EDITOR).description, "Row 2, column 3: 0")
        lab.click(EDITOR, at=third_of_last_row, button=5)
        wait_for_cursor(lab, EDITOR, "Row 2, column 3: 4")
        lab.click(EDITOR, at=third_of_last_row, button=4, times=3)
        wait_for_cursor(lab, EDITOR, "Row 2, column 3: 2")

    def test_expressions_and_notations(self):
        lab = self.start(problem(9, 4, 2, 2, FIRST))
        wait_for_list(lab)
        lab.key("Return")
        lab.find("Entry", "text")
        lab.type("a^2")
        lab.key("Return")
        wait_for_matrix(lab, EDITOR, [[4, 0, 1, 0], FIRST[1]])
        lab.action("app.notation", "polynomial")
        wait_for_matrix(lab, EDITOR, [["a + 1", 0, 1, 0], FIRST[1]])
        wait_for_screen(lab, TABLE, containing("x₃₄ of R is 2a + 2"))
        lab.action("app.notation", "power")
        wait_for_matrix(lab, EDITOR, [["a²", 0, 1, 0], FIRST[1]])
        wait_for_screen(lab, TABLE, containing("x₃₄ of R is a⁶"))

    def test_the_suggested_expression_is_taken_and_an_error_names_its_cell(self):
        lab = self.start(problem(4, 4, 2, 2, FIRST))
        wait_for_list(lab)
        lab.key("Down", "Right", "Return")
        lab.find(containing("such as a^2 + 1"))
        lab.type("7")
        lab.key("Return")
        lab.find(containing("Row 2, column 2: “7” is not an element"))
        lab.key("ctrl+a")
        lab.type("a^2 + 1")
        lab.key("Return")
        wait_for_matrix(lab, EDITOR, [FIRST[0], [0, 2, 0, 1]])

    def test_rows_from_none_to_more_than_n(self):
        lab = self.start()
        wait_for_list(lab, 2)
        lab.key("ctrl+Delete", "ctrl+Delete")
        lab.find("dimension 0")
        wait_for_list(lab, 4, 2)
        for row in ("1000", "0100", "0010", "0001"):
            lab.type(row)
            lab.key("Insert")
        lab.find("dimension 4")
        wait_for_cursor(lab, EDITOR, "Row 5, column 1: 0")
        lab.activate("Remove the Last Row")
        lab.activate("Remove the Last Row")
        lab.find("dimension 3")

    def test_long_rows(self):
        rows = [[int(i == j) for j in range(4100)] for i in range(2)]
        code = {"family": "linear", "basis": [[[1] * 4098] * 2]}
        lab = self.start(problem(2, 4100, 2, 2, rows, radius=0, code=code))
        wait_for_list(lab, 1)
        lab.key("ctrl+End", "1")
        wait_for_cursor(lab, EDITOR, "Row 2, column 4100: 1")
        wait_for_list(lab, 0)


class Controls(WindowTest):
    def test_q_steps_through_prime_powers(self):
        lab = self.start(problem(5, 4, 2, 2, [[1, 0, 4, 2], [0, 1, 1, 1]]))
        lab.activate("Raise q")
        wait_for_parameters(lab, q=7)
        set_parameter(lab, "q", 6)
        lab.find(re.compile(r"\b6\b.*prime"), "label")
        wait_for_parameters(lab, q=7)
        lab.key("Down", "Down")
        wait_for_matrix(lab, EDITOR, [[1, 0, 0, 2], [0, 1, 1, 1]])

    def test_sizes_keep_each_other_valid(self):
        lab = self.start()
        lab.activate("Raise δ")
        wait_for_parameters(lab, n=6, k=3, delta=3)
        lab.find("Now n = 6, k = 3, to keep δ ≤ k ≤ n − k.")
        wait_for_matrix(lab, EDITOR,
                        [FIRST[0] + [0, 0], FIRST[1] + [0, 0], [0, 1, 0, 0, 0, 0]])
        lab.find("dimension 3")
        set_parameter(lab, "n", 3)
        wait_for_parameters(lab, k=1, delta=1)
        wait_for_matrix(lab, EDITOR, [[1, 0, 1]])

    def test_odd_radius(self):
        lab = self.start(problem(2, 4, 2, 2, [[1, 0, 0, 1]]))
        set_parameter(lab, "e", 1.5)
        wait_for_parameters(lab, e=1.5, radius=3)
        wait_for_list(lab, 4, 3)
        lab.activate("Lower e")
        wait_for_parameters(lab, e=1, radius=2)

    def test_buttons_stay_where_they_are(self):
        lab = self.start()
        wait_for_list(lab, 2)
        names = "Raise q", "Raise n", "Raise δ", "Raise e", "Code…"
        places = [lab.find(name, "button").bounds[:2] for name in names]
        for name, value in ("q", 65537), ("n", 12), ("delta", 3), ("e", 0.5):
            set_parameter(lab, name, value)
            wait_for_parameters(lab, **{name: value})
            lab.screenshot(lab.home / "settled.png")
            self.assertEqual([lab.find(name, "button").bounds[:2] for name in names], places, name)

    def test_bounds_and_engine(self):
        lab = self.start()
        wait_for_list(lab, 2)
        self.assertEqual(lab.find_all(re.compile("^Bounds for|engine")), [])
        lab.click("Bounds and Engine")
        lab.find(containing("some received space lists at least 3, and none more than 4"))
        # The list would open under the pointer, and GTK selects the item there.
        lab.screen.run("xdotool", "mousemove", 0, 0)
        lab.find("Engine", "combo box").select(None, "button")[0].activate()
        lab.find("Exhaustive engine", "label")
        lab.key("Home", "Down", "Down", "Down", "Return")
        lab.find(re.compile("^Exhaustive engine: answered in"))
        wait_for_list(lab, 2)


class Links(WindowTest):
    def test_minor_and_sign(self):
        lab = self.start(problem(5, 4, 2, 1, [[1, 0, 2, 3], [0, 1, 4, 1]], radius=0))
        wait_for_list(lab, 1)
        lab.key("ctrl+g")
        lab.find("Index set", "text")
        lab.type("2 2")
        lab.key("Return")
        lab.find("The index 2 occurs twice.")
        lab.key("BackSpace", "3", "Return")
        wait_for_cursor(lab, TABLE, "x₂₃ of R is 3, a code coordinate")
        lab.find("The minor of R on the columns {2, 3}")
        wait_for_matrix(lab, "Minor", [[0, 2], [1, 4]])
        lab.find("= 3")
        lab.key("Right")
        lab.find("x₂₃ = −A₁,₁ = −2")
        lab.key("Escape")
        lab.find("What it takes to be listed")

    def test_pointing_shows_a_minor_until_the_pointer_leaves(self):
        lab = self.start()
        wait_for_list(lab, 2)
        lab.point(TABLE, at=(40, 55))
        lab.find("The minor of R on the columns {1, 2}")
        lab.point("Plücker coordinates", "label")
        lab.find("What it takes to be listed")

    def test_intersection_follows_an_edit(self):
        lab = self.start(problem(2, 4, 2, 2, SECOND))
        wait_for_list(lab, 3)
        focus(lab, CARDS, at=(60, 20))
        lab.find("U₁ meets R in dimension 1")
        wait_for_matrix(lab, "Basis of the intersection", [[1, 0, 0, 1]])
        lab.find(containing("= 2 + 2 − 2·1 = 2"))
        focus(lab, EDITOR)
        lab.key("ctrl+End", "0")
        lab.find("U₁ meets R in dimension 2")

    def test_coordinates_of_another_dimension(self):
        lab = self.start(problem(2, 4, 2, 2, SECOND + [[0, 0, 0, 1]], radius=1))
        wait_for_screen(lab, TABLE, containing("x₁₂ of R is –; x₁₂ of U₁ is 1"))
        lab.activate("Coordinates of R Alone")
        wait_for_screen(lab, TABLE,
                        "x₁₂₃ of R is 0\nx₁₂₄ of R is 1\nx₁₃₄ of R is 1\nx₂₃₄ of R is 0")


class Channel(WindowTest):
    def send(self, lab, **fields):
        lab.key("ctrl+r")
        for name, text in fields.items():
            set_in_popover(lab, name.capitalize(), text)
        lab.activate("Send", "button")

    def test_erasure(self):
        lab = self.start(problem(2, 6, 3, 3, [], radius=1))
        wait_for_list(lab, 0)
        self.send(lab, erasures="1", errors="0", seed="5")
        lab.find("dimension 2")
        wait_for_list(lab, 1, 1)
        wait_for_screen(lab, CARDS, containing("U₁, the word that was sent, at distance 1"))
        set_parameter(lab, "radius", 0)
        lab.find("The word that was sent is not in the list.")
        lab.activate("Add a Row")
        lab.wait_until_gone("The word that was sent is not in the list.")

    def test_a_seed_repeats_a_chosen_word(self):
        lab = self.start(problem(3, 6, 3, 3, []))
        seen = []
        for _ in range(2):
            lab.find("dimension 0")
            self.send(lab, message="x + 2", seed="12")
            wait_for_screen(lab, CARDS, re.compile(r"was sent, at distance 2.*message \(α \+ 2\)"))
            wait_for_screen(lab, EDITOR, containing("Row 3"))
            seen.append(sheet_label(lab, EDITOR, 1))
            lab.key("ctrl+z")
            wait_for_screen(lab, EDITOR, "")
        self.assertEqual(seen[0], seen[1])

    def test_bad_message_changes_nothing(self):
        lab = self.start()
        wait_for_list(lab, 2)
        self.send(lab, message="x^5")
        lab.find("The degree must be below 2, but it is 5.")
        wait_for_matrix(lab, EDITOR, FIRST)


class States(WindowTest):
    def test_empty_list(self):
        lab = self.start(problem(2, 4, 2, 2, FIRST, radius=1))
        lab.find("0 codewords within distance 1")
        lab.find(containing("The list is empty"))
        lab.activate("Send a Codeword…", "button")
        lab.find("Send through the channel")
        lab.key("Escape")
        lab.wait_until_gone("Send through the channel")
        lab.activate("Widen the Radius", "button")
        lab.find("2 codewords within distance 2")

    def test_refused_code(self):
        lab = self.start(problem(2, 4, 2, 2, FIRST, code={"modulus": [1, 0, 1]}))
        lab.find("This problem cannot be decoded")
        lab.find(containing("irreducible"), "label")
        lab.activate("Edit the Code…", "button")
        lab.wait_for_title("Code")

    def test_costly_problem_runs_anyway_and_stops(self):
        costly = {**vector_problem("planted.json", "deep"), "e": 7}
        lab = self.start(costly)
        lab.find("This would take long")
        lab.find(containing("Estimated time"))
        lab.activate("Run Anyway", "button")
        lab.find("Progress of the decoding")
        lab.activate("Stop", "button")
        lab.find("Decoding was stopped")
        set_parameter(lab, "e", 4)
        wait_for_list(lab, radius=8)

    def test_huge_list(self):
        lab = self.start(problem(2, 40, 2, 1, [], radius=2))
        lab.find(f"{2 ** 76} codewords within distance 2")
        lab.find(containing("The list is cut short"))
        focus(lab, CARDS, at=(60, 20))
        lab.key("End")
        wait_for_cursor(lab, CARDS, re.compile("^U₁₀₀₀₀ at distance 2"))

    def test_union(self):
        rows = [[1, 0, 0, 0, 0, 0], [0, 0, 1, 0, 0, 0]]
        lab = self.start(problem(2, 6, 2, 2, rows, code={"family": "union"}))
        lab.find("(6, 21, 4, 2)₂")
        lab.find("The rank test ruled out component 2, of 0 to 2.")


class Sizes(WindowTest):
    def test_packet_scrolls_anywhere(self):
        lab = self.start(vector_problem("planted.json", "packet"))
        wait_for_list(lab, radius=6)
        lab.find(containing("4426165368 coordinates"))
        focus(lab, TABLE, at=(40, 50))
        lab.key("End", "ctrl+End")
        wait_for_cursor(lab, TABLE, re.compile("^x₅₇,₅₈,₅₉,₆₀,₆₁,₆₂,₆₃,₆₄ of U.* is [01]$"))
        lab.key("ctrl+g")
        lab.find("Index set", "text")
        lab.type("5 10 20 30 40 50 60 63")
        lab.key("Return")
        wait_for_cursor(lab, TABLE, re.compile("^x₅,₁₀,₂₀,₃₀,₄₀,₅₀,₆₀,₆₃ of U.* is [01]$"))
        lab.key("Down", "Down")
        wait_for_cursor(lab, TABLE, re.compile("^x₅,₁₀,₂₀,₃₀,₄₀,₅₀,₆₁,₆₂ of U.* is [01]$"))
        self.assertLess(lab.memory("VmHWM"), 400)

    def test_too_many_coordinates_leave_the_code_coordinates(self):
        rows = [[int(i == j) for j in range(200)] for i in range(20)]
        lab = self.start(problem(2, 200, 20, 20, rows, radius=0))
        lab.find(containing("The C(200, 20) coordinates are too many for a table"))
        wait_for_screen(lab, TABLE, containing("₁₉,₂₁ of R is 0, a code coordinate"))

    def test_all_three_views_fit_the_smallest_window(self):
        lab = self.start(size=(1024, 600))
        wait_for_screen(lab, TABLE, containing("x₃₄ of U₂ is 1"))
        wait_for_screen(lab, CARDS, containing("U₂ at distance 2"))
        for name in EDITOR, TABLE, CARDS, re.compile("equations in 6 unknowns"):
            x, y, width, height = lab.find(name).bounds
            self.assertTrue(0 < width <= 1024 - x and 0 < height <= 600 - y, name)


if __name__ == "__main__":
    main()
