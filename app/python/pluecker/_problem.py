# SPDX-License-Identifier: LGPL-3.0-or-later
"""A problem, with a method for each command of the program `pluecker`."""

import copy
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Mapping, Optional, Union

from . import _native
from ._convert import Field, is_from, option_text, problem_keys, system_text
from ._errors import Error
from ._results import CodewordList, Matrix, Report, Verdict, latex_matrix, sage_matrix

FilePath = Union[str, "os.PathLike[str]"]
REPEATABLE = {"add", "at", "off", "pin", "without"}
DESKTOP_FILE = "*.PlueckerLab.desktop"


def spell(options: Mapping[str, Any]) -> list[Optional[str]]:
    """`no_keys=True` is the switch --no-keys, and a list repeats an option that can be repeated."""
    words: list[Optional[str]] = []
    for key, value in options.items():
        name = key.replace("_", "-")
        if value is None or value is False:
            continue
        if name == "system":
            words += [name, system_text(value)[0]]
        elif name == "unknowns" and not isinstance(value, str):
            words += [name, ",".join(map(str, value))]
        elif name == "timeout":
            words += [name, str(float(value))]
        else:
            for item in value if name in REPEATABLE and isinstance(value, list) else [value]:
                words += [name, None if item is True else option_text(item)]
    return words


def solve(system: Any, q: Optional[int] = None, **options: Any) -> Report:
    """Counts and lists the solutions of any system over F_q, with no code behind it."""
    text, field = system_text(system)
    if field and q is None:
        q = field.q
    if field and field.modulus:
        options.setdefault("field_modulus", [list(field.modulus)])
    words = spell({"json": True, "q": q, "system": text, **options})
    return Report(json.loads(_native.run("solve", None, words)))


def window_command(path: Path) -> list[str]:
    program = shutil.which("pluecker-lab")
    if program:
        return [program, str(path)]
    for installation in (Path.home() / ".local/share/flatpak", Path("/var/lib/flatpak")):
        for entry in installation.glob(f"exports/share/applications/{DESKTOP_FILE}"):
            return ["flatpak", "run", "--file-forwarding", entry.stem, "@@", str(path), "@@"]
    raise Error("The window, pluecker-lab, is not installed.")


class Problem:
    """Takes the keys of a problem file, and never changes.

    A matrix is a list of rows, text, or an array or matrix of NumPy, galois or Sage. The keyword
    arguments of the methods are the options of the command line, with _ for -.
    """

    def __init__(self, **keys: Any) -> None:
        self._keys = problem_keys(keys)
        self._text = json.dumps(self._keys)
        received: Any = keys.get("received")
        is_typed = is_from(received, "sage") and hasattr(received, "base_ring")
        self._ring = received.base_ring() if is_typed else None
        if self._ring is not None and self._ring.characteristic() == 0:
            self._ring = None
        self._field: Optional[Field] = None
        _native.validate(self._whole_text())

    def _whole_text(self) -> str:
        """Some commands need no received matrix and no radius, but a file does."""
        radius = {} if "radius" in self._keys else {"e": 0}
        return json.dumps({"received": [], **radius, **self._keys})

    @classmethod
    def load(cls, path: FilePath) -> "Problem":
        return cls(**json.loads(_native.read_file(os.fsencode(path))))

    def save(self, path: FilePath) -> None:
        _native.explicit_text(self._whole_text(), os.fsencode(path))

    def to_dict(self) -> dict[str, Any]:
        """The keys of its file, with every default written out."""
        return dict(json.loads(_native.explicit_text(self._whole_text())))

    def replace(self, **keys: Any) -> "Problem":
        """A new problem with other values for these keys; None removes one."""
        kept = copy.deepcopy(self._keys)
        for key in ("e", "radius") if keys.keys() & {"e", "radius"} else ():
            kept.pop(key, None)
        if keys.keys() - {"e", "radius", "title", "comment", "system"}:
            kept.pop("channel", None)
        problem = Problem(**{**kept, **keys})
        if not keys.keys() & {"received", "q", "field_modulus"}:
            problem._ring = self._ring
        return problem

    def run(self, command: str, **options: Any) -> str:
        """What the command prints."""
        return _native.run(command, self._text, spell(options))

    def _ask(self, command: str, options: Mapping[str, Any]) -> Any:
        return json.loads(self.run(command, json=True, **options))

    def to_sage(self, matrix: Optional[Matrix] = None) -> Any:
        """A matrix of field elements, or else the received one, as a matrix of Sage."""
        if self._field is None or matrix is None:
            keys = self.to_dict()
            modulus = keys.get("field_modulus")
            self._field = Field(keys["q"], tuple(modulus) if modulus else None)
            matrix = keys["received"] if matrix is None else matrix
        assert matrix is not None
        return sage_matrix(self._field, matrix, self._ring)

    def decode(self, **options: Any) -> CodewordList:
        return CodewordList(self._ask("decode", options), self.to_sage)

    def check(self, system: Any = None, **options: Any) -> Verdict:
        """The system is text, a `pathlib.Path`, an ideal of Sage, or a list of polynomials."""
        return Verdict(self._ask("check", {"system": system, **options}))

    def coordinates(self, **options: Any) -> Report:
        return Report(self._ask("coordinates", options))

    def equations(self, format: str = "json", **options: Any) -> Any:
        """A `Report` for JSON, and text for every other format."""
        text = self.run("equations", format=format, **options)
        return Report(json.loads(text)) if format == "json" else text

    def solve(self, **options: Any) -> Report:
        return Report(self._ask("solve", options))

    def spectrum(self, **options: Any) -> Report:
        return Report(self._ask("spectrum", options))

    def simulate(self, **options: Any) -> Report:
        return Report(self._ask("simulate", options))

    def code(self, **options: Any) -> Report:
        return Report(self._ask("code", options))

    def channel(self, **options: Any) -> "Problem":
        """Sends a codeword, and gives the problem that arrives."""
        return Problem(**self._ask("channel", options))

    def exercises(self, format: str = "json", **options: Any) -> Any:
        """A `Report` for JSON, and text for every other format."""
        text = self.run("exercises", format=format, **options)
        return Report(json.loads(text)) if format == "json" else text

    def matrix(self, format: str = "plain", **options: Any) -> str:
        """The received matrix as another program writes it."""
        return self.run("matrix", format=format, **options)

    def open(self) -> "subprocess.Popen[bytes]":
        """Shows a copy in the window, without waiting for it."""
        path = Path(tempfile.mkdtemp(prefix="pluecker-")) / "problem.plucker"
        command = window_command(path)
        self.save(path)
        return subprocess.Popen(command, stdin=subprocess.DEVNULL, start_new_session=True)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._keys == other._keys

    def __hash__(self) -> int:
        return hash(json.dumps(self._keys, sort_keys=True))

    def __repr__(self) -> str:
        return f"Problem({', '.join(f'{key}={value!r}' for key, value in self._keys.items())})"

    def _latex_(self) -> str:
        symbols = {"q": "q", "n": "n", "k": "k", "delta": r"\delta", "e": "e", "radius": "d_S"}
        sizes = [f"{symbol} = {self._keys[key]}" for key, symbol in symbols.items()
                 if key in self._keys]
        received = json.loads(self.matrix("lists")) if self._keys.get("received") else []
        return r",\ ".join(sizes + ([f"R = {latex_matrix(received)}"] if received else []))

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"
