"""Line work as a field of directions.

Alignment happens on a plane that counts metres from the picture's top left corner. A point on it is
a complex number: x to the right, plus i times y downward. Segments are rows of two such points.

Each cell of a field holds the direction of the lines in it with the angle doubled, so that a line
has no front or back. Dark lines, light lines and the edges of washes then all agree, while lines
that cross each other count against a match, and lettering cancels itself out.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

#: Metres. Thin lines need pixels of this size to show their direction.
_PIXEL = 1.0
#: Pixels in which line work is read, at most. A sheet of over 3 km a side gets larger ones.
_MOST_READ = 9e6
#: A coarse image is enlarged by at most this factor.
_MOST_ENLARGEMENT = 2.0
#: A gradient counts as ink from this many times the paper's grain on, both squared.
_GRAIN = 6.0
#: The same, as a share of the sheet's bold lines, for pictures that have no grain.
_FAINTEST = 0.02
#: Cells. What is the same over this reach is hatching or a tint, and fixes no position.
_TEXTURE_REACH = 32
#: Cells over which dense line work is toned down, so that a village does not outweigh the fields.
_CROWD_REACH = 4
#: The mean squared strength at which line work counts as crowded.
_CROWDED = 0.05
#: Cells along the edge of a sheet that are left out.
_RIM = 2
#: Rows of cells that are computed together, few enough to stay in the processor's cache.
_STRIP = 32
#: Cells along a side of the blocks in which hatching and crowding are measured.
_BLOCK = 4


@dataclass(frozen=True)
class LineWork:
    """A field of directions. The first cell's top left corner is the plane's origin."""

    field: np.ndarray  # complex; rows, columns
    cell: float  # metres

    @property
    def size(self) -> complex:
        """The bottom right corner."""
        return complex(*self.field.shape[::-1]) * self.cell

    def coarser(self, factor: int) -> LineWork:
        return LineWork(pooled(self.field, factor), self.cell * factor)

    def turned(self, quarters: int) -> LineWork:
        """The line work of the picture after so many quarter turns clockwise."""
        return LineWork(np.rot90(self.field, -quarters) * (-1) ** quarters, self.cell)


def picture_shape(size: complex, own: float = 0.0) -> tuple[tuple[int, int], float]:
    """Columns and rows, and a pixel's metres, in which to read a sheet with pixels of `own`."""
    pixel = max(_PIXEL, own / _MOST_ENLARGEMENT, math.sqrt(size.real * size.imag / _MOST_READ))
    columns, rows = (max(16, 2 * round(side / pixel / 2)) for side in (size.real, size.imag))
    return (columns, rows), pixel


