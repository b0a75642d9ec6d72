# SPDX-License-Identifier: LGPL-3.0-or-later
"""From the polynomials of Sage, SymPy and galois to a text that has only one reading."""

import importlib
import numbers
import os
import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Iterable, Mapping, Optional, Sequence, Union

from ._convert import (Converter, galois_coefficients, is_galois_polynomial, is_sage_vector,
                       read_text, whole)
from ._errors import InputError
from ._fields import Field, is_a, is_from, sage

POLYNOMIAL_RINGS = ("MPolynomialRing_base", "PolynomialRing_general", "PolynomialRing_generic")

# A coefficient is the number of a field element, or a fraction where the object has no field.
Term = tuple[Union[int, Fraction], Sequence[tuple[str, int]]]


@dataclass
class Equation:
    terms: list[Term]
    is_inequation: bool = False


def sage_items(system: Any) -> list[Any]:
    if is_a(system, "Ideal_generic"):
        return list(system.gens()) or [system.ring().zero()]
    if is_a(system, "Matrix") or is_sage_vector(system):
        return list(system.list())
    if is_a(system, "Element"):
        return [system]
    raise InputError(f"Expected an ideal or polynomials, but found {system}.")


def items_of(system: Any) -> list[Any]:
    """A polynomial is one item, though some can be iterated over."""
    if isinstance(system, (list, tuple)) or is_a(system, "MatrixBase"):
        return list(system)
    if is_from(system, "sage"):
        return sage_items(system)
    if is_a(system, "GroebnerBasis"):
        return list(system.polys)
    if is_galois_polynomial(system) or is_a(system, "PolyElement") or (
            is_from(system, "sympy") and not isinstance(system, Iterable)):
        return [system]
    if isinstance(system, Iterable) and not isinstance(system, (Mapping, bytes, bytearray)):
        return list(system)
    raise InputError("Expected text, a path, an ideal or polynomials, but found "
                     f"{type(system).__name__}.")


def sympy_name(symbol: Any) -> str:
    """A ring cannot declare y[1] or x_{1,2}, so they become y_1 and x_1_2."""
    return "_".join(re.findall(r"[^\W_]+", str(symbol)))


def unknown_name(unknown: Any) -> str:
    """In a quotient ring of Sage it is that of the ring above, as in the system's text."""
    while is_a(unknown, "QuotientRingElement", "PolynomialQuotientRingElement"):
        above = unknown.lift().parent()
        unknown = above.gen(unknown.parent().gens().index(unknown))
    return sympy_name(unknown) if is_from(unknown, "sympy") else str(unknown)


