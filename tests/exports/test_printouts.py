"""Other programs print random matrices and systems, and we read what they were given. The program
also finds the rank, or the number of solutions, and ours must agree.

SEEDS=10 tries ten times as many.
"""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from random import Random

import tap
from samples import (FIELDS, Refused, answer, bare, by_place, in_powers, random_matrix,
                     random_polynomial, read_matrix)
from systems import PATIENCE_SECONDS

SEEDS = int(os.environ.get("SEEDS", "1"))
MARK = "@@@@"
LARGEST_COUNTED_FIELD = 9


def nested(field, matrix, brackets="[]"):
    opening, closing = brackets
    return opening + ", ".join(opening + ", ".join(map(field.element, row)) + closing
                               for row in matrix) + closing


def sums(field, polynomials, names):
    return ", ".join(" + ".join("*".join([field.element(coefficient),
                                          *(names[place] for place in monomial)])
                                for monomial, coefficient in terms.items())
                     for terms in polynomials)


class Printouts:
    """A subclass has the program's statements: those that make a matrix M or a system I, those
    that print either, and one each for the rank and the count."""

    command = []
    file_name = "input"
    mark = f'print("{MARK}");'
    fields = FIELDS
    matrix_forms = []
    system_forms = []
    names = []
    may_refuse_systems = False
    # These print c² as c2 and nothing else that tells the program, so they read as typed text.
    unmarked_forms = []

    def printed(self, scripts):
        """For each script, which is a set-up and statements, what each statement prints."""
        self.assertTrue(shutil.which(self.command[0]), f"{self.command[0]} is not installed")
        lines = [line for setup, statements in scripts
                 for line in [setup, *(f"{self.mark}\n{one}" for one in statements), self.mark]]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, self.file_name)
            path.write_text("\n".join(lines) + "\n")
            with path.open() as script:
                text = subprocess.run(self.command, cwd=folder, stdin=script, text=True, check=True,
                                      stdout=subprocess.PIPE, timeout=PATIENCE_SECONDS).stdout
        parts = iter(re.split(rf'(?m)^(?:.*"{MARK}".*\n)?{MARK}\n', text))
        return [[next(parts) for _ in range(len(statements) + 1)][1:] for _, statements in scripts]

    def cases(self):
        return [(seed, Random(seed), self.fields[seed % len(self.fields)])
                for seed in range(SEEDS * len(self.fields))]

    def test_matrices(self):
        cases = [(seed, field, random_matrix(random, field, random.choice([1, 2, 3, 5]),
                                             random.choice([2, 3, 4, 7, 30])))
                 for seed, random, field in self.cases()]
        outputs = self.printed([(self.matrix(field, matrix), [self.rank, *self.matrix_forms])
                                for _, field, matrix in cases])
        for (seed, field, matrix), (rank, *texts) in zip(cases, outputs):
            for form, text in zip(self.matrix_forms, texts):
                with self.subTest(form, seed=seed):
                    self.assertEqual(read_matrix(field, text), matrix, text)
                    self.assertEqual(len(read_matrix(field, text, "--rref")), int(rank.split()[-1]))

    def test_systems(self):
        cases = []
        for seed, random, field in self.cases():
            names = random.choice(self.names)
            cases.append((seed, field, names, [random_polynomial(random, field, len(names))
                                               for _ in range(random.choice([1, 2, 3, 9]))]))
        outputs = self.printed([
            (self.system(field, polynomials, names),
             [self.count(field) if field.q <= LARGEST_COUNTED_FIELD else "", *self.system_forms])
            for _, field, names, polynomials in cases])
        for (seed, field, names, polynomials), (count, *texts) in zip(cases, outputs):
            for form, text in zip(self.system_forms, texts):
                with self.subTest(form, seed=seed):
                    self.check_system(field, names, polynomials, count, text,
                                      is_marked=form not in self.unmarked_forms or "(a" in text)

    def check_system(self, field, names, polynomials, count, text, is_marked):
        """With no list of the unknowns a text may be in doubt, but it is never misread."""
        words = [*field.options, "--system", "-"]
        declared = [*words, "--unknowns", ",".join(names)]
        for options in [words, declared] if is_marked else [declared]:
            try:
                read = answer("equations", *options, text=text)
            except Refused:
                if options is words or self.may_refuse_systems:
                    continue
                raise
            self.assertLessEqual(set(map(bare, read["unknowns"])), set(map(bare, names)), text)
            self.assertEqual(by_place(read, names), polynomials, text)
            if options is declared and field.q <= LARGEST_COUNTED_FIELD:
                self.assertEqual(answer("solve", *options, text=text)["count"], count.split()[-1])


class Singular(Printouts, unittest.TestCase):
    command = ["Singular", "-q", "--no-warn"]
    rank = "size(std(module(M)));"
    matrix_forms = ["M;", "short = 0; M;"]
    system_forms = ["I;", "print(I);", "string(I);", "short = 0; I;", "matrix(I);"]
    unmarked_forms = ["print(I);", "string(I);"]
    names = [["x", "y", "z"], ["b", "c", "d", "e"], ["x(1)", "x(2)", "x(10)"],
             ["x(1)(2)", "x(1)(3)", "x(2)(3)"], ["x12", "x13", "x23"]]

    def ring(self, field, names):
        ground = f"({field.p}, a)" if field.modulus else field.p
        modulus = f"minpoly = {in_powers(field.modulus, 'a')};" if field.modulus else ""
        return f"ring R = {ground}, ({', '.join(names)}), dp; {modulus}"

    def matrix(self, field, matrix):
        entries = ", ".join(field.element(entry) for row in matrix for entry in row)
        return f"{self.ring(field, ['x'])} matrix M[{len(matrix)}][{len(matrix[0])}] = {entries};"

    def system(self, field, polynomials, names):
        return f"{self.ring(field, names)} ideal I = {sums(field, polynomials, names)};"

    def count(self, field):
        return (f"ideal J = I; for (int i = 1; i <= nvars(R); i++) "
                f"{{ J = J + (var(i)^{field.q} - var(i)); }} vdim(std(J));")


