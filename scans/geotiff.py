"""Writing a warped sheet as a tiled, compressed GeoTIFF with overviews and a mask."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from osgeo import gdal

from .errors import Progress
from .gdal_calls import needed
from .warping import TILE, Warp
from .writing import replacing

_BLOCK = 256


def creation_options(bands: int, lossy: bool) -> list[str]:
    """DEFLATE at its fastest level: on scanned paper, higher ones gain little and cost much."""
    colour = "MINISBLACK" if bands == 1 else "YCBCR" if lossy else "RGB"
    lossless = ["COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=2"]
    packing = ["COMPRESS=JPEG", "JPEG_QUALITY=90"] if lossy else lossless
    return ["TILED=YES", "BIGTIFF=IF_SAFER", f"PHOTOMETRIC={colour}", *packing]


def overview_factors(columns: int, rows: int) -> list[int]:
    """Halvings until one block holds the whole image; at least one."""
    return [2**n for n in range(1, 12) if n == 1 or max(columns, rows) > _BLOCK * 2 ** (n - 1)]


def write_geotiff(path: Path, warp: Warp, lossy: bool, threads: int, progress: Progress) -> None:
    grid, bands = warp.grid, len(warp.scan.pixels)
    options = [*creation_options(bands, lossy), f"NUM_THREADS={threads}"]
    with replacing(path, GDAL_TIFF_INTERNAL_MASK="YES", ZLEVEL_OVERVIEW="1") as draft:
        create = gdal.GetDriverByName("GTiff").Create
        # In a list, because a traceback would keep a variable's file open past its removal.
        opened = [needed(create(str(draft), grid.columns, grid.rows, bands, options=options))]
        try:
            _fill(opened, warp, threads, progress)
        finally:
            opened.clear()


def _fill(opened: list[gdal.Dataset], warp: Warp, threads: int, progress: Progress) -> None:
    grid = warp.grid
    factors = overview_factors(grid.columns, grid.rows)
    opened[0].SetGeoTransform(grid.geotransform)
    opened[0].SetProjection(warp.ground.wkt)
    opened[0].CreateMaskBand(gdal.GMF_PER_DATASET)
    opened[0].BuildOverviews("NONE", factors)

    def make(left: int, top: int) -> tuple[np.ndarray, ...]:
        """A tile and its first two overviews. The mask travels as one more band."""
        pixels, valid = warp.tile(left, top)
        layers = np.concatenate([pixels, valid[None] * np.uint8(255)])
        halved = _halve(layers)
        return layers, halved, _halve(halved)

    lefts = range(0, grid.columns, TILE)
    quartered = []
    with ThreadPoolExecutor(threads) as pool:
        ahead = [pool.submit(make, left, 0) for left in lefts]
        for top in range(0, grid.rows, TILE):
            progress(0.95 * top / grid.rows)
            tiles = [tile.result() for tile in ahead]
            below = top + TILE
            ahead = [pool.submit(make, left, below) for left in lefts if below < grid.rows]
            strip, halved, smallest = (np.concatenate(each, axis=2) for each in zip(*tiles))
            _write(opened[0], None, top, strip)
            _write(opened[0], 0, top // 2, halved)
            quartered.append(smallest)
    overview = np.concatenate(quartered, axis=1)
    for level in range(1, len(factors)):
        progress(0.95)
        for top in range(0, overview.shape[1], TILE):
            _write(opened[0], level, top, overview[:, top : top + TILE])
        overview = _halve(overview)


def _write(dataset: gdal.Dataset, level: int | None, top: int, layers: np.ndarray) -> None:
    """Write whole rows of blocks, and pass them on at once so that GDAL's cache stays small."""
    bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
    if level is not None:
        bands = [band.GetOverview(level) for band in bands]
    bands.append(bands[0].GetMaskBand())
    for band, layer in zip(bands, layers):
        band.WriteRaster(0, top, layer.shape[1], layer.shape[0], layer.tobytes())
    for band in bands:
        band.FlushCache()


def _halve(layers: np.ndarray) -> np.ndarray:
    """Means of four pixels. The mask, which comes last, grows by a pixel.

    Seen from afar, a mosaic shifts each sheet by up to a pixel, which would open seams.
    """
    count, rows, columns = layers.shape
    halved = np.empty((count, (rows + 1) // 2, (columns + 1) // 2), np.uint8)
    for index, layer in enumerate(layers):
        even = np.pad(layer, [(0, rows % 2), (0, columns % 2)], "edge")
        pairs = even[::2] + even[1::2].astype(np.uint16)
        sums = pairs[:, ::2] + pairs[:, 1::2]
        halved[index] = (sums + 2) >> 2
    valid = np.pad(halved[-1] > 0, 1)
    valid = valid[:-2] | valid[1:-1] | valid[2:]
    halved[-1] = (valid[:, :-2] | valid[:, 1:-1] | valid[:, 2:]) * np.uint8(255)
    return halved
