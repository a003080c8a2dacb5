"""The input layer, first half: anything that holds numbers becomes aligned native doubles, NaN where missing."""

from __future__ import annotations

import datetime
import math
import re
import reprlib
import sys
from decimal import Decimal
from fractions import Fraction
from numbers import Complex, Rational, Real
from typing import Any, NamedTuple, Sequence

import numpy as np

from .._native import Array, limits, within_limit

_DOUBLE = np.dtype(np.float64)
_EXACT_INTEGERS = 2**53
_DECIMAL_COMMA = re.compile(r"\s*[-+]?[\d. ]*,\d+([eE][-+]?\d+)?\s*")

Position = Sequence[Any]


class Numbers(NamedTuple):
    values: Array
    # How far rounding moved each value, for types that hold more digits than a double; None if it moved none.
    rounding: Array | None = None
    # The relative spacing of the coarsest float type that held them; 0 if none was coarser than a double.
    resolution: float = 0.0


def pandas_type(*names: str) -> tuple[type, ...]:
    """For isinstance, without importing pandas: if it is not loaded, nothing is of its types."""
    pandas = sys.modules.get("pandas")
    return tuple(getattr(pandas, name) for name in names if hasattr(pandas, name))


def at(name: str, position: Position) -> str:
    return f"{name}[{', '.join(map(str, position))}]" if len(position) else name


def first_true(mask: Array) -> tuple[int, ...]:
    return tuple(int(i) for i in np.unravel_index(int(mask.argmax()), mask.shape))


def as_numbers(name: str, data: Any) -> Numbers:
    """Aligned native doubles pass through with no copy, and unread."""
    if type(data) is np.ndarray and data.dtype == _DOUBLE and data.flags.aligned:
        return Numbers(data)
    if data is None:
        raise TypeError(f"{name} is None. Pass numbers; a missing one may be None inside a list.")
    if isinstance(data, pandas_type("DataFrame")):
        return _from_frame(name, data)
    return _convert(name, data, ())


def _convert(name: str, data: Any, outer: Position) -> Numbers:
    if isinstance(data, (list, tuple, range)):
        return _from_sequence(name, data, outer)
    if isinstance(data, np.ma.MaskedArray):
        return _from_array(name, np.asarray(data.data), outer, data)
    dtype = getattr(data, "dtype", None)
    if dtype is not None and isinstance(dtype, pandas_type("CategoricalDtype")):
        raise TypeError(
            f"{at(name, outer)} is categorical, and categories are not measurements. If its labels are the numbers, "
            "convert it with .astype(float); never use its codes.")
    if hasattr(dtype, "na_value") and hasattr(data, "isna"):
        return _from_nullable(name, data, outer)
    return _from_array(name, np.asarray(data), outer)


def _from_sequence(name: str, data: Sequence[Any], outer: Position) -> Numbers:
    # Not np.asarray: it rounds a large integer beside a float, makes text of numbers beside text, and drops masks.
    within_limit(f"values in {name}", len(data), limits.cells)
    types = set(map(type, data))
    if types <= {float, np.float64}:
        return Numbers(np.array(data, _DOUBLE))
    if types in ({np.float32}, {np.float16}):
        return _from_array(name, np.array(data), outer)
    if not any(hasattr(kind, "__len__") and not issubclass(kind, (str, bytes)) for kind in types):
        return _from_objects(name, data, (len(data),), outer)
    rows = [_convert(name, row, (*outer, i)) for i, row in enumerate(data)]
    for i, row in enumerate(rows):
        if row.values.shape != rows[0].values.shape:
            raise ValueError(
                f"{name} is ragged: {at(name, (*outer, i))} has shape {row.values.shape}, but the first has "
                f"{rows[0].values.shape}. Pad the short ones with NaN.")
    return _stack(rows, axis=0)


def _from_nullable(name: str, data: Any, outer: Position) -> Numbers:
    plain = getattr(data.dtype, "numpy_dtype", np.dtype(object))
    if plain.kind not in "iuf":
        return _from_array(name, data.to_numpy(dtype=object), outer)
    filled = data.to_numpy(dtype=plain, na_value=0)
    return _convert(name, np.ma.MaskedArray(filled, np.asarray(data.isna())), outer)  # type: ignore[no-untyped-call]


def _from_frame(name: str, frame: Any) -> Numbers:
    dtypes = set(frame.dtypes)
    if len(dtypes) <= 1 and all(isinstance(dtype, np.dtype) and dtype.kind in "iuf" for dtype in dtypes):
        return _from_array(name, frame.to_numpy(), ())
    return _stack([_convert(at(name, [repr(label)]), column, ()) for label, column in frame.items()], axis=1)


def _stack(parts: list[Numbers], axis: int) -> Numbers:
    values = np.stack([part.values for part in parts], axis)
    resolution = max(part.resolution for part in parts)
    if all(part.rounding is None for part in parts):
        return Numbers(values, None, resolution)
    moves = [np.zeros_like(part.values) if part.rounding is None else part.rounding for part in parts]
    return Numbers(values, np.stack(moves, axis), resolution)


