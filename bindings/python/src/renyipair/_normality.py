"""Tests of bivariate normality."""

from __future__ import annotations

from ctypes import sizeof
from typing import Any

import numpy as np

from ._analysis.fitting import fit_reviewed
from ._docstrings import documented
from ._errors import DegenerateDataError
from ._input import arguments, read_sample
from ._native import Estimator, Status, abi, lib, message
from ._results.normality import NORMALITY_TESTS, NormalityResult, Significance


@documented
def normality_test(
    x: Any, y: Any = None, *, drop_outliers: bool = False, alpha: float = 0.2, nan_policy: str = "omit",
    threads: int | None = None, progress: bool | None = None, log: bool = False, align: bool = False,
) -> NormalityResult:
    """Tests whether one sample is bivariate normal: Mardia's skewness and kurtosis, and Henze-Zirkler.

    Parameters
    ----------
    {x, y}
    drop_outliers : bool
        Leave out the pairs that the fit at ``alpha`` flags. The robust tests assume only that the rest are normal.
    {alpha}
    {nan_policy}
    {threads}
    {log}
    {align}

    Examples
    --------
    >>> import numpy as np
    >>> import renyipair as rp
    >>> x, y = np.exp(rp.draw(200, (0, 0, 1, 1, 0.5)))
    >>> statistic, pvalue = rp.normality_test(x[0], y[0]).skewness
    >>> print(pvalue < 0.001)
    True
    """
    alpha, drop = arguments.tuning(alpha), arguments.flag("drop_outliers", drop_outliers)
    found = abi.NormalityResult(sizeof(abi.NormalityResult))
    tests = [Significance(np.nan, np.nan)] * len(NORMALITY_TESTS)
    with arguments.job(threads, progress) as job:
        pairs = read_sample(x, y, "normality_test", log=log, align=align)
        fits = fit_reviewed(pairs, Estimator(alpha * drop), nan_policy, job)
        fit = fits.first
        found.n = fit.n
        if fit.status < Status.COLLAPSED:
            status = job.check(
                lib.renyi_normality_test(pairs.struct(), fit if drop else None, job.options("testing"), found))
            if status >= Status.COLLAPSED:
                raise DegenerateDataError(message(status, found.cause), abi.FIT_STATUSES[status])
            tests = [Significance(getattr(found, test), getattr(found, f"{test}_pvalue")) for test in NORMALITY_TESTS]
    return NormalityResult(tests, found.n, fit.n_omitted, fit.n - found.n, alpha if drop else None)
