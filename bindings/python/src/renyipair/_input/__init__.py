"""Arrays, frames, labels and arguments become checked doubles."""

from . import arguments
from .layout import ColumnPairs, GridLayout, Labels, Layout
from .numbers import as_numbers
from .pairs import Pairs
from .parameters import PARAMETERS, VARIABLES
from .reading import read_columns, read_pairs, read_sample

__all__ = [
    "PARAMETERS", "VARIABLES", "ColumnPairs", "GridLayout", "Labels", "Layout", "Pairs", "arguments", "as_numbers",
    "read_columns", "read_pairs", "read_sample",
]
