"""What every part of the panel is given: the collection, the map, and ways to speak to the user."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..collection.scan_reader import ScanReader
from ..collection.selection import Selection
from ..collection.session import Session
from .collection_map import CollectionMap
from .notices import Notices
from .opacity import OpacitySlider
from .uncorrected_view import UncorrectedView


class Workbench(QObject):
    """The pages, the advice and the actions on scans reach each other only through this."""

    #: A hint has been given or withdrawn, or advice should be asked for again.
    hintChanged = pyqtSignal()
    #: The name of the page that should be shown.
    pageRequested = pyqtSignal(str)

    def __init__(self, iface: Any, panel: Any) -> None:
        super().__init__(panel)
        self.iface, self.panel = iface, panel
        #: What must be undone when the plugin is unloaded. It is closed after the last run.
        self.on_unload = ExitStack()
        self.session = Session(self)
        self.selection = Selection(self.session)
        #: The current scan's picture.
        self.reader = ScanReader(self)
        self.session.selectionChanged.connect(self._read_current)
        self.on_unload.callback(self.reader.shut_down)
        self.map = CollectionMap(iface, self.session, self.on_unload)
        self.notices = Notices(self.session)
        self.opacity = OpacitySlider(self.map)
        self.uncorrected = UncorrectedView(self.session, self.map)
        self.opacity.applied.connect(self.uncorrected.follow_mosaic)
        #: Each page's widget by the page's name.
        self.pages: dict[str, Any] = {}
        self._hints: dict[QObject, str] = {}

    def _read_current(self) -> None:
        outcome = self.session.outcome
        self.reader.show(*((outcome.entry.path, outcome.preview) if outcome else (None,)))

    def show_page(self, name: str) -> None:
        """Show a page, and the step to which it belongs."""
        self.pageRequested.emit(name)

    def going_to(self, name: str) -> Callable[[], None]:
        """A slot that shows a page."""
        return lambda: self.show_page(name)

    def set_hint(self, owner: QObject, text: str) -> None:
        """Show a text in place of the selected scan's message, until its owner sets it to ""."""
        if text != self._hints.get(owner, ""):
            self._hints.pop(owner, None)
            self._hints[owner] = text
        self.hintChanged.emit()

    @property
    def hint(self) -> str:
        """The latest hint that has not been withdrawn."""
        return next(filter(None, reversed(self._hints.values())), "")
