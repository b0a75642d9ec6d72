# SPDX-License-Identifier: GPL-3.0-or-later
"""The Python module, against the reference vectors and the manual."""

import doctest
import json
import os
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

TESTS = Path(__file__).resolve().parents[1]
SECOND = dict(q=2, n=4, k=2, delta=2, e=1, received=[[1, 0, 0, 1], [0, 1, 1, 1]])
LARGE = dict(q=2, n=40, k=20, delta=2, e=9, received=numpy.eye(20, 40, 3, dtype=int))


class GaloisArray(numpy.ndarray):
    """What the module reads of an array of galois, which Debian does not have."""

    order, degree, irreducible_poly = 9, 2, SimpleNamespace(coeffs=[1, 0, 1])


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
