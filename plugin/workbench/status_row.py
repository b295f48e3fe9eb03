"""How the collection stands, and how far a run has got."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QProgressBar, QWidget

from ...geodesy.messages import tr
from ..collection.session import NEEDS_ATTENTION, Session
from .controls import ElidedLabel, action, button, column, row


class StatusRow(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._counts = session, ElidedLabel("counts")
        self._bar = QProgressBar(objectName="progress", textVisible=False)
        self._bar.setFixedHeight(5)
        self._cancel = button(
            action(self, "cancel", "mTaskCancel.svg", tr("Cancel"), session.cancel), labelled=False
        )
        self._run = button(
            action(self, "run", "mActionRefresh.svg", tr("Update"), session.run_all),
            tr("Place the scans that are waiting, new or changed."),
            labelled=False,
        )
        figures = column(self._counts, self._bar)
        figures.setSpacing(0)
        self.setLayout(row(figures, self._cancel, self._run))
        self.layout().setStretch(0, 1)
        session.runs.progressed.connect(self._refresh)
        session.changed.connect(self._refresh)
        self._refresh()

    def show_counts(self, counts: dict[str, int]) -> None:
        """Every scan is counted once, so that the figures add up to the whole box."""
        parts = (
            (tr("{count} good"), counts["good"]),
            (tr("{count} to look at"), sum(counts[status] for status in NEEDS_ATTENTION)),
            (tr("{count} waiting"), counts["waiting"]),
            (tr("{count} left out"), counts["left out"]),
        )
        self._counts.show_text(", ".join(text.format(count=n) for text, n in parts if n))

    def _refresh(self) -> None:
        run = self._session.runs.current
        self._bar.setValue(0 if run is None else round(run.progress()))
        self._bar.setVisible(run is not None)
        self._cancel.setVisible(run is not None)
        self._run.setVisible(run is None)
