"""What every result shares: lazy attributes, pickling, printing and pandas."""

from __future__ import annotations

import importlib
import math
from typing import Any, Callable, Generic, Iterable, Mapping, NamedTuple, Sequence, TypeVar

import numpy as np

from ._library import Array
from ._pairs import Layout

T = TypeVar("T")

FORMAT = 1
# Rows of a long table that repr shows.
PREVIEW_ROWS = 10


class lazy(Generic[T]):
    """functools.cached_property without its lock, which before Python 3.12 a fork could catch held."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: Any, owner: type | None = None) -> T:
        if instance is None:
            return self  # type: ignore[return-value]
        value: T = vars(instance).setdefault(self._name, self._compute(instance))
        return value


class ConfidenceInterval(NamedTuple):
    """The two ends of an interval: numbers, or arrays of them."""

    low: Any
    high: Any


class Text(str):
    """A string that shows as itself at the prompt."""

    def __repr__(self) -> str:
        return str(self)


class Result:
    def _lines(self, most_rows: int | None) -> Iterable[str]:
        """The report. ``most_rows`` is None for the summary."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return "\n".join(self._lines(PREVIEW_ROWS))

    def summary(self) -> str:
        """The whole result as a table in plain text."""
        return Text("\n".join(self._lines(None)))

    def __getstate__(self) -> dict[str, Any]:
        kept = {name: value for name, value in vars(self).copy().items()
                if not isinstance(getattr(type(self), name, None), lazy)}
        return {"format": FORMAT, "fields": kept}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] != FORMAT:
            raise ValueError(f"This result has format {state['format']}, from a later renyipair. Upgrade to read it.")
        vars(self).update(state["fields"])


def per_sample(values: Array, shape: tuple[int, ...]) -> Any:
    """A copy in the shape of the batch. One sample's value is a scalar: a NumPy float, or a Python int, bool or str."""
    if not shape and values.ndim == 1:
        return values[0] if values.dtype.kind == "f" else values.item(0)
    return values.reshape(shape + values.shape[1:]).copy()


def words(codes: Array, names: Sequence[str]) -> Array:
    return np.array(names)[codes]


def field(name: str, names: Sequence[str] | None = None) -> lazy[Any]:
    """An attribute that is one field of a result's records, in words if it is an enumeration."""
    def read(result: Any) -> Any:
        values = result._records[name]
        return per_sample(values if names is None else words(values, names), result._layout.shape)

    return lazy(read)


def tally(codes: Array, names: Sequence[str]) -> str:
    return ", ".join(f"{count:,} {name}" for name, count in zip(names, np.bincount(codes)) if count)


def optional(module: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(f"{purpose} needs {package}. Install it with: pip install {package}") from error


def frame(columns: Mapping[str, Any], index: Any = None) -> Any:
    return optional("pandas", "to_frame").DataFrame(dict(columns), index=index, copy=True)


def sample_frame(columns: Mapping[str, Any], layout: Layout) -> Any:
    if len(layout.shape) > 1:
        return frame(columns, optional("pandas", "to_frame").MultiIndex.from_product(map(range, layout.shape)))
    return frame(columns, layout.labels.samples)


def number(value: Any) -> str:
    if isinstance(value, (float, np.floating)):
        return "nan" if math.isnan(value) else f"{value:.4g}"
    return str(value)


def table(columns: Mapping[str, Any], most_rows: int | None = None) -> Iterable[str]:
    """The first column is aligned left, the others right."""
    cells = [[name, *map(number, values[:most_rows])] for name, values in columns.items()]
    widths = [max(map(len, column)) for column in cells]
    for row in zip(*cells):
        yield "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
    hidden = len(next(iter(columns.values()))) - (len(cells[0]) - 1)
    if hidden:
        yield f"... and {hidden:,} more rows; see summary() or to_frame()."


def sample_table(columns: Mapping[str, Any], layout: Layout, most_rows: int | None) -> Iterable[str]:
    count = math.prod(layout.shape)
    names = [layout.sample_name(i).strip("'") for i in range(min(count, most_rows or count))]
    return table({"sample": names + [""] * (count - len(names)), **columns}, most_rows)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def alpha_note(alpha: float | None = None) -> str:
    value = "" if alpha is None else f" = {alpha:g}"
    return f"alpha{value} is the tuning parameter (0 is classical), not the significance level."
