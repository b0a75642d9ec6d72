"""Drives the real window with real keys and clicks, and reads it as a screen reader does.

    class Worked(WindowTest):
        def test_first_start(self):
            lab = self.start()
            lab.find("2 codewords within distance 2")

    if __name__ == "__main__":
        main()

Whatever looks something up waits for it. A GTK warning ends the program, and so fails the test.
PLK_LAB names the program; without it, the one in build/ is used.
"""

import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any, Callable, Optional, Sequence, Union

import desktop
import tree
from desktop import Value
from tree import Node, Pattern

sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))
import tap  # noqa: E402

TOP = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("PLK_LAB", TOP / "build/app/gui/pluecker-lab")).resolve()
COMMAND_LINE = PROGRAM.parents[1] / "cli/pluecker"
APPLICATION_ID = re.findall(r"application_id = '(.*)'", (TOP / "meson.build").read_text())[0]
THEMES = ("light", "dark", "contrast", "contrast-dark")
LOCALES = {"de": "de_DE", "fr": "fr_FR"}

GTK_SETTINGS = """[Settings]
gtk-enable-animations={animations}
gtk-cursor-blink=false
gtk-font-name=Cantarell 11
gtk-decoration-layout=:close
"""


def vector_problem(file_name: str, name: str) -> dict[str, Any]:
    """The problem of one case in tests/vectors."""
    cases = json.loads((TOP / "tests/vectors" / file_name).read_text())
    return next(case["problem"] for case in cases if case["name"] == name)


def locale_environment(language: str) -> dict[str, str]:
    """gettext ignores LANGUAGE in the C locale, so the language's own is compiled."""
    name = LOCALES[language] + ".UTF-8"
    folder = desktop.SCRATCH / "locales"
    if not (folder / name).exists():
        folder.mkdir(exist_ok=True)
        subprocess.run(["localedef", "-i", LOCALES[language], "-f", "UTF-8", folder / name],
                       check=True)
    return {"LOCPATH": str(folder), "LC_ALL": name, "LANGUAGE": language}


