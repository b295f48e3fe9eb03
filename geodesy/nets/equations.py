"""The observation equations of a net on the sphere, and their iterated solution.

Corrections are arc-seconds for angles and directions, and metres for distances.
"""

from __future__ import annotations

from collections.abc import Callable, Container
from typing import NamedTuple

import numpy as np

from ..angles import ARCSECONDS_PER_RADIAN, wrap_longitude
from ..arrays import Array
from ..coordinates.sphere import side_between
from .net import Net, Positions
from .normals import HELD, Normals, Pattern

#: Called often during long work. It may raise to cancel it.
Tick = Callable[[], None]
_MOST_ROUNDS = 25
_CONVERGED = 1e-5  # metres
#: Metres. A longer step leaves the earth.
_LONGEST_STEP = 6.4e6
#: The least pivots that are not rounding: in the net as it lies, and with stations at random.
_LEAST_PIVOT, _LEAST_RANDOM_PIVOT = 1e-14, 1e-10


class Fit(NamedTuple):
    #: A row for each station.
    coordinates: Array
    corrections: Array
    #: For each free station the variances north and west and their covariance, in m², as the
    #: expected errors give them.
    cofactors: Array
    #: The variance of each adjusted observation over that of the observed one.
    leverage: Array
    #: The sum of the squared corrections, each in units of its expected error.
    squares: float


