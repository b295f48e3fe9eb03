"""Choosing a register's file, for the dialog that puts it on the map."""

from __future__ import annotations

import html
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsSettings,
    QgsVectorLayer,
)
from qgis.PyQt.QtWidgets import QFileDialog

from ..geodesy.messages import SoldnerError, tr
from ..geodesy.text.headings import recognise
from ..geodesy.text.table_files import SUFFIXES, file_filter, read_table

#: Where Processing's own dialogs look for files.
_LAST_FOLDER = "Processing/LastInputPath"


def _names_its_coordinates(names: list[str]) -> bool:
    try:
        return None not in (recognise(names, "abscissa"), recognise(names, "ordinate"))
    except SoldnerError:
        return False


def _as_layer(path: str) -> QgsVectorLayer:
    context = QgsProcessingContext()
    reader = QgsApplication.processingRegistry().createAlgorithmById("soldner:readtable")
    results, _ = reader.run({"INPUT": path, "OUTPUT": "memory:"}, context, QgsProcessingFeedback())
    layer = context.takeResultLayer(results["OUTPUT"])
    layer.setName(Path(path).stem)
    return QgsProject.instance().addMapLayer(layer)


def choose_register(iface: Any) -> str | QgsVectorLayer | None:
    """Return the file, or a layer of it where the dialog must list its true columns."""
    title, folder = tr("Put a register on the map"), QgsSettings().value(_LAST_FOLDER, "")
    path, _ = QFileDialog.getOpenFileName(iface.mainWindow(), title, folder, file_filter())
    if not path:
        return None
    QgsSettings().setValue(_LAST_FOLDER, str(Path(path).parent))
    table = read_table(path)
    is_usual = Path(path).suffix.lower() in SUFFIXES and QgsVectorLayer(path).isValid()
    if is_usual and _names_its_coordinates(table.names):
        return path
    for warning in table.warnings:
        iface.messageBar().pushWarning("Soldner", html.escape(warning))
    return _as_layer(path)
