"""Naming the results of the algorithms, and bringing them into view."""

from __future__ import annotations

from contextlib import ExitStack
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsRectangle
from qgis.PyQt.QtCore import QTimer

from ..geodesy.messages import tr
from ..processing_algorithms.collection_tasks import INDEX_FILE, MOSAIC_FILE
from ..processing_algorithms.rows import result_loading
from .collection.map_view import bring_into_view

#: Milliseconds to wait for the other layers of a run, and for QGIS's own zoom to a first layer.
_PAUSE = 100


def _name_after_folder(layer: QgsMapLayer) -> None:
    """Every results folder has a mosaic and an index, whose layers would all be named alike."""
    path = Path(layer.source().partition("|")[0])
    if (path.name, layer.name()) == (MOSAIC_FILE, tr("Mosaic")):
        layer.setName(tr("{name}: mosaic").format(name=path.parent.name))
    elif (path.name, layer.name()) == (INDEX_FILE, tr("Index of the scans")):
        layer.setName(tr("{name}: index").format(name=path.parent.name))


def install(iface: Any, undo: ExitStack) -> None:
    arrived: list[str] = []
    timer = QTimer()
    timer.setSingleShot(True)

    def note(layer: QgsMapLayer) -> None:
        _name_after_folder(layer)
        arrived.append(layer.id())
        timer.start(_PAUSE)

    def look() -> None:
        canvas, whole = iface.mapCanvas(), QgsRectangle()
        whole.setMinimal()
        layers = [QgsProject.instance().mapLayer(each) for each in arrived]
        arrived.clear()
        for layer in layers:
            if layer is not None and layer.isSpatial() and not layer.extent().isNull():
                shown = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
                whole.combineExtentWith(shown)
        if whole.isFinite() and whole.width() >= 0 and not whole.isNull():
            bring_into_view(canvas, whole)

    timer.timeout.connect(look)
    result_loading.listeners.append(note)
    undo.callback(timer.stop)
    undo.callback(result_loading.listeners.remove, note)
