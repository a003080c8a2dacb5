"""Results pickled in each format must open in every later release. A new format gets a new fixture."""

import pickle

import numpy as np
import pandas as pd
import pytest

import renyipair as rp
from support import ROOT, sample


def results():
    x, y = sample(20)
    y[6], x[2] = 25, np.nan
    quick = {"params": (0.5, 0, 1, 1, 0), "n_simulations": 20, "n_resamples": 199}
    return {
        "fit": rp.fit(x, y), "test": rp.variances_test(x, y), "tests": rp.means_test(*sample((20, 3))),
        "wald": rp.wald_test(rp.fit(x, y), lambda p: p[2] / p[3] - 1), "path": rp.fit_path(x, y, [0, 0.3]),
        "selection": rp.select_alpha(x, y, alphas=[0, 0.3]), "compare": rp.compare(x, y),
        "normality": rp.normality_test(x, y), "pairwise": rp.pairwise(sample((20, 3))[0]),
        "simulation": rp.simulate(20, test="means", **quick), "power": rp.power([10, 20], **quick),
        "size": rp.sample_size(**quick)}


@pytest.mark.parametrize("version", [1])
def test_stored_results_open_whole(version):
    stored = pickle.loads((ROOT / "tests" / "fixtures" / f"stored-format-{version}.pickle").read_bytes())
    fresh = results()
    for name, result in stored.items():
        pd.testing.assert_frame_equal(result.to_frame(), fresh[name].to_frame(), rtol=1e-6, obj=name)
        assert result.summary()
    for name in ("fit", "test", "wald"):
        np.testing.assert_allclose(stored[name].confidence_interval(0.9), fresh[name].confidence_interval(0.9))
    np.testing.assert_allclose(stored["test"].fit.weights, fresh["fit"].weights, atol=1e-9)
    assert stored["fit"].plot().has_data()
