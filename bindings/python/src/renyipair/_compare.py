"""The whole comparison of two paired measurements in one call."""

from __future__ import annotations

from typing import Any, Iterable

from ._analysis.fitting import apply_nan_policy, explain, fit_quietly, fit_reviewed
from ._analysis.hypothesis import Hypothesis, hypothesis
from ._docstrings import documented
from ._errors import FitWarning, warn
from ._input import arguments, read_sample
from ._native import Status, abi
from ._results.comparison import COMPARED, Comparison
from ._results.fit import Fit
from ._results.test import TestResult


@documented
def compare(
    x: Any, y: Any = None, *, alpha: float = 0.2, confidence_level: float = 0.95, method: str = "auto",
    start: str = "robust", n_resamples: int = 9999, max_resamples: int | None = None, seed: int = 0,
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None, log: bool = False,
    align: bool = False,
) -> Comparison:
    """Tests the means, the variances, the correlation, and means and variances jointly: classical beside robust.

    ``method`` is that of the robust tests. The classical ones are exact where that exists.

    Parameters
    ----------
    {x, y}
    {alpha}
    confidence_level : float
        Of the intervals.
    {method}
    {max_resamples}
    {start}
    {seed}
    {nan_policy}
    {threads}
    {log}
    {align}

    Examples
    --------
    >>> import renyipair as rp
    >>> x, y = rp.draw(30, (0, 0, 1, 1, 0.8))
    >>> y[0, 7] = -999
    >>> both = rp.compare(x[0], y[0])
    >>> print(7 in both.set_aside, both.robust["correlation"].estimate > 0.5)
    True True
    >>> print(both.classical["variances"].pvalue < 1e-9)
    True
    """
    estimator = arguments.estimator(alpha, start, may_be_given=False)
    level = arguments.level("confidence_level", confidence_level)
    wanted = [hypothesis(test, None, None, "two-sided", method, n_resamples, max_resamples, seed) for test in COMPARED]
    with arguments.job(threads, progress) as job:
        pairs = read_sample(x, y, "compare", log=log, align=align, units="same")
        for each in wanted:
            each.method_for(pairs.n_rows, estimator.alpha)
        robust = fit_reviewed(pairs, estimator, nan_policy, job)
        classical, _ = fit_quietly(pairs, estimator._replace(alpha=0.0), job)
        if not apply_nan_policy(classical, pairs, nan_policy)[0] and classical["status"][0] >= Status.COLLAPSED:
            status = abi.FIT_STATUSES[classical["status"][0]]
            warn(f"The classical fit failed ({status}) and gives NaN. {explain(classical, pairs, 0)}", FitWarning)

        def side(fit: Fit, hypotheses: Iterable[Hypothesis]) -> dict[str, TestResult]:
            return {each.test: TestResult(each.run(fit._records, job, level * each.has_interval, pairs), each, fit)
                    for each in hypotheses}

        return Comparison(
            side(Fit(classical, pairs, job), (each._replace(method="auto") for each in wanted)),
            side(Fit(robust, pairs, job), wanted), level)
