# SPDX-License-Identifier: GPL-3.0-or-later
"""A folder includes only folders that come before it, and the core has no dead functions."""

import re
import unittest
from collections import Counter
from pathlib import Path

import tap

TOP = Path(__file__).resolve().parents[2]


def folders(floor):
    names = re.findall(r"^ *subdir\('(\w+)'\)", (TOP / floor / "meson.build").read_text(), re.M)
    return [f"{floor}/{name}" for name in names]


ORDER = ["core/include", *folders("core"), "ui/pch", *folders("ui"), "app/cli", "app/gui"]
SOURCES = {path.relative_to(TOP): path.read_text() for floor in ("core", "ui", "app")
           for path in (TOP / floor).rglob("*.[ch]")}


def includes(path):
    return re.findall(r'^#include "(.*)"', SOURCES[path], re.M)


def place(path):
    return ORDER.index("/".join(Path(path).parts[:2]))


class Layers(unittest.TestCase):
    def test_no_include_goes_upward(self):
        self.assertGreater(len(SOURCES), 100)
        upward = [f"{path}: {name}" for path in SOURCES for name in includes(path)
                  if name.startswith(("core/", "ui/", "app/")) and place(name) > place(path)]
        self.assertEqual(upward, [])

    def test_includes_name_their_floor(self):
        bare = [f"{path}: {name}" for path in SOURCES for name in includes(path)
                if "/" in name and not name.startswith(("core/", "ui/", "app/", "pluecker/"))]
        self.assertEqual(bare, [])

    def test_headers_have_no_circle(self):
        left = {str(path): set(includes(path)) for path in SOURCES if path.suffix == ".h"}
        while leaves := [name for name, used in left.items() if not used & left.keys()]:
            left = {name: used for name, used in left.items() if name not in leaves}
        self.assertEqual(list(left), [])

    def test_only_the_codes_know_their_families(self):
        asking = [str(path) for path, text in SOURCES.items() if place(path) != place("core/code")
                  and re.search(r"PLK_FAMILY_(?!COUNT)", text)]
        self.assertEqual(asking, [])

    def test_every_function_of_the_core_is_used(self):
        uses = Counter(re.findall(r"\bplk_\w+", "".join(SOURCES.values())))
        declared = {name for path, text in SOURCES.items()
                    if path.suffix == ".h" and path.parts[0] == "core"
                    and path.parts[1] != "include"
                    for name in re.findall(r"^(?!static)\w[^(\n]*\b(plk_\w+)\(", text, re.M)}
        self.assertGreater(len(declared), 100)
        self.assertEqual(sorted(name for name in declared if uses[name] < 3), [])


if __name__ == "__main__":
    tap.main()
