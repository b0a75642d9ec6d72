"""Random matrices, codes and systems, in every format that we write, read back as the same.

SEEDS=100 tries a hundred times as many.
"""

import json
import os
import tempfile
import unittest
from pathlib import Path
from random import Random

import tap
from samples import (FIELDS, TITLES, answer, by_place, equations_of, random_matrix,
                     random_polynomial, read_matrix, run)

SEEDS = int(os.environ.get("SEEDS", "1"))
DIALECTS = "plain csv lists matlab latex numpy sage macaulay2 singular gap magma".split()
SCRIPTS = ["singular", "macaulay2", "sage", "magma"]
NAMES = [["x", "y", "z", "w"], ["b", "c", "e", "i"], ["x1", "x2", "x10", "x11"],
         ["u2", "u1", "t1", "s0"], ["a", "b", "ab", "ba"], ["x[1,2]", "x[2,1]", "y[0]", "y[1]"],
         ["key_0", "ring", "q", "total"], ["λ", "μ", "X", "x"]]


def formats(field):
    return ["text", "json", "latex", *SCRIPTS, *["msolve"] * (not field.modulus),
            *["dimacs"] * (field.q == 2)]


def cases(count, fields=FIELDS):
    for seed in range(count * SEEDS):
        yield seed, Random(seed), fields[seed % len(fields)]


def random_code(random, field, family):
    n, k = random.choice([(4, 2), (5, 2), (6, 2), (10, 2), (6, 3)] if field.q < 4 else [(4, 2)])
    code = {"family": family}
    if family == "linear":
        code["basis"] = [random_matrix(random, field, k, n - k) for _ in range(2)]
    if family == "explicit":
        words = []
        for offset in (0, 1, 2):
            word = random_matrix(random, field, k, n)
            for i, row in enumerate(word):
                row[:offset + k] = [int(j == offset + i) for j in range(offset + k)]
            words.append(word)
        code["words"] = words
    sizes = {} if family in ("linear", "explicit") else {"delta": 2}
    return {**field.keys, "n": n, "k": k, **sizes, "code": code}


