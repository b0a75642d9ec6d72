"""The window around the pages: the main job, the view settings, help and the other dialogs."""

import re
import signal

from harness import TOP, WindowTest, main

FIRST = "2 codewords within distance 2"
SECOND = "3 codewords within distance 2"


class MainJob(WindowTest):
    def test_first_worked_example_into_the_second(self):
        lab = self.start()
        lab.find(FIRST)
        lab.type("10010111")
        lab.find(SECOND)
        lab.click("e, errors")
        lab.key("Up")
        lab.find("4 codewords within distance 4")

        lab.key("ctrl+z")
        lab.find(SECOND)
        lab.key("ctrl+shift+z")
        lab.find("4 codewords within distance 4")

    def test_keys_reach_the_matrix_after_visiting_every_page(self):
        lab = self.start()
        lab.find(FIRST)
        lab.key("alt+2", "alt+3", "alt+4")
        lab.wait_until_gone(FIRST)
        lab.key("alt+1")
        lab.type("10010111")
        lab.find(SECOND)

    def test_keys_work_after_a_submenu(self):
        lab = self.start()
        lab.find(FIRST)
        lab.key("F10")
        lab.find(role="menu item")
        # By position, since GTK 4.18 gives menu items no name: Zoom, and then Zoom In.
        lab.key("Up", "Up", "Up", "Up", "Right")
        lab.tree()
        lab.key("Down", "Return")
        lab.wait_for(lambda: "zoom=" in lab.settings.read_text(), "the zoom")
        # GTK 4.18 gives the focus to the menu's button; in 4.8 it is we who put it back.
        lab.wait_for(lambda: [node for node in lab.find_all(re.compile("^Received matrix$|^Main M"))
                              if node.has_state("focused")], "the focus")
        lab.key("alt+2")
        lab.wait_until_gone(FIRST)

    def test_at_360_pixels(self):
        lab = self.start(size=(360, 720))
        lab.find(FIRST)
        lab.type("10010111")
        lab.find(SECOND)
        for name in "Received matrix", "Raise e", SECOND, "List of codewords", "Main Menu":
            x, y, width, height = lab.find(name).bounds
            left, top = lab.find(name).window.bounds[:2]
            self.assertTrue(left <= x < x + width <= left + 360, name)
            self.assertTrue(top <= y < y + height <= top + 720, name)
        lab.click("Raise e")
        lab.find("4 codewords within distance 4")
        lab.click("Coordinates")
        lab.find(re.compile("x₃₄ of U₁ is"))
        lab.click("Equations")
        lab.find(re.compile("equations in 6 unknowns"))
        lab.key("F9")
        lab.wait_until_gone("Coordinates")
        lab.click("Decode", "page tab")
        lab.find("Coordinates")
        lab.click("Solver", "page tab")
        lab.find(re.compile("^Step 1 of"))


class FirstStart(WindowTest):
    SENTENCE = re.compile("^A subspace R was received")

    def test_learn_the_method_and_no_second_welcome(self):
        lab = self.start(first_start=True)
        lab.find(self.SENTENCE)
        lab.click("Learn the Method")
        lab.find(re.compile("^Step 1 of"))
        lab.wait_until_gone(self.SENTENCE)
        lab.kill(signal.SIGTERM)
        lab.launch()
        lab.find(FIRST)
        self.assertEqual(lab.find_all(self.SENTENCE), [])

    def test_check_my_system(self):
        lab = self.start(first_start=True)
        lab.set_clipboard("x12 = 1\nx13 + x24 = 0\n")
        lab.click("Check My System")
        lab.find("Check Your System", "label")
        # Since libadwaita 1.5 an alert is no window of its own.
        lab.wait_for(lambda: [button for button in lab.find_all(role="button")
                              if button.has_state("focused") and button.name != "Check My System"],
                     "the focus in the alert")
        lab.key("alt+p")
        lab.find(re.compile(r"\b2 equations"))

    def test_decode_my_own(self):
        lab = self.start(first_start=True)
        lab.click("Decode My Own")
        lab.activate("Type", "button")
        lab.wait_for(lambda: lab.find("Received matrix").has_state("focused"), "the focus")
        lab.wait_for_title(re.compile("Plücker Lab$"))
        lab.type("10010111")
        lab.find(SECOND)


