"""A run stands aside while its user waits for something else.

All threads share Python's lock, and a thread gives it up at each call into Qt, numpy or GDAL.
Beside a run, short work of many such calls takes several times as long.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

#: Seconds for which one claim holds. Whoever needs longer may be waiting for the run itself.
LONGEST_CLAIM = 1.0
_NAP = 0.005  # seconds
#: From when on each claimant goes first.
_claims: dict[Hashable, float] = {}
Item = TypeVar("Item")


def claim(claimant: Hashable, delay: float = 0.0) -> None:
    """Go first after so many seconds. This replaces the claimant's earlier claim."""
    _claims[claimant] = time.monotonic() + delay


def release(claimant: Hashable) -> None:
    _claims.pop(claimant, None)


@contextmanager
def going_first() -> Iterator[None]:
    claim(claimant := object())
    try:
        yield
    finally:
        release(claimant)


def give_way() -> None:
    """Wait while a claim holds. The main thread, which is the interface's, never waits."""
    while _is_claimed() and threading.current_thread() is not threading.main_thread():
        time.sleep(_NAP)


def giving_way(items: Iterable[Item]) -> Iterator[Item]:
    """For a loop over all scans that reports no progress."""
    for item in items:
        give_way()
        yield item


def _is_claimed() -> bool:
    now = time.monotonic()
    return any(0 <= now - start < LONGEST_CLAIM for start in _claims.copy().values())
