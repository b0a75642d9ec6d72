# SPDX-License-Identifier: GPL-3.0-or-later
"""The module inside real Sage: the system's, and conda-forge's, which brings another FLINT.

CONDA_SAGE names the folder in which the second is installed.
"""

import os
import shutil
import subprocess
import unittest
from pathlib import Path

import tap

CASES = Path(__file__).resolve().with_name("test_in_sage.py")
CONDA_SAGE = os.environ.get("CONDA_SAGE")

MODULE_FIRST = """
import pluecker
from sage.all import GF, codes
code = codes.GabidulinCode(GF(27), 3, 1)
problem = pluecker.Problem(code=code, e=1, received=code.random_element())
assert len(problem.equations().variety()) == 1
"""


class Sage(unittest.TestCase):
    def check(self, *python, **environment):
        for arguments in ([CASES], ["-c", MODULE_FIRST]):
            result = subprocess.run([*python, "-B", *arguments], capture_output=True, text=True,
                                    env={**os.environ, **environment})
            self.assertEqual(result.returncode, 0, result.stderr)

    @unittest.skipUnless(shutil.which("sage"), "Sage is not installed")
    def test_the_systems(self):
        self.check("sage", "-python")

    @unittest.skipUnless(CONDA_SAGE, "CONDA_SAGE is not set")
    def test_conda_forges(self):
        self.check(f"{CONDA_SAGE}/bin/python", PATH=f"{CONDA_SAGE}/bin:{os.environ['PATH']}")


if __name__ == "__main__":
    tap.main()
