"""The design of a study: the group of each subject, or the condition of each column."""

from __future__ import annotations

import reprlib
from typing import Any, Sequence

import numpy as np

from .._errors import PairingWarning, warn
from .._native import Array, abi
from . import arguments
from .containers import column_names, computed, pandas_type
from .labels import axes_of
from .layout import Labels, Layout
from .numbers import Numbers
from .pairs import Pairs
from .reading import logs_of, read_columns
from .tables import Groups, with_groups

NO_GROUP = -1


def take_group(x: Any, y: Any, group: Any) -> tuple[Any, Any]:
    """x and the groups, which may be named in x: as a level of its index, or as a column that is then left out."""
    if group is None:
        raise TypeError("group is missing. Pass each subject's group third, or as group=... if there is no y.")
    x = computed(x)
    if isinstance(with_groups(x), Groups):
        raise TypeError("x is grouped. Pass it whole, and its groups as group=...")
    if not isinstance(group, str):
        return x, computed(group)
    columns = column_names(x) or []
    if y is None and group in columns:
        rest = {name: x[name] for name in columns if name != group}
        return next(iter(rest.values())) if len(rest) == 1 else rest, x[group]
    if isinstance(x, pandas_type("Series", "DataFrame")) and group in x.index.names:
        return x, x.index.get_level_values(group)
    raise ValueError(f"x has no column or index level called {group!r}. Pass the group of each subject instead.")


def read_groups(group: Any, x: Any, pairs: Pairs, align: bool) -> tuple[Array, list[Any]]:
    """The number of each pair's group, and the groups' names."""
    codes, names = _numbered(group)
    ours, theirs = pairs.layout.labels.rows, axes_of(group)[0].index if axes_of(group) else None
    if align and ours is not None and theirs is not None:
        codes = codes if ours.equals(theirs) else _by_label(codes, ours, theirs)
    else:
        # Aligning keeps the order of x, and puts what only y has after it.
        expected = len(axes_of(x)[0].index) if align and axes_of(x) and ours is not None else pairs.n_rows
        if len(codes) != expected:
            mend = "If all have labels, pass align=True." if theirs is not None else "Give each subject a group."
            raise ValueError(f"x has {expected:,} subjects, but group has {len(codes):,} entries. {mend}")
        if ours is not None and theirs is not None and not ours.equals(theirs):
            warn(
                "x and group have different indexes, but groups go by position. Pass align=True to match them by "
                "label, or a plain array to keep the positions.", PairingWarning)
        codes = np.append(codes, np.full(pairs.n_rows - expected, NO_GROUP))
    used = np.unique(codes[codes != NO_GROUP])
    names = [names[code] for code in used]
    if not 2 <= len(names) <= abi.MOST_COMPARED:
        mend = "For one group, use means_test." if len(names) < 2 else "Check that it holds groups, not measurements."
        raise ValueError(
            f"There must be from 2 to {abi.MOST_COMPARED:,} groups, but group has {len(names):,}: "
            f"{reprlib.repr(names)}. {mend}")
    return np.where(codes == NO_GROUP, NO_GROUP, np.searchsorted(used, codes)).astype(np.int64), names


def read_conditions(data: Any, axis: Any, log: Any) -> tuple[Pairs, list[Any]]:
    """A copy with each condition as a sample of x, and the conditions' names."""
    if isinstance(with_groups(data), Groups):
        raise TypeError("data is grouped, and repeated_test would pool the groups. Call it on each of them.")
    try:
        columns, resolution, names, rows = read_columns(data, axis)
    except TypeError as refusal:
        raise TypeError(f"{refusal} Every column must be a condition: for a long table, call widen first.") from None
    if not 3 <= len(names) <= abi.MOST_COMPARED:
        mend = "For two, use means_test." if len(names) < 3 else "If the subjects are in the columns, pass axis=1."
        raise ValueError(
            f"There must be from 3 to {abi.MOST_COMPARED:,} conditions, but data has {len(names):,}. {mend}")
    layout = Layout(labels=Labels(rows=rows))
    layout.log = arguments.flag("log", log)
    if layout.log:
        along = int(axis) % 2  # The caller's own layout, so that a refusal gives the right position.
        columns = np.moveaxis(logs_of("data", Numbers(np.moveaxis(columns, 1, along))).values, along, 1)
    columns = np.array(columns, order="C")
    return Pairs(columns, columns, layout, resolution=(resolution, resolution)), names


def _numbered(group: Any) -> tuple[Array, list[Any]]:
    if isinstance(group, (bytes, set, frozenset, dict)) or not hasattr(group, "__len__"):
        raise TypeError(f"group must have an entry for each subject, in order, not be {reprlib.repr(group)}.")
    if getattr(group, "ndim", 1) != 1:
        raise ValueError(f"group must have one entry for each subject, but its shape is {group.shape}.")
    entries = _entries(group)
    try:
        names = [name for name in dict.fromkeys(entries) if not _is_missing(name)]
    except TypeError:
        raise TypeError("group must hold labels, such as strings or numbers, but it holds lists or arrays.") from None
    categories = getattr(getattr(group, "dtype", None), "categories", None)
    try:
        names = sorted(names) if categories is None else categories.tolist()
    except TypeError:
        raise TypeError(f"group mixes labels of different types: {reprlib.repr(names)}. Spell them alike.") from None
    places = {name: place for place, name in enumerate(names)}
    return np.array([places.get(entry, NO_GROUP) for entry in entries], np.int64), names


def _entries(group: Any) -> Sequence[Any]:
    if isinstance(group, Sequence):
        return group
    plain = group if hasattr(type(group), "tolist") else np.asarray(group)
    # NumPy would turn its finest times into integers.
    return list(plain if type(plain) is np.ndarray and plain.dtype.kind in "mM" else plain.tolist())


def _is_missing(label: Any) -> bool:
    """None, or what is not equal to itself: NaN, NaT and pandas.NA."""
    same = label == label
    return label is None or not isinstance(same, (bool, np.bool_)) or not same


def _by_label(codes: Array, ours: Any, theirs: Any) -> Array:
    if theirs.has_duplicates:
        raise ValueError(
            f"group repeats the label {theirs[theirs.duplicated()].tolist()[0]!r}, so align=True cannot tell whose "
            "it is. Give each subject one entry.")
    places = theirs.get_indexer(ours)
    if (places < 0).all():
        raise ValueError("x and group share no label. Spell the labels alike, with the same type.")
    return np.where(places < 0, NO_GROUP, codes[places])
