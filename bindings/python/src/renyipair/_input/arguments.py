"""Checks of the arguments that are not data. ctypes would wrap a large integer and take NaN without a word."""

import difflib
import math
import reprlib
from decimal import Decimal
from numbers import Real
from typing import Any, Sequence

import numpy as np

from .._native import Array, Estimator, Job, abi, limits
from .numbers import as_numbers
from .parameters import PARAMETERS, labels_of, order_by_names
from .tables import opened
from .units import unit_words


class _Unsaid(int):
    pass


# The default of axis where it matters whether the caller chose it. It is 0 in every other way.
UNSAID_AXIS = _Unsaid(0)


def real(name: str, value: Any) -> float:
    if type(value) is not float:
        if isinstance(value, np.ndarray) and value.ndim == 0:
            value = value[()]
        if not isinstance(value, (Real, Decimal)) or isinstance(value, (bool, np.timedelta64)):
            raise TypeError(f"{name} must be a single number, not {reprlib.repr(value)}.")
    try:
        number = float(value)
    except (OverflowError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise ValueError(f"{name} must be a finite number, not {reprlib.repr(value)}.")
    return number


def whole(name: str, value: Any, least: int, most: int) -> int:
    if type(value) not in (int, _Unsaid):
        real(name, value)
        if value != int(value):
            raise ValueError(f"{name} must be a whole number, not {value}.")
        value = int(value)
    if not least <= value <= most:
        raise ValueError(f"{name} must be from {least:,} to the limit of {most:,}, not {value:,}.")
    return int(value)


def flag(name: str, value: Any) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise TypeError(f"{name} must be True or False, not {reprlib.repr(value)}.")
    return bool(value)


def choice(name: str, value: Any, choices: Sequence[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    problem = f"{name} must be one of {', '.join(map(repr, choices))}, not {reprlib.repr(value)}."
    if not isinstance(value, str):
        raise TypeError(problem)
    close = difflib.get_close_matches(value.lower(), choices, n=1)
    raise ValueError(problem + (f" Did you mean {close[0]!r}?" if close else ""))


def tuning(value: Any, name: str = "alpha") -> float:
    alpha = real(name, value)
    if not 0 <= alpha <= 1:
        raise ValueError(f"{name}, the tuning parameter, must be between 0 and 1, not {alpha:g}.")
    return abs(alpha)


def level(name: str, value: Any) -> float:
    number = real(name, value)
    if not 0 < number < 1:
        mend = f" For {number:g}%, write {number / 100:g}." if 1 < number < 100 else ""
        raise ValueError(f"{name} must be strictly between 0 and 1, not {number:g}.{mend}")
    return number


def seed(value: Any) -> int:
    return whole("seed", value, 0, 2**64 - 1)


def max_labels(value: Any) -> int:
    return whole("max_labels", value, 0, limits.rows)


def nan_policy(value: Any) -> str:
    return choice("nan_policy", value, ("omit", "propagate", "raise"))


def vector(
    name: str, value: Any, shape: tuple[int, ...], meaning: str, spellings: Sequence[Sequence[str]] = (),
) -> Array:
    """A fresh array of a few finite numbers. If they are labelled, they are put in the order of ``spellings``."""
    value = opened(value)
    numbers = as_numbers(name, value)
    if numbers.quantity is not None:
        raise TypeError(f"{name} {unit_words(numbers.quantity)}. Pass plain numbers, in the units of the data.")
    array = numbers.values
    if array.shape != shape:
        raise ValueError(f"{name} must be {meaning}, but its shape is {array.shape}.")
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must be finite, with nothing missing, not {array.tolist()}.")
    for axis, labels in enumerate(labels_of(value) if spellings else ()):
        array = array.take(order_by_names(name, labels, spellings), axis)
    return np.array(array, order="C")


def parameters(value: Any, name: str = "params") -> Array:
    return vector(name, value, (5,), "five numbers (mean_x, mean_y, sd_x, sd_y, rho)", [PARAMETERS])


def sequence(name: str, value: Any) -> list[Any]:
    """The elements of a grid. One number is a grid of one."""
    if isinstance(value, (str, bytes)) or not hasattr(value, "__len__") or getattr(value, "ndim", 1) == 0:
        return [value]
    if not 1 <= len(value) <= limits.grid:
        raise ValueError(f"{name} must have from 1 to the limit of {limits.grid:,} values, not {len(value):,}.")
    return list(value)


def grid(value: Any) -> Array:
    return np.array([tuning(alpha, f"alphas[{i}]") for i, alpha in enumerate(sequence("alphas", value))])


def estimator(alpha: Any, start: Any, *, may_be_given: bool) -> Estimator:
    if isinstance(start, str) or start is None or not may_be_given:
        return Estimator(tuning(alpha), abi.STARTS.index(choice("start", start, ("robust", "mle"))))
    return Estimator(tuning(alpha), abi.STARTS.index("given"), tuple(parameters(start, "start")))


def job(threads: Any, progress: Any) -> Job:
    return Job(
        None if threads is None else whole("threads", threads, 1, limits.threads),
        None if progress is None else flag("progress", progress))
