"""The page on which the user looks at one placed scan after another, and ticks it."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsRectangle
from qgis.PyQt.QtWidgets import QLabel, QWidget

from ...geodesy.messages import tr
from ..collection import findings
from ..collection.map_view import add_base_map, zoom_to
from . import keys
from .context import Workbench
from .controls import ElidedLabel, action, button, column, label, row, show_details, with_key
from .scan_actions import can_be_checked, is_checked, set_checked

#: The share of a scan's width that the map shows round one of its corners.
_CORNER_SHARE = 0.2
#: East and north, from the middle towards NW, NE, SE and SW.
_OUTWARD = (-1, 1), (1, 1), (1, -1), (-1, -1)


class CheckPage(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        task = label("check_task")
        task.setText(
            tr("Do the lines continue in the neighbouring sheets, and lie on today's map?")
        )
        self._reasons, self._count = ElidedLabel("reasons", 4), label("checked_count", wraps=False)
        self._looks = [action(self, "look_whole", "", tr("Whole"), self._look_at_whole)]
        for number, caption in enumerate(tr("NW,NE,SE,SW").split(",")):
            look = partial(self._look_at_corner, number)
            self._looks.append(action(self, f"look_{number}", "", caption, look))
        self._details = action(self, "all_findings", "", tr("Details"), self._show_details)
        self.accept = action(self, "pass", "mIconSuccess.svg", tr("Right, next"), self._accept)
        self._mend = action(self, "mend", "", tr("Correct it"), bench.going_to("pairs"))
        base = action(self, "base_map", "", tr("Base map"), partial(add_base_map, bench.iface))
        looks = row(QLabel(tr("Zoom to")), *map(button, self._looks), None)
        looks.addWidget(button(base, tr("Add a base map (online)")))
        tip = with_key(tr("Tick Checked, and go to the next scan that is not checked."), keys.CHECK)
        verdicts = row(button(self.accept, tip), button(self._mend), button(self._details))
        verdicts.addWidget(self._count, 1)
        self.setLayout(column(task, looks, verdicts, self._reasons, None))
        bench.selection.changed.connect(self._refresh)
        bench.session.changed.connect(self._refresh)

    def showEvent(self, event: Any) -> None:
        self._refresh()

    def _unchecked(self, name: str) -> bool:
        session = self._bench.session
        return can_be_checked(session, name) and not is_checked(session, name)

    def _accept(self) -> None:
        set_checked(self._bench, True)
        if not self._bench.panel.list.go_to_next(1, self._unchecked):
            self._bench.notices.say(tr("All placed scans are checked."), holds=self._is_done)

    def _is_done(self) -> bool:
        return not any(map(self._unchecked, self._bench.session.statuses))

    def _look_at_whole(self) -> None:
        self._bench.map.zoom_to_scan(self._bench.session.outcome)

    def _look_at_corner(self, number: int) -> None:
        if (outline := self._bench.map.outline_of(self._bench.session.outcome)) is not None:
            points = np.array([(each.x(), each.y()) for each in outline.vertices()])
            x, y = points[np.argmax(points @ _OUTWARD[number])].tolist()
            half = _CORNER_SHARE * outline.boundingBox().width() / 2
            zoom_to(self._bench.map.canvas, QgsRectangle(x - half, y - half, x + half, y + half))

    def _show_details(self) -> None:
        if (outcome := self._bench.session.outcome) is not None:
            show_details(self, "\n\n".join([outcome.entry.name, *findings.details(outcome)]))

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        session, outcome = self._bench.session, self._bench.session.outcome
        for each in self._mend, *self._looks:
            each.setEnabled(can_be_checked(session, session.selected))
        details = findings.details(outcome) if outcome else []
        self._details.setEnabled(bool(details))
        is_doubtful = session.statuses.get(session.selected) == "doubtful"
        further = findings.reasons(outcome)[1:] if outcome and is_doubtful else []
        self._reasons.show_text("\n".join(f"• {each}" for each in further), *details)
        placed = [name for name in session.statuses if can_be_checked(session, name)]
        done = sum(is_checked(session, each.file) for each in session.collection.decisions)
        self._count.setText(" " + tr("{done} of {all} checked").format(done=done, all=len(placed)))
