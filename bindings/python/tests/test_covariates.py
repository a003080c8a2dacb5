"""change_test with covariates, and crossover_test."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import renyipair as rp
from support import stats, study


def trial(n=45, arms=2, seed=0):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame({"pre": rng.normal(50, 8, n), "age": rng.uniform(20, 70, n)}, index=range(100, 100 + n))
    frame["arm"], frame["site"] = np.array(list("abc"))[np.arange(n) % arms], rng.choice(["north", "south", "west"], n)
    effects = 2 * (frame.arm == "a") + 3 * (frame.site == "west") + 0.1 * frame.age
    return frame.assign(post=20 + 0.6 * frame.pre + effects + rng.normal(0, 2 + (frame.arm == "b"), n))


def adjusted(frame, names=("pre", "age", "site"), **options):
    return rp.change_test(frame.post, frame.pre, frame.arm, covariates=frame[list(names)], **options)


def least_squares(frame):
    """The coefficients of the arms, pre, age and two sites; their pooled and HC2 covariances; and the residual df."""
    more = np.column_stack([frame.pre, frame.age, frame.site == "south", frame.site == "west"])
    design = np.column_stack([pd.get_dummies(frame.arm), more - more.mean(axis=0)]).astype(float)
    loadings, df = np.linalg.pinv(design), len(frame) - design.shape[1]
    coefficients = loadings @ (frame.post - frame.pre)
    squares = np.asarray(frame.post - frame.pre - design @ coefficients)**2
    hc2 = loadings * squares / (1 - np.diag(design @ loadings)) @ loadings.T
    return coefficients, squares.sum() / df * loadings @ loadings.T, hc2, df


def numbers(result):
    return [result.statistic, result.pvalue, result.df, result.n, *result.pairwise.estimate]


@pytest.mark.parametrize("equal_var", [True, False])
def test_alpha_0_is_least_squares(equal_var):
    coefficients, pooled, hc2, df = least_squares(trial())
    result, covariance = adjusted(trial(), alpha=0, equal_var=equal_var), pooled if equal_var else hc2
    assert_allclose([*result.groups.estimate, *result.slopes.estimate], coefficients)
    assert_allclose([*result.groups.stderr, *result.slopes.stderr], np.sqrt(np.diag(covariance)))
    assert_allclose(result.stderr**2, covariance[0, 0] + covariance[1, 1] - 2 * covariance[0, 1])
    assert result.slopes.term.tolist() == ["pre", "age", "site: south - north", "site: west - north"]
    if equal_var:
        assert_allclose(result.pvalue, 2 * stats.t.sf(abs(result.estimate / result.stderr), df))
        assert_allclose(result.confidence_interval(0.9), stats.t.interval(0.9, df, result.estimate, result.stderr))


def test_three_arms_give_the_f_of_the_analysis_of_covariance():
    coefficients, pooled, _, df = least_squares(trial(arms=3))
    sums = np.array([[1, -1, 0, 0, 0, 0, 0], [1, 0, -1, 0, 0, 0, 0]])
    f = sums @ coefficients @ np.linalg.solve(sums @ pooled @ sums.T, sums @ coefficients) / 2
    assert_allclose(tuple(adjusted(trial(arms=3), alpha=0, equal_var=True)), (f, stats.f.sf(f, 2, df)))


def test_pooling_alone_is_students_t_and_the_usual_anova():
    for arms, expected in ((2, stats.ttest_ind), (3, stats.f_oneway)):
        frame = trial(arms=arms)
        result = rp.change_test(frame.post, frame.pre, frame.arm, equal_var=True, alpha=0)
        assert_allclose(tuple(result), tuple(expected(*(rows.post - rows.pre for _, rows in frame.groupby("arm")))))
        assert result.slopes is None


def test_the_depression_trial():
    """From R's lm and sandwich."""
    frame = study("depression")
    given = frame["bdi.2m"], frame["bdi.pre"], frame.treatment
    options = {"covariates": frame[["bdi.pre", "drug", "length"]], "reference": "TAU"}
    pooled, result = rp.change_test(*given, **options, equal_var=True, alpha=0), rp.change_test(*given, **options)
    assert_allclose([pooled.estimate, pooled.stderr, pooled.pvalue], [-2.986126, 1.798610, 0.100271], atol=5e-7)
    assert_allclose([result.classical.estimate, result.classical.stderr], [-2.986126, 1.832042], atol=5e-7)
    assert (result.n, result.n_omitted) == (97, 3)


