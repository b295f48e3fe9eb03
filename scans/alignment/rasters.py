"""Any placed raster, and reading its line work.

The raster's plane runs along its own columns and rows. What is read of it therefore does not depend
on where it has been placed.
"""

from __future__ import annotations

import math
import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...geodesy.messages import SoldnerError, tr
from ..files.gdal_calls import guarded, needed
from ..files.names import gdal_path, readable
from ..files.reading import MOST_PIXELS
from .linework import LineWork, of_picture, picture_shape, pooled

#: Metres of a side. A smaller raster has too few parcels; a larger one is no single sheet.
SIDES = 100.0, 20_000.0
#: Along a side of each pixel in which line work is read.
_MOST_SAMPLES = 8
_ROWS_AT_ONCE = 128


@dataclass(frozen=True)
class PlacedRaster:
    """A raster that GDAL can open, and where it lies in its CRS."""

    source: str
    geotransform: tuple[float, ...]
    columns: int
    rows: int
    wkt: str  # empty if the file states none
    files: tuple[str, ...]  # that it is read from

    def coordinates(self, places: np.ndarray) -> np.ndarray:
        """x and y of places (u, v), which run from 0 to 1 along the columns and the rows."""
        return places @ self._axes + self.geotransform[::3]

    def places(self, coordinates: np.ndarray) -> np.ndarray:
        return (coordinates - self.geotransform[::3]) @ np.linalg.inv(self._axes)

    @property
    def _axes(self) -> np.ndarray:
        return (np.reshape(self.geotransform, (2, 3))[:, 1:] * (self.columns, self.rows)).T


def open_placed(source: str) -> PlacedRaster:
    with guarded(unreadable(source)):
        dataset = dataset_of(source)
        geotransform = dataset.GetGeoTransform(can_return_null=True)
        columns, rows, wkt = dataset.RasterXSize, dataset.RasterYSize, dataset.GetProjection()
        files = source, *map(os.fsdecode, dataset.GetFileList() or ())
        if not dataset.RasterCount:
            raise RuntimeError(tr("It has no bands."))
    if not geotransform or not abs(np.linalg.det(np.reshape(geotransform, (2, 3))[:, 1:])) > 0:
        raise SoldnerError(
            tr("{file} has no place on the map yet. Georeference it first.").format(
                file=readable(Path(source).name)
            )
        )
    if columns * rows > 2 * MOST_PIXELS:
        raise SoldnerError(
            tr(
                "The raster has more than {millions} million pixels. Align it sheet by sheet."
            ).format(millions=2 * MOST_PIXELS // 10**6)
        )
    return PlacedRaster(source, tuple(geotransform), columns, rows, readable(wkt or ""), files)


def unreadable(source: str) -> str:
    return tr("{file} cannot be read as a raster.").format(file=readable(Path(source).name))


def dataset_of(source: str) -> gdal.Dataset:
    """A raster that has only control points is shown as QGIS shows it."""
    dataset = needed(gdal.OpenEx(gdal_path(source), gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR))
    if dataset.GetGCPCount() and not dataset.GetGeoTransform(can_return_null=True):
        alpha = dataset.GetRasterBand(1).GetNoDataValue() is None
        return needed(
            gdal.Warp("", dataset, format="VRT", dstAlpha=alpha, resampleAlg=smoothing(dataset))
        )
    return dataset


def smoothing(dataset: gdal.Dataset, method: str = "bilinear") -> str:
    """The entries of a palette cannot be averaged."""
    return "near" if dataset.GetRasterBand(1).GetColorTable() else method


def read_line_work(raster: PlacedRaster, size: complex) -> tuple[LineWork, complex]:
    """The line work of a raster whose sides measure so many metres, and its size on the plane."""
    if not (SIDES[0] <= min(size.real, size.imag) and max(size.real, size.imag) <= SIDES[1]):
        raise SoldnerError(
            tr(
                "The raster measures {width:.0f} × {height:.0f} m, but each side must have from "
                "{least:.0f} to {most:.0f} m. Check its CRS, or align it sheet by sheet."
            ).format(width=size.real, height=size.imag, least=SIDES[0], most=SIDES[1])
        )
    own = max(size.real / raster.columns, size.imag / raster.rows)
    (columns, rows), pixel = picture_shape(size, own)
    with guarded(unreadable(raster.source), GDAL_NUM_THREADS="ALL_CPUS"):
        grey, cover = _picture(dataset_of(raster.source), columns, rows)
    return of_picture(grey, cover > 0, pixel), complex(columns, rows) * pixel


def _picture(dataset: gdal.Dataset, columns: int, rows: int) -> tuple[np.ndarray, np.ndarray]:
    """Brightness, and the share of each pixel that is not transparent.

    GDAL's own averages are rounded and skip what is transparent, which loses traced hairlines. They
    serve only for a scan in colour that has them ready.
    """
    reduction = max(dataset.RasterXSize / columns, dataset.RasterYSize / rows)
    first = dataset.GetRasterBand(1)
    factor, method = min(math.ceil(reduction), _MOST_SAMPLES), "near"
    if reduction <= 1:
        method = smoothing(dataset)
    elif dataset.RasterCount == 3 and first.GetOverviewCount():
        factor, method = 1, "average"
    size = {"width": columns * factor, "height": rows * factor, "resampleAlg": method}
    view = needed(gdal.Translate("", dataset, format="VRT", **size))
    coloured = view
    if first.GetColorTable():
        coloured = needed(gdal.Translate("", view, format="VRT", bandList=[1], rgbExpand="rgb"))
    band = coloured.GetRasterBand(2 if coloured.RasterCount >= 3 else 1)
    ink, cover = np.empty((2, rows, columns), np.float32)
    for top in range(0, rows, _ROWS_AT_ONCE):
        part = slice(top, min(top + _ROWS_AT_ONCE, rows))
        values = _strip(band, part, factor)
        shares = np.isfinite(values).astype(np.float32)
        if first.GetMaskFlags() != gdal.GMF_ALL_VALID:
            shares *= np.minimum(_strip(view.GetRasterBand(1).GetMaskBand(), part, factor) / 255, 1)
        ink[part] = pooled(np.where(shares > 0, values, 0) * shares, factor)
        cover[part] = pooled(shares, factor)
    seen = cover > 0
    # Traced lines often lie on a transparent ground, which has to contrast with them.
    ground = 0.0 if seen.any() and np.median((ink[seen] / cover[seen])[::9]) > 127 else 255.0
    return ink + ground * (1 - cover), cover


def _strip(band: gdal.Band, rows: slice, factor: int) -> np.ndarray:
    window = 0, rows.start * factor, band.XSize, (rows.stop - rows.start) * factor
    data = needed(band.ReadRaster(*window, buf_type=gdal.GDT_Float32))
    return np.frombuffer(data, np.float32).reshape(-1, band.XSize)
