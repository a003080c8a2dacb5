"""The three builds of the library, each forced in turn."""

import json
import subprocess

import pytest
from numpy.testing import assert_allclose

import children
from support import in_child

LOADER_HELP = subprocess.check_output(["/lib64/ld-linux-x86-64.so.2", "--help"], text=True)


def figures(bits):
    found = json.loads(in_child(children.figures, env={"RENYI_MAX_VECTOR_BITS": str(bits)}))
    assert found.pop("vector_bits") == bits
    return found


@pytest.fixture(scope="module")
def baseline():
    return figures(128)


@pytest.mark.parametrize("bits, level", [(256, "x86-64-v3"), (512, "x86-64-v4")])
def test_a_wider_build_agrees_with_the_baseline(baseline, bits, level):
    assert level in LOADER_HELP
    if f"{level} (supported" not in LOADER_HELP:
        pytest.skip(f"This processor cannot run the {bits}-bit build.")
    wider = figures(bits)
    assert wider.keys() == baseline.keys() and len(wider) > 100
    for name, values in wider.items():
        assert_allclose(values, baseline[name], rtol=1e-10, atol=1e-10, equal_nan=False, err_msg=name)
