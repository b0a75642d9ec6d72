"""The systems that every export is tried on, each with its number of solutions."""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

TOP = Path(__file__).resolve().parents[2]
PLUECKER = os.environ.get("PLUECKER", str(TOP / "build/app/cli/pluecker"))
PATIENCE_SECONDS = 600

Problem = dict[str, Any]

# Each line would change the count, or break the script, if some program took it for code.
AWKWARD_TEXT = "\n".join([
    'print(77); quit; exit(3) "unclosed',
    "*/ -* /* ''' \"\"\" ends in a backslash \\",
    "ind 1 0",
    "p cnf 1 1\r1 0\r-1 0\u2028print(78)\x0cprint(79)\x85print(80)",
    "coding: utf-16",
    "\\end{document} \\input{missing} 100% $x_1^2$ #1 {a & b} ~ ^^M ?` <<",
    "Plücker δ ℓ x₁₂ 格 😀 \x1b[31m \u202e",
    "long" * 6000 + ";print(81);",
])


def pluecker(problem: Problem, *arguments: str) -> str:
    return subprocess.run([PLUECKER, arguments[0], "-", *arguments[1:]], input=json.dumps(problem),
                          stdout=subprocess.PIPE, text=True, check=True,
                          timeout=PATIENCE_SECONDS).stdout


@dataclass
class System:
    name: str
    problem: Problem
    known_count: Optional[int] = None

    def export(self, format_name: str) -> str:
        return pluecker(self.problem, "equations", "--format", format_name)

    def count(self) -> int:
        """From the vectors or the definitions where they tell, and else by our own solver."""
        if self.known_count is not None:
            return self.known_count
        return int(json.loads(pluecker(self.problem, "solve", "--json"))["count"])

    def varied(self, name: str, known_count: Optional[int], **choices: Any) -> "System":
        system = {**self.problem.get("system", {}), **choices}
        return System(f"{self.name}_{name}", {**self.problem, "system": system}, known_count)

    def in_both_forms(self) -> list["System"]:
        return [self.varied(form, self.known_count, form=form) for form in ("full", "reduced")]


def vector(file_name: str, name: str) -> System:
    cases = json.loads((TOP / "tests/vectors" / file_name).read_text())
    case = next(case for case in cases if case["name"] == name)
    return System(name.replace("-", "_"), case["problem"], int(case["count"]))


def small(name: str, count: Optional[int], q: int, received: list[list[int]],
          **rest: Any) -> System:
    problem = {"format": 1, "q": q, "n": len(received[0]), "k": 2, "delta": 2, "received": received}
    return System(name, {**problem, **rest}, count)


def own(name: str, count: int, q: int, given: str, **choices: Any) -> System:
    return small(name, count, q, [[1, 0, 0, 0]], e=1,
                 system={"given": given, "unknowns": "free", **choices})


