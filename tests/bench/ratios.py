"""The shapes on which a method with no cliff is known, each against its yardstick."""

import json
import math
import subprocess
import tarfile
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

from peers import Problem, Row, run_timed

TOP = Path(__file__).resolve().parents[2]
RELEASE_COMMIT = "f4491fc"
REPEATS = 60
REPEAT_SECONDS = 0.6
ROUNDS = 5

# What may be lost against the release. It allows for the noise in times of some microseconds.
NO_SLOWER = 1 / 1.25


@dataclass
class Timing:
    decoding: float
    whole: float
    words: list[Any]


def build_release(folder: Path) -> Path:
    """The program of release 1.1, from this repository's history."""
    program = folder / "build/app/cli/pluecker"
    if not program.exists():
        print(f"Building release 1.1 in {folder}", flush=True)
        archive = subprocess.run(["git", "-C", TOP, "archive", RELEASE_COMMIT], check=True,
                                 stdout=subprocess.PIPE).stdout
        with tarfile.open(fileobj=BytesIO(archive)) as sources:
            sources.extractall(folder)
        for command in (["meson", "setup", "build", "-Dgui=false", "-Dtests=false"],
                        ["ninja", "-C", "build", "app/cli/pluecker"]):
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return program


def ask(program: Path, command: str, problem: Problem, **options: object) -> Any:
    flags = [text for name, value in options.items() for text in (f"--{name}", str(value))]
    done = subprocess.run([program, command, "-", "--json", *flags], input=json.dumps(problem),
                          stdout=subprocess.PIPE, text=True, check=True)
    return json.loads(done.stdout)


def transmit(program: Path, code: Problem, errors: int, seed: int) -> Problem:
    """With that many erasures and errors, and the radius that just lists the word sent."""
    return dict(ask(program, "channel", {**code, "e": errors}, erasures=errors, errors=errors,
                    seed=seed))


def compare(*runs: tuple[Path, Problem], engine: str = "auto") -> list[Timing]:
    """The best of several new processes. They take turns, so that a busy moment hits all alike."""
    results: list[list[Timing]] = [[] for _ in runs]
    with tempfile.TemporaryDirectory() as folder:
        for index, (_, problem) in enumerate(runs):
            Path(folder, str(index)).write_text(json.dumps(problem))
        end = time.monotonic() + REPEAT_SECONDS
        while len(results[0]) < 2 or (len(results[0]) < REPEATS and time.monotonic() < end):
            for index, (program, _) in enumerate(runs):
                output, whole = run_timed([str(program), "decode", f"{folder}/{index}", "--json",
                                           "--threads=1", f"--engine={engine}"])
                answer = json.loads(output or "")
                words = [word["matrix"] for word in answer["codewords"]]
                # The program's clock runs on while it waits for a processor.
                results[index].append(Timing(min(answer["seconds"], whole), whole, words))
    return [Timing(min(run.decoding for run in timings), min(run.whole for run in timings),
                   timings[0].words) for timings in results]


def hard_cases(*prefixes: str) -> list[dict[str, Any]]:
    cases = json.loads((TOP / "tests/vectors/hard.json").read_text())
    return [case for case in cases if case["name"].startswith(prefixes)]


def two_words(program: Path, code: Problem, seed: int) -> tuple[Problem, list[Any]]:
    """A space made of two codewords' subspaces of dimension k − e, which overlap if they must."""
    def subspace(word: Any, dimension: int, offset: int) -> Any:
        sent = "; ".join(" ".join(map(str, row)) for row in word)
        return ask(program, "channel", code, sent=sent, erasures=code["k"] - dimension,
                   seed=seed + offset)["received"]

    first, second = (transmit(program, code, 0, seed + offset)["channel"]["sent"]
                     for offset in (0, 1000))
    shared = []
    if code["k"] > 2 * code["e"]:
        shared = subspace(first, code["k"] - 2 * code["e"], 2000)
        around = ask(program, "decode", {**code, "received": shared}, radius=2 * code["e"], limit=2)
        second = next(word["matrix"] for word in around["codewords"] if word["matrix"] != first)
    received = shared + subspace(first, code["e"], 3000) + subspace(second, code["e"], 4000)
    return {**code, "received": received}, [first, second]


