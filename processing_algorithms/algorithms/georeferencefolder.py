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
from ..folder_run import alignment, descriptions, plan_values
from ..folder_run.chosen_values import chosen_collection, keep_former_system
from ..folder_run.mosaic_output import asked_mosaic, give_mosaic
from ..layers.scan_index import Index
from ..layers.tie_points import CollectionTies
from ..placing.crs import require_on_earth, system_transform
from ..placing.references import References
from ..placing.references.chosen import is_given
from ..reports.contact_sheet import contact_sheet
from ..reports.folder_log import log_outcomes, log_search
from ..rows.loaded_layers import loading_project
from ..rows.result_loading import present_raster
from ..run import parameters, scan_parameters
from ..run.alignment_parameters import checked_radius
from ..run.base import SoldnerAlgorithm
from ..run.crs_cache import crs_from
from ..run.job import Job
from ..run.scan_parameters import chosen_path

if TYPE_CHECKING:
    from ...scans.pipeline.searching import Found
    from ...scans.store.collection import Collection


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
            *alignment.inputs(),
            *plan_values.inputs(),
            *descriptions.inputs(),
            *map(parameters.advanced, rare),
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder for the results")),
            scan_parameters.RasterDestination("MOSAIC", tr("Mosaic"), ["vrt", "tif"]),
            parameters.sink("INDEX", tr("Index of the scans"), parameters.POLYGONS),
            parameters.report(tr("Contact sheet")),
            *alignment.outputs(),
            QgsProcessingOutputNumber("PLACED", tr("Number of sheets placed")),
            QgsProcessingOutputNumber("FAILED", tr("Number of files not placed")),
        ]

    def compute(self, job: Job) -> None:
        from ...scans.files.writing import check_targets, write_text
        from ...scans.store.collection_files import read_collection
        from ...scans.store.earlier_releases import earlier_sheets
        from ...scans.store.locks import run_lock
        from ..folder_run.updating import JobObserver, services_for, update_results

        rows = descriptions.chosen_descriptions(job)
        folder, chosen, found = _chosen_box(job)
        report = chosen_path(job, "FileOutput", "REPORT")
        for target in {folder / "collection.json", report, asked_mosaic(job)}:
            check_targets([target], found.scans.values())
        sheet_side(chosen.system)
        require_on_earth(crs := crs_from(chosen.crs), job.label("TARGET_CRS"))
        references = References.for_job(job, crs, folder, chosen.references)
        chosen = replace(chosen, **alignment.chosen_values(job, references, folder, chosen))
        checked_radius(chosen.radius)
        placed, shifts = system_transform(job, chosen.system, crs), job.context.transformContext()
        alignment.announce_downloads(job, references, placed, chosen, found)
        index, ties = Index(job, placed, folder), CollectionTies(job, placed)
        services = services_for(chosen, placed, shifts, references, is_given(job))
        services = replace(services, descriptions=rows)
        _warn_of_a_temporary_folder(job, folder)
        job.cleanup.enter_context(run_lock(folder))
        job.results["OUTPUT"] = str(folder)
        if stored := read_collection(folder):
            _warn_of_changes(job, folder, stored, chosen)
        unnoted = set() if stored else {each.sheet for each in earlier_sheets(folder)}
        results, page = update_results(folder, chosen, stored, found, services, JobObserver(job))
        outcomes = results.outcomes
        if any(
            o.placed and not o.reused and o.entry.sheet.name in unnoted
            for o in outcomes
            if o.entry.sheet
        ):
            job.warn(
                tr(
                    "The folder's last run did not note its system, and its sheets have been "
                    "warped again. If it used a calibration, run again with that system file."
                )
            )
        index.write(outcomes)
        if report:
            write_text(report, contact_sheet(outcomes, report.parent))
        job.results.update(
            REPORT=str(report or page),
            PLACED=sum(outcome.placed is not None for outcome in outcomes),
            FAILED=sum(outcome.status == "failed" for outcome in outcomes),
        )
        give_mosaic(job, results, services.wkt)
        if "MOSAIC" in job.results:
            present_raster(job, "MOSAIC", tr("Mosaic"), chosen.scans)
        alignment.report(job, folder, chosen, outcomes, placed, ties)
        log_outcomes(job, outcomes)


def _chosen_box(job: Job) -> tuple[Path, Collection, Found]:
    """The results folder, the run's values, and the scans.

    If the folder holds the results of another box, this box gets a folder inside it.
    """
    from ...scans.files.writing import is_same_file, real_path
    from ...scans.store.boxes import belongs_to, results_names
    from ...scans.store.collection_files import read_collection
    from ..folder_run.updating import JobObserver, found_scans

    scans, asked = Path(job.value("File", "INPUT")), Path(job.value("FileOutput", "OUTPUT"))
    if is_same_file(scans, asked):
        raise SoldnerError(tr("Choose a folder for the results other than that of the scans."))
    scans, folder, others = real_path(scans), asked, results_names(asked, scans)
    while True:
        stored = read_collection(folder)
        chosen = chosen_collection(job, folder, scans, stored)
        found = found_scans(folder, chosen, stored, JobObserver(job))
        if belongs_to(folder, scans, found.scans):
            break
        folder = next(others)
    log_search(job, found, is_known=bool(stored and is_same_file(stored.scans, scans)))
    if folder != asked:
        job.warn(
            tr(
                "The folder {path} holds the results of other scans, which are left as they are. "
                "These results go to {other}."
            ).format(path=asked, other=folder)
        )
    return folder, chosen, found


def _warn_of_changes(job: Job, folder: Path, stored: Collection, chosen: Collection) -> None:
    keep_former_system(job, folder, stored.system, chosen.system)
    if stored.references and not chosen.references:
        job.warn(
            tr(
                "The folder's last run aligned the sheets to {name}, but this one does not. "
                "To align them again, give {parameter}."
            ).format(name=quote(stored.references[0].name), parameter=job.label("REFERENCES"))
        )


def _warn_of_a_temporary_folder(job: Job, folder: Path) -> None:
    is_loaded = any(loading_project(job, name) is not None for name in ("MOSAIC", "INDEX"))
    if is_loaded and Path(QgsProcessingUtils.tempFolder()) in folder.parents:
        job.warn(
            tr(
                "The folder for the results is temporary: QGIS deletes it when it closes, and a "
                "saved project then loses the mosaic and the index. Choose a folder to keep them."
            )
        )
