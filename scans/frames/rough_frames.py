"""Roughly where the frame may be: the likeliest boxes that the long lines of a scan form.

A box need not be the neatline. Its sides only guide the search for every line near them.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..files.reading import shrink
from .long_lines import STATION, LongLine, long_lines
from .perspective import FORESHORTENED
from .sides import OUTWARD, SIDES, Course, chords_of, corners_of, crossings, ends_of, ramp

_SEARCH_SIZE = 1300  # pixels at most: about two to a millimetre of a 58 cm sheet
_LINES_A_SIDE = 14
_MOST_GUIDES = 3  # for one side
# Shares of the image's shorter side.
_SMALLEST = 0.3  # of a frame
_FAR = 0.2  # deeper than any margin or legend, so only grid lines run on so far
_NEAR = 0.03  # lines that do not run on so far have stopped at their corner
# Shares of a side.
INWARD = 0.1  # searched inside a guide, which may be a border up to 4 cm from the neatline
OUTWARD_REACH = 0.06  # searched outside it, since it may be a road or a grid line
_PARALLEL = 0.005  # lines that part from a guide by less are found along it
_LEAST_SUPPORT = 0.4  # on which a line shows: the finer search may find more of it
_RUNS_ON = 0.85  # of the stretch past a corner
_BESIDE = 0.015  # a line so close to two given corners bends as theirs does
# A box's merit is the mean support of its sides, which grows slowly with its size, less these.
_MISSHAPEN = 0.35
_PROPORTION = (0.02, 0.08)  # log of found to true: from shrinkage to more than any border adds
_OPEN_END = 0.03  # for each of the eight ends that a line does not reach, or runs on past
_AS_LIKELY = 0.2  # boxes whose merit is so close to the best one's are searched as well


@dataclass(frozen=True)
class Box:
    """The courses of four sides in the scan."""

    courses: tuple[Course, ...]

    @cached_property
    def corners(self) -> np.ndarray:
        return corners_of(self.courses)

    @property
    def size(self) -> float:
        """The mean length of the sides."""
        corners = self.corners
        return float(np.linalg.norm(corners - np.roll(corners, 1, axis=0), axis=1).mean())


def guides(grey: np.ndarray, aspect: float) -> Iterator[tuple[Box, int]]:
    """The sides to search along, each as a box and the side's number. The best four come first."""
    factor, level, upright = _lines_of(grey)
    if not level or not upright:
        return
    x, y = crossings([line.course for line in level], [line.course for line in upright])
    (n, e, s, w), merits = _boxes(level, upright, x, y, aspect, min(grey.shape) / factor)
    # For each side of each box, where it lies across at its two ends, and where along.
    across = np.array(
        [(y[n, w], y[n, e]), (x[n, e], x[s, e]), (y[s, w], y[s, e]), (x[n, w], x[s, w])]
    )
    along = np.array(
        [(x[n, w], x[n, e]), (y[n, e], y[s, e]), (x[s, w], x[s, e]), (y[n, w], y[s, w])]
    )
    wanted = np.tile(merits > merits.max(initial=0) - _AS_LIKELY, (4, 1))
    counts = [0] * 4
    while wanted.any():
        at = int(np.where(wanted.any(axis=0), merits, -np.inf).argmax())
        lines = level[n[at]], upright[e[at]], level[s[at]], upright[w[at]]
        courses = (line.refined(*ends) for line, ends in zip(lines, along[..., at]))
        box = Box(tuple(course.enlarged(factor) for course in courses))
        for side in np.flatnonzero(wanted[:, at]).tolist():
            yield box, side
            counts[side] += 1
            offsets = OUTWARD[side] * (across[side] - lines[side].course(along[side]))
            wanted[side] &= ~_are_searched(offsets * factor / box.size)
            wanted[side] &= counts[side] < _MOST_GUIDES
            wanted[side, at] = False


def box_through(grey: np.ndarray, corners: np.ndarray) -> Box:
    """The box of the lines that run from corner to corner, or of the chords where none does."""
    factor, *lines = _lines_of(grey)
    courses = chords_of(corners)
    for side, chord in zip(SIDES, chords_of(corners)):
        x = np.array(ends_of(corners, side)) / factor
        least = _BESIDE * np.ptp(x)
        for line in lines[side % 2]:
            miss = np.abs(line.course(x) - chord(x * factor) / factor).max()
            if miss < least and np.ptp(line.seen_before(x)) > _LEAST_SUPPORT * np.ptp(x):
                least, courses[side] = miss, line.refined(*x).enlarged(factor)
    return Box(tuple(courses))


