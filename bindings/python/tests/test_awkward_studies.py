"""Studies on awkward data, such as lone categories and rounding; and on grouped tables."""

import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import renyipair as rp
from support import stats


def test_a_subject_who_is_flagged_only_away_from_the_baseline_is_noted():
    rng = np.random.default_rng(1)
    values = rng.normal(size=(30, 1)) + rng.normal(size=(30, 3)) * [3, 0.1, 0.1]
    values[4, 2] += 2
    against = rp.repeated_test(values, baseline=0)
    assert list(rp.repeated_test(values).flagged) == [4] and not list(against.flagged)
    assert "1 subject is flagged only between conditions other than the baseline" in str(against.notes)
    assert "flagged only between" not in str(rp.repeated_test(values, baseline=1).notes)


def lone_level(name, value):
    change = np.random.default_rng(3).normal(size=60)
    change[0] = value
    return rp.change_test(change, group=np.arange(60) // 30, covariates=np.array([name, *"bc" * 29, "b"]))


@pytest.mark.parametrize("name", ["a", "z"])
def test_a_wild_change_alone_in_its_level_is_named_or_refused(name):
    plain, wild = lone_level(name, 0), lone_level(name, -999)
    assert 0 in wild.flagged and 0 not in plain.flagged and any("same category" in note for note in wild.notes)
    assert_allclose(wild.pvalue, plain.pvalue, rtol=1e-6)
    with pytest.raises(ValueError, match="single subject"):
        lone_level(name, 1e30)


def test_a_pooled_variance_carries_an_arm_without_spread():
    change, arm = np.array([1, 1, 1, 1, 2, 4, 3, 1, 5.0]), np.arange(9) > 3
    expected = stats.linregress(arm.astype(float), change).pvalue
    assert_allclose(rp.change_test(change, group=arm, equal_var=True, alpha=0).pvalue, expected)
    assert_allclose(rp.change_test(change, group=arm, equal_var=True).pvalue, expected, rtol=0.5)


def test_groups_by_visits_that_differ_only_by_rounding_are_refused():
    with pytest.raises(ValueError, match="rounding|same"):
        rp.repeated_test(1e14 + np.random.default_rng(4).normal(size=(40, 3)), group=np.arange(40) % 2)


@pytest.mark.parametrize("movement", [0, 5])
def test_a_note_says_when_repeatability_includes_a_real_change(movement):
    rng, subject = np.random.default_rng(5), np.repeat(np.arange(20), 5)
    truth = 10 * rng.normal(size=20)[subject] + movement * rng.normal(size=100)
    found = rp.agreement(truth + rng.normal(size=100), truth + rng.normal(size=100), subject=subject)
    assert any("true value changes" in note for note in found.notes) == (movement > 0)


def sites():
    frame = pd.DataFrame(np.random.default_rng(6).normal(size=(48, 2)), columns=["after", "before"])
    return frame.assign(arm=[*"ab" * 24], site=np.repeat(["north", "south"], 24))


@pytest.mark.parametrize("analysis, labels", [
    (rp.change_test, "group"), (rp.crossover_test, "sequence"), (rp.repeated_test, "group"), (rp.agreement, "subject"),
    (rp.reliability, None)])
def test_a_grouped_table_gives_each_groups_own_result(analysis, labels):
    frame, options = (sites(), {labels: "arm"}) if labels else (sites().drop(columns="arm"), {})
    found = pickle.loads(pickle.dumps(analysis(frame.groupby("site"), **options)))
    alone = analysis(frame[24:].drop(columns="site"), **options)
    pd.testing.assert_frame_equal(found.to_frame().loc["south"], alone.to_frame(), check_index_type=False)
    assert list(found) == ["north", "south"] and found.to_frame().index.names[0] == "site"
    assert repr(alone) in repr(found)


def test_a_group_without_a_result_is_named_and_a_vector_is_not_split():
    frame = sites()
    frame.loc[24:, "after"] = frame.before
    with pytest.warns(rp.FitWarning, match="'south' has no result"):
        assert list(rp.change_test(frame.groupby("site"), group="arm")) == ["north"]
    with pytest.raises(TypeError, match="names of its columns"):
        rp.change_test(frame.groupby("site"), group=frame.arm)


def test_space_in_a_header_is_dropped_and_a_lone_column_points_to_the_separator():
    spaced = {"id ": [1, 1], " visit": ["a", "b"], "kg": [2, 3]}
    assert rp.widen(spaced, "kg", "visit", "id").values.tolist() == [[2, 3]]
    with pytest.raises(ValueError, match="separator"):
        rp.widen({"id;visit;kg": ["1;a;2"]}, "kg", "visit", "id")


def test_compare_asks_for_resamples_only_where_the_floor_is_high():
    x, y = np.random.default_rng(7).normal([[0], [5]], size=(2, 30))
    notes = [" ".join(rp.compare(x, y, **options).notes) for options in ({}, {"n_resamples": 99})]
    assert "n_resamples" not in notes[0] and "n_resamples" in notes[1]
