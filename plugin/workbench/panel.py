"""The dock that holds the workbench."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication
from qgis.gui import QgsDockWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import (
    QLineEdit,
    QMenu,
    QPushButton,
    QSplitter,
    QStackedWidget,
    QToolButton,
    QWidget,
)

from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ...scans.store.collection import Collection
from . import keys
from .calibrating import calibrate_collection
from .collection_map import CollectionMap
from .controls import action, button, column, holder, label, row, with_key
from .map_tools import ClickTool
from .map_view import add_base_map
from .open_folder_dialogs import ask_for_folder, enter
from .scan_box import ScanBox
from .scan_list import ScanList
from .session import Session
from .settings_dialog import SettingsDialog
from .status_row import Notice, StatusRow

#: The width over the height from which the list stands beside the scan, not above it.
_WIDE = 1.25
_MESSAGE_TIME = 8000  # milliseconds


class Panel(QgsDockWidget):
    def __init__(
        self,
        iface: Any,
        system: Callable[[], SoldnerSystem],
        show_help: Callable[[], None],
        open_example: Callable[[], None],
    ) -> None:
        """`system` gives that of a new collection."""
        super().__init__(tr("Soldner workbench"), iface.mainWindow())
        self.setObjectName("SoldnerWorkbench")
        self.setAcceptDrops(True)
        self._iface, self._system, self._undo = iface, system, ExitStack()
        self.session = session = Session(self)
        self.chart = CollectionMap(iface, session, self._undo)
        self.list, self.box = ScanList(session), ScanBox(session, self.chart)
        self._notice, self._status = Notice(), StatusRow(session)
        self._make_actions(show_help)
        self._splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._splitter.addWidget(holder(column(self._status, self.list)))
        self._splitter.addWidget(self.box)
        self._splitter.setSizes([3200, 6800])  # as shares
        self._pages = QStackedWidget()
        self._pages.addWidget(self._invitation(open_example))
        self._pages.addWidget(self._splitter)
        self.setWidget(holder(column(self._tool_row(), self._notice, self._pages)))
        self.widget().layout().setContentsMargins(3, 0, 3, 3)
        self.widget().layout().setStretch(2, 1)
        self._listen_to_keys()
        self.list.counted.connect(self._status.show_counts)
        self.list.chosen.connect(self._zoom_to_selected)
        self.box.passed.connect(partial(self._step, 1))
        session.warned.connect(self._notice.say)
        session.switched.connect(self._switch)
        session.changed.connect(self._refresh)
        self.visibilityChanged.connect(self.chart.set_shown)
        self._switch()

    def open_folder(self, folder: Path) -> None:
        """Open a folder of scans or of results, and bring it up to date."""
        try:
            enter(self, folder.resolve(), self._system, self._open_results)
        except SoldnerError as error:
            self._notice.say(str(error))

    def _open_results(self, folder: Path, new: Collection | None) -> None:
        def begin() -> None:
            self.session.run_all()
            self.chart.add_layers(zoom=True)
            where = tr("The results are in {path}.").format(path=folder)
            self._iface.statusBarIface().showMessage(where, _MESSAGE_TIME)

        self.session.open(folder, new, begin)

    def reopen(self, folder: Path) -> None:
        """A saved project has its own layers and view, and starts no work by itself."""
        self.session.open(folder, None, self.chart.layersChanged.emit)

    def shut_down(self) -> None:
        for tool in self.box.name.tool, self.box.pairs.tool:
            self.chart.put_down(tool)
        self.box.before.end()
        self.session.shut_down()
        self.list.shut_down()
        self.box.frame.reader.shut_down()
        self.hide()
        for tool in self.box.name.tool, self.box.pairs.tool:
            sip.delete(tool)
        self._undo.close()

    def dragEnterEvent(self, event: Any) -> None:
        if _dropped(event) is not None:
            event.setDropAction(Qt.DropAction.CopyAction)  # after a move its source might delete it
            event.accept()

    def dropEvent(self, event: Any) -> None:
        if (path := _dropped(event)) is not None:
            self.dragEnterEvent(event)
            self.open_folder(path if path.is_dir() else path.parent)

    def resizeEvent(self, event: Any) -> None:
        is_wide = self.width() > _WIDE * self.height()
        self._splitter.setOrientation(
            Qt.Orientation.Horizontal if is_wide else Qt.Orientation.Vertical
        )
        super().resizeEvent(event)

    def _make_actions(self, show_help: Callable[[], None]) -> None:
        session, made = self.session, partial(action, self)
        self._open = made("open", "mActionFileOpen.svg", tr("Open a folder…"), self._ask)
        self._help = made("help", "mActionHelpContents.svg", tr("Help"), show_help)
        self._keyed = {
            keys.UNDO: made("undo", "mActionUndo.svg", tr("Undo"), session.undo),
            keys.REDO: made("redo", "mActionRedo.svg", tr("Redo"), session.redo),
            keys.PREVIOUS: made(
                "previous",
                "mActionArrowUp.svg",
                tr("Previous scan that needs attention"),
                partial(self._step, -1),
            ),
            keys.NEXT: made(
                "next",
                "mActionArrowDown.svg",
                tr("Next scan that needs attention"),
                partial(self._step, 1),
            ),
        }
        self._menu = QMenu(self)
        for name, caption, slot in (
            ("settings", tr("Settings of the collection") + "…", self._edit_settings),
            ("calibrate", tr("Calibrate from all sheets"), self._calibrate),
            ("everything", tr("Zoom to all sheets"), self.chart.zoom_to_all),
            ("base", tr("Add a base map (online)"), partial(add_base_map, self._iface)),
            ("results", tr("Show the folder of results"), self._show_results),
            ("close", tr("Close the collection"), session.close),
        ):
            self._menu.addAction(made(name, "", caption, slot))

    def _tool_row(self) -> Any:
        self._more = QToolButton(objectName="more", autoRaise=True, toolTip=tr("Collection"))
        self._more.setIcon(QgsApplication.getThemeIcon("mActionOptions.svg"))
        self._more.setMenu(self._menu)
        self._more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._filter = QLineEdit(objectName="filter", placeholderText=tr("Filter"))
        self._filter.setClearButtonEnabled(True)
        self._filter.setMaxLength(200)
        self._filter.textChanged.connect(self.list.narrow_to)
        keyed = [button(a, with_key(a.text(), key), False) for key, a in self._keyed.items()]
        ends = [button(each, labelled=False) for each in (self._open, self._help)]
        return row(ends[0], self._more, *keyed, self._filter, self.box.opacity, ends[1])

    def _invitation(self, open_example: Callable[[], None]) -> QWidget:
        text = label("invitation")
        text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        text.setText(
            tr(
                "Drop a folder of scanned sheets here.\n\nEach is put in its place by its name and "
                "its frame. The scans stay as they are; the results go into a folder beside theirs."
            )
        )
        buttons = QPushButton(self._open.text()), QPushButton(tr("Open the example project"))
        buttons[0].clicked.connect(self._ask)
        buttons[1].clicked.connect(lambda: open_example())
        page = holder(column(None, text, *(row(None, each, None) for each in buttons), None))
        page.layout().setContentsMargins(30, 0, 30, 0)
        page.layout().setSpacing(10)
        return page

    def _listen_to_keys(self) -> None:
        actions = {
            **self._keyed,
            keys.CHECK: self.box.check_and_go,
            keys.TURN: self.box.frame.right,
            keys.NAME: self.box.name.edit,
        }
        listener = keys.Keys(self, actions, self._takes_keys)
        for widget in self.chart.canvas, *self.findChildren(QWidget):
            if widget.focusPolicy() != Qt.FocusPolicy.NoFocus:
                widget.installEventFilter(listener)

    def _takes_keys(self, focused: QObject) -> bool:
        """On the map, a layer that is being edited keeps its own undo."""
        if not (self.session.folder and self.isUserVisible()):
            return False
        canvas, layer = self.chart.canvas, self._iface.activeLayer()
        is_editing = layer is not None and layer.isEditable()
        return focused is not canvas or isinstance(canvas.mapTool(), ClickTool) or not is_editing

    def _ask(self) -> None:
        if (folder := ask_for_folder(self)) is not None:
            self.open_folder(folder)

    def _switch(self) -> None:
        is_open, title = self.session.folder is not None, tr("Soldner workbench")
        self.setWindowTitle(f"{title}: {self.session.collection.scans.name}" if is_open else title)
        self._pages.setCurrentIndex(int(is_open))
        self._notice.hide()
        self._filter.clear()
        self.box.tabs.setCurrentIndex(0)
        for each in self._more, self._filter, self.box.opacity, *self._keyed.values():
            each.setEnabled(is_open)

    def _refresh(self) -> None:
        self._keyed[keys.UNDO].setEnabled(bool(self.session.done))
        self._keyed[keys.REDO].setEnabled(bool(self.session.undone))

    def _zoom_to_selected(self) -> None:
        if (outcome := self.session.outcome) is not None:
            self.chart.zoom_to(outcome.entry.sheet)

    def _step(self, direction: int) -> None:
        if not self.list.step(direction):
            self._iface.statusBarIface().showMessage(
                tr("No other scan needs attention."), _MESSAGE_TIME
            )
        elif self.session.outcome and not self.session.outcome.entry.sheet:
            self.box.name.edit.trigger()
        else:
            self.list.setFocus()

    def _edit_settings(self) -> None:
        dialog = SettingsDialog(self, self.session.collection)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.accepted.connect(lambda: self.session.change(dialog.chosen))
        dialog.open()

    def _calibrate(self) -> None:
        calibrate_collection(self.session, self.chart, self._notice.say)

    def _show_results(self) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(self.session.folder)))


def _dropped(event: Any) -> Path | None:
    addresses = [each for each in event.mimeData().urls() if each.isLocalFile()]
    return Path(addresses[0].toLocalFile()) if addresses else None
