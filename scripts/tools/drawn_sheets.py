"""Draw seeded, made-up map sheets with a known distortion, marked DRAWN in the picture.

``python -m tools.drawn_sheets FOLDER`` writes four neighbouring sheets near Munich.

A place on a sheet is (u, v): 0 to 1 from the frame's west and north edge. Widths are millimetres
of paper. Pixel positions follow GDAL: the first pixel's centre is (0.5, 0.5).
"""

from __future__ import annotations

import argparse
import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

FRAME_MM = 466.97
PAPER_MM = 580.0
INK = (35, 30, 28)
MARK = (0, 60, 255)
MARKS = [(u, v) for u in (0.13, 0.38, 0.62, 0.87) for v in (0.13, 0.38, 0.62, 0.87)]
NEIGHBOURS = ((2, 2), (2, 1), (1, 2), (1, 1))
_CORNERS = ((0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0))
_FIELDS_A_SIDE = 22
# Each glyph is a set of strokes through a lattice 3 wide and 5 high, two digits a vertex.
GLYPHS = {
    "A": "04011021 2124 0222",
    "D": "00102123140400",
    "N": "04002420",
    "R": "040020220224",
    "W": "0004122420",
    "-": "0222",
    "0": "0020240400",
    "1": "011014",
    "2": "002022020424",
    "3": "00202404 0222",
    "4": "000222 2024",
    "5": "200002222404",
    "6": "200004242202",
    "7": "002014",
    "8": "0020240400 0222",
    "9": "220200202404",
}

Colour = tuple[int, int, int]
Place = tuple[float, float]


@dataclass(frozen=True)
class Drawing:
    """One sheet of region NW, what is printed on it, and what time and the scanner did to it."""

    tier: int = 1
    number: int = 1
    seed: int = 0
    dpi: float = 100
    rotation: float = 0.0  # degrees, clockwise
    shrinkage: Place = (0.0, 0.0)  # share of the width and of the height
    taper: float = 0.0  # share by which the south edge is shorter than the north edge
    bows: tuple[float, float, float, float] = (0, 0, 0, 0)  # mm: north, east, south, west
    neatline: float = 0.25
    neatline_colour: Colour = INK
    sides: str = "NESW"  # the sides of the neatline that are printed
    overshoot: float = 0.0  # mm by which the neatline runs past its corners
    borders: tuple[Place, ...] = ((9.0, 1.4),)  # distance outside the neatline, and width
    graduation: int = 0  # ticks a side, from the neatline to the first border
    bars: int = 0  # black bars a side, in the band between the neatline and the first border
    ornament: bool = False  # whether curls fill that band
    lettering: int = 0  # numbers a side that stand on the neatline
    legend: Place | None = None  # the width and height of a box in the south-west corner, as shares
    overrun: float = 0.0  # share of the north side over which the map breaks out of the frame
    grid: int = 0  # cells a side
    roads: tuple[tuple[str, float], ...] = ()  # straight roads: side, and distance inside it
    mapped: tuple[float, float] = (1.0, 1.0)  # the share of width and height that is not blank
    gaps: int = 0  # per side, each 3 % of it
    torn: float = 0.0  # share of the frame's side lost with the north-east corner
    stains: int = 0
    paper: Colour = (236, 226, 200)
    bed: Colour | None = None
    noise: float = 3.0

    @property
    def name(self) -> str:
        return f"NW {self.tier}-{self.number}"

    @property
    def size(self) -> int:
        return round(PAPER_MM * self.dpi / 25.4)

    def pixels(self, places: Any) -> np.ndarray:
        """Where the places (u, v) lie in the scan, as (column, row)."""
        u, v = np.asarray(places, dtype=float).T
        north, east, south, west = self.bows
        x = (u - 0.5) * FRAME_MM * (1 - self.shrinkage[0]) * (1 - self.taper * v)
        y = (v - 0.5) * FRAME_MM * (1 - self.shrinkage[1])
        x = x + np.sin(math.pi * v) * (west * (1 - u) + east * u)
        y = y + 4 * u * (1 - u) * (north * (1 - v) + south * v)
        turned = (x + 1j * y) * np.exp(1j * math.radians(self.rotation)) * self.dpi / 25.4
        return np.column_stack([turned.real, turned.imag]) + self.size / 2

    def corners(self) -> np.ndarray:
        """The frame's corners NW, NE, SE, SW in the scan."""
        return self.pixels(_CORNERS)


