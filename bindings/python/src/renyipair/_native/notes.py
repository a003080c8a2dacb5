"""The caveats of a result, which the library decides and words."""

from __future__ import annotations

import re
from ctypes import create_string_buffer
from typing import Any, Callable

from . import abi
from .abi import NoteKind, Subject
from .library import check, lib
from .records import Records


def read_notes(export: Callable[..., int], *given: Any) -> tuple[str, ...]:
    text = create_string_buffer(abi.NOTES_CAPACITY)
    check(export(*given, text, len(text)))
    return tuple(text.value.decode().splitlines())


def filled(text: str, **names: Any) -> str:
    """The caller's names in place of the library's braces: {x} is ``x``, and {row 3} is ``row(3)``."""
    return re.sub(r"{(\w+) ?(\d*)}", lambda gap: str(names[gap[1]](int(gap[2])) if gap[2] else names[gap[1]]), text)


def notes_of(
    basis: Records | None, tests: Records | None = None, subject: int = Subject.SAMPLES, kind: int = NoteKind.ALL,
) -> tuple[str, ...]:
    """``basis`` is some fits, or the evidence of the tests."""
    export = lib.renyi_test_notes if basis and basis.struct is abi.EvidenceResult else lib.renyi_notes
    return read_notes(export, basis and basis.first, tests and tests.first, len(basis or tests or ()), subject, kind)
