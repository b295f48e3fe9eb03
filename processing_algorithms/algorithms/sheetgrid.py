"""The sheets that cover an extent or a layer."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsProcessingParameterExtent

from ...geodesy.messages import SoldnerError, mark, tr
from ...geodesy.plausibility import MARGIN, RegionCheck
from ...geodesy.sheets import sheet_in, sheet_side
from ...geodesy.systems import SoldnerSystem
from .. import parameters
from ..base import SoldnerAlgorithm
from ..batches import BATCH_SIZE, batches
from ..coverage import Coverage
from ..crs import Placement, placement
from ..geometry import plain_points
from ..job import Job
from ..sheet_layers import sheet_features, sheet_output


def _cover(job: Job, coverage: Coverage, shapes: list[QgsGeometry]) -> None:
    points = plain_points(shapes, len(shapes))
    if points is not None:
        coverage.add_points(*points[np.isfinite(points).all(axis=1)].T)
        return
    for shape in shapes:
        job.progress(0, 0)
        coverage.add(shape)


def _covered(job: Job, system: SoldnerSystem, placed: Placement, quarters: bool) -> Coverage:
    if job.given("AREA") and job.given("EXTENT"):
        raise SoldnerError(tr("Give either an extent or a layer, not both."))
    if job.given("AREA"):
        source = job.source("AREA")
        coverage = Coverage(placement(job, system, source.sourceCrs()), quarters)
        for batch in batches(job, source):
            _cover(job, coverage, [feature.geometry() for feature in batch.features])
    elif job.given("EXTENT"):
        crs = job.value("ExtentCrs", "EXTENT")
        coverage = Coverage(placement(job, system, crs) if crs.isValid() else placed, quarters)
        coverage.add(QgsGeometry.fromRect(job.value("Extent", "EXTENT")))
    else:
        coverage = Coverage(placed, quarters)
        coverage.add_box(*system.region)
    return coverage


class SheetGrid(SoldnerAlgorithm):
    title = mark("Sheet grid for an area")
    section = "sheets"
    keywords = mark("sheet,grid,index,tier,cadastre,Bavaria,plane table")
    manual = (
        mark("Draws the survey's sheets that cover an extent, or the features of any layer."),
        mark(
            "With neither, it draws the system's whole region. The grid is geometry: it does not "
            "know which sheets were really drawn, or have survived."
        ),
        mark(
            "Quarter sheets (1:2500) are lettered a north-west, b north-east, c south-west and "
            "d south-east. That order is inferred from three citations, all in the region NW."
        ),
        mark("Example: choose a parish boundary as the layer to learn which sheets to order."),
    )

    def define(self) -> list:
        return [
            QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True),
            parameters.layer(
                "AREA", tr("Or the features of a layer"), parameters.ANY_GEOMETRY, True
            ),
            parameters.flag("QUARTERS", tr("Quarter sheets")),
            *parameters.system(),
            parameters.target_crs(),
            parameters.sink("OUTPUT", tr("Sheet grid"), parameters.POLYGONS),
        ]

    def compute(self, job: Job) -> None:
        system, quarters = parameters.chosen_system(job), job.flag("QUARTERS")
        side, placed = sheet_side(system, quarters), placement(job, system)
        cells = _covered(job, system, placed, quarters).cells()
        output = sheet_output(job, placed)
        for start in range(0, len(cells), BATCH_SIZE):
            job.progress(start, len(cells))
            block = cells[start : start + BATCH_SIZE].T.tolist()
            sheets = [sheet_in(row, column, quarters) for row, column in zip(*block)]
            columns, outlines = sheet_features(placed, sheets)
            if any(outline.isNull() for outline in outlines):
                raise SoldnerError(tr("The position cannot be expressed in the CRS of the result."))
            output.write_new(columns, outlines)
        job.info(tr("Sheets drawn: {count}.").format(count=len(cells)))

        region, (north, east) = RegionCheck(system), (cells.T + 0.5) * side
        if np.count_nonzero(system.region.contains(north, east, MARGIN)) < len(cells) / 2:
            region.add(north, east, *system.place(north, east))
            job.warn(region.warning(region.position_causes()))
