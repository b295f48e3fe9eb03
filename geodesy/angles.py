"""Angle arithmetic. Angles are degrees at every boundary of the core."""

from __future__ import annotations

import math

import numpy as np

from .arrays import Values, polynomial
from .messages import SoldnerError, figure, quote, tr, with_decimal_mark
from .units import DEGREES, GON, AngleUnit

RADIAN = 180 / math.pi
ARCSECONDS_PER_RADIAN = 3600 * RADIAN
_MOST_DECIMALS = 9


def _lambert(steps: int) -> tuple[tuple[float, ...], ...]:
    """Lambert's continued fraction as tan(x/2) = x · rise(x²) / run(x²)."""
    before, now = np.zeros((2, 2, steps // 2 + 1))
    before[1, 0], now[:, 0] = 1, (0.5, 1)
    for step in range(1, steps):
        before, now = now, (2 * step + 1) * now - np.roll(before, 1, axis=1) / 4
    return tuple(tuple(np.trim_zeros(row / now[1, 0], "b").tolist()) for row in now)


_TURN = 2 * math.pi
_RISE, _RUN = _lambert(11)


def sin_cos(radians: Values) -> tuple[Values, Values]:
    """Return sine and cosine to 1e-15, faster than numpy's two functions.

    Both follow from the tangent of the half angle, which is taken as a ratio of polynomials.
    """
    angle = np.rint(radians * (1 / _TURN))
    angle *= -_TURN
    angle += radians
    square = angle * angle
    rise, run = polynomial(square, _RISE), polynomial(square, _RUN)
    rise *= angle
    scale = run * run
    scale += rise * rise
    scale = (run + run) / scale
    rise *= scale
    run *= scale
    run -= 1
    return rise, run


def angle_of(sine: Values, cosine: Values) -> Values:
    """Like arctan2 at half the cost, but from -π/2 to 3π/2."""
    angle = np.arctan(sine / (cosine + 1e-300))
    behind = cosine < 0
    return angle + np.pi * behind if np.any(behind) else angle


def wrap_azimuth(degrees: Values) -> Values:
    """Reduce to 0 ≤ angle < 360.

    >>> float(wrap_azimuth(-90.0))
    270.0
    """
    wrapped = np.floor(degrees / 360)
    wrapped *= -360
    wrapped += degrees
    full = wrapped >= 360  # a tiny negative angle rounds up to that
    return wrapped * ~full if full.any() else wrapped


def wrap_longitude(degrees: Values) -> Values:
    """Reduce to -180 ≤ angle ≤ 180, leaving angles in that range untouched."""
    return degrees - 360 * np.rint(degrees / 360)


def format_angle(degrees: float, decimals: int = 2) -> str:
    """Write degrees as degrees, minutes and seconds.

    >>> format_angle(-0.25, 0)
    '-0° 15′ 00″'
    """
    if not abs(degrees) < 1e9:
        raise SoldnerError(tr("{value} is not an angle.").format(value=quote(degrees)))
    if not 0 <= decimals <= _MOST_DECIMALS:
        raise SoldnerError(tr("Seconds take 0 to {most} decimals.").format(most=_MOST_DECIMALS))
    ticks = round(abs(float(degrees)) * 3600 * 10**decimals)
    whole, fraction = divmod(ticks, 10**decimals)
    minutes, seconds = divmod(whole, 60)
    sign = "-" if degrees < 0 and ticks else ""
    tail = f".{fraction:0{decimals}d}" if decimals else ""
    return f"{sign}{minutes // 60}° {minutes % 60:02d}′ {seconds:02d}{tail}″"


def show_angle(degrees: float, unit: AngleUnit = DEGREES, decimals: int = 2) -> str:
    """Write an angle for users, in their unit and language. `decimals` are those of the seconds.

    >>> show_angle(45.0), show_angle(45.0, GON)
    ('45° 00′ 00.00″', '50.000000 gon')
    """
    if unit == GON:
        return figure(degrees / GON.degrees, f".{decimals + 4}f") + " gon"
    return with_decimal_mark(format_angle(degrees, decimals))


def show_seconds(arcseconds: float, unit: AngleUnit = DEGREES, sign: str = "") -> str:
    """Write a correction or an error for users; with its sign if `sign` is +.

    >>> show_seconds(3.24, sign="+"), show_seconds(3.24, GON)
    ('+3.24″', '1.000 mgon')
    """
    if unit == GON:
        return figure(round(arcseconds / (3.6 * GON.degrees), 3) + 0.0, f"{sign}.3f") + " mgon"
    return figure(round(arcseconds, 2) + 0.0, f"{sign}.2f") + "″"
