"""The library as a user gets it: installed into a scratch folder, and found by pkg-config."""

import os
import pathlib
import re
import shlex
import subprocess
import tempfile
import unittest

import tap

HERE = pathlib.Path(__file__).resolve().parent
MANUAL = (HERE.parents[1] / "docs" / "library.md").read_text()


def output(*command, **environment):
    result = subprocess.run(
        command, capture_output=True, text=True, env={**os.environ, **environment}
    )
    if result.returncode:
        raise AssertionError(result.stdout + result.stderr)
    return result.stdout


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.root = pathlib.Path(folder.name)
        output("meson", "install", "-C", os.environ["BUILD"], "--no-rebuild", "--tags",
               "devel,runtime", "--destdir", cls.root)
        cls.library = next(cls.root.rglob("libpluecker.so"))
        cls.header = next(cls.root.rglob("pluecker/pluecker.h"))

    def test_soname(self):
        self.assertIn("[libpluecker.so.1]", output("readelf", "--dynamic", self.library))

    def test_needs_no_gtk(self):
        self.assertNotIn("gtk", output("readelf", "--dynamic", self.library))

    def test_exports_just_the_listed_symbols(self):
        table = output("nm", "--dynamic", "--defined-only", "--just-symbols", self.library)
        self.assertCountEqual(table.split(), (HERE / "symbols.txt").read_text().split())

    def test_header_and_manual_name_the_listed_symbols(self):
        listed = (HERE / "symbols.txt").read_text().split()
        declared = re.findall(r"^PLK_API [^(]*\b(plk_\w+)\(", self.header.read_text(), re.MULTILINE)
        self.assertCountEqual(declared, listed)
        self.assertEqual(set(re.findall(r"\bplk_\w+", MANUAL)), set(listed))

    def test_example_of_the_manual(self):
        source, expected = re.search(r"```c\n(.*?)```.*?```text\n(.*?)```", MANUAL, re.S).groups()
        (self.root / "example.c").write_text(source)
        # The staged copy lies under the scratch folder, not at the prefix that its file names.
        description = next(self.root.rglob("pluecker.pc"))
        description.write_text(description.read_text().replace("prefix=", f"prefix={self.root}", 1))
        flags = output("pkg-config", "--cflags", "--libs", "pluecker",
                       PKG_CONFIG_PATH=str(description.parent))
        flags += " " + os.environ.get("LDFLAGS", "")
        if os.environ["SANITIZER"] != "none":
            flags += " -fsanitize=" + os.environ["SANITIZER"]
        output(*shlex.split(os.environ["COMPILER"]), "-std=c11", "-Wall", "-Wextra", "-Werror",
               self.root / "example.c", "-o", self.root / "example", *shlex.split(flags))
        printed = output(self.root / "example", LD_LIBRARY_PATH=str(self.library.parent))
        self.assertEqual(printed, expected)


if __name__ == "__main__":
    tap.main()
