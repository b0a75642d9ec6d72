# SPDX-License-Identifier: GPL-3.0-or-later
"""The lesson on stage, given with the keys of a clicker."""

import re

from harness import TOP, Lab, WindowTest, main

BALL = "x₁₂ + x₂₃ = 0"


class Stage(WindowTest):
    def present(self, step, *arguments, **options):
        lab = self.start(*arguments, **options)
        lab.key("F5")
        lab.find("All you need is linear algebra.")
        lab.key(*["Next"] * (2 * step - 3))
        lab.find(f"Step {step} of 23")
        return lab

    def focused(self):
        stage = self.lab.find("Stage")
        return [node.name for node in stage.descendants() if node.has_state("focused")]

    def test_an_answer_is_uncovered_and_an_edit_covers_it(self):
        lab = self.present(16, size=(1024, 768))
        lab.find("Which equation does this R give?")
        self.assertEqual(lab.find_all(BALL), [])
        lab.key("Next")
        lab.find(BALL)

        lab.key("Tab")
        lab.wait_for(lambda: "Received matrix" in self.focused(), "the focus in R")
        lab.type("10010111")
        lab.find("R = [1, 0, 0, 1; 0, 1, 1, 1]")
        self.assertEqual(lab.find_all(re.compile("linear in the x")), [])
        # The editor has the focus, and would have a use for each of these keys.
        lab.key("space")
        lab.find("x₁₂ + x₁₃ + x₂₃ + x₂₄ + x₃₄ = 0")
        lab.key("BackSpace")
        lab.wait_until_gone(re.compile("linear in the x"))
        lab.key("Right", "Down")
        lab.find("Step 17 of 23")
        lab.key("Left", "Up", "Prior")
        lab.find("Step 15 of 23")

        lab.key("Escape")
        lab.find("3 codewords within distance 2")
        lab.key("shift+F5")
        self.assertTrue(lab.find("Stage").select("Step 15 of 23", "label"))

    def test_blanking_and_the_notes(self):
        lab = self.present(3)
        picture = lab.home / "picture.png"

        def is_black():
            lab.screenshot(picture)
            return lab.screen.run("identify", "-format", "%[fx:maxima]", picture) == "0"

        for key in "b", "period":
            lab.key(key)
            lab.wait_for(is_black, "a black screen")
            lab.key("Next")
            lab.wait_for(lambda: not is_black(), "the step again")
        lab.find("Page Down shows the answer")

        lab.key("F7")
        lab.wait_for_title("Lecturer’s Notes")
        notes = lab.find(re.compile("works as a header"))
        self.assertEqual(notes.window.name, "Lecturer’s Notes")
        self.assertEqual([node.window.name for node in lab.find_all(re.compile("^No. However"))],
                         ["Lecturer’s Notes"])
        lab.key("Next", "Right")
        lab.wait_for(lambda: lab.find("Stage").select("Distance", "label"), "the next step")

    def test_one_word_is_followed_until_another_is_sent(self):
        lab = self.present(9)
        lab.find("U = [1, 0, 1, 0; 0, 1, 1, 1]")
        lab.key("Tab")
        lab.wait_for(lambda: "Received matrix" in self.focused(), "the focus in R")
        lab.type("10010110")
        lab.find("R = [1, 0, 0, 1; 0, 1, 1, 0]")
        lab.find("U = [1, 0, 1, 0; 0, 1, 1, 1]")

        lab.key("Prior")
        lab.find("No. Dimensions lost: 2. Dimensions gained: 2.")
        lab.key(*["ctrl+z"] * 8)
        network = "A message through the butterfly network"
        lab.wait_for(lambda: "“C” is sent" in lab.find(network, "image").description, "the old R")
        lab.click("Message", "text")
        lab.key("ctrl+a", "a")
        lab.wait_for(lambda: "“A” is sent" in lab.find(network, "image").description, "the word")
        lab.key("Next", "Next")
        lab.find("U = [1, 0, 0, 1; 0, 1, 1, 0]")
        lab.key("ctrl+z")
        lab.find("U = [1, 0, 1, 0; 0, 1, 1, 1]")

    def test_a_picture_moves_only_where_the_desktop_allows(self):
        for animations in True, False:
            with self.subTest(animations=animations), Lab(animations=animations) as lab:
                lab.key("F5")
                lab.find("All you need is linear algebra.")
                lab.key(*["Next"] * 19)
                lab.find("Step 11 of 23")
                lab.key("Next")
                lab.find("B blanks the screen")
                seen = set()

                def looks():
                    # The picture's half of the screen, in which the minors pass for five seconds.
                    seen.add(lab.screen.run("import", "-silent", "-window", "root", "-crop",
                                            "560x560+700+90", "-format", "%#", "info:"))
                    return len(seen)

                if animations:
                    lab.wait_for(lambda: looks() > 2, "the columns to move")
                else:
                    lab.screenshot(lab.home / "steady.png")
                    self.assertEqual([looks() for _ in range(4)], [1] * 4)

    def test_a_pointer_at_rest_points_at_nothing(self):
        lab = self.present(6)
        lab.screen.run("xdotool", "mousemove", 950, 330)
        lab.key("Next", "Next")
        table = "The whole code"
        lab.find("There are 2 independent points. What is δ?")
        lab.screenshot(lab.home / "steady.png")
        self.assertEqual(lab.find(table, "image").description, "Codewords 1 to 4 of 4")
        lab.screen.run("xdotool", "mousemove", 952, 332)
        lab.wait_for(lambda: lab.find(table, "image").description.startswith("Message"), "a row")

    def test_the_table_of_a_larger_code_has_short_pages(self):
        lab = self.present(7, TOP / "data/examples/spread.plucker")

        def shows(text):
            lab.wait_for(lambda: lab.find("The whole code", "image").description.startswith(text),
                         text)

        shows("Codewords 17 to 20 of 21")
        lab.key("Tab")
        lab.wait_for(lambda: "The whole code" in self.focused(), "the focus in the table")
        lab.screenshot(lab.home / "steady.png")  # its rows can be reached once they are drawn
        lab.key("shift+Left", "shift+Left")
        shows("Codewords 17 to 20 of 21. This turns to the previous")
        lab.key("Return")
        shows("Codewords 13 to 16 of 21")

    def test_tab_comes_round(self):
        lab = self.present(9)
        lab.find(role="image")

        def tour(key):
            names = []
            while names[-1:] != ["Continue"]:
                before = self.focused()
                lab.key(key)
                names.append(lab.wait_for(lambda: (now := self.focused()) != before and now,
                                          "the focus to move")[-1])
                self.assertLess(len(names), 14)
            return names[:-1]

        forward = tour("Tab")
        self.assertEqual(forward[0], "Received matrix")
        self.assertEqual(forward[2:], ["Steps", "Examples", "Notes", "Pages", "Leave",
                                       "Smaller Radius", "Larger Radius", "Back"])
        self.assertEqual(tour("shift+Tab"), forward[::-1])


if __name__ == "__main__":
    main()
