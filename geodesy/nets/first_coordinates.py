"""First coordinates for any determined net: all the ways in which it may lie.

Stations are placed where loci from placed ones meet. Where that stalls, a piece of the net is
built separately and fitted to the placed stations in it; failing that, the rest is found
from random starts.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ..coordinates.sphere import side_between, side_end
from .equations import Tick
from .incremental_placement import (
    FEW_SOLUTIONS,
    Inconsistent,
    IncrementalPlacement,
    Undecided,
    is_gross,
)
from .loci import misfit_cost
from .net import Net, Positions, components
from .partial_solutions import Connections, PartialSolution, Points
from .random_starts import MOST_TOGETHER, solve_group

#: The share of a sight that is allowed for the errors of a solution itself.
_SLACK = 2e-5
#: Placed stations that a separately built piece needs to show which way round it lies.
_ENOUGH_TIES = 3
_TRIAL_SIDE = 1000.0

Choices = list[tuple[PartialSolution, Points, float]]


class NoSolution(Undecided):
    """No way was found in which these stations fit."""


class _StereographicPlane:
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
    solution: PartialSolution,
    piece: PartialSolution,
    tolerance: float,
    to_scale: bool,
    strict: bool,
) -> Choices:
    """Turn, scale and shift a piece on to the stations that it shares with a solution."""
    ties = [name for name in piece.points if name in solution.points]
    own, true = (np.array([one.points[name] for name in ties]) for one in (piece, solution))
    own_arms, true_arms = own - own.mean(), true - true.mean()
    factor = complex(np.vdot(own_arms, true_arms) / np.vdot(own_arms, own_arms))
    if not 0 < abs(factor) < np.inf:
        return []
    held_to = factor / abs(factor) if to_scale else factor
    miss = float(np.linalg.norm(held_to * own_arms - true_arms) / np.linalg.norm(true_arms))
    if strict and is_gross(miss, misfit_cost(miss, tolerance)):
        return []
    shift = complex(true.mean() - factor * own.mean())
    new = {name: factor * z + shift for name, z in piece.points.items() if name not in ties}
    return [(solution, new, piece.cost + misfit_cost(miss, tolerance))]


class _Pieces:
    """Builds pieces of the net from one side each, in a plane of their own."""

    def __init__(self, connections: Connections, tick: Tick) -> None:
        self._connections, self._tick = connections, tick
        self._unscaled = Connections(
            connections.net, connections.slack, with_lengths=False, strict=connections.strict
        )

    def _seeds(self, placed: Points) -> Iterator[tuple[Connections, str, str, float]]:
        unplaced = [name for name in self._connections.net.graph if name not in placed]
        for name in unplaced:
            for other, (metres, _) in self._connections.lengths[name].items():
                yield self._connections, name, other, metres
        for name in unplaced:
            for other in dict.fromkeys(self._unscaled.neighbours(name)):
                yield self._unscaled, name, other, _TRIAL_SIDE

    def _built(
        self, connections: Connections, seed: Points, placed: Points
    ) -> list[PartialSolution]:
        placement = IncrementalPlacement(connections, seed, {}, self._tick)

        def tied() -> bool:
            return len(placement.placed.keys() & placed.keys()) >= _ENOUGH_TIES

        with suppress(Undecided):
            placement.run(placed, tied)
        return placement.solutions

    def tied_to(self, placed: Points) -> Iterator[tuple[list[PartialSolution], float, bool]]:
        """Yield the solutions of each piece that holds two placed stations.

        With them come the piece's tolerance, and whether distances have given it its scale.
        """
        #: For each kind of connections and each station, the pieces so far that hold it.
        tried: dict[tuple[Connections, str], set[int]] = {}
        for count, (connections, a, b, metres) in enumerate(self._seeds(placed)):
            if tried.get((connections, a), set()) & tried.get((connections, b), set()):
                continue
            pieces = self._built(connections, {a: 0j, b: complex(metres)}, placed)
            if len(pieces[0].points.keys() & placed.keys()) >= 2:
                shares = [share for _, share in connections.lengths[a].values()]
                tolerance = max(
                    [
                        connections.slack,
                        *shares,
                        *(connections.bundles[n][2] for n in connections.seen[a]),
                    ]
                )
                yield pieces, tolerance, connections is self._connections
            for name in pieces[0].points:
                tried.setdefault((connections, name), set()).add(count)

    def choices(self, solutions: list[PartialSolution]) -> Choices:
        """The ways to add the first piece that holds two placed stations."""
        for pieces, tolerance, to_scale in self.tied_to(solutions[0].points):
            found = [
                choice
                for solution in solutions
                for piece in pieces
                for choice in _fitted(
                    solution, piece, tolerance, to_scale, self._connections.strict
                )
            ]
            if found:
                return found
            if self._connections.strict:
                raise Inconsistent
        return []


def _smallest_group(connections: Connections, solution: PartialSolution) -> list[str]:
    """Unplaced stations that depend on each other, directly or by a bundle that is not oriented."""
    graph: dict[object, list] = {
        name: [] for name in connections.net.graph if name not in solution.points
    }
    for name in [name for name in graph if isinstance(name, str)]:
        graph[name] += [
            other for other in connections.lengths[name] if other not in solution.points
        ]
        for number in connections.own[name] + connections.seen[name]:
            if number not in solution.zeros:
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
    plane = _StereographicPlane(radius, known)
    connections, points = (
        Connections(net, _SLACK + plane.distortion, strict=True),
        plane.points(known),
    )
    try:
        pieces, _, to_scale = next(_Pieces(connections, tick).tied_to(points), ([], 0.0, False))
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
    plane = _StereographicPlane(radius, placed)
    connections, rough = (
        Connections(net, _SLACK + plane.distortion, strict=strict),
        plane.points(approximate),
    )
    placement, pieces = IncrementalPlacement(connections, plane.points(placed), rough, tick), None
    placement.run()
    while len(placement.placed) < len(net.graph):
        pieces = pieces or _Pieces(connections, tick)
        choices = pieces.choices(placement.solutions)
        if not choices:
            names = _smallest_group(connections, placement.solutions[0])
            given = {name: rough[name] for name in names if name in rough}
            if len(names) <= MOST_TOGETHER and len(placement.solutions) <= FEW_SOLUTIONS:
                for solution in placement.solutions:
                    choices += [
                        (solution, *found)
                        for found in solve_group(connections, solution, names, tick)
                    ]
            if given and not choices:
                choices = [(solution, given, 0.0) for solution in placement.solutions]
            if not choices:
                raise NoSolution(names)
        placement.add(choices)
        placement.run()
    return [{**plane.positions(solution.points), **placed} for solution in placement.solutions]
