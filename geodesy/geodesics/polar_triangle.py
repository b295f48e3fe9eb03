"""The end of a geodesic by Bessel's method, after Jordan 1896, § 105, to its full order."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from ..angles import RADIAN, angle_of, sin_cos, wrap_azimuth, wrap_longitude
from ..arrays import Array, Values, in_blocks
from ..ellipsoids import Ellipsoid
from .auxiliary_sphere import (
    Arc,
    doubled,
    length_series,
    longitude_series,
    reduced_latitude,
    solve_arc,
    true_latitude,
    turned,
)

#: Keeps M defined on a line along the equator, where both legs of its triangle vanish.
_TINY = 1e-150


class Endpoint(NamedTuple):
    """Degrees. The azimuth is the line's onward direction, clockwise from north, 0 to 360."""

    latitude: Values
    longitude: Values
    azimuth: Values


class AuxiliaryLine(NamedTuple):
    """A geodesic carried over to the auxiliary sphere. Angles are radians."""

    sin_psi: Array
    cos_psi: Array
    sin_alpha: Array
    cos_alpha: Array
    sin_m: Array
    cos_m_cos_M: Array
    arc: Arc
    #: λ − l: by how much the longitude on the sphere exceeds that on the ellipsoid.
    reduction: Array


def auxiliary_line(
    ellipsoid: Ellipsoid, latitude: Array, azimuth: Array, distance: Array
) -> AuxiliaryLine:
    """Find m and M by (2) and (3), σ by (26), and the longitude's reduction by (28)."""
    sin_psi, cos_psi = reduced_latitude(ellipsoid, latitude)
    sin_alpha, cos_alpha = sin_cos(azimuth * (1 / RADIAN))
    sin_m = cos_psi * sin_alpha
    cos_m_cos_M = cos_psi * cos_alpha + _TINY
    cos2_m = sin_psi * sin_psi + cos_m_cos_M * cos_m_cos_M
    sin_2M, cos_2M = doubled(sin_psi, cos_m_cos_M, cos2_m)

    s_over_b = distance * (1 / ellipsoid.semi_minor_axis)
    arc = solve_arc(length_series(ellipsoid, cos2_m), s_over_b, sin_2M, cos_2M)

    series = longitude_series(ellipsoid, cos2_m)
    reduction = series.linear * arc.sigma
    reduction += series.periodic(*arc.at_x)
    reduction -= series.periodic(sin_2M, cos_2M)
    reduction *= sin_m
    return AuxiliaryLine(sin_psi, cos_psi, sin_alpha, cos_alpha, sin_m, cos_m_cos_M, arc, reduction)


def _solve(
    ellipsoid: Ellipsoid, latitude: Array, longitude: Array, azimuth: Array, distance: Array
) -> Endpoint:
    line = auxiliary_line(ellipsoid, latitude, azimuth, distance)
    sin_sigma, cos_sigma = line.arc.sin_sigma, line.arc.cos_sigma
    northward = sin_sigma * line.cos_alpha
    sin_psi, cos_psi_cos_alpha = turned(line.sin_psi, line.cos_m_cos_M, sin_sigma, cos_sigma)
    cos_psi = np.sqrt(line.sin_m * line.sin_m + cos_psi_cos_alpha * cos_psi_cos_alpha)
    lam = angle_of(sin_sigma * line.sin_alpha, line.cos_psi * cos_sigma - line.sin_psi * northward)
    return Endpoint(
        true_latitude(ellipsoid, sin_psi, cos_psi),
        wrap_longitude(longitude + (lam - line.reduction) * RADIAN),
        wrap_azimuth(angle_of(line.sin_m, cos_psi_cos_alpha) * RADIAN),
    )


def bessel_endpoint(
    ellipsoid: Ellipsoid, latitude: Values, longitude: Values, azimuth: Values, distance: Values
) -> Endpoint:
    """Follow a geodesic of any length. Degrees, the azimuth from north, and metres."""
    return Endpoint(*in_blocks(partial(_solve, ellipsoid), latitude, longitude, azimuth, distance))
