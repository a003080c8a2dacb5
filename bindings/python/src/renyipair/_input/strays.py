"""Warns of a column of ids or groups among the measurements. The library has the rule."""

from __future__ import annotations

from typing import Any, Sequence

import numpy as np

from .._errors import TableWarning, warn
from .._native import Array, filled, lib, read_notes
from .layout import Layout
from .pairs import Pairs


def warn_of_strays(names: Sequence[Any], columns: Sequence[Array] | Array, mend: str) -> None:
    """The columns have one length. Two are read in place, as is a matrix with a row for each."""
    is_pair = len(columns) == 2
    x, y = (columns[0][None], columns[1][None]) if is_pair else (np.asarray(columns),) * 2
    lines = "\n".join(str(name).replace("\n", " ") for name in names).encode(errors="replace")
    for note in read_notes(lib.renyi_stray_notes, Pairs(x, y, Layout(lone=not is_pair)).struct(), lines):
        warn(f"{filled(note, column=lambda place: repr(names[place]))} {mend}", TableWarning)
