"""Runs a script's unittest cases and reports each in TAP, so that meson counts them.

meson finds this module through the PYTHONPATH of `test_environment`.
"""

import sys
import traceback
import unittest
from typing import Any


class TapResult(unittest.TestResult):
    def startTest(self, test: unittest.TestCase) -> None:
        super().startTest(test)
        self.trouble: list[str] = []
        self.skip = ""

    def addError(self, test: unittest.TestCase, err: Any) -> None:
        super().addError(test, err)
        if not isinstance(test, unittest.TestCase):
            print("Bail out!", test, *traceback.format_exception(*err), flush=True)
            return
        self.trouble += traceback.format_exception(*err)

    def addFailure(self, test: unittest.TestCase, err: Any) -> None:
        self.addError(test, err)

    def addSubTest(self, test: unittest.TestCase, subtest: unittest.TestCase, err: Any) -> None:
        if err:
            self.trouble.append(f"{subtest}\n")
            self.addError(test, err)

    def addSkip(self, test: unittest.TestCase, reason: str) -> None:
        self.skip = f" # SKIP {reason}"

    def stopTest(self, test: unittest.TestCase) -> None:
        for line in "".join(self.trouble).splitlines():
            print("#", line)
        name = test.id().removeprefix("__main__.")
        verdict = f"not ok - {name}" if self.trouble else f"ok - {name}{self.skip}"
        print(verdict, flush=True)


def main(result: type[TapResult] = TapResult) -> None:
    """Runs the script's tests, or those whose names contain an argument."""
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
    suite = loader.loadTestsFromModule(sys.modules["__main__"])
    print(f"1..{suite.countTestCases()}", flush=True)
    sys.exit(0 if suite.run(result()).wasSuccessful() else 1)
