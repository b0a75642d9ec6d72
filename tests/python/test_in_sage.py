# SPDX-License-Identifier: GPL-3.0-or-later
"""What test_sage.py runs inside Sage. Sage's own arithmetic judges the results."""

import contextlib
import json
import pickle
import re
import tempfile
import unittest
from pathlib import Path

import sympy
from sage.all import (GF, QQ, ZZ, BooleanPolynomialRing, LaurentPolynomialRing, PolynomialRing,
                      Zmod, codes, matrix, preparse, set_random_seed, singular, var, vector)
from sage.rings.ideal import Ideal_generic

import pluecker

MANUAL = Path(__file__).resolve().parents[2] / "docs/python.md"
F9 = GF(9, "w", modulus=[1, 0, 1])
SECOND = pluecker.Problem(q=2, n=4, k=2, delta=2, e=1, received=[[1, 0, 0, 1], [0, 1, 1, 1]])


class Codes(unittest.TestCase):
    def test_gabidulin_codes_with_their_own_points_and_modulus(self):
        set_random_seed(1)
        odd, five = GF(27, "t", modulus=[2, 2, 0, 1]), GF(32, "t")
        t = odd.gen()
        for code in (codes.GabidulinCode(GF(27), 3, 1), codes.GabidulinCode(GF(16), 3, 2),
                     codes.GabidulinCode(odd, 2, 1, evaluation_points=[t + 1, t**2]),
                     codes.GabidulinCode(GF(64), 3, 1, GF(4)),
                     codes.GabidulinCode(GF(81), 2, 1, GF(9)),
                     codes.GabidulinCode(five, 3, 2, GF(2), five.frobenius_endomorphism(2)),
                     codes.LinearRankMetricCode(matrix(odd, [[1, t, t + 2]]), GF(3))):
            words = [message * code.generator_matrix()
                     for message in code.base_field()**code.dimension()]
            problem = pluecker.Problem(code=code, e=1, received=words[1])
            for received in (words[-1], code.ambient_space().random_element()):
                with self.subTest(code):
                    found = pickle.loads(pickle.dumps(problem)).replace(received=received).decode()
                    distances = [(code.rank_distance_between_vectors(word, received), word)
                                 for word in words]
                    self.assertCountEqual([(one.distance, one.to_vector()) for one in found],
                                          [(2 * far, word) for far, word in distances if far <= 1])
            self.assertEqual(problem.channel(sent=words[2]).replace(e=0).decode().to_vectors(),
                             [words[2]])

    def test_matrices_and_points(self):
        w = F9.gen()
        received = matrix(F9, [[1, 0, w, w + 1], [0, 1, 2 * w, 2]])
        problem = pluecker.Problem(k=2, delta=2, e=1, received=received)
        self.assertEqual((problem.to_dict()["field_modulus"], problem.to_sage()),
                         ([1, 0, 1], received))
        self.assertEqual(problem.decode(), problem.replace(received=received.row_space()).decode())
        for word in problem.decode():
            self.assertIs(word.to_sage().base_ring(), F9)
            self.assertEqual(2 * word.to_sage().stack(received).rank() - 4, word.distance)
        t = GF(8, "t", modulus=[1, 0, 1, 1]).gen()
        code = pluecker.Problem(n=6, k=3, delta=2, code={"points": [1, t, t**2]}).to_dict()["code"]
        self.assertEqual((code["modulus"], code["points"]),
                         ([1, 0, 1, 1], [[1, 0, 0], [0, 1, 0], [0, 0, 1]]))
        large = GF(2**16, "b")
        rows = matrix(large, [[1, 0, large.gen()**9, 1]])
        self.assertEqual(pluecker.Problem(k=2, delta=1, received=rows).to_sage(), rows)

    def test_refusals(self):
        code = codes.GabidulinCode(GF(27), 3, 1)
        word = code.random_element()
        for keys in ({"code": code, "received": vector(GF(81), [GF(81).gen()] * 3)},
                     {"code": code, "received": word[:2]}, {"code": code, "q": 9},
                     {"code": codes.HammingCode(GF(2), 3)}, {"code": GF(3)},
                     {"q": 3, "n": 6, "k": 3, "delta": 3, "received": word},
                     {"k": 1, "delta": 1, "received": matrix(Zmod(9), [[1, 3]])},
                     {"k": 1, "delta": 1, "received": matrix(GF(3)["x"], [[1, 2]])},
                     {"q": 3, "k": 1, "delta": 1, "received": matrix(QQ, [[1, QQ(1) / 2]])},
                     {"q": 2, "n": 4, "k": 2, "delta": 2,
                      "code": {"modulus": GF(3)["x"]([1, 1, 1])}}):
            with self.subTest(keys), self.assertRaises(pluecker.InputError):
                pluecker.Problem(**keys)


def zeros(ring, polynomials):
    return sum(all(f(*point) == 0 for f in polynomials)
               for point in ring.base_ring()**ring.ngens())


