"""The choice of build, on emulated processors that lack what the wider builds need. A wrong one ends the process."""

import shutil
import sys

import pytest

from machines import HERE, NATIVE, OLD_GLIBC, QEMU, WINDOWS
from support import attempt, run

HASWELL = "Haswell-noTSX-IBRS,-pcid,-x2apic,-tsc-deadline,-invpcid,-spec-ctrl"
# Without xsave, the processor has AVX2 but the system does not save its registers. qemu has no AVX-512.
# LZCNT is not hidden: no processor has AVX2 without it, and on such a one even the 128-bit build crashes.
PROCESSORS = {"qemu64": 128, "core2duo": 128, "Nehalem": 128, "SandyBridge": 128, HASWELL: 256} | {
    f"{HASWELL},-{feature}": 128 for feature in ("xsave", "avx", "avx2", "fma", "f16c", "bmi2", "movbe")}
each_processor = pytest.mark.parametrize(
    "processor, bits", PROCESSORS.items(), ids=[name.replace(HASWELL, "Haswell") for name in PROCESSORS])
some_processors = pytest.mark.parametrize("processor, bits", [("Nehalem", 128), (HASWELL, 256)], ids=["128", "256"])


def emulating(processor):
    return [QEMU / "qemu-x86_64", "-cpu", processor]


def width(machine, **options):
    return int(machine.run_case(HERE / "guest.c", "print_the_width_after_some_work", **options))


@each_processor
def test_on_a_glibc_without_hwcaps(processor, bits):
    assert width(OLD_GLIBC, runner=emulating(processor)) == bits


@each_processor
def test_by_hwcaps(processor, bits):
    assert width(NATIVE, runner=emulating(processor), env={"LIBRARY": "librenyi.so.1"}) == bits


@some_processors
def test_on_windows(processor, bits):
    # Otherwise Wine starts itself anew, outside the emulator.
    options = {"runner": [*emulating(processor), "/usr/lib/wine/wine64"], "env": {"WINELOADERNOEXEC": "1"}}
    assert width(WINDOWS, **options) == bits


def test_the_wrong_build_does_end_the_process():
    wide = OLD_GLIBC.library.parent / "glibc-hwcaps/x86-64-v3/librenyi.so.1"
    program = OLD_GLIBC.program(HERE / "guest.c")
    done = attempt(*emulating("Nehalem"), program, "print_the_width_after_some_work", env={"LIBRARY": str(wide)})
    assert done.returncode < 0


@pytest.mark.parametrize("machine", [OLD_GLIBC, WINDOWS], ids=str)
@pytest.mark.parametrize("setting, most", [("", 512), ("128", 128), ("256", 256), ("300", 256), ("wide", 512)])
def test_on_this_processor(machine, setting, most):
    assert width(machine, env={"RENYI_MAX_VECTOR_BITS": setting}) == min(machine.bits, most)


@pytest.mark.parametrize("machine, wider", [(OLD_GLIBC, "glibc-hwcaps"), (WINDOWS, "*-256.dll")], ids=str)
def test_a_narrower_build_stands_in_for_a_missing_one(machine, wider, tmp_path):
    copy = shutil.copytree(machine.library.parent, tmp_path / "a földer", ignore=shutil.ignore_patterns(wider))
    assert width(machine, env={"LIBRARY": f"./{machine.library.name}"}, cwd=copy) == 128


# Debian's plain BLAS, since OpenBLAS can be told to assume a newer processor.
PLAIN_BLAS = "/usr/lib/x86_64-linux-gnu/blas:/usr/lib/x86_64-linux-gnu/lapack"


@some_processors
def test_from_python(processor, bits):
    command = [sys.executable, "-c", "import renyipair; renyipair.self_check()"]
    assert f"with {bits}-bit" in run(*emulating(processor), "-E", f"LD_LIBRARY_PATH={PLAIN_BLAS}", *command)


@some_processors
def test_from_r(processor, bits):
    home = run("R", "RHOME").strip()
    command = [f"{home}/bin/exec/R", "--no-echo", "--no-save"]
    settings = ["-E", f"R_HOME={home}", "-E", f"LD_LIBRARY_PATH={PLAIN_BLAS}"]
    assert f"with {bits}-bit" in run(*emulating(processor), *settings, *command, input="renyipair::renyi_self_check()")
