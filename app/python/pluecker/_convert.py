# SPDX-License-Identifier: LGPL-3.0-or-later
"""From NumPy, galois and Sage to plain values and text, importing none of them."""

import numbers
import operator
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Mapping, Optional

from ._errors import InputError


@dataclass(frozen=True)
class Field:
    """The modulus has its constant term first, and is None for a prime field."""

    q: int
    modulus: Optional[tuple[int, ...]]


def is_from(value: Any, package: str) -> bool:
    return any(kind.__module__.split(".")[0] == package for kind in type(value).__mro__)


def sage_field(ring: Any) -> Optional[Field]:
    """None for the integers and their like, whose numbers are taken as they are."""
    if ring.characteristic() == 0:
        return None
    if not (ring.is_field() and ring.is_finite()):
        raise InputError(f"{ring} is not a finite field.")
    q = int(ring.order())
    if q == ring.characteristic():
        return Field(q, None)
    if ring.base_ring().order() != ring.characteristic():
        raise InputError(f"{ring} is not built directly on its prime field.")
    return Field(q, tuple(int(c) for c in ring.modulus().list()))


def galois_field(kind: Any) -> Field:
    modulus = tuple(int(c) for c in reversed(kind.irreducible_poly.coeffs))
    return Field(int(kind.order), modulus if kind.degree > 1 else None)


def sage_digits(element: Any) -> list[int]:
    ring = element.parent()
    digits = [int(c) for c in element.polynomial().list()]
    return digits + [0] * (int(ring.degree()) - len(digits))


class Converter:
    """Makes values plain, and notes the one field that they are over."""

    def __init__(self) -> None:
        self.field: Optional[Field] = None

    def note(self, field: Optional[Field]) -> None:
        if field and self.field and field != self.field:
            raise InputError(f"The values are over two fields: {self.field} and {field}.")
        self.field = field or self.field

    def plain(self, value: Any) -> Any:
        if value is None or isinstance(value, str):
            return value
        if isinstance(value, Mapping):
            return {key: self.plain(item) for key, item in value.items()}
        if is_from(value, "sage") and not isinstance(value, (list, tuple)):
            return self.from_sage(value)
        if hasattr(type(value), "irreducible_poly"):
            self.note(galois_field(type(value)))
        elif is_from(value, "galois") and hasattr(value, "coeffs"):
            return [int(c) for c in reversed(value.coeffs)]
        if hasattr(value, "tolist"):
            return self.plain(value.tolist())
        if isinstance(value, numbers.Number):
            return whole(value)
        if isinstance(value, (list, tuple, range)):
            return [self.plain(item) for item in value]
        raise InputError(f"Expected numbers, lists or matrices, but found {type(value).__name__}.")

    def from_sage(self, value: Any) -> Any:
        if hasattr(value, "basis_matrix"):
            value = value.basis_matrix()
        elif hasattr(value, "matrix") and hasattr(value.parent(), "matrix_space"):
            value = value.matrix()
        if hasattr(value, "nrows"):
            self.note(sage_field(value.base_ring()))
            return [self.plain(row.list()) for row in value.rows()]
        if hasattr(value, "dot_product"):
            return self.plain(value.list())
        if hasattr(value, "is_monic"):
            return [Converter().plain(coefficient) for coefficient in value.list()]
        field = sage_field(value.parent())
        self.note(field)
        if not (field and field.modulus):
            return int(value) if field else whole(value)
        p = int(value.parent().characteristic())
        return sum(digit * p**i for i, digit in enumerate(sage_digits(value)))


def whole(number: Any) -> int:
    try:
        if number == int(number):
            return operator.index(int(number))
    except (OverflowError, TypeError, ValueError):
        pass
    raise InputError(f"Expected a whole number, but found {number}.")


def with_large_field(code: Mapping[str, Any]) -> Mapping[str, Any]:
    """Points and η may be elements of Sage's F_{p^ℓ}, which brings its modulus along."""
    code = dict(code)
    points = code.get("points")
    elements = list(points) if isinstance(points, (list, tuple)) else []
    for element in [*elements, code.get("eta")]:
        field = sage_field(element.parent()) if hasattr(element, "frobenius") else None
        if not (field and field.modulus):
            continue
        if Converter().plain(code.setdefault("modulus", field.modulus)) != list(field.modulus):
            raise InputError("The elements' field has another modulus than the code.")
        if element is code.get("eta"):
            code["eta"] = sage_digits(element)
        else:
            code["points"] = [sage_digits(element.parent()(point)) for point in elements]
    return code


def problem_keys(keys: Mapping[str, Any]) -> dict[str, Any]:
    """A matrix's own field and width stand in for q, field_modulus and n where those are absent."""
    converter = Converter()
    if isinstance(keys.get("code"), Mapping):
        keys = {**keys, "code": with_large_field(keys["code"])}
    plain = {key: converter.plain(value) for key, value in keys.items() if value is not None}
    field = converter.field
    if field and plain.setdefault("q", field.q) != field.q:
        raise InputError(f"The matrix is over GF({field.q}), but q is {plain['q']}.")
    if field and field.modulus:
        modulus = list(field.modulus)
        if plain.setdefault("field_modulus", modulus) != modulus:
            raise InputError(f"The matrix's field has the modulus {modulus}, but field_modulus "
                             f"is {plain['field_modulus']}.")
    received = plain.get("received")
    if isinstance(received, list) and received and isinstance(received[0], list):
        plain.setdefault("n", len(received[0]))
    return plain


def sage_script(ring: Any, polynomials: list[Any]) -> str:
    """Sage prints neither a modulus nor a long sequence, so the ring is spelt out."""
    base = ring.base_ring()
    field = sage_field(base)
    lines = []
    if field and field.modulus:
        lines.append(f"F.<{base.variable_name()}> = GF({field.q}, modulus={list(field.modulus)})")
    elif field:
        lines.append(f"F = GF({field.q})")
    names = ", ".join(ring.variable_names())
    if type(ring).__name__.startswith("BooleanPolynomialRing"):
        lines = [f"R.<{names}> = BooleanPolynomialRing()"]
    elif field:
        lines.append(f"R.<{names}> = PolynomialRing(F)")
    equations = ",\n".join(f"    {ring(polynomial)}" for polynomial in polynomials)
    return "\n".join([*lines, f"equations = [\n{equations}\n]\n"])


def system_text(system: Any) -> tuple[str, Optional[Field]]:
    """With the field, where the objects know it."""
    if isinstance(system, str):
        return system, None
    if isinstance(system, os.PathLike):
        data = Path(system).read_bytes()
        is_wide = data.startswith((b"\xff\xfe", b"\xfe\xff"))
        return data.decode("utf-16" if is_wide else "utf-8-sig"), None
    polynomials = list(system.gens() if hasattr(system, "gens") else system)
    rings = [item.parent() for item in polynomials
             if is_from(item, "sage") and hasattr(item, "variables")]
    if not rings:
        return "".join(f"{polynomial}\n" for polynomial in polynomials), None
    return sage_script(rings[0], polynomials), sage_field(rings[0].base_ring())


def option_text(value: Any) -> str:
    plain = value if isinstance(value, float) else Converter().plain(value)
    if not isinstance(plain, list):
        return str(plain)
    if plain and isinstance(plain[0], list):
        return "; ".join(" ".join(map(str, row)) for row in plain)
    return ",".join(map(str, plain))
