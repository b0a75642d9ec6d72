"""Runs the built command line."""

import json
import os
import pathlib
import subprocess
from typing import Any

PLUECKER = os.environ["PLUECKER"]
TESTS = pathlib.Path(__file__).resolve().parent.parent

# Far above what any run needs: it ends a hang, and measures nothing.
PATIENCE = 300


def sizes(q: int, n: int, k: int, delta: int) -> list[str]:
    return ["--q", str(q), "--n", str(n), "--k", str(k), "--delta", str(delta)]


FIRST = [*sizes(2, 4, 2, 2), "--e", "1", "--received", "1 0 1 0; 0 0 0 1"]
SECOND = [*sizes(2, 4, 2, 2), "--e", "1", "--received", "1 0 0 1; 0 1 1 1"]


def run(*words: Any, text: str = "", **options: Any) -> subprocess.CompletedProcess[str]:
    """With `text` on standard input."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run(
        [PLUECKER, *words], input=text, encoding="utf-8", timeout=PATIENCE, **options
    )


def output(*words: Any, text: str = "", **options: Any) -> str:
    result = run(*words, text=text, **options)
    if result.returncode or result.stderr:
        raise AssertionError(f"exit status {result.returncode}: {result.stderr}")
    return result.stdout


def answer(*words: Any, text: str = "") -> Any:
    return json.loads(output(*words, "--json", text=text))


def cases(name: str) -> Any:
    return json.loads((TESTS / "vectors" / f"{name}.json").read_text())


def rows(matrix: list[list[int]]) -> str:
    return "; ".join(" ".join(map(str, row)) for row in matrix)
