"""Time the georeferencing of a drawn 300 dpi sheet beside gdalwarp, and measure its memory.

The peer is GDAL's warper in the same process, at equal options: the same grid of pixels, bilinear
resampling, tiles, compression, overviews and threads. It is given the four true corners as control
points, so it need not find the frame, and it writes no mask.
"""

from __future__ import annotations

import multiprocessing
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from osgeo import gdal, osr

from .checkout import load_package
from .drawn_sheets import Drawing, draw, save, worn
from .timing import Row, peak_bytes, processor_seconds, race

SIDE = 2334.8733
_WEST, _NORTH = 689_000.0, 5_337_000.0


def utm() -> str:
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(25832)
    return str(reference.ExportToWkt())


def on_ground(places: np.ndarray) -> np.ndarray:
    """A sheet near Munich, which the UTM grid sees turned by 1.9°."""
    turned = (places @ (1, -1j)) * SIDE * np.exp(np.radians(1.9) * 1j)
    return np.column_stack([turned.real + _WEST, turned.imag + _NORTH])


def _find(scan: Path) -> None:
    from soldner.scans.files.reading import read_scan
    from soldner.scans.frames.finding import find_frame

    find_frame(read_scan(scan).grey)


def _georeference(scan: Path) -> None:
    from soldner.scans.sheet_jobs import Settings, SheetJob, georeference
    from soldner.scans.warping.ground import GROUND_PLACES, Ground

    ground = Ground(on_ground(GROUND_PLACES), utm(), SIDE)
    georeference(SheetJob(scan, ground, scan.with_name("ours.tif"), Settings()))


def _gdalwarp(scan: Path, drawing: Drawing) -> None:
    """Write the grid of our result, which must be there."""
    from soldner.scans.files.gdal_calls import configured
    from soldner.scans.frames.frame import UNIT_CORNERS
    from soldner.scans.warping.geotiff import creation_options, overview_factors
    from soldner.scans.worker_pool import count_cores

    ours, threads = gdal.Open(str(scan.with_name("ours.tif"))), str(count_cores())
    columns, rows = ours.RasterXSize, ours.RasterYSize
    west, width, _, north, _, height = ours.GetGeoTransform()
    corners = zip(on_ground(UNIT_CORNERS), drawing.corners())
    points = [gdal.GCP(x, y, 0, *pixel) for (x, y), pixel in corners]
    source = gdal.Translate("", str(scan), format="VRT", GCPs=points, outputSRS=utm())
    target = scan.with_name("peer.tif")
    target.unlink(missing_ok=True)
    with configured(ZLEVEL_OVERVIEW="1", GDAL_NUM_THREADS=threads):
        warped = gdal.Warp(
            str(target),
            source,
            outputBounds=(west, north + rows * height, west + columns * width, north),
            width=columns,
            height=rows,
            resampleAlg="bilinear",
            multithread=True,
            warpOptions=[f"NUM_THREADS={threads}"],
            creationOptions=[*creation_options(3, False), f"NUM_THREADS={threads}"],
        )
        warped.BuildOverviews("AVERAGE", overview_factors(columns, rows))


def measure_sheet() -> Iterator[Row]:
    """Every time includes decoding the JPEG."""
    drawing = worn(1, dpi=300)
    with tempfile.TemporaryDirectory() as folder:
        scan = save(draw(drawing), Path(folder) / "scan.jpg")
        jobs = partial(_find, scan), partial(_georeference, scan), partial(_gdalwarp, scan, drawing)
        *seconds, peer = race(*jobs, rounds=9, clock=processor_seconds)
    for job, ours in zip(("Find the frame of", "Georeference"), seconds):
        yield f"{job} a 300 dpi sheet, processor time", "gdalwarp at equal options", ours, peer


def measure() -> Iterator[Row]:
    yield from measure_sheet()
    yield _measure_pdf()


def _measure_pdf() -> Row:
    from soldner.scans.files.reading import read_scan

    def render() -> None:
        gdal.OpenEx(str(path), open_options=["DPI=300"]).ReadRaster()

    with tempfile.TemporaryDirectory() as folder:
        page = np.tile(draw(worn(1, dpi=99)), (5, 5, 1))
        path = save(page, Path(folder) / "scan.pdf", ["COMPRESS=JPEG", "DPI=300"])
        del page
        ours, theirs = race(partial(read_scan, path), render, rounds=3)
    return "Read a PDF of 128 megapixels", "GDAL rendering it once", ours, theirs


def _peak_of_job(scan: Path) -> int:
    load_package()
    _georeference(scan)
    return peak_bytes()


def peak_memory(dpi: float, suffix: str) -> int:
    """Bytes at the peak of a fresh process that georeferences one colour sheet. Linux only."""
    with tempfile.TemporaryDirectory() as folder:
        scan = save(draw(worn(1, dpi=dpi)), Path(folder) / f"scan{suffix}")
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            return pool.apply(_peak_of_job, (scan,))


def print_memory() -> None:
    for dpi, suffix in ((300, ".jpg"), (813, ".jpg"), (813, ".tif")):
        print(f"Peak memory, {dpi} dpi {suffix}: {peak_memory(dpi, suffix) / 1e9:.2f} GB")
