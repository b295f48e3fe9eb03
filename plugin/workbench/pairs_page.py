"""The page on which a sheet is corrected on the map, by pairs of an old spot and today's place."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, NamedTuple

from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from ...geodesy.messages import SoldnerError, figure, mark, tr
from ...processing_algorithms.collection_tasks import Arrow as Move
from ...scans.store.outcomes import Outcome
from ...scans.warping.corrections import KINDS
from ...scans.warping.pairs import MOST_PAIRS
from .context import Workbench
from .controls import action, as_tip, button, column, label, row
from .map_marks import Arrows, ends_of
from .scan_views import FRAME_COLOUR, OTHER_COLOUR

_PAIR_COLOUR = QColor(200, 30, 30)
#: For each kind of correction, what it does, and the number of pairs that it meets exactly.
_PLAIN_FITS = {
    "shift": (mark("The sheet is shifted."), 1),
    "similarity": (mark("The sheet is shifted, turned and scaled."), 2),
    "affine": (mark("The sheet is shifted, turned and stretched."), 3),
    "spline": (mark("The sheet is bent to meet the pairs."), MOST_PAIRS),
}


class _Spot(NamedTuple):
    """The first click of a pair, with the sheet as it was drawn then."""

    outcome: Outcome
    point: QgsPointXY


class PairsPage(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        session, collection_map = self._session, self._map = bench.session, bench.map
        self._fade, before = bench.opacity.fade, bench.uncorrected
        self._spot: _Spot | None = None
        self._moves: list[Move] = []
        self._listed: Any = None
        self._hint, self._fit = label("step"), label("fit")
        self._table = QTreeWidget(objectName="pairs", rootIsDecorated=False)
        self._table.setHeaderLabels([tr("Pair"), tr("Moved by (m)"), tr("Still off by (m)")])
        self._table.setMinimumHeight(50)
        self._table.itemSelectionChanged.connect(self._draw)
        self._table.itemDoubleClicked.connect(self._go_to_pair)
        self._add = action(self, "add", "mActionCapturePoint.svg", tr("Set pairs"), self._toggle)
        self._add.setCheckable(True)
        self._remove = action(
            self, "remove", "mActionDeleteSelected.svg", tr("Remove the pair"), self._remove_pair
        )
        self.tool = collection_map.click_tool()
        self.tool.setAction(self._add)
        self.tool.clicked.connect(self._click)
        self.tool.moved.connect(self._draw)
        self.tool.backedOut.connect(self._back_out)
        self.tool.activated.connect(self._begin_pair)
        self.tool.activated.connect(before.end)
        before.begun.connect(
            lambda: collection_map.deactivate(self.tool)
        )  # a spot would be misread
        self.tool.deactivated.connect(self._begin_pair)
        buttons = row(button(self._add), button(self._remove), None)
        self.setLayout(column(self._hint, self._table, self._fit, buttons))
        session.selectionChanged.connect(self._switch)
        session.changed.connect(self._refresh)

    def showEvent(self, event: Any) -> None:
        self._listed = None
        self._refresh()

    def hideEvent(self, event: Any) -> None:
        self._map.deactivate(self.tool)
        self._map.show_arrows(self, ())

    def keyPressEvent(self, event: Any) -> None:
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._remove_pair()
        else:
            super().keyPressEvent(event)

    def enter(self) -> None:
        """The user has turned to this page, and can click on the map at once."""
        self._map.activate(self.tool)

    def _toggle(self) -> None:
        (self._map.activate if self._add.isChecked() else self._map.deactivate)(self.tool)

    def _switch(self) -> None:
        self._begin_pair()
        self._refresh()

    def _begin_pair(self) -> None:
        self._spot, self.tool.snaps = None, False
        self._fade(False)
        self._hint.setText(tr("Click a spot on the old sheet, then its place on today's map."))
        self._draw()

    def _back_out(self) -> None:
        if self._spot is None:
            self._map.deactivate(self.tool)
        self._begin_pair()

    def _click(self, on_canvas: QgsPointXY) -> None:
        try:
            point = self._map.from_canvas(on_canvas)
            if self._spot is None:
                self._take_spot(point)
            else:
                self._take_pair(self._spot, point)
        except SoldnerError as error:
            self._begin_pair()
            self._hint.setText(str(error))

    def _take_spot(self, point: QgsPointXY) -> None:
        """Begin a pair on the sheet that the map shows at the point, and select that sheet."""
        top = self._map.scan_at(point)
        if top and self._session.outcomes[top].plan:
            raise SoldnerError(tr("A plan covers the sheet here. Click a spot beside the plan."))
        for name in self._session.selected, top:
            outcome = self._map.drawn.get(name)
            if outcome and outcome.shown and name in self._session.outcomes:
                with suppress(SoldnerError):
                    self._map.pair_map.pair(outcome, point, point)
                    break
        else:
            raise SoldnerError(tr("Click a spot on the old sheet first, then its place today."))
        self._session.select(name)
        self._spot, self.tool.snaps = _Spot(outcome, point), True
        self._fade(True)
        self._hint.setText(tr("Now click its place on today's map. Esc goes back."))

    def _take_pair(self, spot: _Spot, today: QgsPointXY) -> None:
        name, pair_map = spot.outcome.entry.name, self._map.pair_map
        pairs = (
            *self._session.decision(name).pairs,
            pair_map.pair(spot.outcome, spot.point, today),
        )
        pair_map.fit(spot.outcome, pairs)  # a pair that a run would refuse is not kept
        self._begin_pair()
        self._session.decide(name, pairs=pairs)

    def _remove_pair(self) -> None:
        """Remove the selected pair, or else the last one."""
        name = self._session.selected
        pairs = list(self._session.decision(name).pairs)
        if pairs:
            del pairs[self._selected_row()]
            self._session.decide(name, pairs=tuple(pairs))

    def _selected_row(self) -> int:
        items = self._table.selectedItems()
        return self._table.indexOfTopLevelItem(items[0]) if items else -1

    def _go_to_pair(self) -> None:
        if self._moves:
            self._map.centre_on(self._moves[self._selected_row()].end)

    def _refresh(self) -> None:
        outcome, collection = self._session.outcome, self._session.collection
        pairs = self._session.decision(self._session.selected).pairs
        shape = outcome and (outcome.entry.sheet, outcome.outline)
        state = pairs, shape, collection.system, collection.crs
        if not self.isVisible() or state == self._listed:
            return
        self._listed, self._moves, fit = state, [], ""
        try:
            if outcome and pairs:
                fit, self._moves = self._map.pair_map.fit(outcome, pairs)
        except SoldnerError as error:
            fit = str(error)
        self._table.clear()
        for number in range(len(pairs)):
            cells = [str(number + 1)]
            if self._moves:
                move = self._moves[number]
                cells += figure(self._map.metres(*move[:2]), ".1f"), figure(move.residual, ".1f")
            self._table.addTopLevelItem(QTreeWidgetItem(cells))
        for index in range(self._table.columnCount()):
            self._table.resizeColumnToContents(index)
        tip = ""
        if self._moves:
            rms = (sum(move.residual**2 for move in self._moves) / len(pairs)) ** 0.5
            tip = tr("{fit}. Mean residual (RMS): {rms:.1f} m.").format(fit=fit, rms=rms)
            fit = _plain_fit(fit, len(pairs), rms)
        self._fit.setText(fit or tr("One pair shifts the sheet. More also turn and stretch it."))
        self._fit.setToolTip(as_tip(tip))
        self._remove.setEnabled(bool(pairs))
        self._draw()

    def _draw(self, mouse: QgsPointXY | None = None) -> None:
        if not self.isVisible():
            return
        chosen, ends = self._selected_row(), ends_of(self._moves)
        numbers = [str(number + 1) for number in range(len(ends))]
        arrows = [Arrows(ends, _PAIR_COLOUR, numbers)]
        if 0 <= chosen < len(ends):
            arrows.append(Arrows(ends[[chosen]], OTHER_COLOUR, [numbers[chosen]]))
        with suppress(SoldnerError):
            if self._spot is not None and mouse is not None:
                move = self._spot.point, self._map.from_canvas(mouse)
                way = tr("{metres:.1f} m").format(metres=self._map.metres(*move))
                arrows.append(Arrows(ends_of([move]), FRAME_COLOUR, [way]))
        self._map.show_arrows(self, arrows)


def _plain_fit(title: str, count: int, rms: float) -> str:
    """What a correction does. Its error in metres is given only if a pair is left to show it."""
    kind = next(kind for kind, (name, _) in KINDS.items() if tr(name) == title)
    sentence, exact = _PLAIN_FITS[kind]
    error = tr("The pairs are still off by about {metres:.1f} m.").format(metres=rms)
    return f"{tr(sentence)} {error}" if count > exact and round(rms, 1) else tr(sentence)
