"""A net as it was observed: its angles, directions and distances, its rounds and triangles."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar, Union

from ..messages import SoldnerError, quote, tr

MOST_STATIONS = 5000
#: Of each kind.
MOST_OBSERVATIONS = 100_000
MOST_TRIANGLES = 100_000
#: Metres, of a distance, a base or a leg.
LONGEST_SIDE = 1e6
_LISTED = 30
#: Targets. A longer round is not searched again for each of them.
_LONG_ROUND = 100
#: Metres. On a sphere of this radius the spherical formulas give the plane's results to the last
#: digit, so the plane needs none of its own.
PLANE = 2.0**70
Node = TypeVar("Node")
#: Abscissa north and ordinate west, in metres.
Position = tuple[float, float]
Positions = dict[str, Position]


class Angle(NamedTuple):
    """Degrees at a station, clockwise from the left target to the right one."""

    station: str
    left: str
    right: str
    degrees: float
    #: The expected standard error in arc-seconds.
    sd: float = 2.0


class Direction(NamedTuple):
    """Degrees clockwise from a zero that is common to one set at one station."""

    station: str
    target: str
    degrees: float
    #: The expected standard error in arc-seconds.
    sd: float = 2.0
    set: str = ""


class Distance(NamedTuple):
    station: str
    target: str
    metres: float
    #: The expected standard error in metres.
    sd: float = 0.02


Observation = Union[Angle, Direction, Distance]


def stations_of(observation: Observation) -> tuple[str, ...]:
    return observation[:3] if isinstance(observation, Angle) else observation[:2]


@dataclass(frozen=True)
class Net:
    """Arrays over a net's observations hold its angles, then its directions, then its distances."""

    angles: Sequence[Angle] = ()
    directions: Sequence[Direction] = ()
    distances: Sequence[Distance] = ()

    @cached_property
    def observations(self) -> list[Observation]:
        return [*self.angles, *self.directions, *self.distances]

    @property
    def kinds(self) -> tuple[slice, slice, slice]:
        """Where the angles, the directions and the distances stand among the observations."""
        first, second = len(self.angles), len(self.angles) + len(self.directions)
        return slice(0, first), slice(first, second), slice(second, second + len(self.distances))

    @cached_property
    def graph(self) -> dict[str, dict[str, None]]:
        """For each station, in order of appearance, those that share an observation with it."""
        graph: dict[str, dict[str, None]] = defaultdict(dict)
        for observation in self.observations:
            names = dict.fromkeys(stations_of(observation))
            for name in names:
                graph[name].update(names)
        return dict(graph)

    @cached_property
    def turns(self) -> list[Angle]:
        """The angles, and those from the first target of each set of directions to its others."""
        turns = list(self.angles)
        firsts: dict[tuple[str, str], Direction] = {}
        for one in self.directions:
            first = firsts.setdefault((one.station, one.set), one)
            if first.target != one.target:
                degrees = one.degrees - first.degrees
                turns.append(Angle(one.station, first.target, one.target, degrees, one.sd))
        return turns

    @cached_property
    def rounds(self) -> dict[str, dict[str, Round]]:
        """For each station and each of its targets, the round that holds the target."""
        return _station_rounds(self.turns)

    @cached_property
    def triangles(self) -> list[Triangle]:
        """Every triangle of which at least two angles are known."""
        return _triangles(self)

    def without(self, index: int) -> Net:
        """The net less one observation."""
        numbered = list(enumerate(self.observations))
        kept: list[list] = [[one for i, one in numbered[kind] if i != index] for kind in self.kinds]
        return Net(*kept)


class Triangle(NamedTuple):
    """At each corner the inner angle runs clockwise from the next corner to the one after."""

    corners: tuple[str, ...]
    #: As observed, or as made up from other angles at the station; None where neither.
    angles: tuple[float | None, ...]

    def starting_at(self, corner: str) -> Triangle:
        first = self.corners.index(corner)
        return Triangle(
            self.corners[first:] + self.corners[:first], self.angles[first:] + self.angles[:first]
        )

    @property
    def sides(self) -> list[tuple[str, str]]:
        return list(zip(self.corners, self.corners[1:] + self.corners[:1]))

    @property
    def observed_sum(self) -> float | None:
        return None if None in self.angles else sum(filter(None, self.angles))


#: Directions in degrees, with an arbitrary zero, to targets that a station's angles link.
Round = dict[str, float]


def listed(stations: Iterable[str]) -> str:
    """Name stations in a message."""
    names = sorted(stations)
    return ", ".join([quote(name) for name in names[:_LISTED]] + ["…"] * (len(names) > _LISTED))


def levels_from(start: Node, neighbours: Mapping[Node, Iterable[Node]]) -> list[list[Node]]:
    """Return all that is connected with `start`, grouped by the number of steps from it."""
    levels, seen = [[start]], {start}
    while True:
        ahead = dict.fromkeys(n for node in levels[-1] for n in neighbours[node] if n not in seen)
        if not ahead:
            return levels
        seen.update(ahead)
        levels.append(list(ahead))


def components(neighbours: Mapping[Node, Iterable[Node]]) -> list[list[Node]]:
    """Return the connected parts of a graph, each in breadth-first order."""
    parts: list[list[Node]] = []
    seen: set[Node] = set()
    for start in neighbours:
        if start not in seen:
            parts.append([node for level in levels_from(start, neighbours) for node in level])
            seen.update(parts[-1])
    return parts


def _station_rounds(angles: Sequence[Angle]) -> dict[str, dict[str, Round]]:
    connections: dict[str, dict[str, Round]] = defaultdict(lambda: defaultdict(dict))
    for station, left, right, degrees, _ in angles:
        connections[station][left].setdefault(right, degrees)
        connections[station][right].setdefault(left, -degrees)
    rounds: dict[str, dict[str, Round]] = {}
    for station, turns in connections.items():
        rounds[station] = {}
        for targets in components(turns):
            directions = {targets[0]: 0.0}
            for target in targets:
                for other, turn in turns[target].items():
                    directions.setdefault(other, directions[target] + turn)
            rounds[station].update(dict.fromkeys(targets, directions))
    return rounds


def _triangles(net: Net) -> list[Triangle]:
    rounds = net.rounds
    direct = {angle[:3]: angle.degrees for angle in reversed(net.angles)}

    def inner(station: str, left: str, right: str) -> float | None:
        if (station, left, right) in direct:
            return direct[station, left, right] % 360
        if (station, right, left) in direct:
            return -direct[station, right, left] % 360
        directions = rounds.get(station, {}).get(left, {})
        return (directions[right] - directions[left]) % 360 if right in directions else None

    found: dict[frozenset, Triangle] = {}
    for a, targets in rounds.items():
        for b, at_a in targets.items():
            at_b = rounds.get(b, {}).get(a, {})
            for c in at_b if len(at_b) <= max(len(at_a), _LONG_ROUND) else at_a:
                if c in at_a and c in at_b and frozenset((a, b, c)) not in found:
                    forward = inner(a, b, c), inner(b, c, a), inner(c, a, b)
                    backward = inner(a, c, b), inner(c, b, a), inner(b, a, c)
                    found[frozenset((a, b, c))] = min(
                        Triangle((a, b, c), forward),
                        Triangle((a, c, b), backward),
                        key=lambda triangle: sum(filter(None, triangle.angles)),
                    )
            if len(found) > MOST_TRIANGLES:
                raise SoldnerError(
                    tr("The net has more than the limit of {limit} triangles.").format(
                        limit=MOST_TRIANGLES
                    )
                )
    return list(found.values())
