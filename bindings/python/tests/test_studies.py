"""change_test and repeated_test."""

import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import renyipair as rp
from support import stats, study


def trial(sizes=(12, 17), seed=0):
    rng, arm = np.random.default_rng(seed), np.repeat(np.arange(len(sizes)), sizes)
    before = rng.normal(50, 5, len(arm))
    after = before + rng.normal(arm, 1 + arm)
    frame = pd.DataFrame({"after": after, "before": before, "arm": np.array(list("abcd"))[arm]})
    return frame.set_axis([f"s{i}" for i in range(len(arm))]).sample(frac=1, random_state=seed)


def changes(frame):
    return [rows.after - rows.before for _, rows in frame.groupby("arm")]


def visits(n=15, k=4, seed=0):
    steps = np.random.default_rng(seed).normal(0.3, 1, (n, k))
    return pd.DataFrame(20 + steps.cumsum(axis=1), columns=["z", "b", "m", "a", *range(k)][:k])


def numbers(result):
    return [result.statistic, result.pvalue, result.df, result.n, *result.pairwise.estimate]


def greenhouse_geisser(values):
    """From the sums of squares, and the double-centred covariance matrix."""
    n, k = values.shape
    centred = values - values.mean(axis=1, keepdims=True)
    residuals = centred - centred.mean(axis=0)
    f = n * (centred.mean(axis=0)**2).sum() / ((residuals**2).sum() / (n - 1))
    roots = np.linalg.eigvalsh(residuals.T @ residuals)
    df = roots.sum()**2 / (roots**2).sum()
    return f, df, df * (n - 1), stats.f.sf(f, df, df * (n - 1))


@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
def test_two_groups_are_welchs_t(alternative):
    frame = trial()
    result = rp.change_test(frame.after, frame.before, frame.arm, alpha=0, alternative=alternative)
    first, second = changes(frame)
    expected = stats.ttest_ind(first, second, equal_var=False, alternative=alternative)
    assert_allclose(tuple(result), tuple(expected), rtol=1e-10)
    assert_allclose(result.estimate, first.mean() - second.mean())
    # The end of an interval is the shift at which SciPy's p-value is the rest of the confidence level.
    for end in filter(np.isfinite, result.confidence_interval(0.9)):
        assert_allclose(stats.ttest_ind(first - end, second, equal_var=False, alternative=alternative).pvalue, 0.1)


@pytest.mark.parametrize("sizes", [(8, 12, 30), (3, 3, 3, 3), (40_000, 30_000, 50_000)])
def test_more_groups_are_welchs_f(sizes):
    frame = trial(sizes)
    frame["after"] -= frame.arm.map(dict(zip("abcd", [0, 0.99, 2, 3])))
    result, parts, k = rp.change_test(frame, group="arm", alpha=0), changes(frame), len(sizes)
    means, weights = np.array([(part.mean(), len(part) / part.var()) for part in parts]).T
    doubt = ((1 - weights / weights.sum())**2 / (np.array(sizes) - 1)).sum() / (k * k - 1)
    f = weights @ (means - np.average(means, weights=weights))**2 / (k - 1) / (1 + 2 * (k - 2) * doubt)
    expected = f, k - 1, 1 / (3 * doubt), stats.f.sf(f, k - 1, 1 / (3 * doubt))
    assert_allclose([result.statistic, result.df, result.df2, result.pvalue], expected, rtol=1e-8)
    assert_allclose(result.pairwise.pvalue[1], stats.ttest_ind(parts[0], parts[2], equal_var=False).pvalue)
    with pytest.raises(ValueError, match="no one estimate"):
        result.confidence_interval()


@pytest.mark.parametrize("n, k", [(15, 4), (5, 9), (2, 3), (5000, 3), (30, 60)])
def test_conditions_are_greenhouse_and_geissers_test(n, k):
    values = visits(n, k).to_numpy() - 0.3 * np.arange(k)
    result = rp.repeated_test(values, alpha=0)
    assert_allclose([result.statistic, result.df, result.df2, result.pvalue], greenhouse_geisser(values), rtol=1e-9)
    assert_allclose(result.pairwise.pvalue[1], stats.ttest_rel(values[:, 0], values[:, 2]).pvalue)
    assert_allclose(tuple(rp.repeated_test(values.T, axis=1, alpha=1e-9)), tuple(result), rtol=0.02 if n > 2 else 1e-9)


