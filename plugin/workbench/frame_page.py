"""The page on which a scan's frame and turn are seen and set."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QWidget

from ...geodesy.messages import tr
from ...scans.files.orientation import Orientation
from ...scans.frames.frame import EDGE_ENDS
from ...scans.framing import Positions, as_positions
from ...scans.store.outcomes import Outcome
from ..collection.pictures import Picture
from .context import Workbench
from .controls import action, button, column
from .frame_editor import FrameEditor
from .large_frame_view import LargeFrameView
from .offers import Offer
from .scan_views import Corner, Scene


class FramePage(QWidget):
    """Corners are counted here as they lie in the picture before its turn, from the top left."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._reader = bench, bench.reader
        session = self._session = bench.session
        #: For each scan, the corners that are being set and are not yet a decision.
        self._drafts: dict[str, list[Corner]] = {}
        self._snapping: dict[str, int] = {}
        self._has_missed = False
        #: Whether the large view was opened to set four corners, and closes when they are set.
        self._closes_when_set = False
        self.editor, self._large = FrameEditor(), LargeFrameView(bench.map.canvas)
        bench.on_unload.callback(sip.delete, self._large)
        for editor in self.editor, self._large.editor:
            editor.cornerSet.connect(self._set_corner)
        enlarge = action(self, "enlarge", "mActionZoomFullExtent.svg", tr("Enlarge"), self._enlarge)
        self._enlarge_button = button(enlarge, tr("Show the four corners in place of the map."))
        self.setLayout(column(self.editor))
        self._enlarge_button.setParent(self)
        self._reader.read.connect(self._refresh)
        session.switched.connect(self._drafts.clear)
        session.selectionChanged.connect(self._switch)
        session.changed.connect(self._refresh)

    def offers(self) -> Iterator[Offer]:
        """What can be done about the current scan's frame."""
        scene, name = self.editor.scene, self._session.selected
        if self._lacks_frame() and name not in self._drafts:
            yield Offer("set_corners", tr("Set the corners"), self._begin_corners)
        is_wanted = self.isVisible() or self._session.statuses.get(name) == "doubtful"
        if scene.other_edges is not None and is_wanted:
            tip = tr("Take the dotted blue line as the frame.")
            yield Offer("other", tr("Other frame"), self._take_other, tip)
        if self.isVisible() and (self._given(name) or name in self._drafts):
            tip = tr("Forget the corners that you have set.")
            yield Offer("reset", tr("Reset corners"), self._forget_corners, tip)

    def _lacks_frame(self) -> bool:
        outcome, scene = self._session.outcome, self.editor.scene
        is_tried = (
            outcome
            and outcome.entry.sheet
            and self._session.statuses[outcome.entry.name] == "failed"
        )
        return bool(is_tried and scene.picture and scene.edges is None)

    def _begin_corners(self) -> None:
        self._bench.show_page("frame")
        self._enlarge()
        self._closes_when_set = True

    def _enlarge(self) -> None:
        self._closes_when_set = False
        self._large.open()
        self._refresh()

    def _switch(self) -> None:
        self._has_missed = False
        self._refresh()

    def _refresh(self) -> None:
        outcome, picture = self._session.outcome, self._reader.picture
        scene = self._scene(outcome, picture) if outcome and picture else Scene()
        self.editor.show_scene(scene)
        self._large.editor.show_scene(scene)
        missing, hint = sum(corner is None for corner in scene.corners), ""
        task = tr("Click the frame's corners. Still to set: {count}.").format(count=missing)
        if picture is None and outcome and self._reader.problem not in outcome.problem:
            hint = self._reader.problem
        if self._has_missed:
            hint = tr("No lines cross near here, so the corner lies where you clicked.") + " "
        if picture and 0 < missing < 4:
            hint += task
        self._large.caption.setText(task if picture and missing else self._session.selected)
        self._bench.set_hint(self, hint.strip() if self.isVisible() else "")

    def showEvent(self, event: Any) -> None:
        self._refresh()

    def hideEvent(self, event: Any) -> None:
        self._large.hide()
        self._refresh()

    def resizeEvent(self, event: Any) -> None:
        size = self._enlarge_button.sizeHint()
        self._enlarge_button.resize(size)
        self._enlarge_button.move((self.width() - size.width()) // 2, self.height() - size.height())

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
        """The scan's quarter turns clockwise. A .points file with map coordinates sets them."""
        decision = self._session.decision(outcome.entry.name)
        if orientation and outcome.outline and _is_from_points(outcome) and not decision.corners:
            return -_clockwise(_upright(outcome.outline.corners, orientation)).index(0) % 4
        if decision.turn == outcome.entry.decision.turn:
            return outcome.entry.turn
        return self._session.collection.turn if decision.turn is None else decision.turn

    def turned(self, outcome: Outcome, quarters: int) -> dict[str, Any]:
        """The changes to a scan's decision that turn it by further quarter turns clockwise."""
        name = outcome.entry.name
        picture = self._reader.picture if name == self._session.selected else None
        turn = (self._turn(outcome, picture.orientation if picture else None) + quarters) % 4
        corners = self._given(name)
        if outcome.outline and _is_from_points(outcome):
            corners = corners or outcome.outline.corners
        return {"turn": turn, "corners": corners}

    def _set_corner(self, shown: int, position: np.ndarray, radius: float) -> None:
        outcome, picture = self._session.outcome, self._reader.picture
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
            self._reader.snap(position, radius, snapped)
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
            if self._closes_when_set:
                self._large.hide()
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
