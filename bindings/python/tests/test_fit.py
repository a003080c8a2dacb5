import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import renyipair as rp
from support import sample


def test_classical_fit_is_the_sample_moments():
    x, y = sample()
    fit = rp.fit(x, y, 0)
    assert_allclose(fit.params, [x.mean(), y.mean(), x.std(), y.std(), np.corrcoef(x, y)[0, 1]])
    assert (fit.n, fit.n_omitted, fit.alpha, fit.status) == (25, 0, 0, "ok")


def test_rows_and_covariance_follow_their_definitions():
    x, y = sample(40)
    y[5], x[9] = 30, np.nan
    fit = rp.fit(x, y, 0.3)
    mean_x, mean_y, sd_x, sd_y, rho = fit.params
    u, v = (x - mean_x) / sd_x, (y - mean_y) / sd_y
    distances = (u * u + v * v - 2 * rho * u * v) / (1 - rho**2)
    assert_allclose(fit.distances, distances)
    assert_allclose(fit.weights, np.exp(-0.15 * distances))
    assert fit.outliers.dtype == bool and np.flatnonzero(fit.outliers).tolist() == [5]
    assert (fit.n, fit.n_omitted, fit.support) == (39, 1, 38)
    assert_allclose(fit.vcov, rp.asymptotic_covariance(fit.params, 0.3) / 39, atol=1e-15)
    assert_allclose(fit.stderr**2, fit.vcov.diagonal())


def test_starts():
    x, y = sample(50)
    x[:10], y[:10] = x[:10] + 30, y[:10] - 30
    assert rp.fit(x, y).outliers[:10].all()
    assert not rp.fit(x, y, start="mle").outliers.any()
    assert_allclose(rp.fit(x, y, start=(0, 0, 1, 1, 0)).params, rp.fit(x, y).params, atol=1e-7)
    with pytest.raises(rp.DegenerateDataError, match="start"):
        rp.fit(x, y, start=(1e200, 0, 1, 1, 0))


def test_parameter_intervals():
    x, y = sample((20, 2))
    fit = rp.fit(x, y)
    low, high = fit.confidence_interval(0.95, method="asymptotic")
    assert_allclose((high - low)[:, :2] / 2, 1.959964 * fit.stderr[:, :2], rtol=1e-6)
    low, high = fit.confidence_interval()
    assert ((low < fit.params) & (fit.params < high)).all()
    assert_allclose((low[1, 4], high[1, 4]), rp.correlation_test(x[:, 1], y[:, 1]).confidence_interval())


@pytest.mark.parametrize("start", ["robust", "mle"])
def test_path_is_the_fit_at_each_alpha(start):
    x, y = sample(60)
    x[3] = np.nan
    path = rp.fit_path(x, y, [0.4, 0, 0.2], start=start)
    assert path.params.shape == (3, 5) and path.weights.shape == (3, 60)
    assert_array_equal(path.alphas, [0.4, 0, 0.2])
    for i, alpha in enumerate(path.alphas):
        single = rp.fit(x, y, alpha, start=start)
        assert_allclose(path.params[i], single.params, atol=1e-7)
        assert_allclose(path.weights[i], single.weights, atol=1e-6)
        assert_allclose(path.stderr[i], single.stderr, atol=1e-7)


def test_path_reports_the_alphas_that_collapse():
    x, y = sample(20)
    x[:13], y[:13] = 0, 0
    with pytest.warns(rp.FitWarning, match="collapsed, first at alpha = 1"):
        path = rp.fit_path(x, y, [0, 1])
    assert path.status.tolist() == ["ok", "collapsed"] and np.isnan(path.params[1]).all()
    with pytest.raises(rp.DegenerateDataError, match="collinear"):
        rp.fit_path(y, y, [0, 1])
    with pytest.raises(ValueError, match="one sample"):
        rp.fit_path(*sample((20, 2)), [0, 1])


def test_select_alpha_minimises_its_criterion():
    x, y = sample(200)
    y[:30] *= 5
    chosen = rp.select_alpha(x, y)
    assert_array_equal(chosen.alphas, np.arange(21) / 20)
    assert chosen.alpha == chosen.alphas[np.nanargmin(chosen.criterion)] > 0
    assert_allclose(chosen.fit.params, rp.fit(x, y, chosen.alpha).params, atol=1e-7)
    assert rp.select_alpha(1000 * x, y).alpha == chosen.alpha

    raw = rp.select_alpha(x, y, alphas=[0.1, 0.3, 0.6], pilot=0.3, standardize=False)
    fits = [rp.fit(x, y, alpha) for alpha in raw.alphas]
    expected = [((fit.params - raw.fit.params) ** 2).sum() + fit.vcov.trace() for fit in fits]
    assert_allclose(raw.criterion, expected, rtol=1e-5)


def test_small_input_may_change_after_the_fit():
    x, y = sample()
    expected, fit = rp.fit(x.copy(), y.copy()).weights, rp.fit(x, y)
    x[:] = 0
    assert_array_equal(fit.weights, expected)


@pytest.mark.parametrize("change", [lambda x: x.put(70_000, 0.0), lambda x: x.put([0, 1], x[[1, 0]])])
def test_large_input_is_not_copied_and_a_change_is_refused(change):
    x, y = sample(100_000)
    fit = rp.fit(x, y)
    assert fit.distances.shape == (100_000,)
    change(x)
    for use in (lambda: fit.weights, fit.to_frame, fit.plot):
        with pytest.raises(rp.DataChangedError, match="changed"):
            use()
    assert np.isfinite(fit.vcov).all()


def test_changing_an_attribute_does_not_reach_the_result():
    result = rp.means_test(*sample())
    expected = rp.means_test(*sample()).confidence_interval()
    result.fit.params[:] = 7
    assert result.confidence_interval() == expected


def test_influence_broadcasts_and_takes_many_points():
    params = (1, 2, 1, 1.5, 0.3)
    x, y = np.linspace(-3, 3, 600)[:, None], np.linspace(-4, 4, 500)
    found = rp.influence(x, y, params, 0)
    assert found.shape == (600, 500, 5)
    assert_allclose(found[..., 0] + found[..., 1], (x - 1) + (y - 2), atol=1e-12)
    assert_allclose(rp.wald_influence(x, y, params, 0, "means"), 2 * (x - y + 1) ** 2 / 2.35, atol=1e-12)
    assert rp.influence([], [], params, 0).shape == (0, 5)
    assert np.isnan(rp.wald_influence(np.nan, 0, params, 0.2))
    with pytest.raises(ValueError, match=r"y\[1\] is infinite"):
        rp.influence(0, [0, np.inf], params, 0.2)
