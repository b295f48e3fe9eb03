"""What the workbench asks of the provider: a folder run in the background, and single points."""

from __future__ import annotations

import traceback
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsProject, QgsTask
from qgis.PyQt.QtCore import pyqtSignal

from ..geodesy.messages import SoldnerError, tr
from ..geodesy.sheets.grid import sheet_side
from ..scans.pausing import pause_if_busy
from ..scans.store.collection_files import update_collection
from ..scans.store.locks import run_lock
from ..scans.store.outcomes import Outcome
from ..scans.store.own_files import MOSAIC_FILE
from .folder_run.alignment import is_own_mosaic
from .folder_run.alignment_request import AlignmentRequest
from .folder_run.plan_values import region_of
from .folder_run.updating import DesktopObserver, found_scans, services_for, update_results
from .layers.scan_index import INDEX_FILE, write_own_index
from .placing.crs import SystemTransform, log_operations, require_on_earth
from .placing.references import References
from .placing.references.chosen import Chosen, detached
from .placing.references.reading import LARGE_DOWNLOAD, large_download_text
from .placing.sheet_pairs import Arrow, PairMap
from .placing.sheet_ties import tie_arrows, tie_calibration, write_before
from .run.alignment_parameters import radius as radius_parameter
from .run.crs_cache import cached_crss, crs_from, wkt_of
from .run.job import Cancelled
from .run.leaflet_source import stored_leaflet
from .run.system_parameters import calibration_text

__all__ = [
    "INDEX_FILE",
    "LARGE_DOWNLOAD",
    "MOSAIC_FILE",
    "AlignmentRequest",
    "Arrow",
    "Chosen",
    "CollectionRun",
    "PairMap",
    "calibration_text",
    "crs_from",
    "crs_text",
    "detached",
    "is_own_mosaic",
    "large_download_text",
    "radius_parameter",
    "region_of",
    "stored_leaflet",
    "tie_arrows",
    "tie_calibration",
    "write_before",
]


def crs_text(crs: Crs) -> str:
    """A CRS as a collection's file holds it."""
    return crs.authid() if crs.authid().startswith("EPSG:") else f"WKT:{wkt_of(crs)}"


class CollectionRun(QgsTask):
    """Brings a results folder up to date with its collection.

    Whoever adds it to QGIS's task manager must hold it until it has ended. The signals come from
    the run's thread, and carry what the pipeline's Observer gets.
    """

    listed = pyqtSignal(object)
    scanFinished = pyqtSignal(object)
    mosaicWritten = pyqtSignal()
    ended = pyqtSignal(object)

    def __init__(
        self,
        folder: Path,
        only: Iterable[str] | None = None,
        request: AlignmentRequest | None = None,
    ) -> None:
        """With `only`, other scans that are not yet placed are not tried."""
        flags = QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt
        if hasattr(QgsTask.Flag, "Silent"):  # from QGIS 3.26: no notification after each run
            flags |= QgsTask.Flag.Silent
        super().__init__(tr("Georeference a folder of scans"), flags)
        self.folder, self._request = folder, request
        self.only = None if only is None else frozenset(only)
        self.warnings: list[str] = []
        #: Why the run as a whole failed, if it did.
        self.refusal = ""
        self._shifts = QgsProject.instance().transformContext()

    def run(self) -> bool:
        observer = _TaskObserver(self)
        try:
            with cached_crss(), run_lock(self.folder):
                self._update(observer)
        except Cancelled:
            pass
        except SoldnerError as error:
            self.refusal = str(error)
        except Exception as error:  # QGIS would show its window for errors from this thread
            observer.log_fault(traceback.format_exc())
            self.refusal = tr("The run failed: {error}").format(error=repr(error))
        return not (self.refusal or self.isCanceled())

    def report_progress(self, share: float) -> None:
        self.setProgress(100 * share)

    def _update(self, observer: _TaskObserver) -> None:
        folder, request = self.folder, self._request
        stored = update_collection(folder, lambda old: replace(old, settled=True))
        sheet_side(stored.system)
        require_on_earth(crs := crs_from(stored.crs), tr("The collection's CRS"))
        placed = SystemTransform(stored.system, crs, self._shifts)
        sources = request.references if request else stored.references
        check = partial(observer.progress, None)
        references = References(sources, crs, self._shifts, folder, check, observer.warn)
        chosen = request.applied(stored, references, self._shifts) if request else stored
        found = found_scans(folder, chosen, stored, observer)
        fresh = (True, request.scans) if request else (False, frozenset())
        services = services_for(chosen, placed, self._shifts, references, *fresh)
        results, _ = update_results(folder, chosen, stored, found, services, observer, self.only)
        write_own_index(folder, placed, results.outcomes, observer.warn)
        log_operations(placed, observer.info, observer.warn)


class _TaskObserver(DesktopObserver):
    is_live = True

    def __init__(self, task: CollectionRun) -> None:
        self._task = task

    def progress(self, share: float | None) -> None:
        if share is not None:
            self._task.report_progress(share)
        pause_if_busy()
        if self._task.isCanceled():
            raise Cancelled

    def warn(self, text: str) -> None:
        if text not in self._task.warnings:
            self._task.warnings.append(text)

    def listed(self, outcomes: list[Outcome]) -> None:
        self._task.listed.emit(outcomes)

    def finished(self, outcome: Outcome) -> None:
        self._task.scanFinished.emit(outcome)

    def mosaic_written(self, path: Path) -> None:
        super().mosaic_written(path)
        self._task.mosaicWritten.emit()

    def ended(self, outcomes: list[Outcome]) -> None:
        self._task.ended.emit(outcomes)
