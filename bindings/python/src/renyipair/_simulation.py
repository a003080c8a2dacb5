"""Simulated samples, and what fits and tests make of them."""

from __future__ import annotations

from typing import Any, Iterable

import numpy as np

from . import _abi, _arguments, _result
from ._abi import Status
from ._docs import documented
from ._executor import run_parts
from ._experiment import Experiment, Samples, experiment, gather, population, sample_rows
from ._job import Job
from ._library import Array, doubles, lib, limits, within_limit
from ._names import PARAMETERS
from ._outcome import outcome_columns, provenance_columns
from ._pairs import Layout
from ._result import Result, counted, field, lazy


class Simulation(Result):
    """What `simulate` found. Without a test, the attributes that need one are None.

    Attributes
    ----------
    params, status : ndarray
        Each sample's estimates and status, as in `Fit`.
    statistic, pvalue : ndarray
        Each sample's test.
    rejection_rate, stderr : float
        The share of samples that the test rejected, and its Monte Carlo standard error.
    n, n_simulations, n_failed : int
        Pairs in a sample, samples, and samples without a fit.
    """

    params = field("params")
    status = field("status", _abi.FIT_STATUSES)

    def __init__(self, n: int, samples: Samples, design: Experiment) -> None:
        assert samples.fits is not None
        self._records, self._tests, self._design = samples.fits, samples.tests, design
        self._layout = Layout((len(samples.fits),))
        self.n = n
        self.n_simulations = len(samples.fits)
        self.n_failed = int(np.count_nonzero(samples.fits["status"] >= Status.COLLAPSED))
        self.rejection_rate: Any = None if samples.power is None else samples.power["power"][0]
        self.stderr: Any = None if samples.power is None else samples.power["standard_error"][0]

    @lazy
    def statistic(self) -> Any:
        return None if self._tests is None else self._tests["statistic"].copy()

    @lazy
    def pvalue(self) -> Any:
        return None if self._tests is None else self._tests["pvalue"].copy()

    def to_frame(self) -> Any:
        """A pandas frame with a row for each sample."""
        columns = dict(zip(PARAMETERS, self._records["params"].T))
        if self._tests is not None:
            columns.update({**outcome_columns(self._tests, ()), **provenance_columns(self._tests)})
        return _result.frame({**columns, "status": self.status})

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield f"Simulation of {counted(self.n_simulations, 'sample')} of {self.n:,} pairs"
        fitted = self._records["params"][self._records["status"] < Status.COLLAPSED]
        if len(fitted):
            quantiles = zip(("2.5%", "median", "97.5%"), np.quantile(fitted, (0.025, 0.5, 0.975), axis=0))
            yield from _result.table({"": PARAMETERS, **dict(quantiles)})
        yield f"Status: {_result.tally(self._records['status'], _abi.FIT_STATUSES)}."
        if self._tests is not None:
            yield f"Rejection rate {self.rejection_rate:.4g}, with a Monte Carlo error of {self.stderr:.2g}."
        yield from self._design.lines(self.n)


@documented
def draw(
    n: int, params: Any = (0, 0, 1, 1, 0), *, n_simulations: int = 1, contamination: str | None = None,
    fraction: float = 0, seed: int = 0, threads: int | None = None, progress: bool | None = None,
) -> tuple[Array, Array]:
    """The samples that `simulate` fits with the same arguments: x and y, each of shape (n_simulations, n).

    Parameters
    ----------
    n : int
        Pairs in a sample.
    {params}
    {contamination}
    {seed}
    {threads}

    Examples
    --------
    >>> import numpy as np
    >>> import renyipair as rp
    >>> x, y = rp.draw(25, n_simulations=100)
    >>> np.allclose(rp.fit(x, y, axis=1).params, rp.simulate(25, n_simulations=100).params)
    True
    """
    n, count = sample_rows(n), _arguments.whole("n_simulations", n_simulations, 1, limits.samples)
    scenario = population(params, contamination, fraction, seed).scenario(n)
    within_limit("values drawn", n * count, limits.cells)
    with Job(threads, progress) as job:
        x, y = np.empty((count, n)), np.empty((count, n))
        job.check(lib.renyi_draw(scenario, 0, count, job.options("drawing"), doubles(x), doubles(y)))
    return x, y


@documented
def simulate(
    n: int, params: Any = (0, 0, 1, 1, 0), *, test: str | None = None, null: Any = None, form: str | None = None,
    contamination: str | None = None, fraction: float = 0, n_simulations: int = 10000, alpha: float = 0.2,
    start: Any = "robust", alternative: str = "two-sided", method: str = "auto", n_resamples: int = 9999,
    significance_level: float = 0.05, seed: int = 0, threads: int | None = None, progress: bool | None = None,
    executor: Any = None,
) -> Simulation:
    """Draws many samples, fits each, and tests each if a test is named.

    Parameters
    ----------
    n : int
        Pairs in a sample.
    {experiment}

    Examples
    --------
    With a tenth of y five times as spread, the classical test of equal variances rejects most of the time.

    >>> import renyipair as rp
    >>> rates = [rp.simulate(25, (0, 0, 1, 1, 0.6), test="variances", contamination="one_sided", fraction=0.1,
    ...                      alpha=alpha).rejection_rate for alpha in (0, 0.5)]
    >>> print(f"{rates[0]:.1f} against {rates[1]:.1f}")
    0.6 against 0.1
    """
    design = experiment(locals(), needs_test=False)
    n, count = sample_rows(n), _arguments.whole("n_simulations", n_simulations, 1, limits.samples)
    with Job(threads, progress) as job:
        parts = design.parts(n, count, keep=True, split=executor is not None)
        return Simulation(n, gather(run_parts(executor, "simulating", parts, job)), design)
