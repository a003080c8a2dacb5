"""Keeps a fork out of the middle of another thread's native call.

In the child that thread is gone, and the library's collector would wait for it for ever. So a fork holds back new calls
and lets running ones end. It will not wait for a long one; the child then gets an error in place of a hang.
There is no lock here: each step is atomic under the GIL, and Ctrl-C cannot leave anything held.
"""

import time
from threading import get_ident
from typing import Any, Callable

from .system import at_fork

_PATIENCE_SECONDS = 1.0
_POLL_SECONDS = 0.001

_calling: set[int] = set()
# For each thread that is forking, whether the calls have ended.
_forking: dict[int, bool] = {}
_usable = True


def gated(function: Callable[..., Any]) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        if not _usable:
            raise RuntimeError(
                "This process was forked while another thread was in a long renyipair call, so it cannot use the "
                "library. Fork before or after that call, or use multiprocessing's 'spawn' start method.")
        me = get_ident()
        try:
            _calling.add(me)
            while _forking and me not in _forking:
                _calling.discard(me)
                time.sleep(_POLL_SECONDS)
                _calling.add(me)
            return function(*arguments)
        finally:
            _calling.discard(me)

    return call


def _before_fork() -> None:
    me, deadline = get_ident(), time.monotonic() + _PATIENCE_SECONDS
    _forking[me] = False
    while _calling:
        if time.monotonic() > deadline:
            return
        time.sleep(_POLL_SECONDS)
    _forking[me] = True


def _in_parent() -> None:
    _forking.pop(get_ident(), None)


def _in_child() -> None:
    global _usable
    _usable &= _forking.get(get_ident(), True)
    _forking.clear()
    _calling.clear()


at_fork(_before_fork, _in_parent, _in_child)
