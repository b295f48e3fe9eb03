"""The long, nearly level lines of a reduced scan, by a Hough transform over slope and bow.

Faint lines count almost as much as heavy ones, so a road does not hide a thin neatline. Upright
lines are found the same way in the transposed image.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .curves import even_bow
from .profiles import darkness, quantile, running
from .sides import Course

STATION = 16  # pixels along a line that are judged together, as four cells
_SEGMENTS = 8  # straight pieces that make up a bowed line
_SLOPES = np.arange(-40, 41) * 0.0035  # up to 8°: a turn of 5°, and a perspective on top
_SEGMENT_SLOPES = np.arange(-17, 18) * 0.01
_BOWS = np.array([0, 1, -1, 2, -2, 3.3, -3.3]) * 0.002  # shares of the width
_BOW_COST = 12  # the share of its votes that a line loses, for each share of bow
_HALF_INK = 8.0  # grey levels at which a stroke casts half a vote
_WIDEST = 9  # pixels: 3 mm
_SURROUNDINGS = 25  # pairs of rows whose mean vote is that of chance
_MOST_PEAKS, _MOST_LINES = 400, 48
_SHOWS = 0.35  # of a line's usual vote, at which it shows at a station
_OWN = 0.45  # share of its votes that a line must not have in common with better ones


@dataclass(frozen=True, eq=False)
class LongLine:
    """A line in an image in which it runs from left to right."""

    course: Course  # with a point for each station, to within about two pixels
    seen: np.ndarray  # whether it shows at each station
    votes: float
    ink: np.ndarray  # of the whole image, for each station and row

    def seen_before(self, x: np.ndarray) -> np.ndarray:
        """For how many pixels it shows to the left of each column."""
        return np.asarray(
            np.interp(x / STATION - 1, np.arange(len(self.seen)), self.seen.cumsum(), 0) * STATION
        )

    def refined(self, start: float, end: float) -> Course:
        """The even bow that suits its ink between two columns, continued straight past them."""
        at = np.flatnonzero(self.seen & (self.course.x > start) & (self.course.x < end))
        if len(at) < 6:
            return self.course
        rows = self.course.y[at, None].astype(int) + np.arange(-3, 4)
        ink = self.ink[at[:, None], rows.clip(0, self.ink.shape[1] - 1)]
        weights = (ink * (ink > 0.5 * ink.max(axis=1, keepdims=True))) + 1e-6
        bow = even_bow(
            self.course.x[at], (rows * weights).sum(axis=1) / weights.sum(axis=1) + 0.5, 1.0
        )
        x = np.linspace(start, end, 33)
        y, run = np.polyval(bow, x), end - start
        rise = y[-1] - y[0]
        return Course(np.r_[start - run, x, end + run], np.r_[y[0] - rise, y, y[-1] + rise])


def long_lines(image: np.ndarray) -> list[LongLine]:
    """The clearest lines of an image, from the top down."""
    count = image.shape[1] // STATION
    cells = sum(image[:, offset : count * STATION : 4] for offset in range(4))
    ink = darkness(np.ascontiguousarray(np.transpose(cells)) / np.float32(4), _WIDEST)
    votes = _votes(ink)
    x, station_ink = (np.arange(count) + 0.5) * STATION, ink.reshape(count, 4, -1).mean(axis=1)
    courses = _peaks(votes, x)
    rows = np.rint(courses / 2 - 1.25).astype(int).clip(0, votes.shape[1] - 2)
    stations = np.arange(count)
    cast = votes[stations, rows].clip(0)
    seen = cast > _SHOWS * np.sort(cast, axis=1)[:, [count * 4 // 5]]
    free = np.ones((count, votes.shape[1] + 4), bool)
    lines: list[LongLine] = []
    for y, at, own, shows in zip(courses, rows, cast * seen, seen):
        if own @ free[stations, at + 2] > _OWN * own.sum() and len(lines) < _MOST_LINES:
            free[stations, at + np.arange(5)[:, None]] = False
            lines.append(LongLine(Course(x, y), shows, float(own.mean()), station_ink))
    return sorted(lines, key=lambda line: line.course.y.mean())


def _votes(ink: np.ndarray) -> np.ndarray:
    """For each station and pair of rows, how much likelier than nearby a line runs through."""
    a, b, c, d = (running(np.maximum, ink[cell::4], 3)[:, ::2] for cell in range(4))
    through = running(np.maximum, np.minimum(np.minimum(a, b), np.minimum(c, d)), 2)
    votes = through / (through + np.float32(_HALF_INK + 2 * quantile(through[::4, ::4])))
    half = _SURROUNDINGS // 2
    sums = np.pad(votes, [(0, 0), (half + 1, half)], "reflect").cumsum(axis=1)
    return np.asarray(votes - (sums[:, _SURROUNDINGS:] - sums[:, :-_SURROUNDINGS]) / _SURROUNDINGS)


def _peaks(votes: np.ndarray, x: np.ndarray) -> np.ndarray:
    """The row at each station of the lines that get more votes than their like, the best first."""
    width, height = float(x[0] + x[-1]), votes.shape[1]
    margin, run = int(0.05 * width), x / width - 0.5

    def shifted(table: np.ndarray, which: np.ndarray | int, pixels: np.ndarray) -> np.ndarray:
        padded = np.zeros((len(table), height + 2 * margin), np.float32)
        padded[:, margin:-margin] = table
        windows = np.lib.stride_tricks.sliding_window_view(padded, height, axis=1)
        return np.asarray(windows[which, margin + np.rint(pixels / 2).astype(int)])

    totals = np.zeros((len(_BOWS), len(_SLOPES), height), np.float32)
    for part in np.array_split(np.arange(len(x)), min(_SEGMENTS, len(x))):
        middle = run[part].mean()
        rises = np.outer(_SEGMENT_SLOPES, run[part] - middle) * width
        sums = shifted(votes[part], np.arange(len(part)), rises).sum(axis=1)
        slopes = _SLOPES + 8 * middle * _BOWS[:, None]
        nearest = np.rint(np.interp(slopes, _SEGMENT_SLOPES, range(len(rises)))).astype(int)
        totals += shifted(
            sums, nearest, (_SLOPES * middle + 4 * middle**2 * _BOWS[:, None]) * width
        )
    totals *= (1 - _BOW_COST * np.abs(_BOWS))[:, None, None].astype(np.float32)
    best = totals.max(axis=0)
    around = running(np.maximum, running(np.maximum, np.pad(best, 1), 3).T, 3).T
    slope, row = np.nonzero((best >= around) & (best > 0))
    order = np.argsort(-best[slope, row], kind="stable")[:_MOST_PEAKS]
    slope, row = slope[order], row[order]
    bows = _BOWS[totals[:, slope, row].argmax(axis=0)]
    return (
        2 * row[:, None]
        + 2.5
        + width * (np.outer(_SLOPES[slope], run) + np.outer(bows, 4 * run**2))
    )
