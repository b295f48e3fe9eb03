"""The resolution at which a PDF's page shows the scan inside it pixel for pixel.

GDAL renders a page at 150 dpi unless told otherwise, and does not report the images on it.
"""

from __future__ import annotations

import mmap
import re
from pathlib import Path

PROBE_DPI = 2400
_WITHOUT_IMAGE = 300.0
_MOST_IMAGES = 50
_IMAGE = re.compile(rb"/Subtype\s{0,9}/Image\b")
_SIZES = [re.compile(rb"/%s\s+([0-9]{1,6})\s*[/>]" % key) for key in (b"Width", b"Height")]


def native_dpi(path: Path, columns: int, rows: int) -> float:
    """The dpi of the largest image that has the shape of the page, whose size is at PROBE_DPI."""
    longer, shorter = max(columns, rows), min(columns, rows)
    sides = [
        max(size)
        for size in _image_sizes(path)
        if abs(min(size) * longer - max(size) * shorter) < 0.01 * max(size) * shorter
    ]
    # A little short of the full size: the renderer rounds an image's far edge up.
    dpi = PROBE_DPI * (max(sides, default=0) - 0.25) / longer
    return dpi if dpi > 30 else _WITHOUT_IMAGE


def shown_dpi(longer: int, probed: int) -> float:
    """The dpi of GDAL's default rendering, from its longer side and that side at PROBE_DPI.

    The side is rounded to whole pixels, so a whole number of dpi that explains it is the true one.
    """
    dpi = PROBE_DPI * longer / probed
    return round(dpi) if abs(round(dpi) * probed / PROBE_DPI - longer) <= 1 else dpi


def _image_sizes(path: Path) -> list[list[int]]:
    sizes: list[list[int]] = []
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        position = 0
        while len(sizes) < _MOST_IMAGES and (image := _IMAGE.search(data, position)):
            start, position = image.span()
            before = data[max(start - 2000, 0) : start].rpartition(b"obj")[2]
            entries = before + data[start : start + 2000].partition(b"stream")[0]
            sizes.append([int(m[1]) if (m := size.search(entries)) else 0 for size in _SIZES])
    return sizes
