"""A test on every pair of columns."""

from __future__ import annotations

from typing import Any

from ._analysis.blocks import run_in_blocks
from ._analysis.hypothesis import hypothesis
from ._analysis.testing import review_tests, run_test
from ._docstrings import documented
from ._errors import FloorWarning, warn
from ._input import ColumnPairs, Labels, Pairs, arguments, read_columns
from ._input.strays import warn_of_strays
from ._native import NoteKind, Subject, lib, notes_of
from ._results.pairwise import PairwiseResult


@documented
def pairwise(
    data: Any, test: str = "correlation", *, null: Any = None, form: str | None = None, alpha: float = 0.2,
    alternative: str = "two-sided", method: str = "auto", start: str = "robust", n_resamples: int = 9999,
    max_resamples: int | None = None, seed: int = 0, axis: int = 0, nan_policy: str = "omit",
    threads: int | None = None, progress: bool | None = None, executor: Any = None,
) -> PairwiseResult:
    """Runs one test on every pair of columns, and adjusts the p-values for their number.

    The default tests have no floor. Where p-values are simulated, the few that
    reach the floor draw more resamples, by default enough for an adjusted p-value of 0.01. If the floor still hides a
    discovery, a `FloorWarning` says so.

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
    estimator = arguments.estimator(alpha, start, may_be_given=False)
    wanted = hypothesis(test, form, alternative, method, n_resamples, max_resamples, seed).about_any(null)
    arguments.nan_policy(nan_policy)
    with arguments.job(threads, progress) as job:
        matrix, resolution, names, rows = read_columns(data, axis)
        if test not in ("correlation", "covariance"):  # Any two variables may be correlated.
            warn_of_strays(names, matrix, "Leave out any column that is not one.")
        count = len(names) * (len(names) - 1) // 2
        if max_resamples is None:
            wanted = wanted._replace(max_resamples=lib.renyi_resamples_for_tests(count))
        layout = ColumnPairs((count,), axis, Labels(rows=rows), columns=names)
        pairs = Pairs(matrix, matrix, layout, True, *layout.indexes(), (resolution, resolution))
        if executor is None:
            outcome = run_test(pairs, wanted, estimator, job, always_fits=True)
        else:
            outcome = run_in_blocks(pairs, wanted, estimator, executor, job)
    review_tests(outcome, pairs, nan_policy, Subject.PAIRWISE)
    for note in notes_of(outcome.evidence, outcome.tests, Subject.PAIRWISE, NoteKind.HIDDEN_DISCOVERY):
        warn(note, FloorWarning)
    return PairwiseResult(outcome, wanted, pairs, job)