def _lines_of(grey: np.ndarray) -> tuple[int, list[LongLine], list[LongLine]]:
    """The factor by which the scan is reduced, and the level and the upright lines there."""
    factor = math.ceil(max(grey.shape) / _SEARCH_SIZE)
    image = shrink(grey, factor)
    if min(image.shape) < 8 * STATION:
        return factor, [], []
    return factor, long_lines(image), long_lines(image.T)


def _are_searched(offsets: np.ndarray) -> np.ndarray:
    """Whether lines are found along a guide, given both ends' offsets as shares of a side."""
    within = (offsets > 2 * _PARALLEL - INWARD) & (offsets < OUTWARD_REACH - 2 * _PARALLEL)
    return np.asarray(within.all(axis=0) & (np.ptp(offsets, axis=0) < _PARALLEL))


def _boxes(
    level: list[LongLine],
    upright: list[LongLine],
    x: np.ndarray,
    y: np.ndarray,
    aspect: float,
    shorter_side: float,
) -> tuple[list[np.ndarray], np.ndarray]:
    """The numbers of the four lines of every possible box, and its merit."""
    (north, south), (west, east) = _outermost(level), _outermost(upright)
    across, down = _spans(level, x, shorter_side), _spans(upright, y.T, shorter_side)

    def sides(n: np.ndarray, e: np.ndarray, s: np.ndarray, w: np.ndarray) -> list[np.ndarray]:
        return [across[:, n, w, e], down[:, e, n, s], across[:, s, w, e], down[:, w, n, s]]

    spans, possible = sides(*np.ix_(north, east, south, west)), np.array(True)
    for one, other in (spans[::2], spans[1::2]):
        possible = possible & (one[0] >= _LEAST_SUPPORT) & (other[0] >= _LEAST_SUPPORT)
        possible &= (one[2] * other[2] == 0) & (one[3] * other[3] == 0)  # or it is a grid's cell
    n, e, s, w = (each[at] for each, at in zip((north, east, south, west), np.nonzero(possible)))
    support, open_ends = np.sum(sides(n, e, s, w), axis=0)[:2]
    lengths = np.array([x[n, e] - x[n, w], y[s, e] - y[n, e], x[s, e] - x[s, w], y[s, w] - y[n, w]])
    taper = np.abs(np.log(lengths[:2] / lengths[2:])).max(axis=0)
    misfit = np.abs(np.log(lengths[::2].sum(axis=0) / lengths[1::2].sum(axis=0) / aspect))
    sizes = lengths.mean(axis=0)
    merits = support / 4 * np.cbrt(sizes / sizes.max(initial=1)) - _OPEN_END * open_ends
    return [n, e, s, w], merits - _MISSHAPEN * ramp(misfit - FORESHORTENED * taper, *_PROPORTION)


def _outermost(lines: list[LongLine]) -> list[np.ndarray]:
    """The numbers of the lines to try for the first and the last side: clear and outer ones."""
    votes = np.array([line.votes for line in lines])
    places = np.linspace(0, 1, len(lines))
    return [np.argsort(way * places - votes / votes.max())[:_LINES_A_SIDE] for way in (1, -1)]


def _spans(lines: list[LongLine], crossed: np.ndarray, size: float) -> np.ndarray:
    """Four tables of how line i runs between its crossings j and k.

    They hold its support, its open ends, and whether it runs on far before j, and far after k.
    """
    far, near = _FAR * size, max(_NEAR * size, 2 * STATION)
    steps = np.array([-far, -near, 0, near, far])[:, None]
    seen = np.array([line.seen_before(at + steps) for line, at in zip(lines, crossed)]).swapaxes(
        0, 1
    )
    far_before, before, _, after, far_after = (seen - seen[2]) / (steps[..., None] + 1e-9)
    lengths = crossed[:, None] - crossed[..., None]
    shows = (
        (seen[2][:, None] - seen[2][..., None])
        / np.maximum(lengths, 1)
        * (lengths >= _SMALLEST * size)
    )
    open_start, open_end = 1 * (after < 0.3) + (before > 0.7), 1 * (before < 0.3) + (after > 0.7)
    open_ends = open_start[..., None] + open_end[:, None]
    runs_on = far_before[..., None] > _RUNS_ON, far_after[:, None] > _RUNS_ON
    return np.array(np.broadcast_arrays(shows, open_ends, *runs_on), np.float32)
