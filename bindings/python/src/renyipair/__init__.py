"""Robust comparison of two paired measurements.

A bivariate normal is fitted by minimum Renyi pseudodistance, so that outlying pairs get little weight, and its means,
variances and correlation are tested. The functions follow ``scipy.stats``: `means_test` can stand in for
``ttest_rel``, and `compare` gives the whole comparison at once.

``alpha`` is always the tuning parameter, from 0 (classical) to 1, and never the significance level.
"""

from ._compare import Comparison, compare
from ._errors import DataChangedError, DegenerateDataError, FitWarning, FloorWarning, PairingWarning, RenyiWarning
from ._fit import Fit, fit
from ._library import library_info
from ._normality import NormalityResult, normality_test
from ._outcome import TestResult
from ._pairwise import PairwiseResult, pairwise
from ._path import AlphaSelection, FitPath, fit_path, select_alpha
from ._power import PowerResult, SampleSize, power, sample_size
from ._result import ConfidenceInterval
from ._simulation import Simulation, draw, simulate
from ._tests import (
    correlation_test, covariance_matrix_test, covariance_test, mean_vector_test, means_test, means_variances_test,
    variances_test,
)
from ._theory import asymptotic_covariance, influence, plot_influence, wald_influence
from ._wald import wald_test

__version__ = library_info().version

__all__ = [
    "fit", "fit_path", "select_alpha",
    "means_test", "variances_test", "correlation_test", "means_variances_test", "covariance_test", "mean_vector_test",
    "covariance_matrix_test", "wald_test", "normality_test", "compare", "pairwise",
    "asymptotic_covariance", "influence", "wald_influence", "plot_influence",
    "draw", "simulate", "power", "sample_size", "library_info",
    "Fit", "FitPath", "AlphaSelection", "TestResult", "ConfidenceInterval", "NormalityResult", "Comparison",
    "PairwiseResult", "Simulation", "PowerResult", "SampleSize",
    "DegenerateDataError", "DataChangedError", "RenyiWarning", "FitWarning", "FloorWarning", "PairingWarning",
]
