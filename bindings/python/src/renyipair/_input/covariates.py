"""What a comparison of groups is adjusted for: numbers and categories, with an entry for each subject."""

from __future__ import annotations

import re
from operator import length_hint
from typing import Any, NamedTuple, Sequence

import numpy as np

from .._native import Array, abi
from .columns import column_of
from .designs import named_in, places_in
from .levels import NO_LABEL, Levels, levels_of, tidy
from .numbers import as_numbers
from .pairs import Pairs
from .refusals import NumbersAsText
from .tables import opened, table_of, without

_NUMBER = re.compile(r"[-+<>]? *[.,]?[0-9][0-9.,eE+-]*")
# Text with more different numbers than this is a measurement that was misread, and no category.
_MOST_NUMERIC_LABELS = 10


class Covariates(NamedTuple):
    """``values`` has a row for each. It holds places among the ``categories``, if the covariate has any."""

    names: list[Any]
    values: Array
    categories: list[list[Any]]

    def terms(self) -> list[str]:
        return [
            term for name, labels in zip(self.names, self.categories)
            for term in ([f"{name}: {label} - {labels[0]}" for label in labels[1:]] if labels else [str(name)])]

    def among(self, used: Array) -> Covariates:
        """Without the categories that only other subjects have."""
        values, categories = self.values.copy(), list(self.categories)
        for i in np.flatnonzero(list(map(len, categories))):
            kept = Levels(np.nan_to_num(values[i], nan=NO_LABEL).astype(np.int64), categories[i]).among(used)
            values[i], categories[i] = np.where(used, kept.codes, np.nan), kept.names
        return Covariates(self.names, values, categories)


def take_covariates(x: Any, y: Any, covariates: Any) -> tuple[Any, list[tuple[Any, Any]]]:
    """x, and each covariate with its name. Columns of x that are named are left out of it, unless it is just a pair."""
    if covariates is None:
        return x, []
    names = [covariates] if isinstance(covariates, str) else covariates
    if not isinstance(names, (list, tuple)) or not all(isinstance(name, str) for name in names):
        return x, _columns(opened(covariates))
    table = table_of(x) if y is None else None
    # No study can carry as many covariates as it has subjects, so such a list holds their labels.
    if 1 < len(names) == length_hint(table.at(0) if table is not None and table.names else x):
        return x, _columns(names)
    columns = [(name, y if getattr(y, "name", None) == name else named_in(x, y, name, "covariate")) for name in names]
    if table is not None and len(table.names) > 2:
        x = without(x, list(names))
        table = table_of(x)
        x = table.at(0) if table is not None and len(table.names) == 1 else x
    return x, columns


def _columns(given: Any) -> list[tuple[Any, Any]]:
    table = table_of(given)
    if table is not None:
        return [(name, table.at(place)) for place, name in enumerate(table.names)]
    if not hasattr(given, "__len__") or getattr(given, "ndim", 1) not in (1, 2):
        raise TypeError("covariates must be a vector, a matrix with a column for each, a table, or names of columns.")
    if isinstance(given, (list, tuple)) and all(hasattr(each, "ndim") and each.ndim == 1 for each in given):
        columns = list(given)
    elif getattr(given, "ndim", 1) == 2 or (isinstance(given, (list, tuple)) and isinstance(given[0], (list, tuple))):
        columns = list((given if isinstance(given, np.ndarray) else np.array(given, object)).T)
    else:
        columns = [given]
    usual = [f"covariate {place}" for place in range(len(columns))] if len(columns) > 1 else ["covariate"]
    return [(getattr(column, "name", None) or name, column) for name, column in zip(usual, columns)]


def read_covariates(given: Sequence[tuple[Any, Any]], x: Any, pairs: Pairs, groups: Array, align: bool) -> Covariates:
    if len(given) > abi.MOST_TERMS:
        raise ValueError(f"There are {len(given):,} covariates, past the limit of {abi.MOST_TERMS}. Each is a column.")
    values, categories = np.empty((len(given), pairs.n_rows)), []
    for row, (name, column) in zip(values, given):
        numbers, names = _read(f"the covariate {name!r}", column)
        row[:] = np.append(numbers, np.nan)[places_in(column, f"the covariate {name!r}", x, pairs, align)]
        categories.append(names)
    used = (groups != NO_LABEL) & ~np.isnan([pairs.x[0], pairs.y[0], *values]).any(axis=0)
    for (name, _), row in zip(given, values):
        if np.isnan(row).all():
            raise ValueError(f"The covariate {name!r} is all missing. Check how it was read.")
    covariates = Covariates([name for name, _ in given], values, categories).among(used)
    for name, names in zip(covariates.names, covariates.categories):
        if len(names) > abi.MOST_TERMS:
            raise ValueError(
                f"The covariate {name!r} has {len(names):,} categories, past the limit of {abi.MOST_TERMS}. Check that "
                "it is no id or misread number. For so many sites, use a mixed model.")
    return covariates


def _read(name: str, given: Any) -> tuple[Array, list[Any]]:
    column = column_of(given)
    entries = column.entries() if column.values.dtype.kind in "bUSO" and not column.categorical else []
    has_labels = any(issubclass(kind, (str, bytes, bool, np.bool_)) for kind in set(map(type, entries)))
    texts = {entry.decode(errors="replace") if isinstance(entry, bytes) else str(entry) for entry in entries}
    count = sum(bool(_NUMBER.fullmatch(label or "")) for label in set(map(tidy, texts)))
    if column.categorical or (has_labels and count <= _MOST_NUMERIC_LABELS):
        codes, names = levels_of(column, name)
        return np.where(codes == NO_LABEL, np.nan, codes), names
    try:
        return as_numbers(name, given).values, []
    except NumbersAsText:
        raise TypeError(
            f"{name} is text with {count:,} different numbers, and more than {_MOST_NUMERIC_LABELS} are taken for a "
            "misread measurement. If it is one, convert it to numbers. If they are codes, as of sites, make it "
            "categorical, as with pandas.Categorical(codes).") from None
