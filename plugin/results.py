"""Bringing the results of the algorithms into view."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsRectangle
from qgis.PyQt.QtCore import QTimer

from ..processing_algorithms.rows import result_loading
from .collection.map_view import bring_into_view

#: Milliseconds to wait for the other layers of a run, and for QGIS's own zoom to a first layer.
_PAUSE = 100


def install(iface: Any, undo: ExitStack) -> None:
    arrived: list[str] = []
    timer = QTimer()
    timer.setSingleShot(True)

    def note(layer: QgsMapLayer) -> None:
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
