"""Roughly where the frame is: the likeliest rectangles that the long lines of a scan form.

A box need not be the neatline. Its sides only guide the search for every line near them.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..files.reading import shrink
from .lines import Line, Pencil, Slices, likely_pencils
from .perspective import FORESHORTENED
from .profiles import sample_across
from .sides import OUTWARD, Course, chords_of, corners_of, crossings, ends_of, facing, ramp

_SEARCH_SIZE = 1600  # pixels: about three to a millimetre of a 58 cm sheet
_LINES_A_SIDE = 16
_SMALLEST = 0.3  # of the image's shorter side
# Shares of a side.
_LEAST_SUPPORT = 0.4  # on which its line shows: the finer search may find more of it
_FAR = 0.24  # deeper than any margin or legend, so only grid lines run on so far
_NEAR = 0.04  # lines that do not run on so far have stopped at their corner
_SAME_BOX = 0.05  # boxes that differ by less guide the search to the same lines
_BESIDE = 0.015  # a line so close to two given corners bends as theirs does
_RUNS_ON = 0.85  # share of the stretch beyond a corner
_PROPORTION = (0.02, 0.08)  # log of found to true: from shrinkage to more than any border adds
_INSET = 0.6  # of the best box's size: a smaller one is an inset or a legend
_BED = (10, 30)  # grey levels between the two sides of a line: from a tint to the paper's edge
# A box's merit is the mean support of its sides, times its size against the largest, less these.
_WRONG_PROPORTION = 0.35
_PAPER_EDGE = 0.1  # a side
_OPEN_END = 0.035  # for each of the eight ends that a line does not reach, or runs on past
_CONVINCING = 0.78  # no other tilt need be tried


@dataclass(frozen=True)
class Box:
    """The courses of four sides in the scan."""

    courses: tuple[Course, ...]
    merit: float = 0.0
    is_inner: bool = False  # whether it lies deep inside a better box

    @classmethod
    def along(cls, courses: Sequence[Course]) -> Box:
        """The box that follows four courses between its corners, and goes straight on past them."""
        corners, smooth = corners_of(courses), []
        for side, course in enumerate(courses):
            start, end = ends_of(corners, side)
            x = np.linspace(start, end, 65)
            y = np.polynomial.Polynomial.fit(x, course(x), 3)(x)
            rise, run = y[-1] - y[0], end - start
            smooth.append(
                Course(np.r_[start - run, x, end + run], np.r_[y[0] - rise, y, y[-1] + rise])
            )
        return cls(tuple(smooth))

    def squared(self, side: int) -> Box:
        """The box with one side turned outward round an end, until it runs like the opposite."""
        x = np.array(ends_of(self.corners, side))
        opposite = self.courses[(side + 2) % 4]
        gaps = self.courses[side](x) - opposite(x)
        turned = Course(opposite.x, opposite.y + gaps[np.abs(gaps).argmax()])
        return Box((*self.courses[:side], turned, *self.courses[side + 1 :]))

    @cached_property
    def corners(self) -> np.ndarray:
        return corners_of(self.courses)

    @property
    def size(self) -> float:
        """The mean length of the sides."""
        corners = self.corners
        return float(np.linalg.norm(corners - np.roll(corners, 1, axis=0), axis=1).mean())


def likely_boxes(grey: np.ndarray, aspect: float) -> list[Box]:
    """Up to three boxes, in the order to try them."""
    factor = _reduction(grey)
    image = shrink(grey, factor)
    if min(image.shape) * _SMALLEST < 40:
        return []
    level, upright = Slices(image), Slices(image.T)
    shortest = _SMALLEST / 2 * min(image.shape)
    best: list[Box] = []
    for across, down in likely_pencils(level, upright):
        lines = _longer(level.lines(across, shortest)), _longer(upright.lines(down, shortest))
        boxes = _boxes(*lines, factor, aspect) if all(lines) else []
        best = max(best, boxes, key=_merit)
        if _merit(best) > _CONVINCING:
            break
    return best


def box_through(grey: np.ndarray, corners: np.ndarray) -> Box:
    """The box of the lines that run from corner to corner, or of the chords where none does."""
    factor = _reduction(grey)
    image, courses = shrink(grey, factor), []
    for side, chord in enumerate(chords_of(corners)):
        x = np.array(ends_of(corners, side))
        slope = np.diff(chord.y)[0] / np.diff(chord.x)[0]
        found = Slices(facing(image, side)).lines(
            Pencil(slope), _LEAST_SUPPORT * np.ptp(x) / factor
        )
        choices = [line.course.enlarged(factor) for line in found]
        misses = [np.abs(course(x) - chord(x)).max() for course in choices]
        near = misses and min(misses) < _BESIDE * np.ptp(x)
        courses.append(choices[int(np.argmin(misses))] if near else chord)
    return Box(tuple(courses))


def _reduction(grey: np.ndarray) -> int:
    return max(1, round(max(grey.shape) / _SEARCH_SIZE))


def _merit(boxes: list[Box]) -> float:
    return max((box.merit for box in boxes), default=-1.0)


def _boxes(level: list[Line], upright: list[Line], factor: int, aspect: float) -> list[Box]:
    """The best box, and others that differ from it. A closed one deep inside it goes first."""
    x, y = crossings([line.course for line in level], [line.course for line in upright])
    (north, south), (west, east) = _outermost(level), _outermost(upright)
    n, e, s, w = np.ix_(north, east, south, west)
    least = _SMALLEST * min(level[0].image.shape)
    across, down = _spans(level, x, least), _spans(upright, y.T, least)
    sides = [across[:, n, w, e], down[:, e, n, s], across[:, s, w, e], down[:, w, n, s]]
    possible = np.ones((len(north), len(east), len(south), len(west)), bool)
    for side in sides:
        possible &= side[0] >= _LEAST_SUPPORT
    for one, other in (sides[::2], sides[1::2]):
        possible &= (one[2] * other[2] == 0) & (one[3] * other[3] == 0)  # or it is a grid's cell
    n, e, s, w = (each[at] for each, at in zip((north, east, south, west), np.nonzero(possible)))
    if not len(n):
        return []
    support, open_ends = (
        np.array([across[k, n, w, e], down[k, e, n, s], across[k, s, w, e], down[k, w, n, s]])
        for k in (0, 1)
    )
    lengths = np.array([x[n, e] - x[n, w], y[s, e] - y[n, e], x[s, e] - x[s, w], y[s, w] - y[n, w]])
    taper = np.abs(np.log(lengths[:2] / lengths[2:])).max(axis=0)
    misfit = np.abs(np.log(lengths[::2].sum(axis=0) / lengths[1::2].sum(axis=0) / aspect))
    misfit = ramp(misfit - FORESHORTENED * taper, *_PROPORTION)
    edges = [np.array([_is_paper_edge(line) for line in lines]) for lines in (level, upright)]
    bed = edges[0][n] + edges[0][s] + edges[1][e] + edges[1][w]
    sizes = lengths.mean(axis=0)
    merits = support.mean(axis=0) * np.sqrt(sizes / sizes.max()) - _WRONG_PROPORTION * misfit
    merits -= _PAPER_EDGE * bed + _OPEN_END * open_ends.sum(axis=0)

    def box(i: int) -> Box:
        courses = (line.course for line in (level[n[i]], upright[e[i]], level[s[i]], upright[w[i]]))
        return Box(tuple(course.enlarged(factor) for course in courses), float(merits[i]))

    places = np.array([y[n, w], x[n, e], y[s, e], x[s, w]])
    chosen: list[int] = []
    left = np.ones(len(merits), bool)
    while left.any() and len(chosen) < 2:
        chosen.append(int(np.where(left, merits, -np.inf).argmax()))
        left &= np.abs(places - places[:, chosen[-1:]]).max(axis=0) > _SAME_BOX * sizes
        left &= sizes > _INSET * sizes[chosen[0]]
    depths = (places[:, chosen[:1]] - places) * np.array(OUTWARD)[:, None]
    closed = (open_ends.sum(axis=0) < 2) & (support.min(axis=0) > 0.7) & (misfit < 0.3)
    closed &= (depths.min(axis=0) > 0) & (depths.max(axis=0) > _SAME_BOX * sizes)
    closed &= sizes > _INSET * sizes[chosen[0]]
    if closed.any():
        inner = int(np.where(closed, merits, -np.inf).argmax())
        return [replace(box(inner), is_inner=True), *(box(i) for i in chosen if i != inner)]
    return [box(i) for i in chosen]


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
    second = sorted(len(line.seen) for line in lines)[-2:][:1]
    return [line for line in lines if len(line.seen) >= 0.3 * second[0]]


def _spans(lines: list[Line], crossed: np.ndarray, least: float) -> np.ndarray:
    """Four tables for line i, from its crossing j to its crossing k: how well it shows; at how
    many ends it falls short or runs on; and whether it runs on far before j, and far after k.
    """
    tables = []
    for line, end in zip(lines, crossed):
        start = end[:, None]
        far = _FAR * np.abs(end - start)
        near = np.maximum(np.rint(far * _NEAR / _FAR / line.slice_width), 2) * line.slice_width
        shows = np.where(end - start >= least, np.minimum(line.support(start, end), 1), 0)
        short = [line.support(*ends) < 0.3 for ends in ((start, start + near), (end - near, end))]
        long = [line.support(*ends) > 0.7 for ends in ((start - near, start), (end, end + near))]
        before, after = line.support(start - far, start), line.support(end, end + far)
        tables.append((shows, np.sum(short + long, axis=0), before > _RUNS_ON, after > _RUNS_ON))
    return np.array(tables).swapaxes(0, 1)


def _is_paper_edge(line: Line) -> float:
    """How surely a line is the shadow between the paper and the scanner's bed, from 0 to 1."""
    profiles = sample_across(line.image, line.seen, line.course(line.seen), int(line.width / 2) + 8)
    step = np.median(profiles[:, :4].max(axis=1) - profiles[:, -4:].max(axis=1))
    return float(ramp(abs(step), *_BED))
