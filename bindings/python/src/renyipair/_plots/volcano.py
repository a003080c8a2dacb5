"""A batch of tests: each estimate against its p-value."""

from __future__ import annotations

from typing import Any, Callable, NamedTuple

import numpy as np

from .._native import Array
from .canvas import CLASSICAL, ROBUST, analysed, legend_above, panels
from .cloud import label_points, view
from .pairs import mark_ratios


class Tests(NamedTuple):
    estimates: Array
    pvalues: Array
    adjusted: Array
    name_of: Callable[[int], str]


def draw_volcano(ax: Any, tests: Tests, name: str, null: Array, ratios: bool, rate: float, max_labels: int) -> Any:
    """The discoveries are those at this false discovery rate. The smallest p-values among them are named."""
    ax = panels(ax, (1, 1), (6.8, 5.0))[0, 0]
    x, null = analysed(tests.estimates, ratios), analysed(null, ratios)
    y, found = -np.log10(np.maximum(tests.pvalues, 1e-300)), tests.adjusted <= rate
    size, many = 20 if len(x) <= 300 else 6, len(x) > 5000
    for chosen, color, caption in (
            (~found & ~np.isnan(y), "0.6", "others"), (found, ROBUST, f"at a false discovery rate of {100 * rate:g}%")):
        ax.scatter(x[chosen], y[chosen], size, color, lw=0, rasterized=many, label=f"{chosen.sum():,} {caption}")
    for value in null[np.isfinite(null)]:
        ax.axvline(value, color=CLASSICAL, linestyle=":", linewidth=1)
    shown = np.append(x, null)[np.isfinite(np.append(x, null))]
    left, right = view(shown, np.median(shown), np.ptp(shown) or 1, 0)
    if ratios:
        mark_ratios(ax.xaxis, left, right)
    ax.set_xlabel(name, parse_math=False)
    ax.set(xlim=(left, right), ylim=(0, 1.08 * np.nanmax(y, initial=1)), ylabel="−log₁₀ p")
    points, best = np.column_stack([x, y]), np.argsort(tests.pvalues)[:min(max_labels, found.sum())]
    label_points(ax, [tests.name_of(i) for i in best], points[best], points[~np.isnan(y)], "black")
    legend_above(ax, 2)
    return ax
