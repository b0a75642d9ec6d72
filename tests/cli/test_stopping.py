"""Signals, timeouts, and output that cannot be written. Each run here would otherwise never end."""

import contextlib
import os
import pty
import signal
import subprocess
import unittest

import tap
from program import FIRST, PATIENCE, PLUECKER, output, run, sizes

TRIALS = ["simulate", *sizes(2, 8, 4, 3), "--e", "2", "--errors", "2", "--trials", str(10**12)]
LONG_LIST = ["decode", *sizes(2, 12, 3, 1), "--e", "3", "--received", "[]"]


@contextlib.contextmanager
def started(*words, **streams):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([PLUECKER, *words], **{**pipes, **streams}) as process:
        try:
            yield process
        finally:
            process.kill()


class Timeout(unittest.TestCase):
    def check(self, *words):
        with started(*words, "--timeout", "0.3") as process:
            self.assertEqual(process.wait(PATIENCE), 3)
            self.assertIn(b"timeout", process.stderr.read())

    def test_while_reading(self):
        self.check("decode", "-")

    def test_while_nobody_reads_the_output(self):
        self.check(*LONG_LIST)

    def test_while_simulating(self):
        self.check(*TRIALS)

    def test_lets_costly_work_start(self):
        problem = output("channel", *sizes(2, 16, 8, 4), "--erasures", "3", "--errors", "3")
        result = run("decode", "-", "--engine", "exhaustive", "--timeout", "0.3", text=problem)
        self.assertEqual((result.returncode, result.stdout), (3, ""))
        self.assertIn("Stopped at the timeout", result.stderr)


class Interrupt(unittest.TestCase):
    def interrupt(self, process):
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), -signal.SIGINT)

    def test_while_reading(self):
        with started("decode", "-") as process:
            # More than a pipe holds, so the program is reading by the time this returns.
            process.stdin.write(b" " * (1 << 20))
            process.stdin.flush()
            self.interrupt(process)

    def test_while_printing(self):
        with started(*LONG_LIST) as process:
            process.stdout.read(1)
            self.interrupt(process)

    def test_progress_bar_is_shown_and_cleared(self):
        terminal, line = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.addCleanup(os.close, line)
        with started(*TRIALS, stderr=line) as process:
            shown = b""
            while b"%" not in shown:
                shown += os.read(terminal, 4096)
            self.interrupt(process)
        while b"\r\x1b[K" not in shown:
            shown += os.read(terminal, 4096)
        self.assertIn("░".encode(), shown)


class Output(unittest.TestCase):
    def test_closed_pipe_is_quiet(self):
        with started(*LONG_LIST) as process:
            process.stdout.read(1)
            process.stdout.close()
            self.assertEqual(process.wait(PATIENCE), -signal.SIGPIPE)
            self.assertEqual(process.stderr.read(), b"")

    def test_full_disk(self):
        for words in (["decode", *FIRST], LONG_LIST, ["equations", *FIRST], ["--help"]):
            with open("/dev/full", "w") as full:
                result = run(*words, stdout=full)
            self.assertEqual(result.returncode, 1)
            self.assertIn("No space left", result.stderr)


if __name__ == "__main__":
    tap.main()
