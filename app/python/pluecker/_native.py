# SPDX-License-Identifier: LGPL-3.0-or-later
"""Calls libpluecker, on a worker thread, so that Ctrl+C reaches the caller."""

import ctypes
import os
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any, Callable, Optional, Sequence

from ._errors import BY_CODE, Error, InputError

SONAME = "libpluecker.so.1"
POINTER = ctypes.c_void_p
TEXT = ctypes.c_char_p
WORKERS = 256


class GError(ctypes.Structure):
    _fields_ = [("domain", ctypes.c_uint32), ("code", ctypes.c_int), ("message", TEXT)]


def load() -> ctypes.CDLL:
    """A wheel holds the library; `meson install` leaves a note of where it went."""
    here = Path(__file__).parent
    note = here / "library-folder.txt"
    folders = [here, *([Path(note.read_text("utf-8").strip())] if note.exists() else [])]
    found = (str(folder / SONAME) for folder in folders if (folder / SONAME).exists())
    try:
        return ctypes.CDLL(os.environ.get("PLUECKER_LIBRARY") or next(found, SONAME))
    except OSError as error:
        raise ImportError(f"pluecker needs {SONAME}, GLib and FLINT: {error}") from error


library = load()


def declare(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
    function = getattr(library, name)
    function.restype, function.argtypes = result, arguments
    return function


plk_version = declare("plk_version", TEXT)
plk_run = declare("plk_run", POINTER, TEXT, TEXT, POINTER, POINTER, POINTER)
plk_problem_new_from_json = declare("plk_problem_new_from_json", POINTER, TEXT, POINTER)
plk_problem_load = declare("plk_problem_load", POINTER, TEXT, POINTER)
plk_problem_to_json = declare("plk_problem_to_json", POINTER, POINTER, POINTER, POINTER)
plk_problem_save = declare("plk_problem_save", ctypes.c_int, POINTER, TEXT, POINTER, POINTER)
plk_problem_unref = declare("plk_problem_unref", None, POINTER)
g_cancellable_new = declare("g_cancellable_new", POINTER)
g_cancellable_cancel = declare("g_cancellable_cancel", None, POINTER)
g_object_unref = declare("g_object_unref", None, POINTER)
g_error_free = declare("g_error_free", None, POINTER)
g_free = declare("g_free", None, POINTER)

# Threads are kept, since FLINT has a cache in each. A forked child inherits none of them.
workers = [ThreadPoolExecutor(WORKERS, "pluecker")]
os.register_at_fork(after_in_child=lambda: workers.append(ThreadPoolExecutor(WORKERS, "pluecker")))


def encode(text: Optional[str]) -> Optional[bytes]:
    if text is not None and "\0" in text:
        raise InputError("The text holds a NUL character.")
    return None if text is None else text.encode("utf-8", "surrogatepass")


def checked(function: Callable[..., Any], *arguments: Any) -> int:
    error = ctypes.POINTER(GError)()
    result = function(*arguments, ctypes.byref(error))
    if not error:
        return int(result)
    code, message = error.contents.code, error.contents.message.decode("utf-8", "replace")
    g_error_free(error)
    raise (BY_CODE[code] if code < len(BY_CODE) else Error)(message)


def take_text(pointer: int) -> str:
    try:
        return ctypes.string_at(pointer).decode("utf-8")
    finally:
        g_free(pointer)


def interruptibly(job: Callable[[int], str]) -> str:
    """The job gets a GCancellable."""
    cancellable = g_cancellable_new()
    future = workers[-1].submit(job, cancellable)
    try:
        while not future.done():
            wait([future], timeout=0.1)
    finally:
        g_cancellable_cancel(cancellable)
        wait([future])
        g_object_unref(cancellable)
    return future.result()


def version() -> str:
    return str(plk_version().decode())


def run(command: str, problem: Optional[str], options: Sequence[Optional[str]]) -> str:
    words = (TEXT * (len(options) + 1))(*map(encode, options), None)
    return interruptibly(lambda cancellable: take_text(
        checked(plk_run, encode(command), encode(problem), words, cancellable)))


def validate(problem: str) -> None:
    plk_problem_unref(checked(plk_problem_new_from_json, encode(problem)))


def write_out(handle: int, path: Optional[bytes] = None) -> str:
    """Takes the problem, and gives or saves its text with every default written out."""
    def job(cancellable: int) -> str:
        if path is None:
            return take_text(checked(plk_problem_to_json, handle, cancellable))
        checked(plk_problem_save, handle, path, cancellable)
        return ""

    try:
        return interruptibly(job)
    finally:
        plk_problem_unref(handle)


def explicit_text(problem: str, path: Optional[bytes] = None) -> str:
    return write_out(checked(plk_problem_new_from_json, encode(problem)), path)


def read_file(path: bytes) -> str:
    return write_out(checked(plk_problem_load, path))
