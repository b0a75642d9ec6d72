# SPDX-License-Identifier: LGPL-3.0-or-later
"""The exceptions, one for each code of the library's errors."""

import contextlib
import re
from typing import Any, Iterator


class Error(Exception):
    """Any failure; the message names the cause."""


class InputError(Error, ValueError):
    """Bad or ambiguous input."""


class LimitError(Error):
    """Beyond a documented limit."""


class CostlyError(LimitError):
    """Given up, since it would take long. `force=True` or a `timeout` runs it."""


class TimeLimitError(LimitError, TimeoutError):
    """Stopped at the `timeout`."""


class FileError(Error, OSError):
    """Reading or writing failed."""


# In the order of PlkErrorCode. A cancelled call ends with the interrupt that cancelled it.
BY_CODE = (InputError, LimitError, CostlyError, Error, TimeLimitError, FileError)

# A user's own words stand in quotation marks, and stay as they are.
OPTION = re.compile(r"“[^”]*”|--(integers|header|packed|unknowns) (\S+?)(?= \S+ --|\.$)"
                    r"|(?<![\w-])--([a-z][a-z-]*)")


def as_keyword(match: "re.Match[str]") -> str:
    name, value, alone = match.groups()
    if name == "packed":
        return f'code={{"packed": "{value}"}}'
    if name:
        return f'{name}="{value}"'
    return f"{alone.replace('-', '_')}=…" if alone else match[0]


def from_library(code: int, message: str) -> Error:
    """The message names options as keywords."""
    return (BY_CODE[code] if code < len(BY_CODE) else Error)(OPTION.sub(as_keyword, message))


@contextlib.contextmanager
def converting(name: str, value: Any) -> Iterator[None]:
    """Another package's objects fail in ways of their own, which all mean the same here."""
    try:
        yield
    except (Error, MemoryError):
        raise
    except OSError as error:
        raise FileError(f"{name}: {error}") from error
    except Exception as error:
        raise InputError(f"{name}: This {type(value).__name__} cannot be converted: "
                         f"{error}") from error