def test_contrasts_keep_the_order_and_every_subject_that_has_both():
    frame = visits()
    frame.iloc[0, 0] = frame.iloc[1, 3] = frame.iloc[2, 1:] = np.nan
    frame.iloc[5, 1] = 900
    result = rp.repeated_test(frame)
    table = result.pairwise
    assert ["".join(sides) for sides in zip(table.x, table.y)] == ["zb", "zm", "za", "bm", "ba", "ma"]
    assert (result.n, result.n_omitted, table.n.tolist()) == (14, 1, [13, 13, 12, 14, 13, 13])
    assert any("2 of 14 subjects have a gap" in note for note in result.notes)
    for row, (x, y) in enumerate(zip(table.x, table.y)):
        alone = rp.means_test(frame[x], frame[y])
        assert_allclose([table.estimate[row], table.pvalue[row]], [alone.estimate, alone.pvalue])
        assert_allclose(np.array(table.confidence_interval(0.8))[:, row], alone.confidence_interval(0.8))
        assert_allclose(result.weights[:, row], alone.weights)
    order = np.argsort(table.pvalue)
    holm = np.maximum.accumulate(table.pvalue[order] * range(6, 0, -1))
    assert_allclose(table.pvalue_holm[order], np.minimum(1, holm))


def test_a_baseline_changes_the_contrasts_alone():
    frame = visits()
    every, against = rp.repeated_test(frame), rp.repeated_test(frame, baseline="m")
    assert tuple(every) == tuple(against)
    assert (list(against.pairwise.x), set(against.pairwise.y)) == (["z", "b", "a"], {"m"})
    assert_allclose(against.pairwise.estimate, every.pairwise.estimate[[1, 3, 5]] * [1, 1, -1])
    assert_allclose(against.pairwise.pvalue_holm.min(), 3 * against.pairwise.pvalue.min())
    assert rp.change_test(trial(), group="arm", baseline="a").estimate == -rp.change_test(trial(), group="arm").estimate


@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_units_and_order_do_not_matter(scale):
    values, frame = visits().to_numpy(), trial((10, 12, 14))
    assert_allclose(tuple(rp.repeated_test(scale * values[::-1, [2, 0, 3, 1]])), tuple(rp.repeated_test(values)))
    turned = rp.change_test(scale * frame.before[::-1], scale * frame.after[::-1], frame.arm[::-1])
    assert_allclose(tuple(turned), tuple(rp.change_test(frame, group="arm")))


@pytest.mark.parametrize("columns", [["after"], ["after", "before"]])
def test_wild_values_and_codes_count_as_if_missing(columns):
    frame = trial((25, 25))
    clean = rp.change_test(frame.drop(["s3", "s30"]), group="arm")
    frame.loc[["s3", "s30"], columns] = -999
    result = rp.change_test(frame, group="arm")
    assert_allclose(tuple(result), tuple(clean), rtol=1e-6)
    assert sorted(frame.index[result.outliers]) == ["s3", "s30"]
    assert any("-999" in note for note in result.notes) == (len(columns) == 2)


def test_a_wild_cell_does_not_hide_a_difference():
    frame = visits(20)
    frame["a"] += 1
    frame.iloc[3, 0] = 1000
    assert rp.repeated_test(frame).pvalue < 0.001 and rp.repeated_test(frame, alpha=0).pvalue > 0.2


def test_logs_give_ratios():
    frame, values = trial(), visits()
    ratio = rp.change_test(frame, group="arm", log=True)
    plain = rp.change_test(np.log(frame.after), np.log(frame.before), frame.arm)
    assert_allclose(ratio.estimate, np.exp(plain.estimate))
    assert_allclose(ratio.confidence_interval(), np.exp(plain.confidence_interval()))
    assert_allclose(ratio.groups.estimate, np.exp(plain.groups.estimate))
    ratios = rp.repeated_test(values, log=True).pairwise.estimate
    assert_allclose(ratios, np.exp(rp.repeated_test(np.log(values)).pairwise.estimate))
    values.iloc[4, 1] = 0
    with pytest.raises(ValueError, match=r"data\[4, 1\] is 0"):
        rp.repeated_test(values, log=True)


def test_logs_are_suggested_when_the_error_grows_with_the_level():
    rng = np.random.default_rng(0)
    logs = rng.normal(3, 1, (80, 1)) + rng.normal(0, 0.2, (80, 3))
    for test in rp.repeated_test, lambda v, **more: rp.change_test(v[:, 0], v[:, 1], np.arange(80) % 2, **more):
        hints = [any("option log" in note for note in result.notes)
                 for result in (test(np.exp(logs)), test(np.exp(logs), log=True), test(logs + 10))]
        assert hints == [True, False, False]


