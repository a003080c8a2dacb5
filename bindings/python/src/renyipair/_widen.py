"""Long tables, with a row for each measurement, become wide ones."""

import reprlib
from typing import Any, Hashable

from ._errors import optional
from ._input.containers import column_names, computed


def widen(data: Any, value: Any, within: Any, subject: Any) -> Any:
    """Turns a long table into a pandas frame with a row for each subject and a column for each condition.

    The rows may be in any order. A missing visit is NaN, so a test counts that subject in ``n_omitted``. A repeated
    one is refused. Conditions are in the order of their categories, or else sorted, and so are subjects. A test of
    two columns takes the first minus the second: select them to choose the order.

    Parameters
    ----------
    data : DataFrame, or another table with named columns
    value : column name
        The measurement.
    within : column name
        The condition or visit.
    subject : column name, or a list of them
        Who was measured. Name a subject's group here too, to keep it as a level of the index.

    Examples
    --------
    >>> import renyipair as rp
    >>> long = {"id": [2, 1, 1, 2, 3], "week": [0, 0, 6, 6, 0], "kg": [70.0, 61.5, 63.0, 72.5, 80.0]}
    >>> print(rp.widen(long, "kg", "week", "id").to_dict("index"))
    {1: {0: 61.5, 6: 63.0}, 2: {0: 70.0, 6: 72.5}, 3: {0: 80.0, 6: nan}}
    """
    subjects = subject if isinstance(subject, list) else [subject]
    keys = [*subjects, within]
    long = _selected(computed(data), [*keys, value])
    for key in keys:
        if long[key].isna().any():
            raise ValueError(
                f"Row {long.index[long[key].isna()].tolist()[0]!r} has no {key}, so its {value} has no place. Fill "
                "that in, or drop the row.")
    repeats = long[long.duplicated(keys)]
    if len(repeats):
        where = " and ".join(f"{key} = {repeats[key].tolist()[0]!r}" for key in keys)
        raise ValueError(
            f"There is more than one row with {where}. Keep one, average them, or add the column that tells them "
            "apart to subject.")
    values = long.set_index(keys)[value]
    # Beside a NaN, plain integers would be rounded to doubles unseen.
    exact = values.convert_dtypes() if values.dtype.kind in "iu" and values.abs().max() > 2**53 else values
    conditions = long[within].drop_duplicates().sort_values().tolist()
    wide = exact.unstack(within).sort_index()
    return wide.set_axis(wide.columns.tolist(), axis=1)[conditions].rename_axis(columns=within)


def _selected(data: Any, wanted: list[Any]) -> Any:
    names = column_names(data)
    if names is None:
        raise TypeError(f"data must be a table with named columns, not {type(data).__name__}.")
    for name in wanted:
        if not isinstance(name, Hashable) or names.count(name) != 1:
            raise ValueError(f"data must have one column called {reprlib.repr(name)}, but it has {names}.")
    if len(set(wanted)) < len(wanted) or len(wanted) < 3:
        raise ValueError("value, within and subject must name three different columns.")
    return optional("pandas", "widen").DataFrame({name: data[name] for name in wanted})
