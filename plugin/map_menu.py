"""The map's context menu: the sheet and Soldner coordinates of the clicked spot."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from qgis.core import QgsPointXY
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QApplication, QMenu

from ..geodesy.catalogue import display_name
from ..geodesy.messages import SoldnerError, tr
from ..geodesy.plausibility import MARGIN
from ..geodesy.sheet_names import parse_sheet_name
from ..geodesy.sheets import sheet_positions
from ..geodesy.units import UNITS
from ..processing_algorithms.base import ICON
from ..processing_algorithms.transforms import Crs
from .lookup import desktop_system, north_east_at, placement_on


def _entries(point: QgsPointXY, crs: Crs) -> tuple[str, list[tuple[str, str]]]:
    """Return the submenu's title, and for each entry its caption and the text that it copies."""
    placed = placement_on(desktop_system(), crs)
    system, (north, east) = placed.system, north_east_at(placed, point)
    title, entries = f"Soldner {display_name(system)}", []
    if not system.region.contains(north, east, MARGIN):
        title += " " + tr("(far outside its region)")
    name = system.sheet_side and sheet_positions(system, north, east).names[0]
    if name:
        title += f": {name}"
        for spelling in name, parse_sheet_name(name).label:
            entries.append((tr("Copy sheet {name}").format(name=spelling), spelling))
    for unit in UNITS[:2]:
        abscissa, ordinate = (
            f"{v / unit.metres:.2f}" for v in system.abscissa_ordinate(north, east)
        )
        caption = tr("Copy abscissa {abscissa}, ordinate {ordinate} ({unit})")
        caption = caption.format(abscissa=abscissa, ordinate=ordinate, unit=tr(unit.name))
        entries.append((caption, f"{abscissa}\t{ordinate}"))
    return title, entries


def install(iface: Any, undo: ExitStack) -> None:
    canvas = iface.mapCanvas()

    def extend(menu: QMenu, event: Any) -> None:
        try:
            title, entries = _entries(event.mapPoint(), canvas.mapSettings().destinationCrs())
        except SoldnerError as error:
            menu.addMenu(QIcon(ICON), "Soldner").addAction(str(error)).setEnabled(False)
            return
        submenu = menu.addMenu(QIcon(ICON), title.replace("&", "&&"))
        for caption, text in entries:
            copy = submenu.addAction(caption)
            copy.triggered.connect(lambda _, text=text: QApplication.clipboard().setText(text))

    canvas.contextMenuAboutToShow.connect(extend)
    undo.callback(canvas.contextMenuAboutToShow.disconnect, extend)
