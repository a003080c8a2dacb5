"""The result of a test."""

from __future__ import annotations

from operator import attrgetter
from typing import Any, Iterable, Iterator, Protocol

import numpy as np

from .._input import arguments
from .._native import Array, Job, Records, Status, abi, notes_of
from .base import ConfidenceInterval, Result, field, lazy, per_sample
from .fit import Fit
from .frames import sample_frame
from .text import counted, number, sample_table, table, words

_ENDS = ConfidenceInterval._fields


class Question(Protocol):
    """What was asked of a fit. It can be asked again with a confidence level."""

    @property
    def estimates(self) -> tuple[str, ...]:
        """The names of the quantities tested."""

    @property
    def alternative(self) -> str:
        """As the user spelt it."""

    @property
    def has_interval(self) -> bool:
        """Whether ``run`` takes a confidence level."""

    def describe(self) -> str:
        """The rest of a line that begins "Test of"."""

    def run(self, fits: Records, job: Job, confidence_level: float) -> Records:
        """A test result for each fit."""


def outcome_columns(tests: Records, estimates: tuple[str, ...]) -> dict[str, Any]:
    """Its estimate, statistic and p-value for each test. One estimate is simply "estimate"."""
    named = dict(zip(("estimate",) if len(estimates) == 1 else estimates, tests["estimate"].T))
    return {**named, "statistic": tests["statistic"], "pvalue": tests["pvalue"]}


def provenance_columns(tests: Records) -> dict[str, Any]:
    return {
        "method": words(tests["method"], abi.METHODS), "at_floor": tests["at_floor"] != 0,
        "status": words(tests["status"], abi.FIT_STATUSES)}


class TestResult(Result):
    """A test of one sample, or of a batch: then each attribute has the batch's shape in front.

    It unpacks as ``(statistic, pvalue)``, as SciPy's results do.

    Attributes
    ----------
    statistic, pvalue : float
        The statistic is a signed z for one quantity and a Wald-type W for several; by the exact method, t or F.
    df, df2 : float
        The number of quantities tested, or the degrees of freedom of t or F. ``df2`` is NaN except for F.
    estimate : float or ndarray
        The estimate of what is tested; several lie along the last axis.
    stderr : float
        The standard error of the estimate in `means_test`, and in `wald_test` of one restriction; else NaN.
    method : str
        What gave the p-value: "exact", "calibrated", "permutation" or "asymptotic".
    at_floor, n_resamples
        Whether no resample was as extreme, so that the p-value is only a bound; and how many it rests on.
    n, n_omitted, status, alpha
        Those of the fit.
    alternative : str
    fit : Fit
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
    n, n_omitted, alpha = (property(attrgetter(f"fit.{name}")) for name in ("n", "n_omitted", "alpha"))
    alternative = property(attrgetter("_question.alternative"))

    def __init__(self, records: Records, question: Question, fit: Fit) -> None:
        self._records = records
        self._question = question
        self._layout = fit._layout
        self.fit = fit

    @lazy
    def estimate(self) -> Any:
        values = self._estimates()
        return per_sample(values[:, 0] if values.shape[1] == 1 else values, self._layout.result_shape)

    @lazy
    def at_floor(self) -> Any:
        return per_sample(self._records["at_floor"] != 0, self._layout.result_shape)

    def __iter__(self) -> Iterator[Any]:
        return iter((self.statistic, self.pvalue))

    def __len__(self) -> int:
        return 2

    def __getitem__(self, index: int | slice) -> Any:
        return (self.statistic, self.pvalue)[index]

    def confidence_interval(self, confidence_level: float = 0.95) -> ConfidenceInterval:
        """The null values that this test, by this method, does not reject. It is one-sided if the test is.

        There is none by permutation, or for a test of several quantities. The exact test of a correlation has
        Fisher's z interval, as SciPy's ``pearsonr`` has.

        Examples
        --------
        >>> import renyipair as rp
        >>> result = rp.means_test([3, 5, 4, 8, 6], [2, 3, 4, 5, 2], alpha=0)
        >>> print("{:.3f} to {:.3f}".format(*result.confidence_interval(0.9)))
        0.493 to 3.507
        """
        level = arguments.level("confidence_level", confidence_level)
        with self.fit._job() as job:
            tests = self._question.run(self.fit._records, job, level)
        return ConfidenceInterval(*(per_sample(tests[f"confidence_{end}"], self._layout.result_shape) for end in _ENDS))

    def to_frame(self) -> Any:
        """A pandas frame with a row for each sample, under the input's labels."""
        return sample_frame(self._columns(), self._layout)

    def plot(self, ax: Any = None, *, level: float = 0.95, max_labels: int = 10, identity: bool | None = None) -> Any:
        """Draws the fit behind the test; see `Fit.plot`."""
        return self.fit.plot(ax, level=level, max_labels=max_labels, identity=identity)

    def _estimates(self) -> Array:
        return self._records["estimate"][:, :len(self._question.estimates)]

    def _columns(self) -> dict[str, Any]:
        fits = self.fit._records
        return {
            **outcome_columns(self._records, self._question.estimates), "df": self._records["df"], "n": fits["n"],
            "n_omitted": self.fit._omitted(), **provenance_columns(self._records)}

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield f"Test of {self._question.describe()}"
        if self._layout.shape:
            yield from sample_table(self._columns(), self._layout, most_rows)
        elif self._records["status"][0] < Status.COLLAPSED:
            yield self._verdict()
            yield from self._estimate_lines(with_interval=most_rows is None and self._question.has_interval)
        yield from self.fit._footer()

    def _notes(self) -> tuple[str, ...]:
        return notes_of(self.fit._records, self._records)

    def _verdict(self) -> str:
        test = self._records.first
        name = abi.STATISTICS[test.statistic_kind]
        df = {"z": "", "F": f", df = {test.df:.0f} and {test.df2:.0f}"}.get(name, f", df = {test.df:.0f}")
        resamples = f", {counted(test.n_resamples, 'resample')}" if test.n_resamples else ""
        return (
            f"{name} = {number(test.statistic)}{df}, pvalue {'<=' if test.at_floor else '='} {number(test.pvalue)} "
            f"({abi.METHODS[test.method]}{resamples})")

    def _estimate_lines(self, with_interval: bool) -> Iterable[str]:
        columns = {"": self._question.estimates, "estimate": self._estimates()[0]}
        if with_interval:
            columns.update({f"95% {end}": np.ravel(at) for end, at in zip(_ENDS, self.confidence_interval())})
        return table(columns)
