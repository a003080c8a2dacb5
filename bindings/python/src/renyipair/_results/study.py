"""The results of `change_test`, `crossover_test` and `repeated_test`."""

from __future__ import annotations

import re
from operator import attrgetter
from typing import Any, Iterable

import numpy as np

from .._analysis.study import Findings, Study
from .._input import arguments
from .._native import Array, lib, read_notes
from .._plots.canvas import analysed
from .._plots.estimates import Rows, draw_courses, draw_estimates
from .._plots.subjects import Panel, draw_subjects
from .base import ConfidenceInterval, lazy
from .contrasts import Contrasts
from .effects import Effect, StudyResult, overall
from .text import counted, number, table


class _PairsInGroups(StudyResult):
    def _change(self) -> str:
        return "x" if self._study.pairs.layout.lone else (" / " if self._log else " - ").join(self._labels.names)

    def _draw_subjects(self, ax: Any, groups: Contrasts, level: float) -> Any:
        study, changes = self._study, self._heights(groups, level)
        values, flagged = np.column_stack([study.pairs.y[0], study.pairs.x[0]]), self.outliers[:, None] & [False, True]
        ticks = ("", "change") if study.pairs.layout.lone else self._labels.names[::-1]
        if _time_in(ticks[0]) > _time_in(ticks[1]):
            ticks, values, changes = ticks[::-1], values[:, ::-1], -changes
        panels = [
            Panel(str(name), ticks, values, flagged, np.flatnonzero(rows), 0, np.insert(changes[:, [i]], 0, 0, axis=1))
            for i, name in enumerate(study.names) for rows in [(study.groups == i) & ~np.isnan(self.weights)]]
        return draw_subjects(ax, panels, self._labels, level, self.alpha, self._log)


class ChangeResult(_PairsInGroups):
    """What `change_test` found. It unpacks as ``(statistic, pvalue)``.

    Attributes
    ----------
    statistic, pvalue, df, df2 : float
        t on df degrees of freedom for two groups; for more, F on df and df2.
    estimate, stderr : float
        For two groups, their one contrast; else NaN.
    groups : Contrasts
        The change in each group, at the average of every covariate over the subjects whose covariates are not flagged.
        All groups are weighed alike, so it may differ from that group's own `means_test`.
    pairwise : Contrasts
        The differences between groups' changes, with adjusted p-values.
    slopes : Contrasts or None
        What a unit of each covariate adds to the change, or each category against the first. With ``log=True``, to
        its log.
    weights, outliers : ndarray
        For each subject: its weight in the fit, and whether that flags its change or a covariate.
    flagged : list
        Those subjects: their pandas labels, or else their positions.
    n, n_omitted : int
        Subjects tested, and those that lack a value, a group or a covariate.
    alpha : float
    alternative : str
    classical : ChangeResult
        The same at alpha = 0.
    notes : tuple of str
        What to know before relying on the result.
    """

    slopes: lazy[Any] = lazy(
        lambda self: Contrasts(self._study, None, "slopes") if self._study.covariates.names else None)

    def __init__(self, study: Study, found: Findings) -> None:
        super().__init__(study, found)
        self.groups = Contrasts(study, found.changes, "changes")
        self.pairwise = Contrasts(study, found.contrasts, "contrasts")

    def plot(self, ax: Any = None, *, kind: str = "subjects", level: float = 0.95) -> Any:
        """Draws the result with intervals at the confidence level ``level``, and returns the axes.

        Parameters
        ----------
        kind : {"subjects", "differences"}
            A line for each subject, group by group; or the differences between the groups, beside the classical ones.
            The lines run from y to x, unless numbers in their names put x first.
        """
        level = arguments.level("level", level)
        if arguments.choice("kind", kind, ("subjects", "differences")) == "subjects":
            return self._draw_subjects(ax, self.groups, level)
        name = f"{'ratio' if self._log else 'difference'} between groups in {self._change()}"
        return self._draw_differences(ax, self.pairwise, level, name + ", adjusted" * (self.slopes is not None))

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        side, study = f" (alternative: {self.alternative})" * (self.alternative != "two-sided"), self._study
        yield f"Test of the same change, {self._change()}, in {counted(len(self.groups), 'group')}{side}"
        if self.slopes:
            yield f"Adjusted for {', '.join(map(str, study.covariates.names))}."
        yield f"{self._verdict()} ({'pooled variance' if study.equal_var else 'Welch'})"
        yield from self.groups._lines(most_rows, "group, adjusted" if self.slopes else "")
        yield from self.pairwise._lines(most_rows)
        yield from self.slopes._lines(most_rows, "term, on logs" if self._log else "") if self.slopes else ()
        yield from self._footer(most_rows)


