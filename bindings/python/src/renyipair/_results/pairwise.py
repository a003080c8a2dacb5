"""The result of `pairwise`."""

from __future__ import annotations

from typing import Any, Iterable

import numpy as np

from .._analysis.hypothesis import Hypothesis
from .._analysis.testing import Outcome, needs_data, retest, run_again
from .._errors import optional
from .._input import ColumnPairs, Pairs, arguments
from .._input.columns import objects
from .._native import Array, Estimator, Job, Records, Subject, abi, notes_of
from .._plots.matrix import draw_matrix
from .base import ConfidenceInterval, Result, field, lazy
from .columns import adjusted, bounds, interval_of, outcome_columns, provenance_columns
from .frames import frame
from .text import counted, table, with_bounds


class PairwiseResult(Result):
    """A tidy table with a row for each pair of columns. Each of its columns is an attribute, and an array.

    Attributes
    ----------
    x, y
        The names of the two columns, or their positions.
    n, estimate, statistic, df, pvalue, method, is_bound, at_floor, status, alpha_used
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

    # Format 1 kept neither.
    _fits: Records | None = None
    _evidence: Records | None = None
    # The columns and their resolution, which the default tests' intervals need. Format 2 did not keep them.
    _data: tuple[Array, tuple[float, float]] | None = None

    statistic = field("statistic")
    df = field("df")
    pvalue = field("pvalue")
    method = field("method", abi.METHODS)
    status = field("status", abi.FIT_STATUSES)
    at_floor: lazy[Any] = lazy(lambda self: self._records["at_floor"] != 0)
    is_bound: lazy[Any] = lazy(lambda self: bounds(self._records, self._evidence))
    alpha_used: lazy[Any] = lazy(
        lambda self: self._evidence["alpha"].copy() if self._evidence else np.full(len(self), self.alpha))
    pvalue_holm: lazy[Any] = lazy(lambda self: adjusted(self._records, "holm"))
    pvalue_bh: lazy[Any] = lazy(lambda self: adjusted(self._records, "bh"))
    x: lazy[Any] = lazy(lambda self: objects(self._layout.columns)[self._layout.indexes()[0]])
    y: lazy[Any] = lazy(lambda self: objects(self._layout.columns)[self._layout.indexes()[1]])

    def __init__(self, outcome: Outcome, wanted: Hypothesis, pairs: Pairs, job: Job) -> None:
        layout = pairs.layout
        assert outcome.fits is not None and isinstance(layout, ColumnPairs)
        if wanted.has_interval and needs_data(outcome.tests):
            self._data = pairs.x.copy(), pairs.resolution
        self._records, self._evidence, self._fits = outcome.tests, outcome.evidence, outcome.fits
        self._wanted, self._layout, self._settings = wanted, layout, job.settings
        self._rho = outcome.fits["params"][:, 4].copy()
        self.columns = list(layout.columns)
        self.alpha = float(outcome.fits["alpha"][0])
        self.n = outcome.fits["n"].copy()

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

    def confidence_interval(self, confidence_level: float = 0.95) -> ConfidenceInterval:
        """For each pair of columns, as `TestResult.confidence_interval`. They are not adjusted for their number."""
        if self._evidence is None:
            raise ValueError("renyipair 0.1.0 stored this result without what intervals need. Run pairwise again.")
        level = arguments.level("confidence_level", confidence_level)
        with arguments.job(*self._settings) as job:
            if self._data is None or self._fits is None:
                return interval_of(retest(self._wanted, self._evidence, self._fits, level, job), self._layout.shape)
            (matrix, resolution), before = self._data, Outcome(self._records, self._evidence, self._fits)
            pairs = Pairs(matrix, matrix, self._layout, False, *self._layout.indexes(), resolution)
            again = run_again(before, pairs, self._wanted, Estimator(self.alpha), job, level)
        return interval_of(again.tests, self._layout.shape)

    def to_frame(self) -> Any:
        """The table as a pandas frame, with the 95% intervals as low and high if the test has them."""
        has_interval = self._wanted.has_interval and self._evidence is not None
        ends = self.confidence_interval()._asdict() if has_interval else {}
        return frame({**self._columns(), **ends, "df": self.df}).infer_objects()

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

    def _columns(self) -> dict[str, Any]:
        return {
            "x": self.x, "y": self.y, "n": self.n, **outcome_columns(self._records, self._wanted.estimates),
            "pvalue_holm": self.pvalue_holm, "pvalue_bh": self.pvalue_bh, **provenance_columns(self._records),
            "is_bound": self.is_bound, "alpha": self.alpha_used}

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield f"{counted(len(self), 'test')} of {self._wanted.describe()}, at alpha = {self.alpha:g}"
        columns = with_bounds(self._columns(), most_rows)
        del columns["statistic"]
        yield from table(columns, most_rows)

    def _notes(self) -> tuple[str, ...]:
        return notes_of(self._evidence, self._records, Subject.PAIRWISE)
