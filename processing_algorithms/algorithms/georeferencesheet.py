"""One scanned sheet to a GeoTIFF."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFile,
)

from ...geodesy.messages import SoldnerError, mark, tr
from ...geodesy.sheet_names import parse_sheet_name
from .. import parameters, scan_parameters
from ..base import SoldnerAlgorithm
from ..crs import placement
from ..job import Job
from ..scan_index import FIGURES
from ..scan_parameters import chosen_path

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
            "paper. North must be at the top of the scan."
        ),
        mark(
            "If no frame is found, give its four corners: as a .points file from the "
            "Georeferencer, in which the map coordinates may all be 0, or as pixel positions."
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
        from ...scans.given_frames import parse_corners
        from ...scans.listing import sheet_of_file
        from ...scans.sheet_jobs import SheetJob, georeference

        if job.given("POINTS") + job.given("CORNERS") + job.flag("ALREADY_CUT") > 1:
            raise SoldnerError(
                tr("Give the frame in one way only: a .points file, corners, or as already cut.")
            )
        scan = scan_parameters.chosen_scan(job)
        sheet = parse_sheet_name(job.text("SHEET")) if job.given("SHEET") else sheet_of_file(scan)
        placed = placement(job, parameters.chosen_system(job))
        work = SheetJob(
            scan,
            scan_parameters.ground_of(placed, sheet),
            Path(job.value("OutputLayer", "OUTPUT")),
            scan_parameters.chosen_settings(job),
            points=chosen_path(job, "File", "POINTS"),
            corners=parse_corners(job.text("CORNERS")) if job.given("CORNERS") else None,
            points_output=chosen_path(job, "FileOutput", "OUTPUT_POINTS"),
            preview=chosen_path(job, "FileOutput", "PREVIEW"),
        )
        result = georeference(work, lambda share: job.progress(share, 1))
        figures = [
            f"{tr(field.alias)}: {value:.{digits}f}"
            for field, name, digits in FIGURES
            if (value := getattr(result, name)) is not None
        ]
        notes = (f"{tr('Sheet')}: {sheet.name}", *figures, *result.notes)
        scan_parameters.tell(job, notes, result.doubts)
        files = {
            "OUTPUT": work.output,
            "OUTPUT_POINTS": work.points_output,
            "PREVIEW": work.preview,
        }
        job.results.update(
            {name: str(path) for name, path in files.items() if path},
            SHEET_NAME=sheet.name,
            DOUBTS=" ".join(result.doubts),
            ROTATION=result.rotation,
            SHRINKAGE=result.shrinkage,
            RESIDUAL=result.residual,
        )