class View(WindowTest):
    def matrix_height(self):
        return self.lab.find("Received matrix").bounds[3]

    def wait_for_height(self, accept):
        self.lab.wait_for(lambda: accept(self.matrix_height()), "another type size")

    def test_zoom(self):
        lab = self.start()
        normal = lab.wait_for(self.matrix_height, "a size")
        lab.key("ctrl+plus", "ctrl+plus")
        self.wait_for_height(lambda height: height > normal)
        lab.key("ctrl+0")
        self.wait_for_height(lambda height: height == normal)

    def test_present_fills_the_screen_in_large_type(self):
        lab = self.start(size=(1920, 1080))
        normal = lab.wait_for(self.matrix_height, "a size")
        lab.key("F11")
        self.wait_for_height(lambda height: height > 1.3 * normal)
        lab.wait_for(lambda: lab.find(FIRST).window.bounds[2:] == (1920, 1080), "full screen")
        lab.key("Escape")
        self.wait_for_height(lambda height: height == normal)

    def assert_every_page_fits(self, size, language="en"):
        lab = self.start(size=size, language=language)
        for page in ("decode", "solver", "geometry", "channel"):
            lab.show_page(page)
            lab.screenshot(lab.home / "settled.png")
            window = lab.find(role="frame")
            stage = window.select(None, "scroll pane")[0]
            content = stage.children[0].children[0]
            with self.subTest(page):
                self.assertLessEqual(window.bounds[2], size[0])
                self.assertLessEqual(content.bounds[2], stage.bounds[2])
                self.assertLessEqual(content.bounds[3], stage.bounds[3])

    def test_every_page_fits_a_small_screen(self):
        self.assert_every_page_fits((1024, 600))

    def test_every_page_fits_a_phone(self):
        self.assert_every_page_fits((360, 720))

    def test_every_page_fits_a_phone_in_german(self):
        self.assert_every_page_fits((360, 720), "de")

    def test_every_page_fits_a_small_screen_in_german(self):
        self.assert_every_page_fits((1024, 600), "de")

    def test_every_page_fits_a_small_screen_in_french(self):
        self.assert_every_page_fits((1024, 600), "fr")

    def test_state_is_remembered(self):
        lab = self.start()
        lab.screen.run("xdotool", "getactivewindow", "windowsize", 1100, 650)
        size = lab.wait_for(lambda: (now := lab.find(role="frame").bounds[2:])[0] <= 1100 and now,
                            "the new size")
        lab.key("ctrl+minus", "ctrl+minus")
        lab.action("app.style", "dark")
        lab.action("app.notation", "power")
        lab.key("ctrl+q")
        self.assertEqual(lab.wait_for_exit(), 0)
        for line in ("zoom=0.8", "style='dark'", "notation='power'"):
            self.assertIn(line, lab.settings.read_text())
        lab.launch()
        lab.wait_for(lambda: lab.find(role="frame").bounds[2:] == size, "the same size")

    def test_styles(self):
        lab = self.start()
        lab.find(FIRST)
        picture = lab.home / "picture.png"

        def measure(statistic):
            lab.screenshot(picture)
            return float(lab.screen.run("identify", "-format", f"%[fx:{statistic}]", picture))

        self.assertGreater(measure("mean"), 0.7)
        lab.action("app.style", "dark")
        lab.wait_for(lambda: measure("mean") < 0.3, "the dark style")
        contrast = measure("standard_deviation")
        lab.action("app.high-contrast")
        lab.wait_for(lambda: measure("standard_deviation") > contrast, "more contrast")


class Dialogs(WindowTest):
    def test_help_shows_every_page_of_the_manual(self):
        lab = self.start()
        lab.key("F1")
        lab.wait_for_title("Plücker Lab Help")
        titles = {page.read_text().split("\n")[0].lstrip("# ").replace("`", "")
                  for page in (TOP / "docs").glob("*.md")}
        listed = [label.name for label in lab.find("Contents").select(None, "label")]
        self.assertEqual(set(listed), titles)
        for title in listed:
            lab.wait_for(lambda: len(lab.find_all(title, "label")) >= 2, f"the page {title}")
            lab.key("Down")
        lab.key("Escape")
        lab.wait_until_gone("Contents")

    def test_shortcuts(self):
        lab = self.start()
        lab.key("ctrl+question")
        lab.wait_for_title("Keyboard Shortcuts")
        lab.find("Shift+Ctrl+Z")
        lab.key("Escape")
        lab.wait_until_gone("Shift+Ctrl+Z")

    def test_about_credits_the_paper(self):
        lab = self.start()
        lab.action("app.about")
        lab.find(re.compile("Trautmann.*Silberstein.*Rosenthal"))


if __name__ == "__main__":
    main()
