"""What the workbench passes to a folder run, to follow it as it goes."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import QgsProcessingFeedback
from qgis.PyQt.QtCore import pyqtSignal


class Watcher(QgsProcessingFeedback):
    """The signals come from the run's thread."""

    #: Every scan's Outcome as it was before the run, or waiting.
    listed = pyqtSignal(object)
    #: One scan's Outcome. What the comparison of all sheets adds comes only with `ended`.
    scanFinished = pyqtSignal(object)
    #: The mosaic has been written, and its layers show it.
    mosaicWritten = pyqtSignal()
    #: Every scan's Outcome, also after cancelling.
    ended = pyqtSignal(object)

    def __init__(self, only: Iterable[str] | None = None) -> None:
        super().__init__()
        #: If given, other scans that are not yet placed are not tried.
        self.only = None if only is None else frozenset(only)
        self.warnings: list[str] = []
        self.errors: list[str] = []

    def pause_if_busy(self) -> None:
        from ...scans.pausing import pause_if_busy

        pause_if_busy()

    def pushWarning(self, warning: str) -> None:
        self.warnings.append(warning)

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.errors.append(error)