class Lab:
    """The program, in a home folder and on a screen of its own, which its window fills.

    An argument that is a dict is written to a problem file. Only one Lab runs at a time.
    """

    def __init__(self, *arguments: Union[str, Path, dict[str, Any]],
                 size: tuple[int, int] = (1280, 720), theme: str = "light", language: str = "en",
                 environment: Optional[dict[str, str]] = None, animations: bool = False,
                 first_start: bool = False,
                 program: Sequence[Union[str, Path]] = (PROGRAM,)) -> None:
        assert theme in THEMES
        self.program = program
        self.screen = desktop.Screen(size)
        self.home = desktop.scratch_folder()
        self.log = self.home / "log.txt"
        self.environment = {
            **self.screen.program_environment(self.home),
            "ADW_DEBUG_HIGH_CONTRAST": "1" if "contrast" in theme else "0",
            # GTK leaks in its clipboard, file chooser and recent files, by ways that a
            # suppression cannot tell from ours. The tests of ui/ do look for leaks.
            "LSAN_OPTIONS": "detect_leaks=0",
            **(locale_environment(language) if language != "en" else {}),
            **(environment or {}),
        }
        self.write(".config/gtk-4.0/settings.ini", GTK_SETTINGS.format(animations=int(animations)))
        self.write(".local/share/.keep", "")
        self.settings = self.write(
            ".config/glib-2.0/settings/keyfile",
            f"[{APPLICATION_ID.replace('.', '/')}]\nwindow-size={size}\n"
            f"welcomed={json.dumps(not first_start)}\n"
            f"style='{'dark' if 'dark' in theme else 'light'}'\n")
        self.launch(*arguments)

    def __enter__(self) -> "Lab":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    # The process

    def write(self, name: str, content: Union[str, dict[str, Any]]) -> Path:
        """A file in the home folder, which is also the working folder."""
        path = self.home / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content if isinstance(content, str) else json.dumps(content))
        return path

    def launch(self, *arguments: Union[str, Path, dict[str, Any]]) -> None:
        """Starts the program, or starts it again in the same home, and waits for its window."""
        words = [self.write("problem.plucker", word) if isinstance(word, dict) else word
                 for word in arguments]
        with self.log.open("a") as log:
            self.process = desktop.spawn([str(word) for word in [*self.program, *words]],
                                         env=self.environment, cwd=self.home, stdout=log,
                                         stderr=log)
        self.expects_exit = False
        self.application: Optional[Node] = None
        self.wait_for(self.title, "a window")
        self.application = self.wait_for(lambda: tree.find_application(self.process.pid),
                                         "the program on the accessibility bus")

    def check_alive(self) -> None:
        status = self.process.poll()
        assert status is None or self.expects_exit, (
            f"the program ended with status {status}:\n{self.log.read_text()}")

    def wait_for(self, condition: Callable[[], Optional[Value]], what: str) -> Value:
        """Returns the condition's first true value."""
        def checked() -> Optional[Value]:
            self.check_alive()
            return condition()
        return desktop.wait_for(checked, what)

    def wait_for_exit(self) -> int:
        self.expects_exit = True
        status = self.process.wait(desktop.PATIENCE_SECONDS)
        assert status in (0, -signal.SIGKILL), f"status {status}:\n{self.log.read_text()}"
        return status

    def kill(self, number: int = signal.SIGKILL) -> int:
        self.process.send_signal(number)
        return self.wait_for_exit()

    def close(self) -> None:
        """Fails unless the program was still running, and now ends cleanly."""
        try:
            self.check_alive()
            if not self.expects_exit:
                self.kill(signal.SIGTERM)
        finally:
            self.process.kill()
            self.process.wait()
            self.screen.close()

    def memory(self, field: str = "VmRSS") -> float:
        """In MiB. VmHWM is the peak."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.findall(field + r":\s*(\d+)", status)[0]) / 1024

    # Reading

    def tree(self) -> Node:
        assert self.application
        return tree.read_tree(self.application)

    def find_all(self, name: Pattern = None, role: Optional[str] = None) -> list[Node]:
        """What is there now; it does not wait. A string is a whole name; or give re.compile()."""
        return self.tree().select(name, role)

    def find(self, name: Pattern = None, role: Optional[str] = None) -> Node:
        return self.wait_for(lambda: self.find_all(name, role), f"{role or 'a widget'} {name!r}")[0]

    def wait_until_gone(self, name: Pattern, role: Optional[str] = None) -> None:
        self.wait_for(lambda: not self.find_all(name, role), f"{name!r} to go")

    def title(self) -> str:
        """Of the window that has the keyboard."""
        return self.screen.run("xdotool", "getactivewindow", "getwindowname", check=False).strip()

    def wait_for_title(self, title: Pattern) -> None:
        self.wait_for(lambda: tree.matches(title, self.title()), f"the title {title!r}")

    def clipboard(self) -> str:
        return self.screen.run("xclip", "-out", "-selection", "clipboard", check=False)

    def screenshot(self, path: Union[str, Path]) -> None:
        """Of the whole screen, once two pictures in a row are alike."""
        pictures = [b""]

        def is_steady() -> bool:
            self.tree()  # answered only after what the program had to do
            self.screen.run("import", "-silent", "-window", "root", "-strip", f"PNG24:{path}")
            pictures.append(Path(path).read_bytes())
            return pictures[-1] == pictures[-2] or len(pictures) > 10

        self.wait_for(is_steady, "a steady picture")

    # Acting

    def key(self, *keys: str, delay: int = 12) -> None:
        """As xdotool names them: "ctrl+s", "Down", "1". The delay is in milliseconds."""
        self.screen.run("xdotool", "key", "--delay", delay, *keys)

    def type(self, text: str) -> None:
        self.screen.run("xdotool", "type", "--", text)

    def set_clipboard(self, text: str) -> None:
        subprocess.run(["xclip", "-in", "-selection", "clipboard"], input=text, text=True,
                       check=True, env=self.screen.environment, stdout=subprocess.DEVNULL,
                       stderr=subprocess.DEVNULL)
        self.wait_for(lambda: self.clipboard() == text, "the clipboard")

    def point(self, target: Union[Node, Pattern], role: Optional[str] = None,
              at: Optional[tuple[int, int]] = None) -> None:
        """Moves the pointer to the widget's middle, or to `at` from its top left corner.
        The widget must be in the window that has the keyboard, and not in a popover."""
        node = target if isinstance(target, Node) else self.find(target, role)
        x, y, width, height = self.wait_for(
            lambda: bounds if (bounds := node.bounds)[2] > 0 else None, f"a size for {node}")
        dx, dy = at or (width // 2, height // 2)
        window = self.screen.run("xdotool", "getactivewindow").strip()
        outer_width = int(re.findall(r"Geometry: (\d+)", self.screen.run(
            "xdotool", "getwindowgeometry", window))[0])
        # GTK 4.8 measures from inside the window's border. GTK 4.18 takes the border off once more,
        # and the padding of every ancestor, which cannot be read: aim at the middle of things.
        left, _, inner_width, _ = node.window.bounds
        border = max(outer_width - inner_width, 0) // 2 - 2 * left
        self.screen.run("xdotool", "mousemove", "--window", window, border + x + dx,
                        border + y + dy)

    def click(self, target: Union[Node, Pattern], role: Optional[str] = None,
              at: Optional[tuple[int, int]] = None, button: int = 1, times: int = 1) -> None:
        """Buttons 4 and 5 are the wheel."""
        self.point(target, role, at)
        self.screen.run("xdotool", "click", "--repeat", times, "--delay", 20, button)

    def activate(self, name: Pattern, role: Optional[str] = None) -> None:
        """Without the pointer, so it also reaches what is in a popover or scrolled away."""
        self.find(name, role).activate()

    def action(self, name: str, target: Optional[str] = None) -> None:
        """Activates "app.NAME", or "win.NAME" of the first window, as a menu item does."""
        scope, action = name.split(".", 1)
        path = "/" + APPLICATION_ID.replace(".", "/") + ("/window/1" if scope == "win" else "")
        parameters = [] if target is None else [tree.GLib.Variant("s", target)]
        Node(APPLICATION_ID, path).call("org.gtk.Actions", "Activate", "(sava{sv})", action,
                                        parameters, {})

    def show_page(self, name: str) -> None:
        self.action("win.page", name)

    def choose_file(self, path: Union[str, Path]) -> None:
        """Answers the file chooser that is up, or about to come up."""
        self.wait_for_title(re.compile(r"^(Open|Save|Export)\b(?!.*Plücker Lab)"))
        chooser = self.title()

        def enter_path() -> bool:
            # Keys are lost while the chooser sets itself up, and its completion may add to them.
            fields = self.find_all(role="text")
            if any(field.text == str(path) for field in fields):
                return True
            if not any(field.has_state("focused") and field.window.name == chooser
                       for field in fields):
                self.key("ctrl+l")
            self.key("ctrl+a")
            self.type(str(path))
            self.key("shift+End", "Delete")
            self.tree()
            return False

        def accept() -> bool:
            # It ignores its button until it has looked at the folder. Return, sent once too often,
            # would reach the window behind.
            accepting = re.compile("^_?(Open|Save|Select)$")
            buttons = [button for button in self.find_all(accepting, "button")
                       if button.window.name == chooser]
            with contextlib.suppress(tree.GLib.Error, AssertionError):
                for button in buttons:
                    button.activate()
            return not buttons and self.title() != chooser

        self.wait_for(enter_path, "the path in the chooser")
        self.wait_for(accept, "the chooser to close")


class WindowTest(unittest.TestCase):
    lab: Optional[Lab] = None

    def start(self, *arguments: Union[str, Path, dict[str, Any]], **options: Any) -> Lab:
        """A Lab that is closed when the test ends."""
        self.lab = Lab(*arguments, **options)
        self.addCleanup(self.lab.close)
        return self.lab


class ResultWithTree(tap.TapResult):
    def addError(self, test: unittest.TestCase, err: Any) -> None:
        super().addError(test, err)
        lab = getattr(test, "lab", None)
        if lab and lab.process.poll() is None:
            self.trouble.append(lab.tree().outline())


def main() -> None:
    tap.main(ResultWithTree)
