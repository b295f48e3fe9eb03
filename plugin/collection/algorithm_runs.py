"""Running an algorithm on the open collection in the background, between the session's own runs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
)
from qgis.PyQt.QtCore import QEventLoop, QObject, QTimer, pyqtSignal

from .session import Session

_POLL_INTERVAL = 100  # milliseconds


class Ending(NamedTuple):
    results: dict[str, Any] | None  # None if it was refused or cancelled
    refusal: str
    warnings: list[str]


class _Feedback(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__(False)
        self.errors: list[str] = []
        self.warnings: list[str] = []

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.errors.append(error.strip())

    def pushWarning(self, warning: str) -> None:
        self.warnings.append(warning)


class AlgorithmRuns(QObject):
    """One at a time. It waits until the session is idle, and holds the session's runs meanwhile."""

    #: `is_busy`, `is_waiting` or `percent` may have changed.
    progressed = pyqtSignal()
    _ended = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._due: tuple[str, dict, Callable[[Ending], None]] | None = None
        #: QGIS keeps none of the task, its context and its feedback alive.
        self._running: tuple[Any, QgsProcessingContext, _Feedback] | None = None
        self._timer = QTimer(self, interval=_POLL_INTERVAL, timeout=self._poll)
        session.switched.connect(self.cancel)

    @property
    def is_busy(self) -> bool:
        return self._due is not None or self._running is not None

    @property
    def is_waiting(self) -> bool:
        return self.is_busy and self._running is None

    @property
    def percent(self) -> int:
        return round(self._running[2].progress()) if self._running else 0

    def start(self, name: str, parameters: dict, then: Callable[[Ending], None]) -> None:
        """`then` is not called after cancelling."""
        if not self.is_busy:
            self._due = name, parameters, then
            self._timer.start()
            self._poll()

    def cancel(self) -> None:
        self._due = None
        if self._running is not None:
            self._running[0].cancel()
        self.progressed.emit()

    def shut_down(self) -> None:
        """Return when no algorithm is running."""
        self.cancel()
        if self._running is not None:
            loop = QEventLoop()
            self._ended.connect(loop.quit)
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)

    def _poll(self) -> None:
        if not self.is_busy:
            self._timer.stop()
        elif self._due and self.is_waiting and not self._session.is_busy:
            context, feedback = QgsProcessingContext(), _Feedback()
            context.setProject(QgsProject.instance())
            algorithm = QgsApplication.processingRegistry().algorithmById(f"soldner:{self._due[0]}")
            task = QgsProcessingAlgRunnerTask(algorithm, self._due[1], context, feedback)
            task.executed.connect(self._end)
            self._running = task, context, feedback
            self._session.hold(True)
            QgsApplication.taskManager().addTask(task)
        self.progressed.emit()

    def _end(self, is_done: bool, results: dict) -> None:
        due, running, self._due, self._running = self._due, self._running, None, None
        self._session.hold(False)
        self._ended.emit()
        self.progressed.emit()
        if due and running and not (feedback := running[2]).isCanceled():
            refusal = " ".join(feedback.errors)
            due[2](Ending(results if is_done and not refusal else None, refusal, feedback.warnings))