def _from_array(name: str, array: Array, outer: Position, masked: Any = None) -> Numbers:
    missing = None if masked is None or array.dtype.names else np.broadcast_to(masked.mask, array.shape)
    if array.dtype == _DOUBLE and array.flags.aligned and missing is None:
        return Numbers(array)
    within_limit(f"values in {name}", array.size, limits.cells)
    if array.dtype.kind not in "iuf":
        return _from_other(name, array, outer, missing)
    if missing is not None:
        array = np.where(missing, array.dtype.type(0), array)
    with np.errstate(all="ignore"):
        values = array.astype(_DOUBLE)
        rounding = _rounding(name, array, values, outer)
    if missing is not None:
        values[missing] = np.nan
    coarse = array.dtype.kind == "f" and array.itemsize < _DOUBLE.itemsize
    return Numbers(values, rounding, float(np.finfo(array.dtype).eps) if coarse else 0.0)


def _rounding(name: str, exact: Array, values: Array, outer: Position) -> Array | None:
    if exact.dtype.kind == "f" and exact.itemsize > 8:
        lost = np.isfinite(exact) & (exact != 0) & (np.isinf(values) | (values == 0))
        if lost.any():
            raise _out_of_range(at(name, (*outer, *first_true(lost))))
    elif exact.dtype.kind == "f" or exact.itemsize < 8 or not (np.abs(values) >= _EXACT_INTEGERS).any():
        return None
    # On x86-64 a long double holds every 64-bit integer.
    return np.asarray(np.abs(exact.astype(np.longdouble) - values), _DOUBLE)


def _from_other(name: str, array: Array, outer: Position, missing: Array | None) -> Numbers:
    if array.dtype.kind in "mM" and array.size:
        raise _refusal(at(name, (*outer, *[0] * array.ndim)), array.flat[0])
    objects = array.astype(object)
    if missing is not None:
        objects[missing] = None
    return _from_objects(name, objects.ravel().tolist(), array.shape, outer)


def _from_objects(name: str, items: Sequence[Any], shape: tuple[int, ...], outer: Position) -> Numbers:
    pandas = sys.modules.get("pandas")
    missing = {id(None), id(np.ma.masked), id(getattr(pandas, "NA", None)), id(getattr(pandas, "NaT", None))}
    values, rounding = np.empty(len(items)), np.zeros(len(items))
    for i, item in enumerate(items):
        if isinstance(item, float) or (type(item) is int and abs(item) <= _EXACT_INTEGERS):
            values[i] = item
        elif id(item) in missing:
            values[i] = math.nan
        elif isinstance(item, (Real, Decimal)) and not isinstance(item, (bool, np.timedelta64)):
            try:
                values[i], rounding[i] = _nearest_double(item)
            except OverflowError:
                raise _out_of_range(at(name, (*outer, *np.unravel_index(i, shape)))) from None
        else:
            i, item = _most_telling(items, i)
            raise _refusal(at(name, (*outer, *np.unravel_index(i, shape))), item)
    return Numbers(values.reshape(shape), rounding.reshape(shape) if rounding.any() else None)


def _nearest_double(number: Any) -> tuple[float, float]:
    """The double, and how far it is from the number."""
    if isinstance(number, Decimal) and number.is_nan():
        return math.nan, 0.0
    value = float(number)
    if (math.isinf(value) or value == 0) and number != value:
        raise OverflowError
    if not math.isfinite(value) or value == 0:
        return value, 0.0
    if isinstance(number, Decimal) and Decimal(repr(value)) == number:
        return value, 0.0  # No more digits than a float typed in has.
    if isinstance(number, Rational):
        exact = Fraction(int(number.numerator), int(number.denominator))
    else:
        exact = Fraction(*(number if hasattr(number, "as_integer_ratio") else value).as_integer_ratio())
    return value, float(abs(exact - Fraction(value)))


def _most_telling(items: Sequence[Any], first: int) -> tuple[int, Any]:
    """One "1,5" or "n/a" turns a whole column into text, so point at it rather than at the "2" above it."""
    for i in range(first, len(items)):
        if isinstance(items[first], str) and isinstance(items[i], str):
            try:
                float(items[i])
            except ValueError:
                return i, items[i]
    return first, items[first]


def _out_of_range(where: str) -> ValueError:
    return ValueError(f"{where} is outside the range of double precision. Rescale the values.")


def _refusal(where: str, item: Any) -> TypeError:
    if isinstance(item, (str, bytes)):
        text = item.decode(errors="replace") if isinstance(item, bytes) else str(item)
        mend = "Pass numbers: convert text with pandas.to_numeric, and read marks of missing values as NaN."
        if _DECIMAL_COMMA.fullmatch(text):
            mend = 'If the file uses decimal commas, read it with decimal=",".'
        return TypeError(f"{where} is text ({reprlib.repr(text)}). {mend}")
    if isinstance(item, (datetime.timedelta, np.timedelta64)):
        return TypeError(f'{where} is a duration ({item}). Divide both columns by one unit: np.timedelta64(1, "s").')
    if isinstance(item, (datetime.date, datetime.time, np.datetime64, *pandas_type("Period"))):
        return TypeError(
            f"{where} is a date or time ({item}). Subtract one origin from both columns and divide by a unit, such "
            'as np.timedelta64(1, "D").')
    if isinstance(item, (bool, np.bool_)):
        return TypeError(f"{where} is boolean ({item}), not a measurement. For paired yes/no data use McNemar's test.")
    if isinstance(item, Complex):
        return TypeError(f"{where} is complex ({item}). Pass the real part or the absolute value, as you mean it.")
    return TypeError(f"{where} is of type {type(item).__name__}, not numbers. Pass a list, an array or a Series.")
