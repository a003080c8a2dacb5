"""What the results that keep their data share."""

from __future__ import annotations

from typing import Any, Mapping

import numpy as np

from .._errors import DataChangedError, RenyiWarning, warn
from .._input import Pairs, arguments
from .._native import Array, Job, Records, Status, abi, doubles, flags, limits, message, within_limit
from .base import Result, per_sample


class ResultWithData(Result):
    """Large arrays are kept in place, so the caller may have changed them since."""

    _records: Records

    def _keep(self, pairs: Pairs, job: Job) -> None:
        self._settings = job.settings
        self._layout = pairs.layout
        self._pairs: Pairs | None = pairs

    def _weigh(self, samples: abi.Samples, options: abi.Options, outputs: Mapping[str, Any]) -> int:
        """Has the library fill the outputs that are named. It refuses data that have changed."""
        raise NotImplementedError

    def _job(self) -> Job:
        """Later work keeps to the threads and progress that the caller asked for."""
        return arguments.job(*self._settings)

    def _shaped(self, values: Array) -> Any:
        return per_sample(values, self._layout.result_shape)

    def _require_one(self, what: str) -> None:
        if self._layout.shape:
            raise ValueError(f"{what} takes the result of one sample, not a batch. Analyse that sample by itself.")
        status = self._records["status"][0]
        if status >= Status.COLLAPSED:
            raise ValueError(f"{what} needs an estimate, but the status is {abi.FIT_STATUSES[status]!r}.")

    def _rows(self, *wanted: str) -> list[Array]:
        """Any of "weights", "distances" and "outliers", each with a row for each sample."""
        if self._pairs is None:
            raise DataChangedError(message(Status.DATA_CHANGED))
        shape = (self._pairs.n_samples, self._pairs.n_rows)
        within_limit("weights", shape[0] * shape[1] * bool(wanted), limits.cells)
        rows = {name: np.empty(shape, np.bool_ if name == "outliers" else np.float64) for name in wanted}
        outputs = {name: (flags if name == "outliers" else doubles)(values) for name, values in rows.items()}
        with self._job() as job:
            job.check(self._weigh(self._pairs.struct(), job.options("weighing"), outputs))
        return list(rows.values())

    def _like_input(self, name: str) -> Array:
        return np.moveaxis(self._rows(name)[0].reshape(*self._layout.shape, -1), -1, self._layout.axis)

    def _data(self) -> Pairs:
        """The pairs as they were analysed."""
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
                    "The data have changed since they were analysed, so this result is stored without them. It keeps "
                    "its numbers, but cannot give weights, plots or anything else that needs the data.", RenyiWarning)
            state["fields"]["_pairs"] = None
        return state
