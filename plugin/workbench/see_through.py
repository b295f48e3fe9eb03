"""A swipe and a spyglass: a part of the map in which the top layer of old scans is left out.

Neither is a map tool, so that panning and setting pairs go on working under them.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsMapLayer, QgsMapRendererParallelJob, QgsMapSettings, QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QEvent, QObject, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPainterPath, QPen, QTransform
from qgis.PyQt.QtWidgets import QWidget

from .map_marks import Overlay

SWIPE, SPYGLASS = "swipe", "spyglass"
_RADIUS, _HANDLE = 110, 30  # pixels
_EDGE = QColor(40, 40, 40)


class _Opening(Overlay):
    """Paints a picture of the map inside a shape on the screen."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas, 5)
        self.outline, self.image = QPainterPath(), QImage()
        #: From the image's pixels to the map's coordinates.
        self.to_map = QTransform()

    def paint(self, painter: QPainter, *unused: Any) -> None:
        painter.save()
        painter.setClipPath(self.outline)
        painter.setTransform(self.to_map * self._canvas.getCoordinateTransform().transform(), True)
        painter.drawImage(QPointF(), self.image)
        painter.restore()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for pen in QPen(QColor("white"), 4), QPen(_EDGE, 1.5):
            painter.strokePath(self.outline, pen)


class _Handle(QWidget):
    """The grip of the swipe's line, as high as the map and reacting along all of the line."""

    def __init__(self, canvas: QgsMapCanvas, moved: Callable[[float], None]) -> None:
        super().__init__(canvas, objectName="swipe_handle")
        self._moved = moved
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setCursor(Qt.CursorShape.SplitHCursor)
        self.hide()

    def paintEvent(self, event: Any) -> None:
        painter, middle = QPainter(self), QRectF(self.rect()).center()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(_EDGE, 1.5))
        painter.setBrush(QColor("white"))
        painter.drawEllipse(middle, _HANDLE / 2 - 1, _HANDLE / 2 - 1)
        for side in -1, 1:
            for up in -5, 5:
                painter.drawLine(middle + QPointF(9 * side, 0), middle + QPointF(4 * side, up))
        painter.end()

    def mousePressEvent(self, event: Any) -> None:
        event.accept()

    def mouseMoveEvent(self, event: Any) -> None:
        self._moved(self.mapToParent(event.pos()).x() / max(self.parentWidget().width(), 1))


class SeeThrough(QObject):
    """`top_layer` returns the layer to leave out. Call `close` before the plugin is unloaded."""

    def __init__(
        self, canvas: QgsMapCanvas, top_layer: Callable[[], QgsMapLayer | None], parent: QObject
    ) -> None:
        super().__init__(parent)
        self._canvas, self._top_layer = canvas, top_layer
        self.mode, self._share, self._pointer = "", 0.5, QPointF()
        self._opening, self._handle = _Opening(canvas), _Handle(canvas, self._swipe_to)
        self._job: QgsMapRendererParallelJob | None = None
        self._is_outdated = False
        self._opening.hide()
        canvas.renderStarting.connect(self._render)
        canvas.destinationCrsChanged.connect(self._forget)
        QgsProject.instance().layersWillBeRemoved.connect(self._forget)

    def show(self, mode: str) -> None:
        """SWIPE, SPYGLASS, or "" for neither."""
        was, self.mode = self.mode, mode
        viewport = self._canvas.viewport()
        (viewport.installEventFilter if mode else viewport.removeEventFilter)(self)
        self._pointer = QRectF(viewport.rect()).center()
        self._opening.setVisible(bool(mode))
        self._handle.setVisible(mode == SWIPE)
        self._lay_out()
        if not (mode and was):
            self._forget()
            self._render()

    def close(self) -> None:
        self.show("")
        self._canvas.renderStarting.disconnect(self._render)
        self._canvas.scene().removeItem(self._opening)
        self._handle.deleteLater()

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        if event.type() == QEvent.Type.MouseMove and self.mode == SPYGLASS:
            self._pointer = QPointF(event.pos())
            self._lay_out()
        elif event.type() == QEvent.Type.Resize:
            self._lay_out()
        return False

    def _swipe_to(self, share: float) -> None:
        self._share = min(max(share, 0.01), 0.99)
        self._lay_out()

    def _lay_out(self) -> None:
        size, outline = self._canvas.viewport().size(), QPainterPath()
        line = round(self._share * size.width())
        if self.mode == SWIPE:
            outline.addRect(QRectF(line, -9, size.width(), size.height() + 18))
        else:
            outline.addEllipse(self._pointer, _RADIUS, _RADIUS)
        self._handle.setGeometry(line - _HANDLE // 2, 0, _HANDLE, size.height())
        self._opening.outline = outline
        self._opening.updatePosition()

    def _forget(self) -> None:
        job, self._job, self._opening.image = self._job, None, QImage()
        if job is not None:
            job.finished.disconnect()
            job.cancel()

    def _render(self) -> None:
        """A picture that is still being drawn is given up first, without waiting for it."""
        self._is_outdated = self._job is not None
        if self._job is not None:
            self._job.cancelWithoutBlocking()
        elif self.mode:
            settings, top = QgsMapSettings(self._canvas.mapSettings()), self._top_layer()
            settings.setLayers([each for each in settings.layers() if each is not top])
            self._job = QgsMapRendererParallelJob(settings)
            self._job.finished.connect(self._take_picture, Qt.ConnectionType.QueuedConnection)
            self._job.start()

    def _take_picture(self) -> None:
        if (job := self._job) is None or job.isActive():
            return
        self._job = None
        if self._is_outdated:
            self._render()
        else:
            self._opening.image = job.renderedImage()
            self._opening.to_map = job.mapSettings().mapToPixel().transform().inverted()[0]
            self._opening.update()
