"""What each command answers."""

import json
import os
import pathlib
import subprocess
import tempfile
import unittest

import tap
from program import FIRST, SECOND, TESTS, answer, cases, output, rows, run, sizes


class Input(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def test_options_override_the_file(self):
        first = json.dumps(cases("worked-examples")[0]["problem"])
        self.assertEqual(answer("decode", "-", text=first)["count"], "2")
        self.assertEqual(answer("decode", "-", "--radius=4", text=first)["count"], "4")
        self.assertEqual(answer("decode", "-", "--received", "1001 0111", text=first)["count"], "3")
        self.assertEqual(answer("code", "-", "--family", "union", text=first)["size"], "5")
        larger = ["--n", "5", "--modulus", "default", "--points", "default", "--received", "[]"]
        self.assertEqual(answer("code", "-", *larger, text=first)["size"], "8")

    def test_options_complete_the_file(self):
        partial = '{"q": 2, "n": 4, "k": 2, "delta": 2}'
        self.assertEqual(answer("decode", "-", *SECOND[-4:], text=partial)["count"], "3")

    def test_pasted_files(self):
        expected = json.loads((TESTS / "pasted" / "expected.json").read_text())
        for name, case in expected.items():
            words = ["matrix", "--q", str(case["q"]), "--received-file", TESTS / "pasted" / name]
            self.assertEqual(answer(*words), case["matrix"], name)

    def test_matrix_from_standard_input_or_as_the_file(self):
        for source in (["--received-file", "-"], ["-"]):
            result = answer("decode", *SECOND[:-2], *source, text="1,0,0,1\n0,1,1,1\n")
            self.assertEqual(result["count"], "3")

    def test_c_locale(self):
        path = self.folder / "Übung ①.csv"
        path.write_text("Größe\r\n1;0;−1\r\n", encoding="utf-16")
        plain = {**os.environ, "LC_ALL": "C"}
        titled = run("matrix", "--q", "3", "--received-file", path, env=plain)
        self.assertEqual((titled.stdout, titled.stderr), ("1 0 2\n", ""))
        refused = run("matrix", "--q", "3", "--received", "1 0 0; 1 Größe 0", env=plain)
        self.assertIn("Größe", refused.stderr)
        self.assertEqual(output("matrix", "--q", "3", "--received", "1\u00a00 −1", env=plain),
                         "1 0 2\n")
        self.assertIn("U₁", output("decode", *FIRST, env=plain))

    def test_locale_with_a_decimal_comma(self):
        command = ["localedef", "-i", "de_DE", "-f", "UTF-8", self.folder / "de_DE.UTF-8"]
        if subprocess.run(command, capture_output=True).returncode:
            self.skipTest("the sources of the locales are not installed")
        german = {**os.environ, "LOCPATH": str(self.folder), "LC_ALL": "de_DE.UTF-8"}
        self.assertRegex(output("decode", *FIRST, env=german), r"\d,\d+ ms")
        line = output("decode", *FIRST, "--json", "--timeout", "299.5", env=german)
        self.assertEqual(json.loads(line)["count"], "2")


class Decode(unittest.TestCase):
    def test_for_people(self):
        text = output("decode", *SECOND)
        self.assertTrue(text.startswith("3 codewords within distance 2\n"))
        self.assertIn("[1 0 | 0 1]\n  [0 1 | 1 0]", text)

    def test_empty_list_is_done(self):
        result = answer("decode", *FIRST, "--e", "0")
        self.assertEqual((result["count"], result["codewords"]), ("0", []))

    def test_limit_keeps_the_nearest(self):
        whole = answer("decode", *SECOND, "--e", "2")
        cut = answer("decode", *SECOND, "--e", "2", "--limit", "3", "--threads", "2")
        self.assertEqual((cut["count"], cut["complete"]), ("4", False))
        self.assertEqual(cut["codewords"], whole["codewords"][:3])
        self.assertIn("cut short", output("decode", *SECOND, "--limit", "1"))

    def test_messages_encode_to_their_codewords(self):
        for case in cases("other-codes"):
            problem = json.dumps(case["problem"])
            result = answer("decode", "-", "--limit", "2", text=problem)
            for word, source in zip(result["codewords"], result["messages"], strict=True):
                words = ["--message", rows(source["message"]) or "[]"]
                words += ["--component", str(source["component"])]
                encoded = answer("code", "-", *words, text=problem)
                self.assertEqual(encoded["matrix"], word["matrix"])

    def test_bounds(self):
        self.assertEqual(answer("decode", *SECOND)["bounds"], {"lower": "3", "upper": "4"})
        self.assertNotIn("bounds", answer("decode", *SECOND, "--e", "2"))

    def test_ruled_out_components(self):
        words = [*sizes(2, 6, 2, 2), "--family", "union", "--e", "0", "--received", "100000 010000"]
        self.assertEqual(answer("decode", *words)["ruled_out"], [1, 2])
        self.assertIn("components: 1, 2", output("decode", *words))

    def test_many_ruled_out_components_are_counted(self):
        words = ["--q=2", "--n=8", "--k=2", "--words=spread", "--e=0"]
        printed = output("decode", *words, "--received", "10000000 01000000")
        self.assertRegex(printed, "by the rank test, 85 of the 85 components")


class Space(unittest.TestCase):
    def test_coordinates_need_no_code(self):
        result = answer("coordinates", "--q", "3", "--received", "1 0 2; 0 1 1")
        self.assertEqual(result["values"], [1, 1, 1])

    def test_single_coordinates_of_a_large_space(self):
        packet = next(case for case in cases("planted") if case["name"] == "packet-unique")
        words = ["coordinates", "-", "--at", "1,2,3,4,5,6,7,64"]
        result = answer(*words, text=json.dumps(packet["problem"]))
        self.assertEqual(result["indices"], [[1, 2, 3, 4, 5, 6, 7, 64]])

    def test_zero_space(self):
        result = answer("coordinates", "--q", "2", "--received", "0 0 0")
        self.assertEqual((result["indices"], result["values"]), ([[]], [1]))

    def test_rref_in_a_dialect(self):
        words = ["--q", "3", "--received", "2 1; 1 2", "--rref", "--format", "matlab"]
        self.assertEqual(output("matrix", *words), "[1 2]\n")


class System(unittest.TestCase):
    def test_changed_system_is_not_the_list(self):
        self.assertNotIn("not the decoder", output("solve", *SECOND))
        for change in (["--without", "relation"], ["--off", "ball:1"], ["--add", "x13 = 1"]):
            self.assertIn("not the decoder's list", output("solve", *SECOND, *change))
            self.assertTrue(answer("solve", *SECOND, *change)["changed"])

    def test_changes(self):
        for change, count, spurious in [
            (["--without", "ball"], 4, 1),
            (["--off", "ball:1"], 4, 1),
            (["--without", "ball", "--without", "parity"], 16, 13),
            (["--without", "ball,parity"], 16, 13),
            (["--add", "x13 = 1"], 2, 0),
            (["--add", "x13 = 1", "--add", "x₁₄ = 1"], 1, 0),
            (["--form", "reduced"], 3, 0),
        ]:
            result = answer("solve", *SECOND, *change)
            self.assertEqual((result["count"], result["spurious"]), (str(count), str(spurious)))

    def test_verdicts(self):
        solutions = answer("solve", *SECOND, "--without", "relation")["solutions"]
        spurious = [solution for solution in solutions if solution["verdict"] == "not-a-subspace"]
        self.assertEqual([(item["matrix"], item["values"]) for item in spurious],
                         [(None, [1, 0, 0, 0, 0, 1])])

    def test_needed(self):
        relation = {"kind": "relation", "number": 1}
        self.assertIn(relation, answer("solve", *FIRST, "--needed")["subsets"][0]["unneeded"])
        self.assertIn(relation, answer("solve", *SECOND, "--needed")["subsets"][0]["needed"])
        self.assertIn("contradict", output("solve", *FIRST, "--needed", "--add", "x12 = 0"))

    def test_reset(self):
        path = TESTS / "fixtures" / "changed-system.plucker"
        self.assertTrue(answer("solve", path)["changed"])
        self.assertFalse(answer("solve", path, "--reset")["changed"])

    def test_every_format_is_another_text(self):
        names = "text json latex singular macaulay2 sage magma msolve dimacs".split()
        texts = {output("equations", *FIRST, "--format", name) for name in names}
        self.assertEqual(len(texts), len(names))
        self.assertIn(output("equations", *FIRST), texts)


class Codes(unittest.TestCase):
    def test_worked_example(self):
        result = answer("code", *sizes(2, 4, 2, 2))
        self.assertEqual((result["size"], result["minimum_distance"]), ("4", 4))
        component = result["components"][0]
        self.assertEqual(component["G"], [[[0, 1], [1, 0]]])
        self.assertEqual(component["parity_check"], [[1, 0, 1, 1], [0, 1, 1, 0]])

    def test_union_sizes(self):
        for n, k, size in [(6, 2, 21), (6, 3, 65), (8, 4, 4113)]:
            result = answer("code", *sizes(2, n, k, 2), "--family", "union")
            self.assertEqual((result["size"], result["minimum_distance"]), (str(size), 4))

    def test_block_code_has_its_true_distance(self):
        for words, distance in [
            (["--generator", "1001; 0111"], 4),
            (["--parity-check", "1011; 0110"], 4),
            (["--generator", "1111"], 2),
        ]:
            result = answer("code", "--q", "2", "--n", "4", "--k", "2", *words)
            self.assertEqual(result["minimum_distance"], distance)

    def test_large_matrices_on_request(self):
        packet = sizes(2, 64, 8, 5)
        self.assertIsNone(answer("code", *packet)["components"][0]["parity_check"])
        whole = answer("code", *packet, "--matrices")["components"][0]
        self.assertEqual(len(whole["parity_check"]), 4 * 56)

    def test_spectrum_sums_to_the_code(self):
        problem = output("channel", *sizes(2, 54, 4, 1), "--errors", "1")
        counts = [int(item["count"]) for item in answer("spectrum", "-", text=problem)["distances"]]
        self.assertEqual(sum(counts), 2**200)
        self.assertEqual(
            answer("spectrum", *SECOND)["distances"],
            [{"distance": 2, "count": "3"}, {"distance": 4, "count": "1"}],
        )


class Channel(unittest.TestCase):
    CODE = sizes(3, 8, 4, 3)

    def test_sent_word_is_marked(self):
        words = ["channel", *self.CODE, "--erasures=1", "--errors=2", f"--seed={2**64 - 1}"]
        text = output(*words)
        problem, result = json.loads(text), answer("decode", "-", text=text)
        self.assertEqual(text, output(*words))
        self.assertEqual((problem["radius"], problem["channel"]["seed"]), (3, str(2**64 - 1)))
        sent = result["codewords"][result["sent"]]
        self.assertEqual(sent, {"distance": 3, "matrix": problem["channel"]["sent"]})

    def test_chosen_word(self):
        message = ["--message", "1 2 0 0; 0 0 0 1"]
        codeword = answer("code", *self.CODE, *message)["matrix"]
        for choice in (message, ["--sent", rows(codeword[::-1])]):
            self.assertEqual(answer("channel", *self.CODE, *choice)["channel"]["sent"], codeword)

    def test_simulate(self):
        words = ["simulate", *self.CODE, "--erasures", "1", "--errors", "1", "--trials", "20"]
        line = output(*words, "--e", "1", "--json")
        self.assertEqual(line.count("\n"), 1)
        self.assertEqual(line, output(*words, "--e", "1", "--json", "--threads", "2"))
        for key in ("trials", "listed", "unique"):
            self.assertEqual(json.loads(line)[key], 20)
        self.assertEqual(answer(*words, "--e", "0")["listed"], 0)


if __name__ == "__main__":
    tap.main()
