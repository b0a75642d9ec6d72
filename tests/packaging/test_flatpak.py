"""What can be said of the Flatpak without building it. flatpak/prove.py builds and runs it."""

import os
import sys
import unittest
from pathlib import Path

import tap

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "flatpak"))
import build  # noqa: E402
import runtime  # noqa: E402

MANIFEST = build.read_manifest()


class Manifest(unittest.TestCase):
    def test_has_the_application_id(self):
        self.assertEqual(MANIFEST["id"], os.environ["APPLICATION_ID"])
        self.assertTrue((build.FOLDER / f"{MANIFEST['id']}.json").exists())

    def test_asks_only_for_a_screen_and_its_own_state(self):
        self.assertCountEqual(MANIFEST["finish-args"], [
            "--socket=wayland", "--socket=fallback-x11", "--share=ipc", "--device=dri",
            "--persist=.local/state", "--unset-env=XDG_STATE_HOME"])

    def test_pins_each_download(self):
        downloads = [source for module in MANIFEST["modules"] for source in module["sources"]
                     if "url" in source]
        self.assertEqual(len(downloads), 2)
        for source in downloads:
            self.assertRegex(source["sha256"], "^[0-9a-f]{64}$")

    def test_the_proof_changes_only_the_runtime_and_the_libraries(self):
        derived = runtime.derive(MANIFEST)
        self.assertCountEqual([key for key in {*MANIFEST, *derived}
                               if MANIFEST.get(key) != derived.get(key)],
                              ["runtime", "runtime-version", "sdk", "modules"])
        self.assertEqual(derived["modules"], MANIFEST["modules"][2:])


if __name__ == "__main__":
    tap.main()
