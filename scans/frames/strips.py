"""The scan along one side of a box, straightened, and what is drawn in it.

A strip is a table of cells. Along the side, a cell is the mean of a few pixels. Across it, a cell
is one pixel, so that the finest pair of lines stays apart. An offset is the distance in pixels
from the box's side, and grows away from the map.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from .boxes import Box
from .profiles import darkness, middle_mean
from .sides import NEIGHBOURS, OUTWARD, ends_of, facing
from .tones import Sheet

STATIONS = 64  # places along a side at which lines are sought
_WHOLE_SIDE = slice(STATIONS)
_CELLS = 1024  # along a side: half a millimetre each on a 50 cm sheet
_COLUMNS = 3  # averaged in a cell; more cost time and show nothing new
_WIDEST_LEAP = 6  # cells by which a stroke may come out aside, after passing under a rule
_STRAIGHT = 0.75  # share of the rows in which a tick keeps its column
_CHUNK = 128  # cells cut from the scan at a time
# Shares of the box's size.
INWARD = 0.1  # the box may be a border, with the neatline up to 4 cm inside it
OUTWARD_REACH = 0.06  # it may also be a grid line, or the neatline with its border outside
_LONG_STROKE = 0.014  # 7 mm on a 50 cm sheet: the lettering of a margin is smaller
_BEYOND = 0.07  # past each corner, to see whether lines stop there
# Grey levels of a cell.
_FAINTEST_DRAWING = 5.0
_SPECK = 0.17  # of the darkest drawing: specks, tints and stains stay below it
_GRAINS = 1.3  # times the paper's grain, which then seldom passes for drawing
_PATCH = (4, 16)  # rows and columns of square cells in which the grain is measured
_BARE = 25  # per cent of the patches, at least, are bare paper


class Strip:
    """The cells along one side of a box."""

    def __init__(self, sheet: Sheet, box: Box, side: int, inward: float = INWARD) -> None:
        grey, self._is_dithered = sheet.grey, sheet.is_dithered
        self.side, self.size, self.guide = side, box.size, box.courses[side]
        self._scan_depth = len(facing(grey, side))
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
        cells = _cut(facing(grey, side), self.first, self.pitch, lowest, depth)
        self.cells = cells[:, :: OUTWARD[side]]
        before, after = (np.ptp(ends_of(corners, other)) for other in NEIGHBOURS[side])
        #: By how much the perspective enlarges offsets in each column.
        self.scale = (
            np.interp(self.x, (self.start, self.end), (before, after)) / (before + after) * 2
        )

    def cell_at(self, x: np.ndarray | float) -> np.ndarray:
        """The number of the column of cells that holds x."""
        return ((np.asarray(x) - self.first) / self.pitch).astype(int).clip(0, len(self.x) - 1)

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
        return self.cells[np.arange(len(self.x)), rows.clip(0, self.cells.shape[1] - 1)]

    def drawing(
        self, near: float, far: float, hidden: np.ndarray, part: slice = _WHOLE_SIDE
    ) -> np.ndarray:
        """For each row of square cells between two offsets, the share of the side with drawing.

        Lines that run with the side do not count, and rows that are `hidden` by them are left
        out. Nor do ticks and grid lines count, which cross all the rows at a right angle.
        """
        first, last = (max(self.square_at(offset), 0) for offset in (near, far))
        drawn = self._drawn[first : last + 1][~hidden[first : last + 1]]
        if len(drawn) < 3:
            return np.zeros(0)
        drawn = drawn & ~_at_right_angles(drawn)
        return np.asarray(drawn.reshape(len(drawn), STATIONS, -1).any(axis=2)[:, part].mean(axis=1))

    def strokes_at(self, offsets: np.ndarray, hidden: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """How many long strokes reach each offset from the inside, and how many of them go on.

        Letters are too short to count. Strokes at a right angle may be ticks, and are left out.
        """
        rows = np.flatnonzero(~hidden)
        depth = max(int(_LONG_STROKE * self.size / self.pitch), 6)
        padded = np.pad(self._drawn[rows], [(depth, depth), (0, 0)])
        middles = np.searchsorted(rows, [self.square_at(offset) for offset in offsets]) + depth
        inner = padded[middles + np.arange(-depth, 0)[:, None]]
        outer = padded[middles + np.arange(depth - 1, -1, -1)[:, None]]
        arriving = _followed(inner) & ~_at_right_angles(inner)
        leaving = _followed(outer) & ~_at_right_angles(outer)
        skipped = np.diff(rows, prepend=0, append=self.squares)[middles - depth]
        for step in range(_WIDEST_LEAP):
            leaving = np.where((step <= skipped)[:, None], _widened(leaving), leaving)
        return _count_runs(arriving), _count_runs(arriving & leaving)

    def shows(self, offset: float) -> bool:
        """Whether a line at an offset would lie in the strip, and in the scan."""
        y = self.guide(np.array([self.start, self.end])) + OUTWARD[self.side] * offset
        in_strip = offset + self.zero + 8 < self.cells.shape[1]
        return bool(in_strip and y.min() > 4 and y.max() < self._scan_depth - 4)

    def square_at(self, offset: float) -> int:
        """The number of the row of square cells at an offset."""
        return int((offset + self.zero + 0.5) // self.pitch)

    @property
    def squares(self) -> int:
        return self.cells.shape[1] // self.pitch

    @cached_property
    def _drawn(self) -> np.ndarray:
        """Rows of square cells: which are darker than those before and after them."""
        end = self.squares * self.pitch
        squares = sum(self.cells[:, k : end : self.pitch] for k in range(self.pitch))
        squares = np.ascontiguousarray(np.transpose(squares)) / np.float32(self.pitch)
        first, last = self.cell_at(np.array([self.start, self.end]))
        ink = darkness(squares, 7)
        zero = self.zero // self.pitch
        grain = _grain(ink[:zero, first:last])
        if not self._is_dithered:  # a dense map has no bare paper but in its margin
            grain = min(grain, _grain(ink[zero + 2 : zero + 2 + 2 * _PATCH[0], first:last]))
        speck = _SPECK * float(np.percentile(ink[::3, first:last:2], 99.7))
        drawn = ink > max(_FAINTEST_DRAWING + _GRAINS * grain, speck)
        # Each row is shifted so that a right angle on the paper is one in the table.
        count = int(0.9 * (last - first)) // STATIONS * STATIONS or STATIONS
        slope = float(self.guide(self.end) - self.guide(self.start)) / (self.end - self.start)
        rows = np.arange(self.squares)
        leans = np.rint(slope * OUTWARD[self.side] * (rows - self.zero / self.pitch)).astype(int)
        starts = ((first + last - count) // 2 - leans).clip(0, len(self.x) - count)
        return np.lib.stride_tricks.sliding_window_view(drawn, count, axis=1)[rows, starts]


def _cut(image: np.ndarray, first: int, pitch: int, lowest: np.ndarray, depth: int) -> np.ndarray:
    """For each column of cells, `depth` rows from its lowest. The scan's edge is continued."""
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
        cells[at : at + len(rows)] = windows[np.arange(len(rows)), rows - low]
    cells[:begin] = cells[end:] = 0
    cells *= np.float32(1 / columns)
    return cells


