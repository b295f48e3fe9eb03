"""First coordinates for a net, computed along chains of triangles (Soldner 1810, I, 15).

Coordinates follow `sphere`: abscissa north, ordinate west, directions from west.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from ..coordinates.sphere import side_between, side_end
from .net import Positions, Triangle, components
from .triangles import sine_rule, spherical_excess

#: Degrees. A triangle with a sharper angle is not used.
_SHARPEST = 0.01
#: Degrees. A triangle that closes worse than this is used only where no other will do.
_BAD_CLOSURE = 0.1
_TRIAL_SIDE = 1000.0


def _closed(triangle: Triangle, excess: float) -> list[float]:
    """The three angles, made to sum to 180° and the excess."""
    missing = 180 + excess - sum(filter(None, triangle.angles))
    share = 0.0 if None in triangle.angles else missing / 3
    return [missing if angle is None else angle + share for angle in triangle.angles]


def _weakness(triangle: Triangle) -> tuple[bool, bool, bool]:
    total = triangle.observed_sum
    misclosed = total is not None and abs(total - 180) > _BAD_CLOSURE
    return misclosed, total is None, min(_closed(triangle, 0)) < 15


def _carry(radius: float, block: Sequence[Triangle], seed: Positions) -> tuple[Positions, list]:
    """Carry sides, directions and coordinates outward from one side with two positions."""
    along = defaultdict(list)
    for triangle in block:
        for side in triangle.sides:
            along[frozenset(side)].append(triangle)
    positions = dict(seed)
    sides: dict[tuple[str, str], tuple[float, float]] = {}
    waiting: list[tuple] = []
    done: dict[frozenset, Triangle] = {}

    def add_side(a: str, b: str, length: float, direction: float, back: float) -> None:
        if (a, b) not in sides:
            sides[a, b], sides[b, a] = (length, direction), (length, back)
            for rank, triangle in enumerate(along[frozenset((a, b))]):
                turned = triangle.starting_at(a if (a, b) in triangle.sides else b)
                heapq.heappush(waiting, (_weakness(triangle), len(sides), rank, turned))

    (a, start), (b, end) = seed.items()
    add_side(a, b, *side_between(radius, *start, *end))
    while waiting:
        triangle = heapq.heappop(waiting)[-1]
        if done.setdefault(frozenset(triangle.corners), triangle) is not triangle:
            continue
        a, b, c = triangle.corners
        base, (at_a, at_b, at_c) = sides[a, b][0], _closed(triangle, 0)
        excess = spherical_excess(radius, base, sine_rule(radius, base, at_c, at_b), at_a)
        at_a, at_b, at_c = _closed(triangle, excess)
        for corner, opposite, direction in (
            (a, at_b, sides[a, b][1] + at_a),
            (b, at_a, sides[b, a][1] - at_b),
        ):
            length = sine_rule(radius, base, at_c, opposite)
            reached = side_end(radius, *positions[corner], length, direction)
            positions.setdefault(c, (reached.abscissa, reached.ordinate))
            add_side(corner, c, length, direction, reached.back_direction)
    return positions, list(done.values())


def _plane(positions: Positions, names: Iterable[str]) -> np.ndarray:
    """Positions as west + i·north, so that a direction angle is an argument."""
    return np.array([complex(positions[name][1], positions[name][0]) for name in names])


def _carry_block(
    radius: float, block: Sequence[Triangle], placed: Positions
) -> tuple[Positions, list]:
    """Carry a block from a known side. Lacking one, fit a trial side to its placed stations."""
    sides = [side for triangle in block for side in triangle.sides]
    a, b = max(sides, key=lambda side: (side[0] in placed) + (side[1] in placed) / 2)
    if b in placed:
        return _carry(radius, block, {a: placed[a], b: placed[b]})
    seed = {a: placed[a], b: (placed[a][0] + _TRIAL_SIDE, placed[a][1])}
    for _ in range(3):
        positions, order = _carry(radius, block, seed)
        shared = [name for name in positions if name in placed]
        origin, trial = _plane(seed, (a, b))
        carried, true = _plane(positions, shared) - origin, _plane(placed, shared) - origin
        trial = origin + (trial - origin) * np.vdot(carried, true) / np.vdot(carried, carried)
        seed[b] = trial.imag, trial.real
    return positions, order


def _blocks(triangles: Sequence[Triangle]) -> list[list[Triangle]]:
    """Group triangles that hang together by their sides."""
    graph: dict[object, list] = defaultdict(list)
    for triangle in triangles:
        if min(_closed(triangle, 0)) > _SHARPEST:
            for side in map(frozenset, triangle.sides):
                graph[triangle].append(side)
                graph[side].append(triangle)
    return [[node for node in part if isinstance(node, Triangle)] for part in components(graph)]


def carry_coordinates(
    radius: float, triangles: Sequence[Triangle], known: Positions
) -> tuple[Positions, list[Triangle]]:
    """Return positions for all stations that triangles reach, and those in the order used."""
    placed = dict(known)
    order: list[Triangle] = []
    blocks = _blocks(triangles)
    count = 0
    while count < len(placed):
        count = len(placed)
        for block in list(blocks):
            corners = {corner for triangle in block for corner in triangle.corners}
            if len(corners & placed.keys()) >= 2:
                positions, used = _carry_block(radius, block, placed)
                placed, order = {**positions, **placed}, order + used
                blocks.remove(block)
    return placed, order
