"""The page on which the user says which part of a sheet or a plan the map shows."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.PyQt.QtWidgets import QWidget

from ...geodesy.messages import tr
from ...scans.files.orientation import Orientation
from ...scans.frames.frame import UNIT_CORNERS
from ...scans.stated_places import as_positions
from ...scans.store.collection_files import MOST_RINGS, MOST_VERTICES
from ...scans.store.outcomes import Outcome
from .context import Workbench
from .controls import action, button, column, row
from .plan_views import OutlineView
from .scan_views import Scene

#: Pixels by which a sheet's outline reaches past its frame, so that no seam opens.
_OVERLAP = 1.5


class OutlinePage(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._session = bench, bench.session
        self.view = OutlineView("outline_scan")
        self.view.edited.connect(self._take)
        self.view.drawn.connect(self._refresh)
        self._anew = action(self, "draw_outline", "", tr("Draw anew"), partial(self._draw, True))
        self._hole = action(self, "draw_hole", "", tr("Cut a hole"), partial(self._draw, False))
        self._reset = action(self, "reset_outline", "", tr("Reset"), partial(self._take, []))
        buttons = column(
            button(self._anew, tr("Click round the part that the map is to show.")),
            button(self._hole, tr("Click round a title or an inset to hide it.")),
            button(self._reset, tr("Forget the outline that you have drawn.")),
            None,
        )
        self.setLayout(row(self.view, buttons))
        self.layout().setStretch(0, 1)
        self._session.selectionChanged.connect(self.view.end_ring)
        self._session.changed.connect(self._refresh)
        bench.reader.read.connect(self._refresh)

    def showEvent(self, event: Any) -> None:
        self._refresh()

    def hideEvent(self, event: Any) -> None:
        self.view.end_ring()
        self._bench.set_hint(self, "")

    def _draw(self, replaces: bool) -> None:
        self.view.begin_ring(replaces)
        self._refresh()

    def _take(self, rings: list[np.ndarray]) -> None:
        picture = self.view.scene.picture
        if len(rings) > MOST_RINGS or any(len(ring) > MOST_VERTICES for ring in rings):
            text = tr("An outline can have {rings} closed lines of {vertices} points each.")
            self._bench.notices.warn(text.format(rings=MOST_RINGS, vertices=MOST_VERTICES))
        elif picture is not None:
            stored = (picture.orientation.to_stored(ring).round(2) for ring in rings)
            self._session.decide(self._session.selected, outline=tuple(map(as_positions, stored)))
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        outcome = self._session.outcome
        picture = self._bench.reader.picture if outcome else None
        own = self._session.decision(self._session.selected).outline
        rings, hint = [], ""
        if outcome and picture:
            stored = own or _usual_outline(outcome, picture.orientation)
            rings = [picture.orientation.to_upright(np.array(ring, float)) for ring in stored]
            hint = tr("Drag the outline's points or edges. The right button removes a point.")
        if self.view.draft is not None:
            hint = tr("Click the corners. The right button ends the line.")
        if outcome and not self._session.collection.settings.clip:
            hint = tr("Outlines have no effect while the settings keep the margins.")
        self.view.show_rings(Scene(picture, outcome.entry.turn if outcome else 0), rings)
        for each in self._anew, self._hole:
            each.setEnabled(picture is not None)
        self._reset.setEnabled(bool(own))
        self._bench.set_hint(self, hint)


def _usual_outline(outcome: Outcome, orientation: Orientation) -> tuple:
    """What is shown without an outline of the user's: the proposal, the frame, or all."""
    if outcome.plan and outcome.plan.outline and not outcome.entry.decision.outline:
        return outcome.plan.outline
    if outcome.kind == "sheet" and outcome.outline and outcome.outline.edges:
        north, east, south, west = (np.array(edge[::2]) for edge in outcome.outline.edges)
        ring = np.vstack([north[:-1], east[:-1], south[:0:-1], west[:0:-1]])
        arms = ring - ring.mean(axis=0)
        return (ring + _OVERLAP * arms / abs(arms).max(axis=1, keepdims=True),)
    return (UNIT_CORNERS * (orientation.columns, orientation.rows),)
