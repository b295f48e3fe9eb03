"""Following a line to a fraction of a pixel, and making a frame's edges of four such lines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .curves import even_bow, fit_robustly, fitted_bow
from .frame import EDGE_ENDS, straight_edges
from .line_candidates import Line
from .profiles import EDGE_WIDTH, best_path, find_strokes, middle_mean, quantile, sample_across
from .sides import OUTWARD, Course, corners_of, facing

_MOST_STATIONS = 160
_SAMPLES = 12  # columns averaged at a station
_FEWEST = 0.15  # share of the stations, below which no curve is fitted
_FAINTEST = 0.2  # of the line's contrast: a stroke that is fainter is the paper's grain
_KNOTS = np.linspace(-0.03, 1.03, 257)  # shares of a side: its course goes on past the corners
_END = 0.08  # share of a side that decides where a corner lies
_MOSTLY = 0.5  # share of such an end
_AS_DARK = 0.45  # of the line's contrast: a stroke of the same pen, where that has faded
_INKED = 0.6  # of the line's contrast, by which it is darker outside an end than a bare margin is
# A path gains 1 at a station with a stroke on the expected course.
_INSIDE = 0.9  # for one inside that course, since the neatline is the innermost line
_OUTSIDE = 0.7  # for one outside it, if it is of the line's pen
_MOVE_COST = 1.2  # for each pixel by which it moves
# Pixels.
_REACH = 18  # on either hand of a line, in which strokes are measured
_ASTRAY = 9  # by which the expected course may have left the line
_SLACK = 1.6  # between a stroke and a course that it lies on
_ROW = 0.5  # between the places that a path can take
_EVEN = 0.4  # by which a ruled line departs from an even bow
_APART = 3.5  # a line that is closer to the traced one gives the same sheet
_BENT = 2.0  # by which an end leaves the bow of the rest, where it may have taken a fork
_BESIDE = 6  # outside a line, in which another one is sought there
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
    doubled: float = 0.0  # share of the side, or of an end, with a line of the same pen just inside
    strayed: float = 0.0  # pixels from the expected course, at either corner
    is_forked: bool = False  # at an end, the trace has left a line that goes on beside it


def trace_line(grey: np.ndarray, line: Line, ends: tuple[float, float]) -> Trace:
    """Trace a line between the x of its two corners."""
    start, length = ends[0], ends[1] - ends[0]
    count = int(np.clip(length / _SAMPLES, 8, _MOST_STATIONS))
    inset = line.width / 2 + 2
    x = np.floor(np.linspace(start + inset, start + length - inset, count * _SAMPLES)) + 0.5
    stations = x.reshape(-1, _SAMPLES).mean(axis=1)
    image = facing(grey, line.strip.side)
    at, y, is_dark, is_alike = _centres(image, x, line)
    outside = OUTWARD[line.strip.side] * (y - line.course(stations[at]))
    worth = np.select([np.abs(outside) < _SLACK, outside < 0, is_alike], [1, _INSIDE, _OUTSIDE])
    bow = np.polyval(even_bow(stations, line.course(stations), _SLACK), stations)
    own = _on_the_line(at, y - bow[at], worth, count)
    if len(own) < max(_FEWEST * count, 4):
        return Trace(line.course, 0.0, 0.0, 1.0, 1.0)
    shares = (stations[at[own]] - start) / length
    curve, kept = fit_robustly(shares, y[own] / length, _KNOTS, _LEAST_NOISE / length)
    course, own = Course(start + length * _KNOTS, length * curve), own[kept]
    inward = OUTWARD[line.strip.side] * (course(stations[at]) - y)
    gaps = np.diff([start, *stations[at[own]], start + length]) / length
    # A trace that keeps to one bow has not changed lines on its way to a corner.
    stretches, end = [range(count)], int(_END * count) + 1
    if np.ptp(course.y - np.polyval(fitted_bow(_KNOTS, course.y), _KNOTS)) > _EVEN:
        stretches += [range(end), range(count - end, count)]
    return Trace(
        course,
        support=len(own) / count,
        residual=float(np.sqrt(np.mean(inward[own] ** 2))),
        longest_gap=float(gaps.max()),
        bare_end=float(gaps[[0, -1]].max()),
        doubled=_doubled(at[is_alike], inward[is_alike], stretches),
        strayed=float(np.abs(course(np.array(ends)) - line.course(np.array(ends))).max()),
        is_forked=_misses_an_end(at[is_dark], inward[is_dark], count, end)
        or any(_is_forked(image, x[::way], course, line) for way in (1, -1)),
    )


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


def _centres(image: np.ndarray, x: np.ndarray, line: Line) -> tuple[np.ndarray, ...]:
    """Where the line's middle may lie: stations, a y, if it is as dark, and if of the same pen.

    A wider stroke is the line with something leaning on it, from one side or the other. It gives
    two places, one by each of its flanks.
    """
    reach, outward, y = int(1.5 * line.width + _REACH), OUTWARD[line.strip.side], line.course(x)
    samples = sample_across(image, x, y, reach)[:, ::outward]
    profiles = middle_mean(samples.reshape(-1, _SAMPLES, 2 * reach + 1))
    step = max(1.0, _FAINTEST * line.contrast / 2)
    strokes = find_strokes(profiles, step, 2 * reach, edges=line.width < 2 * EDGE_WIDTH)
    at, centre, width, contrast = (
        each[strokes.contrast > _FAINTEST * line.contrast] for each in strokes
    )
    leaning = np.maximum(width - line.width - _SAME_WIDTH, 0)
    shifts = np.outer((-1, 1), np.minimum(2 * leaning, leaning + _SAME_WIDTH) / 2)
    offsets = centre - reach - 0.5 + shifts
    is_dark = contrast > _AS_DARK * line.contrast
    is_alike = is_dark & (leaning == 0) & (width != EDGE_WIDTH)
    stroke, flank = np.nonzero(((np.abs(offsets) < _ASTRAY) & [width > 0, leaning > 0]).T)
    centres = y.reshape(-1, _SAMPLES).mean(axis=1)[at] + outward * offsets
    return at[stroke], centres[flank, stroke], is_dark[stroke], is_alike[stroke]


def _on_the_line(at: np.ndarray, aside: np.ndarray, worth: np.ndarray, count: int) -> np.ndarray:
    """The numbers of the centres on the best path through the stations, one a station at most.

    The centres lie so far aside of an even bow. The path pays for every move, so it does not follow
    the expected course where that has jumped to a neighbouring line or to lettering.
    """
    if not len(at):
        return at
    rows = np.arange(aside.min(), aside.max() + _ROW, _ROW)
    gains = worth[:, None] * np.maximum(1 - ((aside[:, None] - rows) / _SLACK) ** 2, 0)
    table, (found, firsts) = np.zeros((count, len(rows))), np.unique(at, return_index=True)
    table[found] = np.maximum.reduceat(gains, firsts)
    path = best_path(table, _MOVE_COST * np.abs(rows - rows[:, None]))
    gained = gains[np.arange(len(at)), path[at]]
    best = np.lexsort((-gained, at))[firsts]
    return np.asarray(best[gained[best] > 0])


def _is_forked(image: np.ndarray, x: np.ndarray, course: Course, line: Line) -> bool:
    """Whether the trace has left the neatline for a line inside it, at the end where x begins.

    That end bends inward from the bow of the other three quarters, and has ink just outside it.
    Old paper bends a line as much, but then the margin beside it stays bare.
    """
    outward, y, rest = OUTWARD[line.strip.side], course(x), slice(len(x) // 4, None, _SAMPLES)
    *_, expected = fitted_bow(x[rest] - x[0], y[rest])  # the bow's y at the first x
    if outward * (expected - y[0]) < _BENT:
        return False
    middle = np.ceil(line.width / 2 + 1.5) + _ASTRAY
    samples = sample_across(image, x, y + outward * middle, _ASTRAY)[:, ::outward]
    tones = middle_mean(samples.reshape(-1, _SAMPLES, samples.shape[1]))
    ink = (tones.max(axis=1) - tones[:, :_BESIDE].min(axis=1)) / line.contrast
    return quantile(ink[: int(_END * len(ink)) + 1], 0.3) > _INKED + 2 * quantile(ink)


def _misses_an_end(at: np.ndarray, inward: np.ndarray, count: int, end: int) -> bool:
    """Whether strokes as dark as the line lie beside the trace at an end, and not on it."""
    missed = np.setdiff1d(at[np.abs(inward) > _APART], at[np.abs(inward) < _SLACK])
    return bool(max((missed < end).sum(), (missed >= count - end).sum()) > _MOSTLY * end)


def _doubled(at: np.ndarray, inward: np.ndarray, stretches: list[range]) -> float:
    """See Trace. Takes the station of each stroke of the line's pen, and how far inside it lies."""
    gaps, shares = np.arange(_APART, _ASTRAY, _ROW), []
    for stretch in stretches:
        near = np.abs(inward[(at >= stretch.start) & (at < stretch.stop), None] - gaps) < 2 * _ROW
        shares.append(near.sum(axis=0).max() / len(stretch))
    return float(max(shares))