@pytest.mark.parametrize("column", ["post", "pre", "age"])
@pytest.mark.parametrize("wild", [-999, 1e30, 1e300])
def test_a_wild_value_does_no_more_harm_than_a_missing_one(column, wild):
    frame = trial()
    result = adjusted(frame.assign(**{column: frame[column].mask(frame.index == 107, wild)}))
    without = adjusted(frame.drop(107))
    assert 107 in result.flagged and result.weights[7] < 1e-20
    assert_allclose([result.estimate, result.pvalue], [without.estimate, without.pvalue], rtol=1e-6)
    assert_allclose(result.groups.estimate, without.groups.estimate, rtol=0.05)


def test_outliers_that_a_strong_covariate_hides_are_found():
    frame = trial(120)
    frame["post"] += 5 * frame.age + 60 * (np.arange(120) < 24)
    assert set(adjusted(frame).flagged) >= set(frame.index[:24])


def test_units_offsets_and_order_change_nothing():
    frame = trial(arms=3)
    moved = frame.assign(age=1e150 * frame.age, pre=frame.pre + 1e6, post=frame.post + 1e6)
    assert_allclose(numbers(adjusted(moved.sample(frac=1, random_state=1))), numbers(adjusted(frame)), rtol=1e-6)


def test_an_interval_ends_where_the_test_begins_to_reject():
    frame = trial()
    for end in adjusted(frame).confidence_interval(0.9):
        assert_allclose(adjusted(frame.assign(post=frame.post - end * (frame.arm == "a"))).pvalue, 0.1, rtol=1e-6)


def test_every_way_of_giving_covariates():
    frame = trial()
    expected, names = numbers(adjusted(frame)), ["pre", "age", "site"]
    indexed, given = frame.set_index(["arm", "age", "site"], append=True), (frame.post, frame.pre, frame.arm)
    for result in (
            rp.change_test(frame, group="arm", covariates=names),  # Only post is left, which adjusts to the same.
            rp.change_test(indexed[["post", "pre"]], group="arm", covariates=names),
            rp.change_test(indexed.post, indexed.pre, "arm", covariates=names),
            rp.change_test(*given, covariates=frame[names].to_numpy()),
            rp.change_test(*given, covariates=[frame[name] for name in names]),
            rp.change_test(*given, covariates=frame[names].to_dict("list")),
            rp.change_test(*given, covariates=frame[names].iloc[::-1], align=True),
            adjusted(frame.assign(site=frame.site.mask(frame.index == 100, frame.site + " ").astype("category")))):
        assert_allclose(numbers(result), expected, rtol=1e-6)
    assert_allclose(numbers(rp.change_test(*given, covariates=frame.pre)), numbers(adjusted(frame, ["pre"])))
    with pytest.warns(rp.PairingWarning, match="covariate 'age'"):
        rp.change_test(*given, covariates=frame.age.iloc[::-1])


def test_a_list_with_a_label_for_each_subject_is_no_list_of_names():
    frame = trial()
    expected, sites = numbers(adjusted(frame, ["site"])), frame.site.tolist()
    for result in (
            rp.change_test(frame.post.tolist(), frame.pre.tolist(), frame.arm.tolist(), covariates=sites),
            rp.change_test(frame[["post", "pre", "arm"]], group="arm", covariates=tuple(sites)),
            rp.change_test(frame[["post", "pre", "arm"]].to_dict("list"), group="arm", covariates=sites)):
        assert_allclose(numbers(result), expected)
    with pytest.raises(ValueError, match="no column or index level called 'sight'"):
        rp.change_test(frame, group="arm", covariates=["age", "sight"])


