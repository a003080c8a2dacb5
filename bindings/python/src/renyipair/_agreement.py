"""Method comparison: how well two instruments agree, whether they are equivalent, and how reliable one is."""

from __future__ import annotations

from ctypes import sizeof
from typing import Any

import numpy as np

from ._analysis.fitting import apply_nan_policy, review
from ._analysis.hypothesis import hypothesis
from ._analysis.testing import review_tests, run_test
from ._by_group import by_group
from ._docstrings import documented
from ._input import arguments, read_pairs, read_sample
from ._input.designs import read_conditions, read_labels, take_labels
from ._input.levels import NO_LABEL
from ._native import Estimator, Records, abi, doubles, flags, integers, lib
from ._results.agreement import Agreement
from ._results.equivalence import EquivalenceResult
from ._results.reliability import Reliability


@by_group
@documented
def agreement(
    x: Any, y: Any = None, *, subject: Any = None, alpha: float = 0.2, log: bool = False, coverage: float = 0.95,
    confidence_level: float = 0.95, error_ratio: float = 1, nan_policy: str = "omit", threads: int | None = None,
    progress: bool | None = None, align: bool = False,
) -> Agreement:
    """Compares two methods: the bias, the limits of agreement, the Deming line and Lin's concordance.

    Each has an interval, and the classical one stands beside it. Robust limits describe the bulk of the pairs, so
    read them with ``inside``, the share of all pairs that they hold, and with ``percentile_limits``.

    Parameters
    ----------
    {x, y}
    subject : array_like or str, optional
        Where a subject has several pairs, whose each one is; or the name of a level of x's index, or of a third column
        of the frame x. The limits are then for one new pair, and their intervals count subjects. The repeatability
        assumes that a subject's true value is the same in all its replicates; the limits do not.
    {alpha}
    log : bool
        Analyse the natural logs, for errors that grow with the value. The bias and the limits are then ratios x / y.
    coverage : float
        The share of differences that the limits are to hold.
    confidence_level : float
        Of the intervals.
    error_ratio : float
        For the line: the variance of the error in x over that in y.
    {nan_policy}
    {threads}
    {align}

    Examples
    --------
    >>> import renyipair as rp
    >>> x, y = rp.draw(60, (100, 102, 20, 20, 0.99))
    >>> y[0, 7] = -999
    >>> found = rp.agreement(x[0], y[0])
    >>> print(7 in found.flagged, found.bias.low < -2 < found.bias.high, found.classical.bias.estimate > 10)
    True True True
    """
    estimator, policy = Estimator(arguments.tuning(alpha)), arguments.nan_policy(nan_policy)
    wanted = abi.AgreementOptions(
        sizeof(abi.AgreementOptions), arguments.level("coverage", coverage),
        arguments.level("confidence_level", confidence_level), arguments.real("error_ratio", error_ratio),
        arguments.flag("log", log))
    robust, classical = (Records.empty(abi.AgreementResult, 1) for _ in range(2))
    with arguments.job(threads, progress) as job:
        x, subject = (x, None) if subject is None else take_labels(x, y, subject, "subject")
        pairs = read_sample(x, y, "agreement", log=log, align=align, units="same")
        codes, names = (None, []) if subject is None else read_labels(subject, "subject", x, pairs, align)
        weights, outliers = np.empty((2, pairs.n_rows)), np.empty((2, pairs.n_rows), bool)
        flagged, given = np.zeros(len(names), bool), (pairs.struct(), integers(codes), len(names), wanted)
        rows = doubles(weights[0]), flags(outliers[0]), doubles(weights[1]), flags(outliers[1]), flags(flagged)
        job.check(lib.renyi_replicated_agreement(*given, job.options("fitting", estimator), robust.first, *rows))
        if policy == "raise" and codes is not None and NO_LABEL in codes:
            raise ValueError(f"subject is missing at {pairs.position(int(codes.argmin()))}, and nan_policy is 'raise'.")
        review(robust, pairs, policy)
        job.check(lib.renyi_replicated_agreement(*given, job.options("fitting"), classical.first, *[None] * len(rows)))
    if apply_nan_policy(classical, pairs, policy).any():
        weights[:], outliers[:], flagged[:] = np.nan, False, False
    return Agreement(robust, classical, pairs, weights, outliers, codes, [names[i] for i in np.flatnonzero(flagged)])


