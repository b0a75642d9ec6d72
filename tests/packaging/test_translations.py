"""Every string is listed and translated, and keeps its directives, markup and mnemonic."""

import gettext
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import tap

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "po"))
import update  # noqa: E402

REMEDY = "Run ./dev translations, and translate what it lists."
MNEMONIC = re.compile(r"_[^\W\d_]")


class Translations(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.scratch = Path(scratch.name)
        cls.template = cls.scratch / "messages.pot"
        cls.sources = update.extract(cls.template)
        cls.catalogues = [update.FOLDER / f"{language}.po" for language in update.languages()]

    def check(self, *command):
        result = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stderr + REMEDY)

    def test_potfiles_lists_the_sources_with_strings(self):
        self.assertEqual((update.FOLDER / "POTFILES").read_text().split(), self.sources, REMEDY)

    def test_each_language_is_complete(self):
        self.assertEqual(self.catalogues, sorted(update.FOLDER.glob("*.po")))
        for catalogue in self.catalogues:
            with self.subTest(catalogue.name):
                self.check("msgcmp", "--no-fuzzy-matching", catalogue, self.template)

    def test_directives_markup_and_mnemonics_are_kept(self):
        for catalogue in self.catalogues:
            compiled = self.scratch / "messages.mo"
            self.check("msgfmt", "--check", "-o", compiled, catalogue)
            with compiled.open("rb") as file:
                messages = gettext.GNUTranslations(file)._catalog
            for key, translation in messages.items():
                source = (key[0] if isinstance(key, tuple) else key).split("\x04")[-1]
                if not source:
                    continue
                with self.subTest(catalogue.name, source=source):
                    self.assertEqual(len(MNEMONIC.findall(translation)),
                                     len(MNEMONIC.findall(source)))
                    for kept in (r"</?[a-z]+>", r"--[a-z][a-z-]*[a-z]"):
                        self.assertEqual(set(re.findall(kept, translation)),
                                         set(re.findall(kept, source)))
                    self.assertEqual(set(update.LECTURE_VALUE.findall(translation)),
                                     set(update.LECTURE_VALUE.findall(source)))


if __name__ == "__main__":
    tap.main()
