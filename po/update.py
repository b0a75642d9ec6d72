#!/usr/bin/python3
"""Brings POTFILES and each translation up to date with the sources, and lists what is missing."""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

TOP = Path(__file__).resolve().parents[1]
FOLDER = TOP / "po"
SUFFIXES = (".c", ".h", ".ui", ".gschema.xml.in", ".metainfo.xml.in", "mime.xml.in", ".desktop.in")
KEYWORDS = ["_", "N_", "C_:1c,2", "NC_:1c,2", "g_dngettext:2,3", "g_dpgettext2:2c,3"]
# What a line of a lecture has before its text, and what it holds that is no language.
LECTURE_PREFIX = re.compile(
    r"^(?:#+ |> ?|- |\*\*(?:Answer|Notes|Try)\.\*\* ?|\{(?:if|unless) [\w-]+\} ?)*")
LECTURE_VALUE = re.compile(r"\$\$.*?\$\$|\$.*?\$|\{[\w-]+\}")
LAYOUT = ["--add-location=file", "--width=100"]


def output(*command: str | Path) -> str:
    return subprocess.check_output(command, cwd=TOP, encoding="utf-8",
                                   env={**os.environ, "LC_ALL": "C.UTF-8"})


def languages() -> list[str]:
    return (FOLDER / "LINGUAS").read_text().split()


def lecture_entries() -> str:
    """A lecture of ours has one paragraph on a line, and is translated line by line."""
    places: dict[str, dict[str, None]] = {}
    for path in sorted((TOP / "data/lectures").glob("*.md")):
        prose = re.sub(r"(?ms)^```.*?^```", "", path.read_text(encoding="utf-8"))
        for line in prose.splitlines():
            text = LECTURE_PREFIX.sub("", line)
            if re.search(r"[^\W\d_]{2}", LECTURE_VALUE.sub("", text)):
                places.setdefault(text, {})[f"{path.relative_to(TOP)}:1"] = None
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n'
    return header + "".join(
        f'\n#: {" ".join(paths)}\nmsgid {json.dumps(text, ensure_ascii=False)}\nmsgstr ""\n'
        for text, paths in places.items())


def extract(template: Path) -> list[str]:
    """Writes the template of all strings, and returns the sources that have any."""
    sources = sorted(str(path.relative_to(TOP)) for folder in ("app", "core", "data", "ui")
                     for path in (TOP / folder).rglob("*") if path.name.endswith(SUFFIXES))
    output("xgettext", "--from-code=UTF-8", "--add-comments=Translators", "--output", template,
           *LAYOUT, *(f"--keyword={keyword}" for keyword in KEYWORDS), *sources)
    found = re.findall(r"^#: (.*)", template.read_text(encoding="utf-8"), re.MULTILINE)
    lectures = template.with_name("lectures.pot")
    lectures.write_text(lecture_entries(), encoding="utf-8")
    text = output("msgcat", "--use-first", *LAYOUT, template, lectures)
    # The date would change every translation on every run.
    template.write_text(re.sub(r'"POT-Creation-Date.*\n', "", text), encoding="utf-8")
    return sorted(set(" ".join(found).split()))


def main() -> int:
    status = 0
    with tempfile.TemporaryDirectory() as scratch:
        template = Path(scratch) / "messages.pot"
        (FOLDER / "POTFILES").write_text("".join(f"{name}\n" for name in extract(template)))
        for language in languages():
            catalogue = FOLDER / f"{language}.po"
            output("msgmerge", "--quiet", "--no-fuzzy-matching", "-o", catalogue, catalogue,
                   template)
            output("msgattrib", "--no-obsolete", *LAYOUT, "-o", catalogue, catalogue)
            missing = output("msgattrib", "--untranslated", "--no-location", catalogue)
            _header, *entries = missing.split("\n\n")
            print(f"po/{catalogue.name}: {len(entries)} to translate", *entries, sep="\n\n")
            status |= bool(entries)
    return status


if __name__ == "__main__":
    sys.exit(main())
