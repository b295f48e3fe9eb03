"""Clicking on the map: a sheet, or pairs of an old spot and its place today."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication, QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsSnapIndicator
from qgis.PyQt.QtCore import QEvent, QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QApplication


class ClickTool(QgsMapTool):
    """Reports clicks in the map's CRS. Escape and the right button back out."""

    clicked = pyqtSignal(QgsPointXY)
    moved = pyqtSignal(QgsPointXY)
    backedOut = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(QgsApplication.getThemeCursor(QgsApplication.Cursor.CapturePoint))
        #: Whether the project's snapping applies.
        self.snaps = False
        self._indicator = QgsSnapIndicator(canvas)

    def _point(self, event: Any) -> QgsPointXY:
        point = event.snapPoint() if self.snaps else event.mapPoint()
        self._indicator.setMatch(event.mapPointMatch())
        return point

    def canvasMoveEvent(self, event: Any) -> None:
        self.moved.emit(self._point(event))

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(self._point(event))
        elif event.button() == Qt.MouseButton.RightButton:
            self.backedOut.emit()

    def keyReleaseEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.backedOut.emit()

    def deactivate(self) -> None:
        self._indicator.setVisible(False)
        super().deactivate()


class PanClicks(QObject):
    """Reports clicks made with the pan tool, so that selecting needs no tool of its own."""

    clicked = pyqtSignal(QgsPointXY)

    def __init__(self, canvas: QgsMapCanvas, parent: QObject) -> None:
        super().__init__(parent)
        self._canvas = canvas
        self._pressed: Any = None
        canvas.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        kind = event.type()
        if kind == QEvent.Type.MouseButtonPress:
            tool = self._canvas.mapTool()
            is_panning = tool is None or tool.inherits("QgsMapToolPan")
            is_left = event.button() == Qt.MouseButton.LeftButton
            self._pressed = event.pos() if is_panning and is_left else None
        elif kind == QEvent.Type.MouseButtonRelease and self._pressed is not None:
            way, self._pressed = event.pos() - self._pressed, None
            if way.manhattanLength() < QApplication.startDragDistance():
                to_map = self._canvas.getCoordinateTransform()
                self.clicked.emit(to_map.toMapCoordinates(event.pos()))
        return False
