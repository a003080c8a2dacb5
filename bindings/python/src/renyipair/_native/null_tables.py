"""A bounded cache of null tables."""

from __future__ import annotations

import itertools
from ctypes import sizeof
from typing import NamedTuple

import numpy as np

from . import abi
from .job import Job
from .library import doubles, lib

MAX_TABLES = 128
MAX_BYTES = 64 * 2**20


class Design(NamedTuple):
    n: int
    alpha: float
    start: int
    seed: int
    n_resamples: int

    @property
    def nbytes(self) -> int:
        return 5 * 8 * self.n_resamples


class _Table(abi.NullTable):
    """It holds its own entries, since a pointer stored in a struct does not keep an array alive."""

    def __init__(self, design: Design) -> None:
        self.memory = np.empty((design.n_resamples, 5))
        self.last_use = 0
        super().__init__(sizeof(abi.NullTable), *design, doubles(self.memory))


# There is no lock, since a fork could catch one held. The dictionary is never changed, only replaced, so a race costs
# at worst one more simulation of the same table. A table in use outlives its eviction.
_cache: dict[Design, _Table] = {}
_clock = itertools.count()


def null_table(design: Design, job: Job) -> abi.NullTable | None:
    """None where the library had better simulate the table itself."""
    if design.nbytes > MAX_BYTES:
        return None
    cached = _cache.get(design)
    table = _Table(design) if cached is None else cached
    table.last_use = next(_clock)
    if cached is None:
        job.check(lib.renyi_simulate_null(table, job.options("calibrating")))
        _store(design, table)
    return table


def _store(design: Design, table: _Table) -> None:
    global _cache
    newest_first = sorted({**_cache, design: table}.items(), key=lambda item: -item[1].last_use)[:MAX_TABLES]
    totals = itertools.accumulate(key.nbytes for key, _ in newest_first)
    _cache = {key: kept for (key, kept), total in zip(newest_first, totals) if total <= MAX_BYTES}
