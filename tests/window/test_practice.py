"""A student at the keyboard, and a lecturer who saves a sheet."""

import re
import subprocess

from harness import WindowTest, main

LIST = re.compile("codewords within distance")


class Practice(WindowTest):
    def begin(self, *arguments):
        lab = self.start(*arguments)
        lab.find(re.compile("within distance"))
        lab.action("win.practice")
        return lab

    def give(self, step, text, verdict):
        lab = self.lab
        lab.wait_for(lambda: lab.find(f"Your answer to “{step}”").has_state("focused"), step)
        lab.key("ctrl+a")
        lab.type(text)
        lab.key("Return")
        lab.find(re.compile(f"^. {verdict}"))

    def test_wrong_then_right_and_a_slip_that_counts_once(self):
        lab = self.begin()
        lab.wait_until_gone(LIST)
        self.give("Row reduction", "1 0 1", "Not marked")
        self.give("Row reduction", "1 0 0 0; 0 0 0 1", "Not right")
        lab.find(re.compile("^Row 1 is not a combination"))
        lab.key("alt+h")
        lab.find(re.compile("^Three moves"))
        self.give("Row reduction", "1010; 0001", "Right")
        lab.key("Return")
        self.give("Plücker coordinates", "0 1 1 0 0 1", "Not right")
        lab.find(re.compile("^x₁₃ is wrong"))
        lab.key("alt+g")
        lab.find("Your answer to “Subspace distance”")
        lab.key("alt+w")
        lab.find(re.compile("^Stack U on R"))
        lab.key("alt+g")
        self.give("Parity equations", "x14 = x23", "Right")
        lab.key("Return")
        self.give("Ball equations", "x12 + x23 + x24 = 0", "Follows")
        lab.key("Return")
        self.give("List decoding", "[1011; 0101] [1101; 0111]", "Right")
        lab.find(re.compile("List decoding: Right"))
        lab.key("Return")
        lab.find("Steps that you worked correctly: 4 of 6")

        lab.show_page("solver")
        lab.wait_until_gone("Fresh Problem")
        lab.action("win.practice")
        lab.find("Steps that you worked correctly: 4 of 6")
        lab.activate("Fresh Problem", "button")
        lab.wait_until_gone(re.compile(r"Y = \[1, 0, 1, 0; 0, 0, 0, 1"))
        lab.find("Your answer to “Row reduction”")

    def test_tab_comes_round(self):
        lab = self.begin()
        entry = "Your answer to “Row reduction”"
        for key in ("Tab", "shift+Tab"):
            lab.wait_for(lambda: lab.find(entry).has_state("focused"), "the entry")
            visited = set()
            while entry not in visited and len(visited) < 30:
                lab.key(key)
                focused = {node.name for node in lab.find_all() if node.has_state("focused")}
                visited |= focused - visited or {len(visited)}
            self.assertLessEqual({entry, "Check", "Hint", "Fresh Problem"}, visited)

    def test_too_large_offers_an_example(self):
        lab = self.begin({"q": 251, "n": 4, "k": 2, "delta": 2, "e": 0, "received": [[1, 0, 0, 0]]})
        lab.find(re.compile("^Too large to work by hand"))
        lab.activate("Take a Small Example", "button")
        lab.find("Your answer to “Row reduction”")

    def test_exercises_as_pdf(self):
        lab = self.start()
        lab.find(LIST)
        lab.action("win.exercises")
        lab.wait_for_title("Exercises")
        lab.find("Exercise 1: Plücker coordinates")
        lab.type("<b>Week & 3")
        lab.find("<b>Week & 3", "label")
        lab.key("Return")
        path = lab.home / "sheet.pdf"
        lab.choose_file(path)
        lab.wait_for(path.exists, "the sheet")
        text = subprocess.run(["pdftotext", "-raw", path, "-"], check=True, text=True,
                              capture_output=True).stdout
        for phrase in ("<b>Week&3", "Exercise6:Listdecoding", "Key6:Listdecoding"):
            self.assertIn(phrase, "".join(text.split()))


if __name__ == "__main__":
    main()