def worn(seed: int, **changes: Any) -> Drawing:
    """A sheet with seeded distortion: up to 3° of rotation, 2 % of shrinkage and 1 mm of bow."""
    random = np.random.default_rng(seed)
    settings: dict[str, Any] = {
        "rotation": random.uniform(-3, 3),
        "shrinkage": tuple(random.uniform(0, 0.02, 2)),
        "taper": random.uniform(-0.004, 0.004),
        "bows": tuple(random.uniform(-1, 1, 4)),
        "stains": 5,
    }
    return Drawing(seed=seed, **{**settings, **changes})


class _Pen:
    """Paints smooth-edged strokes, given on the sheet, into the distorted scan."""

    def __init__(self, drawing: Drawing, image: np.ndarray) -> None:
        self.drawing, self.image = drawing, image

    def line(self, start: Place, end: Place, width: float, colour: Colour = INK) -> None:
        pieces = max(1, math.ceil(math.dist(start, end) * 40))
        points = self.drawing.pixels(np.linspace(start, end, pieces + 1))
        for first, second in zip(points, points[1:]):
            self._paint(first, second, width * self.drawing.dpi / 25.4, colour)

    def map_line(self, start: Place, end: Place, width: float, colour: Colour = INK) -> None:
        """Like line, but cut to the mapped part of the frame."""
        first, step = np.array(start), np.subtract(end, start)
        low, high = 0.0, 1.0
        inset = width / 2 / FRAME_MM
        for axis, limit in enumerate(self.drawing.mapped):
            reach = (np.array([inset, limit - inset]) - first[axis]) / (step[axis] or 1e-12)
            low, high = max(low, reach.min()), min(high, reach.max())
        if low < high:
            self.line(tuple(first + low * step), tuple(first + high * step), width, colour)

    def box(self, distance: float, width: float) -> None:
        corners = 0.5 + (np.array(_CORNERS) - 0.5) * (1 + 2 * distance / FRAME_MM)
        for start, end in zip(corners, np.roll(corners, -1, axis=0)):
            self.line(start, end, width)

    def text(self, words: str, at: Place, height: float, colour: Colour = INK) -> None:
        unit = height / FRAME_MM / 4
        for index, letter in enumerate(words):
            for stroke in GLYPHS.get(letter, "").split():
                lattice = np.array(list(stroke), dtype=float).reshape(-1, 2)
                points = (lattice + np.array([3.2 * index, 0])) * unit + at
                for start, end in zip(points, points[1:]):
                    self.line(start, end, height / 10, colour)

    def _paint(self, start: np.ndarray, end: np.ndarray, width: float, colour: Colour) -> None:
        left, top = np.maximum(np.minimum(start, end) - width / 2 - 1, 0).astype(int)
        right, bottom = np.maximum(np.maximum(start, end) + width / 2 + 2, 0).astype(int)
        patch = self.image[top:bottom, left:right]
        x = np.arange(patch.shape[1]) + (left + 0.5 - start[0])
        y = np.arange(patch.shape[0])[:, None] + (top + 0.5 - start[1])
        dx, dy = end - start
        along = np.clip((x * dx + y * dy) / (dx * dx + dy * dy + 1e-12), 0, 1)
        distance = np.hypot(x - along * dx, y - along * dy)
        cover = np.minimum(distance + 0.5, width / 2) - np.maximum(distance - 0.5, -width / 2)
        inked = cover > 0
        patch[inked] = patch[inked] + cover[inked, None] * (colour - patch[inked]) + 0.5


def _draw_country(pen: _Pen) -> None:
    """Fields, houses, a river and a road, fixed to the ground so that they cross the seams."""
    west, north = -pen.drawing.number, -pen.drawing.tier

    def chance(column: int, row: int) -> np.ndarray:
        key = [column + west * _FIELDS_A_SIDE + 10**5, row + north * _FIELDS_A_SIDE + 10**5]
        return np.random.default_rng(key).random(5)

    cells = range(-2, _FIELDS_A_SIDE + 2)
    chances = {(i, j): chance(i, j) for i in cells for j in cells}
    stones = {key: (key + 0.8 * luck[:2] - 0.4) / _FIELDS_A_SIDE for key, luck in chances.items()}
    for (i, j), stone in stones.items():
        for neighbour in (stones.get((i + 1, j)), stones.get((i, j + 1))):
            if neighbour is not None:
                pen.map_line(stone, neighbour, 0.18, (70, 60, 50))
        luck = chances[i, j]
        if luck[2] < 0.25:
            house = stone + 0.012
            pen.map_line(house, house + (luck[3:] - 0.5) * 0.016, 2.2, (175, 75, 65))
    along = np.linspace(-0.02, 1.02, 80)
    river = -1 - north + 0.3 * np.sin(2.6 * (along + west)) + 0.05 * np.sin(11 * (along + west))
    road = -1 - west + 0.5 * (along + north + 0.6) + 0.04 * np.sin(7 * (along + north))
    for course, width, colour in (
        (list(zip(along, river)), 5.0, (140, 175, 185)),
        (list(zip(road, along)), 2.6, INK),
        (list(zip(road, along)), 2.0, (225, 190, 130)),
    ):
        for start, end in zip(course, course[1:]):
            pen.map_line(start, end, width, colour)


