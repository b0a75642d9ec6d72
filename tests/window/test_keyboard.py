# SPDX-License-Identifier: GPL-3.0-or-later
"""Tab and Shift+Tab each visit every control once and come round, wherever the user is."""

import re

import tree
from harness import WindowTest, main

LIST = re.compile("codewords within distance")
CONTROLS = {"button", "toggle button", "check box", "switch", "text", "spin button", "slider",
            "combo box"}


def with_state(nodes, *states):
    answers = tree.ask_all(nodes, tree.ACCESSIBLE, "GetState")
    return [node for node, words in zip(nodes, answers)
            if words and all(tree.has_state(words, state) for state in states)]


def lineage(node):
    return [node, *lineage(node.parent)] if node else []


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
            self.known = self.window().descendants()
            found = with_state(self.known, "focused")
        return found[-1] if found else None

    def press(self, key, start):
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

    def tour(self, place, ready, within=None):
        """`ready` is what shows last. `within` finds the part that is to keep the focus."""
        self.lab.find(ready)
        self.known = []
        with self.subTest(place):
            # The first focus may be on something that Tab passes over, such as a later list row.
            self.press("Tab", self.lab.wait_for(self.focus, "the focus"))
            forward = self.round("Tab")
            backward = self.round("shift+Tab")
            self.assertEqual(describe(backward[1:]), describe(forward[:0:-1]))
            self.assertEqual([describe(lineage(stop)[:4]) for stop in forward
                              if not stop.is_named()], [], "these have no name")

            reached = {node.path for stop in forward for node in lineage(stop)}
            controls = [node for node in (within or self.window)().descendants()
                        if node.role in CONTROLS and node.path not in reached]
            self.assertEqual(describe(with_state(controls, "sensitive", "focusable")), [],
                             "these are left out")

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
        lab.key("alt+1", "F9")
        self.tour("lesson", re.compile("^Step 1 of"))
        lab.key("F9", "F8")
        self.tour("practice", "Your answer to “Row reduction”")
        lab.key("F5")
        self.tour("stage", "What survives the mixing?")

    def test_dialogs(self):
        lab = self.start()
        lab.find(LIST)
        for place, keys, ready in [
            ("code", ["ctrl+k"], re.compile("^Parity-check matrix Hᵖ")),
            ("shortcuts", ["ctrl+question"], "Shift+Ctrl+Z"),
            ("help", ["F1"], "Contents"),
            ("question", ["0", "ctrl+w"], "Save Changes?"),
        ]:
            lab.key(*keys)
            self.tour(place, ready)
            lab.key("Escape")
            lab.wait_until_gone(ready)


if __name__ == "__main__":
    main()
