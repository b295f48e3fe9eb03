"""Four made-up sheets and a village plan for the example project, drawn on the spot.

One sheet has lost most of its frame. The plan has none, and lies at an odd angle.

A place is counted in sheets, eastward and southward from the north-west corner of the four.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFillSymbol,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QImage, QPainter, QPainterPath, QPen

from ..geodesy.coordinates.catalogue import BAVARIA
from ..geodesy.messages import SoldnerError, tr
from ..geodesy.sheets.grid import sheet_bounds
from ..geodesy.sheets.names import Sheet
from ..processing_algorithms.collection_tasks import PairMap
from .collection.map_view import DEFAULT_CRS
from .collection.pictures import polyline

#: The tier and number of the north-western sheet, which lies south-west of Munich.
_FIRST_TIER, _FIRST_NUMBER = 6, 8
_TO_MEND = Sheet("SW", _FIRST_TIER, _FIRST_NUMBER - 1)
#: Pixels: a sheet of 58 cm with its frame of 46.7 cm, at 100 dpi.
_PAPER, _FRAME = 2280, 1840
_FIELDS_A_SIDE = 18
_INK, _PAPER_COLOUR = QColor(45, 36, 30), QColor(238, 228, 203)
_CROPS = QColor(233, 222, 192), QColor(214, 221, 178), QColor(238, 228, 203), QColor(226, 208, 176)
#: The share of each side that is left at its ends, on the sheet to mend.
_STUB = 0.08
#: The village plan: its place, its radius in sheets, its angle, and its pixels a side at 1:2500.
_VILLAGE, _VILLAGE_RADIUS, _VILLAGE_ANGLE, _PLAN_PAPER = np.array([0.52, 0.5]), 0.21, 37, 1900
_DPI = 100
_MISPLACED = 18.0, 12.0  # metres east and north


def _fields() -> list[np.ndarray]:
    """The corners of each field."""
    steps = np.arange(-1, 2 * _FIELDS_A_SIDE + 2)
    stones = np.stack(np.meshgrid(steps, steps), axis=-1).astype(float)
    stones += np.random.default_rng(1808).uniform(-0.38, 0.38, stones.shape)
    stones += 0.5 * np.sin(stones[..., ::-1] / 2.3)
    rings = stones[:-1, :-1], stones[:-1, 1:], stones[1:, 1:], stones[1:, :-1]
    return list(np.stack(rings, axis=2).reshape(-1, 4, 2) / _FIELDS_A_SIDE)


def todays_parcels() -> QgsVectorLayer:
    """Two in three of the fields, a little beside the place that the sheets' names give them."""
    placed = PairMap(BAVARIA, DEFAULT_CRS, QgsProject.instance().transformContext()).placed
    south, north, west, east = sheet_bounds(BAVARIA, Sheet("SW", _FIRST_TIER, _FIRST_NUMBER))
    u, v = np.array([field for n, field in enumerate(_fields()) if n % 3]).T
    x, y = placed.to_map(north + v * (south - north), west + u * (east - west))
    layer = QgsVectorLayer(f"Polygon?crs={DEFAULT_CRS}", tr("Today's parcels (made up)"), "memory")
    parcels = []
    for ring in np.stack([x.T, y.T], axis=-1) + _MISPLACED:
        parcels.append(parcel := QgsFeature())
        parcel.setGeometry(QgsGeometry.fromPolygonXY([[QgsPointXY(*xy) for xy in ring.tolist()]]))
    layer.dataProvider().addFeatures(parcels)
    look = {"style": "no", "outline_color": "0,90,200", "outline_width": "0.2"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(look)))
    layer.setScaleBasedVisibility(True)
    layer.setMinimumScale(30_000)
    return layer


def _draw_country(painter: QPainter) -> None:
    luck = np.random.default_rng(1810)
    for field in _fields():
        painter.setPen(QPen(QColor(85, 70, 55), 1.2))
        painter.setBrush(_CROPS[luck.integers(len(_CROPS))])
        painter.drawPolygon(polyline(field * _FRAME))
        if luck.random() < 0.15:
            house = field[0] + (field - field[0]) * 0.22 + (field[2] - field[0]) * 0.1
            painter.setBrush(QColor(186, 84, 72))
            painter.drawPolygon(polyline(house * _FRAME))
    along = np.linspace(-0.1, 2.1, 200)
    river = np.column_stack([along, 1.1 + 0.3 * np.sin(2.6 * along) + 0.05 * np.sin(11 * along)])
    road = np.column_stack([0.5 + 0.5 * along + 0.04 * np.sin(7 * along), along])
    for course, width, colour in (
        (river, 22, QColor(140, 175, 185)),
        (road, 12, _INK),
        (road, 9, QColor(225, 190, 130)),
    ):
        painter.setPen(QPen(colour, width))
        painter.drawPolyline(polyline(course * _FRAME))


