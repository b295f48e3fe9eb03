"""Writing a placed raster with a correction, or showing a sheet without its own."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...geodesy.messages import SoldnerError
from ..files.errors import Progress
from ..files.gdal_calls import configured, guarded, needed, read_by_pixels
from ..files.names import readable
from ..files.reading import MOST_PIXELS
from ..files.writing import replacing, unwritable, write_text
from ..frames.frame import lattice
from ..warping.bilinear import resample
from ..warping.corrections import Correction
from ..warping.geotiff import overview_factors, write_geotiff
from ..warping.ground import Ground, PixelGrid
from ..warping.warp import TILE
from .rasters import PlacedRaster, dataset_of, open_placed, smoothing, unreadable

#: Pixels from which a picture is warped tile by tile, as scans are. GDAL takes twice as long, but
#: on a smaller raster a tile would span too much of a spline to be one cubic.
_FEWEST_FOR_TILES = 8_000_000
_RIM = 3  # transparent pixels round the picture


@dataclass(frozen=True)
class _MovedPicture:
    """Bytes of grey or of three colours, as the tiles of their corrected GeoTIFF."""

    raster: PlacedRaster
    correction: Correction
    layers: np.ndarray  # the bands and then the mask, within the rim
    grid: PixelGrid
    wkt: str

    @property
    def bands(self) -> int:
        return len(self.layers) - 1

    def tile(self, left: int, top: int) -> tuple[np.ndarray, np.ndarray]:
        size = min(TILE, self.grid.columns - left), min(TILE, self.grid.rows - top)
        within, raster = lattice(7) * np.maximum(size, 16), self.raster
        moved = raster.places(self.grid.coordinates(within + np.array([left, top])))
        sources = self.correction.unmoved(moved) * (raster.columns, raster.rows) + _RIM
        limit = np.array(self.layers.shape[:0:-1])
        low = np.clip(sources.min(axis=0) - _RIM, 0, limit - 2).astype(int)
        high = np.clip(sources.max(axis=0) + _RIM + 1, low + 2, limit).astype(int)
        window = self.layers[:, low[1] : high[1], low[0] : high[0]]
        is_whole = window[-1].all()
        tile = resample(window[:-1] if is_whole else window, sources - low, within[-1], size)
        return tile[: self.bands], np.ones(size[::-1], bool) if is_whole else tile[-1] > 127


def _picture_layers(raster: PlacedRaster) -> np.ndarray | None:
    """None for a raster that is left to GDAL, which keeps its type, palette or transparency."""
    with guarded(unreadable(raster.source)):
        dataset = dataset_of(raster.source)
        first = dataset.GetRasterBand(1)
        if not (
            _FEWEST_FOR_TILES <= raster.columns * raster.rows <= MOST_PIXELS // 2
            and (dataset.RasterCount, first.DataType) in ((1, gdal.GDT_Byte), (3, gdal.GDT_Byte))
            and first.GetMaskFlags() in (gdal.GMF_ALL_VALID, gdal.GMF_PER_DATASET)
            and not first.GetColorTable()
        ):
            return None
        shape = dataset.RasterCount + 1, raster.rows + 2 * _RIM, raster.columns + 2 * _RIM
        layers = np.zeros(shape, np.uint8)
        inner = layers[:, _RIM:-_RIM, _RIM:-_RIM]
        inner[:-1] = read_by_pixels(dataset)
        mask = needed(first.GetMaskBand().ReadRaster())
        inner[-1] = np.frombuffer(mask, np.uint8).reshape(inner.shape[1:])
    for side in layers[:-1], layers[:-1].swapaxes(1, 2):  # or the edge would be blended with black
        side[:, :_RIM], side[:, -_RIM:] = side[:, _RIM : _RIM + 1], side[:, -_RIM - 1 : -_RIM]
    return layers


def _grid_round(raster: PlacedRaster, outline: np.ndarray) -> PixelGrid:
    pixel = np.linalg.norm(np.reshape(raster.geotransform, (2, 3))[:, 1:], axis=1)
    return PixelGrid.around(outline, pixel, False)


def write_corrected(
    raster: PlacedRaster,
    correction: Correction | None,
    wkt: str,
    path: Path,
    threads: int,
    progress: Progress,
) -> None:
    """Write a GeoTIFF with the raster's bands. A mere shift leaves its pixels as they are."""
    if (
        correction
        and correction.kind != "shift"
        and (layers := _picture_layers(raster)) is not None
    ):
        grid = _grid_round(raster, raster.coordinates(correction.moved(lattice(33))))
        picture = _MovedPicture(raster, correction, layers, grid, wkt)
        write_geotiff(path, picture, False, threads, progress)
    else:
        _write_by_gdal(raster, correction, wkt, path, progress)


