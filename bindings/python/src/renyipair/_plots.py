"""The drawing, from plain arrays. matplotlib is imported only here, and only when needed."""

from __future__ import annotations

from typing import Any, Mapping, NamedTuple, Sequence

import numpy as np

from ._library import Array
from ._pairs import Labels
from ._result import optional

MOST_SURFACES = 100

# The distance past which a pair is an outlier: the 0.999 point of chi-squared on 2 degrees of freedom.
_CUTOFF = float(np.sqrt(-2 * np.log(0.001)))
# The view reaches at most this many robust standard deviations, so that a fill value cannot flatten the rest.
_REACH = 30
# With more pairs than this, marks would overprint, so cells are drawn.
_MOST_MARKS = 5000
_CELLS = 200
_SHADES = "viridis_r"
_CLASSICAL, _ROBUST, _OUTLIER = "0.35", "tab:blue", "tab:red"


class Cloud(NamedTuple):
    labels: Labels
    x: Array
    y: Array
    weights: Array
    distances: Array
    outliers: Array


def _pyplot() -> Any:
    return optional("matplotlib.pyplot", "Plotting")


def _axes(given: Any, shape: tuple[int, int], panel: tuple[float, float], **options: Any) -> Any:
    if given is None:
        size = (panel[0] * shape[1], panel[1] * shape[0])
        return _pyplot().subplots(*shape, figsize=size, squeeze=False, constrained_layout=True, **options)[1]
    axes = np.asarray(given, dtype=object)
    if axes.size != shape[0] * shape[1]:
        raise ValueError(f"This plot needs {shape[0] * shape[1]} axes, but got {axes.size}.")
    return axes.reshape(shape)


def _ellipse(params: Array) -> tuple[Array, Array]:
    mean_x, mean_y, sd_x, sd_y, rho = params
    angle = np.linspace(0, 2 * np.pi, 361)
    return mean_x + _CUTOFF * sd_x * np.cos(angle), mean_y + _CUTOFF * sd_y * np.cos(angle - np.arccos(rho))


def _view(values: Array, mean: float, sd: float) -> tuple[float, float]:
    near = values[(values >= mean - _REACH * sd) & (values <= mean + _REACH * sd)]
    low, high = near.min(initial=mean - _CUTOFF * sd), near.max(initial=mean + _CUTOFF * sd)
    return low - 0.08 * (high - low), high + 0.08 * (high - low)


def pairs(ax: Any, cloud: Cloud, classical: Array, robust: Array, alpha: float, max_labels: int) -> Any:
    ax = _axes(ax, (1, 1), (6.8, 5.2))[0, 0]
    present = ~np.isnan(cloud.weights)
    views = _view(cloud.x[present], robust[0], robust[2]), _view(cloud.y[present], robust[1], robust[3])
    x, y = (np.clip(values, *view) for values, view in zip((cloud.x, cloud.y), views))
    beyond = present & ((x != cloud.x) | (y != cloud.y))
    within = present & ~beyond
    if np.count_nonzero(present) > _MOST_MARKS:
        shaded = _cells(ax, x[within], y[within], cloud.weights[within], views)
    else:
        shaded = ax.scatter(
            x[within], y[within], c=cloud.weights[within], cmap=_SHADES, vmin=0, vmax=1, zorder=3, linewidths=0.8,
            s=36 if len(x) <= 300 else 12, edgecolors=np.where(cloud.outliers[within], _OUTLIER, "none"))
    if beyond.any():
        ax.plot(
            x[beyond], y[beyond], "X", color=_OUTLIER, clip_on=False, rasterized=len(x) > _MOST_MARKS,
            label=f"{np.count_nonzero(beyond):,} beyond the edge")
    ax.plot(*_ellipse(classical), "--", color=_CLASSICAL, label="classical 99.9% ellipse")
    ax.plot(*_ellipse(robust), color=_ROBUST, label=f"robust 99.9% ellipse, α = {alpha:g}")
    ax.set(xlim=views[0], ylim=views[1], xlabel=cloud.labels.names[0], ylabel=cloud.labels.names[1])
    _label_outliers(ax, cloud, x, y, max_labels)
    ax.figure.colorbar(shaded, ax=ax, label="weight")
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1.01), ncol=2, frameon=False, fontsize="small", borderaxespad=0)
    return ax


def _cells(ax: Any, x: Array, y: Array, weights: Array, views: Sequence[tuple[float, float]]) -> Any:
    """Colour is the mean weight in a cell, and opacity grows with its count."""
    counts, _, _ = np.histogram2d(x, y, _CELLS, views)
    totals, _, _ = np.histogram2d(x, y, _CELLS, views, weights=weights)
    opacity = np.where(counts > 0, 0.6 + 0.4 * np.log1p(counts) / np.log1p(max(counts.max(), 1)), 0)
    return ax.imshow(
        (totals / np.maximum(counts, 1)).T, alpha=opacity.T, cmap=_SHADES, vmin=0, vmax=1, origin="lower",
        extent=(*views[0], *views[1]), aspect="auto", interpolation="nearest")


