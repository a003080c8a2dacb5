"""Long tables, with a row for each measurement, become wide ones."""

from __future__ import annotations

import dataclasses
from typing import Any, Hashable, Mapping

import numpy as np

from ._errors import TableWarning, optional, warn
from ._input import arguments
from ._input.columns import Column, column_of
from ._input.levels import NO_LABEL, Levels, as_declared, doubt_of_order, levels_of, rows_named, tidy
from ._input.long import Long, places_of
from ._input.numbers import as_numbers
from ._input.refusals import cell_at_fault, refusal
from ._input.sides import ONLY_CONDITION
from ._input.tables import opened, table_of
from ._native import Array


def widen(data: Any, value: Any, within: Any, subject: Any, *, keep: Any = None, replicates: str = "raise") -> Any:
    """Turns a long table into a pandas frame with a row for each subject and a column for each condition.

    The rows may be in any order. A missing visit is NaN, so a test counts that subject in ``n_omitted``. A repeated
    one is refused by default. Conditions are in the order of their categories, or else sorted, and so are subjects.
    A test of two columns takes the first minus the second: select them to choose the order.

    Space around a label is dropped, and a blank one is missing. Empty rows are passed over. A value without a subject
    becomes a row of NaN, with a warning, so that a test counts it too.

    Parameters
    ----------
    data : table
        From pandas, Polars, Arrow or DuckDB, or a dict of columns. The levels of a pandas index count as columns.
    value : column name
        The measurement.
    within : column name
        The condition or visit.
    subject : column name, or a list of them
        Who was measured.
    keep : column name, or a list of them, optional
        Columns with one value for each subject, such as the arm. They become further levels of the index, so that
        every column is a condition. The value may stand on only some of a subject's rows, but must not change.
    replicates : {"raise", "mean"}
        Where a subject has several rows under one condition: refuse them, or take the plain mean of their values. A
        wild reading then stays in that mean. To keep each pair for `agreement`, add the number of the replicate to
        ``subject`` instead.

    Examples
    --------
    >>> import renyipair as rp
    >>> long = {"id": [2, 1, 1, 2, 3], "week": [0, 0, 6, 6, 0], "kg": [70.0, 61.5, 63.0, 72.5, 80.0]}
    >>> print(rp.widen(long, "kg", "week", "id").to_dict("index"))
    {1: {0: 61.5, 6: 63.0}, 2: {0: 70.0, 6: 72.5}, 3: {0: 80.0, 6: nan}}
    """
    pandas = optional("pandas", "widen")
    averages = arguments.choice("replicates", replicates, ("raise", "mean")) == "mean"
    subjects, kept = subject if isinstance(subject, list) else [subject], keep if isinstance(keep, list) else [keep]
    described = [*subjects, *(kept if keep is not None else ())]
    if not subjects:
        raise ValueError("subject must name at least one column.")
    given, rows = _selected(pandas, data, [*described, within, value])
    values, library = _values(pandas, given.pop(value))
    columns = {name: dataclasses.replace(column_of(column), rows=rows) for name, column in given.items()}
    keys = {name: levels_of(column, str(name)) for name, column in columns.items()}
    visits = keys.pop(within)
    is_text = values.dtype.kind in "OU"
    if is_text:
        nameless = np.all([keys[name].codes == NO_LABEL for name in subjects], axis=0)
        _check_text(values.tolist(), nameless | (visits.codes == NO_LABEL), value, rows, library)
    has_value = np.array([tidy(entry) is not None for entry in values] if is_text else values.notna(), bool)
    who, visits, keys = places_of(Long(keys, within, visits, has_value, rows), subjects, averages)
    placed = visits.codes != NO_LABEL
    _warn_of_order(visits.names, columns[within], within)

    levels = [_index(pandas, name, keys[name], given[name], columns[name]) for name in described]
    cells = pandas.MultiIndex.from_arrays([who[placed], visits.codes[placed]])
    values = values[placed].set_axis(cells)
    if averages:
        values = pandas.Series(as_numbers(str(value), values).values, cells).groupby(level=[0, 1]).mean()
    wide = values.unstack().reindex(range(len(levels[0])), columns=range(len(visits.names)))
    wide.index = levels[0] if len(levels) == 1 else pandas.MultiIndex.from_arrays(levels)
    wide.columns = pandas.Index(visits.names, name=within, tupleize_cols=False)
    if len(visits.names) == 1:
        wide.attrs[ONLY_CONDITION] = str(wide.columns[0])
    return wide


