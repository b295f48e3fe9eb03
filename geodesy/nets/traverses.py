"""A traverse: legs carried one after another, its misclosures, and their distribution.

Coordinates follow `sphere`: abscissa north, ordinate west, directions in degrees from west.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..angles import wrap_azimuth, wrap_longitude
from ..arrays import Array
from ..coordinates.sphere import side_between, side_end, side_end_series
from .equations import Tick
from .net import Position

#: Metres. An end nearer than this to the start closes a ring.
_SAME_PLACE = 1e-3
_LEGS_BETWEEN_TICKS = 1024
#: Degrees for one angle, and a share of the length: what a theodolite that reads minutes and a
#: chain in rough country may miss by. More is a blunder.
_ANGLE_LEEWAY, _LENGTH_LEEWAY = 3 / 60, 1 / 200


@dataclass(frozen=True)
class Traverse:
    """As it was observed. A leg with NaN ends it."""

    start: Position
    lengths: Array
    #: For each leg its direction angle, or with a `backsight` the clockwise angle at its start.
    angles: Array
    end: Position | None = None
    #: The direction angle from the start to its backsight.
    backsight: float | None = None
    #: The angle at the end, and the direction angle from there to its foresight.
    closing: tuple[float, float] | None = None
    #: Whether the backsight is the first leg's own end, so that its angle of 0 is no observation.
    first_leg_given: bool = False

    @property
    def is_ring(self) -> bool:
        return self.end is not None and math.dist(self.start, self.end) < _SAME_PLACE

    @property
    def angle_count(self) -> int:
        """The angles that share the angular misclosure."""
        return len(self.angles) + 1 - self.first_leg_given


class LinearMisclosure(NamedTuple):
    """The computed end less the known one, in metres."""

    length: float
    north: float
    west: float
    #: Beyond the end, and to the right, of the line from the start. NaN in a ring.
    along: float
    across: float


class TraverseResult(NamedTuple):
    """The end of each leg and the direction angles at both its ends; NaN after a break."""

    north: Array
    west: Array
    directions: Array
    back_directions: Array
    #: Degrees: the computed direction to the foresight less the known one.
    angular: float | None = None
    gap: LinearMisclosure | None = None


def _carried(
    radius: float, traverse: Traverse, angles: Array, series: bool, tick: Tick
) -> TraverseResult:
    formulas, (north, west) = side_end_series if series else side_end, traverse.start
    legs, back = np.empty((len(angles), 4)), traverse.backsight
    for leg, (length, angle) in enumerate(zip(traverse.lengths, angles)):
        if leg % _LEGS_BETWEEN_TICKS == 0:
            tick()
        direction = angle if traverse.backsight is None else back + angle
        north, west, back = formulas(radius, north, west, length, direction)
        legs[leg] = north, west, direction, back
    return TraverseResult(legs[:, 0], legs[:, 1], wrap_azimuth(legs[:, 2]), legs[:, 3])


def _gap(radius: float, traverse: Traverse, end: Position, reached: Position) -> LinearMisclosure:
    miss, line = side_between(radius, *end, *reached), side_between(radius, *traverse.start, *end)
    turn = math.nan if traverse.is_ring else math.radians(miss.direction - line.back_direction)
    parts = -miss.length * math.cos(turn), -miss.length * math.sin(turn)
    return LinearMisclosure(*map(float, (miss.length, *np.subtract(reached, end), *parts)))


def compute_traverse(
    radius: float,
    traverse: Traverse,
    distribute: bool = False,
    series: bool = False,
    tick: Tick = lambda: None,
) -> TraverseResult:
    """Carry a traverse by the exact formulas, or by Soldner's series.

    To `distribute` is to take the angular misclosure evenly from the angles, and then the gap that
    is left from the points, in proportion to the length of the legs up to each.
    """
    course, angular = _carried(radius, traverse, traverse.angles, series, tick), None
    if not course.north.size or np.isnan(course.north[-1]):
        return course
    if traverse.closing:
        angle, foresight = traverse.closing
        angular = float(wrap_longitude(course.back_directions[-1] + angle - foresight))
        if distribute:
            angles = traverse.angles.copy()
            angles[int(traverse.first_leg_given) :] -= angular / traverse.angle_count
            course = _carried(radius, traverse, angles, series, tick)
    if traverse.end is None:
        return course._replace(angular=angular)
    gap = _gap(radius, traverse, traverse.end, (course.north[-1], course.west[-1]))
    way = np.cumsum(traverse.lengths)
    shares = way / way[-1] if distribute and way[-1] else 0.0
    north, west = course.north - shares * gap.north, course.west - shares * gap.west
    return course._replace(north=north, west=west, angular=angular, gap=gap)


def misclosure_ratio(traverse: Traverse, course: TraverseResult) -> float:
    """The larger of the misclosures, each over the most that errors of measurement explain."""
    angular = abs(course.angular or 0) / (_ANGLE_LEEWAY * math.sqrt(traverse.angle_count))
    allowed = _LENGTH_LEEWAY * float(traverse.lengths.sum()) + _SAME_PLACE
    return max(angular, course.gap.length / allowed if course.gap else 0)
