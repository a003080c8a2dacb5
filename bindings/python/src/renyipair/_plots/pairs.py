"""One sample: its pairs with their fits, or its differences with their mean."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._errors import optional
from .._native import Array
from .canvas import CLASSICAL, ROBUST, analysed, panels
from .cloud import Cloud, draw_cloud, view


def draw_pairs(
    ax: Any, cloud: Cloud, classical: Array, robust: Array, alpha: float, level: float, max_labels: int,
    identity: bool | None,
) -> Any:
    ax = panels(ax, (1, 1), (6.8, 5.4))[0, 0]
    radius = float(np.sqrt(-2 * np.log1p(-level)))  # The root of chi-squared's quantile, on 2 degrees of freedom.
    present = ~np.isnan(cloud.weights)
    views = view(cloud.x[present], robust[0], robust[2], radius), view(cloud.y[present], robust[1], robust[3], radius)
    ax.plot(*_ellipse(classical, radius), "--", color=CLASSICAL, label=f"classical {100 * level:g}% ellipse")
    ax.plot(*_ellipse(robust, radius), color=ROBUST, label=f"robust {100 * level:g}% ellipse, α = {alpha:g}")
    if _alike(robust) if identity is None else identity:
        ends = min(views[0][0], views[1][0]), max(views[0][1], views[1][1])
        ax.plot(ends, ends, ":", color="black", linewidth=1, label="y = x")
    draw_cloud(ax, cloud, views, max_labels)
    return ax


def draw_differences(
    ax: Any, cloud: Cloud, heights: Array, log: bool, level: float, alpha: float, max_labels: int,
) -> Any:
    """``heights`` are the estimate, its interval (NaN if it has none) and the null or margin, as they are reported."""
    ax = panels(ax, (1, 1), (6.8, 5.0))[0, 0]
    estimate, low, high, *nulls = places = analysed(heights, log)
    present = ~np.isnan(cloud.weights)
    spread = cloud.distances[present & ~cloud.outliers].max() / 3
    bottom, top = view(np.append(cloud.y[present], places), estimate, spread, 1)
    nulls = [null for null in nulls if np.isfinite(null)]
    margin = 0.05 * (max(top, *nulls) - min(bottom, *nulls))
    bottom, top = min(bottom, min(nulls) - margin), max(top, max(nulls) + margin)
    ax.axhline(estimate, color=ROBUST, label=f"estimate {heights[0]:.4g}, α = {alpha:g}")
    if not np.isnan(low):
        caption = f"{100 * level:g}% interval"
        ax.axhspan(max(low, bottom), min(high, top), color=ROBUST, alpha=0.2, linewidth=0, label=caption)
    caption = ("null " if len(heights) == 4 else "margin ") + " to ".join(f"{height:g}" for height in heights[3:])
    for i, null in enumerate(nulls):
        ax.axhline(null, color=CLASSICAL, linestyle="--", label=None if i else caption)
    ax.locator_params("x", integer=True)
    if log:
        mark_ratios(ax.yaxis, bottom, top)
    draw_cloud(ax, cloud, (view(cloud.x, 0, len(cloud.x), 0), (bottom, top)), max_labels)
    return ax


def mark_ratios(axis: Any, bottom: float, top: float) -> None:
    """The axis holds logs, and is marked at round ratios."""
    ticker = optional("matplotlib.ticker", "Plotting")
    locator = ticker.MaxNLocator(7, steps=[1, 2, 5, 10])
    if top - bottom > 2:
        locator = ticker.LogLocator(subs=(1, 2, 5) if top - bottom < 8 else (1,), numticks=9)
    ratios = [ratio for ratio in locator.tick_values(*np.exp(np.clip([bottom, top], -500, 500))) if ratio > 0]
    axis.set_ticks(np.log(ratios), [f"{ratio:g}" for ratio in ratios])


def _alike(params: Array) -> bool:
    """Whether the two columns seem to be on one scale."""
    mean_x, mean_y, sd_x, sd_y, _ = params
    return bool(abs(mean_x - mean_y) <= 3 * max(sd_x, sd_y) <= 9 * min(sd_x, sd_y))


def _ellipse(params: Array, radius: float) -> tuple[Array, Array]:
    mean_x, mean_y, sd_x, sd_y, rho = params
    angle = np.linspace(0, 2 * np.pi, 361)
    return mean_x + radius * sd_x * np.cos(angle), mean_y + radius * sd_y * np.cos(angle - np.arccos(rho))
