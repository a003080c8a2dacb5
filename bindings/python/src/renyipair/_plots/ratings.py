"""Each subject's ratings, against their median."""

from __future__ import annotations

import itertools
from typing import Any

import numpy as np

from .canvas import OUTLIER, ROBUST, legend_above, panels
from .cloud import label_points, tied, view

# Red is kept for what is flagged.
_COLORS = ("tab:blue", "tab:orange", "tab:green", "tab:purple", "tab:brown", "tab:cyan")


def draw_ratings(ax: Any, found: Any, max_labels: int) -> Any:
    """``found`` is a `Reliability`."""
    ax = panels(ax, (1, 1), (6.8, 5.4))[0, 0]
    values, rated = found._values, ~np.isnan(found.weights)
    flagged = found.outliers | (found.subject_outliers[:, None] & rated)
    medians = np.full(len(values), np.nan)
    medians[rated.any(1)] = np.nanmedian(np.where(found.outliers, np.nan, values)[rated.any(1)], axis=1)
    low, high = values[rated & ~flagged].min(), values[rated & ~flagged].max()
    ends = view(values[rated], low / 2 + high / 2, (high - low) / 15, 0)
    x, y = np.clip(np.broadcast_to(medians[:, None], values.shape), *ends), np.clip(values, *ends)
    reach = found.mdc.estimate / np.sqrt(2)
    ax.plot(ends, ends, ":", color="black", linewidth=1)
    ax.fill_between(ends, np.subtract(ends, reach), np.add(ends, reach), color=ROBUST, alpha=0.12, lw=0)
    marks = {}
    for i, (name, marker, color) in enumerate(zip(found.occasions, itertools.cycle("os^Dv"), itertools.cycle(_COLORS))):
        points, counts = tied(x[rated[:, i], i], y[rated[:, i], i])[:2]
        drawn = ax.scatter(*points.T, (22 if len(x) <= 300 else 6) * counts ** 0.7, color, marker, alpha=0.7, lw=0)
        marks.update({str(name): drawn} if len(found.occasions) <= 10 else {})
    for caption, marker, chosen in (
            ("flagged", "x", flagged & (y == values)), ("beyond the edge", "X", rated & (y != values))):
        if chosen.any():
            marks[caption], = ax.plot(x[chosen], y[chosen], marker, color=OUTLIER, clip_on=False, zorder=3)
    ax.set(xlim=ends, ylim=ends, xlabel="the subject's median", ylabel="rating")
    ax.set_title(f"ICC {found.icc.estimate:.3g}, α = {found.alpha:g}", loc="right", fontsize="small")
    subjects = [(row, rated[row].argmax(), "") for row in np.flatnonzero(found.subject_outliers)]
    cells = [*subjects, *((row, i, f", {found.occasions[i]}") for row, i in np.argwhere(found.outliers))][:max_labels]
    texts = [found._labels.caption(row) + occasion for row, _, occasion in cells]
    spots = np.reshape([(x[row, i], y[row, i]) for row, i, _ in cells], (-1, 2))
    label_points(ax, texts, spots, np.column_stack([x[rated], y[rated]]))
    legend_above(ax, 4, {**marks, "± 1.96 SEM": ax.collections[0]})
    return ax