def _side(side: str, inside: float, overshoot: float = 0.0) -> np.ndarray:
    """The ends of a line that runs along a side, the given millimetres inside the neatline."""
    across = inside / FRAME_MM if side in "NW" else 1 - inside / FRAME_MM
    ends = np.array([(-overshoot / FRAME_MM, across), (1 + overshoot / FRAME_MM, across)])
    return ends if side in "NS" else ends[:, ::-1]


def _draw_print(pen: _Pen, random: np.random.Generator) -> None:
    drawing = pen.drawing
    _draw_country(pen)
    for cell in range(1, drawing.grid):
        for side in "NW":
            start, end = _side(side, FRAME_MM * cell / drawing.grid)
            pen.line(start, end, drawing.neatline)
    for side, inside in drawing.roads:
        for kerb in (0.0, 1.8):
            start, end = _side(side, inside + kerb)
            pen.line(start, end, 0.35)
    for side in drawing.sides:
        start, end = _side(side, 0.0, drawing.overshoot)
        gaps = np.sort(random.choice(np.arange(1, 19), drawing.gaps, replace=False)) / 20
        for low, high in zip([0, *(gaps + 0.03)], [*gaps, 1]):
            ends = start + np.outer([low, high], end - start)
            pen.line(ends[0], ends[1], drawing.neatline, drawing.neatline_colour)
    for at in np.linspace(0, 1, drawing.graduation):
        length = drawing.borders[0][0] / FRAME_MM
        for inner, outer in ((0, -length), (1, 1 + length)):
            pen.line((at, inner), (at, outer), 0.25)
            pen.line((inner, at), (outer, at), 0.25)
    for distance, width in drawing.borders:
        pen.box(distance, width)
    _draw_margin(pen, random)
    _draw_intrusions(pen, random)
    pen.text(f"DRAWN  {drawing.name}", (0.36, -0.062), 11)
    pen.text("0 100 200 300 400 500 600 700 800", (0.3, 1.005), 3.5)
    pen.text("DRAWN", (0.385, 0.47), 28, (190, 120, 110))
    for place in MARKS:
        pen.line(place, place, 4.0, drawing.paper)
        pen.line(place, place, 1.6, MARK)


def _draw_margin(pen: _Pen, random: np.random.Generator) -> None:
    """Bars, curls and numbers between the neatline and its first border."""
    drawing = pen.drawing
    depth = drawing.borders[0][0] if drawing.borders else 0.0
    for side in "NESW":
        start, end = _side(side, 0.0)
        along, outward = end - start, _side(side, -1.0)[0] - start
        for bar in range(drawing.bars):
            for out in np.arange(0.15, depth - 0.1, 0.2):
                first = start + along * bar / drawing.bars + out * outward
                pen.line(first, first + along / drawing.bars / 2, 0.3)
        for at in np.linspace(0, 1, int(FRAME_MM / depth)) if drawing.ornament else ():
            turns = np.linspace(0, 9, 12) + random.uniform(0, 6)
            curl = np.exp(1j * turns) * np.linspace(0.1, 0.45, 12) * depth
            points = start + np.outer(at + curl.real / FRAME_MM, along)
            points += np.outer(depth / 2 + curl.imag, outward)
            for first, second in zip(points, points[1:]):
                pen.line(first, second, depth / 12)
        for at in random.uniform(0.02, 0.95, drawing.lettering):
            room = {"N": 3, "W": 9}.get(side, 0)
            pen.text(str(random.integers(1000, 9999)), start + at * along + room * outward, 3)


def _draw_intrusions(pen: _Pen, random: np.random.Generator) -> None:
    """A legend's box against the neatline, and map that runs over it."""
    drawing = pen.drawing
    if drawing.legend:
        width, top = drawing.legend[0], 1 - drawing.legend[1]
        for v in np.arange(top + 0.003, 0.997, 0.003):
            pen.line((0.004, v), (width - 0.003, v), 2.0, drawing.paper)
        pen.line((0, top), (width, top), drawing.neatline)
        pen.line((width, top), (width, 1), drawing.neatline)
        for v in np.arange(top + 0.01, 0.98, 0.018):
            pen.text("DRAWN 1234567890"[: int(width * 130)], (0.012, v), 4)
    if drawing.overrun:
        west, east = 0.6, 0.6 + drawing.overrun
        pen.line((west, 0), (east, 0), 1.5, drawing.paper)
        for u, lean in random.uniform((west, -0.02), (east, 0.02), (int(150 * drawing.overrun), 2)):
            pen.line((u + lean, 0.03), (u - lean, -0.03), 0.18, (70, 60, 50))


