"""Choosing between two readings of one field book by how well each can be adjusted."""

from __future__ import annotations

import math
from enum import Enum, auto

from .adjustment import Adjustment
from .solving import GROSS, SIGNIFICANT_SQUARES

#: Metres. Results that differ by less are the same, however small their standard errors.
_SAME_POSITION = 1e-3


class Verdict(Enum):
    FIRST = auto()
    SECOND = auto()
    #: The adjustments do not decide, and the first may stand: the other gives the same or nothing.
    UNTESTED = auto()
    #: Both fit, with different positions.
    AMBIGUOUS = auto()


def _cost(result: Adjustment, variance: float) -> float:
    """The weighted squares. Each further unknown or omitted observation costs as a blunder does."""
    return (result.sigma0**2 / variance - SIGNIFICANT_SQUARES) * result.redundancy


def compare_readings(first: Adjustment | None, second: Adjustment | None) -> Verdict:
    """Compare adjustments of the same stations and sights. None stands for one that has failed."""
    if second is None or second.sigma0 > GROSS:
        return Verdict.FIRST if second and first and first.sigma0 < GROSS else Verdict.UNTESTED
    if first is None:
        return Verdict.SECOND
    variance = max(min(first.sigma0, second.sigma0), 1) ** 2
    lead = _cost(second, variance) - _cost(first, variance)
    if abs(lead) > SIGNIFICANT_SQUARES / 2:
        return Verdict.FIRST if lead > 0 else Verdict.SECOND
    differs = any(
        math.dist(first.positions[name], second.positions[name])
        > max(min(ellipse.point_error, second.ellipses[name].point_error), _SAME_POSITION)
        for name, ellipse in first.ellipses.items()
    )
    return Verdict.AMBIGUOUS if differs else Verdict.UNTESTED
