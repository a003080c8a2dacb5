"""The result of `agreement`."""

from __future__ import annotations

from ctypes import POINTER
from operator import attrgetter
from typing import Any, Iterable

import numpy as np

from .._input import Pairs, arguments
from .._native import Array, Records, Status, abi, check, doubles, lib, read_notes
from .._plots.agreement import PLOTS, draw_agreement
from .base import Estimate, Result, lazy
from .estimates import beside, estimate_of, estimates_frame, value_of
from .text import counted, named_rows

_DIFFERENCES = ("bias", "lower_limit", "upper_limit")
_QUANTITIES = (*_DIFFERENCES, "slope", "intercept", "concordance")
_PERCENTILES, _REPEATABILITY = ("lower_percentile", "upper_percentile"), ("repeatability_x", "repeatability_y")


class AgreementEstimates(Result):
    """The estimates of a method comparison at one alpha.

    Attributes
    ----------
    bias, lower_limit, upper_limit : Estimate
        The mean of x - y, and the limits of agreement. With ``log=True`` they are ratios x / y.
    percentile_limits : (Estimate, Estimate)
        The points that cut off the tails of all the differences, whatever their shape. An end of an interval is
        infinite where the pairs are too few: under 146 for 95% limits and intervals.
    repeatability : (Estimate, Estimate) or None
        With replicates, for x and for y: two readings of one subject differ by less, with the chance ``coverage``.
        It assumes that a subject's true value is the same in all its replicates; the limits do not.
    percent : dict of str to Estimate
        With ``log=True``, the same three as percentages by which x exceeds y; else empty.
    slope, intercept : Estimate
        Of the Deming line of y on x; with ``log=True``, of log y on log x.
    concordance : Estimate
        Lin's coefficient; with ``log=True``, of the logs.
    inside : float
        The share of all complete pairs, flagged or not, that lie between the limits.
    sd : float
        The standard deviation of the differences, or of those of the logs.
    n, n_omitted : int
        Complete and incomplete pairs.
    n_subjects : int
        The same as n, unless there are replicates.
    alpha, alpha_used, line_alpha : float
        The one asked for, and those used for the limits and for the line, which ties can lower.
    log, coverage, confidence_level, error_ratio
    """

    bias, lower_limit, upper_limit, slope, intercept, concordance = map(estimate_of, _QUANTITIES)
    sd, n, n_omitted, line_alpha = map(value_of, ("sd", "n", "n_omitted", "line_alpha"))
    coverage, confidence_level, error_ratio = map(value_of, ("coverage", "confidence_level", "error_ratio"))
    alpha, alpha_used = value_of("wanted_alpha"), value_of("alpha")
    percentile_limits: lazy[Any] = lazy(lambda self: self._both(_PERCENTILES))
    repeatability: lazy[Any] = lazy(lambda self: self._both(_REPEATABILITY) if self._has_replicates else None)
    n_subjects: lazy[int] = lazy(lambda self: int(self._records["n_subjects"][0] or self.n))
    _has_replicates = property(lambda self: self._records["n_subjects"][0] > 0)
    log: lazy[bool] = lazy(lambda self: bool(self._records["logged"][0]))

    def __init__(self, records: Records, names: tuple[str, str]) -> None:
        self._records, self._names = records, names

    @lazy
    def inside(self) -> float:
        return float(self._records["n_inside"][0] / self.n if self._records["status"][0] == Status.OK else np.nan)

    @lazy
    def percent(self) -> dict[str, Estimate]:
        names = _DIFFERENCES if self.log else ()
        return {name: Estimate(*(100 * (ratio - 1) for ratio in getattr(self, name))) for name in names}

    def difference_at(self, x: Any) -> Estimate:
        """At each decision value x, that x minus the y that the line expects. With ``log=True``, x over that y.

        Examples
        --------
        >>> import renyipair as rp
        >>> x, y = rp.draw(200, (100, 110, 20, 22, 0.999))
        >>> print(rp.agreement(x[0], y[0]).difference_at([50, 150]).estimate.round())
        [ -5. -15.]
        """
        return self._at(x)[1]

    def y_at(self, x: Any) -> Estimate:
        """The y that the line expects at each x, in the original units. The interval is the line's own."""
        return self._at(x)[0]

    def to_frame(self) -> Any:
        """A pandas frame with a row for each estimate."""
        return estimates_frame((*_QUANTITIES, *_REPEATABILITY * int(self._has_replicates)), self._sides())

    def _both(self, names: tuple[str, str]) -> tuple[Estimate, ...]:
        return tuple(Estimate(*self._records[name].item()) for name in names)

    def _at(self, x: Any) -> list[Estimate]:
        values = arguments.vector("x", x, np.shape(x), "decision values")
        found = np.empty((2, *values.shape, len(Estimate._fields)))
        outputs = (each.ctypes.data_as(POINTER(abi.Estimated)) for each in found)
        check(lib.renyi_agreement_at(self._records.first, doubles(values), values.size, *outputs))
        return [Estimate(*np.moveaxis(each, -1, 0)) for each in found]

    def _sides(self) -> dict[str, AgreementEstimates]:
        return {"robust" if self.alpha > 0 else "classical": self}

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        (x, y), sides, limit = self._names, self._sides(), f"{100 * self.coverage:g}% limit"
        yield f"Agreement of {x} and {y}, with {100 * self.confidence_level:g}% intervals"
        contrast, line = (f"{x} / {y}", f"log {y} on log {x}") if self.log else (f"{x} - {y}", f"{y} on {x}")
        titles = f"bias, {contrast}", f"lower {limit}", f"upper {limit}", f"slope, {line}", *_QUANTITIES[4:]
        more = zip(_REPEATABILITY, (f"repeatability of {name}" for name in (x, y) if self._has_replicates))
        yield from beside(dict([*zip(_QUANTITIES, titles), *more]), sides)
        named = f"x is {x} and y is {y}. " * ((x, y) != ("x", "y"))
        yield f"{named}The line has an error ratio of {self.error_ratio:g}."
        if not np.isnan(self.percentile_limits[0].estimate):
            lower, upper = (
                f"{at:.4g}" + f" ({low:.4g} to {high:.4g})" * (low == low) for at, low, high in self.percentile_limits)
            yield f"The percentile limits are {lower} and {upper}."
        for label, side in sides.items():
            if self.log:
                bias, lower, upper = (f"{each.estimate:+.4g}%" for each in side.percent.values())
                yield f"The {label} bias is {bias}, with limits of {lower} and {upper}."
            yield f"The {label} limits hold {100 * side.inside:.1f}% of all {counted(self.n, 'pair')}."

    def _notes(self) -> tuple[str, ...]:
        return read_notes(lib.renyi_agreement_notes, self._records.first)


