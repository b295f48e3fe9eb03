"""The current scan's name, turn and tick boxes, and one sentence about it with advice."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QCheckBox, QWidget

from ...geodesy.messages import tr
from ..collection import findings
from . import keys
from .advice import advice_for
from .context import Workbench
from .controls import ElidedLabel, action, button, column, row, turn_icon, with_key
from .name_row import NameRow
from .offers import OfferButtons
from .scan_actions import can_be_checked, is_checked, set_checked, turn_selected

_MESSAGE_LINES = 3


class ScanBar(QWidget):
    """The turn and the tick boxes apply to all selected scans.

    Its height is fixed, so that the page below does not move under the user's mouse.
    """

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, session = bench, bench.session
        self.name = NameRow(bench)
        left, right = tr("Turn anticlockwise"), tr("Turn clockwise")
        self._left = action(self, "left", "", left, lambda: turn_selected(bench, -1))
        self.right = action(self, "right", "", right, lambda: turn_selected(bench, 1))
        self._left.setIcon(turn_icon(self, clockwise=False))
        self.right.setIcon(turn_icon(self, clockwise=True))
        self.right.setToolTip(with_key(right, keys.TURN))
        self._checked = QCheckBox(tr("Checked"), objectName="checked")
        self._checked.clicked.connect(lambda is_on: set_checked(bench, is_on))
        self._checked.setToolTip(tr("You have looked at this scan, and it counts as good."))
        self._left_out = QCheckBox(tr("Leave out"), objectName="leave")
        self._left_out.clicked.connect(lambda is_on: bench.selection.decide(left_out=is_on))
        self._left_out.setToolTip(tr("Keep this scan off the map."))
        self._message = ElidedLabel("findings", _MESSAGE_LINES)
        self._advice = OfferButtons(column())
        self._advice.layout().setSpacing(0)
        self._advice.layout().setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self._message.setFixedHeight(max(self._message.height(), 2 * self._advice.button_height()))
        turns = (button(each, labelled=False) for each in (self._left, self.right))
        message = row(self._message, self._advice)
        message.setStretch(0, 1)
        self.setLayout(column(row(self.name, *turns, self._checked, self._left_out), message))
        for signal in bench.selection.changed, session.changed, bench.hintChanged:
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        bench, session = self._bench, self._bench.session
        names, outcome = bench.selection.names, session.outcome
        for each in self._left_out, self._left, self.right:
            each.setEnabled(bool(names))
        self.name.setEnabled(len(names) == 1)
        placed = [name for name in names if can_be_checked(session, name)]
        self._checked.setEnabled(bool(placed))
        self._checked.setChecked(bool(placed) and all(is_checked(session, n) for n in placed))
        self._left_out.setChecked(bool(names) and all(session.decision(n).left_out for n in names))
        if outcome is None:
            self._message.show_text(tr("Select a scan, here or on the map."))
        elif len(names) > 1:
            text = tr("{count} scans are selected. Right-click the list to see what you can do.")
            self._message.show_text(text.format(count=len(names)))
        elif bench.hint:
            self._message.show_text(bench.hint)
        else:
            text = findings.summary(outcome, session.statuses[session.selected])
            self._message.show_text(text, *findings.details(outcome))
        self._advice.show_offers(advice_for(bench, outcome) if outcome and len(names) == 1 else ())
