"""A drop-down list of the project's layers."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsMapLayer, QgsMapLayerModel, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QSizePolicy


def _is_raster(layer: QgsMapLayer) -> bool:
    return isinstance(layer, QgsRasterLayer)


class LayerChoice(QComboBox):
    """Lists the layers for which `is_offered` holds, by their ids.

    QGIS's own list keeps pointers to the layers that it leaves out, and crashes once one of them
    has been deleted.
    """

    #: The chosen layer may be another one, or none.
    changed = pyqtSignal()

    def __init__(self, name: str, is_offered: Callable[[QgsMapLayer], bool]) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._is_offered = is_offered
        self._chosen = ""
        self.activated.connect(self._choose)
        project = QgsProject.instance()
        project.layersAdded.connect(self.refill)
        project.layersRemoved.connect(self.refill)
        project.layerTreeRoot().nameChanged.connect(self.refill)
        self.refill()

    def layer(self) -> QgsMapLayer | None:
        """The chosen layer. Use it at once and do not keep it."""
        return QgsProject.instance().mapLayer(self.currentData() or "")

    def choose_named(self, name: str) -> None:
        if (index := self.findText(name)) >= 0:
            self.setCurrentIndex(index)
            self._chosen = self.currentData()

    def _choose(self) -> None:
        self._chosen = self.currentData()
        self.changed.emit()

    def showEvent(self, event: Any) -> None:
        self.refill()

    def refill(self) -> None:
        """Until the user chooses, it is the topmost layer that is switched on, vectors first."""
        project = QgsProject.instance()
        shown = [
            each.layerId() for each in project.layerTreeRoot().findLayers() if each.isVisible()
        ]
        places = {layer_id: place for place, layer_id in enumerate(shown)}
        layers = filter(self._is_offered, project.mapLayers().values())
        self.clear()
        for layer in sorted(
            layers,
            key=lambda each: (_is_raster(each), places.get(each.id(), len(shown)), each.name()),
        ):
            self.addItem(QgsMapLayerModel.iconForLayer(layer), layer.name(), layer.id())
        self.setCurrentIndex(max(self.findData(self._chosen), 0))
        self.changed.emit()
