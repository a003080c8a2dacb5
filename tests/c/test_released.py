"""What the first release promised to C programs. Additions pass; anything gone, moved or changed fails.

tests/fixtures/released-c holds that release's header, and what each case of released.c printed with that release's
library. Neither is ever written again.
"""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

from programs import HERE, WIDTHS, cases, environment_for, without_comments
from support import ROOT, compile_c, run

RELEASE = ROOT / "tests/fixtures/released-c"
DECLARATIONS = without_comments(RELEASE / "renyi.h")
PROTOTYPES = re.findall(r"^\w[\w *]*\brenyi_\w+\([^;]*;", DECLARATIONS, re.MULTILINE)
RECORDED = dict(re.findall(r"^\[(\w+)\]\n([^[]*)", (RELEASE / "answers.txt").read_text(), re.MULTILINE))


def as_old(text):
    return text.replace("renyi_", "old_renyi_").replace("RENYI_", "OLD_RENYI_")


def assert_compiler_agrees(claims, folder, declarations=()):
    """Today's header and the released one side by side, the released names with old_ before them."""
    checks = [f'_Static_assert({claim}, "{claim}");' for claim in claims]
    source = folder / "both.c"
    headers = ["#include <stddef.h>", "#include <renyi.h>", as_old(DECLARATIONS)]
    source.write_text("\n".join([*headers, *checks, *declarations, "int main(void) {}"]))
    compile_c(folder / "both", source)


def test_enum_values_are_kept(tmp_path):
    names = re.findall(r"(RENYI_\w+) = ", DECLARATIONS)
    types = re.findall(r"typedef int32_t (\w+);", DECLARATIONS)
    assert (len(names), len(types)) == (85, 10)
    claims = [f"(int){name} == (int){as_old(name)}" for name in names]
    assert_compiler_agrees(claims + [f"__builtin_types_compatible_p({name}, int32_t)" for name in types], tmp_path)


def test_fields_keep_their_places_and_types(tmp_path):
    structs = re.findall(r"typedef struct (\w+) \{(.*?)\}", DECLARATIONS, re.DOTALL)
    assert len(structs) == 10
    claims = []
    for new, body in structs:
        old = as_old(new)
        claims.append(f"sizeof({new}) >= sizeof({old})")
        for field in re.findall(r"(\w+)(?:\[\d+\]|\)\(.*\))?;", body):
            claims.append(f"offsetof({new}, {field}) == offsetof({old}, {field})")
            claims.append(f"__builtin_types_compatible_p(typeof((({new} *)0)->{field}), typeof((({old} *)0)->{field}))")
    assert_compiler_agrees(claims, tmp_path)


def test_functions_keep_their_signatures(tmp_path):
    """A function that is gone has no size to take, and one that has changed conflicts with its old prototype."""
    names = re.findall(r"\b(renyi_\w+)\(", DECLARATIONS)
    assert len(PROTOTYPES) == len(names)
    assert_compiler_agrees([f"sizeof &{name}" for name in names], tmp_path, PROTOTYPES)


@pytest.fixture(scope="module")
def old_program(tmp_path_factory):
    target = tmp_path_factory.mktemp("released") / "released"
    return compile_c(target, "-O1", HERE / "released.c", HERE / "check.c", headers=RELEASE)


def test_the_old_program_links_to_every_released_symbol(old_program):
    called = set(re.findall(r"\brenyi_\w+", run("nm", "--dynamic", "--undefined-only", old_program)))
    assert called == set(re.findall(r"\b(renyi_\w+)\(", DECLARATIONS))


@pytest.mark.parametrize("width", WIDTHS)
@pytest.mark.parametrize("case", cases("released"))
def test_the_old_program_gets_the_same_answers(old_program, case, width):
    """Its structs end at an inaccessible page, so a library that took them for longer ones would end it."""
    lines = run(old_program, case, env=environment_for(width)).splitlines()
    for number, (line, recorded) in enumerate(zip(lines, RECORDED[case].splitlines(), strict=True), 1):
        (label, *found), (recorded_label, *expected) = line.split(), recorded.split()
        assert label == recorded_label, f"line {number}"
        # The absolute part allows for rounding about zero. It must not hide a change in a tiny p-value.
        found, expected = np.array(found, float), np.array(expected, float)
        tiny = (0 < expected) & (expected < 1e-6) & (label == "result")
        assert_allclose(found, expected, rtol=1e-10, atol=1e-10, err_msg=f"line {number}: {label}")
        assert_allclose(found[tiny], expected[tiny], rtol=1e-8, err_msg=f"line {number}: {label}")
