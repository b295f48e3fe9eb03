"""Showing the selected sheet where it lay before its correction, in place of the mosaic."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingUtils, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QToolButton

from ...geodesy.messages import SoldnerError, tr
from ...processing_algorithms.collection_tasks import write_before
from ..collection.collection_layers import smooth_raster
from ..collection.session import Session
from .collection_map import CollectionMap
from .controls import action, button


class UncorrectedView(QObject):
    """Its layer is given to the map but not to the project, so only this class can delete it."""

    begun = pyqtSignal()

    def __init__(self, session: Session, collection_map: CollectionMap) -> None:
        super().__init__(session)
        self._session, self._map = session, collection_map
        self._layer: QgsRasterLayer | None = None
        self._action = action(self, "before", "mActionHistory.svg", tr("Before"), self._toggle)
        self._action.setCheckable(True)
        self._action.setEnabled(False)
        for signal in session.selectionChanged, session.runs.mosaicWritten:
            signal.connect(self.end)
        for signal in session.selectionChanged, session.changed:
            signal.connect(self._refresh)
        collection_map.canvas.layersChanged.connect(self._check_map)

    def button(self) -> QToolButton:
        return button(self._action, tr("Show this sheet where it lay before it was moved."))

    def end(self) -> None:
        self._action.setChecked(False)
        layer, self._layer = self._layer, None
        if layer is not None:
            self._map.canvas.stopRendering()
            self._map.iface.layerTreeCanvasBridge().setCanvasLayers()

    def follow_mosaic(self) -> None:
        if self._layer is not None and (mosaic := self._map.mosaic) is not None:
            self._layer.setOpacity(mosaic.opacity())
            self._layer.triggerRepaint()

    def _refresh(self) -> None:
        outcome = self._session.outcome
        self._action.setEnabled(bool(outcome and outcome.placed and outcome.placed.correction))

    def _toggle(self) -> None:
        outcome, mosaic, canvas = self._session.outcome, self._map.mosaic, self._map.canvas
        if not (self._action.isChecked() and outcome and mosaic is not None):
            self.end()
            return
        path = QgsProcessingUtils.generateTempFilename("before.vrt")
        try:
            write_before(self._map.pair_map.placed, outcome, Path(path))
        except SoldnerError as error:
            self._session.warned.emit(str(error))
            self.end()
            return
        self._layer = layer = smooth_raster(Path(path), tr("Before"))
        self.follow_mosaic()
        canvas.setLayers([layer if each is mosaic else each for each in canvas.layers()])
        self.begun.emit()

    def _check_map(self) -> None:
        """QGIS gives the map the project's layers again whenever one of them changes."""
        if self._layer is not None and self._layer not in self._map.canvas.layers():
            self.end()
