"""The plugin's own windows. Each is imported and made when it is first asked for."""

from __future__ import annotations

from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ..geodesy.messages import SoldnerError
from ..processing_algorithms.placing.points import named_system, remembered_system
from .settings import set_collection_system

if TYPE_CHECKING:
    from .workbench.panel import Panel

#: Where a project keeps the results folder of its collection.
_ENTRY = "soldner", "collection"
#: The panel's share of the main window's width when it first appears.
_PANEL_SHARE = 0.36


class Windows(QObject):
    #: Whether the panel can be seen.
    panelShown = pyqtSignal(bool)

    def __init__(self, iface: Any, undo: ExitStack) -> None:
        super().__init__()
        self._iface, self._undo = iface, undo.enter_context(ExitStack())
        self._manual: Any = None
        self._panel: Panel | None = None
        project = QgsProject.instance()
        for signal, slot in (
            (iface.projectRead, self.reopen_collection),
            (project.cleared, self._close_collection),
            (project.writeProject, self._note_collection),
        ):
            signal.connect(slot)
            undo.callback(signal.disconnect, slot)

    def show_help(self, topic: str = "") -> None:
        if self._manual is None:
            from .manual import Manual

            self._manual = Manual(self._iface.mainWindow())
            self._undo.callback(sip.delete, self._manual)
        self._manual.open_topic(topic)

    def open_example(self) -> None:
        from .example import open_example

        try:
            open_example(self._iface, self.show_panel)
        except SoldnerError as error:
            self._iface.messageBar().pushWarning("Soldner", str(error))

    def show_panel(self) -> Panel:
        if self._panel is None:
            self._panel = self._make_panel()
        self._panel.setUserVisible(True)
        self.panelShown.emit(True)
        return self._panel

    def toggle_panel(self) -> None:
        if self._panel is not None and self._panel.isUserVisible():
            self._panel.hide()
        else:
            self.show_panel()

    def reopen_collection(self) -> None:
        project = QgsProject.instance()
        if stored := project.readEntry(*_ENTRY)[0]:
            self.show_panel().reopen(Path(project.readPath(stored)))

    def _make_panel(self) -> Panel:
        from .workbench.panel import Panel

        iface, window, side = (
            self._iface,
            self._iface.mainWindow(),
            Qt.DockWidgetArea.RightDockWidgetArea,
        )
        panel = Panel(
            iface,
            lambda: named_system(remembered_system()),
            self.show_help,
            self.open_example,
        )
        if not window.restoreDockWidget(panel):
            iface.addTabifiedDockWidget(side, panel, [], True)
            window.resizeDocks(
                [panel], [round(_PANEL_SHARE * window.width())], Qt.Orientation.Horizontal
            )
        panel.visibilityChanged.connect(self.panelShown)
        panel.session.switched.connect(self._note_switch)
        for signal in panel.session.switched, panel.session.changed:
            signal.connect(self._note_system)
        self._undo.callback(set_collection_system, None)
        self._undo.callback(sip.delete, panel)
        self._undo.callback(iface.removeDockWidget, panel)
        self._undo.callback(panel.shut_down)
        self._undo.callback(panel.session.switched.disconnect, self._note_switch)
        return panel

    def _note_system(self) -> None:
        if self._panel is not None:
            session = self._panel.session
            set_collection_system(session.collection.system if session.folder else None)

    def _close_collection(self) -> None:
        if self._panel is not None:
            self._panel.session.close()

    def _note_switch(self) -> None:
        project, folder = QgsProject.instance(), self._panel and self._panel.session.folder
        stored = project.readEntry(*_ENTRY)[0]
        if not folder and stored:
            project.removeEntry(*_ENTRY)
        elif folder and not (stored and Path(project.readPath(stored)) == folder):
            self._note_collection()

    def _note_collection(self) -> None:
        """Write the results folder into the project. On saving, its relative path may change."""
        project = QgsProject.instance()
        if self._panel is not None and self._panel.session.folder:
            project.writeEntry(*_ENTRY, project.writePath(self._panel.session.folder.as_posix()))
