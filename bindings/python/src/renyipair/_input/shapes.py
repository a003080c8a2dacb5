"""Two arrays of any shapes become two matrices, with a row for each sample."""

import math
from typing import Any

import numpy as np

from .._native import Array, limits, within_limit
from . import arguments


def arrange(x: Array, y: Array, axis: Any) -> tuple[Array, Array, tuple[int, ...], int]:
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
            f"x and y differ in length{f' along axis {axis}' * (ndim > 1)}: x has shape {x.shape} and y has "
            f"{y.shape}, so position {min(n, b.shape[-1])} has no partner. Keep the place of a missing value with "
            "NaN, or pair labelled data with align=True.")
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
