"""Runs inside the QGIS desktop: does the main tasks, and takes a picture of each."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import processing
from qgis.core import QgsApplication, QgsPointXY, QgsProject, QgsRectangle
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtWidgets import QDockWidget, QTabWidget, QToolBar
from qgis.utils import iface

from . import desktop, workbench
from .hand import Hand

_GERMAN = {
    "": "",
    "open": "oeffnen",
    "corners": "ecken",
    "pairs": "paare",
    "align": "ausrichten",
    "check": "pruefen",
    "describe": "beschreiben",
    "publish": "veroeffentlichen",
}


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


def _shoot(picture: Path, hand: Hand) -> None:
    iface.messageBar().clearWidgets()
    hand.move(iface.mainWindow().menuBar(), QPoint(1300, 5))
    desktop.shoot(picture)


def _set_pairs(hand: Hand) -> None:
    """Two of the example's boundary stones, which lie 18 m east and 12 m north of the sheet's."""
    canvas, session = iface.mapCanvas(), workbench.panel().session
    canvas.zoomByFactor(0.3)
    parcels = next(layer for layer in canvas.layers() if layer.hasScaleBasedVisibility())
    view = canvas.extent().scaled(0.8)
    stones = [QgsPointXY(each.geometry().vertexAt(0)) for each in parcels.getFeatures(view)]
    stones = [each for each in stones if view.contains(each)]
    stones.sort(key=lambda each: each.x() + each.y())
    hand.click_map(QgsPointXY(stones[0].x() - 18, stones[0].y() - 12))
    hand.click_map(stones[0])
    workbench.rest()
    for _ in range(2):  # the first pair has moved this stone to its place
        hand.click_map(stones[-1])
    assert len(session.decision(session.selected).pairs) == 2


def _workbench(picture: Callable[[str], Path]) -> None:
    """The whole job in the example project. `picture` gives the file for an English name."""
    hand = Hand()
    iface.newProject(False)
    hand.click(workbench.toolbar_button())
    _shoot(picture("open"), hand)
    workbench.open_example()
    panel = workbench.panel()
    _shoot(picture(""), hand)
    hand.click(workbench.part("set_corners"))
    for number, corner in enumerate(workbench.EXAMPLE_CORNERS):
        if number == 3:
            desktop.wait_for(lambda: not panel.bench.reader.is_busy)
            _shoot(picture("corners"), hand)
        loupe = workbench.part(f"large_loupe{number}")
        hand.click(loupe, workbench.on_screen(loupe, corner))
    workbench.rest()
    workbench.choose(hand, "SW 7-7.jpg")
    workbench.turn_to(hand, "pairs")
    _set_pairs(hand)
    workbench.rest()
    _shoot(picture("pairs"), hand)
    for _ in range(2):
        panel.session.undo()
    workbench.turn_to(hand, "align")
    hand.click(workbench.part("align"))
    workbench.choose(hand, "SW 7-7.jpg")
    workbench.rest(300)
    _shoot(picture("align"), hand)
    for step in [*panel.steps.step_tabs.buttons][2:]:
        hand.click(workbench.part(f"step_{step}"))
        if step != "check":
            panel.map.zoom_to_all()
        workbench.rest()
        _shoot(picture(step), hand)
    panel.hide()


def _map_menu(picture: Path) -> None:
    def use(menu: Any) -> None:
        entry = menu.actions()[-1]
        menu.setActiveAction(entry)
        desktop.shoot(picture)
        entry.menu().close()

    canvas = iface.mapCanvas()
    (triangle,) = QgsProject.instance().layerTreeRoot().findGroups()
    triangle.setItemVisibilityChecked(True)
    desktop.settle()
    canvas.setExtent(QgsRectangle(640_000, 5_278_000, 740_000, 5_342_000))
    canvas.refresh()
    desktop.settle()
    Hand().move(canvas.viewport())
    desktop.with_context_menu(use)


def main(folder: Path) -> None:
    window = iface.mainWindow()
    window.menuBar().setToolTip("")  # the pointer rests there for the pictures
    for bar in window.findChildren(QToolBar):
        if bar.parent() is window:
            bar.setVisible(bar.objectName() in ("mFileToolBar", "mMapNavToolBar", "mPluginToolBar"))
    _hide_docks()
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [230], Qt.Orientation.Horizontal)
    names = "S.W. X. 41\nS.W. X. 42\nSW 11-41\nSW 11-42b\nSW 12-41"
    if QgsApplication.locale().startswith("de"):
        _task("sheetsbyname", folder / "blaetter.png", NAMES=names)
        _workbench(lambda name: folder / f"werkbank{'-' * bool(name)}{_GERMAN[name]}.png")
        return
    _task("sheetsbyname", folder / "sheets.png", NAMES=names)
    os.chdir(Path(QgsApplication.qgisSettingsDirPath(), "python/plugins/soldner/examples"))
    _task("fromsoldner", folder / "coordinates.png", INPUT="triangle.csv", UNIT=1)
    _workbench(lambda name: folder / f"workbench{'-' * bool(name)}{name}.png")
    _map_menu(folder / "example.png")
    QgsProject.instance().clear()
    os.chdir(folder)
    _task("georeferencefolder", folder / "scans.png", INPUT="scans", OUTPUT="./results")
