"""The lesson, the examples, and the Geometry and Channel pages."""

import re

from harness import TOP, WindowTest, main, vector_problem

EXAMPLES = TOP / "data/examples"


def containing(text):
    return re.compile(re.escape(text))


class Lesson(WindowTest):
    def test_walk_through_by_keys(self):
        lab = self.start()
        lab.find("2 codewords within distance 2")
        lab.key("F9")
        steps = ["α² + α + 1 = 0", "A = 1 1; 0 1", "U = 1 0 1 1; 0 1 0 1", "R = 1 0 1 0; 0 0 0 1",
                 "C(4, 2) = 6", "Hᵖ = 1 0 1 1; 0 1 1 0", "T = 1 0 1 0; 0 0 0 1; 0 1 0 0; 0 0 1 0",
                 containing("Laplace"), "The list has 2 codewords."]
        for number, content in enumerate(steps, 1):
            lab.find(f"Step {number} of 9")
            lab.find(content)
            lab.key("alt+Right")
        lab.wait_for(lambda: not lab.find("Next Step", "button").has_state("sensitive"), "the end")
        lab.click("Previous Step", "button")
        lab.find("Step 8 of 9")

    def test_follows_an_edit_and_fits_beside_the_page(self):
        lab = self.start()
        lab.key("F9")
        lab.activate("The list", "button")
        lab.find("The list has 2 codewords.")
        lab.set_clipboard("1 0 0 1\n0 1 1 1")
        lab.action("win.paste")
        lab.find(containing("The list has 3 codewords."))
        lab.find("3 codewords within distance 2")
        x, y, width, height = lab.find("Next Step", "button").bounds
        self.assertLessEqual(x + width, 1280)
        self.assertLessEqual(y + height, 720)

    def test_refused_problem_says_why(self):
        lab = self.start({"format": 1, "q": 2, "n": 4, "k": 2, "delta": 2, "e": 1, "received": [],
                          "code": {"modulus": [1, 0, 1]}})
        lab.show_page("geometry")
        lab.key("F9")
        lab.find(re.compile("reducible"), "label")
        self.assertIn("reducible", lab.find("Bruhat order", "image").description)
        self.assertFalse(lab.find("Save the rings").has_state("sensitive"))


class Examples(WindowTest):
    def test_every_example_on_every_page(self):
        headings = {
            "Second worked example": "3 codewords within distance 2",
            "Signs for odd q": "4 codewords within distance 2",
            "The field with four elements": "4 codewords within distance 2",
            "Shuffle relations for k = 3": "7 codewords within distance 4",
            "The worst-case list": "35 codewords within distance 4",
            "An erasure": "1 codeword within distance 1",
            "A spread": "3 codewords within distance 2",
            "A packet-sized code": "2 codewords within distance 6",
            "First worked example": "2 codewords within distance 2",
        }
        self.assertEqual(len(headings), len(list(EXAMPLES.glob("*.plucker"))))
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
            lab.show_page("channel")
            lab.find(containing(f"within the radius {radius}, so the list holds"))
            lab.show_page("decode")


class Geometry(WindowTest):
    RINGS = "Codewords around the received space"

    def open(self, example):
        lab = self.start(EXAMPLES / example)
        lab.show_page("geometry")
        lab.find(containing("Codewords in the ball"))
        return lab

    def test_keys_select_a_codeword_for_every_view(self):
        lab = self.open("first.plucker")
        lab.find(containing("sets 1 of the 6 to zero. It leaves y₂₄ and all below it free."))
        lab.click(self.RINGS, "image", at=(14, 14))
        lab.key("Home")
        lab.find("2 codewords at distance 2, where dim(U ∩ R) = 1. That is inside the ball.")
        lab.key("Right", "Return")
        lab.find("U₁ meets R in dimension 1, so its distance is 2 + 2 − 2·1 = 2.")
        lab.click("Bruhat order", "image", at=(14, 14))
        lab.key("End")
        lab.find(re.compile(r"^Ball equation 1: y₃₄ = x₁₂ \+ x₂₃ = 0.* For U₁ it is 0\.$"))
        lab.key("Down")
        lab.find(containing("The ball leaves y₂₄ free"))

        lab.click(self.RINGS, "image", at=(14, 14))
        lab.key("End", "space")
        lab.find(containing("2 + 2 − 2·0 = 4: outside the ball"))
        lab.click("Bruhat order", "image", at=(14, 14))
        lab.key("End")
        lab.find(containing("For U it is 1."))

    def test_pointer_and_radius(self):
        lab = self.open("worst-case.plucker")
        lab.point("Distance spectrum", "image")
        lab.find(containing("35 codewords at distance 4"))
        lab.click("Radius", "spin button", at=(12, 12))
        lab.key("Down")
        lab.find(containing("ball of radius 2 around R: 0 of 256."))
        lab.action("win.undo")
        lab.find(containing("ball of radius 4 around R: 35 of 256."))

    def test_too_large_to_draw(self):
        lab = self.open("packet.plucker")
        lab.find(re.compile("of the 4426165368 to zero. The diagram is too large to draw"))
        lab.find(containing("A solid ring has too many to draw"))
        lab.click("Bruhat order", "image", at=(14, 14))
        lab.key("End", "Up")
        lab.find("448 coordinates with |I ∩ [8]| ≥ m = 5: left free.")

    def test_costly_spectrum_waits_to_be_asked(self):
        lab = self.start({**vector_problem("planted.json", "deep"), "e": 2})
        lab.show_page("geometry")
        lab.find(containing("too costly to count apart"))
        lab.activate("Count Anyway", "button")
        lab.activate("Stop Counting", "button")
        lab.find("Count Anyway", "button")


class Channel(WindowTest):
    def test_transmission_becomes_the_problem(self):
        lab = self.start(EXAMPLES / "worst-case.plucker")
        lab.show_page("channel")
        lab.find(containing("2 + 2 = 4 from the sent word: within the radius 4"))
        lab.click("Errors", "spin button", at=(12, 12))
        lab.key("Up")
        lab.find(containing("2 + 3 = 5 from the sent word: beyond the radius 4"))
        lab.key("Down", "Down", "Down")
        lab.find(containing("2 + 0 = 2"))
        lab.click("Decode This", "button")
        lab.find(containing("It is the problem’s received matrix."))
        lab.click("Send Another", "button")
        lab.find(containing("It is not the problem’s received matrix"))
        lab.click("One transmission", "image", at=(14, 14))
        lab.key("End")
        lab.find(re.compile(r"^r₂ = v.*It arrived as a mixture"))
        lab.key("F9")
        lab.activate("The list", "button")
        lab.find(containing("The word that was sent is U₁."))

    def test_plots_fill_in(self):
        lab = self.start()
        lab.show_page("channel")
        lab.find("Trials run: 600 of 600.")
        lab.click("How often the sent word is listed", "image", at=(14, 14))
        lab.key("Home")
        # One dimension of a spread's codeword lies in no other.
        lab.find("t = 0: listed in 200 of 200 trials, and alone in 200.")
        lab.key("End", "Return")
        lab.find("t = 2: listed in 0 of 200 trials, and alone in 0.")
        lab.find(containing("1 + 2 = 3 from the sent word"))
        lab.click("More Trials", "button")
        lab.find("Trials run: 6000 of 6000.")


if __name__ == "__main__":
    main()
