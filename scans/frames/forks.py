"""Choosing a branch where another line leaves the neatline at a slight angle."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .sides import Course, ramp

_BRANCHES = (0.1, 0.16, 0.25, 0.35, 0.5, 0.7, 0.9)  # shares of a side, from a corner to a fork
SHOWS = 0.6  # share of a branch; a line that only runs beside the rule gives less
BESIDE = 0.4  # share of the stretch before a fork: a line that shows there is no branch
_BEFORE = 0.15  # share of a side: that stretch
_SHORTEST = 14  # stations: fewer line up by chance in a dense map
_AS_DARK = (0.7, 0.9)  # the inner branch's ink to the outer's: from a line of the map to a rule
# Pixels.
WIDEST_FORK = 14  # lines that part by more are told apart as two rules
APART = 2.0  # closer branches are one stroke
ON_A_BRANCH = 0.8
_AS_STRAIGHT = 1.5  # what paper alone departs from an even bow


class Marks(NamedTuple):
    """The strokes near a rule that may be a part of it."""

    stations: np.ndarray  # the x of each station
    at: np.ndarray  # for each stroke, the number of its station
    y: np.ndarray
    ink: np.ndarray  # as a share of the rule's, up to 1
    is_edge: np.ndarray  # of a dark map, and no stroke of its own


def past_forks(course: Course, marks: Marks, outward: int) -> Course:
    """Of two branches take the straighter. If both are straight, the inner, unless it is faint."""
    shares = (course.x - marks.stations[0]) / np.ptp(marks.stations)
    for towards in (shares, 1 - shares):
        found = (_branch(course, towards, length, marks) for length in _BRANCHES)
        _, branch = max(found, key=lambda each: each[0])
        if branch is not None and is_better(branch, course, marks, outward):
            course = branch
    return course


def is_better(branch: Course, course: Course, marks: Marks, outward: int) -> bool:
    apart = np.abs(branch(marks.stations) - course(marks.stations)) > APART
    is_inner = outward * (branch.y - course.y).sum() < 0
    inner, outer = (branch, course) if is_inner else (course, branch)
    inner_ink = marks.ink[apart[marks.at] & _lies_on(inner, marks) & ~marks.is_edge].sum()
    outer_ink = marks.ink[apart[marks.at] & _lies_on(outer, marks)].sum()
    lead = _AS_STRAIGHT * (2 * ramp(inner_ink / max(outer_ink, 1e-3), *_AS_DARK) - 1)
    return bool(_bend(inner) - lead < _bend(outer)) == is_inner


def _lies_on(course: Course, marks: Marks) -> np.ndarray:
    return np.asarray(np.abs(marks.y - course(marks.stations[marks.at])) < ON_A_BRANCH)


def _bend(course: Course) -> float:
    """The greatest departure from an even bow."""
    return float(np.abs(course.y - np.polyval(np.polyfit(course.x, course.y, 2), course.x)).max())


def _branch(
    course: Course, towards: np.ndarray, length: float, marks: Marks
) -> tuple[float, Course | None]:
    """The clearest line that leaves a course `length` before the end, and how much ink it has."""
    stations, at, y, ink, is_edge = marks
    hinge = np.maximum(towards - 1 + length, 0) / length
    knots = np.rint(np.interp(stations, course.x, np.arange(len(course.x)))).astype(int)
    misses = y - course(stations[at])
    aside = (hinge[knots][at] > 0) & (np.abs(misses) > APART) & ~is_edge
    if aside.sum() < SHOWS * _SHORTEST:
        return 0.0, None
    bow = np.polyval(np.polyfit(towards, course.y, 2, w=np.where(hinge > 0, 0.02, 1)), towards)
    fork = np.abs(towards - 1 + length).argmin()
    trunk = np.where(hinge > 0, bow + (course.y - bow)[fork], course.y)
    table = trunk + np.outer(np.arange(-WIDEST_FORK, WIDEST_FORK + 0.1, 0.5), hinge)
    offsets = (table - course.y)[:, knots]
    apart = np.abs(offsets) > APART
    on = (np.abs(offsets[:, at[aside]] - misses[aside]) < ON_A_BRANCH) & apart[:, at[aside]]
    shown = on.sum(axis=1) / np.maximum(apart.sum(axis=1), _SHORTEST)
    chance = max(aside.sum() / (hinge[knots] > 0).sum() - 1, 0) * 2 * ON_A_BRANCH / WIDEST_FORK
    inks = on @ ink[aside] * shown * (shown >= SHOWS + (1 - SHOWS) * chance)
    best = inks.argmax()
    if not inks[best]:
        return 0.0, None
    before = (hinge[knots] == 0) & (towards[knots] > 1 - length - _BEFORE)
    beside = np.abs(misses[before[at]] - offsets[best, apart[best], None]) < APART / 2
    if beside.sum(axis=1).max() >= BESIDE * before.sum():
        return 0.0, None
    return float(inks[best]), Course(course.x, table[best])
