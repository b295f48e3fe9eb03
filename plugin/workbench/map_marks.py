"""What the panel draws over the map: outlines, and arrows from old spots to today's."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsGeometry
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPainterPath, QPen

from ...geodesy.messages import tr

_HALO = QColor(255, 255, 255, 210)
#: A barb from the tip, where the shaft is 1: 7 pixels, at 25° from it.
_BARB = 7 * np.exp(1j * np.radians(25))
#: Pixels. A field of shorter arrows is drawn longer, so that its directions can be seen.
_LEGIBLE = 12
_MOST_STRETCH = 100
#: Pixels between the arrows of a field that are drawn, so that the sheet can be seen under them.
_ARROW_SPACING = 64
#: Pixels: how far outside a corner its mark lies, and how long the mark's arms are.
_MARK_GAP, _MARK_ARM = 7, 36


class Arrows(NamedTuple):
    ends: np.ndarray  # for each arrow, x and y of its start and of its tip
    colour: QColor
    labels: Sequence[str] = ()  # without them, the arrows may be drawn longer


class Outline(NamedTuple):
    polygon: QgsGeometry
    colour: QColor
    label: str = ""
    #: Marks just outside the corners, which leave the seams with the neighbours in sight.
    only_corners: bool = False


class Overlay(QgsMapCanvasItem):
    """An item that covers the whole map, and paints in the screen's pixels."""

    def __init__(self, canvas: QgsMapCanvas, z_value: float) -> None:
        super().__init__(canvas)
        self._canvas, self._size = canvas, QRectF()
        self.setZValue(z_value)

    def boundingRect(self) -> QRectF:
        return self._size

    def updatePosition(self) -> None:
        self.prepareGeometryChange()
        self._size = QRectF(self._canvas.rect())
        self.setPos(0, 0)
        self.update()


class Marks(Overlay):
    """Outlines and arrows in the map's CRS."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas, 90)
        self.outlines: Sequence[Outline] = ()
        self.arrows: Sequence[Arrows] = ()

    def show_marks(self, outlines: Sequence[Outline] = (), arrows: Sequence[Arrows] = ()) -> None:
        self.outlines, self.arrows = outlines, arrows
        self.updatePosition()

    def paint(self, painter: QPainter, *unused: Any) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        to_screen = self._canvas.getCoordinateTransform().transform()
        for outline in self.outlines:
            ring, path = to_screen.map(outline.polygon.asQPolygonF()), QPainterPath()
            if outline.only_corners:
                path = _corner_marks(np.array([complex(p.x(), p.y()) for p in ring]))
            else:
                path.addPolygon(ring)
            _stroke(painter, path, outline.colour, 2.5)
            _write(painter, ring.boundingRect().center(), outline.label, outline.colour)
        across, down = (
            to_screen.m11() + 1j * to_screen.m12(),
            to_screen.m21() + 1j * to_screen.m22(),
        )
        for arrows in self.arrows:
            starts, tips = (arrows.ends @ (across, down) + to_screen.dx() + 1j * to_screen.dy()).T
            self._paint_arrows(painter, arrows, starts - tips, tips)

    def _paint_arrows(
        self, painter: QPainter, arrows: Arrows, shafts: np.ndarray, tips: np.ndarray
    ) -> None:
        """Draw arrows given in pixels, as complex numbers. A shaft runs back from its tip."""
        stretch = 1 if arrows.labels else _stretch(shafts)
        reach = abs(shafts) * stretch + self._size.width() + self._size.height()
        near = np.flatnonzero(abs(tips) < reach)
        for number in near if arrows.labels else near[_thinned(tips[near])]:
            tip = complex(tips[number])
            _stroke(painter, _arrow_path(tip, stretch * shafts[number]), arrows.colour, 1.6)
            if arrows.labels:
                _write(painter, _point(tip + 8 - 8j), arrows.labels[number], arrows.colour)
        if stretch > 1:
            note = tr("Arrows drawn {factor} times as long").format(factor=stretch)
            _write(painter, QPointF(10, self._size.height() - 10), note, arrows.colour)


def _corner_marks(ring: np.ndarray) -> QPainterPath:
    """An angle outside each of the ring's four outermost points. Pixels are complex numbers."""
    path, middle = QPainterPath(), ring.mean()
    corners = np.array(
        [ring[np.argmax((ring / way).real)] for way in (-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j)]
    )
    for corner, *others in zip(corners, np.roll(corners, 1), np.roll(corners, -1)):
        tip = corner + _MARK_GAP * np.exp(1j * np.angle(corner - middle))
        ends = [
            tip + (each - corner) * min(_MARK_ARM / max(abs(each - corner), 1), 0.4)
            for each in others
        ]
        path.moveTo(_point(ends[0]))
        path.lineTo(_point(tip))
        path.lineTo(_point(ends[1]))
    return path


def _thinned(tips: np.ndarray) -> np.ndarray:
    """The indices of one tip in each square of the screen. Zooming in shows more of them."""
    return np.unique(np.round((tips - tips[:1]) / _ARROW_SPACING), return_index=True)[1]


def _stretch(shafts: np.ndarray) -> int:
    usual = float(np.median(abs(shafts))) if len(shafts) else _LEGIBLE
    return int(np.ceil(_LEGIBLE / max(usual, _LEGIBLE / _MOST_STRETCH)))


def _point(pixel: complex) -> QPointF:
    return QPointF(float(pixel.real), float(pixel.imag))


def _arrow_path(tip: complex, shaft: complex) -> QPainterPath:
    """An arrow, or a dot if it is too short for barbs."""
    path = QPainterPath(_point(tip))
    path.lineTo(_point(tip + shaft))
    if abs(shaft) < abs(_BARB) / 2:
        path.addEllipse(_point(tip), 2, 2)
    else:
        path.moveTo(_point(tip + _BARB * shaft / abs(shaft)))
        path.lineTo(_point(tip))
        path.lineTo(_point(tip + _BARB.conjugate() * shaft / abs(shaft)))
    return path


def ends_of(moves: Sequence[Any]) -> np.ndarray:
    """The `ends` of Arrows, from tuples whose first two items are points."""
    return np.reshape([(point.x(), point.y()) for move in moves for point in move[:2]], (-1, 2, 2))


def _stroke(painter: QPainter, path: QPainterPath, colour: QColor, width: float) -> None:
    solid, round_cap = Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap
    painter.strokePath(path, QPen(_HALO, width + 2, solid, round_cap))
    painter.strokePath(path, QPen(colour, width, solid, round_cap))


def _write(painter: QPainter, place: QPointF, text: str, colour: QColor) -> None:
    if text:
        font, path = painter.font(), QPainterPath()
        font.setBold(True)
        path.addText(place, font, text)
        painter.strokePath(path, QPen(_HALO, 4))
        painter.fillPath(path, colour)
