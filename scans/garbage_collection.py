"""Putting off Python's full garbage collections during a run on thousands of scans.

A full collection stops all threads, the interface's too, while it visits every object. A run holds
about 40 for each scan, so that with 5000 scans the interface would stand still for up to 0.6 s.
Pausing the workers does not help, since the collection is one call. Young objects are collected as
usual, and anything outside a reference cycle is freed at once.
"""

from __future__ import annotations

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

#: With fewer scans, a full collection takes less than a quarter of a second.
FEWEST_SCANS = 1000
_NEVER = 2**30
_lock = threading.Lock()
#: For each run that is under way, the threshold that was set before the first of them.
_usual: list[int] = []


@contextmanager
def full_collections_deferred(scans: int) -> Iterator[None]:
    """For a run on so many scans. Several threads may be inside at once."""
    if scans < FEWEST_SCANS:
        yield
        return
    with _lock:
        _usual.append(_usual[0] if _usual else gc.get_threshold()[2])
        gc.set_threshold(*gc.get_threshold()[:2], _NEVER)
    try:
        yield
    finally:
        with _lock:
            usual = _usual.pop()
            if not _usual:
                gc.set_threshold(*gc.get_threshold()[:2], usual)