@by_group
@documented
def reliability(
    data: Any, *, alpha: float = 0.2, confidence_level: float = 0.95, axis: int = 0, threads: int | None = None,
    progress: bool | None = None,
) -> Reliability:
    """How well repeated ratings tell subjects apart: three ICCs, the error of measurement and the detectable change.

    Each has an interval, and the classical one stands beside it. A rating far from its subject's others is left out.
    A subject far from the rest is flagged, and counts only if its own ratings bear it out. A subject with a gap
    counts with the ratings that it has.

    Parameters
    ----------
    data : DataFrame or 2-D array_like
        A row for each subject and a column for each occasion or rater, and no other column. `widen` makes it from a
        long table.
    {alpha}
    confidence_level : float
        Of the intervals.
    axis : {0, 1}
        The axis of the subjects.
    {threads}

    Examples
    --------
    >>> import renyipair as rp
    >>> ratings = [[9, 2, 5, 8], [6, 1, 3, 2], [8, 4, 6, 8], [7, 1, 2, 6], [10, 5, 6, 9], [6, 2, 4, 7]]
    >>> found = rp.reliability(ratings, alpha=0)  # The example of Shrout and Fleiss (1979).
    >>> print(f"{found.icc.estimate:.2f} {found.icc_consistency.estimate:.2f} {found.icc_mean.estimate:.2f}")
    0.29 0.71 0.62
    """
    tuning, level = arguments.tuning(alpha), arguments.level("confidence_level", confidence_level)
    with arguments.job(threads, progress) as job:
        ratings, design = read_conditions(data, axis, "occasion", least=1)
        return Reliability(ratings, design.names, tuning, level, job)


@documented
def equivalence_test(
    x: Any, y: Any = None, margin: Any = None, *, alpha: float = 0.2, log: bool = False,
    axis: int | None = arguments.UNSAID_AXIS, nan_policy: str = "omit", threads: int | None = None,
    progress: bool | None = None, align: bool = False, keepdims: bool = False,
) -> EquivalenceResult:
    """Tests whether the mean of x - y lies within a margin, by two one-sided tests. A small p-value shows that it does.

    With ``alpha=0`` they are paired t tests. Without y, x may hold the differences. To plan a study, call `power` or
    `sample_size` with ``test="equivalence"`` and the margin.

    Parameters
    ----------
    {x, y}
    margin : float or (low, high)
        The largest difference that does not matter, fixed before you see the data. A number m stands for (-m, m). An
        infinite end gives a test of non-inferiority. With ``log=True`` they are ratios x / y, and m is (1 / m, m).
    {alpha}
    {log}
    {axis}
    {nan_policy}
    {threads}
    {align}
    {keepdims}

    Examples
    --------
    >>> import renyipair as rp
    >>> x, y = rp.draw(40, (100, 100, 20, 20, 0.99))
    >>> result = rp.equivalence_test(x[0], y[0], 2)
    >>> low, high = result.confidence_interval()
    >>> print(result.pvalue < 0.05, -2 < low and high < 2)
    True True
    """
    estimator, policy = Estimator(arguments.tuning(alpha)), arguments.nan_policy(nan_policy)
    wanted = hypothesis("equivalence").about(margin, "margin", arguments.flag("log", log))
    with arguments.job(threads, progress) as job:
        pairs = read_pairs(x, y, axis, align=align, log=log, keepdims=keepdims, units="same", differences=True)
        outcome = run_test(pairs, wanted, estimator, job)
    review_tests(outcome, pairs, policy)
    return EquivalenceResult(outcome, wanted, pairs, job, (estimator, policy))
