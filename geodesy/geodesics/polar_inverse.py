"""The geodesic between two points: Bessel's method by iteration (Jordan 1896, § 105, end)."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from ..angles import RADIAN, wrap_azimuth, wrap_longitude
from ..arrays import Array, Values, in_blocks
from ..ellipsoids import Ellipsoid
from .auxiliary_sphere import doubled, length_series, longitude_series, reduced_latitude, turned

_MOST_ROUNDS = 40
_SETTLED = 1e-14  # radians of longitude


class Geodesic(NamedTuple):
    """Metres and degrees. Both azimuths point onward, clockwise from north, 0 to 360."""

    distance: Values
    start_azimuth: Values
    end_azimuth: Values
    #: True where the iteration did not settle, near the antipode, and pyproj answered instead.
    by_pyproj: Values


def _approximate(ellipsoid: Ellipsoid, psi: Array, lam: Array) -> tuple[Array, ...]:
    """Solve the spherical triangle for one λ. Return s, α, α′ and the reduction λ − l."""
    sin_1, cos_1, sin_2, cos_2 = psi
    sin_lam, cos_lam = np.sin(lam), np.cos(lam)
    east, north = cos_2 * sin_lam, cos_1 * sin_2 - sin_1 * cos_2 * cos_lam
    alpha = np.arctan2(east, north)
    end_alpha = np.arctan2(cos_1 * sin_lam, cos_1 * sin_2 * cos_lam - sin_1 * cos_2)
    sigma = np.arctan2(np.hypot(east, north), sin_1 * sin_2 + cos_1 * cos_2 * cos_lam)

    cos_m_cos_M = cos_1 * np.cos(alpha)
    cos2_m = sin_1**2 + cos_m_cos_M**2
    at_M = doubled(sin_1, cos_m_cos_M, cos2_m)
    at_x = turned(*at_M, np.sin(2 * sigma), np.cos(2 * sigma))
    s_over_b, reduction = (
        series.linear * sigma + series.periodic(*at_x) - series.periodic(*at_M)
        for series in (length_series(ellipsoid, cos2_m), longitude_series(ellipsoid, cos2_m))
    )
    sin_m = cos_1 * np.sin(alpha)
    return s_over_b * ellipsoid.semi_minor_axis, alpha, end_alpha, sin_m * reduction


def _solve(
    ellipsoid: Ellipsoid, lat_1: Array, lon_1: Array, lat_2: Array, lon_2: Array
) -> Geodesic:
    psi = np.array([*reduced_latitude(ellipsoid, lat_1), *reduced_latitude(ellipsoid, lat_2)])
    l = wrap_longitude(lon_2 - lon_1) / RADIAN
    result = np.full((3, l.size), np.nan)
    valid = np.isfinite(l) & (abs(lat_1) <= 90) & (abs(lat_2) <= 90)
    rows, lam = np.flatnonzero(valid), l[valid]
    for _ in range(_MOST_ROUNDS):
        if not rows.size:
            break
        s, alpha, end_alpha, reduction = _approximate(ellipsoid, psi[:, rows], lam)
        better = l[rows] + reduction
        settled = abs(better - lam) <= _SETTLED
        result[:, rows[settled]] = np.array([s, alpha * RADIAN, end_alpha * RADIAN])[:, settled]
        going = ~settled & (abs(better) <= np.pi)  # past π the line is no longer the shortest
        rows, lam = rows[going], better[going]

    failed = valid & np.isnan(result[0])
    if failed.any():
        ends = (values[failed].tolist() for values in (lon_1, lat_1, lon_2, lat_2))
        azimuth, back, distance = ellipsoid.geod.inv(*ends)
        result[:, failed] = distance, azimuth, np.add(back, 180)
    return Geodesic(result[0], wrap_azimuth(result[1]), wrap_azimuth(result[2]), failed)


def geodesic_between(
    ellipsoid: Ellipsoid,
    start_latitude: Values,
    start_longitude: Values,
    end_latitude: Values,
    end_longitude: Values,
) -> Geodesic:
    """Return the shortest line between two points, given in degrees.

    >>> from soldner.geodesy import BESSEL
    >>> round(float(geodesic_between(BESSEL, 45, 0, 55, 10).distance), 2)
    1320284.37
    """
    ends = start_latitude, start_longitude, end_latitude, end_longitude
    return Geodesic(*in_blocks(partial(_solve, ellipsoid), *ends))
