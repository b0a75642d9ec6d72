"""Every export of the classroom, through the file chooser, with its content checked."""

import csv
import re
import shutil
import subprocess
from xml.etree import ElementTree

from harness import TOP, WindowTest, main

EXAMPLES = TOP / "data/examples"


def output(*command, **options):
    return subprocess.run(command, check=True, text=True, capture_output=True, **options).stdout


def pdf_text(path):
    """Without white space, which depends on the fonts."""
    return "".join(output("pdftotext", "-raw", path, "-").split())


def saved(lab, name):
    path = lab.home / name
    lab.choose_file(path)
    lab.wait_for(path.exists, name)
    return path


def export(lab, name):
    lab.action("win.export-document", name)
    return saved(lab, name)


def save_picture(lab, button, key, name):
    lab.find_all(button)[-1].activate()
    lab.find(role="menu item")
    lab.key(key)
    return saved(lab, name)


class DocumentExport(WindowTest):
    def open(self, example="second.plucker", **options):
        lab = self.start(EXAMPLES / example, **options)
        lab.find(re.compile("codewords within distance"))
        return lab

    def test_picture_in_each_format(self):
        lab = self.open(theme="dark")
        lab.show_page("geometry")
        lab.find(re.compile("^Codewords in the ball"))

        svg = ElementTree.parse(save_picture(lab, "Save the rings", "s", "rings.svg"))
        self.assertGreater(len(svg.findall(".//{*}path")), 10)
        self.assertEqual(svg.findall(".//{*}image"), [])
        self.assertIn("ballofradius2",
                      pdf_text(save_picture(lab, "Save the rings", "p", "rings.pdf")))
        png = save_picture(lab, "Save the rings", "g", "rings.png")
        kind, colours, corner = output("identify", "-format", "%m %k %[fx:p{0,0}.r]", png).split()
        self.assertEqual((kind, corner), ("PNG", "1"))
        self.assertGreater(int(colours), 50)

    def test_spectrum(self):
        lab = self.open()
        lab.show_page("geometry")
        lab.find(re.compile("^The number of codewords"))
        self.assertIn("d=23", pdf_text(save_picture(lab, "Save the spectrum", "p", "spectrum.pdf")))

    def test_csv(self):
        lab = self.open()
        with export(lab, "coordinates.csv").open(newline="") as file:
            table = list(csv.DictReader(file))
        self.assertEqual(["".join(row[column] for row in table) for column in ("R", "U1", "U3")],
                         ["111011", "110011", "101111"])
        with export(lab, "list.csv").open(newline="") as file:
            words = [(row["distance"], row["matrix"]) for row in csv.DictReader(file)]
        self.assertEqual(words, [("2", "1 0 0 1; 0 1 1 0"), ("2", "1 0 1 0; 0 1 1 1"),
                                 ("2", "1 0 1 1; 0 1 0 1")])

    def test_latex(self):
        lab = self.open()
        self.assertIn(r"$x_{14}\;\bullet$ & $1$ & $0$ & $1$ & $1$ \\",
                      export(lab, "coordinates.tex").read_text())
        self.assertIn("{cc|cc}\n  1 & 0 & 1 & 1 \\\\\n  0 & 1 & 0 & 1\n",
                      export(lab, "list.tex").read_text())

    def test_latex_compiles(self):
        if not shutil.which("pdflatex"):
            self.skipTest("pdflatex is not installed")
        lab = self.open("four.plucker")
        lab.action("app.notation", "polynomial")
        for name in "coordinates", "list":
            output("pdflatex", "-halt-on-error", export(lab, f"{name}.tex"), cwd=lab.home)
            self.assertIn("a+1", pdf_text(lab.home / f"{name}.pdf"))

    def test_handout_with_and_without_answers(self):
        lab = self.open()
        handout = pdf_text(export(lab, "handout.pdf"))
        worksheet = pdf_text(export(lab, "worksheet.pdf"))
        for both in "Theballasadeterminant", "Whatsurvivesthemixing?", "Howmanysolutions":
            self.assertIn(both, handout)
            self.assertIn(both, worksheet)
        for answer in ("Thelisthas3codewords", "x12+x13+x23+x24+x34=0", "x13+x23+x24=0",
                       "Bruhatorder", "Thecoordinatetable"):
            self.assertIn(answer, handout)
            self.assertNotIn(answer, worksheet)

    def test_packet_has_a_handout_but_no_table(self):
        lab = self.open("packet.plucker")
        self.assertIn("4426165368", pdf_text(export(lab, "handout.pdf")))
        lab.action("win.export-document", "coordinates.csv")
        lab.find(re.compile("too large for this format, which holds at most 10000000 entries"))


if __name__ == "__main__":
    main()
