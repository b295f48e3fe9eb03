"""The lines of vector and raster references in one form, which can be moved and drawn as a field.

A raster is traced into line elements: one point in each cell that shows a line, with that line's
direction. Where a raster is blank or has no data there are no elements, and the matcher treats the
place like one that a vector layer does not reach.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Union

import numpy as np

from .linework import (
    balanced,
    box_mean,
    clipped,
    divided,
    grown,
    line_directions,
    picture_shape,
    pieces_of,
    pooled,
    power,
    strips,
)
from .reference_lines import ReferenceLines, ReferencePicture

#: Metres. A longer segment is divided, so that it can follow a correction that bends.
_LONGEST_PIECE = 60.0
_SAMPLES_AT_ONCE = 1_000_000
#: Rows of a field that are drawn together.
_STRIP = 64
#: The strength below which a cell of a picture shows no line. That of a clear line is about one.
_WEAKEST = 0.3
#: A line in a picture covers about two cells, and is to weigh as much as a segment does in one.
_ELEMENT_WEIGHT = 0.5
#: Cells along the edge of the known area that are left out.
_RIM = 2
#: Cells to each side that must be known for an edge to be that of the known area. Anything thinner
#: is a line on a transparent ground.
_SOLID = 2


@dataclass(frozen=True)
class TracedLines:
    """Segments and line elements on a sheet's plane, in metres."""

    segments: np.ndarray
    points: np.ndarray  # of the elements
    #: For each element the direction with its angle doubled, times the metres of line that it has.
    directions: np.ndarray

    @property
    def is_empty(self) -> bool:
        return not (len(self.segments) or len(self.points))

    def moved(self, moves: Callable[[np.ndarray], np.ndarray]) -> TracedLines:
        """Moved by so many metres. Elements keep their directions, so turn them only a little."""
        return replace(
            self,
            segments=self.segments + moves(self.segments),
            points=self.points + moves(self.points),
        )

    def field(self, corner: complex, shape: tuple[int, int], cell: float) -> np.ndarray:
        """The field of directions, in a window of rows and columns that begins at a corner."""
        rows, columns = shape
        origin, end = complex(corner - cell * (0.5 + 0.5j)), complex(columns + 1, rows + 1)
        field = np.zeros((rows + 3, columns + 3), np.complex64)
        length = np.zeros(field.shape, np.float32)
        ends = clipped((self.segments - origin) / cell, 0j, end)
        counts = np.ceil(abs(ends[:, 1] - ends[:, 0])).astype(np.intp)
        batch = np.cumsum(counts) // _SAMPLES_AT_ONCE
        for number in np.unique(batch):
            chosen = (batch == number) & (counts > 0)
            _spread(field, length, *_samples(ends[chosen], counts[chosen]))
        for part in strips(len(self.points), _SAMPLES_AT_ONCE):
            points = (self.points[part] - np.complex64(origin)) * np.float32(1 / cell)
            x, y = points.real, points.imag
            inside = (x >= 0) & (x < end.real) & (y >= 0) & (y < end.imag)
            directions = self.directions[part][inside] * np.float32(1 / cell)
            _spread(field, length, points[inside], directions)
        field, length = field[1:-2, 1:-2], box_mean(length[1:-2, 1:-2], 1)
        for part in strips(rows):
            # A boundary that two parcels or two references share is one line.
            field[part] *= 1 / np.maximum(1, 2.5 * length[part])
        return balanced(field)


Reference = Union[ReferenceLines, TracedLines, np.ndarray]
"""What a sheet can be aligned to. An array holds segments."""


def picture_pixel(size: complex) -> float:
    """The metres that a pixel of a raster reference should measure, for a sheet of this size."""
    return picture_shape(size)[1]


def traced(reference: Reference, size: complex, margin: float, cell: float) -> TracedLines:
    """The lines within `margin` metres of a sheet, for fields whose cells measure `cell` metres."""
    if isinstance(reference, TracedLines):
        return reference
    if isinstance(reference, np.ndarray):
        reference = ReferenceLines(reference)
    low, high = -margin * (1 + 1j), size + margin * (1 + 1j)
    segments = divided(clipped(reference.segments, low, high), _LONGEST_PIECE)
    elements = [_elements(_cropped(each, low, high), cell) for each in reference.pictures]
    points, directions = np.hstack([np.empty((2, 0), np.complex64), *elements])
    return TracedLines(segments, points, directions)


