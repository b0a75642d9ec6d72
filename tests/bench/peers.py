"""The same problems in Singular and in Sage. Only the solving is timed, never the set-up."""

import json
import os
import resource
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from itertools import combinations
from math import comb
from pathlib import Path
from typing import Any

Problem = dict[str, Any]

BEYOND_LIMIT = 3
KILLED = 128 + 9

# With more minors than this, only the kernel formulation is tried: the ideal is too large.
MAX_MINORS = 20000


@dataclass
class Run:
    """One program on one problem; `seconds` is None where it gave no answer in time."""

    seconds: float | None
    mebibytes: float = 0
    answer: Any = None
    method: str = ""


@dataclass
class Row:
    """One comparison. It meets its target when `theirs / ours` is at least `target`; a target
    below 1 allows us that much more time, and 0 stands for none."""

    work: str
    ours: float
    theirs: float
    against: str
    target: float
    agrees: bool = True
    note: str = ""


def run_measured(command: list[str], timeout: float) -> tuple[str | None, float]:
    """The output, or None at the timeout or a limit, and the peak memory in MiB."""
    with tempfile.NamedTemporaryFile("r") as report:
        measured = ["/usr/bin/time", "--quiet", "--format=%M", f"--output={report.name}"]
        done = subprocess.run(
            [*measured, "timeout", "--foreground", "--signal=KILL", str(timeout), *command],
            stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False)
        if done.returncode not in (0, BEYOND_LIMIT, KILLED) or "? error" in done.stdout:
            raise RuntimeError(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
        return done.stdout if done.returncode == 0 else None, int(report.read()) / 1024


def run_timed(command: list[str], timeout: float | None = None) -> tuple[str | None, float]:
    """The output, or None at the timeout, and the processor time of the whole process."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    try:
        output = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                                timeout=timeout, check=False).stdout
    except subprocess.TimeoutExpired:
        output = None
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return output, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def msolve_command() -> list[str]:
    """The system's msolve, or else that of the Debian 13 root, with that root's libraries."""
    if shutil.which("msolve"):
        return ["msolve"]
    root = Path(os.environ.get("PLUECKER_ROOTS", "/var/tmp/pluecker-lab"), "trixie")
    loader = next(root.glob("usr/lib/*-linux-gnu/ld-linux*.so.*"), None)
    if not loader or not (root / "usr/bin/msolve").exists():
        raise RuntimeError("msolve is missing; ./dev bench installs it in a Debian 13 root.")
    return [str(loader), "--library-path", str(loader.parent), str(root / "usr/bin/msolve")]


def run_script(program: list[str], name: str, script: str, timeout: float) -> Run:
    """The script's last line is JSON: its seconds and its answer."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_text(script)
        output, mebibytes = run_measured([*program, str(path)], timeout)
    if output is None:
        return Run(None, mebibytes)
    seconds, answer = json.loads(output.splitlines()[-1])
    return Run(seconds, mebibytes, answer)


def characteristic(q: int) -> int:
    return next(p for p in range(2, q + 1) if q % p == 0)


def polynomial(coefficients: list[Any], variable: str) -> str:
    return "+".join(f"({c})*{variable}^{i}" for i, c in enumerate(coefficients) if c != "0") or "0"


def element(problem: Problem, value: int) -> str:
    p = characteristic(problem["q"])
    if value < p:
        return str(value)
    degree = len(problem["field_modulus"]) - 1
    return polynomial([str(value // p**i % p) for i in range(degree)], "a")


def singular_ring(problem: Problem, name: str, variables: str) -> str:
    p = characteristic(problem["q"])
    if p == problem["q"]:
        return f"ring {name} = {p}, ({variables}), dp;"
    modulus = polynomial([str(c) for c in problem["field_modulus"]], "a")
    return f"ring {name} = ({p}, a), ({variables}), dp; minpoly = {modulus};"


def singular_error_matrix(problem: Problem, extra_variables: int) -> str:
    """Sets up E = R_2 − R_1·A in the message symbols u, with Singular's own arithmetic."""
    q, n, k, rows = problem["q"], problem["n"], problem["k"], problem["received"]
    ell, terms = n - k, k - problem["delta"] + 1

    def over_field(coefficients: list[int]) -> str:
        return polynomial([element(problem, c) for c in coefficients], "z")

    left = ",".join(element(problem, entry) for row in rows for entry in row[:k])
    right = ",".join(element(problem, entry) for row in rows for entry in row[k:])
    variables = f"u(1..{ell * terms})" + (f", v(1..{extra_variables})" if extra_variables else "")
    return f"""
        system("--ticks-per-sec", 1000000);
        {singular_ring(problem, "extension", "z")}
        ideal modulus = std({over_field(problem["code"]["modulus"])});
        ideal g = {",".join(over_field(point) for point in problem["code"]["points"])};
        int i, j, b; poly value, power;
        matrix generator[{k * ell}][{ell * terms}]; matrix column;
        for (i = 1; i <= {k}; i++) {{
            power = g[i];
            for (j = 0; j < {terms}; j++) {{
                value = power;
                for (b = 1; b <= {ell}; b++) {{
                    column = coeffs(value + z^{ell}, z);
                    generator[(i - 1) * {ell} + 1..i * {ell}, j * {ell} + b] = column[1..{ell}, 1];
                    value = reduce(value * z, modulus);
                }}
                value = power;
                for (b = 1; b < {q}; b++) {{ power = reduce(power * value, modulus); }}
            }}
        }}
        {singular_ring(problem, "unknowns", variables)}
        matrix message[{ell * terms}][1] = u(1..{ell * terms});
        matrix A[{k}][{ell}] = ideal(imap(extension, generator) * message);
        matrix R1[{len(rows)}][{k}] = {left};
        matrix R2[{len(rows)}][{ell}] = {right};
        matrix E = R2 - R1 * A;
        ideal field_equations;
        for (i = 1; i <= nvars(basering); i++) {{ field_equations[i] = var(i)^{q} - var(i); }}
        ideal system_; int start; int ticks; int solutions;
    """


def singular_solve(algorithm: str, equations: str) -> str:
    return f"""
        system_ = {equations} + field_equations;
        start = rtimer; system_ = {algorithm}(system_); ticks = ticks + rtimer - start;
        solutions = solutions + vdim(system_);
    """


def kernel_charts(problem: Problem, algorithm: str) -> str:
    """Kipnis–Shamir: V·E = 0 for an unknown intersection V, one system per set of pivots."""
    k, m = problem["k"], problem["k"] - problem["e"]
    unknown_count = m * (k - m)
    script = singular_error_matrix(problem, unknown_count) + f"matrix V[{m}][{k}];"
    for pivots in combinations(range(k), m):
        unused = [f"v({i})" for i in range(unknown_count, 0, -1)]
        entries = [
            str(int(column == pivot)) if column in pivots or column < pivot else unused.pop()
            for pivot in pivots for column in range(k)]
        script += f"V = {','.join(entries)};"
        script += singular_solve(algorithm, " + ".join(["ideal(V * E)", *unused]))
    return script


def singular(problem: Problem, timeout: float) -> Run:
    """The fastest of four formulations. The minors count codewords; the kernels count the pairs
    of a codeword and an m-dimensional subspace of its intersection."""
    best = Run(None)
    size = problem["e"] + 1
    minors = comb(problem["k"], size) * comb(problem["n"] - problem["k"], size)
    for formulation in ("kernel", "minors") if minors <= MAX_MINORS else ("kernel",):
        for algorithm in ("slimgb", "std"):
            if formulation == "kernel":
                script = kernel_charts(problem, algorithm)
            else:
                script = singular_error_matrix(problem, 0)
                script += singular_solve(algorithm, f"minor(E, {size})")
            script += 'print("[" + string(ticks) + "e-6, " + string(solutions) + "]"); quit;'
            allowed = timeout if best.seconds is None else min(timeout, best.seconds + 3)
            run = run_script(["Singular", "-q", "--no-rc"], "problem.sing", script, allowed)
            run.method = f"{formulation}, {algorithm}"
            if run.seconds is None:
                break  # slimgb is the faster of the two on these systems.
            if best.seconds is None or run.seconds < best.seconds:
                best = run
    return best


def sage_gao(problem: Problem) -> Run:
    """The best of five calls of the unique decoder; its answer is the codeword's RREF."""
    script = f"""
import json, time
from sage.all import GF, codes, matrix, vector
problem = json.loads('{json.dumps(problem)}')
k, ell, base = problem["k"], problem["n"] - problem["k"], GF(problem["q"])
field = GF(problem["q"] ** ell, "z", modulus=base["x"](problem["code"]["modulus"]))
received = matrix(base, problem["received"])
points = vector(field, [field(point) for point in problem["code"]["points"]])
word = vector(field, [field(row[k:]) for row in received.rows()])
code = codes.GabidulinCode(field, k, k - problem["delta"] + 1, base,
                           evaluation_points=list(received[:, :k] * points))
decoder = code.decoder("Gao")
times = []
for _ in range(5):
    start = time.perf_counter()
    decoded = decoder.decode_to_code(word)
    times.append(time.perf_counter() - start)
rows = received[:, :k].augment(matrix(base, [vector(symbol) for symbol in decoded])).rref()
print(json.dumps([min(times), [[int(entry) for entry in row] for row in rows]]))
"""
    return run_script(["sage", "--python"], "gao.py", script, 600)
