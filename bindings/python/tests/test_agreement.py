"""agreement, against textbook formulas, published figures and invariances."""

import pickle

import numpy as np
import pandas as pd
import pytest

import renyipair as rp
from support import data_folder, optimize, stats, study

QUANTITIES = ("bias", "lower_limit", "upper_limit", "slope", "intercept", "concordance")


def methods(n=60, seed=0, slope=1.05):
    rng = np.random.default_rng(seed)
    level = rng.normal(100, 20, n)
    return level + rng.normal(0, 2, n), 1 + slope * level + rng.normal(0, 2, n)


def estimates(found):
    return np.array([getattr(found, name) for name in QUANTITIES])


def deming(x, y, ratio, weights=None):
    (xx, xy), (_, yy) = np.cov(x, y, aweights=weights)
    gap = yy - xx / ratio
    slope = (gap + np.sqrt(gap**2 + 4 * xy**2 / ratio)) / (2 * xy)
    return slope, np.average(y - slope * x, weights=weights)


@pytest.mark.parametrize("ratio, coverage, slope", [(1, 0.95, 1.05), (4, 0.8, 0.5), (0.1, 0.99, -2)])
def test_at_alpha_0_each_estimate_is_the_textbook_one(ratio, coverage, slope):
    x, y = methods(slope=slope)
    found, d = rp.agreement(x, y, alpha=0, error_ratio=ratio, coverage=coverage), x - y
    reach = stats.norm.ppf((1 + coverage) / 2) * d.std(ddof=1)
    lin = 2 * np.cov(x, y, ddof=0)[0, 1] / (x.var() + y.var() + d.mean() ** 2)
    expected = [d.mean(), d.mean() - reach, d.mean() + reach, *deming(x, y, ratio), lin]
    np.testing.assert_allclose(estimates(found)[:, 0], expected, rtol=1e-9)
    np.testing.assert_allclose(found.bias[1:], stats.ttest_rel(x, y).confidence_interval(), rtol=1e-9)
    assert found.difference_at(120).estimate == pytest.approx(120 - expected[4] - 120 * expected[3])
    robust = rp.agreement(x, y, error_ratio=ratio, coverage=coverage)
    np.testing.assert_array_equal(estimates(robust.classical), estimates(found))


def test_classical_intervals_are_zous_for_a_limit_and_lins_for_concordance():
    x, y = methods(30)
    y[0] += 20
    found, d = rp.agreement(x, y, alpha=0), x - y
    sides = np.array([-1, 1]) * np.hypot(30**-0.5, np.sqrt(29 / stats.chi2.isf([0.025, 0.975], 29)) - 1)
    np.testing.assert_allclose(found.upper_limit[1:], d.mean() + stats.norm.isf(0.025) * d.std(ddof=1) * (1 + sides))
    r, c, u2 = np.corrcoef(x, y)[0, 1], found.concordance.estimate, d.mean() ** 2 / (x.std() * y.std())
    variance = (
        (1 - r**2) * c**2 / ((1 - c**2) * r**2) + 2 * c**3 * (1 - c) * u2 / (r * (1 - c**2) ** 2)
        - c**4 * u2**2 / (2 * r**2 * (1 - c**2) ** 2)) / 28
    np.testing.assert_allclose(
        np.arctanh(found.concordance[1:]), stats.norm.interval(0.95, np.arctanh(c), variance**0.5))


def test_the_robust_line_maximises_the_objective_of_its_residuals():
    x, y = methods()
    y[:3] += 12
    found = rp.agreement(x, y, error_ratio=2)

    def loss(theta):
        residuals = (y - theta[0] - theta[1] * (x - 100)) / np.sqrt(1 + 2 * theta[1] ** 2)
        return theta[2] / 6 - np.log(np.mean(np.exp(-0.1 * (residuals / np.exp(theta[2])) ** 2)))

    best = optimize.minimize(loss, [106, 1, 0.5], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-15}).x
    np.testing.assert_allclose([found.y_at(100).estimate, found.slope.estimate], best[:2], rtol=1e-6)
    np.testing.assert_allclose(deming(x, y, 2, found.line_weights), estimates(found)[3:5, 0], rtol=1e-7)
    means = rp.means_test(x, y)
    np.testing.assert_allclose(found.bias, (means.estimate, *means.confidence_interval()))
    np.testing.assert_allclose(found.weights, means.weights)


def test_peak_flow_gives_bland_and_altmans_figures():
    found = rp.agreement(pd.read_csv(data_folder() / "pefr.csv")[["mini", "wright"]]).classical
    assert (round(found.bias.estimate, 1), round(found.sd, 1)) == (2.1, 38.8)


