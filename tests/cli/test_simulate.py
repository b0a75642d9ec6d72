"""simulate with its ranges and intervals, merge, and channel --worst."""

import csv
import io
import json
import math
import tempfile
import unittest
from collections import Counter
from itertools import product
from pathlib import Path

import tap
from program import answer, output, run, sizes

CODE = sizes(2, 12, 4, 3)
POINT = [*CODE, "--e", "2", "--erasures", "1", "--errors", "2"]

# What release 1.1 printed: the options, and its trials, listed, unique and codewords.
RELEASED = [
    ("--q 2 --n 12 --k 4 --delta 3 --e 2 --erasures 1 --errors 3 --trials 500 --seed 7",
     [500, 500, 14, 2112]),
    ("--q 3 --n 9 --k 4 --delta 3 --e 2 --erasures 1 --errors 2 --trials 200",
     [200, 200, 0, 915]),
    ("--q 2 --n 8 --k 4 --delta 2 --family multilevel --radius 3 --errors 3 --seed 9",
     [100, 100, 0, 28011]),
]


def lines(*words, text=""):
    return [json.loads(line) for line in output(*words, "--json", text=text).splitlines()]


def binomial_tail(trials, hits, p):
    return sum(math.comb(trials, j) * p**j * (1 - p)**(trials - j) for j in hits)


def row(trials, unique, seed="0", **changes):
    return json.dumps({"trials": trials, "listed": trials, "unique": unique, "codewords": trials,
                       "q": 2, "n": 8, "k": 4, "delta": 3, "radius": 4, "erasures": 2, "errors": 1,
                       "seed": seed, **changes}) + "\n"


class Simulate(unittest.TestCase):
    def test_a_seed_gives_what_it_gave_in_the_release_on_any_number_of_threads(self):
        for options, expected in RELEASED:
            with self.subTest(options):
                texts = {output("simulate", *options.split(), "--json", "--threads", threads)
                         for threads in ("1", "2", "7")}
                self.assertEqual(len(texts), 1)
                self.assertEqual(list(json.loads(texts.pop()).values())[:4], expected)

    def test_lengths_add_up(self):
        tally = answer("simulate", *POINT, "--trials", "300")
        lengths = {int(length): trials for length, trials in tally["lengths"].items()}
        self.assertGreater(len(lengths), 2)
        self.assertEqual(sum(lengths.values()), 300)
        self.assertEqual(sum(map(math.prod, lengths.items())), tally["codewords"])
        self.assertEqual(lengths[1], tally["unique"])

    def test_a_length_beyond_a_double_is_exact_and_has_no_mean(self):
        tally = answer("simulate", *sizes(2, 80, 20, 1), "--e", "20", "--trials", "2")
        self.assertEqual((tally["lengths"], tally["mean_length"]), ({str(2**1200): 2}, None))

    def test_intervals_leave_the_exact_tails(self):
        for trials, hits in (1, 0), (1, 1), (10, 3), (200, 1), (200, 199), (500, 250):
            with self.subTest(trials=trials, hits=hits):
                merged = answer("merge", "-", text=row(trials, hits))
                low, high = merged["unique_low"], merged["unique_high"]
                self.assertAlmostEqual(binomial_tail(trials, range(hits, trials + 1), low),
                                       0.025 if hits else 1, 8)
                self.assertAlmostEqual(binomial_tail(trials, range(hits + 1), high),
                                       0.025 if hits < trials else 1, 8)
                self.assertAlmostEqual(merged["failure_low"], 1 - high, 10)

    def test_only_an_exact_rate_reads_0_or_100(self):
        for trials, hits, text in ((100000, 99999, "(99.999 %)"), (100000, 1, "(0.001 %)"),
                                   (10**9, 10**9 - 3, "(99.9999997 %)"), (8, 1, "(12.5 %)"),
                                   (100000, 100000, "(100.0 %), with 95 % confidence 99.9963 to")):
            self.assertIn(f"alone        {hits} {text}",
                          output("merge", "-", text=row(trials, hits)))

    def test_each_point_of_a_range_equals_its_own_run(self):
        ranges = ["--e", "1..2", "--erasures", "0,2,0", "--errors", "1-2", "--trials", "20"]
        expected = [answer("simulate", *CODE, "--e", e, "--erasures", erasures, "--errors", errors,
                           "--trials", "20") for e, erasures, errors in product("12", "02", "12")]
        self.assertEqual(lines("simulate", *CODE, *ranges), expected)
        table = list(csv.DictReader(output("simulate", *CODE, *ranges, "--format=csv").split("\n")))
        self.assertEqual([list(cells) for cells in table], [list(point) for point in expected])
        for cells, point in zip(table, expected):
            self.assertEqual(float(cells["failure_high"]), point["failure_high"])
        self.assertEqual(len(output("simulate", *CODE, *ranges).splitlines()), 2 + 8)

    def test_a_bad_range_is_refused_before_any_trial(self):
        for status, cause, *words in ((2, "rising range", "--errors", "3..1"),
                                      (2, "--radius", "--radius", "1,,2"),
                                      (2, "rising range", "--errors", "-1"),
                                      (2, "rising range", "--errors", ""),
                                      (2, "at most k = 4", "--erasures", "0..5"),
                                      (3, "limit", "--radius", "0..99999"),
                                      (3, "limit", "--radius", "0..999", "--errors", "0..8")):
            result = run("simulate", *CODE, "--radius", "2", "--erasures", "0..4", *words)
            self.assertEqual((result.returncode, result.stdout), (status, ""), words)
            self.assertIn(cause, result.stderr)

    def test_too_many_trials_stop_with_an_estimate(self):
        result = run("simulate", *POINT, "--trials", str(10**15), "--threads", "1")
        self.assertEqual((result.returncode, result.stdout), (3, ""))
        self.assertRegex(result.stderr, "Estimated time.* years")


