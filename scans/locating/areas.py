"""The references of a region, read once and kept on disk for any number of searches."""

from __future__ import annotations

import math
import tempfile
import threading
import weakref
from typing import Callable

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ..alignment.linework import pooled
from ..alignment.reference_lines import ReferenceLines
from ..alignment.results import on_plane
from ..alignment.traced_lines import traced
from ..files.errors import Progress, no_progress
from .fields import cut, reduced
from .regions import Region, box_round

Located = Callable[[np.ndarray], np.ndarray]
"""Gives x and y of a rectangle's places (u, v)."""
Surroundings = tuple[Located, complex, float]
"""A rectangle, its size, and the margin round it."""
ReadLines = Callable[[Located, complex, float, float], ReferenceLines]
"""Reads the references on a rectangle: (located, size, margin, pixel), the last three in metres."""

#: Cells along a tile's side, and those read round it so that its contrast is evened as one whole.
#: Tiles are large because a layer without a spatial index is read through for each.
_TILE, _OVERLAP = 768, 16
#: Metres of a cell, which grows between these so that a region has about so many.
_CELLS, _USUAL_COUNT = (2.0, 4.0), 3e6
#: Metres read round the region, for a plan that reaches past its edge. A region narrower than
#: the second is widened to that, since it may be smaller than the plan.
_MARGIN, _LEAST_SIDE = 300.0, 2400.0
#: A field's strength of one, as a stored byte.
_UNIT = 100
#: The greatest factor by which a window is reduced in one step.
_MOST_REDUCTION = 10


