"""Loading and unloading, with or without a desktop."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from qgis.core import QgsApplication

from ..processing_algorithms.provider import SoldnerProvider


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
        self.provider = SoldnerProvider()
        registry = QgsApplication.processingRegistry()
        if registry.addProvider(self.provider):
            self._undo.callback(registry.removeProvider, "soldner")

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        self._undo.close()
        self.provider = None
