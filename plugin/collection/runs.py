"""The workbench's runs in the background, one at a time, and passing on their reports."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QEventLoop, QObject, Qt, QTimer, pyqtSignal

from ...processing_algorithms.collection_tasks import AlignmentRequest, CollectionRun
from ...scans.pausing import end_pause, request_pause

#: Milliseconds between two checks for reports. A signal for each of thousands of skipped sheets
#: would stall the interface.
_REPORT_INTERVAL = 100
#: Milliseconds between two signs that the interface is idle. When one is missed, the run waits.
_IDLE_INTERVAL = 15


class Runs(QObject):
    #: Every scan's Outcome as the run finds it, and the run's warnings so far.
    listed = pyqtSignal(object, object)
    #: The Outcomes of some scans that the run has done.
    finished = pyqtSignal(object)
    mosaicWritten = pyqtSignal()
    #: The CollectionRun, whether it was completed, refused or cancelled.
    ended = pyqtSignal(object)
    progressed = pyqtSignal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.current: CollectionRun | None = None
        self._reports: deque[tuple[str, Any]] = deque()
        self._is_followed = False
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._pass_on)
        self._idle_timer = QTimer(self, timerType=Qt.TimerType.PreciseTimer)
        self._idle_timer.timeout.connect(self._postpone_pause)

    def start(
        self, folder: Path, only: Iterable[str] | None, request: AlignmentRequest | None
    ) -> None:
        self.current = run = CollectionRun(folder, only, request)
        self._is_followed = True
        for kind in "listed", "scanFinished", "mosaicWritten", "ended":
            note = partial(self._note, kind)
            getattr(run, kind).connect(note, Qt.ConnectionType.DirectConnection)
        run.mosaicWritten.connect(self._pass_on)
        run.taskCompleted.connect(self._end)
        run.taskTerminated.connect(self._end)
        self._timer.start(_REPORT_INTERVAL)
        self._idle_timer.start(_IDLE_INTERVAL)
        self._postpone_pause()
        QgsApplication.taskManager().addTask(run)

    def cancel(self) -> None:
        if self.current is not None:
            self.current.cancel()

    def abandon(self) -> None:
        """Cancel, and pass on nothing but the end."""
        self._is_followed = False
        self.cancel()

    def wait(self) -> None:
        """Wait for the run in an event loop, since it needs the main thread to reopen layers."""
        if self.current is not None:
            loop = QEventLoop()
            self.ended.connect(loop.quit)
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)

    def _postpone_pause(self) -> None:
        request_pause(self, 2 * _IDLE_INTERVAL / 1000)

    def _note(self, kind: str, content: Any = None) -> None:
        """Queue a report. This is called on the run's thread."""
        if kind == "listed" and self.current is not None:
            content = content, list(self.current.warnings)
        self._reports.append((kind, content))

    def _pass_on(self) -> None:
        reports = [self._reports.popleft() for _ in range(len(self._reports))]
        done: list = []
        for kind, content in reports if self._is_followed else ():
            if kind == "scanFinished":
                done.append(content)
            elif kind == "listed":
                self.listed.emit(*content)
            elif kind == "ended":
                is_whole = self.current is not None and not self.current.isCanceled()
                done += content if is_whole else []
            else:
                self.finished.emit(done)
                self.mosaicWritten.emit()
                done = []
        if done:
            self.finished.emit(done)
        self.progressed.emit()

    def _end(self) -> None:
        self._timer.stop()
        self._idle_timer.stop()
        end_pause(self)
        self._pass_on()
        run, self.current = self.current, None
        self.ended.emit(run if self._is_followed else None)
