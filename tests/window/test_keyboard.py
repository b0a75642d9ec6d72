# SPDX-License-Identifier: GPL-3.0-or-later
"""Tab and Shift+Tab each visit every control once and come round, wherever the user is."""

import re

import tree
from harness import TOP, WindowTest, main

LIST = re.compile("codewords within distance")
CONTROLS = {"button", "check box", "switch", "text", "spin button", "slider",
            "combo box"}
MOST_LINKS = 8


def with_state(nodes, *states):
    answers = tree.ask_all(nodes, tree.ACCESSIBLE, "GetState")
    return [node for node, words in zip(nodes, answers)
            if words and all(tree.has_state(words, state) for state in states)]


def lineage(node):
    return [node, *lineage(node.parent)] if node else []


def is_for_tab(control):
    """Hidden pages have no size. GTK leaves out the window's own buttons, and within a group of
    radio buttons the arrows move."""
    is_radio = control.role == "check box" and len(control.parent.select(None, "check box")) > 2
    return control.bounds[2] > 0 and control.name != "Close" and not is_radio


def is_alert_text(stop):
    """Newer libadwaita stops on it, and lets the alert speak for it."""
    return stop.role == "scroll pane" and "alert" in [node.role for node in lineage(stop)]


def describe(nodes):
    return [f"{node.role} {node.name[:40]!r}" for node in nodes]


class Keyboard(WindowTest):
    def window(self):
        title = self.lab.title()
        windows = self.lab.tree().children
        return next((window for window in windows if window.name == title), windows[-1])

    def focus(self):
        """It asks the widgets that it knows first, since reading the whole tree is slow."""
        if not (found := with_state(self.known, "focused")):
            # GTK 4.22 says of every link that it has the focus.
            self.known = [node for node in self.window().descendants() if node.role != "link"]
            found = with_state(self.known, "focused")
        return found[-1] if found else None

    def press(self, key, start):
        self.lab.key(key)
        # Each link within a paragraph is a stop too, which the accessibility tree does not show.
        for _ in range(MOST_LINKS if start.role == "label" else 0):
            if all(start.has_state("focused") for _ in range(20)):
                self.lab.key(key)
        return self.lab.wait_for(lambda: (now := self.focus()) and now.path != start.path and now,
                                 f"{key} to leave {describe([start])}")

    def round(self, key):
        stops = [self.lab.wait_for(self.focus, "the focus")]
        while (stop := self.press(key, stops[-1])).path not in [each.path for each in stops]:
            stops.append(stop)
        self.assertEqual(stop.path, stops[0].path,
                         f"{key} returns to {describe([stop])} after {describe(stops)}")
        return stops

    def tour(self, place, ready, covered=()):
        """`ready` is what shows last. A page that is `covered` now has kept its size."""
        self.lab.find(ready)
        self.known = []
        with self.subTest(place):
            # The first focus may be on something that Tab passes over, such as a later list row.
            self.press("Tab", self.lab.wait_for(self.focus, "the focus"))
            forward = self.round("Tab")
            backward = self.round("shift+Tab")
            self.assertEqual(describe(backward[1:]), describe(forward[:0:-1]))
            nameless = [stop for stop in forward if not (stop.is_named() or is_alert_text(stop))]
            self.assertEqual([describe(lineage(stop)[:4]) for stop in nameless], [],
                             "these have no name")

            reached = {*covered, *(node.path for stop in forward for node in lineage(stop))}
            # A newer alert lies within the window, and blocks what is behind it.
            scope = [node for node in lineage(forward[0]) if node.role == "alert"]
            controls = [node for node in (*scope, self.window())[0].descendants()
                        if node.role in CONTROLS and node.path not in reached]
            left_out = filter(is_for_tab, with_state(controls, "sensitive", "focusable"))
            self.assertEqual(describe(left_out), [], "these are left out")

    def test_pages(self):
        lab = self.start()
        self.tour("Decode", LIST)
        lab.key("ctrl+d")
        self.tour("debugger", "Equation to add")
        lab.key("ctrl+d", "alt+2")
        self.tour("Solver", re.compile("^Step 1 of"))
        lab.key("alt+3")
        self.tour("Geometry", re.compile("^Lines"))
        lab.key("alt+4")
        self.tour("Channel", re.compile("Channel"))
        network = [node.path for node in lab.find_all()
                   if node.role in CONTROLS and node.bounds[2] > 0]
        lab.click("Trials", "page tab")
        self.tour("trials", re.compile(r"^Trials run: (\d+) of \1\."), covered=network)
        lab.key("alt+1", "F9")
        self.tour("lesson", re.compile("^Step 1 of"))
        lab.key("F9", "F8")
        self.tour("practice", "Your answer to “Plücker coordinates”")
        lab.key("F5")
        self.tour("stage", "All you need is linear algebra.")

    def test_dialogs(self):
        lab = self.start()
        lab.find(LIST)
        for place, keys, ready in [
            ("code", ["ctrl+k"], re.compile("^Parity-check matrix Hᵖ")),
            ("question", ["0", "ctrl+w"], "Save Changes?"),
        ]:
            lab.key(*keys)
            self.tour(place, ready)
            lab.key("Escape")
            lab.wait_until_gone(ready)

        lab.action("win.exercises")
        lab.wait_for_title("Exercises")
        self.tour("exercises", re.compile("^Exercise 1"))

    def test_help(self):
        lab = self.start()
        lab.find(LIST)
        lab.key("ctrl+question")
        lab.wait_for_title("Keyboard Shortcuts")
        lab.key("Tab")
        lab.wait_for(lambda: lab.find("Keyboard Shortcuts", "scroll pane").has_state("focused"),
                     "the focus on the only control")
        lab.key("Escape")
        lab.wait_until_gone("Keyboard Shortcuts")
        lab.key("F1")
        lab.wait_for_title("Plücker Lab Help")
        lab.key("Down")
        lab.find("Making your own lecture", "label")
        titles = [label.name for label in lab.find("Contents").select(None, "label")]
        lab.key(*["Down"] * (titles.index("Python and Sage") - 1))
        self.tour("help", "What is converted")

    def test_a_given_system(self):
        lab = self.start(TOP / "data/examples/hunt-second.plucker")
        self.tour("verdict", "Show the Cause")
        lab.activate("Show the Cause", "button")
        lab.key("ctrl+d")
        lab.find("Equation to add")
        self.tour("verdict and debugger", "Show Corrected")
        lab.activate("Show Corrected", "button")
        lab.wait_for_title("Corrected System")
        self.tour("corrected system", "Text of the corrected system")


if __name__ == "__main__":
    main()
