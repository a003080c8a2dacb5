"""Whole studies: changes in several groups, crossovers, and repeated measures."""

from __future__ import annotations

import reprlib
from typing import Any

import numpy as np

from ._analysis.hypothesis import hypothesis
from ._analysis.study import Crossover, Findings, GroupedVisits, Study
from ._by_group import by_group
from ._docstrings import documented
from ._input import arguments, read_sample
from ._input.covariates import read_covariates, take_covariates
from ._input.designs import place_of, read_conditions, read_groups, read_labels, take_labels
from ._native import abi
from ._results.study import ChangeResult, CrossoverResult, RepeatedResult

_NAN_POLICIES = ("omit", "raise")


@by_group
@documented
def change_test(
    x: Any, y: Any = None, group: Any = None, *, covariates: Any = None, equal_var: bool = False, reference: Any = None,
    baseline: Any = None, alpha: float = 0.2, alternative: str = "two-sided", start: str = "robust",
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None, log: bool = False,
    align: bool = False,
) -> ChangeResult:
    """Tests whether the change x - y is the same in every group, such as the arms of a trial.

    All groups' changes are weighed alike, and Welch's test compares them: his t for two groups, and his F for
    more. At ``alpha=0`` it is ``ttest_ind(..., equal_var=False)`` on the changes, or Welch's ANOVA. With covariates
    it is the analysis of covariance, with HC2 errors.

    Parameters
    ----------
    x, y : array_like
        The two measurements of each subject, the later one first. Without y, x is a frame of two columns, or holds
        the changes.
    group : array_like or str
        Each subject's group; or the name of a level of x's index, or of a third column of the frame x. Groups are
        in the order of their categories, or else sorted. A subject without one counts in n_omitted. A group without
        a complete pair is left out, with a warning.
    covariates : optional
        What to adjust for: a vector, a matrix with a column for each, a table, or names as for ``group``. Pass y to
        adjust for the first measurement. Text, Booleans and categoricals are categories; but text with more than 10
        different numbers is refused as a misread measurement, so make such codes categorical. A subject who lacks one
        counts in n_omitted. The groups, the numbers, and the categories after each covariate's first may be 200 at
        most. The groups' adjusted means are at the average of every covariate over the subjects whose covariates are
        not flagged.
    equal_var : bool
        Pool the groups' variances, as the usual analysis of covariance does.
    reference : optional
        The group that each other is set against, such as the controls. By default every group is set against each
        later one, so with two the estimate is the change in the first minus that in the second.
    baseline : optional
        An older name for ``reference``.
    {alpha}
    alternative : {"two-sided", "less", "greater"}
        For two groups: where their difference lies if it is not 0.
    {start}
    nan_policy : {"omit", "raise"}
        Leave out subjects with a missing value and count them, or refuse them.
    {threads}
    log : bool
        Analyse the logs. A change is then a ratio, and a contrast is a ratio of two such ratios. A covariate that is y
        is then taken on logs too, and any other as it is.
    align : bool
        Match x, y, group and covariates by label. What has no partner counts in n_omitted.

    Examples
    --------
    >>> import renyipair as rp
    >>> before = [60, 72, 65, 80, 58, 69, 75, 62, 71, 66]
    >>> after = [61, 71, 66, 80, 60, 73, 80, 65, 77, 70]
    >>> result = rp.change_test(after, before, ["control"] * 5 + ["diet"] * 5, reference="control", alpha=0)
    >>> print(f"{result.estimate:.1f}, p = {result.pvalue:.4f}")
    3.8, p = 0.0008
    """
    estimator = arguments.estimator(alpha, start, may_be_given=False)
    side = arguments.choice("alternative", alternative, abi.ALTERNATIVES)
    arguments.choice("nan_policy", nan_policy, _NAN_POLICIES)
    if reference is not None and baseline is not None:
        raise TypeError("baseline is an older name for reference. Give only one of them.")
    argument, reference = ("reference", reference) if baseline is None else ("baseline", baseline)
    with arguments.job(threads, progress) as job:
        x, group = take_labels(x, y, group)
        x, columns = take_covariates(x, y, covariates)
        pairs = read_sample(x, y, "change_test", log=log, align=align, units="same", differences=True)
        groups, (names, reference, notes) = read_groups(group, x, pairs, align, reference, argument)
        if side != "two-sided" and len(names) > 2:
            raise ValueError(f"A one-sided alternative needs two groups, but there are {len(names)}. Select two.")
        study = Study(
            pairs, groups, names, estimator, reference, side, job.settings,
            read_covariates(columns, x, pairs, groups, align), arguments.flag("equal_var", equal_var))
        return ChangeResult(study, _noted(study.reviewed(nan_policy, job), notes))


