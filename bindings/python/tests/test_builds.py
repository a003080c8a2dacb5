"""The three builds of the library, each forced in turn through glibc's choice."""

import json
import re
from pathlib import Path

import pytest
from numpy.testing import assert_allclose

import children
from support import in_child

FLAGS = set(re.search(r"^flags\s*:(.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)[1].split())
V3 = {"avx2", "fma", "bmi1", "bmi2", "f16c", "movbe", "abm"}
V4 = V3 | {"avx512f", "avx512bw", "avx512cd", "avx512dq", "avx512vl"}


def figures(hidden, bits):
    found = json.loads(in_child(children.figures, env={"GLIBC_TUNABLES": f"glibc.cpu.hwcaps={hidden}"}))
    assert found.pop("vector_bits") == bits
    return found


@pytest.fixture(scope="module")
def baseline():
    return figures("-AVX2,-AVX512F", 128)


@pytest.mark.parametrize("hidden, bits, needs", [("-AVX512F", 256, V3), ("", 512, V4)])
def test_a_wider_build_agrees_with_the_baseline(baseline, hidden, bits, needs):
    if not needs <= FLAGS:
        pytest.skip(f"This processor cannot run the {bits}-bit build.")
    wider = figures(hidden, bits)
    assert wider.keys() == baseline.keys() and len(wider) > 100
    for name, values in wider.items():
        assert_allclose(values, baseline[name], rtol=1e-10, atol=1e-10, equal_nan=False, err_msg=name)
