"""Anything that holds numbers becomes aligned native doubles, NaN where missing."""

from __future__ import annotations

import math
import sys
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, Callable, Iterable, NamedTuple, Sequence

import numpy as np

from .._errors import PairingWarning, warn
from .._native import Array, limits, within_limit
from .columns import Column, column_of, is_columnar
from .containers import is_a, unwrapped
from .matching import same_labels
from .refusals import NumbersAsText, categorical, cell_at_fault, out_of_range, refusal
from .tables import Table, opened, table_of
from .units import converted, quantity_in, unit_of, unit_words

_DOUBLE = np.dtype(np.float64)
_EXACT_INTEGERS = 2**53

Position = Sequence[Any]


class Numbers(NamedTuple):
    values: Array
    # How far rounding moved each value, for types that hold more digits than a double; None if it moved none.
    rounding: Array | None = None
    # The relative spacing of the coarsest float type that held them; 0 if none was coarser than a double.
    resolution: float = 0.0
    # What they were read from, if that has a unit.
    quantity: Any = None

    def in_unit_of(self, other: Numbers) -> Numbers | None:
        """None if they cannot be converted."""
        if self.quantity is None or other.quantity is None:
            return self if unit_words(self.quantity) == unit_words(other.quantity) else None
        values = converted(self.quantity, self.values, unit_of(other.quantity))
        return None if values is None else self._replace(values=values, quantity=other.quantity)

    def rearranged(self, change: Callable[[Array], Array]) -> Numbers:
        return self._replace(
            values=change(self.values), rounding=None if self.rounding is None else change(self.rounding))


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
    if isinstance(data, Numbers):
        return data
    data = opened(data)
    if is_a(data, "pandas", "DataFrame"):
        dtypes = set(data.dtypes)
        if len(dtypes) <= 1 and all(isinstance(dtype, np.dtype) and dtype.kind in "iuf" for dtype in dtypes):
            return _from_array(name, data.to_numpy(), ())  # Nothing is converted, and as a rule nothing is copied.
        data = table_of(data)
    return _from_table(name, data) if isinstance(data, Table) else _convert(name, data, ())


def each_as_numbers(named: Iterable[tuple[str, Any]]) -> list[Numbers]:
    """A column of numbers written as text is refused only if no other has the cell that is at fault."""
    numbers, blameless = [], None
    for name, data in named:
        try:
            numbers.append(as_numbers(name, data))
        except NumbersAsText as refused:
            blameless = blameless or refused
    if blameless:
        raise blameless
    return numbers


def _convert(name: str, data: Any, outer: Position) -> Numbers:
    if isinstance(data, (list, tuple, range)):
        return _from_sequence(name, data, outer)
    dtype = getattr(data, "dtype", None)
    if dtype is not None and is_a(dtype, "pandas", "CategoricalDtype"):
        raise categorical(at(name, outer))
    if is_columnar(data) or (is_a(data, "pandas", "Series") and data.dtype.kind == "O"):
        return _from_column(name, column_of(data), outer)
    if hasattr(dtype, "na_value") and hasattr(data, "isna"):
        return _from_nullable(name, data, outer)
    array, missing = unwrapped(data)
    return _from_array(name, array, outer, missing)._replace(quantity=quantity_in(data))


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
    return stacked(name, rows, axis=0)


def _from_nullable(name: str, data: Any, outer: Position) -> Numbers:
    plain = getattr(data.dtype, "numpy_dtype", np.dtype(object))
    if plain.kind not in "iuf":
        return _from_array(name, data.to_numpy(dtype=object), outer)
    filled = data.to_numpy(dtype=plain, na_value=0)
    return _from_array(name, filled, outer, np.asarray(data.isna()))


def _from_column(name: str, column: Column, outer: Position) -> Numbers:
    if column.categorical:
        raise categorical(at(name, outer), column.library)
    if column.values.dtype.kind in "iuf" or column.values.ndim > 1:
        return _from_array(name, column.values, outer, column.nulls)
    within_limit(f"values in {name}", len(column), limits.cells)
    return _from_objects(name, column.entries(), (len(column),), outer, column)


