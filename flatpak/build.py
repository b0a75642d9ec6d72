#!/usr/bin/python3
"""Builds the Flatpak, and installs it for this user or makes it into one file."""

import argparse
import copy
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).resolve().parent
TOP = FOLDER.parent
FLATHUB = "https://dl.flathub.org/repo/flathub.flatpakrepo"

Manifest = dict[str, Any]


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def read_manifest() -> Manifest:
    [path] = FOLDER.glob("*.json")
    return json.loads(path.read_text())


def is_installed(runtime: str, version: str) -> bool:
    return subprocess.run(["flatpak", "info", runtime, version],
                          capture_output=True).returncode == 0


def fetch_runtimes(manifest: Manifest) -> None:
    version = manifest["runtime-version"]
    missing = [f"{manifest[key]}//{version}" for key in ("runtime", "sdk")
               if not is_installed(manifest[key], version)]
    if missing:
        print("Installing from Flathub, for this user:", *missing, flush=True)
        run("flatpak", "remote-add", "--user", "--if-not-exists", "flathub", FLATHUB)
        run("flatpak", "install", "--user", "--assumeyes", "flathub", *missing)


def builder_version() -> tuple[int, ...]:
    text = subprocess.check_output(["flatpak-builder", "--version"], text=True)
    return tuple(int(number) for number in re.findall(r"\d+", text))


def build(manifest: Manifest, work: Path) -> None:
    """Leaves the application in the repository work/repo."""
    manifest = copy.deepcopy(manifest)
    [checkout] = manifest["modules"][-1]["sources"]
    checkout["path"] = str(TOP)
    if builder_version() < (1, 3, 4):
        # It would look in the SDK for a tool that SDKs no longer have. Debian 12 has 1.2.3.
        manifest["appstream-compose"] = False
    work.mkdir(parents=True, exist_ok=True)
    (work / "manifest.json").write_text(json.dumps(manifest, indent=4))
    run("flatpak-builder", "--force-clean", "--disable-rofiles-fuse", f"--state-dir={work}/state",
        f"--repo={work}/repo", work / "app", work / "manifest.json")


def install(manifest: Manifest, work: Path) -> None:
    run("flatpak", "install", "--user", "--noninteractive", "--reinstall", work / "repo",
        manifest["id"])


def bundle(manifest: Manifest, work: Path, *options: str) -> Path:
    file = work / "pluecker-lab.flatpak"
    run("flatpak", "build-bundle", *options, work / "repo", file, manifest["id"])
    return file


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["install", "bundle"])
    action = parser.parse_args().action
    manifest = read_manifest()
    work = TOP / "build-dev" / "flatpak"
    fetch_runtimes(manifest)
    build(manifest, work)
    if action == "install":
        install(manifest, work)
        print(f"Installed. Start it from the desktop, or with: flatpak run {manifest['id']}")
    else:
        # With this address in it, the bundle fetches its runtime when it is installed.
        print("The bundle is", bundle(manifest, work, f"--runtime-repo={FLATHUB}"))


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        sys.exit(f"{error.cmd[0]} failed; its message is above.")
