"""Puts librenyi into the package. The rest of the description is in pyproject.toml."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import setuptools

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
INSIDE = Path("renyipair", "_lib")
CARRIED = HERE / "src" / INSIDE
LIBRARIES = [
    "librenyi-loader.so",
    "librenyi.so.1",
    "glibc-hwcaps/x86-64-v3/librenyi.so.1",
    "glibc-hwcaps/x86-64-v4/librenyi.so.1",
]


def version() -> str:
    if CARRIED.is_dir():
        return (CARRIED / "VERSION").read_text()
    description = ROOT / "bindings" / "r" / "DESCRIPTION"
    if not description.is_file():
        raise SystemExit("Building renyipair from source needs the whole repository, not bindings/python alone.")
    return str(re.findall(r"^Version: *(\S+)", description.read_text(encoding="utf-8"), re.MULTILINE)[0])


def library_folder() -> Path:
    if os.environ.get("RENYI_LIB_DIR"):
        return Path(os.environ["RENYI_LIB_DIR"])
    if CARRIED.is_dir():
        return CARRIED
    built = ROOT / "artifacts" / "lib"
    if not shutil.which("bash"):
        raise SystemExit("renyipair supports Linux on x86-64 with glibc, and needs bash to build from source.")
    if subprocess.call(["bash", str(ROOT / "build" / "native"), str(built)]):
        raise SystemExit("librenyi was not built, for the reason given above.")
    return built


def libraries() -> dict[str, Path]:
    folder = library_folder()
    for name in LIBRARIES:
        if not (folder / name).is_file():
            raise SystemExit(f"{folder.resolve()} has no {name}. RENYI_LIB_DIR names a folder made by build/native.")
    return {name: folder / name for name in LIBRARIES}


def copy_libraries(target: Path) -> None:
    for name, path in libraries().items():
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, target / name)
    (target / "VERSION").write_text(version())


def platform_tag() -> str:
    """The libraries need only glibc, so the newest symbol version that they name gives the tag."""
    images = b"".join(path.read_bytes() for path in libraries().values())
    return f"manylinux_2_{max(map(int, re.findall(rb'GLIBC_2[.]([0-9]+)', images)))}_x86_64"


def stock(command: str) -> Any:
    return setuptools.Distribution().get_command_class(command)


class BuildPy(stock("build_py")):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        copy_libraries(Path(self.build_lib) / INSIDE)


class Sdist(stock("sdist")):  # type: ignore[misc]
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        copy_libraries(Path(base_dir, "src") / INSIDE)


class Wheel(stock("bdist_wheel")):  # type: ignore[misc]
    def get_tag(self) -> tuple[str, str, str]:
        # ctypes ties the wheel to a platform, but to no version of Python.
        return "py3", "none", platform_tag()


class BinaryDistribution(setuptools.Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


# A fresh build folder, or files of an earlier build would end up in the wheel.
with tempfile.TemporaryDirectory() as scratch:
    setuptools.setup(
        version=version(),
        distclass=BinaryDistribution,
        cmdclass={"build_py": BuildPy, "sdist": Sdist, "bdist_wheel": Wheel},
        options={"build": {"build_base": scratch}},
    )
