"""The lesson beside the pages, and the examples."""

import re

from harness import TOP, WindowTest, main

EXAMPLES = TOP / "data/examples"


def containing(text):
    return re.compile(re.escape(text))


class Lesson(WindowTest):
    def test_walk_through_by_keys(self):
        lab = self.start()
        lab.find("2 codewords within distance 2")
        lab.key("F9")
        lab.find("All you need is linear algebra.")
        lab.key("alt+Right")
        lab.find("What survives the mixing?")
        self.assertEqual(lab.find_all(containing("So we send subspaces")), [])
        lab.activate("Show the Answer", "button")
        lab.find(containing("So we send subspaces"))
        lab.key("alt+Right")
        lab.find("Step 3 of 23")
        self.assertIn("U = [1, 0, 1, 0; 0, 1, 1, 1]",
                      lab.find("A matrix and its lifting", "image").description)
        lab.click("Back", "button")
        lab.find(containing("So we send subspaces"))

    def test_follows_an_edit_and_fits_beside_the_page(self):
        lab = self.start()
        lab.key("F5", "End", "Prior", "Escape")
        lab.find("The list has 2 codewords.")
        lab.set_clipboard("1 0 0 1\n0 1 1 1")
        lab.action("win.paste")
        lab.find("3 codewords within distance 2")
        lab.activate("Show the Answer", "button")
        lab.find("The list has 3 codewords.")
        x, y, width, height = lab.find("Continue", "button").bounds
        self.assertLessEqual(x + width, 1280)
        self.assertLessEqual(y + height, 720)

    def test_refused_problem_says_why(self):
        lab = self.start({"format": 1, "q": 2, "n": 4, "k": 2, "delta": 2, "e": 1, "received": [],
                          "code": {"modulus": [1, 0, 1]}})
        lab.key("F9", "alt+Right")
        lab.wait_for(lambda: [label for pane in lab.find_all("Lesson")
                              for label in pane.select(re.compile("reducible"), "label")],
                     "the reason")


class Narrow(WindowTest):
    def test_steps_pictures_and_help_at_360_pixels(self):
        lab = self.start(size=(360, 720))
        lab.show_page("geometry")
        lab.click("Picture")
        lab.find("Bruhat Order")
        lab.key("End", "Return")
        lab.find(containing("It leaves y₂₄ and all below it free."))

        lab.key("F9")
        lab.click("Step 1 of 23")
        lab.activate("21. The sieve", "button")
        x, y, width, height = lab.wait_for(
            lambda: (bounds := lab.find("The equations as a sieve", "image").bounds)[2] and bounds,
            "the picture")
        self.assertLessEqual(x + width, 360)

        lab.action("app.help")
        lab.activate("Contents")
        lab.click("The format of a lecture", "list item")
        self.assertLessEqual(lab.wait_for(
            lambda: lab.find(containing("Its text stays text")).bounds[2], "the page"), 360)


class Examples(WindowTest):
    def test_every_example_opens(self):
        headings = {
            "Second worked example": "3 codewords within distance 2",
            "A word through the network": "1 codeword within distance 2",
            "Signs for odd q": "4 codewords within distance 2",
            "The field with four elements": "4 codewords within distance 2",
            "Shuffle relations for k = 3": "7 codewords within distance 4",
            "The worst-case list": "35 codewords within distance 4",
            "An erasure": "1 codeword within distance 1",
            "A spread": "3 codewords within distance 2",
            "A packet-sized code": "2 codewords within distance 6",
            "First worked example": "2 codewords within distance 2",
        }
        hunts = ["A hunt: too few solutions", "A hunt: the right count", "A hunt: support minors"]
        self.assertEqual(len(headings) + len(hunts), len(list(EXAMPLES.glob("*.plucker"))))
        lab = self.start()
        for title, heading in headings.items():
            count, radius = re.findall(r"\d+", heading)
            lab.key("alt+x")
            self.assertGreater(len(lab.find(title, "button").description), 30)
            lab.activate(title, "button")
            lab.wait_for_title(containing(title))
            lab.find(heading)
            lab.show_page("geometry")
            lab.find(containing(f"ball of radius {radius} around R: {count} of "))
            lab.show_page("decode")
        for title in hunts:
            lab.key("alt+x")
            lab.activate(title, "button")
            lab.wait_for_title(containing(title))
            lab.wait_until_gone(title, "button")
            lab.find("Show the Cause", "button")


if __name__ == "__main__":
    main()
