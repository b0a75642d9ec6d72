"""A copied matrix is valid input for the real program, and what that prints reads back."""

import pathlib
import random
import shutil
import subprocess
import tempfile
import unittest

import tap
from program import PATIENCE, answer, output, rows

CONWAY = [["--q", str(q)] for q in (2, 5, 101, 4, 9, 16, 25, 256)]
OTHER = [["--q", "8", "--field-modulus", "1 0 1 1"], ["--q", "9", "--field-modulus", "1 0 1"]]
MARK = "@@@"


def samples(fields):
    chance = random.Random(1)
    for field in fields:
        for height, width in [(1, 4), (3, 5), (2, 50)]:
            q = int(field[1])
            yield field, [[chance.randrange(q) for _ in range(width)] for _ in range(height)]


class OtherPrograms(unittest.TestCase):
    def check(self, dialect, command, suffix, fields, script):
        """`script` turns the copied text into commands that print it between two marks."""
        if not shutil.which(command[0]):
            self.skipTest(f"{command[0]} is not installed")
        chosen = list(samples(fields))
        copies = [
            output("matrix", *field, "--received", rows(matrix), "--format", dialect)
            for field, matrix in chosen
        ]
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder) / f"matrices.{suffix}"
            path.write_text("\n".join(map(script, copies)) + "\n")
            printed = subprocess.run(
                [*command, path], input="", capture_output=True, text=True, timeout=PATIENCE
            ).stdout
        printouts = printed.split(MARK)[1::2]
        for (field, matrix), printout in zip(chosen, printouts, strict=True):
            self.assertEqual(answer("matrix", "-", *field, text=printout), matrix, printout)

    def test_sage(self):
        for show in ("_m.str()", "latex(_m)"):
            self.check(
                "sage", ["sage"], "sage", CONWAY + OTHER,
                lambda text: text.replace("matrix(", "_m = matrix(")
                + f'print("{MARK}"); print({show}); print("{MARK}")',
            )

    def test_macaulay2(self):
        self.check(
            "macaulay2", ["M2", "--script"], "m2", CONWAY + OTHER,
            lambda text: "a = symbol a;\n" + text.replace("matrix(", "m = matrix(")
            + f'print "{MARK}"; print wrap(79, "-", net m); print "{MARK}"',
        )

    def test_singular(self):
        self.check(
            "singular", ["Singular", "-q"], "sing", CONWAY + OTHER,
            lambda text: f'{text}"{MARK}"; m; "{MARK}"; kill r;',
        )

    def test_gap(self):
        for show in ("Display(m)", "Print(m)"):
            self.check(
                "gap", ["gap", "-q"], "g", CONWAY,
                lambda text: f'm := {text}Print("{MARK}\\n"); {show}; Print("\\n{MARK}\\n");',
            )


if __name__ == "__main__":
    tap.main()
