# SPDX-License-Identifier: GPL-3.0-or-later
"""The module inside real Sage."""

import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import tap

MANUAL = Path(__file__).resolve().parents[2] / "docs/python.md"

SCRIPT = """
import pluecker
for modulus in ([1, 0, 1], [2, 2, 1]):
    F.<w> = GF(9, modulus=modulus)
    R = matrix(F, [[1, 0, w, w + 1], [0, 1, 2*w, 2]])
    problem = pluecker.Problem(k=2, delta=2, e=1, received=R)
    assert problem.to_dict()["field_modulus"] == modulus and problem.to_sage() == R
    words = problem.decode()
    assert len(words) > 1 and words == problem.replace(received=R.row_space()).decode()
    for word in words:
        assert word.to_sage().base_ring() is F
        assert 2 * word.to_sage().stack(R).rank() - 4 == word.distance

    P = PolynomialRing(F, "p01, p02, p03, p12, p13, p23")
    x = dict(zip(map(tuple, Combinations(range(1, 5), 2)), P.gens()))
    element = lambda number: number % 3 + number // 3 * w
    system = [sum(element(term.coefficient) * prod(x[tuple(I)] for I in term.variables)
                  for term in equation.terms) for equation in problem.equations().equations]
    verdict = problem.check(P.ideal(system + [v^9 - v for v in P.gens()]))
    assert verdict.same and verdict.count == len(words) and verdict.field_equations
    assert problem.check(system[1:]).causes == ["normalisation"]
    assert pluecker.solve(system).count == len(words)

E.<t> = GF(8, modulus=[1, 0, 1, 1])
code = pluecker.Problem(q=2, n=6, k=3, delta=2, code={"points": [1, t, t^2]}).to_dict()["code"]
assert code["modulus"] == [1, 0, 1, 1] and code["points"] == [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
B.<u, v> = BooleanPolynomialRing()
assert pluecker.solve(B.ideal([u*v + u])).count == 3
"""


@unittest.skipUnless(shutil.which("sage"), "Sage is not installed")
class Sage(unittest.TestCase):
    def test_matrices_ideals_and_the_manual(self):
        [example] = re.findall(r"```python\n(.*?)```", MANUAL.read_text(), re.S)
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "script.sage").write_text(SCRIPT + example)
            result = subprocess.run(["sage", "script.sage"], cwd=folder, capture_output=True,
                                    text=True)
        self.assertEqual(result.returncode, 0, result.stderr)


if __name__ == "__main__":
    tap.main()
