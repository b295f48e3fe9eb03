"""First coordinates for any determined net: all the ways in which it may lie.

Stations are placed where loci from placed ones meet. Where that stalls, a piece of the net is
built apart and fitted to the placed stations in it; failing that, the rest is found by guessing.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ..coordinates.sphere import side_between, side_end
from .equations import Tick
from .growth import FEW_SKETCHES, Growth, Inconsistent, Undecided, is_gross
from .guessing import MOST_TOGETHER, solutions
from .loci import price
from .net import Net, Positions, components
from .sketches import Links, Points, Sketch

#: The share of a sight that is allowed for the errors of a sketch itself.
_SLACK = 2e-5
#: Placed stations that a piece built apart needs to show which way round it lies.
_ENOUGH_TIES = 3
_TRIAL_SIDE = 1000.0

Choices = list[tuple[Sketch, Points, float]]


class Unfound(Undecided):
    """No way was found in which these stations fit."""


class _Chart:
    """The stereographic plane about the middle of some stations. It keeps angles."""

    def __init__(self, radius: float, stations: Positions) -> None:
        north, west = np.mean(list(stations.values()), axis=0)
        self._radius, self._middle = radius, (north, west)
        reach = max(map(abs, self.points(stations).values()))
        self.distortion = (reach / (2 * radius)) ** 2

    def points(self, positions: Positions) -> Points:
        north, west = np.reshape(list(positions.values()), (-1, 2)).T
        length, direction, _ = side_between(self._radius, *self._middle, north, west)
        away = 2 * self._radius * np.tan(length / (2 * self._radius))
        return dict(zip(positions, (away * np.exp(1j * np.radians(direction))).tolist()))

    def positions(self, points: Points) -> Positions:
        z = np.array(list(points.values()))
        length = 2 * self._radius * np.arctan(abs(z) / (2 * self._radius))
        north, west, _ = side_end(self._radius, *self._middle, length, np.angle(z, deg=True))
        return dict(zip(points, zip(north.tolist(), west.tolist())))


def _fitted(
    sketch: Sketch, piece: Sketch, tolerance: float, to_scale: bool, strict: bool
) -> Choices:
    """Turn, scale and shift a piece on to the stations that it shares with a sketch."""
    ties = [name for name in piece.points if name in sketch.points]
    own, true = (np.array([one.points[name] for name in ties]) for one in (piece, sketch))
    own_arms, true_arms = own - own.mean(), true - true.mean()
    factor = complex(np.vdot(own_arms, true_arms) / np.vdot(own_arms, own_arms))
    if not 0 < abs(factor) < np.inf:
        return []
    held_to = factor / abs(factor) if to_scale else factor
    miss = float(np.linalg.norm(held_to * own_arms - true_arms) / np.linalg.norm(true_arms))
    if strict and is_gross(miss, price(miss, tolerance)):
        return []
    shift = complex(true.mean() - factor * own.mean())
    new = {name: factor * z + shift for name, z in piece.points.items() if name not in ties}
    return [(sketch, new, piece.cost + price(miss, tolerance))]


class _Pieces:
    """Builds pieces of the net from one side each, in a plane of their own."""

    def __init__(self, links: Links, tick: Tick) -> None:
        self._links, self._tick = links, tick
        self._unscaled = Links(links.net, links.slack, with_lengths=False, strict=links.strict)

    def _seeds(self, placed: Points) -> Iterator[tuple[Links, str, str, float]]:
        unplaced = [name for name in self._links.net.graph if name not in placed]
        for name in unplaced:
            for other, (metres, _) in self._links.lengths[name].items():
                yield self._links, name, other, metres
        for name in unplaced:
            for other in dict.fromkeys(self._unscaled.neighbours(name)):
                yield self._unscaled, name, other, _TRIAL_SIDE

    def _built(self, links: Links, seed: Points, placed: Points) -> list[Sketch]:
        growth = Growth(links, seed, {}, self._tick)

        def tied() -> bool:
            return len(growth.placed.keys() & placed.keys()) >= _ENOUGH_TIES

        with suppress(Undecided):
            growth.run(placed, tied)
        return growth.sketches

    def tied_to(self, placed: Points) -> Iterator[tuple[list[Sketch], float, bool]]:
        """Yield the solutions of each piece that holds two placed stations.

        With them come the piece's tolerance, and whether distances have given it its scale.
        """
        #: For each kind of links and each station, the pieces so far that hold it.
        tried: dict[tuple[Links, str], set[int]] = {}
        for count, (links, a, b, metres) in enumerate(self._seeds(placed)):
            if tried.get((links, a), set()) & tried.get((links, b), set()):
                continue
            pieces = self._built(links, {a: 0j, b: complex(metres)}, placed)
            if len(pieces[0].points.keys() & placed.keys()) >= 2:
                shares = [share for _, share in links.lengths[a].values()]
                tolerance = max([links.slack, *shares, *(links.fans[n][2] for n in links.seen[a])])
                yield pieces, tolerance, links is self._links
            for name in pieces[0].points:
                tried.setdefault((links, name), set()).add(count)

    def choices(self, sketches: list[Sketch]) -> Choices:
        """The ways to add the first piece that holds two placed stations."""
        for pieces, tolerance, to_scale in self.tied_to(sketches[0].points):
            found = [
                choice
                for sketch in sketches
                for piece in pieces
                for choice in _fitted(sketch, piece, tolerance, to_scale, self._links.strict)
            ]
            if found:
                return found
            if self._links.strict:
                raise Inconsistent
        return []


def _smallest_group(links: Links, sketch: Sketch) -> list[str]:
    """Unplaced stations that depend on each other, directly or by a fan that is not oriented."""
    graph: dict[object, list] = {name: [] for name in links.net.graph if name not in sketch.points}
    for name in [name for name in graph if isinstance(name, str)]:
        graph[name] += [other for other in links.lengths[name] if other not in sketch.points]
        for number in links.own[name] + links.seen[name]:
            if number not in sketch.zeros:
                graph[name].append(number)
                graph.setdefault(number, []).append(name)
    return min(([n for n in part if isinstance(n, str)] for part in components(graph)), key=len)


def scales_of_distances(
    radius: float, net: Net, known: Positions, tick: Tick
) -> list[float] | None:
    """Return the factors that would make the distances fit two of the known points.

    There is one for each way in which a piece of the net between them may lie, and none if the
    observations contradict each other at any scale. Return None if no such piece is found.
    """
    known = {name: position for name, position in known.items() if name in net.graph}
    chart = _Chart(radius, known)
    links, points = Links(net, _SLACK + chart.distortion, strict=True), chart.points(known)
    try:
        pieces, _, to_scale = next(_Pieces(links, tick).tied_to(points), ([], 0.0, False))
    except Inconsistent:
        return []
    if not to_scale:
        return None
    ties = [name for name in pieces[0].points if name in points]
    size = np.std([points[name] for name in ties])
    return [float(size / np.std([piece.points[name] for name in ties])) for piece in pieces]


def first_coordinates(
    radius: float,
    net: Net,
    placed: Positions,
    approximate: Positions,
    tick: Tick,
    strict: bool = False,
) -> list[Positions]:
    """Return the ways to complete `placed` that fit about equally well, the best first.

    The net must be determined. Raises Undecided where there are too many, or none is found.
    With `strict`, the first gross misfit raises Inconsistent, which is much faster than going on.
    """
    placed = {name: position for name, position in placed.items() if name in net.graph}
    chart = _Chart(radius, placed)
    links, rough = Links(net, _SLACK + chart.distortion, strict=strict), chart.points(approximate)
    growth, pieces = Growth(links, chart.points(placed), rough, tick), None
    growth.run()
    while len(growth.placed) < len(net.graph):
        pieces = pieces or _Pieces(links, tick)
        choices = pieces.choices(growth.sketches)
        if not choices:
            names = _smallest_group(links, growth.sketches[0])
            given = {name: rough[name] for name in names if name in rough}
            if len(names) <= MOST_TOGETHER and len(growth.sketches) <= FEW_SKETCHES:
                for sketch in growth.sketches:
                    choices += [(sketch, *found) for found in solutions(links, sketch, names, tick)]
            if given and not choices:
                choices = [(sketch, given, 0.0) for sketch in growth.sketches]
            if not choices:
                raise Unfound(names)
        growth.add(choices)
        growth.run()
    return [{**chart.positions(sketch.points), **placed} for sketch in growth.sketches]
