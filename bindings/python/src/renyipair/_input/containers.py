"""Takes arrays out of what wraps them. Containers are known by what they offer, and none is imported."""

from __future__ import annotations

import functools
import sys
from typing import Any, Mapping

import numpy as np

from .._native import Array

_FILL_ATTRIBUTES = ("_FillValue", "missing_value")


def pandas_type(*names: str) -> tuple[type, ...]:
    """For isinstance, without importing pandas: if it is not loaded, nothing is of its types."""
    pandas = sys.modules.get("pandas")
    return tuple(getattr(pandas, name) for name in names if hasattr(pandas, name))


def computed(data: Any) -> Any:
    """A lazy collection, such as Dask's, as what it stands for: NumPy's conversion would drop its mask and labels."""
    return data.compute() if hasattr(type(data), "__dask_graph__") and data.__dask_graph__() is not None else data


def has_named_dimensions(data: Any) -> bool:
    """As xarray's arrays have."""
    return hasattr(type(data), "dims") and hasattr(type(data), "indexes")


def unwrapped(data: Any) -> tuple[Array, Array | None]:
    """A plain array, and which of its values are masked or declared to be fill values; None if there is no mask."""
    if isinstance(data, pandas_type("Series", "Index")):  # Their labels would pass for attributes.
        return np.asarray(data), None
    inner = data.data if has_named_dimensions(data) else data
    inner = inner.magnitude if hasattr(type(inner), "magnitude") else inner
    # asanyarray keeps the masked array that a netCDF variable turns into, but not the mask of astropy's NDData.
    array = np.asanyarray(computed(inner))
    plain = np.asarray(getattr(array, "unmasked", array))
    if plain.dtype.names:
        return plain, None
    offered = [getattr(holder, "mask", None) for holder in (array, inner)]
    masks: list[Any] = [mask for mask in offered if isinstance(mask, (np.ndarray, np.bool_))][:1]
    if plain.dtype.kind in "iuf":
        rounded = plain.dtype if plain.dtype.kind == "f" else None  # A fill of 1e20 is not 1e20 in single precision.
        masks += [np.isin(plain, np.asarray(fill, rounded)) for fill in _fill_values(data)]
    return plain, np.broadcast_to(functools.reduce(np.logical_or, masks), plain.shape) if masks else None


def _fill_values(data: Any) -> list[Any]:
    """netCDF's convention. A reader that did not apply it leaves it among the attributes."""
    attributes = getattr(data, "attrs", {})
    fills = [attributes.get(name, getattr(data, name, None)) for name in _FILL_ATTRIBUTES]
    return [fill for fill in fills if np.asarray(fill).dtype.kind in "iuf"]


def column_names(data: Any) -> list[Any] | None:
    """Of a frame, a table, a record array or a dict, each of which gives a column for its name; else None."""
    if isinstance(data, Mapping):
        return list(data)
    for attribute in ("column_names", "colnames", "columns"):
        if hasattr(type(data), attribute):
            return list(getattr(data, attribute))
    return list(data.dtype.names) if isinstance(data, np.ndarray) and data.dtype.names else None