def _write_by_gdal(
    raster: PlacedRaster, correction: Correction | None, wkt: str, path: Path, progress: Progress
) -> None:
    stopped: list[BaseException] = []

    def report(share: float, *_more: object) -> int:
        try:
            progress(0.8 * share)
        except Exception as error:  # which must not pass through GDAL
            stopped.append(error)
        return not stopped

    try:
        with replacing(path) as draft:
            _write(raster, correction, wkt, draft, report)
    except SoldnerError:
        if not stopped:
            raise
    if stopped:
        raise stopped.pop()


def _write(
    raster: PlacedRaster, correction: Correction | None, wkt: str, path: Path, report: object
) -> None:
    dataset = dataset_of(raster.source)
    view = needed(gdal.Translate("", dataset, format="VRT"))
    bands: dict[str, object] = {}
    moved = view
    if correction and correction.kind != "shift":
        moved, bands = _warped(view, raster, correction)
    elif correction:
        left, top = raster.coordinates(correction.moved(np.zeros((1, 2))))[0]
        view.SetGeoTransform((left, *raster.geotransform[1:3], top, *raster.geotransform[4:]))
    moved.SetProjection(wkt)
    options = ["TILED=YES", "BIGTIFF=IF_SAFER", "COMPRESS=DEFLATE", "ZLEVEL=1"]
    if dataset.GetRasterBand(1).DataType == gdal.GDT_Byte and smoothing(dataset) != "near":
        options += ["PREDICTOR=2", "NUM_THREADS=ALL_CPUS"]
    with configured(GDAL_TIFF_INTERNAL_MASK="YES", ZLEVEL_OVERVIEW="1"):
        settings = {"format": "GTiff", "creationOptions": options, "callback": report, **bands}
        # In a list, because a traceback would keep a variable's file open past its removal.
        opened = [needed(gdal.Translate(str(path), moved, **settings))]
        try:
            factors = overview_factors(moved.RasterXSize, moved.RasterYSize)
            opened[0].BuildOverviews(smoothing(dataset, "average"), factors)
        finally:
            opened.clear()


def _warped(
    view: gdal.Dataset, raster: PlacedRaster, correction: Correction
) -> tuple[gdal.Dataset, dict[str, object]]:
    """A north-up view of the corrected raster, and how to take its bands and its mask from that."""
    spline = correction.kind == "spline"
    places = correction.knots if spline else lattice(3)
    reached = raster.coordinates(correction.moved(places))
    outline = raster.coordinates(correction.moved(lattice(33)))
    return _through(view, raster, places, reached, outline, spline)


def write_uncorrected(sheet: Path, ground: Ground, path: Path) -> None:
    """Write a VRT that shows a sheet's GeoTIFF, which has the ground's correction, without it."""
    raster, plain = open_placed(str(sheet.absolute())), ground.corrected(None)
    places = lattice(13)
    drawn, before = raster.places(ground.coordinates(places)), plain.coordinates(places)
    with guarded(unwritable(path)):
        view = needed(gdal.Translate("", dataset_of(raster.source), format="VRT"))
        warped = _through(view, raster, drawn, before, before, spline=True)[0]
        warped.SetProjection(raster.wkt)
        text = readable(warped.GetMetadata("xml:VRT")[0])
    write_text(path, text)


def _through(
    view: gdal.Dataset,
    raster: PlacedRaster,
    places: np.ndarray,
    reached: np.ndarray,
    outline: np.ndarray,
    spline: bool,
) -> tuple[gdal.Dataset, dict[str, object]]:
    """The same for places of the raster and the x and y that they reach, within an outline."""
    pairs = zip(reached.tolist(), (places * (raster.columns, raster.rows)).tolist())
    view.SetGCPs([gdal.GCP(*point, 0, *pixel) for point, pixel in pairs], "")
    view.SetProjection("")
    grid = _grid_round(raster, outline)
    corners = grid.coordinates(np.array([(0, grid.rows), (grid.columns, 0)]))
    count, first = view.RasterCount, view.GetRasterBand(1)
    masked = first.GetNoDataValue() is None and not first.GetMaskFlags() & gdal.GMF_ALPHA
    warped = gdal.Warp(
        "",
        # Opened from its XML, which a VRT on disk can hold too. That is bytes if it is not UTF-8.
        needed(gdal.Open(view.GetMetadata("xml:VRT")[0])),
        format="VRT",
        outputBounds=tuple(corners.ravel().tolist()),
        width=grid.columns,
        height=grid.rows,
        transformerOptions=["SRC_METHOD=GCP_TPS" if spline else "SRC_METHOD=GCP_POLYNOMIAL"],
        errorThreshold=0.125,
        resampleAlg=smoothing(view),
        dstAlpha=masked,
        # Left to guess the scale, GDAL would take a turned block for a reduction and blur it.
        warpOptions=["XSCALE=1", "YSCALE=1", *(["DST_ALPHA_MAX=255"] if masked else [])],
    )
    bands = {"bandList": list(range(1, count + 1)), "maskBand": count + 1} if masked else {}
    return needed(warped), bands