def projections() -> list[System]:
    return [own("squares", 3, 5, "b - t^2", auxiliary="t"),
            own("cubes", 1 + 18 // 3, 19, "b - t^3\nc - 2*b", auxiliary="t"),
            own("units", 3, 4, "b - t", auxiliary="t", added=["t != 0"]),
            own("products", 4 + 1, 2, "b - s*t\nc - t*u\nd - s*u", auxiliary="s,t,u"),
            own("all_auxiliary", 1, 3, "s - t", auxiliary="*")]


def unchanged_systems() -> list[System]:
    union = {"family": "union"}
    middle = [[0, 0, 1, 0, 0, 0], [0, 0, 0, 0, 1, 1]]
    return [
        vector("worked-examples.json", "first"),
        vector("worked-examples.json", "second"),
        vector("same-dimension.json", "q2-n6-k3-d2-e1"),
        vector("same-dimension.json", "q3-n4-k2-d2-e1"),
        vector("same-dimension.json", "q3-n6-k3-d2-e1-singular-left-block"),
        vector("same-dimension.json", "q4-n6-k3-d3-e2"),
        vector("same-dimension.json", "q9-n4-k2-d2-e1"),
        vector("same-dimension.json", "q9-n4-k2-d2-e2"),
        vector("other-dimensions.json", "q2-n6-k3-d2-lost2-added1"),
        small("q9_own_modulus", None, 9, [[1, 0, 3, 7], [0, 1, 5, 5]], e=1,
              field_modulus=[1, 0, 1]),
        small("two_digit_indices", None, 2,
              [[1, 0, 1, 1, 0, 0, 1, 0, 1, 1], [0, 1, 0, 1, 1, 0, 0, 0, 1, 0]], e=1),
        small("received_too_small", 0, 2, [[1, 0, 0, 0]], radius=0),
        small("whole_union", 21, 2, middle, e=2, code=union),
        small("union_in_part", None, 2, middle, e=1, code=union),
        small("union_odd", None, 3, [[1, 0, 2, 0, 0, 1], [0, 0, 0, 0, 1, 2]], e=1, code=union),
        small("union_last_alone", 1, 2, [[0, 0, 0, 0, 1, 0], [0, 0, 0, 0, 0, 1]], e=0,
              code=union),
        small("union_all_ruled_out", 0, 2, [[1, 0, 0, 0, 0, 0]], radius=0, code=union),
    ]


def changed_systems() -> list[System]:
    second = vector("worked-examples.json", "second")
    odd = vector("same-dimension.json", "q3-n4-k2-d2-e1")
    nine = vector("same-dimension.json", "q9-n4-k2-d2-e1")
    shuffle = System("shuffle", json.loads(
        (TOP / "tests/vectors/shuffle-counterexample.plucker").read_text()))
    everything = ["normalisation", "parity", "ball", "relation"]
    union = small("union", None, 2, [[1, 0, 0, 0, 0, 0], [0, 1, 0, 0, 0, 0]], e=0,
                  code={"family": "union"})
    return [
        shuffle.varied("plucker", 7, relations="plucker"),
        shuffle.varied("shuffle", 2048, relations="shuffle"),
        shuffle.varied("no_relations", 4096, without=["relation"]),
        odd.varied("plucker", 4, relations="plucker"),
        odd.varied("shuffle", 4, relations="shuffle"),
        second.varied("no_equation", 64, without=everything),
        second.varied("no_equation_reduced", 16, without=everything, form="reduced"),
        second.varied("contradiction", 0, added=["1 = 0"]),
        second.varied("trivial", 3, added=["0 = 0", "x13^2 = x13"]),
        *second.varied("one_off", None, off=[{"kind": "parity", "number": 2}]).in_both_forms(),
        *second.varied("added", 1, added=["x13*x24*x34 + x14 = 1", "x24 = 0"]).in_both_forms(),
        *odd.varied("added", None, without=["ball"], added=["x13^2 - x34 = 2"]).in_both_forms(),
        *nine.varied("added", None, without=["ball"], added=["x13^2 = a*x14"]).in_both_forms(),
        *union.varied("no_ball", 21, without=["ball"]).in_both_forms(),
        second.varied("inequation", 2, added=["x24 != 0"]),
        *odd.varied("inequation", None, added=["x13 != 1", "x13*x24 != x14"]).in_both_forms(),
        *nine.varied("inequation", None, added=["x13 != a"]).in_both_forms(),
        System("union_inequation", {**union.problem, "q": 3, "system": {
            "without": ["ball"], "added": ["x34 != 1"]}}),
        own("own_inequation", 5 * 4, 5, "b + c + d", added=["b != 3"]),
        System("awkward_text", {**second.problem, "title": AWKWARD_TEXT,
                                "comment": AWKWARD_TEXT}, 3),
    ]


def small_systems() -> list[System]:
    """With small fields, and few enough solutions to list."""
    return [form for system in unchanged_systems()
            for form in system.in_both_forms()] + changed_systems()


def large_systems() -> list[System]:
    """With a large field or a large count."""
    near = [[1, 0, 0, 5, 7, 11], [0, 1, 0, 10, 14, 22], [0, 0, 1, 0, 0, 0]]
    systems = [small("q17", None, 17, [[1, 0, 3, 7], [0, 1, 5, 5]], e=1),
               small("q256", 1, 256, near, e=1, k=3, delta=3),
               small("q65521", 1, 65521, near, e=1, k=3, delta=3),
               small("largest_prime", 1, 2**31 - 1, near, e=1, k=3, delta=3),
               small("large_prime_none", 0, 65521, near, e=0, k=3, delta=3)]
    wide = small("wide", None, 2, [[1] + [0] * 12], e=1)
    line = small("q65521_whole_code", None, 65521, [[1, 0, 0, 0]], e=2)
    return [*[form for system in systems for form in system.in_both_forms()],
            wide.varied("beyond_64_bits", 2**77, without=["parity", "ball", "relation"]),
            line.varied("reduced", 65521**2, form="reduced")]
