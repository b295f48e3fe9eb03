"""Loading and unloading, with or without a desktop."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QThreadPool, QTimer

from ..processing_algorithms.placing.points import forget_locators
from ..processing_algorithms.provider import SoldnerProvider
from . import expressions, translation

#: Milliseconds. A stopped map ends well within this; other work in the pool need not.
_LONGEST_WAIT = 3000


class SoldnerPlugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: SoldnerProvider | None = None
        #: Whatever is added to QGIS leaves its removal here.
        self._undo = ExitStack()

    def initProcessing(self) -> None:
        """Add what needs no desktop. qgis_process calls only this."""
        if self.provider is not None:
            return
        translation.install(self._undo)
        expressions.install(self._undo)
        self._undo.callback(forget_locators)
        self.provider = SoldnerProvider()
        registry = QgsApplication.processingRegistry()
        registry.providerAdded.connect(self._on_provider_added)
        self._undo.callback(registry.providerAdded.disconnect, self._on_provider_added)
        if registry.addProvider(self.provider):
            self._undo.callback(registry.removeProvider, "soldner")

    def _on_provider_added(self, identifier: str) -> None:
        # A workflow learns its outputs from its steps, so their providers must be there first.
        if self.provider is not None and identifier in ("soldner", "native", "gdal"):
            self.provider.refreshAlgorithms()

    def initGui(self) -> None:
        self.initProcessing()
        if self.iface is not None:
            from . import map_menu, menu, models, results, search

            for part in menu, search, map_menu, results, models:
                part.install(self.iface, self._undo)
            self._undo.callback(self._stop_drawing)

    def _stop_drawing(self) -> None:
        """Labels that use the expression functions must not be drawn while those are removed."""
        for canvas in self.iface.mapCanvases():
            if canvas.isDrawing():
                canvas.stopRendering()
                QTimer.singleShot(0, canvas.refresh)
        QThreadPool.globalInstance().waitForDone(_LONGEST_WAIT)

    def unload(self) -> None:
        self._undo.close()
        self.provider = None