def of_picture(grey: np.ndarray, valid: np.ndarray | None, pixel: float) -> LineWork:
    """The line work of a picture whose square pixels measure `pixel` metres. A cell has four."""
    if valid is None:
        return of_cells(grey, np.ones((grey.shape[0] // 2, grey.shape[1] // 2), bool), pixel)
    return of_cells(grey, _filled(pooled(valid.view(np.uint8), 2) > 0), pixel)


def of_cells(grey: np.ndarray, shown: np.ndarray, pixel: float) -> LineWork:
    """The same within the cells that are `shown`, but for a rim.

    Their outline would otherwise match a reference that has been clipped to it.
    """
    inside = ~grown(np.pad(~shown, 1, constant_values=True), _RIM)[1:-1, 1:-1]
    field = balanced(line_directions(grey, inside, inside))
    field *= inside
    return LineWork(field, 2 * pixel)


def line_directions(grey: np.ndarray, usable: np.ndarray, paper: np.ndarray) -> np.ndarray:
    """The direction in each usable cell of four pixels, of about unit strength on any clear line.

    What counts as a clear line is measured on the cells of `paper`.
    """
    energy = np.empty(usable.shape, np.float32)
    field = np.empty(usable.shape, np.complex64)
    for part in strips(len(field), _STRIP // 2):
        rows = grey.take(np.arange(2 * part.start - 1, 2 * part.stop + 1), axis=0, mode="clip")
        rows = np.hstack([rows[:, :1], rows, rows[:, -1:]]).astype(np.float32, copy=False)
        xx, yy, xy = _structure_tensor(rows)
        energy[part], field.real[part], field.imag[part] = xx + yy, yy - xx, -2 * xy
    sample = energy[::3, ::3][paper[::3, ::3]]
    if not (sample.size and sample.max() > 0):
        return np.zeros_like(field)
    grain, bold = np.percentile(sample, [30, 99.5])
    floor = np.float32(max(_GRAIN * grain, _FAINTEST * (bold or sample.max())))
    nearby = box_mean(energy, 1)
    for part in strips(len(field)):
        field[part] *= usable[part] / (0.5 * (energy[part] + nearby[part]) + floor)
    return field


def _structure_tensor(grey: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The products of the gradient's parts in each cell, within a border of one pixel."""
    # Scharr's weights, with which the direction of a thin line hardly depends on the pixel grid.
    across = 10 * grey[1:-1] + 3 * (grey[:-2] + grey[2:])
    gx = across[:, 2:] - across[:, :-2]
    across = 10 * grey[:, 1:-1] + 3 * (grey[:, :-2] + grey[:, 2:])
    gy = across[2:] - across[:-2]
    return pooled(gx * gx, 2), pooled(gy * gy, 2), pooled(gx * gy, 2)


def _filled(valid: np.ndarray) -> np.ndarray:
    """The cells that have valid ones on all four sides, as between lines on transparency."""
    inside = np.ones_like(valid)
    for axis in 0, 1:
        inside &= np.logical_or.accumulate(valid, axis)
        inside &= np.flip(np.logical_or.accumulate(np.flip(valid, axis), axis), axis)
    return inside


def grown(cells: np.ndarray, reach: int) -> np.ndarray:
    """The cells within `reach` rows and columns of any that is set."""
    cells = cells.copy()
    for lines in cells, cells.T:
        for _ in range(reach):
            lines[1:] |= lines[:-1]
            lines[:-1] |= lines[1:]
    return cells


def clipped(segments: np.ndarray, low: complex, high: complex) -> np.ndarray:
    """The parts of segments that lie in the box between two corners."""
    start, step = segments[:, 0], segments[:, 1] - segments[:, 0]
    enter, leave = np.zeros(len(start)), np.ones(len(start))
    for part in np.real, np.imag:
        run = np.where(part(step) == 0, 1e-12, part(step))
        one, other = (part(low) - part(start)) / run, (part(high) - part(start)) / run
        enter = np.maximum(enter, np.minimum(one, other))
        leave = np.minimum(leave, np.maximum(one, other))
    kept = enter < leave
    return start[kept, None] + np.column_stack([enter, leave])[kept] * step[kept, None]


def divided(segments: np.ndarray, longest: float) -> np.ndarray:
    """The same lines in pieces no longer than so many metres, so that they can bend."""
    counts = np.ceil(abs(segments[:, 1] - segments[:, 0]) / longest).astype(np.intp)
    owner, along = pieces_of(counts)
    steps = (segments[owner, 1] - segments[owner, 0]) / counts[owner]
    return segments[owner, :1] + (along[:, None] + (0, 1)) * steps[:, None]


def pieces_of(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each of so many pieces of several things, its thing and its number within that."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def balanced(field: np.ndarray) -> np.ndarray:
    """Take the hatching out of a field and tone down its crowded line work, in place."""
    rows, columns = field.shape
    if min(rows, columns) < _BLOCK:
        return field
    means = pooled(field, _BLOCK)
    powers = np.vstack([pooled(power(field[part]), _BLOCK) for part in strips(rows)])
    texture = box_mean(means, _TEXTURE_REACH // _BLOCK)
    powers += power(means - texture) - power(means)
    gains = 1 / np.sqrt(1 + box_mean(powers, _CROWD_REACH // _BLOCK) / np.float32(_CROWDED))
    down, right = ((np.arange(n) // _BLOCK).clip(max=n // _BLOCK - 1) for n in field.shape)
    texture, gains = texture.take(right, axis=1), gains.take(right, axis=1)
    for part in strips(rows):
        field[part] -= texture[down[part]]
        field[part] *= gains[down[part]]
    return field


def strips(rows: int, height: int = _STRIP) -> list[slice]:
    """Work goes strip by strip, because large temporary arrays cost more than the arithmetic."""
    return [slice(top, min(top + height, rows)) for top in range(0, rows, height)]


def power(field: np.ndarray) -> np.ndarray:
    return field.real**2 + field.imag**2


def pooled(values: np.ndarray, factor: int) -> np.ndarray:
    """The means of squares of factor by factor. A remainder at the far edges is dropped."""
    rows, columns = (size // factor * factor for size in values.shape[-2:])
    lines = _sum_of([values[..., first:rows:factor, :columns] for first in range(factor)])
    return _sum_of([lines[..., first::factor] for first in range(factor)]) * np.float32(factor**-2)


def _sum_of(parts: list[np.ndarray]) -> np.ndarray:
    total = parts[0] + parts[1] if len(parts) > 1 else parts[0]
    for part in parts[2:]:
        total += part
    return total


def box_mean(values: np.ndarray, reach: int) -> np.ndarray:
    """The means over squares that reach a power of two cells to each side."""
    means = np.empty(values.shape, np.result_type(values, np.float32))
    for part in strips(len(values), max(2 * _STRIP, 8 * reach)):
        rows = values.take(np.arange(part.start - reach, part.stop + reach), axis=0, mode="clip")
        rows = np.hstack([rows[:, :1]] * reach + [rows] + [rows[:, -1:]] * reach)
        for _ in range(2):
            sums, width = rows, 1
            while width < 2 * reach:
                sums, width = sums[:-width] + sums[width:], 2 * width
            rows = (sums[:-1] + rows[width:]).T
        np.multiply(rows, np.float32(1 / (2 * reach + 1) ** 2), out=means[part])
    return means
