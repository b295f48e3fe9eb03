"""The sheets that cover an extent or a layer."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsProcessingParameterExtent

from ...geodesy.coordinates.plausibility import MARGIN, RegionCheck
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, mark, tr
from ...geodesy.sheets.grid import cell_size, has_name
from ..layers.sheet_layers import cell_columns, sheet_output
from ..placing.coverage import Coverage
from ..placing.crs import SystemTransform, system_transform
from ..placing.outlines import cell_rings
from ..rows.batches import BATCH_SIZE, batches
from ..rows.geometry import each_polygon, plain_points
from ..run import parameters, system_parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job


def _cover(job: Job, coverage: Coverage, shapes: list[QgsGeometry]) -> None:
    points = plain_points(shapes, len(shapes))
    if points is not None:
        coverage.add_points(*points[np.isfinite(points).all(axis=1)].T)
        return
    for shape in shapes:
        job.progress(0, 0)
        coverage.add(shape)


def _covered(job: Job, system: SoldnerSystem, placed: SystemTransform, quarters: bool) -> Coverage:
    if job.given("AREA") and job.given("EXTENT"):
        raise SoldnerError(tr("Give either an extent or a layer, not both."))
    if job.given("AREA"):
        source = job.source("AREA")
        coverage = Coverage(system_transform(job, system, source.sourceCrs()), quarters)
        for batch in batches(job, source):
            _cover(job, coverage, [feature.geometry() for feature in batch.features])
    elif job.given("EXTENT"):
        crs = job.value("ExtentCrs", "EXTENT")
        coverage = Coverage(
            system_transform(job, system, crs) if crs.isValid() else placed, quarters
        )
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
            *system_parameters.system(),
            parameters.target_crs(),
            parameters.sink("OUTPUT", tr("Sheet grid"), parameters.POLYGONS),
        ]

    def compute(self, job: Job) -> None:
        system, quarters = system_parameters.chosen_system(job), job.flag("QUARTERS")
        size, placed = cell_size(system, quarters), system_transform(job, system)
        covered = _covered(job, system, placed, quarters).cells()
        cells = covered[has_name(system, covered[:, 0], covered[:, 1], quarters)]
        output = sheet_output(job, placed)
        for start in range(0, len(cells), BATCH_SIZE):
            job.progress(start, len(cells))
            block = cells[start : start + BATCH_SIZE]
            rings = cell_rings(placed, block, quarters)
            if not np.isfinite(rings).all():
                raise SoldnerError(tr("The position cannot be expressed in the CRS of the result."))
            output.write_new(cell_columns(placed, block, quarters), each_polygon(*rings))
        job.info(tr("Sheets drawn: {count}.").format(count=len(cells)))
        if len(cells) < len(covered) and (job.given("AREA") or job.given("EXTENT")):
            job.warn(tr("The area reaches beyond the numbered sheets. That part is left empty."))

        region, (north, east) = RegionCheck(system), ((covered + 0.5) * size).T
        if np.count_nonzero(system.region.contains(north, east, MARGIN)) < len(covered) / 2:
            region.add(north, east, *system.place(north, east))
            job.warn(region.warning(region.position_causes()))
