"""The plugin's menu and its toolbar button."""

from __future__ import annotations

import html
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import Any

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QFileDialog, QInputDialog

from ..geodesy.coordinates.catalogue import SYSTEMS, display_name
from ..geodesy.messages import SoldnerError, tr
from ..processing_algorithms.placing.points import named_system, remembered_system
from ..processing_algorithms.provider import ICON
from .bavarian_maps import map_entries
from .registers import choose_register
from .settings import SYSTEM_SETTING
from .windows import Windows

_MENU = "&Soldner"
#: The algorithms that the menu offers, each with one of QGIS's icons.
_MAIN_TASKS = {
    "sheetsbyname": "mActionLabeling.svg",
    "sheetgrid": "grid.svg",
    "readtable": "mActionOpenTable.svg",
    "fromsoldner": "mIconPointLayer.svg",
    "tosoldner": "mActionCalculateField.svg",
    "georeferencesheet": "mIconRaster.svg",
    "georeferencefolder": "mIconRasterGroup.svg",
    "locateplan": "mActionZoomToSelected.svg",
    "calibrate": "mActionCapturePoint.svg",
    "calibrateindex": "mIconPolygonLayer.svg",
    "geodesicendpoints": "mActionMeasure.svg",
}


def _open_dialog(identifier: str, iface: Any, **given: Any) -> None:
    from qgis.utils import isPluginLoaded

    if not isPluginLoaded("processing"):
        raise SoldnerError(tr("Turn on the plugin “Processing” in the plugin manager first."))
    import processing

    processing.execAlgorithmDialog(identifier, given)


def _place_register(iface: Any) -> None:
    register = choose_register(iface)
    if register is not None:
        _open_dialog("soldner:fromsoldner", iface, INPUT=register)


def _choose_system(iface: Any) -> None:
    current, from_file = remembered_system(), tr("System file…")
    names = {display_name(system): system.name for system in SYSTEMS}
    values = list(names.values())
    chosen, accepted = QInputDialog.getItem(
        iface.mainWindow(),
        "Soldner",
        tr("System for dialogs, the search bar and the map's menu"),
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
        iface.messageBar().pushWarning("Soldner", html.escape(str(error)))


def _entry(iface: Any, icon: QIcon, caption: str, task: Callable[[Any], None]) -> QAction:
    action = QAction(icon, caption, iface.mainWindow())
    action.triggered.connect(partial(_run, task, iface))
    return action


def _separator(iface: Any) -> QAction:
    action = QAction(iface.mainWindow())
    action.setSeparator(True)
    return action


def install(iface: Any, undo: ExitStack) -> None:
    registry, themed = QgsApplication.processingRegistry(), QgsApplication.getThemeIcon
    algorithms = (registry.algorithmById(f"soldner:{name}") for name in _MAIN_TASKS)
    system = tr("System for dialogs, the search bar and the map's menu") + "…"
    windows = Windows(iface, undo)
    workbench = _entry(
        iface, QIcon(ICON), tr("Workbench for scans"), lambda _: windows.toggle_panel()
    )
    workbench.setObjectName("SoldnerWorkbenchAction")
    workbench.setCheckable(True)
    windows.panelShown.connect(workbench.setChecked)
    actions = [
        workbench,
        _entry(
            iface,
            themed("mActionAddDelimitedTextLayer.svg"),
            tr("Put a register on the map") + "…",
            _place_register,
        ),
        _separator(iface),
        *(
            _entry(
                iface,
                themed(_MAIN_TASKS[each.name()]),
                each.displayName() + "…",
                partial(_open_dialog, each.id()),
            )
            for each in algorithms
        ),
        _separator(iface),
        *(_entry(iface, themed(picture), text, task) for picture, text, task in map_entries()),
        _separator(iface),
        _entry(iface, themed("mActionOptions.svg"), system, _choose_system),
        _entry(
            iface,
            themed("mActionFileOpen.svg"),
            tr("Open the example project"),
            lambda _: windows.open_example(),
        ),
        _entry(iface, themed("mActionHelpContents.svg"), tr("Help"), lambda _: windows.show_help()),
    ]
    for action in actions:
        iface.addPluginToMenu(_MENU, action)
        undo.callback(action.deleteLater)
        undo.callback(iface.removePluginMenu, _MENU, action)
    iface.addToolBarIcon(workbench)
    undo.callback(iface.removeToolBarIcon, workbench)
    windows.reopen_collection()  # the plugin may have been loaded after the project