def _label_outliers(ax: Any, cloud: Cloud, x: Array, y: Array, most: int) -> None:
    rows = np.flatnonzero(cloud.outliers)
    rows = rows[np.argsort(-cloud.distances[rows], kind="stable")[:most]]
    taken: list[tuple[float, float]] = []
    for row in rows:
        across, up = ax.transLimits.transform((x[row], y[row]))
        # Labels lean towards the middle, and step further that way until they find a free line.
        side, step = (-1 if across > 0.5 else 1), (-0.04 if up > 0.5 else 0.04)
        spot = (across + 0.025 * side, up + step / 4)
        while any(abs(spot[0] - a) < 0.2 and abs(spot[1] - b) < 0.035 for a, b in taken):
            spot = (spot[0], spot[1] + step)
        taken.append(spot)
        ax.annotate(
            str(row if cloud.labels.rows is None else cloud.labels.rows[row]), (x[row], y[row]), spot,
            textcoords="axes fraction", ha="left" if side > 0 else "right", va="center", fontsize="small",
            color=_OUTLIER, annotation_clip=False, parse_math=False,
            arrowprops={"arrowstyle": "-", "color": _OUTLIER, "lw": 0.5, "relpos": (float(side < 0), 0.5)})


def path(
    axes: Any, alphas: Array, params: Array, minority: Array, pvalues: Mapping[str, Array], level: float,
    names: tuple[str, str],
) -> Any:
    axes = _axes(axes, (2, 2), (4.4, 3.2))
    order = np.argsort(alphas)
    panels: dict[str, Mapping[str, Array]] = {
        "mean": dict(zip(names, params.T[0:2])), "standard deviation": dict(zip(names, params.T[2:4])),
        "correlation": {"": params[:, 4]}, "p-value": pvalues}
    for ax, (title, curves) in zip(axes.flat, panels.items()):
        for label, values in curves.items():
            line, = ax.plot(alphas[order], values[order], "o-", markersize=4, label=label)
            ax.plot(alphas[minority], values[minority], "o", color=line.get_color(), markerfacecolor="white")
        ax.set(xlabel="tuning parameter α", ylabel=title)
    axes[1, 1].axhline(level, color=_CLASSICAL, linestyle=":", label=f"level {level:g}")
    axes[1, 1].set_yscale("log")
    # A p-value of 1e-200 would leave no room for those near the level.
    smallest = min((np.nanmin(values, initial=level) for values in pvalues.values()), default=level)
    axes[1, 1].set_ylim(max(smallest / 2, 1e-12), 1.5)
    for ax in (axes[0, 0], axes[0, 1], axes[1, 1]):
        ax.legend(fontsize="small")
    return axes


def mark_alpha(axes: Any, alpha: float) -> None:
    for ax in axes.flat:
        ax.axvline(alpha, color=_OUTLIER, linestyle="--", linewidth=1)


def surfaces(axes: Any, x: Array, y: Array, rows: Sequence[Sequence[tuple[str, Array]]]) -> Any:
    axes = _axes(axes, (len(rows), len(rows[0])), (3.2, 3.0), subplot_kw={"projection": "3d"})
    for ax, (title, z) in zip(axes.flat, (surface for row in rows for surface in row)):
        if not hasattr(ax, "plot_surface"):
            raise TypeError('Surfaces need 3-D axes. Make them with subplot_kw={"projection": "3d"}.')
        height = np.abs(z).max()
        ax.plot_surface(x, y, z, cmap="coolwarm", vmin=-height, vmax=height, rcount=len(x), ccount=len(x), lw=0)
        ax.set_title(title, fontsize="medium", pad=0)
        ax.set_xlabel("x", labelpad=-6)
        ax.set_ylabel("y", labelpad=-6)
        ax.set_box_aspect(None, zoom=0.9)
        ax.tick_params(labelsize="x-small", pad=0)
    return axes


def power(ax: Any, n: Array, rate: Array, error: Array, style: Mapping[str, Any]) -> Any:
    ax = _axes(ax, (1, 1), (6.0, 4.2))[0, 0]
    order = np.argsort(n)
    n, rate, error = n[order], rate[order], error[order]
    line, = ax.plot(n, rate, **{"marker": "o", **style})
    ax.fill_between(n, rate - 2 * error, rate + 2 * error, color=line.get_color(), alpha=0.25, linewidth=0)
    ax.set(xlabel="pairs", ylabel="power", ylim=(0, 1.02))
    ax.legend(loc="lower right")
    return ax
