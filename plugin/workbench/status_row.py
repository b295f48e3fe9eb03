"""How far a run has got, or how the collection stands; and a notice about the whole of it."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame, QProgressBar, QWidget

from ...geodesy.messages import tr
from .controls import action, button, label, row
from .session import NEEDS_ATTENTION, Session


class StatusRow(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._counts = session, label("counts", wraps=False)
        self._bar = QProgressBar(objectName="progress", textVisible=False)
        self._bar.setFixedSize(80, 12)
        self._cancel = button(
            action(self, "cancel", "mTaskCancel.svg", tr("Cancel"), session.cancel), labelled=False
        )
        self._run = button(
            action(self, "run", "mActionRefresh.svg", tr("Update"), session.run_all),
            tr("Place the scans that are waiting, new or changed."),
            labelled=False,
        )
        self.setLayout(row(self._counts, self._bar, self._cancel, self._run))
        session.runs.progressed.connect(self._refresh)
        session.changed.connect(self._refresh)

    def show_counts(self, counts: dict[str, int]) -> None:
        text = tr("Good: {good} of {total}. To look at: {open}.").format(
            good=counts["good"],
            total=sum(counts.values()) - counts["left out"],
            open=sum(counts[status] for status in NEEDS_ATTENTION),
        )
        if counts["waiting"]:
            text += " " + tr("Waiting: {count}.").format(count=counts["waiting"])
        self._counts.setText(text)

    def _refresh(self) -> None:
        run = self._session.runs.current
        self._bar.setValue(0 if run is None else round(run.watcher.progress()))
        self._bar.setVisible(run is not None)
        self._cancel.setVisible(run is not None)
        self._run.setVisible(run is None)


class Notice(QFrame):
    """It stays until it is closed."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("notice")
        self.setStyleSheet("#notice { background: #fff1c2 } QLabel { color: #202020 }")
        self._text = label("notice_text")
        self._text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        close = action(self, "dismiss", "mIconClose.svg", tr("Close"), self.hide)
        self.setLayout(row(self._text, button(close, labelled=False)))
        self.layout().setContentsMargins(6, 3, 0, 3)
        self.hide()

    def say(self, text: str) -> None:
        self._text.setText(text)
        self.show()
