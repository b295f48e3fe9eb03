"""A triangle net as it was observed: its stations, angles, rounds and triangles."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from .messages import SoldnerError, quote, tr

MOST_STATIONS = 5000
MOST_ANGLES = 100_000
MOST_TRIANGLES = 100_000
_LISTED = 30
Node = TypeVar("Node")


class Angle(NamedTuple):
    """Degrees at a station, clockwise from the left target to the right one."""

    station: str
    left: str
    right: str
    degrees: float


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


def station_graph(angles: Iterable[Angle]) -> dict[str, dict[str, None]]:
    """For each station, in order of appearance, those that share an angle with it."""
    graph: dict[str, dict[str, None]] = defaultdict(dict)
    for angle in angles:
        for name in angle[:3]:
            graph[name].update(dict.fromkeys(angle[:3]))
    return dict(graph)


def station_rounds(angles: Sequence[Angle]) -> dict[str, dict[str, Round]]:
    """For each station and each of its targets, the round that holds the target."""
    links: dict[str, dict[str, Round]] = defaultdict(lambda: defaultdict(dict))
    for station, left, right, degrees in angles:
        links[station][left].setdefault(right, degrees)
        links[station][right].setdefault(left, -degrees)
    rounds: dict[str, dict[str, Round]] = {}
    for station, turns in links.items():
        rounds[station] = {}
        for targets in components(turns):
            directions = {targets[0]: 0.0}
            for target in targets:
                for other, turn in turns[target].items():
                    directions.setdefault(other, directions[target] + turn)
            rounds[station].update(dict.fromkeys(targets, directions))
    return rounds


def find_triangles(angles: Sequence[Angle]) -> list[Triangle]:
    """Return every triangle of which at least two angles are known."""
    rounds = station_rounds(angles)
    direct = {angle[:3]: angle.degrees for angle in reversed(angles)}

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
            for c in rounds.get(b, {}).get(a, {}):
                if c in at_a and frozenset((a, b, c)) not in found:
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
