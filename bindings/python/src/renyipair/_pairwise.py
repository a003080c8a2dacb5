"""A test on every pair of columns."""

from __future__ import annotations

import functools
from typing import Any

from ._analysis.fitting import fit_quietly, review
from ._analysis.hypothesis import Hypothesis, hypothesis, optional_null
from ._docstrings import documented
from ._errors import FloorWarning, warn
from ._input import ColumnPairs, Labels, Pairs, arguments, read_columns
from ._native import Estimator, Job, NoteKind, Records, Subject, lib, notes_of
from ._native.executor import chunks, run_parts
from ._results.pairwise import PairwiseResult

# Pairs that are worth a task of their own.
_TASK_ROWS = 20_000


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
    estimator = arguments.estimator(alpha, start, may_be_given=False)
    wanted = hypothesis(test, optional_null(test, null), form, alternative, method, n_resamples, max_resamples, seed)
    arguments.nan_policy(nan_policy)
    with arguments.job(threads, progress) as job:
        matrix, resolution, names, rows = read_columns(data, axis)
        count, n = len(names) * (len(names) - 1) // 2, matrix.shape[1]
        if max_resamples is None:
            wanted = wanted._replace(max_resamples=lib.renyi_resamples_for_tests(count))
        permutes = wanted.method_for(n, estimator.alpha) == "permutation"
        layout = ColumnPairs((count,), axis, Labels(rows=rows), columns=names)
        pairs = Pairs(matrix, matrix, layout, True, *layout.indexes(), (resolution, resolution))
        if executor is None:
            spans, parts = [(0, count)], [pairs]
        else:
            spans = chunks(count, 1 if permutes else 1 + _TASK_ROWS // n)
            parts = [pairs.part(*span) for span in spans]
        fits = Records.join(
            run_parts(executor, "fitting", [functools.partial(_fit_part, part, estimator) for part in parts], job))
        review(fits, pairs, nan_policy, Subject.PAIRWISE)
        if permutes:
            tasks = [functools.partial(_test_part, part, fits.part(*span), wanted) for part, span in zip(parts, spans)]
            tests = Records.join(run_parts(executor, "testing", tasks, job))
        else:  # One null table serves them all, so sending these out would only repeat its simulation.
            tests = wanted.run(fits, job)
    for note in notes_of(fits, tests, Subject.PAIRWISE, NoteKind.HIDDEN_DISCOVERY):
        warn(note, FloorWarning)
    return PairwiseResult(fits, tests, wanted, layout)
