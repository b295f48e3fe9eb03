"""All that concerns the selected scan: its name, the findings, the pages, and the verdict."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QFrame,
    QMenu,
    QPlainTextEdit,
    QTabWidget,
    QToolButton,
    QWidget,
)

from ...geodesy.messages import tr
from ...processing_algorithms.layers.scan_index import STATUSES
from ...scans.store.outcomes import Outcome
from . import keys
from .alignment_page import AlignmentPage
from .collection_map import CollectionMap
from .controls import action, button, column, row, with_key
from .frame_page import FramePage
from .name_row import NameRow
from .opacity import OpacitySlider
from .pairs_page import PairsPage
from .session import NEEDS_ATTENTION, Session
from .uncorrected_view import Before

_FINDING_LINES = 3


class ScanBox(QWidget):
    #: The user is done with this scan, and wants the next.
    passed = pyqtSignal()

    def __init__(self, session: Session, chart: CollectionMap) -> None:
        super().__init__()
        self._session, self._answer, self._hint = session, "", ""
        self.name, self.frame = NameRow(session, chart), FramePage(session)
        self.before, self.opacity = Before(session, chart), OpacitySlider(chart)
        self.pairs = PairsPage(session, chart, self.before)
        self.alignment = AlignmentPage(session, chart, self.before)
        self.opacity.valueChanged.connect(self.before.follow_mosaic)
        self.name.answered.connect(self._show_answer)
        self.frame.hinted.connect(self._show_hint)
        self.pairs.faded.connect(self.opacity.fade)
        self._findings = QPlainTextEdit(objectName="findings", readOnly=True)
        self._findings.setFrameShape(QFrame.Shape.NoFrame)
        self._findings.viewport().setAutoFillBackground(False)
        self._findings.document().setDocumentMargin(1)
        self._findings.setFixedHeight(_FINDING_LINES * self.fontMetrics().lineSpacing() + 4)
        self.tabs = QTabWidget(objectName="pages", documentMode=True)
        self.tabs.addTab(self.frame, tr("Frame"))
        self.tabs.addTab(self.pairs, tr("Correct on the map"))
        self.tabs.addTab(self.alignment, tr("Align"))
        self.tabs.currentChanged.connect(self._turn_page)
        self._checked = QCheckBox(tr("Checked"), objectName="checked")
        self._checked.clicked.connect(self._check)
        self._left_out = QCheckBox(tr("Leave out"), objectName="leave")
        self._left_out.clicked.connect(self._leave_out)
        self._left_out.setToolTip(tr("Keep this scan off the map."))
        self.check_and_go = action(self, "pass", "", "", self._check_and_go)
        self._edition = button(
            action(self, "edition", "", tr("Show this edition"), self._show_edition),
            tr("Of this sheet's scans, the mosaic shows this one."),
        )
        self._candidates = QToolButton(objectName="candidates", text=tr("Suggestions"))
        self._candidates.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._candidates.setMenu(QMenu(self))
        self._candidates.menu().aboutToShow.connect(self._list_candidates)
        check_tip = tr("You vouch for this sheet, and it counts as good. The key also goes on.")
        self._checked.setToolTip(with_key(check_tip, keys.CHECK))
        top = row(
            self.name,
            button(self.frame.left, labelled=False),
            button(self.frame.right, labelled=False),
            self._checked,
            self._left_out,
        )
        offers = column(self._edition, self._candidates, *self.frame.buttons)
        offers.setAlignment(Qt.AlignmentFlag.AlignTop)
        offers.setSpacing(0)
        self.setLayout(column(top, row(self._findings, offers), self.tabs))
        self.layout().setStretch(2, 1)
        session.selectionChanged.connect(self._refresh)
        session.changed.connect(self._refresh)
        self._refresh()

    def _turn_page(self) -> None:
        self.before.end()
        if self.tabs.currentWidget() is self.pairs:
            self.pairs.begin()

    def _show_answer(self, answer: str) -> None:
        self._answer = answer
        self._refresh()

    def _show_hint(self, hint: str) -> None:
        self._hint = hint
        self._refresh()

    def _refresh(self) -> None:
        session, outcome = self._session, self._session.outcome
        decision, status = session.decision(session.selected), ""
        if outcome is not None:
            status = session.statuses[session.selected]
        for each in self.name, self.frame, self._left_out, self.frame.left, self.frame.right:
            each.setEnabled(outcome is not None)
        self._checked.setEnabled(status in ("good", "doubtful"))
        self._checked.setChecked(decision.checked and status == "good")
        self._left_out.setChecked(decision.left_out)
        self._edition.setVisible(bool(outcome and outcome.editions and not outcome.shown))
        self._candidates.setVisible(bool(outcome and outcome.entry.candidates))
        text = _findings(outcome, status) if outcome else tr("Select a scan, here or on the map.")
        if (
            text := self._answer or f"{self._hint}\n{text}".strip()
        ) != self._findings.toPlainText():
            self._findings.setPlainText(text)

    def _list_candidates(self) -> None:
        menu, outcome = self._candidates.menu(), self._session.outcome
        menu.clear()
        for sheet, turn, _ in outcome.entry.candidates if outcome else ():
            caption = tr("{sheet}, turned by {degrees}°").format(sheet=sheet, degrees=90 * turn)
            take = partial(self._session.decide, self._session.selected, sheet=sheet, turn=turn)
            menu.addAction(action(menu, "candidate", "", caption if turn else sheet, take))

    def _check(self) -> None:
        self._session.decide(self._session.selected, checked=self._checked.isChecked())

    def _check_and_go(self) -> None:
        if self._checked.isEnabled():
            self._session.decide(self._session.selected, checked=True)
        self.passed.emit()

    def _leave_out(self) -> None:
        self._session.decide(self._session.selected, left_out=self._left_out.isChecked())

    def _show_edition(self) -> None:
        if (outcome := self._session.outcome) is not None:
            self._session.change(lambda now: now.show(outcome.entry.name, outcome.editions))


def _findings(outcome: Outcome, status: str) -> str:
    parts = [f"{tr(STATUSES[status][0])}."]
    if status in (*NEEDS_ATTENTION, "good"):
        parts += outcome.problem, *outcome.doubts
        is_told = outcome.entry.aligned in ("good", "doubtful")  # by the alignment's own note
        if outcome.placed and outcome.placed.moved is not None and not is_told:
            parts.append(tr("Moved by {metres:.1f} m.").format(metres=outcome.placed.moved))
        parts += outcome.notes
    return " ".join(filter(None, parts))
