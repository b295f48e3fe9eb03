"""A print as a layout of a QGIS project. Call this on the main thread only."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from qgis.core import (
    QgsBilinearRasterResampler,
    QgsFillSymbol,
    QgsLayoutExporter,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemPage,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsMapLayer,
    QgsPalLayerSettings,
    QgsPrintLayout,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsTextFormat,
    QgsUnitTypes,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont

from ...geodesy.messages import SoldnerError, tr
from ..run.crs_cache import crs_from

if TYPE_CHECKING:
    from ...scans.publishing.print_frames import PrintFrame

#: Points, and the millimetres that a line and a wide letter of the sources take.
_TITLE_SIZE, _NAME_SIZE, _SOURCES_SIZE = 18, 9, 7
_LINE, _LETTER = 3.1, 1.55
#: Millimetres below the map that the scale bar takes.
_SCALE_ROW = 15.0
#: What a layout's label would replace: the start of an expression, and of $CURRENT_DATE.
_SPECIAL = re.compile(r"\[(?=%)|\$(?=CURRENT_DATE)")


class Print(NamedTuple):
    frame: PrintFrame
    crs: str
    picture: Path
    names: Path | None  # GeoJSON with the scans' outlines and the field `name`
    title: str
    credit: str
    citations: Sequence[str]


def add_layout(project: QgsProject, content: Print) -> QgsPrintLayout:
    """Its map shows only its own layers, which are added to the project switched off."""
    from ...scans.publishing.print_frames import HEAD, MARGIN

    manager, frame, short = project.layoutManager(), content.frame, content.title[:80]
    names = (short if number == 1 else f"{short} ({number})" for number in count(1))
    name = next(each for each in names if manager.layoutByName(each) is None)
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(name)
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(*frame.page))
    width, height = frame.map_size
    size = min(_TITLE_SIZE, max(width / _LETTER * _SOURCES_SIZE / len(content.title), _NAME_SIZE))
    title = _add_label(layout, "title", content.title, size, QRectF(MARGIN, 9, width, HEAD - 10))
    title.setVAlign(Qt.AlignmentFlag.AlignVCenter)
    shown = QgsLayoutItemMap(layout)
    shown.setId("map")
    layout.addLayoutItem(shown)
    shown.attemptSetSceneRect(QRectF(MARGIN, HEAD, width, height))
    shown.setCrs(crs_from(content.crs))
    shown.setLayers(_add_layers(project, content, name))
    shown.setKeepLayerSet(True)
    shown.setDrawAnnotations(False)
    shown.setExtent(QgsRectangle(*frame.corners.ravel().tolist()))
    shown.setFrameEnabled(True)
    _add_scale(layout, shown, frame, HEAD + height + 2)
    _add_sources(layout, content, HEAD + height + _SCALE_ROW)
    manager.addLayout(layout)
    return layout


def write_pdf(layout: QgsPrintLayout, path: Path) -> None:
    """Without the project's metadata, which name its author."""
    from ...scans.files.writing import replacing, unwritable
    from ...scans.publishing.one_file.contents import MARK

    settings = QgsLayoutExporter.PdfExportSettings()
    settings.exportMetadata = settings.appendGeoreference = False
    with replacing(path) as draft:
        result = QgsLayoutExporter(layout).exportToPdf(str(draft), settings)
        if result != QgsLayoutExporter.ExportResult.Success:
            raise SoldnerError(unwritable(path))
        # As a comment before the last lines, where it moves no object.
        body, word, end = draft.read_bytes().rpartition(b"startxref")
        draft.write_bytes(b"".join([body, f"%{MARK}\n".encode(), word, end]))


def _add_layers(project: QgsProject, content: Print, name: str) -> list[QgsMapLayer]:
    picture = QgsRasterLayer(str(content.picture), tr("Scans"), "gdal")
    picture.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())
    picture.resampleFilter().setZoomedOutResampler(QgsBilinearRasterResampler())
    layers = [*map(_names_layer, filter(None, [content.names])), picture]
    group = project.layerTreeRoot().addGroup(tr("Print: {title}").format(title=name))
    group.setItemVisibilityChecked(False)
    group.setExpanded(False)
    for layer in project.addMapLayers(layers, False):
        group.addLayer(layer).setExpanded(False)
    return layers


