"""Latitude, longitude and convergence from coordinates, by Soldner 1810, II.II (14) to (19)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy import cos, sin, tan

from ..arrays import Array, Values, in_blocks
from ..ellipsoids import Ellipsoid
from ..geodesics.endpoint_forms import latitude_by_mean


class SeriesPosition(NamedTuple):
    """Degrees."""

    latitude: Values
    #: East of the origin.
    longitude: Values
    #: True azimuth less grid bearing; negative west of the origin.
    convergence: Values


def series_geographic(
    ellipsoid: Ellipsoid, origin_latitude: float, north: Values, east: Values
) -> SeriesPosition:
    """Evaluate (17) to (19), whose constants follow from the origin. NaN past a pole."""
    lam, r = np.radians(origin_latitude), ellipsoid.soldner_normal(origin_latitude)

    def solve(north: Array, east: Array) -> list[Array]:
        a, b = north / r, -east / r
        b2 = b * b
        rest = -b2 / 2 * tan(lam) - b2 * a / 2 / cos(lam) ** 2
        phi = latitude_by_mean(ellipsoid, lam, r, a, rest)
        phi[abs(phi) > np.pi / 2] = np.nan
        w = -b / cos(phi) - b2 * b / 6 * (sin(lam) ** 2 / cos(lam) ** 3)
        turn = -b * tan(phi) - b2 * b / 6 * (tan(lam) / cos(lam) ** 2 * (1 + cos(lam) ** 2))
        return [np.degrees(angle) for angle in (phi, w, turn)]

    return SeriesPosition(*in_blocks(solve, north, east))
