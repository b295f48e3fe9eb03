"""Finding every long, nearly level line in a reduced scan.

The image is cut into upright slices. Averaged along the sheet's tilt, each slice shows the lines
that cross it as strokes in one profile; strokes that follow on from slice to slice make a line.
Upright lines are found the same way in the transposed image.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .curves import basis, even_bow, prior, solve
from .profiles import Strokes, darkness, find_strokes, middle_mean, without_echoes
from .sides import Course

_CELLS_A_SLICE = 8
_STEEPEST = 0.136  # about 8°: a turn of 5°, and a perspective on top
_SLOPE_STEP = 0.004
_SAME_SLOPE = 0.016  # lines are found this far from the slope that was expected
_LEAST_STEP = 2.0  # grey levels from one pixel to the next
_SHORTEST_CHAIN = 3  # slices
_MOST_SEEDS = 120
_NOISE = 0.3  # pixels, of a stroke's centre
_WAVES = 14
_PARALLEL = 0.03  # of the image's width: how far a line may stray from the expected slope
_FADED = 0.3  # of a line's contrast: what is left where it is worn
_NO_LETTERING = 0.2  # share of the slices: no row of letters makes so long a chain
_WHOLE = 0.93  # share of the slices: nothing is left to add to such a chain
_WANDER = 1.5  # pixels by which a line departs from an even bow


class Pencil(NamedTuple):
    """Lines that meet in a far point: the slope of the middle one, and its growth with each row."""

    slope: float
    fan: float = 0.0


@dataclass(frozen=True, eq=False)
class Line:
    """A long line in an image, in which it runs from left to right."""

    image: np.ndarray
    course: Course
    width: float
    contrast: float
    seen: np.ndarray  # the middles of the slices in which it shows
    slice_width: int

    def support(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """The share of the stretch between two columns along which the line shows."""
        count = np.searchsorted(self.seen, end) - np.searchsorted(self.seen, start)
        return count * self.slice_width / np.maximum(end - start, 1)


class Slices:
    """An image averaged over a few columns at a time, ready to be searched at any tilt."""

    def __init__(self, image: np.ndarray) -> None:
        self.image = image
        self.cell = 4 if max(image.shape) > 1400 else 2
        self.width = self.cell * _CELLS_A_SLICE
        end = image.shape[1] // self.width * self.width
        total = sum(image[:, offset : end : self.cell] for offset in range(self.cell))
        self.cells = np.ascontiguousarray(np.transpose(total)) / np.float32(self.cell)

    def sharpness(self, slopes: np.ndarray) -> np.ndarray:
        """For each slope and pair of rows, how strong a line is that crosses the middle there."""
        count, rows = len(self.cells) // _CELLS_A_SLICE * 2, self.cells.shape[1] // 2
        ink = darkness(self.cells.reshape(count, _CELLS_A_SLICE // 2, -1).mean(axis=1), 5)
        thin = np.sqrt(np.maximum(ink[:, : 2 * rows : 2], ink[:, 1::2]))
        margin = int(_STEEPEST * self.image.shape[1] / 4) + 2
        padded = np.pad(thin - thin.mean(axis=1, keepdims=True), [(0, 0), (margin, margin)])
        windows = np.lib.stride_tricks.sliding_window_view(padded, rows, axis=1)
        index = np.arange(count)
        shifts = np.rint(np.outer(slopes, (index - index.mean()) * self.width / 4)).astype(int)
        return np.array([windows[index, margin + shift].sum(axis=0) for shift in shifts]) / count

    def lines(self, pencil: Pencil, shortest: float) -> list[Line]:
        """The lines near a pencil that show along at least `shortest` pixels, from the top down."""
        strokes = self._strokes(pencil)
        x = (np.arange(len(self.cells) // _CELLS_A_SLICE) + 0.5) * self.width
        length, middle = float(self.image.shape[1]), len(self.image) / 2
        shapes, sizes = basis(x / length, _WAVES), prior(length, _WAVES, 2e-3, 2.5)
        sizes[1] = 0.01 * length  # the tilt is already taken out
        run = x[strokes.profile] - length / 2
        strokes.centre[:] = (strokes.centre - middle - pencil.slope * run) / (1 + pencil.fan * run)
        knots = np.linspace(-0.1, 1.1, 49)
        runs = (knots - 0.5) * length
        chains = _chains(strokes)
        free = np.zeros(len(strokes.centre), bool)
        for chain in chains:
            free[chain] = True
        found = []
        seeds = chains[:_MOST_SEEDS]
        for chain in seeds:
            seed = chain[free[chain]]
            if len(seed) < 2 * _SHORTEST_CHAIN:
                continue
            members = _line_from(seed, strokes, free, shapes, sizes, _PARALLEL * length)
            if len(members) < max(shortest / self.width, 2 * _SHORTEST_CHAIN):
                free[members] = False
                continue
            at, y = x[strokes.profile[members]] / length, strokes.centre[members]
            bow = even_bow(at, y, _WANDER)
            strays = np.abs(y - np.polyval(bow, at)) > 2 * _WANDER
            if 2 * _SHORTEST_CHAIN <= strays.sum() < len(seed) and len(seeds) < 2 * _MOST_SEEDS:
                seeds.append(members[strays])  # they are of a line that crosses at a slight angle
            members = members[~strays]
            free[members] = False
            rows = middle + np.polyval(bow, knots) * (1 + pencil.fan * runs) + pencil.slope * runs
            width, contrast = (float(np.median(each[members])) for each in strokes[2:])
            course, seen = Course(knots * length, rows), x[strokes.profile[members]]
            found.append(Line(self.image, course, width, contrast, seen, self.width))
        return sorted(found, key=lambda line: float(line.course(length / 2)))

    def _strokes(self, pencil: Pencil) -> Strokes:
        rows = np.arange(self.cells.shape[1])
        slopes = pencil.slope + pencil.fan * (rows - len(rows) / 2)
        aligned = np.empty((len(self.cells) // _CELLS_A_SLICE, _CELLS_A_SLICE, len(rows)), "f4")
        for index in range(_CELLS_A_SLICE):
            whole, part = np.divmod(
                rows + slopes * self.cell * (index - _CELLS_A_SLICE / 2 + 0.5), 1
            )
            cells = self.cells[index::_CELLS_A_SLICE]
            above, below = (cells.take(whole.astype(int) + k, axis=1, mode="clip") for k in (0, 1))
            aligned[:, index] = above + part.astype(np.float32) * (below - above)
        profiles = middle_mean(aligned)
        grain = float(np.percentile(np.abs(np.diff(profiles[:, ::2])[:, ::5]), 30))
        step = max(_LEAST_STEP, 3 * grain)
        strokes = find_strokes(profiles, step, 0.012 * max(self.image.shape))
        return without_echoes(strokes, profiles)


def likely_pencils(level: Slices, upright: Slices) -> list[tuple[Pencil, Pencil]]:
    """How the level and the upright lines may run, the likeliest first."""
    slopes = np.arange(-_STEEPEST, _STEEPEST + _SLOPE_STEP / 2, _SLOPE_STEP)
    pencils, score = [], np.zeros(len(slopes))
    for slices, sign in ((level, 1), (upright, -1)):
        strengths = slices.sharpness(sign * slopes)
        rows = strengths.shape[1]
        ends = []  # the slope and the row of the best line near each end of the image
        for first in (0, rows - int(0.4 * rows)):
            part = strengths[:, first : first + int(0.4 * rows)]
            score += part.max(axis=1)
            best, row = np.unravel_index(part.argmax(), part.shape)
            ends.append((sign * slopes[best], 2 * (first + row) - rows))
        (slope, row), (other_slope, other_row) = ends
        fan = (other_slope - slope) / (other_row - row)
        pencils.append(Pencil(slope - fan * row, fan))
    turns: list[float] = []
    for slope in slopes[np.argsort(-score, kind="stable")]:
        if all(abs(slope - other) > 1.5 * _SAME_SLOPE for other in turns):
            turns.append(float(slope))
    return [(pencils[0], pencils[1]), *((Pencil(turn), Pencil(-turn)) for turn in turns[:2])]


def _chains(strokes: Strokes) -> list[np.ndarray]:
    """Runs of strokes that follow on from slice to slice, longest first."""
    if len(strokes.centre) < 2:
        return []
    stride = 1e5
    place = strokes.profile * stride + strokes.centre
    after = np.searchsorted(place, place + stride).clip(1, len(place) - 1)
    after -= np.abs(place[after - 1] - place - stride) < np.abs(place[after] - place - stride)
    linked = (np.abs(place[after] - place - stride) < 1.1) & _alike(
        strokes.width, strokes.width[after]
    )
    last = np.where(linked, after, np.arange(len(place)))
    for _ in range(int(strokes.profile.max()).bit_length()):
        last = last[last]
    order = np.argsort(last, kind="stable")
    _, starts, counts = np.unique(last[order], return_index=True, return_counts=True)
    longest = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts >= _SHORTEST_CHAIN)]
    return [order[starts[n] : starts[n] + counts[n]] for n in longest]


def _line_from(
    seed: np.ndarray,
    strokes: Strokes,
    free: np.ndarray,
    shapes: np.ndarray,
    sizes: np.ndarray,
    reach: float,
) -> np.ndarray:
    """The free strokes of the line that a chain lies on, from left to right."""
    if len(seed) > _WHOLE * len(shapes):
        return seed
    first = max(len(seed) // 2 - 8, 0)
    near = np.abs(strokes.centre - strokes.centre[seed].mean()) < reach
    pool = free & near & (strokes.contrast > _FADED * np.median(strokes.contrast[seed]))
    members = _grow(seed[first : first + 16], strokes, pool, shapes, sizes, _NOISE)
    if len(seed) > _NO_LETTERING * len(shapes):  # so it may be followed round a kink
        members = _grow(members, strokes, pool, shapes, sizes, 2 * _NOISE)
    return members[np.argsort(strokes.profile[members], kind="stable")]


def _alike(width: np.ndarray, other: np.ndarray | float) -> np.ndarray:
    """Whether two widths can be those of one pen."""
    return np.abs(width - other) < 1.2 + 0.3 * np.minimum(width, other)


def _grow(
    seed: np.ndarray,
    strokes: Strokes,
    free: np.ndarray,
    shapes: np.ndarray,
    sizes: np.ndarray,
    noise: float,
) -> np.ndarray:
    """Extend a line from its seed, always next to where its course is best known."""
    pool = np.flatnonzero(free & _alike(strokes.width, np.median(strokes.width[seed])))
    slices, centres = strokes.profile[pool], strokes.centre[pool]
    members = seed
    tried = np.zeros(len(shapes), bool)
    while True:
        own = shapes[strokes.profile[members]]
        weights, covariance = solve(own, strokes.centre[members], noise, sizes)
        misses = np.abs(own @ weights - strokes.centre[members])
        if misses.max() > 3 * noise and len(members) > _SHORTEST_CHAIN:
            members = np.delete(members, misses.argmax())
            continue
        tried[strokes.profile[members]] = True
        spread = np.sqrt(((shapes @ covariance) * shapes).sum(axis=1) + noise**2)[slices]
        distance = np.abs(centres - (shapes @ weights)[slices])
        fitting = np.flatnonzero(~tried[slices] & (distance < 2.5 * spread) & (spread < 3))
        if not len(fitting):
            return members
        fitting = fitting[spread[fitting] <= max(1.1 * spread[fitting].min(), 2.6 * noise)]
        fitting = fitting[np.argsort(distance[fitting], kind="stable")]
        fitting = fitting[np.unique(slices[fitting], return_index=True)[1]]
        tried[slices[fitting]] = True
        members = np.concatenate([members, pool[fitting]])
