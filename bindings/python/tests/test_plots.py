import itertools

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import renyipair as rp
from support import need, sample, study

plt, Text = need("matplotlib.pyplot"), need("matplotlib.text").Text


def legend(ax):
    return [text.get_text() for text in ax.get_legend().texts]


def test_pairs_are_shaded_ringed_and_labelled():
    x, y = (pd.Series(values, name=name).rename("row {}".format) for values, name in zip(sample(40), "ab"))
    y.iloc[[3, 8]] = 12, -15
    _, (other, ax) = plt.subplots(1, 2)
    fit = rp.fit(x, y)
    assert fit.plot(ax) is ax and not other.has_data()
    assert_array_equal(ax.collections[0].get_offsets(), np.column_stack([x, y]))
    assert_array_equal(ax.collections[0].get_array(), fit.weights)
    assert [text.get_text() for text in ax.texts] == ["row 8", "row 3"]
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("a", "b")
    for line, (mean_x, mean_y, sd_x, sd_y, rho) in zip(ax.lines, (rp.fit(x, y, 0).params, fit.params)):
        u, v = (line.get_xdata() - mean_x) / sd_x, (line.get_ydata() - mean_y) / sd_y
        assert_allclose((u * u + v * v - 2 * rho * u * v) / (1 - rho**2), 5.99146, rtol=1e-5)
    assert legend(ax) == ["classical 95% ellipse", "robust 95% ellipse, α = 0.2", "y = x", "flagged"]
    wider = rp.variances_test(x, y).plot(level=0.999).lines[1]
    assert_allclose(wider.get_xdata().max(), mean_x + 13.8155**0.5 * sd_x, rtol=1e-5)


@pytest.mark.parametrize("log", [False, True])
def test_a_test_of_means_draws_the_differences(log):
    x, y = sample(40)
    y[5] = -9
    result = rp.means_test(*np.exp([x, y]), log=True) if log else rp.means_test(x, y)
    ax, place = result.plot(level=0.9), np.log if log else np.asarray
    assert_allclose(ax.collections[0].get_offsets()[:, 1], x - y)
    assert_allclose([line.get_ydata()[0] for line in ax.lines[:2]], [place(result.estimate), 0])
    band = ax.patches[0].get_window_extent().transformed(ax.transData.inverted())
    assert_allclose(band.intervaly, place(result.confidence_interval(0.9)))
    assert legend(ax)[1:] == ["90% interval", f"null {int(log)}", "flagged"]
    if log:
        assert_allclose(np.log([float(tick.get_text()) for tick in ax.get_yticklabels()]), ax.get_yticks())


def test_like_columns_have_the_line_of_equality():
    x, y = sample(40)
    line, = (line for line in rp.fit(x, y).plot().lines if line.get_label() == "y = x")
    assert_array_equal(line.get_xdata(), line.get_ydata())
    assert "y = x" not in legend(rp.fit(x, 100 * y).plot()) + legend(rp.compare(x, y).plot(identity=False))
    assert "y = x" in legend(rp.fit(x, 100 * y).plot(identity=True))


@pytest.mark.parametrize("test", [rp.fit, rp.means_test])
def test_labels_do_not_overprint(test):
    ax = test(study("ferritin")).plot(max_labels=40)
    ax.figure.canvas.draw()
    boxes = [Text.get_window_extent(text) for text in ax.texts]
    assert len(boxes) >= 10 and not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))


def test_a_fill_value_does_not_flatten_the_plot():
    x, y = sample(40)
    y[5], x[6] = 1e30, np.nan
    ax = rp.compare(x, y).plot()
    ax.figure.canvas.draw()
    assert ax.get_ylim()[1] < 10 and [text.get_text() for text in ax.texts] == ["5"]
    assert "1 beyond the edge" in [line.get_label() for line in ax.lines]


