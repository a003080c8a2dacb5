"""Fits samples, applies nan_policy, and tells the user about the samples that did not go well."""

from __future__ import annotations

from typing import Any, Iterable

import numpy as np

from .._errors import DegenerateDataError, FitWarning, warn
from .._input import Pairs, arguments
from .._native import Array, Cause, Estimator, Job, NoteKind, Records, Status, Subject, abi, lib, message, notes_of

# The fields of a fit, a test or its evidence, where a missing value is to give no result.
_BLANK: dict[str, Any] = {
    "status": Status.NON_FINITE, "cause": Cause.NONE,
    **dict.fromkeys(("support", "iterations", "at_floor", "n_resamples", "is_bound", "n_codes", "suggests_logs"), 0),
    **dict.fromkeys(("objective", "params", "mean_remainder", "residual_sd", "mean", "sd"), np.nan),
    **dict.fromkeys(("statistic", "pvalue", "estimate", "confidence_low", "confidence_high", "standard_error"), np.nan)}


def fit_quietly(pairs: Pairs, estimator: Estimator, job: Job) -> tuple[Records, bool]:
    """The fits, and whether all of them are ok."""
    fits = Records.empty(abi.FitResult, pairs.n_samples)
    return fits, job.check(lib.renyi_fit(pairs.struct(), job.options("fitting", estimator), fits.first)) == Status.OK


def fit_reviewed(pairs: Pairs, estimator: Estimator, nan_policy: str, job: Job) -> Records:
    arguments.nan_policy(nan_policy)
    fits, all_ok = fit_quietly(pairs, estimator, job)
    if not all_ok or nan_policy != "omit":
        review(fits, pairs, nan_policy)
    return fits


def review(
    basis: Records, pairs: Pairs, nan_policy: str, subject: int = Subject.SAMPLES, tests: Records | None = None,
    *, raises: bool = True,
) -> None:
    """One sample without a result raises. A batch gets one warning for all its troubles.

    ``basis`` is the fits; or, with ``tests``, their evidence.
    """
    propagated = apply_nan_policy(basis, pairs, nan_policy, tests)
    troubled = np.flatnonzero((basis["status"] != Status.OK) & ~propagated)
    if not len(troubled):
        return
    if not pairs.layout.shape and basis["status"][0] >= Status.COLLAPSED:
        if raises:
            raise failure(basis, pairs)
        which = "classical" if basis["alpha"][0] == 0 else "robust"
        warn(f"The {which} fit failed, and what rests on it is NaN. {explain(basis, pairs, 0)}", FitWarning)
        return
    lines = [note for kind in (NoteKind.NO_FIT, NoteKind.MINORITY) for note in notes_of(basis, tests, subject, kind)]
    warn("\n  ".join([*lines, *(_by_cause(basis, pairs, troubled) if pairs.layout.shape else ())]), FitWarning)


def apply_nan_policy(basis: Records, pairs: Pairs, nan_policy: str, tests: Records | None = None) -> Any:
    """The library always omits, and counts. Returns which samples a missing value has now made NaN."""
    if nan_policy == "omit":
        return np.False_
    incomplete = pairs.layout.omitted(basis) > 0
    if nan_policy == "raise" and incomplete.any():
        sample = int(incomplete.argmax())
        where = f" in sample {pairs.layout.sample_name(sample)}" if pairs.layout.shape else ""
        raise ValueError(
            f"The input contains a missing value (nan) at {pairs.locate(sample, np.isnan)}{where}, and nan_policy is "
            "'raise'. Use nan_policy='omit' to leave out incomplete pairs.")
    for records in filter(None, (basis, tests)):
        for field in _BLANK.keys() & set(records.array.dtype.names or ()):
            records[field][incomplete] = _BLANK[field]
    return incomplete


def failure(basis: Records, pairs: Pairs) -> DegenerateDataError:
    return DegenerateDataError(explain(basis, pairs, 0), abi.FIT_STATUSES[basis["status"][0]])


def explain(basis: Records, pairs: Pairs, sample: int) -> str:
    status, cause, n = (int(basis[field][sample]) for field in ("status", "cause", "n"))
    omitted = int(pairs.layout.omitted(basis)[sample])
    text = message(status, cause)
    if cause in (Cause.INFINITE_X, Cause.INFINITE_Y):
        return f"{text} The first is at {pairs.locate(sample, np.isinf)}."
    if status == Status.TOO_FEW and omitted:
        share = "All" if n == 0 else f"{omitted:,} of the"
        return f"{text} {share} {n + omitted:,} have a missing value, the first at {pairs.locate(sample, np.isnan)}."
    if status == Status.TOO_FEW and pairs.layout.shape and not np.ndim(pairs.layout.padding):
        return f"{text} There are {n} along axis {pairs.layout.axis}; check that it is the axis of the pairs."
    return f"{text} There are {n}." if status == Status.TOO_FEW else text


def _by_cause(basis: Records, pairs: Pairs, troubled: Array) -> Iterable[str]:
    kinds = basis["status"][troubled].astype(np.int64) << 32 | basis["cause"][troubled]
    _, firsts, counts = np.unique(kinds, return_index=True, return_counts=True)
    for sample, count in zip(troubled[firsts].tolist(), counts):
        status = basis["status"][sample]
        why = "." if status == Status.MINORITY else f": {explain(basis, pairs, sample)}"
        yield f"{count:,} {abi.FIT_STATUSES[status]}, first at {pairs.layout.sample_name(sample)}{why}"
