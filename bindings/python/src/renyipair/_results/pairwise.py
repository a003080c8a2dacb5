"""The result of `pairwise`."""

from __future__ import annotations

from typing import Any, Iterable

import numpy as np

from .._analysis.hypothesis import Hypothesis
from .._errors import optional
from .._input import ColumnPairs
from .._native import Array, Records, Subject, abi, check, doubles, lib, notes_of
from .._plots.matrix import draw_matrix
from .base import Result, field, lazy
from .frames import frame
from .test import outcome_columns, provenance_columns
from .text import counted, table


class PairwiseResult(Result):
    """A tidy table with a row for each pair of columns. Each of its columns is an attribute, and an array.

    Attributes
    ----------
    x, y
        The names of the two columns, or their positions.
    n, estimate, statistic, pvalue, method, at_floor, status
        As in `TestResult`.
    pvalue_holm, pvalue_bh
        Adjusted for all the tests that have a p-value: Holm's method, and that of Benjamini and Hochberg.
    columns : list
        The names of all the columns.
    correlation : ndarray or DataFrame
        The matrix of the fitted correlations; a frame if the data were one. Each comes from its own fit, so the matrix
        need not be positive definite.
    pvalue_matrix : ndarray or DataFrame
        The unadjusted p-values in that form, with NaN on the diagonal. Both halves hold the test of the earlier
        column as x.
    alpha : float
    """

    _fits: Records | None = None  # Format 1 did not keep them.

    statistic = field("statistic")
    pvalue = field("pvalue")
    method = field("method", abi.METHODS)
    status = field("status", abi.FIT_STATUSES)
    at_floor: lazy[Any] = lazy(lambda self: self._records["at_floor"] != 0)
    x: lazy[Any] = lazy(lambda self: self._names(0))
    y: lazy[Any] = lazy(lambda self: self._names(1))

    def __init__(self, fits: Records, tests: Records, wanted: Hypothesis, layout: ColumnPairs) -> None:
        self._records, self._fits = tests, fits
        self._wanted = wanted
        self._layout = layout
        self._rho = fits["params"][:, 4].copy()
        self.columns = list(layout.columns)
        self.alpha = float(fits["alpha"][0])
        self.n = fits["n"].copy()
        self.pvalue_holm = _adjusted(tests["pvalue"], "holm")
        self.pvalue_bh = _adjusted(tests["pvalue"], "benjamini_hochberg")

    @lazy
    def estimate(self) -> Array:
        count = len(self._wanted.estimates)
        return np.array(self._records["estimate"][:, 0 if count == 1 else slice(count)])

    @lazy
    def correlation(self) -> Any:
        return self._symmetric(self._rho, 1)

    @lazy
    def pvalue_matrix(self) -> Any:
        return self._symmetric(self.pvalue, np.nan)

    def __len__(self) -> int:
        return len(self._records)

    def to_frame(self) -> Any:
        """The table as a pandas frame."""
        return frame(self._columns()).infer_objects()

    def plot(self, ax: Any = None) -> Any:
        """Draws the estimates as a heat map, with a star where Holm's p-value is at most 0.05, and returns the axes."""
        names, null = self._wanted.estimates, self._wanted.null[0]
        if len(names) > 1:
            values, null, caption = -np.log10(np.maximum(self.pvalue, np.finfo(float).tiny)), 0, "-log10 p"
        elif names == ("ratio",):
            values, null, caption = np.log2(self.estimate), np.log2(null), "log2 of the ratio"
        else:
            values, caption = self.estimate, names[0]
        starred = self._upper(self.pvalue_holm) <= 0.05
        return draw_matrix(ax, self._upper(values), starred, self.columns, null, caption)

    def _upper(self, values: Array) -> Array:
        matrix = np.full((len(self.columns),) * 2, np.nan)
        matrix[self._layout.indexes()] = values
        return matrix

    def _symmetric(self, values: Array, diagonal: float) -> Any:
        matrix = self._upper(values)
        matrix.T[self._layout.indexes()] = values
        np.fill_diagonal(matrix, diagonal)
        if self._layout.labels.rows is None:
            return matrix
        return optional("pandas", "This result").DataFrame(matrix, self.columns, self.columns)

    def _names(self, side: int) -> Array:
        columns = self._layout.columns
        return np.fromiter(columns, object, len(columns))[self._layout.indexes()[side]]

    def _columns(self) -> dict[str, Any]:
        return {
            "x": self.x, "y": self.y, "n": self.n, **outcome_columns(self._records, self._wanted.estimates),
            "pvalue_holm": self.pvalue_holm, "pvalue_bh": self.pvalue_bh, **provenance_columns(self._records)}

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield f"{counted(len(self), 'test')} of {self._wanted.describe()}, at alpha = {self.alpha:g}"
        yield from table(self._columns(), most_rows)

    def _notes(self) -> tuple[str, ...]:
        return notes_of(self._fits, self._records, Subject.PAIRWISE)


def _adjusted(pvalues: Array, adjustment: str) -> Array:
    values = pvalues.copy()
    check(lib.renyi_adjust_pvalues(doubles(values), len(values), abi.ADJUSTMENTS.index(adjustment), doubles(values)))
    return values
