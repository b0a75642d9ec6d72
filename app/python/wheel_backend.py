# SPDX-License-Identifier: LGPL-3.0-or-later
"""Builds the wheel for pip (PEP 517) with meson alone, so that nothing has to be downloaded."""

import base64
import hashlib
import re
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Any, Optional

TOP = Path(__file__).resolve().parents[2]
VERSION = re.findall(r"^  version: '(.*)'", (TOP / "meson.build").read_text("utf-8"), re.M)[0]
METADATA = f"""Metadata-Version: 2.1
Name: pluecker
Version: {VERSION}
Summary: List decoding of subspace codes through the Plücker embedding
License: LGPL-3.0-or-later
Requires-Python: >=3.9
"""
SOURCES = ["app", "core", "data", "po", "meson.build", "meson_options.txt", "pyproject.toml",
           "README.md", "COPYING", "COPYING.LESSER"]


def build_library() -> bytes:
    with tempfile.TemporaryDirectory() as build:
        options = ["-Dgui=false", "-Dtests=false", "-Dpython=disabled", "-Ddebug=false"]
        subprocess.run(["meson", "setup", *options, build, str(TOP)], check=True)
        subprocess.run(["meson", "compile", "-C", build, "pluecker:shared_library"], check=True)
        return (Path(build) / "core/api/libpluecker.so.1").read_bytes()


def record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def build_wheel(wheel_directory: str, config_settings: Any = None,
                metadata_directory: Optional[str] = None) -> str:
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"pluecker-{VERSION}.dist-info"
    package = TOP / "app/python/pluecker"
    files = {f"pluecker/{path.name}": path.read_bytes()
             for path in sorted([*package.glob("*.py"), package / "py.typed"])}
    files["pluecker/libpluecker.so.1"] = build_library()
    files[f"{info}/METADATA"] = METADATA.encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    for licence in ("COPYING", "COPYING.LESSER"):
        files[f"{info}/{licence}"] = (TOP / licence).read_bytes()
    record = "".join(record_line(name, data) for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel_name = f"pluecker-{VERSION}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory) / wheel_name, "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, data in files.items():
            wheel.writestr(name, data)
    return wheel_name


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    folder = f"pluecker-{VERSION}"
    with tarfile.open(Path(sdist_directory) / f"{folder}.tar.gz", "w:gz") as archive:
        for source in SOURCES:
            archive.add(TOP / source, f"{folder}/{source}")
        with tempfile.NamedTemporaryFile() as description:
            description.write(METADATA.encode())
            description.flush()
            archive.add(description.name, f"{folder}/PKG-INFO")
    return f"{folder}.tar.gz"
