"""A partial solution of a net: the stations placed so far, as points in the plane of `loci`."""

from __future__ import annotations

import math
import statistics
from cmath import phase, rect
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..angles import ARCSECONDS_PER_RADIAN
from .equations import Equations, Tick
from .loci import AGREEMENT, Arc, Circle, Locus, Ray
from .net import PLANE, Direction, Distance, Net

Points = dict[str, complex]
#: Of each kind of locus. More would cost time and add nothing to first coordinates.
_MOST_LOCI = 5
#: Standard errors by which a sound observation may miss.
_LEEWAY = 3
#: As a share of its shortest side: a station nearer to another stands on top of it.
_ON_TOP = 2e-3
#: Of one station. In a regular grid none has more.
_MOST_SIDES = 24


class Bundle(NamedTuple):
    """The directions from one station that share a zero, each as a complex number of size 1."""

    station: str
    headings: dict[str, complex]
    tolerance: float


class Connections:
    """The observations that connect each station with others.

    `slack` is the share by which the plane distorts them. If they are `strict`, no blunder is
    expected among them, and a gross misfit ends the search for first coordinates.
    """

    def __init__(
        self, net: Net, slack: float, with_lengths: bool = True, strict: bool = False
    ) -> None:
        self.net, self.slack, self.strict = net, slack, strict
        self.bundles: list[Bundle] = []
        #: The numbers of the bundles at each station, and of those in which it is a target.
        self.own: dict[str, list[int]] = defaultdict(list)
        self.seen: dict[str, list[int]] = defaultdict(list)
        self.bundle_of: dict[tuple[str, str], int] = {}
        #: Metres, and their tolerance as a share.
        self.lengths: dict[str, dict[str, tuple[float, float]]] = defaultdict(dict)
        roughest: dict[str, float] = defaultdict(float)
        for turn in net.turns:
            roughest[turn.station] = max(roughest[turn.station], turn.sd / ARCSECONDS_PER_RADIAN)
        for station, rounds in net.rounds.items():
            for directions in {id(one): one for one in rounds.values()}.values():
                headings = {name: rect(1, math.radians(d)) for name, d in directions.items()}
                self._add(Bundle(station, headings, _LEEWAY * roughest[station] + slack))
        measured = defaultdict(list)
        for one in net.distances if with_lengths else ():
            measured[min(one[:2]), max(one[:2])].append((one.metres, one.sd))
        for (a, b), values in measured.items():
            metres, sd = statistics.median_low(values)
            self.lengths[a][b] = self.lengths[b][a] = metres, _LEEWAY * sd / metres + slack

    def _add(self, bundle: Bundle) -> None:
        number = len(self.bundles)
        self.bundles.append(bundle)
        self.own[bundle.station].append(number)
        for target in bundle.headings:
            self.seen[target].append(number)
            self.bundle_of[bundle.station, target] = number

    def neighbours(self, name: str) -> Iterator[str]:
        """The stations at the other end of a sight or a distance, some of them twice."""
        yield from self.lengths[name]
        for number in self.own[name]:
            yield from self.bundles[number].headings
        for number in self.seen[name]:
            yield self.bundles[number].station


