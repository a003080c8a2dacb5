"""The default test of means: on the differences, as a ratio, and its effect size."""

import warnings

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import renyipair as rp
from support import sample, stats

X, Y = sample(20)
AWKWARD = {
    "two pairs": (X[:2], Y[:2]), "three pairs": (X[:3], Y[:3]), "a column at its ceiling": (X, np.full(20, 3.0)),
    "proportional": (10 + X, 1.05 * (10 + X)), "mostly equal": (X, np.where(np.arange(20) < 17, X, Y))}


@pytest.mark.parametrize("x, y", AWKWARD.values(), ids=AWKWARD)
def test_whatever_the_paired_t_accepts_is_accepted(x, y):
    classical, expected = rp.means_test(x, y, alpha=0), stats.ttest_rel(x, y)
    assert_allclose((*classical, *classical.confidence_interval()), (*expected, *expected.confidence_interval()))
    result = rp.means_test(x, y)
    low, high = result.confidence_interval()
    assert 0 < result.pvalue <= 1 and low < result.estimate < high and result.summary() and result.plot().has_data()
    with pytest.warns(rp.FitWarning, match="robust fit failed") as caught:
        both = rp.compare(x, y)
        assert np.isnan(result.fit.params).all() and result.fit.status != "ok"
    assert {warning.filename for warning in caught} == {__file__}
    assert tuple(both.robust["means"]) == tuple(result) and tuple(both.classical["means"]) == tuple(classical)
    assert np.isnan(both.robust["variances"].pvalue) and "in the test of means" in repr(both) and both.plot().has_data()


def test_a_lowered_alpha_is_reported():
    x, y = AWKWARD["mostly equal"]
    result = rp.means_test(x, y)
    assert result.alpha == result.alpha_used < 0.2 and "tied" in "".join(result.notes)
    batch = rp.means_test([x, X], [y, Y], axis=1)
    assert batch.alpha == 0.2 and batch.alpha_used.tolist() == batch.to_frame()["alpha"].tolist() == [result.alpha, 0.2]


@pytest.mark.parametrize("alpha", [0, 0.2])
def test_differences_alone(alpha):
    result, expected = rp.means_test(X - Y, alpha=alpha), rp.means_test(X, Y, alpha=alpha)
    assert_allclose((*result, *result.confidence_interval()), (*expected, *expected.confidence_interval()))
    assert_allclose(result.weights, expected.weights)
    assert result.fit is None and "difference" in repr(result) and result.plot().has_data()
    x, y = sample((20, 3))
    assert_allclose(rp.means_test(x - y, alpha=alpha).pvalue, rp.means_test(x, y, alpha=alpha).pvalue)
    with pytest.raises(ValueError, match="two columns"):
        rp.means_test(pd.DataFrame({"id": range(20), "after": X, "before": Y}))


def test_other_methods_and_tests_need_the_pairs():
    with pytest.raises(ValueError, match="Give both x and y"):
        rp.means_test(X - Y, method="permutation")
    with pytest.raises(TypeError, match="y is None"):
        rp.variances_test(X - Y)


def test_weights_are_those_of_the_differences_and_fit_is_bivariate():
    x, y = X.copy(), Y.copy()
    x[3], y[3], y[7] = 9, 9.5, 20
    result = rp.means_test(x, y)
    assert np.flatnonzero(result.outliers).tolist() == [7] and result.support == 19
    assert_allclose(np.average(x - y, weights=result.weights), result.estimate)
    assert np.flatnonzero(result.fit.outliers).tolist() == [3, 7] and result.fit is result.fit
    assert_array_equal(result.fit.params, rp.fit(x, y).params)
    assert_array_equal(rp.variances_test(x, y).weights, result.fit.weights)
    text = repr(rp.compare(x, y))
    assert "test of means, counting from 0: 7." in text and "other tests, counting from 0: 3, 7." in text


def test_a_code_in_both_columns_is_flagged():
    x, y = (np.append(column, [-999] * 4) for column in (X, Y))
    result = rp.means_test(x, y)
    assert_allclose(result.estimate, rp.means_test(X, Y).estimate, rtol=1e-6)
    assert result.outliers[20:].all() and "-999" in "".join(result.notes)


@pytest.mark.parametrize("null", [{}, {"difference": 1.1}])
def test_logs_give_a_ratio(null):
    result = rp.means_test(np.exp(X), np.exp(Y), alpha=0, log=True, **null)
    expected = stats.ttest_1samp(X - Y, np.log(null.get("difference", 1)))
    assert_allclose((*result, result.estimate), (*expected, stats.gmean(np.exp(X)) / stats.gmean(np.exp(Y))))
    assert_allclose(result.confidence_interval(), np.exp(expected.confidence_interval()))
    assert f"ratio_of_means = {null.get('difference', 1)};" in repr(result) and "x / y" in repr(result)