def test_no_sample_of_meat_is_flagged_for_its_level():
    found = rp.agreement(pd.read_csv(data_folder() / "meat.csv"))
    assert found.flagged == found.line_flagged == [] and found.notes == ()
    assert found.slope.estimate == pytest.approx(0.97, abs=0.005)


def test_ferritin_calls_for_logs_which_keep_its_high_samples():
    lots = study("ferritin")
    high = (lots.min(axis=1) > 200).to_numpy()
    plain, logged = rp.agreement(lots), rp.agreement(lots, log=True)
    assert plain.outliers[high].mean() > 0.4 and any("Use the option log" in note for note in plain.notes)
    assert not (logged.outliers | logged.line_outliers)[high].any()
    assert not any("level" in note for note in logged.notes)


@pytest.mark.parametrize("wild", [-999, 1e30, 1e300])
@pytest.mark.parametrize("columns", ["x", "y", "xy"])
def test_a_fifth_of_wild_values_are_named_and_move_nothing(wild, columns):
    data = pd.DataFrame(dict(zip("xy", methods(50))), index=[f"s{i}" for i in range(50)])
    clean = rp.agreement(data[10:])
    data.loc[:"s9", list(columns)] = wild
    found = rp.agreement(data)
    np.testing.assert_allclose(estimates(found), estimates(clean), rtol=1e-6)
    assert found.flagged == found.line_flagged == list(data.index[:10])
    assert found.inside == (data.x - data.y).between(found.lower_limit.estimate, found.upper_limit.estimate).mean()
    assert f"hold {100 * found.inside:.1f}% of all 50 pairs" in repr(found) and "s0, s1" in repr(found)
    assert any("10 of 50 differences are flagged" in note for note in found.notes)


def test_errors_that_are_flagged_do_not_widen_the_limits():
    x, y = methods(20_000, slope=1)
    clean = rp.agreement(x[1000:], y[1000:])
    y[:1000] = x[:1000] + 1 + 5 * 8**0.5
    found = rp.agreement(x, y)
    assert found.sd == pytest.approx(clean.sd, rel=0.005)
    assert 1 - found.concordance.estimate == pytest.approx(1 - clean.concordance.estimate, rel=0.005)
    assert clean.sd == pytest.approx(np.std(x[1000:] - y[1000:]), rel=0.005)


def test_wild_values_are_not_taken_for_high_levels_when_the_relation_is_weak():
    x, y = (values[0] for values in rp.draw(200, (0, 0, 1, 1, 0.6)))
    y[:40] = -999
    found = rp.agreement(x, y)
    assert found.line_outliers[:40].all() and found.slope.low < 1 < found.slope.high < 2


def test_high_levels_keep_their_weight():
    x, y = methods()
    found = rp.agreement(np.append(x, [2000, 5000]), np.append(y, [2101, 5252]))
    assert found.line_weights[-2:].min() > 0.9 and found.concordance.estimate > 0.99


def test_swapping_shifting_and_scaling_change_the_results_as_they_should():
    x, y = methods()
    y[0] += 40
    found, swapped = rp.agreement(x, y, error_ratio=3), rp.agreement(y, x, error_ratio=1 / 3)
    np.testing.assert_allclose(-estimates(swapped)[[0, 2, 1]][:, [0, 2, 1]], estimates(found)[:3])
    np.testing.assert_allclose(1 / np.array(swapped.slope)[[0, 2, 1]], found.slope)
    np.testing.assert_allclose(swapped.concordance, found.concordance)
    np.testing.assert_allclose(rp.agreement(x, y).concordance, found.concordance)
    np.testing.assert_allclose(rp.agreement(x, 1e3 * y, error_ratio=3e-6).slope, 1e3 * np.array(found.slope))
    for scale, offset in ((1e200, 0), (1e-200, 0), (1, 1e9)):
        moved = rp.agreement(scale * x + offset, scale * y + offset, error_ratio=3)
        np.testing.assert_allclose(estimates(moved)[:3] / scale, estimates(found)[:3], rtol=1e-6)
        np.testing.assert_allclose(estimates(moved)[[3, 5]], estimates(found)[[3, 5]], rtol=1e-6)


def test_logs_give_ratios_and_percentages():
    x, y = methods()
    found, of_logs = rp.agreement(x, y, log=True), rp.agreement(np.log(x), np.log(y))
    np.testing.assert_allclose(estimates(found), np.vstack([np.exp(estimates(of_logs)[:3]), estimates(of_logs)[3:]]))
    np.testing.assert_allclose(found.difference_at([80, 120]), np.exp(of_logs.difference_at(np.log([80, 120]))))
    assert found.percent["bias"].low == pytest.approx(100 * (found.bias.low - 1))
    assert f"bias is {found.percent['bias'].estimate:+.4g}%" in repr(found)


