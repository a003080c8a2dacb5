"""The packages of build/package --all, unpacked or installed as they would be on their own systems."""

import os
import sys

from support import ROOT, run, stand_ins

DIST = ROOT / "artifacts/dist"
TAGS = {"linux-x86_64": "manylinux2014_x86_64", "linux-aarch64": "manylinux2014_aarch64",
        "windows-x86_64": "win_amd64", "macos-arm64": "macosx_12_0_arm64"}
UNAMES = {"linux-x86_64": "Linux x86_64", "linux-aarch64": "Linux aarch64",
          "windows-x86_64": "MSYS_NT-10.0-22631 x86_64", "macos-arm64": "Darwin arm64"}


def package(target, pattern):
    (found,) = (DIST / target).glob(pattern)
    return found


def install_wheel(target, folder):
    """pip takes the wheel only if its tag suits that platform."""
    run(sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--no-compile", "--target", folder,
        "--platform", TAGS[target], package(target, "*.whl"))
    return folder


def unpack(archive, folder):
    run(sys.executable, "-m", "zipfile" if archive.suffix == ".zip" else "tarfile", "--extract", archive, folder)
    (top,) = folder.iterdir()
    return top


def as_system(target, folder):
    """An environment in which R's configure takes this machine for the target."""
    scripts = {"uname": f'if [ "$1" = -sm ]; then echo {UNAMES[target]}; else /usr/bin/uname "$@"; fi'}
    if not target.startswith("linux"):
        scripts["getconf"] = "exit 1"
    return os.environ | {"PATH": f"{stand_ins(folder, scripts)}:{os.environ['PATH']}"}


def configured_r_package(target, folder):
    sources = unpack(package(target, "renyipair_*.tar.gz"), folder / "sources")
    run("sh", "configure.win" if target.startswith("windows") else "configure", cwd=sources,
        env=as_system(target, folder / "bin"))
    return sources
