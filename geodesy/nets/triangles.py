"""Spherical triangles as the survey computed them (Soldner 1810, I, 5 to 8; Loewe 1892, § 33).

Lengths may have any unit, as long as the radius has it too. Angles are degrees.
"""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Values, polynomial

_LOG_E = math.log10(math.e)


def spherical_excess(radius: float, side: Values, other_side: Values, between: Values) -> Values:
    """By how many degrees a triangle's angles exceed 180°, from two sides and their angle.

    This is the exact form of Soldner's e = A·B·sin φ / 2r² (I, 8).
    """
    product = np.tan(side / (2 * radius)) * np.tan(other_side / (2 * radius))
    phi = np.radians(between)
    return np.degrees(2 * np.arctan2(product * np.sin(phi), 1 + product * np.cos(phi)))


def soldner_additament(sine: Values) -> Values:
    """log arc − log sine from the sine of a side: Soldner's log m, I, 6 (3)."""
    return _LOG_E * polynomial(sine * sine, (0, 1 / 6, 11 / 180, 191 / 5670))


def loewe_additament(arc: Values) -> Values:
    """Loewe's A from an arc in radians: log sin = log arc − A, log tan = log arc + 2A (156)."""
    return _LOG_E * arc * arc / 6


def log_r_sine(radius: float, side: Values) -> Values:
    """log (r · sin side), the form in which the survey carried its sides."""
    return np.log10(radius * np.sin(side / radius))


def sine_rule(radius: float, side: Values, opposite: Values, wanted_opposite: Values) -> Values:
    """Return the side facing `wanted_opposite`, from a side and the angle facing it (I, 5).

    The additament leads from the sine back to the arc.
    """
    ratio = np.sin(np.radians(wanted_opposite)) / np.sin(np.radians(opposite))
    sine = np.clip(np.sin(side / radius) * ratio, -1, 1)
    return radius * sine * 10 ** soldner_additament(sine)
