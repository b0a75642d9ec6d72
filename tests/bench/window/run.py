#!/usr/bin/python3
"""Types fast into the real window, and edits with each picture open and on the stage. Prints the
time from a key press to the painted result, and the stalls of the main loop, in frames at 60 Hz."""

import argparse
import json
import re
import signal
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "window"))
from harness import TOP, Lab, vector_problem  # noqa: E402

FRAME_MILLISECONDS = 1000 / 60
LATENCY_TARGET = 2
STALL_TARGET = 1
PROBE = "tests/bench/window/window-probe"
PROBLEMS = {
    "worked-example": vector_problem("worked-examples.json", "first"),
    "paper-k4-long": vector_problem("planted.json", "paper-k4-long"),
    "packet": vector_problem("planted.json", "packet"),
}
# The page, the tab and the example of each picture.
PICTURES = {
    "network": ("channel", "Network", "picture-word"),
    "distances": ("geometry", "Distances", "worst-case"),
    "vectors": ("geometry", "Vectors", "signs"),
    "lines": ("geometry", "Lines", "first"),
    "sieve": ("geometry", "Sieve", "first"),
    "whole-code": ("geometry", "Whole Code", "erasure"),
    "bruhat-order": ("geometry", "Bruhat Order", "worst-case"),
}
# The number and the title of presented steps of the first example.
STAGES = {
    "stage-network": (8, "A fault in the network"),
    "stage-radius": (10, "The ball and the list"),
    "stage-ball": (15, "Lying in the ball"),
    "stage-determinant": (16, "The ball as a determinant"),
}


def keys_for(problem: dict[str, Any], edits: int) -> list[str]:
    """Changes an entry of the first row and changes it back, going to and fro along the row."""
    moves = ["Right"] * (problem["n"] - 1) + ["Left"] * (problem["n"] - 1)
    return [key for i in range(edits // 2) for key in ("plus", "minus", moves[i % len(moves)])]


def edit_once(lab: Lab, problem: dict[str, Any]) -> None:
    """Changes one entry, for Undo and Redo to go to and fro, and presses no key."""
    rows = [list(row) for row in problem["received"]]
    rows[0][-1] = (rows[0][-1] + 1) % problem["q"]
    lab.set_clipboard("\n".join(" ".join(map(str, row)) for row in rows))
    before = lab.title()
    lab.action("win.paste")
    lab.wait_for(lambda: lab.title() != before, "the edit")


def open_step(lab: Lab, number: int, title: str) -> None:
    lab.action("win.present")
    lab.find("All you need is linear algebra.")
    # With no key, since the first one starts the measurement.
    for _ in range(2 * number - 3):
        lab.find("Stage").select("Continue", "button")[0].activate()
    lab.wait_for(lambda: lab.find("Stage").select(title, "label"), title)


def open_picture(lab: Lab, page: str, tab: str) -> None:
    lab.show_page(page)
    if page == "geometry":
        lab.activate("More Pictures")
    lab.click(tab, "page tab")
    picture = lab.wait_for(lambda: [node for node in lab.find_all(role="image")
                                    if len(node.description) > 30], "the picture")[0]
    lab.click(picture, at=(2, 2))


def measure(name: str, options: argparse.Namespace) -> dict[str, list[float]]:
    page, tab, example = PICTURES.get(name, ("", "", "first"))
    problem = PROBLEMS.get(name) or json.loads(
        (TOP / f"data/examples/{example}.plucker").read_text())
    keys = (keys_for(problem, options.edits) if name in PROBLEMS
            else ["ctrl+z", "ctrl+shift+z"] * (options.edits // 2))
    if name == "stage-radius":  # the ball is in motion all the time
        keys = ["plus", "minus"] * (options.edits // 2)
    width, height = map(int, options.size.split("x"))
    with Lab(problem, size=(width, height), program=[options.build.resolve() / PROBE],
             animations=True, environment={"GSK_RENDERER": options.renderer}) as lab:
        lab.find(re.compile(r"codewords? within distance"))
        if name not in PROBLEMS:
            edit_once(lab, problem)
        if name in PICTURES:
            open_picture(lab, page, tab)
        if name in STAGES:
            open_step(lab, *STAGES[name])
        # The first key from a keyboard makes X send its key map, which is not a cost of typing.
        lab.key("Shift_L")
        lab.tree()
        lab.key(*keys, delay=1000 // options.rate)
        lab.tree()
        peak = lab.memory("VmHWM")
        lab.process.send_signal(signal.SIGUSR1)
        line = lab.wait_for(lambda: re.search(r"^\{.*\}$", lab.log.read_text(), re.MULTILINE),
                            "the readings")
    frames = {kind: sorted(value / FRAME_MILLISECONDS for value in values)
              for kind, values in json.loads(line[0]).items()}
    assert len(frames["latencies"]) == options.edits // 2 * 2, "not every edit was measured"
    return {**frames, "peak": [peak]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=TOP / "build")
    parser.add_argument("--edits", type=int, default=120)
    parser.add_argument("--rate", type=int, default=20, help="keys a second")
    parser.add_argument("--size", default="1280x720")
    parser.add_argument("--renderer", default="cairo", help="the virtual screen has no GPU")
    parser.add_argument("problems", nargs="*", default=[*PROBLEMS, *PICTURES, *STAGES],
                        help=", ".join([*PROBLEMS, *PICTURES, *STAGES]))
    options = parser.parse_args()
    subprocess.run(["ninja", "--quiet", "-C", options.build, PROBE], check=True)

    print(f"{options.edits} edits at {options.rate} keys a second, {options.size}, "
          f"{options.renderer} renderer; in frames of {FRAME_MILLISECONDS:.1f} ms\n")
    print("| problem | key to result: median | 95 % | longest | longest stall | on the processor "
          "| peak MiB | targets |\n|---|---|---|---|---|---|---|---|")
    for name in options.problems:
        frames = measure(name, options)
        latencies, stall = frames["latencies"], frames["stalls"][-1]
        figures = [statistics.median(latencies), latencies[len(latencies) * 95 // 100],
                   latencies[-1], stall, frames["stalls_on_processor"][-1]]
        met = latencies[-1] <= LATENCY_TARGET and stall <= STALL_TARGET
        cells = [name, *(f"{figure:.2f}" for figure in figures), f"{frames['peak'][0]:.0f}",
                 "met" if met else "missed"]
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
