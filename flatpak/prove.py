#!/usr/bin/python3
"""Builds, bundles and installs the Flatpak on a stand-in runtime, and uses it in its sandbox.

It has a Flatpak installation and a desktop of its own, and needs nothing from Flathub.
"""

import ctypes
import json
import os
import re
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any

import build
import runtime
from build import TOP

sys.path += [str(TOP / "tests/support"), str(TOP / "tests/window")]
import desktop  # noqa: E402
import tap  # noqa: E402

CACHE = Path("/var/cache/pluecker-lab")
WORK = CACHE / "proof"
RUNTIME_FOLDER = "/run/user/0"
CLONE_NEWNS = 0x20000
EXAMPLE = TOP / "data/examples/first.plucker"
MANIFEST = runtime.derive(build.read_manifest())
RUN = ["flatpak", "run", "--user", "--die-with-parent"]

# What a real desktop runs for a sandboxed program, in order, and their names on the bus.
SERVICES = {
    "flatpak-portal": "org.freedesktop.portal.Flatpak",
    "xdg-permission-store": "org.freedesktop.impl.portal.PermissionStore",
    "xdg-document-portal": "org.freedesktop.portal.Documents",
    "xdg-desktop-portal-gtk": "org.freedesktop.impl.portal.desktop.gtk",
    "xdg-desktop-portal": "org.freedesktop.portal.Desktop",
}


def start_service(program: str, name: str, environment: dict[str, str], *options: str) -> Any:
    with (WORK / f"{program}.log").open("w") as log:
        service = desktop.spawn([f"/usr/libexec/{program}", *options], env=environment,
                                cwd=environment["HOME"], stdout=log, stderr=log)
    subprocess.run(["gdbus", "wait", "--session", "--timeout", "120", name], check=True)
    return service


def start_accessibility_bus(tests: type["Sandbox"]) -> None:
    """Flatpak passes on only the bus that this launcher names. One serves all tests, since the
    harness connects to it as it is imported."""
    screen = desktop.Screen((64, 64))
    tests.addClassCleanup(screen.close)
    environment = {**tests.environment, "DISPLAY": screen.environment["DISPLAY"]}
    del environment["AT_SPI_BUS_ADDRESS"]
    tests.addClassCleanup(desktop.stop, start_service("at-spi-bus-launcher", "org.a11y.Bus",
                                                      environment, "--launch-immediately"))
    reply = screen.run("gdbus", "call", "--session", "--dest=org.a11y.Bus",
                       "--object-path=/org/a11y/bus", "--method=org.a11y.Bus.GetAddress")
    os.environ["AT_SPI_BUS_ADDRESS"] = reply.split("'")[1]


def sandboxed_lab(test: unittest.TestCase) -> Any:
    import harness
    import tree

    def only_application(pid: int) -> tree.Node | None:
        """The bus sees Flatpak's proxy, and not the program's own process."""
        registry = tree.Node("org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root")
        found = registry.call(tree.ACCESSIBLE, "GetChildren")
        return tree.Node(*found[0]) if len(found) == 1 else None

    tree.find_application = only_application

    class SandboxedLab(harness.Lab):
        has_portal = False

        def launch(self, *arguments: Any) -> None:
            if not self.has_portal:
                self.has_portal = True
                environment = {**self.environment, "XDG_CURRENT_DESKTOP": "GNOME", "G_DEBUG": "",
                               "NO_AT_BRIDGE": "1"}
                for program, name in SERVICES.items():
                    test.addCleanup(desktop.stop, start_service(program, name, environment))
            super().launch(*arguments)

        def close(self) -> None:
            if not self.expects_exit:
                self.screen.run("import", "-silent", "-window", "root", WORK / "failure.png")
                print(self.log.read_text())
                self.kill()
            super().close()

    return SandboxedLab(program=[*RUN, MANIFEST["id"]],
                        environment={"XDG_RUNTIME_DIR": RUNTIME_FOLDER})


