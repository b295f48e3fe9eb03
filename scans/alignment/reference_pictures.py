"""From the pixels of a raster reference to its picture on a sheet's plane.

Files and services deliver their pixels alike, in pieces of ink and opacity. These are averaged,
so that a thin line gets fainter but is never skipped, and then resampled once.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ..warping.bilinear import resample
from .linework import pooled
from .reference_lines import ReferencePicture

#: Of one picture. That is 1600 km² in pixels of 4 m.
MOST_PIXELS = 100_000_000
#: Along a side of the lattice that is transformed. In between, a cubic is good to millimetres.
_NODES = 7
#: Pixels along a side of the blocks that are known or unknown as a whole.
_BLOCK = 4
#: The share of the whole contrast from which a block shows something.
_FAINTEST = 0.01
#: Metres. Empty land between lines counts as known up to twice this width.
_FIELD_REACH = 128.0
#: Metres beside the outermost lines that still count as known.
_VERGE = 32.0
#: Metres. In an opaque map, transparent gaps of up to twice this width are roads or specks.
_GAP_REACH = 12.0
#: Metres. A map is opaque if most of it lies in opaque squares of this side, as buildings do not.
_OPAQUE_SIDE = 64.0
#: The share of its blocks that show something, from which a map is a scan and has grain.
_GRAINY = 0.9


class Canvas(NamedTuple):
    """The pixels on a sheet's plane that a picture is to fill."""

    corner: complex  # metres
    columns: int
    rows: int
    pixel: float  # metres

    @property
    def nodes(self) -> np.ndarray:
        return nodes_over(self.corner, complex(self.columns, self.rows) * self.pixel)


def nodes_over(corner: complex, size: complex) -> np.ndarray:
    """A lattice from a corner of a box to the opposite one, row by row."""
    shares = np.linspace(0, 1, _NODES)
    return np.add.outer(1j * size.imag * shares, size.real * shares).ravel() + corner


