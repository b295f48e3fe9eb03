"""The dock that holds the workbench."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QObject, Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QBoxLayout, QLineEdit, QMenu, QToolButton, QWidget

from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ...scans.files.writing import real_path
from ...scans.store.collection import Collection
from ..collection.map_view import add_base_map
from ..collection.opening import holds_collection
from ..collection.session import NEEDS_ATTENTION
from ..collection.systems import system_title
from . import keys
from .calibrating import Calibrator
from .citation_menu import CitationMenu
from .collection_advice import doubt_system, offer_rotation, offer_to_find_scans, tell_system_of_new
from .context import Workbench
from .controls import action, button, column, holder, row, with_key
from .map_tools import ClickTool
from .moved_view import MovedView
from .open_folder_dialogs import ask_for_folder, ask_for_scans, choose_results
from .scan_actions import set_checked
from .settings_dialog import SettingsDialog
from .status_row import StatusRow
from .step_view import StepView

_MESSAGE_TIME = 8000  # milliseconds
#: A shorter list needs no filter.
_FEWEST_FOR_FILTER = 12


class Panel(QgsDockWidget):
    def __init__(
        self,
        iface: Any,
        system: Callable[[], SoldnerSystem],
        show_help: Callable[[str], None],
        open_example: Callable[[], None],
    ) -> None:
        """`system` returns the system for a new collection, and `show_help` takes a topic."""
        super().__init__(tr("Soldner workbench"), iface.mainWindow())
        self.setObjectName("SoldnerWorkbench")
        self.setAcceptDrops(True)
        self._iface, self._system, self.open_example = iface, system, open_example
        self.bench = bench = Workbench(iface, self)
        self.session, self.map = bench.session, bench.map
        self.steps, self._status = StepView(bench), StatusRow(self.session)
        self.list = self.steps.list
        self._calibrator, self._moved = Calibrator(bench), MovedView(bench)
        self._citations = CitationMenu(bench)
        self._make_actions(lambda: show_help(self._help_topic()))
        self._filter = QLineEdit(objectName="filter", placeholderText=tr("Filter"), maxLength=200)
        self._filter.setClearButtonEnabled(True)
        self._filter.textChanged.connect(self.list.narrow_to)
        layout = column(self.steps.step_tabs, self._tool_row(), bench.notices, self._filter)
        layout.addWidget(self.steps, 1)
        layout.setContentsMargins(3, 0, 3, 3)
        self.setWidget(holder(layout))
        self._listen_to_keys()
        self.list.counted.connect(self._status.show_counts)
        self.steps.pageShown.connect(self._refresh)
        self.session.switched.connect(self._switch)
        self.session.changed.connect(self._refresh)
        self.session.runs.ended.connect(self._after_run)
        self.visibilityChanged.connect(self.map.set_shown)
        self._switch()

    def ask_for_folder(self) -> None:
        if (folder := ask_for_folder(self)) is not None:
            self.open_folder(folder)

    def ask_for_moved_scans(self) -> None:
        """The folder that the user chooses is taken only if it holds this collection's scans."""
        results = self.session.folder
        if results is not None and (scans := ask_for_scans(self, results)) is not None:
            self._open_results(results, Collection(scans))

    def open_folder(self, folder: Path) -> None:
        """Open a folder of scans or of results, and bring it up to date."""
        try:
            choose_results(self, real_path(folder), self._system, self._open_results)
        except SoldnerError as error:
            self.bench.notices.warn(str(error))

    def _open_results(self, folder: Path, new: Collection | None) -> None:
        is_new = not holds_collection(folder)

        def begin() -> None:
            self.session.run_all()
            self.map.add_layers(zoom=True)
            if is_new:
                tell_system_of_new(self.bench)
            where = tr("The results are in {path}.").format(path=folder)
            self._iface.statusBarIface().showMessage(where, _MESSAGE_TIME)

        self.session.open(folder, new, begin)

    def reopen(self, folder: Path) -> None:
        """Open the collection of a saved project, without adding layers or starting a run."""
        self.session.open(folder, None, self.map.layersChanged.emit)

    def edit_settings(self) -> None:
        dialog = SettingsDialog(self, self.session.collection)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.accepted.connect(lambda: self.session.change(dialog.chosen))
        self.session.switched.connect(dialog.reject)
        dialog.open()

    def show_results(self) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(self.session.folder)))

    def type_name(self) -> None:
        """Put the cursor into the field for the current scan's sheet name."""
        if not self.steps.scan_bar.isVisible():
            self.bench.show_page("frame")
        self.steps.scan_bar.name.edit.trigger()

    def shut_down(self) -> None:
        self.bench.uncorrected.end()
        self.session.shut_down()
        self.hide()
        self.bench.on_unload.close()

    def dragEnterEvent(self, event: Any) -> None:
        if _dropped(event) is not None:
            event.setDropAction(Qt.DropAction.CopyAction)  # after a move its source might delete it
            event.accept()

    def dropEvent(self, event: Any) -> None:
        if (path := _dropped(event)) is not None:
            self.dragEnterEvent(event)
            self.open_folder(path if path.is_dir() else path.parent)

    def _make_actions(self, show_help: Callable[[], None]) -> None:
        session, made = self.session, partial(action, self)
        self._help = made("help", "mActionHelpContents.svg", tr("Help"), show_help)
        previous, following = partial(self._go_to_next, -1), partial(self._go_to_next, 1)
        self._keyed = {
            keys.UNDO: made("undo", "mActionUndo.svg", tr("Undo"), session.undo),
            keys.REDO: made("redo", "mActionRedo.svg", tr("Redo"), session.redo),
            keys.PREVIOUS: made(
                "previous", "mActionArrowUp.svg", tr("Previous scan that needs attention"), previous
            ),
            keys.NEXT: made(
                "next", "mActionArrowDown.svg", tr("Next scan that needs attention"), following
            ),
        }
        self._menu = QMenu(self)
        for name, caption, slot in (
            ("settings", tr("Settings of the collection") + "…", self.edit_settings),
            ("calibrate", tr("Calibrate from all sheets"), self._calibrator.calibrate),
            ("everything", tr("Zoom to all sheets"), self.map.zoom_to_all),
            ("base", tr("Add a base map (online)"), partial(add_base_map, self._iface)),
        ):
            self._menu.addAction(made(name, "", caption, slot))

    def _help_topic(self) -> str:
        """The page that is shown, unless it shows the frame of a red or orange scan."""
        status = self.session.statuses.get(self.session.selected)
        has_problem = self.steps.page == "frame" and status in NEEDS_ATTENTION
        return "problem" if has_problem else self.steps.page

    def _tool_row(self) -> QBoxLayout:
        self._more = QToolButton(objectName="more", autoRaise=True, toolTip=tr("Collection"))
        self._more.setIcon(QgsApplication.getThemeIcon("mActionOptions.svg"))
        self._more.setMenu(self._menu)
        self._more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        keyed = [button(a, with_key(a.text(), key), False) for key, a in self._keyed.items()]
        tools = row(self._status, *keyed, self._more, button(self._help, labelled=False))
        tools.setSpacing(0)
        tools.setStretch(0, 1)
        return tools

    def _listen_to_keys(self) -> None:
        actions = {
            **self._keyed,
            keys.CHECK: action(self, "check_and_go", "", "", self._check_and_go),
            keys.TURN: self.steps.scan_bar.right,
            keys.NAME: action(self, "type_name", "", "", self.type_name),
        }
        listener = keys.Keys(self, actions, self._takes_keys)
        for widget in self.map.canvas, *self.findChildren(QWidget):
            if widget.focusPolicy() != Qt.FocusPolicy.NoFocus:
                widget.installEventFilter(listener)

    def _takes_keys(self, focused: QObject) -> bool:
        """On the map, a layer that is being edited keeps its own undo."""
        if not (self.session.folder and self.isUserVisible()):
            return False
        canvas, layer = self.map.canvas, self._iface.activeLayer()
        is_editing = layer is not None and layer.isEditable()
        return focused is not canvas or isinstance(canvas.mapTool(), ClickTool) or not is_editing

    def _switch(self) -> None:
        self._filter.clear()
        for each in self._more, self._status, *self._keyed.values():
            each.setEnabled(self.session.folder is not None)
        offer_rotation(self.bench)
        offer_to_find_scans(self.bench)
        self._refresh()

    def _refresh(self) -> None:
        session, title = self.session, tr("Soldner workbench")
        if session.folder:
            collection = session.collection
            title += f": {collection.scans.name} ({system_title(collection.system)})"
        self.setWindowTitle(title)
        self._keyed[keys.UNDO].setEnabled(bool(session.done))
        self._keyed[keys.REDO].setEnabled(bool(session.undone))
        is_long = len(session.outcomes) >= _FEWEST_FOR_FILTER or bool(self._filter.text())
        self._filter.setVisible(is_long and not self.list.isHidden())

    def _after_run(self, run: Any) -> None:
        if run is not None and not self.session.done:
            doubt_system(self.bench)
        if run is not None and run.only is None:
            offer_to_find_scans(self.bench)
        self.bench.hintChanged.emit()

    def _check_and_go(self) -> None:
        if self.steps.page == "check":
            self.bench.pages["check"].accept.trigger()
        elif self.steps.scan_bar.isVisible():
            set_checked(self.bench, True)
            self._go_to_next(1)

    def _go_to_next(self, direction: int) -> None:
        if self.list.isHidden():
            self.steps.show_step("place")
        if not self.list.go_to_next(direction):
            self._iface.statusBarIface().showMessage(
                tr("No other scan needs attention."), _MESSAGE_TIME
            )
        elif self.session.outcome and not self.session.outcome.entry.sheet:
            self.steps.scan_bar.name.edit.trigger()
        else:
            self.list.setFocus()


def _dropped(event: Any) -> Path | None:
    addresses = [each for each in event.mimeData().urls() if each.isLocalFile()]
    return Path(addresses[0].toLocalFile()) if addresses else None
