"""A quick, small picture of a scan, for showing it. Nothing is measured in such a picture."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal

from .opening import driver_of, open_page, open_scan, orientation_of, pages_of, while_reading
from .orientation import Orientation
from .pdf_pages import PROBE_DPI
from .reading import STRIP_PIXELS, check_complete
from .tones import bands_of, colours_of, is_negative, read_strip, white_level

#: Rows of the file that are averaged into one. Most TIFFs let the others be skipped undecoded.
_ROWS_TO_ONE = 2
_COLUMNS_TO_ONE = 16


@dataclass(frozen=True)
class Reduced:
    """A picture that covers exactly what `read_scan` gives, with fewer pixels."""

    pixels: np.ndarray  # upright bytes: one or three bands, rows, columns
    orientation: Orientation  # of the full scan
    pages: int

    @property
    def size(self) -> tuple[int, int]:
        """Columns and rows of the full, upright scan."""
        return self.orientation.upright_size


def read_reduced(path: Path, longest: int = 1600, turn: int = 0) -> Reduced:
    """Read a scan with at most `longest` pixels a side, or raise SoldnerError."""
    with while_reading(path) as warnings:
        dataset, _ = open_scan(path)
        orientation = orientation_of(dataset, path).turned(turn)
        full = dataset.RasterXSize, dataset.RasterYSize
        columns, rows = (max(round(side * min(longest / max(full), 1)), 1) for side in full)
        pixels = _read_at(_coarsest(dataset, path, columns), dataset, columns, rows)
        check_complete(warnings)
        pages = pages_of(dataset)
    return Reduced(np.ascontiguousarray(orientation.upright_view(pixels)), orientation, pages)


def _coarsest(dataset: gdal.Dataset, path: Path, columns: int) -> gdal.Dataset:
    """The smallest form of the image that is quick to get, and has about so many columns."""
    if driver_of(dataset) == "PDF":
        return open_page(path, PROBE_DPI * columns / open_page(path, PROBE_DPI).RasterXSize)
    if driver_of(dataset).startswith("JP2"):
        columns *= 2  # its overviews lie off by half of their pixel
    band = dataset.GetRasterBand(1)
    overviews = (band.GetOverview(n) for n in range(band.GetOverviewCount()))
    for overview in sorted(filter(None, overviews), key=lambda each: each.XSize):
        source = overview.GetDataset()
        if overview.XSize >= columns and source and source.RasterCount == dataset.RasterCount:
            return source
    return dataset


def _read_at(source: gdal.Dataset, dataset: gdal.Dataset, columns: int, rows: int) -> np.ndarray:
    """The source at a size. The full dataset knows what its values mean."""
    bands = bands_of(dataset)
    levels = white_level(bands[0])
    down = _samples(source.RasterYSize, rows, _ROWS_TO_ONE)
    across = _samples(source.RasterXSize, columns, _COLUMNS_TO_ONE)
    in_rows = source.GetRasterBand(1).GetBlockSize()[1] == 1
    at_once = driver_of(dataset) in ("PDF", "JPEG")
    parts = 1 if at_once else math.ceil(source.RasterXSize * source.RasterYSize / STRIP_PIXELS)
    strips, raw = [], []
    for wanted in np.array_split(down, min(parts, rows)):
        if in_rows and not at_once:
            each_row = (read_strip(source, len(bands), int(row), 1) for row in wanted.ravel())
            strip = np.concatenate(list(each_row), axis=1)
            source.FlushCache()
        else:
            top, bottom = int(wanted.min()), int(wanted.max()) + 1
            strip = read_strip(source, len(bands), top, bottom - top)[:, wanted.ravel() - top]
        colours = colours_of(strip, bands, levels)
        lines = colours.reshape(len(colours), *wanted.shape, -1).sum(axis=2, dtype=np.uint16)
        sums = np.add.reduce([lines.take(each, axis=2) for each in across.T], dtype=np.uint16)
        count = wanted.shape[1] * across.shape[1]
        strips.append(((sums + count // 2) // count).astype(np.uint8))
        raw.append(colours[:1, ::2, across[:, 0]])
    pixels = np.concatenate(strips, axis=1)
    return 255 - pixels if is_negative(np.concatenate(raw, axis=1)) else pixels


def _samples(length: int, size: int, most: int) -> np.ndarray:
    """For each of `size` pixels, those of the `length` in the file whose mean it is."""
    count = max(min(round(length / size), most), 1)
    return ((np.arange(size * count) + 0.5) * length / (size * count)).astype(int).reshape(size, -1)