@dataclass
class PartialSolution:
    #: In the order in which they were placed.
    points: Points = field(default_factory=dict)
    #: For each oriented bundle, the turn that makes its headings direction angles.
    zeros: dict[int, complex] = field(default_factory=dict)
    #: The sum of its intersections' costs.
    cost: float = 0.0
    #: How many of its choices between intersections have put a station on top of another.
    folds: int = 0
    #: The most by which one of its steps has cost more than another solution's.
    worst_step: float = 0.0

    def copy(self) -> PartialSolution:
        return replace(self, points=dict(self.points), zeros=dict(self.zeros))

    def _placed(self, names: Iterable[str]) -> list[str]:
        return list(islice(filter(self.points.__contains__, names), _MOST_LOCI))

    def loci(self, connections: Connections, name: str) -> list[Locus]:
        """The lines on which a station lies. Those of a polar point come first."""
        oriented = list(islice(filter(self.zeros.__contains__, connections.seen[name]), _MOST_LOCI))
        sighting = [connections.bundles[number].station for number in oriented]
        rays = [
            Ray(
                self.points[bundle.station],
                self.zeros[number] * bundle.headings[name],
                bundle.tolerance,
            )
            for number, bundle in zip(oriented, map(connections.bundles.__getitem__, oriented))
        ]
        lengths = connections.lengths[name]
        measured = sorted(self._placed(lengths), key=lambda other: other not in sighting[:1])
        circles = [Circle(self.points[other], *lengths[other]) for other in measured]
        arcs = []
        for _, headings, tolerance in map(connections.bundles.__getitem__, connections.own[name]):
            targets = self._placed(headings)
            for a, b in zip(targets, targets[1:] + targets[: len(targets) > 2]):
                if self.points[a] != self.points[b]:
                    turn = headings[b] / headings[a]
                    arcs.append(Arc(self.points[a], self.points[b], turn, tolerance))
        return [*rays[:1], *circles, *rays[1:], *arcs[:_MOST_LOCI]]

    def is_taken(self, connections: Connections, name: str, point: complex) -> bool:
        """Whether another station stands at a point, as where a regular grid is folded over."""
        own = connections.lengths[name]
        others = {
            far
            for near in self._placed(own)
            for far in islice(connections.lengths[near], _MOST_SIDES)
        }
        reach = _ON_TOP * min((metres for metres, _ in own.values()), default=0)
        return any(abs(self.points[far] - point) < reach for far in others & self.points.keys())

    def _orient(self, connections: Connections, number: int) -> bool:
        """Orient a bundle. Reciprocal sights are preferred, as errors of position spare them."""
        station, headings, _ = connections.bundles[number]
        by_place, by_return = [], []
        for target in self._placed(headings):
            sight = phase(self.points[target] - self.points[station])
            by_place.append(rect(1, sight) / headings[target])
            back = connections.bundle_of.get((target, station), -1)
            if back in self.zeros:
                returned = -self.zeros[back] * connections.bundles[back].headings[station]
                by_return.append(returned / headings[target])
        if not by_place:
            return False
        votes = by_place + by_return
        middle = min(votes, key=lambda vote: sum(abs(vote - other) for other in votes))
        agreeing = sum(vote for vote in by_return if abs(vote - middle) < AGREEMENT)
        self.zeros[number] = rect(1, phase(agreeing or middle))
        return True

    def place(self, connections: Connections, points: Points) -> list[str]:
        """Add stations. Return those that may have gained a locus."""
        self.points.update(points)
        touched: list[str] = []
        for name in points:
            touched += connections.neighbours(name)
            for number in connections.own[name] + connections.seen[name]:
                bundle = connections.bundles[number]
                ready = number not in self.zeros and bundle.station in self.points
                if ready and self._orient(connections, number):
                    touched += bundle.headings
        return [name for name in touched if name not in self.points]

    def readjust(self, connections: Connections, first: int, tick: Tick) -> None:
        """Adjust the stations from the `first` placed on, so that errors do not accumulate."""
        free = set(islice(self.points, first, None))
        bundles = sorted(
            {n for name in free for n in connections.own[name] + connections.seen[name]}
        )
        bundles = [number for number in bundles if number in self.zeros]
        directions = [
            Direction(
                station, name, math.degrees(phase(heading)), sd * ARCSECONDS_PER_RADIAN, str(n)
            )
            for n, (station, headings, sd) in zip(
                bundles, map(connections.bundles.__getitem__, bundles)
            )
            for name, heading in headings.items()
            if name in self.points
        ]
        distances = [
            Distance(name, other, metres, metres * tolerance)
            for name in sorted(free)
            for other, (metres, tolerance) in connections.lengths[name].items()
            if other in self.points and (other not in free or name < other)
        ]
        net = Net((), directions, distances)
        equations = Equations(PLANE, net, self.points.keys() - free, tick)
        start = np.array([(z.imag, z.real) for z in map(self.points.__getitem__, equations.names)])
        close_enough = AGREEMENT * np.median(equations.longest_sights(start))
        fit = equations.fit(start, np.ones(len(net.observations), dtype=bool), close_enough)
        if fit:
            self.points.update(zip(equations.names, (fit.coordinates @ [1j, 1]).tolist()))
            for number in bundles:
                del self.zeros[number]
            for number in bundles:
                self._orient(connections, number)
