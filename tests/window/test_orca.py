# SPDX-License-Identifier: GPL-3.0-or-later
"""The main job and one exercise, by keyboard and by what Orca says."""

from harness import WindowTest, main
from screen_reader import Orca


class Spoken(WindowTest):
    def setUp(self):
        # GTK 4.8 warns when Orca asks for a place on the screen.
        lab = self.start(environment={"G_DEBUG": "fatal-criticals"})
        lab.find("2 codewords within distance 2")
        self.orca = Orca(self.lab)
        self.addCleanup(self.orca.close)

    def tab_until(self, phrase, key="Tab"):
        for _ in range(40):
            before = len(self.orca.speech())
            self.lab.key(key)
            self.lab.wait_for(lambda: len(self.orca.speech()) > before, "Orca to name the control")
            self.orca.catch_up()
            if any(phrase in said for said in self.orca.speech()):
                break
        self.orca.hear(phrase)

    def answer(self, text):
        self.lab.type(text)
        self.orca.catch_up()
        self.lab.key("Return")

    def test_editing_the_matrix_and_reading_the_list(self):
        lab, orca = self.lab, self.orca
        lab.key("Right")
        orca.hear("column 2")
        lab.key("Left")
        lab.type("10010111")
        orca.hear("3 codewords within distance 2")
        self.tab_until("List of codewords")
        lab.key("Right")
        orca.hear("distance 2")
        lab.set_clipboard("x12 + 1\nx13 + x23 + x24\nx14 + x23\n")
        lab.key("ctrl+v")
        orca.hear("Not the list")

    def test_an_exercise(self):
        lab, orca = self.lab, self.orca
        # Practice asks to reduce only a matrix that is not reduced.
        lab.type("1011")
        orca.catch_up()
        lab.key("F8")
        orca.hear("Your answer to “Row reduction”")
        orca.hear("Bring Y into reduced row echelon form")
        self.tab_until("The Problem", "shift+Tab")
        orca.hear("1 0 1 1")
        self.tab_until("Your answer to “Row reduction”")
        self.answer("1000; 0001")
        orca.hear("Row 1 is not a combination")
        lab.key("alt+h")
        orca.hear("Three moves")
        lab.key("ctrl+a")
        self.answer("1010; 0001")
        orca.hear("Right")


if __name__ == "__main__":
    main()
