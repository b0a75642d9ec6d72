"""The solver on what a user's faulty system looks like, as rows for the benchmark.

A time is the processor time of a whole process, its start included; ours is the least of five runs.
"""

import json
import random
import subprocess
import tempfile
from collections.abc import Callable
from itertools import combinations
from pathlib import Path
from typing import Any

from peers import Row, run_timed
from ratios import NO_SLOWER

RIVAL_SECONDS = 30
RUNS = 5
SUDOKU = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"


def run_ours(command: list[str]) -> tuple[Any, float]:
    runs = [run_timed(command) for _ in range(RUNS)]
    return json.loads(runs[0][0] or ""), min(seconds for _, seconds in runs)


def write_output(path: Path, command: list[str]) -> str:
    path.write_text(subprocess.run(command, capture_output=True, text=True, check=True).stdout)
    return str(path)


def write_problem(program: Path, folder: str, shape: tuple[int, ...], seed: int) -> str:
    """A received space at the full distance from a codeword."""
    values = dict(zip(("q", "n", "k", "delta", "e"), shape, strict=True))
    values |= {"erasures": shape[4], "errors": shape[4], "seed": seed}
    return write_output(Path(folder, "problem.plucker"),
                        [str(program), "channel", *(f"--{k}={v}" for k, v in values.items())])


def stopped_note(output: str | None) -> str:
    return "" if output is not None else f"the other was stopped after {RIVAL_SECONDS} s"


def ball_off(program: Path, release: Path, seed: int) -> list[Row]:
    rows = []
    for shape in (2, 12, 5, 4, 2), (2, 14, 4, 3, 2):
        with tempfile.TemporaryDirectory() as folder:
            options = [write_problem(program, folder, shape, seed), "--off", "ball:1"]
            formula = write_output(Path(folder, "system.cnf"),
                                   [str(program), "equations", *options, "--format", "dimacs"])
            work = f"`solve --off ball:1` on {shape}"
            rows += against_release(work, (program, release), options, "count")
            answer, ours = run_ours([str(program), "solve", *options, "--json"])
            output, theirs = run_timed(
                ["cryptominisat5", "--verb", "0", "--maxsol", "1000000", formula], RIVAL_SECONDS)
        rows.append(Row(work, ours, theirs, "CryptoMiniSat", 5,
                        output is None or output.count("s SATISFIABLE") == int(answer["count"]),
                        stopped_note(output)))
    return rows


def sudoku_clauses() -> list[list[int]]:
    def cell(row: int, column: int, digit: int) -> int:
        return 81 * row + 9 * column + digit + 1

    groups = [[cell(*place(a, b, i)) for i in range(9)] for a in range(9) for b in range(9)
              for place in (lambda a, b, i: (a, b, i), lambda a, b, i: (a, i, b),
                            lambda a, b, i: (i, a, b),
                            lambda a, b, i: (a // 3 * 3 + i // 3, a % 3 * 3 + i % 3, b))]
    clues = [[9 * i + int(digit)] for i, digit in enumerate(SUDOKU) if digit != "."]
    return clues + groups + [[-a, -b] for group in groups for a, b in combinations(group, 2)]


def sudoku(program: Path, _release: Path, _seed: int) -> list[Row]:
    """Clauses are what a SAT solver is made for, so there is no target."""
    clauses = sudoku_clauses()
    with tempfile.TemporaryDirectory() as folder:
        formula = Path(folder, "sudoku.cnf")
        formula.write_text(f"p cnf 729 {len(clauses)}\n"
                           + "".join(" ".join(map(str, clause)) + " 0\n" for clause in clauses))
        answer, ours = run_ours([str(program), "solve", "--q=2", f"--system={formula}", "--json"])
        runs = [run_timed(["cryptominisat5", "--verb", "0", "--maxsol", "10", str(formula)])
                for _ in range(RUNS)]
    return [Row("a Sudoku with 30 clues", ours, min(seconds for _, seconds in runs),
                "CryptoMiniSat", 0,
                (runs[0][0] or "").count("s SATISFIABLE") == int(answer["count"]))]


def against_release(work: str, programs: tuple[Path, Path], options: list[str],
                    key: str) -> list[Row]:
    (answer, ours), (before, theirs) = (run_ours([str(program), "solve", *options, "--json"])
                                        for program in programs)
    return [Row(work, ours, theirs, "release 1.1", NO_SLOWER, holds_all(answer[key], before[key]))]


def holds_all(ours: Any, theirs: Any) -> bool:
    """Equal, but for keys that were added since the release."""
    if isinstance(theirs, dict):
        return all(holds_all(ours.get(key), value) for key, value in theirs.items())
    if isinstance(theirs, list):
        return len(ours) == len(theirs) and all(map(holds_all, ours, theirs))
    return bool(ours == theirs)


def quadratics(program: Path, release: Path, seed: int) -> list[Row]:
    """The reduced form for k = 1 and n = 21 has the unknowns x_2, …, x_21."""
    generator = random.Random(seed)
    names = [f"x_{{{i}}}" for i in range(2, 22)]
    monomials = ["*".join(pair) for pair in combinations(names, 2)] + names + ["1"]
    options = ["--q=2", "--n=21", "--k=1", "--delta=1", "--e=0", "--received=1" + " 0" * 20,
               "--form=reduced", "--without=ball"]
    options += ["--add=" + "+".join(term for term in monomials if generator.randrange(2))
                for _ in range(20)]
    return against_release("20 dense quadratics in 20 unknowns over F₂", (program, release),
                           options, "count")


def needed(program: Path, release: Path, seed: int) -> list[Row]:
    shape = (2, 10, 4, 3, 2)
    with tempfile.TemporaryDirectory() as folder:
        options = [write_problem(program, folder, shape, seed), "--needed"]
        return against_release(f"`solve --needed` on {shape}", (program, release), options,
                               "subsets")


ROWS: dict[str, Callable[[Path, Path, int], list[Row]]] = {
    "ball-off": ball_off,
    "quadratics": quadratics,
    "needed": needed,
    "sudoku": sudoku,
}
