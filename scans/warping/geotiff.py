"""Writing a warped sheet as a tiled, compressed GeoTIFF with overviews and a mask."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path
from typing import Protocol

import numpy as np
from osgeo import gdal

from ..files.errors import Progress
from ..files.gdal_calls import configured, needed
from ..files.writing import replacing
from .ground import PixelGrid
from .overviews import REACH, first_half, halve, shown
from .warp import TILE

_BLOCK = 256


class Tiled(Protocol):
    """An image on a grid that is made a tile at a time, as a `Warp` is."""

    @property
    def grid(self) -> PixelGrid: ...
    @property
    def bands(self) -> int: ...
    @property
    def wkt(self) -> str: ...
    def tile(self, left: int, top: int) -> tuple[np.ndarray, np.ndarray]: ...


def creation_options(bands: int, lossy: bool) -> list[str]:
    """DEFLATE at its fastest level: on scanned paper, higher ones gain little and cost much."""
    colour = "MINISBLACK" if bands == 1 else "YCBCR" if lossy else "RGB"
    lossless = ["COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=2"]
    packing = ["COMPRESS=JPEG", "JPEG_QUALITY=90"] if lossy else lossless
    return ["TILED=YES", "BIGTIFF=IF_SAFER", f"PHOTOMETRIC={colour}", *packing]


def overview_factors(columns: int, rows: int) -> list[int]:
    """Halvings until one block holds the whole image; at least one."""
    return [2**n for n in range(1, 12) if n == 1 or max(columns, rows) > _BLOCK * 2 ** (n - 1)]


def write_geotiff(path: Path, warp: Tiled, lossy: bool, threads: int, progress: Progress) -> None:
    grid, bands = warp.grid, warp.bands
    options = [*creation_options(bands, lossy), f"NUM_THREADS={threads}"]
    with replacing(path) as draft:
        create = gdal.GetDriverByName("GTiff").Create
        # In a list, because a traceback would keep a variable's file open past its removal.
        opened = [needed(create(str(draft), grid.columns, grid.rows, bands, options=options))]
        try:
            _fill(opened, warp, threads, progress)
        finally:
            opened.clear()


def _fill(opened: list[gdal.Dataset], warp: Tiled, threads: int, progress: Progress) -> None:
    grid = warp.grid
    factors = overview_factors(grid.columns, grid.rows)
    opened[0].SetGeoTransform(grid.geotransform)
    opened[0].SetProjection(warp.wkt)
    with configured(GDAL_TIFF_INTERNAL_MASK="YES", ZLEVEL_OVERVIEW="1"):
        opened[0].CreateMaskBand(gdal.GMF_PER_DATASET)
        opened[0].BuildOverviews("NONE", factors)

    bands = warp.bands
    quartered = np.empty(
        (bands + 1, math.ceil(grid.rows / 4), math.ceil(grid.columns / 4)), np.uint8
    )

    def make(left: int, top: int) -> tuple[Sequence[np.ndarray], np.ndarray]:
        """A tile and its first overview, each with its mask last. The second overview is kept."""
        pixels, valid = warp.tile(left, top)
        halved = first_half(pixels, valid)
        quarter = halve(halved)
        quartered[:, top // 4 : (top + TILE) // 4, left // 4 : (left + TILE) // 4] = quarter
        return [*pixels, valid.view(np.uint8) * np.uint8(255)], shown(halved)

    corners = [(x, y) for y in range(0, grid.rows, TILE) for x in range(0, grid.columns, TILE)]
    with ThreadPoolExecutor(threads) as pool:
        tasks = (pool.submit(make, *corner) for corner in corners)
        ahead = deque(islice(tasks, 2 * threads))
        for left, top in corners:
            progress(0.95 * top / grid.rows)
            tile, halved = ahead.popleft().result()
            ahead.extend(islice(tasks, 1))
            _write(opened[0], None, left, top, tile)
            _write(opened[0], 0, left // 2, top // 2, halved)
    overview = quartered
    for level in range(1, len(factors)):
        progress(0.95)
        for top in range(0, overview.shape[1], TILE):
            above = min(top, REACH)
            strip = shown(overview[:, top - above : top + TILE + REACH])
            _write(opened[0], level, 0, top, strip[:, above : above + TILE])
        overview = halve(overview)


def _write(
    dataset: gdal.Dataset, level: int | None, left: int, top: int, layers: Iterable[np.ndarray]
) -> None:
    """Write whole blocks, and pass them on at once so that GDAL's cache stays small."""
    bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
    if level is not None:
        bands = [band.GetOverview(level) for band in bands]
    bands.append(bands[0].GetMaskBand())
    for band, layer in zip(bands, layers):
        band.WriteRaster(left, top, layer.shape[1], layer.shape[0], layer.tobytes())
    for band in bands:
        band.FlushCache()
