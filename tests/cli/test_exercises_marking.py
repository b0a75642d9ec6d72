"""Assignments, and `pluecker mark`."""

import csv
import io
import json
import os
import random
import tempfile
import unittest
from pathlib import Path

import tap
from homework import student_copy
from program import answer, output, run, sizes

ALL = set(range(6))


class Marking(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.own = self.folder / "week.json"
        self.chance = random.Random(1)
        self.set(*sizes(3, 4, 2, 2))

    def set(self, *code, seed=5):
        words = ["exercises", *code, "--kind", "all", "--count", "6", "--seed", str(seed)]
        self.own.write_text(output(*words, "--format", "assignment"))
        self.assignment, self.key = json.loads(self.own.read_text()), answer(*words)

    def sheet(self, student, right=ALL):
        return student_copy(self.assignment, self.key, student, right, self.chance)

    def hand_in(self, name, sheet, encoding="utf-8"):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(sheet if isinstance(sheet, str) else json.dumps(sheet), encoding)

    def mark(self, format="json"):
        result = run("mark", self.own, self.folder, "--format", format)
        self.assertEqual(result.returncode, 0, result.stderr)
        return json.loads(result.stdout) if format == "json" else result.stdout

    def test_an_assignment_gives_nothing_away(self):
        sent = output("channel", *sizes(2, 4, 2, 2), "--errors", "1", "--erasures", "1")
        assignment = json.loads(output("exercises", "-", "--kind", "all", "--count", "6", "--seed",
                                       "987654", "--format", "assignment", text=sent))
        self.assertEqual(set(assignment), {"title", "exercises"})
        self.assertNotIn("987654", json.dumps(assignment))
        for exercise in assignment["exercises"]:
            self.assertEqual(set(exercise) - {"space"}, {"kind", "problem", "question"})
            self.assertFalse({"channel", "comment"} & set(exercise["problem"]))

    def test_equivalent_answers_earn_all_and_zeros_none(self):
        for code in (sizes(2, 4, 2, 2), sizes(5, 5, 2, 2), sizes(2, 6, 3, 2),
                     [*sizes(3, 6, 2, 2), "--family", "union"]):
            self.set(*code)
            rights = [ALL, set(), *({i for i in ALL if self.chance.random() < 0.6}
                                    for _ in range(28))]
            for number, right in enumerate(rights):
                self.hand_in(f"s{number}.json", self.sheet(f"s{number}", right))
            marks = self.mark()
            self.assertEqual(marks["unmarked"], [])
            self.assertEqual([(sheet["student"], sheet["score"], sheet["of"],
                               {i for i in ALL if sheet["exercises"][i]["score"]})
                              for sheet in marks["sheets"]],
                             [(f"s{i}", len(right), 6, right) for i, right in enumerate(rights)])
            self.assertTrue(all(one["reason"] for one in marks["sheets"][1]["exercises"]))

    def test_odd_sheets_are_named_and_do_not_stop_the_rest(self):
        good = self.sheet("Ada Byron")
        self.hand_in("a.json", good)
        self.hand_in("b.json", {**good, "student": " ada byron"}, "utf-16")
        self.hand_in("c.json", json.dumps(good)[:-40])
        self.hand_in("d.json", self.assignment)
        self.hand_in("e/late.json", self.sheet("Ada Byron", {0}))
        self.hand_in("f.json", {**self.sheet("", {1, 2}), "score": 6})
        self.hand_in(".hidden", "")
        (self.folder / "g.pdf").write_bytes(b"%PDF\xff\0")
        os.mkfifo(self.folder / "pipe")
        self.set(*sizes(3, 4, 2, 2), seed=6)
        self.hand_in("h.json", self.sheet("Other Week"))
        self.set(*sizes(3, 4, 2, 2))
        marks = self.mark()
        self.assertEqual([(sheet["file"], sheet["cause"]) for sheet in marks["unmarked"]],
                         [("b.json", "repeated"), ("c.json", "damaged"), ("d.json", "blank"),
                          ("g.pdf", "damaged"), ("h.json", "foreign")])
        self.assertEqual([(sheet["file"], sheet["score"]) for sheet in marks["sheets"]],
                         [("a.json", 6), ("e/late.json", 1), ("f.json", 2)])
        for sheet, phrase in zip(marks["sheets"], ("e/late.json", "a.json", "no name")):
            self.assertIn(phrase, sheet["note"])
        for format in ("text", "csv"):
            self.assertIn("It repeats a.json", self.mark(format))

    def test_only_the_lecturers_problems_count(self):
        easier = self.sheet("changed")
        easier["exercises"][0].update(response="1 0 0 0; 0 1 0 0", answer=[[1, 0, 0, 0]])
        easier["exercises"][0]["problem"]["received"] = [[1, 0, 0, 0], [0, 2, 0, 0]]
        turned, short = self.sheet("turned"), self.sheet("short")
        turned["exercises"].reverse()
        del short["exercises"][1]
        for sheet in (easier, turned, short):
            self.hand_in(sheet["student"], sheet)
        changed, short, turned = self.mark()["sheets"]
        self.assertEqual((changed["score"], short["score"], turned["score"]), (5, 5, 6))
        self.assertIn("Exercise 1 was changed", changed["note"])

    def test_names_and_answers_stay_text(self):
        texts = ['=HYPERLINK("x")', "-1, 2\n3", "007", "1/2", "@Zoë\x1b[2J"]
        for number, text in enumerate(texts):
            sheet = self.sheet(text)
            sheet["exercises"][1]["response"] = text
            self.hand_in(f"{number}.json", sheet)
        table = list(csv.DictReader(io.StringIO(self.mark("csv"))))
        self.assertEqual([(row["student"], row["response 2"], row["score"], row["score 2"])
                          for row in table], [("'" + text, "'" + text, "5", "0") for text in texts])
        self.assertEqual([sheet["student"] for sheet in self.mark()["sheets"]], texts)
        self.assertNotIn("\x1b", self.mark("text"))

    def test_refusals(self):
        self.assignment["exercises"][2]["space"] = [[1, 0, 0, 0]]
        self.hand_in(".broken", self.assignment)
        for words, phrase in [([self.own], "students’ sheets"),
                              ([self.own, self.folder], "no sheets"),
                              ([self.folder / ".broken", self.own], "Exercise 3: “space”")]:
            result = run("mark", *words)
            self.assertEqual((result.returncode, result.stdout), (2, ""))
            self.assertIn(phrase, result.stderr)


if __name__ == "__main__":
    tap.main()
