"""The candidates for one side, pooled from all its strips, and how they lie to one another."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from .line_candidates import Line, find_lines
from .line_paths import CLEAR, MOST_LINES
from .map_content import Content, contents_of
from .map_edges import WIDEST_MARGIN
from .sides import OUTWARD, ramp
from .strips import Strip

APART = 1.5  # pixels: closer lines are one
SAME_GAP = 0.1  # share by which a gap varies that was meant to be even
_GRID_STEP = 0.04  # the same for a grid, which is drawn with more care
_DARK_BED = (15, 40)  # grey levels by which it is darker outside a line: beyond any shading
_DRIFT = 10  # the support that a line must gain, to make up for drifting by a whole side
_MOSTLY = 0.65  # share of a stretch
# Shares of a side.
_SHOWS = (0.2, 0.8)  # from chance to a line with labels set into it
_WAVY = 0.001  # by which parallel lines part
_SHORTEST_BRANCH = 0.03


class Side:
    """The lines that were found along one side, in any of its strips, from the inside out."""

    def __init__(self, strip: Strip, earlier: Side | None = None) -> None:
        """The lines of a strip, together with those of the side's earlier strips."""
        self.number = strip.side
        self.size: float = earlier.size if earlier else strip.size
        self._x: np.ndarray = (
            earlier._x if earlier else np.linspace(strip.start, strip.end, 17)[1:-1]
        )
        own = find_lines(strip)
        self.contents: dict[Line, Content] = dict(earlier.contents) if earlier else {}
        self.contents.update(zip(own, contents_of(strip, own)))
        lines: list[Line] = []
        # A line that is found twice is measured better along the guide that it keeps closer to.
        for line in sorted(
            self.contents, key=lambda line: _DRIFT * line.drift / self.size - line.support
        ):
            same = [other for other in lines if other.strip is not line.strip]
            if not any(_is_covered(line, other) for other in same):
                lines = [
                    other for other in lines if other not in same or not _is_covered(other, line)
                ]
                lines.append(line)
        self.lines = sorted(lines[:MOST_LINES], key=lambda line: self._offsets_of(line).mean())

    def values(self, name: str) -> np.ndarray:
        """A field of Line or of Content, for each line."""
        holders = map(self.contents.get, self.lines) if name in Content._fields else self.lines
        return np.array([getattr(each, name) for each in holders])

    @cached_property
    def gaps(self) -> np.ndarray:
        """By how many pixels line j lies outside line i, or NaN if the two are not parallel."""
        offsets = np.array([self._offsets_of(line) for line in self.lines])
        gaps = offsets - offsets[:, None]
        middle = np.sort(gaps, axis=2)[..., len(self._x) // 2]
        slack = APART + _WAVY * self.size + SAME_GAP * np.abs(middle)
        is_parallel = (np.ptp(gaps, axis=2) < slack) & (np.abs(gaps).min(axis=2) > APART)
        return np.where(is_parallel, middle, np.nan)

    @cached_property
    def margins(self) -> np.ndarray:
        """Those of the gaps that lead to a line of a border, and else NaN."""
        is_printed = (self.values("support") > CLEAR) & (self.dark_outside < 0.5)
        is_near = (self.gaps > 0) & (self.gaps < WIDEST_MARGIN * self.size)
        return np.where(is_printed & is_near, self.gaps, np.nan)

    @cached_property
    def dark_outside(self) -> np.ndarray:
        """Whether the scanner's bed lies outside each line."""
        inside, outside = self.values("tones").T
        return ramp(inside - outside, *_DARK_BED)

    @cached_property
    def shows(self) -> np.ndarray:
        """Whether each line is a drawn one, and not a chance row of strokes."""
        return ramp(self.values("support"), *_SHOWS)

    @cached_property
    def in_grid(self) -> np.ndarray:
        """Whether clear lines run equally far inside and outside each line."""
        gaps = np.where(self.values("support") > CLEAR, self.gaps, np.nan)
        outer, inner = gaps[:, :, None], -gaps[:, None, :]
        even = (outer > 0) & (np.abs(outer - inner) < _GRID_STEP * outer + 1)
        return even.any(axis=(1, 2)).astype(float)

    def _offsets_of(self, line: Line) -> np.ndarray:
        """Its y at even steps along the side, with the sign that grows outward."""
        return OUTWARD[self.number] * line.course(self._x)


def _is_covered(line: Line, other: Line) -> bool:
    """Whether a line is another one, found again. Where the two part, it has little ink."""
    first, last = line.strip.cell_at(np.array([line.strip.start, line.strip.end]))
    x, y = line.course.x[first:last:4], line.course.y[first:last:4]
    apart = np.abs(y - other.course(x)) > max(APART, line.width / 2)
    if apart.mean() > _MOSTLY:
        return False
    own = line.alone[first:last:4][apart].sum()
    return bool(own < max(_SHORTEST_BRANCH * len(x), _MOSTLY * apart.sum()))
