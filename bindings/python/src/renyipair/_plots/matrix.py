"""The estimates of every pair of columns, as a heat map."""

from typing import Any, Sequence

import numpy as np

from .._native import Array
from .canvas import panels

# With more columns than this, their names and the stars would overprint.
_MOST_NAMES = 40


def draw_matrix(ax: Any, values: Array, starred: Array, names: Sequence[Any], centre: float, caption: str) -> Any:
    ax = panels(ax, (1, 1), (6.4, 5.4))[0, 0]
    reach = np.abs(values - centre)[np.isfinite(values)].max(initial=0) or 1
    shaded = ax.imshow(values, cmap="coolwarm", vmin=centre - reach, vmax=centre + reach, interpolation="nearest")
    rows, columns = np.nonzero(starred)
    if len(rows):
        size = 8 if len(names) <= _MOST_NAMES else 1.5
        ax.plot(columns, rows, "*", color="black", markersize=size, label="p ≤ 0.05 after Holm's adjustment")
        ax.legend(loc="lower left", frameon=False, fontsize="small")
    if len(names) <= _MOST_NAMES:
        ax.set_xticks(range(len(names)), [*map(str, names)], rotation=90, parse_math=False)
        ax.set_yticks(range(len(names)), [*map(str, names)], parse_math=False)
    ax.set(xlabel="y", ylabel="x", xlim=(0.5, len(names) - 0.5), ylim=(len(names) - 1.5, -0.5))
    ax.figure.colorbar(shaded, ax=ax, label=caption)
    return ax
