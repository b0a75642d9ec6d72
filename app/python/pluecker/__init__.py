# SPDX-License-Identifier: LGPL-3.0-or-later
"""List decoding of subspace codes through the Plücker embedding.

>>> import pluecker
>>> problem = pluecker.Problem(q=2, n=4, k=2, delta=2, e=1, received=[[1, 0, 1, 0], [0, 0, 0, 1]])
>>> len(problem.decode())
2
"""

from ._errors import CostlyError, Error, FileError, InputError, LimitError, TimeLimitError
from ._native import version
from ._problem import Problem, solve
from ._results import Codeword, CodewordList, Report, Verdict

__version__ = version()
__all__ = [
    "Codeword", "CodewordList", "CostlyError", "Error", "FileError", "InputError", "LimitError",
    "Problem", "Report", "TimeLimitError", "Verdict", "solve",
]
