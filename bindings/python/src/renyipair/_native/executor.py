"""Running parts of one call on the caller's executor."""

from __future__ import annotations

import concurrent.futures
import contextlib
import functools
from typing import Any, Callable, Sequence, TypeVar

from .job import Job

T = TypeVar("T")

_MOST_CHUNKS = 128
_POLL_SECONDS = 0.1


def chunks(count: int, smallest: int) -> list[tuple[int, int]]:
    """(first, count) of each chunk. The library's results do not depend on how the work is split."""
    size = max(smallest, -(-count // _MOST_CHUNKS))
    return [(first, min(size, count - first)) for first in range(0, count, size)]


def run_parts(executor: Any, label: str, parts: Sequence[Callable[[Job], T]], job: Job) -> list[T]:
    """Each part's result, in order. Without an executor the parts run here."""
    if executor is None:
        results = []
        job.bar.parts = len(parts)
        for job.bar.part, part in enumerate(parts):
            results.append(part(job))
        return results
    if hasattr(executor, "get_executor"):  # A Dask client.
        executor = executor.get_executor(pure=False)  # Or it would hash the data of every task.
    if not isinstance(executor, concurrent.futures.Executor):
        raise TypeError(f"executor must be a concurrent.futures.Executor, not {type(executor).__name__}.")
    job.bar.label = label
    futures = []
    try:
        for part in parts:
            # The executor has the workers, so each takes one thread unless told otherwise. One callable with no
            # arguments, because Dask looks into arguments for tasks of its own.
            futures.append(executor.submit(functools.partial(_work, part, job.threads or 1)))
        waiting = set(futures)
        while waiting:
            done, waiting = concurrent.futures.wait(waiting, _POLL_SECONDS, concurrent.futures.FIRST_EXCEPTION)
            for future in done:
                future.result()
            job.bar.update(1 - len(waiting) / len(futures))
        return [future.result() for future in futures]
    finally:
        _cancel(executor, futures)


def _cancel(executor: concurrent.futures.Executor, futures: Sequence[concurrent.futures.Future[T]]) -> None:
    cancelled = [future for future in futures if future.cancel()]
    if cancelled and isinstance(executor, concurrent.futures.ProcessPoolExecutor):
        # In Debian 12's Python a process pool hangs on shutdown if its last tasks were cancelled (CPython gh-94440).
        with contextlib.suppress(RuntimeError):  # The pool is broken, or already shut down.
            executor.submit(int)


def _work(part: Callable[[Job], T], threads: int) -> T:
    with Job(threads, progress=False) as job:
        return part(job)
