"""A scan as Qt draws it: a reduced copy at once, and all its pixels when they have been read."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRect, QRectF, Qt
from qgis.PyQt.QtGui import QImage, QPolygonF

from ...scans.files.orientation import Orientation


def image_of(pixels: np.ndarray) -> QImage:
    """An image of one or three bands, rows and columns of bytes."""
    rows, columns = pixels.shape[1:]
    packed = np.empty((rows, columns, 4), np.uint8)
    for band in range(3):
        packed[..., band] = pixels[band % len(pixels)]
    packed[..., 3] = 255
    borrowed = QImage(packed.data, columns, rows, 4 * columns, QImage.Format.Format_RGBX8888)
    return borrowed.convertToFormat(QImage.Format.Format_RGB32)


def polyline(points: np.ndarray) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points.tolist()])


@dataclass(frozen=True, eq=False)
class Picture:
    reduced: QImage
    orientation: Orientation  # by the file's tag alone
    pixels: np.ndarray | None = None
    #: Whether `reduced` is only a run's preview, with the frame of that time drawn on it.
    is_preview: bool = False

    @property
    def size(self) -> tuple[int, int]:
        """Columns and rows of the scan itself."""
        return self.orientation.upright_size

    def part(self, wanted: QRectF, step: float) -> tuple[QImage, QRectF]:
        """An image of a part, with about `step` pixels of the scan to one, and what it covers."""
        across, down = self.size[0] / self.reduced.width(), self.size[1] / self.reduced.height()
        pixels = self.pixels if step < across else None
        if pixels is not None:
            across = down = 1.0
        whole = self.reduced.rect() if pixels is None else QRect(0, 0, *self.size)
        box = QRectF(
            wanted.x() / across, wanted.y() / down, wanted.width() / across, wanted.height() / down
        )
        cut = box.toAlignedRect().adjusted(-1, -1, 1, 1).intersected(whole)
        if cut.isEmpty():
            return QImage(), QRectF()
        if pixels is None:
            image = self.reduced.copy(cut)
        else:
            image = image_of(pixels[:, cut.top() : cut.bottom() + 1, cut.left() : cut.right() + 1])
        if step > across:  # a painter would skip pixels, and hairlines with them
            image = image.scaled(
                math.ceil(cut.width() * across / step),
                math.ceil(cut.height() * down / step),
                Qt.AspectRatioMode.IgnoreAspectRatio,
                Qt.TransformationMode.SmoothTransformation,
            )
        covered = cut.x() * across, cut.y() * down, cut.width() * across, cut.height() * down
        return image, QRectF(*covered)
