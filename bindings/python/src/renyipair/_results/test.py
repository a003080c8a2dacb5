"""The result of a test."""

from __future__ import annotations

from operator import attrgetter
from typing import Any, Iterable, Mapping

import numpy as np

from .._analysis.fitting import apply_nan_policy, fit_quietly, review
from .._analysis.hypothesis import Hypothesis
from .._analysis.testing import Outcome, needs_data, retest, run_again, run_test
from .._errors import DataChangedError, RenyiWarning, warn
from .._input import Pairs, arguments
from .._native import Array, Estimator, Job, Records, Status, abi, check, doubles, lib, notes_of
from .._plots.canvas import analysed
from .._plots.cloud import Cloud
from .._plots.pairs import draw_differences
from .._plots.volcano import Tests, draw_volcano
from .base import ConfidenceInterval, Estimate, Unpacks, field, lazy
from .columns import adjusted, bounds, interval_of, outcome_columns, provenance_columns
from .data import ResultWithData
from .fit import Fit
from .frames import sample_frame
from .text import counted, describe_pairs, pvalue_text, sample_table, statistic_text, table, with_bounds, with_rows


class TestResult(ResultWithData, Unpacks):
    """A test of one sample, or of a batch: then each attribute has the batch's shape in front.

    It unpacks as ``(statistic, pvalue)``, as SciPy's results do.

    Attributes
    ----------
    statistic, pvalue : float
        The statistic is t for one quantity and F for several. By the paper's methods it is a signed z or a Wald-type W.
    df, df2 : float
        The degrees of freedom of t or F, or else the number of quantities tested. ``df2`` is NaN except for F.
    estimate : float or ndarray
        The estimate of what is tested; several lie along the last axis.
    stderr : float
        The standard error of the estimate in `means_test`, and in `wald_test` of one restriction; else NaN. With
        ``log=True`` it is that of the logs. The default t weighs the pairs anew, so is not quite estimate / stderr.
    method : str
        What gave the p-value: "sandwich", "exact", "calibrated", "permutation" or "asymptotic".
    is_bound : bool
        Whether the p-value is only an upper bound, as at the floor of a simulation.
    at_floor, n_resamples
        For a simulated p-value: whether no resample was as extreme, and how many it rests on.
    weights, outliers : ndarray
        In the shape of the input: each pair's weight in the estimate, and whether it is flagged.
    n, n_omitted, support, status
        As in `Fit`, but of this test: the default test of means looks at the differences alone.
    alpha, alpha_used : float
        The test of means lowers alpha when most differences are tied, and under 4 pairs. Both are the value used,
        but in a batch ``alpha`` is the one number that was asked for.
    alternative : str
    classical : TestResult
        The same test at alpha = 0, made when it is first read. None for `wald_test`.
    notes : tuple of str
        What to know before relying on the result.
    fit : Fit
        The bivariate fit; None if only differences were given. A test of means makes it when it is first read, and
        if it fails its status says so.
    """

    __test__ = False  # pytest would collect it, by its name, from any test module that imports it.

    statistic = field("statistic")
    pvalue = field("pvalue")
    stderr = field("standard_error")
    df = field("df")
    df2 = field("df2")
    method = field("method", abi.METHODS)
    status = field("status", abi.FIT_STATUSES)
    n_resamples = field("n_resamples")
    n = field("n", of="_basis")
    support = field("support", of="_basis")
    alpha_used = field("alpha", of="_basis")
    alternative = property(attrgetter("_question.alternative"))
    n_omitted: lazy[Any] = lazy(lambda self: self._shaped(self._layout.omitted(self._basis)))
    at_floor: lazy[Any] = lazy(lambda self: self._shaped(self._records["at_floor"] != 0))
    is_bound: lazy[Any] = lazy(lambda self: self._shaped(bounds(self._records, self._evidence)))
    weights: lazy[Any] = lazy(lambda self: self._like_input("weights"))
    outliers: lazy[Any] = lazy(lambda self: self._like_input("outliers"))

    # The evidence of earlier releases lacks the null value.
    _is_older = False
    # Without evidence, the test took from its sample just what the fit did.
    _evidence: Records | None = None
    _question: Any
    # The nan_policy of a fit that was made early, and whose troubles are told only if it is read.
    _unreviewed: str | None = None

    def __init__(
        self, outcome: Outcome, wanted: Hypothesis, pairs: Pairs, job: Job, fit: Fit | tuple[Estimator, str],
    ) -> None:
        """``fit`` may be the estimator and the nan_policy with which to make it later."""
        self._records, self._evidence, self._question, self._fit = outcome.tests, outcome.evidence, wanted, fit
        self._keep(pairs, job)

    @property
    def fit(self) -> Any:
        if self._layout.lone:
            return None
        self._make_fit()
        assert isinstance(self._fit, Fit)
        if self._unreviewed is not None and self._pairs is not None:
            nan_policy, self._unreviewed = self._unreviewed, None
            review(self._fit._records, self._pairs, nan_policy, raises=False)
        return self._fit

    @lazy
    def classical(self) -> Any:
        pairs, estimator = self._data(), self._estimator._replace(alpha=0.0)
        wanted = self._question._replace(method="auto")
        with self._job() as job:
            outcome = run_again(self._outcome, pairs, wanted, estimator, job)
        fit: Any = (estimator, "omit") if outcome.fits is None else Fit(outcome.fits, pairs, job)
        return type(self)(outcome, wanted, pairs, job, fit)

    @lazy
    def estimate(self) -> Any:
        values = self._estimates()
        return self._shaped(values[:, 0] if values.shape[1] == 1 else values)

    @lazy
    def alpha(self) -> float:
        asked = bool(self._layout.shape) and self._evidence is not None
        return float(self._basis["wanted_alpha" if asked else "alpha"][0])

    def confidence_interval(self, confidence_level: float = 0.95) -> ConfidenceInterval:
        """The null values that this test, by this method, does not reject. It is one-sided if the test is.

        There is none by permutation, or for a test of several quantities. The exact test of a correlation has
        Fisher's z interval, as SciPy's ``pearsonr`` has. A default test reads the data again.

        Examples
        --------
        >>> import renyipair as rp
        >>> result = rp.means_test([3, 5, 4, 8, 6], [2, 3, 4, 5, 2], alpha=0)
        >>> print("{:.3f} to {:.3f}".format(*result.confidence_interval(0.9)))
        0.493 to 3.507
        """
        level = arguments.level("confidence_level", confidence_level)
        with self._job() as job:
            return interval_of(self._again(level, job), self._layout.result_shape)

    def adjusted(self, method: str = "holm") -> Any:
        """The p-values of a batch, adjusted for their number: "holm", or "bh" for Benjamini and Hochberg's method.

        A NaN stays NaN and does not count as a test.
        """
        return self._shaped(adjusted(self._records, method))

    def effect_size(self, confidence_level: float = 0.95) -> Estimate:
        """For a test of means: how far the mean difference lies from the null, in standard deviations.

        At alpha = 0 it is Cohen's d_z, with the interval of the noncentral t. It comes from the differences, whatever
        the test's method. After a test of equivalence it is measured from 0.

        Examples
        --------
        >>> import renyipair as rp
        >>> print(f"{rp.means_test([3, 5, 4, 8, 6], [2, 3, 4, 5, 2], alpha=0).effect_size().estimate:.3f}")
        1.265
        """
        if not self._tests_means:
            raise ValueError("effect_size is for the result of means_test.")
        level, evidence = arguments.level("confidence_level", confidence_level), self._evidence
        if evidence is None or evidence["basis"][0] != abi.Basis.DIFFERENCES or (self._is_older and self._pairs):
            wanted = self._question._replace(method="auto")
            with self._job() as job:
                evidence = run_test(self._data(), wanted, self._estimator, job).evidence
        sizes = np.empty((3, len(evidence)))
        check(lib.renyi_effect_size(evidence.first, len(evidence), level, *map(doubles, sizes)))
        return Estimate(*map(self._shaped, np.where(self._records["status"] == Status.NON_FINITE, np.nan, sizes)))

    def to_frame(self) -> Any:
        """A pandas frame with a row for each sample, under the input's labels."""
        return sample_frame(self._columns(), self._layout)

    def plot(self, ax: Any = None, *, level: float = 0.95, max_labels: int = 10, identity: bool | None = None) -> Any:
        """For a test of means, draws the differences with the estimate, its interval and the null.

        ``level`` is the confidence level. For any other test it draws the fit; see `Fit.plot`. For a batch it draws a
        volcano plot, and marks the discoveries at a false discovery rate of 1 - ``level``.
        """
        if self._layout.shape and len(self._question.estimates) == 1:
            tests = Tests(
                self._estimates()[:, 0], self._records["pvalue"], adjusted(self._records, "bh"),
                lambda sample: self._layout.sample_name(sample).strip("'"))
            name = self._question.estimates[0]
            return draw_volcano(
                ax, tests, name.replace("_", " "), np.array(self._question.null), "ratio" in name,
                1 - arguments.level("level", level), arguments.max_labels(max_labels))
        if not self._tests_means:
            return self.fit.plot(ax, level=level, max_labels=max_labels, identity=identity)
        self._require_one("plot")
        pairs, level = self._data(), arguments.level("level", level)
        weights, outliers = (values[0] for values in self._rows("weights", "outliers"))
        ends = self.confidence_interval(level) if self._question.has_interval else (np.nan, np.nan)
        heights = np.hstack([self.estimate, *ends, self._question.null])
        labels = self._layout.labels._replace(names=("position of the pair", self._contrast()))
        differences, log = pairs.x[0] - pairs.y[0], self._layout.log
        gaps = np.abs(differences - analysed(heights[0], log))
        cloud = Cloud(labels, np.arange(float(len(gaps))), differences, weights, gaps, outliers)
        return draw_differences(ax, cloud, heights, log, level, self.alpha, arguments.max_labels(max_labels))

    @property
    def _tests_means(self) -> bool:
        return getattr(self._question, "test", None) == "means"

    @property
    def _fits(self) -> Records | None:
        return None if isinstance(self._fit, tuple) else self._fit._records

    @property
    def _basis(self) -> Records:
        basis = self._evidence or self._fits
        assert basis is not None
        return basis

    @property
    def _outcome(self) -> Outcome:
        return Outcome(self._records, self._basis, self._fits)

    @property
    def _estimator(self) -> Estimator:
        if isinstance(self._fit, tuple):
            return self._fit[0]
        fit = self._fit._records.first
        return Estimator(fit.alpha, fit.start)

    def _make_fit(self) -> None:
        if isinstance(self._fit, tuple) and not self._layout.lone:
            pairs, (estimator, nan_policy) = self._data(), self._fit
            with self._job() as job:
                fits, _ = fit_quietly(pairs, estimator, job)
            apply_nan_policy(fits, pairs, nan_policy)
            self._fit, self._unreviewed = Fit(fits, pairs, job), nan_policy

    def _estimates(self) -> Array:
        return self._records["estimate"][:, :len(self._question.estimates)]

    def _again(self, confidence_level: float, job: Job) -> Records:
        wanted = self._question
        if needs_data(self._records):
            try:
                return run_again(self._outcome, self._data(), wanted, self._estimator, job, confidence_level).tests
            except DataChangedError:
                warn("The data have changed since the test, so this rests on its estimate and standard error alone, "
                     "and may not agree with its p-value.", RenyiWarning)
        return retest(wanted, self._evidence, self._fits, confidence_level, job)

    def _weigh(self, samples: abi.Samples, options: abi.Options, outputs: Mapping[str, Any]) -> int:
        if self._evidence is None:
            return int(self.fit._weigh(samples, options, outputs))
        return int(lib.renyi_test_weights(
            samples, self._evidence.first, self._fits and self._fits.first, options, outputs.get("weights"),
            outputs.get("outliers")))

    def _from_format_1(self) -> None:
        self._rest_on(vars(self).pop("fit"))

    def _from_format_2(self) -> None:
        self._is_older = True
        if self._question.estimates[0] == "ratio_of_means" and self._question.test != "equivalence":
            self._question = self._question._replace(null=(self._question.null[0] or 1.0, *self._question.null[1:]))

    def _rest_on(self, fit: Fit) -> None:
        self._fit, self._pairs, self._settings, self._layout = fit, fit._pairs, fit._settings, fit._layout

    def _columns(self) -> dict[str, Any]:
        basis = self._basis
        return {
            **outcome_columns(self._records, self._question.estimates), "df": self._records["df"], "n": basis["n"],
            "n_omitted": self._layout.omitted(basis), **provenance_columns(self._records), "support": basis["support"],
            "is_bound": bounds(self._records, self._evidence), "alpha": basis["alpha"],
            **({"df2": self._records["df2"]} if (self._records["df2"] > 0).any() else {})}

    def _notes(self) -> tuple[str, ...]:
        return with_rows(notes_of(self._basis, self._records), self._layout.labels, lambda: self.outliers)

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield f"Test of {self._question.describe()}"
        if self._layout.shape:
            yield from sample_table(with_bounds(self._columns(), most_rows), self._layout, most_rows)
        elif self._records["status"][0] < Status.COLLAPSED:
            yield self._verdict()
            yield from self._estimate_lines()
        yield describe_pairs(self._basis, self._layout, self.alpha)

    def _verdict(self) -> str:
        test = self._records.first
        statistic = statistic_text(test.statistic_kind, test.statistic, test.df, test.df2)
        resamples = f", {counted(test.n_resamples, 'resample')}" if test.n_resamples else ""
        pvalue = pvalue_text(test.pvalue, bool(self.is_bound), "= ")
        return f"{statistic}, pvalue {pvalue} ({abi.METHODS[test.method]}{resamples})"

    def _estimate_lines(self) -> Iterable[str]:
        columns: dict[str, Any] = {"": [self._contrast()] if self._tests_means else self._question.estimates}
        columns["estimate"] = self._estimates()[0]
        if self._question.has_interval:
            columns["95% low"], columns["95% high"] = map(np.ravel, self.confidence_interval())
        return table(columns)

    def _contrast(self) -> str:
        if self._layout.lone:
            return "ratio" if self._layout.log else "difference"
        return (" / " if self._layout.log else " - ").join(self._layout.labels.names)
