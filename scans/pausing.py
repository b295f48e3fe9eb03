"""Pausing the workers while the interface is busy.

All threads share Python's interpreter lock, and a thread gives it up at each call into Qt, numpy
or GDAL. Beside a run, short work made of many such calls takes several times as long.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

#: Seconds for which one request holds. Whoever needs longer may be waiting for the run itself.
LONGEST_PAUSE = 1.0
_SLEEP = 0.005  # seconds
#: For each requester, the time at which its pause begins.
_requests: dict[Hashable, float] = {}
Item = TypeVar("Item")


def request_pause(requester: Hashable, delay: float = 0.0) -> None:
    """Pause the workers after `delay` seconds. This replaces the requester's earlier request."""
    _requests[requester] = time.monotonic() + delay


def end_pause(requester: Hashable) -> None:
    _requests.pop(requester, None)


@contextmanager
def workers_paused() -> Iterator[None]:
    request_pause(requester := object())
    try:
        yield
    finally:
        end_pause(requester)


def pause_if_busy() -> None:
    """Wait while a pause is requested. The main thread, which runs the interface, never waits."""
    while _is_paused() and threading.current_thread() is not threading.main_thread():
        time.sleep(_SLEEP)


def with_pauses(items: Iterable[Item]) -> Iterator[Item]:
    """Yield the items, pausing between them. It is for long loops that report no progress."""
    for item in items:
        pause_if_busy()
        yield item


def _is_paused() -> bool:
    now = time.monotonic()
    return any(0 <= now - start < LONGEST_PAUSE for start in _requests.copy().values())
