"""Resampling a scan onto the ground, one tile at a time.

Over one tile the Coons patch is as good as a cubic, so each tile is resampled once from its own
control points: by `bilinear` in the usual case, else by GDAL. The tiles are independent, which
spreads them over the cores.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from osgeo import gdal

from ...geodesy.messages import SoldnerError, tr
from ..files.gdal_calls import guarded, in_memory, needed, read_bytes
from ..files.reading import LONGEST_SIDE, MOST_PIXELS, Scan
from ..frames.frame import Frame, lattice
from .bilinear import resample, spread
from .ground import Ground, PixelGrid
from .placement import Placement, inside_rings

TILE = 512
_TILE_PLACES = lattice(7)
_TILE_CORNERS = [0, 6, -7, -1]
# Pixels by which the mask reaches past the frame, so that no resampling opens a seam.
_OVERLAP = 0.75
_RIM = 3  # pixels by which the scan's edge is continued, for a scan that is cut to the frame


@dataclass(frozen=True)
class Warp:
    """A scan, its placement, and how to resample."""

    scan: Scan
    placement: Placement
    clip: bool = True
    resolution: float | None = None  # metres; None keeps the scan's
    resampling: str = "bilinear"

    @property
    def frame(self) -> Frame:
        return self.placement.frame

    @property
    def ground(self) -> Ground:
        return self.placement.ground

    @property
    def bands(self) -> int:
        return len(self.scan.pixels)

    @property
    def wkt(self) -> str:
        return self.ground.wkt

    @cached_property
    def pixels_a_side(self) -> float:
        """The result's pixels across the sheet's width. They are square on the ground."""
        return self.ground.side / self.resolution if self.resolution else self._scanned_side

    @cached_property
    def grid(self) -> PixelGrid:
        places = lattice(9) * (1 + 2 * self._overlap) - self._overlap
        if not self.clip:
            places = self.frame.places(lattice(9) * self.scan.size)
        points = np.vstack(self._rings or [self.ground.coordinates(places)])
        pixel = self.ground.spans / self.pixels_a_side
        if self.resolution and np.allclose(pixel, self.resolution, rtol=0.01, atol=0):
            pixel = np.full(2, self.resolution)  # the CRS counts in metres too
        grid = PixelGrid.around(points, pixel, bool(self.resolution))
        too_large = grid.columns * grid.rows > 2 * MOST_PIXELS
        too_small = self._sheet_pixels.min() < 16
        if too_large or too_small or max(grid.columns, grid.rows) > 2 * LONGEST_SIDE:
            raise SoldnerError(
                tr(
                    "The result would have {columns} × {rows} pixels. Change the pixel size."
                ).format(columns=grid.columns, rows=grid.rows)
            )
        return grid

    def tile(self, left: int, top: int) -> tuple[np.ndarray, np.ndarray]:
        """The tile that begins at a pixel of the grid: its bands, and which pixels are valid."""
        size = min(TILE, self.grid.columns - left), min(TILE, self.grid.rows - top)
        within = _TILE_PLACES * np.maximum(size, 16)
        places = self.ground.places(self.grid.coordinates(within + np.array([left, top])))
        if self._rings:
            rings = [self.grid.positions(ring) - (left, top) for ring in self._rings]
            framed = inside_rings(rings, size)
        elif self.clip:
            framed = _inside(places, size, 1.0, self._overlap)
        else:
            framed = np.ones(size[::-1], bool)
        if not framed.any():
            return np.full((len(self.scan.pixels), *framed.shape), 255, np.uint8), framed
        slack = 2 * _OVERLAP * self._reduction
        (pixels, scanned, _), *others = (
            (
                self._resample(sources, within, size),
                _inside(sources, size, self.scan.size, slack),
                on,
            )
            for sources, on in self._sources(places, within[-1], size)
        )
        for more, also_scanned, on in others:
            pixels, scanned = np.where(on, more, pixels), np.where(on, also_scanned, scanned)
        return pixels, framed & scanned

    @cached_property
    def _rings(self) -> list[np.ndarray]:
        """The outline on the ground, if there is one to clip to."""
        return self.placement.footprint() if self.clip and self.placement.outline else []

    @cached_property
    def _scanned_side(self) -> float:
        return (self.frame.width + self.frame.height * self.ground.aspect) / 2

    @property
    def _sheet_pixels(self) -> np.ndarray:
        """The result's pixels across the sheet's width, and down its height."""
        return self.pixels_a_side / np.array([1.0, self.ground.aspect])

    @property
    def _overlap(self) -> np.ndarray:
        """_OVERLAP in units of u and of v."""
        return _OVERLAP / self._sheet_pixels

    @property
    def _reduction(self) -> float:
        return max(self._scanned_side / self.pixels_a_side, 1.0)

    def _sources(
        self, places: np.ndarray, span: np.ndarray, size: tuple[int, int]
    ) -> Iterator[tuple[np.ndarray, np.ndarray | bool]]:
        """The positions of a tile's places in the scan, once for each panel that the tile meets.

        With them come the pixels that lie on that panel, or True for the first.
        """
        closed, panels = self.frame.closed_pixels(places), self.frame.panels
        if not panels:
            yield closed, True
            return
        is_first = True
        for panel in range(len(panels)):
            bounds = panels.joints.bounds(panel)
            depths = bounds[:, :2] @ closed.T + bounds[:, 2:]
            if (depths.max(axis=1) >= 0).all():
                inside = (spread(each, span, size) >= 0 for each in depths)
                yield panels.opened(closed, panel), is_first or np.all([*inside], axis=0)
                is_first = False

    def _resample(
        self, sources: np.ndarray, within: np.ndarray, size: tuple[int, int]
    ) -> np.ndarray:
        rim = int(_RIM * self._reduction)
        limit = np.array(self.scan.size)
        low = np.clip(sources.min(axis=0) - rim, 0, limit - 1).astype(int)
        high = np.clip(sources.max(axis=0) + rim + 1, low + 1, limit).astype(int)
        window = self.scan.pixels[:, low[1] : high[1], low[0] : high[0]]
        if self.resampling == "bilinear" and self._reduction == 1:
            return resample(window, sources - low, within[-1], size)
        if (low == 0).any() or (high == limit).any():
            window, low = np.pad(window, [(0, 0), (rim, rim), (rim, rim)], "edge"), low - rim
        # Left to guess the scale, GDAL would take a turned tile for a reduction and blur it.
        scale = [f"{axis}SCALE={1 / self._reduction}" for axis in "XY"]
        with guarded(tr("The scan cannot be warped.")):
            source = in_memory(window)
            pairs = zip((sources - low).tolist(), within.tolist())
            source.SetGCPs([gdal.GCP(x, -y, 0, *pixel) for pixel, (x, y) in pairs], "")
            warped = gdal.Warp(
                "",
                source,
                format="MEM",
                outputBounds=(0, -size[1], size[0], 0),
                width=size[0],
                height=size[1],
                polynomialOrder=3,
                errorThreshold=0.05,
                resampleAlg=self.resampling,
                warpOptions=["INIT_DEST=255", "NUM_THREADS=1", *scale],
            )
            return read_bytes(needed(warped))


def _inside(
    points: np.ndarray,
    size: tuple[int, int],
    limits: float | tuple[int, int],
    slacks: float | np.ndarray,
) -> np.ndarray:
    """For each pixel of a tile, whether the points, carried over to it, lie from 0 to limits."""
    valid = np.ones(size[::-1], bool)
    x, y = ((np.arange(count, dtype=np.float32) + 0.5) / max(count, 16) for count in size)
    bounds = (np.broadcast_to(each, 2).tolist() for each in (limits, slacks))
    for values, limit, slack in zip(points[_TILE_CORNERS].T, *bounds):
        if values.min() < -slack or values.max() > limit + slack:
            north_west, north_east, south_west, south_east = values.tolist()
            north = north_west + x * (north_east - north_west)
            south = south_west + x * (south_east - south_west)
            value = north + y[:, None] * (south - north)
            valid &= (value >= -slack) & (value <= limit + slack)
    return valid
