"""The series that tie a geodesic to Bessel's auxiliary sphere (Jordan 1896, § 105).

The symbols are Jordan's, and angles are radians: ψ is the reduced latitude, m the azimuth at
which the line crosses the equator, M the arc from there to the start, σ the arc of the line, and
x = M + σ. His terms sin nσ · cos(2nM + nσ) are ½ (sin 2nx − sin 2nM) by (11) and (12), so each
series is one periodic function, taken at x less taken at M.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..angles import RADIAN, sin_cos
from ..arrays import Values, polynomial
from ..ellipsoids import Ellipsoid


class Series(NamedTuple):
    """linear · σ + periodic(x) − periodic(M)."""

    linear: Values
    #: The periodic part is sin 2x times this polynomial in cos 2x.
    in_cosine: tuple[Values, ...]

    def periodic(self, sin_2x: Values, cos_2x: Values) -> Values:
        total = polynomial(cos_2x, self.in_cosine)
        total *= sin_2x
        return total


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


def _evaluate(rows: Sequence[Sequence[float]], cos2_m: Values) -> Series:
    """Row n holds the coefficients of a polynomial in cos²m that starts at the n-th power."""
    terms, power = [polynomial(cos2_m, rows[0])], cos2_m
    for n, row in enumerate(rows[1:], 1):
        power = power * cos2_m if n > 1 else power
        term = polynomial(cos2_m, row[n:])
        term *= power
        terms.append(term)
    return Series(terms[0], tuple(terms[1:]))


@lru_cache(maxsize=16)
def _length_rows(ellipsoid: Ellipsoid) -> list[list[float]]:
    """(27), by powers of k² = e′² cos²m. The coefficients 175/16384 and 15/512 are corrected."""
    A, B, C, D, E = ellipsoid.second_eccentricity_squared ** np.arange(5) * [
        [1, 1 / 4, -3 / 64, 5 / 256, -175 / 16384],
        [0, 1 / 4, -1 / 16, 15 / 512, -35 / 2048],
        [0, 0, 1 / 128, -3 / 512, 35 / 8192],
        [0, 0, 0, 1 / 1536, -5 / 6144],
        [0, 0, 0, 0, 5 / 65536],
    ]
    # −½ (B sin 2x + C sin 4x + D sin 6x + E sin 8x), by the formulas for multiple angles
    return np.array([A, (D - B) / 2, 2 * E - C, -2 * D, -4 * E]).tolist()


@lru_cache(maxsize=16)
def _longitude_rows(ellipsoid: Ellipsoid) -> list[list[float]]:
    """(28a), by powers of cos²m. 3/128 in α′ and e⁸ in δ′ are corrected."""
    e2 = ellipsoid.eccentricity_squared
    constant = e2 / 2 * (1 + e2 / 4 + e2**2 / 8 + 5 * e2**3 / 64)
    e4, e6, e8 = e2**2 * (1 + e2 + 15 / 16 * e2**2), e2**3 * (1 + 15 / 8 * e2), e2**4
    alpha, beta, gamma, delta = np.array(
        [
            [constant, -e4 / 16, 3 / 128 * e6, -25 / 2048 * e8],
            [0, e4 / 16, -e6 / 32, 75 / 4096 * e8],
            [0, 0, e6 / 256, -15 / 4096 * e8],
            [0, 0, 0, 5 / 12288 * e8],
        ]
    )
    # ½ (β′ sin 2x + γ′ sin 4x + δ′ sin 6x)
    return np.array([alpha, (beta - delta) / 2, gamma, 2 * delta]).tolist()


def length_series(ellipsoid: Ellipsoid, cos2_m: Values) -> Series:
    """Equation (13): s / b."""
    return _evaluate(_length_rows(ellipsoid), cos2_m)


def longitude_series(ellipsoid: Ellipsoid, cos2_m: Values) -> Series:
    """Equation (28): (λ − l) / sin m."""
    return _evaluate(_longitude_rows(ellipsoid), cos2_m)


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
    step = -0.5 / polynomial(cos_2x, (0.5 * A, first))
    delta = polynomial(cos_2x, (first, second))
    delta *= sin_2x
    delta *= step
    at_x = turned(sin_2x, cos_2x, *_small_sin_cos(delta + delta))
    remainder = length.periodic(*at_x)
    remainder += A * delta
    remainder *= step
    delta += remainder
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
