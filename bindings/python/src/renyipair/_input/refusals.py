"""Says why a value is not a measurement, and how to mend that."""

import datetime
import re
import reprlib
from numbers import Complex
from typing import Any, Sequence

import numpy as np

from .containers import pandas_type

_DECIMAL_COMMA = re.compile(r"\s*[-+]?[\d. ]*,\d+([eE][-+]?\d+)?\s*")
# Such as <0.5, >= 100, <LOD and BDL.
_DETECTION_LIMIT = re.compile(r"\s*([<>≤≥]=?\s*[-+]?[.,]?\d|[<>≤≥]?=?\s*([LU]?LO[DQ]|BDL|BL?QL?)\b)", re.IGNORECASE)


def most_telling(items: Sequence[Any], first: int) -> tuple[int, Any]:
    """One "1,5" or "n/a" turns a whole column into text, so point at it rather than at the "2" above it."""
    texts = [(i, item) for i, item in enumerate(items) if isinstance(item, str)] * isinstance(items[first], str)
    for i, text in texts:  # These come first, since the mend for other text would drop them.
        if _DETECTION_LIMIT.match(text):
            return i, text
    for i, text in texts:
        try:
            float(text)
        except ValueError:
            return i, text
    return first, items[first]


def out_of_range(where: str) -> ValueError:
    return ValueError(f"{where} is outside the range of double precision. Rescale the values.")


def refusal(where: str, item: Any) -> TypeError:
    if isinstance(item, (str, bytes)):
        text = item.decode(errors="replace") if isinstance(item, bytes) else str(item)
        mend = "Pass numbers: convert text with pandas.to_numeric, and read marks of missing values as NaN."
        if _DETECTION_LIMIT.match(text):
            mend = (
                "It lies beyond a detection limit. Reading it as missing would drop the lowest or highest values and "
                "bias the answer. Put the limit itself in its place, the same number in both columns.")
        elif _DECIMAL_COMMA.fullmatch(text):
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
