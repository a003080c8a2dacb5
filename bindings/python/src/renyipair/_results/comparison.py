"""The result of `compare`."""

from __future__ import annotations

from typing import Any, Iterable

import numpy as np

from .._native import Records, Subject, notes_of
from .base import Result
from .frames import frame
from .test import TestResult, provenance_columns
from .text import number, table

COMPARED = ("means", "variances", "correlation", "means_variances")
_NAMED_OUTLIERS = 20


class Comparison(Result):
    """What `compare` found.

    Attributes
    ----------
    classical, robust : dict of str to TestResult
        The tests "means", "variances", "correlation" and "means_variances", at alpha = 0 and at the given alpha.
    fit : Fit
        The robust fit.
    set_aside : list
        The rows that it flags as outliers: their pandas labels, or else their positions. At alpha = 0 they keep
        their full weight.
    confidence_level : float
    """

    def __init__(self, classical: dict[str, TestResult], robust: dict[str, TestResult], level: float) -> None:
        self.classical = classical
        self.robust = robust
        self.confidence_level = level
        self.fit = robust["means"].fit
        positions, labels = np.flatnonzero(self.fit.outliers), self.fit._layout.labels.rows
        self.set_aside: list[Any] = (positions if labels is None else labels[positions]).tolist()

    def to_frame(self) -> Any:
        """A pandas frame with a row for each test, classical and robust."""
        return frame(self._columns()).set_index(["test", "fit"])

    def plot(self, ax: Any = None, *, level: float = 0.95, max_labels: int = 10, identity: bool | None = None) -> Any:
        """Draws the pairs with both fits; see `Fit.plot`."""
        return self.fit.plot(ax, level=level, max_labels=max_labels, identity=identity)

    def _tests(self) -> Records:
        return Records.join([side[test]._records for test in COMPARED for side in (self.classical, self.robust)])

    def _columns(self) -> dict[str, Any]:
        tests, names = self._tests(), np.repeat(COMPARED, 2)
        return {
            "test": names, "fit": ["classical", "robust"] * len(COMPARED),
            "estimate": np.where(names == "means_variances", np.nan, tests["estimate"][:, 0]),
            "low": tests["confidence_low"], "high": tests["confidence_high"], "statistic": tests["statistic"],
            "pvalue": tests["pvalue"], **provenance_columns(tests)}

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        x, y = self.fit._layout.labels.names
        yield f"Comparison of {x} and {y}, with {100 * self.confidence_level:g}% intervals"
        columns = self._columns()
        at_floor = columns.pop("at_floor")
        del columns["status"]
        columns["pvalue"] = ["<=" * int(bound) + number(p) for p, bound in zip(columns["pvalue"], at_floor)]
        for name in ("estimate", "low", "high"):
            columns[name] = ["" if np.isnan(value) else value for value in columns[name]]
        yield from table(columns)
        yield f"Estimates: the mean of {x} minus that of {y}, the ratio of their variances, their correlation."
        shown = self.set_aside[:most_rows and _NAMED_OUTLIERS]
        more = f", and {len(self.set_aside) - len(shown):,} more" * (len(shown) < len(self.set_aside))
        counting = ", counting from 0" * bool(shown and self.fit._layout.labels.rows is None)
        treatment = "Rows set aside" if self.fit.alpha > 0 else "Outliers, at full weight"
        yield f"{treatment}{counting}: {', '.join(map(str, shown)) or 'none'}{more}."
        yield from self.fit._footer()

    def _notes(self) -> tuple[str, ...]:
        fits = Records.join([self.classical["means"].fit._records, self.fit._records] * len(COMPARED))
        return notes_of(fits, self._tests(), Subject.COMPARISON)
