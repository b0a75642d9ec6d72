# SPDX-License-Identifier: LGPL-3.0-or-later
"""Calls libpluecker. What may take long runs on a worker thread, so that Ctrl+C gets through."""

import ctypes
import os
from array import array
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any, Callable, Optional, Sequence

from ._errors import InputError, LimitError, from_library

SONAME = "libpluecker.so.1"
POINTER = ctypes.c_void_p
TEXT = ctypes.c_char_p
SIZE = ctypes.c_size_t
WORKERS = 256
ENGINES = ("auto", "plucker", "intersection", "exhaustive")

# So long may a decoding keep the calling thread, and with it Ctrl+C, waiting.
BRIEF_SECONDS = 0.02


class GError(ctypes.Structure):
    _fields_ = [("domain", ctypes.c_uint32), ("code", ctypes.c_int), ("message", TEXT)]


def load() -> ctypes.CDLL:
    """A wheel holds the library; `meson install` leaves a note of where it went."""
    here = Path(__file__).parent
    note = here / "library-folder.txt"
    folders = [here, *([Path(note.read_text("utf-8").strip())] if note.exists() else [])]
    found = (str(folder / SONAME) for folder in folders if (folder / SONAME).exists())
    # Sage makes its own FLINT visible to all, and our calls must not go there. Binding to our own
    # libraries first is kept for that case, since it would also bypass a replaced malloc().
    has_other_flint = hasattr(ctypes.CDLL(None), "flint_malloc")
    mode = getattr(os, "RTLD_DEEPBIND", 0) if has_other_flint else 0
    try:
        return ctypes.CDLL(os.environ.get("PLUECKER_LIBRARY") or next(found, SONAME), mode)
    except OSError as error:
        raise ImportError(f"pluecker needs {SONAME}, GLib and FLINT: {error}") from error


library = load()


def declare(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
    function = getattr(library, name)
    function.restype, function.argtypes = result, arguments
    return function


plk_version = declare("plk_version", TEXT)
plk_run_texts = declare("plk_run_texts", POINTER, TEXT, POINTER, POINTER, POINTER, POINTER)
plk_run_files = declare("plk_run_files", POINTER, TEXT, POINTER, POINTER, POINTER, POINTER)
plk_problem_new_from_json = declare("plk_problem_new_from_json", POINTER, TEXT, POINTER)
plk_problem_load = declare("plk_problem_load", POINTER, TEXT, POINTER)
plk_problem_to_json = declare("plk_problem_to_json", POINTER, POINTER, POINTER, POINTER)
plk_problem_save = declare("plk_problem_save", ctypes.c_int, POINTER, TEXT, POINTER, POINTER)
plk_problem_unref = declare("plk_problem_unref", None, POINTER)
plk_problem_get_n = declare("plk_problem_get_n", SIZE, POINTER)
plk_problem_get_k = declare("plk_problem_get_k", SIZE, POINTER)
plk_problem_with_received = declare("plk_problem_with_received", POINTER, POINTER, POINTER, SIZE,
                                    POINTER)
plk_problem_decode_within = declare("plk_problem_decode_within", POINTER, POINTER, ctypes.c_int,
                                    SIZE, ctypes.c_uint, ctypes.c_double, POINTER, POINTER)
plk_list_dup_count = declare("plk_list_dup_count", POINTER, POINTER)
plk_list_get_length = declare("plk_list_get_length", SIZE, POINTER)
plk_list_get_engine = declare("plk_list_get_engine", ctypes.c_int, POINTER)
plk_list_get_seconds = declare("plk_list_get_seconds", ctypes.c_double, POINTER)
plk_list_dup_codeword = declare("plk_list_dup_codeword", POINTER, POINTER, SIZE, POINTER)
plk_list_dup_message_matrix = declare("plk_list_dup_message_matrix", POINTER, POINTER, SIZE,
                                      POINTER, POINTER, POINTER)
plk_list_unref = declare("plk_list_unref", None, POINTER)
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
    raise from_library(code, message)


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


def strings(items: Sequence[Optional[bytes]]) -> Any:
    return (TEXT * (len(items) + 1))(*items, None)


def run(command: str, texts: Sequence[str], options: Sequence[Optional[str]],
        paths: Sequence[bytes] = ()) -> str:
    """On the texts, or else on the files."""
    function = plk_run_files if paths else plk_run_texts
    inputs = strings(paths) if paths else strings([encode(text) for text in texts])
    words = strings([encode(word) for word in options])
    return interruptibly(lambda cancellable: take_text(
        checked(function, encode(command), inputs, words, cancellable)))


def take_matrix(pointer: int, rows: int, columns: int) -> list[list[int]]:
    try:
        if not rows * columns:
            return [[] for _ in range(rows)]
        entries = memoryview(ctypes.string_at(pointer, 4 * rows * columns))
        return entries.cast("I", (rows, columns)).tolist()  # type: ignore[return-value]
    finally:
        g_free(pointer)


class Handle:
    """Owns a PlkProblem."""

    def __init__(self, pointer: int) -> None:
        self.pointer = pointer
        self.n: int = plk_problem_get_n(pointer)

    # At exit the module's own names may have gone.
    def __del__(self, unref: Callable[[int], None] = plk_problem_unref) -> None:
        unref(self.pointer)

    @classmethod
    def from_json(cls, text: str) -> "Handle":
        return cls(checked(plk_problem_new_from_json, encode(text)))

    @classmethod
    def load(cls, path: bytes) -> "Handle":
        return cls(checked(plk_problem_load, path))

    def with_received(self, entries: "array[int]") -> "Handle":
        address, count = entries.buffer_info()
        return Handle(checked(plk_problem_with_received, self.pointer, address, count // self.n))

    def to_json(self) -> str:
        """With every default written out, as in `save`."""
        return interruptibly(
            lambda cancellable: take_text(checked(plk_problem_to_json, self.pointer, cancellable)))

    def save(self, path: bytes) -> None:
        interruptibly(
            lambda cancellable: str(checked(plk_problem_save, self.pointer, path, cancellable)))

    def decode_briefly(self, limit: int, threads: int) -> Optional[dict[str, Any]]:
        """The main keys of the JSON of `decode`, or None if that takes more than a moment. A
        thread and JSON would cost several times as much as a quick decoding."""
        try:
            found = checked(plk_problem_decode_within, self.pointer, 0, limit, threads,
                            BRIEF_SECONDS, None)
        except LimitError:
            return None
        try:
            return self.read_list(found)
        finally:
            plk_list_unref(found)

    def read_list(self, found: int) -> dict[str, Any]:
        k = plk_problem_get_k(self.pointer)
        numbers = (SIZE * 4)()
        distance, *shape = (ctypes.byref(numbers, i * ctypes.sizeof(SIZE)) for i in range(4))
        words, messages = [], []
        for index in range(plk_list_get_length(found)):
            matrix = take_matrix(plk_list_dup_codeword(found, index, distance), k, self.n)
            message = plk_list_dup_message_matrix(found, index, *shape)
            words.append({"distance": numbers[0], "matrix": matrix})
            messages.append({"component": numbers[1],
                             "message": take_matrix(message, *numbers[2:])})
        count = take_text(plk_list_dup_count(found))
        return {"count": count, "complete": count == str(len(words)), "codewords": words,
                "messages": messages, "engine": ENGINES[plk_list_get_engine(found)],
                "seconds": plk_list_get_seconds(found)}
