# SPDX-License-Identifier: LGPL-3.0-or-later
"""The exceptions, one for each code of the library's errors."""


class Error(Exception):
    """Any failure; the message names the cause."""


class InputError(Error, ValueError):
    """Bad or ambiguous input."""


class LimitError(Error):
    """Beyond a documented limit."""


class CostlyError(LimitError):
    """Not started, since it would take long. `force=True` or a `timeout` starts it."""


class TimeLimitError(LimitError, TimeoutError):
    """Stopped at the `timeout`."""


class FileError(Error, OSError):
    """Reading or writing failed."""


# In the order of PlkErrorCode. A cancelled call ends with the interrupt that cancelled it.
BY_CODE = (InputError, LimitError, CostlyError, Error, TimeLimitError, FileError)
