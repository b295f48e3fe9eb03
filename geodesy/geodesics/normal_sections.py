"""The two normal sections between two points (Jordan 1896, § 65), by vector geometry.

A's section lies in the plane through A's normal and the point B, and B's likewise. The symbols η
and ν, and the short-line formulas, are those of an anonymous paper that follows Helmert.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..angles import ARCSECONDS_PER_RADIAN, wrap_longitude
from ..arrays import Array, Values, as_floats
from ..ellipsoids import Ellipsoid, zenith
from .lines import line_fractions
from .polar_inverse import geodesic_between

#: Metres. Closer than this to the other's normal, a point defines no plane with it.
_NO_PLANE = 1e-3


class NormalSections(NamedTuple):
    """Arc-seconds. NaN where the points coincide or lie on one normal."""

    #: The angle between A's normal and B's plane.
    eta: Values
    #: The angle between the two planes.
    nu: Values
    #: The angle between the two sections at A.
    azimuth_difference: Values
    short_nu: Values
    short_azimuth_difference: Values
    #: The azimuth of each point's own section there, less the geodesic's.
    start_deviation: Values
    end_deviation: Values


def _dot(a: Array, b: Array) -> Array:
    return (a * b).sum(axis=-1)


def _unit(vector: Array, shortest: float = 0.0) -> Array:
    length = np.linalg.norm(vector, axis=-1, keepdims=True)
    return vector / np.where(length > shortest, length, np.nan)


def _azimuth(plane: Array, latitude: Array, longitude: Array) -> Array:
    """The azimuth in degrees of a plane's trace on the horizon. Its normal points left."""
    north, east = zenith(latitude + 90, longitude), zenith(0 * latitude, longitude + 90)
    return np.degrees(np.arctan2(_dot(plane, north), -_dot(plane, east)))


def normal_sections(
    ellipsoid: Ellipsoid, lat_a: Values, lon_a: Values, lat_b: Values, lon_b: Values
) -> NormalSections:
    """Compare the two sections between A and B, given in degrees."""
    lat_a, lon_a, lat_b, lon_b = as_floats(lat_a, lon_a, lat_b, lon_b)
    chord = ellipsoid.cartesian(lat_b, lon_b) - ellipsoid.cartesian(lat_a, lon_a)
    up_a, up_b = zenith(lat_a, lon_a), zenith(lat_b, lon_b)
    plane_a, plane_b = (_unit(np.cross(up, chord), _NO_PLANE) for up in (up_a, up_b))
    eta = np.arcsin(np.minimum(abs(_dot(up_a, plane_b)), 1))
    nu = np.arctan2(np.linalg.norm(np.cross(plane_a, plane_b), axis=-1), _dot(plane_a, plane_b))
    own_at_a, other_at_a = _azimuth(plane_a, lat_a, lon_a), _azimuth(plane_b, lat_a, lon_a)

    line = geodesic_between(ellipsoid, lat_a, lon_a, lat_b, lon_b)
    sigma = line.distance / ellipsoid.semi_major_axis
    shape = np.cos(np.radians(lat_a)) ** 2 * abs(np.sin(np.radians(2 * line.start_azimuth)))
    short_nu = ellipsoid.eccentricity_squared / 2 * sigma * shape * ARCSECONDS_PER_RADIAN
    return NormalSections(
        eta * ARCSECONDS_PER_RADIAN,
        nu * ARCSECONDS_PER_RADIAN,
        3600 * abs(wrap_longitude(own_at_a - other_at_a)),
        short_nu,
        short_nu * sigma / 2,
        3600 * wrap_longitude(own_at_a - line.start_azimuth),
        3600 * wrap_longitude(_azimuth(plane_b, lat_b, lon_b) - line.end_azimuth),
    )


def section_vertices(ellipsoid: Ellipsoid, ends: Array, counts: Array) -> tuple[Array, Array]:
    """Return latitudes and longitudes along the section of each line's first point, in a row.

    `ends` has the rows latitude and longitude of the first point, then of the second.
    """
    line, fraction = line_fractions(counts)
    lat_a, lon_a, lat_b, lon_b = ends[:, line]
    up, e2 = zenith(lat_a, lon_a), ellipsoid.eccentricity_squared
    hub = ellipsoid.cartesian(lat_a, lon_a) - ellipsoid.normal(lat_a)[:, None] * up  # on the axis
    target = _unit(ellipsoid.cartesian(lat_b, lon_b) - hub)
    ahead = _unit(np.cross(np.cross(up, target), up))
    turn = (fraction * np.arctan2(_dot(ahead, target), _dot(up, target)))[:, None]
    ray = up * np.cos(turn) + ahead * np.sin(turn)
    # Stretched along the axis, the ellipsoid is a sphere, which the ray from the hub meets.
    stretch = np.array([1, 1, 1 / (1 - e2)])
    a, b = _dot(ray * stretch, ray), _dot(ray * stretch, hub)
    c = _dot(hub * stretch, hub) - ellipsoid.semi_major_axis**2
    x, y, z = ((hub + ray * ((np.sqrt(b * b - a * c) - b) / a)[:, None]) * stretch).T
    return np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))
