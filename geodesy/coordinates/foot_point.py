"""Coordinates from latitude and longitude by Prussian form 6 (Loewe 1892, §§ 31 and 32)."""

from __future__ import annotations

import numpy as np

from ..angles import wrap_longitude
from ..arrays import Values, as_floats
from ..ellipsoids import Ellipsoid

#: Metres. Up to this ordinate Loewe treats coordinates as plane (§ 31, an error of 1 : 20 000).
PLANE_LIMIT = 60_000.0


def loewe_rectangular(
    ellipsoid: Ellipsoid, origin_latitude: float, latitude: Values, longitude: Values
) -> tuple[Values, Values]:
    """Return metres north and east from degrees, with the longitude east of the origin.

    (152) to (155) give arcs. The meridian arc and the normal at the foot point make them metres.
    """
    latitude, longitude = as_floats(latitude, longitude)
    phi, eta = np.radians(latitude), np.radians(wrap_longitude(longitude))
    L = ellipsoid.normal(latitude) * np.cos(phi)
    q = L * np.sin(phi) / (2 * ellipsoid.meridian_radius(latitude))
    foot = np.degrees(phi + eta * eta * q)  # (152), (155)
    gamma = np.arctan(np.tan(eta) * np.cos(np.radians(foot)))  # (154)
    north = ellipsoid.meridian_arc(foot) - ellipsoid.meridian_arc(origin_latitude)
    lost = np.where((abs(eta) < np.pi / 2) & (abs(foot) <= 90), 0.0, np.nan)
    return north + lost, gamma * ellipsoid.normal(foot) + lost


def length_distortion(radius: Values, ordinate: Values) -> Values:
    """By what fraction a north-south length grows when the coordinates are taken as plane."""
    return 1 / np.cos(ordinate / radius) - 1
