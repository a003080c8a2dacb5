"""The package's own exceptions and warnings."""

from __future__ import annotations

import importlib
import sys
import warnings
from contextvars import ContextVar
from types import FrameType
from typing import Any

# What each warning begins with, while one group of a grouped table is analysed.
PREFIX = ContextVar("PREFIX", default="")


class DegenerateDataError(ValueError):
    """A sample cannot be fitted. ``status`` says why in one word, as it would in a batch."""

    def __init__(self, message: str, status: str = "collapsed") -> None:
        super().__init__(message)
        self.status = status


class DataChangedError(ValueError):
    """Arrays too large to copy were changed after the fit, so nothing more can be said about their rows."""


class RenyiWarning(UserWarning):
    """The base of this package's warnings."""


class FitWarning(RenyiWarning):
    """A fit describes only a minority of the pairs, or some samples of a batch have no fit."""


class FloorWarning(RenyiWarning):
    """Some p-values are only upper bounds, because no resample was as extreme as the data."""


class PairingWarning(RenyiWarning):
    """The labels of x and y differ. Pairs go by position all the same."""


class TableWarning(RenyiWarning):
    """A table may not mean what it was taken to, or a part of it was left out. The message names the cause."""


def warn(message: str, category: type[Warning]) -> None:
    """Warns at the line that called into this package, however deep we are."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and str(frame.f_globals.get("__package__")).partition(".")[0] == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(PREFIX.get() + message, category, stacklevel=level)


def optional(module: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(f"{purpose} needs {package}. Install it with: pip install {package}") from error
