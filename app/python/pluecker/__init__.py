# SPDX-License-Identifier: LGPL-3.0-or-later
"""List decoding of subspace codes through the Plücker embedding.

>>> import pluecker
>>> problem = pluecker.Problem(q=2, n=4, k=2, delta=2, e=1, received=[[1, 0, 1, 0], [0, 0, 0, 1]])
>>> len(problem.decode())
2
"""

from ._commands import mark, merge, solve
from ._equations import Equations
from ._errors import CostlyError, Error, FileError, InputError, LimitError, TimeLimitError
from ._native import version
from ._problem import Problem
from ._results import Codeword, CodewordList, Report, Verdict

__version__ = version()
__all__ = [
    "Codeword", "CodewordList", "CostlyError", "Equations", "Error", "FileError", "InputError",
    "LimitError", "Problem", "Report", "TimeLimitError", "Verdict", "mark", "merge", "solve",
]
