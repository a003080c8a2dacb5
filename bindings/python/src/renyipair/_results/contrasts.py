"""The tables within the result of a study."""

from __future__ import annotations

from typing import Any, Iterable

import numpy as np

from .._analysis.study import Study
from .._input import arguments
from .._native import Records, abi
from .base import ConfidenceInterval, Result, lazy
from .frames import frame
from .text import pvalue_text, table, words


def _column(name: str) -> lazy[Any]:
    return lazy(lambda self: self._records[name].copy())


def _side(name: str) -> lazy[Any]:
    return lazy(lambda self: self._sides.get(name))


class Contrasts(Result):
    """A table with a row for each contrast x - y. Each of its columns is an attribute, and an array.

    Other tables name their rows by ``group``, ``sequence``, ``condition`` or ``term``. One that a table lacks is None.

    Attributes
    ----------
    x, y
        The names of the two groups or conditions.
    estimate, stderr
        x minus y; with ``log=True`` x over y, and the standard error of its log.
    statistic, df, pvalue
        Between groups, Welch's t. Otherwise Student's, as in `means_test`.
    pvalue_holm, pvalue_bh
        Adjusted for the rows of this table: Holm's method, and that of Benjamini and Hochberg.
    n, support
        The subjects that the row rests on, and those of them that were not flagged.
    alpha_used, status
        As in `TestResult`. A row without a test has NaN.
    """

    n = _column("n")
    support = _column("support")
    alpha_used = _column("alpha")
    estimate = _column("estimate")
    stderr = _column("standard_error")
    statistic = _column("statistic")
    df = _column("df")
    pvalue = _column("pvalue")
    pvalue_holm = _column("pvalue_holm")
    pvalue_bh = _column("pvalue_bh")
    status: lazy[Any] = lazy(lambda self: words(self._records["status"], abi.FIT_STATUSES))
    group, sequence, condition, term = map(_side, ("group", "sequence", "condition", "term"))
    x: lazy[Any] = lazy(lambda self: self._sides.get("x", self.group))
    y: lazy[Any] = lazy(lambda self: self._sides.get("y", self.group))
    _sides: lazy[Any] = lazy(lambda self: self._study.sides(self._part, self._records))

    def __init__(self, study: Study, records: Records | None, part: str) -> None:
        """``part`` is the study's name for the table. Records, at its usual confidence level, are found if need be."""
        self._study, self._records, self._part = study, records or study.table(part, study.usual_level), part

    def __len__(self) -> int:
        return len(self._records)

    def confidence_interval(self, confidence_level: float = 0.95) -> ConfidenceInterval:
        """The interval of each row. It is not adjusted for their number."""
        level = arguments.level("confidence_level", confidence_level)
        records = self._records if level == self._study.usual_level else self._study.table(self._part, level)
        return ConfidenceInterval(records["confidence_low"].copy(), records["confidence_high"].copy())

    def to_frame(self, confidence_level: float = 0.95) -> Any:
        """The table as a pandas frame, in which ``low`` and ``high`` are the interval."""
        tests = () if self._part == "means" else ("statistic", "df", "pvalue", "pvalue_holm", "pvalue_bh")
        return frame({
            **self._sides, "n": self.n, "estimate": self.estimate,
            **self.confidence_interval(confidence_level)._asdict(),
            **{name: getattr(self, name) for name in ("stderr", *tests, "support", "alpha_used", "status")},
        }).infer_objects()

    def _titles(self) -> list[str]:
        if self._part != "contrasts":
            return [", ".join(map(str, names)) for names in zip(*self._sides.values())]
        between = " / " if self._study.pairs.layout.log else " - "
        titles = [f"{x}{between}{y}" for x, y in zip(self.x, self.y)]
        return titles if self.condition is None else [f"{at}: {title}" for at, title in zip(self.condition, titles)]

    def _notes(self) -> tuple[str, ...]:
        return ()

    def _lines(self, most_rows: int | None, heading: str = "") -> Iterable[str]:
        level, of_contrasts = self._study.usual_level, self._part == "contrasts"
        columns = {heading or ("contrast" if of_contrasts else ", ".join(self._sides)): self._titles(), "n": self.n}
        if self._part in ("changes", "means") or self._study.groups is None:
            columns["flagged"] = np.where(self.status == "ok", self.n - self.support, 0)
        columns[{"means": "mean", "slopes": "slope"}.get(self._part, "estimate")] = self.estimate
        columns[f"{100 * level:g}% low"], columns[f"{100 * level:g}% high"] = self.confidence_interval(level)
        for name in ("pvalue", "pvalue_holm")[:(self._part != "means") + (of_contrasts and len(self) > 1)]:
            columns[name] = [pvalue_text(p, bound != 0) for p, bound in zip(
                self._records[name][:most_rows], self._records["is_bound"])]
        return table(columns, most_rows)
