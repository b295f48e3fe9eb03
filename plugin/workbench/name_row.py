"""The selected scan's sheet: typed, with the result shown at once, or picked on the map."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QLineEdit, QWidget

from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.grid import require_sheet_of
from ...geodesy.sheets.names import Sheet, name_doubt, parse_sheet_name
from . import keys
from .collection_map import CollectionMap
from .controls import action, button, row, with_key
from .map_tools import ClickTool
from .session import Session

_LONGEST_NAME = 200


class NameRow(QWidget):
    #: What the typed text would give, or why it gives nothing. Empty when the typing is over.
    answered = pyqtSignal(str)

    def __init__(self, session: Session, chart: CollectionMap) -> None:
        super().__init__()
        self._session, self._chart = session, chart
        #: The scan to which the text belongs.
        self._scan = ""
        self.line = QLineEdit(objectName="name", placeholderText=tr("Sheet name"))
        self.line.setMaxLength(_LONGEST_NAME)
        self.line.setToolTip(
            with_key(tr("The sheet's name in any usual spelling, then Enter"), keys.NAME)
        )
        self.line.textEdited.connect(self._answer)
        self.line.editingFinished.connect(self._commit)
        self.edit = action(self, "edit", "", "", self._begin)
        self._pick = action(self, "pick", "mActionSelect.svg", tr("Pick on the map"), self._toggle)
        self._pick.setCheckable(True)
        self.tool = ClickTool(chart.canvas)
        self.tool.setAction(self._pick)
        self.tool.moved.connect(lambda point: chart.propose(self._sheet_at(point)))
        self.tool.clicked.connect(self._picked)
        self.tool.backedOut.connect(lambda: chart.put_down(self.tool))
        self.tool.deactivated.connect(lambda: chart.propose(None))
        self.setLayout(row(self.line, button(self._pick, labelled=False)))
        session.selectionChanged.connect(self._switch)
        session.changed.connect(self._refresh)

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._end_typing()
        else:
            super().keyPressEvent(event)

    def _begin(self) -> None:
        self.line.setFocus()
        self.line.selectAll()

    def _typed(self) -> Sheet:
        system = self._session.collection.system
        sheet = parse_sheet_name(self.line.text(), system)
        require_sheet_of(system, sheet)
        return sheet

    def _answer(self, text: str) -> None:
        try:
            sheet = self._typed()
        except SoldnerError as error:
            self._chart.propose(None)
            self.answered.emit(str(error) if text.strip() else tr("The file's own name counts."))
            return
        self._chart.propose(sheet)
        self._chart.zoom_to(sheet)
        answer = tr("This is sheet {name} ({label}). Enter places it.")
        parts = [answer.format(name=sheet.name, label=sheet.label)]
        parts.append(name_doubt(text, self._session.collection.system))
        others = (n for n, each in self._session.outcomes.items() if each.entry.sheet == sheet)
        if other := next((name for name in others if name != self._scan), ""):
            parts.append(tr("{file} shows this sheet too.").format(file=other))
        self.answered.emit(" ".join(filter(None, parts)))

    def _commit(self) -> None:
        """A text that is no name stays in the field, with the reason below it."""
        if self.line.isModified() and self._scan in self._session.outcomes:
            with suppress(SoldnerError):
                name = self._typed().name if self.line.text().strip() else ""
                self.line.setModified(False)
                self._session.decide(self._scan, sheet=name)
                self._end_typing()

    def _end_typing(self) -> None:
        self.line.setModified(False)
        self._chart.propose(None)
        self.answered.emit("")
        self._refresh()

    def _switch(self) -> None:
        self._commit()
        self._scan = self._session.selected
        self._chart.put_down(self.tool)
        self._end_typing()

    def _refresh(self) -> None:
        outcome = self._session.outcomes.get(self._scan)
        if not self.line.isModified():
            name = self._session.decision(self._scan).sheet
            if outcome and outcome.entry.sheet and not outcome.entry.decision.sheet:
                name = name or outcome.entry.sheet.name
            if name != self.line.text():
                self.line.setText(name)

    def _toggle(self) -> None:
        (self._chart.use if self._pick.isChecked() else self._chart.put_down)(self.tool)

    def _sheet_at(self, point: QgsPointXY) -> Sheet | None:
        """A scan of a quarter sheet stays one."""
        outcome = self._session.outcome
        is_quarter = bool(outcome and outcome.entry.sheet and outcome.entry.sheet.part)
        with suppress(SoldnerError):
            return self._chart.sheet_at(self._chart.from_canvas(point), is_quarter)
        return None

    def _picked(self, point: QgsPointXY) -> None:
        if (sheet := self._sheet_at(point)) is not None:
            self._session.decide(self._scan, sheet=sheet.name)
            self._chart.put_down(self.tool)
            self._end_typing()
