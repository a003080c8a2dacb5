"""All that differs between systems: which file to open, and whether processes can fork."""

import ctypes
import os
import platform
from pathlib import Path
from typing import Callable

# On x86-64 the file is a small loader, which passes each call to the widest build that this machine can run.
_FILES = {
    "linux-x86_64": "librenyi-loader.so",
    "linux-aarch64": "librenyi.so.1",
    "windows-x86_64": "renyi.dll",
    "macos-arm64": "librenyi.1.dylib",
}


def open_library(folder: Path) -> ctypes.CDLL:
    """By its full path, so that no other copy on a search path is taken instead."""
    try:
        target = (folder / "TARGET").read_text().strip()
    except OSError as error:
        raise ImportError(
            f"renyipair could not load {folder}: {error}. The package must be installed with pip, not run from its "
            "sources.") from None
    try:
        return ctypes.CDLL(str(folder / _FILES[target]))
    except OSError as error:
        here = " ".join(filter(None, [platform.system(), platform.machine(), *platform.libc_ver()]))
        raise ImportError(
            f"renyipair could not load {folder / _FILES[target]}: {error}. This package was built for {target}, and "
            f"this system is {here}.") from None


def at_fork(before: Callable[[], None], in_parent: Callable[[], None], in_child: Callable[[], None]) -> None:
    if hasattr(os, "register_at_fork"):  # Windows has no fork.
        os.register_at_fork(before=before, after_in_parent=in_parent, after_in_child=in_child)
