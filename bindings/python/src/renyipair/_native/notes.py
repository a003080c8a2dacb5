"""The caveats of a result, which the library decides and words."""

from __future__ import annotations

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


def notes_of(
    basis: Records | None, tests: Records | None = None, subject: int = Subject.SAMPLES, kind: int = NoteKind.ALL,
) -> tuple[str, ...]:
    """``basis`` is some fits, or the evidence of the tests."""
    export = lib.renyi_test_notes if basis and basis.struct is abi.EvidenceResult else lib.renyi_notes
    return read_notes(export, basis and basis.first, tests and tests.first, len(basis or tests or ()), subject, kind)
