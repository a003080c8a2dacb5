"""Fits along a grid of alpha, and the choice among them."""

from __future__ import annotations

from ctypes import c_int64
from typing import Any

import numpy as np

from ._analysis.fitting import apply_nan_policy, failure, review
from ._docstrings import documented
from ._input import arguments, read_sample
from ._native import Records, Status, Subject, abi, doubles, lib
from ._results.fit import Fit
from ._results.path import DEFAULT_GRID, AlphaSelection, FitPath


@documented
def fit_path(
    x: Any, y: Any = None, alphas: Any = None, *, start: Any = "robust", nan_policy: str = "omit",
    threads: int | None = None, progress: bool | None = None, align: bool = False,
) -> FitPath:
    """Fits one sample at each alpha of a grid.

    With ``start="mle"`` each fit starts from the one below it, which is the paper's Algorithm 1. An alpha without a
    fit gives NaN and a warning; if none has a fit, `DegenerateDataError` is raised.

    Parameters
    ----------
    {x, y}
    alphas : sequence of float, optional
        Values of the tuning parameter, from 0 to 1, in any order; by default 0 to 1 by 0.05.
    {any start}
    {nan_policy}
    {threads}
    {align}

    Examples
    --------
    >>> import renyipair as rp
    >>> x, y = rp.draw(100, (0, 0, 1, 1, 0.5), contamination="one_sided", fraction=0.2)
    >>> path = rp.fit_path(x[0], y[0], [0, 0.2, 0.5])
    >>> sd_y = path.params[:, 3]
    >>> print(path.params.shape, sd_y[0] > sd_y[1] > sd_y[2])
    (3, 5) True
    """
    grid = arguments.grid(DEFAULT_GRID if alphas is None else alphas)
    estimator = arguments.estimator(0.0, start, may_be_given=True)
    arguments.nan_policy(nan_policy)
    with arguments.job(threads, progress) as job:
        pairs = read_sample(x, y, "fit_path", align=align)
        fits = Records.empty(abi.FitResult, len(grid))
        job.check(lib.renyi_fit_path(
            pairs.struct(), doubles(grid), len(grid), job.options("fitting", estimator), fits.first))
    path = FitPath(fits, pairs, grid, job)
    if not apply_nan_policy(fits, pairs, nan_policy).any():
        if (fits["status"] >= Status.COLLAPSED).all():
            raise failure(fits, pairs)
        review(fits, pairs.repeated(path._layout), "omit", Subject.PATH)
    return path


@documented
def select_alpha(
    x: Any, y: Any = None, *, alphas: Any = None, pilot: float = 0.5, standardize: bool = True, start: str = "robust",
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None, align: bool = False,
) -> AlphaSelection:
    """Chooses alpha from the data, by the iterated Warwick-Jones estimate of the mean squared error.

    A test at the selected alpha is not calibrated for the selection, and rejects somewhat too often.

    Parameters
    ----------
    {x, y}
    alphas : sequence of float, optional
        The grid; by default 0 to 1 by 0.05. Only majority fits compete.
    pilot : float
        The alpha whose fit first stands for the truth.
    standardize : bool
        Measure errors in the pilot's standard deviations, so that the choice does not depend on the units.
    {start}
    nan_policy : {"omit", "raise"}
        Leave out incomplete pairs and count them, or refuse them.
    {threads}
    {align}

    Examples
    --------
    >>> import renyipair as rp
    >>> x, y = rp.draw(300, (0, 0, 1, 1, 0.5), contamination="one_sided", fraction=0.2)
    >>> selection = rp.select_alpha(x[0], y[0])
    >>> print(selection.alpha > 0.1, selection.criterion.shape)
    True (21,)
    """
    grid = arguments.grid(DEFAULT_GRID if alphas is None else alphas)
    pilot, standardize = arguments.tuning(pilot, "pilot"), arguments.flag("standardize", standardize)
    estimator = arguments.estimator(0.0, start, may_be_given=False)
    arguments.choice("nan_policy", nan_policy, ("omit", "raise"))
    fits, criterion, selected = Records.empty(abi.FitResult, len(grid)), np.empty(len(grid)), c_int64()
    with arguments.job(threads, progress) as job:
        pairs = read_sample(x, y, "select_alpha", align=align)
        job.check(lib.renyi_select_alpha(
            pairs.struct(), doubles(grid), len(grid), pilot, standardize, job.options("fitting", estimator),
            fits.first, doubles(criterion), selected))
    chosen = fits.part(selected.value)
    review(chosen, pairs, nan_policy)
    return AlphaSelection(Fit(chosen, pairs, job), FitPath(fits, pairs, grid, job), criterion)
