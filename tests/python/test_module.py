# SPDX-License-Identifier: GPL-3.0-or-later
"""The Python module, against the reference vectors and the manual."""

import doctest
import json
import os
import pickle
import random
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import numpy
import pluecker
import tap
from homework import student_copy

TESTS = Path(__file__).resolve().parents[1]
SECOND = dict(q=2, n=4, k=2, delta=2, e=1, received=[[1, 0, 0, 1], [0, 1, 1, 1]])
LARGE = dict(q=2, n=40, k=20, delta=2, e=9, received=numpy.eye(20, 40, 3, dtype=int))


class GaloisArray(numpy.ndarray):
    """What the module reads of an array of galois, which Debian does not have."""

    order, degree, irreducible_poly = 9, 2, SimpleNamespace(coeffs=[1, 0, 1])


class GaloisPolynomial:
    __module__ = "galois._polys._poly"
    field = GaloisArray

    def __init__(self, *coefficients):
        self.coeffs = numpy.array(coefficients).view(GaloisArray)


class Conversion(unittest.TestCase):
    def test_a_galois_polynomial_keeps_its_field(self):
        # With a² = −1, the roots of x² + 1 are ±a, and that of x + a is 2a: the numbers 3 and 6.
        for coefficients, roots in [((1, 0, 1), [[3], [6]]), ((1, 3), [[6]])]:
            for system in (GaloisPolynomial(*coefficients), [GaloisPolynomial(*coefficients)]):
                self.assertCountEqual([one.values for one in pluecker.solve(system).solutions],
                                      roots)
        code = {"modulus": GaloisPolynomial(1, 0, 4)}
        keys = pluecker.Problem(n=4, k=2, delta=2, code=code).to_dict()
        self.assertEqual((keys["field_modulus"], keys["code"]["modulus"]), ([1, 0, 1], [4, 0, 1]))
        for keys in ({"code": code}, {"received": [GaloisPolynomial(1, 0, 1, 1)], "q": 9},
                     {"field_modulus": GaloisPolynomial(1, 0, 1), "q": 9}):
            with self.subTest(keys), self.assertRaises(pluecker.InputError):
                pluecker.Problem(**{**SECOND, **keys})

    def test_whatever_cannot_be_converted_is_an_input_error(self):
        problem = pluecker.Problem(**SECOND)
        endless = []
        endless.append(endless)
        for odd in (object(), len, b"1 0", 0.5j, {(1,): 2}, [[object()]], endless, [None],
                    numpy.array([[numpy.nan] * 4]), numpy.ma.masked_equal([[1, 0, 0, 1]], 0)):
            for call in (lambda: pluecker.Problem(**{**SECOND, "received": odd}),
                         lambda: pluecker.Problem(**SECOND, code=odd),
                         lambda: problem.replace(received=odd), lambda: problem.check(odd),
                         lambda: pluecker.solve(odd, q=2), lambda: problem.solve(add=odd),
                         lambda: problem.solve(expect=odd), lambda: problem.decode(limit=odd),
                         lambda: problem.channel(sent=odd), lambda: pluecker.merge(odd)):
                with self.subTest(type(odd), line=call.__code__.co_firstlineno):
                    self.assertRaises(pluecker.InputError, call)
        self.assertRaises(pluecker.FileError, problem.check, TESTS / "no such file")

    def test_a_doubt_names_its_keyword(self):
        with self.assertRaisesRegex(pluecker.InputError, 'integers="residues"'):
            pluecker.solve(["2*u = 0"], q=4)
        self.assertEqual([pluecker.solve(["2*u = 0"], q=4, integers=integers).count
                          for integers in ("residues", "elements")], [4, 1])
        with self.assertRaisesRegex(pluecker.InputError, 'integers="residues"'):
            pluecker.Problem(**{**SECOND, "q": 4}, system={"given": "2*x12 = x13"}).solve()
        table = {**SECOND, "q": 5, "received": "0,1,2,3\n1,0,0,4\n"}
        with self.assertRaisesRegex(pluecker.InputError, 'header="yes"'):
            pluecker.Problem(**table)
        self.assertEqual([len(pluecker.Problem(**table, header=header).to_dict()["received"])
                          for header in (True, "no")], [1, 2])
        with self.assertRaisesRegex(pluecker.InputError, 'unknowns="uv,x" or unknowns="u,v,x"'):
            pluecker.solve(["x = 1", "uv"], q=5)

    def test_text_made_from_objects_is_never_in_doubt(self):
        problem = pluecker.Problem(**{**SECOND, "q": 13})
        for rows in ([[0, 1, 2, 3], [1, 0, 0, 4]], [[1, 2, 3, 4], [10, 11, 10, 11]]):
            self.assertEqual(json.loads(problem.matrix("lists", received=numpy.array(rows))), rows)
        self.assertEqual(pluecker.solve([2], q=4, unknowns="free").count, 1)


