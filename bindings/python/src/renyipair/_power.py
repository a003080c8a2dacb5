"""Power and sample size, by simulation."""

from __future__ import annotations

import functools
import itertools
from typing import Any, Iterable

import numpy as np

from . import _arguments, _plots, _result
from ._docs import documented
from ._executor import run_parts
from ._experiment import Experiment, experiment, gather, sample_rows
from ._job import Job
from ._library import limits
from ._pairs import Layout
from ._records import Records
from ._result import Result, field


class PowerResult(Result):
    """Simulated power: numbers for one sample size, arrays for several.

    Attributes
    ----------
    n : int
        Pairs in a sample.
    power, stderr : float
        The share of samples rejected, and its Monte Carlo standard error.
    n_simulations, n_failed : int
        Samples, and those without a fit, which count as not rejected.
    """

    n = field("n")
    power = field("power")
    stderr = field("standard_error")
    n_simulations = field("n_simulations")
    n_failed = field("n_failed")

    def __init__(self, records: Records, shape: tuple[int, ...], design: Experiment) -> None:
        self._records, self._layout, self._design = records, Layout(shape), design

    def to_frame(self) -> Any:
        """A pandas frame with a row for each sample size."""
        return _result.frame(self._columns())

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws power against n, with two Monte Carlo errors either side, and returns the axes.

        Pass them to another result's ``plot`` to compare curves. ``style`` goes to matplotlib's ``Axes.plot``.
        """
        design, records = self._design, self._records
        assert design.wanted is not None
        style.setdefault("label", f"{design.wanted.test}, α = {design.estimator.alpha:g}")
        return _plots.power(ax, records["n"], records["power"], records["standard_error"], style)

    def _columns(self) -> dict[str, Any]:
        names = ("n", "power", "stderr", "n_simulations", "n_failed")
        return {name: np.atleast_1d(getattr(self, name)) for name in names}

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield from _result.table(self._columns(), most_rows)
        yield from self._design.lines(*self._records["n"].tolist())


class SampleSize(PowerResult):
    """The `PowerResult` at the sample size found.

    Attributes
    ----------
    n_stderr : float
        The approximate Monte Carlo standard error of ``n``.
    """

    def __init__(self, records: Records, n_stderr: float, design: Experiment) -> None:
        super().__init__(records, (), design)
        self.n_stderr = n_stderr

    def _columns(self) -> dict[str, Any]:
        return {"n": None, "n_stderr": [self.n_stderr], **super()._columns()}


@documented
def power(
    n: Any, params: Any, test: str = "means", *, null: Any = None, form: str | None = None,
    contamination: str | None = None, fraction: float = 0, n_simulations: int = 10000, alpha: float = 0.2,
    start: Any = "robust", alternative: str = "two-sided", method: str = "auto", n_resamples: int = 9999,
    significance_level: float = 0.05, seed: int = 0, threads: int | None = None, progress: bool | None = None,
    executor: Any = None,
) -> PowerResult:
    """The chance that a test rejects, by simulation. Only counts are kept, so memory does not grow with the work.

    Parameters
    ----------
    n : int or sequence of int
        Pairs in a sample. Several sizes give a power curve.
    {experiment}

    Examples
    --------
    The paired t test, for a mean difference of half its standard deviation:

    >>> import renyipair as rp
    >>> print(rp.power([10, 34], (0.5, 0, 1, 1, 0.5), alpha=0).power.round(1))
    [0.3 0.8]
    """
    design = experiment(locals(), needs_test=True)
    sizes = [sample_rows(size) for size in _arguments.sequence("n", n)]
    count = _arguments.whole("n_simulations", n_simulations, 1, limits.simulations)
    with Job(threads, progress) as job:
        plans = [design.parts(size, count, keep=False, split=executor is not None) for size in sizes]
        done = iter(run_parts(executor, "simulating", [part for plan in plans for part in plan], job))
    totals: list[Any] = [gather(list(itertools.islice(done, len(plan)))).power for plan in plans]
    return PowerResult(Records.join(totals), (len(sizes),) if np.ndim(n) else (), design)


@documented
def sample_size(
    params: Any, test: str = "means", *, power: float = 0.8, max_n: int = 100000, null: Any = None,
    form: str | None = None, contamination: str | None = None, fraction: float = 0, n_simulations: int = 10000,
    alpha: float = 0.2, start: Any = "robust", alternative: str = "two-sided", method: str = "auto",
    n_resamples: int = 9999, significance_level: float = 0.05, seed: int = 0, threads: int | None = None,
    progress: bool | None = None, executor: Any = None,
) -> SampleSize:
    """The number of pairs at which the simulated power first reaches the wanted one.

    Each step of the search waits for the last, so an executor gets it as a single task.

    Parameters
    ----------
    power : float
        The wanted power.
    max_n : int
        The largest size to try. If it falls short, ValueError is raised.
    {experiment}

    Examples
    --------
    The paired t test needs 34 pairs for a mean difference of half its standard deviation.

    >>> import renyipair as rp
    >>> 33 <= rp.sample_size((0.5, 0, 1, 1, 0.5), alpha=0).n <= 35
    True
    """
    design = experiment(locals(), needs_test=True)
    count = _arguments.whole("n_simulations", n_simulations, 1, limits.simulations)
    search = functools.partial(design.search, count, _arguments.level("power", power), sample_rows(max_n, "max_n"))
    with Job(threads, progress) as job:
        (found, error), = run_parts(executor, "searching", [search], job)
    return SampleSize(found, error, design)