class Equations:
    """The stations are numbered with the free ones first. Each set has an unknown orientation."""

    def __init__(self, radius: float, net: Net, held: Container[str], tick: Tick) -> None:
        self.radius, self.net, self.tick = radius, net, tick
        self.names = sorted(net.graph, key=held.__contains__)
        self.free = sum(name not in held for name in self.names)
        number = {name: index for index, name in enumerate(self.names)}
        lines: list = [*net.directions, *net.distances]
        named = [(one.station, one.right, one.left) for one in net.angles]
        named += [(one.station, one.target, one.target) for one in lines]
        #: For each observation: its station, its target, and the left target of an angle.
        self.stations = np.array([number[name] for row in named for name in row]).reshape(-1, 3)
        self.observed = np.array([one.degrees for one in net.angles] + [one[2] for one in lines])
        self.sd = np.array([one.sd for one in net.observations], dtype=float)
        sets: dict[tuple[str, str], int] = {}
        self._sets = np.array(
            [sets.setdefault((one.station, one.set), len(sets)) for one in net.directions], int
        )
        self.unknowns = 2 * self.free + len(sets)

        columns = 2 * self.stations[:, :, None] + np.arange(2)
        columns[self.stations >= self.free] = HELD
        columns[len(net.angles) :, 2] = HELD
        columns[net.kinds[1], 2, 0] = 2 * self.free + self._sets
        nodes = np.append(np.arange(2 * self.free) // 2, self.free + np.arange(len(sets)))
        self._pattern = Pattern(columns.reshape(-1, 6), nodes) if self.unknowns else None

    def array(self, positions: Positions) -> Array:
        """Return a row for each station, NaN where it has no position."""
        return np.array([positions.get(name, (np.nan, np.nan)) for name in self.names], float)

    def _sight(self, coordinates: Array, rows: slice, end: int) -> tuple[Array, ...]:
        """The direction and length of sights, and the slopes of each by both ends' coordinates."""
        here, there = (coordinates[self.stations[rows, column]].T for column in (0, end))
        side = side_between(self.radius, here[0], here[1], there[0], there[1])
        alpha, arc = np.radians([side.direction, side.back_direction]), side.length / self.radius
        shrink = np.cos(np.array([here[1], there[1]]) / self.radius)
        lever = np.array([np.cos(arc), np.ones_like(arc)]) / (self.radius * np.sin(arc))
        across = ARCSECONDS_PER_RADIAN * lever * [-np.cos(alpha) * shrink, np.sin(alpha)]
        along = -np.array([np.sin(alpha) * shrink, np.cos(alpha)])
        return side.direction, side.length, across.T, along.T

    def _oriented(self, turns: Array, used: Array) -> Array:
        """Take from each set of directions the turn that is common to it."""
        weights = used / self.sd[self.net.kinds[1]] ** 2 + 1e-300
        # The mean on the circle says where to cut it, so that the plain mean can be taken.
        pulls = (np.bincount(self._sets, used * f(np.radians(turns))) for f in (np.sin, np.cos))
        turns = wrap_longitude(turns - np.degrees(np.arctan2(*pulls))[self._sets])
        means = np.bincount(self._sets, weights * turns) / np.bincount(self._sets, weights)
        return turns - means[self._sets]

    def linearise(self, coordinates: Array, used: Array) -> tuple[Array, Array]:
        """Return the corrections, and their slopes by the unknowns."""
        angles, directions, distances = self.net.kinds
        direction, length, across, along = self._sight(coordinates, slice(None), 1)
        turns, slopes = direction - self.observed, np.zeros((len(self.observed), 3, 2))
        slopes[:, :2] = across
        slopes[distances, :2] = along[distances]
        slopes[directions, 2, 0] = -1
        turns[directions] = self._oriented(turns[directions], used[directions])
        direction, _, across, _ = self._sight(coordinates, angles, 2)
        turns[angles] -= direction
        slopes[angles, ::2] -= across
        corrections = 3600 * wrap_longitude(turns)
        corrections[distances] = (length - self.observed)[distances]
        return corrections, slopes.reshape(-1, 6)

    def misfits(self, coordinates: Array, used: Array) -> Array:
        """The size of each used observation's correction, in units of its expected error."""
        return np.where(used, abs(self.linearise(coordinates, used)[0]) / self.sd, 0)

    def _normals(self, slopes: Array, used: Array, least: float = _LEAST_PIVOT) -> Normals | None:
        self.tick()
        if self._pattern is None or not np.isfinite(slopes).all():
            return None
        return Normals(self._pattern, slopes / self.sd[:, None], used, least)

    def _fit_at(self, coordinates: Array, used: Array, normals: Normals | None) -> Fit:
        corrections, count = self.linearise(coordinates, used)[0], 2 * self.free
        diagonal, beside, leverage = normals.cofactors() if normals else np.zeros((3, used.size))
        cofactors = np.column_stack([diagonal[:count].reshape(-1, 2), beside[:count:2]])
        squares = float(np.sum((corrections / self.sd)[used] ** 2))
        return Fit(coordinates, corrections, cofactors, leverage, squares)

    def fit(self, start: Array, used: Array, settled: float = _CONVERGED) -> Fit | None:
        """Iterate from first coordinates. None if that does not settle."""
        coordinates = start.copy()
        if not self.unknowns:
            return self._fit_at(coordinates, used, None)
        for _ in range(_MOST_ROUNDS):
            corrections, slopes = self.linearise(coordinates, used)
            normals = self._normals(slopes, used)
            if normals is None or normals.singular:
                return None
            step = normals.solve(-corrections / self.sd)[: 2 * self.free]
            longest = abs(step).max(initial=0)
            if not longest < _LONGEST_STEP:
                return None
            coordinates[: self.free] += step.reshape(-1, 2)
            if longest < settled:
                return self._fit_at(coordinates, used, normals)
        return None

    def point_errors(self, coordinates: Array) -> Array:
        """The expected error of each free station where it stands; infinite if it is loose."""
        used = np.ones(len(self.sd), dtype=bool)
        normals = self._normals(self.linearise(coordinates, used)[1], used)
        if normals and normals.singular:
            return np.where(self._loose(normals), np.inf, 0)
        return np.sqrt(abs(self._fit_at(coordinates, used, normals).cofactors[:, :2].sum(axis=1)))

    def longest_sights(self, coordinates: Array) -> Array:
        """For each free station, the metres to the farthest that shares an observation with it."""
        ends, longest = coordinates[self.stations], np.zeros(len(self.names))
        lengths = np.linalg.norm(ends[:, 1:] - ends[:, :1], axis=2).max(axis=1)
        np.maximum.at(longest, self.stations, lengths[:, None])
        return longest[: self.free]

    def _loose(self, normals: Normals) -> Array:
        return normals.loose()[: 2 * self.free].reshape(-1, 2).any(axis=1)

    def undetermined(self, used: Array | None = None) -> list[str]:
        """The stations that observations of these kinds would not fix, wherever they stood."""
        used = np.ones(len(self.sd), dtype=bool) if used is None else used
        loose = np.ones(self.free, dtype=bool)
        for seed in 0, 1:  # one draw may be nearly singular by chance
            # Within a metre the sphere is plane, and cannot give a net its scale by the excess.
            drawn = np.random.default_rng(seed).uniform(-1, 1, (len(self.names), 2))
            slopes = self.linearise(drawn, used)[1]
            slopes *= (self.sd / np.linalg.norm(slopes, axis=1))[:, None]
            normals = self._normals(slopes, used, _LEAST_RANDOM_PIVOT)
            if not (normals and normals.singular):
                return []
            loose &= self._loose(normals)
        return self.named(loose)

    def named(self, chosen: Array) -> list[str]:
        return [self.names[index] for index in np.flatnonzero(chosen).tolist()]