class Loop(unittest.TestCase):
    def test_the_quick_way_gives_what_the_command_gives(self):
        chance = random.Random(1)
        for keys in (SECOND, {**SECOND, "q": 9}, {**SECOND, "n": 6, "received": None,
                                                  "code": {"family": "multilevel"}}):
            base = pluecker.Problem(**keys).channel()
            for kind in (list, numpy.array, tuple) * 4:
                rows = [[chance.randrange(keys["q"]) for _ in range(keys["n"])]
                        for _ in range(chance.randint(1, 3))]
                problem = base.replace(received=kind(rows))
                self.assertEqual(problem, base.replace(received=rows, title=None))
                self.assertEqual(pickle.loads(pickle.dumps(problem)), problem)
                for limit in (2, 100):
                    quick = problem.decode(limit=limit)
                    asked = problem.decode(limit=limit, force=True)
                    self.assertEqual((quick, quick.total, quick.complete, quick.engine),
                                     (asked, asked.total, asked.complete, asked.engine))
                    self.assertEqual(pickle.loads(pickle.dumps(quick)).report.distances,
                                     asked.report.distances)

    def test_the_quick_way_refuses_as_much(self):
        problem = pluecker.Problem(**SECOND)
        for rows in ([[1, 0, 0, 2]], [[1, 0, 0, -1]], [[1, 0, 0, 2**32]], [[1, 0, 0], [0] * 5],
                     numpy.array([[1, 0, 0, 2**32]]), numpy.eye(4, 2, dtype=int),
                     numpy.array([[1, 0, 0, 1]]).view(GaloisArray)):
            with self.subTest(rows), self.assertRaises(pluecker.InputError):
                problem.replace(received=rows)


class Commands(unittest.TestCase):
    def test_expect_and_auxiliary(self):
        system = ["u + v = 1", "u = t*t"]
        self.assertEqual(pluecker.solve(system, q=5, auxiliary=["t"]).count, 3)
        expected = pluecker.solve(system, q=5, expect={"u": 1, "v": numpy.int64(-1)}).expected
        self.assertEqual((expected.holds, expected.blame), (False, [[1]]))

    def test_solve_returns_what_it_knows(self):
        chance = random.Random(1)
        system = [" + ".join(f"u{chance.randrange(70)}*u{chance.randrange(70)}" for _ in range(99))
                  for _ in range(70)]
        for timeout in (1e-6, 0.1):
            self.assertTrue(pluecker.solve(system, q=2, timeout=timeout).partial)

    def test_sweeps_and_their_merging(self):
        problem = pluecker.Problem(**SECOND)
        runs = [problem.simulate(trials=20, errors=range(3), seed=seed) for seed in (1, 2)]
        self.assertEqual([(row.errors, row.trials, row.listed) for row in pluecker.merge(*runs)],
                         [(i, 40, runs[0][i].listed + runs[1][i].listed) for i in range(3)])
        self.assertEqual(pluecker.merge(runs[0][1], runs[1][1]).trials, 40)
        self.assertEqual(len(problem.simulate(trials=2, e=[1])), 1)
        self.assertEqual(len(problem.simulate("csv", trials=2, e="0..2").splitlines()), 4)
        self.assertEqual(len(pluecker.Problem(q=2, n=6, k=3, delta=2, e=1)
                             .channel(worst=True).decode()), 7)

    def test_mark(self):
        problem = pluecker.Problem(**SECOND)
        sheet = problem.exercises("assignment", count=3)
        copy = student_copy(json.loads(sheet), json.loads(problem.exercises(count=3).to_json()),
                            "s1", {0, 2}, random.Random(1))
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "own.json").write_text(sheet)
        (folder / "s1.json").write_text(json.dumps(copy))
        for inputs in [(sheet, [copy]), (folder / "own.json", folder), (sheet, folder / "s1.json")]:
            [marked] = pluecker.mark(*inputs).sheets
            self.assertEqual((marked.student, marked.score, marked.of), ("s1", 2, 3))
        self.assertIn("s1,2,3", pluecker.mark(sheet, copy, format="csv"))


