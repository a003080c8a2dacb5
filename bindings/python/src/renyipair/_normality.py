"""Tests of bivariate normality."""

from __future__ import annotations

from ctypes import sizeof
from typing import Any, Iterable, NamedTuple

import numpy as np

from . import _abi, _arguments, _result
from ._abi import Status
from ._docs import documented
from ._errors import DegenerateDataError
from ._fitting import fit_reviewed
from ._job import Job
from ._library import lib, limits, message
from ._pairs import read_sample
from ._result import Result, counted

_TESTS = ("skewness", "kurtosis", "henze_zirkler")


class Significance(NamedTuple):
    statistic: float
    pvalue: float


class NormalityResult(Result):
    """What `normality_test` found.

    Attributes
    ----------
    skewness, kurtosis, henze_zirkler : (statistic, pvalue)
        Mardia's two tests and the Henze-Zirkler test, with divisor n and large-sample p-values.
    n, n_omitted, n_dropped : int
        Pairs tested, incomplete pairs, and outliers left out.
    alpha : float or None
        The tuning parameter of the fit that found the outliers.
    """

    def __init__(self, tests: list[Significance], n: int, n_omitted: int, n_dropped: int, alpha: float | None) -> None:
        self.skewness, self.kurtosis, self.henze_zirkler = tests
        self.n = n
        self.n_omitted = n_omitted
        self.n_dropped = n_dropped
        self.alpha = alpha

    def to_frame(self) -> Any:
        """A pandas frame with a row for each test."""
        return _result.frame(self._columns()).set_index("test")

    def _columns(self) -> dict[str, Any]:
        statistics, pvalues = zip(self.skewness, self.kurtosis, self.henze_zirkler)
        return {"test": _TESTS, "statistic": statistics, "pvalue": pvalues}

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield "Tests of bivariate normality: Mardia's two, and Henze-Zirkler (asymptotic)"
        yield from _result.table(self._columns())
        yield f"{counted(self.n, 'pair')}; {self.n_omitted:,} more omitted as missing."
        if self.n > limits.henze_zirkler_rows:
            yield f"Henze-Zirkler is left out past {limits.henze_zirkler_rows:,} pairs: its time grows as n squared."
        if self.alpha is not None:
            yield f"{counted(self.n_dropped, 'outlier')} dropped first, so the p-values are only a guide."
            yield _result.alpha_note(self.alpha)


@documented
def normality_test(
    x: Any, y: Any, *, drop_outliers: bool = False, alpha: float = 0.2, nan_policy: str = "omit",
    threads: int | None = None, progress: bool | None = None,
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

    Examples
    --------
    >>> import numpy as np
    >>> import renyipair as rp
    >>> x, y = np.exp(rp.draw(200, (0, 0, 1, 1, 0.5)))
    >>> statistic, pvalue = rp.normality_test(x[0], y[0]).skewness
    >>> print(pvalue < 0.001)
    True
    """
    alpha, drop = _arguments.tuning(alpha), _arguments.flag("drop_outliers", drop_outliers)
    found = _abi.NormalityResult(sizeof(_abi.NormalityResult))
    tests = [Significance(np.nan, np.nan)] * len(_TESTS)
    with Job(threads, progress) as job:
        pairs = read_sample(x, y, "normality_test")
        fits = fit_reviewed(pairs, _arguments.Estimator(alpha * drop), nan_policy, job)
        fit = fits.first
        found.n = fit.n
        if fit.status < Status.COLLAPSED:
            status = job.check(
                lib.renyi_normality_test(pairs.struct(), fit if drop else None, job.options("testing"), found))
            if status >= Status.COLLAPSED:
                raise DegenerateDataError(message(status, found.cause), _abi.FIT_STATUSES[status])
            tests = [Significance(getattr(found, test), getattr(found, f"{test}_pvalue")) for test in _TESTS]
    return NormalityResult(tests, found.n, fit.n_omitted, fit.n - found.n, alpha if drop else None)
