"""What the workbench asks of the provider: the folder algorithm's own run, in the background."""

from __future__ import annotations

import traceback
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsMessageLog,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProject,
    QgsTask,
)
from qgis.core import QgsCoordinateReferenceSystem as Crs

from ..geodesy.messages import SoldnerError, tr
from .algorithms.georeferencefolder import GeoreferenceFolder
from .layers.scan_index import INDEX_FILE
from .layers.scan_mosaic import MOSAIC_FILE
from .placing.sheet_pairs import Arrow, PairMap
from .placing.sheet_ties import tie_arrows, tie_calibration, write_before
from .run.alignment_parameters import radius as radius_parameter
from .run.crs_cache import crs_from, wkt_of
from .run.system_parameters import calibration_text
from .run.watching import Watcher

__all__ = [
    "INDEX_FILE",
    "MOSAIC_FILE",
    "Arrow",
    "CollectionRun",
    "PairMap",
    "calibration_text",
    "crs_from",
    "crs_text",
    "radius_parameter",
    "tie_arrows",
    "tie_calibration",
    "write_before",
]


def crs_text(crs: Crs) -> str:
    """A CRS as a collection's file holds it."""
    return crs.authid() if crs.authid().startswith("EPSG:") else f"WKT:{wkt_of(crs)}"


class CollectionRun(QgsTask):
    """Brings a results folder up to date with its collection. Start one at a time for a folder.

    Whoever adds it to QGIS's task manager must hold it until it has ended.
    """

    def __init__(
        self, folder: Path, only: Iterable[str] | None = None, given: dict | None = None
    ) -> None:
        """`given` has further parameters of the algorithm. Its layers must be the run's alone."""
        flags = QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt
        if hasattr(QgsTask.Flag, "Silent"):  # from QGIS 3.26: no notification after each run
            flags |= QgsTask.Flag.Silent
        super().__init__(tr("Georeference a folder of scans"), flags)
        self.folder, self._given = folder, given or {}
        self.watcher = Watcher(only)
        self.watcher.progressChanged.connect(self.setProgress)
        #: Why the run as a whole failed, if it did.
        self.refusal = ""
        self._shifts = QgsProject.instance().transformContext()

    def cancel(self) -> None:
        self.watcher.cancel()
        super().cancel()

    def run(self) -> bool:
        from ..scans.store.collection_files import update_collection

        context = QgsProcessingContext()
        context.setTransformContext(self._shifts)
        algorithm = GeoreferenceFolder()
        algorithm.initAlgorithm()
        try:
            scans = update_collection(self.folder, lambda old: replace(old, settled=True)).scans
            given = {"INPUT": str(scans), "OUTPUT": str(self.folder), "INDEX": None}
            algorithm.processAlgorithm({**self._given, **given}, context, self.watcher)
        except (SoldnerError, QgsProcessingException) as error:
            self.refusal = str(error)
        except Exception as error:  # QGIS would show its window for errors from this thread
            QgsMessageLog.logMessage(traceback.format_exc(), "Soldner", Qgis.MessageLevel.Critical)
            self.refusal = tr("The run failed: {error}").format(error=repr(error))
        return not (self.refusal or self.isCanceled())
