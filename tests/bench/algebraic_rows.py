"""Decoding over large fields, beside Singular and msolve on the systems that a specialist would
give them. A time is the processor time of a whole process.

MinRank is the minors of R₂ − R₁·A in the message. A Gabidulin code is the linear equations in the
Plücker coordinates of the error's support, with their relations. The peers get one chart of those,
and their equations ready made.
"""

import json
import subprocess
import tempfile
from collections.abc import Callable
from itertools import combinations, permutations
from pathlib import Path

from peers import Problem, Row, msolve_command, run_timed
from ratios import TOP, transmit

Element = list[int]
TARGET = 1 / 3
REPEAT_SECONDS = 1


class Extension:
    """F_p[z] modulo the code's modulus."""

    def __init__(self, p: int, modulus: list[int]) -> None:
        self.p, self.modulus, self.degree = p, modulus, len(modulus) - 1
        self.zero = [0] * self.degree
        self.one = [1, *self.zero[1:]]

    def add(self, a: Element, b: Element, factor: int = 1) -> Element:
        return [(x + factor * y) % self.p for x, y in zip(a, b)]

    def multiply(self, a: Element, b: Element) -> Element:
        product = self.zero
        for coefficient in reversed(a):
            product = self.add(self.add([0, *product[:-1]], self.modulus, -product[-1]), b,
                               coefficient)
        return product

    def power(self, a: Element, exponent: int) -> Element:
        result = self.one
        for bit in bin(exponent)[2:]:
            result = self.multiply(result, result)
            result = self.multiply(result, a) if bit == "1" else result
        return result

    def determinant(self, rows: list[list[Element]]) -> Element:
        total = self.zero
        for order in permutations(range(len(rows))):
            term = self.one
            for row, column in zip(rows, order):
                term = self.multiply(term, row[column])
            total = self.add(total, term, sign(order))
        return total

    def parity_checks(self, rows: list[list[Element]]) -> list[list[Element]]:
        """For a matrix whose leading square blocks are invertible."""
        for i in range(len(rows)):
            inverse = self.power(rows[i][i], self.p**self.degree - 2)
            pivot = [self.multiply(entry, inverse) for entry in rows[i]]
            rows = [pivot if j == i else
                    [self.add(entry, self.multiply(row[i], other), -1)
                     for entry, other in zip(row, pivot)] for j, row in enumerate(rows)]
        free = range(len(rows), len(rows[0]))
        return [[self.add(self.zero, row[column], -1) for row in rows]
                + [self.one if other == column else self.zero for other in free] for column in free]


def sign(order: tuple[int, ...]) -> int:
    return -1 if sum(a > b for a, b in combinations(order, 2)) % 2 else 1


def coordinate(subset: tuple[int, ...]) -> str:
    return "x" + "_".join(map(str, sorted(subset)))


def plucker_relations(p: int, length: int, grade: int) -> list[str]:
    relations = set()
    for small in combinations(range(length), grade - 1):
        for large in combinations(range(length), grade + 1):
            terms: dict[str, int] = {}
            for i, moved in enumerate(large):
                if moved not in small:
                    name = "*".join(sorted(map(coordinate, ((*small, moved),
                                                            large[:i] + large[i + 1:]))))
                    terms[name] = terms.get(name, 0) + (-1)**i * sign((*small, moved))
            kept = sorted((name, factor) for name, factor in terms.items() if factor)
            relations.add("+".join(f"{factor * kept[0][1] % p}*{name}" for name, factor in kept))
    return sorted(relations - {""})


