"""When a residual is too large to be chance."""

from __future__ import annotations

import math

#: The chance of calling any of a set of sound observations a blunder.
FALSE_ALARM = 0.002


def critical_square(freedom: float, log_trials: float) -> float:
    """The limit for a squared residual over its variance as estimated from the others.

    `freedom` is the redundancy of those others, and `log_trials` the natural logarithm of how many
    residuals competed to be the largest. The limit is exact for a residual with two components
    (twice Fisher's F), and errs on the safe side for one.
    """
    return freedom * math.expm1(min(2 / freedom * (log_trials - math.log(FALSE_ALARM)), 500))
