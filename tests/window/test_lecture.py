# SPDX-License-Identifier: GPL-3.0-or-later
"""A lecturer's own lecture: copied, edited in the file and in the window, and presented."""

import re

from harness import TOP, WindowTest, main

OWN_STEP = """## How many lines?
```pluecker
picture: lines
```
The ball has radius {radius}, and $x_{12} \\ne 0$ in <b>the code</b>.

How many of the {subspace-count} lines meet $R$?

> **Answer.** {ball-size} of them.

"""

SHORT = """# Week 3
Welcome.

## One
![A red square](red.svg)

## Two
```pluecker
problem: second
```
It lists {listed}.

## Three
Here {listed}.
"""

RED = ('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">'
       '<rect width="9" height="9" fill="#f00"/></svg>')


class Lecture(WindowTest):
    def on_stage(self, name, role="label"):
        return self.lab.wait_for(lambda: self.lab.find("Stage").select(name, role),
                                 f"{name!r} on stage")[0]

    def wait_for_colour(self, colour):
        lab = self.lab
        picture = lab.home / "stage.png"
        lab.wait_for(lambda: lab.screenshot(picture) or lab.screen.run(
            "identify", "-format", "%[hex:p{640,360}]", picture).startswith(colour), colour)

    def open_short(self, **options):
        lab = self.start(**options)
        lab.write("red.svg", RED)
        path = lab.write("week3.md", SHORT)
        lab.action("win.open-lecture")
        lab.choose_file(path)
        lab.find("Welcome.")
        return lab, path

    def test_a_copy_is_edited_presented_and_followed(self):
        lab = self.start()
        path = lab.home / "mine.md"
        lab.action("win.copy-lecture")
        lab.choose_file(path)
        lab.wait_for(path.exists, "the copy")
        text = path.read_text()
        self.assertEqual(text, (TOP / "data/lectures/lesson.md").read_text())

        first, _, *rest = re.split(r"(?m)^(?=## )", text)
        text = "".join([first, OWN_STEP, *rest])
        path.write_text(text)
        lab.key("F5", "Next")
        self.on_stage("The ball has radius 2, and x₁₂ ≠ 0 in <b>the code</b>.")
        self.on_stage("The lines of PG(3, 2)", "image")
        self.assertEqual(lab.find_all("19 of them."), [])
        lab.key("Next")
        self.on_stage("19 of them.")

        text = text.replace("{ball-size} of them.", "{ball-size}, with {listed}.")
        path.write_text(text)
        self.on_stage("19, with 2 codewords.")
        self.on_stage("Step 2 of 23")

        line = text[:text.index("{ball-size}, with")].count("\n") + 1
        path.write_text(text.replace("{ball-size}, with", "{ball-sise}, with"))
        self.on_stage(re.compile(f"^mine.md: Line {line}: .*“ball-sise”"))
        lab.key("plus", "Next")
        self.on_stage("35, with 4 codewords.")
        path.write_text(text)
        lab.wait_until_gone(re.compile("ball-sise"))
        lab.key("Next")
        self.on_stage("Lifting")

    def test_a_step_has_its_own_image_or_problem(self):
        lab, _ = self.open_short()
        lab.key("F5", "Next")
        self.assertEqual(self.on_stage("Image", "image").description, "A red square")
        self.wait_for_colour("FF0000")
        lab.key("Next")
        self.on_stage("It lists 3 codewords.")
        lab.key("Next")
        self.on_stage("Here 2 codewords.")
        self.assertNotIn("•", lab.title())

    def test_the_files_that_it_names_are_followed(self):
        lab, path = self.open_short()
        lab.key("F5", "Next")
        self.wait_for_colour("FF0000")
        lab.write("red.svg", RED.replace("#f00", "#00f"))
        self.wait_for_colour("0000FF")

        lab.key("Next")
        path.write_text(SHORT.replace("problem: second", "problem: mine.plucker"))
        self.on_stage(re.compile("“mine.plucker” is neither a file"))
        for example, listed in ("worst-case", 35), ("first", 2):
            lab.write("mine.plucker", (TOP / f"data/examples/{example}.plucker").read_text())
            self.on_stage(f"It lists {listed} codewords.")
        lab.wait_until_gone(re.compile("is neither a file"))

    def test_trying_an_example_loses_nothing(self):
        lab, _ = self.open_short()
        lab.key("F5", "End", "minus")
        self.on_stage("Here 0 codewords.")

        def try_example(title, listed):
            lab.click(self.on_stage("Examples", None))
            lab.activate(title, "button")
            self.on_stage(f"Here {listed} codewords.")
            lab.wait_until_gone("No example", "button")

        try_example("Second worked example", 3)
        lab.key("plus")
        self.on_stage("Here 4 codewords.")
        try_example("The worst-case list", 35)
        try_example("Second worked example", 4)
        lab.key("Escape")
        lab.find("Here 0 codewords.")
        lab.action("win.undo")
        lab.find("Here 2 codewords.")

    def test_changes_in_the_window_go_into_the_file(self):
        lab, path = self.open_short()

        def holds(pattern):
            lab.wait_for(lambda: re.search(pattern, path.read_text(), re.S), pattern)

        lab.action("win.describe-problem")
        lab.wait_for_title("Title and Comment")
        lab.type("My $5 case\tLook closely.")
        lab.key("Escape")
        lab.wait_for_title(re.compile("Plücker Lab"))
        lab.action("win.edit-lecture")
        lab.wait_for_title("Edit the Lecture")
        lab.click("Show “One”", "check box", at=(22, 24))  # GTK 4.18 leaves out the list's margin
        holds("## One\n```pluecker\nhidden: yes")
        lab.click("Three", "list item")
        lab.click("Move Up", "button")
        holds("## Three.*## Two")
        lab.click("Notes on this step", "text")
        lab.type("Ask about {radius}.")
        lab.click("Add as a Step", "button")
        holds(r"Here {listed}\.\n\n> \*\*Notes\.\*\* Ask about {radius}\.\n\n## My \\\$5 case")
        lab.click("Add as an Example", "button")
        holds("```pluecker example.*Look closely")
        lab.key("Escape")

        lab.wait_for_title(re.compile("Plücker Lab"))
        lab.key("F5", "Home", "Next")
        self.on_stage("Step 2 of 4")
        self.on_stage("Three")
        lab.key("F7")
        lab.find("Ask about 2.")
        lab.key("Next")
        self.on_stage("My $5 case")
        self.on_stage("Look closely.")


if __name__ == "__main__":
    main()
