"""One test of a study, and what the results of whole studies share."""

from __future__ import annotations

from operator import attrgetter
from typing import Any, Iterable

import numpy as np

from .._analysis.study import Findings, Study
from .._input import arguments
from .._native import Array, Records
from .._plots.canvas import analysed
from .._plots.estimates import Rows, draw_estimates
from .base import ConfidenceInterval, Result, Unpacks, lazy, per_sample
from .contrasts import Contrasts
from .frames import frame
from .text import counted, named_rows, pvalue_text, statistic_text, with_rows


def overall(name: str) -> lazy[Any]:
    return lazy(lambda self: per_sample(self._records[name], ()))


class Effect(Result, Unpacks):
    """A further test of a study, such as that of a crossover's periods. It unpacks as ``(statistic, pvalue)``.

    Attributes
    ----------
    statistic, pvalue, df, df2 : float
        F on df and df2 degrees of freedom; or for an effect that has an estimate, t on df.
    estimate, stderr : float
        NaN for an F test.
    """

    statistic, pvalue, df, df2 = map(overall, ("statistic", "pvalue", "df", "df2"))
    estimate, stderr = overall("estimate"), overall("standard_error")

    # Its place among the study's tests, and its name.
    _place, _title = 0, ""

    def __init__(self, study: Study, tests: Records, place: int, title: str) -> None:
        self._study, self._records, self._place, self._title = study, tests.part(place), place, title

    def confidence_interval(self, confidence_level: float = 0.95) -> ConfidenceInterval:
        """That of the estimate, which an F test lacks. It is one-sided if the test is."""
        if np.isnan(self.estimate):
            raise ValueError("An F test, as of three groups, has no one estimate. Use pairwise.confidence_interval().")
        level, records = arguments.level("confidence_level", confidence_level), self._records
        if level != self._study.usual_level:
            records = self._study.again(level).overall.part(self._place)
        return ConfidenceInterval(records["confidence_low"][0], records["confidence_high"][0])

    def to_frame(self) -> Any:
        """A pandas frame with a row for the test, or for each if the study has several."""
        rows = [each._row() for each in self._effects()]
        named = {"effect": [each._title for each in self._effects()]} if len(rows) > 1 else {}
        return frame({**named, **{name: [row.get(name, np.nan) for row in rows] for name in rows[0]}})

    def _effects(self) -> list[Effect]:
        return [self]

    def _row(self) -> dict[str, Any]:
        ends = None if np.isnan(self.estimate) else self.confidence_interval(self._study.usual_level)
        tested = {name: getattr(self, name) for name in ("statistic", "df", "df2", "pvalue")}
        counts = {name: self._records[name].item() for name in ("n", "n_omitted")}
        estimated = {} if ends is None else {"estimate": self.estimate, **ends._asdict()}
        return {**estimated, **tested, **counts, "alpha": self._study.estimator.alpha}

    def _verdict(self) -> str:
        statistic = statistic_text(self._records["statistic_kind"][0], self.statistic, self.df, self.df2)
        return f"{statistic}, pvalue {pvalue_text(self.pvalue, False, '= ')}"

    def _notes(self) -> tuple[str, ...]:
        return ()

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield f"{self._title}: {self._verdict()}"


class StudyResult(Effect):
    """A study's main test, with its subjects and notes."""

    n, n_omitted = overall("n"), overall("n_omitted")
    alpha = property(attrgetter("_study.estimator.alpha"))
    alternative = property(attrgetter("_study.alternative"))
    weights: lazy[Any] = lazy(lambda self: self._weighed.weights.T.copy())
    outliers: lazy[Any] = lazy(lambda self: self._weighed.outliers.T.copy())
    flagged: lazy[Any] = lazy(lambda self: self._labels.rows_where(self._has_flag()))
    classical: lazy[Any] = lazy(lambda self: type(self)(*self._study.classical()))
    _weighed: lazy[Any] = lazy(lambda self: self._study.again(weighs=True))
    _labels = property(attrgetter("_study.pairs.layout.labels"))
    _log = property(attrgetter("_study.pairs.layout.log"))

    def __init__(self, study: Study, found: Findings) -> None:
        self._study, self._records, self._sentences = study, found.overall.part(0), found.notes

    def _has_flag(self) -> Array:
        return np.asarray(self.outliers.reshape(self._study.pairs.n_rows, -1).any(axis=1))

    def _notes(self) -> tuple[str, ...]:
        return with_rows(self._sentences, self._labels, self._has_flag)

    def _footer(self, most_rows: int | None) -> Iterable[str]:
        if self.flagged:
            yield named_rows("", self.flagged, self._labels, self.alpha, most_rows)
        omitted = f"; {self.n_omitted:,} more omitted as missing" * (self.n_omitted > 0)
        yield f"{counted(self.n, 'subject')} at alpha = {self.alpha:g}{omitted}."

    def _heights(self, table: Contrasts, level: float) -> Array:
        """The estimates and the two ends of their intervals, on the scale that was analysed."""
        return analysed([table.estimate, *table.confidence_interval(level)], self._log)

    def _draw_differences(self, ax: Any, table: Contrasts, level: float, name: str) -> Any:
        classical = self._heights(self.classical.pairwise, level) if self.alpha > 0 else None
        rows = Rows(table._titles(), self._heights(table, level), classical)
        return draw_estimates(ax, rows, name, level, self.alpha, self._log)
