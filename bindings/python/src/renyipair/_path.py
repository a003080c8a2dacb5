"""Fits along a grid of alpha, and the choice among them."""

from __future__ import annotations

import dataclasses
from ctypes import c_int64
from typing import Any, Iterable

import numpy as np

from . import _abi, _arguments, _plots, _result
from ._abi import Status
from ._docs import documented
from ._fit import Fit
from ._fitting import apply_nan_policy, failure, review
from ._hypothesis import hypothesis
from ._job import Job
from ._library import Array, doubles, lib
from ._names import PARAMETERS
from ._pairs import Layout, Pairs, read_sample
from ._records import Records
from ._result import Result, field

_DEFAULT_GRID = [k / 20 for k in range(21)]


@dataclasses.dataclass(eq=False)
class GridLayout(Layout):
    def sample_name(self, sample: int) -> str:
        return f"alpha = {self.labels.samples[sample]:g}"


class FitPath(Fit):
    """One sample's fits along a grid: a `Fit` whose attributes have the grid on their first axis.

    Attributes
    ----------
    alphas : ndarray
        The grid, in the order given.
    """

    alpha = field("alpha")
    alphas = field("alpha")

    def __init__(self, records: Records, pairs: Pairs, alphas: Array, job: Job) -> None:
        layout = GridLayout(alphas.shape, -1, pairs.layout.labels._replace(samples=alphas))
        super().__init__(records, pairs.repeated(layout), job)

    def to_frame(self) -> Any:
        """A pandas frame with a row for each alpha."""
        return super().to_frame().rename_axis("alpha")

    def plot(  # type: ignore[override]
        self, axes: Any = None, *, tests: Iterable[str] = ("means", "variances", "correlation"), method: str = "auto",
        significance_level: float = 0.05,
    ) -> Any:
        """Draws the means, the standard deviations, the correlation and the tests' p-values against alpha.

        It returns the four axes; pass four of your own to draw on them. Open marks are minority fits.
        """
        level = _arguments.level("significance_level", significance_level)
        wanted = [hypothesis(test, method=method) for test in ([tests] if isinstance(tests, str) else tests)]
        pairs = self._data() if method == "permutation" else None
        with self._job() as job:
            outcomes = {each.test: each.run(self._records, job, pairs=pairs) for each in wanted}
        return _plots.path(axes, self._records, outcomes, level, self._layout.labels.names)

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield "Bivariate normal fits of {} and {} along alpha".format(*self._layout.labels.names)
        columns = {name: values for name, values in self._columns().items() if name not in ("n", "n_omitted")}
        yield from _result.table({"alpha": self.alphas, **columns}, most_rows and len(_DEFAULT_GRID))
        yield from self._footer()


class AlphaSelection(Result):
    """What `select_alpha` chose.

    Attributes
    ----------
    alpha : float
    fit : Fit
        The fit at that alpha.
    alphas, criterion : ndarray
        The grid, and the estimated mean squared error along it; NaN where there is no majority fit.
    path : FitPath
        The fits along the grid.
    """

    def __init__(self, fit: Fit, path: FitPath, criterion: Array) -> None:
        self.alpha: float = fit.alpha
        self.fit = fit
        self.alphas: Array = path.alphas.copy()
        self.criterion = criterion
        self.path = path

    def to_frame(self) -> Any:
        """A pandas frame with a row for each alpha."""
        return self.path.to_frame().assign(criterion=self.criterion)

    def plot(self, axes: Any = None) -> Any:
        """Draws the path, as `FitPath.plot` does, with the selected alpha marked."""
        axes = self.path.plot(axes)
        _plots.mark_alpha(axes, self.alpha)
        return axes

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield f"Selected alpha = {self.alpha:g}. A test at a selected alpha is not calibrated for the selection."
        if most_rows is None:
            estimates = dict(zip(PARAMETERS, self.path.params.T))
            yield from _result.table(
                {"alpha": self.alphas, "criterion": self.criterion, **estimates, "status": self.path.status})
        yield repr(self.fit)


@documented
def fit_path(
    x: Any, y: Any, alphas: Any, *, start: Any = "robust", nan_policy: str = "omit", threads: int | None = None,
    progress: bool | None = None,
) -> FitPath:
    """Fits one sample at each alpha of a grid.

    With ``start="mle"`` each fit starts from the one below it, which is the paper's Algorithm 1. An alpha without a
    fit gives NaN and a warning; if none has a fit, `DegenerateDataError` is raised.

    Parameters
    ----------
    {x, y}
    alphas : sequence of float
        Values of the tuning parameter, from 0 to 1, in any order.
    {any start}
    {nan_policy}
    {threads}

    Examples
    --------
    >>> import renyipair as rp
    >>> x, y = rp.draw(100, (0, 0, 1, 1, 0.5), contamination="one_sided", fraction=0.2)
    >>> path = rp.fit_path(x[0], y[0], [0, 0.2, 0.5])
    >>> sd_y = path.params[:, 3]
    >>> print(path.params.shape, sd_y[0] > sd_y[1] > sd_y[2])
    (3, 5) True
    """
    grid = _arguments.grid(alphas)
    estimator = _arguments.estimator(0.0, start, may_be_given=True)
    _arguments.nan_policy(nan_policy)
    with Job(threads, progress) as job:
        pairs = read_sample(x, y, "fit_path")
        fits = Records.empty(_abi.FitResult, len(grid))
        job.check(lib.renyi_fit_path(
            pairs.struct(), doubles(grid), len(grid), job.options("fitting", estimator), fits.first))
    path = FitPath(fits, pairs, grid, job)
    if not apply_nan_policy(fits, pairs, nan_policy).any():
        if (fits["status"] >= Status.COLLAPSED).all():
            raise failure(fits, pairs)
        review(fits, pairs.repeated(path._layout), "omit")
    return path


@documented
def select_alpha(
    x: Any, y: Any, *, alphas: Any = None, pilot: float = 0.5, standardize: bool = True, start: str = "robust",
    nan_policy: str = "omit", threads: int | None = None, progress: bool | None = None,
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

    Examples
    --------
    >>> import renyipair as rp
    >>> x, y = rp.draw(300, (0, 0, 1, 1, 0.5), contamination="one_sided", fraction=0.2)
    >>> selection = rp.select_alpha(x[0], y[0])
    >>> print(selection.alpha > 0.1, selection.criterion.shape)
    True (21,)
    """
    grid = _arguments.grid(_DEFAULT_GRID if alphas is None else alphas)
    pilot, standardize = _arguments.tuning(pilot, "pilot"), _arguments.flag("standardize", standardize)
    estimator = _arguments.estimator(0.0, start, may_be_given=False)
    _arguments.choice("nan_policy", nan_policy, ("omit", "raise"))
    fits, criterion, selected = Records.empty(_abi.FitResult, len(grid)), np.empty(len(grid)), c_int64()
    with Job(threads, progress) as job:
        pairs = read_sample(x, y, "select_alpha")
        job.check(lib.renyi_select_alpha(
            pairs.struct(), doubles(grid), len(grid), pilot, standardize, job.options("fitting", estimator),
            fits.first, doubles(criterion), selected))
    chosen = fits.part(selected.value)
    review(chosen, pairs, nan_policy)
    return AlphaSelection(Fit(chosen, pairs, job), FitPath(fits, pairs, grid, job), criterion)