def test_every_way_to_give_the_groups():
    frame = trial()
    expected = numbers(rp.change_test(frame.after.tolist(), frame.before.tolist(), frame.arm.tolist()))
    long = frame.reset_index().melt(["index", "arm"], var_name="visit").sample(frac=1, random_state=1)
    wide = rp.widen(long, "value", "visit", ["index", "arm"])
    for result in (
            rp.change_test(frame, group="arm"), rp.change_test(wide, group="arm"),
            rp.change_test(wide.after, wide.before, "arm"), rp.change_test(frame[["after", "before"]], group=frame.arm),
            rp.change_test(frame.after - frame.before, group=frame.arm == "b"),
            rp.change_test(frame.after, frame.before[::-1], frame.arm.sort_values(), align=True)):
        assert_allclose(numbers(result), expected)
    ordered = frame.arm.astype(pd.CategoricalDtype(["unused", "b", "a"]))
    assert list(rp.change_test(frame.after, frame.before, ordered).groups.group) == ["b", "a"]


def test_groups_in_another_order_warn_or_are_aligned():
    frame = trial()
    with pytest.warns(rp.PairingWarning, match="x and group.*align=True"):
        rp.change_test(frame.after, frame.before, frame.arm.sort_index())
    result = rp.change_test(frame.after[1:], frame.before, frame.arm[:-1].sort_index(), align=True)
    assert_allclose(numbers(result), numbers(rp.change_test(frame[1:-1], group="arm")))
    assert result.n_omitted == 2


@pytest.mark.parametrize("missing, dtype", [(None, object), (np.nan, object), (None, "string"), (None, "category")])
def test_a_subject_without_a_group_is_counted(missing, dtype):
    frame = trial()
    arm = pd.Series([missing, *frame.arm[1:]], frame.index, dtype)
    result = rp.change_test(frame.after, frame.before, arm)
    assert (numbers(result), result.n_omitted) == (numbers(rp.change_test(frame[1:], group="arm")), 1)
    with pytest.raises(ValueError, match=f"subject '{frame.index[0]}'"):
        rp.change_test(frame.after, frame.before, arm, nan_policy="raise")


@pytest.mark.parametrize("call, words", [
    (lambda t: rp.change_test(t.after, t.before), "group is missing"),
    (lambda t: rp.change_test(t.after, t.before, t.arm[1:].tolist()), "29 subjects, but group has 28"),
    (lambda t: rp.change_test(t.after, t.before, ["a"] * 29), "use means_test"),
    (lambda t: rp.change_test(t.after, t.before, "arm"), "no column or index level called 'arm'"),
    (lambda t: rp.change_test(t.after, t.before, [1, "1"] * 14 + [1]), "mixes labels"),
    (lambda t: rp.change_test(t.after, t.before, ["c", *t.arm[1:]]), "group 'c'.*only 1 complete pair"),
    (lambda t: rp.change_test(t.after.where(t.arm == "a", t.before + 0.1), t.before, t.arm), "group 'b'.*all the same"),
    (lambda t: rp.change_test(t.after.mask(t.index == "s20", np.inf), t.before, t.arm), "group 'b'.*infinite"),
    (lambda t: rp.change_test(t, group="arm", baseline="A"), r"one of \['a', 'b'\]"),
    (lambda t: rp.change_test(trial((5, 5, 5)), group="arm", alternative="less"), "needs two groups"),
    (lambda t: rp.repeated_test(t[["after", "before"]]), "use means_test"),
    (lambda t: rp.repeated_test(t), "call widen first"),
    (lambda t: rp.repeated_test(visits()[:1]), "No two conditions have 2 subjects"),
    (lambda t: rp.repeated_test(t.groupby("arm")), "In the group 'a'.*use means_test"),
    (lambda t: rp.pairwise(t.groupby("arm")), "pool the groups"),
    (lambda t: rp.repeated_test(visits().assign(z=[1] + [np.nan] * 14)), "condition 'z'.*Fewer than 2 subjects"),
    (lambda t: rp.repeated_test(visits().assign(m=np.inf)), "condition 'm'.*infinite"),
    (lambda t: rp.repeated_test(np.add.outer(t.after.to_numpy(), [0, 0.1, 0.7])), "^The conditions differ by the same"),
])
def test_refusals_name_the_cause(call, words):
    with pytest.raises((TypeError, ValueError), match=words):
        call(trial())


def test_a_constant_contrast_has_no_test_but_counts_in_the_whole():
    frame = visits()
    frame["m"] = frame["z"] + 0.5
    with pytest.warns(rp.FitWarning, match="1 of 6 contrasts have no test, first 'z' against 'm'"):
        result = rp.repeated_test(frame, alpha=0)
    assert_allclose([result.statistic, result.df, result.df2, result.pvalue], greenhouse_geisser(frame.to_numpy()))
    assert_array_equal(np.isnan(result.pairwise.pvalue_holm), result.pairwise.status == "constant")
    assert "same in every subject" in result.notes[0]


