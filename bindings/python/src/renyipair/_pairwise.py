"""A test on every pair of columns."""

from __future__ import annotations

import dataclasses
import functools
from typing import Any, Iterable

import numpy as np

from . import _abi, _arguments, _result
from ._arguments import Estimator
from ._docs import documented
from ._errors import FloorWarning, warn
from ._executor import chunks, run_parts
from ._fitting import fit_quietly, review
from ._hypothesis import Hypothesis, hypothesis, optional_null
from ._job import Job
from ._library import Array, check, doubles, lib
from ._outcome import floor_note, outcome_columns, provenance_columns
from ._pairs import Labels, Layout, Pairs, read_columns
from ._records import Records
from ._result import Result, counted, field, lazy

# An adjusted p-value under this is a discovery already, so the floor hides nothing.
_SMALL_PVALUE = 0.05
# Pairs that are worth a task of their own.
_TASK_ROWS = 20_000


@dataclasses.dataclass(eq=False)
class ColumnPairs(Layout):
    """Each column with each later one, in the order of np.triu_indices."""

    columns: list[Any] = dataclasses.field(default_factory=list)

    def indexes(self) -> tuple[Array, Array]:
        first, second = np.triu_indices(len(self.columns), 1)
        return np.ascontiguousarray(first, np.int64), np.ascontiguousarray(second, np.int64)

    def sample_name(self, sample: int) -> str:
        x, y = (self.columns[index[sample]] for index in self.indexes())
        return f"(x = {x!r}, y = {y!r})"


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
    alpha : float
    """

    statistic = field("statistic")
    pvalue = field("pvalue")
    method = field("method", _abi.METHODS)
    status = field("status", _abi.FIT_STATUSES)

    def __init__(self, fits: Records, tests: Records, wanted: Hypothesis, layout: ColumnPairs) -> None:
        self._records = tests
        self._wanted = wanted
        self._layout = layout
        self._rho = fits["params"][:, 4].copy()
        self.columns = list(layout.columns)
        self.alpha = float(fits["alpha"][0])
        self.n = fits["n"].copy()
        self.pvalue_holm = _adjusted(tests["pvalue"], "holm")
        self.pvalue_bh = _adjusted(tests["pvalue"], "benjamini_hochberg")

    @lazy
    def x(self) -> Array:
        return self._names(0)

    @lazy
    def y(self) -> Array:
        return self._names(1)

    @lazy
    def estimate(self) -> Array:
        count = len(self._wanted.estimates)
        return np.array(self._records["estimate"][:, 0 if count == 1 else slice(count)])

    @lazy
    def at_floor(self) -> Array:
        return self._records["at_floor"].astype(bool)

    @lazy
    def correlation(self) -> Any:
        first, second = self._layout.indexes()
        matrix = np.eye(len(self._layout.columns))
        matrix[first, second] = matrix[second, first] = self._rho
        if self._layout.labels.rows is None:
            return matrix
        return _result.optional("pandas", "This result").DataFrame(matrix, self.columns, self.columns)

    def __len__(self) -> int:
        return len(self._records)

    def to_frame(self) -> Any:
        """The table as a pandas frame."""
        return _result.frame(self._columns()).infer_objects()

    def _names(self, side: int) -> Array:
        columns = self._layout.columns
        return np.fromiter(columns, object, len(columns))[self._layout.indexes()[side]]

    def _columns(self) -> dict[str, Any]:
        return {
            "x": self.x, "y": self.y, "n": self.n, **outcome_columns(self._records, self._wanted.estimates),
            "pvalue_holm": self.pvalue_holm, "pvalue_bh": self.pvalue_bh, **provenance_columns(self._records)}

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield f"{counted(len(self), 'test')} of {self._wanted.describe()}"
        yield from _result.table(self._columns(), most_rows)
        yield from floor_note(self._records)
        yield _result.alpha_note(self.alpha)


def _adjusted(pvalues: Array, adjustment: str) -> Array:
    values = pvalues.copy()
    check(lib.renyi_adjust_pvalues(doubles(values), len(values), _abi.ADJUSTMENTS.index(adjustment), doubles(values)))
    return values


def _fit_part(pairs: Pairs, estimator: Estimator, job: Job) -> Records:
    return fit_quietly(pairs, estimator, job)[0]


def _test_part(pairs: Pairs, fits: Records, wanted: Hypothesis, job: Job) -> Records:
    return wanted.run(fits, job, pairs=pairs)


@documented
def pairwise(
    data: Any, test: str = "correlation", *, null: Any = None, form: str | None = None, alpha: float = 0.2,
    alternative: str = "two-sided", method: str = "auto", start: str = "robust", n_resamples: int = 9999,
    max_resamples: int | None = None, seed: int = 0, axis: int = 0, nan_policy: str = "omit",
    threads: int | None = None, progress: bool | None = None, executor: Any = None,
) -> PairwiseResult:
    """Runs one test on every pair of columns, and adjusts the p-values for their number.

    Adjustment needs p-values far below the floor of 9,999 resamples. So the few tests that reach the floor draw more,
    by default enough for an adjusted p-value of 0.01. If the floor still hides a discovery, a `FloorWarning` says so.

    Parameters
    ----------
    data : DataFrame or 2-D array_like
        A column for each variable. A missing value leaves its row out of that column's pairs only.
    {test}
    {form}
    {alpha}
    {alternative}
    {method}
    {max_resamples}
    {start}
    {seed}
    axis : {0, 1}
        The axis of the observations.
    {nan_policy}
    {threads}
    {executor}

    Examples
    --------
    >>> import numpy as np
    >>> import renyipair as rp
    >>> x, y = rp.draw(60, (0, 0, 1, 1, 0.9), n_simulations=2)
    >>> result = rp.pairwise(np.column_stack([x[0], y[0], x[1], y[1]]))
    >>> print(len(result), result.correlation.shape)
    6 (4, 4)
    >>> strong = result.estimate > 0.7
    >>> print(result.x[strong], result.y[strong], result.pvalue_holm[strong] < 0.05)
    [0 2] [1 3] [ True  True]
    """
    estimator = _arguments.estimator(alpha, start, may_be_given=False)
    wanted = hypothesis(test, optional_null(test, null), form, alternative, method, n_resamples, max_resamples, seed)
    _arguments.nan_policy(nan_policy)
    with Job(threads, progress) as job:
        matrix, resolution, names, rows = read_columns(data, axis)
        count, n = len(names) * (len(names) - 1) // 2, matrix.shape[1]
        if max_resamples is None:
            wanted = wanted._replace(max_resamples=lib.renyi_resamples_for_tests(count))
        permutes = wanted.method_for(n, estimator.alpha) == "permutation"
        layout = ColumnPairs((count,), axis, Labels(rows=rows), names)
        pairs = Pairs(matrix, matrix, layout, True, *layout.indexes(), (resolution, resolution))
        if executor is None:
            spans, parts = [(0, count)], [pairs]
        else:
            spans = chunks(count, 1 if permutes else 1 + _TASK_ROWS // n)
            parts = [pairs.part(*span) for span in spans]
        fits = Records.join(
            run_parts(executor, "fitting", [functools.partial(_fit_part, part, estimator) for part in parts], job))
        review(fits, pairs, nan_policy)
        if permutes:
            tasks = [functools.partial(_test_part, part, fits.part(*span), wanted) for part, span in zip(parts, spans)]
            tests = Records.join(run_parts(executor, "testing", tasks, job))
        else:  # One null table serves them all, so sending these out would only repeat its simulation.
            tests = wanted.run(fits, job)
    result = PairwiseResult(fits, tests, wanted, layout)
    hidden = np.count_nonzero(result.at_floor & (result.pvalue_holm > _SMALL_PVALUE))
    if hidden:
        warn(
            f"{hidden:,} of {count:,} p-values are at the floor of the simulation, which keeps their adjusted values "
            "from being small and may hide discoveries. Raise max_resamples.", FloorWarning)
    return result
