"""Mending a course that has stepped from its line onto another that runs close beside it."""

from __future__ import annotations

import numpy as np

from .forks import APART, BESIDE, ON_A_BRANCH, SHOWS, WIDEST_FORK, Marks, is_better
from .sides import Course

# Shares of a side.
_STEP = 0.04  # on either hand of a step's middle: a fitted curve takes so long to change lines
_FLANK = 0.12  # before and behind that, over which paper is as good as straight


def past_step(course: Course, marks: Marks, outward: int) -> Course:
    """Keep to the line that runs straight through the course's greatest step, if one does.

    At a fold the line itself steps: none runs through, or only its twin seems to.
    """
    length = float(np.ptp(marks.stations))
    margin = (_STEP + _FLANK) * length
    places = marks.stations[np.abs(marks.stations - marks.stations.mean()) < length / 2 - margin]
    if not len(places):
        return course
    heights = _continued(course, places, length, 1) - _continued(course, places, length, -1)
    at = np.abs(heights).argmax()
    if abs(heights[at]) < APART:
        return course
    shares = (marks.stations - places[at]) / length
    misses = marks.y - course(marks.stations[marks.at])
    for way in (-1, 1):
        gap = _gap_to_a_line(marks, misses, way * shares, -way * heights[at])
        if gap is None:
            continue
        behind = (-way * shares > _STEP) & (-way * shares < _STEP + _FLANK)
        twins = behind[marks.at] & ~marks.is_edge & (np.abs(misses - gap[1]) < APART)
        if twins.sum() >= BESIDE * behind.sum():
            continue
        beyond = way * (course.x - places[at]) / length
        y = course.y + np.where(beyond > 0, np.polyval(gap, beyond), 0)
        clear = np.abs(beyond) > _STEP
        branch = Course(course.x, np.interp(course.x, course.x[clear], y[clear]))
        if is_better(branch, course, marks, outward):
            return branch
    return course


def _continued(course: Course, places: np.ndarray, length: float, way: int) -> np.ndarray:
    """Where the flank on one hand of each place would lead, if it ran straight on."""
    x = way * length * np.linspace(_STEP, _STEP + _FLANK, 9)
    return np.asarray(np.polyfit(x, course(x[:, None] + places), 1)[1])


def _gap_to_a_line(
    marks: Marks, misses: np.ndarray, beyond: np.ndarray, height: float
) -> np.ndarray | None:
    """How far off a line runs that starts at a step's height, as for np.polyval of `beyond`."""
    ahead = beyond > _STEP
    aside = ahead[marks.at] & ~marks.is_edge & (misses * np.sign(height) > APART)
    shares, misses = beyond[marks.at[aside]], misses[aside]
    slopes = np.sign(height) * np.arange(-APART, WIDEST_FORK, 0.5) / beyond.max()
    on = np.abs(height + np.outer(slopes, shares) - misses) < ON_A_BRANCH
    best = on[on.sum(axis=1).argmax()]
    if best.sum() < max(SHOWS * ahead.sum(), 3):
        return None
    return np.polyfit(shares[best], misses[best], 1)
