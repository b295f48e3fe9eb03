"""Time the drawing and the renewal of large mosaics, beside those of a hundred sheets.

The sheets are copies of one drawn sheet, in a net that is turned against the CRS.
"""

from __future__ import annotations

import itertools
import math
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from osgeo import gdal
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtCore import QSize

from .benchmark_scans import SIDE, on_ground, utm
from .drawn_sheets import draw, save, worn
from .timing import Row, race

if TYPE_CHECKING:
    from soldner.scans.sheet_jobs import Placed

COUNTS = 100, 1000, 10_000
_SCREEN = 1000  # pixels, square: a hundred sheets fill it as ten thousand do
_VIEWS = 0.5, 2, 4, 8  # sheets across the screen


def first_sheet(folder: Path, dpi: float = 40) -> tuple[Path, Placed]:
    from soldner.scans.sheet_jobs import Settings, SheetJob, georeference
    from soldner.scans.warping.ground import GROUND_PLACES, Ground

    drawing = worn(1, dpi=dpi, neatline=0.5)
    scan, ground = save(draw(drawing), folder / "scan.png"), on_ground(GROUND_PLACES)
    job = SheetJob(scan, Ground(ground, utm(), SIDE), folder / "first.tif", Settings(lossy=True))
    return job.output, georeference(replace(job, corners=drawing.corners()))


def copied(first: tuple[Path, Placed], folder: Path, column: int, row: int) -> tuple[Path, Placed]:
    """The first sheet, so many sheets to the east and to the south."""
    file, placed = first
    east, north = np.diff(on_ground(np.array([(0, 0), (column, row)])), axis=0)[0].tolist()
    grid = replace(placed.grid, left=placed.grid.left + east, top=placed.grid.top + north)
    path = shutil.copyfile(file, folder / f"{column}_{row}.tif")
    gdal.Open(str(path), gdal.GA_Update).SetGeoTransform(grid.geotransform)
    return path, replace(placed, grid=grid)


def _draw(layer: QgsRasterLayer, side: int, across: float | None, turns: Iterator[int]) -> None:
    """All of it, or a view that moves on with each turn."""
    extent = layer.extent()
    if across:
        shares = np.random.default_rng(next(turns)).random((1, 2))
        x, y = on_ground(across / 2 + shares * (side - 1 - across))[0]
        half = across * SIDE / 2
        extent = QgsRectangle(x - half, y - half, x + half, y + half)
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(_SCREEN, _SCREEN))
    settings.setExtent(extent)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()


def _add_one(
    first: tuple[Path, Placed], path: Path, sheets: dict[Path, Placed], rows: Iterator[int]
) -> None:
    from soldner.scans.mosaic.mosaics import write_mosaic

    sheets.update([copied(first, path.parent, -1, next(rows))])
    write_mosaic(path, sheets, utm())


def measure() -> Iterator[Row]:
    from soldner.scans.mosaic.mosaics import write_mosaic

    with tempfile.TemporaryDirectory() as name:
        first, mosaics, building = first_sheet(Path(name)), [], []
        for count in COUNTS:
            folder, side = Path(name, str(count)), math.ceil(math.sqrt(count))
            folder.mkdir()
            sheets = dict(copied(first, folder, n % side, n // side) for n in range(count))
            mosaics.append((path := folder / "mosaic.vrt", side, sheets))
            building += race(partial(write_mosaic, path, sheets, utm()), rounds=1)
        layers = [(QgsRasterLayer(str(path)), side) for path, side, _ in mosaics]
        for across in (*_VIEWS, None):
            seconds = race(*(partial(_draw, *each, across, itertools.count()) for each in layers))
            view = f"{across} sheets across" if across else "all"
            for count, ours in zip(COUNTS[1:], seconds[1:]):
                yield f"Draw {view} of {count} sheets", f"of {COUNTS[0]}", ours, seconds[0]
        layers.clear()
        for (path, _, sheets), count, anew in zip(mosaics, COUNTS, building):
            (ours,) = race(partial(_add_one, first, path, sheets, itertools.count()), rounds=5)
            yield f"Add a sheet to a mosaic of {count}", "making it anew", ours, anew
