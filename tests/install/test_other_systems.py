"""Building from a clone on systems that are not at hand, as far as stand-ins for their tools can show it."""

import os
import shutil
import sys

import pytest

from support import LIB, run, stand_ins

# All that build/native may use. macOS and Git's bash on Windows have each of them.
PLAIN_TOOLS = "awk bash cat chmod cksum cp dirname find grep ln mkdir rm sort".split()
DOTNET = """
    [ "$1" = --list-sdks ] && echo 10.0.100 && exit
    while [ "$1" != --runtime ]; do shift; done; runtime=$2
    while [ "$1" != --output ]; do shift; done; mkdir -p "$2"
    for suffix in so dll dylib; do echo "$runtime" >"$2/Renyi.Native.$suffix"; done"""
GCC = 'while [ "$1" != -o ]; do shift; done; echo loader >"$2"'
CL = 'for word; do case $word in -Fe*) echo loader >"${word#-Fe}" ;; esac; done'
WINDOWS = "MINGW64_NT-10.0-22631 x86_64"
WITH_LOADER = {"renyi.dll": "loader", "renyi-128.dll": "win-x64", "renyi-256.dll": "win-x64"}


@pytest.fixture
def clone(repository, tmp_path):
    """As Git makes it on Windows: a line of text for each link, and CRLF wherever it is allowed."""
    run("git", "clone", "-c", "core.symlinks=false", "-c", "core.autocrlf=true", repository, tmp_path / "a clone")
    return tmp_path / "a clone"


@pytest.mark.parametrize("system, tools, expected", [
    ("Linux aarch64", {"gcc": "", "getconf": ""}, dict.fromkeys(["librenyi.so.1", "librenyi.so"], "linux-arm64")),
    ("Darwin arm64", {"clang": ""}, dict.fromkeys(["librenyi.1.dylib", "librenyi.dylib"], "osx-arm64")),
    (WINDOWS, {"gcc": GCC}, WITH_LOADER),
    (WINDOWS, {"cl": CL}, WITH_LOADER),
    (WINDOWS, {}, {"renyi.dll": "win-x64"}),
], ids=["arm64", "macos", "windows-gcc", "windows-cl", "windows"])
def test_the_build_asks_the_sdk_for_that_system(system, tools, expected, clone, tmp_path):
    path = stand_ins(tmp_path / "bin", tools | {"dotnet": DOTNET, "uname": f"echo {system}"})
    for tool in PLAIN_TOOLS:
        (path / tool).symlink_to(shutil.which(tool))
    run(path / "bash", clone / "build/native", env={"PATH": str(path)})
    assert {file.name: file.read_text().strip() for file in (clone / "artifacts/lib").glob("*renyi*")} == expected


def test_r_installs_from_a_clone_without_links(clone, tmp_path):
    run("R", "CMD", "INSTALL", "--no-docs", "--no-byte-compile", f"--library={tmp_path}", clone / "bindings/r",
        env=os.environ | {"RENYI_LIB_DIR": LIB})
    assert "passed" in run("Rscript", "-e", f'library(renyipair, lib.loc = "{tmp_path}"); renyi_self_check()')


def test_pip_installs_from_a_clone_without_links(clone, tmp_path):
    run(sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--no-build-isolation", "--target", "site",
        clone / "bindings/python", cwd=tmp_path, env=os.environ | {"RENYI_LIB_DIR": LIB})
    assert "passed" in run(sys.executable, "-c", "import renyipair; renyipair.self_check()", cwd=tmp_path / "site")
