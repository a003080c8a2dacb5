"""The way in for all data: whatever the caller holds becomes checked samples of pairs."""

import dataclasses
import math
from typing import Any, Literal

import numpy as np

from .._errors import DegenerateDataError
from .._native import Array, Status, check, doubles, lib, limits, message, within_limit
from . import arguments
from .containers import as_builtin
from .groups import is_grouped
from .labels import aligned, axes_of, labelled, warn_of_labels
from .layout import Labels, Layout
from .numbers import Numbers, as_numbers, at, each_as_numbers, first_true
from .pairs import Pairs
from .rounding import check_rounding, swamped, too_many_digits
from .shapes import arrange
from .sides import Sides, two_sides, warn_of_two_columns
from .strays import warn_of_strays
from .tables import opened, separator_hint, table_of
from .units import unit_words, warn_of_stated_units

# Up to this many numbers are copied, so that weights computed later are right whatever the caller does meanwhile.
COPIED_NUMBERS = 2**17

# "same": y is converted to the unit of x, or refused. "shared": it is converted if it can be. "own": it is left alone.
Units = Literal["same", "shared", "own"]


def read_pairs(
    x: Any, y: Any, axis: Any, *, align: Any = False, log: Any = False, keepdims: Any = False,
    units: Units = "shared", differences: bool = False,
) -> Pairs:
    """Without y, x is a table of two columns; or, if ``differences`` allows it, it holds x - y and y is zero."""
    align, log = arguments.flag("align", align) and y is not None, arguments.flag("log", log)
    sides = two_sides(x, y, axis, differences)
    lone = sides.y is None
    xs, ys, labels = _read_sides(sides, axis, align, units)
    if sides.from_table:
        mend = "Select the two measurements; or if these are they, pass them as x and y."
        warn_of_strays(labels.names, [side.reshape(-1) for side in arrange(xs.values, ys.values, axis)[:2]], mend)
    if lone and axis is arguments.UNSAID_AXIS and not labels.keys:
        warn_of_two_columns(xs.values.shape)
    if log:
        xs, ys = logs_of(sides.called[0], xs), ys if lone else logs_of(sides.called[1], ys)
    a, b, shape, place = arrange(xs.values, ys.values, axis)
    if xs.rounding is not None or ys.rounding is not None:
        check_rounding(xs, ys, axis)
    if labels.samples is not None and shape != (len(labels.samples),):
        labels = labels._replace(samples=None)
    layout = Layout(shape, place, labels)
    layout.log, layout.lone, layout.padding = log, lone, sides.padding
    if arguments.flag("keepdims", keepdims):
        layout.kept = (1,) * xs.values.ndim if axis is None else (*shape[:place], 1, *shape[place:])
    borrowed = a.size + b.size > COPIED_NUMBERS
    if not borrowed:
        a, b = a.copy(), b.copy()
    return Pairs(a, b, layout, borrowed, None, None, (xs.resolution, ys.resolution))


def read_sample(x: Any, y: Any, caller: str, **options: Any) -> Pairs:
    """As `read_pairs`, for a function that takes no batch."""
    pairs = read_pairs(x, y, 0, **options)
    if pairs.n_samples != 1:
        raise ValueError(f"{caller} takes one sample, but x and y hold {pairs.n_samples:,}. Pass one column of each.")
    pairs.layout = dataclasses.replace(pairs.layout, shape=(), labels=pairs.layout.labels._replace(samples=None))
    return pairs


