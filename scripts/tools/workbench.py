"""Runs inside the QGIS desktop: finding the workbench's widgets, and using them."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent
from qgis.PyQt.QtWidgets import QAction, QApplication, QDockWidget, QWidget
from qgis.utils import iface

from .desktop import menu_entry, wait, wait_for
from .hand import Hand

#: Roughly where the corners lie in the scan of the example's sheet that has no frame.
EXAMPLE_CORNERS = np.array([(213, 234), (2038, 206), (2067, 2045), (242, 2074)])


def panel() -> Any:
    """A search of the whole window would itself hold up the interface."""
    own = Qt.FindChildOption.FindDirectChildrenOnly
    return iface.mainWindow().findChild(QDockWidget, "SoldnerWorkbench", own)


def part(name: str) -> Any:
    """A widget of the panel, or on the map, by its object name. Of several, the visible one."""
    found = panel().findChildren(QWidget, name) or iface.mapCanvas().findChildren(QWidget, name)
    return max(found, key=QWidget.isVisible)


def toolbar_button() -> QWidget:
    action = iface.mainWindow().findChild(QAction, "SoldnerWorkbenchAction")
    return iface.pluginToolBar().widgetForAction(action)


def drop(path: Path) -> None:
    content = QMimeData()
    content.setUrls([QUrl.fromLocalFile(str(path))])
    how = (
        Qt.DropAction.CopyAction,
        content,
        Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier.NoModifier,
    )
    QApplication.sendEvent(panel(), QDragEnterEvent(QPoint(50, 200), *how))
    QApplication.sendEvent(panel(), QDropEvent(QPointF(50, 200), *how))


def rest(seconds: float = 240) -> None:
    """Wait until every change has been placed, listed and drawn."""

    workers, canvas = (panel().session, panel().bench.reader, panel().map), iface.mapCanvas()

    def is_idle() -> bool:
        return not (any(each.is_busy for each in workers) or canvas.isDrawing())

    while True:
        wait_for(is_idle, seconds)
        wait(0.2)
        if is_idle():
            return


def choose(hand: Hand, name: str) -> None:
    """Click a scan in the list, and wait for its picture."""
    scans = panel().list
    item = scans.item(scans.names.index(name))
    scans.scrollToItem(item)
    hand.click(scans.viewport(), scans.visualItemRect(item).center())
    wait_for(lambda: panel().bench.reader.picture)


def turn_to(hand: Hand, page: str) -> None:
    """Click the tab of a page's step and then the page's own, as far as that is needed."""
    steps = panel().steps
    if steps.step_of(steps.page) != steps.step_of(page):
        hand.click(part(f"step_{steps.step_of(page)}"))
    if steps.page != page:
        hand.click(part(f"page_{page}"))
    assert steps.page == page


def message() -> str:
    """The sentence about the current scan."""
    return str(part("findings").full_text)


def choose_for_selection(hand: Hand, name: str) -> None:
    """Right-click a selected scan in the list, and click an entry of its menu."""
    scans = panel().list
    hand.click(scans.viewport(), scans.visualItemRect(scans.currentItem()).center(), button=3)
    menu = wait_for(QApplication.activePopupWidget)
    entry = next(each for each in menu.actions() if each.objectName() == name)
    hand.click(menu, menu.actionGeometry(entry).center())


def open_example() -> None:
    menu_entry("Open the example project").trigger()
    wait_for(lambda: panel().session.outcomes)
    rest()


def on_screen(view: Any, position: np.ndarray) -> QPoint:
    """Where a view shows a position in the scan."""
    return view.to_screen().map(QPointF(*map(float, position))).toPoint()


def choose_from_menu(hand: Hand, name: str) -> None:
    """The menu blocks until it is closed, so the second click is made ready first."""

    def pick() -> None:
        menu = wait_for(QApplication.activePopupWidget)
        entry = next(each for each in menu.actions() if each.objectName() == name)
        hand.click(menu, menu.actionGeometry(entry).center())

    QTimer.singleShot(400, pick)
    hand.click(part("more"))
    wait_for(lambda: not QApplication.activePopupWidget())
