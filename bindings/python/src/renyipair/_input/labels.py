"""Pairs go by position. Labels that say otherwise get a warning, or decide the pairs if ``align`` asks for that."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .._errors import PairingWarning, warn
from .._native import Array, limits, within_limit
from .columns import objects
from .containers import has_named_dimensions, is_a
from .matching import NO_PARTNER, joined, partners, same_labels
from .numbers import Numbers
from .tables import Table


class Axis(NamedTuple):
    """What a container calls one of its axes, and the places along it. Either may be None."""

    name: Any = None
    index: Any = None


class Labelled(NamedTuple):
    """Numbers, with an entry in ``axes`` for each axis of the pair of arrays that they belong to."""

    numbers: Numbers
    axes: list[Axis]


def axes_of(data: Any) -> list[Axis]:
    """Empty if the container has no labels."""
    if has_named_dimensions(data):
        return [Axis(name, data.indexes.get(name)) for name in data.dims]
    if isinstance(data, Table):  # Its rows can be matched with another's, as two default indexes of pandas are.
        return [Axis("rows", data.rows), Axis(None, objects(data.names))]
    return [Axis(None, index) for index in data.axes] if is_a(data, "pandas", "Series", "DataFrame") else []


def variable_names(x: Any, y: Any) -> tuple[str, str]:
    x_name, y_name = _name_of(x), _name_of(y)
    return ("x", "y") if x_name is None or y_name is None or str(x_name) == str(y_name) else (str(x_name), str(y_name))


def _name_of(data: Any) -> Any:
    if isinstance(data, Table):
        return data.names[0] if len(data.names) == 1 else None
    if is_a(data, "polars", "Series"):
        return data.name or None
    return data.name if len(axes_of(data)) == 1 else None


def labelled(data: Any, numbers: Numbers, ndim: int, along: int | None) -> Labelled:
    """One dimension is always the pairs, and other axes are matched from the last, as in broadcasting."""
    own = axes_of(data) or [Axis()] * numbers.values.ndim
    before = along if len(own) == 1 and along is not None else ndim - len(own)
    return Labelled(numbers, [Axis()] * before + own + [Axis()] * (ndim - before - len(own)))


def warn_of_labels(x: Labelled, y: Labelled, along: int | None) -> None:
    mend = "Pass align=True to pair by label, or plain arrays to keep the positions."
    if _misplaced_dimension(x, y):
        warn(f"{_dimensions(x, y)}, but pairs go by position, not by name. {mend}", PairingWarning)
        return
    for axis, ours, theirs in _shared_axes(x, y, along):
        if len(ours) == len(theirs) and not same_labels(ours, theirs):
            kind = "names for their samples" if along not in (axis, None) else "indexes"
            order = " (the same labels in a different order)" * (set(ours) == set(theirs))
            warn(f"x and y have different {kind}{order}, but pairs go by position. {mend}", PairingWarning)
            return


def aligned(x: Labelled, y: Labelled, along: int | None) -> tuple[Labelled, Labelled]:
    """An outer join in the order of x, so that what has no partner is an incomplete pair, and counted as one."""
    if _misplaced_dimension(x, y):
        y = _transposed(y, x)
    shared = _shared_axes(x, y, along)
    named = [axis for axis, name in enumerate(_names(x)) if name is not None and name in _names(y)]
    known = named + [axis for axis, _, _ in shared]
    if not known or along not in (None, *known):
        raise ValueError(
            "align=True pairs by label, but x and y do not both label their pairs. Pass pandas objects, or xarray "
            "arrays with coordinates.")
    for axis, ours, theirs in shared:
        places = partners(ours, theirs, ("x", "y"))
        if (places == NO_PARTNER).all():
            raise ValueError(
                f"x and y share no label along axis {axis}: x begins with {ours[:1].tolist()[0]!r} and y with "
                f"{theirs[:1].tolist()[0]!r}. Spell the labels alike, with the same type.")
        if not np.array_equal(places, np.arange(len(theirs))):
            alone = np.setdiff1d(np.arange(len(theirs)), places)
            index = joined(ours, theirs, alone)
            x = _reindexed(x, axis, index, np.append(np.arange(len(ours)), np.full(len(alone), NO_PARTNER)))
            y = _reindexed(y, axis, index, np.append(places, alone))
    return x, y


def _shared_axes(x: Labelled, y: Labelled, along: int | None) -> list[tuple[int, Any, Any]]:
    """Those that both label. A single sample is set against any other, whatever it is called."""
    return [
        (axis, ours.index, theirs.index) for axis, (ours, theirs) in enumerate(zip(x.axes, y.axes))
        if ours.index is not None and theirs.index is not None
        and (along in (axis, None) or min(len(ours.index), len(theirs.index)) > 1)]


def _names(side: Labelled) -> list[Any]:
    return [axis.name for axis in side.axes]


def _dimensions(x: Labelled, y: Labelled) -> str:
    return f"The dimensions of x fall in the order {tuple(_names(x))} and those of y in {tuple(_names(y))}"


def _misplaced_dimension(x: Labelled, y: Labelled) -> bool:
    return any(name is not None and name in _names(y) and name != other for name, other in zip(_names(x), _names(y)))


def _transposed(side: Labelled, model: Labelled) -> Labelled:
    names = _names(side)
    spare = iter(i for i, name in enumerate(names) if name is None or name not in _names(model))
    if side.numbers.values.ndim < len(names) or model.numbers.values.ndim < len(names):
        raise ValueError(f"{_dimensions(model, side)}. Set axis to the dimension of the pairs, or transpose one.")
    order = [names.index(name) if name is not None and name in names else next(spare) for name in _names(model)]
    return Labelled(side.numbers.rearranged(lambda a: a.transpose(order)), [side.axes[i] for i in order])


def _reindexed(side: Labelled, axis: int, index: Any, places: Array) -> Labelled:
    ndim = side.numbers.values.ndim
    own_axis = 0 if ndim == 1 else axis - len(side.axes) + ndim
    count = side.numbers.values.size // len(side.axes[axis].index) * len(index)
    within_limit("values after aligning", count, limits.cells)

    def take(values: Array) -> Array:
        taken: Array = values.take(places, own_axis)
        np.moveaxis(taken, own_axis, 0)[places == NO_PARTNER] = np.nan
        return taken

    axes = [each._replace(index=index) if i == axis else each for i, each in enumerate(side.axes)]
    return Labelled(side.numbers.rearranged(take), axes)
