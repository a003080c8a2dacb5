"""Reliability on awkward ratings: floors, decimals, ranks, thin links and subjects far from the rest."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import renyipair as rp


def test_the_order_of_the_occasions_changes_no_icc_where_wild_ratings_are_many():
    rng = np.random.default_rng(1)
    for _ in range(100):
        values = 2 * rng.normal(size=(30, 1)) + rng.normal(size=(30, 3)) + 8 * (rng.random((30, 3)) < 0.1)
        assert_allclose(rp.reliability(values[:, ::-1]).icc.estimate, rp.reliability(values).icc.estimate, rtol=1e-7)


def test_rare_positives_on_which_raters_agree_count():
    found = rp.reliability([[0, 0, 0]] * 51 + [[1, 1, 1]] * 4 + [[1, 0, 0]] * 3 + [[0, 0, 1], [1, 1, 0]])
    assert_allclose(found.icc.estimate, found.classical.icc.estimate)


def test_skewed_subjects_keep_their_icc():
    rng = np.random.default_rng(2)
    found = rp.reliability(np.exp(rng.normal(size=(2000, 1))) + 0.4 * rng.normal(size=(2000, 2)))
    assert abs(found.icc.estimate - found.classical.icc.estimate) < 0.002


def test_the_order_of_rows_and_columns_changes_no_icc_of_ranks():
    rng = np.random.default_rng(3)
    for _ in range(200):
        ranks = (2 * rng.normal(size=(10, 1)) + rng.normal(size=(10, 5))).argsort(axis=0).argsort(axis=0)
        assert_allclose(rp.reliability(ranks[::-1, ::-1]).icc, rp.reliability(ranks).icc, rtol=1e-7)


def test_subjects_at_the_floor_do_not_pass_for_the_error():
    rng = np.random.default_rng(4)
    for _ in range(100):
        found = rp.reliability(np.maximum(0, 2 * rng.normal(size=(40, 1)) + 0.7 * rng.normal(size=(40, 2))))
        assert found.sem.estimate > 0.5 * found.classical.sem.estimate


@pytest.mark.parametrize("stored_as", [np.float64, np.float32])
def test_tenths_give_what_whole_numbers_give(stored_as):
    rng = np.random.default_rng(5)
    for _ in range(20):
        whole = np.round(368 + 5 * rng.normal(size=(50, 1)) + 0.5 * rng.normal(size=(50, 3)) + [0, 1, 2])
        whole[0, 0] += 100
        tenths = (whole / 10).astype(stored_as).astype(float)
        assert_allclose(10 * rp.reliability(tenths).sem.estimate, rp.reliability(whole).sem.estimate, rtol=1e-4)


def test_replicates_in_tenths_give_what_whole_numbers_give():
    rng, subject = np.random.default_rng(6), np.repeat(np.arange(30), 3)
    for _ in range(20):
        x = np.round(368 + 30 * rng.normal(size=90))
        y = x + np.round(2 * rng.normal(size=30)[subject] + 0.3 * rng.normal(size=90))
        whole, tenths = rp.agreement(x, y, subject=subject), rp.agreement(x / 10, y / 10, subject=subject)
        assert_allclose(10 * np.array(tenths.upper_limit), whole.upper_limit, rtol=1e-7)


def test_thinly_linked_raters_give_hendersons_components():
    rng = np.random.default_rng(7)
    values = 0.8 * rng.normal(size=(40, 1)) + rng.normal(size=(40, 4)) + [0, 1, 0, 2]
    values[1:20, 2:] = values[20:, :2] = np.nan
    rows, columns = np.nonzero(~np.isnan(values))
    subjects, raters, y = np.eye(40)[rows], np.eye(4)[columns], values[rows, columns]
    left = [np.sum((y - design @ np.linalg.lstsq(design, y, rcond=None)[0])**2)
            for design in (np.hstack([subjects, raters]), raters, subjects)]
    error = left[0] / (len(y) - 43)
    of_subjects, of_raters = left[1] / (len(y) - 4) - error, left[2] / (len(y) - 40) - error
    found = rp.reliability(values, alpha=0)
    assert_allclose(found.icc_consistency.estimate, of_subjects / (of_subjects + error))
    assert_allclose(found.icc.estimate, of_subjects / (of_subjects + of_raters + error))


def test_the_icc_among_the_rest_leaves_out_the_far_subjects_errors():
    rng = np.random.default_rng(8)
    values = rng.normal(size=(60, 1)) + 0.5 * rng.normal(size=(60, 3))
    values[:8] += 50 + rng.normal(size=(8, 3))
    found = rp.reliability(values)
    rest = rp.reliability(np.where(found.outliers, np.nan, values)[8:], alpha=0)
    assert f"among the rest, the ICC for agreement is {rest.icc.estimate:.3f}" in str(found.notes)


def test_wild_ratings_elsewhere_do_not_remove_a_cluster_of_subjects():
    rng = np.random.default_rng(9)
    values = rng.normal(size=(100, 1)) + 0.7 * rng.normal(size=(100, 2)) + 10 * (np.arange(100) < 20)[:, None]
    clean = rp.reliability(values, alpha=0)
    values[50:60, 0] += 30
    assert abs(rp.reliability(values).icc.estimate - clean.icc.estimate) < 0.01


def test_equal_ratings_count_within_the_scale_and_not_as_a_code():
    found = rp.reliability([[1, 2], [2, 2], [0, 1], [1, 1], [3, 2], [2, 1]] * 5 + [[9, 10], [10, 10], [99, 99]])
    assert found.weights[-3:, 0].tolist() == [1, 1, 0]


def test_intervals_allow_for_unequal_numbers_of_ratings():
    rng = np.random.default_rng(10)
    is_rated = (np.arange(50)[:, None] < 5) | ((np.arange(20) - np.arange(50)[:, None]) % 20 < 2)
    tables = np.where(is_rated, 3 * rng.normal(size=(1000, 50, 1)) + rng.normal(size=(1000, 50, 20)), np.nan)
    _, low, high = np.transpose([rp.reliability(table).icc for table in tables])
    assert 0.92 < np.mean((low < 0.9) & (high > 0.9)) < 0.98


def test_quarters_are_exact_at_any_offset():
    rng = np.random.default_rng(11)
    values = np.round(3 * rng.normal(size=(40, 1)) + rng.normal(size=(40, 3))) / 4
    values[:4, 0] += 5
    assert_allclose(rp.reliability(values + 1e6).icc, rp.reliability(values).icc, rtol=1e-6)


def test_notes_say_where_a_wild_rating_could_hide():
    tied = [[1, 1], [2, 2], [3, 3], [4, 4], [5, 5]] * 8 + [[1, 2], [3, 2], [4, 5], [4, 3], [2, 3], [5, 4], [3, 9]]
    assert "every rating is on the scale" in str(rp.reliability(tied).notes)
    values = np.random.default_rng(12).normal(size=(40, 4)) + np.arange(40)[:, None]
    values[3:, 3] = np.nan
    assert "linked to others by fewer than 3" not in str(rp.reliability(values).notes)
    values[2, 3] = np.nan
    assert "linked to others by fewer than 3" in str(rp.reliability(values).notes)
