"""Work that would hold up the interface, done in a thread of its own."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ...geodesy.messages import SoldnerError


class TaskDropped(Exception):
    """Ends a task whose result is no longer needed."""


class BackgroundTasks(QObject):
    """Does tasks in the order given, and reports each on the main thread."""

    _ended = pyqtSignal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._thread = ThreadPoolExecutor(1)
        self._is_closed = False
        #: How many have not yet been reported.
        self.open = 0
        self._ended.connect(self._report, Qt.ConnectionType.QueuedConnection)

    def do(
        self, work: Callable[[], Any], done: Callable[[Any], None], refused: Callable[[str], None]
    ) -> None:
        """`done` gets the result, or `refused` the text of a SoldnerError."""
        self.open += 1
        future = self._thread.submit(work)
        future.add_done_callback(lambda ended: self._ended.emit((ended, done, refused)))

    def close(self, finish: bool = False) -> None:
        """Wait for the task under way, or for all, and report no more."""
        self._is_closed = True
        self._thread.shutdown(cancel_futures=not finish)

    def _report(self, ended: tuple[Future, Callable, Callable]) -> None:
        future, done, refused = ended
        self.open -= 1
        if self._is_closed or isinstance(error := future.exception(), TaskDropped):
            return
        if isinstance(error, SoldnerError):
            refused(str(error))
        else:
            done(future.result())
