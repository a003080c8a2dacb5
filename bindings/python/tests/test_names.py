"""Labelled parameters and null values."""

import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import renyipair as rp
from support import sample

DATA = pd.DataFrame(dict(zip("ab", sample())))


def statistic(test, null, data=DATA):
    return test(data.iloc[:, 0], data.iloc[:, 1], null, method="asymptotic").statistic


@pytest.mark.parametrize("means", [
    {"y": 0, "x": 1}, {"mean_y": 0, "mean_x": 1}, {"b": 0, "a": 1}, {"a": 1, "b": 0}, {"u": 1, "v": 0}, [1, 0]])
def test_means_are_matched(means):
    assert statistic(rp.mean_vector_test, pd.Series(means)) == statistic(rp.mean_vector_test, (1, 0))


def test_the_columns_own_names_win():
    data = DATA.set_axis(["y", "x"], axis=1)
    assert statistic(rp.mean_vector_test, data.mean(), data) == statistic(rp.mean_vector_test, list(DATA.mean()))


@pytest.mark.parametrize("means", [{"x": 1, "z": 0}, {"b": 0, "c": 1}, {"mu_y": 0, "mu_x": 1}])
def test_doubtful_means_are_refused(means):
    with pytest.raises(ValueError, match="labels of means"):
        statistic(rp.mean_vector_test, pd.Series(means))


@pytest.mark.parametrize("rows, columns", [("ab", "ab"), ("ba", "ba"), ("ba", "ab")])
def test_a_matrix_is_matched(rows, columns):
    matrix = DATA.cov()
    expected = statistic(rp.covariance_matrix_test, matrix.to_numpy())
    assert statistic(rp.covariance_matrix_test, matrix.loc[list(rows), list(columns)]) == expected


def test_parameters_are_matched():
    params = pd.Series({"rho": 0.5, "mean_x": 1, "sd_x": 3, "mean_y": 2, "sd_y": 4})
    assert_array_equal(rp.draw(5, params), rp.draw(5, (1, 2, 3, 4, 0.5)))


@pytest.mark.parametrize("labels", ["mu_x sd_x mu_y sd_y rho", "mu1 sigma1 mu2 sigma2 r"])
def test_doubtful_parameters_are_refused(labels):
    with pytest.raises(ValueError, match="labels of params"):
        rp.power(20, pd.Series([1, 1, 2, 1, 0], labels.split()))
