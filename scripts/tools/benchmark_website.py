"""Time a website of drawn 300 dpi sheets beside gdal2tiles, and measure its memory.

Both write WebP tiles of quality 80 for the zooms 0 to 18, on all cores, from the same GeoTIFFs.
The sheets are copies of one, laid side by side. Each job runs once, in a process of its own.
"""

from __future__ import annotations

import multiprocessing
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, osr

from .benchmark_scans import SIDE, on_ground, utm
from .checkout import load_package
from .drawn_sheets import draw, save, worn
from .timing import Row, peak_bytes


def write_sheets(folder: Path, side: int, dpi: float = 300) -> list:
    """So many by so many GeoTIFFs, as published scans."""
    from soldner.scans.publishing.selection import PublishedScan
    from soldner.scans.sheet_jobs import Settings, SheetJob, georeference
    from soldner.scans.warping.ground import GROUND_PLACES, Ground

    scan, first = save(draw(worn(1, dpi=dpi)), folder / "scan.jpg"), folder / "sheet.tif"
    ground = Ground(on_ground(GROUND_PLACES), utm(), SIDE)
    placed = georeference(SheetJob(scan, ground, first, Settings()))
    ring, sheets = np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]), []
    for column, row in np.ndindex(side, side):
        footprint, name = on_ground(ring + np.array([column, row])), f"{column}-{row}"
        east, north = footprint[0] - on_ground(ring)[0]
        grid = replace(placed.grid, left=placed.grid.left + east, top=placed.grid.top + north)
        path = Path(shutil.copy(first, folder / f"{name}.tif"))
        gdal.Open(str(path), gdal.GA_Update).SetGeoTransform(grid.geotransform)
        sheets.append(PublishedScan(name, name, path, grid, (footprint,), placed.pixel_size, scan))
    return sheets


def osr_steps() -> Any:
    from soldner.scans.publishing.web_mercator import CrsSteps

    ends = osr.SpatialReference(utm()), osr.SpatialReference()
    ends[1].ImportFromEPSG(4326)
    ends[1].SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)

    def step(source: osr.SpatialReference, target: osr.SpatialReference) -> Any:
        transform = osr.CoordinateTransformation(source, target)
        return lambda points: np.array(transform.TransformPoints(points.tolist()))[:, :2]

    return CrsSteps(step(*ends), step(*ends[::-1]))


def _publish(sheets: list, site: Path) -> tuple[float, float, int, Any]:
    from soldner.scans.publishing.website import SiteOptions, Website

    start = time.perf_counter(), time.process_time()
    website = Website(sheets, site, SiteOptions("Benchmark"), osr_steps())
    website.write({})
    return (
        time.perf_counter() - start[0],
        time.process_time() - start[1],
        peak_bytes(),
        website.size,
    )


def publish(sheets: list, site: Path) -> tuple[float, float, int, Any]:
    """Seconds on the clock and of the processor, the peak of memory, and the estimated size."""
    with multiprocessing.get_context("spawn").Pool(1, load_package) as pool:
        return pool.apply(_publish, (sheets, site))


def gdal2tiles(sheets: list, target: Path) -> tuple[float, float]:
    """Seconds on the clock and of the processor."""
    from soldner.scans.worker_pool import count_cores

    mosaic = str(target.with_suffix(".vrt"))
    gdal.BuildVRT(mosaic, [str(sheet.geotiff) for sheet in sheets]).FlushCache()
    options = "--xyz", "--zoom=0-18", "--tiledriver=WEBP", "--webp-quality=80", "--webviewer=none"
    program = sys.executable, "-m", "osgeo_utils.gdal2tiles", "--quiet", "--exclude"
    start = time.perf_counter(), sum(os.times()[2:4])
    subprocess.run([*program, *options, f"--processes={count_cores()}", mosaic, target], check=True)
    return time.perf_counter() - start[0], sum(os.times()[2:4]) - start[1]


def tile_bytes(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.rglob("*.webp"))


def measure(side: int = 5) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sheets = write_sheets(folder, side)
        ours, our_cpu, memory, size = publish(sheets, folder / "site")
        theirs, their_cpu = gdal2tiles(sheets, folder / "peer")
        sheets[len(sheets) // 2].geotiff.touch()
        again, _, _, changed = publish(sheets, folder / "site")
        least_memory = publish(sheets[:1], folder / "one")[2]
        job = f"Website of {len(sheets)} sheets at 300 dpi"
        yield job, "gdal2tiles", ours, theirs
        yield f"{job}, processor time", "gdal2tiles", our_cpu, their_cpu
        yield f"{job}, after one has changed", "gdal2tiles", again, theirs
        print(
            f"\nTiles: {size.tiles}; written again after the change: {changed.new_tiles}. MB "
            f"estimated, written, and by gdal2tiles: {size.bytes / 1e6:.0f}, "
            f"{tile_bytes(folder / 'site') / 1e6:.0f}, {tile_bytes(folder / 'peer') / 1e6:.0f}. "
            f"Peak memory: {memory / 1e6:.0f} MB; for one sheet {least_memory / 1e6:.0f} MB.\n"
        )
