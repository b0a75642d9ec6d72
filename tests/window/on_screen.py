"""Runs a command on a private screen, for tests of widgets that are written in C."""

import subprocess
import sys

sys.dont_write_bytecode = True
import desktop  # noqa: E402

screen = desktop.Screen((1280, 720))
status = subprocess.call(sys.argv[1:], env=screen.program_environment(desktop.scratch_folder()))
screen.close()
sys.exit(status)
