"""Views of a scan in which the spots of pairs are clicked, and in which its outline is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QPainter, QPainterPath, QPen
from qgis.PyQt.QtWidgets import QApplication

from ..collection.pictures import polyline
from .scan_views import FRAME_COLOUR, ScanView, Scene

PAIR_COLOUR = QColor(200, 30, 30)
_HIDDEN_COLOUR = QColor(40, 40, 60, 120)
#: Pixels of the screen: a mark's radius, and how far a click may miss a vertex or an edge.
_MARK, _REACH = 4, 7


class ClickView(ScanView):
    """Shows the whole scan at first, and tells a click from dragging."""

    clicked = pyqtSignal(object)

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setMinimumSize(120, 100)
        self._start: Any = None

    def show_scene(self, scene: Scene) -> None:
        shown = self.scene.picture and (self.scene.picture.size, self.scene.turn)
        if scene.picture and shown != (scene.picture.size, scene.turn):
            size = np.array(scene.picture.size, float)
            self.look_at(size / 2, 1.04 * (size[::-1] if scene.turn % 2 else size))
        super().show_scene(scene)

    def mousePressEvent(self, event: Any) -> None:
        self._start = event.pos() if event.button() == Qt.MouseButton.LeftButton else None
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: Any) -> None:
        if self._start is not None:
            if (event.pos() - self._start).manhattanLength() < QApplication.startDragDistance():
                return
            self._start = None
        super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: Any) -> None:
        super().mouseReleaseEvent(event)
        is_click, self._start = self._start is not None, None
        if is_click and self.scene.picture is not None:
            self.clicked.emit(self.within_scan(event.pos()))

    def within_scan(self, point: Any) -> np.ndarray:
        size = self.scene.picture.size if self.scene.picture else 0
        return self.position(point).clip(0, size)

    def mark(self, painter: QPainter, position: np.ndarray) -> QPointF:
        centre = self.to_screen().map(QPointF(*map(float, position)))
        painter.drawEllipse(centre, _MARK, _MARK)
        return centre


class SpotView(ClickView):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._spots: Sequence[np.ndarray] | np.ndarray = ()
        self._waiting: np.ndarray | None = None

    def show_spots(
        self, scene: Scene, spots: Sequence[np.ndarray] | np.ndarray, waiting: np.ndarray | None
    ) -> None:
        """`waiting` is the spot whose place on the map has not been clicked yet."""
        self._spots, self._waiting = spots, waiting
        self.show_scene(scene)

    def decorate(self, painter: QPainter) -> None:
        painter.setPen(QPen(PAIR_COLOUR, 2))
        for number, spot in enumerate(self._spots, 1):
            painter.drawText(self.mark(painter, spot) + QPointF(_REACH, -_MARK), str(number))
        if self._waiting is not None:
            painter.setPen(QPen(FRAME_COLOUR, 3))
            self.mark(painter, self._waiting)


class OutlineView(ClickView):
    """Dragging moves a vertex, or makes one on an edge. The right button removes one.

    While a ring is being drawn, clicks add to it, and the right button or its first vertex ends it.
    """

    #: The rings, after each finished change.
    edited = pyqtSignal(object)
    #: The drawing of a ring has ended, with or without a result.
    drawn = pyqtSignal()

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.rings: list[np.ndarray] = []
        #: The vertices of the ring that is being drawn, if one is, and whether it will stand alone.
        self.draft: list[np.ndarray] | None = None
        self._replaces = False
        self._held: tuple[int, int] | None = None
        self.clicked.connect(self._extend_draft)

    def show_rings(self, scene: Scene, rings: Sequence[np.ndarray]) -> None:
        if self._held is None or scene.picture is None:
            self.rings, self._held = [ring.copy() for ring in rings], None
        self.show_scene(scene)

    def begin_ring(self, replaces: bool) -> None:
        self.draft, self._replaces = [], replaces
        self.update()

    def end_ring(self, keep: bool = False) -> None:
        draft, self.draft = self.draft, None
        if keep and draft and len(draft) > 2:
            self.edited.emit([*([] if self._replaces else self.rings), np.array(draft)])
        self.update()
        self.drawn.emit()

    def decorate(self, painter: QPainter) -> None:
        matrix, hidden = self.to_screen(), QPainterPath()
        rings = [] if self.draft is not None and self._replaces else self.rings
        hidden.addRect(QRectF(self.rect()) if rings else QRectF())
        painter.setPen(QPen(FRAME_COLOUR, 1.5))
        for ring in rings:
            hidden.addPolygon(matrix.map(polyline(np.vstack([ring, ring[:1]]))))
        painter.fillPath(hidden, _HIDDEN_COLOUR)
        for ring in rings:
            painter.drawPolygon(matrix.map(polyline(ring)))
        if self.draft:
            painter.drawPolyline(matrix.map(polyline(np.array(self.draft))))
        for vertex in (vertex for ring in (*rings, self.draft or ()) for vertex in ring):
            self.mark(painter, vertex)

    def mousePressEvent(self, event: Any) -> None:
        position, is_left = self.position(event.pos()), event.button() == Qt.MouseButton.LeftButton
        is_right = event.button() == Qt.MouseButton.RightButton
        if self.draft is not None and is_right:
            self.end_ring(keep=True)
        elif self.draft is None and is_right and (found := self._vertex_near(position)):
            self._remove_vertex(*found)
        elif self.draft is None and is_left and self.scene.picture is not None:
            self._held = self._vertex_near(position) or self._new_vertex(position)
        if self._held is None:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: Any) -> None:
        if self._held is None:
            super().mouseMoveEvent(event)
        else:
            self.rings[self._held[0]][self._held[1]] = self.within_scan(event.pos())
            self.update()

    def mouseReleaseEvent(self, event: Any) -> None:
        held, self._held = self._held, None
        super().mouseReleaseEvent(event)
        if held is not None:
            self.edited.emit(self.rings)

    def _extend_draft(self, position: np.ndarray) -> None:
        if self.draft is None:
            return
        if len(self.draft) > 2 and np.linalg.norm(position - self.draft[0]) < _REACH * self.step:
            self.end_ring(keep=True)
        else:
            self.draft.append(position)
            self.update()

    def _vertex_near(self, position: np.ndarray) -> tuple[int, int] | None:
        for number, ring in enumerate(self.rings):
            distances = np.linalg.norm(ring - position, axis=1)
            if distances.min() < _REACH * self.step:
                return number, int(distances.argmin())
        return None

    def _new_vertex(self, position: np.ndarray) -> tuple[int, int] | None:
        for number, ring in enumerate(self.rings):
            edges = np.roll(ring, -1, axis=0) - ring
            along = ((position - ring) * edges).sum(axis=1) / (edges**2).sum(axis=1).clip(1e-9)
            nearest = ring + along.clip(0, 1)[:, None] * edges
            distances = np.linalg.norm(nearest - position, axis=1)
            if distances[edge := int(distances.argmin())] < _REACH * self.step:
                self.rings[number] = np.insert(ring, edge + 1, nearest[edge], axis=0)
                return number, edge + 1
        return None

    def _remove_vertex(self, number: int, vertex: int) -> None:
        """A triangle that loses a vertex is removed."""
        self.rings[number] = np.delete(self.rings[number], vertex, axis=0)
        self.edited.emit([ring for ring in self.rings if len(ring) > 2])
