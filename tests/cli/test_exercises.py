"""Exercise sheets. The keys are worked out again here, from the definitions, over prime fields."""

import itertools
import json
import math
import re
import unittest
from xml.etree import ElementTree

import tap
from program import answer, output, rows, run, sizes

SMALL = sizes(2, 4, 2, 2)
TITLE = "A/B <b>&amp; ]]> {1:SHORTANSWER:=x} \\input{x} $5 #1 50% \"é\" α_2"


def rref(matrix, q):
    rest, done = [list(row) for row in matrix], []
    for j in range(len(matrix[0])):
        pivot = next((row for row in rest if row[j]), None)
        if pivot:
            unit = [x * pow(pivot[j], -1, q) % q for x in pivot]
            done, rest = ([[(x - row[j] * y) % q for x, y in zip(row, unit)] for row in part]
                          for part in (done, rest))
            done.append(unit)
    return done


def determinant(square):
    return sum((-1) ** sum(a > b for a, b in itertools.combinations(order, 2))
               * math.prod(row[j] for row, j in zip(square, order))
               for order in itertools.permutations(range(len(square))))


def coordinates(matrix, q):
    return rref([[determinant([[row[j] for j in columns] for row in matrix]) % q
                  for columns in itertools.combinations(range(len(matrix[0])), len(matrix))]], q)[0]


def distance(u, v, q):
    return 2 * len(rref(u + v, q)) - len(rref(u, q)) - len(rref(v, q))


def values(equations, point, q):
    return [sum(a * b for a, b in zip(row, point)) % q for row in equations]


def all_lines(q, n):
    points = [p for p in itertools.product(range(q), repeat=n) if rref([p], q) == [list(p)]]
    return [json.loads(line) for line in {json.dumps(rref(pair, q))
                                          for pair in itertools.combinations(points, 2)}]


def sheet(*words):
    return answer("exercises", *words)["exercises"]


class Keys(unittest.TestCase):
    def check(self, exercise, code, spaces):
        problem, key = exercise["problem"], exercise["answer"]
        q, received = problem["q"], problem["received"]
        radius = problem.get("radius") or 2 * problem["e"]
        if exercise["kind"] == "rref":
            self.assertEqual(key, rref(received, q))
            self.assertNotEqual(key, received)
        elif exercise["kind"] == "coordinates":
            self.assertEqual(key, coordinates(received, q))
        elif exercise["kind"] == "distance":
            self.assertEqual(key, distance(received, exercise["space"], q))
        elif exercise["kind"] == "parity":
            point = coordinates(exercise["space"], q)
            self.assertEqual(exercise["syndrome"], values(key, point, q))
            self.assertEqual(any(exercise["syndrome"]), rref(exercise["space"], q) not in code)
        elif exercise["kind"] == "ball":
            for space in spaces:
                self.assertEqual(any(values(key, coordinates(space, q), q)),
                                 distance(space, received, q) > radius)
        else:
            near = sorted((distance(word, received, q), word) for word in code)
            self.assertEqual(key, [word for far, word in near if far <= radius])

    def test_against_the_definitions(self):
        words = "1 1 0 2; 0 0 1 1", "1 0 0 0; 0 1 0 0", "0 0 1 0; 0 0 0 1"
        explicit = {"family": "explicit", "words": [
            [[int(x) for x in row.split()] for row in word.split(";")] for word in words]}
        for q, n, k, more in [(2, 4, 2, {}), (3, 4, 2, {}), (2, 5, 2, {"radius": 3}), (2, 6, 3, {}),
                              (2, 6, 2, {"code": {"family": "union"}}),
                              (2, 6, 3, {"code": {"family": "multilevel"}}),
                              (3, 4, 2, {"code": explicit})]:
            text = json.dumps({"q": q, "n": n, "k": k, "delta": 2, **more})
            with self.subTest(text):
                exercises = answer("exercises", "-", "--kind", "all", "--count", "12",
                                   text=text)["exercises"]
                whole = answer("decode", "-", "--radius", str(2 * n),
                               text=json.dumps(exercises[0]["problem"]))
                code = [word["matrix"] for word in whole["codewords"]]
                spaces = all_lines(q, n) if k == 2 and n < 6 else code
                self.assertEqual(len({exercise["kind"] for exercise in exercises}), 6)
                for exercise in exercises:
                    self.check(exercise, code, spaces)


