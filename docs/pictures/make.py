#!/usr/bin/python3
"""Makes the manual's pictures from the real window."""

import argparse
import itertools
import re
import subprocess
import sys
from pathlib import Path
from typing import Callable

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parents[1] / "data/examples"
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parents[1] / "tests/window"))

from harness import Lab  # noqa: E402


def decode(lab: Lab) -> None:
    lab.find(re.compile(r"^\d+ codewords? within"))


def lesson(lab: Lab) -> None:
    decode(lab)
    lab.key("F5")
    lab.find("All you need is linear algebra.")
    lab.key(*["Next"] * 30, delay=200)
    lab.wait_for(lambda: lab.find("Stage").select("The ball as a determinant", "label"), "the step")


def own_system(lab: Lab) -> None:
    lab.activate("Show the Cause", "button")
    lab.find(re.compile("^should be ", re.MULTILINE))


def debugger(lab: Lab) -> None:
    lab.find(re.compile("^Ball 1: ", re.MULTILINE))
    lab.key("ctrl+d", "Right", "Right", "Down")
    lab.find(re.compile(r"^x₁₂: det.*; x₁₃"))


def solver(lab: Lab) -> None:
    lab.show_page("solver")
    lab.find(re.compile("^Step 1 of"))
    lab.key("End")
    lab.find(re.compile(r"^Step (\d+) of \1:"))


def geometry(lab: Lab) -> None:
    lab.show_page("geometry")
    lab.click("Lines", "page tab")
    lab.screen.run("xdotool", "mousemove", 0, 0)


def channel(lab: Lab) -> None:
    lab.show_page("channel")
    lab.find("Message", "text")


# The name of each picture, its example, and how to get there.
SCENES: dict[str, tuple[str, Callable[[Lab], None]]] = {
    "decode": ("second", decode),
    "lesson": ("second", lesson),
    "own-system": ("hunt-first", own_system),
    "debugger": ("signs", debugger),
    "solver": ("signs", solver),
    "geometry": ("second", geometry),
    "channel": ("picture-word", channel),
}


def shrink(source: Path, target: Path) -> None:
    subprocess.run(["convert", source, "+dither", "-treedepth", "8", "-colors", "255", "-strip",
                    f"PNG8:{target}"],
                   check=True)


def take(name: str, target: Path, size: tuple[int, int], theme: str) -> None:
    example, prepare = SCENES[name]
    with Lab(EXAMPLES / f"{example}.plucker", size=size, theme=theme) as lab:
        lab.screen.run("xdotool", "mousemove", 0, 0)
        prepare(lab)
        lab.screenshot(lab.home / "screen.png")
        shrink(lab.home / "screen.png", target)


def take_handout(target: Path) -> None:
    with Lab(EXAMPLES / "second.plucker") as lab:
        decode(lab)
        pages = []
        for name, numbers in ("worksheet", [1]), ("handout", [3, 4]):
            lab.action("win.export-document", f"{name}.pdf")
            lab.choose_file(lab.home / f"{name}.pdf")
            lab.wait_for((lab.home / f"{name}.pdf").exists, "the handout")
            for number in map(str, numbers):
                pages.append(f"{name}{number}.png")
                subprocess.run(["pdftoppm", "-png", "-r", "60", "-singlefile", "-f", number,
                                f"{name}.pdf", name + number], cwd=lab.home, check=True)
        subprocess.run(["convert", *pages, "-bordercolor", "#ccc", "-border", "4", "+append",
                        "pages.png"], cwd=lab.home, check=True)
        shrink(lab.home / "pages.png", target)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these pictures")
    parser.add_argument("--review", type=Path, metavar="FOLDER",
                        help="write every page in two sizes and both styles there instead")
    options = parser.parse_args()
    scenes = [name for name in SCENES if name in options.names or not options.names]

    if options.review:
        options.review.mkdir(parents=True, exist_ok=True)
        for name, size, theme in itertools.product(scenes, [(1280, 720), (1920, 1080)],
                                                   ["light", "dark"]):
            take(name, options.review.resolve() / f"{name}-{size[0]}-{theme}.png", size, theme)
        return
    for name in scenes:
        take(name, HERE / f"{name}.png", (1280, 720), "light")
    if "handout" in options.names or not options.names:
        take_handout(HERE / "handout.png")


if __name__ == "__main__":
    main()
