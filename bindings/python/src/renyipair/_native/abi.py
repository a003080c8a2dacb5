"""renyi.h for ctypes. A test holds every declaration here against the header."""

from __future__ import annotations

from ctypes import (
    CFUNCTYPE, POINTER, Structure, c_char_p, c_double, c_int32, c_int64, c_uint8, c_uint64, c_void_p, py_object,
)
from typing import Any

# Each enumeration's names, in the order of their values.
STARTS = ("robust", "mle", "given")
TESTS = ("means", "variances", "correlation", "means_variances", "covariance", "mean_vector", "covariance_matrix")
FORMS = ("default", "wald", "modified", "rao")
ALTERNATIVES = ("two-sided", "less", "greater")
METHODS = ("auto", "asymptotic", "exact", "calibrated", "permutation")
STATISTICS = ("z", "W", "t", "F")
ADJUSTMENTS = ("holm", "benjamini_hochberg")
CONTAMINATIONS = ("none", "inflated", "student", "one_sided")
FIT_STATUSES = ("ok", "minority", "collapsed", "not_converged", "constant", "too_few", "non_finite")

WALD_POINTS = 21


class Status:
    """The statuses that this package acts on. The library has the words for all of them."""

    OK = 0
    MINORITY = 1
    COLLAPSED = 2
    TOO_FEW = 5
    NON_FINITE = 6
    DATA_CHANGED = -33
    POWER_NOT_REACHED = -35
    CANCELLED = -100
    OUT_OF_MEMORY = -101


class Cause:
    NONE = 0
    INFINITE_X = 7
    INFINITE_Y = 8


Progress = CFUNCTYPE(c_int32, py_object, c_double)


def _sized(**fields: Any) -> list[tuple[str, Any]]:
    return [("struct_size", c_int64), *fields.items()]


class Samples(Structure):
    _fields_ = _sized(
        x=c_void_p, y=c_void_p, n_rows=c_int64, n_samples=c_int64, x_row_stride=c_int64, y_row_stride=c_int64,
        x_sample_stride=c_int64, y_sample_stride=c_int64, x_index=c_void_p, y_index=c_void_p,
        x_resolution=c_double, y_resolution=c_double)


class Options(Structure):
    _fields_ = _sized(
        alpha=c_double, start=c_int32, threads=c_int32, start_params=c_double * 5, progress=Progress,
        progress_context=py_object)


class FitResult(Structure):
    _fields_ = _sized(
        status=c_int32, cause=c_int32, start=c_int32, iterations=c_int32, n=c_int64, n_omitted=c_int64,
        support=c_int64, alpha=c_double, objective=c_double, params=c_double * 5, mean_remainder=c_double * 2,
        residual_sd=c_double, fingerprint=c_uint64)


class TestOptions(Structure):
    _fields_ = _sized(
        test=c_int32, form=c_int32, alternative=c_int32, method=c_int32, null_value=c_double * 3,
        n_resamples=c_int64, max_resamples=c_int64, seed=c_uint64, confidence_level=c_double)


class TestResult(Structure):
    _fields_ = _sized(
        status=c_int32, method=c_int32, statistic_kind=c_int32, at_floor=c_int32, statistic=c_double,
        pvalue=c_double, df=c_double, df2=c_double, estimate=c_double * 3, confidence_low=c_double,
        confidence_high=c_double, n_resamples=c_int64, standard_error=c_double)


class NullTable(Structure):
    _fields_ = _sized(
        n=c_int64, alpha=c_double, start=c_int32, seed=c_uint64, n_resamples=c_int64, entries=POINTER(c_double),
        n_kept=c_int64)


class Scenario(Structure):
    _fields_ = _sized(n=c_int64, params=c_double * 5, contamination=c_int32, fraction=c_double, seed=c_uint64)


class PowerResult(Structure):
    _fields_ = _sized(
        n=c_int64, n_simulations=c_int64, n_rejected=c_int64, n_failed=c_int64, power=c_double,
        standard_error=c_double)


class NormalityResult(Structure):
    _fields_ = _sized(
        status=c_int32, cause=c_int32, n=c_int64, skewness=c_double, skewness_pvalue=c_double, kurtosis=c_double,
        kurtosis_pvalue=c_double, henze_zirkler=c_double, henze_zirkler_pvalue=c_double)


class Limits(Structure):
    _fields_ = _sized(
        rows=c_int64, samples=c_int64, cells=c_int64, threads=c_int64, grid=c_int64, resamples=c_int64,
        tail_resamples=c_int64, simulations=c_int64, simulated_rows=c_int64, henze_zirkler_rows=c_int64,
        calibrated_rows=c_int64)


_doubles, _samples, _options = POINTER(c_double), POINTER(Samples), POINTER(Options)
_fits, _tests, _powers = POINTER(FitResult), POINTER(TestResult), POINTER(PowerResult)
_test_options, _table, _scenario = POINTER(TestOptions), POINTER(NullTable), POINTER(Scenario)

# The result's type, then those of the arguments.
PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "renyi_version": (c_char_p,),
    "renyi_vector_bits": (c_int32,),
    "renyi_status_message": (c_char_p, c_int32),
    "renyi_cause_message": (c_char_p, c_int32),
    "renyi_get_limits": (c_int32, POINTER(Limits)),
    "renyi_test_options_init": (c_int32, _test_options, c_int64, c_int32),
    "renyi_fit": (c_int32, _samples, _options, _fits),
    "renyi_fit_path": (c_int32, _samples, _doubles, c_int64, _options, _fits),
    "renyi_select_alpha": (
        c_int32, _samples, _doubles, c_int64, c_double, c_int32, _options, _fits, _doubles, POINTER(c_int64)),
    "renyi_weights": (c_int32, _samples, _fits, _options, _doubles, _doubles, POINTER(c_uint8)),
    "renyi_fit_covariance": (c_int32, _fits, c_int64, _doubles, _doubles),
    "renyi_test": (c_int32, _fits, c_int64, _test_options, _samples, _table, _options, _tests),
    "renyi_resolve_method": (c_int32, _test_options, c_int64, c_double, POINTER(c_int32)),
    "renyi_simulate_null": (c_int32, _table, _options),
    "renyi_parameter_intervals": (c_int32, _fits, _test_options, _table, _options, _doubles, _doubles),
    "renyi_wald_points": (c_int32, _fits, _doubles),
    "renyi_wald_test": (c_int32, _fits, c_int64, _doubles, _doubles, c_int32, c_double, _tests),
    "renyi_normality_test": (c_int32, _samples, _fits, _options, POINTER(NormalityResult)),
    "renyi_adjust_pvalues": (c_int32, _doubles, c_int64, c_int32, _doubles),
    "renyi_resamples_for_tests": (c_int64, c_int64),
    "renyi_asymptotic_covariance": (c_int32, _doubles, c_double, _doubles),
    "renyi_influence": (c_int32, _doubles, _doubles, c_int64, _doubles, c_double, _doubles),
    "renyi_wald_influence": (c_int32, _doubles, _doubles, c_int64, _doubles, c_double, _test_options, _doubles),
    "renyi_draw": (c_int32, _scenario, c_int64, c_int64, _options, _doubles, _doubles),
    "renyi_simulate": (
        c_int32, _scenario, c_int64, c_int64, _options, _test_options, c_double, _fits, _tests, _powers),
    "renyi_pool_power": (c_int32, _powers, c_int64, _powers),
    "renyi_sample_size": (
        c_int32, _scenario, c_int64, _options, _test_options, c_double, c_double, c_int64, _powers, _doubles),
}