def test_a_million_pairs_are_drawn_as_cells():
    x, y = sample(1_000_000)
    y[:1000] += 12
    ax = rp.fit(x, y).plot(max_labels=4)
    ax.figure.canvas.draw()
    assert len(ax.images) == 1 and not ax.collections and len(ax.texts) == 4


def test_a_batch_is_not_plotted():
    with pytest.raises(ValueError, match="one sample"):
        rp.fit(*sample((20, 3))).plot()


def test_estimates_and_pvalues_along_alpha():
    x, y = sample(30)
    axes = rp.fit_path(x, y, [0.4, 0, 0.2]).plot(tests=["variances"])
    alphas = [0, 0.2, 0.4]
    assert_allclose(axes[1, 0].lines[0].get_xydata(), [(a, rp.fit(x, y, a).params[4]) for a in alphas], atol=1e-7)
    assert_allclose(axes[1, 1].lines[0].get_ydata(), [rp.variances_test(x, y, alpha=a).pvalue for a in alphas])
    chosen, own = rp.select_alpha(x, y, alphas=alphas), plt.subplots(1, 4)[1]
    chosen.plot(own)
    assert f"selected α = {chosen.alpha:g}" in legend(own[2])
    assert all(list(ax.lines[-1].get_xdata()) == [chosen.alpha] * 2 for ax in own)


def test_pvalues_at_the_floor_are_marked():
    x, y = sample(30)
    ax = rp.fit_path(x + 2, y, [0, 0.2]).plot(tests="means", method="calibrated")[1, 1]
    marks, = (line for line in ax.lines if line.get_marker() == "v")
    assert marks.get_xydata()[-1].tolist() == [0.2, 1e-4]


def test_influence_surfaces():
    axes = rp.plot_influence()
    assert axes.shape == (2, 6) and all(len(ax.collections) == 1 for ax in axes.flat)
    assert axes[1, 5].get_title() == "variances test, α = 0.3"
    assert axes[0, 5].get_zlim()[1] > 10 * axes[1, 5].get_zlim()[1]
    own = plt.figure().add_subplot(projection="3d")
    assert rp.plot_influence(alphas=0.2, of="rho", axes=own)[0, 0] is own
    with pytest.raises(TypeError, match="3-D axes"):
        rp.plot_influence(alphas=0.2, of="rho", axes=plt.subplots()[1])


def test_power_curves_share_axes():
    curves = [rp.power([20, 10], (0.5, 0, 1, 1, 0), alpha=alpha, n_simulations=300) for alpha in (0, 0.2)]
    ax = curves[1].plot(curves[0].plot(), label="robust", color="red")
    assert legend(ax) == ["means, α = 0", "robust"]
    assert_array_equal(ax.lines[1].get_xydata(), np.column_stack([[10, 20], curves[1].power[::-1]]))
    assert ax.lines[0].get_color() != curves[1].plot(curves[0].plot()).lines[1].get_color()


def test_a_sample_size_is_drawn_on_its_power_curve():
    found = rp.sample_size((0.5, 0, 1, 1, 0.5), alpha=0, n_simulations=1000)
    curve, mark = found.plot().lines
    expected = rp.power(curve.get_xdata(), (0.5, 0, 1, 1, 0.5), alpha=0, n_simulations=1000)
    assert len(expected.n) == 6 and found.n in expected.n and mark.get_label().startswith(f"{found.n} pairs")
    assert_array_equal(curve.get_ydata(), expected.power)


@pytest.mark.parametrize("test", ["correlation", "variances", "means_variances"])
def test_pairwise_is_a_heat_map(test):
    x, y = sample(40)
    result = rp.pairwise(pd.DataFrame({"a": x, "b": x + 2 * y + 3, "c": y[::-1]}), test, alpha=0)
    ax = result.plot()
    shown = {"correlation": result.estimate, "variances": np.log2(np.abs(result.estimate))}
    assert_allclose(ax.images[0].get_array().compressed(), shown.get(test, -np.log10(result.pvalue)))
    assert len(ax.lines[0].get_xdata()) == np.sum(result.pvalue_holm <= 0.05)
