"""Runs the manual's console blocks and follows its links. docs/development.md has the rules."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import tap

TOP = Path(__file__).resolve().parents[2]
PAGES = [TOP / "README.md", *sorted((TOP / "docs").glob("*.md"))]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.MULTILINE)
SCRIPT = re.compile(r"(?<![\w/])(?:tests|flatpak|docs|po)/[\w/.-]+")
LINK = re.compile(r"\]\(([^)\s]+)\)")


def blocks(page, kind):
    return [text for found, text in FENCE.findall(page.read_text()) if found == kind]


def transcript(page):
    """Each command of the page, with the output that is shown for it."""
    for block in blocks(page, "console"):
        before, *parts = COMMAND.split(block)
        assert not before, f"a console block starts with output: {before}"
        yield from zip(parts[::2], parts[1::2])


def shows(shown, output):
    pattern = "".join(r"(?:.*\n)*" if line == "…" else
                      ".*".join(map(re.escape, line.rstrip().split("…"))) + r" *\n"
                      for line in shown.splitlines())
    return bool(re.fullmatch(pattern + r"\n*", output + "\n" * (output[-1:] not in ("", "\n"))))


def prose(page):
    return FENCE.sub("", page.read_text())


def links(page):
    return LINK.findall(re.sub(r"`[^`\n]*`", "", prose(page)))


def anchors(page):
    return [re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)]


class Manual(unittest.TestCase):
    maxDiff = None

    def check_commands(self, page):
        """One shell runs them all, so that a variable, a folder or $? carries over."""
        commands = list(transcript(page))
        script = "".join(f'{command}\nstatus=$?; printf "\\0"; (exit $status)\n'
                         for command, _ in commands)
        with tempfile.TemporaryDirectory() as scratch:
            shutil.copytree(TOP / "data/examples", Path(scratch, "data/examples"))
            path = f"{Path(os.environ['PLUECKER']).resolve().parent}:/usr/bin:{os.environ['PATH']}"
            result = subprocess.run(["bash", "-c", script], cwd=scratch, text=True,
                                    env={**os.environ, "PATH": path, "HOME": scratch},
                                    stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                    stderr=subprocess.STDOUT)
        outputs = result.stdout.split("\0")
        self.assertEqual(len(outputs), len(commands) + 1, result.stdout)
        for (command, shown), output in zip(commands, outputs):
            with self.subTest(command):
                if not shows(shown, output):
                    self.assertMultiLineEqual(shown, output)

    def test_an_ellipsis_is_the_only_wildcard(self):
        self.assertTrue(shows("a … c\n…\ne\n", "a b c\nd\nd\ne\n"))
        self.assertFalse(shows("a . c\n", "a b c\n"))
        self.assertFalse(shows("a…\n", "a\nb\n"))

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for link in links(page):
                if re.match("https?://", link):
                    continue
                with self.subTest(page.name, link=link):
                    name, _, anchor = link.partition("#")
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self):
        self.assertEqual({f"docs/{page.name}" for page in PAGES[1:]} - set(links(PAGES[0])), set())

    def test_every_picture_is_shown(self):
        shown = {(page.parent / link).resolve() for page in PAGES for link in links(page)}
        self.assertEqual(set((TOP / "docs/pictures").glob("*.png")) - shown, set())

    def test_commands_that_are_not_run_parse_and_exist(self):
        usage = subprocess.check_output([TOP / "dev", "--help"], text=True)
        for page in PAGES:
            with self.subTest(page.name):
                for block in blocks(page, "sh"):
                    subprocess.run(["bash", "-n"], input=block, text=True, check=True)
                    for script in SCRIPT.findall(block):
                        self.assertTrue((TOP / script).exists(), script)
                for command in re.findall(r"\./dev ([a-z]+)", page.read_text()):
                    self.assertRegex(usage, rf"\n  {command} ")


for each in PAGES:
    if blocks(each, "console"):
        setattr(Manual, f"test_commands_in_{each.stem}",
                lambda self, page=each: self.check_commands(page))

if __name__ == "__main__":
    tap.main()
