"""The result of a fit."""

from __future__ import annotations

from typing import Any, Iterable, Mapping

import numpy as np

from .._analysis.fitting import fit_quietly
from .._analysis.hypothesis import hypothesis
from .._analysis.testing import parameter_intervals
from .._errors import DataChangedError, RenyiWarning, warn
from .._input import PARAMETERS, Pairs, arguments
from .._native import Array, Estimator, Job, Records, abi, check, doubles, lib, notes_of
from .._plots.cloud import Cloud
from .._plots.pairs import draw_pairs
from .base import ConfidenceInterval, field, lazy
from .data import ResultWithData
from .frames import frame, sample_frame
from .text import counted, describe_pairs, sample_table, table, words

_ROWS = ("weights", "distances", "outliers")


class Fit(ResultWithData):
    """The fit of one sample, or of a batch: then each attribute but ``alpha`` has the batch's shape in front.

    Attributes
    ----------
    params, stderr : ndarray
        mean_x, mean_y, sd_x, sd_y and rho on the last axis, and their standard errors by the normal model.
    vcov : ndarray
        The covariance of ``params`` by that model, 5 by 5. See also `covariance`.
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

    _offers_sandwich = True

    alpha: lazy[Any] = lazy(lambda self: float(self._records["alpha"][0]))
    params = field("params")
    n = field("n")
    n_omitted: lazy[Any] = lazy(lambda self: self._shaped(self._layout.omitted(self._records)))
    support = field("support")
    status = field("status", abi.FIT_STATUSES)
    objective = field("objective")
    iterations = field("iterations")
    weights: lazy[Any] = lazy(lambda self: self._like_input("weights"))
    distances: lazy[Any] = lazy(lambda self: self._like_input("distances"))
    outliers: lazy[Any] = lazy(lambda self: self._like_input("outliers"))

    def __init__(self, records: Records, pairs: Pairs, job: Job) -> None:
        self._records = records
        self._keep(pairs, job)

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

    def covariance(self, method: str = "sandwich") -> Array:
        """The covariance of ``params``: by the sandwich, which holds in large samples of any shape, or as ``vcov``.

        ``method`` is "sandwich" or "asymptotic", which assumes a normal bulk.
        """
        if arguments.choice("method", method, ("sandwich", "asymptotic")) == "asymptotic":
            return self.vcov.copy()
        pairs, covariances = self._data(), np.empty((len(self._records), 5, 5))
        step = 1 if np.ndim(self.alpha) else len(covariances)  # The library takes one alpha at a time.
        with self._job() as job:
            for i in range(0, len(covariances), step):
                job.check(lib.renyi_sandwich_covariance(
                    pairs.part(i, step).struct(), self._records.part(i, step).first, job.options("weighing"),
                    doubles(covariances[i:i + step]), None))
        return covariances.reshape(*self._layout.result_shape, 5, 5)

    def confidence_interval(
        self, confidence_level: float = 0.95, *, method: str = "auto", n_resamples: int = 9999, seed: int = 0,
    ) -> ConfidenceInterval:
        """Two-sided intervals for the five parameters.

        ``method`` is "auto", "sandwich", "calibrated" or "asymptotic". When alpha > 0 "auto" is the sandwich, which
        reads the data again; the last two assume a normal bulk.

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
        level = arguments.level("confidence_level", confidence_level)
        pairs = self._data() if method == "sandwich" else None
        if method == "auto" and self._offers_sandwich and np.any(self.alpha):
            try:
                pairs = self._data()
            except DataChangedError:
                warn("The data have changed since the fit, so these intervals assume a normal bulk.", RenyiWarning)
        with self._job() as job:
            low, high = parameter_intervals(self._records, pairs, wanted, level, job)
        return ConfidenceInterval(self._shaped(low), self._shaped(high))

    def to_frame(self) -> Any:
        """A pandas frame with the input's labels: a row for each pair of one sample, or for each sample of a batch."""
        if self._layout.shape:
            return sample_frame(self._columns(), self._layout)
        pairs, names = self._data(), self._layout.analysed_names
        derived = {name[:-1]: values[0] for name, values in zip(_ROWS, self._rows(*_ROWS))}
        x_name, y_name = ("x", "y") if derived.keys() & set(names) else names
        return frame({x_name: pairs.x[0], y_name: pairs.y[0], **derived}, self._layout.labels.rows)

    def plot(self, ax: Any = None, *, level: float = 0.95, max_labels: int = 10, identity: bool | None = None) -> Any:
        """Draws the pairs shaded by weight, with the classical and robust ellipses, and returns the axes.

        Each ellipse holds the share ``level`` of its fitted normal; at 0.999 the outliers are the pairs outside the
        robust one. The farthest ``max_labels`` outliers are labelled. Absurdly far pairs are shown at the edge.
        ``identity`` says whether to draw the line y = x; by default it is drawn if the columns seem to share a scale.
        """
        self._require_one("plot")
        pairs, rows = self._data(), self._rows(*_ROWS)
        with self._job() as job:
            classical, _ = fit_quietly(pairs, Estimator(alpha=0.0), job)
        labels = self._layout.labels._replace(names=self._layout.analysed_names)
        cloud = Cloud(labels, pairs.x[0], pairs.y[0], *(values[0] for values in rows))
        return draw_pairs(
            ax, cloud, classical["params"][0], self._records["params"][0], self.alpha, arguments.level("level", level),
            arguments.max_labels(max_labels), None if identity is None else arguments.flag("identity", identity))

    def _weigh(self, samples: abi.Samples, options: abi.Options, outputs: Mapping[str, Any]) -> int:
        return int(lib.renyi_weights(samples, self._records.first, options, *map(outputs.get, _ROWS)))

    def _from_format_1(self) -> None:
        self._offers_sandwich = False

    def _columns(self) -> dict[str, Any]:
        records = self._records
        return {
            **dict(zip(PARAMETERS, records["params"].T)), "n": records["n"],
            "n_omitted": self._layout.omitted(records), "support": records["support"],
            "status": words(records["status"], abi.FIT_STATUSES)}

    def _notes(self) -> tuple[str, ...]:
        return notes_of(self._records)

    def _lines(self, most_rows: int | None) -> Iterable[str]:
        if self._layout.shape:
            yield f"Bivariate normal fits of {counted(len(self._records), 'sample')}"
            yield from sample_table(self._columns(), self._layout, most_rows)
        else:
            yield "Bivariate normal fit of {} and {}".format(*self._layout.analysed_names)
            columns = {"": PARAMETERS, "estimate": self._records["params"][0], "stderr": self.stderr.ravel()}
            if most_rows is None:
                columns["95% low"], columns["95% high"] = map(np.ravel, self.confidence_interval())
            yield from table(columns)
            yield "The standard errors assume normal data. For other data, use covariance() or the intervals."
        yield describe_pairs(self._records, self._layout, self.alpha)
