"""Runs inside the QGIS desktop: does the main tasks, and takes a picture of each."""

from __future__ import annotations

import os
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import processing
from qgis.core import QgsApplication, QgsPointXY, QgsProject, QgsRectangle
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtWidgets import QDockWidget, QTabWidget, QToolBar
from qgis.utils import iface

from . import desktop, workbench
from .hand import Hand

#: Roughly where three corners of the example's sheet lie in its scan.
_EXAMPLE_CORNERS = np.array([(213, 234), (2038, 206), (2067, 2045)])


def _hide_docks() -> None:
    for dock in iface.mainWindow().findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")


def _task(name: str, picture: Path, **parameters: Any) -> None:
    """Show the filled-in dialog on the right, beside its result."""

    def use(dialog: Any) -> None:
        dialog.setGeometry(600, 70, 760, 600)
        desktop.press_run(dialog, **parameters)
        _hide_docks()
        desktop.settle()
        canvas = iface.mapCanvas()
        view = canvas.fullExtent()
        view.scale(2.0 if name == "fromsoldner" else 1.1)
        view.setXMaximum(view.xMinimum() + view.width() * canvas.width() / 340)
        canvas.setExtent(view)
        canvas.refresh()
        desktop.settle()
        dialog.findChild(QTabWidget).setCurrentIndex(0)
        iface.messageBar().clearWidgets()
        desktop.shoot(picture)

    desktop.with_dialog(partial(processing.execAlgorithmDialog, f"soldner:{name}"), use)
    QgsProject.instance().clear()


def _workbench(mending: Path, pairs: Path) -> None:
    """The example's sheet with three corners set, and then a neighbour with two pairs."""
    desktop.menu_entry("Open the example project").trigger()
    desktop.wait_for(lambda: workbench.panel().session.outcomes)
    workbench.rest()
    hand, panel = Hand(), workbench.panel()
    to_mend, sound = panel.list.names[:2]
    workbench.choose(hand, to_mend)
    panel.map.zoom_to_all()
    for number, corner in enumerate(_EXAMPLE_CORNERS):
        loupe = workbench.part(f"loupe{number}")
        hand.click(loupe, workbench.on_screen(loupe, corner))
    workbench.rest()
    iface.messageBar().clearWidgets()
    hand.move(iface.mainWindow().menuBar(), QPoint(1300, 5))
    desktop.shoot(mending)
    workbench.choose(hand, sound)
    workbench.turn_to(hand, "pairs")
    canvas = iface.mapCanvas()
    canvas.zoomByFactor(0.25)
    parcels = next(layer for layer in canvas.layers() if layer.hasScaleBasedVisibility())
    view = canvas.extent().scaled(0.8)
    stones = [QgsPointXY(each.geometry().vertexAt(0)) for each in parcels.getFeatures(view)]
    stones = [each for each in stones if view.contains(each)]
    for stone in stones[0], stones[-1]:
        hand.click_map(QgsPointXY(stone.x() - 18, stone.y() - 12))
        hand.click_map(stone)
        panel.session.cancel()  # or the second spot would have moved
    panel.session.run_all()
    workbench.rest()
    iface.messageBar().clearWidgets()
    desktop.shoot(pairs)
    panel.hide()


def _map_menu(picture: Path) -> None:
    def use(menu: Any) -> None:
        entry = menu.actions()[-1]
        menu.setActiveAction(entry)
        desktop.shoot(picture)
        entry.menu().close()

    canvas = iface.mapCanvas()
    desktop.settle()
    canvas.setExtent(QgsRectangle(640_000, 5_278_000, 740_000, 5_342_000))
    canvas.refresh()
    desktop.settle()
    Hand().move(canvas.viewport())
    desktop.with_context_menu(use)


def main(folder: Path) -> None:
    window = iface.mainWindow()
    for bar in window.findChildren(QToolBar):
        if bar.parent() is window:
            bar.setVisible(bar.objectName() in ("mFileToolBar", "mMapNavToolBar", "mPluginToolBar"))
    _hide_docks()
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [230], Qt.Orientation.Horizontal)
    names = "S.W. X. 41\nS.W. X. 42\nSW 11-41\nSW 11-42b\nSW 12-41"
    if QgsApplication.locale().startswith("de"):
        _task("sheetsbyname", folder / "blaetter.png", NAMES=names)
        _workbench(folder / "werkbank.png", folder / "werkbank-paare.png")
        return
    _task("sheetsbyname", folder / "sheets.png", NAMES=names)
    os.chdir(Path(QgsApplication.qgisSettingsDirPath(), "python/plugins/soldner/examples"))
    _task("fromsoldner", folder / "coordinates.png", INPUT="triangle.csv", UNIT=1)
    _workbench(folder / "workbench.png", folder / "workbench-pairs.png")
    _map_menu(folder / "example.png")
    QgsProject.instance().clear()
    os.chdir(folder)
    _task("georeferencefolder", folder / "scans.png", INPUT="scans", OUTPUT="./mosaic")
