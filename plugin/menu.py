"""The plugin's menu."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import Any

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QFileDialog, QInputDialog

from ..geodesy.catalogue import SYSTEMS, display_name
from ..geodesy.messages import SoldnerError, tr
from ..processing_algorithms.base import ICON
from .lookup import SYSTEM_SETTING, desktop_system, named_system

_MENU = "&Soldner"
_MAIN_TASKS = (
    "sheetsbyname",
    "sheetgrid",
    "readtable",
    "fromsoldner",
    "tosoldner",
    "georeferencesheet",
    "georeferencefolder",
    "geodesicendpoints",
)


def _open_dialog(identifier: str, iface: Any) -> None:
    from qgis.utils import isPluginLoaded

    if not isPluginLoaded("processing"):
        raise SoldnerError(tr("Turn on the plugin “Processing” in the plugin manager first."))
    import processing

    dialog = processing.createAlgorithmDialog(identifier)
    dialog.show()
    dialog.exec()


def _open_example(iface: Any) -> None:
    from .example import open_example

    open_example(iface)


def _choose_system(iface: Any) -> None:
    current, from_file = desktop_system(), tr("System file…")
    names = {display_name(system): system.name for system in SYSTEMS}
    values = list(names.values())
    chosen, accepted = QInputDialog.getItem(
        iface.mainWindow(),
        "Soldner",
        tr("System for the search bar and the map's menu"),
        [*names, from_file],
        values.index(current) if current in values else len(values),
        False,
    )
    if not accepted:
        return
    if chosen == from_file:
        path = QFileDialog.getOpenFileName(iface.mainWindow(), from_file, current, "JSON (*.json)")[
            0
        ]
        if not path:
            return
        named_system(path)
        names[chosen] = path
    QgsSettings().setValue(SYSTEM_SETTING, names[chosen])


def _run(task: Callable[[Any], None], iface: Any, checked: bool = False) -> None:
    try:
        task(iface)
    except SoldnerError as error:
        iface.messageBar().pushWarning("Soldner", str(error))


def install(iface: Any, undo: ExitStack) -> None:
    registry = QgsApplication.processingRegistry()
    algorithms = (registry.algorithmById(f"soldner:{name}") for name in _MAIN_TASKS)
    tasks: list[tuple[str, Callable[[Any], None]]] = [
        (algorithm.displayName() + "…", partial(_open_dialog, algorithm.id()))
        for algorithm in algorithms
    ]
    tasks.append((tr("System for the search bar and the map's menu") + "…", _choose_system))
    tasks.append((tr("Open the example project"), _open_example))
    for caption, task in tasks:
        action = QAction(QIcon(ICON), caption, iface.mainWindow())
        action.triggered.connect(partial(_run, task, iface))
        iface.addPluginToMenu(_MENU, action)
        undo.callback(action.deleteLater)
        undo.callback(iface.removePluginMenu, _MENU, action)
