"""Students' copies of an assignment over a prime field, made from its key."""

import copy
import itertools
import random
from typing import Any

Matrix = list[list[int]]


def rebased(rows: Matrix, q: int, chance: random.Random) -> Matrix:
    rows = chance.sample(rows, len(rows))
    for target, source in itertools.permutations(range(len(rows)), 2):
        factor = chance.randrange(q)
        rows[target] = [(a + factor * b) % q for a, b in zip(rows[target], rows[source])]
    scales = [chance.randrange(1, q) for _ in rows]
    return [[scale * entry % q for entry in row] for scale, row in zip(scales, rows)]


def matrix_text(rows: Matrix) -> str:
    return "; ".join(" ".join(map(str, row)) for row in rows)


def right_response(keyed: dict[str, Any], chance: random.Random) -> str:
    """One of the many that mean the same as the key."""
    kind, key, problem = keyed["kind"], keyed["answer"], keyed["problem"]
    q = problem["q"]
    if kind == "rref":
        return matrix_text(key)
    if kind == "coordinates":
        return matrix_text(rebased([key], q, chance))
    if kind == "distance":
        return chance.choice(["", "d(U, R) = "]) + str(key)
    if kind == "list":
        return " ".join(f"U{place} = [{matrix_text(rebased(word, q, chance))}]" for place, word
                        in enumerate(chance.sample(key, len(key)), 1)) or "none"
    names = ["x" + "".join(map(str, columns))
             for columns in itertools.combinations(range(1, problem["n"] + 1), problem["k"])]
    return "; ".join(" + ".join(f"{c}*{name}" for c, name in zip(row, names) if c) + " = 0"
                     for row in rebased(key, q, chance))


def zero_response(keyed: dict[str, Any]) -> str:
    if keyed["kind"] in ("parity", "ball"):
        return "0 = 0"
    text = right_response(keyed, random.Random(0))
    if keyed["kind"] == "list":
        text = matrix_text([row for word in keyed["answer"] for row in word])
    return "".join("0" if letter.isdigit() else letter for letter in text)


def student_copy(assignment: dict[str, Any], key: dict[str, Any], student: str,
                 right: set[int], chance: random.Random) -> dict[str, Any]:
    """Right in the given places, from 0, and all zeros in the others."""
    sheet: dict[str, Any] = {**copy.deepcopy(assignment), "student": student}
    for place, (exercise, keyed) in enumerate(zip(sheet["exercises"], key["exercises"])):
        exercise["response"] = (right_response(keyed, chance) if place in right
                                else zero_response(keyed))
    return sheet
