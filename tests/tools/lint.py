#!/usr/bin/python3
"""Runs each linter on the files that it understands: those named, or else the whole project."""

import argparse
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Iterator, Sequence

TOP = Path(__file__).resolve().parents[2]

TIDY = [
    "clang-tidy",
    "--quiet",
    # The build's flags are GCC's.
    "--extra-arg=-Wno-unknown-warning-option",
    "--extra-arg=-Wreserved-identifier",
    # The analyser's time is the number of paths that it follows in each function.
    *(f"--extra-arg={word}" for word in "-Xclang -analyzer-config -Xclang max-nodes=20000".split()),
]


def files_under(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        hidden = path.name.startswith(".") and path.name != ".ci"
        if path.is_file():
            yield path
        elif path.is_dir() and not hidden and not (folder == TOP and path.name.startswith("build")):
            yield from files_under(path)


def language(path: Path) -> str:
    if path.suffix:
        known = {".c": "c", ".h": "c", ".py": "python", ".sh": "shell", ".bash": "shell"}
        return known.get(path.suffix, "")
    with path.open("rb") as file:
        first = file.readline(100).strip()
    if first.startswith(b"#!") and b"python" in first:
        return "python"
    return "shell" if first.startswith(b"#!") and first.endswith(b"sh") else ""


def run(command: Sequence[str | Path], folder: Path = TOP) -> bool:
    """Prints what the command said only if it failed."""
    done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, errors="replace")
    if done.returncode:
        print(done.stdout, end="", flush=True)
    return done.returncode == 0


def tidy_one(source: Path, entry: dict[str, str] | None, build: Path, settings: bytes) -> bool:
    """A source is not looked at again until it, a header of it or the settings change."""
    if not entry:
        return run([*TIDY, "-p", build, source])
    flags = [word for word in shlex.split(entry["command"]) if word.startswith(("-I", "-D", "-is"))]
    expanded = subprocess.run(["cc", "-E", "-CC", "-dD", *flags, source], cwd=build,
                              capture_output=True)
    stamp = build / "tidy-passed" / hashlib.sha256(settings + expanded.stdout).hexdigest()
    if expanded.returncode == 0 and stamp.exists():
        return True
    # One command for each source, though several programs may be built from it.
    command = [word for word in shlex.split(entry["command"]) if word.startswith(("-W", "-std"))]
    passed = run([*TIDY, source, "--", *flags, *command], build)
    if passed:
        stamp.parent.mkdir(exist_ok=True)
        stamp.touch()
    return passed


def tidy(sources: list[Path], build: Path) -> bool:
    if not run(["ninja", "-C", build, "build.ninja"]):
        return False
    targets = subprocess.check_output(["ninja", "-C", build, "-t", "targets", "all"], text=True)
    generated = re.findall(r"^(\S+\.h): CUSTOM_COMMAND", targets, re.MULTILINE)
    if generated and not run(["ninja", "-C", build, *generated]):
        return False
    commands = json.loads((build / "compile_commands.json").read_text())
    entries = {(build / entry["file"]).resolve(): entry for entry in commands}
    settings = (TOP / ".clang-tidy").read_bytes() + subprocess.check_output([*TIDY, "--version"])
    settings += " ".join(TIDY).encode()
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return all(list(pool.map(lambda s: tidy_one(s, entries.get(s), build, settings), sources)))


def mypy(scripts: list[Path], build: Path) -> bool:
    """One folder at a time, since scripts in different folders may have one name."""
    search = os.pathsep.join(str(TOP / "tests" / name) for name in ("", "support", "window"))
    command = ["env", f"MYPYPATH={search}", "mypy", "--config-file", str(TOP / ".mypy.ini"),
               "--cache-dir", str(build / "mypy")]
    return all([run([*command, *(script for script in scripts if script.parent == folder)])
                for folder in sorted({script.parent for script in scripts})])


def lint(paths: Sequence[Path], build: Path) -> Iterator[tuple[str, bool]]:
    """Yields the name of each linter that had files, and whether they passed."""
    files = [file for path in paths for file in (files_under(path) if path.is_dir() else [path])]
    c, python, shell = ([f for f in files if language(f) == n] for n in ("c", "python", "shell"))
    if c:
        yield "clang-format", run(["clang-format", "--dry-run", "--Werror", *c])
    if python:
        yield "flake8", run(["flake8", *python])
        yield "mypy", mypy([file for file in python if not file.name.startswith("test_")], build)
    if shell:
        yield "shellcheck", run(["shellcheck", "--external-sources", *shell])
    if c:
        yield "clang-tidy", tidy([file for file in c if file.suffix == ".c"], build)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="a configured build folder")
    parser.add_argument("paths", type=Path, nargs="*", default=[TOP], help="files or folders")
    arguments = parser.parse_args()
    for path in arguments.paths:
        if not path.exists():
            parser.error(f"{path} does not exist")
    status = 0
    for name, passed in lint([path.resolve() for path in arguments.paths],
                             arguments.build.resolve()):
        print(f"{name}: {'passed' if passed else 'FAILED'}", flush=True)
        status |= not passed
    return status


if __name__ == "__main__":
    sys.exit(main())
