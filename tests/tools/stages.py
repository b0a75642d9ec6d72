#!/usr/bin/python3
"""Builds and tests the project in each configuration, and counts the cases."""

import argparse
import json
import os
import re
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Sequence

from lint import TOP, lint


@dataclass
class Stage:
    folder: str
    options: Sequence[str]
    selection: Sequence[str]


SANITIZED = ["-Doptimization=1", "-Db_lundef=false"]
STAGES = {
    "plain": Stage("plain", [], ["--no-suite=optional"]),
    "address": Stage("address", [*SANITIZED, "-Db_sanitize=address,undefined", "-Dgui=false"],
                     ["--suite=core", "--suite=cli"]),
    "thread": Stage("thread", [*SANITIZED, "-Db_sanitize=thread"], ["--suite=threads"]),
    "optional": Stage("plain", [], ["--suite=optional"]),
}

# A finding must end the program: left alone, UBSan prints it and goes on.
SANITIZER_ENVIRONMENT = {
    "ASAN_OPTIONS": "detect_leaks=1:allocator_may_return_null=1",
    "UBSAN_OPTIONS": "halt_on_error=1:print_stacktrace=1",
    "TSAN_OPTIONS": "halt_on_error=1",
    "G_SLICE": "always-malloc",
}


@dataclass
class Tally:
    passed: int = 0
    failed: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)

    def check(self, name: str, passed: bool) -> None:
        if passed:
            self.passed += 1
        else:
            self.failed.append(name)

    def add_program(self, name: str, record: dict[str, Any]) -> None:
        """Counts the cases in meson's record of one test program."""
        failures = len(self.failed)
        cases = re.findall(r"^(ok|not ok|1\.\.0)\b(.*)", record.get("stdout") or "", re.MULTILINE)
        for verdict, text in cases:
            if verdict != "not ok" and re.search(r"#\s*skip", text, re.IGNORECASE):
                self.skipped.append(f"{name}:{text}")
            else:
                self.check(f"{name}:{text}", verdict == "ok")
        if len(self.failed) > failures:
            return
        # A crash, a timeout or a leak has no line of its own.
        if record["result"] not in ("OK", "SKIP") or record["returncode"] != 0:
            self.failed.append(f"{name}: {record['result']}, status {record['returncode']}")
        elif not cases:
            self.failed.append(f"{name}: reported no case")

    def summary(self) -> str:
        skipped = f", {len(self.skipped)} skipped" if self.skipped else ""
        return f"{self.passed} passed, {len(self.failed)} failed{skipped}"


def succeeds(*command: str | Path, **settings: Any) -> bool:
    return subprocess.run(command, stdin=subprocess.DEVNULL, **settings).returncode == 0


def configure(stage: Stage, build: Path) -> bool:
    return (build / "build.ninja").exists() or succeeds(
        "meson", "setup", "-Dwerror=true", *stage.options, build, TOP)


def fixed_layout() -> list[str]:
    """GCC 12's sanitisers fail to start under the address randomisation of newer kernels."""
    return ["setarch", "-R"] if succeeds("setarch", "-R", "true", capture_output=True) else []


def run_tests(name: str, build: Path, tally: Tally) -> None:
    stage = STAGES[name]
    # For the few threaded tests, meson builds only what they need.
    if not configure(stage, build) or not (name == "thread" or succeeds("ninja", "-C", build)):
        tally.failed.append(f"{name}: the build")
        return
    log = build / "meson-logs" / "testlog.json"
    log.unlink(missing_ok=True)
    failures = len(tally.failed)
    sanitized = name in ("address", "thread")
    passed = succeeds(*(fixed_layout() if sanitized else []), "meson", "test", "-C", build,
                      "--print-errorlogs", *stage.selection,
                      env={**os.environ, **(SANITIZER_ENVIRONMENT if sanitized else {})})
    records = [json.loads(line) for line in log.read_text().splitlines()] if log.exists() else []
    for record in records:
        tally.add_program(f"{name}: {record['name']}", record)
    if not (passed and records) and len(tally.failed) == failures:
        tally.failed.append(f"{name}: meson test failed, or ran nothing")


def run_linters(build: Path, tally: Tally) -> None:
    if not configure(STAGES["plain"], build):
        tally.failed.append("lint: the build")
        return
    for name, passed in lint([TOP], build):
        tally.check(f"lint: {name}", passed)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev test", description=__doc__)
    parser.add_argument("--builds", type=Path, required=True, help="holds the build folders")
    parser.add_argument("stages", nargs="*", default=["plain", "address", "thread", "lint"])
    arguments = parser.parse_args()
    if not set(arguments.stages) <= {"lint", *STAGES}:
        parser.error(f"the stages are lint, {', '.join(STAGES)}")

    tally = Tally()
    for name in arguments.stages:
        print(f"\n== {name}", flush=True)
        start = time.monotonic()
        if name == "lint":
            run_linters(arguments.builds / "plain", tally)
        else:
            run_tests(name, arguments.builds / STAGES[name].folder, tally)
        print(f"== {name} took {time.monotonic() - start:.0f} s", flush=True)

    print()
    for name in tally.skipped:
        print("Skipped:", name)
    for name in tally.failed:
        print("FAILED:", name)
    print(tally.summary())
    return 1 if tally.failed else 0


if __name__ == "__main__":
    sys.exit(main())
