# SPDX-License-Identifier: LGPL-3.0-or-later
"""What the library answers, as objects that print well and go back to Sage."""

import html
import json
from dataclasses import dataclass, field
from typing import Any, Callable, Iterator, Mapping, Optional, Protocol, Sequence, Union, overload

from ._fields import Matrix

# Under these keys JSON has decimal strings, since the numbers can exceed 2^64.
COUNTS = {"count", "count_at_least", "list", "missing", "spurious", "size", "subspaces", "lower",
          "upper", "bound", "value", "seed"}
SHOWN_CODEWORDS = 12


def integer(digits: str) -> int:
    """int() alone refuses more than a few thousand digits."""
    if len(digits) <= 600:
        return int(digits)
    half = len(digits) // 2
    return int(integer(digits[:-half]) * 10**half + integer(digits[-half:]))


def latex_matrix(matrix: Matrix) -> str:
    rows = r" \\ ".join(" & ".join(map(str, row)) for row in matrix)
    return rf"\begin{{pmatrix}} {rows} \end{{pmatrix}}"


class Owner(Protocol):
    """The problem, which knows the fields."""

    def to_sage(self, matrix: Matrix) -> Any:
        ...

    def to_vector(self, matrix: Matrix) -> Any:
        ...


@dataclass(frozen=True)
class Codeword:
    """`matrix` is in reduced row echelon form; `distance` is from the received space."""

    distance: int
    matrix: Matrix
    message: Matrix = field(repr=False)
    component: int = field(repr=False)
    _problem: Owner = field(repr=False, compare=False)

    def to_sage(self) -> Any:
        """The matrix over the problem's field."""
        return self._problem.to_sage(self.matrix)

    def to_vector(self) -> Any:
        """The word of Sage's code, for a problem that was made from one."""
        return self._problem.to_vector(self.matrix)

    def _sage_(self) -> Any:
        return self.to_sage()

    def _latex_(self) -> str:
        return latex_matrix(self.matrix) + rf",\ d_S = {self.distance}"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


class CodewordList(Sequence[Codeword]):
    """Nearest first. `total` counts all within the radius, also where not `complete`."""

    def __init__(self, answer: Mapping[str, Any], problem: Owner,
                 ask_report: Optional[Callable[[], Mapping[str, Any]]] = None) -> None:
        """`ask_report` gives the whole JSON, where `answer` has only its main keys."""
        self.total = integer(answer["count"])
        self.complete: bool = answer["complete"]
        self.engine: str = answer["engine"]
        self.seconds: float = answer["seconds"]
        self._report = Report(answer)
        self._ask_report = ask_report
        self._words = [
            Codeword(word["distance"], word["matrix"], sent["message"], sent["component"], problem)
            for word, sent in zip(answer["codewords"], answer["messages"])]

    @property
    def report(self) -> "Report":
        if self._ask_report:
            self._report = Report({**self._ask_report(), "seconds": self.seconds})
            self._ask_report = None
        return self._report

    @overload
    def __getitem__(self, index: int) -> Codeword:
        ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Codeword]:
        ...

    def __getitem__(self, index: Union[int, slice]) -> Union[Codeword, Sequence[Codeword]]:
        return self._words[index]

    def __len__(self) -> int:
        return len(self._words)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._words == list(other)

    def __repr__(self) -> str:
        return repr(self._words) + ("" if self.complete else " (cut short)")

    def to_sage(self) -> list[Any]:
        return [word.to_sage() for word in self]

    def to_vectors(self) -> list[Any]:
        return [word.to_vector() for word in self]

    def _latex_(self) -> str:
        words = [latex_matrix(word.matrix) + rf"_{{d_S = {word.distance}}}"
                 for word in self[:SHOWN_CODEWORDS]]
        more = [r"\ldots"] if self.total > len(words) else []
        return r"\left\{ " + r",\ ".join(words + more) + r" \right\}"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


def wrap(key: Optional[str], value: Any) -> Any:
    if isinstance(value, dict):
        return Report(value)
    if isinstance(value, list):
        is_numbers = value and isinstance(value[0], int)
        return value if is_numbers else [wrap(None, item) for item in value]
    is_count = key in COUNTS and isinstance(value, str) and value.isdecimal()
    return integer(value) if is_count else value


class Report(Mapping[str, Any]):
    """The JSON of a command, with its keys as attributes too, and counts as integers."""

    def __init__(self, answer: Mapping[str, Any]) -> None:
        self._answer = answer
        self._wrapped: dict[str, Any] = {}

    def __getitem__(self, key: str) -> Any:
        if key not in self._wrapped:
            self._wrapped[key] = wrap(key, self._answer[key])
        return self._wrapped[key]

    def __getattribute__(self, name: str) -> Any:
        # A key such as "values" comes before the method of that name.
        if not name.startswith("_") and name in self._answer:
            return self[name]
        return super().__getattribute__(name)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"The answer has no key {name!r}.")

    def __iter__(self) -> Iterator[str]:
        return iter(self._answer)

    def __len__(self) -> int:
        return len(self._answer)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._answer]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({dict(self._answer)!r})"

    def to_json(self) -> str:
        return json.dumps(self._answer)


def rows_of(lines: str, is_sweep: bool) -> Union[Report, list[Report]]:
    """From a line of JSON for each point of an experiment."""
    rows = [Report(json.loads(line)) for line in lines.splitlines()]
    return rows if is_sweep or len(rows) != 1 else rows[0]


class Verdict(Report):
    """On a user's system. Where it is `partial`, what is not known is None."""

    equations: int
    count: Optional[int]
    missing: Optional[int]
    spurious: Optional[int]
    false: Sequence[int]
    causes: Sequence[str]
    advice: Sequence[str]
    same: Optional[bool]
    partial: bool
    headline: str
    corrected: Optional[str]
    list: int

    def __repr__(self) -> str:
        false = [f"False equations: {', '.join(map(str, self.false))}."] if self.false else []
        return "\n".join([self.headline, *false, *self.advice])

    def _repr_html_(self) -> str:
        headline, *lines = html.escape(repr(self)).split("\n")
        faults = [rf"<li value={fault.place}><code>{html.escape(fault.text)}</code> = "
                  rf"{fault.residue} at \({latex_matrix(fault.codeword)}\)</li>"
                  for fault in self.false_equations[:SHOWN_CODEWORDS]]
        return f"<p>{'<br>'.join([f'<b>{headline}</b>', *lines])}</p><ol>{''.join(faults)}</ol>"