class SearchArea:
    """A region's reference lines as a field of directions.

    The constructor calls `read` on the caller's thread. Afterwards any threads may share the area.
    """

    def __init__(
        self,
        region: Region,
        read: ReadLines,
        progress: Progress = no_progress,
        announce: Callable[[list[Surroundings]], None] = lambda rectangles: None,
    ) -> None:
        """`announce` is told beforehand of all that will be read, and may refuse it."""
        self.region = region
        span = region.high - region.low
        self.margin = max(_MARGIN, (_LEAST_SIDE - max(span.real, span.imag)) / 2)
        around = self.margin * (1 + 1j)
        self.cell = float(
            np.clip(math.sqrt(region.square_kilometres * 1e6 / _USUAL_COUNT), *_CELLS)
        )
        #: The corners of what is read, on the region's plane.
        self.low, self.high = region.low - around, region.high + around
        self._offsets: dict[tuple[int, int], int] = {}
        self._lined: list[complex] = []  # the corners of each tile's lines
        self._lock = threading.Lock()
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        self.close = weakref.finalize(self, self._file.close)
        side, span = _TILE * self.cell, self.high - self.low
        tiles = [
            (row, column)
            for row in range(math.ceil(span.imag / side))
            for column in range(math.ceil(span.real / side))
            if region.reaches(
                self.low + complex(column, row) * side - around,
                self.low + complex(column + 1, row + 1) * side + around,
            )
        ]
        announce([self._surroundings(tile) for tile in tiles])
        for done, tile in enumerate(tiles):
            progress(done / len(tiles))
            self._store(tile, self._read_tile(tile, read))

    @property
    def is_empty(self) -> bool:
        """Whether the references show nothing here."""
        return not self._offsets

    def lined_box(self) -> tuple[complex, complex]:
        """The corners of the box round all lines, as far as the margin goes."""
        low, high = box_round(np.array(self._lined))
        return low, complex(min(high.real, self.high.real), min(high.imag, self.high.imag))

    def has_lines(self, low: complex, high: complex) -> bool:
        """Whether the box between two corners touches the region's margin and a tile with lines."""
        first, last = ((each - self.low) / self.cell for each in (low, high))
        around = self.margin * (1 + 1j)
        return bool(self._tiles_in(first, last)) and self.region.reaches(
            low - around, high + around
        )

    def snapped(self, point: complex, cell: float) -> complex:
        """The nearest corner at which a window with cells of `cell` metres can begin."""
        step = self.cell * self._pooling(cell)
        return self.low + complex(np.round((point - self.low) / step)) * step

    def window(self, corner: complex, shape: tuple[int, int], cell: float) -> np.ndarray:
        """The `reduced` field in rows and columns of `cell` metres, from a `snapped` corner."""
        pooling = self._pooling(cell)
        step, side = self.cell * pooling, _TILE // pooling
        first = complex(np.round((corner - self.low) / step))
        rows, columns = (math.ceil(count * cell / step) for count in shape)
        field = np.zeros((rows, columns), np.complex64)
        last = first + complex(columns - 1, rows - 1)
        for row, column in self._tiles_in(first * pooling, last * pooling):
            down, right = row * side - int(first.imag), column * side - int(first.real)
            part = field[max(down, 0) : down + side, max(right, 0) : right + side]
            with self._lock:
                self._file.seek(self._offsets[row, column] + 2 * _TILE * pooling * max(-down, 0))
                strip = np.frombuffer(self._file.read(2 * _TILE * pooling * len(part)), np.int8)
            strip = strip.reshape(-1, 2 * _TILE)[:, 2 * pooling * max(-right, 0) :]
            values = strip[:, : 2 * pooling * part.shape[1]] * np.float32(pooling / _UNIT)
            part[:] = pooled(values.view(np.complex64), pooling)
        return cut(reduced(field, cell / step), 0, 0, *shape)

    def _pooling(self, cell: float) -> int:
        """The factor by which each tile is reduced at once, so that a wide window stays small."""
        factor = cell / self.cell
        return 2 ** min(int(math.log2(factor / 3)), 6) if factor > _MOST_REDUCTION else 1

    def _tiles_in(self, first: complex, last: complex) -> list[tuple[int, int]]:
        rows, columns = (
            range(int(start // _TILE), int(end // _TILE) + 1)
            for start, end in ((first.imag, last.imag), (first.real, last.real))
        )
        return [(row, each) for row in rows for each in columns if (row, each) in self._offsets]

    def _surroundings(self, tile: tuple[int, int]) -> Surroundings:
        """A tile's rectangle. The last of a row or column ends with the area's margin."""
        corner = self.low + complex(*tile[::-1]) * _TILE * self.cell
        rest = (self.high - corner) / self.cell
        columns, rows = (min(_TILE, math.ceil(each) + _OVERLAP) for each in (rest.real, rest.imag))
        size = complex(columns, rows) * self.cell

        def located(places: np.ndarray) -> np.ndarray:
            return self.region.plane.coordinates(corner + on_plane(places, size))

        return located, size, _OVERLAP * self.cell

    def _read_tile(self, tile: tuple[int, int], read: ReadLines) -> np.ndarray:
        located, size, margin = self._surroundings(tile)
        lines = traced(read(located, size, margin, self.cell / 2), size, margin, self.cell)
        if lines.is_empty:
            return np.zeros((1, 1), np.complex64)
        rows, columns = (round(each / self.cell) + 2 * _OVERLAP for each in (size.imag, size.real))
        field = lines.field(-margin * (1 + 1j), (rows, columns), self.cell)
        return cut(field.astype(np.complex64), _OVERLAP, _OVERLAP, _TILE, _TILE)

    def _store(self, tile: tuple[int, int], field: np.ndarray) -> None:
        data = (field.view(np.float32) * _UNIT).round().clip(-127, 127).astype(np.int8)
        rows, columns = np.nonzero(data.view(np.int16))
        if len(rows):
            ends = box_round((columns + 1j * rows) + complex(*tile[::-1]) * _TILE, 1)
            self._lined += [self.low + end * self.cell for end in ends]
            try:
                self._offsets[tile] = self._file.tell()
                self._file.write(data.tobytes())
                self._file.flush()
            except OSError as error:
                problem = tr("The area cannot be kept in the folder for temporary files: {error}")
                raise SoldnerError(problem.format(error=error)) from None
