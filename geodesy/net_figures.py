"""The sides and triangles of an adjusted net."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .adjustment import Adjustment
from .angles import wrap_longitude
from .arrays import Array
from .sphere import Side, side_between
from .triangles import spherical_excess


class TriangleFigures(NamedTuple):
    """One row a triangle, and where there are three columns, one a corner."""

    #: The adjusted angles in degrees.
    angles: Array
    #: The side from each corner to the next.
    sides: Side
    #: Arc-seconds.
    excess: Array
    #: The observed sum less 180° and the excess, in arc-seconds; NaN if an angle is missing.
    misclosure: Array


def coordinates_of(net: Adjustment, names: Sequence[str]) -> Array:
    """Return the abscissas and the ordinates of some stations."""
    return np.array([net.positions[name] for name in names]).reshape(-1, 2).T


def sides_between(net: Adjustment, pairs: Sequence[tuple[str, str]]) -> Side:
    starts, ends = (coordinates_of(net, [pair[end] for pair in pairs]) for end in (0, 1))
    return side_between(net.radius, starts[0], starts[1], ends[0], ends[1])


def sighted_pairs(net: Adjustment) -> list[tuple[str, str]]:
    """Return each observed side once."""
    pairs: dict[frozenset, tuple[str, str]] = {}
    for station, left, right, _ in net.angles:
        for target in left, right:
            pairs.setdefault(frozenset((station, target)), (station, target))
    return list(pairs.values())


def triangle_figures(net: Adjustment) -> TriangleFigures:
    pairs = [side for triangle in net.triangles for side in triangle.sides]
    sides = Side(*(values.reshape(-1, 3) for values in sides_between(net, pairs)))
    angles = abs(wrap_longitude(np.roll(sides.back_direction, 1, axis=1) - sides.direction))
    excess = spherical_excess(net.radius, sides.length[:, 0], sides.length[:, 2], angles[:, 0])
    observed = np.array([triangle.observed_sum for triangle in net.triangles], dtype=float)
    return TriangleFigures(angles, sides, 3600 * excess, 3600 * (observed - 180 - excess))