class CrossoverResult(_PairsInGroups):
    """What `crossover_test` found. It unpacks as ``(statistic, pvalue)``.

    Attributes
    ----------
    estimate, stderr : float
        The treatment effect x - y; with ``log=True`` the ratio x / y, and the standard error of its log.
    statistic, pvalue, df : float
        The t test of no effect. With a margin, the one-sided test that has the larger p-value.
    margin : (low, high) or None
    pvalue_low, pvalue_high : float
        Of the tests that the effect is above the margin's low end, and that it is below the high end.
    period : Effect
        The first period minus the second, or over it.
    within_sd, cv : float
        The standard deviation of one reading within a subject, or of its log; and its coefficient of variation, as a
        fraction. Without logs that is NaN unless the readings are positive.
    sequences : Contrasts
        x - y in each sequence.
    weights, outliers, flagged, n, n_omitted, alpha, alternative, classical, notes
        As in `ChangeResult`.
    """

    pvalue_low, pvalue_high, within_sd, cv = map(overall, ("pvalue_low", "pvalue_high", "within_sd", "cv"))
    margin: lazy[Any] = lazy(lambda self: self._study.margin and ConfidenceInterval(*self._study.margin))
    _title = "treatment"

    def __init__(self, study: Study, found: Findings) -> None:
        super().__init__(study, found)
        self.period = Effect(study, found.overall, 1, "period")
        self.sequences = Contrasts(study, found.changes, "changes")

    def confidence_interval(self, confidence_level: float | None = None) -> ConfidenceInterval:
        """That of the treatment effect: by default at 0.9 with a margin, to agree with a test at 5%; else at 0.95."""
        return super().confidence_interval(self._study.usual_level if confidence_level is None else confidence_level)

    def plot(self, ax: Any = None, *, kind: str = "subjects", level: float | None = None) -> Any:
        """Draws the result with intervals at the confidence level ``level``, and returns the axes.

        Parameters
        ----------
        kind : {"subjects", "differences"}
            A line for each subject, sequence by sequence; or the two effects and any margin, beside the classical ones.
        """
        level = self._study.usual_level if level is None else arguments.level("level", level)
        if arguments.choice("kind", kind, ("subjects", "differences")) == "subjects":
            return self._draw_subjects(ax, self.sequences, level)
        classical = analysed(self.classical._both(level), self._log) if self.alpha > 0 else None
        rows = Rows(self._names(), analysed(self._both(level), self._log), classical)
        name = "ratio" if self._log else "difference"
        return draw_estimates(ax, rows, name, level, self.alpha, self._log, analysed(self.margin or (), self._log))

    def _effects(self) -> list[Effect]:
        return [self, self.period]

    def _row(self) -> dict[str, Any]:
        return {**super()._row(), "cv": self.cv}

    def _both(self, level: float) -> Array:
        return np.transpose([[each.estimate, *each.confidence_interval(level)] for each in self._effects()])

    def _names(self) -> list[str]:
        return [self._change(), f"period 1 {'/' if self._log else '-'} 2"]

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        level, side = self._study.usual_level, f" (alternative: {self.alternative})" * (self.alternative != "two-sided")
        margin = " for equivalence, within {:g} to {:g}".format(*self.margin) if self.margin else ""
        yield f"Test of the treatments in a crossover{margin}{side}"
        yield self._verdict()
        columns = zip(("estimate", f"{100 * level:g}% low", f"{100 * level:g}% high"), self._both(level))
        yield from table({"": self._names(), **dict(columns), "pvalue": [self.pvalue, self.period.pvalue]})
        yield from read_notes(lib.renyi_equivalence_verdict, self.pvalue, level) if self.margin else ()
        cv = f", a CV of {100 * self.cv:.3g}%" if self.cv >= 0 else ""
        yield f"Within a subject, the standard deviation{' of the logs' * self._log} is {number(self.within_sd)}{cv}."
        first, sequence = self._labels.names[0], self._study.names[0]
        yield f"The sign of the period effect takes {first} to be first in the sequence {sequence}."
        yield from self.sequences._lines(most_rows)
        yield from self._footer(most_rows)


