"""Seeded sheets for the finder's trials: real or drawn map content inside a frame that is drawn.

The frame's place is known from the drawing, so it does not depend on any finder. Positions on a
sheet are millimetres from the north-west corner of its neatline.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPainterPath, QPen, QPolygonF

from .altered_scans import Random, as_array, as_picture
from .drawn_sheets import FRAME_MM, GLYPHS, Drawing

SIDE = FRAME_MM
#: The map stops short of all sides, or is a few hatched patches; the neatline is faint; the
#: printing plate has left its mark round the frame.
ODDITIES = ("stops short", "patches", "faint", "plate mark")
WHITE = 255  # stands for the paper, whose tone is applied last


@dataclass(frozen=True)
class Composite:
    """What is on a sheet. The names are keys of MARGINS, EXTENTS and DETAILS."""

    drawing: Drawing  # gives the distortion, the resolution and the neatline's width
    content: np.ndarray | None  # a real map on white paper, or None for drawn parcels
    margin: str = "none"
    extent: str = "whole"
    details: tuple[str, ...] = ()
    oddity: str = ""  # one of ODDITIES, if any


class Canvas:
    """Paints on the sheet, into its distorted scan."""

    def __init__(self, drawing: Drawing, random: Random) -> None:
        self.drawing, self.random, self.scale = drawing, random, drawing.dpi / 25.4
        self.ink = int(random.uniform(20, 110))
        self.image = QImage(drawing.size, drawing.size, QImage.Format.Format_RGB32)
        self.image.fill(QColor(WHITE, WHITE, WHITE))
        self.painter = QPainter(self.image)
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)

    def polygon(self, points: Sequence | np.ndarray, pieces: int = 1) -> QPolygonF:
        points = np.asarray(points, float)
        steps = np.linspace(0, len(points) - 1, (len(points) - 1) * pieces + 1)
        dense = np.transpose([np.interp(steps, np.arange(len(points)), each) for each in points.T])
        return QPolygonF([QPointF(*xy) for xy in self.drawing.pixels(dense / SIDE).tolist()])

    def line(
        self, points: Sequence | np.ndarray, width: float, tone: int | None = None, alpha: int = 255
    ) -> None:
        tone = self.ink if tone is None else tone
        pen = QPen(QColor(tone, tone, tone, alpha), width * self.scale)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
        self.painter.setPen(pen)
        pieces = int(np.ptp(points, axis=0).max() / 12 / (len(points) - 1)) + 1
        self.painter.drawPolyline(self.polygon(points, pieces))

    def ring(self, distance: float, width: float, overshoot: float = 0.0) -> None:
        reach = distance + width / 2 + overshoot
        for side in range(4):
            self.line(at_side(side, [-reach, SIDE + reach], distance), width)

    def number(self, at: np.ndarray, height: float, digits: int = 3) -> None:
        for index, digit in enumerate(self.random.integers(0, 10, digits)):
            for stroke in GLYPHS[str(digit)].split():
                points = np.array(list(stroke), float).reshape(-1, 2) - (1.6 * digits, 2)
                self.line(at + (points + np.array([3.2 * index, 0])) * height / 4, height / 10)

    def clip(self, outline: np.ndarray | None) -> None:
        path = QPainterPath()
        if outline is not None:
            path.addPolygon(self.polygon(outline, max(160 // len(outline), 1)))
            self.painter.setClipPath(path)
        self.painter.setClipping(outline is not None)


def at_side(
    side: int, along: Sequence | np.ndarray, out: Sequence | np.ndarray | float
) -> np.ndarray:
    """Positions along a side (0 is north, clockwise), and so far outside the neatline."""
    x, y = np.broadcast_arrays(np.asarray(along, float), out)
    y = SIDE + y if side in (1, 2) else -y
    return np.column_stack([y, x] if side % 2 else [x, y])


# How far the map extends: an outline.


def _whole(random: Random) -> np.ndarray:
    return SIDE * np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)])


def _blob(random: Random, centre: np.ndarray, radius: float) -> np.ndarray:
    angles = np.linspace(0, 2 * np.pi, 160)
    waves = sum(np.sin(k * angles + random.uniform(0, 7)) * 0.2 / k for k in (2, 3, 5, 8, 13))
    rays = radius * (1 + waves)
    points = centre + np.column_stack([rays * np.cos(angles), rays * np.sin(angles)])
    return SIDE * points.clip(0, 1)


def _short(random: Random) -> np.ndarray:
    along, parts = np.linspace(0, SIDE, 40), []
    for side in range(4):
        depths = np.interp(along, np.linspace(0, SIDE, 14), random.uniform(0, 40, 14))
        points = at_side(side, along, -depths - random.uniform(0, 12))[3:-3]
        parts.append(points if side < 2 else points[::-1])
    return np.concatenate(parts)


EXTENTS: dict[str, Callable[[Random], np.ndarray]] = {
    "whole": _whole,
    "island": lambda random: _blob(
        random, random.uniform(0.45, 0.55, 2), random.uniform(0.2, 0.42)
    ),
    "corner": lambda random: _blob(random, random.integers(0, 2, 2), random.uniform(0.35, 0.7)),
    "part": lambda random: _blob(random, random.random(2), random.uniform(0.55, 0.9)),
}


def _parcels(canvas: Canvas) -> None:
    """Blocks of strip fields, some of which run with the frame, with numbers and houses."""
    random, count = canvas.random, int(canvas.random.integers(4, 9))
    lattice = np.stack(np.meshgrid(*[np.linspace(-40, SIDE + 40, count + 1)] * 2), axis=-1)
    lattice += random.uniform(-1, 1, lattice.shape) * random.uniform(0.05, 0.35) * SIDE / count
    width, tone = random.uniform(0.1, 0.25), int(canvas.ink * random.uniform(0.7, 1.4))
    for row, column in np.ndindex(count, count):
        block = lattice[row : row + 2, column : column + 2]
        block = block.swapaxes(0, 1) if random.random() < 0.5 else block
        canvas.line([block[0, 0], block[0, 1], block[1, 1]], 1.5 * width, tone)
        for share in [0, *random.random(random.integers(0, 14))]:
            canvas.line(block[:, 0] + share * (block[:, 1] - block[:, 0]), width, tone)
        house = block[0, 0] + random.uniform(0, 30, 2)
        canvas.line([house, house + random.uniform(-4, 4, 2)], 2.2, 90)
        canvas.number(block.mean(axis=(0, 1)), 2.2)


def _patches(canvas: Canvas) -> None:
    random = canvas.random
    for centre in random.uniform(15, SIDE - 15, (random.integers(10, 90), 2)):
        (length, width), angle = random.uniform(3, 25, 2), np.exp(1j * random.uniform(0, 7))
        for aside in np.arange(-width, width, random.uniform(1.5, 4)):
            ends = (np.array([-length, length]) + 1j * aside) * angle
            canvas.line(centre + np.column_stack([ends.real, ends.imag]), 0.2)


def _real_map(canvas: Canvas, content: np.ndarray) -> None:
    """A piece of a real map, mirrored where it is too small."""
    random, size = canvas.random, canvas.drawing.size
    count = int(size / random.uniform(0.7, 1.4) / max(canvas.drawing.dpi / 150, 1))
    lack = [(0, max(count - length, 0)) for length in content.shape]
    top, left = (random.integers(max(length - count, 0) + 1) for length in content.shape)
    piece = np.pad(content[top : top + count, left : left + count], lack, "symmetric")
    painter = canvas.painter
    painter.save()
    painter.translate(size / 2, size / 2)
    askew = random.choice([0, random.uniform(-3, 3), random.uniform(-12, 12)])
    painter.rotate(canvas.drawing.rotation + 90 * random.integers(4) + askew)
    painter.drawImage(QRectF(-size / 2, -size / 2, size, size), as_picture(piece))
    painter.restore()


# What surrounds the neatline.


def _border(canvas: Canvas, least: float = 3.0) -> float:
    """A heavy line, alone or with fine ones beside it. Returns the distance of the innermost."""
    random = canvas.random
    distance, width = least * (26 / least) ** random.random(), random.uniform(0.5, 2)
    gap = width / 2 + random.uniform(0.6, 1.6)
    has_inner, has_outer = random.random(2) < (0.6, 0.35)
    canvas.ring(distance + gap * has_inner, width)
    for place in [distance] * int(has_inner) + [distance + gap * (1 + has_inner)] * int(has_outer):
        canvas.ring(place, canvas.drawing.neatline * random.uniform(0.8, 1.5))
    return distance


def _numbered_border(canvas: Canvas) -> None:
    """The neatline runs on to the border, as do ticks, and numbers stand between the two."""
    random, distance = canvas.random, _border(canvas, 7)
    runs_on, places = random.random() < 0.7, np.linspace(0, SIDE, random.integers(4, 24))
    for side in range(4):
        for along in places if runs_on else places[1:-1]:
            canvas.line(at_side(side, along, [0, distance]), canvas.drawing.neatline)
            canvas.number(at_side(side, [along + 5], distance / 2)[0], 3, 2)


def _band(canvas: Canvas, sides: Sequence[int], depth: float, reach: float) -> None:
    """A graduated band outside the neatline, of bars or of ticks."""
    random, pen = canvas.random, canvas.drawing.neatline
    places = np.linspace(0, SIDE, 2 * random.integers(5, 45))
    bar = random.choice([0, 0.35, 1]) * depth
    for side in sides:
        canvas.line(at_side(side, [-reach, SIDE + reach], depth), pen)
        for along in places:
            canvas.line(at_side(side, along, [0, depth]), pen)
        for ends in places.reshape(-1, 2) if bar else ():
            canvas.line(at_side(side, ends, depth / 2), bar)


def _graduated(canvas: Canvas) -> None:
    depth = canvas.random.uniform(0.9, 3)
    _band(canvas, range(4), depth, depth)
    if canvas.random.random() < 0.8:
        _border(canvas, depth + 2)


def _two_bands(canvas: Canvas) -> None:
    """A chart with scales of latitude only, whose other two sides run on past them."""
    random, pen = canvas.random, canvas.drawing.neatline
    first, depth = int(random.integers(2)), random.uniform(1, 2.5)
    far, gap = depth + random.uniform(2, 7), random.uniform(1, 2.5)
    _band(canvas, (first, first + 2), depth, 0)
    for side in (first, first + 2):
        canvas.line(at_side(side, [0, SIDE], far), pen)
        canvas.line(at_side(side, [-gap, SIDE + gap], far + gap), 0.8)
    for side in (1 - first, 3 - first):
        canvas.line(at_side(side, [-far, 0], 0), pen)
        canvas.line(at_side(side, [SIDE, SIDE + far], 0), pen)
        canvas.line(at_side(side, [-far - gap, SIDE + far + gap], gap), 0.8)


def _ornament(canvas: Canvas) -> None:
    depth = canvas.random.uniform(7, 18)
    canvas.ring(depth, canvas.random.uniform(0.15, 0.6))
    for side in range(4):
        for along in np.arange(-depth / 2, SIDE + depth / 2, depth * 0.8):
            turns = np.linspace(0, 9, 12) + canvas.random.uniform(0, 6)
            curl = np.exp(1j * turns) * np.linspace(0.1, 0.45, 12) * depth
            canvas.line(at_side(side, along + curl.real, depth / 2 + curl.imag), depth / 12)


def _double(canvas: Canvas) -> None:
    random = canvas.random
    canvas.ring(random.uniform(1, 3.5), canvas.drawing.neatline * random.choice([1, 1, 2, 4]))
    if random.random() < 0.3:
        _border(canvas, 6)


MARGINS: dict[str, Callable[[Canvas], object]] = {
    "none": lambda canvas: None,
    "border": _border,
    "thin border": lambda canvas: canvas.ring(canvas.random.uniform(4, 20), 0.25),
    "double": _double,
    "numbered": _numbered_border,
    "graduated": _graduated,
    "two bands": _two_bands,
    "ornament": _ornament,
}


# What else is on the sheet.


def _near_an_edge(random: Random) -> Callable[[Sequence | np.ndarray, float], np.ndarray]:
    """Positions on a straight line near a side, by how far along it and aside of it they lie."""
    side, inside = int(random.integers(4)), 3 * 20 ** random.random()
    slope = random.choice([0, 1, -1]) * 0.002 * 60 ** random.random()
    return lambda along, aside: at_side(
        side, along, slope * (np.asarray(along) - SIDE / 2) - inside - aside
    )


def _way(canvas: Canvas, fill: int | None, dashes: bool = False) -> None:
    """Two straight lines, with a tone or dashes between them."""
    random, place = canvas.random, _near_an_edge(canvas.random)
    width, pen = random.uniform(1, 3.5), random.uniform(0.15, 0.7)
    if fill is not None:
        canvas.line(place([0, SIDE], width / 2), width, fill)
    for aside in (0, width):
        canvas.line(place([0, SIDE], aside), pen, int(canvas.ink * 0.6))
    for along in np.arange(0, SIDE, 16) if dashes else ():
        canvas.line(place([along, along + 8], width / 2), width)


def _straight_line(canvas: Canvas) -> None:
    canvas.line(_near_an_edge(canvas.random)([0, SIDE], 0), canvas.random.uniform(0.15, 1.6))


def _grid(canvas: Canvas) -> None:
    random = canvas.random
    step, pen = SIDE / random.choice([4, 5, 8, 10, 20]), random.uniform(0.1, 0.25)
    shifts, slope = random.random(2) * step, random.uniform(-0.03, 0.03)
    if random.random() < 0.6:
        shifts, slope = np.array([step, step]), 0
    for side, shift, rise in zip((0, 3), shifts, (slope * SIDE, -slope * SIDE)):
        for inside in np.arange(shift, SIDE - 1, step):
            canvas.line(at_side(side, [0, SIDE], [-inside, -inside - rise]), pen)


def _legend(canvas: Canvas) -> None:
    width, height = canvas.random.uniform((60, 25), (260, 110))
    side = int(canvas.random.integers(4))
    canvas.line(at_side(side, [0, width], -height / 2), height, WHITE)
    box = at_side(side, [0, width, width], [-height, -height, 0])
    canvas.line(box, canvas.drawing.neatline * canvas.random.uniform(1, 2))
    for along, inside in canvas.random.uniform(8, (width - 8, height - 8), (12, 2)):
        canvas.number(at_side(side, [along], -inside)[0], 3.5, 4)


def _fold(canvas: Canvas) -> None:
    random, place = canvas.random, _near_an_edge(canvas.random)
    aside = random.choice([0, random.uniform(-40, 0), SIDE / 2 - 20])
    width, depth = random.uniform(0.3, 1.5), int(random.uniform(25, 130))
    canvas.line(place([-60, SIDE + 60], aside), width, 0, depth)
    canvas.line(place([-60, SIDE + 60], aside + width), width, WHITE, 140)


def _lettering(canvas: Canvas) -> None:
    random = canvas.random
    height, out = random.uniform(2, 4), random.choice([0, 2, 4])
    for side in range(4):
        for along in random.uniform(0, SIDE, random.integers(2, 12)):
            canvas.number(at_side(side, [along], out)[0], height)


def _ticks(canvas: Canvas) -> None:
    random = canvas.random
    ends = random.uniform(1, 4) * np.array([(0, 1), (-1, 0), (-1, 1)][random.integers(3)])
    for along in np.linspace(0, SIDE, random.integers(5, 60)):
        for side in range(4):
            canvas.line(at_side(side, along, ends), canvas.drawing.neatline)


def _on_the_line(random: Random) -> np.ndarray:
    return at_side(int(random.integers(4)), [random.uniform(0, SIDE)], random.uniform(-8, 8))[0]


def _stamp(canvas: Canvas) -> None:
    centre, angles = _on_the_line(canvas.random), np.linspace(0, 2 * np.pi, 40)
    for radius in (13, 18, 19):
        canvas.line(centre + radius * np.column_stack([np.cos(angles), np.sin(angles)]), 0.6, 70)
    canvas.number(centre, 6, 4)


def _tape(canvas: Canvas) -> None:
    random = canvas.random
    start, side = random.uniform(-20, SIDE - 60), int(random.integers(4))
    ends = at_side(side, [start, start + random.uniform(30, 160)], random.uniform(-9, 9, 2))
    canvas.line(ends, random.uniform(10, 20), 120, int(random.uniform(50, 150)))


def _overrun(canvas: Canvas) -> None:
    random = canvas.random
    for _ in range(random.integers(1, 4)):
        side, start = int(random.integers(4)), random.uniform(40, SIDE - 100)
        length, out = random.uniform(15, 60), random.uniform(6, 25)
        if random.random() < 0.5:
            canvas.line(at_side(side, [start, start + length], 0), 2, WHITE)
        for along, lean in random.uniform((start, -9), (start + length, 9), (int(length / 3), 2)):
            canvas.line(at_side(side, [along - lean, along + lean], [-out, out]), 0.18)


def _wear(canvas: Canvas) -> None:
    """Stretches of the neatline that are faded or rubbed off."""
    random = canvas.random
    for _ in range(random.integers(1, 7)):
        side, start = int(random.integers(4)), random.uniform(0, SIDE - 20)
        is_lost = random.random() < 0.5
        ends = [start, start + random.uniform(5, 25 if is_lost else 120)]
        canvas.line(at_side(side, ends, 0), 2, WHITE, 255 if is_lost else 160)


def _scale_bar(canvas: Canvas) -> None:
    start, out = canvas.random.uniform((0, 4), (150, 36))
    for aside in (0, 1.2):
        canvas.line(at_side(2, [start, SIDE - start], out + aside), 0.25)
    for along in np.linspace(start, SIDE - start, 11):
        canvas.number(at_side(2, [along], out + 4)[0], 2.5)


#: These are cut off where the map ends.
MAP_DETAILS: dict[str, Callable[[Canvas], None]] = {
    "road": lambda canvas: _way(canvas, [None, WHITE, 200][canvas.random.integers(3)]),
    "line": _straight_line,
    "canal": lambda canvas: _way(canvas, int(canvas.random.uniform(110, 200))),
    "railway": lambda canvas: _way(canvas, WHITE, dashes=True),
    "grid": _grid,
    "legend": _legend,
}
DETAILS: dict[str, Callable[[Canvas], None]] = {
    **MAP_DETAILS,
    "fold": _fold,
    "lettering": _lettering,
    "ticks": _ticks,
    "stamp": _stamp,
    "tape": _tape,
    "overrun": _overrun,
    "wear": _wear,
    "scale bar": _scale_bar,
}


def paint(sheet: Composite) -> np.ndarray:
    """The scan of a sheet, as grey bytes."""
    drawing = sheet.drawing
    random = np.random.default_rng([drawing.seed, 3])
    canvas = Canvas(drawing, random)
    canvas.clip((_short if sheet.oddity == "stops short" else EXTENTS[sheet.extent])(random))
    if sheet.oddity == "patches":
        _patches(canvas)
    elif sheet.content is None:
        _parcels(canvas)
    else:
        _real_map(canvas, sheet.content)
    canvas.clip(_whole(random))
    for name in sheet.details:
        if name in MAP_DETAILS:
            DETAILS[name](canvas)
    canvas.clip(None)
    reach = drawing.neatline / 2 + drawing.overshoot
    alpha = int(random.uniform(70, 140)) if sheet.oddity == "faint" else 255
    for side in map("NESW".index, drawing.sides):
        canvas.line(at_side(side, [-reach, SIDE + reach], 0), drawing.neatline, alpha=alpha)
    if sheet.oddity == "plate mark":
        north, east, south, west = random.uniform(30, 34) + random.uniform(0, 8, 4)
        corners = _whole(random) / SIDE * (SIDE + west + east, SIDE + north + south)
        canvas.line(corners - (west, north), 0.5, 0, int(random.uniform(25, 90)))
    MARGINS[sheet.margin](canvas)
    canvas.number(np.array([SIDE / 2, -random.uniform(8, 36)]), 8, 8)
    for name in sheet.details:
        if name not in MAP_DETAILS:
            DETAILS[name](canvas)
    if drawing.bed:
        edges = random.uniform(32, 50, 4)
        for side, edge in enumerate(edges):
            ends = edge + 50 + random.uniform(-2, 2, 2)
            canvas.line(at_side(side, [-150, SIDE + 150], ends), 100, drawing.bed[1])
    canvas.painter.end()
    return _on_paper(as_array(canvas.image), drawing, random)


def _on_paper(image: np.ndarray, drawing: Drawing, random: Random) -> np.ndarray:
    """With the paper's tone, uneven light, the blur of a lens, and noise."""
    size, blur = len(image), np.float32(random.uniform(0, 0.25))
    shade, (first, last) = random.uniform(0, 0.12), random.uniform(0, 6, 2)
    light = 1 - shade * np.sin(np.linspace(first, last, size)) ** 2
    light = (light * drawing.paper[1] / WHITE).astype(np.float32)
    grain = random.normal(0.5, drawing.noise, (128, 2 * size)).astype(np.float32)
    padded = np.pad(image, 1, "edge")
    for top in range(0, size, 128):
        rows = padded[top : top + 130].astype(np.float32)
        rows = (1 - 2 * blur) * rows[1:-1] + blur * (rows[:-2] + rows[2:])
        rows = (1 - 2 * blur) * rows[:, 1:-1] + blur * (rows[:, :-2] + rows[:, 2:])
        shift = random.integers(size)
        image[top : top + 128] = (rows * light + grain[: len(rows), shift : shift + size]).clip(
            0, 255
        )
    return image