class System:
    """Equations in named unknowns; those that the user typed stay text."""

    def __init__(self, system: Any) -> None:
        self.values = Converter()
        self.names: dict[str, None] = {}
        self.symbols: dict[str, Any] = {}  # of SymPy, by name
        self.generator = "a"
        self.equations: list[Union[Equation, str]] = []
        items = items_of(system)
        if any(is_from(item, "sage") and not is_a(item, "Integer", "Rational", "Expression")
               for item in items):
            self.add_sage(items)
        else:
            for item in items:
                self.add(item)

    def add(self, item: Any) -> None:
        if isinstance(item, str):
            self.equations.append(item)
        elif is_galois_polynomial(item):
            coefficients, field = galois_coefficients(item)
            self.values.note(field)
            self.add_terms(["x"], [((power,), c) for power, c in enumerate(coefficients)][::-1])
        elif is_from(item, "sympy"):
            self.add_sympy(item)
        elif is_a(item, "Expression"):
            self.add_symbolic(item)
        elif isinstance(item, numbers.Number) and not isinstance(item, bool):
            self.add_terms([], [((), Fraction(whole(item)))])
        else:
            raise InputError(f"Expected a polynomial or its text, but found {item!r}.")

    def add_terms(self, names: Sequence[str], terms: Iterable[tuple[Sequence[int], Any]],
                  is_inequation: bool = False) -> None:
        self.names.update(dict.fromkeys(names))
        self.equations.append(Equation(
            [(c, [(name, int(power)) for name, power in zip(names, powers) if power])
             for powers, c in terms if c], is_inequation))

    def add_sympy(self, item: Any) -> None:
        sympy = importlib.import_module("sympy")
        is_inequation = isinstance(item, sympy.Ne)
        if isinstance(item, (sympy.Eq, sympy.Ne)):
            item = item.lhs - item.rhs
        if is_a(item, "PolyElement"):
            item = sympy.Poly(item.as_expr(), *item.ring.symbols, domain=item.ring.domain)
        if not isinstance(item, sympy.Poly):
            if not isinstance(item, sympy.Expr) or item.has(sympy.Float):
                raise InputError(f"{item} is not a polynomial equation with exact coefficients.")
            if item.is_Rational:
                self.add_terms([], [((), Fraction(item.p, item.q))], is_inequation)
                return
            item = sympy.Poly(item)
        if item.domain.is_FiniteField:
            self.values.note(Field(int(item.domain.characteristic()), None))
        if not all(isinstance(unknown, (sympy.Symbol, sympy.Indexed)) for unknown in item.gens) or (
                not all(c.is_Rational for c in item.coeffs())):
            raise InputError(f"{item.as_expr()} is not a polynomial with rational coefficients.")
        for unknown in item.gens:
            if self.symbols.setdefault(sympy_name(unknown), unknown) != unknown:
                raise InputError(f"Two different symbols have the name {sympy_name(unknown)}.")
        self.add_terms(list(map(sympy_name, item.gens)),
                       [(powers, Fraction(c.p, c.q)) for powers, c in item.terms()], is_inequation)

    def add_symbolic(self, item: Any) -> None:
        relation = item.operator().__name__ if item.is_relational() else "eq"
        if relation not in ("eq", "ne") or not item.is_exact():
            raise InputError(f"{item} is not a polynomial equation with exact coefficients.")
        side = item.lhs() - item.rhs() if item.is_relational() else item
        names = [str(unknown) for unknown in side.variables()]
        ring = sage().PolynomialRing(sage().QQ, len(names), names)
        self.add_polynomial(ring(side), relation == "ne")

    def add_sage(self, items: list[Any]) -> None:
        """The relations of a quotient ring follow the equations, which so keep their places."""
        items = [item.ring()(item) if is_a(item, "BooleanMonomial") else item
                 for item in items]
        if any(isinstance(item, bool) for item in items):
            raise InputError("Sage has evaluated “f == g” to True or False. Write f - g.")
        ring = sage().get_coercion_model().common_parent(
            *(item for item in items if not isinstance(item, str)))
        items = [ring(item) for item in items]
        while not is_a(ring, "BooleanPolynomialRing", *POLYNOMIAL_RINGS):
            if is_a(ring, "PolynomialQuotientRing_generic"):
                relations, ring = [ring.modulus()], ring.polynomial_ring()
            elif is_a(ring, "QuotientRing_nc") and not is_a(ring, "IntegerModRing_generic"):
                relations, ring = list(ring.defining_ideal().gens()), ring.cover_ring()
            else:
                raise InputError(f"Expected polynomials, but found elements of {ring}.")
            items = [*(ring(item.lift()) for item in items), *relations]
        if is_a(ring.base_ring(), *POLYNOMIAL_RINGS):
            items = list(map(ring.flattening_morphism(), items))
        for item in items:
            self.add_polynomial(item)

    def add_polynomial(self, polynomial: Any, is_inequation: bool = False) -> None:
        ring = polynomial.parent()
        names, base = ring.variable_names(), ring.base_ring()
        if is_a(ring, "BooleanPolynomialRing"):
            self.values.note(Field(2, None))
            self.names.update(dict.fromkeys(names))
            self.equations.append(Equation([(1, [(str(unknown), 1) for unknown in term.variables()])
                                            for term in polynomial.terms()]))
            return
        terms = polynomial.dict()
        if base.characteristic():
            coefficients: list[Any] = self.values.entries(base, terms.values())
            self.generator = base.variable_name() if base.order() > base.characteristic() else "a"
        elif base is sage().ZZ or base is sage().QQ:
            coefficients = [Fraction(int(c.numerator()), int(c.denominator()))
                            for c in terms.values()]
        else:
            raise InputError(f"The coefficients are in {base}, which is no finite field.")
        self.names.update(dict.fromkeys(names))
        self.equations.append(Equation([
            (c, [(names[i], int(power)) for i, power in
                 ([(0, powers)] if is_a(polynomial, "Polynomial") else powers.sparse_iter())
                 if power])
            for powers, c in zip(terms, coefficients)], is_inequation))

    def unused_name(self, name: str) -> str:
        return self.unused_name(name + name[-1]) if name in self.names else name

    def lines(self, field: Field, generator: Optional[str] = None) -> list[str]:
        """With no generator, coefficients are element numbers."""
        def coefficient(value: Union[int, Fraction]) -> str:
            if isinstance(value, Fraction):
                if value.denominator % field.p == 0:
                    raise InputError(f"The coefficient {value} has no value over GF({field.q}).")
                return str(value.numerator * pow(value.denominator, -1, field.p) % field.p)
            if not generator or value < field.p:
                return str(value)
            return "(" + " + ".join(f"{digit}*{generator}^{power}" if power else str(digit) for
                                    power, digit in enumerate(field.digits(value)) if digit) + ")"

        def term(value: Union[int, Fraction], powers: Sequence[tuple[str, int]]) -> str:
            factors = [name if power == 1 else f"{name}^{power}" for name, power in powers]
            return "*".join(factors if value == 1 and factors else [coefficient(value), *factors])

        return [equation if isinstance(equation, str) else
                (" + ".join(term(*each) for each in equation.terms) or "0")
                + (" != 0" if equation.is_inequation else "") for equation in self.equations]

    def has_objects(self) -> bool:
        return any(isinstance(equation, Equation) for equation in self.equations)

    def text(self, field: Field) -> str:
        """A script of Sage, which declares the field and all unknowns."""
        if not self.names:
            return "".join(f"{line}\n" for line in self.lines(field))
        if any(isinstance(equation, str) for equation in self.equations):
            raise InputError("Give the equations all as text, or all as polynomials.")
        generator, over, ring, listed = map(self.unused_name,
                                            (self.generator, "F", "R", "equations"))
        lines = ",\n".join(f"    {line}" for line in self.lines(field, generator))
        return (f"{over}{f'.<{generator}>' if field.modulus else ''} = {field}\n"
                f"{ring}.<{', '.join(self.names)}> = PolynomialRing({over})\n"
                f"{listed} = [\n{lines}\n]\n")


def read_system(system: Any) -> Union[str, System]:
    """Text as it is, and objects to be written once the field is known."""
    if isinstance(system, str):
        return system
    if isinstance(system, os.PathLike):
        return read_text(system)
    if is_a(system, "Equations"):
        return str(system.to_json())
    found = System(system)
    return found if found.has_objects() else "".join(f"{line}\n" for line in found.equations)
