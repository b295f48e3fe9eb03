"""The observation equations of a net's angles on the sphere, and their iterated solution."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from .angles import ARCSECONDS_PER_RADIAN, wrap_longitude
from .arrays import Array
from .banded import BandedNormals
from .carrying import Positions
from .net import Angle, components, levels_from, station_graph
from .sphere import side_between

_MOST_ROUNDS = 25
_SETTLED = 1e-5  # metres
_SMALLEST_BLOCK = 16


class Fit(NamedTuple):
    coordinates: Array
    corrections: Array
    variances: Array
    leverage: Array


class Equations:
    """The observation equations, with the free stations numbered so that they are banded."""

    def __init__(self, radius: float, angles: Sequence[Angle], known: Positions) -> None:
        graph = {
            name: [other for other in others if other not in known]
            for name, others in station_graph(angles).items()
            if name not in known
        }
        blocks: list[list[str]] = [[]]
        for part in components(graph):
            for level in levels_from(part[-1], graph):
                if len(blocks[-1]) >= _SMALLEST_BLOCK:
                    blocks.append([])
                blocks[-1] += level
        self.radius, self.free = radius, len(graph)
        self.sizes = [2 * len(block) for block in blocks]
        self.names = [name for block in blocks for name in block] + list(known)
        number = {name: index for index, name in enumerate(self.names)}
        self.stations = np.array([[number[name] for name in angle[:3]] for angle in angles])
        self.observed = np.array([angle.degrees for angle in angles])

    def linearise(self, coordinates: Array) -> tuple[Array, Array]:
        """Return corrections in arc-seconds, and their slopes by the stations' coordinates."""
        here = coordinates[self.stations[:, 0]].T
        slopes, turn = np.zeros((len(self.observed), 3, 2)), -self.observed
        for corner, sign in (1, -1), (2, 1):
            there = coordinates[self.stations[:, corner]].T
            side = side_between(self.radius, here[0], here[1], there[0], there[1])
            turn = turn + sign * side.direction
            arc = side.length / self.radius
            scale = -sign * ARCSECONDS_PER_RADIAN / (self.radius * np.sin(arc))
            for end, point, direction, lever in (
                (0, here, side.direction, scale * np.cos(arc)),
                (corner, there, side.back_direction, scale),
            ):
                alpha = np.radians(direction)
                slopes[:, end, 0] += lever * np.cos(alpha) * np.cos(point[1] / self.radius)
                slopes[:, end, 1] -= lever * np.sin(alpha)
        return 3600 * wrap_longitude(turn), slopes

    def fit(self, start: Array, used: Array, tick: Callable[[], None]) -> Fit | None:
        """Iterate from first coordinates. None if that does not settle."""
        coordinates, is_free = start.copy(), self.stations < self.free
        if not self.free:
            return Fit(start, self.linearise(start)[0], np.empty(0), np.zeros(used.size))
        # A known station has no unknowns: its zero slopes go to a free station of the same angle.
        stand_in = np.where(is_free, self.stations, 0).max(axis=1, keepdims=True)
        columns = 2 * np.where(is_free, self.stations, stand_in)[:, :, None] + np.arange(2)
        counted = (is_free & used[:, None])[:, :, None]
        for _ in range(_MOST_ROUNDS):
            tick()
            corrections, slopes = self.linearise(coordinates)
            weights = (slopes * counted).reshape(-1, 6)
            try:
                normals = BandedNormals(self.sizes, columns.reshape(-1, 6), weights)
            except np.linalg.LinAlgError:
                return None
            step = normals.solve(-corrections)
            if not abs(step).max() < self.radius:
                return None
            coordinates[: self.free] += step.reshape(-1, 2)
            if abs(step).max() < _SETTLED:
                return Fit(coordinates, self.linearise(coordinates)[0], *normals.cofactors())
        return None
