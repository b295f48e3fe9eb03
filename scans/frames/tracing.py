"""Following the rules of a ring to a fraction of a pixel, and making edges of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from .curves import fit_robustly
from .forks import WIDEST_FORK, Marks, past_forks
from .frame import EDGE_ENDS, straight_edges
from .margins import darkest_rule
from .profiles import EDGE_WIDTH, find_strokes, middle_mean, sample_across
from .rings import Ring
from .rules import Rule
from .sides import OUTWARD, SIDES, Course, corners_of, ends_of, facing
from .steps import past_step

_MOST_STATIONS = 160
_SAMPLES = 12  # columns averaged at a station
_FEWEST = 0.15  # share of the stations, below which no curve is fitted
_FAINTEST = 0.2  # of the rule's contrast: a stroke that is fainter is the paper's grain
_AS_CLEAR = 0.05  # share of the stations by which two traces of one line differ
_BEYOND = 0.03  # share of a side by which its course is continued past the corners
# Pixels.
_FIRST_SLACK, _SLACK = 2.0, 1.3  # between a stroke and the course: the rule's, then a fitted one
_SAME_WIDTH = 0.8  # a stroke that differs by more has something leaning on it
_LEAST_NOISE = 0.2  # of a measured centre: a ruled line is no smoother than this


@dataclass(frozen=True)
class Trace:
    """A side's centre line, and how well the scan bears it out."""

    course: Course
    support: float  # the share of the side on which the line was measured
    residual: float  # root mean square of the measurements about the course, in pixels
    longest_gap: float  # share of the side
    bare_end: float  # share of the side over which a corner had to be extrapolated


def trace_ring(grey: np.ndarray, ring: Ring) -> list[Trace]:
    return [_trace_side(grey, ring, side) for side in SIDES]


def _trace_side(grey: np.ndarray, ring: Ring, side: int) -> Trace:
    """A rule may slip onto a bar or a crease. The border then shows where the line goes on."""
    rule, ends = ring.rules[side], ends_of(ring.corners, side)
    trace = trace_rule(grey, side, rule, ends)
    border = darkest_rule(ring, side)
    if border is rule:
        return trace
    x = np.linspace(*ends, _MOST_STATIONS)
    middle = x[len(x) // 4 : -len(x) // 4]
    margin = np.polyfit(middle, border.course(middle) - trace.course(middle), 1)
    parallel = Course(border.course.x, border.course.y - np.polyval(margin, border.course.x))
    if np.abs(parallel(x) - trace.course(x)).max() < _FIRST_SLACK:
        return trace
    other = trace_rule(grey, side, replace(rule, course=parallel), ends)
    return other if other.support > trace.support + _AS_CLEAR else trace


def trace_rule(grey: np.ndarray, side: int, rule: Rule, ends: tuple[float, float]) -> Trace:
    """Trace the rule of one side between the x of its two corners."""
    start, length = ends[0], ends[1] - ends[0]
    count = int(np.clip(length / _SAMPLES, 8, _MOST_STATIONS))
    inset = rule.width / 2 + 2
    x = np.floor(np.linspace(start + inset, start + length - inset, count * _SAMPLES)) + 0.5
    course, image = rule.course, facing(grey, side)
    marks = _marks(image, x, course(x), rule, OUTWARD[side])
    fit = _fitted(course, marks, _FIRST_SLACK, ends)
    if fit:
        branch = past_forks(past_step(fit[0], marks, OUTWARD[side]), marks, OUTWARD[side])
        if branch is not fit[0]:
            fit = _fitted(branch, marks, _SLACK, ends)
    fit = fit and _fitted(fit[0], marks, _SLACK, ends)
    if not fit:
        return Trace(rule.course, 0.0, 0.0, 1.0, 1.0)
    course, seen, centres = fit
    gaps = np.diff([start, *seen, start + length]) / length
    residual = float(np.sqrt(np.mean((centres - course(seen)) ** 2)))
    return Trace(course, len(seen) / count, residual, float(gaps.max()), float(gaps[[0, -1]].max()))


def _fitted(
    course: Course, marks: Marks, slack: float, ends: tuple[float, float]
) -> tuple[Course, np.ndarray, np.ndarray] | None:
    """The curve through the strokes near a course, and the x and y of those that lie on it."""
    misses = np.abs(marks.y - course(marks.stations[marks.at]))
    near = np.flatnonzero(misses < slack)
    near = near[np.argsort(misses[near], kind="stable")]
    found, first = np.unique(marks.at[near], return_index=True)
    if len(found) < max(_FEWEST * len(marks.stations), 4):
        return None
    x, y, length = marks.stations[found], marks.y[near[first]], ends[1] - ends[0]
    curve, kept = fit_robustly(x, y, ends[0], length, _LEAST_NOISE)
    knots = ends[0] + length * np.linspace(-_BEYOND, 1 + _BEYOND, 257)
    return Course(knots, curve(knots)), x[kept], y[kept]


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


def _marks(image: np.ndarray, x: np.ndarray, y: np.ndarray, rule: Rule, outward: int) -> Marks:
    reach = int(1.5 * rule.width + WIDEST_FORK + 4)
    samples = sample_across(image, x, y, reach)[:, ::outward]
    profiles = middle_mean(samples.reshape(-1, _SAMPLES, 2 * reach + 1))
    step = max(1.0, _FAINTEST * rule.contrast / 2)
    strokes = find_strokes(profiles, step, 2 * reach, edges=rule.width < 2 * EDGE_WIDTH)
    # What leans on the outside of a rule leaves its inner flank in place.
    leaning = np.maximum(strokes.width - rule.width - _SAME_WIDTH, 0)
    offsets = strokes.centre - reach - 0.5 - np.minimum(2 * leaning, leaning + _SAME_WIDTH) / 2
    centres = y.reshape(-1, _SAMPLES).mean(axis=1)[strokes.profile] + outward * offsets
    inks = np.minimum(strokes.contrast / rule.contrast, 1)
    dark = inks > _FAINTEST
    stations = x.reshape(-1, _SAMPLES).mean(axis=1)
    return Marks(
        stations,
        strokes.profile[dark],
        centres[dark],
        inks[dark],
        strokes.width[dark] == EDGE_WIDTH,
    )
