"""A private desktop for tests: a message bus, the accessibility registry and virtual screens.

Importing this module starts the bus, because the accessibility library connects only once.
"""

import atexit
import ctypes
import os
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, Optional, TypeVar

Value = TypeVar("Value")

PATIENCE_SECONDS = float(os.environ.get("PLK_TEST_PATIENCE", "90"))
PR_SET_PDEATHSIG = 1
REGISTRY_PATHS = ("/usr/libexec/at-spi2-registryd", "/usr/lib/at-spi2-registryd")

# It names no services, so nothing of the real desktop, such as a portal, is started.
BUS_CONFIGURATION = """<busconfig>
  <type>session</type>
  <listen>unix:dir={folder}</listen>
  <limit name="max_replies_per_connection">100000</limit>
  <policy context="default">
    <allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
  </policy>
</busconfig>
"""

# No bindings, so that every key reaches the window, and no animation.
OPENBOX_CONFIGURATION = """<openbox_config xmlns="http://openbox.org/3.4/rc">
  <theme><animateIconify>no</animateIconify></theme>
  <desktops><number>1</number></desktops>
  <mouse><context name="Client">
    <mousebind button="Left" action="Press"><action name="Focus"/></mousebind>
  </context></mouse>
</openbox_config>
"""


def wait_for(condition: Callable[[], Optional[Value]], what: str) -> Value:
    """Returns the condition's first true value. The pause between tries grows."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    pause = 0.02
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(pause)
        pause = min(pause * 1.5, 0.5)
    return value


def spawn(command: list[str], **options: Any) -> "subprocess.Popen[str]":
    """Starts a process that cannot outlive this one."""
    prctl = ctypes.CDLL(None).prctl
    return subprocess.Popen(command, text=True, stdin=subprocess.DEVNULL,
                            preexec_fn=lambda: prctl(PR_SET_PDEATHSIG, signal.SIGTERM), **options)


def stop(process: "subprocess.Popen[str]") -> None:
    process.terminate()
    process.communicate()


def first_line(process: "subprocess.Popen[str]") -> str:
    assert process.stdout
    line = process.stdout.readline().strip()
    assert line, f"{process.args!r} did not start"
    return line


def scratch_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=SCRATCH))


class Screen:
    """An X server with a window manager."""

    def __init__(self, size: tuple[int, int]) -> None:
        self.server = spawn(
            ["Xvfb", "-displayfd", "1", "-screen", "0", "{}x{}x24".format(*size), "-dpi", "96",
             "-nolisten", "tcp", "-noreset", "-r"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        folder = scratch_folder()
        self.environment = {**os.environ, "DISPLAY": ":" + first_line(self.server)}
        (folder / "rc.xml").write_text(OPENBOX_CONFIGURATION)
        self.manager = spawn(
            ["openbox", "--sm-disable", "--config-file", str(folder / "rc.xml"),
             "--startup", "echo ready"],
            env={**self.environment, "XDG_CACHE_HOME": str(folder)},
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        first_line(self.manager)

    def program_environment(self, home: Path) -> dict[str, str]:
        """For a GTK program on this screen, which must touch nothing outside `home`."""
        return {
            **{name: value for name, value in self.environment.items()
               if not name.startswith(("XDG_", "GTK_", "GDK_", "ADW_")) or "PIXBUF" in name},
            "HOME": str(home),
            "XDG_RUNTIME_DIR": str(scratch_folder()),
            "GSETTINGS_BACKEND": "keyfile",
            "GIO_USE_VFS": "local",
            "GIO_USE_VOLUME_MONITOR": "unix",
            "GDK_BACKEND": "x11",
            "GSK_RENDERER": "cairo",
            # GTK 4.8 tries GL all the same, and Mesa's driver leaks when it is unloaded.
            **({"GDK_DEBUG": "gl-disable"} if "LSAN_OPTIONS" in self.environment else {}),
            "G_DEBUG": "fatal-warnings",
            "LC_ALL": "C.UTF-8",
            "LANGUAGE": "",
        }

    def run(self, *command: object, check: bool = True) -> str:
        return subprocess.run([str(word) for word in command], env=self.environment, check=check,
                              text=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                              timeout=10 * PATIENCE_SECONDS).stdout

    def close(self) -> None:
        stop(self.manager)
        stop(self.server)


def start_bus() -> None:
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "XAUTHORITY", "NO_AT_BRIDGE", "GTK_A11Y"):
        os.environ.pop(name, None)
    configuration = SCRATCH / "bus.conf"
    configuration.write_text(BUS_CONFIGURATION.format(folder=SCRATCH))
    bus = spawn(["dbus-daemon", "--print-address", f"--config-file={configuration}"],
                stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    atexit.register(stop, bus)
    os.environ["DBUS_SESSION_BUS_ADDRESS"] = os.environ["AT_SPI_BUS_ADDRESS"] = first_line(bus)

    screen = Screen((64, 64))  # the registry wants one of its own
    atexit.register(screen.close)
    registry = spawn([next(path for path in REGISTRY_PATHS if os.path.exists(path))],
                     env=screen.environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    atexit.register(stop, registry)
    screen.run("gdbus", "wait", "--session", "org.a11y.atspi.Registry")


SCRATCH = Path(tempfile.mkdtemp(prefix="pluecker-"))
atexit.register(shutil.rmtree, SCRATCH, ignore_errors=True)
start_bus()
