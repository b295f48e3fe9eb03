"""A quick picture of placed scans at other places, as a temporary layer for the map's view."""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from qgis.core import QgsMapSettings, QgsProcessingUtils, QgsRasterLayer, QgsRectangle
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QImage, QPainter, QPainterPath, QTransform

from ...scans.warping.ground import PixelGrid
from .pictures import polyline

#: Qt's quality for a PNG that is not compressed.
_UNCOMPRESSED = 100
#: Pixels a side, at most, of the picture of a whole scan and of the part that is in view.
_WHOLE, _PART = 800, 2000


class Patch(NamedTuple):
    image: QImage
    extent: QgsRectangle


class Sketch(NamedTuple):
    patches: Sequence[Patch]  # the coarsest first
    #: Meshes of rows × columns × 2: x and y in the patches' CRS, and where they go on the map.
    old: np.ndarray
    new: np.ndarray


def read_patches(path: Path, grid: PixelGrid, view: QgsRectangle, pixel: float) -> list[Patch]:
    """Pictures of a GeoTIFF: all of it, and the part in `view` with pixels of the size `pixel`.

    There are none unless the file still has this grid. It is not kept open.
    """
    layer = QgsRasterLayer(str(path), "", "gdal", QgsRasterLayer.LayerOptions(False))
    whole, patches = layer.extent(), []
    corner = whole.xMinimum(), whole.yMaximum()
    if layer.isValid() and np.allclose(corner, (grid.left, grid.top), 0, grid.pixel_width / 100):
        for extent, size, most in (whole, 0.0, _WHOLE), (whole.intersect(view), pixel, _PART):
            spans = np.array([extent.width(), extent.height()])
            columns, rows = np.ceil(spans / max(size, grid.pixel_width, spans.max() / most))
            if columns > 1 and rows > 1:
                block = layer.pipe().last().block(1, extent, int(columns), int(rows))
                patches.append(Patch(block.image().copy(), extent))
    sip.delete(layer)
    return patches


def sketch_layer(sketches: Sequence[Sketch], view: QgsMapSettings) -> QgsRasterLayer | None:
    """A layer with one pixel for each of the view's; None if its file cannot be written."""
    extent, size = view.visibleExtent(), view.mapUnitsPerPixel()
    if not size > 0:
        return None
    columns, rows = round(extent.width() / size), round(extent.height() / size)
    image = QImage(columns, rows, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    origin, steps = np.array([extent.xMinimum(), extent.yMaximum()]), np.array([size, -size])
    painter = QPainter(image)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    for each in sketches:
        for patch in each.patches:
            _paint(painter, patch, each.old, (each.new - origin) / steps, (columns, rows))
    painter.end()
    path = Path(QgsProcessingUtils.generateTempFilename("moved.png"))
    world = size, 0, 0, -size, *(origin + steps / 2).tolist()
    try:
        path.with_suffix(".pgw").write_text("\n".join(map(repr, world)))
    except OSError:
        return None
    if not image.save(str(path), quality=_UNCOMPRESSED):
        return None
    options = QgsRasterLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = QgsRasterLayer(str(path), "moved", "gdal", options)
    layer.setCrs(view.destinationCrs())
    return layer if layer.isValid() else None


def remove_sketch_layer(layer: QgsRasterLayer) -> None:
    """Delete the layer, and the temporary folder that holds only its file."""
    folder = Path(layer.source()).parent
    sip.delete(layer)
    shutil.rmtree(folder, ignore_errors=True)


def _cells(mesh: np.ndarray) -> np.ndarray:
    corners = mesh[:-1, :-1], mesh[:-1, 1:], mesh[1:, 1:], mesh[1:, :-1]
    return np.stack(corners, axis=2).reshape(-1, 4, 2)


def _paint(
    painter: QPainter, patch: Patch, old: np.ndarray, pixels: np.ndarray, size: tuple[int, int]
) -> None:
    """Draw each cell of the mesh that is in view with a perspective of its own."""
    box, image = patch.extent, patch.image
    scale = image.width() / box.width(), -image.height() / box.height()
    sources, targets = _cells((old - (box.xMinimum(), box.yMaximum())) * scale), _cells(pixels)
    seen = ((targets.max(axis=1) > 0) & (targets.min(axis=1) < size)).all(axis=1)
    for source, target in zip(sources[seen], targets[seen]):
        matrix, clip = QTransform(), QPainterPath()
        if QTransform.quadToQuad(polyline(source), polyline(target), matrix):
            clip.addPolygon(polyline(target))
            painter.resetTransform()
            painter.setClipPath(clip)
            painter.setTransform(matrix)
            painter.drawImage(QRectF(image.rect()), image)
