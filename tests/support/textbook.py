# SPDX-License-Identifier: GPL-3.0-or-later
"""Seeded polynomial systems of the usual kinds, and the same for Singular and msolve.

A system is its field's order and its polynomials as text, in u0, u1, … and the generator a.
"""

import json
import random
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations_with_replacement
from pathlib import Path

VECTORS = Path(__file__).resolve().parents[1] / "vectors/textbook.json"

# Conway's polynomials, which are the program's default.
MODULI = {4: "a^2+a+1", 9: "a^2+2*a+2", 16: "a^4+a+1", 81: "a^4+2*a^3+2",
          256: "a^8+a^4+a^3+a^2+1", 625: "a^4+4*a^2+4*a+2", 4096: "a^12+a^7+a^6+a^5+a^3+a+1"}


@dataclass
class System:
    name: str
    q: int
    polynomials: list[str]

    @property
    def text(self) -> str:
        return "\n".join(self.polynomials) + "\n"

    @property
    def unknowns(self) -> list[str]:
        return sorted(set(re.findall(r"u\d+", self.text)), key=lambda name: int(name[1:]))


def characteristic(q: int) -> int:
    return next(p for p in range(2, q + 1) if q % p == 0) if q in MODULI else q


def samples() -> list[tuple[System, int]]:
    """With their counts over F_q."""
    return [(System(case["name"], case["q"], case["text"].splitlines()), int(case["count"]))
            for case in json.loads(VECTORS.read_text())]


def element(q: int, generator: random.Random) -> str:
    return f"a^{generator.randrange(q - 1)}" if q in MODULI else str(generator.randrange(1, q))


def combination(q: int, monomials: Iterable[str], generator: random.Random) -> str:
    return "+".join(f"{element(q, generator)}*{monomial}".removesuffix("*")
                    for monomial in monomials if not monomial or generator.randrange(q))


def dense(q: int, unknowns: int, degree: int, generator: random.Random) -> str:
    names = [f"u{i}" for i in range(unknowns)]
    return combination(q, ("*".join(factors) for size in range(degree, -1, -1)
                           for factors in combinations_with_replacement(names, size)), generator)


def quadrics(q: int, unknowns: int, equations: int, seed: int) -> System:
    """Over a prime field they vanish at a random point, and over the others at (1, …, 1)."""
    generator = random.Random(seed)
    point = {f"u{i}": generator.randrange(q) for i in range(unknowns)}
    polynomials = []
    for _ in range(equations):
        terms = [term.split("*") for term in dense(q, unknowns, 2, generator).split("+")[:-1]]
        if q in MODULI:
            constant = f"{characteristic(q) - 1}*({'+'.join(term[0] for term in terms)})"
        else:
            constant = str(-sum(int(term[0]) * point[term[1]] * point.get("".join(term[2:]), 1)
                                for term in terms) % q)
        polynomials.append("+".join([*map("*".join, terms), constant]))
    return System(f"{equations} quadrics in {unknowns} unknowns, q = {q}", q, polynomials)


def katsura(q: int, size: int) -> System:
    """It has `size` + 1 unknowns, and 2^size solutions over the closure."""
    places = range(-size, size + 1)
    polynomials = ["u0+" + "+".join(f"2*u{i}" for i in range(1, size + 1)) + "-1"]
    for m in range(size):
        pairs = [(min(abs(i), abs(m - i)), max(abs(i), abs(m - i)))
                 for i in places if abs(m - i) <= size]
        polynomials.append("+".join(f"{pairs.count((i, j))}*u{i}*u{j}"
                                    for i, j in sorted(set(pairs))) + f"-u{m}")
    return System(f"Katsura {size}, q = {q}", q, polynomials)


def cyclic(q: int, size: int) -> System:
    polynomials = ["+".join("*".join(f"u{(i + j) % size}" for j in range(degree))
                            for i in range(size)) for degree in range(1, size)]
    polynomials.append("*".join(f"u{i}" for i in range(size)) + "-1")
    return System(f"cyclic {size}, q = {q}", q, polynomials)


def kipnis_shamir(q: int, side: int, rank: int, matrices: int, seed: int) -> System:
    """MinRank over a prime field, with a solution: (I | Y)·(M_0 + Σ u_i·M_i) = 0."""
    generator = random.Random(seed)

    def matrix(rows: int, columns: int) -> list[list[int]]:
        return [[generator.randrange(q) for _ in range(columns)] for _ in range(rows)]

    basis = [matrix(side, side) for _ in range(matrices)]
    left, right, point = matrix(side, rank), matrix(rank, side), matrix(1, matrices)[0]

    def entry(i: int, j: int, factor: str) -> str:
        constant = (sum(left[i][t] * right[t][j] for t in range(rank))
                    - sum(x * m[i][j] for x, m in zip(point, basis, strict=True)))
        terms = [f"{m[i][j]}*u{t}{factor}" for t, m in enumerate(basis) if m[i][j]]
        return "+".join([*terms, f"{constant % q}{factor}"])

    polynomials = [
        "+".join([entry(i, j, ""), *(entry(side - rank + t, j, f"*u{matrices + i * rank + t}")
                                     for t in range(rank))])
        for i in range(side - rank) for j in range(side)]
    return System(f"Kipnis–Shamir, {matrices} matrices {side} × {side}, rank {rank}, q = {q}", q,
                  polynomials)


def singular_script(system: System) -> str:
    """Prints the number of solutions over F_q. For large q the powers u^q are reduced by squaring,
    which stays short only where the solutions over the closure are finitely many."""
    q = system.q
    field = f"({characteristic(q)}, a)" if q in MODULI else str(q)
    return f"""
        ring r = {field}, ({",".join(system.unknowns)}), dp;
        {f"minpoly = {MODULI[q]};" if q in MODULI else ""}
        ideal basis = std(ideal({",".join(system.polynomials)}));
        intvec bits = {",".join(f"{q:b}")};
        int i, j; poly power;
        for (i = nvars(r); i >= 1; i--) {{
            power = 1;
            for (j = 1; j <= size(bits); j++) {{
                power = reduce(reduce(power^2, basis) * var(i)^bits[j], basis);
            }}
            basis = std(basis, power - var(i));
        }}
        print(vdim(basis)); quit;
    """


def msolve_input(system: System) -> str:
    polynomials = ",\n".join(system.polynomials).replace(" ", "")
    polynomials = re.sub(r"(u\d+)\*\1\b", r"\1^2", polynomials)
    # msolve misreads a term whose coefficient is 0.
    polynomials = re.sub(r"\+0\b[^+,]*", "", polynomials)
    return f"{','.join(system.unknowns)}\n{system.q}\n{polynomials}\n"
