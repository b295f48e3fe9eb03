"""Opening a folder in the panel, with the questions that only some folders need."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsProject, QgsRasterLayer, QgsSettings
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFileDialog, QWidget

from ...geodesy.coordinates.catalogue import BAVARIA, BAVARIA_ORIGIN_ONLY
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ...processing_algorithms.collection_tasks import MOSAIC_FILE, crs_text
from ...scans.files.writing import real_path
from ...scans.store.collection import Collection
from ..collection.map_view import DEFAULT_CRS
from ..collection.opening import NEW_SETTINGS, holds_collection, is_of_first_release, results_beside
from .settings_dialog import SettingsDialog

_LAST_FOLDER = "soldner/last_folder"
_RESULTS = "soldner/results"
#: A web map's CRS would stretch the sheets by half.
_WEB_MERCATOR = "EPSG:3857"

Opener = Callable[[Path, "Collection | None"], None]


def ask_for_folder(parent: QWidget) -> Path | None:
    caption = tr("A folder of scans, or of results")
    folder = _ask(parent, caption, Path(QgsSettings().value(_LAST_FOLDER) or Path.home()))
    if folder is not None:
        QgsSettings().setValue(_LAST_FOLDER, str(folder.parent))
    return folder


def ask_for_scans(parent: QWidget, results: Path) -> Path | None:
    return _ask(parent, tr("Where are the scans of these results?"), results.parent)


def choose_results(
    parent: QWidget, folder: Path, system: Callable[[], SoldnerSystem], go: Opener
) -> None:
    """Call `go` with the results folder, and with the collection to begin if it has none."""
    if holds_collection(folder):
        go(folder, None)
    elif is_of_first_release(folder):
        _ask_for_settings(parent, folder, system(), go)
    elif not os.path.isdir(folder):
        raise SoldnerError(tr("The folder {path} cannot be read.").format(path=folder))
    elif (results := results_beside(folder) or _results_elsewhere(parent, folder)) is not None:
        usual = system() if system().sheet_side else Collection.system
        new = Collection(folder, usual, _crs_for_new(), NEW_SETTINGS, subfolders=True, plans=True)
        go(results, new)


def _ask(parent: QWidget, caption: str, start: Path) -> Path | None:
    chosen = QFileDialog.getExistingDirectory(parent, caption, str(start))
    return real_path(Path(chosen)) if chosen else None


def _crs_for_new() -> str:
    crs = QgsProject.instance().crs()
    is_fit = crs.authid().startswith("EPSG:") and not crs.isGeographic()
    return crs.authid() if is_fit and crs.authid() != _WEB_MERCATOR else DEFAULT_CRS


def _results_elsewhere(parent: QWidget, scans: Path) -> Path | None:
    """For scans on a drive that cannot be written. The answer is remembered."""
    key = f"{_RESULTS}/{hashlib.sha256(os.fsencode(scans)).hexdigest()[:16]}"
    known = QgsSettings().value(key)
    if known and holds_collection(Path(known)):
        return Path(known)
    results = _ask(parent, tr("Folder for the results"), Path.home())
    if results is not None:
        QgsSettings().setValue(key, str(results))
    return results


def _ask_for_settings(parent: QWidget, folder: Path, system: SoldnerSystem, go: Opener) -> None:
    """For results of version 1.0, which noted neither their scans nor their settings."""
    scans = ask_for_scans(parent, folder)
    if scans is None:
        return
    system = BAVARIA_ORIGIN_ONLY if system is BAVARIA else system  # as version 1.0 defined it
    crs = QgsRasterLayer(str(folder / MOSAIC_FILE), "", "gdal").crs()
    new = Collection(scans, system, crs_text(crs) if crs.isValid() else DEFAULT_CRS)
    remark = tr("Version 1.0 did not note its settings. Choose those that it was run with.")
    dialog = SettingsDialog(parent, new, remark)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.accepted.connect(lambda: go(folder, dialog.chosen(new)))
    dialog.open()
