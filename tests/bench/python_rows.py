"""What a call from Python costs beside the decoding, as a row for the benchmark."""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from peers import Row, run_timed

SIZES = {"q": 256, "n": 72, "k": 8, "delta": 5, "e": 2}
CALLS = 5000
RUNS = 5

# Prints the processor time of a call, and whether every list was the word that was sent.
LOOP = """
import json, sys, time
import pluecker
sizes, calls, seed = json.loads(sys.argv[1])
problem = pluecker.Problem(**sizes)
runs = [problem.channel(erasures=2, errors=2, seed=seed + i).to_dict() for i in range(50)]
start = time.process_time()
for call in range(calls):
    problem.replace(received=runs[call % len(runs)]["received"]).decode()
seconds = (time.process_time() - start) / calls
print(json.dumps([seconds, all(
    [word.matrix for word in problem.replace(received=run["received"]).decode()]
    == [run["channel"]["sent"]] for run in runs)]))
"""


def python_loop(program: Path, _release: Path, seed: int) -> list[Row]:
    environment = {**os.environ,
                   "PYTHONPATH": str(Path(__file__).resolve().parents[2] / "app/python"),
                   "PLUECKER_LIBRARY": str(program.parents[2] / "core/api/libpluecker.so.1")}
    loop = [sys.executable, "-B", "-c", LOOP, json.dumps([SIZES, CALLS, seed])]
    simulate = [str(program), "simulate", *(f"--{key}={value}" for key, value in SIZES.items()),
                "--erasures=2", "--errors=2", f"--trials={CALLS}", f"--seed={seed}", "--threads=1"]
    calls, trials = [], []
    for _ in range(RUNS):
        calls.append(json.loads(subprocess.check_output(loop, env=environment)))
        trials.append(run_timed(simulate)[1] / CALLS)
    return [Row(f"Python's `replace(received=…).decode()` on {tuple(SIZES.values())}",
                min(seconds for seconds, _ in calls), min(trials), "a trial of `simulate`", 1 / 5,
                all(agrees for _, agrees in calls))]


ROWS: dict[str, Callable[[Path, Path, int], list[Row]]] = {"python-loop": python_loop}
