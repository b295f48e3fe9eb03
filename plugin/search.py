"""The search bar: typing a sheet name zooms to the sheet and flashes its outline."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from qgis.core import Qgis, QgsGeometry, QgsLocatorFilter, QgsLocatorResult, QgsProject
from qgis.gui import QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor, QIcon
from qgis.PyQt.QtWidgets import QPushButton

from ..geodesy.coordinates.catalogue import display_name
from ..geodesy.messages import SoldnerError, tr
from ..geodesy.sheets.names import cited_sheets, parse_sheet_name
from ..processing_algorithms.provider import ICON
from .collection.map_view import add_base_map, prepare_map, zoom_to
from .settings import canvas_locator, current_system


class SheetFilter(QgsLocatorFilter):
    def __init__(self, iface: Any, offer: BaseMapOffer) -> None:
        super().__init__()
        self._iface, self._offer = iface, offer

    def clone(self) -> SheetFilter:
        return SheetFilter(self._iface, self._offer)

    def name(self) -> str:
        return "soldner_sheets"

    def displayName(self) -> str:
        return tr("Soldner sheets")

    def prefix(self) -> str:
        return "soldner"

    def flags(self) -> Any:
        return QgsLocatorFilter.Flag.FlagFast

    def fetchResults(self, text: str, context: Any, feedback: Any) -> None:
        system, problem = None, ""
        try:
            system = current_system()
        except SoldnerError as error:
            problem = str(error)
        try:
            cited = cited_sheets(text, system)
        except SoldnerError:
            return
        for sheet, doubt in cited:
            result = QgsLocatorResult(self, sheet.name)
            result.description = problem
            if system is not None:
                result.description = f"{sheet.label}, {display_name(system)} {doubt}".strip()
            result.icon, result.score = QIcon(ICON), 0.5 if doubt else 1.0
            self.resultFetched.emit(result)

    def triggerResult(self, result: QgsLocatorResult) -> None:
        prepare_map(self._iface)
        canvas = self._iface.mapCanvas()
        try:
            located = canvas_locator(canvas)
            outline = located.outline(parse_sheet_name(result.displayString, located.system))
        except SoldnerError as error:
            self._iface.messageBar().pushWarning("Soldner", str(error))
            return
        zoom_to(canvas, outline.boundingBox())
        crs = canvas.mapSettings().destinationCrs()
        canvas.flashGeometries([outline], crs, QColor(198, 40, 40, 160), QColor(198, 40, 40, 0))
        self._offer.withdraw()
        if not canvas.layers():
            self._offer.make(result.displayString, outline)


class BaseMapOffer:
    """Shows the sheet's outline on an empty map, for as long as a message offers a base map."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._message: Any = None
        self._band: QgsRubberBand | None = None

    def make(self, name: str, outline: QgsGeometry) -> None:
        bar = self._iface.messageBar()
        self._band = QgsRubberBand(self._iface.mapCanvas(), outline.type())
        self._band.setToGeometry(outline, None)
        self._band.setStrokeColor(QColor(198, 40, 40))
        self._band.setWidth(2)
        text = tr("This is sheet {name}. The map has no layers yet.").format(name=name)
        self._message = bar.createMessage("Soldner", text)
        button = QPushButton(tr("Add a base map (online)"))
        button.clicked.connect(self._accept)
        self._message.layout().addWidget(button)
        bar.pushWidget(self._message, Qgis.MessageLevel.Info, 0)

    def _accept(self) -> None:
        add_base_map(self._iface)
        self._iface.messageBar().popWidget(self._message)

    def forget(self, message: Any) -> None:
        if message is self._message and self._band is not None:
            self._iface.mapCanvas().scene().removeItem(self._band)
            self._message = self._band = None

    def withdraw(self) -> None:
        message = self._message
        if message is not None:
            self.forget(message)
            if not sip.isdeleted(message):
                self._iface.messageBar().popWidget(message)


def install(iface: Any, undo: ExitStack) -> None:
    offer = BaseMapOffer(iface)
    sheets = SheetFilter(iface, offer)
    iface.registerLocatorFilter(sheets)
    undo.callback(iface.deregisterLocatorFilter, sheets)
    for signal, slot in (
        (iface.messageBar().widgetRemoved, offer.forget),
        (QgsProject.instance().cleared, offer.withdraw),
    ):
        signal.connect(slot)
        undo.callback(signal.disconnect, slot)
    undo.callback(offer.withdraw)