class Agreement(AgreementEstimates):
    """What `agreement` found: the robust `AgreementEstimates`, and these.

    Attributes
    ----------
    classical : AgreementEstimates
        The same at alpha = 0.
    weights, outliers : ndarray
        Each pair's weight in the bias and the limits, by its difference, and whether it is flagged.
    line_weights, line_outliers : ndarray
        The same in the line, by its residual.
    flagged, line_flagged : list
        The flagged rows: their pandas labels, or else their positions. At alpha = 0 they keep their full weight.
        ``set_aside`` and ``line_set_aside`` are older names.
    flagged_subjects : list
        With replicates, the subjects whose mean difference is flagged. All their rows are flagged too. Any other
        flagged row is far from its subject's others, and has no weight.
    notes : tuple of str
        What to know before relying on the result.
    """

    flagged: lazy[Any] = lazy(lambda self: self._labels.rows_where(self.outliers))
    line_flagged: lazy[Any] = lazy(lambda self: self._labels.rows_where(self.line_outliers))
    set_aside, line_set_aside = property(attrgetter("flagged")), property(attrgetter("line_flagged"))

    def __init__(
        self, robust: Records, classical: Records, pairs: Pairs, weights: Array, outliers: Array,
        subjects: Array | None, flagged_subjects: list[Any],
    ) -> None:
        self._labels, self._subjects, self.flagged_subjects = pairs.layout.labels, subjects, flagged_subjects
        super().__init__(robust, self._labels.names)
        self.classical = AgreementEstimates(classical, self._names)
        self._x, self._y = pairs.x[0].copy(), pairs.y[0].copy()
        self.weights, self.line_weights = weights
        self.outliers, self.line_outliers = outliers

    @property
    def robust(self) -> Agreement:
        """Itself, to stand beside ``classical`` as in a `Comparison`."""
        return self

    def plot(self, ax: Any = None, *, kind: str = "bland_altman", max_labels: int = 10) -> Any:
        """Draws one plot and returns its axes, or both and returns two.

        Parameters
        ----------
        ax : matplotlib axes, optional
        kind : {"bland_altman", "line", "both"}
            The differences against the means, with the bias and the limits; or y against x, with the line and y = x.
            Bands are the intervals.
        max_labels : int
            How many outliers to name.
        """
        if self._records["status"][0] != Status.OK:
            raise ValueError("There is nothing to plot: a missing value made the result NaN. Use nan_policy='omit'.")
        kind = arguments.choice("kind", kind, (*PLOTS, "both"))
        return draw_agreement(ax, self, kind, arguments.max_labels(max_labels))

    def _from_format_2(self) -> None:
        self._subjects, self.flagged_subjects = None, []

    def _sides(self) -> dict[str, AgreementEstimates]:
        return {**super()._sides(), "classical": self.classical}

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield from super()._lines(most_rows)
        if self.flagged == self.line_flagged:
            yield named_rows("", self.flagged, self._labels, self.alpha, most_rows)
        else:
            yield named_rows(" for the limits", self.flagged, self._labels, self.alpha, most_rows)
            yield named_rows(" for the line", self.line_flagged, self._labels, self.alpha, most_rows)
        if self.flagged_subjects:
            named = self._labels._replace(rows=self.flagged_subjects)
            yield named_rows("", self.flagged_subjects, named, self.alpha, most_rows, "subjects")
        subjects = f" of {counted(self.n_subjects, 'subject')}" if self._has_replicates else ""
        omitted = f"; {self.n_omitted:,} more omitted as missing" * (self.n_omitted > 0)
        yield f"{counted(self.n, 'pair')}{subjects}{omitted}; alpha = {self.alpha:g}."
