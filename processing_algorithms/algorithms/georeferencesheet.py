"""One scanned sheet to a GeoTIFF."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFile,
)

from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, figure, mark, tr
from ...geodesy.sheets.grid import sheet_side
from ...geodesy.sheets.names import Sheet, parse_sheet_name
from ..layers.scan_index import FIGURES
from ..placing.crs import system_transform
from ..placing.grounds import ground_of
from ..placing.net_converter import net_converter
from ..rows.result_loading import present_raster
from ..run import parameters, scan_parameters, system_parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job
from ..run.scan_parameters import chosen_path

if TYPE_CHECKING:
    from ...scans.framing import Framed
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
            "A .points file beside the scan is used by itself. Coordinates in such a file, and "
            "any georeferencing that the scan has, are compared with the sheet's name."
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
        from ...scans.sheet_jobs import SheetJob, georeference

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
            points=_points_file(job, scan),
            corners=parse_corners(job.text("CORNERS")) if job.given("CORNERS") else None,
            points_output=chosen_path(job, "FileOutput", "OUTPUT_POINTS"),
            preview=chosen_path(job, "FileOutput", "PREVIEW"),
            turn=job.choice("TURN"),
            check=partial(_contradictions, job, scan, sheet, system),
        )
        result = georeference(work, lambda share: job.progress(share, 1))
        doubts += result.doubts
        figures = [
            f"{tr(field.alias)}: {figure(value, f'.{digits}f')}"
            for field, name, digits in FIGURES
            if (value := getattr(result, name)) is not None
        ]
        notes = (f"{tr('Sheet')}: {sheet.name}", *figures, *_notes(job, work, result))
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


def _points_file(job: Job, scan: Path) -> Path | None:
    """The chosen .points file, which must be readable, or else the one beside the scan."""
    from ...scans.files.points_files import read_points
    from ...scans.files.writing import is_same_file
    from ...scans.pipeline.searching import points_beside

    if chosen := chosen_path(job, "File", "POINTS"):
        read_points(chosen, fewest=1)
        return chosen
    beside, output = points_beside(scan), chosen_path(job, "FileOutput", "OUTPUT_POINTS")
    if not beside or job.flag("ALREADY_CUT") or (output and is_same_file(beside, output)):
        return None
    return beside


def _notes(job: Job, work: SheetJob, result: Placed) -> list[str]:
    """The result's notes. That a .points file was passed over is given as a warning instead."""
    from ...scans.files.names import readable
    from ...scans.stated_places import not_used

    notes = list(result.notes)
    if work.points and result.source == "points":
        text = tr("The corners are taken from {file}.")
        notes.append(text.format(file=readable(work.points.name)))
    for note in result.notes:
        if work.points and note.startswith(not_used(work.points, "")):
            job.warn(note)
            notes.remove(note)
    return notes


def _contradictions(
    job: Job, scan: Path, sheet: Sheet, system: SoldnerSystem, framed: Framed
) -> tuple[str, ...]:
    from ...scans.contradictions import contradictions
    from ...scans.pipeline.searching import points_beside
    from ...scans.stated_places import read_stated

    # A scan that is already cut takes no frame from its .points file, but must agree with it.
    stated = read_stated(scan, points_beside(scan)) if job.flag("ALREADY_CUT") else framed.stated
    to_net = net_converter(system, job.context.transformContext())
    return contradictions(stated, framed.frame, framed.scan.orientation, sheet, system, to_net)
