"""Calling the pipeline with QGIS's services. Import this only when a run begins."""

from __future__ import annotations

from collections.abc import Set
from functools import partial
from pathlib import Path

import numpy as np
from qgis.core import Qgis, QgsCoordinateTransformContext, QgsMessageLog

from ...geodesy.messages import SoldnerError
from ...scans.alignment.reference_lines import ReferenceLines
from ...scans.files.writing import drafted, is_same_file, write_text
from ...scans.garbage_collection import full_collections_deferred
from ...scans.pipeline.folder_runs import Results, run_collection
from ...scans.pipeline.searching import Found, search
from ...scans.pipeline.stages import Observer, Services
from ...scans.store.collection import Collection
from ...scans.store.own_files import CONTACT_SHEET
from ...scans.warping.ground import Ground
from ..placing.crs import SystemTransform
from ..placing.grounds import ground_of
from ..placing.net_converter import net_converter
from ..placing.references import References
from ..placing.sheet_pairs import PairMap
from ..placing.transforms import Step
from ..reports.contact_sheet import contact_sheet
from ..rows.loaded_layers import reopen_layers
from ..run.crs_cache import crs_from, wkt_of
from ..run.job import Job


class DesktopObserver(Observer):
    """Keeps the project's layers current, and logs programming errors where QGIS shows them."""

    def mosaic_written(self, path: Path) -> None:
        reopen_layers(path)

    def log_fault(self, report: str) -> None:
        QgsMessageLog.logMessage(report, "Soldner", Qgis.MessageLevel.Critical)


class JobObserver(DesktopObserver):
    """Reports to an algorithm's progress bar and log."""

    def __init__(self, job: Job) -> None:
        self._job = job

    def progress(self, share: float | None) -> None:
        self._job.progress(share or 0, 0 if share is None else 1)

    def info(self, text: str) -> None:
        self._job.info(text)

    def warn(self, text: str) -> None:
        self._job.warn(text)

    def log_fault(self, report: str) -> None:
        super().log_fault(report)
        self._job.feedback.reportError(report)


def found_scans(
    folder: Path, chosen: Collection, stored: Collection | None, observer: Observer
) -> Found:
    """The scans of the box. If it is the folder's own box and cannot be read, there are none."""
    try:
        return search(chosen.scans, chosen.subfolders, folder, lambda _: observer.progress(None))
    except SoldnerError as error:
        if chosen.scans.is_dir() or not (stored and is_same_file(stored.scans, chosen.scans)):
            raise
        observer.warn(str(error))
        return Found(chosen.scans, {})


def services_for(
    chosen: Collection,
    placed: SystemTransform,
    shifts: QgsCoordinateTransformContext,
    references: References,
    are_fresh: bool,
    fresh_for: Set[str] = frozenset(),
) -> Services:
    def lines(ground: Ground, margin: float, pixel: float | None) -> ReferenceLines:
        return references.lines(ground.coordinates, complex(*ground.size), margin, pixel)

    def to_map(crs: str, coordinates: np.ndarray) -> np.ndarray:
        return np.column_stack(Step(crs_from(crs), placed.crs, shifts).apply(*coordinates.T))

    pair_rows = PairMap(chosen.system, chosen.crs, shifts).rows
    ground, to_net = partial(ground_of, placed), net_converter(chosen.system, shifts)
    return Services(
        wkt_of(placed.crs),
        ground,
        pair_rows,
        to_net,
        lines,
        references.lines,
        references.announce,
        to_map,
        are_fresh,
        fresh_for,
    )


def update_results(
    folder: Path,
    chosen: Collection,
    stored: Collection | None,
    found: Found,
    services: Services,
    observer: Observer,
    only: Set[str] | None = None,
) -> tuple[Results, Path]:
    """Run the pipeline, and write the contact sheet. The caller holds the folder's run lock."""
    with full_collections_deferred(len(found.scans)):
        results = run_collection(folder, chosen, stored, found, services, observer, only)
    with drafted(folder / CONTACT_SHEET) as draft:
        write_text(draft, contact_sheet(results.outcomes, folder))
        return results, results.own.install(draft, folder / CONTACT_SHEET)[0]
