"""Lines on which a station must lie, and their intersections.

Points are west + i·north in a plane, so that a direction angle is an argument. Angles are radians.
"""

from __future__ import annotations

import math
from cmath import phase
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, Union

#: A·|z|² + Re(conj(B)·z) + C = 0 with |B|² − 4AC = 1: a circle, or with A = 0 a straight line.
Curve = tuple[float, complex, float]
#: As a share of a sight: a point that misses a locus by less agrees with it, at any tolerance.
AGREEMENT = 0.01
#: The cost by which one choice is clearly worse than another: a misfit some 30 times as large.
DECISIVE = 7.0
#: The sine of the angle at which two loci cut well enough to look at no other pair.
_GOOD_CUT = 0.4
#: As a share of a sight: nearer than this, two points are one.
_SAME_POINT = 1e-6


def dot(one: complex, other: complex) -> float:
    return one.real * other.real + one.imag * other.imag


class Ray(NamedTuple):
    """A direction, as a number of size 1, from a placed station."""

    anchor: complex
    heading: complex
    tolerance: float

    def curve(self, origin: complex) -> Curve:
        return 0.0, 1j * self.heading, -dot(1j * self.heading, self.anchor - origin)

    def miss(self, point: complex) -> float:
        return phase((point - self.anchor) / self.heading)

    def slope(self, point: complex) -> complex:
        return 1j / (point - self.anchor).conjugate()

    def at(self, share: float, size: float) -> complex:
        """A point of the locus for a share between 0 and 1, in a net of about this size."""
        return self.anchor + self.heading * size * share / (1 - share)


class Circle(NamedTuple):
    """A distance from a placed station. Its miss is a share of that distance."""

    anchor: complex
    radius: float
    tolerance: float

    def curve(self, origin: complex) -> Curve:
        centre, r = self.anchor - origin, self.radius
        return 0.5 / r, -centre / r, (abs(centre) - r) * (abs(centre) + r) / (2 * r)

    def miss(self, point: complex) -> float:
        return abs(point - self.anchor) / self.radius - 1

    def slope(self, point: complex) -> complex:
        return (point - self.anchor) / (abs(point - self.anchor) * self.radius)

    def at(self, share: float, size: float) -> complex:
        return self.anchor + self.radius * 1j ** (4 * share)


class Arc(NamedTuple):
    """The angle, as a number of size 1, under which two placed stations are seen."""

    anchor: complex
    right: complex
    turn: complex
    tolerance: float

    def curve(self, origin: complex) -> Curve:
        left, right = self.anchor - origin, self.right - origin
        back = self.turn.conjugate() / abs(right - left)
        slope = 1j * (right * back - left * back.conjugate())
        return back.imag, slope, (right * left.conjugate() * back).imag

    def miss(self, point: complex) -> float:
        return phase((self.right - point) * (self.anchor - point).conjugate() / self.turn)

    def slope(self, point: complex) -> complex:
        return 1j * (1 / (point - self.right) - 1 / (point - self.anchor)).conjugate()

    def at(self, share: float, size: float) -> complex:
        ratio = self.turn * share / (1 - share)
        return (self.right - ratio * self.anchor) / (1 - ratio or 1)


Locus = Union[Ray, Circle, Arc]


class Intersection(NamedTuple):
    #: Grows with the logarithm of each misfit, so that one blunder does not outweigh all else.
    cost: float
    point: complex
    #: The sine of the angle at which the two loci cut that gave it.
    cut: float
    #: The largest miss of any locus.
    miss: float


def misfit_cost(miss: float, tolerance: float) -> float:
    return math.log1p((miss / tolerance) ** 2)


def _crossings(one: Locus, other: Locus) -> list[complex]:
    """Where two curves cross. If they pass each other by, where they come nearest."""
    origin = one.anchor
    flat, bent = sorted((one.curve(origin), other.curve(origin)), key=lambda curve: abs(curve[0]))
    a, b, c = bent
    share = flat[0] / a if a else 0.0
    normal, offset = flat[1] - share * b, flat[2] - share * c  # the line through both crossings
    if abs(normal) < 1e-9:
        return []
    foot, along = -offset / normal.conjugate(), 1j * normal / abs(normal)
    p, q = dot(b, along), a * abs(foot) ** 2 + dot(b, foot) + c
    square = p * p - 4 * a * q
    if square <= 1e-18:
        steps = [-p / (2 * a)] if a and abs(p) < abs(a) * 1e9 else []
    else:
        half = -(p + math.copysign(math.sqrt(square), p)) / 2
        steps = [q / half, half / a] if abs(half) < abs(a) * 1e9 else [q / half]
    return [origin + foot + step * along for step in steps]


def _anchors(loci: Sequence[Locus]) -> list[complex]:
    return [one.anchor for one in loci] + [one.right for one in loci if isinstance(one, Arc)]


def _intersection(point: complex, cut: float, loci: Sequence[Locus]) -> Intersection:
    misses = [abs(locus.miss(point)) for locus in loci]
    cost = sum(misfit_cost(miss, locus.tolerance) for miss, locus in zip(misses, loci))
    return Intersection(cost, point, cut, max(misses))


def _intersections_by_pair(loci: Sequence[Locus]) -> Iterator[list[Intersection]]:
    anchors = _anchors(loci)
    for one, other in combinations(loci, 2):
        found = []
        for point in _crossings(one, other):
            sights = [abs(point - anchor) for anchor in anchors]
            if min(sights) > _SAME_POINT * max(sights):
                cut = abs(math.sin(phase(one.slope(point) * other.slope(point).conjugate())))
                found.append(_intersection(point, cut, loci))
        if found:
            yield sorted(found, key=lambda intersection: intersection.cost)


def _refined(intersection: Intersection, loci: Sequence[Locus]) -> Intersection:
    """Move an intersection by least squares towards all the loci that it agrees with."""
    weight, skew, pull = 0.0, 0j, 0j
    for locus in loci:
        miss = locus.miss(intersection.point)
        if abs(miss) < AGREEMENT:
            slope = locus.slope(intersection.point) / locus.tolerance
            weight, skew = weight + abs(slope) ** 2, skew + slope * slope
            pull -= slope * miss / locus.tolerance
    determinant = weight**2 - abs(skew) ** 2
    if determinant <= 1e-6 * weight**2:
        return intersection
    step = 2 * (weight * pull - skew * pull.conjugate()) / determinant
    return _intersection(intersection.point + step, intersection.cut, loci)


def intersections(loci: Sequence[Locus]) -> list[Intersection]:
    """Return the intersections that fit the loci about equally well, the best first.

    There are two where a mirror image fits, and more where the loci contradict each other.
    """
    pairs = []
    for found in _intersections_by_pair(loci):
        pairs.append(found)
        if found[0].miss < AGREEMENT and found[0].cut > _GOOD_CUT:
            pairs = [found]
            break
    if not pairs:
        return []
    kept, *others = sorted(pairs, key=lambda found: found[0].cost)
    if kept[0].miss > AGREEMENT:
        shortest = min(abs(kept[0].point - anchor) for anchor in _anchors(loci))
        for intersection, *_ in others:
            if all(
                abs(intersection.point - near.point) > 10 * AGREEMENT * shortest for near in kept
            ):
                kept.append(intersection)
    kept = [intersection for intersection in kept if intersection.cost < kept[0].cost + DECISIVE]
    return [_refined(kept[0], loci)] if len(kept) == 1 and len(loci) > 2 else kept
