#!/usr/bin/python3
"""Builds and tests the project in each configuration, and counts the cases."""

import argparse
import json
import os
import re
import subprocess
import sys
import time
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, Callable, Sequence, TypeVar

from lint import TOP, lint, run


Value = TypeVar("Value")


@dataclass
class Stage:
    folder: str
    suites: Sequence[str] = ()  # or else all that are not ON_REQUEST
    sanitizer: str = ""


ON_REQUEST = ["optional", "wayland"]
STAGES = {
    "plain": Stage("plain"),
    "address": Stage("address", ["core", "cli", "ui", "tour"], "address,undefined"),
    "thread": Stage("thread", ["threads"], "thread"),
    **{suite: Stage("plain", [suite]) for suite in ON_REQUEST},
}

# A finding must end the program: left alone, UBSan prints it and goes on.
SANITIZER_ENVIRONMENT = {
    "ASAN_OPTIONS": "detect_leaks=1:allocator_may_return_null=1",
    "LSAN_OPTIONS": f"suppressions='{TOP}/tests/tools/leaks.supp':print_suppressions=0",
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
    # A sanitiser's report needs only line numbers, which cost little to compile and link.
    sanitized = [f"-Db_sanitize={stage.sanitizer}", "-Db_lundef=false", "-Doptimization=1",
                 "-Dc_args=-g1"]
    options = sanitized if stage.sanitizer else ["-Doptimization=2"]
    return (build / "build.ninja").exists() or run(
        ["meson", "setup", "-Dwerror=true", "-Ddebug=false", *options, build, TOP])


def targets(stage: Stage, build: Path) -> list[str]:
    """What the stage's tests need."""
    def read(name: str) -> Any:
        return json.loads((build / f"meson-info/intro-{name}.json").read_text())

    needed = {target for test in read("tests") for target in test["depends"]
              if any(suite.partition(":")[2] in stage.suites for suite in test["suite"])}
    return [os.path.relpath(file, build) for target in read("targets") if target["id"] in needed
            for file in target["filename"]]


def compile_stage(stage: Stage, build: Path) -> bool:
    return (configure(stage, build) and run(["ninja", "-C", build, "build.ninja"])
            and run(["ninja", "-C", build, "--quiet", *targets(stage, build)]))


def fixed_layout() -> list[str]:
    """GCC 12's sanitisers fail to start under the address randomisation of newer kernels."""
    return ["setarch", "-R"] if succeeds("setarch", "-R", "true", capture_output=True) else []


def run_tests(name: str, build: Path, tally: Tally) -> None:
    stage = STAGES[name]
    log = build / "meson-logs" / "testlog.json"
    log.unlink(missing_ok=True)
    failures = len(tally.failed)
    selection = ([f"--suite={suite}" for suite in stage.suites]
                 or [f"--no-suite={suite}" for suite in ON_REQUEST])
    passed = succeeds(*(fixed_layout() if stage.sanitizer else []), "meson", "test", "-C", build,
                      "--no-rebuild", "--print-errorlogs", *selection,
                      env={**os.environ, **(SANITIZER_ENVIRONMENT if stage.sanitizer else {})})
    records = [json.loads(line) for line in log.read_text().splitlines()] if log.exists() else []
    for record in records:
        tally.add_program(f"{name}: {record['name']}", record)
    if not (passed and records) and len(tally.failed) == failures:
        tally.failed.append(f"{name}: meson test failed, or ran nothing")


def run_linters(build: Path) -> list[tuple[str, bool]]:
    if not configure(STAGES["plain"], build):
        return [("the build", False)]
    return list(lint([TOP], build))


def timed(what: str, job: Callable[[], Value]) -> Value:
    print(f"== {what}", flush=True)
    start = time.monotonic()
    value = job()
    print(f"== {what} took {time.monotonic() - start:.0f} s", flush=True)
    return value


def run_stages(names: Sequence[str], builds: Path) -> Tally:
    """Tests leave processors idle, so later builds and the linters run behind them."""
    tally = Tally()
    folders = {name: builds.resolve() / STAGES[name].folder for name in names if name != "lint"}
    with ThreadPoolExecutor(1, initializer=lambda: os.nice(10)) as behind:
        def start(what: str, job: Callable[[], Value]) -> Future[Value]:
            return behind.submit(lambda: timed(what, job))

        built = {name: start(f"{name}: build", partial(compile_stage, STAGES[name], folder))
                 for name, folder in folders.items()}
        linted = (start("lint", partial(run_linters, builds.resolve() / "plain"))
                  if "lint" in names else None)
        for name, folder in folders.items():
            if built[name].result():
                timed(f"{name}: tests", partial(run_tests, name, folder, tally))
            else:
                tally.failed.append(f"{name}: the build")
        for linter, passed in linted.result() if linted else []:
            tally.check(f"lint: {linter}", passed)
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev test", description=__doc__)
    parser.add_argument("--builds", type=Path, required=True, help="holds the build folders")
    parser.add_argument("stages", nargs="*", default=["plain", "address", "thread", "lint"])
    arguments = parser.parse_args()
    if not set(arguments.stages) <= {"lint", *STAGES}:
        parser.error(f"the stages are lint, {', '.join(STAGES)}")

    tally = run_stages(arguments.stages, arguments.builds)
    print()
    for name in tally.skipped:
        print("Skipped:", name)
    for name in tally.failed:
        print("FAILED:", name)
    print(tally.summary())
    return 1 if tally.failed else 0


if __name__ == "__main__":
    sys.exit(main())
