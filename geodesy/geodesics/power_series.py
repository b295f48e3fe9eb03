"""The end of a geodesic by Taylor series in its length: Frischauf 1911 and Jordan 1896, § 64."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import factorial

import numpy as np
from numpy import cos, sin, tan

from ..arrays import Array, Values, polynomial
from ..ellipsoids import Ellipsoid
from ..messages import SoldnerError, quote, tr
from .auxiliary_sphere import true_latitude
from .endpoint_forms import southern_endpoint
from .polar_triangle import Endpoint, auxiliary_line

HIGHEST_ORDER = 6


def _taylor(derivatives: Sequence[Values], step: Values) -> Values:
    terms = [derivative / factorial(n) for n, derivative in enumerate(derivatives, 1)]
    return step * polynomial(step, terms)


def spherical_derivatives(phi: Values, alpha: Values) -> tuple[list[Values], ...]:
    """Jordan's (4) to (25): the first six derivatives of φ, λ and α by σ. α counts from north."""
    s, c, t = sin(alpha), cos(alpha), tan(phi)

    def p(*coefficients: float) -> Values:
        return polynomial(t * t, coefficients)

    latitude = [
        c,
        -(s**2) * t,
        -(s**2) * c * p(1, 3),
        s**4 * t * p(1, 3) - 4 * s**2 * c**2 * t * p(2, 3),
        s**4 * c * p(1, 30, 45) - 4 * s**2 * c**3 * p(2, 15, 15),
        t * s**2 * (-(s**4) * p(1, 30, 45) + 4 * s**2 * c**2 * p(22, 135, 135))
        - 8 * t * s**2 * c**4 * p(17, 60, 45),
    ]
    longitude = [
        s,
        2 * s * c * t,
        -2 * s**3 * t**2 + 2 * s * c**2 * p(1, 3),
        8 * t * (-(s**3) * c * p(1, 3) + s * c**3 * p(2, 3)),
        8 * (s**5 * p(0, 1, 3) - s**3 * c**2 * p(1, 20, 30) + s * c**4 * p(2, 15, 15)),
        16 * t * (s**5 * c * p(2, 30, 45) - s**3 * c**3 * p(26, 150, 150))
        + 16 * t * s * c**5 * p(17, 60, 45),
    ]
    azimuth = [
        s * t,
        s * c * p(1, 2),
        -(s**3) * t * p(1, 2) + s * c**2 * t * p(5, 6),
        -(s**3) * c * p(1, 20, 24) + s * c**3 * p(5, 28, 24),
        t * (s**5 * p(1, 20, 24) - 2 * s**3 * c**2 * p(29, 140, 120) + s * c**4 * p(61, 180, 120)),
        s**5 * c * p(1, 182, 840, 720)
        - s**3 * c**3 * p(58, 1316, 3600, 2400)
        + s * c**5 * p(61, 662, 1320, 720),
    ]
    return latitude, [term / cos(phi) for term in longitude], azimuth


def _jordan(
    order: int, ellipsoid: Ellipsoid, lam: Array, southern: Array, S: Array
) -> tuple[Array, Array, Array]:
    alpha = southern + np.pi
    line = auxiliary_line(ellipsoid, np.degrees(lam), np.degrees(alpha), S)
    psi = np.arctan2(line.sin_psi, line.cos_psi)
    d_psi, d_lam, d_alpha = (
        _taylor(derivatives[:order], line.arc.sigma)
        for derivatives in spherical_derivatives(psi, alpha)
    )
    psi = np.where(abs(psi + d_psi) <= np.pi / 2, psi + d_psi, np.nan)
    phi = np.radians(true_latitude(ellipsoid, sin(psi), cos(psi)))
    return phi, line.reduction - d_lam, southern + d_alpha


def spherical_series_endpoint(
    ellipsoid: Ellipsoid,
    latitude: Values,
    longitude: Values,
    azimuth: Values,
    distance: Values,
    order: int = HIGHEST_ORDER,
) -> Endpoint:
    """Jordan's series (1) to (3), cut after `order`.

    On an ellipsoid the sphere is Bessel's auxiliary sphere of reduced latitudes (§ 105), so the
    only error is that of cutting the series.
    """
    if order not in range(1, HIGHEST_ORDER + 1):
        raise SoldnerError(tr("The order must be 1 to 6, not {value}.").format(value=quote(order)))
    form = partial(_jordan, int(order))
    return southern_endpoint(form, ellipsoid, latitude, longitude, azimuth, distance)


def _frischauf(
    ellipsoid: Ellipsoid, phi: Array, alpha: Array, S: Array
) -> tuple[Array, Array, Array]:
    """The note to p. 36 of his edition of Soldner, with each n-th derivative times Nⁿ.

    Orders 1 and 2 are exact, order 3 drops e⁴, and orders 4 and 5 drop e², which makes them the
    sphere's. He gives no fifth derivative of the azimuth.
    """
    e2 = ellipsoid.eccentricity_squared
    N, R = ellipsoid.normal(np.degrees(phi)), ellipsoid.meridian_radius(np.degrees(phi))
    s, c, t = sin(alpha), cos(alpha), tan(phi)
    s2, c2, t2, sin2_phi, cos2_phi = s * s, c * c, t * t, sin(phi) ** 2, cos(phi) ** 2
    latitude = [
        -N / R * c,
        -N / R * t * (s2 + 3 * e2 / (1 - e2) * cos2_phi * c2),
        c * ((1 + 3 * t2) * s2 + e2 * (2 * (1 - 4 * sin2_phi) * s2 + 3 * cos(2 * phi) * c2)),
    ]
    longitude = [
        s / cos(phi),
        -2 * s * c * t / cos(phi),
        2 * s / cos(phi) * ((1 + 3 * t2) * c2 - t2 * s2 + e2 * cos2_phi * c2),
    ]
    azimuth = [
        -s * t,
        s * c / (1 - e2) * (1 + 2 * t2 - e2 * (sin2_phi + 2 * t2)),
        -s * t * ((5 + 6 * t2) * c2 - (1 + 2 * t2) * s2 + e2 * cos2_phi * (c2 - s2)),
    ]
    on_sphere = spherical_derivatives(phi, alpha + np.pi)
    latitude += on_sphere[0][3:5]
    longitude += [-eastward for eastward in on_sphere[1][3:5]]
    azimuth += on_sphere[2][3:4]
    step = S / N
    return phi + _taylor(latitude, step), _taylor(longitude, step), alpha + _taylor(azimuth, step)


fifth_order_endpoint = partial(southern_endpoint, _frischauf)
