"""Columns that the tables of tests share."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._input import arguments
from .._native import Array, Records, abi, check, doubles, lib
from .base import ConfidenceInterval, per_sample
from .text import words

_ADJUSTMENTS = {"holm": abi.Adjustment.HOLM, "bh": abi.Adjustment.BENJAMINI_HOCHBERG}


def outcome_columns(tests: Records, estimates: tuple[str, ...]) -> dict[str, Any]:
    """Its estimate, statistic and p-value for each test. One estimate is simply "estimate"."""
    named = dict(zip(("estimate",) if len(estimates) == 1 else estimates, tests["estimate"].T))
    return {**named, "statistic": tests["statistic"], "pvalue": tests["pvalue"]}


def provenance_columns(tests: Records) -> dict[str, Any]:
    return {
        "method": words(tests["method"], abi.METHODS), "at_floor": tests["at_floor"] != 0,
        "status": words(tests["status"], abi.FIT_STATUSES)}


def bounds(tests: Records, evidence: Records | None) -> Array:
    """Which p-values are only upper bounds."""
    return np.asarray((tests["at_floor"] if evidence is None else evidence["is_bound"]) != 0)


def adjusted(tests: Records, method: str) -> Array:
    adjustment, values = _ADJUSTMENTS[arguments.choice("method", method, list(_ADJUSTMENTS))], tests["pvalue"].copy()
    check(lib.renyi_adjust_pvalues(doubles(values), len(values), adjustment, doubles(values)))
    return values


def interval_of(tests: Records, shape: tuple[int, ...]) -> ConfidenceInterval:
    return ConfidenceInterval(per_sample(tests["confidence_low"], shape), per_sample(tests["confidence_high"], shape))
