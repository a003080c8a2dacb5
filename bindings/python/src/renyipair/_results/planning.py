"""The results of `simulate`, `power` and `sample_size`."""

from __future__ import annotations

from typing import Any, Iterable

import numpy as np

from .._analysis.experiment import Experiment, Samples
from .._input import PARAMETERS, Layout, arguments
from .._native import Job, Records, Status, Subject, abi, lib, limits, notes_of, read_notes
from .._plots.curves import draw_power
from .base import Result, field, lazy
from .columns import outcome_columns, provenance_columns
from .frames import frame
from .text import counted, table, tally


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
        return frame(self._columns())

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws power against n, with two Monte Carlo errors either side, and returns the axes.

        Pass them to another result's ``plot`` to compare curves. ``style`` goes to matplotlib's ``Axes.plot``.
        """
        return self._draw(ax, self._records, None, style)

    def _draw(self, ax: Any, curve: Records, found: tuple[int, float] | None, style: dict[str, Any]) -> Any:
        design = self._design
        assert design.wanted is not None
        style.setdefault("label", f"{design.wanted.test}, α = {design.estimator.alpha:g}")
        return draw_power(ax, curve["n"], curve["power"], curve["standard_error"], found, style)

    def _columns(self) -> dict[str, Any]:
        names = ("n", "power", "stderr", "n_simulations", "n_failed")
        return {name: np.atleast_1d(getattr(self, name)) for name in names}

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield from table(self._columns(), most_rows)
        yield from self._design.lines(*self._records["n"].tolist())

    def _notes(self) -> tuple[str, ...]:
        return read_notes(lib.renyi_power_notes, self._records.first, len(self._records), self._design.estimator.alpha)


class SampleSize(PowerResult):
    """The `PowerResult` at the sample size found.

    Attributes
    ----------
    n_stderr : float
        The approximate Monte Carlo standard error of ``n``.
    """

    _settings: tuple[Any, Any] = (None, None)  # Format 1 did not keep them.

    def __init__(self, records: Records, n_stderr: float, design: Experiment, job: Job) -> None:
        super().__init__(records, (), design)
        self.n_stderr = n_stderr
        self._settings = job.settings

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Simulates the power at a few sizes around the one found, and draws it as `PowerResult.plot` does."""
        sizes = {min(max(4, round(share * self.n)), limits.simulated_rows) for share in (0.25, 0.5, 0.75, 1.25, 1.5)}
        with arguments.job(*self._settings) as job:
            around = self._design.curve(sorted(sizes - {self.n}), self.n_simulations, None, job)
        return self._draw(ax, Records.join([around, self._records]), (self.n, self.power), style)

    def _columns(self) -> dict[str, Any]:
        return {"n": None, "n_stderr": [self.n_stderr], **super()._columns()}


class Simulation(Result):
    """What `simulate` found. Without a test, the attributes that need one are None.

    Attributes
    ----------
    params, status : ndarray
        Each sample's estimates, as in `Fit`, and the status of its test, or else of its fit.
    statistic, pvalue : ndarray
        Each sample's test.
    rejection_rate, stderr : float
        The share of samples that the test rejected, and its Monte Carlo standard error.
    n, n_simulations, n_failed : int
        Pairs in a sample, samples, and samples without a result.
    """

    params = field("params")
    status = field("status", abi.FIT_STATUSES, of="_judged")

    _power: Records | None = None  # Format 1 did not keep it.

    def __init__(self, n: int, samples: Samples, design: Experiment) -> None:
        assert samples.fits is not None
        self._records, self._tests, self._design = samples.fits, samples.tests, design
        self._power = samples.power
        self._layout = Layout((len(samples.fits),))
        self.n = n
        self.n_simulations = len(samples.fits)
        self.n_failed = int(np.count_nonzero(self._judged["status"] >= Status.COLLAPSED))
        self.rejection_rate: Any = None if samples.power is None else samples.power["power"][0]
        self.stderr: Any = None if samples.power is None else samples.power["standard_error"][0]

    @property
    def _judged(self) -> Records:
        """A test of means may succeed where the bivariate fit does not."""
        return self._tests or self._records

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
        return frame({**columns, "status": self.status})

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        yield f"Simulation of {counted(self.n_simulations, 'sample')} of {self.n:,} pairs"
        fitted = self._records["params"][self._records["status"] < Status.COLLAPSED]
        if len(fitted):
            quantiles = zip(("2.5%", "median", "97.5%"), np.quantile(fitted, (0.025, 0.5, 0.975), axis=0))
            yield from table({"": PARAMETERS, **dict(quantiles)})
        yield f"Status: {tally(self._judged['status'], abi.FIT_STATUSES)}."
        if self._tests is not None:
            yield f"Rejection rate {self.rejection_rate:.4g}, with a Monte Carlo error of {self.stderr:.2g}."
        yield from self._design.lines(self.n)

    def _notes(self) -> tuple[str, ...]:
        if self._power is None:
            return notes_of(self._records, self._tests, Subject.SIMULATION)
        return read_notes(lib.renyi_power_notes, self._power.first, 1, self._design.estimator.alpha)
