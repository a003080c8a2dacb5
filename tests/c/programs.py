"""Compiles the C programs in this folder, and runs their cases on a chosen build of the library."""

import functools
import os
import re
import tempfile
from pathlib import Path

import pytest

from support import HEADER, compile_c, run, widest

HERE = Path(__file__).parent
CHECKERS = {"guard_after": [], "guard_before": ["-DGUARD_BEFORE"], "asan": ["-fsanitize=address"]}
HIDDEN_FEATURE = {128: "-AVX2", 256: "-AVX512F", 512: ""}
WIDTHS = list(HIDDEN_FEATURE)


def without_comments(header):
    return re.sub(r"/\*.*?\*/", "", header.read_text(), flags=re.DOTALL)


DECLARATIONS = without_comments(HEADER)
FUNCTIONS = set(re.findall(r"\b(renyi_\w+)\(", DECLARATIONS))
CONSTANTS = {name: int(value) for name, value in re.findall(r"RENYI_(\w+) = (-?\d+)", DECLARATIONS)}

scratch = tempfile.TemporaryDirectory()


def cases(source):
    return re.findall(r"^(?:CASE|EXPORT)\((\w+)", (HERE / f"{source}.c").read_text(), re.MULTILINE)


@functools.cache
def program(source, checker):
    target = Path(scratch.name) / f"{source}-{checker}"
    return compile_c(target, "-O1", *CHECKERS[checker], HERE / f"{source}.c", HERE / "check.c")


def environment_for(width):
    if width > widest():
        pytest.skip(f"this processor cannot run the {width}-bit build")
    return os.environ | {
        "GLIBC_TUNABLES": f"glibc.cpu.hwcaps={HIDDEN_FEATURE[width]}",
        "EXPECTED_VECTOR_BITS": str(width),
    }


def run_case(source, case, checker="guard_after", width=None, **options):
    environment = environment_for(width or widest())
    return run(program(source, checker), case, env=environment, timeout=120, **options)
