"""Fits samples, applies nan_policy, and tells the user about the samples that did not go well."""

from __future__ import annotations

import numpy as np

from .._errors import DegenerateDataError, FitWarning, warn
from .._input import Pairs, arguments
from .._native import Array, Cause, Estimator, Job, NoteKind, Records, Status, Subject, abi, lib, message, notes_of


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


def review(fits: Records, pairs: Pairs, nan_policy: str, subject: int = Subject.SAMPLES) -> None:
    """One sample without a fit raises. A batch gets one warning for all its troubles."""
    propagated = apply_nan_policy(fits, pairs, nan_policy)
    troubled = np.flatnonzero((fits["status"] != Status.OK) & ~propagated)
    if not len(troubled):
        return
    if pairs.layout.shape:
        warn(_batch_report(fits, pairs, troubled, subject), FitWarning)
    elif fits["status"][0] == Status.MINORITY:
        warn(explain(fits, pairs, 0), FitWarning)
    else:
        raise failure(fits, pairs)


def apply_nan_policy(fits: Records, pairs: Pairs, nan_policy: str) -> Array:
    """The library always omits, and counts. Returns which samples a missing value has now made NaN."""
    incomplete: Array = (pairs.layout.omitted(fits) > 0) & (nan_policy != "omit")
    if not incomplete.any():
        return incomplete
    if nan_policy == "raise":
        sample = int(incomplete.argmax())
        where = f" in sample {pairs.layout.sample_name(sample)}" if pairs.layout.shape else ""
        raise ValueError(
            f"The input contains a missing value (nan) at {pairs.locate(sample, np.isnan)}{where}, and nan_policy is "
            "'raise'. Use nan_policy='omit' to leave out incomplete pairs.")
    for field, value in {"status": Status.NON_FINITE, "cause": Cause.NONE, "support": 0, "iterations": 0}.items():
        fits[field][incomplete] = value
    for field in ("objective", "params", "mean_remainder", "residual_sd"):
        fits[field][incomplete] = np.nan
    return incomplete


def failure(fits: Records, pairs: Pairs) -> DegenerateDataError:
    return DegenerateDataError(explain(fits, pairs, 0), abi.FIT_STATUSES[fits["status"][0]])


def explain(fits: Records, pairs: Pairs, sample: int) -> str:
    fit = fits.array[sample]
    status, cause, n = (int(fit[field]) for field in ("status", "cause", "n"))
    omitted = int(pairs.layout.omitted(fits)[sample])
    text = message(status, cause)
    if status == Status.MINORITY:
        return notes_of(fits.part(sample), kind=NoteKind.MINORITY)[0]
    if cause in (Cause.INFINITE_X, Cause.INFINITE_Y):
        return f"{text} The first is at {pairs.locate(sample, np.isinf)}."
    if status == Status.TOO_FEW and omitted:
        share = "All" if n == 0 else f"{omitted:,} of the"
        return f"{text} {share} {n + omitted:,} have a missing value, the first at {pairs.locate(sample, np.isnan)}."
    if status == Status.TOO_FEW and pairs.layout.shape and not np.ndim(pairs.layout.padding):
        return f"{text} There are {n} along axis {pairs.layout.axis}; check that it is the axis of the pairs."
    return f"{text} There are {n}." if status == Status.TOO_FEW else text


def _batch_report(fits: Records, pairs: Pairs, troubled: Array, subject: int) -> str:
    lines = [note for kind in (NoteKind.NO_FIT, NoteKind.MINORITY) for note in notes_of(fits, None, subject, kind)]
    kinds = fits["status"][troubled].astype(np.int64) << 32 | fits["cause"][troubled]
    _, firsts, counts = np.unique(kinds, return_index=True, return_counts=True)
    for sample, count in zip(troubled[firsts].tolist(), counts):
        lines.append(
            f"{count:,} {abi.FIT_STATUSES[fits['status'][sample]]}, first at {pairs.layout.sample_name(sample)}: "
            + explain(fits, pairs, sample))
    return "\n  ".join(lines)
