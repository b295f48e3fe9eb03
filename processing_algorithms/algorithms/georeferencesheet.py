"""One scanned sheet to a GeoTIFF."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFile,
)

from ...geodesy.messages import SoldnerError, figure, mark, tr
from ...geodesy.sheets.grid import sheet_side
from ...geodesy.sheets.names import parse_sheet_name
from ..layers.scan_index import FIGURES
from ..placing.crs import system_transform
from ..placing.grounds import ground_of
from ..rows.result_loading import present_raster
from ..run import parameters, scan_parameters, system_parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job
from ..run.scan_parameters import chosen_path

if TYPE_CHECKING:
    from ...scans.sheet_jobs import Placed, SheetJob

_POINTS = "Georeferencer (*.points)"


class GeoreferenceSheet(SoldnerAlgorithm):
    title = mark("Georeference a scanned sheet")
    section = "scans"
    keywords = mark("scan,georeference,rectify,warp,raster,GeoTIFF,cadastral map,control points")
    manual = (
        mark("Puts a scanned sheet in its place on the map, without control points."),
        mark(
            "The sheet's name fixes its corners on the ground. The frame is found in the scan, "
            "and its four edges are fitted to the true ones, which removes the distortion of the "
            "paper. If north is not at the top of the scan, choose a turn."
        ),
        mark(
            "If no frame is found, give its four corners: as a .points file from the "
            "Georeferencer, in which the map coordinates may all be 0, or as pixel positions. "
            "A .points file beside the scan is used by itself."
        ),
        mark("Example: the scan “NW 10-3.jpg” needs no other setting."),
    )

    def define(self) -> list:
        corners = parameters.explained(
            parameters.text("CORNERS", tr("Corners as pixel positions")),
            tr("Column and row of each corner, such as 120 95; 5630 110; 5618 5622; 104 5609"),
        )
        points = tr("Corners as a .points file (if no frame is found)")
        return [
            scan_parameters.ScanParameter(),
            parameters.text("SHEET", tr("Sheet name (empty: from the file name)")),
            QgsProcessingParameterFile("POINTS", points, optional=True, fileFilter=_POINTS),
            parameters.advanced(corners),
            *scan_parameters.settings(),
            scan_parameters.RasterDestination("OUTPUT", tr("Georeferenced sheet"), ["tif", "tiff"]),
            scan_parameters.optional_file("OUTPUT_POINTS", tr("Control points"), _POINTS),
            scan_parameters.preview(),
            QgsProcessingOutputString("SHEET_NAME", tr("Sheet")),
            QgsProcessingOutputString("DOUBTS", tr("Doubts")),
            QgsProcessingOutputNumber("ROTATION", tr("Rotation (°)")),
            QgsProcessingOutputNumber("SHRINKAGE", tr("Shrinkage of width against height (%)")),
            QgsProcessingOutputNumber("RESIDUAL", tr("Edge residual (pixels)")),
        ]

    def compute(self, job: Job) -> None:
        from ...scans.frames.given import parse_corners
        from ...scans.pipeline.listing import doubts_of_name, sheet_of_file
        from ...scans.sheet_jobs import SheetJob

        if job.given("POINTS") + job.given("CORNERS") + job.flag("ALREADY_CUT") > 1:
            raise SoldnerError(
                tr("Give the frame in one way only: a .points file, corners, or as already cut.")
            )
        scan = scan_parameters.chosen_scan(job)
        system = system_parameters.chosen_system(job)
        sheet_side(system)
        doubts: tuple[str, ...] = ()
        if job.given("SHEET"):
            sheet = parse_sheet_name(job.text("SHEET"), system)
        else:
            sheet, doubts = sheet_of_file(scan, system), doubts_of_name(scan, system)
        placed = system_transform(job, system)
        work = SheetJob(
            scan,
            ground_of(placed, sheet),
            Path(job.value("OutputLayer", "OUTPUT")),
            scan_parameters.chosen_settings(job),
            points=chosen_path(job, "File", "POINTS"),
            corners=parse_corners(job.text("CORNERS")) if job.given("CORNERS") else None,
            points_output=chosen_path(job, "FileOutput", "OUTPUT_POINTS"),
            preview=chosen_path(job, "FileOutput", "PREVIEW"),
            turn=job.choice("TURN"),
        )
        result = _placed(job, work)
        doubts += result.doubts
        figures = [
            f"{tr(field.alias)}: {figure(value, f'.{digits}f')}"
            for field, name, digits in FIGURES
            if (value := getattr(result, name)) is not None
        ]
        notes = (f"{tr('Sheet')}: {sheet.name}", *figures, *result.notes)
        scan_parameters.tell(job, notes, doubts)
        files = {
            "OUTPUT": work.output,
            "OUTPUT_POINTS": work.points_output,
            "PREVIEW": work.preview,
        }
        job.results.update(
            {name: str(path) for name, path in files.items() if path},
            SHEET_NAME=sheet.name,
            DOUBTS=" ".join(doubts),
            ROTATION=result.rotation,
            SHRINKAGE=result.shrinkage,
            RESIDUAL=result.residual,
        )
        present_raster(job, "OUTPUT", sheet.name, scan)


def _placed(job: Job, work: SheetJob) -> Placed:
    """Unless the frame is given in another way, a usable .points file beside the scan gives it."""
    from ...scans.files.writing import is_same_file
    from ...scans.framing import UnusableFrame
    from ...scans.pipeline.searching import points_beside
    from ...scans.sheet_jobs import georeference

    def progress(share: float) -> None:
        job.progress(share, 1)

    is_given = work.points or work.corners is not None or work.settings.cut_to_frame
    beside = None if is_given else points_beside(work.scan)
    if not beside or (work.points_output and is_same_file(beside, work.points_output)):
        return georeference(work, progress)
    try:
        result = georeference(replace(work, points=beside), progress)
    except UnusableFrame as error:
        job.warn(tr("{file} is not used. {reason}").format(file=beside.name, reason=error))
        return georeference(work, progress)
    job.info(tr("The corners are taken from {file}.").format(file=beside.name))
    return result