class RepeatedResult(StudyResult):
    """What `repeated_test` found. It unpacks as ``(statistic, pvalue)``.

    Attributes
    ----------
    statistic, pvalue, df, df2 : float
        F on df and df2 degrees of freedom, which are corrected for a lack of sphericity. With groups it tests the
        interaction: whether they take different courses.
    condition_effect, group_effect : Effect or None
        With groups: whether the conditions differ on average over the groups, and the reverse.
    pairwise : Contrasts
        The differences between conditions, each by `means_test`. With groups, those between the groups under each
        condition. The p-values are also adjusted for all its rows.
    means : Contrasts
        The mean under each condition, in each group. Robust means need not differ by the contrasts.
    conditions : list
        Their names.
    weights, outliers : ndarray
        A row for each subject and a column for each contrast: the weight of that difference, and whether it was
        flagged. With groups, a column for each condition: a value is judged by itself and by its subject's others.
    flagged : list
        The subjects with a flag: their pandas labels, or else their positions.
    n, n_omitted : int
        Subjects with at least two values, or with a group and a value; and the others.
    alpha : float
    classical : RepeatedResult
        The same at alpha = 0.
    notes : tuple of str
        What to know before relying on the result.
    """

    conditions: lazy[list[Any]] = lazy(lambda self: list(self._study.conditions))
    means: lazy[Contrasts] = lazy(lambda self: Contrasts(self._study, None, "means"))
    condition_effect: Effect | None = None
    group_effect: Effect | None = None
    _since = property(attrgetter("_study.since"))
    _title = "interaction"

    def __init__(self, study: Study, found: Findings) -> None:
        super().__init__(study, found)
        self.pairwise = Contrasts(study, found.contrasts, "contrasts")
        if study.groups is not None:
            self.condition_effect = Effect(study, found.overall, 1, "condition")
            self.group_effect = Effect(study, found.overall, 2, "group")

    def plot(self, ax: Any = None, *, kind: str | None = None, level: float = 0.95) -> Any:
        """Draws the result with intervals at the confidence level ``level``, and returns the axes.

        Parameters
        ----------
        kind : {"subjects", "means", "differences"}, optional
            A line for each subject; each group's course over the conditions, which with groups is the default; or
            the contrasts, beside the classical ones.
        """
        study, level = self._study, arguments.level("level", level)
        groups, ticks = [] if study.groups is None else list(map(str, study.names)), list(map(str, self.conditions))
        usual = "means" if groups else "subjects"
        kind = arguments.choice("kind", kind or usual, ("subjects", "means", "differences"))
        if kind == "differences":
            name = f"{'ratio' if self._log else 'difference'} between {'groups' if groups else 'conditions'}"
            return self._draw_differences(ax, self.pairwise, level, name + self._of_what())
        if kind == "subjects" and not groups:
            return draw_subjects(ax, [self._panel(ticks, level)], self._labels, level, self.alpha, self._log)
        means = self._heights(self.means, level).reshape(3, len(ticks), -1).transpose(2, 0, 1)
        if kind == "means":
            return draw_courses(ax, ticks, dict(zip(groups or ["mean"], means)), level, self.alpha, self._log)
        panels = [
            Panel(name, ticks, study.pairs.x.T, self.outliers, np.flatnonzero(study.groups == i), None, means[i])
            for i, name in enumerate(groups)]
        return draw_subjects(ax, panels, self._labels, level, self.alpha, self._log)

    def _panel(self, ticks: list[str], level: float) -> Panel:
        """The estimates are the contrasts with the baseline, or else with the first condition."""
        study, sides = self._study, self.pairwise._records
        start = study.baseline or 0
        rows = np.flatnonzero((sides["x"] == start) | (sides["y"] == start))
        changes = self._heights(self.pairwise, level)[:, rows] * (-1 if study.baseline is None else 1)
        return Panel(
            "", ticks, study.pairs.x.T, np.insert(self.outliers[:, rows], start, False, axis=1),
            np.arange(study.pairs.n_rows), start, np.insert(changes, start, 0, axis=1))

    def _effects(self) -> list[Effect]:
        return [each for each in (self, self.condition_effect, self.group_effect) if each is not None]

    def _of_what(self) -> str:
        has_start = self.group_effect is not None and self._since is not None
        return f" in the change since {self.conditions[self._since]}" if has_start else ""

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        conditions = counted(len(self.conditions), "condition")
        if self.group_effect is None:
            yield f"Test of equal means under {conditions}"
            yield f"{self._verdict()} (repeated measures)"
        else:
            yield f"Test of {counted(len(self._study.names), 'group')} under {conditions}"
            yield from (f"{each._title + ':':13}{each._verdict()}" for each in self._effects())
        yield from self.means._lines(most_rows)
        yield from self.pairwise._lines(most_rows, "contrast" + self._of_what())
        yield from self._footer(most_rows)


def _time_in(name: str) -> float:
    found = re.search(r"\d+(\.\d+)?", name)
    return float(found[0]) if found else np.nan
