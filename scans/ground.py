"""A sheet's place on the ground, and the grid of pixels that its GeoTIFF gets."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .frames import lattice

GROUND_PLACES = lattice(7)
_POWERS = np.array([(i, j) for i in range(4) for j in range(4 - i)])


@dataclass(frozen=True)
class Ground:
    """Where GROUND_PLACES lie in the target CRS. In between, a cubic is good to millimetres."""

    points: np.ndarray
    wkt: str
    side: float  # metres
    doubts: tuple[str, ...] = ()  # about the place itself

    def coordinates(self, places: np.ndarray) -> np.ndarray:
        """x and y of places (u, v)."""
        return _terms(places - 0.5) @ self._forward

    def places(self, coordinates: np.ndarray) -> np.ndarray:
        """(u, v) of x and y."""
        return _terms(self._reduced(coordinates)) @ self._backward

    @property
    def spans(self) -> np.ndarray:
        """The length of the sheet's side in units of x, and in units of y."""
        slopes = self._forward[_POWERS.sum(axis=1) == 1]
        spans = np.linalg.norm(slopes, axis=0)
        return np.full(2, spans.mean()) if np.ptp(spans) < 0.01 * spans.mean() else spans

    @cached_property
    def _forward(self) -> np.ndarray:
        return np.linalg.lstsq(_terms(GROUND_PLACES - 0.5), self.points, rcond=None)[0]

    @cached_property
    def _backward(self) -> np.ndarray:
        return np.linalg.lstsq(_terms(self._reduced(self.points)), GROUND_PLACES, rcond=None)[0]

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


def _terms(points: np.ndarray) -> np.ndarray:
    return np.prod(points[:, None, :] ** _POWERS, axis=2)