def test_notes_tell_of_a_trend_a_spread_ties_and_a_weak_relation():
    x, y = methods(100, slope=1)
    assert rp.agreement(x, y).notes == ()
    trend, = rp.agreement(x, 1.3 * y).notes
    assert "trend down" in trend and "option log" in trend
    trend, = rp.agreement(x - 100, 1.3 * (y - 100)).notes
    assert "trend down" in trend and "option log" not in trend
    level = np.linspace(-10, 100, 100)
    spread = rp.agreement(level, level + (x - y + 1) * (level + 11) / 100).notes[-1]
    assert "spread more" in spread and "option log" not in spread
    tied = rp.agreement(x, np.where(np.arange(100) < 90, x, y))
    assert tied.line_alpha < 0.2 and any("collapsed" in note for note in tied.notes)
    unrelated = rp.agreement(x, np.roll(y, 1))
    assert unrelated.slope[1:] == (-np.inf, np.inf) and "unbounded" in unrelated.notes[-1]
    assert "hard to tell" in rp.agreement(x[:6], y[:6]).notes[-1]


def test_pairs_exactly_in_line_give_that_line():
    x = np.arange(1.0, 21)
    np.testing.assert_allclose(estimates(rp.agreement(x, 3 + 2 * x))[3:5], [[2] * 3, [3] * 3])


def test_missing_pairs_and_labels_are_treated_as_elsewhere():
    x, y = map(pd.Series, methods())
    expected = estimates(rp.agreement(x[1:], y[1:]))
    aligned = rp.agreement(x, y[:0:-1], align=True)
    np.testing.assert_allclose(estimates(aligned), expected)
    assert aligned.n_omitted == 1 and np.isnan(aligned.weights[0]) and not aligned.line_outliers[0]
    x[0] = np.nan
    blank = rp.agreement(x, y, nan_policy="propagate")
    assert blank.to_frame().isna().all(axis=None) and np.isnan(blank.difference_at(1)).all() and "nan" in repr(blank)
    with pytest.raises(ValueError, match="position 0 of x"):
        rp.agreement(x, y, nan_policy="raise")


def test_a_result_is_plain_data():
    x, y = methods()
    found = rp.agreement(x, y)
    x[:] = 0
    again = pickle.loads(pickle.dumps(found))
    assert repr(again) == repr(found) and again.difference_at(90) == found.difference_at(90)
    frame = again.to_frame()
    assert tuple(frame.loc["slope", "classical"]) == found.classical.slope and frame.shape == (12, 3)
    np.testing.assert_allclose(again.plot(kind="line").collections[-1].get_offsets()[:, 0], methods()[0])


@pytest.mark.parametrize("log", [False, True])
def test_the_plots_show_the_estimates_and_name_the_outliers(log):
    x, y = methods()
    y[17] *= 2
    found, place = rp.agreement(x, y, log=log), np.log if log else np.asarray
    limits, line = found.plot(kind="both")
    heights = [each.get_ydata()[0] for each in limits.lines if len(each.get_ydata()) == 2]
    assert set(place(estimates(found)[:3, 0])) < set(heights) and len(limits.patches) == 3
    drawn = {each.get_label().split()[0]: each.get_xydata().T for each in line.lines}
    np.testing.assert_allclose(np.polyfit(*drawn["slope"], 1), estimates(found)[3:5, 0])
    np.testing.assert_array_equal(*drawn["y"])
    assert all("17" in [text.get_text() for text in ax.texts] for ax in (limits, line))


@pytest.mark.parametrize("change, options, message", [
    (None, {"coverage": 95}, "coverage must be strictly between 0 and 1.*write 0.95"),
    (None, {"confidence_level": 0}, "confidence_level must be strictly between"),
    (None, {"error_ratio": 0}, "error_ratio.*must be positive"),
    (None, {"error_ratio": np.inf}, "error_ratio must be a finite"),
    (None, {"alpha": 2}, "tuning parameter"),
    (lambda x, y: (x * (np.arange(60) != 5), y), {"log": True}, r"x\[5\] is 0.*above 0"),
    (lambda x, y: (x[:3], y[:3]), {}, "3 complete of 3. At least 4"),
    (lambda x, y: (x, x + 1), {}, "[Ee]very difference|constant|same"),
    (lambda x, y: (0 * x, y), {}, "x is constant"),
    (lambda x, y: (x, np.append(y[1:], np.inf)), {}, "y is infinite at position 59"),
    (lambda x, y: (x.reshape(30, 2), y.reshape(30, 2)), {}, "one sample")])
def test_bad_input_is_refused(change, options, message):
    with pytest.raises(ValueError, match=message):
        rp.agreement(*(change(*methods()) if change else methods()), **options)


def test_a_ratio_has_no_decision_value_of_zero():
    with pytest.raises(ValueError, match="positive after an analysis of logs"):
        rp.agreement(*methods(), log=True).difference_at(0)
