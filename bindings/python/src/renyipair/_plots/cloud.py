"""Points shaded by weight, with the outliers ringed and labelled."""

from typing import Any, NamedTuple, Sequence

import numpy as np

from .._input import Labels
from .._native import Array
from .canvas import OUTLIER, legend_above

# The view reaches at most this many robust standard deviations, so that a fill value cannot flatten the rest.
_REACH = 30
# With more pairs than this, marks would overprint, so cells are drawn.
_MOST_MARKS = 5000
_CELLS = 200
# In square points.
_LARGEST_MARK = 700
# Where a label may go, from its mark, in order of preference.
_COMPASS = np.array([(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)])
_SHADES = "viridis_r"


class Cloud(NamedTuple):
    labels: Labels
    x: Array
    y: Array
    weights: Array
    distances: Array
    outliers: Array


def view(values: Array, mean: float, sd: float, radius: float) -> tuple[float, float]:
    near = values[(values >= mean - _REACH * sd) & (values <= mean + _REACH * sd)]
    low, high = near.min(initial=mean - radius * sd), near.max(initial=mean + radius * sd)
    return low - 0.08 * (high - low), high + 0.08 * (high - low)


def draw_cloud(ax: Any, cloud: Cloud, views: Sequence[tuple[float, float]], max_labels: int) -> None:
    """Call this last: it fixes the view, and makes the legend of all that has been drawn."""
    present = ~np.isnan(cloud.weights)
    x, y = (np.clip(values, *ends) for values, ends in zip((cloud.x, cloud.y), views))
    beyond = present & ((x != cloud.x) | (y != cloud.y))
    within = present & ~beyond
    if np.count_nonzero(present) > _MOST_MARKS:
        shaded = _cells(ax, x[within], y[within], cloud.weights[within], views)
    else:
        points, counts, firsts = tied(x[within], y[within])
        size = min(36 if len(x) <= 300 else 12, _LARGEST_MARK / counts.max(initial=1))
        shaded = ax.scatter(
            *points.T, np.maximum(size * counts, 8), cloud.weights[within][firsts], cmap=_SHADES, vmin=0, vmax=1,
            zorder=3, linewidths=0.8, edgecolors=np.where(cloud.outliers[within][firsts], OUTLIER, "none"))
        if counts.max(initial=1) > 1:
            ax.plot([], [], "o", color="0.5", markersize=9, label=f"area shows ties, up to {counts.max():,} pairs")
        if cloud.outliers[within].any():
            ax.plot([], [], "o", color=OUTLIER, markerfacecolor="none", label="flagged")
    if beyond.any():
        ax.plot(
            x[beyond], y[beyond], "X", color=OUTLIER, clip_on=False, rasterized=len(x) > _MOST_MARKS,
            label=f"{np.count_nonzero(beyond):,} beyond the edge")
    ax.set(xlim=views[0], ylim=views[1])
    ax.set_xlabel(cloud.labels.names[0], parse_math=False)
    ax.set_ylabel(cloud.labels.names[1], parse_math=False)
    rows, points = np.flatnonzero(cloud.outliers), np.column_stack([x, y])
    rows = rows[np.argsort(-cloud.distances[rows], kind="stable")[:max_labels]]
    label_points(ax, list(map(cloud.labels.caption, rows)), points[rows], points)
    ax.figure.colorbar(shaded, ax=ax, label="weight")
    legend_above(ax, 2)


def tied(x: Array, y: Array) -> tuple[Array, Array, Array]:
    """The points that differ by more than rounding, in the order given; how often each occurs; and where first."""
    points = np.column_stack([x, y])
    scale = np.ptp(points, axis=0) if len(points) else 1
    places = np.round((points - points[:1]) / np.where(scale, scale, 1), 9)
    _, firsts, counts = np.unique(places, axis=0, return_index=True, return_counts=True)
    return points[np.sort(firsts)], counts[np.argsort(firsts)], np.sort(firsts)


def _cells(ax: Any, x: Array, y: Array, weights: Array, views: Sequence[tuple[float, float]]) -> Any:
    """Colour is the mean weight in a cell, and opacity grows with its count."""
    counts, _, _ = np.histogram2d(x, y, _CELLS, views)
    totals, _, _ = np.histogram2d(x, y, _CELLS, views, weights=weights)
    opacity = np.where(counts > 0, 0.6 + 0.4 * np.log1p(counts) / np.log1p(max(counts.max(), 1)), 0)
    return ax.imshow(
        (totals / np.maximum(counts, 1)).T, alpha=opacity.T, cmap=_SHADES, vmin=0, vmax=1, origin="lower",
        extent=(*views[0], *views[1]), aspect="auto", interpolation="nearest")


def label_points(ax: Any, texts: Sequence[str], places: Array, points: Array, color: str = OUTLIER) -> None:
    """Each label takes the nearest spot that is inside the axes and clear of the points and of other labels."""
    # Places are in fractions of the axes.
    marks = ax.transLimits.transform(points[::1 + len(points) // _MOST_MARKS])
    centres, halves = marks, np.full(marks.shape, 0.012)
    for text, place in zip(texts, places):
        half = np.array([0.006 + 0.0095 * len(text), 0.02])
        spots = ax.transLimits.transform(place) + np.concatenate(
            [_COMPASS * (half + gap) for gap in (0.015, 0.055, 0.095, 0.135)])
        clashes = (np.abs(spots[:, None] - centres) < half + halves).all(axis=2).sum(axis=1)
        outside = (np.abs(spots - 0.5) > 0.5 - half).any(axis=1)
        spot = spots[np.argmin(clashes + outside * (len(centres) + 1))]
        if (np.abs(spot - centres) < half + halves)[len(marks):].all(axis=1).any():
            continue  # Better no label than two that cannot be read.
        centres, halves = np.vstack([centres, spot]), np.vstack([halves, half])
        ax.annotate(
            text, place, spot, textcoords="axes fraction", ha="center", va="center", fontsize="small",
            color=color, annotation_clip=False, parse_math=False,
            arrowprops={"arrowstyle": "-", "color": color, "linewidth": 0.5, "shrinkA": 0})
