"""The result of `reliability`."""

from __future__ import annotations

from ctypes import create_string_buffer
from typing import Any, Iterable

import numpy as np

from .._analysis.study import obstacle
from .._input import Pairs, arguments
from .._input.containers import as_builtin
from .._native import Estimator, Job, Records, Status, abi, doubles, flags, lib
from .._plots.ratings import draw_ratings
from .base import Result, lazy
from .estimates import beside, estimate_of, estimates_frame, value_of
from .text import counted, named_rows

_TITLES = {
    "icc": "agreement: ICC(2,1), ICC(A,1)", "icc_consistency": "consistency: ICC(3,1), ICC(C,1)",
    "icc_mean": "mean of all: ICC(2,k), ICC(A,k)", "sem": "error of measurement (SEM)",
    "mdc": "detectable change (MDC95)"}


class Reliability(Result):
    """What `reliability` found. Each ICC is named as by Shrout and Fleiss, and then as by McGraw and Wong.

    Attributes
    ----------
    icc : Estimate
        Of one rating, for absolute agreement: ICC(2,1), ICC(A,1).
    icc_consistency : Estimate
        The same, but forgiving an occasion that reads high or low throughout: ICC(3,1), ICC(C,1).
    icc_mean : Estimate
        Of the mean of all occasions, for absolute agreement: ICC(2,k), ICC(A,k).
    sem, mdc : Estimate
        The standard error of measurement, which is the root of the residual mean square; and the smallest detectable
        change, 2.77 times that, which error alone exceeds in 5% of subjects.
    classical : Reliability
        The same at alpha = 0.
    weights, outliers : ndarray
        For each subject and occasion: the rating's weight, and whether it is too far from the subject's others.
    subject_outliers : ndarray
        Whether each subject is far from the rest.
    flagged, flagged_subjects : list
        Those ratings, as (subject, occasion); and those subjects. A subject is its pandas label, or else its position.
    n, n_with_gaps, n_omitted : int
        Subjects with a rating; those of them who lack another; and those with none.
    occasions : list
    alpha, alpha_used, confidence_level : float
    notes : tuple of str
        What to know before relying on the result.
    """

    icc, icc_consistency, icc_mean, sem, mdc = map(estimate_of, _TITLES)
    n, n_with_gaps, n_omitted, confidence_level = map(value_of, ("n", "n_with_gaps", "n_omitted", "confidence_level"))
    alpha, alpha_used = value_of("wanted_alpha"), value_of("alpha")
    flagged_subjects: lazy[Any] = lazy(lambda self: self._labels.rows_where(self.subject_outliers))
    _values = property(lambda self: self._pairs.x.T)
    _labels = property(lambda self: self._pairs.layout.labels)

    def __init__(self, pairs: Pairs, occasions: list[Any], alpha: float, confidence_level: float, job: Job) -> None:
        self._pairs, self.occasions, self._settings = pairs, occasions, job.settings
        self._records, text = Records.empty(abi.ReliabilityResult, 1), create_string_buffer(abi.NOTES_CAPACITY)
        weights, outliers = np.empty(pairs.x.shape), np.empty(pairs.x.shape, bool)
        self.weights, self.outliers, self.subject_outliers = weights.T, outliers.T, np.empty(pairs.n_rows, bool)
        status = job.check(lib.renyi_reliability(
            pairs.struct(), confidence_level, job.options("fitting", Estimator(alpha)), self._records.first,
            doubles(weights), flags(outliers), flags(self.subject_outliers), text, len(text)))
        self._sentences = tuple(text.value.decode().splitlines())
        if status != Status.OK:
            raise obstacle(self._records.first, "occasion", occasions, pairs, self._sentences[0])

    @lazy
    def classical(self) -> Any:
        with Job(*self._settings) as job:
            return Reliability(self._pairs, self.occasions, 0.0, self.confidence_level, job)

    @lazy
    def flagged(self) -> list[tuple[Any, Any]]:
        rows, columns = np.nonzero(self.outliers)
        subjects = rows if self._labels.rows is None else self._labels.rows[rows]
        return list(zip(map(as_builtin, subjects.tolist()), (self.occasions[column] for column in columns)))

    def to_frame(self) -> Any:
        """A pandas frame with a row for each estimate, robust and classical."""
        return estimates_frame(_TITLES, self._sides())

    def plot(self, ax: Any = None, *, max_labels: int = 10) -> Any:
        """Draws each rating against its subject's median, names what is flagged, and returns the axes."""
        return draw_ratings(ax, self, arguments.max_labels(max_labels))

    def _sides(self) -> dict[str, Any]:
        return {"robust": self, "classical": self.classical} if self.alpha > 0 else {"classical": self}

    def _notes(self) -> tuple[str, ...]:
        return self._sentences

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        occasions = counted(len(self.occasions), "occasion")
        yield f"Reliability over {occasions}, with {100 * self.confidence_level:g}% intervals"
        yield from beside(_TITLES, self._sides())
        yield "Each ICC is named as by Shrout and Fleiss, and then as by McGraw and Wong."
        if self.flagged:
            cells = [f"{subject} at {occasion}" for subject, occasion in self.flagged]
            yield named_rows("", cells, self._labels, self.alpha, most_rows, "ratings")
        if self.flagged_subjects:
            yield named_rows("", self.flagged_subjects, self._labels, self.alpha, most_rows, "subjects")
        omitted = f"; {self.n_omitted:,} more without a rating" * (self.n_omitted > 0)
        yield f"{counted(self.n, 'subject')}, {self.n_with_gaps:,} with a gap{omitted}; alpha = {self.alpha:g}."
