"""Measures the engines beside their yardsticks, checks that all agree, and prints Markdown.

Our times are the `seconds` of `pluecker decode --json`: the first decoding in a new process.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from math import prod
from pathlib import Path
from statistics import median

import algebraic_rows
import groebner_rows
import python_rows
import ratios
import solver_rows
from peers import Problem, Row, Run, run_measured, run_timed, sage_gao, singular

VECTORS = Path(__file__).resolve().parents[1] / "vectors"
ENGINES = ("auto", "plucker", "intersection", "exhaustive")
FRAME_PROBLEMS = ("square", "packet", "deep", "bytes")
RATIO_COLUMNS = ("work", "seed", "time", "against", "its time", "ratio", "target", "", "note")
MAP_TIMEOUT = 2
MAP_COMPARED = 0.02
MAP_SHAPES = {
    "gabidulin": (
        (2, 16, 8, 5), (2, 64, 8, 5), (2, 64, 8, 6), (2, 1024, 8, 5), (2, 4096, 8, 5),
        (2, 64, 12, 9), (2, 64, 16, 9), (2, 64, 16, 13), (2, 256, 16, 10), (2, 128, 64, 33),
        (3, 32, 6, 4), (3, 64, 8, 5), (9, 48, 8, 6), (16, 32, 6, 4), (251, 40, 8, 5),
        (256, 16, 8, 5), (256, 32, 8, 5), (256, 36, 4, 4), (256, 48, 8, 6), (256, 72, 8, 5),
        (256, 200, 12, 7), (256, 1532, 32, 9), (65521, 18, 6, 5), (65521, 40, 6, 5)),
    "twisted": ((3, 16, 6, 5), (3, 32, 16, 9), (3, 64, 8, 5), (3, 64, 8, 6), (256, 72, 8, 5),
                (256, 72, 8, 6)),
    "union": ((2, 32, 8, 5), (256, 48, 8, 6)),
    "multilevel": ((2, 20, 8, 5), (256, 24, 8, 6)),
}
ROWS = {**ratios.ROWS, **algebraic_rows.ROWS, **solver_rows.ROWS, **groebner_rows.ROWS,
        **python_rows.ROWS}
LONG_SEARCH = {"q": 2, "n": 22, "k": 11, "delta": 6, "e": 4}


@dataclass
class Bench:
    program: Path
    timeout: float
    problems: dict[str, Problem] = field(default_factory=dict)
    runs: dict[str, dict[str, Run]] = field(default_factory=dict)
    disagreements: list[str] = field(default_factory=list)
    missed: list[str] = field(default_factory=list)

    def decode(self, problem: Problem, engine: str = "auto", threads: int = 1,
               timeout: float | None = None, pick: Callable[[list[float]], float] = median) -> Run:
        """By default the median of up to nine runs, as many as fit in about three seconds."""
        times: list[float] = []
        end = time.monotonic() + 3
        with tempfile.NamedTemporaryFile("w", suffix=".plucker") as file:
            json.dump(problem, file)
            file.flush()
            command = [str(self.program), "decode", file.name, "--json", "--engine", engine,
                       "--threads", str(threads)]
            while len(times) < 9 and time.monotonic() < end:
                output, mebibytes = run_measured(command, timeout or self.timeout)
                if output is None:
                    return Run(None, mebibytes)
                result = json.loads(output)
                times.append(result["seconds"])
        return Run(pick(times), mebibytes, (result["count"], result["codewords"]),
                   result.get("method", result["engine"]))

    def check(self, agrees: bool, what: str) -> None:
        if not agrees:
            self.disagreements.append(what)


def gaussian_binomial(q: int, n: int, k: int) -> int:
    return int(prod(q**(n - i) - 1 for i in range(k)) // prod(q**(i + 1) - 1 for i in range(k)))


def singular_should_count(problem: Problem, ours: Run, method: str) -> int:
    count, codewords = ours.answer
    if method.startswith("minors"):
        return int(count)
    q, k = problem["q"], problem["k"]
    return sum(gaussian_binomial(q, k - word["distance"] // 2, k - problem["e"])
               for word in codewords)


def random_received(bench: Bench, shape: Problem, generator: random.Random,
                    extra: int = 0) -> Problem:
    """A uniformly drawn received space of dimension k + extra."""
    while True:
        rows = [[generator.randrange(shape["q"]) for _ in range(shape["n"])]
                for _ in range(shape["k"] + extra)]
        problem = {**shape, "format": 1, "received": rows}
        done = subprocess.run([str(bench.program), "decode", "-", "--json", "--e", "0"],
                              input=json.dumps(problem), capture_output=True, text=True, check=True)
        if json.loads(done.stdout)["dimension"] == shape["k"] + extra:
            return problem


def duration(seconds: float | None) -> str:
    if seconds is None:
        return "–"
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.0f} µs"


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*cells: str) -> None:
    print()
    print_row(*cells)
    print("|" + "---|" * len(cells))


def measure_problem(bench: Bench, name: str, problem: Problem, planted: list[object]) -> None:
    runs = {engine: bench.decode(problem, engine) for engine in ENGINES}
    auto = runs["auto"]
    for engine, run in runs.items():
        bench.check(run.seconds is None or run.answer == auto.answer, f"{name}: {engine}")
    listed = [word["matrix"] for word in auto.answer[1]]
    bench.check(all(word in listed for word in planted), f"{name}: a planted word is missing")
    memory = max(run.mebibytes for run in runs.values())

    peer = runs["singular"] = singular(problem, bench.timeout)
    if peer.seconds is not None:
        bench.check(peer.answer == singular_should_count(problem, auto, peer.method),
                    f"{name}: Singular")
    bench.problems[name], bench.runs[name] = problem, runs
    print_row(name, auto.answer[0], auto.method, *(duration(run.seconds) for run in runs.values()),
              peer.method or "–", f"{memory:.0f}", f"{peer.mebibytes:.0f}" if peer.method else "–")


def least_lead(bench: Bench, engine: str, max_k: int, min_seconds: float) -> str:
    """Over the problems on which Singular needs that long. Where it gave no answer, the timeout
    stands for its time, so the true ratio is higher."""
    leads, unfinished = {}, []
    for name, runs in bench.runs.items():
        theirs, ours = runs["singular"].seconds, runs[engine].seconds
        if bench.problems[name]["k"] > max_k or (theirs is not None and theirs < min_seconds):
            continue
        if ours is None:
            unfinished.append(name)
        else:
            leads[name] = ((theirs or bench.timeout) / ours, "" if theirs else "over ")
    worst = min(leads, key=lambda name: leads[name], default=None)
    text = f"{leads[worst][1]}{leads[worst][0]:.0f} ({worst})" if worst else "no such problem"
    return text + (f"; no answer on {', '.join(unfinished)}" if unfinished else "")


def seconds_of(run: Run) -> float:
    if run.seconds is None:
        sys.exit("A run that a target needs gave no answer.")
    return run.seconds


def report_targets(bench: Bench, generator: random.Random) -> None:
    def auto(name: str) -> float:
        """The best of several, as Sage's time is."""
        return seconds_of(bench.decode(bench.problems[name], pick=min))

    sage = sage_gao(bench.problems["packet-unique"])
    gao = seconds_of(sage)
    bench.check(sage.answer == bench.runs["packet-unique"]["auto"].answer[1][0]["matrix"], "Sage")
    search = random_received(bench, LONG_SEARCH, generator)
    pairs = [[bench.decode(search, threads=threads, timeout=600) for threads in (1, 2)]
             for _ in range(3)]
    bench.check(all(one.answer == two.answer for one, two in pairs), "two threads")
    one, two = sorted(pairs, key=lambda pair: seconds_of(pair[0]) / seconds_of(pair[1]))[1]
    memory = max(runs[engine].mebibytes for runs in bench.runs.values() for engine in ENGINES)

    print_header("what", "target", "measured")
    for engine, max_k, scope, target in (("auto", sys.maxsize, "", "1000"),
                                         ("plucker", 4, " with k ≤ 4", "20")):
        print_row(f"Singular ÷ `{engine}`, least over all problems{scope}", "",
                  least_lead(bench, engine, max_k, 0))
        print_row("the same where Singular needs a second or more", target,
                  least_lead(bench, engine, max_k, 1))
    print_row(f"Sage ({duration(gao)}, {sage.mebibytes:.0f} MiB) ÷ `auto`, on `packet-unique`",
              "1000", f"{gao / auto('packet-unique'):.0f}")
    for name in FRAME_PROBLEMS:
        print_row(f"that time of Sage ÷ `auto` on `{name}`", "10", f"{gao / auto(name):.0f}")
    print_row("`growth-n400` ÷ `growth-n40`", "at most 100; aim 30",
              f"{auto('growth-n400') / auto('growth-n40'):.1f}")
    print_row(f"one thread ({duration(one.seconds)}) ÷ two", "1.7",
              f"{seconds_of(one) / seconds_of(two):.2f}")
    print_row("peak memory of any engine", "under 100 MiB", f"{memory:.0f} MiB")


