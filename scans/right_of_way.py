"""A run stands aside while its user waits for something else.

All threads share Python's lock, and a thread gives it up at each call into Qt, numpy or GDAL. Beside
a run, short work of many such calls takes several times as long.
"""

from __future__ import annotations

import time
from collections.abc import Hashable, Iterator
from contextlib import contextmanager

#: Seconds for which one claim holds. Whoever needs longer may be waiting for the run itself.
LONGEST_CLAIM = 1.0
_NAP = 0.005  # seconds
#: From when on each claimant goes first.
_claims: dict[Hashable, float] = {}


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
    """Wait while a claim holds."""
    while any(0 <= time.monotonic() - start < LONGEST_CLAIM for start in _claims.copy().values()):
        time.sleep(_NAP)
