"""Quantities, such as those of astropy and pint: numbers with a unit, and a method ``to`` that changes it."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._errors import PairingWarning, warn
from .._native import Array
from .containers import has_named_dimensions, unwrapped


def quantity_in(data: Any) -> Any:
    """The quantity that these data are or hold; None if they have no unit."""
    inner = data.data if has_named_dimensions(data) else data
    return inner if hasattr(type(inner), "to") and unit_of(inner) is not None else None


def unit_of(quantity: Any) -> Any:
    return getattr(quantity, "unit" if hasattr(type(quantity), "unit") else "units", None)


def converted(quantity: Any, values: Array, unit: Any) -> Array | None:
    """The quantity's values, as they were read, in another unit; None if that measures something else."""
    try:
        if unit_of(quantity) == unit:
            return values
        other, _ = unwrapped(quantity.to(unit))
    except (TypeError, ValueError):  # astropy's error is both, and pint's the first.
        return None
    return np.where(np.isnan(values), np.nan, other.astype(np.float64))


def unit_words(quantity: Any) -> str:
    unit = "" if quantity is None else str(unit_of(quantity))
    return "has no unit" if unit in ("", "dimensionless") else f"is in {unit}"


def warn_of_stated_units(x: Any, y: Any) -> None:
    """xarray and netCDF state a unit in free text, which can be neither converted nor trusted to tell two apart."""
    x_unit, y_unit = (getattr(data, "units", None) for data in (x, y))
    if isinstance(x_unit, str) and isinstance(y_unit, str) and x_unit != y_unit:
        warn(
            f"The units of x are given as {x_unit!r} and those of y as {y_unit!r}, but the numbers are compared as "
            "they stand. Convert one to the other's units.", PairingWarning)
