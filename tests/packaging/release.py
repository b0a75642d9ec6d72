#!/usr/bin/python3
"""Installs the last commit in each way that a user may, and runs it. Too slow for ./dev test."""

import json
import os
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
sys.path += [str(TOP / "tests/support"), str(TOP / "tests/window")]
import desktop  # noqa: E402
import tap  # noqa: E402
from harness import Lab  # noqa: E402

RESULTS = TOP / "build-dev/release"
EXAMPLE = TOP / "data/examples/second.plucker"
IN_FRESH_ROOT = [str(TOP / "tests/tools/in-root"), "--fresh", "bookworm"]

# These checks are of what gets installed, so they can do with the quickest build.
QUICK = "-O0 -g0"

# Each way of installing the Python module is tried outside the checkout, and without the others.
WITHOUT_GTK = f"""
export CFLAGS='{QUICK}'
./dev setup library pip
if pkg-config --exists gtk4 || ldconfig -p | grep libgtk; then exit 1; fi
checkout=$PWD
cd /tmp
decodes() {{
    "$1" -c "import pluecker, pathlib
assert len(pluecker.Problem.load('$checkout/data/examples/second.plucker').decode()) == 3
assert pathlib.Path(pluecker.__file__).with_name('py.typed').exists()
assert pluecker.__file__.startswith('$2'), pluecker.__file__"
}}
for name in builder from-wheel from-git; do python3 -m venv $name; done
builder/bin/pip wheel --no-index --wheel-dir wheels "$checkout"
from-wheel/bin/pip install --no-index wheels/pluecker-*.whl
decodes from-wheel/bin/python /tmp/from-wheel/
from-git/bin/pip install --no-index "git+file://$checkout"
decodes from-git/bin/python /tmp/from-git/

meson setup -Dgui=false -Dtests=false -Dwerror=true build "$checkout"
meson install -C build
rm -r build
ldconfig
pkg-config --exists pluecker
pluecker decode "$checkout/data/examples/second.plucker" | grep '^3 codewords within distance 2'
decodes python3 /usr/local/
"""

# The window is on a screen outside the root, so the root has only what ./dev run installs.
# One short stage shows that ./dev test can start; ./dev stacks runs the tests in such a root.
NEW_USER = f"""
apt-get update && apt-get install --yes sudo
useradd --create-home student
echo 'student ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/student
cp -r . /home/student/pluecker-lab && chown -R student: /home/student
student() {{ runuser --login student --command "cd pluecker-lab && $1" </dev/null; }}
student "CFLAGS='{QUICK}' ./dev run" | tee /tmp/terminal
grep 'There is no display' /tmp/terminal
grep '^2 codewords within distance 2' /tmp/terminal
touch window-is-coming
student "DISPLAY=$1 ./dev run"
student './dev test thread'
"""


class Release(unittest.TestCase):
    def setUp(self) -> None:
        self.name = self.id().rpartition("test_")[2]
        RESULTS.mkdir(parents=True, exist_ok=True)
        self.log = (RESULTS / f"{self.name}.log").open("w")
        self.addCleanup(self.log.close)
        self.checkout = desktop.scratch_folder() / "pluecker-lab"
        self.call("git", "clone", TOP.as_uri(), self.checkout, folder=TOP)

    def call(self, *command: str | Path, folder: Path | None = None) -> None:
        status = subprocess.call(command, cwd=folder or self.checkout, stdout=self.log,
                                 stderr=self.log, env={**os.environ, "CFLAGS": QUICK})
        self.assertEqual(status, 0, f"see {self.log.name}")

    def install_and_run(self, source: Path) -> None:
        prefix = desktop.scratch_folder()
        self.call("meson", "setup", "--prefix", prefix, "build-install", folder=source)
        self.call("meson", "install", "-C", "build-install", folder=source)
        shutil.rmtree(self.checkout.parent)

        answer = subprocess.check_output([prefix / "bin/pluecker", "decode", "--json", EXAMPLE])
        self.assertEqual(json.loads(answer)["count"], "3")
        [module] = prefix.rglob("pluecker/__init__.py")
        self.call("env", f"PYTHONPATH={module.parents[1]}", sys.executable, "-c",
                  f"import pluecker; assert len(pluecker.Problem.load('{EXAMPLE}').decode()) == 3",
                  folder=prefix)
        with Lab(program=[prefix / "bin/pluecker-lab"]) as lab:
            lab.find("2 codewords within distance 2")
            lab.screenshot(RESULTS / f"{self.name}.png")
            lab.key("F1")
            lab.wait_for(lambda: "Help" in lab.title(), "the help")
        for language, heading in (("de", "3 Codewörter"), ("fr", "3 mots de code")):
            with Lab(EXAMPLE, program=[prefix / "bin/pluecker-lab"], language=language) as lab:
                lab.wait_for(lambda: any(node.name.startswith(heading) for node in lab.find_all()),
                             heading)

    def test_clone(self) -> None:
        self.install_and_run(self.checkout)

    def test_tarball(self) -> None:
        self.call("meson", "setup", "build")
        self.call("meson", "dist", "-C", "build", "--no-tests")
        [tarball] = self.checkout.glob("build/meson-dist/*.tar.xz")
        self.call("tar", "-C", self.checkout.parent, "-xf", tarball)
        self.install_and_run(self.checkout.parent / tarball.name.removesuffix(".tar.xz"))

    def test_without_gtk(self) -> None:
        self.call(*IN_FRESH_ROOT, "bash", "-eo", "pipefail", "-c", WITHOUT_GTK)

    def test_readme(self) -> None:
        screen = desktop.Screen((1280, 720))
        self.addCleanup(screen.close)
        user = desktop.spawn([*IN_FRESH_ROOT, "bash", "-eo", "pipefail", "-c", NEW_USER, "bash",
                              screen.environment["DISPLAY"]],
                             cwd=self.checkout, stdout=self.log, stderr=self.log)
        while not (self.checkout / "window-is-coming").exists():
            try:
                self.fail(f"ended with status {user.wait(5)}; see {self.log.name}")
            except subprocess.TimeoutExpired:
                pass

        def is_shown() -> bool:
            title = screen.run("xdotool", "getactivewindow", "getwindowname", check=False)
            return "Plücker Lab" in title

        desktop.wait_for(is_shown, "the window")
        screen.run("sleep", 10)
        screen.run("import", "-silent", "-window", "root", RESULTS / "readme.png")
        screen.run("xdotool", "key", "ctrl+q")
        self.assertEqual(user.wait(), 0, f"see {self.log.name}")


if __name__ == "__main__":
    print(f"# The logs and pictures go to {RESULTS}")
    tap.main()