def test_conditions_that_share_no_subject_are_compared_through_the_others():
    frame = visits(20, 3)
    frame.iloc[:10, 1] = frame.iloc[10:, 2] = np.nan
    with pytest.warns(rp.FitWarning, match="'b' against 'm'"):
        result = rp.repeated_test(frame, alpha=0)
    first, second = (frame.z - frame[name] for name in "bm")
    assert_allclose(result.statistic, (first.mean()**2 + second.mean()**2) / (first.sem()**2 + second.sem()**2))


def test_a_sparse_condition_gets_its_caveat():
    frame = visits(20)
    frame.iloc[4:, 3] = np.nan
    assert any("In 3 of 6 pairs of conditions fewer than 10" in note for note in rp.repeated_test(frame).notes)


def test_results_are_plain_data_of_their_own():
    values, frame = visits().to_numpy(copy=True), trial()
    for result in rp.repeated_test(values), rp.change_test(frame, group="arm"):
        expected = result.pairwise.to_frame(0.9)
        values[:], frame["after"] = 0, 0
        again = pickle.loads(pickle.dumps(result))
        assert repr(again) == repr(result) and again.to_frame().pvalue[0] == result.pvalue
        pd.testing.assert_frame_equal(again.pairwise.to_frame(0.9), expected)


def test_the_print_has_the_test_and_its_tables():
    result = rp.change_test(trial(), group="arm", alpha=0)
    words = " ".join(repr(result).split())
    assert f"t = {result.statistic:.4g}, df = {result.df:.4g}, pvalue = {result.pvalue:.4g}" in words
    assert "a - b 29 {:.4g} {:.4g} {:.4g}".format(result.estimate, *result.confidence_interval()) in words


@pytest.mark.parametrize("baseline, start", [(None, "z"), ("m", "m")])
def test_the_plot_of_conditions_draws_the_contrasts(baseline, start):
    frame = visits()
    frame.iloc[2, 3] = 1e30
    ax = rp.repeated_test(frame, baseline=baseline).plot()
    shifts = [0 if name == start else rp.means_test(frame[name], frame[start]).estimate for name in frame]
    assert_allclose(ax.lines[-1].get_ydata(), frame[start].median() + np.array(shifts))
    assert ax.get_ylim()[1] < 40 and "beyond the edge" in [text.get_text() for text in ax.get_legend().get_texts()]


def test_the_plot_of_groups_draws_each_change():
    frame = trial()
    result = rp.change_test(frame, group="arm", log=True)
    ax = result.plot()
    estimates = [line.get_ydata() for line in ax.lines if line.get_marker() == "o"]
    assert_allclose(np.exp(np.diff(estimates)).ravel(), result.groups.estimate)
    assert [label.get_text() for label in ax.get_xticklabels()] == ["before", "after"] * 2


def test_the_plot_of_groups_runs_forward_in_time():
    frame = trial().rename(columns={"after": "week 2", "before": "week 12"})
    result = rp.change_test(frame, group="arm")
    ax = result.plot()
    assert [label.get_text() for label in ax.get_xticklabels()] == ["week 2", "week 12"] * 2
    assert_allclose(np.diff(ax.lines[-1].get_ydata()), -result.groups.estimate[1])


@pytest.mark.parametrize("n, words", [(8, ["fewer than 10 subjects", "under 0.001"]), (15, ["under 0.001"]), (40, [])])
def test_small_groups_get_their_caveats(n, words):
    arm = np.arange(2 * n) // n
    notes = rp.change_test(np.tile(stats.norm.ppf((np.arange(n) + 0.5) / n), 2) + 5 * arm, group=arm).notes
    assert len(notes) == len(words) and all(word in note for word, note in zip(words, notes))


def test_real_studies():
    wine = rp.widen(study("wine_long"), "Taste", "Wine", "Taster")
    assert_allclose(rp.repeated_test(wine, alpha=0).pvalue, greenhouse_geisser(wine.to_numpy())[3])
    enzyme = study("alkfos")
    result = rp.repeated_test(enzyme.drop(columns="grp"), baseline="c0")
    assert result.n == len(enzyme) > len(enzyme.dropna())
    change = (enzyme.c24 - enzyme.c0).dropna()
    expected = stats.ttest_ind(change[enzyme.grp == 1], change[enzyme.grp == 2], equal_var=False)
    assert_allclose(tuple(rp.change_test(enzyme.c24, enzyme.c0, enzyme.grp, alpha=0)), tuple(expected))