def _selected(pandas: Any, data: Any, wanted: list[Any]) -> tuple[dict[Any, Any], Any]:
    """The columns by name, and the labels of the rows."""
    if not all(isinstance(name, Hashable) for name in wanted) or len(set(wanted)) < len(wanted):
        raise ValueError("value, within, subject and keep must name different columns, and the first two one each.")
    if isinstance(data, Mapping) and all(isinstance(data.get(name), pandas.Series) for name in wanted):
        data = pandas.DataFrame({name: data[name] for name in wanted})  # That matches their indexes.
    data = opened(data.to_frame() if isinstance(data, pandas.Series) else data)
    table = table_of(data)
    if table is None:
        raise TypeError(f"data must be a table with named columns, not {type(data).__name__}.")
    in_index = set(data.index.names).difference([None, *table.names]) if isinstance(data, pandas.DataFrame) else ()
    columns = {name: data.index.get_level_values(name) if name in in_index else table.column(name) for name in wanted}
    lengths = {name: len(column) if hasattr(column, "__len__") else 1 for name, column in columns.items()}
    if len(set(lengths.values())) > 1:
        raise ValueError(f"data must have columns of one length, but their lengths are {lengths}.")
    return columns, table.rows


def _values(pandas: Any, given: Any) -> tuple[Any, str]:
    """A Series of whatever they are, since text or dates may be meant for converting later; and their library."""
    own = isinstance(given, (pandas.Series, pandas.Index, list, tuple))
    column = Column(np.empty(0)) if own else column_of(given)
    values = pandas.Series(given if own else column.values).reset_index(drop=True)
    if values.dtype.kind in "iu" and (values.abs() > 2**53).any():
        values = values.convert_dtypes()  # Beside a NaN, plain integers would be rounded to doubles unseen.
    return values if column.nulls is None else values.mask(column.nulls), column.library


def _check_text(entries: list[Any], unplaced: Array, name: Any, rows: Any, library: str) -> None:
    """A word among numbers. If its row has no place, as a row of units has none, no test could name it later."""
    fault = cell_at_fault(entries)
    if fault is not None and any(isinstance(entry, str) and entry.strip()[:1].isdigit() for entry in entries):
        where = f"{name} in {rows_named(np.arange(len(entries)) == fault, rows)}" + "," * (rows is None)
        refused = refusal(where, entries[fault], library, entries)
        if unplaced[fault]:
            raise refused
        warn(f"No test will take these values: {refused}", TableWarning)


def _warn_of_order(names: list[Any], column: Column, within: Any) -> None:
    """The order of two conditions gives the sign of the result. Of more, `repeated_test` has a note."""
    if len(names) != 2 or column.order is not None:
        return
    listed = [name for name in as_declared(column.unordered or []) if name in names]
    if doubt := doubt_of_order(names):
        warn(doubt, TableWarning)
    elif listed == names[::-1]:
        warn(
            f"{within} lists {listed[0]!r} before {listed[1]!r}, but its dictionary is not marked as ordered, so they "
            "are sorted. That decides the sign of the difference. Mark it as ordered, or cast it to text.",
            TableWarning)


def _index(pandas: Any, name: Any, levels: Levels, given: Any, column: Column) -> Any:
    """Categories stay categories, so that their order reaches `change_test`."""
    # Beside a NaN, whole numbers would become floats, and long ids would be rounded.
    categories = pandas.Index(levels.names, object if NO_LABEL in levels.codes else None, tupleize_cols=False)
    ordered = bool(getattr(getattr(given, "dtype", None), "ordered", False))
    labels = pandas.Categorical.from_codes(levels.codes, categories, ordered)
    return pandas.Index(labels, categories.dtype if column.order is None else None, name=name)
