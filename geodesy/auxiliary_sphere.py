"""The series that tie a geodesic to Bessel's auxiliary sphere (Jordan 1896, § 105).

The symbols are Jordan's, and angles are radians: ψ is the reduced latitude, m the azimuth at
which the line crosses the equator, M the arc from there to the start, σ the arc of the line, and
x = M + σ. His terms sin nσ · cos(2nM + nσ) are ½ (sin 2nx − sin 2nM) by (11) and (12), so each
series is one periodic function, taken at x less taken at M.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .angles import RADIAN, sin_cos
from .arrays import Values, polynomial
from .ellipsoids import Ellipsoid


class Series(NamedTuple):
    """linear · σ + periodic(x) − periodic(M)."""

    linear: Values
    #: The periodic part is sin 2x times this polynomial in cos 2x.
    in_cosine: tuple[Values, ...]

    def periodic(self, sin_2x: Values, cos_2x: Values) -> Values:
        return sin_2x * polynomial(cos_2x, self.in_cosine)


def doubled(opposite: Values, adjacent: Values, squares: Values = 1.0) -> tuple[Values, Values]:
    """Return the sine and cosine of twice an angle, from two legs and their sum of squares."""
    twice = opposite * (2 / squares)
    return twice * adjacent, 1 - twice * opposite


def reduced_latitude(ellipsoid: Ellipsoid, latitude: Values) -> tuple[Values, Values]:
    """Return sin ψ and cos ψ from degrees. At a pole the cosine is tiny and positive."""
    tan_psi = (1 - ellipsoid.flattening) * np.tan(latitude * (1 / RADIAN))
    cos_psi = 1 / np.sqrt(1 + tan_psi * tan_psi)
    return tan_psi * cos_psi, cos_psi


def true_latitude(ellipsoid: Ellipsoid, sin_psi: Values, cos_psi: Values) -> Values:
    """Return the latitude in degrees from the reduced one."""
    return np.arctan(sin_psi / ((1 - ellipsoid.flattening) * cos_psi)) * RADIAN


def length_series(ellipsoid: Ellipsoid, cos2_m: Values) -> Series:
    """Equations (13) and (27): s / b. The coefficients 175/16384 and 15/512 are corrected."""
    k2 = ellipsoid.second_eccentricity_squared * cos2_m
    k4 = k2 * k2
    A = polynomial(k2, (1, 1 / 4, -3 / 64, 5 / 256, -175 / 16384))
    B = k2 * polynomial(k2, (1 / 4, -1 / 16, 15 / 512, -35 / 2048))
    C = k4 * polynomial(k2, (1 / 128, -3 / 512, 35 / 8192))
    D = k4 * k2 * polynomial(k2, (1 / 1536, -5 / 6144))
    E = k4 * k4 * (5 / 65536)
    # −½ (B sin 2x + C sin 4x + D sin 6x + E sin 8x), by the formulas for multiple angles
    return Series(A, (0.5 * (D - B), 2 * E - C, -2 * D, -4 * E))


def longitude_series(ellipsoid: Ellipsoid, cos2_m: Values) -> Series:
    """Equations (28) and (28a): (λ − l) / sin m. 3/128 in α′ and e⁸ in δ′ are corrected."""
    e2 = ellipsoid.eccentricity_squared
    e4 = e2**2 * (1 + e2 + 15 / 16 * e2**2)
    e6 = e2**3 * (1 + 15 / 8 * e2)
    e8 = e2**4
    constant = e2 / 2 * (1 + e2 / 4 + e2**2 / 8 + 5 * e2**3 / 64)
    cos4_m = cos2_m * cos2_m
    alpha = polynomial(cos2_m, (constant, -e4 / 16, 3 / 128 * e6, -25 / 2048 * e8))
    beta = cos2_m * polynomial(cos2_m, (e4 / 16, -e6 / 32, 75 / 4096 * e8))
    gamma = cos4_m * polynomial(cos2_m, (e6 / 256, -15 / 4096 * e8))
    delta = cos4_m * cos2_m * (5 / 12288 * e8)
    # ½ (β′ sin 2x + γ′ sin 4x + δ′ sin 6x)
    return Series(alpha, (0.5 * (beta - delta), gamma, 2 * delta))


class Arc(NamedTuple):
    sigma: Values
    sin_sigma: Values
    cos_sigma: Values
    #: sin 2x and cos 2x, good to 1e-8, which is ample for the small periodic terms.
    at_x: tuple[Values, Values]


def solve_arc(length: Series, s_over_b: Values, sin_2M: Values, cos_2M: Values) -> Arc:
    """Equation (26), solved for σ by successive approximation as Jordan does.

    The second approximation comes from the β and γ terms; Newton's step then takes in all.
    Only the first needs a trigonometric function, since the corrections are tiny.
    """
    A, first, second = length.linear, *length.in_cosine[:2]
    sigma = (s_over_b + length.periodic(sin_2M, cos_2M)) / A
    sine, cosine = sin_cos(sigma)
    sin_2x, cos_2x = turned(sin_2M, cos_2M, *doubled(sine, cosine))
    step = -1 / (A + 2 * first * cos_2x)
    delta = sin_2x * (first + second * cos_2x) * step
    at_x = turned(sin_2x, cos_2x, *_small_sin_cos(delta + delta))
    delta += (A * delta + length.periodic(*at_x)) * step
    return Arc(sigma + delta, *turned(sine, cosine, *_small_sin_cos(delta)), at_x)


def _small_sin_cos(angle: Values) -> tuple[Values, Values]:
    square = angle * angle
    return angle * polynomial(square, (1, -1 / 6)), polynomial(square, (1, -1 / 2))


def turned(sin_a: Values, cos_a: Values, sin_b: Values, cos_b: Values) -> tuple[Values, Values]:
    """Return the sine and cosine of a + b."""
    sine, cosine = sin_a * cos_b, cos_a * cos_b
    sine += cos_a * sin_b
    cosine -= sin_a * sin_b
    return sine, cosine