class Module(unittest.TestCase):
    def test_reference_vectors(self):
        for name in ("worked-examples", "same-dimension", "other-dimensions", "other-codes",
                     "explicit-codes"):
            for case in json.loads((TESTS / "vectors" / f"{name}.json").read_text()):
                with self.subTest(case["name"]):
                    words = pluecker.Problem(**case["problem"]).decode()
                    self.assertEqual(words.total, int(case["count"]))
                    self.assertEqual([{"distance": word.distance, "matrix": word.matrix}
                                      for word in words], case["codewords"])

    def test_check(self):
        folder = TESTS / "printouts"
        problem = pluecker.Problem.load(folder / "singular-sign-q3-52.plucker")
        verdict = problem.check(folder / "singular-sign-q3-52.txt")
        self.assertEqual((verdict.equations, verdict.count, verdict.list, verdict.missing,
                          verdict.spurious, verdict.false, verdict.causes[0], verdict.same),
                         (22, 1, 4, 4, 1, [2, 3, 4], "sign", False))
        self.assertTrue(problem.check(verdict.corrected).same)
        self.assertTrue(problem.check(problem.equations("macaulay2")).same)
        self.assertIn("pmatrix", verdict._repr_html_())

    def test_arrays_keep_their_field(self):
        rows = [[1, 0, 3, 4], [0, 1, 5, 7]]
        sizes = dict(k=2, delta=2, e=1)
        typed = pluecker.Problem(received=numpy.array(rows).view(GaloisArray), **sizes)
        self.assertEqual(typed, pluecker.Problem(q=9, n=4, field_modulus=[1, 0, 1], received=rows,
                                                 **sizes))
        self.assertNotEqual(typed.decode(),
                            pluecker.Problem(q=9, received=numpy.array(rows), **sizes).decode())
        for clash in ({"q": 3}, {"field_modulus": [2, 2, 1]}):
            with self.assertRaises(pluecker.InputError):
                pluecker.Problem(received=numpy.array(rows).view(GaloisArray), **sizes, **clash)

    def test_errors_are_exceptions(self):
        for change, cause in [({"q": 6}, "6"), ({"received": [[0.5, 0, 0, 0]]}, "0.5"),
                              ({"radios": 2}, "radios"), ({"received": {1}}, "set")]:
            with self.subTest(change), self.assertRaisesRegex(ValueError, cause):
                pluecker.Problem(**{**SECOND, **change})
        with self.assertRaisesRegex(pluecker.InputError, "radius"):
            pluecker.Problem(**{**SECOND, "e": None}).decode()
        with self.assertRaises(pluecker.LimitError):
            pluecker.Problem(**LARGE).decode(engine="exhaustive")
        with self.assertRaises(OSError):
            pluecker.Problem.load(TESTS / "no such file")

    def test_every_command(self):
        problem = pluecker.Problem(**SECOND)
        self.assertEqual(problem.coordinates().values, [1, 1, 1, 0, 1, 1])
        self.assertEqual(len(problem.equations().equations), 5)
        self.assertEqual(problem.solve(without="ball").spurious, 1)
        self.assertEqual(sum(row.count for row in problem.spectrum().distances), 4)
        self.assertEqual(problem.simulate(trials=5, erasures=1, errors=1).listed, 5)
        self.assertEqual(problem.code(hull=True).hull.subspaces, 5)
        self.assertEqual(problem.channel(seed=3).decode()[0].distance, 0)
        self.assertEqual(len(problem.exercises(count=2, seed=1).exercises), 2)
        self.assertEqual(problem.matrix("csv").split(), ["1,0,0,1", "0,1,1,1"])
        self.assertEqual(pluecker.solve(["u*v = 1"], q=7).count, 6)
        self.assertEqual(pluecker.Problem(q=256, n=300, k=10, delta=2).code().size, 256**(290 * 9))

    def test_shows_as_mathematics(self):
        problem = pluecker.Problem(**SECOND)
        for shown in (problem, problem.decode(), problem.decode()[0]):
            self.assertIn(r"\begin{pmatrix} 1 & 0 & 0 & 1 \\", shown._repr_latex_())

    def test_interrupt_stops_a_search_while_other_threads_run(self):
        problem = pluecker.Problem(q=2, n=16, k=8, delta=2, e=4, received=numpy.eye(8, 16, 3))
        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, previous)
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        with self.assertRaises(KeyboardInterrupt):
            problem.decode(engine="exhaustive", force=True, threads=1)
        with self.assertRaises(TimeoutError):
            problem.decode(engine="exhaustive", timeout=0.05, threads=1)

    def test_opens_in_the_window(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        program = folder / "pluecker-lab"
        program.write_text(f'#!/bin/sh\n/bin/mv "$1" {folder}/opened\n')
        program.chmod(0o755)
        problem = pluecker.Problem(**SECOND)
        with mock.patch.dict(os.environ, PATH=str(folder)), \
                mock.patch.object(tempfile, "tempdir", str(folder)):
            self.assertEqual(problem.open().wait(), 0)
        self.assertEqual(pluecker.Problem.load(folder / "opened").decode(), problem.decode())

    def test_needs_no_other_package(self):
        script = "import pluecker, sys; print({'numpy', 'galois', 'sage'} & set(sys.modules))"
        self.assertEqual(subprocess.check_output([sys.executable, "-BS", "-c", script]), b"set()\n")

    def test_examples_of_the_manual(self):
        page = (TESTS.parent / "docs/python.md").read_text().replace("```", "\n")
        examples = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
        report = []
        result = doctest.DocTestRunner().run(examples, out=report.append)
        self.assertEqual(result.failed, 0, "".join(report))
        self.assertGreater(result.attempted, 5)


if __name__ == "__main__":
    tap.main()