@pytest.mark.parametrize("holder", [list, np.array, pd.Series, lambda codes: np.array(codes, "S")])
@pytest.mark.parametrize("spelling", ["{}", "{:03}", " {} "])
def test_up_to_ten_codes_in_text_are_categories(holder, spelling):
    frame = trial(110, 3).reset_index()
    ten, eleven = ([spelling.format(i % count) for i in range(110)] for count in (10, 11))
    given = frame.post, frame.pre, frame.arm
    expected = rp.change_test(*given, covariates=pd.Categorical(ten))
    assert_allclose(numbers(rp.change_test(*given, covariates=holder(ten))), numbers(expected))
    with pytest.raises(TypeError, match="11 different numbers.*Categorical"):
        rp.change_test(*given, covariates=holder(eleven))
    assert len(rp.change_test(*given, covariates=pd.Categorical(eleven)).slopes.term) == 10


def test_with_logs_the_first_measurement_is_adjusted_for_on_logs():
    frame = trial()
    result, logs = adjusted(frame, log=True), adjusted(frame.assign(pre=np.log(frame.pre), post=np.log(frame.post)))
    assert_allclose([np.log(result.estimate), *result.slopes.estimate], [logs.estimate, *logs.slopes.estimate])
    assert any("its log is adjusted for" in note for note in result.notes)


def test_a_subject_without_a_covariate_is_left_out_and_counted():
    frame = trial()
    gaps = frame.assign(age=frame.age.mask(frame.index == 101), site=frame.site.mask(frame.index == 102, ""))
    gaps.loc[101, "site"] = "east"  # A category that leaves with its only subject.
    result = adjusted(gaps)
    assert_allclose(numbers(result), numbers(adjusted(frame.drop([101, 102]))))
    assert result.n_omitted == 2 and "2 subjects lack a covariate" in result.notes[0] and np.isnan(result.weights[1])
    with pytest.raises(ValueError, match="subject 101"):
        adjusted(gaps, nan_policy="raise")


@pytest.mark.parametrize("alpha", [0, 0.2])
@pytest.mark.parametrize("extra, words", [
    (lambda frame: 3.3, "'extra'.*same for every subject"), (lambda frame: "one", "'extra'.*same for every subject"),
    (lambda frame: 2 * frame.age - frame.pre, "'extra'.*repeats"), (lambda frame: frame.site, "'extra'.*repeats"),
    (lambda frame: frame.arm, "'extra'.*repeats the groups"),
    (lambda frame: 1 * (frame.arm == "a"), "'extra'.*same throughout each group"),
    (lambda frame: frame.index.map("s{}".format), "'extra'.*more covariates than the subjects can carry"),
    (lambda frame: frame.age.mask(frame.index == 103, np.inf), "'extra'.*infinite"),
    (lambda frame: np.nan, "'extra' is all missing"), (lambda frame: frame.post, "outcome is not among them"),
    (lambda frame: frame.age.astype(str).mask(frame.index == 103, "#DIV/0!"), "'extra'.*#DIV/0!"),
    (lambda frame: pd.date_range("2020-01-01", periods=len(frame)), "'extra'")])
def test_a_bad_covariate_is_named(alpha, extra, words):
    with pytest.raises((ValueError, TypeError), match=words):
        adjusted(trial().assign(extra=extra), ["pre", "age", "site", "extra"], alpha=alpha)


def test_the_limit_on_terms():
    frame = trial(3000)
    for covariates in (np.zeros((3000, 201)), frame.index.map("s{}".format), np.eye(3000, 199)):
        with pytest.raises(ValueError, match="200"):
            rp.change_test(frame.post, frame.pre, frame.arm, covariates=covariates)


