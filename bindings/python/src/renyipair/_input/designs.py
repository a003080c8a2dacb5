"""The design of a study: the group of each subject, or the condition of each column."""

from __future__ import annotations

import reprlib
from typing import Any, NamedTuple

import numpy as np

from .._errors import DegenerateDataError, PairingWarning, TableWarning, warn
from .._native import Array, abi
from . import arguments
from .columns import column_of
from .containers import is_a
from .groups import is_grouped
from .labels import axes_of
from .layout import Labels, Layout
from .levels import NO_LABEL, Levels, doubt_of_order, left_out, levels_of, tidy
from .matching import NO_PARTNER, partners, same_labels
from .numbers import Numbers
from .pairs import Pairs
from .reading import logs_of, read_columns
from .strays import warn_of_strays
from .tables import Table, lone_column, opened, separator_hint, table_of, without


class Design(NamedTuple):
    """The groups or conditions that are compared, the place of one that the rest are set against, and any notes."""

    names: list[Any]
    baseline: int | None
    notes: tuple[str, ...]


def take_labels(x: Any, y: Any, given: Any, name: str = "group") -> tuple[Any, Any]:
    """x and each row's label. Those may be named in x: as a level of its index, or a column that is then left out."""
    if given is None:
        raise TypeError(f"{name} is missing. Pass each subject's {name} third, or as {name}=... if there is no y.")
    if is_grouped(x):
        raise TypeError(f"x is grouped. Pass it whole, and its groups as {name}=...")
    x = opened(x)
    if not isinstance(given, str):
        return x, lone_column(opened(given))
    column, table = named_in(x, y, given, name), table_of(x)
    return without(x, [given]) if y is None and table is not None else x, column


def named_in(x: Any, y: Any, name: str, kind: str) -> Any:
    table = table_of(x)
    if y is None and table is not None and name in table.names:
        return table.column(name)
    if is_a(x, "pandas", "Series", "DataFrame") and name in x.index.names:
        return x.index.get_level_values(name).to_series(x.index)
    hint = "" if table is None or y is not None else separator_hint(len(table.names))
    raise ValueError(f"x has no column or index level called {name!r}. Pass the {kind} of each row instead.{hint}")


def read_labels(given: Any, name: str, x: Any, pairs: Pairs, align: bool) -> Levels:
    """The label of each pair."""
    places = places_in(given, name, x, pairs, align)
    levels = levels_of(column_of(given), name)
    return Levels(np.append(levels.codes, NO_LABEL)[places], levels.names).among(places != NO_PARTNER)


def read_groups(
    group: Any, x: Any, pairs: Pairs, align: bool, reference: Any, argument: str = "reference",
) -> tuple[Array, Design]:
    """The number of each pair's group, and the design. With several samples, a subject's value in any one counts."""
    levels = read_labels(group, "group", x, pairs, align)
    if not 2 <= (count := len(levels.names)) <= abi.MOST_COMPARED:
        alone = "leave group out" if pairs.n_samples > 1 else "use means_test"
        mend = f"For one group, {alone}." if count < 2 else "Check that it holds groups, not measurements."
        mend = mend if count else "It is all missing: check how it was read."
        raise ValueError(
            f"There must be from 2 to {abi.MOST_COMPARED:,} groups, but group has {count:,}: "
            f"{reprlib.repr(levels.names)}. {mend}")
    complete = ~(np.isnan(pairs.x) | np.isnan(pairs.y)).all(axis=0)
    filled = np.isin(np.arange(count), levels.codes[complete])
    design = _design("group", levels.names, filled, 2, reference, argument)
    return levels.among(filled[levels.codes]).codes.astype(np.int64), design