def _samples(ends: np.ndarray, counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """So many line elements along each segment."""
    steps = (ends[:, 1] - ends[:, 0]) / counts
    owner, along = pieces_of(counts)
    directions = (steps**2 / abs(steps)).astype(np.complex64)[owner]
    return (ends[owner, 0] + (along + 0.5) * steps[owner]).astype(np.complex64), directions


def _spread(
    field: np.ndarray, length: np.ndarray, points: np.ndarray, directions: np.ndarray
) -> None:
    """Add line elements, each shared among the four cells round it."""
    width = field.shape[1]
    strip = points.imag.astype(np.int16) // _STRIP
    order = np.argsort(strip, kind="stable")
    for number, chosen in enumerate(np.split(order, np.cumsum(np.bincount(strip))[:-1])):
        x, y, own = points.real[chosen], points.imag[chosen] - number * _STRIP, directions[chosen]
        left, top = np.trunc(x), np.trunc(y)
        x, y, first = x - left, y - top, (top * width + left).astype(np.intp)
        cells = (first + np.array([[0], [1], [width], [width + 1]])).ravel()
        shares = np.array([(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y])
        rows = slice(number * _STRIP, (number + 1) * _STRIP + 1)
        totals = field.real[rows], field.imag[rows], length[rows]
        for total, value in zip(totals, (own.real, own.imag, abs(own))):
            total += np.bincount(cells, (shares * value).ravel(), total.size).reshape(-1, width)


def _cropped(picture: ReferencePicture, low: complex, high: complex) -> ReferencePicture:
    first, last = ((each - picture.corner) / picture.pixel for each in (low, high))
    left, top, right, bottom = (
        max(0, round(each)) for each in (first.real, first.imag, last.real, last.imag)
    )
    window = slice(top, bottom), slice(left, right)
    corner = picture.corner + complex(left, top) * picture.pixel
    return ReferencePicture(picture.grey[window], picture.known[window], corner, picture.pixel)


def _resampled(picture: ReferencePicture, pixel: float) -> ReferencePicture:
    """Reduced or enlarged by a whole factor, so that its pixels come near a size."""
    grey, known = picture.grey, picture.known
    if (factor := int(pixel / picture.pixel + 0.25)) > 1:
        grey, known = (
            pooled(grey.astype(np.uint16), factor),
            pooled(known.astype(np.uint16), factor),
        )
        return ReferencePicture(grey, known >= 0.5, picture.corner, picture.pixel * factor)
    if (factor := int(picture.pixel / pixel + 0.75)) > 1:
        for _ in range(2):
            at = ((np.arange(len(grey) * factor) + 0.5) / factor - 0.5).clip(0, len(grey) - 1)
            first = at.astype(np.intp).clip(max=len(grey) - 2)
            share = (at - first).astype(np.float32)[:, None]
            grey = (grey[first] * (1 - share) + grey[first + 1] * share).T
            known = known.repeat(factor, axis=0).T
        return ReferencePicture(grey, known, picture.corner, picture.pixel / factor)
    return picture


def _elements(picture: ReferencePicture, cell: float) -> np.ndarray:
    """The points and the directions of a picture's line elements, as two rows."""
    if min(picture.grey.shape) * picture.pixel < 4 * max(cell, picture.pixel):
        return np.empty((2, 0), np.complex64)
    picture = _resampled(picture, cell / 2)
    field = line_directions(picture.grey, *_usable_cells(picture.known))
    cells = np.flatnonzero(
        np.vstack([power(field[part]) > _WEAKEST**2 for part in strips(len(field))])
    )
    rows, columns = np.divmod(cells, field.shape[1])
    spacing = 2 * picture.pixel
    points = picture.corner + (columns + 1j * rows + (0.5 + 0.5j)) * spacing
    return np.array([points, field.ravel()[cells] * (_ELEMENT_WEIGHT * spacing)], np.complex64)


def _usable_cells(known: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The cells that may show a line, and those on which the paper's grain can be measured."""
    if known.all():
        everywhere = np.ones((known.shape[0] // 2, known.shape[1] // 2), bool)
        return everywhere, everywhere
    unknown = pooled(known.view(np.uint8), 2) <= 0.5
    solid = ~grown(unknown, _SOLID)
    usable = ~(grown(unknown, _RIM) & grown(solid, _SOLID + _RIM))
    return usable, solid if 2 * solid.sum() > (~unknown).sum() else usable