def test_reference_is_the_new_name_of_baseline():
    assert adjusted(trial(), reference="a").estimate == adjusted(trial(), baseline="a").estimate
    assert_allclose(adjusted(trial(), reference="a").estimate, -adjusted(trial()).estimate)
    with pytest.raises(TypeError, match="only one"):
        adjusted(trial(), reference="a", baseline="a")


def crossover(seed=0):
    rng, sequence = np.random.default_rng(seed), np.repeat(["RT", "TR"], [11, 14])
    logs = rng.normal(4, 0.5, 25) + rng.normal(0, 0.15, (2, 25))
    logs[0] += 0.03 + np.where(sequence == "TR", 0.1, -0.1)
    return *np.exp(logs), sequence


def test_a_crossover_is_two_pooled_t_tests():
    x, y, sequence = crossover()
    first, second = (x - y)[sequence == "TR"], (x - y)[sequence == "RT"]
    result = rp.crossover_test(x, y, sequence, x_first="TR", alpha=0)
    assert_allclose(tuple(result), tuple(stats.ttest_ind(first, -second)))
    assert_allclose(tuple(result.period), tuple(stats.ttest_ind(first, second)))
    halves = np.array([[1, 1], [1, -1]]) @ [first.mean(), second.mean()] / 2
    assert_allclose([result.estimate, result.period.estimate], halves)
    assert_allclose(result.cv, result.within_sd / np.mean([x, y]))
    assert_allclose(rp.crossover_test(x, y, sequence, alpha=0).period.estimate, -result.period.estimate)


def test_bioequivalence():
    x, y, sequence = crossover()
    first, second = (np.log(x / y)[sequence == each] for each in ("TR", "RT"))
    result = rp.crossover_test(x, y, sequence, log=True, margin=1.25, alpha=0)
    sides = [stats.ttest_ind(first - 2 * np.log(end), -second, alternative=side).pvalue
             for end, side in ((0.8, "greater"), (1.25, "less"))]
    assert_allclose([result.pvalue_low, result.pvalue_high, result.pvalue], [*sides, max(sides)])
    square = (10 * second.var(ddof=1) + 13 * first.var(ddof=1)) / 23 / 2
    assert_allclose(result.cv, np.sqrt(np.expm1(square)))
    error = np.sqrt(square / 2 * (1 / 11 + 1 / 14))
    assert_allclose(np.log(result.confidence_interval()), stats.t.interval(0.9, 23, np.log(result.estimate), error))
    assert "are equivalent" in repr(result) and "CV of" in repr(result)


def test_equivalence_that_rests_on_a_wild_subject_says_so():
    x, y, sequence = crossover()
    x[3] *= 100
    result = rp.crossover_test(x, y, sequence, log=True, margin=(0.8, 1.25))
    assert result.pvalue < 0.05 < result.classical.pvalue and result.flagged == [3]
    assert "flagged rows (3" in result.notes[0] and "equivalence is not shown" in result.notes[0]
    low, high = result.confidence_interval()
    assert_allclose(rp.crossover_test(x, y, sequence, log=True, margin=(low, high)).pvalue, 0.05, rtol=1e-6)


def test_the_asthma_crossover():
    """From R's lm."""
    frame = study("asthma_crossover")
    first = frame.sequence == "for_sal"
    result = rp.crossover_test(frame.pef1.where(first, frame.pef2), frame.pef2.where(first, frame.pef1), frame.sequence)
    found = [result.classical.estimate, *result.classical.confidence_interval()]
    assert_allclose(found, [46.60714, 22.88810, 70.32619], atol=5e-6)
    assert_allclose(result.classical.pvalue, 0.00120485, atol=5e-9)


@pytest.mark.parametrize("count", [1, 3])
def test_a_crossover_needs_two_sequences(count):
    x, y, _ = crossover()
    with pytest.raises(ValueError, match=f"two sequences, but order has {count}"):
        rp.crossover_test(pd.DataFrame({"x": x, "y": y, "order": np.arange(25) % count}), sequence="order")
