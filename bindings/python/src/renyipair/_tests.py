"""The seven tests."""

from __future__ import annotations

import dataclasses
from typing import Any

from ._analysis.hypothesis import KINDS, Hypothesis, hypothesis
from ._analysis.testing import review_tests, run_test
from ._docstrings import documented
from ._errors import FloorWarning, warn
from ._input import arguments, read_pairs
from ._native import NoteKind, notes_of
from ._results.fit import Fit
from ._results.test import TestResult

# A test of means makes its `fit` when that is first read, and the caller may have reused the arrays by then. So arrays
# that are read in place are fitted at once, except that a batch of up to this many numbers is quicker to copy.
_COPIED_FOR_FIT = 2**22


def _test(
    wanted: Hypothesis, null: Any, x: Any, y: Any, alpha: float, start: str, axis: int | None, nan_policy: str,
    threads: int | None, progress: bool | None, log: bool, align: bool, keepdims: bool,
) -> TestResult:
    kind, estimator = KINDS[wanted.test], arguments.estimator(alpha, start, may_be_given=False)
    arguments.nan_policy(nan_policy)
    with arguments.job(threads, progress) as job:
        pairs = read_pairs(
            x, y, axis, align=align, log=log, keepdims=keepdims, units=kind.units, differences=wanted.test == "means")
        wanted = wanted.about(null, kind.argument, pairs.layout.log, pairs.layout.labels.names)
        outcome = run_test(pairs, wanted, estimator, job)
    review_tests(outcome, pairs, nan_policy)
    if pairs.layout.shape and outcome.tests["at_floor"].any():
        note, = notes_of(outcome.evidence, outcome.tests, kind=NoteKind.FLOOR)
        first = pairs.layout.sample_name(int(outcome.tests["at_floor"].argmax()))
        warn(f"{note} The first is at {first}.", FloorWarning)
    if outcome.fits is not None:
        return TestResult(outcome, wanted, pairs, job, Fit(outcome.fits, pairs, job))
    if pairs.borrowed and pairs.layout.shape and not pairs.layout.lone and 2 * pairs.x.size <= _COPIED_FOR_FIT:
        pairs = dataclasses.replace(pairs, x=pairs.x.copy("K"), y=pairs.y.copy("K"), borrowed=False)
    result = TestResult(outcome, wanted, pairs, job, (estimator, nan_policy))
    if pairs.borrowed:
        result._make_fit()
    return result


@documented
def means_test(
    x: Any, y: Any = None, *, difference: float = 0,
    alpha: float = 0.2, alternative: str = "two-sided", method: str = "auto", start: str = "robust",
    n_resamples: int = 9999, max_resamples: int | None = None, seed: int = 0, axis: int | None = arguments.UNSAID_AXIS,
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None, log: bool = False,
    align: bool = False, keepdims: bool = False,
) -> TestResult:
    """Tests whether the means of paired measurements differ: a robust paired t test.

    With ``alpha=0`` it is ``scipy.stats.ttest_rel``. By default it looks at the differences alone, so two pairs are
    enough, and without y, x may hold the differences. A frame of two columns is x and y.

    Parameters
    ----------
    {x, y}
    difference : float
        The mean of x minus the mean of y, under the null. With ``log=True`` it is the ratio x / y of the geometric
        means, as are the estimate and the interval, and the default of 0 stands for 1.
    {test options}

    Examples
    --------
    >>> import renyipair as rp
    >>> x = [5.1, 4.8, 6.0, 5.6, 4.4, 5.3, 6.3, 4.9, 5.8, 5.0, 5.5, 6.1]
    >>> y = [5.4, 4.9, 6.5, 5.7, 4.9, 5.4, 6.6, 5.5, 6.0, 5.1, 6.1, 0.64]
    >>> statistic, pvalue = rp.means_test(x, y)
    >>> print(pvalue < 0.01)
    True

    The slipped decimal point in the last pair hides that from the t test:

    >>> print(f"{rp.means_test(x, y, alpha=0).pvalue:.1f}")
    0.7
    """
    wanted = hypothesis("means", None, alternative, method, n_resamples, max_resamples, seed)
    return _test(wanted, difference, x, y, alpha, start, axis, nan_policy, threads, progress, log, align, keepdims)


@documented
def variances_test(
    x: Any, y: Any = None, *, ratio: float = 1, form: str = "modified",
    alpha: float = 0.2, alternative: str = "two-sided", method: str = "auto", start: str = "robust",
    n_resamples: int = 9999, max_resamples: int | None = None, seed: int = 0, axis: int | None = 0,
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None, log: bool = False,
    align: bool = False, keepdims: bool = False,
) -> TestResult:
    """Tests whether the variances of paired measurements differ: a robust Morgan-Pitman test.

    Parameters
    ----------
    {x, y}
    ratio : float
        The variance of x over the variance of y, under the null.
    form : {"modified", "wald"}
        The modified form tests the correlation of the sum and the difference, and its error rate is nearer the
        significance level. Only it has the sandwich method.
    {test options}

    Examples
    --------
    >>> import renyipair as rp
    >>> x, y = rp.draw(200, (0, 0, 1, 2, 0.6), n_simulations=3)
    >>> result = rp.variances_test(x, y, axis=1)
    >>> print(result.pvalue < 0.001, result.status)
    [ True  True  True] ['ok' 'ok' 'ok']
    """
    wanted = hypothesis("variances", form, alternative, method, n_resamples, max_resamples, seed)
    return _test(wanted, ratio, x, y, alpha, start, axis, nan_policy, threads, progress, log, align, keepdims)


