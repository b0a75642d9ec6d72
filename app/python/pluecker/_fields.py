# SPDX-License-Identifier: LGPL-3.0-or-later
"""The finite fields of Sage and galois, and the numbers that our files give their elements."""

import importlib
from dataclasses import dataclass
from typing import Any, Callable, Optional, Sequence

from ._errors import InputError

Matrix = list[list[int]]


@dataclass(frozen=True)
class Field:
    """The modulus has its constant term first, and is None for a prime field."""

    q: int
    modulus: Optional[tuple[int, ...]]

    @property
    def p(self) -> int:
        return round(self.q ** (1 / (len(self.modulus) - 1))) if self.modulus else self.q

    def digits(self, number: int) -> list[int]:
        p = self.p
        return [number // p**i % p for i in range(len(self.modulus) - 1 if self.modulus else 1)]

    def __str__(self) -> str:
        return f"GF({self.q}, modulus={list(self.modulus)})" if self.modulus else f"GF({self.q})"


def is_from(value: Any, package: str) -> bool:
    return any(str(kind.__module__).split(".")[0] == package for kind in type(value).__mro__)


def is_a(value: Any, *names: str) -> bool:
    """By the name of a class, so that its package need not be imported."""
    return any(kind.__name__ in names for kind in type(value).__mro__)


def sage() -> Any:
    return importlib.import_module("sage.all")


def galois_field(kind: Any) -> Field:
    modulus = tuple(int(c) for c in reversed(kind.irreducible_poly.coeffs))
    return Field(int(kind.order), modulus if kind.degree > 1 else None)


def sage_field(ring: Any) -> Optional[Field]:
    """None for the integers and their like, whose numbers are taken as they are."""
    if ring.characteristic() == 0:
        return None
    if not (ring.is_field() and ring.is_finite()):
        raise InputError(f"{ring} is not a finite field.")
    q = int(ring.order())
    if q == ring.characteristic():
        return Field(q, None)
    if not is_a(ring, "FiniteField") or ring.base_ring().order() != ring.characteristic():
        raise InputError(f"{ring} is not built directly on its prime field. Make it with GF().")
    return Field(q, tuple(int(c) for c in ring.modulus().list()))


def sage_numbering(ring: Any) -> Callable[[Any], int]:
    """For the elements of a finite field."""
    p, one = int(ring.characteristic()), ring.one()
    if ring.order() == p:
        return int
    for name in ("to_integer", "integer_representation"):
        if hasattr(one, name):
            method = getattr(type(one), name)
            return lambda element: int(method(element))
    return lambda element: sum(int(c) * p**i for i, c in enumerate(element.polynomial().list()))


def sage_ring(field: Field) -> Any:
    if field.modulus:
        return sage().GF(field.q, "a", modulus=list(field.modulus))
    return sage().GF(field.q)


def sage_element(ring: Any, number: int) -> Any:
    p = int(ring.characteristic())
    if ring.order() == p:
        return ring(number)
    return sum((number // p**i % p * ring.gen()**i for i in range(ring.degree())), ring.zero())


class Tower:
    """Sage's F_{q^ℓ} over a subfield F_q, on the powers of its generator, which is our α."""

    def __init__(self, large: Any, small: Any) -> None:
        self.large, self.small = large, small
        sage_field(large)
        self.degree = int(large.degree() // small.degree())
        self.powers = [large.gen()**i for i in range(self.degree)]
        self.number = sage_numbering(small)
        self.maps = None
        if small.degree() > 1:
            self.maps = large.vector_space(small, self.powers, map=True)

    def __reduce__(self) -> Any:
        return Tower, (self.large, self.small)

    def row(self, element: Any) -> list[int]:
        """Coercion refuses an element of another field, where conversion might guess."""
        if not self.large.has_coerce_map_from(sage().parent(element)):
            raise InputError(f"{element} is not an element of {self.large}.")
        element = self.large(element)
        if self.maps:
            return [self.number(c) for c in self.maps[2](element)]
        digits = [int(c) for c in element.polynomial().list()]
        return digits + [0] * (self.degree - len(digits))

    def element(self, row: Sequence[int]) -> Any:
        entries = [sage_element(self.small, number) for number in row]
        if self.maps:
            return self.maps[1](self.maps[0](entries))
        return sum((c * power for c, power in zip(entries, self.powers)), self.large.zero())

    def modulus(self) -> list[int]:
        return [*self.row(-self.large.gen()**self.degree), 1]

    def lift(self, vector: Sequence[Any]) -> Matrix:
        """[I | A], where row i of A holds entry i."""
        return [[int(i == j) for j in range(len(vector))] + self.row(entry)
                for i, entry in enumerate(vector)]

    def vector(self, lifted: Matrix) -> Any:
        k = len(lifted)
        if any(row[i] != 1 for i, row in enumerate(lifted)):
            raise InputError("This codeword is not of the form [I | A].")
        return sage().vector(self.large, [self.element(row[k:]) for row in lifted])
