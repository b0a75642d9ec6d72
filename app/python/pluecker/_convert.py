# SPDX-License-Identifier: LGPL-3.0-or-later
"""From NumPy, galois and Sage to the plain values of a problem file. An object is converted with
all that it says, such as its field, or it is refused."""

import numbers
import operator
import os
from array import array
from itertools import chain
from pathlib import Path
from typing import Any, Mapping, Optional, Sequence

from ._errors import InputError, converting
from ._fields import Field, Tower, galois_field, is_a, is_from, sage_field, sage_numbering

# Their values are polynomials, or lists of them. Anywhere else a polynomial is a mistake.
POLYNOMIAL_KEYS = {"field_modulus", "modulus", "points", "eta"}


def whole(number: Any) -> int:
    try:
        if number == int(number):
            return operator.index(int(number))
    except (ArithmeticError, TypeError, ValueError):
        pass
    raise InputError(f"Expected a whole number, but found {number}.")


def read_text(path: "os.PathLike[str]") -> str:
    data = Path(path).read_bytes()
    try:
        return data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeError as error:
        raise InputError(f"{path} is not UTF-8 text. Save it as UTF-8.") from error


def is_galois_polynomial(value: Any) -> bool:
    return is_from(value, "galois") and hasattr(value, "coeffs")


def galois_coefficients(polynomial: Any) -> tuple[list[int], Field]:
    """The constant term first."""
    return [int(c) for c in reversed(polynomial.coeffs)], galois_field(polynomial.field)


def is_sage_vector(value: Any) -> bool:
    return is_a(value, "FreeModuleElement")


def common_ring(row: Sequence[Any]) -> Any:
    """Of a row of Sage's numbers, which is then converted in one go; else None."""
    if not row or len(set(map(type, row))) > 1 or type(row[0]) is int:
        return None
    if not (is_a(row[0], "Integer", "FiniteRingElement") and is_from(row[0], "sage")):
        return None
    ring = row[0].parent()
    return ring if all(item.parent() is ring for item in row) else None


def packed_rows(value: Any, columns: int) -> Optional["array[int]"]:
    """The quick way for rows of plain integers, which have no field to check; else None."""
    if type(value).__name__ == "ndarray" and value.ndim == 2 and value.dtype.kind in "iu":
        if value.shape[1] != columns or not value.size or value.min() < 0 or value.max() >> 31:
            return None
        return array("I", value.astype("=u4").tobytes())
    if type(value) is not list or set(map(type, value)) != {list}:
        return None
    entries = list(chain.from_iterable(value))
    if set(map(len, value)) != {columns} or set(map(type, entries)) != {int}:
        return None
    try:
        return array("I", entries)
    except OverflowError:
        return None


