"""First coordinates by least squares from many random starts, for stations that fix each other.

This is for figures in which no station lies on two loci, such as a resection of several points at
once. The guesses are seeded, so a net always gives the same ones.
"""

from __future__ import annotations

from cmath import rect
from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from .equations import Tick
from .loci import AGREEMENT, DECISIVE, intersections
from .partial_solutions import Connections, PartialSolution

#: Stations. For more, the dense equations of all guesses would take minutes.
MOST_TOGETHER = 120
#: The guesses for a few stations, and for many.
_MOST_GUESSES, _FEWEST_GUESSES = 400, 40
_ROUNDS = 60
#: Stations. For so few the guesses miss no solution, so a bad fit is due to the observations.
_SURELY_FOUND = 8
#: How often more stations are guessed afresh while nothing fits.
_ATTEMPTS = 4
#: As a share of the figure's size: solutions nearer to each other are one.
_SAME = 1e-3
#: A figure that has more solutions is not rigid where it stands; the adjustment will say so.
_MOST_SOLUTIONS = 12


def _guess(
    connections: Connections,
    solution: PartialSolution,
    names: Sequence[str],
    size: float,
    generator: np.random.Generator,
) -> list[complex]:
    """Place stations where their loci meet; failing that, one anywhere on its locus."""
    solution, left = solution.copy(), [names[n] for n in generator.permutation(len(names))]
    loci = {name: solution.loci(connections, name) for name in left}
    while loci:
        name = max(loci, key=lambda name: len(loci[name]))
        own, share = loci.pop(name), generator.uniform(0.01, 0.99)
        found = intersections(own)
        if found:
            point = found[generator.integers(len(found))].point
        elif own:
            point = own[0].at(share, size)
        else:
            near = [other for other in connections.neighbours(name) if other in solution.points]
            near = near or list(solution.points)
            point = solution.points[near[generator.integers(len(near))]]
            point += rect(size * share / (1 - share), generator.uniform(-np.pi, np.pi))
        for other in set(solution.place(connections, {name: point})) & loci.keys():
            loci[other] = solution.loci(connections, other)
    return [solution.points[name] for name in names]


class _Figure:
    """The observations that bear on some stations, each as the logarithm of a ratio of two sides.

    An angle is its imaginary part. A distance is the real part, with 1 as the second side.
    """

    def __init__(
        self, connections: Connections, solution: PartialSolution, names: Sequence[str]
    ) -> None:
        free, rows = set(names), []
        for number in sorted(
            {n for name in names for n in connections.own[name] + connections.seen[name]}
        ):
            station, headings, tolerance = connections.bundles[number]
            held = [target for target in headings if target in solution.points]
            targets = held[: 5 if station in free else 1] + [t for t in headings if t in free]
            for left, right in zip(targets, targets[1:]):
                rows.append((station, right, left, headings[right] / headings[left], tolerance))
        angles = len(rows)
        for name in names:
            for other, (metres, tolerance) in connections.lengths[name].items():
                if other not in free or name < other:
                    rows.append((name, other, other, metres, tolerance))
        held = list(dict.fromkeys(n for row in rows for n in row[:3] if n not in free))
        index = {name: index for index, name in enumerate([*names, *held])}
        self.held = np.array([solution.points[name] for name in held])
        self.size = float(self.held.std()) or 1.0
        self._ends = np.array([[index[name] for name in row[:3]] for row in rows]).T
        self._observed = np.array([row[3] for row in rows])
        self._is_angle = np.arange(len(rows)) < angles
        self._part = np.where(self._is_angle, -1j, 1)
        self.tolerances = np.array([row[4] for row in rows])

    def misses(self, points: Array) -> tuple[Array, Array]:
        """For each row of points, the misses and their slopes by west and north of each point."""
        every = np.hstack([points, np.tile(self.held, (len(points), 1))])
        station, right, left = (every[:, end] for end in self._ends)
        first, second = right - station, np.where(self._is_angle, left - station, 1)
        slopes = np.zeros((*first.shape, every.shape[1]), complex)
        rows, back = np.arange(first.shape[1]), self._is_angle / second
        for end, slope in zip(self._ends, (back - 1 / first, 1 / first, -back)):
            slopes[:, rows, end] += (self._part * slope).conj()
        misses = (self._part * np.log(first / second / self._observed)).real
        free = np.ascontiguousarray(slopes[:, :, : points.shape[1]])
        misses[~np.isfinite(misses)], free[~np.isfinite(free)] = np.pi, 0
        return misses, free.view(float)


def _refined(figure: _Figure, points: Array, tick: Tick) -> Array:
    """Levenberg and Marquardt's damped least squares, for all rows of points at once."""
    damping = np.full(len(points), 1e-2)
    misses, slopes = figure.misses(points)
    for _ in range(_ROUNDS):
        tick()
        sizes = np.sqrt(np.sum(abs(slopes.view(complex)) ** 2, axis=1)).repeat(2, axis=1) + 1e-100
        across = (slopes / sizes[:, None]).swapaxes(1, 2)
        normals = across @ across.swapaxes(1, 2) + damping[:, None, None] * np.eye(sizes.shape[1])
        step = np.linalg.solve(normals, across @ misses[:, :, None])[:, :, 0] / sizes
        tried = points - np.ascontiguousarray(step).view(complex)
        new_misses, new_slopes = figure.misses(tried)
        better = (new_misses**2).sum(axis=1) < (misses**2).sum(axis=1)
        for kept, new in (points, tried), (misses, new_misses), (slopes, new_slopes):
            kept[better] = new[better]
        damping = np.clip(damping * np.where(better, 0.2, 5), 1e-12, 1e6)
    return points


def _fitting_guesses(
    connections: Connections,
    solution: PartialSolution,
    names: Sequence[str],
    figure: _Figure,
    tick: Tick,
) -> Array | None:
    generator = np.random.default_rng(0)
    count = min(max(8 * _MOST_GUESSES // len(names), _FEWEST_GUESSES), _MOST_GUESSES)
    for _ in range(_ATTEMPTS):
        guesses = [
            _guess(connections, solution, names, figure.size, generator) for _ in range(count)
        ]
        points = _refined(figure, np.array(guesses), tick)
        agrees = abs(figure.misses(points)[0]) < np.maximum(figure.tolerances, AGREEMENT / 10)
        if len(names) <= _SURELY_FOUND or agrees.all(axis=1).any():
            return points
    return None


def solve_group(
    connections: Connections, solution: PartialSolution, names: Sequence[str], tick: Tick
) -> list[tuple[dict[str, complex], float]]:
    """Return each way to add a connected group of stations to a solution, with its cost."""
    figure = _Figure(connections, solution, names)
    points, size = _fitting_guesses(connections, solution, names, figure, tick), figure.size
    if points is None:
        return []
    costs = np.log1p((figure.misses(points)[0] / figure.tolerances) ** 2).sum(axis=1)
    # Angles also close where two stations fall together, or where one runs off to infinity.
    every = np.hstack([points, np.tile(figure.held, (len(points), 1))])
    gaps = np.sort(abs(points[:, :, None] - every[:, None]), axis=2)[:, :, 1]
    costs[~((gaps > _SAME**2 * size) & (gaps < size / _SAME)).all(axis=1)] += 1e3
    kept: list[int] = []
    for row in np.argsort(costs).tolist():
        new = (abs(points[kept] - points[row]).max(axis=1) > _SAME * size).all()
        if new and costs[row] < costs.min() + DECISIVE and len(kept) < _MOST_SOLUTIONS:
            kept.append(row)
    return [(dict(zip(names, points[row].tolist())), float(costs[row])) for row in kept]
