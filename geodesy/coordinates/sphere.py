"""Soldner coordinates on a sphere: sides and direction angles (Soldner 1810, I, 11).

This module keeps his conventions. The abscissa A is positive north and the ordinate O positive
west. Direction angles are degrees, clockwise from the westward ordinate circle. Lengths may have
any unit, as long as the radius has it too.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy import cos, sin

from ..angles import wrap_azimuth
from ..arrays import Values

#: A direction angle from west exceeds the bearing from grid north by this many degrees.
WEST_TO_NORTH = 90.0


class SideEnd(NamedTuple):
    abscissa: Values
    ordinate: Values
    #: The direction angle from the end back to the start.
    back_direction: Values


class Side(NamedTuple):
    length: Values
    direction: Values
    back_direction: Values


def side_end(
    radius: float, abscissa: Values, ordinate: Values, length: Values, direction: Values
) -> SideEnd:
    """The exact formulas 1 to 3."""
    O, d, alpha = ordinate / radius, length / radius, np.radians(direction)
    sin_O_end = cos(d) * sin(O) + sin(d) * cos(O) * cos(alpha)
    along, toward = sin(d) * sin(alpha), cos(O) * cos(d) - sin(O) * sin(d) * cos(alpha)
    onward = np.arctan2(sin(alpha), cos(d) * cos(alpha) - sin(d) * np.tan(O))
    return SideEnd(
        abscissa + radius * np.arctan2(along, toward),
        radius * np.arctan2(sin_O_end, np.hypot(along, toward)),
        wrap_azimuth(np.degrees(onward) + 180),
    )


def side_end_series(
    radius: float, abscissa: Values, ordinate: Values, length: Values, direction: Values
) -> SideEnd:
    """The series (1), [2] and (3), with which the survey was computed."""
    O, r2 = ordinate, radius**2
    m, n = length * sin(np.radians(direction)), length * cos(np.radians(direction))
    O_end = O + n - m**2 * O / (2 * r2) - m**2 * n / (6 * r2)
    A_end = abscissa + m + m * O_end**2 / (2 * r2) - n**2 * m / (6 * r2)
    turn = np.degrees(m * n / (2 * r2) + m * O / r2)
    return SideEnd(A_end, O_end, wrap_azimuth(180 + direction + turn))


def side_between(
    radius: float, abscissa: Values, ordinate: Values, end_abscissa: Values, end_ordinate: Values
) -> Side:
    """The reverse task, exactly, in a form that stays sharp for short sides."""
    O, O_end, A = ordinate / radius, end_ordinate / radius, (end_abscissa - abscissa) / radius
    versine, rise = 2 * sin(A / 2) ** 2, sin((end_ordinate - ordinate) / radius)
    m, n = cos(O_end) * sin(A), rise + sin(O) * cos(O_end) * versine
    m_back, n_back = -cos(O) * sin(A), -rise + sin(O_end) * cos(O) * versine
    cos_d = sin(O) * sin(O_end) + cos(O) * cos(O_end) * cos(A)
    return Side(
        radius * np.arctan2(np.hypot(m, n), cos_d),
        wrap_azimuth(np.degrees(np.arctan2(m, n))),
        wrap_azimuth(np.degrees(np.arctan2(m_back, n_back))),
    )


def polar(radius: float, north: Values, east: Values) -> Values:
    """Return a point's distance and azimuth from the origin as distance · exp(i · azimuth)."""
    side = side_between(radius, 0.0, 0.0, north, -east)
    return side.length * np.exp(1j * np.radians(side.direction - WEST_TO_NORTH))


def turn_about_origin(
    radius: float, north: Values, east: Values, factor: complex
) -> tuple[Values, Values]:
    """Multiply each point's `polar` form: a rotation and a scale on the curved surface."""
    moved = polar(radius, north, east) * factor
    end = side_end(radius, 0.0, 0.0, abs(moved), np.angle(moved, deg=True) + WEST_TO_NORTH)
    return end.abscissa, -end.ordinate
