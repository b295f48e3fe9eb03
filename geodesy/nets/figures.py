"""The sides and triangles of an adjusted net."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..angles import wrap_longitude
from ..arrays import Array
from ..coordinates.sphere import Side, side_between
from .adjustment import Adjustment
from .net import stations_of
from .triangles import spherical_excess

#: Smaller ellipses are only the rounding of exact observations.
_MOST_ENLARGED = 1e7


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


def coordinates_of(result: Adjustment, names: Sequence[str]) -> Array:
    """Return the abscissas and the ordinates of some stations."""
    return np.array([result.positions[name] for name in names]).reshape(-1, 2).T


def sides_between(result: Adjustment, pairs: Sequence[tuple[str, str]]) -> Side:
    starts, ends = (coordinates_of(result, [pair[end] for pair in pairs]) for end in (0, 1))
    return side_between(result.radius, starts[0], starts[1], ends[0], ends[1])


def sighted_pairs(result: Adjustment) -> list[tuple[str, str]]:
    """Return each observed side once."""
    pairs: dict[frozenset, tuple[str, str]] = {}
    for station, *targets in map(stations_of, result.net.observations):
        for target in targets:
            pairs.setdefault(frozenset((station, target)), (station, target))
    return list(pairs.values())


def triangle_figures(result: Adjustment) -> TriangleFigures:
    pairs = [side for triangle in result.triangles for side in triangle.sides]
    sides = Side(*(values.reshape(-1, 3) for values in sides_between(result, pairs)))
    angles = abs(wrap_longitude(np.roll(sides.back_direction, 1, axis=1) - sides.direction))
    excess = spherical_excess(result.radius, sides.length[:, 0], sides.length[:, 2], angles[:, 0])
    observed = np.array([triangle.observed_sum for triangle in result.triangles], dtype=float)
    return TriangleFigures(angles, sides, 3600 * excess, 3600 * (observed - 180 - excess))


def round_below(value: float) -> float:
    """The nearest of 1, 2, 5, 10, 20 and so on that is not larger."""
    power = 10.0 ** math.floor(math.log10(value))
    return max(step for step in (1, 2, 5) if step == 1 or step * power <= value) * power


def ellipse_enlargement(result: Adjustment) -> float:
    """A round factor that draws the ellipses at about a sixth of the sides."""
    majors = [ellipse.major for ellipse in result.ellipses.values()]
    if not any(majors):
        return 1.0
    side = np.median(sides_between(result, sighted_pairs(result)).length)
    return round_below(float(np.clip(side / (6 * np.percentile(majors, 90)), 1, _MOST_ENLARGED)))
