"""The rectangles that the long lines of a scan form, and what the scan shows around them.

Sides are numbered north, east, south, west. Distances are pixels of the reduced image.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..geodesy.messages import mark
from .lines import Line
from .profiles import darkness, sample_across

SIDES = range(4)
SIDE_NAMES = (mark("north"), mark("east"), mark("south"), mark("west"))
OUTWARD = (-1, 1, 1, -1)
_LEAST_SUPPORT = 0.5
_SMALLEST = 0.3  # of the image's shorter side
_LINES_A_SIDE = 16
_FAR = 0.24  # of a side: deeper than any margin or legend
_BINS = 64


class Grid:
    """The level and the upright lines of a scan, with their crossings."""

    def __init__(self, level: list[Line], upright: list[Line]) -> None:
        self.lines = level, upright = _longer(level), _longer(upright)
        # Entry [i, j] is where level line i meets upright line j.
        x = np.zeros((len(level), len(upright))) + level[0].curve.length / 2
        for _ in range(3):
            y = np.array([line.curve(row) for line, row in zip(level, x)])
            x = np.array([line.curve(column) for line, column in zip(upright, y.T)]).T
        self.x, self.y = x, y
        self._ink: dict[Line, np.ndarray] = {}
        self._inked: dict[tuple[Line, int, int], float | None] = {}
        self._supports: dict[tuple[int, int, int], np.ndarray] = {}

    def boxes(self) -> list[Box]:
        """The large rectangles that show well and are no mere cells of a grid, smallest first."""
        level, upright = self.lines
        least = _SMALLEST * min(level[0].image.shape)
        north, south = _outermost(level)
        west, east = _outermost(upright)
        across, westward, eastward = _spans(level, self.x, least)
        down, northward, southward = _spans(upright, self.y.T, least)
        n, e, s, w = np.ix_(north, east, south, west)
        closed = across[n, w, e] & across[s, w, e] & down[w, n, s] & down[e, n, s]
        for runs_on in (westward, eastward):
            closed &= ~(runs_on[n, w, e] & runs_on[s, w, e])
        for runs_on in (northward, southward):
            closed &= ~(runs_on[w, n, s] & runs_on[e, n, s])
        n, e, s, w = (each[at] for each, at in zip((north, east, south, west), np.nonzero(closed)))
        area = (self.x[n, e] - self.x[n, w]) * (self.y[s, w] - self.y[n, w])
        return [Box(self, (n[i], e[i], s[i], w[i])) for i in np.argsort(area)]

    @cached_property
    def grain(self) -> float:
        """The noise of blank paper, in grey levels."""
        image = self.lines[0][0].image
        rows, columns = (size // 5 for size in image.shape)
        steps = np.abs(np.diff(image[rows:-rows:41, columns:-columns]))
        return 2.2 * float(np.percentile(steps, 25))

    def supports(self, upright: int, first: int, last: int) -> np.ndarray:
        """How well each level, or each upright, line shows between two that cross it."""
        if (upright, first, last) not in self._supports:
            pairs = zip(self.lines[upright], self.y.T if upright else self.x)
            supports = [line.support(at[first], at[last]) for line, at in pairs]
            self._supports[upright, first, last] = np.array(supports)
        return self._supports[upright, first, last]

    def inked(self, line: Line, start: float, end: float) -> float | None:
        """The share of a stretch on which a line shows, or None if other ink hides all of it."""
        first, last = sorted((math.floor(start + 0.5), math.floor(end + 0.5)))
        if (line, first, last) not in self._inked:
            if line not in self._ink:
                self._ink[line] = _ink_along(line)
            self._inked[line, first, last] = _share_inked(line, self._ink[line], first, last)
        return self._inked[line, first, last]


@dataclass(frozen=True)
class Box:
    """A rectangle, as the numbers of its four lines in a grid."""

    grid: Grid
    numbers: tuple[int, ...]

    def line(self, side: int) -> Line:
        return self.grid.lines[side % 2][self.numbers[side]]

    def ends(self, side: int) -> tuple[float, float]:
        """Where a side begins and ends, along its own line."""
        north, east, south, west = self.numbers
        own = self.numbers[side]
        if side % 2:
            return self.grid.y[north, own], self.grid.y[south, own]
        return self.grid.x[own, west], self.grid.x[own, east]

    @cached_property
    def lengths(self) -> np.ndarray:
        return np.array([end - start for start, end in map(self.ends, SIDES)])

    @cached_property
    def size(self) -> float:
        return float(self.lengths.mean())

    @cached_property
    def aspect(self) -> float:
        return float(self.lengths[::2].sum() / self.lengths[1::2].sum())

    @cached_property
    def places(self) -> np.ndarray:
        """The mean row or column of each side."""
        west, east = np.mean([self.ends(0), self.ends(2)], axis=0)
        north, south = np.mean([self.ends(1), self.ends(3)], axis=0)
        return np.array([north, east, south, west])

    def offsets(self, side: int) -> np.ndarray:
        """How far each line that is parallel to a side lies outside it; inside is negative."""
        north, east, south, west = self.numbers
        places = self.grid.x[[north, south]] if side % 2 else self.grid.y.T[[west, east]]
        return OUTWARD[side] * (places - places[:, [self.numbers[side]]]).mean(axis=0)

    def parallels(self, side: int, least_support: float) -> list[tuple[float, Line]]:
        """The other lines that run along much of a side, with their offsets, innermost first."""
        north, east, south, west = self.numbers
        supports = self.grid.supports(side % 2, *((north, south) if side % 2 else (west, east)))
        offsets, lines = self.offsets(side), self.grid.lines[side % 2]
        numbers = np.flatnonzero(supports >= least_support)[:: OUTWARD[side]]
        return [(offsets[n], lines[n]) for n in numbers if n != self.numbers[side]]

    def neighbours_inked(self, side: int, near: float, far: float) -> list[float | None]:
        """How well the two adjoining lines show between two offsets outside a side."""
        shares = []
        for other in ((side + 1) % 4, (side + 3) % 4):
            corner = self.ends(other)[OUTWARD[side] > 0]
            start, end = (corner + OUTWARD[side] * offset for offset in (near, far))
            shares.append(self.grid.inked(self.line(other), start, end))
        return shares

    def neighbours_seen(self, side: int, far: float) -> list[float]:
        """The support of the two adjoining lines from a side out to an offset."""
        shares = []
        for other in ((side + 1) % 4, (side + 3) % 4):
            corner = self.ends(other)[OUTWARD[side] > 0]
            start, end = np.sort([corner, corner + OUTWARD[side] * far])
            shares.append(float(self.line(other).support(start, end)))
        return shares

    def drawing(self, side: int, near: float, far: float, ticks: bool = True) -> np.ndarray:
        """For each offset from near to far, the share of a side along which there is drawing.

        Lines that run with the side do not count, so a border's band is as blank as a margin.
        Without `ticks`, neither do strokes that cross the whole band at a right angle.
        """
        line = self.line(side)
        start, end = self.ends(side)
        length = int(0.96 * (end - start)) // _BINS * _BINS
        x = np.arange(length) + int((start + end - length) / 2)
        offsets = OUTWARD[side] * np.arange(round(near), max(round(far), round(near) + 1))
        last = len(line.rows) - 1
        rows = line.rows[x.clip(0, last)].astype(int) + offsets[:, None]
        slope = (line.rows[-1] - line.rows[0]) / last
        x = (x - np.rint(slope * offsets).astype(int)[:, None]).clip(0, last)
        clipped = rows.clip(0, len(line.image) - 1)
        ink = darkness(line.image[clipped, x], 9) * (rows == clipped)
        grain = self.grid.grain
        drawn = ink > max(min(0.3 * line.contrast, 25) + grain, 14 + grain, 5.5 * grain)
        if not ticks:
            straight = _widen(_widen(drawn).mean(axis=0, keepdims=True) > 0.6)
            drawn &= ~_widen(straight)
        return drawn.reshape(len(offsets), _BINS, -1).any(axis=2).mean(axis=1)

    def tones(self, side: int) -> tuple[float, float]:
        """The brightness of the paper just inside and just outside a side."""
        line = self.line(side)
        x = np.linspace(*self.ends(side), 200)
        profiles = sample_across(line.image, x, line.curve(x), int(line.width / 2) + 8)
        inside, outside = (np.median(profiles[:, :4]), np.median(profiles[:, -4:]))[
            :: OUTWARD[side]
        ]
        return float(inside), float(outside)


def _widen(mask: np.ndarray) -> np.ndarray:
    return mask | np.roll(mask, 1, axis=1) | np.roll(mask, -1, axis=1)


def _outermost(lines: list[Line]) -> list[np.ndarray]:
    """The numbers of the lines to try for the first and the last side: clear ones first."""
    lengths = np.array([len(line.seen) for line in lines])
    contrasts = np.array([line.contrast for line in lines])
    merits = lengths * np.minimum(contrasts / np.sort(contrasts)[-2:][0] / 0.2, 1)
    merits = np.minimum(merits, 0.7 * np.sort(merits)[-2:][0])
    numbers = np.arange(len(lines))
    return [np.lexsort((step * numbers, -merits))[:_LINES_A_SIDE] for step in (1, -1)]


def _longer(lines: list[Line]) -> list[Line]:
    """Without the rules and rows of lettering that are far shorter than a frame's two sides."""
    second = sorted(len(line.seen) for line in lines)[-2:][0]
    return [line for line in lines if len(line.seen) >= 0.3 * second]


