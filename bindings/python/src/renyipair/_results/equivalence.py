"""The result of `equivalence_test`."""

from __future__ import annotations

from typing import Any, Iterable

import numpy as np

from .._native import Array, lib, read_notes
from .base import ConfidenceInterval, lazy
from .test import TestResult
from .text import table

# Its interval agrees with a test at 5%.
_USUAL_LEVEL = 0.9


class EquivalenceResult(TestResult):
    """A `TestResult` whose ``statistic`` and ``pvalue`` are those of the one-sided test with the larger p-value.

    Attributes
    ----------
    margin : (low, high)
    pvalue_low, pvalue_high : float
        Of the tests that the mean is above the margin's low end, and that it is below the high end.
    """

    margin: lazy[Any] = lazy(lambda self: ConfidenceInterval(*self._question.null))
    pvalue_low: lazy[Any] = lazy(lambda self: self._shaped(self._side("pvalue_low")))
    pvalue_high: lazy[Any] = lazy(lambda self: self._shaped(self._side("pvalue_high")))

    def confidence_interval(self, confidence_level: float = _USUAL_LEVEL) -> ConfidenceInterval:
        """Two-sided, for the mean. At a confidence level of 1 - 2s it lies within the margin just when p < s."""
        return super().confidence_interval(confidence_level)

    def plot(
        self, ax: Any = None, *, level: float = _USUAL_LEVEL, max_labels: int = 10, identity: bool | None = None,
    ) -> Any:
        """Draws the differences with the estimate, its interval at the confidence level ``level``, and the margin."""
        return super().plot(ax, level=level, max_labels=max_labels, identity=identity)

    @property
    def _tests_means(self) -> bool:
        return True

    def _side(self, name: str) -> Array:
        if not self._is_older:
            return self._records[name]
        # Format 2 stored only the larger of the two.
        with self._job() as job:
            again, larger = self._again(0.0, job), self._records["pvalue"]
        return np.where(again[name] == again["pvalue"], larger, np.minimum(again[name], larger))

    def _columns(self) -> dict[str, Any]:
        return {**super()._columns(), **{name: np.ravel(getattr(self, name)) for name in ("pvalue_low", "pvalue_high")}}

    def _estimate_lines(self) -> Iterable[str]:
        low, high = map(np.ravel, self.confidence_interval())
        yield from table({"": [self._contrast()], "estimate": self._estimates()[0], "90% low": low, "90% high": high})
        yield from read_notes(lib.renyi_equivalence_verdict, self._records["pvalue"][0], _USUAL_LEVEL)