class Sheets(unittest.TestCase):
    def test_a_seed_fixes_the_sheet(self):
        long = sheet(*sizes(3, 4, 2, 2), "--count", "20", "--seed", "7")
        self.assertEqual([rows(exercise["problem"]["received"]) for exercise in long[:3]],
                         ["2 1 0 2; 0 2 0 1", "2 2 1 0; 0 0 1 1", "0 2 1 0; 2 0 1 1"])
        self.assertEqual(sheet(*sizes(3, 4, 2, 2), "--count", "5", "--seed", "7"), long[:5])
        self.assertNotEqual(sheet(*sizes(3, 4, 2, 2), "--count", "5", "--seed", "8"), long[:5])

    def test_variants_differ_until_there_are_no_more(self):
        received = [exercise["problem"]["received"]
                    for exercise in sheet(*SMALL, "--kind", "coordinates", "--count", "210")]
        self.assertEqual(len({rows(rref(matrix, 2)) for matrix in received[:35]}), 35)
        self.assertEqual(len({rows(matrix) for matrix in received}), 210)
        result = run("exercises", *SMALL, "--kind", "coordinates", "--count", "211")
        self.assertEqual((result.returncode, result.stdout), (3, ""))
        self.assertIn("only 210 different", result.stderr)

    def test_refusals(self):
        for words, status, phrase in [
            (sizes(2, 12, 6, 2), 3, "by hand"),
            (sizes(251, 4, 2, 2), 3, "by hand"),
            ([*sizes(2, 6, 3, 2), "--e", "3", "--kind", "list"], 3, "smaller radius"),
            ([*sizes(2, 4, 2, 1), "--kind", "parity"], 2, "no parity equations"),
            ([*SMALL, "--kind", "essay"], 2, "--kind"),
            ([*SMALL, "--count", "0"], 2, "--count"),
        ]:
            with self.subTest(words):
                result = run("exercises", *words)
                self.assertEqual((result.returncode, result.stdout), (status, ""))
                self.assertIn(phrase, result.stderr)

    def test_keys_can_be_left_out(self):
        self.assertIn("Key 1", output("exercises", *SMALL))
        self.assertNotIn("Key 1", output("exercises", *SMALL, "--no-keys"))
        self.assertEqual(set(sheet(*SMALL, "--no-keys")[0]), {"kind", "problem", "question"})

    def test_title_stays_text(self):
        self.assertEqual(answer("exercises", *SMALL, "--title", TITLE)["title"], TITLE)
        self.assertTrue(output("exercises", *SMALL, "--title", TITLE).startswith(TITLE + "\n"))
        self.assertNotIn("\\input", output("exercises", *SMALL, "--title", TITLE, "--format=latex"))

    def test_moodle(self):
        words = [*sizes(4, 4, 2, 2), "--kind", "all", "--count", "12", "--title", TITLE + "\uffff"]
        text = output("exercises", *words, "--format", "moodle")
        self.assertEqual(text.splitlines()[0], '<?xml version="1.0" encoding="UTF-8"?>')
        quiz = ElementTree.fromstring(text)
        category, *questions = quiz
        self.assertEqual((quiz.tag, category.get("type"), len(questions)), ("quiz", "category", 12))
        self.assertEqual(category.findtext("category/text"), TITLE.replace("/", "//"))
        for question, exercise in zip(questions, sheet(*words)):
            self.assertEqual(question.get("type"), "cloze")
            self.assertTrue(question.findtext("name/text"))
            self.assertTrue(question.findtext("generalfeedback/text"))
            html = question.findtext("questiontext[@format='html']/text")
            ElementTree.fromstring(f"<div>{html}</div>")
            [gap] = re.findall(r"\{1:SHORTANSWER:=([^}]*)\}", html)
            spellings = gap.split("~=")
            key = exercise["answer"]
            if exercise["kind"] == "list":
                key = [len(key), key[:1]]
            numbers = re.findall(r"\d", str([key, exercise.get("syndrome")]))
            for spelling in spellings:
                typed = re.findall(r"\d", spelling)
                self.assertEqual(typed[:1] if exercise["kind"] == "distance" else typed, numbers)

    def test_no_constant_earns_much_in_moodle(self):
        for code in (SMALL, sizes(3, 4, 2, 2), sizes(2, 6, 3, 2)):
            text = output("exercises", *code, "--kind", "all", "--count", "60", "--format=moodle")
            gaps = re.findall(r"\{1:SHORTANSWER:=([^~}]*)", text)
            self.assertEqual(len(gaps), 60)
            self.assertEqual([gap for gap in gaps if len(set(re.findall(r"\d+", gap))) < 2], [])

    def test_moodle_asks_for_the_sum_beside_the_distance(self):
        words = [*sizes(3, 5, 2, 2), "--kind", "distance", "--count", "8"]
        gaps = re.findall(r"SHORTANSWER:=([^~}]*)", output("exercises", *words, "--format=moodle"))
        self.assertEqual(gaps, [
            f"{one['answer']}; {rows(rref(one['space'] + one['problem']['received'], 3))}"
            for one in sheet(*words)])


if __name__ == "__main__":
    tap.main()
