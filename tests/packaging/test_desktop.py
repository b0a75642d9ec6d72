"""The desktop file, the AppStream data, the MIME type and the icons, as they are installed."""

import configparser
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

import tap

TOP = Path(__file__).resolve().parents[2]
ID = os.environ["APPLICATION_ID"]
BUILT = Path(os.environ["G_TEST_BUILDDIR"]).parent / "data/desktop"
DESKTOP, METAINFO, MIME = (BUILT / f"{ID}.{end}" for end in ("desktop", "metainfo.xml", "xml"))


def run(*command, **environment):
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          env={**os.environ, **environment})


class Desktop(unittest.TestCase):
    def test_desktop_file_is_valid(self):
        result = run("desktop-file-validate", DESKTOP)
        self.assertEqual((result.returncode, result.stdout), (0, ""))

    def test_desktop_file_names_the_icon_and_is_translated(self):
        entry = configparser.ConfigParser(interpolation=None)
        entry.read(DESKTOP, encoding="utf-8")
        self.assertEqual(entry["Desktop Entry"]["Icon"], ID)
        for language in ("de", "fr"):
            self.assertIn(f"Comment[{language}]", entry["Desktop Entry"])

    def test_metainfo_is_valid_but_for_its_home_page(self):
        result = run("appstreamcli", "validate", "--no-net", "--no-color", METAINFO)
        self.assertIn("Validation", result.stdout)
        findings = set(re.findall(r"^[EW]: \S+ (\S+)", result.stdout, re.MULTILINE))
        # The project has no public home to name.
        self.assertEqual(findings - {"url-homepage-missing"}, set(), result.stdout)

    def test_metainfo_has_this_release(self):
        component = ElementTree.parse(METAINFO)
        self.assertEqual(component.findtext("launchable"), DESKTOP.name)
        self.assertEqual(component.find("releases/release").get("version"), os.environ["VERSION"])

    def test_a_problem_file_opens_in_the_window(self):
        with tempfile.TemporaryDirectory() as scratch:
            for source, folder in ((MIME, "mime/packages"), (DESKTOP, "applications")):
                Path(scratch, folder).mkdir(parents=True)
                shutil.copy(source, Path(scratch, folder))
            # GIO passes over a desktop file whose program is not on the path.
            Path(scratch, "pluecker-lab").symlink_to("/bin/true")
            home = {"XDG_DATA_HOME": scratch, "XDG_CONFIG_HOME": scratch, "GIO_USE_VFS": "local",
                    "XDG_DATA_DIRS": scratch, "PATH": f"{scratch}:/usr/bin"}
            for command in (("update-mime-database", f"{scratch}/mime"),
                            ("update-desktop-database", f"{scratch}/applications")):
                result = run(*command, **home)
                self.assertEqual((result.returncode, result.stdout), (0, ""))
            example = TOP / "data/examples/first.plucker"
            self.assertIn("content-type: application/x-plucker\n",
                          run("gio", "info", "-a", "standard::*", example, **home).stdout)
            opener = run("gio", "mime", "application/x-plucker", **home).stdout.splitlines()[0]
            self.assertRegex(opener, f"^Default application .*: {DESKTOP.name}$")

    def test_icons_are_square_and_self_contained(self):
        for name, size in (("scalable", "128"), ("symbolic", "16")):
            path = TOP / "data/icons" / f"{name}.svg"
            icon = ElementTree.parse(path).getroot()
            self.assertEqual((icon.get("width"), icon.get("height")), (size, size))
            self.assertNotRegex(path.read_text(), "href|<text")
            # The sandbox refuses an icon that cannot be told by its first bytes.
            self.assertIn(b"<svg", path.read_bytes()[:256])


if __name__ == "__main__":
    tap.main()
