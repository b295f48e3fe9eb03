"""Units of length, in metres."""

from __future__ import annotations

from typing import NamedTuple

from .messages import mark

#: The Bavarian Rute by the decree of 28 February 1809 (Frischauf 1911, note to pp. 54 and 59).
RUTE: float = 10**0.4651733342
FUSS: float = RUTE / 10


class Unit(NamedTuple):
    key: str
    name: str
    metres: float


#: Saved models hold positions in this table, so a new unit goes at its end.
UNITS = (
    Unit("m", mark("Metre"), 1.0),
    Unit("rute", mark("Bavarian Rute"), RUTE),
    Unit("fuss", mark("Bavarian Fuß"), FUSS),
    Unit("km", mark("Kilometre"), 1000.0),
)
