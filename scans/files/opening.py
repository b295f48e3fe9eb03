"""Opening a scan's file, and what its header tells."""

from __future__ import annotations

from contextlib import AbstractContextManager
from pathlib import Path

from osgeo import gdal

from ...geodesy.messages import SoldnerError, tr
from .exif import orientation_tag
from .gdal_calls import guarded, needed
from .kinds import DRIVERS, kind_of
from .names import gdal_path, readable
from .orientation import Orientation
from .pdf_pages import PROBE_DPI, native_dpi, shown_dpi

MOST_PIXELS = 500_000_000
LONGEST_SIDE = 40_000
SHORTEST_SIDE = 200
_FLAGS = gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR


def while_reading(path: Path) -> AbstractContextManager[list[str]]:
    """The guard under which a scan is opened and read. It yields GDAL's warnings."""
    failure = tr("{file} cannot be read as a JPEG, PNG, TIFF, JPEG 2000 or PDF image.")
    return guarded(failure.format(file=readable(path.name)), GDAL_JPEG_TO_RGB="YES")


def open_scan(path: Path) -> tuple[gdal.Dataset, float]:
    """Open a scan. Also return the size of the pixels that QGIS shows, which differs for a PDF."""
    _check_kind(path)
    shown_pixel = 1.0
    dataset = needed(gdal.OpenEx(gdal_path(path), _FLAGS, allowed_drivers=list(DRIVERS)))
    inks = dataset.GetMetadataItem("SOURCE_COLOR_SPACE", "IMAGE_STRUCTURE") == "CMYK"
    if inks and driver_of(dataset) == "GTiff":
        # Left to convert the inks itself, libtiff would also obey half of the orientation tag.
        dataset = needed(gdal.OpenEx(gdal_path(f"GTIFF_RAW:{path}"), _FLAGS))
    if driver_of(dataset) == "PDF":
        probe = open_page(path, PROBE_DPI)
        dpi = native_dpi(path, probe.RasterXSize, probe.RasterYSize)
        sides = (max(each.RasterXSize, each.RasterYSize) for each in (dataset, probe))
        shown_pixel = dpi / shown_dpi(*sides)
        dataset = open_page(path, dpi)
    _check_size(path, dataset)
    return dataset, shown_pixel


def open_page(path: Path, dpi: float) -> gdal.Dataset:
    """The first page of a PDF, to be rendered at a resolution."""
    return needed(gdal.OpenEx(gdal_path(path), _FLAGS, open_options=[f"DPI={dpi}"]))


def driver_of(dataset: gdal.Dataset) -> str:
    return str(dataset.GetDriver().ShortName)


def pages_of(dataset: gdal.Dataset) -> int:
    """Count a file's pages. GetSubDatasets would stop at the first page that has overviews."""
    return max(sum(key.endswith("_NAME") for key in dataset.GetMetadata("SUBDATASETS") or ()), 1)


def orientation_of(dataset: gdal.Dataset, path: Path) -> Orientation:
    stated = (dataset.GetMetadataItem("EXIF_Orientation") or "").strip()
    if driver_of(dataset) in ("GTiff", "PNG", "WEBP"):
        stated = str(orientation_tag(path, driver_of(dataset)))
    code = int(stated) if stated in tuple("12345678") else 1
    return Orientation(code, dataset.RasterXSize, dataset.RasterYSize)


def _check_kind(path: Path) -> None:
    kind = kind_of(path)
    if kind and not kind.drivers and path.exists():
        raise SoldnerError(
            tr(
                "{file} is in a format that is not read ({format}). Save it as TIFF or JPEG."
            ).format(file=readable(path.name), format=kind.name)
        )


def _check_size(path: Path, dataset: gdal.Dataset) -> None:
    columns, rows = dataset.RasterXSize, dataset.RasterYSize
    if columns * rows > MOST_PIXELS or max(columns, rows) > LONGEST_SIDE:
        raise SoldnerError(
            tr(
                "{file} has {columns} × {rows} pixels. The limit is {millions} million pixels, "
                "and {side} a side: scan or save it at a lower resolution."
            ).format(
                file=readable(path.name),
                columns=columns,
                rows=rows,
                millions=MOST_PIXELS // 10**6,
                side=LONGEST_SIDE,
            )
        )
    if min(columns, rows) < SHORTEST_SIDE or not dataset.RasterCount:
        raise SoldnerError(
            tr("{file} is too small for a map sheet: it needs {side} pixels a side.").format(
                file=readable(path.name), side=SHORTEST_SIDE
            )
        )
