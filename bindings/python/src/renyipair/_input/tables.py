"""A table of any library, as named columns. It is never converted whole: its columns would all get one type."""

from __future__ import annotations

import dataclasses
import reprlib
import textwrap
from typing import Any, Callable, Mapping

import numpy as np

from .columns import duckdb_columns
from .containers import computed, is_a


@dataclasses.dataclass(frozen=True)
class Table:
    names: list[Any]
    # The column at a place, as its library holds it.
    at: Callable[[int], Any]
    # The labels of the rows.
    rows: Any = None

    def column(self, name: Any) -> Any:
        names = self.names if name in self.names else [n.strip() if isinstance(n, str) else n for n in self.names]
        if names.count(name) != 1:
            shown, hint = textwrap.shorten(str(self.names), 300), separator_hint(len(names))
            raise ValueError(f"data must have one column called {reprlib.repr(name)}, but it has {shown}.{hint}")
        return self.at(names.index(name))

    def selected(self, places: list[int]) -> Table:
        return Table([self.names[place] for place in places], lambda place: self.at(places[place]), self.rows)


def separator_hint(n_columns: int) -> str:
    return " Check the separator that the file was read with." * (n_columns == 1)


def opened(data: Any) -> Any:
    """Runs what is lazy, once. Any table but a pandas frame, which has more to tell, becomes a `Table`."""
    if _is_plain(data) or is_a(data, "pandas", "DataFrame"):
        return data
    data = computed(data)
    if is_a(data, "polars", "LazyFrame"):
        data = data.collect()
    elif is_a(data, "pyarrow", "RecordBatchReader"):
        data = data.read_all()
    elif is_a(data, "pyarrow.dataset", "Dataset", "Scanner"):
        data = data.to_table()
    return data if is_a(data, "pandas", "DataFrame") else table_of(data) or data


def table_of(data: Any) -> Table | None:
    """None if this is no table."""
    if _is_plain(data):
        return None
    if isinstance(data, Table):
        return data
    if is_a(data, "pandas", "DataFrame"):
        if data.columns.is_unique:  # By name is quicker.
            return _by_name(data, data.columns.tolist(), data.index)
        return Table(data.columns.tolist(), lambda place: data.iloc[:, place], data.index)
    if is_a(data, "duckdb", "DuckDBPyRelation"):
        return Table(data.columns, duckdb_columns(data).__getitem__)
    if is_a(data, "pyarrow", "Table", "RecordBatch"):
        return Table(data.schema.names, data.column)
    if is_a(data, "pyarrow", "Array", "ChunkedArray"):
        is_struct = is_a(data.type, "pyarrow", "StructType")
        return Table([field.name for field in data.type], data.flatten().__getitem__) if is_struct else None
    if is_a(data, "polars", "Series"):
        return table_of(data.struct.unnest()) if is_a(data.dtype, "polars", "Struct") else None
    names = _names_of(data)
    first: Any = data[names[0]] if names and isinstance(data, Mapping) else None
    rows = first.index if is_a(first, "pandas", "Series") else None
    return None if names is None else _by_name(data, names, rows)


def _by_name(data: Any, names: list[Any], rows: Any) -> Table:
    return Table(names, lambda place: data[names[place]], rows)


def _is_plain(data: Any) -> bool:
    """The commonest input is spared the search for a table."""
    if type(data) is np.ndarray:
        return data.dtype.names is None
    return data is None or type(data) is list or is_a(data, "pandas", "Series")


def _names_of(data: Any) -> list[Any] | None:
    """Of anything that gives a column for its name."""
    if isinstance(data, Mapping):
        return None if all(map(np.isscalar, data.values())) else list(data)
    for attribute in ("column_names", "colnames", "columns"):
        if hasattr(type(data), attribute):
            return list(getattr(data, attribute))
    return list(data.dtype.names) if isinstance(data, np.ndarray) and data.dtype.names else None


def lone_column(data: Any) -> Any:
    """A table of one column stands for that column."""
    table = table_of(data)
    return table.at(0) if table is not None and len(table.names) == 1 else data


def without(data: Any, names: list[Any]) -> Any:
    """An opened table, less any columns of those names."""
    if isinstance(data, Table):
        return data.selected([place for place, name in enumerate(data.names) if name not in names])
    return data.loc[:, ~data.columns.isin(names)]