@documented
def correlation_test(
    x: Any, y: Any = None, *, rho: float = 0, form: str = "modified",
    alpha: float = 0.2, alternative: str = "two-sided", method: str = "auto", start: str = "robust",
    n_resamples: int = 9999, max_resamples: int | None = None, seed: int = 0, axis: int | None = 0,
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None, log: bool = False,
    align: bool = False, keepdims: bool = False,
) -> TestResult:
    """Tests the correlation of paired measurements: a robust Pearson test.

    Parameters
    ----------
    {x, y}
    rho : float
        The correlation under the null.
    form : {"modified", "wald", "rao"}
        Where the variance of the estimate is taken: at the null, at the estimate, or between them.
    {test options}

    Examples
    --------
    >>> import renyipair as rp
    >>> result = rp.correlation_test([1, 2, 3, 4, 5], [2, 1, 4, 3, 5], alpha=0)
    >>> print(f"{result.estimate:.1f} {result.pvalue:.4f} {result.method}")
    0.8 0.1041 exact
    """
    wanted = hypothesis("correlation", form, alternative, method, n_resamples, max_resamples, seed)
    return _test(wanted, rho, x, y, alpha, start, axis, nan_policy, threads, progress, log, align, keepdims)


@documented
def means_variances_test(
    x: Any, y: Any = None, *, form: str = "modified",
    alpha: float = 0.2, alternative: str = "two-sided", method: str = "auto", start: str = "robust",
    n_resamples: int = 9999, max_resamples: int | None = None, seed: int = 0, axis: int | None = 0,
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None, log: bool = False,
    align: bool = False, keepdims: bool = False,
) -> TestResult:
    """Tests at once whether the means are equal and the variances are equal, as when two instruments should agree.

    Parameters
    ----------
    {x, y}
    form : {"modified", "wald"}
        As in `variances_test`.
    {test options}

    Examples
    --------
    >>> import renyipair as rp
    >>> x, y = rp.draw(40, (10, 10, 1, 2, 0.8))
    >>> result = rp.means_variances_test(x[0], y[0])
    >>> print(result.df, result.pvalue < 0.01, result.estimate.shape)
    2.0 True (2,)
    """
    wanted = hypothesis("means_variances", form, alternative, method, n_resamples, max_resamples, seed)
    return _test(wanted, None, x, y, alpha, start, axis, nan_policy, threads, progress, log, align, keepdims)


@documented
def covariance_test(
    x: Any, y: Any = None, *, covariance: float = 0,
    alpha: float = 0.2, alternative: str = "two-sided", method: str = "auto", start: str = "robust",
    n_resamples: int = 9999, max_resamples: int | None = None, seed: int = 0, axis: int | None = 0,
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None, log: bool = False,
    align: bool = False, keepdims: bool = False,
) -> TestResult:
    """Tests the covariance of paired measurements.

    Parameters
    ----------
    {x, y}
    covariance : float
        The covariance under the null.
    {test options}

    Examples
    --------
    >>> import renyipair as rp
    >>> x, y = rp.draw(100_000, (0, 0, 2, 1, 0.5))
    >>> result = rp.covariance_test(x[0], y[0], covariance=1)
    >>> print(f"{result.estimate:.1f} {result.method}")
    1.0 sandwich
    """
    wanted = hypothesis("covariance", None, alternative, method, n_resamples, max_resamples, seed)
    return _test(wanted, covariance, x, y, alpha, start, axis, nan_policy, threads, progress, log, align, keepdims)


@documented
def mean_vector_test(
    x: Any, y: Any = None, means: Any = None, *,
    alpha: float = 0.2, alternative: str = "two-sided", method: str = "auto", start: str = "robust",
    n_resamples: int = 9999, max_resamples: int | None = None, seed: int = 0, axis: int | None = 0,
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None, log: bool = False,
    align: bool = False, keepdims: bool = False,
) -> TestResult:
    """Tests both means against given values: a robust Hotelling test.

    Parameters
    ----------
    {x, y}
    means : two numbers
        The means of x and of y under the null. A Series is matched by label: the names of the two columns, or else
        x and y, or mean_x and mean_y. Labels that are partly recognised, or suggest another order, are refused.
    {test options}

    Examples
    --------
    >>> import renyipair as rp
    >>> result = rp.mean_vector_test([3, 5, 4, 8, 6], [2, 3, 4, 5, 2], (5, 3), alpha=0)
    >>> print(result.estimate, result.df, result.df2)
    [5.2 3.2] 2.0 3.0
    """
    wanted = hypothesis("mean_vector", None, alternative, method, n_resamples, max_resamples, seed)
    return _test(wanted, means, x, y, alpha, start, axis, nan_policy, threads, progress, log, align, keepdims)


@documented
def covariance_matrix_test(
    x: Any, y: Any = None, matrix: Any = None, *,
    alpha: float = 0.2, alternative: str = "two-sided", method: str = "auto", start: str = "robust",
    n_resamples: int = 9999, max_resamples: int | None = None, seed: int = 0, axis: int | None = 0,
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None, log: bool = False,
    align: bool = False, keepdims: bool = False,
) -> TestResult:
    """Tests both variances and the covariance against given values.

    Parameters
    ----------
    {x, y}
    matrix : 2 by 2 array_like
        The covariance matrix under the null: symmetric and positive definite. A DataFrame is matched by label: the
        names of the two columns, or else x and y.
    {test options}

    Examples
    --------
    >>> import renyipair as rp
    >>> x, y = rp.draw(50, (0, 0, 1, 1, 0.9))
    >>> result = rp.covariance_matrix_test(x[0], y[0], [[1, 0], [0, 1]])
    >>> print(result.df, result.pvalue < 0.01)
    3.0 True
    """
    wanted = hypothesis("covariance_matrix", None, alternative, method, n_resamples, max_resamples, seed)
    return _test(wanted, matrix, x, y, alpha, start, axis, nan_policy, threads, progress, log, align, keepdims)
