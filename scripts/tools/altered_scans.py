"""What archives do to a scan, with seeded chance, and where each of its pixels then lies.

Images are grey bytes. Positions follow GDAL: the first pixel's centre is (0.5, 0.5).
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from qgis.PyQt.QtCore import QBuffer, QIODevice, QPointF, Qt
from qgis.PyQt.QtGui import QImage, QPainter, QPolygonF, QTransform

Random = np.random.Generator
_SQUARE = np.array([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)])


class Altered(NamedTuple):
    """An image, and the positions in it of some points that are followed."""

    image: np.ndarray
    points: np.ndarray

    @property
    def size(self) -> np.ndarray:
        return np.array(self.image.shape[::-1])


def cropped(scan: Altered, random: Random) -> Altered:
    """By a pixel or two, or by up to half of the margin outside the points."""
    room = np.array([scan.points.min(axis=0), scan.size - scan.points.max(axis=0)])
    cuts = (
        random.integers(1, 3, (2, 2)) if random.random() < 0.5 else random.random((2, 2)) * room / 2
    )
    (left, top), (right, bottom) = cuts.astype(int) * [[1], [-1]] + [(0, 0), scan.size]
    return Altered(scan.image[top:bottom, left:right], scan.points - (left, top))


def turned(scan: Altered, random: Random, degrees: float | None = None) -> Altered:
    """By up to 3°."""
    angle = np.radians(random.uniform(-3, 3) if degrees is None else degrees)
    return _mapped(scan, _rotated(_SQUARE * scan.size, angle), _bed(scan, random))


def scaled(scan: Altered, random: Random) -> Altered:
    """To between half and 1.3 times the size, but not below 1000 pixels."""
    factor = max(random.uniform(0.5, 1.3), 1000 / scan.size.max())
    size = np.rint(scan.size * factor).astype(int)
    how = Qt.AspectRatioMode.IgnoreAspectRatio, Qt.TransformationMode.SmoothTransformation
    image = as_array(as_picture(scan.image).scaled(*size.tolist(), *how))
    return Altered(image, scan.points * size / scan.size)


def compressed(scan: Altered, random: Random) -> Altered:
    """As a JPEG of quality 25 to 70."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    as_picture(scan.image).save(buffer, "JPEG", int(random.integers(25, 71)))
    return Altered(as_array(QImage.fromData(buffer.data())), scan.points)


def dithered(scan: Altered, random: Random) -> Altered:
    """To one bit, mostly by error diffusion and else by an ordered pattern."""
    flags = Qt.ImageConversionFlag
    how = flags.DiffuseDither if random.random() < 0.75 else flags.OrderedDither
    picture = as_picture(scan.image).convertToFormat(QImage.Format.Format_RGB32)
    return Altered(as_array(picture.convertToFormat(QImage.Format.Format_Mono, how)), scan.points)


def thresholded(scan: Altered, random: Random) -> Altered:
    """To one bit, by a threshold somewhat below the paper's tone."""
    limit = np.median(scan.image[::16, ::16]) * random.uniform(0.72, 0.85)
    return Altered((scan.image > limit) * np.uint8(255), scan.points)


def negative(scan: Altered, random: Random) -> Altered:
    """As on microfilm, which also loses some contrast."""
    tones = random.uniform(0, 30) + np.arange(255, -1, -1) * random.uniform(0.7, 0.88)
    return Altered(tones.astype(np.uint8)[scan.image], scan.points)


def photographed(scan: Altered, random: Random) -> Altered:
    """Through a tilted camera, so that the far edge is 1 to 8 % shorter than the near one."""
    tilt = random.uniform(0.01, 0.08) * _rotated(np.array([1.0, 0]), random.uniform(0, 2 * np.pi))
    corners = (_SQUARE - 0.5) / (1 + (_SQUARE - 0.5) @ tilt)[:, None] * scan.size
    return _mapped(scan, _rotated(corners, np.radians(random.uniform(-1, 1))), _bed(scan, random))


