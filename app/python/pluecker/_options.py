# SPDX-License-Identifier: LGPL-3.0-or-later
"""From keyword arguments to the options of a command."""

import json
from typing import Any, Callable, Iterable, Mapping, Optional

from ._convert import Converter
from ._errors import InputError, converting
from ._fields import Field, Tower
from ._systems import System, read_system, unknown_name

REPEATABLE = {"at", "off", "pin", "without"}
NAME_LISTS = {"auxiliary", "unknowns"}


def yes_or_no(value: Any) -> Any:
    return ("yes" if value else "no") if isinstance(value, bool) else value


class Speller:
    """`get_field` gives the problem's field. It is asked only when an object needs it."""

    def __init__(self, get_field: Callable[[], Field], tower: Optional[Tower] = None) -> None:
        self.get_field = get_field
        self.tower = tower

    def spell(self, options: Mapping[str, Any]) -> list[Optional[str]]:
        """Names and values in turn. `no_keys=True` is the switch --no-keys."""
        words: list[Optional[str]] = []
        for key, given in options.items():
            value = yes_or_no(given) if key == "header" else given
            if value is None or value is False:
                continue
            name = key.replace("_", "-")
            if value is True:
                words += [name, None]
                continue
            with converting(key, value):
                words += [word for text in self.texts(key, value) for word in (name, text)]
        return words

    def texts(self, key: str, value: Any) -> list[str]:
        """One for each time that the option is given."""
        if isinstance(value, str):
            return [value]
        if key == "system":
            return [self.system(value)]
        if key == "add":
            return self.added(value)
        if key == "timeout":
            return [str(float(value))]
        if key in NAME_LISTS:
            names = value if isinstance(value, (list, tuple, set, frozenset)) or (
                isinstance(value, Iterable) and not hasattr(value, "parent")) else [value]
            return [",".join(map(unknown_name, names))] if names else []
        if key == "expect":
            if not isinstance(value, Mapping):
                raise InputError("expect: Give a dict of values by name, or text.")
            return [", ".join(f"{unknown_name(name)} = {self.value(key, item)}"
                              for name, item in value.items())]
        if key in REPEATABLE and isinstance(value, (list, range)):
            return [self.value(key, item) for item in value]
        return [self.value(key, value)]

    def value(self, key: str, value: Any) -> str:
        values = Converter(self.tower)
        plain = values.convert(key, value)
        if (values.field or values.primes) and key != "field_modulus":
            values.check(self.get_field())
        if not isinstance(plain, (list, dict)):
            return str(plain)
        # Brackets leave a matrix one reading, where "10 11" could also be two rows of digits.
        is_nested = isinstance(plain, dict) or any(isinstance(item, (list, dict)) for item in plain)
        return json.dumps(plain) if is_nested else ",".join(map(str, plain))

    def system(self, value: Any) -> str:
        system = read_system(value)
        if isinstance(system, str):
            return system
        return system.text(system.values.field or self.get_field())

    def added(self, value: Any) -> list[str]:
        system = System(value)
        if not system.has_objects():
            return list(map(str, system.equations))
        system.values.check(self.get_field())
        return system.lines(self.get_field())