def _grain(ink: np.ndarray) -> float:
    """The darkest spot of a patch of bare paper."""
    rows, columns = (size // patch for size, patch in zip(ink.shape, _PATCH))
    if not rows * columns:
        return np.inf
    patches = (
        ink[: rows * _PATCH[0], : columns * _PATCH[1]].reshape(rows, _PATCH[0], -1).max(axis=1)
    )
    return float(np.percentile(patches.reshape(rows, columns, -1).max(axis=2), _BARE))


def _at_right_angles(rows: np.ndarray) -> np.ndarray:
    """The columns in which a stroke crosses nearly all the rows."""
    return _widened(_widened(rows).sum(axis=0) > _STRAIGHT * len(rows))


def _followed(rows: np.ndarray) -> np.ndarray:
    """The cells of the last row that a stroke joins to the first. It may skip single rows."""
    before = reached = rows[0] | rows[1]
    for row in rows[2:]:
        before, reached = reached, _widened(_widened(reached | before)) & row
    return np.asarray(reached | before)


def _count_runs(mask: np.ndarray) -> np.ndarray:
    wide = _widened(mask)
    return np.asarray((wide[:, 1:] & ~wide[:, :-1]).sum(axis=1))


def _widened(mask: np.ndarray) -> np.ndarray:
    wide = mask.copy()
    wide[..., 1:] |= mask[..., :-1]
    wide[..., :-1] |= mask[..., 1:]
    return wide