def _write(painter: QPainter, box: QRectF, text: str, pixels: int) -> None:
    font = QFont("Serif")
    font.setPixelSize(pixels)
    painter.setFont(font)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def _draw(sheet: Sheet, east: int, south: int) -> QImage:
    image = QImage(_PAPER, _PAPER, QImage.Format.Format_RGB32)
    image.fill(_PAPER_COLOUR)
    painter = QPainter(image)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.translate(_PAPER / 2, _PAPER / 2)
    painter.rotate((1.2, -0.9, -1.6, 0.6)[2 * south + east])
    painter.scale(1 - 0.008 * east, 1 - 0.006 * south)
    painter.translate(-_FRAME / 2, -_FRAME / 2)
    frame = QRectF(0, 0, _FRAME, _FRAME)
    painter.save()
    if sheet == _TO_MEND:  # the map has faded towards the edges too
        painter.setClipRect(frame.adjusted(6, 6, -6, -6))
    else:
        painter.setClipRect(frame)
    painter.translate(-east * _FRAME, -south * _FRAME)
    _draw_country(painter)
    painter.restore()
    painter.setPen(QPen(_INK, 3))
    corners = frame.topLeft(), frame.topRight(), frame.bottomRight(), frame.bottomLeft()
    for start, end in zip(corners, (*corners[1:], corners[0])):
        for first, second in (start, end), (end, start):
            share = _STUB if sheet == _TO_MEND else 0.5
            painter.drawLine(QLineF(first, QPointF(first + (second - first) * share)))
    _write(painter, QRectF(0, -150, _FRAME, 110), sheet.label, 72)
    _write(painter, QRectF(0, _FRAME + 50, _FRAME, 70), tr("Drawn for the example"), 40)
    painter.end()
    return image


def _draw_plan() -> QImage:
    """An island of fields at twice the scale of the sheets."""
    image = QImage(_PLAN_PAPER, _PLAN_PAPER, QImage.Format.Format_RGB32)
    image.fill(_PAPER_COLOUR.lighter(104))
    image.setDotsPerMeterX(round(_DPI / 0.0254))
    image.setDotsPerMeterY(round(_DPI / 0.0254))
    painter = QPainter(image)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(_INK)
    _write(painter, QRectF(0, 20, _PLAN_PAPER, 90), tr("Village plan, drawn for the example"), 48)
    painter.translate(_PLAN_PAPER / 2, _PLAN_PAPER / 2 + 40)
    painter.rotate(_VILLAGE_ANGLE)
    painter.scale(2, 2)
    painter.translate(*(-_VILLAGE * _FRAME).tolist())
    island = QPainterPath()
    for field in _fields():
        if np.linalg.norm(field - _VILLAGE, axis=1).max() < _VILLAGE_RADIUS:
            island.addPolygon(polyline(np.vstack([field, field[:1]]) * _FRAME))
    painter.setClipPath(island)
    _draw_country(painter)
    painter.setClipping(False)
    painter.strokePath(island, QPen(_INK, 1.2))
    painter.end()
    return image


def write_scans(folder: Path) -> None:
    """Draw the example's scans into a folder, unless they are there already."""
    with suppress(OSError):  # it shows below
        folder.mkdir(parents=True, exist_ok=True)
    drawings: dict[str, Callable[[], QImage]] = {}
    for south, east in np.ndindex(2, 2):
        sheet = Sheet("SW", _FIRST_TIER + south, _FIRST_NUMBER - east)
        drawings[sheet.name] = partial(_draw, sheet, east, south)
    drawings[f"SW {_FIRST_TIER}-{_FIRST_NUMBER} Ortsplan"] = _draw_plan
    for name, draw in drawings.items():
        path = folder / f"{name}.jpg"
        if not path.is_file() and not draw().save(str(path), quality=88):
            raise SoldnerError(tr("The example cannot be written to {path}.").format(path=folder))
