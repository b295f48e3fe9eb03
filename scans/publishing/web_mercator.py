"""Web Mercator and its tiles.

A world position counts the pixels of zoom 22 from the world's north-west corner. Bounds in these
whole numbers let the website work out the very tiles that were written.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

TILE = 256
HIGHEST_ZOOM = 22
WORLD = TILE << HIGHEST_ZOOM
EQUATOR = 2 * np.pi * 6378137  # metres
HIGHEST_LATITUDE = 85.05


class CrsSteps(NamedTuple):
    """Between a collection's CRS and WGS 84, on rows of x and y or of longitude and latitude.

    Both are called from the run's own thread only.
    """

    to_degrees: Callable[[np.ndarray], np.ndarray]
    from_degrees: Callable[[np.ndarray], np.ndarray]


class Tile(NamedTuple):
    zoom: int
    x: int
    y: int

    @property
    def bounds(self) -> Bounds:
        side = WORLD >> self.zoom
        return Bounds(self.x * side, self.y * side, (self.x + 1) * side, (self.y + 1) * side)

    def below(self, levels: int = 1) -> list[Tile]:
        """The tiles that cover this one so many zooms higher, row by row."""
        count = 1 << levels
        return [
            Tile(self.zoom + levels, self.x * count + x, self.y * count + y)
            for y in range(count)
            for x in range(count)
        ]


class Bounds(NamedTuple):
    """World positions. The right and the bottom lie just outside."""

    left: int
    top: int
    right: int
    bottom: int

    @classmethod
    def around(cls, positions: np.ndarray, margin: float = 0.0) -> Bounds:
        low, high = (
            np.floor(positions.min(axis=0) - margin),
            np.ceil(positions.max(axis=0) + margin),
        )
        return cls(*(int(value) for value in np.clip([*low, *high], 0, WORLD)))

    def meets(self, other: Bounds) -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def within(self, other: Bounds) -> Bounds:
        """The part of these bounds inside others that they meet."""
        return Bounds(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))

    def cells(self, side: int) -> tuple[range, range]:
        """The columns and rows that the bounds meet, of a grid whose cells have this side."""
        return (
            range(self.left // side, (self.right - 1) // side + 1),
            range(self.top // side, (self.bottom - 1) // side + 1),
        )


def world_positions(degrees: np.ndarray) -> np.ndarray:
    """From rows of longitude and latitude."""
    longitude, latitude = np.radians(degrees).T
    return (np.column_stack([longitude, -np.arcsinh(np.tan(latitude))]) / (2 * np.pi) + 0.5) * WORLD


def degrees_at(positions: np.ndarray) -> np.ndarray:
    """The inverse of `world_positions`."""
    x, y = ((positions / WORLD - 0.5) * 2 * np.pi).T
    return np.degrees(np.column_stack([x, -np.arctan(np.sinh(y))]))


def pixel_metres(zoom: int, latitude: float) -> float:
    """The size of a tile's pixel on the ground, at a latitude in degrees."""
    return float(EQUATOR * np.cos(np.radians(latitude)) / (TILE << zoom))
