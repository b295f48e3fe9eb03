"""Error ellipses, and the test of the standard error of unit weight."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array

#: The chance with which a test passes a sound net, and an enlarged ellipse holds the true point.
CONFIDENCE = 0.95


class Ellipse(NamedTuple):
    """Semi-axes of one standard error in metres; the larger's degrees east of grid north."""

    major: float
    minor: float
    azimuth: float

    @property
    def point_error(self) -> float:
        """√(variance north + variance east)."""
        return math.hypot(self.major, self.minor)


def ellipses(variances: Array) -> list[Ellipse]:
    """From rows of the variance north, the variance west and their covariance."""
    north, west, both = variances.T
    mean, spread = (north + west) / 2, np.hypot((north - west) / 2, both)
    azimuth = (np.degrees(np.arctan2(-2 * both, north - west)) / 2 + 180) % 180
    major, minor = np.sqrt(np.maximum([mean + spread, mean - spread], 0))
    return list(map(Ellipse, major.tolist(), minor.tolist(), azimuth.tolist()))


def confidence_factor(redundancy: int) -> float:
    """What enlarges an ellipse to `CONFIDENCE`: √(2F), or √χ² where the errors are as expected.

    >>> round(confidence_factor(8), 2), round(confidence_factor(0), 2)
    (2.99, 2.45)
    """
    square = -2 * math.log(1 - CONFIDENCE)
    return math.sqrt(redundancy * math.expm1(square / redundancy) if redundancy else square)


def _chance_below(square: float, freedom: int) -> float:
    """The distribution function of χ², by the series of the incomplete gamma function."""
    a, x = freedom / 2, square / 2
    steps = a + np.arange(1, 100 + 20 * math.sqrt(a))
    first = a * math.log(x) - x - math.lgamma(a + 1)
    return math.exp(first) + float(np.exp(first + np.cumsum(np.log(x / steps))).sum())


def unit_weight_bounds(redundancy: int) -> tuple[float, float]:
    """Between these, with `CONFIDENCE`, lies the estimated error over a rightly expected one.

    >>> [round(bound, 2) for bound in unit_weight_bounds(8)]
    [0.52, 1.48]
    """
    bounds = []
    for chance in (1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2:
        low, high = 0.0, redundancy + 5 * math.sqrt(2 * redundancy)
        for _ in range(40):
            middle = (low + high) / 2
            below = _chance_below(middle, redundancy) < chance
            low, high = (middle, high) if below else (low, middle)
        bounds.append(math.sqrt(high / redundancy))
    return bounds[0], bounds[1]
