"""Runs inside the real desktop: a user who does things at random, and waits for nothing.

It finds its buttons, lists and fields by looking at the panel, so it also covers new pages. The
file plan.json gives the seed and the number of actions, and each action is noted in actions.log.
"""

import json
import random
import threading
from contextlib import suppress
from dataclasses import replace
from functools import partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import qgis.utils
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsNetworkAccessManager, QgsProject, QgsSettings, QgsVectorLayer
from qgis.gui import QgsFileWidget, QgsProjectionSelectionWidget
from qgis.PyQt.QtCore import QEvent, QMetaObject, QObject, QPoint, Qt, QTimer, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QContextMenuEvent, QDesktopServices
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QFileDialog,
    QLineEdit,
    QMenu,
    QSlider,
    QToolButton,
    QWidget,
)
from qgis.utils import iface

from tools import desktop
from tools.workbench import drop, panel, rest, toolbar_button

project, canvas = QgsProject.instance(), iface.mapCanvas()
LEFT, NO_KEY = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
CTRL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
TEXTS = "NW 1-1", "NW 2-2", "SO 1-2", "so 1-1", "", "", "1836", "<b>Kasten 7 & 8", "ä" * 300
KEYS = Qt.Key.Key_Z, Qt.Key.Key_Y, Qt.Key.Key_R, Qt.Key.Key_Return, Qt.Key.Key_Down


class NothingThere(Exception):
    """The panel has nothing for this action at the moment."""


