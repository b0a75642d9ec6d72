# SPDX-License-Identifier: LGPL-3.0-or-later
"""A problem, with a method for each command of the program `pluecker`."""

import functools
import json
import os
import shutil
import subprocess
import tempfile
from array import array
from pathlib import Path
from typing import Any, Mapping, Optional, Union

from . import _native
from ._convert import Converter, packed_rows
from ._equations import Equations, for_this_session
from ._errors import Error, InputError, converting
from ._fields import Field, Matrix, Tower, sage, sage_element, sage_ring
from ._options import Speller, yes_or_no
from ._results import CodewordList, Report, Verdict, latex_matrix, rows_of

FilePath = Union[str, "os.PathLike[str]"]
DESKTOP_FILE = "*.PlueckerLab.desktop"
DEFAULT_LIMIT = 10000
SWEPT = ("erasures", "errors", "e", "radius")


def encode_path(path: FilePath) -> bytes:
    with converting("path", path):
        if b"\0" in os.fsencode(path):
            raise InputError("The path holds a NUL character.")
        return os.fsencode(path)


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

    A matrix is a list of rows, text, or an array or matrix of NumPy, galois or Sage. The code may
    be a GabidulinCode of Sage, and the received word then a vector. The keyword arguments of the
    methods are the options of the command line, with _ for -.
    """

    _stated: dict[str, Any]  # the keys as plain values, which problems share and never change
    _entries: Optional["array[int]"] = None  # of the received matrix, in place of the stated one
    _handle: _native.Handle
    _field: Optional[Field] = None
    _ring: Any = None  # F_q and F_{q^ℓ} in Sage, where the user brought them
    _tower: Optional[Tower] = None

    def __init__(self, **keys: Any) -> None:
        self._set_up(keys, None, None)

    def _set_up(self, keys: dict[str, Any], ring: Any, tower: Optional[Tower]) -> None:
        system = keys.pop("system") if isinstance(keys.get("system"), Mapping) else None
        values = Converter(tower)
        self._stated = values.problem_keys({**keys, "header": yes_or_no(keys.get("header"))})
        self._ring, self._tower = values.ring or ring, values.tower
        self._read_keys()
        if system is not None:
            self._stated["system"] = self._system_keys(system)
            self._read_keys()

    def _read_keys(self) -> None:
        """Some commands need no received matrix and no radius, but a file does."""
        radius = {} if "radius" in self._stated else {"e": 0}
        with converting("keys", self._stated):
            text = json.dumps({"received": [], **radius, **self._stated})
        self._handle = _native.Handle.from_json(text)

    def _system_keys(self, system: Mapping[str, Any]) -> dict[str, Any]:
        speller = Speller(self._get_field)
        keys = dict(system)
        for key, option in [("given", "system"), ("added", "add"), ("expect", "expect"),
                            ("auxiliary", "auxiliary"), ("unknowns", "unknowns")]:
            if keys.get(key) is not None:
                with converting(key, keys[key]):
                    texts = speller.texts(option, keys[key])
                keys[key] = texts if key == "added" else "".join(texts) or None
        # A file without this key is one of release 1.1, whose integers are residues.
        if keys.get("given") is not None and keys.get("integers") is None:
            keys["integers"] = "auto"
        return dict(Converter().convert("system", keys))

    @functools.cached_property
    def _keys(self) -> dict[str, Any]:
        if self._entries is None:
            return self._stated
        entries, n = self._entries.tolist(), self._handle.n
        return {**self._stated, "received": [entries[i:i + n] for i in range(0, len(entries), n)]}

    def __getstate__(self) -> Any:
        return self._keys, self._ring, self._tower

    def __setstate__(self, state: Any) -> None:
        self._stated, self._ring, self._tower = state
        self._read_keys()

    @classmethod
    def load(cls, path: FilePath) -> "Problem":
        return cls(**json.loads(_native.Handle.load(encode_path(path)).to_json()))

    def save(self, path: FilePath) -> None:
        self._handle.save(encode_path(path))

    def to_dict(self) -> dict[str, Any]:
        """The keys of its file, with every default written out."""
        return dict(json.loads(self._handle.to_json()))

    def replace(self, **keys: Any) -> "Problem":
        """A new problem with other values for these keys; None removes one."""
        if len(keys) == 1 and "received" in keys:
            quick = self._with_received(keys["received"])
            if quick:
                return quick
        dropped = {"e", "radius"} if keys.keys() & {"e", "radius"} else set()
        if keys.keys() - {"e", "radius", "title", "comment", "system"}:
            dropped.add("channel")
        has_new_code = keys.get("code") is not None and not isinstance(keys["code"], Mapping)
        if has_new_code:
            dropped |= {"q", "field_modulus", "n", "k", "delta"}
        same_field = not has_new_code and not keys.keys() & {"q", "field_modulus"}
        same_code = same_field and not keys.keys() & {"code", "n", "k"}
        problem = Problem.__new__(Problem)
        problem._set_up(
            {**{key: value for key, value in self._keys.items() if key not in dropped}, **keys},
            self._ring if same_field else None, self._tower if same_code else None)
        return problem

    def _with_received(self, received: Any) -> Optional["Problem"]:
        """The way of a loop, which reads no other key again. None for what it cannot take."""
        entries, ring = packed_rows(received, self._handle.n), None
        if entries is None and received is not None:
            values = Converter(self._tower)
            entries, ring = packed_rows(values.convert("received", received),
                                        self._handle.n), values.ring
            if values.field and values.field != self._get_field():
                return None
        if entries is None or "received_as" in self._stated:
            return None
        problem = Problem.__new__(Problem)
        problem._handle = self._handle.with_received(entries)
        problem._stated = {key: value for key, value in self._stated.items() if key != "channel"}
        problem._stated.setdefault("n", self._handle.n)
        problem._entries, problem._field = entries, self._field
        problem._ring, problem._tower = ring or self._ring, self._tower
        return problem

    def _get_field(self) -> Field:
        if self._field is None:
            # The smallest code over the field, since writing a problem out builds its code.
            keys = json.loads(_native.Handle.from_json(json.dumps({
                **{key: value for key, value in self._stated.items()
                   if key.lower() in ("q", "field_modulus")},
                "n": 2, "k": 1, "delta": 1, "e": 0, "received": []})).to_json())
            modulus = keys.get("field_modulus")
            self._field = Field(keys["q"], tuple(modulus) if modulus else None)
        return self._field

    def run(self, command: str, **options: Any) -> str:
        """What the command prints."""
        words = Speller(self._get_field, self._tower).spell(options)
        return _native.run(command, [json.dumps(self._keys)], words)

    def _ask(self, command: str, options: Mapping[str, Any]) -> Any:
        return json.loads(self.run(command, **{**options, "json": True}))

    def to_sage(self, matrix: Optional[Matrix] = None) -> Any:
        """A matrix of field elements, or else the received one, as a matrix of Sage."""
        ring = self._ring or sage_ring(self._get_field())
        rows = self.to_dict()["received"] if matrix is None else matrix
        return sage().matrix(ring, [[sage_element(ring, entry) for entry in row] for row in rows])

    def to_vector(self, matrix: Matrix) -> Any:
        """The vector over Sage's large field whose lifting is the matrix [I | A]."""
        if self._tower is None:
            raise InputError("This problem was not made from a code or from points of Sage.")
        return self._tower.vector(matrix)

    def decode(self, **options: Any) -> CodewordList:
        limit, threads = options.get("limit", DEFAULT_LIMIT), options.get("threads", 0)
        is_plain = (options.keys() <= {"limit", "threads"} and type(limit) is type(threads) is int
                    and 0 <= limit <= DEFAULT_LIMIT and 0 <= threads <= _native.WORKERS)
        is_whole = (self._entries is not None or "received" in self._stated) and (
            "e" in self._stated or "radius" in self._stated)
        answer = self._handle.decode_briefly(limit, threads) if is_plain and is_whole else None
        if answer is None:
            return CodewordList(self._ask("decode", options), self)
        return CodewordList(answer, self, functools.partial(self._ask, "decode", options))

    def check(self, system: Any = None, **options: Any) -> Verdict:
        """The system is text, a `pathlib.Path`, an ideal of Sage, or a list of polynomials."""
        return Verdict(self._ask("check", {"system": system, **options}))

    def coordinates(self, **options: Any) -> Report:
        return Report(self._ask("coordinates", options))

    def equations(self, format: str = "json", **options: Any) -> Any:
        """`Equations` for JSON, which in Sage are an ideal too; text for every other format."""
        text = self.run("equations", format=format, **options)
        if format != "json":
            return text
        script = functools.partial(self.run, "equations", format="sage", **options)
        return for_this_session(Equations(json.loads(text), self._ring, script))

    def solve(self, **options: Any) -> Report:
        return Report(self._ask("solve", options))

    def spectrum(self, **options: Any) -> Report:
        return Report(self._ask("spectrum", options))

    def simulate(self, format: str = "json", **options: Any) -> Any:
        """A `Report`, or with a range or a list for erasures, errors, e or radius, a list with one
        for each point. Text for every format but JSON."""
        text = self.run("simulate", format=format, **options)
        is_sweep = any(isinstance(options.get(key), (list, tuple, range)) for key in SWEPT)
        return rows_of(text, is_sweep) if format == "json" else text

    def code(self, **options: Any) -> Report:
        return Report(self._ask("code", options))

    def channel(self, **options: Any) -> "Problem":
        """Sends a codeword, and gives the problem that arrives; or with `worst=True`, one with as
        long a list as can be found."""
        same_code = not options.keys() & {"q", "field_modulus", "n", "k", "modulus"}
        problem = Problem.__new__(Problem)
        problem._set_up(self._ask("channel", options), self._ring if same_code else None,
                        self._tower if same_code else None)
        return problem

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
