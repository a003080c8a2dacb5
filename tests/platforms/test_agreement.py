"""Each machine's numbers are those of this one, to 1e-10, for every function that the library exports."""

import dataclasses
import functools
import tempfile
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from machines import ARM, C_TESTS, DUMP, HERE, MACHINES, NATIVE, cases

# The first has a case for each export.
SOURCES = [C_TESTS / "arguments.c", HERE / "analyses.c"]
# The buffers come in the order in which arguments are evaluated, and on arm64 gcc has clang's order. The width is
# arm64's too, because it decides how much of a batch has been written when a call fails halfway.
LIKE_ARM = dataclasses.replace(
    NATIVE, compiler=["clang-19"], bits=128, environment={"GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX2"})


@functools.cache
def buffers(machine, source, case):
    with tempfile.TemporaryDirectory() as folder:
        machine.run_case(source, case, *DUMP, cwd=folder)
        return np.fromfile(Path(folder, "dump.bin"))


@pytest.mark.parametrize("source, case", [
    pytest.param(source, case, id=case) for source in SOURCES for case in cases(source)])
@pytest.mark.parametrize("machine", MACHINES, ids=str)
def test_the_numbers_agree(machine, source, case, record_property):
    found = buffers(machine, source, case)
    expected = buffers(LIKE_ARM if machine is ARM else NATIVE, source, case)
    assert_allclose(found, expected, rtol=1e-10, atol=1e-10)
    # Read as doubles, counts and statuses are all but zero. Larger integers may be addresses.
    counts = expected.view(np.uint64) < 2**16
    assert_array_equal(found.view(np.uint64)[counts], expected.view(np.uint64)[counts])
    finite = np.isfinite(expected)
    found, expected = found[finite], expected[finite]
    record_property("difference", np.max(abs(found - expected) / (1 + abs(expected)), initial=0))


def test_the_dump_holds_the_results():
    assert np.count_nonzero(abs(buffers(NATIVE, HERE / "analyses.c", "every_test_by_every_method")) > 1e-300) > 30_000
