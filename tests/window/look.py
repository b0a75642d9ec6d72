#!/usr/bin/python3
"""Takes a picture of the window, and prints what a screen reader finds in it."""

import argparse
from pathlib import Path

from harness import LOCALES, THEMES, Lab


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", type=Path, help="the PNG file to write")
    parser.add_argument("--file", type=Path, help="a problem to open")
    parser.add_argument("--size", default="1280x720")
    parser.add_argument("--theme", choices=THEMES, default="light")
    parser.add_argument("--language", choices=["en", *LOCALES], default="en")
    parser.add_argument("--keys", default="", help='to press first, as in "alt+2 Down"')
    parser.add_argument("--wait", help="the name of a widget to wait for after that")
    options = parser.parse_args()

    width, height = map(int, options.size.split("x"))
    files = [options.file.resolve()] if options.file else []
    with Lab(*files, size=(width, height), theme=options.theme, language=options.language) as lab:
        for key in options.keys.split():
            lab.key(key)
            lab.tree()
        if options.wait:
            lab.find(options.wait)
        lab.screenshot(options.picture)
        print(lab.tree().outline(), end="")


if __name__ == "__main__":
    main()