def report_problems(bench: Bench, generator: random.Random, only: list[str]) -> None:
    print_header("problem", "list", "route", *(f"`{engine}`" for engine in ENGINES), "Singular",
                 "its best form", "our MiB", "its MiB")
    for case in json.loads((VECTORS / "planted.json").read_text()):
        name, problem = case["name"], case["problem"]
        if not only or name in only:
            measure_problem(bench, name, problem, case["must_contain"])
            drawn = random_received(bench, problem, generator)
            measure_problem(bench, f"{name}, random", drawn, [])
    if not only:
        report_targets(bench, generator)


def map_code(bench: Bench, family: str, shape: Problem, generator: random.Random) -> Problem:
    """A twisted code gets a random η that is allowed."""
    if family != "twisted":
        return {**shape, "code": {"family": family}}
    for _ in range(100):
        eta = [generator.randrange(shape["q"]) for _ in range(shape["n"] - shape["k"])]
        code = {**shape, "code": {"family": family, "eta": eta, "twist": 1}}
        if subprocess.run([str(bench.program), "channel", "-"], input=json.dumps(code), text=True,
                          capture_output=True, check=False).returncode == 0:
            return code
    sys.exit(f"No twisted code of the shape {shape} was accepted.")


def decodes_in_time(program: Path, problem: Problem) -> float | None:
    with tempfile.NamedTemporaryFile("w") as file:
        json.dump(problem, file)
        file.flush()
        output, whole = run_timed(["prlimit", f"--cpu={MAP_TIMEOUT}", str(program), "decode",
                                   file.name, "--json", "--threads=1"])
    return min(json.loads(output)["seconds"], whole) if output and output.endswith("}\n") else None


