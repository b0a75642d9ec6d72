# SPDX-License-Identifier: GPL-3.0-or-later
"""The window under Wayland. Weston runs in an X window, so that xdotool can still type."""

import re
import subprocess
from pathlib import Path

import desktop
from harness import Lab, WindowTest, main


class WaylandLab(Lab):
    def launch(self, *arguments):
        self.compositor = desktop.spawn(
            ["weston", "--backend=x11-backend.so", "--use-pixman", "--no-config", "--fullscreen",
             "--shell=kiosk-shell.so", "--socket=wayland-test"],
            env=self.environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        desktop.wait_for(Path(self.environment["XDG_RUNTIME_DIR"], "wayland-test").exists, "Weston")
        del self.environment["DISPLAY"]
        self.environment.update(GDK_BACKEND="wayland", WAYLAND_DISPLAY="wayland-test")
        super().launch(*arguments)


class Wayland(WindowTest):
    def test_editing_the_clipboard_a_popover_a_dialog_and_the_stage(self):
        lab = self.lab = WaylandLab()
        self.addCleanup(desktop.stop, lab.compositor)
        self.addCleanup(lab.close)
        lab.find("2 codewords within distance 2")
        lab.wait_for(lambda: lab.find(role="frame").has_state("active"), "the keyboard")
        lab.key("ctrl+c")
        lab.type("10010111")
        lab.find("3 codewords within distance 2")
        lab.key("ctrl+v")
        lab.find("2 codewords within distance 2")

        lab.key("F10")
        lab.find(role="menu item")
        lab.key("Escape")
        lab.wait_until_gone(None, "menu item")
        lab.key("ctrl+question")
        lab.wait_for(lambda: lab.find("Shift+Ctrl+Z").window.has_state("active"), "the dialog")
        lab.key("Escape")
        lab.wait_until_gone("Shift+Ctrl+Z")
        # Weston's kiosk does not hand the keyboard back by itself.
        lab.screen.run("xdotool", "mousemove", 150, 600, "click", 1)
        lab.wait_for(lambda: lab.find(role="frame").has_state("active"), "the keyboard")

        lab.key("alt+2")
        lab.find(re.compile("^Step 1 of"))
        lab.key("F5")
        lab.find("All you need is linear algebra.")
        lab.key("Next", "Next")
        lab.find(re.compile(r"^Step 2 of \d+$"))


if __name__ == "__main__":
    main()
