# SPDX-License-Identifier: GPL-3.0-or-later
"""`solve` on textbook systems against Singular and msolve, as rows for the benchmark.

A time is the processor time of a whole process, its start and its reading included: the least of
five runs where one takes less than a second. Seed 0 takes the systems of textbook.json.
"""

import json
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from peers import Row, msolve_command, run_measured, run_timed

sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))
import textbook  # noqa: E402
from textbook import System  # noqa: E402

RIVAL_SECONDS = 30
RUNS = 5
MAX_MEBIBYTES = 500


def systems(seed: int) -> list[System]:
    prime = (32003, 65521, 32749, 1000003)[seed % 4]
    shapes = [(256, 12, 24), (16, 12, 24), (31, 14, 28), (65521, 9, 9)]
    if seed:
        shapes += [(65521, 4, 4), (65521, 7, 7), (536870909, 5, 5), (31, 10, 20), (16, 8, 16),
                   (256, 10, 20)]
    given = ([textbook.katsura(prime, 7), textbook.cyclic(prime, 6)] if seed
             else [system for system, _ in textbook.samples()])
    return [*given, *(textbook.quadrics(*shape, seed) for shape in shapes),
            textbook.cyclic(prime, 7), textbook.kipnis_shamir(65521, 6, 3, 6, seed),
            textbook.kipnis_shamir(31, 7, 3, 9, seed)]


def least_time(command: list[str]) -> tuple[str | None, float]:
    output, seconds = run_timed(command, RIVAL_SECONDS)
    for _ in range(RUNS - 1 if output is not None and seconds < 1 else 0):
        seconds = min(seconds, run_timed(command)[1])
    return output, seconds


def write(folder: str, name: str, text: str) -> str:
    Path(folder, name).write_text(text)
    return str(Path(folder, name))


def solve_command(program: Path, folder: str, system: System) -> list[str]:
    return [str(program), "solve", f"--q={system.q}", "--integers=residues", "--json", "--force",
            "--system", write(folder, "system.txt", system.text)]


def stopped_note(output: str | None) -> str:
    return "" if output is not None else f"the other was stopped after {RIVAL_SECONDS} s"


def against_singular(program: Path, _: Path, seed: int) -> list[Row]:
    rows = []
    for system in systems(seed):
        with tempfile.TemporaryDirectory() as folder:
            answer, ours = least_time(solve_command(program, folder, system))
            script = write(folder, "system.sing", textbook.singular_script(system))
            output, theirs = least_time(["Singular", "-q", "--no-rc", script])
        rows.append(Row(system.name, ours, theirs, "Singular", 10 if theirs >= 1 else 1,
                        output is None or output.strip() == json.loads(answer or "")["count"],
                        stopped_note(output)))
    return rows


def msolve_row(program: Path, system: System) -> Row:
    """msolve stops at a polynomial in one unknown, and leaves its roots to the user."""
    with tempfile.TemporaryDirectory() as folder:
        command = solve_command(program, folder, system)
        answer, ours = least_time(command)
        mebibytes = run_measured(command, RIVAL_SECONDS)[1]
        source = write(folder, "system.ms", textbook.msolve_input(system))
        output, theirs = least_time([*msolve_command(), "-t", "1", "-f", source])
    is_sound = (answer is not None and mebibytes < MAX_MEBIBYTES
                and (output is None or output.startswith("[0")))
    return Row(system.name, ours, theirs, "msolve", 1 / 3, is_sound,
               stopped_note(output) or f"{mebibytes:.0f} MiB")


def against_msolve(program: Path, _: Path, seed: int) -> list[Row]:
    return [msolve_row(program, system) for system in [*systems(seed), textbook.katsura(32003, 10)]
            if system.q not in textbook.MODULI]


ROWS: dict[str, Callable[[Path, Path, int], list[Row]]] = {
    "singular": against_singular,
    "msolve": against_msolve,
}