def _age(drawing: Drawing, image: np.ndarray, random: np.random.Generator) -> None:
    """Add stains, the scanner's bed where there is no paper, and noise, a strip at a time."""
    size = drawing.size
    stains = random.random((drawing.stains, 3)) * (size, size, 0.05 * size) + (0, 0, 0.01 * size)
    origin, east, south = drawing.pixels([(0, 0), (1, 0), (0, 1)])
    to_sheet = np.linalg.inv(np.column_stack([east - origin, south - origin]))
    grain = random.normal(0, drawing.noise, (128, 2 * size, 1)).astype(np.float32)
    x = np.arange(size, dtype=np.float32)
    for top in range(0, size, 128):
        strip = image[top : top + 128].astype(np.float32)
        y = np.arange(top, top + len(strip), dtype=np.float32)[:, None]
        for column, row, radius in stains:
            if abs(row - top - 64) < radius + 64:
                near = slice(max(int(column - radius), 0), int(column + radius) + 1)
                depth = np.clip(4 - 4 * np.hypot(x[near] - column, y - row) / radius, 0, 1)
                strip[:, near] *= 1 - depth[..., None] * (0.16, 0.24, 0.34)
        if drawing.bed or drawing.torn:
            u, v = (a * (x - origin[0]) + b * (y - origin[1]) for a, b in to_sheet)
            bare = (np.maximum(abs(u - 0.5), abs(v - 0.5)) > 0.58) & bool(drawing.bed)
            if drawing.torn:
                bare |= (1 - u) + v + 0.004 * np.sin(150 * u) < drawing.torn
            strip[bare] = drawing.bed or (250, 250, 250)
        shift = random.integers(size)
        strip += grain[: len(strip), shift : shift + size]
        image[top : top + 128] = np.clip(strip + 0.5, 0, 255)


def draw(drawing: Drawing) -> np.ndarray:
    """The scan as bytes: rows, columns, and red, green, blue."""
    random = np.random.default_rng(drawing.seed)
    image = np.empty((drawing.size, drawing.size, 3), np.uint8)
    image[:] = drawing.paper
    _draw_print(_Pen(drawing, image), random)
    _age(drawing, image, random)
    return image


def save(image: np.ndarray, path: Path, options: Sequence[str] = ()) -> Path:
    """Write rows, columns and bands in the format that the path's ending names."""
    bands = np.atleast_3d(image)
    rows, columns, count = bands.shape
    kind = gdal.GDT_UInt16 if image.dtype == np.uint16 else gdal.GDT_Byte
    memory = gdal.GetDriverByName("MEM").Create("", columns, rows, count, kind)
    for index in range(count):
        memory.GetRasterBand(index + 1).WriteRaster(
            0, 0, columns, rows, bands[..., index].tobytes()
        )
    driver = {".jpg": "JPEG", ".png": "PNG", ".jp2": "JP2OpenJPEG", ".pdf": "PDF"}.get(path.suffix)
    defaults = {"JPEG": ["QUALITY=88"], "PNG": ["ZLEVEL=1"]}.get(driver or "", [])
    copy = gdal.GetDriverByName(driver or "GTiff").CreateCopy
    if copy(str(path), memory, options=list(options) or defaults) is None:
        raise OSError(f"Cannot write {path}")
    return path


def write_neighbours(folder: Path, dpi: float = 100) -> dict[Path, Drawing]:
    """Write the 2 by 2 sheets north-west of Munich's origin, each distorted in its own way."""
    folder.mkdir(parents=True, exist_ok=True)
    drawings = [
        worn(seed, tier=tier, number=number, dpi=dpi, bed=(30, 30, 34) if seed % 2 else None)
        for seed, (tier, number) in enumerate(NEIGHBOURS)
    ]
    return {save(draw(each), folder / f"drawn {each.name}.jpg"): each for each in drawings}


def main() -> None:
    parser = argparse.ArgumentParser(description="Write four neighbouring drawn sheets.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--dpi", type=float, default=100)
    arguments = parser.parse_args()
    for path in write_neighbours(arguments.folder, arguments.dpi):
        print(path)


if __name__ == "__main__":
    main()