def _from_table(name: str, table: Table) -> Numbers:
    names, columns = [at(name, [repr(label)]) for label in table.names], list(map(table.at, range(len(table.names))))
    parts = each_as_numbers(zip(names, columns))
    for each, part in zip(names, parts):
        if part.values.ndim != 1 or len(part.values) != len(parts[0].values):
            raise ValueError(
                f"{name} must have columns of one length, but {each} has shape {part.values.shape} and the first has "
                f"{parts[0].values.shape}. Keep the place of a missing value with NaN.")
    indexes = [column.index for column in columns if is_a(column, "pandas", "Series")]
    if not all(same_labels(indexes[0], index) for index in indexes):
        warn(
            f"The columns of {name} have different indexes, but rows go by position. Make them one frame to match "
            "them by label, or pass plain arrays to keep the positions.", PairingWarning)
    return stacked(name, parts, axis=1) if parts else Numbers(np.empty((0, 0)))


def stacked(name: str, parts: list[Numbers], axis: int) -> Numbers:
    if any(part.quantity is not None for part in parts):
        raise TypeError(f"{name} is a list of quantities, whose units may differ. Make them one quantity first.")
    values = np.stack([part.values for part in parts], axis)
    resolution = max(part.resolution for part in parts)
    if all(part.rounding is None for part in parts):
        return Numbers(values, None, resolution)
    moves = [np.zeros_like(part.values) if part.rounding is None else part.rounding for part in parts]
    return Numbers(values, np.stack(moves, axis), resolution)


def _from_array(name: str, array: Array, outer: Position, missing: Array | None = None) -> Numbers:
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
            raise out_of_range(at(name, (*outer, *first_true(lost))))
        return np.asarray(np.abs(exact - values), _DOUBLE)
    if exact.dtype.kind == "f" or exact.itemsize < 8 or not (np.abs(values) >= _EXACT_INTEGERS).any():
        return None
    # A double holds each part exactly. On Windows and macOS a long double would not hold the whole.
    low = exact % 2**32
    return np.asarray(np.abs((exact - low).astype(_DOUBLE) - values + low.astype(_DOUBLE)), _DOUBLE)


def _from_other(name: str, array: Array, outer: Position, missing: Array | None) -> Numbers:
    if array.dtype.kind in "mM" and array.size:
        raise refusal(at(name, (*outer, *[0] * array.ndim)), array.flat[0])
    objects = array.astype(object)
    if missing is not None:
        objects[missing] = None
    return _from_objects(name, objects.ravel().tolist(), array.shape, outer)


def _from_objects(
    name: str, items: Sequence[Any], shape: tuple[int, ...], outer: Position, source: Column | None = None,
) -> Numbers:
    pandas = sys.modules.get("pandas")
    missing = {id(None), id(np.ma.masked), id(getattr(pandas, "NA", None)), id(getattr(pandas, "NaT", None))}
    values, rounding = np.empty(len(items)), np.zeros(len(items))
    for i, item in enumerate(items):
        if isinstance(item, float) or (type(item) is int and abs(item) <= _EXACT_INTEGERS):
            values[i] = item
        elif id(item) in missing or type(item).__name__ == "StataMissingValue":
            values[i] = math.nan
        elif isinstance(item, (Real, Decimal)) and not isinstance(item, (bool, np.timedelta64)):
            try:
                values[i], rounding[i] = _nearest_double(item)
            except OverflowError:
                raise out_of_range(at(name, (*outer, *np.unravel_index(i, shape)))) from None
        else:
            i = (cell_at_fault(items) or i) if isinstance(item, str) else i
            where = at(name, (*outer, *np.unravel_index(i, shape)))
            label = i if source is None or source.rows is None else source.rows[i:i + 1].tolist()[0]
            where += f" (label {label!r})" * (repr(label) != repr(i))
            raise refusal(where, items[i], "pandas" if source is None else source.library, items)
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
