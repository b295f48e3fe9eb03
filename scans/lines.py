"""Finding every long, nearly level line in a reduced scan.

The image is cut into upright slices. Averaged along the sheet's tilt, each slice shows the lines
that cross it as strokes in one profile; strokes that follow on from slice to slice make a line.
Upright lines are found the same way in the transposed image.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .curves import Curve, basis, prior, solve
from .profiles import Strokes, darkness, find_strokes, middle_mean

_CELLS_A_SLICE = 8
_STEEPEST = 0.09  # about 5°
_LEAST_STEP = 2.0  # grey levels from one pixel to the next
_SHORTEST_CHAIN = 3  # slices
_MOST_SEEDS = 120
_NOISE = 0.3  # pixels, of a stroke's centre
_WAVES = 14


@dataclass(frozen=True, eq=False)
class Line:
    """A long line in an image, in which it runs from left to right."""

    image: np.ndarray
    curve: Curve
    width: float
    contrast: float
    seen: np.ndarray  # the middles of the slices in which it shows
    slice_width: int

    @cached_property
    def rows(self) -> np.ndarray:
        """Where the line, or its continuation, lies in each column."""
        columns = np.arange(self.image.shape[1]) + 0.5
        knots = np.linspace(0, len(columns), 100)
        return np.interp(columns, knots, self.curve(knots))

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
        """For each slope, how strong the best line is in the image's upper and lower third."""
        rows = self.cells.shape[1]
        thin = np.sqrt(darkness(self.cells.reshape(-1, 4, rows).mean(axis=1), 5))
        margin = int(_STEEPEST * self.image.shape[1] / 2) + 2
        padded = np.pad(thin - thin.mean(axis=1, keepdims=True), [(0, 0), (margin, margin)])
        windows = np.lib.stride_tricks.sliding_window_view(padded, rows, axis=1)
        index = np.arange(len(thin))
        shifts = np.rint(np.outer(slopes, (index - index.mean()) * 4 * self.cell)).astype(int)
        sums = np.array([windows[index, margin + shift].mean(axis=0) for shift in shifts])
        return sums[:, : rows // 3].max(axis=1) + sums[:, -rows // 3 :].max(axis=1)

    def lines(self, slope: float, shortest: float) -> list[Line]:
        """The lines near a slope that show along at least `shortest` pixels, from the top down."""
        strokes = self._strokes(slope)
        x = (np.arange(len(self.cells) // _CELLS_A_SLICE) + 0.5) * self.width
        length = float(self.image.shape[1])
        shapes, sizes = basis(x / length, _WAVES), prior(length, _WAVES, 2e-3, 2.5)
        sizes[1] = 0.01 * length  # the tilt is already taken out
        strokes.centre[:] -= slope * (x[strokes.profile] - length / 2)
        chains = _chains(strokes)
        free = np.zeros(len(strokes.centre), bool)
        for chain in chains:
            free[chain] = True
        found = []
        for chain in chains[:_MOST_SEEDS]:
            seed = chain[free[chain]]
            if len(seed) < 2 * _SHORTEST_CHAIN:
                continue
            middle = max(len(seed) // 2 - 8, 0)
            near = np.abs(strokes.centre - strokes.centre[seed].mean()) < 0.03 * length
            pool = free & near & (strokes.contrast > 0.3 * np.median(strokes.contrast[seed]))
            members, weights = _grow(
                seed[middle : middle + 16], strokes, pool, shapes, sizes, _NOISE
            )
            if len(seed) > 0.2 * len(x):  # no row of lettering, so it may be followed round a kink
                members, weights = _grow(members, strokes, pool, shapes, sizes, 2 * _NOISE)
            free[members] = False
            if len(members) * self.width >= shortest:
                weights[1] += slope * length
                found.append(
                    Line(
                        self.image,
                        Curve(0.0, length, weights),
                        float(np.median(strokes.width[members])),
                        float(np.median(strokes.contrast[members])),
                        np.sort(x[strokes.profile[members]]),
                        self.width,
                    )
                )
        return sorted(found, key=lambda line: float(line.curve(length / 2)))

    def _strokes(self, slope: float) -> Strokes:
        rows = self.cells.shape[1]
        padded = np.pad(self.cells, [(0, 0), (3, 3)], mode="edge")
        aligned = np.empty((len(self.cells) // _CELLS_A_SLICE, _CELLS_A_SLICE, rows), np.float32)
        for index in range(_CELLS_A_SLICE):
            shift = slope * self.cell * (index - (_CELLS_A_SLICE - 1) / 2)
            whole, part = divmod(3 + shift, 1)
            cells = padded[index::_CELLS_A_SLICE, int(whole) : int(whole) + rows + 1]
            aligned[:, index] = cells[:, :-1] + np.float32(part) * np.diff(cells)
        profiles = middle_mean(aligned)
        grain = float(np.percentile(np.abs(np.diff(profiles[:, ::2])[:, ::5]), 30))
        step = max(_LEAST_STEP, 3 * grain)
        strokes = find_strokes(profiles, step, 0.012 * max(self.image.shape))
        return _without_echoes(strokes, profiles)


def likely_slopes(level: Slices, upright: Slices) -> list[float]:
    """The slopes at which level lines may run, best first. Upright ones have the opposite."""
    slopes = np.linspace(-_STEEPEST, _STEEPEST, 73)
    score = level.sharpness(slopes) + upright.sharpness(-slopes)
    best: list[float] = []
    for slope in slopes[np.argsort(-score)]:
        if all(abs(slope - other) > 0.02 for other in best):
            best.append(float(slope))
    return best[:3]


def _without_echoes(strokes: Strokes, profiles: np.ndarray) -> Strokes:
    """Drop the ripples of JPEG and of sharpening, and plain paper between two light streaks."""
    around = strokes.centre.astype(int)[:, None] + np.arange(-10, 11, 2)
    values = profiles[strokes.profile[:, None], around.clip(0, profiles.shape[1] - 1)]
    paper = np.sort(values, axis=1)[:, 7]
    real = (paper - values[:, 5] > 0.4 * strokes.contrast) | (strokes.width > 4)
    gap = np.diff(strokes.centre) - (strokes.width[1:] + strokes.width[:-1]) / 2
    close = (np.diff(strokes.profile) == 0) & (gap < 4)
    real[1:] &= ~close | (strokes.contrast[1:] > 0.12 * strokes.contrast[:-1])
    real[:-1] &= ~close | (strokes.contrast[:-1] > 0.12 * strokes.contrast[1:])
    return Strokes(*(values[real] for values in strokes))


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
) -> tuple[np.ndarray, np.ndarray]:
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
            return members, weights
        fitting = fitting[spread[fitting] <= max(1.1 * spread[fitting].min(), 2.6 * noise)]
        fitting = fitting[np.argsort(distance[fitting])]
        fitting = fitting[np.unique(slices[fitting], return_index=True)[1]]
        tried[slices[fitting]] = True
        members = np.concatenate([members, pool[fitting]])
