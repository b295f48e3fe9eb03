"""Views of a scan: all of it, a corner, or the title margin, each with the frame drawn in.

A position is (column, row) in the scan. Only the drawing is turned.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPen, QTransform
from qgis.PyQt.QtWidgets import QApplication, QSizePolicy, QWidget

from ..collection.pictures import Picture, polyline

FRAME_COLOUR = QColor(230, 0, 170)
OTHER_COLOUR = QColor(0, 110, 220)
_BACKGROUND = QColor(70, 70, 74)
#: Pixels of the screen: a corner's ring, and how far a click may miss the crossing.
_HANDLE, _REACH = 7, 8
#: Pixels of the scan to one of the screen, at the greatest enlargement.
_FINEST_STEP = 0.125
#: In the whole scan, a click moves a corner only within this share of the scan's side from it.
_NEAR_SHARE = 0.12

Corner = Any  # a position, or None while it is not yet set


@dataclass(frozen=True, eq=False)
class Scene:
    """What all the views of one scan show."""

    picture: Picture | None = None
    turn: int = 0
    #: NW, NE, SE and SW of the scan as it is drawn.
    corners: tuple[Corner, ...] = (None,) * 4
    edges: np.ndarray | None = None
    other_edges: np.ndarray | None = None
    is_unnamed: bool = False


class ScanView(QWidget):
    """Shows a part of the scan. The wheel zooms, and dragging pans."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.scene = Scene()
        self._centre, self._spans = np.zeros(2), np.ones(2)
        self._pressed: Any = None
        self._drawn: tuple[Any, QImage, QRectF] = (None, QImage(), QRectF())

    def show_scene(self, scene: Scene) -> None:
        self.scene = scene
        self.update()

    def look_at(self, centre: np.ndarray, spans: Any) -> None:
        """Show at least `spans` pixels of the scan, across and down the screen."""
        self._centre, self._spans = np.array(centre, float), np.array(spans, float)
        self.update()

    @property
    def step(self) -> float:
        """Pixels of the scan to one of the screen."""
        return float(max(self._spans / (max(self.width(), 1), max(self.height(), 1))))

    def to_screen(self) -> QTransform:
        matrix = QTransform.fromTranslate(self.width() / 2, self.height() / 2)
        matrix.rotate(90 * self.scene.turn).scale(1 / self.step, 1 / self.step)
        return matrix.translate(*(-self._centre).tolist())

    def position(self, point: Any) -> np.ndarray:
        """What lies under the middle of a pixel of the screen."""
        found = self.to_screen().inverted()[0].map(QPointF(point) + QPointF(0.5, 0.5))
        return np.array([found.x(), found.y()])

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), _BACKGROUND)
        picture = self.scene.picture
        if picture is not None:
            painter.setRenderHints(
                QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform
            )
            wanted = self.to_screen().inverted()[0].mapRect(QRectF(self.rect()))
            if self._drawn[0] != (picture, wanted):
                part = picture.part(wanted, self.step / self.devicePixelRatioF())
                self._drawn = ((picture, wanted), *part)
            painter.setTransform(self.to_screen())
            painter.drawImage(self._drawn[2], self._drawn[1])
            painter.resetTransform()
            self.decorate(painter)
        else:
            self._drawn = (None, QImage(), QRectF())
        painter.end()

    def decorate(self, painter: QPainter) -> None:
        """Draw over the scan, in pixels of the screen."""

    def wheelEvent(self, event: Any) -> None:
        if self.scene.picture is None:
            return
        widest = 1.5 * max(self.scene.picture.size) / max(min(self.width(), self.height()), 1)
        step = np.clip(self.step * 0.7 ** (event.angleDelta().y() / 120), _FINEST_STEP, widest)
        fixed, factor = self.position(event.position()), step / self.step
        self.look_at(fixed + (self._centre - fixed) * factor, self._spans * factor)

    def mousePressEvent(self, event: Any) -> None:
        self._pressed = event.pos()

    def mouseMoveEvent(self, event: Any) -> None:
        if self._pressed is not None:
            moved = self.position(event.pos()) - self.position(self._pressed)
            self._pressed = event.pos()
            self.look_at(self._centre - moved, self._spans)

    def mouseReleaseEvent(self, event: Any) -> None:
        self._pressed = None


