"""Tables: two columns that stand for x and y, and the groups of a pandas ``groupby``, which stand for a batch."""

from __future__ import annotations

import reprlib
import sys
from typing import Any, NamedTuple

import numpy as np

from .._native import Array, limits, within_limit
from .containers import column_names


class Groups(NamedTuple):
    """The rows of each group that has any."""

    rows: dict[Any, Any]

    def column(self, name: Any) -> Groups:
        return Groups({key: rows[name] for key, rows in self.rows.items()})


def with_groups(data: Any) -> Any:
    return Groups({key: rows for key, rows in data if len(rows)}) if hasattr(type(data), "ngroups") else data


def table_columns(data: Any) -> list[Any] | None:
    """The names of the columns, if this is a table or a grouped one."""
    return column_names(next(iter(data.rows.values()), None) if isinstance(data, Groups) else data)


def two_columns(table: Any) -> tuple[Any, Any, tuple[str, str]]:
    """x, y and their names."""
    names = table_columns(table)
    if names is None:
        raise TypeError(f"y is None. Pass x and y, or one frame with two columns; x is of type {type(table).__name__}.")
    if len(names) != 2 or names[0] == names[1]:
        raise ValueError(
            f"Without y, x must have two columns with different names, but it has {reprlib.repr(names)}. Select "
            "them, as in frame[['after', 'before']]. For a batch, pass two frames, or an array of differences.")
    x, y = (table.column(name) if isinstance(table, Groups) else table[name] for name in names)
    return x, y, (str(names[0]), str(names[1]))


def grouped_columns(*sides: Any) -> tuple[list[Any], Array]:
    """Each side as a frame with a column for each group, and how many NaN pad each column to the longest."""
    if not all(isinstance(side, Groups) and table_columns(side) is None for side in sides):
        raise TypeError("Group both x and y, one column each; or pass frame.groupby('arm')[['after', 'before']] alone.")
    groups = [side.rows for side in sides]
    first, last = groups[0], groups[-1]
    if not first or list(first) != list(last) or not all(first[key].index.equals(last[key].index) for key in first):
        raise ValueError("x and y must hold the same rows in the same groups, and at least one. Group one frame.")
    sizes = np.array([len(rows) for rows in first.values()])
    within_limit("values in the groups, each padded to the largest", len(sizes) * int(sizes.max()), limits.cells)
    pandas = sys.modules["pandas"]
    frames = [pandas.concat({key: _paddable(rows) for key, rows in side.items()}, axis=1) for side in groups]
    return frames, sizes.max() - sizes


def _paddable(rows: Any) -> Any:
    """Padded with NaN, plain integers would be rounded to doubles unseen."""
    return (rows.convert_dtypes() if rows.dtype.kind in "iu" else rows).reset_index(drop=True)
