"""The map's context menu: the sheet and Soldner coordinates of the clicked spot."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from qgis.core import QgsPointXY
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QApplication, QMenu

from ..geodesy.coordinates.catalogue import display_name, units_of
from ..geodesy.coordinates.plausibility import MARGIN
from ..geodesy.messages import SoldnerError, figure, tr
from ..geodesy.sheets.names import parse_sheet_name
from ..processing_algorithms.placing.points import Locator
from ..processing_algorithms.provider import ICON
from .settings import canvas_locator


def _entries(point: QgsPointXY, located: Locator) -> tuple[str, list[tuple[str, str]]]:
    """Return the submenu's title, and for each entry its caption and the text that it copies."""
    system, (north, east) = located.system, located.north_east(point)
    title, entries = f"Soldner {display_name(system)}", []
    if not system.region.contains(north, east, MARGIN):
        title += " " + tr("(far outside its region)")
    name = system.sheet_side and located.sheet_name(point)
    if name:
        title += f": {name}"
        for spelling in dict.fromkeys([name, parse_sheet_name(name, system).label]):
            entries.append((tr("Copy sheet {name}").format(name=spelling), spelling))
    for unit in (unit for unit in units_of(system) if unit.key == "m" or unit.measure == "rute"):
        abscissa, ordinate = (
            figure(v / unit.metres, ".2f") for v in system.abscissa_ordinate(north, east)
        )
        caption = tr("Copy abscissa {abscissa}, ordinate {ordinate} ({unit})")
        caption = caption.format(abscissa=abscissa, ordinate=ordinate, unit=tr(unit.name))
        entries.append((caption, f"{abscissa}\t{ordinate}"))
    return title, entries


def install(iface: Any, undo: ExitStack) -> None:
    canvas = iface.mapCanvas()

    def extend(menu: QMenu, event: Any) -> None:
        try:
            title, entries = _entries(event.mapPoint(), canvas_locator(canvas))
        except SoldnerError as error:
            menu.addMenu(QIcon(ICON), "Soldner").addAction(str(error)).setEnabled(False)
            return
        submenu = menu.addMenu(QIcon(ICON), title.replace("&", "&&"))
        for caption, text in entries:
            copy = submenu.addAction(caption)
            copy.triggered.connect(lambda _, text=text: QApplication.clipboard().setText(text))

    canvas.contextMenuAboutToShow.connect(extend)
    undo.callback(canvas.contextMenuAboutToShow.disconnect, extend)
