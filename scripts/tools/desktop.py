"""Runs inside the QGIS desktop: working its menus and dialogs as a user does."""

from __future__ import annotations

import importlib
import os
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext
from qgis.gui import QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QEventLoop, QMetaObject, QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QLineEdit, QMenu, QTabWidget
from qgis.utils import iface

_SCREEN = QApplication.primaryScreen().size()
#: Pixels: what a title bar and a task bar leave of the screen.
WINDOW = _SCREEN.width(), _SCREEN.height() - 68


def _leave(code: int) -> None:
    if sys.__stderr__:
        sys.__stderr__.flush()
    os._exit(code)


def _fail(*error: Any) -> None:
    traceback.print_exception(*error, file=sys.__stderr__)
    _leave(1)


def drive(module: str, output: str) -> None:
    """Call the module's `main` once QGIS is up. Any Python error ends QGIS with a failure."""

    def start() -> None:
        sys.excepthook = _fail
        iface.mainWindow().setGeometry(0, 0, *WINDOW)
        wait(0.5)
        importlib.import_module(module).main(Path(output))
        _leave(0)

    QTimer.singleShot(0, start)


def wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec()


def wait_for(condition: Callable[[], Any], seconds: float = 60) -> Any:
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"The desktop did not get there within {seconds} s.")
        wait(0.05)
    return result


def settle() -> None:
    """Wait until the map is drawn."""
    wait(0.6)
    wait_for(lambda: not iface.mapCanvas().isDrawing())


def shoot(path: Path) -> None:
    wait(0.5)
    QApplication.primaryScreen().grabWindow(0, 0, 0, *WINDOW).save(str(path))


def plugin_menu() -> QMenu | None:
    menus = (action.menu() for action in iface.pluginMenu().actions())
    return next((menu for menu in menus if menu and menu.title() == "&Soldner"), None)


def menu_entry(english: str) -> Any:
    """The entry of the plugin's menu that begins with a text, in whichever language."""
    menu, text = plugin_menu(), translated(english)
    assert menu is not None
    return next(action for action in menu.actions() if action.text().startswith(text))


def translated(english: str) -> str:
    return str(sys.modules["soldner.geodesy.messages"].tr(english))


def with_dialog(open_it: Callable[[], Any], use: Callable[[Any], None]) -> None:
    """Open an algorithm's dialog, which may block, and use it meanwhile."""

    def visible() -> Any:
        windows = QApplication.topLevelWidgets()
        dialogs = (w for w in windows if isinstance(w, QgsProcessingAlgorithmDialogBase))
        return next((dialog for dialog in dialogs if dialog.isVisible()), None)

    def work() -> None:
        dialog = visible()
        if dialog is None:
            QTimer.singleShot(100, work)
            return
        use(dialog)
        dialog.close()
        done.append(True)

    done: list[bool] = []
    QTimer.singleShot(100, work)
    open_it()
    wait_for(lambda: done)


@contextmanager
def answering_file_dialog(path: Path) -> Iterator[None]:
    """Choose this path in the file dialog that opens meanwhile."""

    def answer() -> None:
        if isinstance(dialog := QApplication.activeModalWidget(), QFileDialog):
            dialog.findChild(QLineEdit).setText(str(path))
            QMetaObject.invokeMethod(dialog, "accept", Qt.ConnectionType.QueuedConnection)

    timer = QTimer(timeout=answer)
    timer.start(200)
    yield
    timer.stop()


def press_run(dialog: Any, **parameters: Any) -> None:
    """Fill in some parameters, press Run, and wait for the results."""
    for name, value in parameters.items():
        dialog.mainWidget().wrappers[name].setParameterValue(value, QgsProcessingContext())
    dialog.findChild(QTabWidget).setCurrentIndex(0)  # the button is off beside the log
    dialog.setExecuted(False)
    dialog.runButton().click()
    wait_for(dialog.wasExecuted)
    settle()


def search_line() -> QLineEdit:
    lines = iface.mainWindow().statusBar().findChildren(QLineEdit)
    return next(line for line in lines if line.parent().inherits("QgsLocatorWidget"))


def search(text: str) -> Callable[[], None]:
    """Type into the search bar. Return what presses Enter."""
    line = search_line()
    line.setFocus()
    QTest.keyClicks(line, text)
    wait(2)
    return lambda: QTest.keyClick(line, Qt.Key.Key_Return)


def with_context_menu(use: Callable[[QMenu], None]) -> None:
    """Right-click the middle of the map."""

    def work() -> None:
        menu = QApplication.activePopupWidget()
        use(menu)
        menu.close()

    viewport = iface.mapCanvas().viewport()
    iface.actionPan().trigger()
    QTimer.singleShot(400, work)
    middle = QPoint(viewport.width() // 2, viewport.height() // 2)
    QTest.mouseClick(viewport, Qt.MouseButton.RightButton, pos=middle)
    wait(0.6)
