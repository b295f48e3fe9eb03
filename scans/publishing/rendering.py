"""Drawing the scans' GeoTIFFs into a piece of the web map.

Pictures are bands, rows and columns of bytes. One of three bands is opaque. One of four holds
covered layers, as warping/overviews.py has them: the colours are multiplied by the last band, so
that nothing from outside a mask can darken an edge.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from osgeo import gdal

from ...geodesy.messages import tr
from ..files.gdal_calls import guarded, needed
from ..frames.frame import lattice
from ..warping.bilinear import resample
from ..warping.ground import GROUND_PLACES, Ground
from ..warping.overviews import halve
from .tile_sets import MappedScan, scans_in
from .web_mercator import HIGHEST_ZOOM, Bounds, degrees_at

_OPEN_FILES = 8  # for each worker
_PLACES = lattice(4)
_SHORTEST_SPAN = 16  # pixels; over fewer, the lattice would not fix a cubic well
_FAINTEST = 16  # of 255. Under less cover than this, a colour is mostly rounding.


class Renderer:
    """Draws pieces of one area, and keeps the files open that it has last used."""

    def __init__(
        self,
        scans: Sequence[MappedScan],
        area: Bounds,
        from_degrees: Callable[[np.ndarray], np.ndarray],
    ) -> None:
        self._scans, self._area, self._from_degrees = scans, area, from_degrees
        self._cubics: dict[MappedScan, Ground] = {}
        self._open = lru_cache(_OPEN_FILES)(_open_geotiff)

    def picture(self, bounds: Bounds, zoom: int) -> np.ndarray:
        """The scans within bounds that lie on whole pixels of the zoom."""
        pixel = 1 << HIGHEST_ZOOM - zoom
        across, down = bounds.cells(pixel)
        layers = np.zeros((4, len(down), len(across)), np.uint8)
        for scan in reversed(scans_in(self._scans, bounds)):
            columns, rows = scan.bounds.within(bounds).cells(pixel)
            top, left = rows.start - down.start, columns.start - across.start
            above = layers[:, top : top + len(rows), left : left + len(columns)]
            if above[3].min() == 255:
                continue
            with guarded(tr("{path} cannot be read.").format(path=scan.scan.geotiff)):
                part = self._warped(scan, columns, rows, pixel)
            if part.shape == (3, *layers.shape[1:]) and not above[3].any():
                return part
            _put_beneath(above, with_cover(part))
        return layers

    def _warped(self, scan: MappedScan, columns: range, rows: range, pixel: int) -> np.ndarray:
        size = len(columns), len(rows)
        span = np.maximum(size, _SHORTEST_SPAN)
        points = self._coordinates(scan, (_PLACES * span + (columns.start, rows.start)) * pixel)
        dataset = self._open(str(scan.scan.geotiff))
        left, width, _, top, _, height = dataset.GetGeoTransform()
        sources = (points - (left, top)) / (width, height)
        reduction = np.linalg.norm(sources[-1] - sources[0]) / np.linalg.norm(span)
        level = max(0, round(math.log2(reduction)))
        window, corner = _read_window(dataset, level, sources / 2**level)
        part = resample(window, sources / 2**level - corner, span, size)
        return part if len(part) > 2 else part[[0, 0, 0, 1][: len(part) + 2]]

    def _coordinates(self, scan: MappedScan, positions: np.ndarray) -> np.ndarray:
        """x and y in the GeoTIFF's CRS, by a cubic over the scan's part of the area."""
        part = scan.bounds.within(self._area)
        size = np.subtract(scan.bounds[2:], scan.bounds[:2]).min()
        span = max(*np.subtract(part[2:], part[:2]), min(size, self._area.right - self._area.left))
        if scan not in self._cubics:
            points = self._from_degrees(degrees_at(GROUND_PLACES * span + part[:2]))
            self._cubics[scan] = Ground(points, "", span)
        return self._cubics[scan].coordinates((positions - part[:2]) / span)


def with_cover(picture: np.ndarray) -> np.ndarray:
    if len(picture) == 4:
        return picture
    return np.concatenate([picture, np.full_like(picture[:1], 255)])


def covered(stored: np.ndarray) -> np.ndarray:
    """The covered layers of colours with or without an alpha band, as an image file has them."""
    layers = with_cover(stored).astype(np.uint16)
    layers[:3] = (layers[:3] * layers[3] + 127) // 255
    return layers.astype(np.uint8)


def for_storing(picture: np.ndarray) -> np.ndarray:
    """Plain colours, with an alpha band only if that is needed.

    Under what is transparent lies the mean colour, because a lossy format would smear black.
    """
    if len(picture) == 3 or picture[3].min() == 255:
        return picture[:3]
    cover = picture[3]
    totals = picture.sum(axis=(1, 2), dtype=float)
    mean = totals[:3] * 255 / totals[3] if totals[3] else np.full(3, 255)
    colours = picture[:3] * (np.float32(255) / np.maximum(cover, 1)) + np.float32(0.5)
    colours[:, cover < _FAINTEST] = mean[:, None]
    return np.concatenate([colours.clip(0, 255).astype(np.uint8), cover[None]])


def _put_beneath(above: np.ndarray, part: np.ndarray) -> None:
    """Fill the cover that `above` lacks. Two half-covered pixels of a seam make a whole one."""
    if not above[3].any():
        above[:] = part
        return
    share = np.minimum((255 - above[3]) / np.maximum(part[3], 1).astype(np.float32), 1)
    above[:] = np.minimum(above + part * share + np.float32(0.5), 255)


def _open_geotiff(path: str) -> gdal.Dataset:
    # GDAL would list the folder, which may hold thousands of sheets.
    return needed(gdal.OpenEx(path, gdal.OF_RASTER, ["GTiff"], sibling_files=[path]))


def _read_window(
    dataset: gdal.Dataset, level: int, sources: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The pixels round positions in the image halved `level` times, and their corner.

    The mask is the last band, and is omitted if all is valid. Nothing is valid off the image.
    """
    bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
    stored = min(level, bands[0].GetOverviewCount())
    if stored:
        bands = [band.GetOverview(stored - 1) for band in bands]
    bands.append(bands[0].GetMaskBand())
    factor, size = 2 ** (level - stored), np.array([bands[0].XSize, bands[0].YSize])
    limit = -(-size // factor)
    low = np.clip(np.floor(sources.min(axis=0)) - 2, -1, limit).astype(int)
    high = np.clip(np.ceil(sources.max(axis=0)) + 2, low + 1, limit + 1).astype(int)
    window = np.zeros((len(bands), *((high - low) * factor)[::-1]), np.uint8)
    first, last = np.clip([low * factor, high * factor], 0, size)
    (x, y), (columns, rows) = first - low * factor, last - first
    for band, layer in zip(bands, window) if columns and rows else ():
        data = needed(band.ReadRaster(*first.tolist(), int(columns), int(rows)))
        layer[y : y + rows, x : x + columns] = np.frombuffer(data, np.uint8).reshape(rows, columns)
    if window[-1].min() == 255:
        window = window[:-1]
    else:
        window[:-1] &= window[-1]
    for _ in range(level - stored):
        window = halve(window)
    return window, low
