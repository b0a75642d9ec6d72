"""A stand-in for the GNOME runtime and SDK, made from a Debian 13 root."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from build import TOP, Manifest, is_installed, run

NAME = "local.standin.Debian"
VERSION = "13"


def install_runtime(work: Path) -> None:
    if is_installed(NAME, VERSION):
        return
    work.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=work) as scratch:
        tree, repository = Path(scratch, "tree"), Path(scratch, "repo")
        (tree / "files").mkdir(parents=True)
        # A runtime is a /usr with its /etc inside.
        pack = ("./dev setup library window >&2 && cp -a /etc /usr/ && "
                "rm -r /usr/share/doc /usr/share/locale /usr/share/man && tar -C / -c usr")
        with (tree / "usr.tar").open("wb") as archive:
            subprocess.run(["tests/tools/in-root", "--fresh", "trixie", "sh", "-c", pack],
                           cwd=TOP, stdout=archive, check=True)
        run("tar", "-C", tree, "-xf", tree / "usr.tar")
        shutil.rmtree(tree / "usr/local")
        architecture = subprocess.check_output(["flatpak", "--default-arch"], text=True).strip()
        reference = f"{NAME}/{architecture}/{VERSION}"
        (tree / "metadata").write_text(
            f"[Runtime]\nname={NAME}\nruntime={reference}\nsdk={reference}\n")
        # The default kind of repository would compress every file, for nothing.
        run("ostree", "init", "--mode=bare-user-only", f"--repo={repository}")
        run("flatpak", "build-export", "--runtime", "--disable-fsync", repository, tree, VERSION)
        run("flatpak", "install", "--user", "--noninteractive", repository, f"runtime/{reference}")
        # Its repository is about to go.
        run("flatpak", "remote-modify", "--user", "--disable", "debian-origin")


def derive(manifest: Manifest) -> Manifest:
    """Changes the runtime, and takes FLINT and md4c from it. Nothing else differs."""
    modules = [module for module in manifest["modules"] if module["name"] not in ("flint", "md4c")]
    return {**manifest, "runtime": NAME, "sdk": NAME, "runtime-version": VERSION,
            "modules": modules}
