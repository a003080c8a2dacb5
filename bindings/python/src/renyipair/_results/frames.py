"""Results as pandas frames."""

from typing import Any, Mapping

from .._errors import optional
from .._input import Layout


def frame(columns: Mapping[str, Any], index: Any = None) -> Any:
    return optional("pandas", "to_frame").DataFrame(dict(columns), index=index, copy=True)


def sample_frame(columns: Mapping[str, Any], layout: Layout) -> Any:
    if len(layout.shape) > 1:
        return frame(columns, optional("pandas", "to_frame").MultiIndex.from_product(map(range, layout.shape)))
    return frame(columns, layout.labels.samples)
