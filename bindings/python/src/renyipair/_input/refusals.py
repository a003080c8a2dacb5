"""Says why a value is not a measurement, and how to mend that."""

from __future__ import annotations

import datetime
import itertools
import re
import reprlib
from numbers import Complex
from typing import Any, NamedTuple, Sequence

import numpy as np

from .containers import is_a

_DECIMAL_COMMA = re.compile(r"\s*[-+]?[\d. ]*,\d+([eE][-+]?\d+)?\s*")
# Such as <0.5, >= 100, <LOD, BDL and "not detected". R has the same rule; see label-cases.json.
_DETECTION_LIMIT = re.compile(
    r"(?!<[^>]*>) *([<>≤≥]|(below|above|under|over|less than|not detected|bdl|blq|bql|bll?oq|[lu]?lo[dq])\b)", re.I)


class _Advice(NamedTuple):
    text: str
    decimal_comma: str
    category: str
    seconds: str


_ADVICE = {
    "pandas": _Advice(
        "pandas.to_numeric(column)", 'decimal=","', "column.astype(str).astype(float)",
        'column / np.timedelta64(1, "s")'),
    "polars": _Advice(
        "column.cast(pl.Float64)", "decimal_comma=True", "column.cast(pl.String).cast(pl.Float64)",
        "column / datetime.timedelta(seconds=1)"),
    "pyarrow": _Advice(
        'column.cast("float64")', 'ConvertOptions(decimal_point=",")', 'column.cast("string").cast("float64")',
        "pyarrow.compute.divide(column, datetime.timedelta(seconds=1))"),
    "duckdb": _Advice("column::DOUBLE", "decimal_separator=','", "column::VARCHAR::DOUBLE", "epoch(column)"),
}


class NumbersAsText(TypeError):
    """No cell here is at fault. One in another column may be, if both came from one column of a long table."""


def cell_at_fault(items: Sequence[Any]) -> int | None:
    """One "1,5" or "n/a" turns a whole column into text, so point at it rather than at the "2" above it."""
    texts = [(i, item) for i, item in enumerate(items) if isinstance(item, str) and item.strip()]
    # Detection limits come first, since the mend for other text would drop them.
    limits = (i for i, text in texts if _DETECTION_LIMIT.match(text))
    return next(itertools.chain(limits, (i for i, text in texts if not _reads_as_number(text))), None)


def _reads_as_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return text.isascii()  # Python reads the digits of any script, but no reader of tables does.


def out_of_range(where: str) -> ValueError:
    return ValueError(f"{where} is outside the range of double precision. Rescale the values.")


def categorical(where: str, library: str = "pandas") -> TypeError:
    return TypeError(
        f"{where} is categorical, and categories are not measurements. If its labels are the numbers, convert it with "
        f"{_ADVICE[library].category}; never use its codes.")


def refusal(where: str, item: Any, library: str = "pandas", column: Sequence[Any] = ()) -> TypeError:
    if isinstance(item, (str, bytes)):
        text = item.decode(errors="replace") if isinstance(item, bytes) else str(item)
        is_heading = len(column) > 1 and column[0] is item and cell_at_fault(column[1:]) is None
        return _text(where, text, _ADVICE[library], is_heading)
    in_seconds = f"Divide both columns by one unit: {_ADVICE[library].seconds}."
    if isinstance(item, (datetime.timedelta, np.timedelta64)):
        return TypeError(f"{where} is a duration ({item}). {in_seconds}")
    if is_a(item, "pyarrow", "MonthDayNano"):
        return TypeError(f"{where} is a duration ({item}) whose months have no one length. Count it in one unit.")
    if isinstance(item, (datetime.date, datetime.time, np.datetime64)) or is_a(item, "pandas", "Period"):
        return TypeError(f"{where} is a date or time ({item}). Subtract one origin, to get durations. {in_seconds}")
    if isinstance(item, (bool, np.bool_)):
        return TypeError(f"{where} is boolean ({item}), not a measurement. For paired yes/no data use McNemar's test.")
    if isinstance(item, Complex):
        return TypeError(f"{where} is complex ({item}). Pass the real part or the absolute value, as you mean it.")
    return TypeError(f"{where} is of type {type(item).__name__}, not numbers. Pass a list, an array or a Series.")


def _text(where: str, text: str, advice: _Advice, is_heading: bool) -> TypeError:
    problem = f"{where} is text ({reprlib.repr(text)})."
    if _DETECTION_LIMIT.match(text):
        return TypeError(
            f"{problem} It lies beyond a detection limit. Reading it as missing would drop the lowest or highest "
            "values and bias the answer. Put the limit itself in its place, the same number in both columns.")
    if _DECIMAL_COMMA.fullmatch(text):
        return TypeError(f"{problem} If the file uses decimal commas, read it with {advice.decimal_comma}.")
    if text.strip() and not _reads_as_number(text):
        heading = " If its row holds units or a second header, skip that row when reading the file." * is_heading
        return TypeError(f"{problem} Mend that cell; or if it marks a missing value, read it as one.{heading}")
    return NumbersAsText(
        f"{problem} No cell here is a word, but a blank one, or one in a row that is gone, can make a whole column "
        f"text. Read blanks as missing, and convert the rest with {advice.text}.")
