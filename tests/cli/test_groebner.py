# SPDX-License-Identifier: GPL-3.0-or-later
"""`solve` over fields that are too large to try every point: against known counts, and Singular."""

import random
import shutil
import subprocess
import unittest

import tap
import textbook
from program import PATIENCE, answer
from textbook import System, dense

FIELDS = (101, 251, 32003, 65521, 536870909, 81, 256, 625, 4096)
LARGEST = 2**31 - 1


def solve(system, *options):
    return answer("solve", "--q", str(system.q), "--integers", "residues", "--system", "-",
                  "--unknowns", ",".join(system.unknowns), *options, text=system.text)


def count(q, *polynomials):
    return int(solve(System("", q, list(polynomials)))["count"])


def finite_kinds(q, chance):
    def linear():
        return f"({dense(q, 3, 1, chance)})"

    def quadric():
        return f"({dense(q, 3, 2, chance)})"

    yield "dense", [quadric() for _ in range(3)]
    yield "cubics", [dense(q, 3, 3, chance) for _ in range(3)]
    yield "multiple roots", [f"{linear()}^2*{linear()}" for _ in range(3)]
    yield "all roots in the field", [f"{linear()}*{linear()}" for _ in range(3)]
    yield "equal coordinates", ["u2^2-1", "u1^3-u1", f"u0^2+u1*{linear()}"]
    yield "roots outside the field", [f"{linear()}*({linear()}^2-{textbook.element(q, chance)})"
                                      for _ in range(3)]
    yield "no solution", [quadric() for _ in range(4)]
    yield "homogeneous", ["u0^2+u1*u2", "u1^2+u0*u2", "u2^3+u0*u1*u2+u0^3"]
    yield "planted", textbook.quadrics(q, 5, 7, chance.random()).polynomials


def curves(q, chance):
    plane, first, second = (f"({dense(q, 3, degree, chance)})" for degree in (1, 2, 2))
    yield "curve", [first, second]
    yield "double curve", [f"{first}^2", second, f"{first}^2*{plane}"]
    yield "curve and points", [f"{plane}*{first}", f"{plane}*(u0^2-u1)", second]
    yield "cone", ["u0^3+u1^3+u2^3+2*u0*u1*u2"]


def singular(scripts):
    script = "".join(text.replace("quit;", "kill r, bits, i, j;") for text in scripts)
    return subprocess.run(["Singular", "-q", "--no-rc"], input=script, capture_output=True,
                          text=True, timeout=PATIENCE, check=True).stdout.split()


class Known(unittest.TestCase):
    def test_textbook(self):
        for system, expected in textbook.samples():
            with self.subTest(system.name):
                self.assertEqual(int(solve(system)["count"]), expected)

    def test_counts_that_no_branch_could_finish(self):
        q = LARGEST
        for polynomials, expected in [
            (["u0*u1*u2"], q**3 - (q - 1)**3),
            (["u0*u1*u2-1"], (q - 1)**2),
            (["u1-u0^2", "u2-u0^3", "u1^2-u0*u2"], q),
            (["(u0+u1+u2-5)^3"], q**2),
            (["(u0-500000000)^2+(u1-7)^2"], 1),
            (["u0^2+u1^2-1", "u2^2+u3^2-1"], (q + 1)**2),
            (["u0^3-u1^3", "u1^2-u2^2"], 1 + 6 * (q - 1)),
            (textbook.cyclic(q, 4).polynomials, 2 * (q - 1)),
        ]:
            with self.subTest(polynomials):
                self.assertEqual(count(q, *polynomials), expected)

    def test_auxiliary_unknowns_that_stay_free(self):
        system = System("", LARGEST, ["u0^3-8", "u0*u1^2+u2^2+u0^2*u1*u2-1"])
        self.assertEqual(solve(system, "--auxiliary", "u1,u2")["count"], "3")
        system = System("", LARGEST, ["u0^3+u1^2+u2^2-9", "u1^2+u2^2-1"])
        self.assertEqual(solve(system, "--auxiliary", "u1,u2")["count"], "3")


@unittest.skipUnless(shutil.which("Singular"), "Singular is not installed")
class AgainstSingular(unittest.TestCase):
    def test_finitely_many(self):
        systems = [System(f"{kind}, q = {q}", q, polynomials)
                   for q in FIELDS for kind, polynomials in finite_kinds(q, random.Random(q))]
        counts = singular(map(textbook.singular_script, systems))
        for system, expected in zip(systems, counts, strict=True):
            with self.subTest(system.name):
                self.assertEqual(solve(system)["count"], expected)

    def test_curves(self):
        """Singular counts each slice u2 = c."""
        for q in 53, 67:
            for kind, polynomials in curves(q, random.Random(q)):
                slices = [System("", q, [*polynomials, f"u2-{value}"]) for value in range(q)]
                expected = sum(map(int, singular(map(textbook.singular_script, slices))))
                with self.subTest(kind, q=q):
                    self.assertEqual(count(q, *polynomials), expected)


if __name__ == "__main__":
    tap.main()
