"""Soldner's three forms for the end of a geodesic (1810, part II), all first order in ε.

Inside, the symbols are his: λ and φ are the latitudes of start and end, α counts from south
through west, w is the longitude westward, and α′ − 180° is the line's onward azimuth.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy import cos, sin, tan

from ..angles import wrap_azimuth, wrap_longitude
from ..arrays import Array, Values, in_blocks
from ..ellipsoids import Ellipsoid
from .polar_triangle import Endpoint

#: From the ellipsoid, λ, α and the length in metres to φ, w and α′ − 180°, in radians.
Form = Callable[[Ellipsoid, Array, Array, Array], tuple[Array, Array, Array]]

#: Metres. "The approximations presume that s is only one or two degrees" (II.I, 6).
SOLDNER_REACH = 222_000.0
#: Metres. An error that his forms pass only beyond the longest sides of the survey.
SOLDNER_TOLERANCE = 10.0


def southern_endpoint(
    form: Form,
    ellipsoid: Ellipsoid,
    latitude: Values,
    longitude: Values,
    azimuth: Values,
    distance: Values,
) -> Endpoint:
    """Evaluate a form in Soldner's conventions with today's. NaN where it runs past a pole."""

    def solve(latitude: Array, longitude: Array, azimuth: Array, distance: Array) -> Endpoint:
        phi, w, onward = form(ellipsoid, np.radians(latitude), np.radians(azimuth - 180), distance)
        lost = np.where(abs(phi) <= np.pi / 2, 0.0, np.nan)
        return Endpoint(
            np.degrees(phi) + lost,
            wrap_longitude(longitude - np.degrees(w)) + lost,
            wrap_azimuth(np.degrees(onward) + 180) + lost,
        )

    return Endpoint(*in_blocks(solve, latitude, longitude, azimuth, distance))


def _closed(ellipsoid: Ellipsoid, lam: Array, alpha: Array, S: Array) -> tuple[Array, Array, Array]:
    """II.I (14) to (16)."""
    eps, s = ellipsoid.soldner_flattening, S / ellipsoid.semi_minor_axis
    cos_kappa = sin(alpha) * cos(lam)
    sin_kappa = np.hypot(sin(lam), cos(alpha) * cos(lam))
    mu = np.arctan2(cos(alpha) * cos(lam), sin(lam))
    psi = mu + s * (1 - 2 * eps + 3 * eps * cos(lam) ** 2)  # (14)
    phi = np.arcsin(np.clip(sin_kappa * cos(psi), -1, 1))
    # (15): arctan(tan ψ / cos κ) − arctan(tan μ / cos κ), as one angle in its right quadrant
    turn = np.arctan2(
        cos_kappa * sin(psi - mu), cos_kappa**2 * cos(psi) * cos(mu) + sin(psi) * sin(mu)
    )
    w = turn - 2 * eps * s * cos_kappa
    # (16) gives a sine; the side of the vertex on which the end lies gives the quadrant.
    sine = np.clip(cos_kappa / cos(phi) * (1 + eps * (sin(lam) ** 2 - sin(phi) ** 2)), -1, 1)
    return phi, w, np.arctan2(sine, np.copysign(np.sqrt(1 - sine**2), sin(psi)))


def _series(ellipsoid: Ellipsoid, lam: Array, alpha: Array, S: Array) -> tuple[Array, Array, Array]:
    """II.I (17), (19) and (20). The second term of (17) is corrected."""
    eps, s = ellipsoid.soldner_flattening, S / ellipsoid.semi_minor_axis
    sin_a, cos_a = sin(alpha), cos(alpha)
    phi = (
        lam
        - s * cos_a * (1 - 2 * eps + 3 * eps * cos(lam) ** 2)
        - s**2 / 2 * sin_a**2 * tan(lam)
        + s**3 / 6 * cos_a * sin_a**2 * (1 + 3 * tan(lam) ** 2)
    )
    across = s * sin_a * (1 - 2 * eps + eps * cos(phi) ** 2)
    w = across / cos(phi) - s**3 / 6 * sin_a / cos(phi) + s**3 / 6 * (sin_a / cos(phi)) ** 3
    onward = (
        alpha
        - across * tan(phi)
        - s**2 / 4 * sin(2 * alpha)
        - s**3 / 6 * sin_a * tan(phi) * ((sin_a / cos(phi)) ** 2 - cos(2 * alpha))
    )
    return phi, w, onward


def latitude_by_mean(
    ellipsoid: Ellipsoid, lam: Values, r: Values, a: Values, rest: Values
) -> Values:
    """Return φ = λ + M·a + rest, with M = r/R at the mean latitude as in Soldner's table I."""
    phi = lam
    for _ in range(3):
        phi = lam + r / ellipsoid.meridian_radius(np.degrees(lam + phi) / 2) * a + rest
    return phi


def _working(
    ellipsoid: Ellipsoid, lam: Array, alpha: Array, S: Array
) -> tuple[Array, Array, Array]:
    """II.II (11) to (13)."""
    r = ellipsoid.soldner_normal(np.degrees(lam))
    m, n = sin(S / r) * sin(alpha), sin(S / r) * cos(alpha)
    rest = -(m**2) / 2 * tan(lam) - n**3 / 6 + m**2 * n / 2 * tan(lam) ** 2
    phi = latitude_by_mean(ellipsoid, lam, r, -n, rest)
    w = m / cos(phi) + (m / cos(phi)) ** 3 / 6
    onward = (
        alpha - m * tan(phi) - m * n / 2 - m**3 / 3 * tan(phi) - m**3 / 6 * tan(phi) / cos(phi) ** 2
    )
    return phi, w, onward


closed_form_endpoint = partial(southern_endpoint, _closed)
series_endpoint = partial(southern_endpoint, _series)
working_form_endpoint = partial(southern_endpoint, _working)


def perpendicular_gap(ellipsoid: Ellipsoid, latitude: Values, circuits: int = 1) -> Values:
    """By how many degrees the perpendicular misses its start after circling the earth.

    This is Soldner's estimate (II.I, 6), southward positive. It is about twice the true gap.
    """
    lam = np.radians(latitude)
    turn = ellipsoid.soldner_flattening * circuits * np.pi
    return np.degrees(2 * turn**2 * (2 - 3 * cos(lam) ** 2) ** 2 * tan(lam))
