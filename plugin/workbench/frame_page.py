"""The page on which a scan's frame and turn are seen and set."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ...geodesy.messages import tr
from ...scans.files.orientation import Orientation
from ...scans.frames.frame import EDGE_ENDS
from ...scans.framing import Positions, as_positions
from ...scans.store.outcomes import Outcome
from . import keys
from .controls import action, button, column, turn_icon, with_key
from .frame_editor import FrameEditor
from .pictures import Picture
from .scan_reader import ScanReader
from .scan_views import Corner, Scene
from .session import Session


class FramePage(QWidget):
    """Corners are counted here as they lie in the picture before its turn, from the top left."""

    #: What the user should do or know next, if anything.
    hinted = pyqtSignal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.reader = session, ScanReader(self)
        #: For each scan, the corners that are being set and are not yet a decision.
        self._drafts: dict[str, list[Corner]] = {}
        self._snapping: dict[str, int] = {}
        self._has_missed = False
        self.editor = FrameEditor()
        self.editor.cornerSet.connect(self._set_corner)
        self.left = action(self, "left", "", tr("Turn anticlockwise"), partial(self._turn_by, -1))
        self.right = action(self, "right", "", tr("Turn clockwise"), partial(self._turn_by, 1))
        self.left.setIcon(turn_icon(self, clockwise=False))
        self.right.setIcon(turn_icon(self, clockwise=True))
        self.right.setToolTip(with_key(self.right.text(), keys.TURN))
        self._other = action(self, "other", "", tr("Other frame"), self._take_other)
        self._reset = action(self, "reset", "", tr("Reset corners"), self._forget_corners)
        self.buttons = (
            button(self._other, tr("Take the dotted blue ring as the frame.")),
            button(self._reset, tr("Forget the corners that you have set.")),
        )
        self.setLayout(column(self.editor))
        self.reader.read.connect(self._refresh)
        session.switched.connect(self._drafts.clear)
        session.selectionChanged.connect(self._switch)
        session.changed.connect(self._refresh)

    def _switch(self) -> None:
        outcome, self._has_missed = self._session.outcome, False
        self.reader.show(*((outcome.entry.path, outcome.preview) if outcome else (None,)))

    def _refresh(self) -> None:
        outcome, picture = self._session.outcome, self.reader.picture
        scene = self._scene(outcome, picture) if outcome and picture else Scene()
        self.editor.show_scene(scene)
        name = self._session.selected
        is_set = bool(self._given(name) or name in self._drafts)
        self.buttons[0].setVisible(self.isVisible() and scene.other_edges is not None)
        self.buttons[1].setVisible(self.isVisible() and is_set)
        missing, hint = sum(corner is None for corner in scene.corners), ""
        if picture is None and outcome and self.reader.problem not in outcome.problem:
            hint = self.reader.problem
        if self._has_missed:
            hint = tr("No crossing is near, so the corner lies where you clicked.") + " "
        is_tried = outcome and outcome.entry.sheet and self._session.statuses[name] == "failed"
        if picture and missing and (is_tried or missing < 4):
            hint += tr("Click the frame's corners. Still to set: {count}.").format(count=missing)
        self.hinted.emit(hint.strip() if self.isVisible() else "")

    def showEvent(self, event: Any) -> None:
        self._refresh()

    def hideEvent(self, event: Any) -> None:
        self._refresh()

    def _scene(self, outcome: Outcome, picture: Picture) -> Scene:
        name, orientation = outcome.entry.name, picture.orientation
        turn, corners = self._turn(outcome, orientation), self._corners(outcome, orientation)
        outline, edges, other = outcome.outline, None, None
        is_new = name in self._drafts or outcome.entry.decision.corners != self._given(name)
        if outline and outline.edges and not is_new:
            edges = np.array([_upright(edge, orientation) for edge in outline.edges])
            if outline.other:
                other = _upright(outline.other, orientation)[np.array(EDGE_ENDS)]
        elif all(corner is not None for corner in corners):
            edges = np.array(corners)[np.array(EDGE_ENDS)]
        turned = tuple(corners[number - turn] for number in range(4))
        return Scene(picture, turn, turned, edges, other, outcome.entry.sheet is None)

    def _given(self, name: str) -> Positions:
        return self._session.decision(name).corners

    def _corners(self, outcome: Outcome, orientation: Orientation) -> list[Corner]:
        name = outcome.entry.name
        if name in self._drafts:
            return self._drafts[name]
        stored = self._given(name)
        if outcome.outline and outcome.entry.decision.corners == stored:
            stored = outcome.outline.corners
        if not stored:
            return [None] * 4
        upright = _upright(stored, orientation)
        return list(upright[_clockwise(upright)])

    def _turn(self, outcome: Outcome, orientation: Orientation | None) -> int:
        """A .points file with map coordinates says for itself which way is up."""
        decision = self._session.decision(outcome.entry.name)
        if orientation and outcome.outline and _is_from_points(outcome) and not decision.corners:
            return -_clockwise(_upright(outcome.outline.corners, orientation)).index(0) % 4
        if decision.turn == outcome.entry.decision.turn:
            return outcome.entry.turn
        return self._session.collection.turn if decision.turn is None else decision.turn

    def _turn_by(self, quarters: int) -> None:
        outcome, picture = self._session.outcome, self.reader.picture
        if outcome is not None:
            name = outcome.entry.name
            turn = (self._turn(outcome, picture.orientation if picture else None) + quarters) % 4
            corners = self._given(name)
            if outcome.outline and _is_from_points(outcome):
                corners = corners or outcome.outline.corners
            self._session.decide(name, turn=turn, corners=corners)

    def _set_corner(self, shown: int, position: np.ndarray, radius: float) -> None:
        outcome, picture = self._session.outcome, self.reader.picture
        if outcome is None or picture is None:
            return
        name, turn = outcome.entry.name, self.editor.scene.turn
        draft = self._drafts[name] = self._corners(outcome, picture.orientation)
        draft[(corner := (shown - turn) % 4)] = position
        self._snapping[name] = self._snapping.get(name, 0) + 1
        finish = partial(self._finish, name, draft, turn, picture.orientation)

        def snapped(crossing: np.ndarray | None) -> None:
            self._has_missed = crossing is None and name == self._session.selected
            if crossing is not None and draft[corner] is position:
                draft[corner] = crossing
            finish()

        self._has_missed = False
        if radius:
            self.reader.snap(position, radius, snapped)
            self._refresh()
        else:
            finish()

    def _finish(self, name: str, draft: list[Corner], turn: int, orientation: Orientation) -> None:
        """Four corners, none of them still being snapped, become the scan's decision."""
        self._snapping[name] -= 1
        is_whole = not self._snapping[name] and all(corner is not None for corner in draft)
        outcome = self._session.outcomes.get(name)
        if is_whole and outcome and self._drafts.get(name) is draft:
            del self._drafts[name]
            corners = as_positions(orientation.to_stored(np.array(draft)).round(2).tolist())
            turned = {"turn": turn} if _is_from_points(outcome) else {}
            self._session.decide(name, corners=corners, **turned)
        self._refresh()

    def _take_other(self) -> None:
        outcome = self._session.outcome
        if outcome and outcome.outline:
            self._session.decide(outcome.entry.name, corners=outcome.outline.other)

    def _forget_corners(self) -> None:
        self._has_missed = False
        if self._drafts.pop(self._session.selected, None) is None:
            self._session.decide(self._session.selected, corners=())
        self._refresh()


def _is_from_points(outcome: Outcome) -> bool:
    return outcome.placed is not None and outcome.placed.source == "points"


def _upright(stored: Positions, orientation: Orientation) -> np.ndarray:
    return orientation.to_upright(np.array(stored))


def _clockwise(corners: np.ndarray) -> list[int]:
    """The corners' numbers, from the top left."""
    east, south = (corners - corners.mean(axis=0)).T
    return np.argsort(np.arctan2(south, east)).tolist()
