"""Exercise sheets compile with the base of LaTeX, and their title comes out as it went in."""

import pathlib
import shutil
import subprocess
import tempfile
import unittest

import tap
from program import PATIENCE, output, sizes

TITLE = "A <b>&amp; \\input{x} $5 #1 50% ~^ a_2"


@unittest.skipUnless(shutil.which("pdflatex") and shutil.which("pdftotext"),
                     "needs pdflatex and pdftotext")
class Latex(unittest.TestCase):
    def test_compiles(self):
        for code in [sizes(4, 4, 2, 2), sizes(3, 6, 3, 2), [*sizes(2, 10, 2, 2), "--radius", "3"],
                     [*sizes(2, 6, 3, 2), "--family", "multilevel"]]:
            kinds = "coordinates,parity" if "10" in code else "all"
            with self.subTest(code), tempfile.TemporaryDirectory() as folder:
                pathlib.Path(folder, "sheet.tex").write_text(output(
                    "exercises", *code, "--kind", kinds, "--count", "6", "--title", TITLE,
                    "--format", "latex"))
                result = subprocess.run(["pdflatex", "-halt-on-error", "sheet.tex"], cwd=folder,
                                        stdin=subprocess.DEVNULL, capture_output=True, text=True,
                                        errors="replace", timeout=PATIENCE)
                self.assertEqual(result.returncode, 0, result.stdout)
                self.assertNotIn("Overfull", result.stdout)
                text = subprocess.run(["pdftotext", "sheet.pdf", "-"], cwd=folder, check=True,
                                      capture_output=True, text=True).stdout
                self.assertIn(TITLE.replace(" ", ""), "".join(text.split()))
                self.assertIn("Key6", "".join(text.split()))


if __name__ == "__main__":
    tap.main()