class Sandbox(unittest.TestCase):
    environment: dict[str, str]
    lab: Any

    @classmethod
    def setUpClass(cls) -> None:
        cls.environment = {**os.environ, "HOME": str(desktop.scratch_folder()), "LC_ALL": "C.UTF-8",
                           "XDG_RUNTIME_DIR": RUNTIME_FOLDER}
        start_accessibility_bus(cls)

    def inside(self, program: str, *arguments: str | Path, **options: Any) -> str:
        portal = "--file-forwarding" if "@@" in arguments else "--no-documents-portal"
        options.setdefault("env", self.environment)
        return subprocess.check_output(
            [*RUN, portal, f"--command={program}", MANIFEST["id"], *arguments],
            text=True, **options)

    def test_the_command_line_decodes(self) -> None:
        answer = self.inside("pluecker", "decode", "-", "--json", input=EXAMPLE.read_text())
        self.assertEqual(json.loads(answer)["count"], "2")

    def test_there_is_no_home_folder_and_no_network(self) -> None:
        private = Path(self.environment["HOME"], "private.txt")
        private.touch()
        self.assertEqual(self.inside("sh", "-c", f"test -e {private} || echo hidden"), "hidden\n")
        self.assertEqual(re.findall(r"(\w+):", self.inside("cat", "/proc/net/dev")), ["lo"])

    def test_the_bundle_has_the_translations_and_the_desktop_files(self) -> None:
        for language in ("de", "fr"):
            self.inside("test", "-s", f"/app/share/locale/{language}/LC_MESSAGES/pluecker-lab.mo")
        exports = CACHE / "installation/exports/share"
        for name in ("applications/{}.desktop", "icons/hicolor/scalable/apps/{}.svg",
                     "icons/hicolor/symbolic/apps/{}-symbolic.svg", "mime/packages/{}.xml"):
            self.assertTrue((exports / name.format(MANIFEST["id"])).exists(), name)

    def test_the_bundle_has_no_python_module(self) -> None:
        self.assertEqual(self.inside("find", "/app", "-name", "*.py"), "")

    def choose(self, title: str, path: Path) -> None:
        """The chooser is the portal's, so it is not in the program's accessibility tree."""
        self.lab.wait_for_title(re.compile(rf"^{title}\b"))
        chooser = self.lab.title()
        self.lab.key("ctrl+l", "ctrl+a")
        self.lab.type(str(path))
        # It ignores Return until it has looked at the folder.
        self.lab.wait_for(lambda: self.lab.title() != chooser or self.lab.key("Return"),
                          "the chooser to close")

    def quit(self) -> None:
        self.lab.key("ctrl+q")
        self.assertEqual(self.lab.wait_for_exit(), 0)

    def test_the_window_decodes_saves_and_reopens(self) -> None:
        with sandboxed_lab(self) as lab:
            self.lab = lab
            lab.find("2 codewords within distance 2")
            lab.screenshot(WORK / "first.png")
            lab.set_clipboard("1 0 0 1; 0 1 1 1")
            lab.key("ctrl+v")
            lab.find("3 codewords within distance 2")

            saved = lab.home / "lecture.plucker"
            lab.key("ctrl+s")
            self.choose("Save", saved)
            lab.wait_for(lambda: saved.exists() and saved.stat().st_size, "the saved file")
            lab.wait_for_title(re.compile("^lecture"))
            self.assertEqual(json.loads(saved.read_text())["received"],
                             [[1, 0, 0, 1], [0, 1, 1, 1]])

            # Only a name is typed, so the file goes to the folder that the chooser starts in.
            lab.key("ctrl+shift+s")
            self.choose("Save", Path("again.plucker"))
            lab.wait_for_title(re.compile("^again"))
            [again] = lab.home.rglob("again.plucker")
            self.assertEqual(again.read_text(), saved.read_text())
            self.quit()

            # As from the file manager, and then through Open.
            lab.program = [*RUN, "--file-forwarding", MANIFEST["id"]]
            lab.launch("@@", EXAMPLE, "@@")
            lab.find("2 codewords within distance 2")
            lab.wait_for_title(re.compile("^first"))
            lab.key("ctrl+o")
            self.choose("Open", saved)
            lab.find("3 codewords within distance 2")
            lab.screenshot(WORK / "reopened.png")
            self.quit()

            answer = self.inside("pluecker", "decode", "--json", "@@", saved, "@@",
                                 env=lab.environment)
            self.assertEqual(json.loads(answer)["count"], "3")

    def test_a_system_file_is_followed(self) -> None:
        equations = ["x12 + 1", "x13 + x23 + x24", "x14 + x23", "x12*x34 + x13*x24 + x14*x23"]
        with sandboxed_lab(self) as lab:
            self.lab = lab
            lab.find("2 codewords within distance 2")
            mine = lab.write("mine.sing", "\n".join(equations))
            lab.key("ctrl+o")
            self.choose("Open", mine)
            lab.find(re.compile("^Not the list"))
            # Editors save in place, or by renaming another file.
            mine.write_text("\n".join([*equations, "x12 + x23"]))
            lab.find(re.compile("^The same as the list"))
            lab.write("mine.sing~", "\n".join([*equations, "x23"])).replace(mine)
            lab.find(re.compile("^Not the list"))
            lab.kill()

    def test_a_save_that_the_portal_refuses_is_reported(self) -> None:
        with sandboxed_lab(self) as lab:
            self.lab = lab
            lab.find("2 codewords within distance 2")
            lab.key("ctrl+s")
            self.choose("Save", lab.home / "lecture.plucker")
            lab.wait_for_title(re.compile("^lecture"))
            [*_, seen] = Path(RUNTIME_FOLDER, "doc").glob("*/lecture.plucker")
            lab.key("ctrl+shift+s")
            self.choose("Save", seen.with_name("beside.plucker"))
            lab.find(re.compile("nothing was written"))
            lab.key("Escape")
            lab.wait_until_gone(re.compile("nothing was written"))
            self.quit()

    def test_unsaved_work_outlives_the_sandbox(self) -> None:
        """The manifest unsets XDG_STATE_HOME, so this is the route of an old Flatpak too."""
        with sandboxed_lab(self) as lab:
            self.lab = lab
            lab.find("2 codewords within distance 2")
            lab.type("10010111")
            lab.find("3 codewords within distance 2")
            lab.wait_for(lambda: any(json.loads(copy.read_text())["received"][1] == [0, 1, 1, 1]
                                     for copy in lab.home.rglob("recovery/*.plucker")), "the copy")
            lab.kill()
            lab.launch()
            lab.find("Unsaved work was recovered")
            lab.find("3 codewords within distance 2")
            lab.kill()


def isolate() -> None:
    """The portal's files reach a sandbox only from the usual folder, so make that private."""
    if ctypes.CDLL(None).unshare(CLONE_NEWNS) != 0:
        sys.exit("This needs root's rights; ./dev flatpak prove asks for them.")
    build.run("mount", "--make-rprivate", "/")
    os.makedirs(RUNTIME_FOLDER, mode=0o700, exist_ok=True)
    build.run("mount", "-t", "tmpfs", "-o", "mode=700", "tmpfs", RUNTIME_FOLDER)
    os.environ["FLATPAK_USER_DIR"] = str(CACHE / "installation")


def install() -> None:
    runtime.install_runtime(CACHE)
    build.build(MANIFEST, WORK)
    build.install(MANIFEST, WORK)
    bundle = build.bundle(MANIFEST, WORK)
    # What is tried is the copy that a class would get.
    build.run("flatpak", "uninstall", "--user", "--noninteractive", MANIFEST["id"])
    build.run("flatpak", "install", "--user", "--noninteractive", "--bundle", bundle)


if __name__ == "__main__":
    isolate()
    install()
    print(f"# The logs and pictures go to {WORK}")
    tap.main()