class NotFound(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_error(404)

    do_CONNECT = do_GET

    def log_message(self, *unused):
        pass


class NoBrowser(QObject):
    @pyqtSlot(QUrl)
    def open(self, address):
        pass


def stay_on_this_machine():
    """Every request goes to a proxy of this tour's that has nothing, and no program is started."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), NotFound)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    proxy = {"Enabled": True, "Type": "HttpProxy", "Host": "127.0.0.1", "Port": server.server_port}
    for key, value in proxy.items():
        QgsSettings().setValue(f"proxy/proxy{key}", value)
    QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()
    browser = NoBrowser(iface.mainWindow())
    for scheme in "file", "http", "https":
        QDesktopServices.setUrlHandler(scheme, browser, "open")


def is_wanted(control):
    """Online services and the example, which other tours open, would take most of the time."""
    words = f"{control.text()} {control.toolTip()}"
    is_skipped = control.objectName().startswith(("example", "qt_dockwidget"))
    is_online = "online" in words or "Download" in words
    return control.isEnabled() and not (is_online or is_skipped)


def is_qgis_own(widget):
    while widget is not None and not isinstance(
        widget, (QgsFileWidget, QgsProjectionSelectionWidget)
    ):
        widget = widget.parentWidget()
    return widget is not None


def is_of_file_dialog(window):
    return isinstance(window, QFileDialog) or isinstance(window.parentWidget(), QFileDialog)


def decisions(collection):
    """As text, since the classes are new after each reload."""
    return sorted(repr(replace(each, fingerprint="")) for each in collection.decisions)


class User:
    def __init__(self, folder, seed):
        self.folder, self.luck = folder, random.Random(seed)
        self.is_acting = False
        #: For each results folder, its decisions and the history when they were last seen.
        self.decided = {}
        self.comparisons, self._session = 0, None
        self._watch = QTimer(timeout=self._end_blocking)
        self._watch.start(100)

    def _end_blocking(self):
        """End a dialog or a menu that holds up the action that opened it, and any file dialog."""
        window = QApplication.activePopupWidget() or QApplication.activeModalWidget()
        if window is None or not (self.is_acting or is_of_file_dialog(window)):
            return
        if isinstance(window, QFileDialog) and self.luck.random() < 0.6:
            modes = QFileDialog.FileMode
            name = {modes.Directory: "out", modes.ExistingFile: "table.csv"}.get(window.fileMode())
            window.findChild(QLineEdit).setText(str(self.folder / (name or "out/x")))
            QMetaObject.invokeMethod(window, "accept", Qt.ConnectionType.QueuedConnection)
        else:
            window.close()

    def usable(self, kind):
        modal = QApplication.activeModalWidget()
        if modal and is_of_file_dialog(modal):  # its buttons would make and rename the user's files
            return []
        found = (
            w for root in ([modal] if modal else [panel(), canvas]) for w in root.findChildren(kind)
        )
        return [w for w in found if w.isVisible() and w.isEnabled() and not is_qgis_own(w)]

    def any_of(self, things):
        if not things:
            raise NothingThere
        return self.luck.choice(things)

    def spot_in(self, widget):
        return QPoint(*(self.luck.randrange(max(n, 1)) for n in (widget.width(), widget.height())))

    def choose_entry(self, menu):
        menu.aboutToShow.emit()
        entry = self.any_of([each for each in menu.actions() if is_wanted(each)])
        name = entry.objectName() or entry.text()
        entry.trigger()
        return name

    def click_button(self):
        button = self.any_of([each for each in self.usable(QAbstractButton) if is_wanted(each)])
        name = button.objectName() or button.text()
        if isinstance(button, QToolButton) and button.menu() is not None:
            return f"{name} {self.choose_entry(button.menu())}"
        button.click()
        return name

    def turn_page(self):
        tabs = [b for b in self.usable(QToolButton) if b.objectName()[:5] in ("step_", "page_")]
        (tab := self.any_of(tabs)).click()
        return tab.objectName()

    def click_row(self):
        views = self.usable(QAbstractItemView)
        view = self.any_of([each for each in views if not each.inherits("QHeaderView")])
        row = self.any_of(range(view.model().rowCount()))
        spot = view.visualRect(view.model().index(row, 0)).center()
        QTest.mouseClick(
            view.viewport(), LEFT, self.luck.choice([NO_KEY] * 4 + [CTRL, SHIFT]), spot
        )
        return f"{view.objectName()} {row}"

    def use_context_menu(self):
        view = self.any_of(
            [each for each in self.usable(QAbstractItemView) if each is panel().list]
        )
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, QPoint(9, 9), QPoint(900, 200))
        QApplication.sendEvent(view.viewport(), event)
        menu = self.any_of([each for each in view.findChildren(QMenu) if each.isVisible()])
        menu.close()
        return self.choose_entry(menu)

    def click_map(self):
        """Twice and close together, as for a pair."""
        spot = self.spot_in(canvas.viewport())
        for offset in QPoint(), QPoint(self.luck.randrange(-9, 9), self.luck.randrange(-9, 9)):
            QTest.mouseClick(canvas.viewport(), LEFT, NO_KEY, spot + offset)

    def click_picture(self):
        view = self.any_of([each for each in self.usable(QWidget) if hasattr(each, "to_screen")])
        QTest.mouseClick(
            view, LEFT, NO_KEY, self.luck.choice([view.rect().center(), self.spot_in(view)])
        )
        return view.objectName()

    def type_text(self):
        lines = [w for w in self.usable(QLineEdit) if not isinstance(w.parent(), QAbstractSpinBox)]
        line, text = self.any_of(lines), self.luck.choice(TEXTS)
        name = line.objectName()
        line.selectAll()
        line.insert(text)
        QTest.keyClick(line, self.luck.choice([Qt.Key.Key_Return] * 3 + [Qt.Key.Key_Escape]))
        return f"{name} {text[:20]}"

    def choose_value(self):
        control = self.any_of(self.usable(QComboBox) + self.usable(QSlider))
        if isinstance(control, QSlider):
            control.setValue(self.luck.randint(control.minimum(), control.maximum()))
        else:
            control.setCurrentIndex(index := self.any_of(range(control.count())))
            control.activated.emit(index)
        return control.objectName()

    def press_key(self):
        QTest.keyClick(canvas, key := self.luck.choice(KEYS), CTRL)
        return int(key)

    def undo(self):
        panel().session.undo()

    def cancel(self):
        panel().session.cancel()

    def remove_layer(self):
        project.removeMapLayer(self.any_of(sorted(project.mapLayers())))

    def add_layer(self):
        project.addMapLayer(QgsVectorLayer(str(self.folder / "parcels.gpkg"), "parcels"))

    def change_crs(self):
        project.setCrs(Crs(self.luck.choice(["EPSG:25832", "EPSG:3857", "EPSG:4326"])))

    def start_project(self):
        iface.newProject(False)

    def save_and_reopen(self):
        assert project.write(str(self.folder / "saved.qgs"))
        iface.addProject(str(self.folder / "saved.qgs"))

    def open_box(self):
        name = self.luck.choice(["box", "survey", "survey"])
        system = "Bavaria" if name == "box" else str(self.folder / "system.json")
        QgsSettings().setValue("soldner/system", system)
        drop(self.folder / name)
        return name

    def toggle_panel(self):
        toolbar_button().click()

    def reload_plugin(self):
        assert qgis.utils.unloadPlugin("soldner")
        assert qgis.utils.loadPlugin("soldner") and qgis.utils.startPlugin("soldner")
        if panel() is None:
            desktop.menu_entry("Workbench for scans").trigger()

    def wait_for_the_run(self):
        self.is_acting = False
        rest(300)

    def choose_action(self):
        inside = {self.click_button: 34, self.type_text: 4, self.choose_value: 3}
        if QApplication.activeModalWidget():
            return self.luck.choices([*inside], [*inside.values()])[0]
        weights = {
            **inside,
            self.turn_page: 12,
            self.click_row: 12,
            self.use_context_menu: 3,
            self.click_map: 8,
            self.click_picture: 5,
            self.press_key: 4,
            self.undo: 5,
            self.cancel: 1,
            self.remove_layer: 2,
            self.add_layer: 1.5,
            self.change_crs: 0.5,
            self.start_project: 1,
            self.save_and_reopen: 0.5,
            self.open_box: 1 if panel().session.folder else 100,
            self.toggle_panel: 1 if panel().isVisible() else 100,
            self.reload_plugin: 0.5,
            self.wait_for_the_run: 3,
        }
        return self.luck.choices([*weights], [*weights.values()])[0]

    def act(self, log):
        """Return whether there was something to act on."""
        action, self.is_acting = self.choose_action(), True
        print(action.__name__, end=" ", file=log, flush=True)
        if (session := panel().session) is not self._session:
            self._session = session
            session.changed.connect(partial(self.compare, session))
        done = ""
        with suppress(NothingThere):
            done = action() or "done"
        print(done or "-", file=log, flush=True)
        self.is_acting = False
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)  # as the main loop would
        desktop.wait(self.luck.choice([0, 0.01, 0.01, 0.1]))
        for window in QApplication.topLevelWidgets():
            if (
                window.isVisible()
                and not window.isModal()
                and window not in (iface.mainWindow(), panel())
            ):
                window.close()
        return bool(done)

    def compare(self, session):
        """Decisions change only with a step of the history, also across closing and reloading."""
        if session.folder:
            history = [*session.done], [*session.undone]
            now = decisions(session.collection)
            before, old_history = self.decided.get(session.folder, (now, history))
            is_fresh = not (session.done or session.undone)
            if is_fresh or history == old_history:
                assert now == before, set(before) ^ set(now)
                self.comparisons += bool(now) and history != old_history
            self.decided[session.folder] = now, history


def main(folder):
    plan = json.loads((folder / "plan.json").read_text())
    stay_on_this_machine()
    (folder / "out").mkdir()
    (folder / "table.csv").write_text("file,shelfmark,year\nNW 2-2.jpg,A 1,1836\nSO 1-1.png,B 2,\n")
    iface.newProject(False)
    toolbar_button().click()
    user, count = User(folder, plan["seed"]), 0
    with open(folder / "actions.log", "w") as log:
        while count < plan["actions"]:
            count += user.act(log)
    while window := QApplication.activeModalWidget():
        window.close()
    user.reload_plugin()
    for results in [*user.decided]:
        panel().reopen(results)
        desktop.wait_for(lambda results=results: panel().session.folder == results)
        user.compare(panel().session)
    (folder / "done").write_text(json.dumps({"actions": count, "reopened": user.comparisons}))