def planted(program: Path, case: dict[str, Any], seed: int) -> tuple[Problem, list[Any]]:
    """The case itself for seed 0, and otherwise another received space of its kind."""
    problem = case["problem"]
    if seed == 0:
        return problem, case["must_contain"]
    if case["name"].startswith("two-words"):
        return two_words(program, problem, seed)
    problem = transmit(program, problem, problem["e"], seed)
    return problem, [problem["channel"]["sent"]]


def against_unique(program: Path, case: dict[str, Any], seed: int, against: str,
                   factor: float) -> Row:
    problem, words = planted(program, case, seed)
    code = case["problem"]
    plain = {**code, "code": {"family": "gabidulin", "modulus": code["code"]["modulus"],
                              "points": code["code"]["points"]}}
    unique = transmit(program, plain, (code["delta"] - 1) // 2, seed)
    ours, theirs = compare((program, problem), (program, unique))
    agrees = sorted(ours.words) == sorted(words) and theirs.words == [unique["channel"]["sent"]]
    return Row(f"`{case['name']}`", ours.decoding, theirs.decoding, against, 1 / factor, agrees,
               f"whole command {ours.whole * 1e3:.0f} ms")


def twisted(program: Path, _: Path, seed: int) -> list[Row]:
    return [against_unique(program, case, seed, "the Gabidulin code", 30)
            for case in hard_cases("twisted")]


def large_field(program: Path, _: Path, seed: int) -> list[Row]:
    return [against_unique(program, case, seed, "unique decoding", 300)
            for case in hard_cases("one-word", "two-words")]


def against_release(programs: tuple[Path, Path], work: str, problem: Problem,
                    engine: str = "auto") -> Row:
    """A busy moment can spoil every run of a round, so a miss gets more rounds, for both sides."""
    times = [math.inf, math.inf]
    for _ in range(ROUNDS):
        ours, theirs = compare((programs[0], problem), (programs[1], problem), engine=engine)
        times = [min(times[0], ours.decoding), min(times[1], theirs.decoding)]
        if times[1] / times[0] >= NO_SLOWER:
            break
    return Row(work, times[0], times[1], "release 1.1", NO_SLOWER, ours.words == theirs.words,
               f"whole command {ours.whole * 1e3:.0f} ms")


def unique(program: Path, release: Path, seed: int) -> list[Row]:
    """The size of the cryptosystem RQC, and Ethernet packets."""
    rows = []
    for shape in (2, 240, 113, 111, 55), (256, 1532, 32, 9, 4):
        code = dict(zip(("q", "n", "k", "delta"), shape), format=1)
        rows.append(against_release((program, release), f"unique decoding, {shape}",
                                    transmit(program, code, shape[4], seed)))
    return rows


def earlier(program: Path, release: Path, _: int) -> list[Row]:
    cases = json.loads((TOP / "tests/vectors/planted.json").read_text())
    return [against_release((program, release), f"`{case['name']}`, `{engine}`", case["problem"],
                            engine)
            for engine, chosen in (("auto", cases + hard_cases("")),
                                   ("plucker", [case for case in cases if case["name"] != "deep"]))
            for case in chosen]


def simulation(program: Path, _: Path, seed: int) -> list[Row]:
    """By the clock, so it needs two idle processors."""
    def seconds(threads: int) -> tuple[float, Any]:
        start = time.monotonic()
        answer = ask(program, "simulate", {"q": 2, "n": 12, "k": 4, "delta": 3, "e": 2}, erasures=2,
                     errors=2, trials=20000, seed=seed, threads=threads)
        return time.monotonic() - start, answer

    runs = [(seconds(2), seconds(1)) for _ in range(5)]
    return [Row("`simulate` on two threads", min(two[0] for two, _ in runs),
                min(one[0] for _, one in runs), "one thread", 1.7,
                all(one[1] == two[1] for two, one in runs))]


def modulus(program: Path, release: Path, _: int) -> list[Row]:
    (ours, seconds), (theirs, before) = (
        run_timed([str(each), "channel", "--q=251", "--n=1032", "--k=8", "--delta=5"])
        for each in (program, release))
    return [Row("the default modulus for q = 251, ℓ = 1024", seconds, before, "release 1.1",
                NO_SLOWER, json.loads(ours or "")["code"] == json.loads(theirs or "")["code"])]


ROWS: dict[str, Callable[[Path, Path, int], list[Row]]] = {
    "twisted": twisted,
    "large-field": large_field,
    "unique": unique,
    "earlier": earlier,
    "simulation": simulation,
    "modulus": modulus,
}
