"""Reading a scan of any usual kind into upright 8-bit grey or red, green and blue."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...geodesy.messages import mark, tr
from .errors import Progress, no_progress
from .gdal_calls import needed, read_by_pixels, read_bytes
from .kinds import SUFFIXES as SUFFIXES
from .opening import LONGEST_SIDE as LONGEST_SIDE
from .opening import MOST_PIXELS as MOST_PIXELS
from .opening import driver_of, open_scan, orientation_of, pages_of, while_reading
from .orientation import Orientation
from .tones import bands_of, colours_of, is_negative, read_strip, white_level

GEOREFERENCE_NOTE = mark("The scan's own georeferencing is ignored, except as a check.")
STRIP_PIXELS = 4_000_000
#: Pixels of a JPEG that is decoded in one call, which is faster but cannot be cancelled: 0.7 s.
_LARGEST_AT_ONCE = 80_000_000


@dataclass(frozen=True)
class Scan:
    """A scan in memory."""

    pixels: np.ndarray  # upright bytes: one or three bands, rows, columns
    orientation: Orientation
    geotransform: tuple[float, ...] | None  # the file's own, which plays no part in the warp
    notes: tuple[str, ...]
    shown_pixel: float = 1.0  # pixels to one of those that QGIS shows; other than 1 only for a PDF
    pages: int = 1  # in the file; only the first is read

    @property
    def grey(self) -> np.ndarray:
        """The band in which lines are sought. Green is the sharpest, and close to brightness."""
        return self.pixels[len(self.pixels) // 2]

    @property
    def size(self) -> tuple[int, int]:
        """Columns and rows."""
        return self.pixels.shape[2], self.pixels.shape[1]

    def turned(self, quarters: int) -> Scan:
        """The scan after so many quarter turns clockwise. The pixels are not copied."""
        pixels = np.rot90(self.pixels, -quarters, axes=(1, 2))
        return replace(self, pixels=pixels, orientation=self.orientation.turned(quarters))


def count_pixels(path: Path) -> int:
    """The size of a scan, from its header alone."""
    with while_reading(path):
        dataset, _ = open_scan(path)
    return int(dataset.RasterXSize * dataset.RasterYSize)


def read_scan(path: Path, progress: Progress = no_progress, turn: int = 0) -> Scan:
    """Read a scan, or raise SoldnerError. The file and its folder stay as they are.

    `turn` counts quarter turns clockwise, which follow those of the file's orientation tag.
    """
    with while_reading(path) as warnings:
        dataset, shown_pixel = open_scan(path)
        pixels = _read_pixels(dataset, progress)
        check_complete(warnings)
        orientation = orientation_of(dataset, path)
        geotransform = dataset.GetGeoTransform(can_return_null=True)
        pages = pages_of(dataset)
        notes = []
        if geotransform or dataset.GetGCPCount():
            notes.append(tr(GEOREFERENCE_NOTE))
    if pages > 1:
        notes.append(pages_note(pages))
    if orientation.code != 1:
        notes.append(tr("The scan is turned upright as its orientation tag says."))
    if is_negative(pixels):
        pixels = 255 - pixels
        notes.append(tr("The scan is white on black, and is read as black on white."))
    upright = orientation.upright_view(pixels)
    return Scan(upright, orientation, geotransform, tuple(notes), shown_pixel, pages).turned(turn)


def pages_note(pages: int) -> str:
    return tr("The file has {count} pages. Only the first is read.").format(count=pages)


def check_complete(warnings: list[str]) -> None:
    """Raise if a JPEG was cut off, which libjpeg only warns of."""
    for warning in warnings:
        if "premature end" in warning.lower():
            raise RuntimeError(warning)


def shrink(band: np.ndarray, factor: int) -> np.ndarray:
    """The means of squares of factor by factor bytes. A remainder at the far edges is dropped."""
    rows, columns = (size // factor * factor for size in band.shape)
    kind = np.uint16 if factor <= 16 else np.uint32
    lines: np.ndarray = band[:rows:factor, :columns].astype(kind)
    for offset in range(1, factor):
        lines += band[offset:rows:factor, :columns]
    sums = lines[:, ::factor].copy()
    for offset in range(1, factor):
        sums += lines[:, offset::factor]
    return sums * np.float32(1 / factor**2)


def _read_pixels(dataset: gdal.Dataset, progress: Progress) -> np.ndarray:
    columns, rows = dataset.RasterXSize, dataset.RasterYSize
    bands = bands_of(dataset)
    driver = driver_of(dataset)
    is_whole = driver == "PDF" or (driver == "JPEG" and columns * rows <= _LARGEST_AT_ONCE)
    if is_whole and len(bands) == 3 and bands[0].DataType == gdal.GDT_Byte:
        # GDAL decodes these whole without its block cache.
        return read_by_pixels(dataset) if driver == "JPEG" else read_bytes(dataset)
    block = bands[0].GetBlockSize()[1]
    height = max(1, STRIP_PIXELS // columns // block) * block
    levels = white_level(bands[0])
    # For every strip of a PDF, the renderer would decode the page's image anew.
    page = read_strip(dataset, len(bands), 0, rows) if driver == "PDF" else None
    pixels = None
    for top in range(0, rows, height):
        progress(top / rows)
        if page is None:
            strip = read_strip(dataset, len(bands), top, min(height, rows - top))
        else:
            strip = page[:, top : top + height]
        colours = colours_of(strip, bands, levels)
        if pixels is None:
            pixels = np.empty((len(colours), rows, columns), np.uint8)
        pixels[:, top : top + height] = colours
        for band in bands:
            band.FlushCache()  # or the block cache would hold a second copy of the scan
    return needed(pixels)