def canvas_round(size: complex, margin: float, pixel: float) -> Canvas:
    """The canvas of a sheet and a margin, all in metres. A pixel has its corner at the origin."""
    step = _BLOCK * pixel
    before = math.ceil(margin / step)
    columns, rows = (before + math.ceil((side + margin) / step) for side in (size.real, size.imag))
    if columns * rows * _BLOCK**2 > MOST_PIXELS:
        raise SoldnerError(
            tr(
                "A raster reference can be read in {millions} million pixels at once. Choose a "
                "smaller area."
            ).format(millions=MOST_PIXELS // 10**6)
        )
    return Canvas(-before * step * (1 + 1j), columns * _BLOCK, rows * _BLOCK, pixel)


class Window(NamedTuple):
    """The part of a raster under a canvas, in the raster's pixels. It may exceed the raster."""

    left: int
    top: int
    columns: int
    rows: int
    factor: int  # so many pixels along a side are averaged; it divides the four numbers above


class Piece(NamedTuple):
    """Some of a raster's pixels, as bytes. The window's factor divides its place and its size."""

    left: int
    top: int
    ink: np.ndarray  # 0 where it is white or transparent
    opacity: np.ndarray
    step: int = 1  # the raster's pixels along a side of one of these


def ink_of(colours: Iterable[np.ndarray], opacity: np.ndarray) -> np.ndarray:
    """The darkest channel counts, so that a line of any colour stands out from white."""
    return np.minimum(255 - reduce(np.minimum, colours), opacity)


def reduction(canvas: Canvas, positions: np.ndarray) -> float:
    """The raster's pixels along a side of the canvas's. `positions` are those of the nodes."""
    across = np.linalg.norm(positions[_NODES - 1] - positions[0]) / canvas.columns
    down = np.linalg.norm(positions[-_NODES] - positions[0]) / canvas.rows
    return math.sqrt(across * down)


def factor_for(canvas: Canvas, positions: np.ndarray) -> int:
    """So many pixels along a side may be averaged. The scale of a CRS may make 1.99 of 2."""
    return max(1, int(reduction(canvas, positions) + 0.02))


def window_under(positions: np.ndarray, factor: int) -> Window:
    step = _BLOCK * factor
    low = np.floor(positions.min(axis=0) / step - 0.25).astype(int) * step
    high = np.ceil(positions.max(axis=0) / step + 0.25).astype(int) * step
    (left, top), (columns, rows) = low.tolist(), (high - low).tolist()
    return Window(left, top, columns, rows, factor)


def picture_of(
    canvas: Canvas, positions: np.ndarray, window: Window, pieces: Iterable[Piece]
) -> ReferencePicture | None:
    """The picture of a window's pieces, or None if they show nothing."""
    ink, opacity = _averaged(window, pieces)
    block = _BLOCK * window.factor * canvas.pixel / reduction(canvas, positions)
    grey, known = _interpreted(ink, opacity, block)
    if not known.any():
        return None
    sources = (positions - (window.left, window.top)) / window.factor
    size = np.array([canvas.columns, canvas.rows])
    grey = resample(grey[None], sources, size, (canvas.columns, canvas.rows))[0]
    blocks = canvas.columns // _BLOCK, canvas.rows // _BLOCK
    known = resample(known[None] * np.uint8(255), sources / _BLOCK, size // _BLOCK, blocks)[0] > 127
    known = known.repeat(_BLOCK, axis=1).repeat(_BLOCK, axis=0)
    return ReferencePicture(grey, known, canvas.corner, canvas.pixel) if known.any() else None


def _averaged(window: Window, pieces: Iterable[Piece]) -> np.ndarray:
    """Ink and opacity. Averages are not rounded, because a hairline may add less than 1."""
    factor = window.factor
    rows, columns = window.rows // factor, window.columns // factor
    planes = np.zeros((2, rows, columns), np.uint8 if factor == 1 else np.float32)
    for piece in pieces:
        top, left = (piece.top - window.top) // factor, (piece.left - window.left) // factor
        for plane, values in zip(planes, (piece.ink, piece.opacity)):
            means = _means(values, factor // piece.step)
            means = means[max(-top, 0) : max(rows - top, 0), max(-left, 0) : max(columns - left, 0)]
            plane[max(top, 0) :, max(left, 0) :][: len(means), : means.shape[1]] = means
    return planes


def _means(values: np.ndarray, factor: int) -> np.ndarray:
    if factor == 1:
        return values
    if (least := values.min()) == values.max():
        return np.broadcast_to(least, (len(values) // factor, values.shape[1] // factor))
    return pooled(values.astype(np.uint16 if factor <= 16 else np.float32), factor)


def _interpreted(
    ink: np.ndarray, opacity: np.ndarray, block: float
) -> tuple[np.ndarray, np.ndarray]:
    """Grey pixels with the full range of tones, and which blocks, of so many metres, are known."""
    covered, filled = _blocks(np.maximum, opacity) > 0, _blocks(np.minimum, opacity) > 240
    squares = _shrunk(filled, _OPAQUE_SIDE / 2 / block)
    is_opaque = _grown(squares, _OPAQUE_SIDE / 2 / block).sum() > covered.sum() / 2
    if not is_opaque and ink.max() < opacity.max() / 4:
        ink = opacity  # light lines on a transparent ground, as for aerial photographs
    least, most = _blocks(np.minimum, ink), _blocks(np.maximum, ink)
    paper, darkest = float(least[filled].min() if is_opaque else 0), float(most.max())
    drawn = most - least > _FAINTEST * (darkest - paper)
    known = _shrunk(_grown(drawn, _FIELD_REACH / block), _FIELD_REACH / block)
    if is_opaque and drawn.sum() > _GRAINY * known.sum():
        known = _shrunk(known, 2)  # the edge between a scan and a blank collar is no line
    else:
        known = _grown(known, _VERGE / block)
    if is_opaque:
        known &= _shrunk(_shrunk(_grown(covered, _GAP_REACH / block), _GAP_REACH / block), 2)
    if not (known.any() and darkest > paper):
        return ink, np.zeros_like(known)
    if ink.dtype != np.uint8 or darkest - paper < 128:
        ink = (ink - np.float32(paper)) * np.float32(255 / (darkest - paper))
        ink = ink.clip(0, 255, out=ink).astype(np.uint8)
    sample = ink[::_BLOCK, ::_BLOCK][known][::7]
    has_light_lines = is_opaque and np.median(sample) > max(sample.mean(), 200)
    return (ink if has_light_lines else 255 - ink), known


def _blocks(extreme: np.ufunc, values: np.ndarray) -> np.ndarray:
    rows = reduce(extreme, (values[first::_BLOCK] for first in range(_BLOCK)))
    return reduce(extreme, (rows[:, first::_BLOCK] for first in range(_BLOCK)))


def _grown(mask: np.ndarray, reach: float) -> np.ndarray:
    """A mask dilated by a square that reaches so many of its cells, and at least one."""
    mask, left = mask.copy(), max(1, round(reach))
    step = 1
    while left:
        step = min(step, left)
        for view in mask, mask.T:
            view[step:] |= view[:-step]
            view[:-step] |= view[step:]
        left, step = left - step, 2 * step
    return mask


def _shrunk(mask: np.ndarray, reach: float) -> np.ndarray:
    return ~_grown(~mask, reach)