class Macaulay2(Printouts, unittest.TestCase):
    command = ["M2", "-q", "--silent", "--no-readline", "--stop", "--print-width", "80"]
    mark = f'print "{MARK}"'
    rank = "print rank M"
    matrix_forms = ["M", "print M", "entries M", "toString M", "toExternalString M"]
    system_forms = ["I", "I_*", "gens I", "transpose gens I", "netList I_*", "toString I"]
    names = [["x", "y", "z"], ["u_1", "u_2", "u_10"], ["p_(0,1)", "p_(0,2)", "p_(1,2)"],
             ["x12", "x13", "x23"]]

    def ground(self, field):
        if not field.modulus:
            return f"F = ZZ/{field.p};"
        return (f"a = symbol a; F = GF(ZZ/{field.p}[a]/{in_powers(field.modulus, 'a')}, "
                "Variable => a);")

    def matrix(self, field, matrix):
        return f"{self.ground(field)} M = matrix(F, {nested(field, matrix, '{}')});"

    def system(self, field, polynomials, names):
        return (f"{self.ground(field)} R = F[{', '.join(names)}]; "
                f"I = ideal({sums(field, polynomials, names)});")

    def count(self, field):
        return f"print degree(I + ideal apply(gens R, v -> v^{field.q} - v))"


class Sage(Printouts, unittest.TestCase):
    command, file_name = ["sage", "input.sage"], "input.sage"
    rank = "print(M.rank())"
    matrix_forms = ["print(M.str())", "print(M.rows())", "print(latex(M))",
                    "print([list(row) for row in M])"]
    system_forms = ["print(I)", "print(list(I.gens()))", "print(*I.gens(), sep='\\n')",
                    "print(*map(latex, I.gens()), sep='\\n')"]
    names = [["x", "y", "z"], ["x0", "x1", "x10"], ["p_12", "p_13", "p_23"]]

    def ground(self, field):
        if not field.modulus:
            return f"F = GF({field.p})"
        return f"F.<a> = GF({field.q}, modulus={list(field.modulus)})"

    def matrix(self, field, matrix):
        return f"{self.ground(field)}\nM = matrix(F, {nested(field, matrix)})"

    def system(self, field, polynomials, names):
        return (f"{self.ground(field)}\nR.<{', '.join(names)}> = F[]\n"
                f"I = R.ideal([{sums(field, polynomials, names)}])")

    def count(self, field):
        return f"print((I + [v^{field.q} - v for v in R.gens()]).vector_space_dimension())"


class Gap(Printouts, unittest.TestCase):
    command = ["gap", "-q", "-A", "--quitonbreak"]
    mark = f'Print("{MARK}\\n");'
    fields = [field for field in FIELDS if field.is_conway]
    rank = "RankMat(M);"
    matrix_forms = ["M;", 'Print(M, "\\n");', "PrintArray(M);"]
    system_forms = ['Print(I, "\\n");']
    names = [["x", "y", "z"], ["u1", "u2", "u10"]]
    may_refuse_systems = True  # the manual promises only GAP's matrices

    def matrix(self, field, matrix):
        return f"a := Z({field.q});; M := {nested(field, matrix)} * a^0;;"

    def system(self, field, polynomials, names):
        unknowns = "".join(f'{name} := X(GF({field.q}), "{name}");; ' for name in names)
        return (f"a := Z({field.q});; {unknowns} V := [{', '.join(names)}];; "
                f"I := [{sums(field, polynomials, names)}];;")

    def count(self, field):
        return f"Number(GF({field.q})^3, v -> ForAll(I, f -> IsZero(Value(f, V, v))));"


class Pari(Printouts, unittest.TestCase):
    command = ["gp", "-q", "-f"]
    rank = "matrank(M)"
    matrix_forms = ["M", "print(M)"]
    system_forms = ["print(I0)"]
    names = [["x", "y", "z"]]
    may_refuse_systems = True  # the manual promises only PARI's matrices

    def ground(self, field):
        if not field.modulus:
            return f"one = Mod(1, {field.p});"
        modulus = in_powers(field.modulus, "'a")
        return f"a = ffgen(Mod(1, {field.p}) * {modulus}, 'a); one = a^0;"

    def matrix(self, field, matrix):
        return f"{self.ground(field)} M = one * Mat({nested(field, matrix)}~);"

    def system(self, field, polynomials, names):
        return f"{self.ground(field)} I0 = one * [{sums(field, polynomials, names)}];"

    def count(self, field):
        elements = ", ".join(map(field.element, range(field.q)))
        return (f"E = one * [{elements}]; found = 0; foreach(E, r, foreach(E, s, foreach(E, t, "
                "found += substvec(I0, [x, y, z], [r, s, t]) == 0))); found")


if __name__ == "__main__":
    tap.main()