@by_group
@documented
def crossover_test(
    x: Any, y: Any = None, sequence: Any = None, *, margin: Any = None, log: bool = False, x_first: Any = None,
    alpha: float = 0.2, alternative: str = "two-sided", nan_policy: str = "omit", threads: int | None = None,
    progress: bool | None = None, align: bool = False,
) -> CrossoverResult:
    """Tests two treatments that each subject had in turn, allowing for a difference between the two periods.

    At ``alpha=0`` it is the usual analysis of a two-period crossover, with a pooled variance. With ``log=True`` and
    ``margin=1.25`` it is the test of average bioequivalence. It takes it that nothing carries over between periods.

    Parameters
    ----------
    x, y : array_like
        Each subject's result under the two treatments, whichever period that was. Without y, x is a frame of two
        columns, or holds the differences.
    sequence : array_like or str
        Each subject's order of treatments, with two labels; or its name, as for the group of `change_test`.
    margin : float or (low, high), optional
        Tests equivalence, as in `equivalence_test`, in place of no effect.
    log : bool
        Analyse the logs. The effects and the margin are then ratios.
    x_first : optional
        The sequence in which x came first; by default the first in order. It gives only the period effect its sign.
    {alpha}
    alternative : {"two-sided", "less", "greater"}
        Without a margin: where the treatment effect lies if it is not 0.
    nan_policy : {"omit", "raise"}
        Leave out subjects with a missing value and count them, or refuse them.
    {threads}
    align : bool
        Match x, y and sequence by label.

    Examples
    --------
    >>> import renyipair as rp
    >>> new, old = [12, 15, 11, 14, 16, 13, 17, 14], [11, 13, 10, 14, 12, 10, 12, 11]
    >>> result = rp.crossover_test(new, old, ["new first"] * 4 + ["old first"] * 4, alpha=0)
    >>> print(result.estimate.round(3), result.period.estimate.round(3))
    2.375 -1.375
    """
    estimator = arguments.estimator(alpha, "robust", may_be_given=False)
    side = arguments.choice("alternative", alternative, abi.ALTERNATIVES)
    arguments.choice("nan_policy", nan_policy, _NAN_POLICIES)
    log = arguments.flag("log", log)
    ends = None if margin is None else hypothesis("equivalence").about(margin, "margin", log).null
    with arguments.job(threads, progress) as job:
        x, sequence = take_labels(x, y, sequence, "sequence")
        pairs = read_sample(x, y, "crossover_test", log=log, align=align, units="same", differences=True)
        codes, names = read_labels(sequence, "sequence", x, pairs, align)
        if len(names) != 2:
            mend = "With one, use means_test, though the period is then" if len(names) < 2 else "Check their spelling"
            raise ValueError(
                f"A crossover needs two sequences, but {getattr(sequence, 'name', None) or 'sequence'} has "
                f"{len(names):,}: {reprlib.repr(names)}. {mend}{' part of the effect' * (len(names) < 2)}.")
        if place_of(x_first, names, "x_first"):
            codes, names = np.where(codes < 0, codes, 1 - codes), names[::-1]
        study = Crossover(pairs, codes, names, estimator, None, side, job.settings, margin=ends)
        return CrossoverResult(study, study.reviewed(nan_policy, job))


@by_group
@documented
def repeated_test(
    data: Any, *, group: Any = None, reference: Any = None, baseline: Any = None, alpha: float = 0.2,
    start: str = "robust", axis: int = 0, nan_policy: str = "omit", threads: int | None = None,
    progress: bool | None = None, log: bool = False, align: bool = False,
) -> RepeatedResult:
    """Tests whether three or more conditions, measured on the same subjects, differ.

    The difference of every two conditions is fitted alone, on all subjects that have both, so a gap loses no more
    than it must. At ``alpha=0`` and without gaps it is repeated-measures ANOVA with the Greenhouse-Geisser
    correction. Robust contrasts need not add up, since each flags its own outliers.

    With ``group``, two conditions are enough, and the test is of the interaction: whether the groups take different
    courses. At ``alpha=0``, without gaps and in equal groups, each F is that of the split-plot ANOVA.

    Parameters
    ----------
    data : DataFrame or 2-D array_like
        A row for each subject and a column for each condition, and no other column. `widen` makes it from a long
        table. A condition with no values is left out, with a warning.
    group : array_like or str, optional
        Each subject's group, as for `change_test`.
    reference : optional
        The group that each other is set against. By default each is set against every later one.
    baseline : optional
        The name, or for an array the position, of the condition that each other is set against in ``pairwise``. By
        default each is set against every later one. With groups, those are then compared in their changes since it, and
        not in their values. The overall tests are the same either way.
    {alpha}
    {start}
    axis : {0, 1}
        The axis of the subjects.
    nan_policy : {"omit", "raise"}
        Keep what a subject with a gap does have, or refuse gaps.
    {threads}
    log : bool
        Analyse the logs. A contrast is then a ratio of geometric means.
    align : bool
        Match data and group by label.

    Examples
    --------
    >>> import renyipair as rp
    >>> scores = [[5, 6, 9], [4, 6, 7], [6, 6, 8], [3, 5, 8], [5, 4, 9], [7, 8, float("nan")]]
    >>> result = rp.repeated_test(scores, baseline=0)
    >>> print(result.n, result.pvalue < 0.01, result.pairwise.n, result.pairwise.pvalue_holm < 0.05)
    6 True [6 5] [False  True]
    """
    estimator = arguments.estimator(alpha, start, may_be_given=False)
    arguments.choice("nan_policy", nan_policy, _NAN_POLICIES)
    with arguments.job(threads, progress) as job:
        if group is None and reference is not None:
            raise TypeError("reference names a group, but there is no group. For a condition, use baseline.")
        data, group = (data, None) if group is None else take_labels(data, None, group)
        least = 3 if group is None else 2
        pairs, (visits, baseline, notes) = read_conditions(data, axis, "condition", least, log, baseline, nan_policy)
        if group is None:
            study = Study(pairs, None, visits, estimator, baseline, "two-sided", job.settings)
        else:
            align = arguments.flag("align", align)
            groups, (names, reference, more) = read_groups(group, data, pairs, align, reference)
            notes, study = notes + more, GroupedVisits(
                pairs, groups, names, estimator, reference, "two-sided", job.settings, visits=visits, since=baseline)
        return RepeatedResult(study, _noted(study.reviewed(nan_policy, job), notes))


def _noted(found: Findings, notes: tuple[str, ...]) -> Findings:
    return found._replace(notes=(*notes, *found.notes))
