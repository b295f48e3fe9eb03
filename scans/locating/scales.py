"""The size that a scan's pixel has on the ground, from what the user and the file say of it."""

from __future__ import annotations

import struct
from pathlib import Path

from osgeo import gdal

from ...geodesy.messages import SoldnerError, tr
from ..files.opening import driver_of, open_page, open_scan, while_reading
from ..files.pdf_pages import PROBE_DPI

#: The scales of the Bavarian survey's plans, the most frequent first.
USUAL_SCALES = 2500, 5000, 1250, 1000
_INCH = 0.0254
#: Programs write these resolutions of screens, or one below the second, when they know none.
_PLACEHOLDERS, _LEAST_DPI = (72, 96), 20
#: Bytes at the start of a JPEG or PNG in which its resolution is sought.
_HEAD = 1 << 20


def pixel_sizes(pixel_size: float | None, scale: float | None, dpi: float | None) -> list[float]:
    """The metres on the ground that a pixel may have. `scale` is 2500 for 1:2500.

    >>> [round(each, 3) for each in pixel_sizes(None, None, 254)]
    [0.25, 0.5, 0.125, 0.1]
    """
    if pixel_size:
        return [pixel_size]
    if not dpi:
        raise SoldnerError(
            tr(
                "The file does not state its resolution. Give the resolution of the scan in dpi, "
                "or the size of a pixel on the ground."
            )
        )
    return [each * _INCH / dpi for each in ([scale] if scale else USUAL_SCALES)]


def stated_dpi(path: Path) -> float | None:
    """The resolution that a scan's header states, unless it is a placeholder."""
    with while_reading(path):
        dataset, _ = open_scan(path)
        if driver_of(dataset) == "PDF":
            dpi = PROBE_DPI * dataset.RasterXSize / open_page(path, PROBE_DPI).RasterXSize
            stated = [dpi]
        else:
            with path.open("rb") as file:
                stated = [*_in_tags(dataset), _in_head(file.read(_HEAD))]
    real = (dpi for dpi in stated if dpi >= _LEAST_DPI and round(dpi) not in _PLACEHOLDERS)
    return next(real, None)


def _in_tags(dataset: gdal.Dataset) -> list[float]:
    """The resolutions in the tags of TIFF, JPEG 2000 and EXIF."""
    found = []
    for keys in (
        ("TIFFTAG_XRESOLUTION", "TIFFTAG_RESOLUTIONUNIT"),
        ("EXIF_XResolution", "EXIF_ResolutionUnit"),
    ):
        value, unit = (str(dataset.GetMetadataItem(key) or "").strip("() ") for key in keys)
        if value.replace(".", "", 1).isdecimal():
            found.append(float(value) * {"": 1, "2": 1, "3": 2.54}.get(unit[:1], 0))
    return found


def _in_head(head: bytes) -> float:
    """The resolution in a JFIF header or a PNG's pHYs chunk, which GDAL does not report."""
    if head[:2] == b"\xff\xd8" and head[6:11] == b"JFIF\0":
        unit, density = struct.unpack_from(">BH", head, 13)
        return density * {1: 1, 2: 2.54}.get(unit, 0)
    at = head.find(b"\0\0\0\x09pHYs", 0, len(head) - 9)
    if head.startswith(b"\x89PNG") and at > 0:
        density, _, unit = struct.unpack_from(">IIB", head, at + 8)
        return density * _INCH * (unit == 1)
    return 0.0
