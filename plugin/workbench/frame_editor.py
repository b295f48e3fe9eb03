"""The scan with its frame, and beside it the four corners and the title margin enlarged."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ...geodesy.messages import tr
from .scan_views import CornerView, ScanView, Scene

#: Shares of the scan's shorter side that a loupe shows: round a corner, and in search of one.
_LOUPE_SHARE, _SEARCH_SHARE = 0.05, 0.24
#: Shares of the scan's width and height that the title strip shows above a frame.
_TITLE_SHARES = np.array([0.4, 0.07])
#: The strip's share of the editor's height, and the same while the name has to be read there.
_TITLE_HEIGHTS = 0.12, 0.34
#: Pixels. A lower editor leaves the strip out, unless the scan has no name.
_LOWEST_WITH_TITLE = 400
_GAP = 4
#: From the middle towards NW, NE, SE and SW.
_OUTWARD = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


class FrameEditor(QWidget):
    #: As CornerView's.
    cornerSet = pyqtSignal(int, object, float)

    def __init__(self, is_large: bool = False) -> None:
        """A large editor gives all its room to the corners, and leaves the whole scan out."""
        super().__init__()
        self._is_large, prefix = is_large, "large_" * is_large
        self.scene = Scene()
        self.title, self.whole = ScanView(f"{prefix}title"), CornerView(f"{prefix}scan")
        self.loupes = [
            CornerView(f"{prefix}loupe{corner}", corner, caption)
            for corner, caption in enumerate(tr("NW,NE,SE,SW").split(","))
        ]
        self.title.setToolTip(tr("The title margin. Drag to pan, and turn the wheel to zoom."))
        for view in self.whole, *self.loupes:
            view.cornerSet.connect(self.cornerSet)
            view.cornerDragged.connect(self._drag)
            view.setToolTip(
                tr(
                    "Click near a corner of the frame, or drag it: it snaps to the crossing of "
                    "the lines, unless you hold Shift. The wheel zooms."
                )
            )
        for each in self._views():
            each.setParent(self)
        self.whole.setVisible(not is_large)
        self.setMinimumSize(220, 130)

    def _views(self) -> list[ScanView]:
        return [self.title, self.whole, *self.loupes]

    def resizeEvent(self, event: Any) -> None:
        self._lay_out()

    def _lay_out(self) -> None:
        """Each loupe stands at its corner of the scan: beside it, or in a tall space above it."""
        width, share = self.width(), _TITLE_HEIGHTS[self.scene.is_unnamed]
        top = round(share * min(self.height(), width))
        top *= self.scene.is_unnamed or (self.height() >= _LOWEST_WITH_TITLE and not self._is_large)
        self.title.setVisible(bool(top))
        self.title.setGeometry(0, 0, width, max(top - _GAP, 1))
        height = self.height() - top
        if self._is_large:
            across, down = (width - _GAP) // 2, (height - _GAP) // 2
        elif width >= height:
            across, down = max((width - height) // 2, width // 4), height // 2
            self.whole.setGeometry(across + _GAP, top, width - 2 * (across + _GAP), height)
            down -= _GAP // 2
        else:
            across, down = width // 2, max((height - width) // 2, height // 4)
            self.whole.setGeometry(0, top + down + _GAP, width, height - 2 * (down + _GAP))
            across -= _GAP // 2
        for loupe, (right, low) in zip(self.loupes, (_OUTWARD > 0).tolist()):
            loupe.setGeometry(right * (width - across), top + low * (height - down), across, down)

    def show_scene(self, scene: Scene) -> None:
        """Show a scan. The views keep their zoom unless the scan or its turn has changed."""
        before, self.scene = self.scene, scene
        self._lay_out()
        for view in self._views():
            view.show_scene(scene)
        if scene.picture is None:
            return
        size = np.array(scene.picture.size, float)
        is_new = before.picture is None or before.turn != scene.turn
        if is_new:
            self.whole.look_at(size / 2, size[::-1] if scene.turn % 2 else size)
        if is_new or (before.edges is None) != (scene.edges is None):
            self._aim_at_title(size)
        for corner, loupe in enumerate(self.loupes):
            if is_new or not np.array_equal(before.corners[corner], scene.corners[corner]):
                self._aim(loupe, corner, size)

    def _aim(self, loupe: CornerView, corner: int, size: np.ndarray) -> None:
        position, span = self.scene.corners[corner], _LOUPE_SHARE * size.min()
        if position is None:
            span = _SEARCH_SHARE * size.min()
            position = size / 2 + _OUTWARD[corner - self.scene.turn] * (size - span) / 2
        loupe.look_at(position, (span, span))

    def _aim_at_title(self, size: np.ndarray) -> None:
        turn = self.scene.turn
        upward = (_OUTWARD[-turn] + _OUTWARD[1 - turn]) / 2
        spans = _TITLE_SHARES * (size[::-1] if turn % 2 else size)
        edge = size / 2 + upward * size / 2
        margin = 1.4 * spans[1]
        if self.scene.edges is not None:
            middle = (self.scene.corners[0] + self.scene.corners[1]) / 2
            margin = float(np.clip((edge - middle) @ upward, spans[1] / 2, spans[1]))
            edge = middle + upward * margin
        self.title.look_at(edge - upward * margin / 2, (spans[0], margin))

    def _drag(self, corner: int, position: np.ndarray) -> None:
        """A corner that is dragged in the whole scan is followed by its loupe."""
        corners = list(self.scene.corners)
        corners[corner] = position
        for view in self._views():
            view.show_scene(replace(self.scene, corners=tuple(corners)))
        if self.sender() is self.whole and self.scene.picture is not None:
            span = _LOUPE_SHARE * min(self.scene.picture.size)
            self.loupes[corner].look_at(position, (span, span))
