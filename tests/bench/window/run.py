#!/usr/bin/python3
"""Types fast into the real window. Prints the time from a key press to the painted result, and
the stalls of the main loop, in frames at 60 Hz."""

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


def keys_for(problem: dict[str, Any], edits: int) -> list[str]:
    """Changes an entry of the first row and changes it back, going to and fro along the row."""
    moves = ["Right"] * (problem["n"] - 1) + ["Left"] * (problem["n"] - 1)
    return [key for i in range(edits // 2) for key in ("plus", "minus", moves[i % len(moves)])]


def measure(problem: dict[str, Any], options: argparse.Namespace) -> dict[str, list[float]]:
    width, height = map(int, options.size.split("x"))
    with Lab(problem, size=(width, height), program=[options.build.resolve() / PROBE],
             animations=True, environment={"GSK_RENDERER": options.renderer}) as lab:
        lab.find(re.compile(r"codewords? within distance"))
        # The first key from a keyboard makes X send its key map, which is not a cost of typing.
        lab.key("Shift_L")
        lab.tree()
        lab.key(*keys_for(problem, options.edits), delay=1000 // options.rate)
        lab.tree()
        peak = lab.memory("VmHWM")
        lab.process.send_signal(signal.SIGUSR1)
        line = lab.wait_for(lambda: re.search(r"^\{.*\}$", lab.log.read_text(), re.MULTILINE),
                            "the readings")
    frames = {name: sorted(value / FRAME_MILLISECONDS for value in values)
              for name, values in json.loads(line[0]).items()}
    assert len(frames["latencies"]) == options.edits // 2 * 2, "not every edit was measured"
    return {**frames, "peak": [peak]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=TOP / "build")
    parser.add_argument("--edits", type=int, default=120)
    parser.add_argument("--rate", type=int, default=20, help="keys a second")
    parser.add_argument("--size", default="1280x720")
    parser.add_argument("--renderer", default="cairo", help="the virtual screen has no GPU")
    parser.add_argument("problems", nargs="*", default=list(PROBLEMS), help=", ".join(PROBLEMS))
    options = parser.parse_args()
    subprocess.run(["ninja", "--quiet", "-C", options.build, PROBE], check=True)

    print(f"{options.edits} edits at {options.rate} keys a second, {options.size}, "
          f"{options.renderer} renderer; in frames of {FRAME_MILLISECONDS:.1f} ms\n")
    print("| problem | key to result: median | 95 % | longest | longest stall | on the processor "
          "| peak MiB | targets |\n|---|---|---|---|---|---|---|---|")
    for name in options.problems:
        frames = measure(PROBLEMS[name], options)
        latencies, stall = frames["latencies"], frames["stalls"][-1]
        figures = [statistics.median(latencies), latencies[len(latencies) * 95 // 100],
                   latencies[-1], stall, frames["stalls_on_processor"][-1]]
        met = latencies[-1] <= LATENCY_TARGET and stall <= STALL_TARGET
        cells = [name, *(f"{figure:.2f}" for figure in figures), f"{frames['peak'][0]:.0f}",
                 "met" if met else "missed"]
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
