"""Exact Soldner coordinates: along the origin's meridian, then along a geodesic across it.

Both legs are lines of Bessel's method (Jordan 1896, § 105) in a special position. The meridian
has cos m = 1. The perpendicular starts at its vertex, where M = 90° and sin m = cos ψ.
Lengths are metres north and east of the origin; longitudes are degrees east of it.
"""

from __future__ import annotations

from functools import partial

import numpy as np

from ..angles import RADIAN, angle_of, sin_cos, wrap_longitude
from ..arrays import Array, Values, in_blocks
from ..ellipsoids import Ellipsoid
from ..geodesics.auxiliary_sphere import (
    doubled,
    length_series,
    longitude_series,
    reduced_latitude,
    solve_arc,
    true_latitude,
    turned,
)

#: Metres. Far beyond any survey, and well short of where the perpendiculars meet.
LARGEST_COORDINATE = 5e6
_MOST_ROUNDS = 12
_TOLERANCE = 1e-12  # radians of longitude


def _is_too_far(north: Array, east: Array) -> Array:
    return ~(np.maximum(abs(north), abs(east)) <= LARGEST_COORDINATE)


def _geographic(ellipsoid: Ellipsoid, origin: float, north: Array, east: Array) -> list[Array]:
    sin_0, cos_0 = reduced_latitude(ellipsoid, origin)
    per_b = 1 / ellipsoid.semi_minor_axis
    along = solve_arc(length_series(ellipsoid, 1.0), north * per_b, *doubled(sin_0, cos_0))
    sin_foot, cos_foot = turned(sin_0, cos_0, along.sin_sigma, along.cos_sigma)

    cos2_m = sin_foot * sin_foot
    across = length_series(ellipsoid, cos2_m)
    sigma, sin_sigma, cos_sigma, at_x = solve_arc(across, east * per_b, 0.0, -1.0)
    series = longitude_series(ellipsoid, cos2_m)
    reduction = series.linear * sigma + series.periodic(*at_x)

    toward = cos_foot * cos_sigma
    cos_psi = np.sqrt(toward * toward + sin_sigma * sin_sigma)
    latitude = true_latitude(ellipsoid, sin_foot * cos_sigma, cos_psi)
    longitude = wrap_longitude((angle_of(sin_sigma, toward) - cos_foot * reduction) * RADIAN)
    beyond = _is_too_far(north, east)
    latitude[beyond] = longitude[beyond] = np.nan
    return [latitude, longitude]


def _rectangular(ellipsoid: Ellipsoid, origin: float, latitude: Array, l: Array) -> list[Array]:
    sin_psi, cos_psi = reduced_latitude(ellipsoid, latitude)
    l = wrap_longitude(l) * (1 / RADIAN)
    # dλ/dl by (17), at the perpendicular's mean latitude
    mean_cos2 = cos_psi * cos_psi / (1 + 2 / 3 * (l * sin_psi) ** 2)
    stretch = 1 / np.sqrt(1 - ellipsoid.eccentricity_squared * mean_cos2)
    lam = l * stretch
    for _ in range(_MOST_ROUNDS):
        sin_lam, cos_lam = sin_cos(lam)
        sin_sigma, toward = cos_psi * sin_lam, cos_psi * cos_lam
        cos_sigma = np.sqrt(sin_psi * sin_psi + toward * toward)
        sigma = np.arcsin(sin_sigma)
        sin_foot, cos_foot = sin_psi / cos_sigma, toward / cos_sigma
        cos2_m = sin_foot * sin_foot
        at_x = doubled(cos_sigma, -sin_sigma)
        series = longitude_series(ellipsoid, cos2_m)
        error = l + cos_foot * (series.linear * sigma + series.periodic(*at_x)) - lam
        unsettled = abs(error) > _TOLERANCE
        if not unsettled.any():
            break
        lam = lam + error * stretch

    across, meridian = length_series(ellipsoid, cos2_m), length_series(ellipsoid, 1.0)
    sin_0, cos_0 = reduced_latitude(ellipsoid, origin)
    along = angle_of(*turned(sin_foot, cos_foot, -sin_0, cos_0))
    north = meridian.linear * along + meridian.periodic(*doubled(sin_foot, cos_foot))
    north = (north - meridian.periodic(*doubled(sin_0, cos_0))) * ellipsoid.semi_minor_axis
    east = (across.linear * sigma + across.periodic(*at_x)) * ellipsoid.semi_minor_axis
    refused = unsettled | _is_too_far(north, east) | (abs(latitude) > 90)
    north[refused] = east[refused] = np.nan
    return [north, east]


def exact_geographic(
    ellipsoid: Ellipsoid, origin_latitude: float, north: Values, east: Values
) -> tuple[Values, Values]:
    """Return latitude and longitude, or NaN past `LARGEST_COORDINATE`."""
    latitude, longitude = in_blocks(partial(_geographic, ellipsoid, origin_latitude), north, east)
    return latitude, longitude


def exact_rectangular(
    ellipsoid: Ellipsoid, origin_latitude: float, latitude: Values, longitude: Values
) -> tuple[Values, Values]:
    """Return north and east, or NaN past `LARGEST_COORDINATE`."""
    north, east = in_blocks(partial(_rectangular, ellipsoid, origin_latitude), latitude, longitude)
    return north, east
