"""The progress bar. It is written out here because it must work with NumPy alone, and start no thread."""

from __future__ import annotations

import sys
import time
from typing import Any

DELAY_SECONDS = 2.0
_WIDTH = 30


def _watched(stream: Any) -> bool:
    return type(stream).__module__.startswith("ipykernel") or (hasattr(stream, "isatty") and stream.isatty())


class Bar:
    """Appears once the work has taken a while. ``wanted`` is None for: at a terminal or in a notebook."""

    __slots__ = ("label", "part", "parts", "_wanted", "_began", "_shown")

    def __init__(self, wanted: bool | None) -> None:
        self.label = ""
        self.part, self.parts = 0, 1
        self._wanted = wanted
        self._began = time.monotonic()
        self._shown = ""

    def update(self, fraction: float) -> None:
        stream = sys.stderr
        if time.monotonic() - self._began < DELAY_SECONDS or stream is None or getattr(stream, "closed", False):
            return
        if self._wanted is None:
            self._wanted = _watched(stream)
        done = (self.part + min(1.0, max(0.0, fraction))) / self.parts
        line = f"renyipair: {self.label:<12}[{'#' * int(_WIDTH * done):<{_WIDTH}}] {int(100 * done):3d}%"
        if self._wanted and line != self._shown:
            self._shown = line
            print(f"\r{line}", end="", file=stream, flush=True)

    def close(self) -> None:
        if self._shown:
            print(f"\r{' ' * len(self._shown)}\r", end="", file=sys.stderr, flush=True)
            self._shown = ""