def support_system(problem: Problem) -> tuple[list[str], list[str]]:
    p, k, rank = problem["q"], problem["k"], problem["e"]
    field = Extension(p, problem["code"]["modulus"])
    points = [field.zero] * k
    for i, point in enumerate(problem["code"]["points"]):
        points = [field.add(total, point, row[i])
                  for total, row in zip(points, problem["received"])]
    generator = [[field.power(point, p**j) for point in points]
                 for j in range(k - problem["delta"] + 1)]
    checks = field.parity_checks([*generator, [row[k:] for row in problem["received"]]])

    subsets = list(combinations(range(k), rank))
    equations = [f"{coordinate(subsets[0])}+{p - 1}"]
    for rows in combinations(checks, rank):
        minors = [field.determinant([[row[j] for j in subset] for row in rows])
                  for subset in subsets]
        equations += ["+".join(f"{minor[i]}*{coordinate(subset)}"
                               for minor, subset in zip(minors, subsets) if minor[i])
                      for i in range(field.degree)]
    return list(map(coordinate, subsets)), equations + plucker_relations(p, k, rank)


def minrank_system(problem: Problem) -> tuple[list[str], list[str]]:
    k, width, basis = problem["k"], problem["n"] - problem["k"], problem["code"]["basis"]
    names = [f"u{i}" for i in range(len(basis))]
    entries = ["+".join(f"{matrix[i][j]}*{name}" for matrix, name in zip(basis, names))
               for i in range(k) for j in range(width)]
    left, right = (",".join(str(entry) for row in problem["received"] for entry in row[part])
                   for part in (slice(k), slice(k, None)))
    script = f"""
        ring r = {problem["q"]}, ({",".join(names)}), dp; short = 0;
        matrix A[{k}][{width}] = {",".join(entries)};
        matrix R1[{k}][{k}] = {left}; matrix R2[{k}][{width}] = {right};
        string(minor(R2 - R1 * A, {problem["e"] + 1})); quit;"""
    done = subprocess.run(["Singular", "-q", "--no-rc"], input=script, capture_output=True,
                          text=True, check=True)
    return names, done.stdout.strip().split(",")


def best_of(command: list[str], timeout: float) -> tuple[str | None, float]:
    runs = [run_timed(command, timeout)]
    while runs[0][0] is not None and len(runs) < 20 and len(runs) * runs[0][1] < REPEAT_SECONDS:
        runs.append(run_timed(command, timeout))
    return runs[0][0], min(seconds for _, seconds in runs)


def compare(program: Path, name: str, problem: Problem, planted: object) -> Row:
    is_minrank = problem["code"]["family"] == "linear"
    names, equations = (minrank_system if is_minrank else support_system)(problem)
    with tempfile.TemporaryDirectory() as folder:
        ours, for_msolve, for_singular = (Path(folder, file) for file in "abc")
        ours.write_text(json.dumps(problem))
        for_msolve.write_text(f"{','.join(names)}\n{problem['q']}\n" + ",\n".join(equations) + "\n")
        for_singular.write_text(f"ring r = {problem['q']}, ({','.join(names)}), dp;\n"
                                f"ideal i = {','.join(equations)};\nvdim(std(i)); quit;")
        answer, seconds = best_of([str(program), "decode", str(ours), "--json", "--threads=1"], 600)
        solved, msolve = best_of([*msolve_command(), "-t", "1", "-f", str(for_msolve)], 600)
        count, singular = best_of(["Singular", "-q", "--no-rc", str(for_singular)], 2 * msolve + 2)
    words = [word["matrix"] for word in json.loads(answer or "")["codewords"]]
    agrees = (words == [planted] and (solved or "").startswith("[0,")
              and (count is None or int(count) == 1))
    if count is not None and singular < msolve:
        return Row(name, seconds, singular, "Singular", TARGET, agrees, f"msolve {msolve:.3g} s")
    return Row(name, seconds, msolve, "msolve", TARGET, agrees,
               f"Singular {'over ' if count is None else ''}{singular:.3g} s")


def algebraic(program: Path, _release: Path, seed: int) -> list[Row]:
    rows = []
    for case in json.loads((TOP / "tests/vectors/algebraic.json").read_text())[:3]:
        problem, planted = case["problem"], case["must_contain"][0]
        if seed:
            problem = transmit(program, problem, problem["e"], seed)
            planted = problem["channel"]["sent"]
        rows.append(compare(program, f"`{case['name']}`", problem, planted))
    return rows


ROWS: dict[str, Callable[[Path, Path, int], list[Row]]] = {"algebraic": algebraic}