def map_cell(bench: Bench, release: Path, name: str, problem: Problem, rows: list[Row]) -> str:
    """Where both are quick, it adds the comparison with the release to the rows."""
    seconds = decodes_in_time(bench.program, problem)
    if seconds and seconds < MAP_COMPARED and decodes_in_time(release, problem):
        rows.append(ratios.against_release((bench.program, release), name, problem))
        seconds = rows[-1].ours
    return duration(seconds)


def report_map(bench: Bench, release: Path, generator: random.Random) -> None:
    """Random received spaces, at the unique radius and beyond it."""
    print_header("family", "q", "n", "k", "δ", "unique e", "one more", "two more",
                 "one more, r = k − 2", "one more, r = k + 2")
    rows: list[Row] = []
    for family, shapes in MAP_SHAPES.items():
        for q, n, k, delta in shapes:
            shape = {"format": 1, "q": q, "n": n, "k": k, "delta": delta}
            code = map_code(bench, family, shape, generator)
            spaces = {extra: random_received(bench, code, generator, extra) for extra in (0, -2, 2)}
            cells = [map_cell(bench, release,
                              f"{family} {q, n, k, delta}, r = k{extra:+}, {more} more",
                              {**spaces[extra], "e": (delta - 1) // 2 + more}, rows)
                     for extra, more in ((0, 0), (0, 1), (0, 2), (-2, 1), (2, 1))]
            print_row(family, q, n, k, delta, *cells)

    rows.sort(key=lambda row: row.ours / row.theirs)
    print(f"\nOf {len(rows)} cells beside the release: the best, the median, and the worst.")
    print_header(*RATIO_COLUMNS)
    for index, row in enumerate(rows):
        bench.check(row.agrees, row.work)
        if index in (0, len(rows) // 2, len(rows) - 1) or row.theirs / row.ours < row.target:
            report_ratio(bench, row, 0)


def report_ratio(bench: Bench, row: Row, seed: int) -> None:
    lead = row.theirs / row.ours
    ratio = f"{1 / lead:.3g} × as long" if lead < 1 else f"{lead:.3g} × as fast"
    target = (f"{row.target:g} × as fast" if row.target >= 1 else
              f"at most {1 / row.target:.3g} × as long" if row.target else "none")
    bench.check(row.agrees, f"{row.work}, seed {seed}")
    if lead < row.target:
        bench.missed.append(f"{row.work}, seed {seed}")
    print_row(row.work, seed, duration(row.ours), row.against, duration(row.theirs), ratio, target,
              "met" if lead >= row.target else "MISSED", row.note)


def report_ratios(bench: Bench, release: Path, names: list[str], seeds: list[int]) -> None:
    print_header(*RATIO_COLUMNS)
    for name in names:
        for seed in seeds:
            for row in ROWS[name](bench.program, release, seed):
                report_ratio(bench, row, seed)


def main() -> int:
    parts = ["ratios", "problems", "map", "estimates", "kernels"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--timeout", type=float, default=10, help="seconds for each run")
    parser.add_argument("--part", action="append", choices=parts, help="print only this table")
    parser.add_argument("--row", action="append", choices=list(ROWS), help="only these ratios")
    parser.add_argument("--seed", action="append", type=int,
                        help="of the ratios' problems; 0, the default, takes those of hard.json")
    parser.add_argument("--release", type=Path, help="release 1.1's program; else it is built")
    parser.add_argument("only", nargs="*", help="names of planted problems")
    arguments = parser.parse_args()

    bench = Bench(arguments.build / "app/cli/pluecker", arguments.timeout)
    wanted = arguments.part or (["problems"] if arguments.only else
                                ["ratios"] if arguments.row else parts)
    release = arguments.release
    if not release and {"ratios", "map"} & set(wanted):
        release = ratios.build_release(arguments.build.parent / "release-1.1")
    if "ratios" in wanted:
        report_ratios(bench, release, arguments.row or list(ROWS), arguments.seed or [0])
    if "problems" in wanted:
        report_problems(bench, random.Random(1), arguments.only)
    if "map" in wanted:
        report_map(bench, release, random.Random(2))
    if "estimates" in wanted:
        print(flush=True)
        if subprocess.run([arguments.build / "tests/bench/bench-estimates"]).returncode:
            bench.missed.append("every run within ten times its estimate")
    if "kernels" in wanted:
        print(flush=True)
        subprocess.run([arguments.build / "tests/bench/bench-kernels"], check=True)
    for disagreement in bench.disagreements:
        print(f"The answers differ: {disagreement}", file=sys.stderr)
    for work in bench.missed:
        print(f"The target is missed: {work}", file=sys.stderr)
    return 1 if bench.disagreements or bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