def read_columns(data: Any, axis: Any, least: int = 2) -> tuple[Array, float, list[Any], Any]:
    """A matrix with a row for each variable, its resolution, the variables' names, and the observations' labels."""
    axis = arguments.whole("axis", axis, -2, 1) % 2
    if is_grouped(data):
        raise TypeError("data is grouped, and this call would pool the groups. Call it on each of them.")
    data = opened(data)
    if least > 1 and (table := table_of(data)) is not None and len(table.names) == 1:
        raise ValueError(f"data must have two or more columns, but it has only {table.names[0]!r}.{separator_hint(1)}")
    numbers = _measurements("data", as_numbers("data", data))
    if numbers.values.ndim != 2 or numbers.values.shape[1 - axis] < least:
        raise ValueError(f"data must be a table of two or more columns, but its shape is {numbers.values.shape}.")
    columns = np.moveaxis(numbers.values, axis, 1)
    within_limit("pairs in a sample", columns.shape[1], limits.rows)
    within_limit("pairs of columns", math.comb(len(columns), 2), limits.samples)
    if numbers.rounding is not None:
        rounding = np.moveaxis(numbers.rounding, axis, 1)
        for j in np.flatnonzero(rounding.any(axis=1)):
            lost = swamped(columns[j], np.delete(columns, j, axis=0), rounding[j]).any(axis=0)
            if lost.any():
                raise too_many_digits(at("data", (*first_true(lost), j)[::1 - 2 * axis]))
    indexes = [each.index for each in axes_of(data)] or [None, None]
    names = list(range(len(columns))) if indexes[1 - axis] is None else indexes[1 - axis].tolist()
    return columns, numbers.resolution, list(map(as_builtin, names)), indexes[axis]


def _read_sides(given: Sides, axis: Any, align: bool, units: Units) -> tuple[Numbers, Numbers, Labels]:
    x, y = given.x, given.y
    named = list(zip(given.called, [x] if y is None else [x, y]))
    xs, *rest = map(_measurements, given.called, each_as_numbers(named))
    ys = rest[0] if rest else Numbers(np.broadcast_to(0.0, xs.values.shape))
    if given.labels.keys or (type(x) is np.ndarray and type(y) is np.ndarray and not align):
        return xs, ys, given.labels
    if y is not None and units != "own":
        ys = _in_one_unit(xs, ys, units)
        if units == "same":
            warn_of_stated_units(x, y)
    ndim = max(xs.values.ndim, ys.values.ndim)
    along = None if axis is None else arguments.whole("axis", axis, -ndim, ndim - 1) % ndim
    sides = labelled(x, xs, ndim, along), labelled(y, ys, ndim, along)
    if align:
        sides = aligned(*sides, along)
    else:
        warn_of_labels(*sides, along)
    indexes = [
        ours.index if theirs.index is None or (ours.index is not None and len(ours.index) >= len(theirs.index))
        else theirs.index for ours, theirs in zip(sides[0].axes, sides[1].axes)]
    rows = indexes.pop(along or 0) if along is not None or ndim == 1 else None
    labels = given.labels._replace(rows=rows, samples=indexes[0] if len(indexes) == 1 else None)
    return sides[0].numbers, sides[1].numbers, labels


def _in_one_unit(xs: Numbers, ys: Numbers, units: Units) -> Numbers:
    alike = ys.in_unit_of(xs)
    if alike is None and units == "same":
        raise ValueError(
            f"x {unit_words(xs.quantity)} and y {unit_words(ys.quantity)}, so one cannot be compared with the other. "
            "Give them units of the same kind, or pass plain numbers on one scale.")
    return alike or ys


def _measurements(name: str, numbers: Numbers) -> Numbers:
    if numbers.values.ndim == 0:
        raise TypeError(f"{name} is a single number. Pass one value for each pair, as a list, an array or a Series.")
    if numbers.values.size == 0:
        raise DegenerateDataError(
            f"{name} is empty. Check how the rows were selected.", "too_few")
    return numbers


def logs_of(name: str, numbers: Numbers) -> Numbers:
    values = numbers.values
    if (values <= 0).any():
        position = first_true(values <= 0)
        raise ValueError(f"{at(name, position)} is {values[position]:g}. {message(Status.NOT_POSITIVE)}")
    within_limit(f"values in {name}", values.size, limits.cells)
    logs = np.array(values, order="C")
    check(lib.renyi_take_logs(doubles(logs), logs.size, doubles(logs)))
    return numbers._replace(values=logs, rounding=None if numbers.rounding is None else numbers.rounding / values)
