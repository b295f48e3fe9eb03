"""A drop-down list of the project's layers."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import QgsMapLayer, QgsMapLayerModel, QgsProject
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QSizePolicy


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
        self.activated.connect(self.changed)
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

    def refill(self) -> None:
        chosen, layers = self.currentData(), QgsProject.instance().mapLayers().values()
        self.clear()
        for layer in sorted(filter(self._is_offered, layers), key=lambda each: each.name()):
            self.addItem(QgsMapLayerModel.iconForLayer(layer), layer.name(), layer.id())
        self.setCurrentIndex(max(self.findData(chosen), 0))
        self.changed.emit()