def _spans(lines: list[Line], crossings: np.ndarray, least: float) -> np.ndarray:
    """Three tables of whether line i, from its crossing j to its crossing k,

    is long and shows well; runs on far before j; and runs on far after k.
    """
    tables = []
    for line, end in zip(lines, crossings):
        start = end[:, None]
        far = _FAR * np.abs(end - start)
        shows = (end - start >= least) & (line.support(start, end) >= _LEAST_SUPPORT)
        before, after = line.support(start - far, start), line.support(end, end + far)
        tables.append((shows, before > 0.85, after > 0.85))
    return np.array(tables).swapaxes(0, 1)


def _share_inked(line: Line, ink: np.ndarray, first: int, last: int) -> float | None:
    ink = ink[max(first, 0) : max(last, 0)]
    count = last - first - np.isnan(ink).sum()  # beyond the image there is no ink
    if count <= 0:
        return None
    share = float(np.nansum(ink) / count)
    # Close beside a heavy line, single pixels miss much that whole slices still show.
    middles = np.arange(line.slice_width / 2, last - 0.2 * line.slice_width, line.slice_width)
    middles = middles[middles > first + 0.2 * line.slice_width]
    if share > 0.35 and len(middles) and np.isin(middles, line.seen).all():
        return 1.0
    return share


def _ink_along(line: Line) -> np.ndarray:
    """For each column, 1 where the line shows, 0 where not, and NaN where other ink crosses."""
    x = np.arange(line.image.shape[1]) + 0.5
    reach = int(line.width / 2 + 3.5)
    profiles = sample_across(line.image, x, line.rows, reach)
    beside = np.minimum(profiles[:, : reach - 1].max(axis=1), profiles[:, reach + 2 :].max(axis=1))
    depth = beside - profiles[:, reach - 1 : reach + 2].min(axis=1)
    seen = line.seen.astype(int)
    least = 0.4 * np.median(depth[seen])
    return np.where(darkness(beside[None], 31)[0] > least, np.nan, depth > least)
