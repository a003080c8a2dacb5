"""One sample: its pairs with their fits, or its differences with their mean."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._errors import optional
from .._native import Array
from .canvas import CLASSICAL, ROBUST, panels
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
    ax: Any, cloud: Cloud, sd: float, heights: Array, captions: tuple[str, str, str], log: bool, max_labels: int,
) -> Any:
    """``heights`` are the estimate, the ends of its interval (NaN if it has none) and the null."""
    ax = panels(ax, (1, 1), (6.8, 5.0))[0, 0]
    estimate, low, high, null = heights
    bottom, top = view(np.append(cloud.y[~np.isnan(cloud.weights)], heights), estimate, sd, 1)
    margin = 0.05 * (max(top, null) - min(bottom, null))
    bottom, top = min(bottom, null - margin), max(top, null + margin)
    ax.axhline(estimate, color=ROBUST, label=captions[0])
    if not np.isnan(low):
        ax.axhspan(max(low, bottom), min(high, top), color=ROBUST, alpha=0.2, linewidth=0, label=captions[1])
    ax.axhline(null, color=CLASSICAL, linestyle="--", label=captions[2])
    ax.locator_params("x", integer=True)
    if log:
        _mark_ratios(ax, bottom, top)
    draw_cloud(ax, cloud, (view(cloud.x, float(cloud.x.mean()), len(cloud.x), 0), (bottom, top)), max_labels)
    return ax


def _mark_ratios(ax: Any, bottom: float, top: float) -> None:
    """The axis holds logs, and is marked at round ratios."""
    ticker = optional("matplotlib.ticker", "Plotting")
    locator = ticker.MaxNLocator(7, steps=[1, 2, 5, 10])
    if top - bottom > 2:
        locator = ticker.LogLocator(subs=(1, 2, 5) if top - bottom < 8 else (1,), numticks=9)
    ratios = [ratio for ratio in locator.tick_values(*np.exp(np.clip([bottom, top], -500, 500))) if ratio > 0]
    ax.set_yticks(np.log(ratios), [f"{ratio:g}" for ratio in ratios])


def _alike(params: Array) -> bool:
    """Whether the two columns seem to be on one scale."""
    mean_x, mean_y, sd_x, sd_y, _ = params
    return bool(abs(mean_x - mean_y) <= 3 * max(sd_x, sd_y) <= 9 * min(sd_x, sd_y))


def _ellipse(params: Array, radius: float) -> tuple[Array, Array]:
    mean_x, mean_y, sd_x, sd_y, rho = params
    angle = np.linspace(0, 2 * np.pi, 361)
    return mean_x + radius * sd_x * np.cos(angle), mean_y + radius * sd_y * np.cos(angle - np.arccos(rho))
