"""Recognising a wrong unit, sign or zero direction in a net or traverse that does not fit."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from ..arrays import Values
from ..coordinates.sphere import WEST_TO_NORTH
from ..messages import tr
from ..units import DEGREES, GON, PACKED, UNITS, AngleUnit, Unit
from .adjustment import Adjustment
from .equations import Equations, Tick
from .first_coordinates import first_coordinates, scales_of_distances
from .incremental_placement import Inconsistent, Undecided
from .net import Direction, Net, Positions
from .traverses import Traverse, TraverseResult, compute_traverse, misclosure_ratio

#: If the errors are this many times the expected ones, a wrong unit is searched for.
LARGE_ERROR = 5.0
#: Another unit is advised only if it reduces the error by this factor.
_LEAST_IMPROVEMENT = 20.0
#: Stations. A larger net or traverse is not tried in other units.
_MOST_TRIED = 200
#: Degrees by which a triangle's sum, or the gap of two faces, may miss that of the wrong unit.
_SUM_LEEWAY = 1.0
#: The share by which a unit may miss the scale that the known points give. Rods differ by more.
_SCALE_LEEWAY = 0.015


class WrongUnit(NamedTuple):
    """The advice for the user, and the function that converts the values as they were read."""

    advice: str
    meant: Callable[[Values], Values]


def _gon_advice() -> str:
    return tr("The angles seem to be in gon: set the unit of angles (ANGLE_UNIT) to gon.")


def _degrees_advice() -> str:
    return tr("The angles seem to be in degrees: check the unit of angles (ANGLE_UNIT).")


def _regrouped(number: Values, old: int, new: int) -> Values:
    """Change the base of minutes and seconds from `old` to `new`: 100 and 60 unpack DDD.MMSS.

    The result is NaN where the minutes or seconds exceed `new`.
    """
    whole, rest = np.divmod(np.round(np.abs(number) * old * old, 6), old * old)
    minutes, seconds = np.divmod(rest, old)
    regrouped = np.copysign(whole + minutes / new + seconds / new**2, number)
    return np.where(np.maximum(minutes, seconds) > new, np.nan, regrouped)


def _other_angle_units(read_as: Collection[AngleUnit]) -> Iterator[WrongUnit]:
    """The other units that angles may be in, which were read in these."""
    packed = tr("The angles seem to be packed as DDD.MMSS: set the unit of angles (ANGLE_UNIT).")
    if DEGREES in read_as:
        yield WrongUnit(_gon_advice(), lambda read: read * GON.degrees)
        yield WrongUnit(packed, lambda read: _regrouped(read, 100, 60))
    if GON in read_as:
        yield WrongUnit(_degrees_advice(), lambda read: read / GON.degrees)
        yield WrongUnit(packed, lambda read: _regrouped(read / GON.degrees, 100, 60))
    if PACKED in read_as:
        yield WrongUnit(_degrees_advice(), lambda read: _regrouped(read, 60, 100))
        yield WrongUnit(_gon_advice(), lambda read: _regrouped(read, 60, 100) * GON.degrees)


def _other_sign() -> WrongUnit:
    advice = tr(
        "The mirror image fits: the angles seem to run anticlockwise, or abscissa and ordinate "
        "are swapped, or one has the other sign. For north and east, set NORTH_EAST."
    )
    return WrongUnit(advice, np.negative)


def _other_length_units(unit: Unit) -> Iterator[WrongUnit]:
    """The other units that distances or known points may be in. One of the two is metres."""
    for other in UNITS:
        if other != unit and UNITS[0] in (unit, other):
            name, ratio = tr(other.name), other.metres / unit.metres
            advice = tr("The distances seem to be in another unit than the coordinates: {unit}.")
            yield WrongUnit(advice.format(unit=name), partial(np.multiply, ratio))
            advice = tr("The coordinates seem to be in another unit than the distances: {unit}.")
            yield WrongUnit(advice.format(unit=name), partial(np.multiply, 1 / ratio))


def full_circle_warning(degrees: Values, read_as: Collection[AngleUnit]) -> str:
    """A warning if angles that were not read as gon reach past 360, but not past 400."""
    largest = float(np.nan_to_num(degrees).max(initial=0))
    if GON in read_as or not 360.5 < largest <= 400:
        return ""
    fact = tr("Angles reach {largest:.4f}, past a full circle.").format(largest=largest)
    return f"{fact} {_gon_advice()}"


def advice_for_faces(readings: Sequence[Direction]) -> str:
    """Advice if the two faces of most targets are half a circle apart only in another unit."""
    firsts: dict[tuple[str, ...], float] = {}
    gaps = [abs(one.degrees - firsts.setdefault(one[:2], one.degrees)) for one in readings]
    gap = np.median([gap for gap in gaps if gap > _SUM_LEEWAY] or 0)
    for wrong, advice in (200, _gon_advice), (162, _degrees_advice):
        if abs(gap - wrong) < _SUM_LEEWAY:
            return advice()
    return ""


def angle_unit_warning(net: Net, read_as: Collection[AngleUnit]) -> str:
    """A warning if the angles show a wrong unit before any adjustment; else nothing."""
    sums = [total for one in net.triangles if (total := one.observed_sum) is not None]
    for wrong, advice in (200, _gon_advice), (162, _degrees_advice):
        if sums and abs(np.median(sums) - wrong) < _SUM_LEEWAY:
            fact = tr("The angles of the triangles sum to {total}°, not 180°.").format(total=wrong)
            return f"{fact} {advice()}"
    angular = [one.degrees for one in net.angles] + [one.degrees for one in net.directions]
    return full_circle_warning(angular, read_as)


def _other_angles(net: Net, read_as: Collection[AngleUnit]) -> Iterator[tuple[str, Net]]:
    def converted(observations: Sequence, meant: Callable[[Values], Values]) -> list:
        """The observations in the other unit; none if one of them cannot be in it."""
        values = np.asarray(meant(np.array([one.degrees for one in observations])))
        pairs = zip(observations, values.tolist()) if np.isfinite(values).all() else ()
        return [one._replace(degrees=degrees) for one, degrees in pairs]

    for advice, meant in [*_other_angle_units(read_as), _other_sign()] if net.turns else []:
        angles, directions = converted(net.angles, meant), converted(net.directions, meant)
        if angles and directions:
            yield advice, replace(net, angles=angles, directions=directions)
        if angles:
            yield advice, replace(net, angles=angles)
        if directions:
            yield advice, replace(net, directions=directions)


def _other_lengths(
    radius: float, net: Net, known: Positions, unit: Unit, tick: Tick
) -> Iterator[tuple[str, Net]]:
    """The net with its distances in each other unit that suits the known points."""
    scales = scales_of_distances(radius, net, known, tick) if net.distances else []
    for advice, meant in _other_length_units(unit):
        factor = float(meant(1.0))
        if scales is None or any(abs(factor / scale - 1) < _SCALE_LEEWAY for scale in scales):
            distances = [one._replace(metres=factor * one.metres) for one in net.distances]
            yield advice, replace(net, distances=distances)


def _error_of_unit_weight(
    radius: float, net: Net, known: Positions, approximate: Positions, tick: Tick
) -> float:
    """Adjust with nothing left out. Return infinity at once if the net has a gross misfit."""
    try:
        start = first_coordinates(radius, net, known, approximate, tick, strict=True)[0]
    except (Inconsistent, Undecided):
        return math.inf
    equations = Equations(radius, net, known, tick)
    coordinates, every = equations.array(start), np.ones(len(equations.sd), dtype=bool)
    redundancy = every.size - equations.unknowns
    fit = equations.fit(coordinates, every) if redundancy > 0 else None
    return math.sqrt(fit.squares / redundancy) if fit else math.inf


def error_with_blunders(result: Adjustment) -> float:
    """About the standard error of unit weight that a net would have with nothing left out."""
    left_out = result.normalised[~result.used]
    squares = result.sigma0**2 * result.redundancy + np.nansum(left_out**2)
    return math.sqrt(squares / max(result.redundancy + left_out.size, 1))


@np.errstate(all="ignore")
def advice_for_net(
    radius: float,
    net: Net,
    points: tuple[Positions, Positions],
    units: tuple[Collection[AngleUnit], Unit],
    error: float,
    tick: Tick,
) -> str:
    """Try other units on a net whose error of unit weight is too large, or infinite.

    `points` are the known and the approximate ones; `units` those in which the angles and the
    lengths were read. Return the advice for the unit that explains the error, or nothing.
    """
    best, lowest = "", min(error / _LEAST_IMPROVEMENT, 10 * LARGE_ERROR)
    if len(net.graph) > _MOST_TRIED:
        return ""
    angles, lengths = (
        _other_angles(net, units[0]),
        _other_lengths(radius, net, points[0], units[1], tick),
    )
    for advice, meant in chain(angles, lengths):
        if (sigma0 := _error_of_unit_weight(radius, meant, *points, tick)) < lowest:
            best, lowest = advice, sigma0
        if best and lowest < 2:
            break
    return best


def _other_traverses(
    traverse: Traverse,
    course: TraverseResult,
    read_as: Collection[AngleUnit],
    unit: Unit,
    zero: float,
) -> Iterator[tuple[str, Traverse]]:
    def changed(turn: Callable, direction: Callable) -> Traverse:
        def from_west(read: Values) -> Values:
            return direction(read - zero) + zero

        if traverse.backsight is None:
            return replace(traverse, angles=from_west(traverse.angles))
        closing = traverse.closing and (turn(traverse.closing[0]), from_west(traverse.closing[1]))
        backsight = from_west(traverse.backsight)
        return replace(traverse, angles=turn(traverse.angles), backsight=backsight, closing=closing)

    advice = tr("The direction angles seem to count from the other zero (DIRECTION_FROM).")
    yield advice, changed(np.positive, partial(np.add, WEST_TO_NORTH - 2 * zero))
    if traverse.backsight is not None:
        advice = tr("START_DIRECTION seems to be reversed: it points away from the start.")
        yield advice, replace(traverse, backsight=traverse.backsight + 180)
    for advice, meant in [*_other_angle_units(read_as), _other_sign()]:
        yield advice, changed(meant, meant)
        yield advice, changed(meant, np.positive)
    wanted = math.dist(traverse.start, traverse.end) if traverse.end else 0.0
    reached = math.dist(traverse.start, (course.north[-1], course.west[-1]))
    for advice, meant in _other_length_units(unit):
        if abs(meant(reached) - wanted) < _SCALE_LEEWAY * meant(traverse.lengths.sum()):
            yield advice, replace(traverse, lengths=meant(traverse.lengths))


def advice_for_traverse(
    radius: float, traverse: Traverse, units: tuple[Collection[AngleUnit], Unit], zero: float
) -> str:
    """Return the advice for the unit with which a traverse closes best; nothing if none closes it.

    `zero` is the direction angle from west from which the user's own count.
    """
    if len(traverse.angles) > _MOST_TRIED:
        return ""
    best, lowest = "", 1.0
    for advice, meant in _other_traverses(
        traverse, compute_traverse(radius, traverse), *units, zero
    ):
        if np.isfinite([*meant.angles, meant.backsight or 0, *(meant.closing or ())]).all():
            ratio = misclosure_ratio(meant, compute_traverse(radius, meant))
            best, lowest = (advice, ratio) if ratio < lowest else (best, lowest)
    return best
