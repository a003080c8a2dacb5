"""A hypothesis that the user wrote."""

from __future__ import annotations

from typing import NamedTuple

from .._native import abi
from .._native.job import Job
from .._native.library import Array, doubles, lib
from .._native.records import Records


class Restriction(NamedTuple):
    """The user's functions already evaluated, so that a result can be pickled even if they cannot."""

    values: Array  # A row for the estimate and, without gradients, for each nearby point.
    gradients: Array | None
    alternative: str

    @property
    def estimates(self) -> tuple[str, ...]:
        count = self.values.shape[1]
        return ("m",) if count == 1 else tuple(f"m[{i}]" for i in range(count))

    @property
    def has_interval(self) -> bool:
        return self.values.shape[1] == 1

    def describe(self) -> str:
        return f"a restriction (null: m(params) = 0; alternative: {self.alternative})"

    def run(self, fits: Records, job: Job, confidence_level: float = 0.0) -> Records:
        tests = Records.empty(abi.TestResult, 1)
        job.check(lib.renyi_wald_test(
            fits.first, self.values.shape[1], doubles(self.values), doubles(self.gradients),
            abi.ALTERNATIVES.index(self.alternative), confidence_level, tests.first))
        return tests
