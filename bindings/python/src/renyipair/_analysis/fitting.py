"""Fits samples, applies nan_policy, and tells the user about the samples that did not go well."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._errors import DegenerateDataError, FitWarning, warn
from .._input import Pairs, arguments
from .._native import Cause, Estimator, Job, NoteKind, Records, Status, Subject, abi, filled, lib, notes_of, read_notes

# The fields of a fit, a test, its evidence or an agreement, where a missing value is to give no result.
_BLANK: dict[str, Any] = {
    "status": Status.NON_FINITE, "cause": Cause.NONE,
    **dict.fromkeys(("support", "iterations", "at_floor", "n_resamples", "is_bound", "n_codes", "suggests_logs"), 0),
    **dict.fromkeys(("objective", "params", "mean_remainder", "residual_sd", "mean", "sd"), np.nan),
    **dict.fromkeys(("pvalue_low", "pvalue_high"), np.nan),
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
    statuses = basis["status"] * ~propagated
    if not statuses.any():
        return
    if pairs.layout.shape:
        warn(explain(basis, pairs, subject, statuses), FitWarning)
    elif statuses[0] == Status.MINORITY:
        warn(notes_of(basis, tests, subject, NoteKind.MINORITY)[0], FitWarning)
    elif raises:
        raise failure(basis, pairs)
    else:
        which = "classical" if basis["alpha"][0] == 0 else "robust"
        warn(f"The {which} fit failed, and what rests on it is NaN. {explain(basis, pairs)}", FitWarning)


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
        for field in records.array.dtype.names or ():
            if field in _BLANK or records[field].dtype.names:  # A field with parts is an estimate and its interval.
                records[field][incomplete] = _BLANK.get(field, np.nan)
    return incomplete


def failure(basis: Records, pairs: Pairs) -> DegenerateDataError:
    return DegenerateDataError(explain(basis.part(0), pairs), abi.FIT_STATUSES[basis["status"][0]])


def explain(basis: Records, pairs: Pairs, subject: int = Subject.SAMPLES, statuses: Any = None) -> str:
    """The library's words, with the caller's names in them."""
    layout, states = pairs.layout, Records.empty(abi.SampleState, len(basis))
    states["struct_size"][:] = states.array.itemsize
    states["status"][:] = basis["status"] if statuses is None else statuses
    states["cause"][:], states["n"][:], states["n_omitted"][:] = basis["cause"], basis["n"], layout.omitted(basis)
    text = "\n".join(read_notes(lib.renyi_explain, pairs.struct(), states.first, len(states), subject))
    text = filled(text, **dict(zip("xy", layout.labels.names)), row=pairs.position, sample=layout.sample_name)
    turned = layout.shape and not np.ndim(layout.padding) and pairs.n_rows < 4 and Status.TOO_FEW in states["status"]
    return text + f" Check that axis {layout.axis} is that of the pairs." * bool(turned)
