"""./dev's set-up, against stand-ins for the package manager, and the counting of its tests."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import tap

TOP = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOP / "tests/tools"))
from stages import Tally  # noqa: E402

NOBODY = 65534


class Setup(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.folder.chmod(0o755)
        shutil.copy(TOP / "dev", self.folder)
        for tool in ("cat", "dirname", "env", "xargs", "echo"):
            (self.folder / tool).symlink_to(shutil.which(tool))

    def stand_in(self, name, script):
        (self.folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (self.folder / name).chmod(0o755)

    def debian_without(self, package):
        self.stand_in("dpkg-query", f'[ "$4" = {package} ] && echo not-installed || echo installed')
        self.stand_in("apt-get", 'echo "RAN apt-get $*"')

    def dev(self, *arguments, as_root=False):
        user = NOBODY if os.geteuid() == 0 and not as_root else None
        return subprocess.run(["/bin/bash", self.folder / "dev", *arguments], user=user, text=True,
                              env={"PATH": str(self.folder)}, cwd=self.folder,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def test_needs_no_sudo_when_nothing_is_missing(self):
        self.debian_without("sagemath")
        result = self.dev("setup", "library", "window")
        self.assertEqual((result.returncode, result.stdout), (0, ""))

    def test_says_what_it_installs_and_installs_only_that(self):
        self.debian_without("libflint-dev")
        self.stand_in("sudo", 'echo "RAN sudo"; exec "$@"')
        result = self.dev("setup", "library")
        self.assertEqual(result.returncode, 0)
        self.assertRegex(result.stdout, r"^Installing with sudo apt-get: libflint-dev\n")
        self.assertRegex(result.stdout, r"RAN sudo\nRAN apt-get .*recommends libflint-dev\n$")

    @unittest.skipUnless(os.geteuid() == 0, "not run as root")
    def test_root_needs_no_sudo(self):
        self.debian_without("meson")
        result = self.dev("setup", "library", as_root=True)
        self.assertEqual(result.returncode, 0)
        self.assertRegex(result.stdout, r"RAN apt-get .* meson\n$")

    def test_without_sudo_it_gives_the_command(self):
        self.debian_without("meson")
        result = self.dev("run")
        self.assertEqual(result.returncode, 1)
        self.assertIn("apt-get install --no-install-recommends meson", result.stdout)
        self.assertNotIn("RAN", result.stdout)

    def test_elsewhere_it_names_the_packages(self):
        result = self.dev("run")
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stdout, r"(?s)FLINT.*dnf install .*flint-devel.*pacman")

    def test_an_unknown_command_gets_the_usage(self):
        result = self.dev("tset")
        self.assertEqual(result.returncode, 2)
        self.assertIn("Usage:", result.stdout)


class Counting(unittest.TestCase):
    def summary(self, stdout, result="OK", returncode=0):
        tally = Tally()
        tally.add_program("test", {"stdout": stdout, "result": result, "returncode": returncode})
        return tally.summary()

    def test_counts_each_case(self):
        self.assertEqual(self.summary("1..4\nok 1 a\n# ok\nok 2\nnot ok 3\nok 4 # SKIP why\n",
                                      "FAIL", 1), "2 passed, 1 failed, 1 skipped")

    def test_a_crash_or_a_timeout_fails(self):
        self.assertEqual(self.summary("1..2\nok 1\n", "ERROR", -11), "1 passed, 1 failed")
        self.assertEqual(self.summary("1..2\nok 1\n", "TIMEOUT", -15), "1 passed, 1 failed")

    def test_a_leak_after_the_last_case_fails(self):
        self.assertEqual(self.summary("1..1\nok 1\n", "OK", 1), "1 passed, 1 failed")

    def test_a_silent_program_fails(self):
        self.assertEqual(self.summary("", "SKIP"), "0 passed, 1 failed")

    def test_a_program_may_skip_with_a_reason(self):
        self.assertEqual(self.summary("1..0 # SKIP why\n", "SKIP"), "0 passed, 0 failed, 1 skipped")


if __name__ == "__main__":
    tap.main()
