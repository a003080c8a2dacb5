"""Influence surfaces."""

from typing import Any, Sequence

import numpy as np

from .._native import Array
from .canvas import panels

MOST_SURFACES = 100


def draw_surfaces(axes: Any, x: Array, y: Array, rows: Sequence[Sequence[tuple[str, Array]]]) -> Any:
    axes = panels(axes, (len(rows), len(rows[0])), (3.2, 3.0), subplot_kw={"projection": "3d"})
    for ax, (title, z) in zip(axes.flat, (surface for row in rows for surface in row)):
        if not hasattr(ax, "plot_surface"):
            raise TypeError('Surfaces need 3-D axes. Make them with subplot_kw={"projection": "3d"}.')
        height = np.abs(z).max()
        ax.plot_surface(x, y, z, cmap="coolwarm", vmin=-height, vmax=height, rcount=len(x), ccount=len(x), lw=0)
        ax.set_title(title, fontsize="medium", pad=0)
        ax.set_xlabel("x", labelpad=-6)
        ax.set_ylabel("y", labelpad=-6)
        ax.set_box_aspect(None, zoom=0.9)
        ax.locator_params(nbins=4)
        ax.tick_params(labelsize="x-small", pad=0)
    return axes
