# SPDX-License-Identifier: GPL-3.0-or-later
"""Real Orca beside a Lab. It has no voice here; what it says is read from its log."""

import re
import subprocess
import time

import desktop
from harness import Lab

# Orca runs this file from its settings folder.
CUSTOMIZATIONS = """
from orca import debug, settings, speech
debug.debugFile.reconfigure(line_buffering=True)
speech.init = lambda: None
settings.enableKeyEcho = False
"""


class Orca:
    def __init__(self, lab: Lab) -> None:
        self.lab = lab
        self.log = lab.write("orca.log", "")
        self.heard = 0
        folder = lab.write("orca/orca-customizations.py", CUSTOMIZATIONS).parent
        environment = {**lab.environment, "G_DEBUG": ""}
        # Orca asks this service whether accessibility is on.
        self.launcher = desktop.spawn(["/usr/libexec/at-spi-bus-launcher", "--a11y=1"],
                                      env=environment, stderr=subprocess.DEVNULL)
        lab.screen.run("gdbus", "wait", "--session", "org.a11y.Bus")
        self.process = desktop.spawn(
            ["orca", "--disable=braille", f"--user-prefs={folder}", f"--debug-file={self.log}"],
            env=environment, stdout=subprocess.DEVNULL)
        self.hear("Screen reader on")

    def speech(self) -> list[str]:
        """Since what was last heard."""
        text = self.log.read_text(errors="replace")
        return re.findall(r"SPEECH OUTPUT: '(.*?)' ?(?:voice=\w+ ?)?\{", text, re.S)[self.heard:]

    def hear(self, phrase: str) -> None:
        def place() -> int:
            return next((i for i, said in enumerate(self.speech(), 1) if phrase in said), 0)

        try:
            self.heard += self.lab.wait_for(place, f"Orca to say {phrase!r}")
        except AssertionError as error:
            raise AssertionError(f"{error}; it said {self.speech()}") from None

    def catch_up(self) -> None:
        """Orca drops events that come faster than a person types."""
        size = -1
        while size != (size := self.log.stat().st_size):
            time.sleep(0.5)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        desktop.stop(self.launcher)
