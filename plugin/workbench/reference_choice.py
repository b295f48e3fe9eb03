"""Choosing one or more of the project's layers as references."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtWidgets import QMenu, QToolButton, QWidget

from ...geodesy.messages import tr
from ...processing_algorithms.collection_tasks import is_own_mosaic
from .context import Workbench
from .controls import as_tip, row
from .layer_choice import LayerChoice


class ReferenceChoice(QWidget):
    """A list for the first layer, and a menu in which further ones are ticked."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._session = bench.session
        self._further: set[str] = set()  # ids
        self._first = LayerChoice("reference", self._is_offered)
        self._first.setToolTip(tr("References: today's parcels or buildings, or a map"))
        self.changed = self._first.changed
        self._more = QToolButton(objectName="more_references")
        self._more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._more.setMenu(QMenu(self))
        self._more.menu().aboutToShow.connect(self._fill_menu)
        self.setLayout(row(self._first, self._more))
        self.layout().setStretch(0, 1)
        self.changed.connect(self._show_further)
        self._show_further()

    def layers(self) -> list[QgsMapLayer]:
        """Use them at once and do not keep them."""
        ticked = (each for each in self._others() if each in self._further)
        ids = [self._first.currentData() or "", *ticked]
        return [each for each in map(QgsProject.instance().mapLayer, ids) if each is not None]

    def choose_named(self, names: Sequence[str]) -> None:
        """Choose those of the layers that the project has. Without any, the choice stays."""
        self._first.refill()
        if known := [name for name in names if self._first.findText(name) >= 0]:
            self._first.choose_named(known[0])
            self._further = {id_ for id_, name in self._others().items() if name in known[1:]}
            self._show_further()

    def _is_offered(self, layer: QgsMapLayer) -> bool:
        """Lines, polygons and rasters, but not an index, a grid of sheets or the own mosaic."""
        if isinstance(layer, QgsRasterLayer):
            folder, is_readable = self._session.folder, layer.providerType() in ("gdal", "wms")
            return is_readable and not (folder and is_own_mosaic(layer.source(), folder))
        kinds = QgsWkbTypes.GeometryType.LineGeometry, QgsWkbTypes.GeometryType.PolygonGeometry
        if not (isinstance(layer, QgsVectorLayer) and layer.geometryType() in kinds):
            return False
        fields = set(layer.fields().names())
        return not (
            fields >= {"sheet", "status", "geotiff"} or fields >= {"sheet", "tier", "number"}
        )

    def _others(self) -> dict[str, str]:
        """The names of the offered layers other than the first, by their ids."""
        rows = (each for each in range(self._first.count()) if each != self._first.currentIndex())
        return {self._first.itemData(each): self._first.itemText(each) for each in rows}

    def _fill_menu(self) -> None:
        self._more.menu().clear()
        for layer_id, name in self._others().items():
            entry = self._more.menu().addAction(name.replace("&", "&&"))
            entry.setCheckable(True)
            entry.setChecked(layer_id in self._further)
            entry.triggered.connect(partial(self._toggle, layer_id))

    def _toggle(self, layer_id: str, checked: bool = False) -> None:
        self._further ^= {layer_id}
        self._show_further()

    def _show_further(self) -> None:
        names = [name for id_, name in self._others().items() if id_ in self._further]
        self._more.setEnabled(self._first.count() > 1)
        self._more.setText(f"+{len(names) or ''} ")
        self._more.setToolTip(as_tip(tr("Further layers to align to at the same time"), *names))
