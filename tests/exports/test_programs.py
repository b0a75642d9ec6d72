"""Each export, run by the program that it is for, gives the right number of solutions."""

import itertools
import json
import math
import re
import shutil
import subprocess
import tempfile
import unittest
from collections import Counter
from pathlib import Path

import tap
from systems import PATIENCE_SECONDS, large_systems, projections, small_systems

SMALL = small_systems()
LARGE = large_systems()
PROJECTIONS = projections()


def is_prime(q):
    return all(q % divisor for divisor in range(2, math.isqrt(q) + 1))


def for_each(systems):
    """Gives a class a test for each system, which calls its check()."""
    def decorate(cls):
        for system in systems:
            setattr(cls, "test_" + system.name, lambda self, system=system: self.check(system))
        return cls
    return decorate


class Program(unittest.TestCase):
    format = file_name = None
    command = []

    def setUp(self):
        self.assertTrue(shutil.which(self.command[0]), f"{self.command[0]} is not installed")
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_on(self, text, statuses=(0,)):
        (self.folder / self.file_name).write_text(text)
        done = subprocess.run([*self.command, self.file_name], cwd=self.folder, text=True,
                              errors="replace", stdin=subprocess.DEVNULL, capture_output=True,
                              timeout=PATIENCE_SECONDS)
        self.assertIn(done.returncode, statuses, done.stdout[-2000:] + done.stderr[-2000:])
        return done.stdout

    def check(self, system):
        """The count is all that it prints, so a warning fails too."""
        self.assertEqual(self.run_on(system.export(self.format)), f"{system.count()}\n")


@for_each(SMALL + LARGE + PROJECTIONS)
class Singular(Program):
    format, file_name, command = "singular", "system.sing", ["Singular", "-q"]


@for_each(SMALL + LARGE + PROJECTIONS)
class Macaulay2(Program):
    format, file_name, command = "macaulay2", "system.m2", ["M2", "--script"]


@for_each(SMALL + LARGE + PROJECTIONS)
class Sage(Program):
    format, file_name, command = "sage", "system.sage", ["sage"]


PRIME = [system for system in SMALL if is_prime(system.problem["q"])]


def monomials_outside(leading):
    """How many monomials are divisible by none of these, each a Counter of its variables."""
    variables = sorted(set().union(*leading))

    def count(monomial, first):
        if any(divisor <= monomial for divisor in leading):
            return 0
        return 1 + sum(count(monomial + Counter([variables[i]]), i)
                       for i in range(first, len(variables)))

    return count(Counter(), 0)


@unittest.skipUnless(shutil.which("msolve"), "msolve is not installed; Debian has it from 13 on")
class Msolve(Program):
    file_name, command = "system.ms", ["msolve", "-g", "1", "-f"]

    def test_leading_monomials_leave_one_for_each_solution(self):
        for system in PRIME:
            with self.subTest(system.name):
                text = system.export("msolve")
                basis = re.search(r"^\[(.*)\]:", self.run_on(text), re.MULTILINE | re.DOTALL)[1]
                leading = [Counter({name: int(power)
                                    for name, power in re.findall(r"(\w+)\^(\d+)", monomial)})
                           for monomial in basis.split(",")]
                self.assertEqual(monomials_outside(leading), system.count())


@for_each(PRIME)
class MsolveInSingular(Program):
    """Runs also where there is no msolve: Singular counts the zeros of the file's polynomials."""

    file_name, command = "system.sing", ["Singular", "-q"]

    def check(self, system):
        variables, prime, polynomials = system.export("msolve").split("\n", 2)
        self.assertRegex(variables, r"^[a-z]\w*(,[a-z]\w*)*$")
        self.assertRegex(polynomials, r"^([\w*^+-]+,\n)*[\w*^+-]+\n$")
        script = (f"ring R = {prime}, ({variables}), dp;\nideal I = {polynomials};\n"
                  "vdim(slimgb(I));\nquit;\n")
        self.assertEqual(self.run_on(script), f"{system.count()}\n")


@for_each(system for system in SMALL + PROJECTIONS if system.problem["q"] == 2)
class CryptoMiniSat(Program):
    file_name, command = "system.cnf", ["cryptominisat5", "--verb", "0", "--maxsol", "10000"]

    def check(self, system):
        formula = system.export("dimacs")
        header, *clauses = [line for line in formula.split("\n")[:-1] if line[0] != "c"]
        highest = max((int(word) for word in re.findall(r"\d+", " ".join(clauses))), default=0)
        self.assertRegex(header, rf"^p cnf \d+ {len(clauses)}$")
        self.assertLessEqual(highest, int(header.split()[2]))

        answers = re.findall(r"^s (\w+)$", self.run_on(formula, statuses=(20,)), re.MULTILINE)
        self.assertEqual(answers, ["SATISFIABLE"] * system.count() + ["UNSATISFIABLE"])


@for_each(system for system in SMALL if system.problem["q"] <= 3 and system.problem["n"] == 4)
class Json(unittest.TestCase):
    def check(self, system):
        """Tries every assignment."""
        export = json.loads(system.export("json"))
        q = export["q"]
        unknowns = [subset for subset in itertools.combinations(range(1, 5), 2)
                    if export["form"] == "full" or subset[0] <= 2 < subset[1]]

        def solves(values):
            value = dict(zip(unknowns, values))
            return all(bool(sum(term["coefficient"] * math.prod(value[tuple(variable)]
                                                                for variable in term["variables"])
                                for term in equation["terms"]) % q) == ("inequation" in equation)
                       for equation in export["equations"])

        found = sum(map(solves, itertools.product(range(q), repeat=len(unknowns))))
        self.assertEqual(found, system.count())
        self.assertEqual(export.get("comment"), system.problem.get("comment"))


@for_each(system for system in SMALL if re.search("awkward|union_in|union_all|q9|digit|no_eq",
                                                  system.name))
class Latex(Program):
    file_name = "system.tex"
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]

    def check(self, system):
        self.run_on(system.export("latex"))
        page = subprocess.run(["pdftotext", self.folder / "system.pdf", "-"], check=True, text=True,
                              stdout=subprocess.PIPE).stdout
        self.assertIn("within distance", page)
        if "title" in system.problem:
            self.assertIn("\\end{document} \\input{missing} 100% $x_1^2$", page)


if __name__ == "__main__":
    tap.main()
