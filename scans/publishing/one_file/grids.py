"""The grid of an exported mosaic: in the collection's CRS, in Web Mercator, or in degrees."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ....geodesy.messages import SoldnerError, tr
from ...files.errors import Progress
from ...frames.frame import lattice
from ...warping.ground import PixelGrid
from ..polygons import area_of, box
from ..selection import PublishedScan
from ..web_mercator import (
    EQUATOR,
    HIGHEST_LATITUDE,
    HIGHEST_ZOOM,
    TILE,
    WORLD,
    CrsSteps,
    degrees_at,
    pixel_metres,
    world_positions,
)

#: Left, bottom, right and top in the collection's CRS.
Extent = tuple[float, float, float, float]
Transform = Callable[[np.ndarray], np.ndarray]
#: A web tile's pixel may be so much larger than asked. The next zoom takes four times the space.
_COARSER = 1.2


@dataclass(frozen=True)
class Target:
    """A grid with the steps between its CRS and the collection's, on rows of x and y."""

    grid: PixelGrid
    to_target: Transform = np.asarray
    to_collection: Transform = np.asarray


@dataclass(frozen=True, eq=False)
class Area:
    """The scans to export, from the bottom, and what is wanted of them."""

    scans: Sequence[PublishedScan]
    extent: Extent
    pixel_size: float  # metres on the ground

    @property
    def points(self) -> np.ndarray:
        """All over the extent, whose sides bend in another CRS."""
        return lattice(9) * np.subtract(self.extent[2:], self.extent[:2]) + self.extent[:2]


def extent_of(points: np.ndarray) -> Extent:
    (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return left, bottom, right, top


def scans_within(
    scans: Sequence[PublishedScan], extent: Extent | None, progress: Progress
) -> list[PublishedScan]:
    """Those of the mosaic that show something inside the extent. There must be one."""
    found = []
    for scan in (each for each in scans if each.shown):
        progress(0)
        if extent is None or area_of(scan.footprint).Intersection(box(*extent)).Area() > 0:
            found.append(scan)
    if not found:
        raise SoldnerError(tr("No scan that is to be published lies within the extent."))
    return found


def area_of_scans(
    scans: Sequence[PublishedScan], extent: Extent | None, pixel_size: float | None
) -> Area:
    """Cut to the scans' own bounds. Without a pixel size, that of the finest scan is taken."""
    points = np.vstack([ring for scan in scans for ring in scan.footprint])
    low, high = points.min(axis=0), points.max(axis=0)
    if extent:
        low, high = np.maximum(low, extent[:2]), np.minimum(high, extent[2:])
    size = pixel_size or min(scan.pixel_size for scan in scans)
    return Area(scans, extent_of(np.array([low, high])), size)


def units_a_metre(scan: PublishedScan) -> np.ndarray:
    """Along x and y of the collection's CRS. Within 1 % of 1, the CRS counts in metres."""
    units = np.array([scan.grid.pixel_width, scan.grid.pixel_height]) / scan.pixel_size
    return np.ones(2) if np.allclose(units, 1, rtol=0.01, atol=0) else units


def in_own_crs(area: Area, steps: CrsSteps) -> Target:
    """At the finest scan's pixel size it continues that scan's grid, whose pixels so stay sharp."""
    finest = min(area.scans, key=lambda each: each.pixel_size)
    if finest.pixel_size != area.pixel_size:
        return Target(_around(area.points, units_a_metre(finest) * area.pixel_size))
    positions, own = finest.grid.positions(area.points), finest.grid
    corners = np.array([np.floor(positions.min(axis=0)), np.ceil(positions.max(axis=0))])
    return Target(_around(own.coordinates(corners), np.array([own.pixel_width, own.pixel_height])))


def in_degrees(area: Area, steps: CrsSteps) -> Target:
    degrees = _degrees(area, steps)
    pixel = 360 * area.pixel_size / EQUATOR / np.cos(np.radians([degrees[:, 1].mean(), 0]))
    return Target(_around(degrees, pixel), *steps)


def in_web_mercator(area: Area, steps: CrsSteps) -> Target:
    """Its coordinates are the pixels of a zoom, with the rows negative."""
    degrees = _degrees(area, steps)
    pixel = np.array([1, -1]) * (WORLD / TILE / 2 ** web_zoom(area, steps))

    def to_target(points: np.ndarray) -> np.ndarray:
        return world_positions(steps.to_degrees(points)) / pixel

    grid = PixelGrid.around(world_positions(degrees) / pixel, np.ones(2), aligned=True)
    return Target(grid, to_target, lambda points: steps.from_degrees(degrees_at(points * pixel)))


def web_zoom(area: Area, steps: CrsSteps) -> int:
    whole = pixel_metres(0, float(_degrees(area, steps)[:, 1].mean()))
    return min(max(math.ceil(math.log2(whole / (_COARSER * area.pixel_size))), 1), HIGHEST_ZOOM)


def _around(points: np.ndarray, pixel: np.ndarray) -> PixelGrid:
    """It begins at the north-west corner, so that an extent keeps its place."""
    left, bottom, right, top = extent_of(points)
    width, height = pixel.tolist()
    counts = (right - left) / width, (top - bottom) / height
    columns, rows = (max(math.ceil(count - 1e-6), 1) for count in counts)
    return PixelGrid(left, top, width, height, columns, rows)


def _degrees(area: Area, steps: CrsSteps) -> np.ndarray:
    degrees = steps.to_degrees(area.points)
    if not (abs(degrees[:, 1]) < HIGHEST_LATITUDE).all() or np.ptp(degrees[:, 0]) > 180:
        raise SoldnerError(tr("This format cannot show the poles or the 180th meridian."))
    return degrees