class Merge(unittest.TestCase):
    SWEEP = ["simulate", *CODE, "--e", "2", "--erasures", "1", "--errors", "2..3", "--trials", "30"]

    def test_adds_up_files_of_both_formats(self):
        runs = [lines(*self.SWEEP, "--seed", seed) for seed in "12"]
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "1").write_text(output(*self.SWEEP, "--seed", "1", "--json"))
            Path(folder, "2").write_text(output(*self.SWEEP, "--seed", "2", "--format", "csv"))
            merged = lines("merge", Path(folder, "2"), Path(folder, "1"))
        self.assertEqual([point["errors"] for point in merged], [2, 3])
        for total, first, second in zip(merged, *runs):
            self.assertEqual(total["seed"], "1 2")
            for key in "trials", "listed", "unique", "codewords":
                self.assertEqual(total[key], first[key] + second[key])
            self.assertEqual(total["lengths"],
                             Counter(first["lengths"]) + Counter(second["lengths"]))
        self.assertEqual(lines("merge", "-", text=json.dumps(merged, indent=2)), merged)

    def test_reads_what_a_spreadsheet_saved(self):
        table = list(csv.reader(io.StringIO(output(*self.SWEEP, "--format", "csv"))))
        saved = io.StringIO()
        csv.writer(saved, delimiter=";", quoting=csv.QUOTE_ALL).writerows(
            [["My runs"], [], [name.title() for name in table[0]],
             *([cell.replace(".", ",") for cell in cells] for cells in table[1:]), ["", ""]])
        self.assertEqual(lines("merge", "-", text=saved.getvalue()), lines(*self.SWEEP))

    def test_keeps_other_codes_apart(self):
        text = "".join(output("simulate", *POINT, *words, "--json") for words in
                       (["--seed", "1"], ["--seed", "2", "--family", "twisted", "--step", "3"],
                        ["--seed", "3", "--message", "1 0 0 0 0 0 0 0; 0 0 0 0 0 0 0 0"]))
        self.assertEqual([point["trials"] for point in lines("merge", "-", text=text)], [100] * 3)

    def test_takes_the_rows_of_the_release(self):
        merged = answer("merge", "-", text=row(10, 3, "1") + row(5, 1, "2"))
        self.assertEqual((merged["trials"], merged["unique"], merged["lengths"]), (15, 4, None))

    def test_refuses_what_would_miscount(self):
        for cause, text in (("seed 2 stands twice", row(9, 1, "1 2") + row(5, 1, "2")),
                            ("Line 2: This row is not whole", row(9, 1) + row(9, 1, "1")[:40]),
                            ("Line 2: Expected a row", row(9, 1) + "Stopped at the timeout."),
                            ("“unique” cannot be", row(9, 10)),
                            ("“lengths” cannot be", row(9, 1, lengths={"1": 8})),
                            ("has no “trials”", '{"count": "2"}'),
                            ("no row", "")):
            result = run("merge", "-", text=text)
            self.assertEqual((result.returncode, result.stdout), (2, ""), cause)
            self.assertIn(cause, result.stderr)


class Worst(unittest.TestCase):
    def check(self, words, length, is_proven):
        with self.subTest(words):
            problem = output("channel", "--worst", *words)
            self.assertEqual(answer("decode", "-", text=problem)["count"], str(length))
            comment = json.loads(problem)["comment"]
            self.assertIn(f"lists {length} codeword", comment)
            self.assertEqual("not proven" not in comment, is_proven)

    def test_meets_the_bound(self):
        self.check([*sizes(2, 6, 3, 2), "--e", "1"], 7, True)
        self.check([*sizes(2, 40, 4, 3), "--e", "2"], 35, True)
        self.check([*sizes(251, 12, 3, 2), "--e", "1"], 251**2 + 251 + 1, True)
        self.check([*sizes(2, 8, 4, 4), "--e", "2"], 5, True)
        self.check([*sizes(256, 72, 8, 5), "--e", "2"], 1, True)
        self.check([*sizes(2, 6, 2, 2), "--e", "1", "--family=explicit", "--words=spread"], 3, True)

    def test_tries_every_space_where_there_are_few(self):
        self.check([*sizes(2, 4, 2, 1), "--e", "1"], 10, True)

    def test_says_where_it_has_no_proof(self):
        self.check([*sizes(256, 40, 6, 5), "--e", "3"], 3, False)

    def test_refuses_the_options_of_a_transmission(self):
        result = run("channel", "--worst", *POINT)
        self.assertEqual(result.returncode, 2)
        self.assertIn("--erasures", result.stderr)


if __name__ == "__main__":
    tap.main()
