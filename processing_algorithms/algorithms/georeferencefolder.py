"""A folder of scanned sheets to a mosaic."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
    QgsProcessingUtils,
)

from ...geodesy.messages import SoldnerError, mark, quote, tr
from ...geodesy.sheets.grid import sheet_side
from ..layers import collection_alignment
from ..layers.collection_inputs import chosen_collection, keep_former_system
from ..layers.live_runs import place_awaited, planned_run, run_live
from ..layers.scan_index import Index
from ..layers.scan_mosaic import MOSAIC_FILE, asked_mosaic, give_mosaic
from ..placing.crs import require_on_earth, system_transform
from ..reports.contact_sheet import contact_sheet
from ..reports.folder_log import log_outcomes, log_search
from ..rows.loaded_layers import loading_project
from ..rows.result_loading import present_raster
from ..run import parameters, scan_parameters
from ..run.base import SoldnerAlgorithm
from ..run.crs_cache import crs_from, wkt_of
from ..run.job import Job
from ..run.scan_parameters import chosen_path

if TYPE_CHECKING:
    from ...scans.pipeline.searching import Found
    from ...scans.store.collection import Collection

_REPORT = "contact_sheet.html"


class GeoreferenceFolder(SoldnerAlgorithm):
    title = mark("Georeference a folder of scans")
    section = "scans"
    keywords = mark("scan,georeference,batch,folder,mosaic,VRT,seamless,raster,cadastral map")
    manual = (
        mark("Puts every scanned sheet of a folder in its place, and joins them to a mosaic."),
        mark(
            "Sheet names come from the file names, or from a table. A file that cannot be placed "
            "does not stop the run: the index and the contact sheet say why. Mend it in the "
            "workbench, whose decisions every run keeps. Finished sheets are skipped."
        ),
        mark(
            "With today's parcels, the sheets are aligned to them and adjusted together. With an "
            "area too, scans without a name are identified by their lines."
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
            parameters.explained(
                parameters.later(
                    parameters.flag("OWN_SETTINGS", tr("Override the workbench's settings"))
                ),
                tr(
                    "Once the workbench has run a collection, its system and settings stand in "
                    "for parameters at their defaults. With this, the parameters alone count."
                ),
            ),
        ]
        return [
            QgsProcessingParameterFile("INPUT", tr("Folder of scans"), folder),
            parameters.later(
                parameters.flag("SUBFOLDERS", tr("Also search the folders inside it"))
            ),
            *scan_parameters.settings(),
            *collection_alignment.inputs(),
            *map(parameters.advanced, rare),
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder for the results")),
            scan_parameters.RasterDestination("MOSAIC", tr("Mosaic"), ["vrt", "tif"]),
            parameters.sink("INDEX", tr("Index of the scans"), parameters.POLYGONS),
            parameters.report(tr("Contact sheet")),
            *collection_alignment.outputs(),
            QgsProcessingOutputNumber("PLACED", tr("Number of sheets placed")),
            QgsProcessingOutputNumber("FAILED", tr("Number of files not placed")),
        ]

    def compute(self, job: Job) -> None:
        from ...scans.files.writing import check_targets, is_same_file, write_text
        from ...scans.pipeline.searching import search
        from ...scans.store.collection_files import read_collection
        from ...scans.store.outcomes import read_last_run
        from ...scans.store.records import recorded_sheets

        scans, folder = Path(job.value("File", "INPUT")), Path(job.value("FileOutput", "OUTPUT"))
        if is_same_file(scans, folder):
            raise SoldnerError(tr("Choose a folder for the results other than that of the scans."))
        stored = read_collection(folder)
        chosen = chosen_collection(job, scans.resolve(), stored)
        chosen = replace(chosen, **collection_alignment.chosen_values(job, folder, chosen.system))
        found = search(chosen.scans, chosen.subfolders, folder, lambda _: job.progress(0, 1))
        log_search(job, found)
        report = chosen_path(job, "FileOutput", "REPORT") or folder / _REPORT
        for target in {folder / MOSAIC_FILE, report, asked_mosaic(job)}:
            check_targets([target], found.scans.values())
        sheet_side(chosen.system)
        require_on_earth(crs := crs_from(chosen.crs), job.label("TARGET_CRS"))
        placed = system_transform(job, chosen.system, crs)
        index, wkt = Index(job, placed, folder), wkt_of(placed.crs)
        aligner = collection_alignment.Aligner(job, placed, folder, chosen)
        _warn_of_a_temporary_folder(job, folder)
        job.results["OUTPUT"] = str(folder)
        last = read_last_run(folder, stored or chosen)
        if stored:
            keep_former_system(job, folder, stored.system, chosen.system)
        unnoted = set() if stored else recorded_sheets(folder)
        saved = _saved(folder, stored, chosen, found)
        is_in_place = (last.system, last.crs) == (chosen.system, chosen.crs)
        if is_in_place:
            last = place_awaited(job, folder, saved, found, placed, last)
        run = planned_run(job, folder, saved, found, placed, last)
        if stored and stored.reference and not chosen.reference:
            job.warn(
                tr(
                    "The folder's last run aligned the sheets to {name}, but this one does not. "
                    "To align them again, give {parameter}."
                ).format(name=quote(stored.reference.name), parameter=job.label("REFERENCE"))
            )
        run = aligner.aligned(run)
        start = collection_alignment.ALIGNING_SHARE if chosen.reference else 0.0
        outcomes = run_live(job, run, wkt, is_in_place, start)
        if any(each.output in unnoted and not each.reused for each in outcomes):
            job.warn(
                tr(
                    "The folder's last run did not note its system, and its sheets have been "
                    "warped again. If it used a calibration, run again with that system file."
                )
            )
        index.write(outcomes)
        for path in {folder / _REPORT, report}:
            write_text(path, contact_sheet(outcomes, path.parent))
        job.results.update(
            REPORT=str(report),
            PLACED=sum(outcome.placed is not None for outcome in outcomes),
            FAILED=sum(outcome.status == "failed" for outcome in outcomes),
        )
        give_mosaic(job, folder, outcomes, wkt)
        if "MOSAIC" in job.results:
            present_raster(job, "MOSAIC", tr("Mosaic"), scans)
        run.tidy(outcomes)
        aligner.report(outcomes)
        log_outcomes(job, outcomes)


def _saved(folder: Path, stored: Collection | None, chosen: Collection, found: Found) -> Collection:
    """Store the run's values beside the decisions, which the workbench may just have changed."""
    from ...scans.pipeline.listing import after_renames
    from ...scans.store.collection_files import update_collection

    values = {name: value for name, value in vars(chosen).items() if name[0] != "_"}
    del values["decisions"]
    changes = {n: v for n, v in values.items() if not stored or getattr(stored, n) != v}

    def change(now: Collection) -> Collection:
        now = now.without_acceptance() if "reference" in changes else now
        return after_renames(replace(now, **changes), found)

    saved = update_collection(folder, change, new=chosen)
    return replace(chosen, decisions=saved.decisions)


def _warn_of_a_temporary_folder(job: Job, folder: Path) -> None:
    is_loaded = any(loading_project(job, name) is not None for name in ("MOSAIC", "INDEX"))
    if is_loaded and Path(QgsProcessingUtils.tempFolder()) in folder.parents:
        job.warn(
            tr(
                "The folder for the results is temporary: QGIS deletes it when it closes, and a "
                "saved project then loses the mosaic and the index. Choose a folder to keep them."
            )
        )