class Converter:
    """Makes values plain, and notes the one field that they are over."""

    def __init__(self, tower: Optional[Tower] = None) -> None:
        self.tower = tower
        self.field: Optional[Field] = None
        self.ring: Any = None  # that field, where Sage brought it
        self.primes: set[int] = set()  # of polynomials, which also serve over an extension

    def note(self, field: Optional[Field], ring: Any = None) -> None:
        if field and self.field and field != self.field:
            raise InputError(f"The values are over two fields: {self.field} and {field}.")
        if field and ring is not None and self.ring is None:
            self.ring = ring
        self.field = field or self.field

    def check(self, field: Field) -> None:
        """That all values so far are over this field."""
        self.note(field)
        self.check_order(field.q)

    def check_order(self, q: int) -> None:
        for p in self.primes:
            if q % p:
                raise InputError(f"A polynomial is over GF({p}), but q is {q}.")

    def convert(self, key: str, value: Any) -> Any:
        with converting(key, value):
            if key in ("received", "sent") and self.is_word(value):
                return self.lift(value)
            return self.plain(value, key)

    def is_word(self, value: Any) -> bool:
        """Whether it is a vector over the large field, and no matrix."""
        if is_sage_vector(value):
            return True
        return isinstance(value, (list, tuple)) and self.tower is not None and any(
            is_a(item, "RingElement") for item in value)

    def lift(self, vector: Any) -> list[list[int]]:
        if self.tower is None:
            raise InputError("A vector needs its code: give Sage's code as code=, or its points "
                             "as code={\"points\": …}. One row of a matrix is [vector].")
        return self.tower.lift(vector)

    def plain(self, value: Any, key: str = "") -> Any:
        if value is None or type(value) in (int, str):
            return value
        if isinstance(value, Mapping):
            return {name: item if isinstance(item, bool) else self.convert(name, item)
                    for name, item in value.items()}
        if isinstance(value, (list, tuple, range)):
            ring = common_ring(value)
            if ring is not None:
                return self.entries(ring, value)
            return [item if type(item) is int else self.plain(item, key) for item in value]
        if isinstance(value, os.PathLike):
            return read_text(value)
        if is_galois_polynomial(value):
            return self.polynomial(*galois_coefficients(value), key)
        if is_from(value, "sage"):
            return self.from_sage(value, key)
        if hasattr(type(value), "irreducible_poly"):
            self.note(galois_field(type(value)))
        if isinstance(value, str):
            return str(value)
        if hasattr(value, "tolist") and not isinstance(value, memoryview):
            return self.plain(value.tolist(), key)
        if isinstance(value, numbers.Number):
            return whole(value)
        raise InputError(f"Expected numbers, lists or matrices, but found {type(value).__name__}.")

    def polynomial(self, coefficients: list[int], field: Optional[Field], key: str) -> list[int]:
        if key not in POLYNOMIAL_KEYS:
            raise InputError(f"{key}: Expected numbers or a matrix, but found a polynomial.")
        if field and field.modulus and key == "field_modulus":
            raise InputError(f"field_modulus must be over a prime field, but is over {field}.")
        if field and field.modulus:
            self.note(field)
        elif field:
            self.primes.add(field.q)
        return coefficients

    def entries(self, ring: Any, elements: Any) -> list[int]:
        field = sage_field(ring)
        self.note(field, ring)
        if field:
            return list(map(sage_numbering(ring), elements))
        if is_a(ring, "IntegerRing_class"):
            return list(map(int, elements))
        return list(map(whole, elements))

    def from_sage(self, value: Any, key: str) -> Any:
        if hasattr(value, "basis_matrix"):
            value = value.basis_matrix()
        elif hasattr(value, "matrix") and hasattr(value.parent(), "matrix_space"):
            value = value.matrix()
        if is_a(value, "Matrix"):
            entries, width = self.entries(value.base_ring(), value.list()), int(value.ncols())
            return [entries[i * width:(i + 1) * width] for i in range(value.nrows())]
        if is_sage_vector(value):
            return self.entries(value.base_ring(), value.list())
        if is_a(value, "Polynomial"):
            own = Converter()
            return self.polynomial(own.entries(value.base_ring(), value.list()), own.field, key)
        if not is_a(value, "RingElement"):
            raise InputError(f"{key}: Expected numbers, lists or matrices, but found {value}.")
        return self.entries(value.parent(), [value])[0]

    def take_tower(self, large: Any, small: Any) -> Tower:
        self.tower = Tower(large, small)
        self.note(sage_field(small), small)
        return self.tower

    def sage_code(self, code: Any) -> dict[str, Any]:
        """The keys for a rank-metric code of Sage, lifted."""
        if not is_a(code, "AbstractLinearRankMetricCode"):
            raise InputError(f"code: Expected a GabidulinCode or a dict, but found {code}.")
        tower = self.take_tower(code.base_field(), code.sub_field())
        k = int(code.length())
        sizes = {"n": k + tower.degree, "k": k}
        if not is_a(code, "GabidulinCode"):
            basis = [[tower.row(power * entry) for entry in row]
                     for row in code.generator_matrix() for power in tower.powers]
            return {**sizes, "code": {"family": "linear", "basis": basis}}
        alpha, q = tower.large.gen(), tower.small.order()
        image = code.twisting_homomorphism()(alpha)
        step = next((s for s in range(1, tower.degree + 1) if alpha**(q**s) == image), None)
        if step is None:
            raise InputError(f"The code's twisting homomorphism does not fix GF({q}).")
        keys = {"modulus": tower.modulus(),
                "points": [tower.row(point) for point in code.evaluation_points()],
                **({"family": "twisted", "step": step} if step > 1 else {})}
        return {**sizes, "delta": k - int(code.dimension()) + 1, "code": keys}

    def large_elements(self, code: Mapping[str, Any]) -> Mapping[str, Any]:
        """Points and η may be elements of Sage's F_{p^ℓ}, which brings its modulus along."""
        points: Any = code.get("points")
        listed = list(points) if isinstance(points, (list, tuple)) or is_sage_vector(points) else []
        fields = [item.parent() for item in [*listed, code.get("eta")]
                  if is_a(item, "FiniteRingElement") and item.parent().degree() > 1]
        if not fields:
            return code
        tower = self.take_tower(fields[0], fields[0].prime_subfield())
        code = {"modulus": tower.modulus(), **code}
        if self.convert("modulus", code["modulus"]) != tower.modulus():
            raise InputError("The elements' field has another modulus than the code.")
        if any(is_a(point, "FiniteRingElement") for point in listed):
            code["points"] = [tower.row(point) for point in listed]
        if is_a(code.get("eta"), "FiniteRingElement"):
            code["eta"] = tower.row(code["eta"])
        return code

    def problem_keys(self, keys: Mapping[str, Any]) -> dict[str, Any]:
        """A code's or a matrix's own field and sizes stand in for those that are absent."""
        code, implied = keys.get("code"), {}
        with converting("code", code):
            if isinstance(code, Mapping):
                keys = {**keys, "code": self.large_elements(code)}
            elif is_from(code, "sage"):
                implied = self.sage_code(code)
                keys = {**keys, "code": implied["code"]}
        plain = {key: self.convert(key, value) for key, value in keys.items() if value is not None}
        if self.field:
            implied["q"] = self.field.q
        if self.field and self.field.modulus:
            implied["field_modulus"] = list(self.field.modulus)
        for key, value in implied.items():
            if plain.setdefault(key, value) != value:
                raise InputError(f"The matrix or the code has {key} = {value}, but {key} is given "
                                 f"as {plain[key]}.")
        if isinstance(plain.get("q"), int):
            self.check_order(plain["q"])
        received = plain.get("received")
        if self.is_word(keys.get("received")) and len(keys["received"]) != plain.get("k"):
            raise InputError(f"The vector has {len(keys['received'])} entries, but the code has "
                             f"length {plain.get('k')}.")
        if isinstance(received, list) and received and isinstance(received[0], list):
            plain.setdefault("n", len(received[0]))
        return plain
