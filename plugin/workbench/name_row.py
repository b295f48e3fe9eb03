"""The selected scan's sheet: typed, with the result shown at once, or picked on the map."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import Any

from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QLineEdit, QWidget

from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.grid import require_sheet_of
from ...geodesy.sheets.names import Sheet, name_doubt, parse_sheet_name
from . import keys
from .context import Workbench
from .controls import action, button, row, with_key

_LONGEST_NAME = 200


class NameRow(QWidget):
    """While the user types, a hint says which sheet the text names, or why it names none."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        session, collection_map = self._session, self._map = bench.session, bench.map
        self._hint = partial(bench.set_hint, self)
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
        self.tool = collection_map.click_tool()
        self.tool.setAction(self._pick)
        self.tool.moved.connect(lambda point: collection_map.propose(self._sheet_at(point)))
        self.tool.clicked.connect(self._picked)
        self.tool.backedOut.connect(lambda: collection_map.deactivate(self.tool))
        self.tool.deactivated.connect(lambda: collection_map.propose(None))
        self.setLayout(row(self.line, button(self._pick, labelled=False)))
        session.selectionChanged.connect(self._switch)
        session.changed.connect(self._refresh)

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._end_typing()
        else:
            super().keyPressEvent(event)

    def hideEvent(self, event: Any) -> None:
        self._map.deactivate(self.tool)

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
            self._map.propose(None)
            self._hint(str(error) if text.strip() else tr("The file's own name counts."))
            return
        self._map.propose(sheet)
        self._map.zoom_to(sheet)
        answer = tr("This is sheet {name} ({label}). Enter places it.")
        parts = [answer.format(name=sheet.name, label=sheet.label)]
        parts.append(name_doubt(text, self._session.collection.system))
        others = (n for n, each in self._session.outcomes.items() if each.entry.sheet == sheet)
        if other := next((name for name in others if name != self._scan), ""):
            parts.append(tr("{file} shows this sheet too.").format(file=other))
        self._hint(" ".join(filter(None, parts)))

    def _commit(self) -> None:
        """Give the scan the typed name. An invalid text stays in the field, with the reason."""
        if self.line.isModified() and self._scan in self._session.outcomes:
            with suppress(SoldnerError):
                name = self._typed().name if self.line.text().strip() else ""
                self.line.setModified(False)
                self._session.decide(self._scan, sheet=name)
                self._end_typing()

    def _end_typing(self) -> None:
        self.line.setModified(False)
        self._map.propose(None)
        self._hint("")
        self._refresh()

    def _switch(self) -> None:
        self._commit()
        self._scan = self._session.selected
        self._map.deactivate(self.tool)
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
        (self._map.activate if self._pick.isChecked() else self._map.deactivate)(self.tool)

    def _sheet_at(self, point: QgsPointXY) -> Sheet | None:
        """The sheet under a point of the map, or the quarter if the scan shows a quarter."""
        outcome = self._session.outcome
        is_quarter = bool(outcome and outcome.entry.sheet and outcome.entry.sheet.part)
        with suppress(SoldnerError):
            return self._map.sheet_at(self._map.from_canvas(point), is_quarter)
        return None

    def _picked(self, point: QgsPointXY) -> None:
        if (sheet := self._sheet_at(point)) is not None:
            self._session.decide(self._scan, sheet=sheet.name)
            self._map.deactivate(self.tool)
            self._end_typing()
