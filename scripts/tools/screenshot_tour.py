"""Runs inside the QGIS desktop: does the main tasks, and takes a picture of each."""

from __future__ import annotations

import os
from functools import partial
from pathlib import Path
from typing import Any

import processing
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QTabWidget, QToolBar
from qgis.utils import iface

from . import desktop


def _shoot(path: Path) -> None:
    desktop.wait(0.5)
    QApplication.primaryScreen().grabWindow(0, 0, 0, 1280, 800).save(str(path))


def _hide_docks() -> None:
    for dock in iface.mainWindow().findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")


def _task(name: str, picture: Path, **parameters: Any) -> None:
    """Show the filled-in dialog on the right, beside its result."""

    def use(dialog: Any) -> None:
        dialog.setGeometry(540, 90, 730, 670)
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
        _shoot(picture)

    desktop.with_dialog(partial(processing.execAlgorithmDialog, f"soldner:{name}"), use)
    QgsProject.instance().clear()


def _example(picture: Path) -> None:
    def use(menu: Any) -> None:
        entry = menu.actions()[-1]
        menu.setActiveAction(entry)
        _shoot(picture)
        entry.menu().close()

    menu = desktop.plugin_menu()
    assert menu is not None
    menu.actions()[-1].trigger()
    desktop.settle()
    desktop.with_context_menu(use)


def main(folder: Path) -> None:
    window = iface.mainWindow()
    for bar in window.findChildren(QToolBar):
        if bar.parent() is window:
            bar.setVisible(bar.objectName() in ("mFileToolBar", "mMapNavToolBar"))
    _hide_docks()
    window.resizeDocks([window.findChild(QDockWidget, "Layers")], [190], Qt.Orientation.Horizontal)
    names = "S.W. X. 41\nS.W. X. 42\nSW 11-41\nSW 11-42b\nSW 12-41"
    if QgsApplication.locale().startswith("de"):
        _task("sheetsbyname", folder / "blaetter.png", NAMES=names)
        return
    _task("sheetsbyname", folder / "sheets.png", NAMES=names)
    register = Path(QgsApplication.qgisSettingsDirPath(), "python/plugins/soldner/examples")
    table = processing.run(
        "soldner:readtable", {"INPUT": str(register / "triangle.csv"), "OUTPUT": "memory:triangle"}
    )["OUTPUT"]
    QgsProject.instance().addMapLayer(table)
    _task("fromsoldner", folder / "coordinates.png", UNIT=1)
    _example(folder / "example.png")
    QgsProject.instance().clear()
    os.chdir(folder)
    _task("georeferencefolder", folder / "scans.png", INPUT="scans", OUTPUT="./mosaic")