def dissected(scan: Altered, random: Random) -> Altered:
    """Cut into 2 to 12 panels and mounted on linen; every other time a little askew."""
    counts = np.array([(2, 1), (2, 2), (3, 2), (2, 3), (4, 2), (3, 3), (4, 3)][random.integers(7)])
    gap = max(random.uniform(0.003, 0.012) * scan.size.mean(), 6)
    play = random.integers(2) * min(gap / 6, 4)
    paper = np.median(scan.image[::16, ::16])
    tone = np.clip(paper + random.choice([-90, -45, -20, 0, 25]), 20, 245)
    size = (scan.size + gap * (counts + 1)).astype(int)
    weave = random.normal(tone, random.uniform(0, 7), (97, 101)).clip(0, 255).astype(np.uint8)
    linen = np.tile(weave, size[::-1] // 97 + 1)[: size[1], : size[0]]
    canvas = as_picture(linen).convertToFormat(QImage.Format.Format_RGB32)
    # The cuts keep clear of the points that are followed, which would else lie on two panels.
    cuts = [
        np.linspace(0, length, count + 1).astype(int) for length, count in zip(scan.size, counts)
    ]
    for axis, places in enumerate(cuts):
        for number in range(1, counts[axis]):
            near = places[number] + np.arange(-40, 41, 4)
            places[number] = near[np.abs(near[:, None] - scan.points[:, axis]).min(axis=1).argmax()]
    points = scan.points.copy()
    for column, row in np.ndindex(*counts):
        low, high = (np.array([cuts[0][column + k], cuts[1][row + k]]) for k in (0, 1))
        half = (high - low) / 2
        corners = _rotated((2 * _SQUARE - 1) * half, random.uniform(-play, play) / half.max() / 2)
        corners += (
            low + half + gap * np.array([column + 1, row + 1]) + random.uniform(-play, play, 2)
        )
        on_panel = ((scan.points >= low) & (scan.points < high)).all(axis=1)
        panel = Altered(scan.image[low[1] : high[1], low[0] : high[0]], scan.points[on_panel] - low)
        points[on_panel] = _paint(canvas, panel, corners)
    return Altered(as_array(canvas), points)


def with_ruler(scan: Altered, random: Random) -> Altered:
    """On a larger bed, with a ruler along one edge and a colour chart along another."""
    unit = int(scan.size.mean() / 40)
    before, after = random.integers(unit // 2, unit, 2), random.integers(4 * unit, 6 * unit, 2)
    image = np.pad(
        scan.image, [*zip(before[::-1], after[::-1])], constant_values=_bed(scan, random)
    )
    for view, is_ruler in zip((image, image.T), random.permutation([True, False])):
        length = int(view.shape[1] * (random.uniform(0.6, 0.95) if is_ruler else 0.4))
        piece = view[-7 * unit // 2 : -unit, unit // 2 : unit // 2 + length]
        along = np.arange(length)
        piece[:] = 20
        if is_ruler:
            piece[3:-3, 3:-3] = 235
            piece[: unit // 2, along % max(unit // 8, 4) < 2] = piece[:unit, along % unit < 3] = 20
        else:
            patches = random.integers(30, 250, length)[along // (2 * unit)]
            piece[unit // 5 : -unit // 5] = np.where(along % (2 * unit) < unit // 5, 20, patches)
    return Altered(image, scan.points + before)


ALTERATIONS: dict[str, Callable[[Altered, Random], Altered]] = {
    "crop": cropped,
    "turn": turned,
    "scale": scaled,
    "JPEG": compressed,
    "dither": dithered,
    "negative": negative,
    "perspective": photographed,
    "panels": dissected,
    "ruler": with_ruler,
}


def _bed(scan: Altered, random: Random) -> int:
    """The tone round the scan: dark, grey, white, or that of the paper."""
    return int(random.choice([15, 120, 255, np.median(scan.image[::16, ::16])]))


def _rotated(points: np.ndarray, angle: float) -> np.ndarray:
    return points @ np.array([(np.cos(angle), np.sin(angle)), (-np.sin(angle), np.cos(angle))])


def _mapped(scan: Altered, corners: np.ndarray, bed: int) -> Altered:
    corners = corners - corners.min(axis=0)
    canvas = QImage(*np.ceil(corners.max(axis=0)).astype(int).tolist(), QImage.Format.Format_RGB32)
    canvas.fill(0xFF000000 + 0x010101 * bed)
    points = _paint(canvas, scan, corners)
    return Altered(as_array(canvas), points)


def _paint(canvas: QImage, scan: Altered, corners: np.ndarray) -> np.ndarray:
    """Paint an image so that its corners land on the given ones, and return where its points do."""
    transform = QTransform()
    quads = (QPolygonF([QPointF(*xy) for xy in quad]) for quad in (_SQUARE * scan.size, corners))
    QTransform.quadToQuad(*quads, transform)
    painter = QPainter(canvas)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.setTransform(transform)
    painter.drawImage(0, 0, as_picture(scan.image).convertToFormat(QImage.Format.Format_RGB32))
    painter.end()
    return np.array([transform.map(float(x), float(y)) for x, y in scan.points]).reshape(-1, 2)


def as_picture(image: np.ndarray) -> QImage:
    rows, columns = image.shape
    return QImage(image.tobytes(), columns, rows, columns, QImage.Format.Format_Grayscale8).copy()


def as_array(picture: QImage) -> np.ndarray:
    picture = picture.convertToFormat(QImage.Format.Format_RGB32)
    data = picture.constBits()
    data.setsize(picture.sizeInBytes())
    return np.frombuffer(data, np.uint8).reshape(picture.height(), -1, 4)[..., 1].copy()