def places_in(given: Any, name: str, x: Any, pairs: Pairs, align: bool) -> Array:
    """Where each pair's entry is, in something with one for each subject; or NO_PARTNER."""
    if isinstance(given, (bytes, set, frozenset, dict, Table)) or not hasattr(given, "__len__"):
        raise TypeError(f"{name} must have an entry for each subject, in order, not be of type {type(given).__name__}.")
    if getattr(given, "ndim", 1) != 1:
        raise ValueError(f"{name} must have one entry for each subject, but its shape is {given.shape}.")
    ours, theirs = pairs.layout.labels.rows, axes_of(given)[0].index if axes_of(given) else None
    if ours is not None and theirs is not None and same_labels(ours, theirs):
        return np.arange(len(given))
    if align and ours is not None and theirs is not None:
        places = partners(ours, theirs, ("x", name))
        if (places == NO_PARTNER).all():
            raise ValueError(f"x and {name} share no label. Spell the labels alike, with the same type.")
        return places
    # Aligning keeps the order of x, and puts what only y has after it.
    own = axes_of(x)[0].index if align and axes_of(x) and pairs.n_samples == 1 else None
    expected = pairs.n_rows if own is None else len(own)
    if len(given) != expected:
        mend = "If all have labels, pass align=True." if theirs is not None else "Give one for each subject."
        raise ValueError(f"x has {expected:,} subjects, but {name} has {len(given):,} entries. {mend}")
    if ours is not None and theirs is not None:
        warn(
            f"x and {name} have different indexes, but go by position. Pass align=True to match them by label, "
            "or a plain array to keep the positions.", PairingWarning)
    return np.append(np.arange(expected), np.full(pairs.n_rows - expected, NO_PARTNER))


def read_conditions(
    data: Any, axis: Any, kind: str, least: int, log: Any = False, baseline: Any = None, nan_policy: str = "omit",
) -> tuple[Pairs, Design]:
    """A copy with each condition or occasion as a sample of x, and the design."""
    rule = f"Every column must be {'an' if kind == 'occasion' else 'a'} {kind}:"
    try:
        columns, resolution, names, rows = read_columns(data, axis, min(least, 2))
    except TypeError as refusal:
        mend = f" {rule} for a long table, call widen first." * (not is_grouped(data))
        raise TypeError(f"{refusal}{mend}") from None
    if not least <= len(names) <= abi.MOST_COMPARED:
        mend = "For two, use means_test." if len(names) < 3 else "If the subjects are in the columns, pass axis=1."
        raise ValueError(
            f"There must be from {least} to {abi.MOST_COMPARED:,} {kind}s, but data has {len(names):,}. {mend}")
    warn_of_strays(names, columns, f"{rule} leave out any that is not.")
    layout = Layout(labels=Labels(rows=rows))
    layout.log = arguments.flag("log", log)
    if layout.log:
        along = int(axis) % 2  # The caller's own layout, so that a refusal gives the right position.
        columns = np.moveaxis(logs_of("data", Numbers(np.moveaxis(columns, 1, along))).values, along, 1)
    filled = ~np.isnan(columns).all(axis=1) | (nan_policy == "raise")
    design, columns = _design(kind, names, filled, least, baseline, "baseline"), np.ascontiguousarray(columns[filled])
    if doubt := doubt_of_order(design.names):
        design = design._replace(notes=(*design.notes, doubt))
    return Pairs(columns, columns, layout, resolution=(resolution, resolution)), design


def place_of(label: Any, names: list[Any], argument: str) -> int | None:
    """The label may be spelt as in the data, before it was tidied."""
    if label is None:
        return None
    wanted = tidy(label) if isinstance(label, str) and label not in names else label
    if np.ndim(wanted) > isinstance(wanted, tuple) or names.count(wanted) != 1:
        raise ValueError(f"{argument} must name just one of {names[:20]}, not {label!r}.")
    return names.index(wanted)


def _design(kind: str, names: list[Any], filled: Array, least: int, baseline: Any, argument: str) -> Design:
    """Goes on without those that have no values, if the question can still be asked."""
    place = place_of(baseline, names, argument)
    kept, empty = ([name for name, has in zip(names, filled) if has == wanted] for wanted in (True, False))
    if not empty:
        return Design(names, place, ())
    note = left_out(kind, empty, "no complete pair" if kind == "group" else "no values")
    if len(kept) < least:
        mend = " Use means_test on what is left." * (len(kept) == (1 if kind == "group" else 2))
        raise DegenerateDataError(f"{note} That leaves {len(kept)}, too few to compare.{mend}", "too_few")
    if place is not None and not filled[place]:
        raise DegenerateDataError(f"{note} So {names[place]!r} cannot be the {argument}. Choose another.", "too_few")
    warn(note, TableWarning)
    return Design(kept, place_of(baseline, kept, argument), (note,))
