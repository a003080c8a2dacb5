"""The result of a fit."""

from __future__ import annotations

from ctypes import POINTER, c_uint8
from typing import Any, Iterable, NamedTuple

import numpy as np

from .._analysis.fitting import fit_quietly
from .._analysis.hypothesis import hypothesis, table_for
from .._errors import DataChangedError, RenyiWarning, warn
from .._input import PARAMETERS, Pairs, arguments
from .._native import (
    Array, Estimator, Job, Records, Status, abi, check, doubles, lib, limits, message, notes_of, within_limit,
)
from .._plots.cloud import Cloud
from .._plots.pairs import draw_pairs
from .base import ConfidenceInterval, Result, field, lazy, per_sample
from .frames import frame, sample_frame
from .text import counted, sample_table, table, tally, words

_ROW_TYPES = {"weights": np.float64, "distances": np.float64, "outliers": np.bool_}


class _Rows(NamedTuple):
    weights: Array
    distances: Array
    outliers: Array


class Fit(Result):
    """The fit of one sample, or of a batch: then each attribute but ``alpha`` has the batch's shape in front.

    Attributes
    ----------
    params, stderr : ndarray
        mean_x, mean_y, sd_x, sd_y and rho on the last axis, and their asymptotic standard errors.
    vcov : ndarray
        The asymptotic covariance of ``params``, 5 by 5.
    weights, distances, outliers : ndarray
        In the shape of the input: each pair's weight, its squared Mahalanobis distance, and whether that is past
        13.8155, the 0.999 point of chi-squared. A missing pair has NaN, NaN and False. They are computed when first
        asked for. Small inputs are copied; if a large one has changed by then, `DataChangedError` is raised.
    n, n_omitted, support : int
        Complete pairs, incomplete pairs, and complete pairs that are not outliers.
    status : str
        "ok" or "minority"; or, with NaN for results, "collapsed", "not_converged", "constant", "too_few" or
        "non_finite".
    alpha, objective, iterations
        The tuning parameter, the objective at the estimate, and the steps taken from the winning start.
    """

    alpha: lazy[Any] = lazy(lambda self: float(self._records["alpha"][0]))
    params = field("params")
    n = field("n")
    n_omitted: lazy[Any] = lazy(lambda self: per_sample(self._omitted(), self._layout.result_shape))
    support = field("support")
    status = field("status", abi.FIT_STATUSES)
    objective = field("objective")
    iterations = field("iterations")
    weights: lazy[Any] = lazy(lambda self: self._like_input("weights"))
    distances: lazy[Any] = lazy(lambda self: self._like_input("distances"))
    outliers: lazy[Any] = lazy(lambda self: self._like_input("outliers"))

    def __init__(self, records: Records, pairs: Pairs, job: Job) -> None:
        self._records = records
        self._settings = job.settings
        self._layout = pairs.layout
        self._pairs: Pairs | None = pairs

    @lazy
    def stderr(self) -> Array:
        errors = np.empty((*self._layout.result_shape, 5))
        check(lib.renyi_fit_covariance(self._records.first, len(self._records), None, doubles(errors)))
        return errors

    @lazy
    def vcov(self) -> Array:
        covariances = np.empty((*self._layout.result_shape, 5, 5))
        check(lib.renyi_fit_covariance(self._records.first, len(self._records), doubles(covariances), None))
        return covariances

    def confidence_interval(
        self, confidence_level: float = 0.95, *, method: str = "auto", n_resamples: int = 9999, seed: int = 0,
    ) -> ConfidenceInterval:
        """Two-sided intervals for the five parameters: calibrated in small samples, else asymptotic.

        Examples
        --------
        >>> import renyipair as rp
        >>> x, y = rp.draw(200, (0, 0, 1, 1, 0.5))
        >>> result = rp.fit(x[0], y[0])
        >>> low, high = result.confidence_interval(0.99)
        >>> print((low < result.params) & (result.params < high))
        [ True  True  True  True  True]
        """
        wanted = hypothesis("means", method=method, n_resamples=n_resamples, seed=seed)
        options = wanted.struct(arguments.level("confidence_level", confidence_level))
        low, high = np.empty((2, len(self._records), 5))
        with self._job() as job:
            for i in range(len(low)):
                one = self._records.part(i)
                calibrates = method == "calibrated" or (method == "auto" and one["n"][0] <= limits.calibrated_rows)
                table = table_for(one, wanted._replace(method="calibrated"), job) if calibrates else None
                job.check(lib.renyi_parameter_intervals(
                    one.first, options, table, job.options("intervals"), doubles(low[i]), doubles(high[i])))
        return ConfidenceInterval(*(per_sample(end, self._layout.result_shape) for end in (low, high)))

    def to_frame(self) -> Any:
        """A pandas frame with the input's labels: a row for each pair of one sample, or for each sample of a batch."""
        if self._layout.shape:
            return sample_frame(self._columns(), self._layout)
        pairs, rows = self._data(), self._rows(*_Rows._fields)
        names = self._layout.labels.names
        derived = {"weight": rows.weights[0], "distance": rows.distances[0], "outlier": rows.outliers[0]}
        x_name, y_name = ("x", "y") if derived.keys() & set(names) else names
        return frame({x_name: pairs.x[0], y_name: pairs.y[0], **derived}, self._layout.labels.rows)

    def plot(self, ax: Any = None, *, level: float = 0.95, max_labels: int = 10, identity: bool | None = None) -> Any:
        """Draws the pairs shaded by weight, with the classical and robust ellipses, and returns the axes.

        Each ellipse holds the share ``level`` of its fitted normal; at 0.999 the outliers are the pairs outside the
        robust one. The farthest ``max_labels`` outliers are labelled. Absurdly far pairs are shown at the edge.
        ``identity`` says whether to draw the line y = x; by default it is drawn if the columns seem to share a scale.
        """
        self._require_one("plot")
        pairs, rows = self._data(), self._rows(*_Rows._fields)
        with self._job() as job:
            classical, _ = fit_quietly(pairs, Estimator(alpha=0.0), job)
        cloud = Cloud(self._layout.labels, pairs.x[0], pairs.y[0], *(values[0] for values in rows))
        return draw_pairs(
            ax, cloud, classical["params"][0], self._records["params"][0], self.alpha, arguments.level("level", level),
            arguments.whole("max_labels", max_labels, 0, limits.rows),
            None if identity is None else arguments.flag("identity", identity))

    def _job(self) -> Job:
        """Later work keeps to the threads and progress that the caller asked for."""
        return arguments.job(*self._settings)

    def _omitted(self) -> Array:
        return self._layout.omitted(self._records)

    def _require_one(self, what: str) -> None:
        if self._layout.shape:
            raise ValueError(f"{what} takes the fit of one sample, not a batch. Fit that sample by itself.")
        if self._records["status"][0] >= Status.COLLAPSED:
            raise ValueError(f"{what} needs an estimate, but this fit's status is {self.status!r}.")

    def _rows(self, *wanted: str) -> _Rows:
        """(samples, rows) arrays; those not wanted are empty. The library refuses data that have changed."""
        if self._pairs is None:
            raise DataChangedError(message(Status.DATA_CHANGED))
        shape = (self._pairs.n_samples, self._pairs.n_rows)
        within_limit("weights", shape[0] * shape[1] * bool(wanted), limits.cells)
        rows = _Rows(*(np.empty(shape if name in wanted else 0, dtype) for name, dtype in _ROW_TYPES.items()))
        flags = rows.outliers.ctypes.data_as(POINTER(c_uint8)) if rows.outliers.size else None
        weights, distances = (doubles(values) if values.size else None for values in rows[:2])
        with self._job() as job:
            job.check(lib.renyi_weights(
                self._pairs.struct(), self._records.first, job.options("weighing"), weights, distances, flags))
        return rows

    def _like_input(self, name: str) -> Array:
        values = getattr(self._rows(name), name)
        return np.moveaxis(values.reshape(*self._layout.shape, -1), -1, self._layout.axis)

    def _data(self) -> Pairs:
        """The pairs as they were fitted."""
        if self._pairs is None or self._pairs.borrowed:
            self._rows()
        assert self._pairs is not None
        return self._pairs

    def __getstate__(self) -> dict[str, Any]:
        state = super().__getstate__()
        try:
            self._data()
        except DataChangedError:
            if self._pairs is not None:
                warn(
                    "The data have changed since they were fitted, so this result is stored without them. Its "
                    "estimates, tests and intervals will work, but not its weights or plot.", RenyiWarning)
            state["fields"]["_pairs"] = None
        return state

    def _columns(self) -> dict[str, Any]:
        records = self._records
        return {
            **dict(zip(PARAMETERS, records["params"].T)), "n": records["n"], "n_omitted": self._omitted(),
            "support": records["support"], "status": words(records["status"], abi.FIT_STATUSES)}

    def _footer(self) -> Iterable[str]:
        """What became of the pairs."""
        statuses, fit, omitted = self._records["status"], self._records.first, self._omitted()[0]
        if self._layout.shape:
            yield f"Status at alpha = {self.alpha:g}: {tally(statuses, abi.FIT_STATUSES)}."
        elif statuses[0] >= Status.COLLAPSED:
            yield f"No estimate ({abi.FIT_STATUSES[fit.status]}): {counted(omitted, 'pair')} missing."
        else:
            yield (
                f"{counted(fit.n, 'pair')}, {fit.n - fit.support:,} flagged as outliers at alpha = {self.alpha:g}; "
                f"{omitted:,} more omitted as missing.")

    def _notes(self) -> tuple[str, ...]:
        return notes_of(self._records)

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        if self._layout.shape:
            yield f"Bivariate normal fits of {counted(len(self._records), 'sample')}"
            yield from sample_table(self._columns(), self._layout, most_rows)
        else:
            yield "Bivariate normal fit of {} and {}".format(*self._layout.labels.names)
            columns = {"": PARAMETERS, "estimate": self._records["params"][0], "stderr": self.stderr.ravel()}
            if most_rows is None:
                columns["95% low"], columns["95% high"] = map(np.ravel, self.confidence_interval())
            yield from table(columns)
        yield from self._footer()