def test_logs_everywhere():
    both, expected = rp.compare(np.exp(X), np.exp(Y), log=True), rp.compare(X, Y).to_frame()
    expected.loc[["means"], ["estimate", "low", "high"]] = np.exp(expected.loc[["means"], ["estimate", "low", "high"]])
    pd.testing.assert_frame_equal(both.to_frame(), expected, rtol=1e-6)
    assert "geometric mean" in repr(both) and both.plot().get_xlabel() == "log x" == both.fit.to_frame().columns[0]
    assert_allclose(rp.correlation_test(np.exp(X), np.exp(Y), log=True).fit.params, rp.fit(X, Y).params, rtol=1e-6)
    with pytest.raises(ValueError, match=r"y\[2\] is 0.*above 0"):
        rp.means_test([1, 2, 3, 4], [2, None, 0, 1], log=True)


@pytest.mark.parametrize("method", ["auto", "asymptotic", "permutation"])
def test_the_effect_size_at_alpha_0_is_cohens(method):
    size = rp.means_test(X, Y, alpha=0, difference=1, method=method, n_resamples=9).effect_size(0.9)
    assert isinstance(size, rp.Estimate) and size.low < size.estimate < size.high
    assert_allclose(size.estimate, (np.mean(X - Y) - 1) / np.std(X - Y, ddof=1))
    root = np.sqrt(len(X))
    assert_allclose(stats.nct.cdf(size.estimate * root, len(X) - 1, [size.low * root, size.high * root]), [0.95, 0.05])


def test_the_effect_size_is_measured_from_the_null():
    d = np.array([1.2, 0.8, 1.1, 0.9, 2.6, 1.0])
    assert_allclose(rp.means_test(d + 50, difference=50, alpha=0).effect_size(), [1.895, 0.479, 3.262], atol=5e-4)
    assert_allclose(rp.means_test(d + 50, difference=50).effect_size(), rp.means_test(d).effect_size())


@pytest.mark.parametrize("n, shift", [(6, 0), (12, -2), (25, -3)])
def test_the_effect_sizes_interval_holds_0_just_when_the_test_does_not_reject(n, shift):
    noise = np.random.default_rng(0).standard_normal((n, 1000))
    result = rp.means_test(1 + noise + shift * (np.arange(n) < n / 5)[:, None])
    size = result.effect_size()
    assert ((size.low < 0) & (0 < size.high)).tolist() == (result.pvalue > 0.05).tolist()
    assert 0.05 < np.mean(result.pvalue > 0.05) < 0.95
    assert np.all((size.low < size.estimate) & (size.estimate < size.high))


def test_a_column_of_zeros_is_no_column_of_codes():
    v = [5.1, 0, 4.9, 0, 5, 5.05, 0, 4.95, 5.02]
    assert rp.means_test(v, [0] * 9).pvalue == rp.means_test(v).pvalue
    assert rp.means_test(v).pvalue == pytest.approx(stats.ttest_1samp(v, 0).pvalue, rel=0.01)


def test_the_rounding_of_differences_that_were_taken_beforehand_changes_nothing():
    rng = np.random.default_rng(0)
    before = np.round(rng.uniform(60, 90, (8, 2000)), 1)
    after = np.round(before + 0.1 * rng.standard_normal(before.shape), 1)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rp.FitWarning)
        assert_allclose(rp.means_test(after - before).pvalue, rp.means_test(np.round(after - before, 1)).pvalue, 1e-6)
    with pytest.raises(rp.DegenerateDataError, match="all the same, up to rounding"):
        rp.means_test(np.round(before[:, 0] + 0.1, 1) - before[:, 0])


def test_a_fit_that_fails_is_told_of_only_when_it_is_read():
    result = rp.means_test(sample(70_000)[0], np.zeros(70_000))
    with pytest.warns(rp.FitWarning, match="y is constant"):
        assert result.fit.status == "constant"


def test_effect_sizes_of_a_batch_cover_the_truth():
    sizes = rp.means_test(0.5 + np.random.default_rng(0).standard_normal((30, 4000))).effect_size()
    assert 0.935 < np.mean((sizes.low < 0.5) & (0.5 < sizes.high)) < 0.975
    with pytest.raises(ValueError, match="means_test"):
        rp.variances_test(X, Y).effect_size()


@pytest.mark.parametrize("shape", [(100_000,), (32, 4000)])
def test_the_fit_outlives_a_change_to_large_arrays(shape):
    x, y = np.random.default_rng(0).standard_normal((2, *shape))
    expected, result = rp.fit(x, y).params, rp.means_test(x, y)
    x[:] = 0
    assert result.fit.params.tolist() == expected.tolist()
