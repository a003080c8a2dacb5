"""The axes and colours that all plots share."""

from typing import Any, Mapping, Sequence

import numpy as np

from .._errors import optional
from .._native import Array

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


def analysed(reported: Any, log: bool) -> Array:
    """Ratios as their logs, which is how they are drawn. A ratio of 0 is the open end of an interval."""
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(reported) if log else reported)


def legend_above(ax: Any, columns: int, marks: Mapping[str, Any] | None = None, height: float = 1.01) -> None:
    """Of these marks, whose captions may be a user's text; or else of all that has a label."""
    # A legend would leave out a caption that begins with an underscore.
    given = () if marks is None else (marks.values(), [" " * name.startswith("_") + name for name in marks])
    legend = ax.legend(
        *given, loc="lower left", bbox_to_anchor=(0, height), ncol=columns, frameon=False, fontsize="small",
        borderaxespad=0)
    for text in legend.get_texts():
        text.set_parse_math(False)


def mark_conditions(ax: Any, places: Any, names: Sequence[str]) -> None:
    crowded = len(names) * (1 + max(map(len, names))) > 60
    ax.set_xticks(places, names, parse_math=False, **({"rotation": 45, "ha": "right"} if crowded else {}))