class Systems(unittest.TestCase):
    def test_random_systems_in_rings_and_quotients(self):
        set_random_seed(1)
        for field in (GF(2), GF(5), F9, GF(4, "a", repr="int"), GF(8, "R", modulus=[1, 0, 1, 1])):
            ring = PolynomialRing(field, ["F", "u", "idle"])
            for _ in range(4):
                f, g = (ring.random_element(3, 4).subs(idle=1) * ring.gen(i) for i in (0, 1))
                quotient = ring.quotient(ring.ideal(g))
                for system, relations in [(f, []), (ring.ideal(f), []), (quotient(f), [g]),
                                          ([quotient(f)], [g]), (quotient.ideal(quotient(f)), [g])]:
                    with self.subTest(system):
                        self.assertEqual(pluecker.solve(system).count, zeros(ring, [f, *relations]))

    def test_other_kinds_of_polynomial(self):
        boolean = BooleanPolynomialRing(names=["u", "v", "w"])
        u, v, w = boolean.gens()
        x = GF(5)["x"].gen()
        y = x.parent()["y"].gen()
        s, t = PolynomialRing(QQ, ["s", "t"]).gens()
        a, b = sympy.symbols("a b")
        c = var("c")
        for system, q, count in [
            (u * v + u + 1, None, 2), ((u * v).lm(), None, 6), (boolean.ideal([u + v]), None, 4),
            (x**2 - 1, None, 2), (x.parent().quotient(x**2 - x).gen() * 0, None, 2),
            (x * y - 1, None, 4), ([x, 0], None, 1), (s / 2 - t, 5, 5), (2 * s, 4, 16),
            ([c**2 == 4], 5, 2), ([sympy.Eq(2 * a, b), b**2 - 1], 4, 0), (a * b - 3, 4, 3),
            (sympy.Poly(a**2 - 1, a, b, modulus=7), None, 14), ([sympy.Ne(a, 1)], 5, 4),
            (sympy.Matrix([a - 1, b]), 3, 1), ([sympy.Symbol("y[1]") * 3 - a], 4, 4),
            (sympy.Symbol("α")**2 + sympy.Symbol("uv"), 4, 4),
        ]:
            with self.subTest(system):
                self.assertEqual(pluecker.solve(system, q).count, count)
        for system, q in [(x.parent(), None), (1 / x, None), (s / 5, 5), (s, None), (x, 7),
                          ([x, GF(3)["x"].gen()], None), (Zmod(9)["x"].gen(), None), ([x == 1], 5),
                          (LaurentPolynomialRing(GF(5), "z").gen(), None), (c < 1, 5), (1 / c, 5),
                          (sympy.sin(a), 5), (1 / a, 5), (a / 2.0, 5), (GF(5), None),
                          (ZZ["x"].gen() * 0.5, 5), ([a, "b = 1"], 5),
                          (a - sympy.Symbol("a", real=True), 5)]:
            with self.subTest(system), self.assertRaises(pluecker.InputError):
                pluecker.solve(system, q)

    def test_options_take_sages_objects(self):
        ring = PolynomialRing(F9, ["a", "v"])
        a, v = ring.gens()
        system = [a * v - F9.gen()]
        self.assertEqual(pluecker.solve(system, auxiliary=[v]).count, 8)
        for value, holds in [(F9.gen(), True), (F9.gen() + 1, False)]:
            self.assertEqual(pluecker.solve(system, expect={a: value, v: 1}).expected.holds, holds)
        with self.assertRaises(pluecker.InputError):
            pluecker.solve(system, expect={a: GF(9).gen()})
        x13 = SECOND.equations().ring()("x13")
        self.assertEqual(SECOND.solve(add=x13 + 1).count, SECOND.solve(add="x13 = 1").count)

    def test_equations_are_an_ideal(self):
        union = pluecker.Problem(q=2, n=5, k=2, delta=2, e=1, code={"family": "multilevel"},
                                 received=[[1, 0, 1, 0, 0], [0, 0, 0, 1, 0]])
        nine = pluecker.Problem(k=2, delta=2, e=1,
                                received=matrix(F9, [[1, 0, F9.gen(), 1], [0, 1, 2, 2]]))
        for problem in (SECOND, nine, union):
            ideal = problem.equations().to_sage() if problem is union else problem.equations()
            self.assertIsInstance(ideal, Ideal_generic)
            self.assertCountEqual(
                [[point[x] for x in ideal.ring().gens()] for point in ideal.variety()],
                [word.minors(2) for word in problem.decode().to_sage()])
            self.assertTrue(problem.check(ideal).same)
        self.assertEqual(len(SECOND.equations(form="reduced").variety()), 3)

        ideal = SECOND.equations()
        ring, plain = ideal.ring(), ideal.to_sage()
        self.assertTrue(ideal == plain == ring.ideal(ideal) == ideal + plain == ideal.radical()
                        == pickle.loads(pickle.dumps(ideal)))
        self.assertTrue(ring("x12 + 1") in ideal and ring.quotient(ideal)("x12") == 1)
        self.assertEqual(singular(ideal).std().vdim(), 3)
        self.assertEqual((ideal.q, ideal["n"], len(ideal.equations), dict(ideal)["exact"]),
                         (2, 4, 5, True))
        self.assertEqual(SECOND.check(ideal.gens()[1:]).causes, ["normalisation"])

    def test_examples_of_the_manual(self):
        names = {}
        exec("from sage.all import *", names)
        examples = re.findall(r"```python\n(.*?)```", MANUAL.read_text(), re.S)
        self.assertGreater(len(examples), 1)
        for example in examples:
            exec(preparse(example), names)

    def test_the_notebook(self):
        names = {}
        exec("from sage.all import *", names)
        folder = self.enterContext(tempfile.TemporaryDirectory())
        self.enterContext(contextlib.chdir(folder))
        for cell in json.loads(MANUAL.with_name("sweep.ipynb").read_text())["cells"]:
            if cell["cell_type"] == "code":
                exec(preparse("".join(cell["source"])), names)
        rates = [row.failure_rate for row in names["sweep"]]
        self.assertTrue(rates[0] == 0 < rates[3] < rates[-1] == 1, rates)
        self.assertEqual(Path("sweep.pdf").read_bytes()[:4], b"%PDF")


if __name__ == "__main__":
    unittest.main()
