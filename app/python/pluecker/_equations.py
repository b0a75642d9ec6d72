# SPDX-License-Identifier: LGPL-3.0-or-later
"""A problem's equations, as JSON and as an ideal of Sage."""

import copyreg
import functools
import math
import re
import sys
from typing import Any, Callable, Iterator, Mapping, Optional

from ._errors import InputError
from ._fields import Field, sage, sage_element, sage_ring
from ._results import Report

# Beyond these, x^q − x swamps a Gröbner basis, and the ideal takes seconds to build.
LARGEST_Q_WITH_FIELD_EQUATIONS = 256
MOST_UNKNOWNS_UNASKED = 2000


class Equations(Report):
    """The JSON of `equations`."""

    def __init__(self, answer: Mapping[str, Any], ring: Any, ask_script: Callable[[], str]) -> None:
        """Only the export for Sage lists the coordinates that are in no equation."""
        super().__init__(answer)
        self._ring = ring
        self._ask_script = ask_script

    @functools.cached_property
    def _unknowns(self) -> list[dict[tuple[int, ...], str]]:
        """For each component: from what stands for an unknown in a term, to its name."""
        answer = self._answer
        if "unknowns" in answer:
            names = ["_".join(re.findall("[A-Za-z0-9]+", name)) for name in answer["unknowns"]]
            if len(set(names)) < len(names) or not all(map(str.isidentifier, names)):
                names = [f"u{number}" for number in range(1, len(names) + 1)]
            return [{(number,): name for number, name in enumerate(names, 1)}]
        index = r"\d+" if answer["n"] >= 10 else r"\d"
        return [{tuple(map(int, re.findall(index, name))): name
                 for name in re.findall(r'"(x[\d_]+)"', listed)}
                for listed in re.findall(r"^names = \[(.*?)\]", self._ask_script(), re.M | re.S)]

    def _polynomials(self, place: int, ring: Any,
                     places: Mapping[tuple[int, ...], int]) -> list[Any]:
        element = functools.lru_cache(None)(functools.partial(sage_element, ring.base_ring()))
        unknowns, component = ring.gens(), self._answer["components"][place]
        polynomials = []
        for equation in self._answer["equations"]:
            if equation.get("component", component) != component:
                continue
            total = ring.sum(
                ring.prod(unknowns[places[tuple(factor)]] for factor in term["variables"])
                * element(term["coefficient"]) for term in equation["terms"])
            is_inequation = equation.get("inequation")
            polynomials.append(total**(self._answer["q"] - 1) - 1 if is_inequation else total)
        return polynomials

    def to_sage(self, component: Optional[int] = None,
                field_equations: Optional[bool] = None) -> Any:
        """The ideal whose zeros over F_q are the solutions: of one component of the code, or of
        all. It has x^q − x for each unknown where q is at most 256, unless told otherwise."""
        answer = self._answer
        components, q = answer["components"], answer["q"]
        if component is not None and component not in components:
            raise InputError(f"The components with equations are {components}.")
        chosen = [i for i, number in enumerate(components) if component in (None, number)]
        if len(chosen) > 1 and answer["form"] != "full":
            raise InputError("In the reduced form, each component has its own unknowns. Give one.")
        own = [self._unknowns[place] for place in chosen]
        names = dict(sorted(pair for unknowns in own for pair in unknowns.items()))
        modulus = answer.get("field_modulus")
        base = self._ring or sage_ring(Field(q, tuple(modulus) if modulus else None))
        ring = sage().PolynomialRing(base, len(names), list(names.values()))
        places = {key: place for place, key in enumerate(names)}
        if field_equations is None:
            field_equations = q <= LARGEST_Q_WITH_FIELD_EQUATIONS
        shared = [x**q - x for x in ring.gens()] if field_equations else []
        # A component has no unknown for a coordinate that is 0 on all of it.
        first, *others = (
            ring.ideal(self._polynomials(place, ring, places) + shared
                       + [ring.gen(i) for key, i in places.items() if key not in unknowns])
            for place, unknowns in zip(chosen, own))
        return functools.reduce(lambda a, b: a.intersection(b), others, first)

    def _sage_(self) -> Any:
        return self.to_sage()


class WithKeys:
    """Gives an ideal the keys of its `Equations`, which programs for release 1.1 ask it for."""

    _equations: Equations

    def __getattr__(self, name: str) -> Any:
        if "_equations" in vars(self) and name in (
                *self._equations._answer, "keys", "items", "values", "get", "to_json", "to_sage"):
            return getattr(self._equations, name)
        return super().__getattr__(name)  # type: ignore[misc]

    def __getitem__(self, key: str) -> Any:
        return self._equations[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._equations)

    def __contains__(self, item: Any) -> bool:
        if isinstance(item, str):
            return item in self._equations
        return bool(super().__contains__(item))  # type: ignore[misc]


@functools.lru_cache(None)
def keyed(ideal_class: Any) -> Any:
    made: Any = type(ideal_class.__name__, (WithKeys, ideal_class), {})
    copyreg.pickle(made, lambda ideal: (as_ideal, (ideal._equations,)))
    return made


def as_ideal(equations: Equations) -> Any:
    plain = equations.to_sage()
    ideal = keyed(plain.__class__)(plain.ring(), plain.gens())
    ideal._equations = equations
    return ideal


def for_this_session(equations: Equations) -> Any:
    """In Sage an ideal, where that is quickly made."""
    if "sage.all" not in sys.modules or len(equations["components"]) != 1:
        return equations
    if "unknowns" in equations:
        count = len(equations["unknowns"])
    else:
        n, k = equations["n"], equations["k"]
        count = math.comb(n, k) if equations["form"] == "full" else k * (n - k)
    return as_ideal(equations) if 0 < count <= MOST_UNKNOWNS_UNASKED else equations
