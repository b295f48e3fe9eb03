"""A folder of scanned sheets to a mosaic."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
)

from ...geodesy.messages import SoldnerError, mark, tr
from ...geodesy.sheets import sheet_side
from .. import parameters, scan_parameters
from ..base import SoldnerAlgorithm
from ..batches import whole_layer
from ..columns import Column, plain
from ..crs import placement, wkt_of
from ..destinations import destination_text
from ..job import Job
from ..reports.contact_sheet import contact_sheet, summary
from ..scan_index import open_index, write_index
from ..scan_parameters import chosen_path

if TYPE_CHECKING:
    from ...scans.folder_runs import Outcome

_MOSAIC, _REPORT = "mosaic.vrt", "contact_sheet.html"
_MOST_NAMES = 200_000


class GeoreferenceFolder(SoldnerAlgorithm):
    title = mark("Georeference a folder of scans")
    section = "scans"
    keywords = mark("scan,georeference,batch,folder,mosaic,VRT,seamless,raster,cadastral map")
    manual = (
        mark("Puts every scanned sheet of a folder in its place, and joins them to a mosaic."),
        mark(
            "Sheet names come from the file names, or from a table. A file that cannot be placed "
            "does not stop the run: the index and the contact sheet say why. Save its four "
            "corners as a .points file beside the scan and run again; finished sheets are skipped."
        ),
        mark(
            "Example: a folder with “NW 10-3.jpg” and “flurkarte-nw-x-4.tif” needs only a second "
            "folder for the results."
        ),
    )

    def define(self) -> list:
        folder = QgsProcessingParameterFile.Behavior.Folder
        fields = (
            ("FILE_FIELD", tr("Field with the file names"), "file"),
            ("SHEET_FIELD", tr("Field with the sheet names"), "sheet"),
        )
        rare = [
            parameters.layer(
                "TABLE", tr("Table of files and their sheets"), parameters.TABLE, True
            ),
            *(QgsProcessingParameterField(*field, "TABLE", optional=True) for field in fields),
            parameters.flag("WRITE_POINTS", tr("Also write a .points file for each sheet")),
        ]
        return [
            QgsProcessingParameterFile("INPUT", tr("Folder of scans"), folder),
            *scan_parameters.settings(),
            *map(parameters.advanced, rare),
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder for the results")),
            scan_parameters.RasterDestination("MOSAIC", tr("Mosaic"), ["vrt", "tif"]),
            parameters.sink("INDEX", tr("Index of the scans"), parameters.POLYGONS),
            parameters.report(tr("Contact sheet")),
            QgsProcessingOutputNumber("PLACED", tr("Number of sheets placed")),
            QgsProcessingOutputNumber("FAILED", tr("Number of files not placed")),
        ]

    def compute(self, job: Job) -> None:
        from ...scans.folder_runs import FolderRun
        from ...scans.listing import list_scans
        from ...scans.writing import check_targets, is_same_file, write_text

        scans, folder = Path(job.value("File", "INPUT")), Path(job.value("FileOutput", "OUTPUT"))
        if is_same_file(scans, folder):
            raise SoldnerError(tr("Choose a folder for the results other than that of the scans."))
        entries = list_scans(scans, _names_table(job))
        report = chosen_path(job, "FileOutput", "REPORT") or folder / _REPORT
        for target in {folder / _MOSAIC, report, _asked_mosaic(job)}:
            check_targets([target], [entry.path for entry in entries])
        system = parameters.chosen_system(job)
        sheet_side(system)
        placed = placement(job, system)
        sheets = {entry.sheet for entry in entries if entry.sheet}
        grounds = {sheet: scan_parameters.ground_of(placed, sheet) for sheet in sheets}
        job.parameters = {"INDEX": QgsProcessing.TEMPORARY_OUTPUT, **job.parameters}
        index = open_index(job, placed)
        job.results["OUTPUT"] = str(folder)
        settings = scan_parameters.chosen_settings(job)
        run = FolderRun(entries, grounds, folder, settings, job.flag("WRITE_POINTS"))
        outcomes = run.run(lambda share: job.progress(share, 1.02))
        write_index(index, placed, outcomes)
        for path in {folder / _REPORT, report}:
            write_text(path, contact_sheet(outcomes, path.parent))
        failed = sum(outcome.placed is None for outcome in outcomes)
        job.results.update(REPORT=str(report), PLACED=len(outcomes) - failed, FAILED=failed)
        _write_mosaic(job, folder, outcomes, wkt_of(placed.crs))
        reused = sum(outcome.reused for outcome in outcomes)
        if reused:
            job.info(tr("Finished and unchanged, so skipped: {count}.").format(count=reused))
        all_good = all(outcome.status == "good" for outcome in outcomes)
        (job.info if all_good else job.warn)(summary(outcomes))


def _names_table(job: Job) -> list[tuple[str, str]]:
    if not job.given("TABLE"):
        return []
    source = job.source("TABLE")
    rows = whole_layer(job, source, _MOST_NAMES)
    columns = [Column(job, source, name).values(rows) for name in ("FILE_FIELD", "SHEET_FIELD")]
    return [(str(plain(file) or ""), str(plain(sheet) or "")) for file, sheet in zip(*columns)]


def _asked_mosaic(job: Job) -> Path | None:
    """The mosaic's file, if the user has named one. Reading it so does not yet load a layer."""
    text = destination_text(job, "MOSAIC")
    if text in ("", QgsProcessing.TEMPORARY_OUTPUT):
        return None
    if Path(text).suffix.lower() not in ("", ".vrt", ".tif", ".tiff"):
        raise SoldnerError(tr("Let the mosaic's name end in .vrt or .tif."))
    return Path(text)


def _write_mosaic(job: Job, folder: Path, outcomes: Sequence[Outcome], wkt: str) -> None:
    """The folder always gets its own mosaic, so that it is complete wherever it is taken."""
    from ...scans.mosaics import copy_to_geotiff, write_mosaic

    sheets = {each.output: each.placed for each in outcomes if each.output and each.placed}
    if not sheets:
        (folder / _MOSAIC).unlink(missing_ok=True)
        job.warn(tr("No sheet was placed, so there is no mosaic."))
        return
    write_mosaic(folder / _MOSAIC, sheets, wkt)
    path = chosen_path(job, "OutputLayer", "MOSAIC") or folder / _MOSAIC
    if path.suffix.lower() == ".vrt":
        write_mosaic(path, sheets, wkt)
    else:
        copy_to_geotiff(folder / _MOSAIC, path, lambda share: job.progress(50 + share, 51))
    job.results["MOSAIC"] = str(path)
