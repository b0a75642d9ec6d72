# SPDX-License-Identifier: GPL-3.0-or-later
"""The Channel page's trials, and the search for the longest list."""

import re
import subprocess

from harness import TOP, WindowTest, main

FAILURES = "How often decoding fails"


def starting(text):
    return re.compile("^" + re.escape(text))


class Trials(WindowTest):
    def point(self, lab, key):
        lab.click(FAILURES, "image", at=(14, 8))
        lab.key(key)

    def test_plots_fill_in_along_each_axis(self):
        lab = self.start(TOP / "data/examples/first.plucker")
        lab.show_page("channel")
        lab.activate("Trials", "page tab")
        lab.find("Trials run: 600 of 600.")
        self.point(lab, "Home")
        # One dimension of a spread's codeword lies in no other.
        lab.find("Errors 0: listed in 200 of 200 trials, and alone in 200. Failures: 0.0 to 1.9 %.")
        lab.key("End")
        lab.find(starting("Errors 2: listed in 0 of 200 trials"))
        lab.click("Erasures", "spin button", at=(14, 17))
        lab.key("Down")
        self.point(lab, "End")
        lab.find(starting("Errors 2: listed in 200 of 200 trials"))
        lab.activate("More Trials", "button")
        lab.find("Trials run: 6000 of 6000.")

        lab.click("What the plots vary", "combo box")
        lab.find("By Radius")
        lab.key("End", "Return")
        lab.find("Trials run: 1000 of 1000.")
        self.point(lab, "Home")
        lab.find(starting("Radius 0: listed in 0 of 200 trials"))

    def test_saves_a_plot_in_a_narrow_window(self):
        lab = self.start(TOP / "data/examples/first.plucker", size=(360, 720))
        lab.show_page("channel")
        lab.activate("Trials", "page tab")
        lab.find("Trials run: 600 of 600.")
        lab.click("Save the plot of failures")
        lab.key("p")
        lab.choose_file(lab.home / "plot.pdf")
        lab.wait_for((lab.home / "plot.pdf").exists, "the file")
        self.assertIn("errors, at erasures 1 and radius 2", subprocess.check_output(
            ["pdftotext", lab.home / "plot.pdf", "-"], text=True))


class LongestList(WindowTest):
    def test_button_finds_it_as_one_edit(self):
        lab = self.start(TOP / "data/examples/first.plucker")
        lab.find(starting("2 codewords"))
        lab.click("Bounds and Engine")
        lab.activate("Find the Longest List", "button")
        lab.find(starting("This space lists 3 codewords. That is proven the longest"))
        lab.key("Escape")
        lab.find(starting("3 codewords"))
        lab.key("ctrl+z")
        lab.find(starting("2 codewords"))


if __name__ == "__main__":
    main()
