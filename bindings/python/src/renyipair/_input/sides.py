"""Which of the ways of giving data a call used: x and y, a table of two columns, differences alone, or groups."""

from __future__ import annotations

import re
import reprlib
from typing import Any, NamedTuple

import numpy as np

from .._errors import PairingWarning, TableWarning, warn
from .containers import is_a
from .groups import as_batch, groups_of, is_grouped
from .labels import variable_names
from .layout import Labels
from .levels import left_out
from .numbers import as_numbers, at
from .tables import Table, lone_column, opened, separator_hint, table_of

# The key in a pandas frame's attrs under which `widen` names the only condition that it found.
ONLY_CONDITION = "renyipair.only_condition"


class Sides(NamedTuple):
    """y is None for differences alone."""

    x: Any
    y: Any
    labels: Labels = Labels()
    # What messages call them.
    called: tuple[str, str] = ("x", "y")
    # Whether they are all the columns of one table, so that the caller never said that each is a measurement.
    from_table: bool = False
    padding: Any = 0


def two_sides(x: Any, y: Any, axis: Any, differences: bool) -> Sides:
    if type(x) is np.ndarray and type(y) is np.ndarray:
        return Sides(x, y)
    down_the_rows = axis == 0 if isinstance(axis, int) else np.array_equal(axis, 0)
    if is_grouped(x) or is_grouped(y):
        if not down_the_rows:
            raise ValueError(f"The pairs of a grouped frame are its rows, so axis must be 0, not {axis!r}.")
        return _grouped_sides(x, y, differences)
    x, y = opened(x), opened(y)
    if y is None and not (differences and (_width(x) < 2 or not down_the_rows)):
        sides = _two_columns(x)
        if not down_the_rows:
            raise ValueError(f"The pairs of a frame of two columns are its rows, so axis must be 0, not {axis!r}.")
        return sides
    if y is None:
        _check_differences(x)
    lone = [lone_column(side) if down_the_rows else side for side in (x, y)]
    named = [given if isinstance(given, Table) else side for given, side in zip((x, y), lone)]
    return Sides(lone[0], lone[1], Labels(variable_names(*named)))


def _width(data: Any) -> int:
    table = table_of(data)
    return 0 if table is None else len(table.names)


def _holds_conditions(data: Any) -> bool:
    """`widen` and pandas' pivots name the axis of the columns."""
    return is_a(data, "pandas", "DataFrame") and data.columns.name is not None


def _check_differences(x: Any) -> None:
    """Neither a misread file nor a long table with one visit holds differences, though each has one column."""
    table = table_of(x)
    if table is not None and len(table.names) == 1 and re.search(r"[;,\t]\S", str(table.names[0])):
        warn(f"x has only one column, {table.names[0]!r}, taken for differences.{separator_hint(1)}", TableWarning)
    if not _holds_conditions(x) or x.shape[1] != 1:
        return
    problem = f"x has only one {x.columns.name}, {x.columns.tolist()[0]!r}"
    mend = "Check how the rows were selected. If it does hold differences, pass the column itself."
    if x.attrs.get(ONLY_CONDITION) == str(x.columns[0]):
        raise ValueError(f"{problem}, and a pair needs two. {mend}")
    warn(f"{problem}, whose values are taken for differences. {mend}", TableWarning)


def _two_columns(data: Any) -> Sides:
    if _holds_conditions(data) and data.shape[1] > 2 and (filled := data.notna().any().to_numpy()).sum() == 2:
        warn(left_out("condition", data.columns[~filled].tolist(), "no values"), TableWarning)
        data = data.loc[:, filled]
    table = _pair_table(data)
    first, second = table.names
    called = at("x", [repr(first)]), at("x", [repr(second)])
    return Sides(table.at(0), table.at(1), Labels((str(first), str(second))), called, True)


def _pair_table(data: Any) -> Table:
    table = table_of(data)
    if table is None:
        raise TypeError(f"y is None. Pass x and y, or one frame with two columns; x is of type {type(data).__name__}.")
    # A column of ids or arms, out of the index, has another type than the conditions.
    if _holds_conditions(data) and data.shape[1] > 2 and data.dtypes.nunique() == 1:
        as_numbers("x", data)  # A row of units adds a condition, and is the cause to name.
        counts, shown = data.count(), ", ".join(map(repr, table.names[:6])) + ", ..." * (len(table.names) > 6)
        rare = f" Check the label {table.names[counts.argmin()]!r}, which has only {counts.min():,} of the values."
        raise ValueError(
            f"A pair needs two conditions, but {data.columns.name} has {len(counts):,}: {shown}. Select two, as in "
            f"frame[['after', 'before']], or use repeated_test.{rare * int(2 * counts.min() < counts.max())}")
    if len(table.names) != 2 or table.names[0] == table.names[1]:
        raise ValueError(
            f"Without y, x must have two columns with different names, but it has {reprlib.repr(table.names)}. Select "
            "them, as in frame[['after', 'before']]. For a batch, pass two frames, or an array of differences."
            + separator_hint(len(table.names)))
    return table


def _grouped_sides(x: Any, y: Any, differences: bool) -> Sides:
    mend = "Group both x and y, one column each; or pass frame.groupby('arm')[['after', 'before']] alone."
    if not is_grouped(x) or not (y is None or is_grouped(y)):
        raise TypeError(mend)
    groups = [groups_of(side) for side in (x, y) if side is not None]
    models = [next(iter(side.rows.values())) for side in groups]
    if y is None and not (differences and _width(models[0]) < 2):
        sides = _two_columns(_pair_table(models[0]))
        groups = [groups[0].each(lambda rows: _pair_table(rows).at(place)) for place in (0, 1)]
    elif any(_width(model) > 1 for model in models):
        raise TypeError(mend)
    else:
        sides = two_sides(models[0], None if y is None else models[1], 0, differences)
        groups = [side.each(lone_column) for side in groups]
    batches, labels, padding = as_batch(dict(zip(sides.called, groups)))
    return sides._replace(
        x=batches[0], y=batches[1] if len(batches) > 1 else None, labels=labels._replace(names=sides.labels.names),
        padding=padding)


def warn_of_two_columns(shape: tuple[int, ...]) -> None:
    if len(shape) == 2 and shape[1] == 2:
        warn(
            "x is an array of two columns, and each is tested as a sample of differences. To pair them, pass "
            "x[:, 0], x[:, 1]; to keep the two tests, pass axis=0.", PairingWarning)
