"""The slider for the mosaic's opacity."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QSlider

from ...geodesy.messages import tr
from .collection_map import CollectionMap

#: The opacity at most while the user looks for a place on today's map.
_FADED = 0.25


class OpacitySlider(QSlider):
    #: The mosaic has been given another opacity.
    applied = pyqtSignal()

    def __init__(self, collection_map: CollectionMap) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setObjectName("opacity")
        self.setRange(0, 100)
        self.setValue(100)
        self.setPageStep(25)
        self.setMinimumWidth(50)
        self.setToolTip(tr("Opacity of the old sheets"))
        self._map, self._is_faded = collection_map, False
        self.valueChanged.connect(self._apply)
        collection_map.layersChanged.connect(self._read)

    def fade(self, is_faded: bool) -> None:
        if is_faded != self._is_faded:
            self._read()
            self._is_faded = is_faded
            self._apply()

    def _read(self) -> None:
        """Show the layer's opacity, which the user may have set in its properties."""
        mosaic = self._map.mosaic
        self.setEnabled(mosaic is not None)
        if mosaic is not None and not self._is_faded:
            self.setValue(round(100 * mosaic.opacity()))

    def _apply(self) -> None:
        mosaic, opacity = (
            self._map.mosaic,
            min(self.value() / 100, _FADED if self._is_faded else 1),
        )
        if mosaic is not None and mosaic.opacity() != opacity:
            mosaic.setOpacity(opacity)
            mosaic.triggerRepaint()
            self.applied.emit()