class CornerView(ScanView):
    """A view in which corners are set: all four, or as a loupe only one."""

    #: The corner's number, its position, and the pixels within which it may snap: 0 with Shift.
    cornerSet = pyqtSignal(int, object, float)
    #: The corner's number and position, while it is dragged.
    cornerDragged = pyqtSignal(int, object)

    def __init__(self, name: str, only: int | None = None, caption: str = "") -> None:
        super().__init__(name)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._only, self._caption = only, caption
        self._held: int | None = None
        self._start: Any = None

    def decorate(self, painter: QPainter) -> None:
        scene, matrix = self.scene, self.to_screen()
        # In a loupe, dashes leave the printed line in sight.
        style = Qt.PenStyle.SolidLine if self._only is None else Qt.PenStyle.DashLine
        for edges, pen in (
            (scene.other_edges, QPen(OTHER_COLOUR, 1.2, Qt.PenStyle.DotLine)),
            (scene.edges, QPen(FRAME_COLOUR, 1.2, style)),
        ):
            painter.setPen(pen)
            for edge in () if edges is None else edges:
                painter.drawPolyline(matrix.map(polyline(edge)))
        painter.setPen(QPen(FRAME_COLOUR, 2))
        for corner in scene.corners:
            if corner is not None:
                painter.drawEllipse(matrix.map(QPointF(*map(float, corner))), _HANDLE, _HANDLE)
        if self._only is not None:
            self._label(painter, self._only)

    def _label(self, painter: QPainter, corner: int) -> None:
        """Name the corner, on the side of the map, where the name hides no frame."""
        metrics = painter.fontMetrics()
        box = QRectF(0, 0, metrics.horizontalAdvance(self._caption) + 8, metrics.height() + 2)
        box.moveLeft(self.width() - box.width() if corner in (0, 3) else 0)
        box.moveTop(self.height() - box.height() if corner in (0, 1) else 0)
        is_missing = self.scene.corners[corner] is None
        painter.fillRect(box, FRAME_COLOUR if is_missing else QColor(0, 0, 0, 130))
        painter.setPen(QColor("white"))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, self._caption)

    def _corner_near(self, position: np.ndarray, pixels: float) -> int | None:
        distances = [
            np.inf if corner is None else float(np.linalg.norm(corner - position))
            for corner in self.scene.corners
        ]
        return int(np.argmin(distances)) if min(distances) <= pixels else None

    def _corner_meant(self, position: np.ndarray, picture: Picture) -> int | None:
        """The corner that a click sets: while any is missing, that of the quarter clicked in."""
        if all(corner is not None for corner in self.scene.corners):
            return self._corner_near(position, _NEAR_SHARE * max(picture.size))
        right, low = position > np.array(picture.size) / 2
        return ([[0, 1], [3, 2]][int(low)][int(right)] + self.scene.turn) % 4

    def mousePressEvent(self, event: Any) -> None:
        self._start = self._held = None
        if event.button() == Qt.MouseButton.LeftButton and self.scene.picture is not None:
            self._start, self._held = event.pos(), self._only
            if self._only is None:
                self._held = self._corner_near(self.position(event.pos()), 2 * _HANDLE * self.step)
        if self._held is None:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: Any) -> None:
        if self._held is not None:
            self.cornerDragged.emit(self._held, self.position(event.pos()))
            return
        if self._start is not None:
            if (event.pos() - self._start).manhattanLength() < QApplication.startDragDistance():
                return
            self._start = None  # it is no click
        super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: Any) -> None:
        super().mouseReleaseEvent(event)
        corner, picture, position = self._held, self.scene.picture, self.position(event.pos())
        if picture is not None:
            if corner is None and self._start is not None:
                corner = self._corner_meant(position, picture)
            if corner is not None:
                is_free = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
                self.cornerSet.emit(corner, position, 0.0 if is_free else _REACH * self.step)
        self._start = self._held = None