def _names_layer(path: Path) -> QgsVectorLayer:
    layer = QgsVectorLayer(str(path), tr("Sheet names"), "ogr")
    look = {"style": "no", "outline_color": "#707070", "outline_width": "0.12"}
    layer.renderer().setSymbol(QgsFillSymbol.createSimple(look))
    settings, text = QgsPalLayerSettings(), _text_format(_NAME_SIZE)
    text.buffer().setEnabled(True)
    text.buffer().setSize(0.7)
    settings.fieldName, settings.centroidInside, settings.fitInPolygonOnly = "name", True, True
    settings.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
    return layer


def _text_format(points: float) -> QgsTextFormat:
    text = QgsTextFormat()
    text.setFont(QFont())
    text.setSize(points)
    text.setColor(QColor("black"))
    return text


def _add_label(
    layout: QgsPrintLayout, name: str, text: str, points: float, box: QRectF, page: int = 0
) -> QgsLayoutItemLabel:
    """The text is shown as it is. Nothing in it is evaluated."""
    label = QgsLayoutItemLabel(layout)
    label.setId(name)
    label.setText(_SPECIAL.sub(r"[%'\g<0>'%]", text))
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    if hasattr(label, "setTextFormat"):  # from QGIS 3.24
        label.setTextFormat(_text_format(points))
    else:
        font = QFont()
        font.setPointSizeF(points)
        label.setFont(font)
    layout.addLayoutItem(label)
    label.attemptResize(QgsLayoutSize(box.width(), box.height()))
    label.attemptMove(QgsLayoutPoint(box.x(), box.y()), page=page)
    return label


def _add_scale(
    layout: QgsPrintLayout, shown: QgsLayoutItemMap, frame: PrintFrame, top: float
) -> None:
    """A bar of four round segments, at most 100 mm long, and the scale as a ratio."""
    most = frame.scale * 0.025
    power = 10 ** math.floor(math.log10(most))
    metres = max(step * power for step in (1, 2, 5) if step * power <= most)
    bar = QgsLayoutItemScaleBar(layout)
    bar.setId("scale bar")
    bar.setLinkedMap(shown)
    bar.setStyle("Single Box")
    bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceMeters)
    bar.setUnitsPerSegment(metres)
    bar.setMapUnitsPerScaleBarUnit(1000 if metres >= 1000 else 1)
    bar.setUnitLabel("km" if metres >= 1000 else "m")
    bar.setNumberOfSegments(4)
    bar.setNumberOfSegmentsLeft(0)
    bar.setHeight(1.6)
    bar.setLabelBarSpace(1)
    bar.setTextFormat(_text_format(_NAME_SIZE))
    layout.addLayoutItem(bar)
    bar.resizeToMinimumWidth()
    bar.attemptMove(QgsLayoutPoint(shown.pos().x() - 1, top))
    box = QRectF(shown.pos().x() + frame.map_size[0] - 50, top + 2, 50, 6)
    ratio = _add_label(layout, "scale", "", _NAME_SIZE, box)
    ratio.setText("1 : [% round(map_get(item_variables('map'), 'map_scale')) %]")
    ratio.setHAlign(Qt.AlignmentFlag.AlignRight)


def _add_sources(layout: QgsPrintLayout, content: Print, top: float) -> None:
    """Below the map if they fit there, and else on further pages."""
    from ...scans.publishing.print_frames import MARGIN

    (width, _), bottom = content.frame.map_size, content.frame.page[1] - MARGIN + 2
    heading = [tr("Sources:")] * bool(content.citations)
    lines = [*filter(None, [content.credit]), *heading, *content.citations]
    pages = _paged(lines, width, bottom - top)
    if len(pages) > 1:
        further = _paged(lines, width, bottom - MARGIN)
        below = [tr("The sources are on the following pages."), content.credit]
        pages = [_paged(below, width, bottom - top)[0], *further]
    for number, text in enumerate(pages):
        if number:
            page = QgsLayoutItemPage(layout)
            page.setPageSize(QgsLayoutSize(*content.frame.page))
            layout.pageCollection().addPage(page)
        start = MARGIN if number else top
        box = QRectF(MARGIN, start, width, bottom - start)
        _add_label(layout, "sources", text, _SOURCES_SIZE, box, number)


def _paged(lines: Sequence[str], width: float, height: float) -> list[str]:
    """The texts of boxes of a size in millimetres, in which long lines wrap."""
    pages, used = [list[str]()], 0.0
    for line in lines:
        needed = _LINE * math.ceil(len(line) * _LETTER / width)
        if used + needed > height:
            pages.append([])
            used = 0
        pages[-1].append(line)
        used += needed
    return ["\n".join(each) for each in pages if each] or [""]
