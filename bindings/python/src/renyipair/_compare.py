"""The whole comparison of two paired measurements in one call."""

from __future__ import annotations

from typing import Any, Iterable

import numpy as np

from . import _abi, _arguments, _result
from ._abi import Status
from ._docs import documented
from ._errors import FitWarning, warn
from ._fit import Fit
from ._fitting import apply_nan_policy, explain, fit_quietly, fit_reviewed
from ._hypothesis import Hypothesis, hypothesis
from ._job import Job
from ._outcome import TestResult, flagged_note, floor_note, provenance_columns
from ._pairs import read_sample
from ._records import Records
from ._result import Result

_TESTS = ("means", "variances", "correlation", "means_variances")
_NAMED_OUTLIERS = 20


class Comparison(Result):
    """What `compare` found.

    Attributes
    ----------
    classical, robust : dict of str to TestResult
        The tests "means", "variances", "correlation" and "means_variances", at alpha = 0 and at the given alpha.
    fit : Fit
        The robust fit.
    set_aside : list
        The rows that it flags as outliers: their pandas labels, or else their positions. At alpha = 0 they keep
        their full weight.
    confidence_level : float
    """

    def __init__(self, classical: dict[str, TestResult], robust: dict[str, TestResult], level: float) -> None:
        self.classical = classical
        self.robust = robust
        self.confidence_level = level
        self.fit = robust["means"].fit
        positions, labels = np.flatnonzero(self.fit.outliers), self.fit._layout.labels.rows
        self.set_aside: list[Any] = (positions if labels is None else labels[positions]).tolist()

    def to_frame(self) -> Any:
        """A pandas frame with a row for each test, classical and robust."""
        return _result.frame(self._columns()).set_index(["test", "fit"])

    def plot(self, ax: Any = None, *, level: float = 0.95, max_labels: int = 10) -> Any:
        """Draws the pairs with both fits; see `Fit.plot`."""
        return self.fit.plot(ax, level=level, max_labels=max_labels)

    def _tests(self) -> Records:
        return Records.join([side[test]._records for test in _TESTS for side in (self.classical, self.robust)])

    def _columns(self) -> dict[str, Any]:
        tests, names = self._tests(), np.repeat(_TESTS, 2)
        return {
            "test": names, "fit": ["classical", "robust"] * len(_TESTS),
            "estimate": np.where(names == "means_variances", np.nan, tests["estimate"][:, 0]),
            "low": tests["confidence_low"], "high": tests["confidence_high"], "statistic": tests["statistic"],
            "pvalue": tests["pvalue"], **provenance_columns(tests)}

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        x, y = self.fit._layout.labels.names
        yield f"Comparison of {x} and {y}, with {100 * self.confidence_level:g}% intervals"
        columns = self._columns()
        at_floor = columns.pop("at_floor")
        del columns["status"]
        columns["pvalue"] = ["<=" * int(bound) + _result.number(p) for p, bound in zip(columns["pvalue"], at_floor)]
        for name in ("estimate", "low", "high"):
            columns[name] = ["" if np.isnan(value) else value for value in columns[name]]
        yield from _result.table(columns)
        yield f"Estimates: the mean of {x} minus that of {y}, the ratio of their variances, their correlation."
        shown = self.set_aside[:most_rows and _NAMED_OUTLIERS]
        more = f", and {len(self.set_aside) - len(shown):,} more" * (len(shown) < len(self.set_aside))
        counting = ", counting from 0" * bool(shown and self.fit._layout.labels.rows is None)
        treatment = "Rows set aside" if self.fit.alpha > 0 else "Outliers, at full weight"
        yield f"{treatment}{counting}: {', '.join(map(str, shown)) or 'none'}{more}."
        yield from floor_note(self._tests())
        if self.fit._records["status"][0] < Status.COLLAPSED:
            yield from flagged_note(self.robust["means"], "each robust")
        yield from self.fit._footer()


@documented
def compare(
    x: Any, y: Any, *, alpha: float = 0.2, confidence_level: float = 0.95, method: str = "auto",
    start: str = "robust", n_resamples: int = 9999, max_resamples: int | None = None, seed: int = 0,
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None,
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
    estimator = _arguments.estimator(alpha, start, may_be_given=False)
    level = _arguments.level("confidence_level", confidence_level)
    wanted = [hypothesis(test, None, None, "two-sided", method, n_resamples, max_resamples, seed) for test in _TESTS]
    with Job(threads, progress) as job:
        pairs = read_sample(x, y, "compare")
        for each in wanted:
            each.method_for(pairs.n_rows, estimator.alpha)
        robust = fit_reviewed(pairs, estimator, nan_policy, job)
        classical, _ = fit_quietly(pairs, estimator._replace(alpha=0.0), job)
        if not apply_nan_policy(classical, pairs, nan_policy)[0] and classical["status"][0] >= Status.COLLAPSED:
            status = _abi.FIT_STATUSES[classical["status"][0]]
            warn(f"The classical fit failed ({status}) and gives NaN. {explain(classical, pairs, 0)}", FitWarning)

        def side(fit: Fit, hypotheses: Iterable[Hypothesis]) -> dict[str, TestResult]:
            return {each.test: TestResult(each.run(fit._records, job, level * each.has_interval, pairs), each, fit)
                    for each in hypotheses}

        return Comparison(
            side(Fit(classical, pairs, job), (each._replace(method="auto") for each in wanted)),
            side(Fit(robust, pairs, job), wanted), level)
