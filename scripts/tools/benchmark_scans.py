"""Time the georeferencing of a drawn 300 dpi sheet beside gdalwarp, and measure its memory.

The peer is GDAL's warper in the same process, with the four true corners as control points. It is
timed twice: plainly (nearest neighbour, tiles, DEFLATE), and set up to write what we write.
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
from .timing import Row, peak_bytes, race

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


def _gdalwarp(scan: Path, drawing: Drawing, alike: bool) -> None:
    from soldner.scans.frames.frame import UNIT_CORNERS
    from soldner.scans.warping.geotiff import creation_options, overview_factors

    corners = on_ground(UNIT_CORNERS)
    points = [gdal.GCP(x, y, 0, *pixel) for (x, y), pixel in zip(corners, drawing.corners())]
    source = gdal.Translate("", str(scan), format="VRT", GCPs=points, outputSRS=utm())
    target = scan.with_name("peer.tif")
    target.unlink(missing_ok=True)
    warped = gdal.Warp(
        str(target),
        source,
        outputBounds=(*corners.min(axis=0), *corners.max(axis=0)),
        resampleAlg="bilinear" if alike else "near",
        creationOptions=creation_options(3, False) if alike else ["TILED=YES", "COMPRESS=DEFLATE"],
    )
    if alike:
        warped.BuildOverviews("AVERAGE", overview_factors(warped.RasterXSize, warped.RasterYSize))


def measure() -> Iterator[Row]:
    """Every time includes decoding the JPEG."""
    drawing = worn(1, dpi=300)
    jobs = "Find the frame of a 300 dpi sheet", "Georeference a 300 dpi sheet"
    peers = "plain four-point gdalwarp", "gdalwarp with our options and overviews"
    with tempfile.TemporaryDirectory() as folder:
        scan = save(draw(drawing), Path(folder) / "scan.jpg")
        warps = (partial(_gdalwarp, scan, drawing, alike) for alike in (False, True))
        seconds = race(partial(_find, scan), partial(_georeference, scan), *warps, rounds=5)
    for job, ours in zip(jobs, seconds):
        for peer, theirs in zip(peers, seconds[2:]):
            yield job, peer, ours, theirs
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
