# SPDX-License-Identifier: GPL-3.0-or-later
"""The Channel and Geometry pages."""

import re
import subprocess

from harness import TOP, WindowTest, main, vector_problem

EXAMPLES = TOP / "data/examples"
NETWORK = "A message through the butterfly network"
RINGS = "Codewords around the received space"


def containing(text):
    return re.compile(re.escape(text))


def enter(lab, picture):
    """Gives the picture the keyboard, with nothing in it pointed at."""
    lab.click(picture, "image", at=(14, 8))


def open_tab(lab, tab, caption):
    lab.activate(tab, "page tab")
    lab.find(containing(caption))


class Pictures(WindowTest):
    def open(self, problem, page):
        lab = self.start(EXAMPLES / f"{problem}.plucker" if isinstance(problem, str) else problem)
        lab.show_page(page)
        return lab

    def assert_tab_comes_round(self, lab, picture):
        def focused():
            return lab.find(picture, "image").has_state("focused")

        for key in ("Tab", "shift+Tab"):
            enter(lab, picture)
            lab.wait_for(focused, "the focus")
            lab.key(key)
            lab.wait_for(lambda: not focused(), "the focus to leave")
            self.assertTrue(any(lab.key(key) or focused() for _ in range(30)), key)


class Channel(Pictures):
    def test_break_a_link_and_read_the_message_back(self):
        lab = self.open("picture-word", "channel")
        lab.find(containing("“HELLO” is sent."))
        lab.click("Message", "text")
        lab.key("ctrl+a")
        lab.type("world")
        lab.find(re.compile("^“WORLD” is sent.* at distance 0 "))

        enter(lab, NETWORK)
        lab.key("Home", "Right")
        lab.find("Cut the link between the source and the left node.")
        lab.key("Return")
        lab.find("Mend the cut link between the source and the left node.")
        lab.key("End")
        lab.find("U₁ reads “WORLD”, at distance 1. It is the sent message.")

        lab.key("Home", "Return", "Return")
        lab.find(containing("Restore the corrupted packet between the source and the left node"))
        enter(lab, NETWORK)
        lab.find(re.compile(r"distance 2 .* 30 candidate messages\. The list holds the sent"))
        lab.show_page("decode")
        lab.find("30 codewords within distance 2")
        lab.show_page("channel")
        lab.activate("Mend All", "button")
        lab.find(containing("The list holds the sent message alone."))
        lab.action("win.undo")
        lab.find(re.compile("^“WORLD” is sent.* 30 candidate messages"))

    def test_small_code_offers_a_larger_one(self):
        lab = self.open("first", "channel")
        lab.find(re.compile("^“C” is sent.* 2 candidate messages"))
        self.assert_tab_comes_round(lab, NETWORK)
        self.assertNotIn("•", lab.title())
        lab.click("Message", "text")
        lab.key("End", "7")
        lab.find(containing("“7” cannot be sent."))
        lab.key("BackSpace", "x")
        lab.find("This code has room only for one letter, up to “C”.")
        lab.activate("Open a Larger Code", "button")
        lab.find(containing("“HELLO” is sent."))
        self.assertEqual(lab.find("Message", "text").text, "HELLO")


class Geometry(Pictures):
    def test_keys_walk_every_picture_and_share_the_selection(self):
        lab = self.open("first", "geometry")
        lab.find(containing("Codewords in the ball"))
        enter(lab, RINGS)
        lab.key("End", "space")
        lab.find(containing("2 + 2 − 2·0 = 4: outside the ball"))

        open_tab(lab, "Vectors", "They share 1 vector, so their distance is 4.")
        enter(lab, "A codeword and R as sets of vectors")
        lab.key("Home", "Right")
        lab.find(re.compile(r"^The vector \(00 \| 01\) lies in R, but not in V"))
        lab.key("End", "Left", "Left", "Return")
        lab.find("U₂ is the codeword 1011 / 0101, which is in the list.")

        self.assertEqual(lab.find_all("Bruhat Order", "page tab"), [])
        lab.activate("More Pictures")
        open_tab(lab, "Bruhat Order", "It leaves y₂₄ and all below it free.")
        enter(lab, "Bruhat order")
        lab.key("End", "Return")
        lab.find(re.compile(r"^Ball equation 1: y₃₄ = x₁₂ \+ x₂₃ = 0.* For U₂ it is 0\.$"))

        open_tab(lab, "Lines", "x₁₂ + x₂₃ = 0: true at 31 of the 63 points. On the quadric: 19.")
        enter(lab, "The lines of PG(3, 2), and the Klein quadric")
        lab.key("Home")
        lab.find("The point 0001 is in R. Lines through it: 7. Codewords: 0.")
        lab.key("End", "Left")
        lab.find(containing("The linear equations: true at 4 of the 63 points. On the quadric: 2."))

        open_tab(lab, "Sieve", "64 → 32 → 8 → 4 → 2")
        enter(lab, "The equations as a sieve")
        lab.key("End", "Left", "Left", "Left", "Left")
        lab.find(re.compile(r"^\(111100\)\. .* fails a relation"))

        open_tab(lab, "Whole Code", "Codewords 1 to 4 of 4")
        enter(lab, "The whole code")
        lab.key("End")
        lab.find("Message α + 1; Vector (1, α + 1); Matrix 10 / 11; Lifting 1010 / 0111; "
                 "Coordinates 111101; Distance 2; List U₁")
        self.assert_tab_comes_round(lab, "The whole code")

        lab.click("Save the table of the code")
        lab.key("p")
        lab.choose_file(lab.home / "table.pdf")
        lab.wait_for((lab.home / "table.pdf").exists, "the file")
        self.assertIn("Lifting", subprocess.check_output(
            ["pdftotext", lab.home / "table.pdf", "-"], text=True))

    def test_radius_and_pages_of_the_table(self):
        lab = self.open("worst-case", "geometry")
        lab.find(containing("ball of radius 4 around R: 35 of 256."))
        lab.click("Radius", "spin button", at=(24, 17))
        lab.key("Down")
        lab.find(containing("ball of radius 2 around R: 0 of 256."))
        lab.action("win.undo")
        lab.find(containing("ball of radius 4 around R: 35 of 256."))
        lab.action("win.example", "erasure")
        lab.find(containing("around R: 1 of 64."))
        lab.activate("More Pictures")
        open_tab(lab, "Whole Code", "Codewords 1 to 16 of 64")
        enter(lab, "The whole code")
        lab.key("End", "Return")
        lab.find(containing("Codewords 17 to 32 of 64"))

    def test_too_large_offers_an_example(self):
        lab = self.open("packet", "geometry")
        lab.find(containing("A solid ring has too many to draw"))
        lab.activate("More Pictures")
        open_tab(lab, "Bruhat Order", "of the 4426165368 to zero. The diagram is too large")
        lab.click("Sieve", "page tab")
        lab.find("Open an Example That Fits", "button")
        self.assertIn("at most 500", lab.find("The equations as a sieve", "image").description)
        self.assertFalse(lab.find("Save the sieve").has_state("sensitive"))
        lab.click("Open an Example That Fits", "button")
        lab.find(containing("64 → 32 → 8 → 4 → 2"))

    def test_costly_spectrum_waits_to_be_asked(self):
        lab = self.open({**vector_problem("planted.json", "deep"), "e": 2}, "geometry")
        lab.find(containing("too costly to count apart"))
        lab.activate("Count Anyway", "button")
        lab.activate("Stop Counting", "button")
        lab.find("Count Anyway", "button")


if __name__ == "__main__":
    main()
