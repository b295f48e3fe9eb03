"""The pixels of a mosaic's overviews, in tiles of red, green, blue and alpha.

Tiles are fixed to the ground and not to the mosaic, so they stay valid when the mosaic grows.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ...geodesy.messages import SoldnerError
from ..files.gdal_calls import guarded, needed
from ..files.writing import replacing
from ..warping.geotiff import creation_options
from ..warping.ground import PixelGrid
from ..warping.overviews import halve

_SIDE = 512  # pixels. Larger tiles make the renewal of one sheet slow, smaller ones the drawing
#: Pixels from the rim of a sheet's mask. Overviews of version 1.0 show up to 3 of the margin.
_DEEPEST = 4
#: Steps in rows and columns to the pixels round one, the nearest first.
_AROUND = np.array(sorted(product(range(-2, 3), repeat=2), key=lambda step: math.hypot(*step)))


class Tile(NamedTuple):
    """A square whose pixels measure 2 ** level units of the CRS. Rows count southward."""

    level: int
    column: int
    row: int

    @property
    def grid(self) -> PixelGrid:
        pixel = 2.0**self.level
        side = _SIDE * pixel
        return PixelGrid(self.column * side, -self.row * side, pixel, pixel, _SIDE, _SIDE)

    @property
    def above(self) -> Tile:
        """The coarser tile that holds this one."""
        return Tile(self.level + 1, self.column // 2, self.row // 2)


def tiles_under(grid: PixelGrid, level: int) -> Iterator[Tile]:
    side = _SIDE * 2.0**level
    right = grid.left + grid.columns * grid.pixel_width
    bottom = grid.top - grid.rows * grid.pixel_height
    for row in range(math.floor(-grid.top / side), math.ceil(-bottom / side)):
        for column in range(math.floor(grid.left / side), math.ceil(right / side)):
            yield Tile(level, column, row)


def painted(tile: Tile, sheets: Iterable[Path]) -> tuple[np.ndarray, bool]:
    """A tile from the sheets under it, and whether all of them could be read.

    Where masks overlap, the pixel that lies deeper inside its own wins, and else the later sheet.
    """
    fine = Tile(tile.level - 1, 2 * tile.column, 2 * tile.row).grid
    centres = np.arange(2 * _SIDE) + 0.5
    x, y = fine.coordinates(np.column_stack([centres, centres])).T
    canvas = np.zeros((4, 2 * _SIDE, 2 * _SIDE), np.uint8)  # its last layer holds the depths
    is_whole = True
    for sheet in sheets:
        try:
            with guarded(""):
                _paint(canvas, sheet, x, y)
        except SoldnerError:
            is_whole = False
    canvas[3] = (canvas[3] > 0).view(np.uint8) * np.uint8(255)
    return _halved(canvas), is_whole


def joined(quarters: Mapping[Tile, Path]) -> tuple[np.ndarray, bool]:
    """A tile from up to four finer ones, and whether all of them could be read."""
    pixels, half, is_whole = np.zeros((4, _SIDE, _SIDE), np.uint8), _SIDE // 2, True
    for tile, path in quarters.items():
        left, top = tile.column % 2 * half, tile.row % 2 * half
        try:
            with guarded(""):
                data = needed(_opened(path).ReadRaster())
        except SoldnerError:
            is_whole = False
        else:
            finer = np.frombuffer(data, np.uint8).reshape(pixels.shape)
            pixels[:, top : top + half, left : left + half] = _halved(finer)
    return pixels, is_whole


def write_tile(path: Path, pixels: np.ndarray) -> None:
    options = [*creation_options(3, False), "ALPHA=YES"]
    with replacing(path) as draft:
        create = gdal.GetDriverByName("GTiff").Create
        opened = [needed(create(str(draft), _SIDE, _SIDE, 4, options=options))]
        try:
            opened[0].WriteRaster(0, 0, _SIDE, _SIDE, pixels.tobytes())
        finally:
            opened.clear()


def _opened(path: Path) -> gdal.Dataset:
    """Open a GeoTIFF without listing its folder, which may hold thousands of files."""
    flags = gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR
    return needed(gdal.OpenEx(str(path), flags, ["GTiff"], sibling_files=[path.name]))


def _paint(canvas: np.ndarray, sheet: Path, x: np.ndarray, y: np.ndarray) -> None:
    """Paint a sheet from its coarsest overview that is as fine as the canvas."""
    dataset = _opened(sheet)
    left, width, _, top, _, height = dataset.GetGeoTransform()
    bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
    halvings = math.floor(math.log2((y[1] - y[0]) / height + 1e-9)) if height < 0 else 0
    halvings = max(min(halvings, bands[0].GetOverviewCount()), 0)
    if halvings:
        bands = [band.GetOverview(halvings - 1) for band in bands]
    across, columns = _under((x - left) / width / 2**halvings, bands[0].XSize)
    down, rows = _under((y - top) / height / 2**halvings, bands[0].YSize)
    if not (len(columns) and len(rows)):
        return
    first = np.maximum(np.array([columns[0], rows[0]]) - 2 * _DEEPEST, 0)
    end = np.array([columns[-1], rows[-1]]) + 1 + 2 * _DEEPEST
    size = np.minimum(end, [bands[0].XSize, bands[0].YSize]) - first
    window = *first.tolist(), *size.tolist()
    *colours, mask = (
        np.frombuffer(needed(band.ReadRaster(*window)), np.uint8).reshape(size[::-1])
        for band in (*bands[:3], bands[0].GetMaskBand())
    )
    layers = np.stack([*colours, _depths(mask > 0)])
    _cover_rim(layers)
    layers = layers.take(rows - first[1], axis=1).take(columns - first[0], axis=2)
    patch = canvas[:, down, across]
    wins = layers[-1] >= np.maximum(patch[3], 1)
    np.copyto(patch[:3], layers[:-1], where=wins)
    np.copyto(patch[3], layers[-1], where=wins)


def _under(positions: np.ndarray, count: int) -> tuple[slice, np.ndarray]:
    """Return the slice of ascending positions that lie within `count` pixels, and their pixels."""
    inside = slice(*np.searchsorted(positions, [0, count]).tolist())
    return inside, positions[inside].astype(np.intp)


def _depths(valid: np.ndarray) -> np.ndarray:
    """Return how deep each pixel lies in the mask: 0 outside, 1 on the rim, at most _DEEPEST."""
    depths = valid.astype(np.uint8)
    for step in range(1, _DEEPEST):
        valid = valid[:-2] & valid[1:-1] & valid[2:]
        valid = valid[:, :-2] & valid[:, 1:-1] & valid[:, 2:]
        depths[step:-step, step:-step] += valid
    return depths


def _cover_rim(layers: np.ndarray) -> None:
    """Give the rim, which is neatline and margin, the colours that lie next to it inside."""
    flat, width = layers.reshape(len(layers), -1), layers.shape[2]
    depths = flat[-1]
    rim = np.flatnonzero((depths > 0) & (depths < _DEEPEST))
    steps = _AROUND @ (width, 1)
    for depth in range(_DEEPEST - 1, 0, -1):
        ring = rim[depths[rim] == depth]
        near = (ring[:, None] + steps).clip(0, len(depths) - 1)
        nearest = (depths[near] > depth).argmax(axis=1)
        flat[:-1, ring] = flat[:-1, near[np.arange(len(ring)), nearest]]


def _halved(pixels: np.ndarray) -> np.ndarray:
    """Means of four pixels, whose colours weigh as much as they are opaque."""
    halved = halve(pixels)
    rows, columns = np.nonzero((halved[3] > 0) & (halved[3] < 255))
    fours = np.stack([pixels[:, 2 * rows + i, 2 * columns + j] for i in (0, 1) for j in (0, 1)])
    weights = fours[:, 3:].astype(np.float32)
    halved[:3, rows, columns] = np.rint((fours[:, :3] * weights).sum(axis=0) / weights.sum(axis=0))
    return halved
