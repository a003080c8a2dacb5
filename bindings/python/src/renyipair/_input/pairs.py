"""The input layer, second half: two arrays become samples of pairs that the library reads in place."""

from __future__ import annotations

import dataclasses
import math
from ctypes import sizeof
from typing import Any, Callable

import numpy as np

from .._errors import DegenerateDataError, PairingWarning, warn
from .._native import Array, abi, limits, within_limit
from . import arguments
from .layout import Labels, Layout
from .numbers import Numbers, as_numbers, at, first_true, pandas_type
from .rounding import swamped, too_many_digits

# Up to this many numbers are copied, so that weights computed later are right whatever the caller does meanwhile.
COPIED_NUMBERS = 2**17
_SAMPLES_SIZE = sizeof(abi.Samples)


@dataclasses.dataclass(eq=False)
class Pairs:
    """x and y have a row for each sample; or, with indexes, for each column that the samples are made from."""

    x: Array
    y: Array
    layout: Layout
    borrowed: bool = False
    x_index: Array | None = None
    y_index: Array | None = None
    resolution: tuple[float, float] = (0.0, 0.0)

    @property
    def n_rows(self) -> int:
        return self.x.shape[1]

    @property
    def n_samples(self) -> int:
        return len(self.x if self.x_index is None else self.x_index)

    def struct(self) -> abi.Samples:
        x, y = self.x, self.y
        samples = abi.Samples(
            _SAMPLES_SIZE, x.ctypes.data, y.ctypes.data, self.n_rows, self.n_samples,
            x.strides[1] // 8, y.strides[1] // 8, x.strides[0] // 8, y.strides[0] // 8)
        samples.x_resolution, samples.y_resolution = self.resolution
        if self.x_index is not None and self.y_index is not None:
            samples.x_index, samples.y_index = self.x_index.ctypes.data, self.y_index.ctypes.data
        return samples

    def repeated(self, layout: Layout) -> Pairs:
        """One sample standing for many, as along a grid of alpha."""
        shape = (math.prod(layout.shape), self.n_rows)
        x, y = np.broadcast_to(self.x[0], shape), np.broadcast_to(self.y[0], shape)
        return Pairs(x, y, layout, self.borrowed, resolution=self.resolution)

    def part(self, first: int, count: int) -> Pairs:
        """Some of the indexed samples, without the labels, to send to another process."""
        x_index, y_index = (np.asarray(index)[first:first + count] for index in (self.x_index, self.y_index))
        return Pairs(self.x, self.y, Layout((count,)), self.borrowed, x_index, y_index, self.resolution)

    def __getstate__(self) -> dict[str, Any]:
        # A row that stands for every sample is stored once.
        x, y = (values if values.strides[0] else values[:1] for values in (self.x, self.y))
        return {**vars(self), "x": x, "y": y, "shape": self.x.shape}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        shape = vars(self).pop("shape")
        # Out-of-band pickling, as Dask's, may hand back an array at any address.
        self.x, self.y = (np.broadcast_to(np.require(values, requirements="A"), shape) for values in (self.x, self.y))

    def locate(self, sample: int, wanted: Callable[[Array], Array]) -> str:
        """Names the first wanted value of a sample. This reads the data, so it is for failures only."""
        x = self.x[sample if self.x_index is None else self.x_index[sample]]
        y = self.y[sample if self.y_index is None else self.y_index[sample]]
        in_x = wanted(x)
        row, = first_true(in_x | wanted(y))
        rows = self.layout.labels.rows
        label = row if rows is None else rows[row:row + 1].tolist()[0]
        return f"position {row} of {'x' if in_x[row] else 'y'}" + f" (label {label!r})" * (repr(label) != repr(row))


def read_pairs(x: Any, y: Any, axis: Any) -> Pairs:
    labels = Labels()
    if type(x) is not np.ndarray or type(y) is not np.ndarray:
        x, y = _lone_column(x, axis), _lone_column(y, axis)
        labels = _labels(x, y, axis)
    xs, ys = _measurements("x", x), _measurements("y", y)
    a, b, shape, place = _arrange(xs.values, ys.values, axis)
    if xs.rounding is not None or ys.rounding is not None:
        _check_rounding(xs, ys, axis)
    if labels.rows is not None and len(labels.rows) != a.shape[1]:
        labels = labels._replace(rows=None)
    if labels.samples is not None and shape != (len(labels.samples),):
        labels = labels._replace(samples=None)
    borrowed = a.size + b.size > COPIED_NUMBERS
    if not borrowed:
        a, b = a.copy(), b.copy()
    return Pairs(a, b, Layout(shape, place, labels), borrowed, None, None, (xs.resolution, ys.resolution))


def read_sample(x: Any, y: Any, caller: str) -> Pairs:
    pairs = read_pairs(x, y, 0)
    if pairs.n_samples != 1:
        raise ValueError(f"{caller} takes one sample, but x and y hold {pairs.n_samples:,}. Pass one column of each.")
    pairs.layout = Layout(labels=pairs.layout.labels._replace(samples=None))
    return pairs


def read_columns(data: Any, axis: Any) -> tuple[Array, float, list[Any], Any]:
    """A matrix with a row for each variable, its resolution, the variables' names, and the observations' labels."""
    axis = arguments.whole("axis", axis, -2, 1) % 2
    numbers = _measurements("data", data)
    if numbers.values.ndim != 2 or numbers.values.shape[1 - axis] < 2:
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
    if isinstance(data, pandas_type("DataFrame")):
        return columns, numbers.resolution, data.axes[1 - axis].tolist(), data.axes[axis]
    return columns, numbers.resolution, list(range(len(columns))), None


def _measurements(name: str, data: Any) -> Numbers:
    numbers = as_numbers(name, data)
    if numbers.values.ndim == 0:
        raise TypeError(f"{name} is a single number. Pass one value for each pair, as a list, an array or a Series.")
    if numbers.values.size == 0:
        raise DegenerateDataError(
            f"{name} is empty, and at least 4 complete pairs are needed. Check how the rows were selected.", "too_few")
    return numbers


def _arrange(x: Array, y: Array, axis: Any) -> tuple[Array, Array, tuple[int, ...], int]:
    """Each as (samples, pairs), the shape of the batch, and where the axis of the pairs stood."""
    if axis is None:
        if x.shape != y.shape:
            raise ValueError(f"With axis=None, x and y must have one shape, not {x.shape} and {y.shape}.")
        within_limit("pairs in a sample", x.size, limits.rows)
        return x.reshape(1, -1), y.reshape(1, -1), (), 0
    ndim = max(x.ndim, y.ndim)
    axis = arguments.whole("axis", axis, -ndim, ndim - 1) % ndim
    a, b = _pairs_last(x, axis, ndim), _pairs_last(y, axis, ndim)
    n = a.shape[-1]
    if n != b.shape[-1]:
        raise ValueError(
            f"x and y differ in length{f' along axis {axis}' * (ndim > 1)}: x has {n:,} values and y has "
            f"{b.shape[-1]:,}, so position {min(n, b.shape[-1])} has no partner. Keep the place of a missing value "
            "with NaN.")
    within_limit("pairs in a sample", n, limits.rows)
    if ndim == 1:
        return a[None], b[None], (), 0
    try:
        shape = np.broadcast_shapes(a.shape[:-1], b.shape[:-1])
    except ValueError:
        raise ValueError(
            f"The shapes of x and y, {x.shape} and {y.shape}, do not broadcast. Give them the same number of "
            "samples, or give one of them a single sample.") from None
    within_limit("samples", math.prod(shape), limits.samples)
    if len(shape) > 1:  # Merging several axes may need a copy.
        within_limit("values in a batch of several dimensions", math.prod(shape) * n, limits.cells)
    return np.broadcast_to(a, (*shape, n)).reshape(-1, n), np.broadcast_to(b, (*shape, n)).reshape(-1, n), shape, axis


def _pairs_last(array: Array, axis: int, ndim: int) -> Array:
    """One dimension is always the pairs, to be set against every sample of the other array."""
    return array if array.ndim == 1 else np.moveaxis(array[(None,) * (ndim - array.ndim)], axis, -1)


def _lone_column(data: Any, axis: Any) -> Any:
    if isinstance(data, pandas_type("DataFrame")) and data.shape[1] == 1 and np.array_equal(axis, 0):
        return data.iloc[:, 0]
    return data


def _labels(x: Any, y: Any, axis: Any) -> Labels:
    series, frame = pandas_type("Series"), pandas_type("DataFrame")
    rows, samples = [], []
    for data in (x, y):
        if isinstance(data, series):
            rows.append(data.index)
        elif isinstance(data, frame) and axis is not None:
            along = arguments.whole("axis", axis, -2, 1) % 2
            rows.append(data.axes[along])
            samples.append(data.axes[1 - along])
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) and not rows[0].equals(rows[1]):
        warn(
            "x and y have different indexes, but pairs go by position, not by label. To pair by label, use "
            "x.align(y) first; to keep the positions, pass y.to_numpy().", PairingWarning)
    if len(samples) == 2 and not samples[0].equals(samples[1]) and set(samples[0]) == set(samples[1]):
        warn(
            "x and y have the same samples in a different order, but they are matched by position, not by label. "
            "Use y.reindex_like(x) first.", PairingWarning)
    x_name, y_name = (data.name if isinstance(data, series) else None for data in (x, y))
    names = ("x", "y") if x_name is None or y_name is None or str(x_name) == str(y_name) else (str(x_name), str(y_name))
    return Labels(names, rows[0] if rows else None, max(samples, key=len, default=None))


def _check_rounding(xs: Numbers, ys: Numbers, axis: Any) -> None:
    for name, own, other in (("x", xs, ys), ("y", ys, xs)):
        if own.rounding is None:
            continue
        values, partner, _, _ = _arrange(own.values, other.values, axis)
        lost = swamped(values, partner, _arrange(own.rounding, other.values, axis)[0])
        if lost.any():
            sample, row = first_true(lost)
            raise too_many_digits(f"{name}, at position {row}{f' of sample {sample}' * (len(lost) > 1)},")
