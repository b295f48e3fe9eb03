"""The scan along one side of a box, straightened.

A strip is a table of cells. Along the side, a cell is the mean of a few pixels. Across it, a cell
is one pixel, so that the finest pair of lines stays apart. An offset is the distance in pixels
from the box's side, and grows away from the map.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from .profiles import middle_mean
from .rough_frames import INWARD, OUTWARD_REACH, Box
from .sides import NEIGHBOURS, OUTWARD, ends_of, facing
from .tones import Sheet

STATIONS = 64  # places along a side at which lines are sought
_CELLS = 1024  # along a side: half a millimetre each on a 50 cm sheet
_COLUMNS = 3  # averaged in a cell; more cost time and show nothing new
_CHUNK = 128  # cells cut from the scan at a time
_BEYOND = 0.07  # of the box's size past each corner, to see whether lines stop there


class Strip:
    """The cells along one side of a box."""

    def __init__(self, sheet: Sheet, box: Box, side: int, inward: float = INWARD) -> None:
        self.image, self.is_dithered = facing(sheet.grey, side), sheet.is_dithered
        self.side, self.size, self.guide = side, box.size, box.courses[side]
        corners = box.corners
        self.start, self.end = ends_of(corners, side)
        self.pitch = max(1, round((self.end - self.start) / _CELLS))
        self.first = int(self.start - _BEYOND * self.size)
        count = int((self.end + _BEYOND * self.size - self.first) / self.pitch)
        self.x = self.first + self.pitch * np.arange(count) + min(self.pitch, _COLUMNS) / 2
        self.zero = int(inward * self.size) + 8  # the row of cells whose offset is 0
        depth = self.zero + int(min(inward, OUTWARD_REACH) * self.size) + 8
        rows = np.floor(self.guide(self.x)).astype(int)
        #: The offset of row `zero` in each column, since the guide runs between whole pixels.
        self.rounding = OUTWARD[side] * (rows + 0.5 - self.guide(self.x))
        lowest = rows - (self.zero if OUTWARD[side] > 0 else depth - 1 - self.zero)
        self.cells = _cut(self.image, self.first, self.pitch, lowest, depth, OUTWARD[side])
        before, after = (np.ptp(ends_of(corners, other)) for other in NEIGHBOURS[side])
        #: By how much the perspective enlarges offsets in each column.
        self.scale = (
            np.interp(self.x, (self.start, self.end), (before, after)) / (before + after) * 2
        )

    def cell_at(self, x: np.ndarray | float) -> np.ndarray:
        """The number of the column of cells that holds x."""
        cells = (np.asarray(x) - self.first) / self.pitch
        return np.asarray(np.minimum(np.maximum(cells, 0), len(self.x) - 1), int)

    @cached_property
    def station_cells(self) -> np.ndarray:
        """The numbers of the columns that make up each station."""
        first, last = self.cell_at(np.array([self.start, self.end]))
        each = max((last - first) // STATIONS // 4, 1) * 4
        return np.linspace(first, last - each, STATIONS).astype(int)[:, None] + np.arange(each)

    @cached_property
    def profiles(self) -> np.ndarray:
        """The brightness across each station, without what merely crosses it."""
        return middle_mean(self.cells[self.station_cells])

    def along(self, offsets: np.ndarray, steps: np.ndarray) -> np.ndarray:
        """The brightness in each column at its offset plus each of the steps."""
        rows = np.rint((offsets - self.rounding + self.zero) + steps[:, None]).astype(int)
        depth = self.cells.shape[1]
        return self.cells.take(
            np.minimum(np.maximum(rows, 0), depth - 1) + depth * np.arange(len(self.x))
        )


def _cut(
    image: np.ndarray, first: int, pitch: int, lowest: np.ndarray, depth: int, way: int
) -> np.ndarray:
    """For each column of cells, `depth` rows from its lowest on. `way` -1 reverses them."""
    columns = min(pitch, _COLUMNS)
    cells = np.empty((len(lowest), depth), np.float32)
    begin = max(-(first // pitch), 0)
    end = min((image.shape[1] - columns - first) // pitch + 1, len(lowest))
    for at in range(begin, end, _CHUNK):
        rows = lowest[at : min(at + _CHUNK, end)]
        low, high = int(rows.min()), int(rows.max()) + depth
        top = min(max(low, 0), len(image) - 1)
        bottom = max(min(high, len(image)), top + 1)
        band = image[top:bottom, first + at * pitch :].T
        sums = band[: len(rows) * pitch : pitch].astype(np.uint16)
        for column in range(1, columns):
            sums += band[column : len(rows) * pitch : pitch]
        sums = np.ascontiguousarray(sums)
        if (top, bottom) != (low, high):
            sums = sums[:, (np.arange(low, high) - top).clip(0, bottom - top - 1)]
        windows = np.lib.stride_tricks.sliding_window_view(sums, depth, axis=1)
        cells[at : at + len(rows)] = windows[np.arange(len(rows)), rows - low, ::way]
    cells[:begin] = cells[end:] = 0
    cells *= np.float32(1 / columns)
    return cells
