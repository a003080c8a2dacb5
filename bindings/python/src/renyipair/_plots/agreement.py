"""A method comparison: the Bland-Altman plot, and the line beside y = x."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._native import Array
from .canvas import CLASSICAL, ROBUST, analysed, panels
from .cloud import Cloud, draw_cloud, view
from .pairs import mark_ratios

PLOTS = ("bland_altman", "line")
_MOST_JOINED = 2000


def draw_agreement(ax: Any, found: Any, kind: str, max_labels: int) -> Any:
    """``found`` is an `Agreement`. For logs the axes hold logs, and are marked in the original units."""
    kinds = PLOTS if kind == "both" else (kind,)
    axes = panels(ax, (1, len(kinds)), (6.8, 5.6))[0]
    for each, name in zip(axes, kinds):
        cloud, views = (_draw_line if name == "line" else _draw_limits)(each, found)
        for axis, ends in zip((each.xaxis, each.yaxis), views if found.log else ()):
            mark_ratios(axis, *ends)
        draw_cloud(each, cloud, views, max_labels)
    return axes if kind == "both" else axes[0]


def _draw_limits(ax: Any, found: Any) -> tuple[Cloud, Any]:
    means, differences = found._x / 2 + found._y / 2, found._x - found._y
    bias, lower, upper = places = analysed([found.bias, found.lower_limit, found.upper_limit], found.log)
    classical = analysed([found.classical.lower_limit.estimate, found.classical.upper_limit.estimate], found.log)
    percentiles = analysed([limit.estimate for limit in found.percentile_limits], found.log)
    heights = np.concatenate([differences, places.ravel(), classical])
    views = _range(means, found.outliers), view(heights, bias[0], found.sd, 1)
    ax.axhline(0, color="black", linestyle=":", linewidth=1)
    ax.axhline(bias[0], color=ROBUST, label=f"bias {found.bias.estimate:.4g}, α = {found.alpha:g}")
    _draw_bounds(ax, found, (lower[0], upper[0]), f"{100 * found.coverage:g}% limits", color=ROBUST, linestyle="--")
    for i, (_, low, high) in enumerate(places):
        ax.axhspan(low, high, color=ROBUST, alpha=0.15, linewidth=0, label=None if i else _band(found))
    if found.alpha > 0:
        _draw_bounds(ax, found.classical, classical, "classical", color=CLASSICAL, linestyle="-.", linewidth=1)
    for i, height in enumerate(percentiles[~np.isnan(percentiles)]):
        ax.axhline(height, color="tab:green", linestyle=(0, (1, 1)), label=None if i else "percentile limits")
    if found._subjects is not None:
        _join_replicates(ax, found._subjects, np.column_stack([means, differences]), ~np.isnan(found.weights))
    x, y = found._labels.names
    names = (f"geometric mean of {x} and {y}", f"{x} / {y}") if found.log else (f"mean of {x} and {y}", f"{x} − {y}")
    gaps = np.abs(differences - bias[0])
    return Cloud(found._labels._replace(names=names), means, differences, found.weights, gaps, found.outliers), views


def _join_replicates(ax: Any, subjects: Array, points: Array, present: Array) -> None:
    """A line runs through each subject's pairs, in the order of their differences."""
    rows = np.flatnonzero(present)[np.lexsort((points[present, 1], subjects[present]))]
    path = np.insert(points[rows], 1 + np.flatnonzero(np.diff(subjects[rows])), np.nan, axis=0)
    if len(rows) <= _MOST_JOINED:
        ax.plot(*path.T, color="0.6", linewidth=0.7, label="one subject's pairs")


def _draw_bounds(ax: Any, side: Any, heights: Any, name: str, **style: Any) -> None:
    ends = f"{side.lower_limit.estimate:.4g} to {side.upper_limit.estimate:.4g}"
    ax.axhline(heights[0], label=f"{name} {ends},\nholding {100 * side.inside:.1f}% of all pairs", **style)
    ax.axhline(heights[1], **style)


def _draw_line(ax: Any, found: Any) -> tuple[Cloud, Any]:
    ends = _range(np.append(found._x, found._y), np.tile(found.line_outliers, 2))
    grid = np.linspace(*ends, 101)
    values = np.exp(grid) if found.log else grid
    line, low, high = analysed(found.y_at(values), found.log)
    ax.plot(grid, line, color=ROBUST, label=f"slope {found.slope.estimate:.4g}, α = {found.alpha:g}")
    if np.isfinite(found.slope).all():
        ax.fill_between(grid, low, high, color=ROBUST, alpha=0.2, linewidth=0, label=_band(found))
    if found.alpha > 0:
        caption = f"classical slope {found.classical.slope.estimate:.4g}"
        ax.plot(grid, analysed(found.classical.y_at(values)[0], found.log), "-.", color=CLASSICAL, lw=1, label=caption)
    ax.plot(ends, ends, ":", color="black", linewidth=1, label="y = x")
    gaps = np.abs(found._y - found.intercept.estimate - found.slope.estimate * found._x)
    return Cloud(found._labels, found._x, found._y, found.line_weights, gaps, found.line_outliers), (ends, ends)


def _band(found: Any) -> str:
    return f"{100 * found.confidence_level:g}% interval"


def _range(values: Array, outliers: Array) -> tuple[float, float]:
    """All that is kept, however wide its range, and those outliers that lie within three such ranges of its middle."""
    low, high = np.nanmin(values[~outliers]), np.nanmax(values[~outliers])
    return view(values, low / 2 + high / 2, (high - low or 1) / 10, 5)