class ReadBack(unittest.TestCase):
    maxDiff = 2000

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.problem = Path(folder.name, "problem.plucker")

    def test_matrices(self):
        for seed, random, field in cases(len(FIELDS)):
            matrix = random_matrix(random, field, random.choice([1, 1, 2, 3, 12]),
                                   random.choice([2, 3, 4, 12]))
            if random.random() < 0.3:
                start = random.randrange(2)
                matrix[0] = [(start + j) % field.q for j in range(len(matrix[0]))]
            for dialect in DIALECTS:
                with self.subTest(dialect, seed=seed):
                    text = run("matrix", "-", "--format", dialect,
                               text=json.dumps({**field.keys, "received": matrix}))
                    self.assertEqual(read_matrix(field, text), matrix, text)

    def test_codes_by_their_matrices(self):
        for seed, random, field in cases(len(FIELDS)):
            sizes = [*field.options, "--n", 5, "--k", 2]
            matrix = [[int(i == j) for j in range(2)] + row
                      for i, row in enumerate(random_matrix(random, field, 2, 4))]
            for dialect in DIALECTS:
                with self.subTest(dialect, seed=seed):
                    text = run("matrix", "-", "--format", dialect,
                               text=json.dumps({**field.keys, "received": matrix}))
                    saved = answer("channel", *sizes, "--generator-file", "-", text=text)
                    given = answer("channel", *sizes, "--generator", json.dumps(matrix))
                    self.assertEqual(saved, given, text)

    def test_problem_files(self):
        families = ["gabidulin", "twisted", "linear", "union", "multilevel", "explicit"]
        for seed, random, field in cases(len(FIELDS)):
            with self.subTest(seed=seed):
                problem = random_code(random, field, random.choice(families))
                problem |= {"title": random.choice(TITLES), "comment": random.choice(TITLES)}
                saved = run("channel", "-", "--errors", 1, text=json.dumps(problem))
                self.assertEqual(run("channel", "-", "--errors", 1, text=saved), saved)
                for key in ("title", "comment"):
                    self.assertEqual(json.loads(saved).get(key), problem[key])
                self.assertEqual(answer("code", "-", text=saved),
                                 answer("code", "-", text=json.dumps(problem)))

    def test_systems_of_codes(self):
        families = ["gabidulin", "multilevel", "explicit", "union", "linear"]
        fields = [field for field in FIELDS if field.q < 30] + [FIELDS[0]]
        for seed, random, field in cases(len(fields), fields):
            problem = random_code(random, field, families[seed % len(families)])
            problem |= {"title": random.choice(TITLES), "comment": random.choice(TITLES),
                        "system": {"form": random.choice(["full", "reduced"])}}
            self.problem.write_text(run("channel", "-", "--seed", seed, "--errors",
                                        random.randrange(3), text=json.dumps(problem)))
            written = answer("equations", self.problem)
            count = answer("decode", self.problem, "--limit", 0)["count"]
            for name in formats(field):
                with self.subTest(name, seed=seed, family=problem["code"]["family"]):
                    text = run("equations", self.problem, "--format", name)
                    words = [self.problem, "--system", "-"]
                    solved = answer("solve", *words, "--limit", 0, text=text)
                    self.assertEqual((solved["count"], solved["spurious"], solved["missing"]),
                                     (count, "0", "0"), text)
                    if name != "dimacs" and written["form"] == "full":
                        self.assertEqual(equations_of(answer("equations", *words, text=text)),
                                         equations_of(written), text)

    def own_system(self, random, field, inequations=0):
        """Returns its polynomials."""
        names = random.choice(NAMES)
        polynomials = [random_polynomial(random, field, 3) for _ in range(random.randint(1, 3))]
        given = {**field.keys, "unknowns": names, "equations": [
            {"kind": "given", **({"inequation": True} if i < inequations else {}), "terms": [
                {"coefficient": coefficient, "variables": [[place + 1] for place in monomial]}
                for monomial, coefficient in terms.items()]}
            for i, terms in enumerate(polynomials)]}
        self.problem.write_text(json.dumps({
            **field.keys, "n": 4, "k": 2, "delta": 2, "e": 1, "received": [],
            "title": random.choice(TITLES), "comment": random.choice(TITLES),
            "system": {"given": json.dumps(given), "unknowns": "free"}}))
        return names, polynomials

    def test_systems_in_own_names(self):
        for seed, random, field in cases(len(FIELDS)):
            names, polynomials = self.own_system(random, field)
            for name in formats(field):
                with self.subTest(name, seed=seed, names=names):
                    text = run("equations", self.problem, "--format", name)
                    words = [*field.options, "--system", "-"]
                    if name == "dimacs":
                        self.assertEqual(answer("solve", *words, text=text)["count"],
                                         answer("solve", self.problem)["count"], text)
                        continue
                    read = answer("equations", *words, text=text)
                    self.assertEqual(len(read["unknowns"]), len(names), text)
                    self.assertEqual(by_place(read), polynomials, text)

    def test_inequations_and_auxiliary_unknowns(self):
        fields = [field for field in FIELDS if field.q < 10]
        for seed, random, field in cases(len(fields), fields):
            names, _ = self.own_system(random, field, inequations=random.randint(0, 2))
            hidden = ["--auxiliary", names[0]] if random.random() < 0.6 else []
            for name in formats(field):
                if hidden and name == "msolve":
                    continue
                with self.subTest(name, seed=seed, hidden=hidden):
                    text = run("equations", self.problem, *hidden, "--format", name)
                    read = answer("solve", *field.options, "--system", "-", text=text)
                    self.assertEqual(read["count"],
                                     answer("solve", self.problem, *hidden)["count"], text)


if __name__ == "__main__":
    tap.main()
