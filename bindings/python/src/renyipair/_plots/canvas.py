"""The axes and colours that all plots share."""

from typing import Any

import numpy as np

from .._errors import optional

CLASSICAL, ROBUST, OUTLIER = "0.35", "tab:blue", "tab:red"


def panels(given: Any, shape: tuple[int, int], panel: tuple[float, float], **options: Any) -> Any:
    if given is None:
        size = (panel[0] * shape[1], panel[1] * shape[0])
        pyplot = optional("matplotlib.pyplot", "Plotting")
        return pyplot.subplots(*shape, figsize=size, squeeze=False, constrained_layout=True, **options)[1]
    axes = np.asarray(given, dtype=object)
    if axes.size != shape[0] * shape[1]:
        raise ValueError(f"This plot needs {shape[0] * shape[1]} axes, but got {axes.size}.")
    return axes.reshape(shape)
