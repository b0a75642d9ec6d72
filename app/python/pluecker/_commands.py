# SPDX-License-Identifier: LGPL-3.0-or-later
"""The commands that need no problem."""

import json
import os
from typing import Any, Iterable, Iterator, Mapping, Optional, Sequence

from . import _native
from ._convert import read_text
from ._errors import InputError, converting
from ._fields import Field
from ._options import Speller
from ._problem import Problem
from ._results import Report, rows_of
from ._systems import read_system


def solve(system: Any, q: Optional[int] = None, **options: Any) -> Report:
    """Counts and lists the solutions of any system over F_q, with no code behind it."""
    with converting("system", system):
        found = read_system(system)
    own = None if isinstance(found, str) else found.values.field
    if own and own.modulus:
        options.setdefault("field_modulus", [list(own.modulus)])
    order = own.q if own and q is None else q

    def get_field() -> Field:
        if order is None:
            raise InputError("These polynomials have no field of their own. Give q.")
        modulus = options.get("field_modulus")
        is_row = isinstance(modulus, list) and len(modulus) == 1
        return Problem(q=order, n=2, k=1, delta=1,
                       field_modulus=modulus[0] if modulus and is_row else modulus)._get_field()

    with converting("system", system):
        text = found if isinstance(found, str) else found.text(own or get_field())
    words = Speller(get_field).spell({"json": True, "q": order, "system": text, **options})
    return Report(json.loads(_native.run("solve", [], words)))


def is_path(value: Any) -> bool:
    """What a command printed has a line break or a brace, and a file's name hardly ever."""
    return isinstance(value, os.PathLike) or (
        isinstance(value, str) and "\n" not in value and not value.lstrip().startswith("{"))


def flattened(inputs: Iterable[Any]) -> list[Any]:
    return [item for given in inputs for item in (
        given if isinstance(given, (list, tuple, set, Iterator)) else [given])]


def text_of(value: Any) -> str:
    with converting("input", value):
        if is_path(value):
            return read_text(value)
        if isinstance(value, Report):
            return value.to_json()
        if isinstance(value, (str, Mapping)):
            return value if isinstance(value, str) else json.dumps(value, default=int)
        raise InputError(f"Expected a path, text or a dict, but found {type(value).__name__}.")


def no_field() -> Field:
    raise InputError("This command takes no field elements.")


def run_on(command: str, inputs: Sequence[Any], format: str, options: Mapping[str, Any]) -> str:
    words = Speller(no_field).spell({"format": format, **options})
    if not all(map(is_path, inputs)):
        return _native.run(command, list(map(text_of, inputs)), words)
    paths = [os.fsencode(path) for path in inputs]
    if any(b"\0" in path for path in paths):
        raise InputError("A path holds a NUL character.")
    return _native.run(command, [], words, [b"./-" if path == b"-" else path for path in paths])


def mark(sheet: Any, *answers: Any, format: str = "json", **options: Any) -> Any:
    """Marks students' copies against the lecturer's. Each is a path, text or a dict; where all are
    paths, they may be folders too. A `Report` for JSON, and text for every other format."""
    text = run_on("mark", [sheet, *flattened(answers)], format, options)
    return Report(json.loads(text)) if format == "json" else text


def merge(*runs: Any, format: str = "json", **options: Any) -> Any:
    """Adds up results of `simulate` with different seeds, or files of them. As there, it gives a
    `Report`, or a list of them for a sweep."""
    text = run_on("merge", flattened(runs), format, options)
    has_sweeps = len(runs) > 1 and any(isinstance(run, list) for run in runs)
    return rows_of(text, has_sweeps) if format == "json" else text
