"""Following a line to a fraction of a pixel, and making a frame's edges of four such lines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .curves import fit_robustly
from .frame import EDGE_ENDS, straight_edges
from .line_candidates import Line
from .profiles import EDGE_WIDTH, find_strokes, middle_mean, sample_across
from .sides import OUTWARD, Course, corners_of, facing

_MOST_STATIONS = 160
_SAMPLES = 12  # columns averaged at a station
_FEWEST = 0.15  # share of the stations, below which no curve is fitted
_FAINTEST = 0.2  # of the line's contrast: a stroke that is fainter is the paper's grain
_BEYOND = 0.03  # share of a side by which its course is continued past the corners
# Pixels.
_REACH = 18  # on either hand of a line, in which strokes are measured
_SLACKS = (2.0, 1.3, 1.3, 1.3)  # between a stroke and the course: the line's, then a fitted one
_SAME_WIDTH = 0.8  # a stroke that is wider by more has something leaning on it
_LEAST_NOISE = 0.2  # of a measured centre: a ruled line is no smoother than this


@dataclass(frozen=True)
class Trace:
    """A side's centre line, and how well the scan bears it out."""

    course: Course
    support: float  # the share of the side on which the line was measured
    residual: float  # root mean square of the measurements about the course, in pixels
    longest_gap: float  # share of the side
    bare_end: float  # share of the side over which a corner had to be extrapolated


def trace_line(grey: np.ndarray, line: Line, ends: tuple[float, float]) -> Trace:
    """Trace a line between the x of its two corners."""
    start, length = ends[0], ends[1] - ends[0]
    count = int(np.clip(length / _SAMPLES, 8, _MOST_STATIONS))
    inset = line.width / 2 + 2
    x = np.floor(np.linspace(start + inset, start + length - inset, count * _SAMPLES)) + 0.5
    stations, course = x.reshape(-1, _SAMPLES).mean(axis=1), line.course
    at, centres = _centres(facing(grey, line.strip.side), x, line)
    knots = start + length * np.linspace(-_BEYOND, 1 + _BEYOND, 257)
    used = np.zeros(0, int)
    for slack in _SLACKS:
        misses = np.abs(centres - course(stations[at]))
        near = np.flatnonzero(misses < slack)
        near = near[np.argsort(misses[near], kind="stable")]
        found, first = np.unique(at[near], return_index=True)
        if len(found) < max(_FEWEST * count, 4):
            return Trace(line.course, 0.0, 0.0, 1.0, 1.0)
        if np.array_equal(used, near[first]):
            break
        used = near[first]
        seen, y = stations[found], centres[near[first]]
        curve, kept = fit_robustly(seen, y, start, length, _LEAST_NOISE)
        course, seen, y = Course(knots, curve(knots)), seen[kept], y[kept]
    gaps = np.diff([start, *seen, start + length]) / length
    residual = float(np.sqrt(np.mean((y - course(seen)) ** 2)))
    return Trace(course, len(seen) / count, residual, float(gaps.max()), float(gaps[[0, -1]].max()))


def edges_of(courses: Sequence[Course]) -> np.ndarray:
    """Points on four courses, square to even steps along the chords between their corners."""
    corners = corners_of(courses)
    edges = straight_edges(corners)
    for side, (first, last) in enumerate(EDGE_ENDS):
        order = slice(None, None, -1 if side % 2 else 1)
        run, rise = (corners[last] - corners[first])[order]
        points = edges[side, :, order]
        x = points[:, 0]
        for _ in range(3):
            y = courses[side](x)
            x = points[:, 0] - (y - points[:, 1]) * rise / run
        points[1:-1] = np.column_stack([x, y])[1:-1]
    return edges


def _centres(image: np.ndarray, x: np.ndarray, line: Line) -> tuple[np.ndarray, np.ndarray]:
    """Where the line's middle may lie: the numbers of stations, and a y for each.

    A wider stroke is the line with something leaning on it, from one side or the other. It gives
    two places, one by each of its flanks.
    """
    reach, outward, y = int(1.5 * line.width + _REACH), OUTWARD[line.strip.side], line.course(x)
    samples = sample_across(image, x, y, reach)[:, ::outward]
    profiles = middle_mean(samples.reshape(-1, _SAMPLES, 2 * reach + 1))
    step = max(1.0, _FAINTEST * line.contrast / 2)
    strokes = find_strokes(profiles, step, 2 * reach, edges=line.width < 2 * EDGE_WIDTH)
    at, centre, width, _ = (each[strokes.contrast > _FAINTEST * line.contrast] for each in strokes)
    leaning = np.maximum(width - line.width - _SAME_WIDTH, 0)
    shifts = np.outer((-1, 1), np.minimum(2 * leaning, leaning + _SAME_WIDTH) / 2)
    centres = y.reshape(-1, _SAMPLES).mean(axis=1)[at] + outward * (centre - reach - 0.5 + shifts)
    return np.tile(at, 2), centres.ravel()
