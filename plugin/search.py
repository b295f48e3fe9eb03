"""The search bar: typing a sheet name zooms to the sheet and flashes its outline."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from qgis.core import QgsLocatorFilter, QgsLocatorResult, QgsProject, QgsRectangle
from qgis.PyQt.QtGui import QColor, QIcon

from ..geodesy.catalogue import display_name
from ..geodesy.messages import SoldnerError, tr
from ..geodesy.sheet_names import parse_sheet_name
from ..processing_algorithms.base import ICON
from ..processing_algorithms.sheet_layers import sheet_polygon
from ..processing_algorithms.transforms import Crs
from .lookup import desktop_system, named_system, placement_on


class SheetFilter(QgsLocatorFilter):
    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface

    def clone(self) -> SheetFilter:
        return SheetFilter(self._iface)

    def name(self) -> str:
        return "soldner_sheets"

    def displayName(self) -> str:
        return tr("Soldner sheets")

    def prefix(self) -> str:
        return "soldner"

    def flags(self) -> Any:
        return QgsLocatorFilter.Flag.FlagFast

    def fetchResults(self, text: str, context: Any, feedback: Any) -> None:
        try:
            sheet = parse_sheet_name(text)
        except SoldnerError:
            return
        result = QgsLocatorResult(self, sheet.name)
        try:
            result.description = f"{sheet.label}, {display_name(named_system(desktop_system()))}"
        except SoldnerError as error:
            result.description = str(error)
        result.icon, result.score = QIcon(ICON), 1.0
        self.resultFetched.emit(result)

    def triggerResult(self, result: QgsLocatorResult) -> None:
        canvas = self._iface.mapCanvas()
        if not canvas.mapSettings().destinationCrs().isValid():  # as in an empty project
            QgsProject.instance().setCrs(Crs("EPSG:25832"))
        crs = canvas.mapSettings().destinationCrs()
        try:
            placed = placement_on(desktop_system(), crs)
            outline = sheet_polygon(placed, parse_sheet_name(result.displayString))
            if outline.isNull():
                raise SoldnerError(tr("The position cannot be expressed in the CRS of the result."))
        except SoldnerError as error:
            self._iface.messageBar().pushWarning("Soldner", str(error))
            return
        view = QgsRectangle(outline.boundingBox())
        view.scale(1.4)
        canvas.setExtent(view)
        canvas.refresh()
        canvas.flashGeometries([outline], crs, QColor(198, 40, 40, 160), QColor(198, 40, 40, 0))


def install(iface: Any, undo: ExitStack) -> None:
    sheets = SheetFilter(iface)
    iface.registerLocatorFilter(sheets)
    undo.callback(iface.deregisterLocatorFilter, sheets)
