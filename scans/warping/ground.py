"""A sheet's place on the ground, and the grid of pixels that its GeoTIFF gets."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..frames.frame import UNIT_CORNERS, lattice
from .corrections import Correction

GROUND_PLACES = lattice(7)
#: For a sheet within which a local calibration bends the ground, as no cubic follows it.
FINE_PLACES = lattice(65)
#: A calibration's slope is a twentieth at most, so these leave a millionth of a bend.
_ROUNDS = 5
_POWERS = np.array([(i, j) for i in range(4) for j in range(4 - i)])


@dataclass(frozen=True)
class Ground:
    """Where GROUND_PLACES lie in the target CRS. In between, a cubic is good to millimetres.

    Given FINE_PLACES instead, it also follows what the cubic leaves over.
    """

    points: np.ndarray
    wkt: str
    side: float  # metres from west to east
    doubts: tuple[str, ...] = ()  # about the place itself
    aspect: float = 1.0  # the width divided by the height
    correction: Correction | None = None

    def corrected(self, correction: Correction | None) -> Ground:
        """The same sheet with this movement, in place of any that it had."""
        return replace(self, correction=correction)

    def coordinates(self, places: np.ndarray) -> np.ndarray:
        """x and y of places (u, v)."""
        moved = self.correction.moved(places) if self.correction else places
        return _terms(moved - 0.5) @ self._forward + self._bend_at(moved)

    def places(self, coordinates: np.ndarray) -> np.ndarray:
        """(u, v) of x and y."""
        moved = _terms(self._reduced(coordinates)) @ self._backward
        for _ in range(_ROUNDS if self._is_fine else 0):
            moved = _terms(self._reduced(coordinates - self._bend_at(moved))) @ self._backward
        return self.correction.unmoved(moved) if self.correction else moved

    @property
    def size(self) -> tuple[float, float]:
        """The width and the height in metres."""
        return self.side, self.side / self.aspect

    @property
    def spans(self) -> np.ndarray:
        """The length of the sheet's width in units of x, and in units of y."""
        southward, eastward = self._forward[_POWERS.sum(axis=1) == 1]
        spans = np.hypot(southward * self.aspect, eastward)
        return np.full(2, spans.mean()) if np.ptp(spans) < 0.01 * spans.mean() else spans

    @cached_property
    def bends(self) -> np.ndarray:
        """x and y of each point, less those of the cubic."""
        return self.points - _terms(self._places - 0.5) @ self._forward

    @property
    def _is_fine(self) -> bool:
        return len(self.points) == len(FINE_PLACES)

    @property
    def _places(self) -> np.ndarray:
        return FINE_PLACES if self._is_fine else GROUND_PLACES

    @cached_property
    def _forward(self) -> np.ndarray:
        return np.linalg.lstsq(_terms(self._places - 0.5), self.points, rcond=None)[0]

    @cached_property
    def _backward(self) -> np.ndarray:
        even = self.points - self.bends if self._is_fine else self.points
        return np.linalg.lstsq(_terms(self._reduced(even)), self._places, rcond=None)[0]

    def _bend_at(self, places: np.ndarray) -> np.ndarray | float:
        if not self._is_fine:
            return 0.0
        count = math.isqrt(len(self.points))
        nodes = np.fmin(np.fmax(places, 0), 1) * (count - 1)
        cells = np.minimum(nodes.astype(int), count - 2)
        corners = self.bends[(cells[:, None] + UNIT_CORNERS.astype(int)) @ [1, count]]
        shares = np.prod(1 - abs((nodes - cells)[:, None] - UNIT_CORNERS), axis=2)
        return np.einsum("pc,pcx->px", shares, corners)

    def _reduced(self, coordinates: np.ndarray) -> np.ndarray:
        return (coordinates - self.points.mean(axis=0)) / np.ptp(self.points, axis=0)


@dataclass(frozen=True)
class PixelGrid:
    """A north-up raster's size and place."""

    left: float
    top: float
    pixel_width: float
    pixel_height: float
    columns: int
    rows: int

    @classmethod
    def around(cls, points: np.ndarray, pixel: np.ndarray, aligned: bool) -> PixelGrid:
        """The smallest grid that holds the points; if aligned, on whole multiples of a pixel."""
        low, high = points.min(axis=0) / pixel, points.max(axis=0) / pixel
        if aligned:
            low, high = np.floor(low), np.ceil(high)
        columns, rows = (math.ceil(size - 1e-6) for size in high - low)
        width, height = map(float, pixel)
        return cls(float(low[0] * width), float(high[1] * height), width, height, columns, rows)

    @property
    def geotransform(self) -> tuple[float, ...]:
        return self.left, self.pixel_width, 0.0, self.top, 0.0, -self.pixel_height

    def coordinates(self, positions: np.ndarray) -> np.ndarray:
        """x and y of positions (column, row)."""
        return positions * (self.pixel_width, -self.pixel_height) + (self.left, self.top)

    def positions(self, coordinates: np.ndarray) -> np.ndarray:
        """The inverse of `coordinates`."""
        return (coordinates - (self.left, self.top)) / (self.pixel_width, -self.pixel_height)


def _terms(points: np.ndarray) -> np.ndarray:
    return np.prod(points[:, None, :] ** _POWERS, axis=2)
