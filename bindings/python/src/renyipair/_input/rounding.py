"""Refuses numbers whose differences a double would blur."""

from typing import Any

import numpy as np

from .._native import Array
from .numbers import Numbers, first_true
from .shapes import arrange

# Rounding to a double may move a value by this share of the spread.
_HARMLESS_ROUNDING = 1e-6


def check_rounding(xs: Numbers, ys: Numbers, axis: Any) -> None:
    for name, own, other in (("x", xs, ys), ("y", ys, xs)):
        if own.rounding is None:
            continue
        values, partner, _, _ = arrange(own.values, other.values, axis)
        lost = swamped(values, partner, arrange(own.rounding, other.values, axis)[0])
        if lost.any():
            sample, row = first_true(lost)
            raise too_many_digits(f"{name}, at position {row}{f' of sample {sample}' * (len(lost) > 1)},")


def swamped(values: Array, partner: Array, rounding: Array) -> Array:
    """Where rounding is not small beside the spread of the values, or of their differences from the partner."""
    def scale(v: Array) -> Array:
        deviation = np.abs(v - _middle(v))
        return np.asarray(np.fmax(deviation, _middle(np.where(deviation > 0, deviation, np.nan))))

    with np.errstate(all="ignore"):
        return np.asarray(rounding > _HARMLESS_ROUNDING * np.minimum(scale(values), scale(values - partner)))


def _middle(values: Array) -> Array:
    """np.nanmedian would warn of a sample that is all missing."""
    present = np.count_nonzero(~np.isnan(values), axis=-1, keepdims=True)
    return np.take_along_axis(np.sort(values), np.maximum(present - 1, 0) // 2, axis=-1)


def too_many_digits(where: str) -> ValueError:
    return ValueError(
        f"{where} has more digits than double precision holds, and rounding would blur any differences in the data. "
        "Subtract one offset from all the values first, such as the earliest timestamp; or convert them to float "
        "yourself to accept the rounding.")
