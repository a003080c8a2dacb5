"""A null hypothesis with the way to test it, checked once and then plain data."""

from __future__ import annotations

import functools
import math
from ctypes import c_double, create_string_buffer, sizeof
from typing import Any, NamedTuple

from .._input import PARAMETERS, VARIABLES, arguments
from .._input.reading import Units
from .._native import abi, check, lib, limits

_SIZE = sizeof(abi.TestOptions)


class Kind(NamedTuple):
    """How a test is spoken of."""

    title: str
    argument: str
    estimates: tuple[str, ...]
    default_form: str = "wald"
    units: Units = "own"


KINDS = {
    "means": Kind("means", "difference", ("difference",), units="same"),
    "variances": Kind("variances", "ratio", ("ratio",), "modified", "same"),
    "correlation": Kind("correlation", "rho", ("rho",), "modified", "shared"),
    "means_variances": Kind("means and variances", "null", ("difference", "ratio"), "modified", "same"),
    "covariance": Kind("covariance", "covariance", ("covariance",)),
    "mean_vector": Kind("the mean vector", "means", ("mean_x", "mean_y")),
    "covariance_matrix": Kind("the covariance matrix", "matrix", ("variance_x", "variance_y", "covariance")),
    "equivalence": Kind("equivalence", "margin", ("difference",), units="same"),
}


class Hypothesis(NamedTuple):
    test: str
    null: tuple[float, ...]
    form: str
    alternative: str
    method: str
    n_resamples: int
    max_resamples: int
    seed: int
    log: bool = False

    def struct(self, confidence_level: float = 0.0) -> abi.TestOptions:
        return abi.TestOptions(
            _SIZE, abi.TESTS.index(self.test), abi.FORMS.index(self.form), abi.ALTERNATIVES.index(self.alternative),
            abi.METHODS.index(self.method), self.null, self.n_resamples, self.max_resamples, self.seed,
            confidence_level)

    def about(self, null: Any, name: str, log: bool = False, columns: tuple[str, str] = VARIABLES) -> Hypothesis:
        """With a null value. The data's ``columns`` are the first labels to be tried, as one may be called x or y."""
        return self._replace(null=_checked(self.test, _numbers(self.test, null, name, columns), name, log), log=log)

    def usual(self, log: bool = False) -> Hypothesis:
        return self._replace(null=_checked(self.test, (), "margin", log), log=log)

    def about_any(self, null: Any, name: str = "null") -> Hypothesis:
        """For functions that name their test, and so take None for its usual null."""
        return self.usual() if null is None else self.about(null, name)

    def plan(self, n: int, alpha: float) -> abi.PlanResult:
        plan = abi.PlanResult(sizeof(abi.PlanResult))
        check(lib.renyi_plan_test(self.struct(), n, n, alpha, plan))
        return plan

    @property
    def estimates(self) -> tuple[str, ...]:
        names = KINDS[self.test].estimates
        return tuple("ratio_of_means" if self.log and name == "difference" else name for name in names)

    @property
    def has_interval(self) -> bool:
        return len(self.estimates) == 1 and self.method != "permutation"

    def describe(self) -> str:
        kind = KINDS[self.test]
        if self.test == "equivalence":
            low, high = self.null
            return f"equivalence, by two one-sided tests (alternative: {low:g} < {self.estimates[0]} < {high:g})"
        form = f", {self.form} form" if self.form != kind.default_form else ""
        null = " and ".join(f"{name} = {value:g}" for name, value in zip(self.estimates, self.null))
        return f"{kind.title}{' of the logs' * self.log}{form} (null: {null}; alternative: {self.alternative})"


def hypothesis(
    test: Any, form: Any = None, alternative: Any = "two-sided", method: Any = "auto", n_resamples: Any = 9999,
    max_resamples: Any = None, seed: Any = 0,
) -> Hypothesis:
    """As yet without its null value. None stands for the default form."""
    test = arguments.choice("test", test, abi.TESTS)
    return Hypothesis(
        test, (), KINDS[test].default_form if form is None else arguments.choice("form", form, abi.FORMS[1:]),
        arguments.choice("alternative", alternative, abi.ALTERNATIVES), arguments.choice("method", method, abi.METHODS),
        arguments.whole("n_resamples", n_resamples, 1, limits.resamples),
        0 if max_resamples is None else arguments.whole("max_resamples", max_resamples, 1, limits.tail_resamples),
        arguments.seed(seed))


def _numbers(test: str, value: Any, name: str, columns: tuple[str, str]) -> tuple[float, ...]:
    if test == "mean_vector":
        spellings = columns, VARIABLES, PARAMETERS[:2]
        return tuple(arguments.vector(name, value, (2,), "two numbers, the means of x and y", spellings).tolist())
    if test == "covariance_matrix":
        return tuple(arguments.vector(name, value, (2, 2), "a 2 by 2 covariance matrix", (columns, VARIABLES)).flat)
    if test == "equivalence":
        ends = [] if value is None else arguments.sequence(name, value)
        return tuple(float(end) if end in (-math.inf, math.inf) else arguments.real(name, end) for end in ends)
    return () if test == "means_variances" and value is None else (arguments.real(name, value),)


@functools.lru_cache(maxsize=64)
def _checked(test: str, numbers: tuple[float, ...], name: str, log: bool) -> tuple[float, ...]:
    options, fault = abi.TestOptions(_SIZE, abi.TESTS.index(test)), create_string_buffer(abi.NOTES_CAPACITY)
    if lib.renyi_set_null(options, (c_double * len(numbers))(*numbers), len(numbers), log, fault, len(fault)):
        raise (ValueError if numbers else TypeError)(f"{name} {fault.value.decode()}")
    return tuple(options.null_value[:len(KINDS[test].estimates) + (test == "equivalence")])
