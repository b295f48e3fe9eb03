"""Joining the strokes at a strip's stations into paths, one for each line.

A path is a list of the numbers of strokes. It follows one flank of theirs, whose offset is given.
"""

from __future__ import annotations

from itertools import combinations

import numpy as np

from .curves import even_bow, fitted_bow
from .profiles import EDGE_WIDTH, Strokes, best_path, darkness, quantile, runs_of
from .strips import STATIONS, Strip

MOST_LINES = 14  # a side: a rich border has eight
CLEAR = 0.55  # the support of a line that is no row of lettering
LEAST_SUPPORT = 0.3  # share of the stations; rows of lettering reach it by chance
CLEARER = 1.05  # factor by which lines must show better, with sways or along a branch
ON_THE_LINE = 1.1  # pixels between a flank and its smoothed course
MIDDLE = slice(STATIONS // 12, -(STATIONS // 12))  # stations that an inner frame also has
_PASSES = 2  # each finds the lines that the stronger ones of the pass before have hidden
_DRIFT = 0.4  # stations that a path pays for moving one pixel, so that it does not change lines
_WANDER = (1.4, 0.00025)  # pixels plus share of the side, by which a line departs from an even bow
_STRAIGHT = 0.85  # share of the stations on one bow: no old, wavy line has so many
_SAME_PEN = 0.6  # log of the widths, and of the contrasts, of two stretches of one line
_BUNDLE = 0.012  # of the side: lines so close to the box's side were printed with it
_JUMP = 12  # pixels by which they may be displaced at a fold
_SWAY_COST, _JUMP_COST = 0.12, 0.7  # stations that such a move costs: a pixel, and at most
_WHOLE = 0.93  # share of the stations: a lone line that is followed so far has not jumped
_SWAPPED = 3  # stations, at least, on either hand of a crossing
_EVEN_GAP = 0.85  # share of those at which the two lines of a double frame keep their distance
_APART = 2.5  # pixels: a line that moves by less is not mistaken for its neighbour


def swayed_paths(
    strip: Strip, strokes: Strokes, flanks: np.ndarray, merits: np.ndarray
) -> tuple[list[np.ndarray], np.ndarray]:
    """The strokes of each line, and the sways of all lines if they show better with those."""
    paths = find_paths(strokes, flanks, merits, strip.size)
    is_plain = len(paths) == 1 and len(paths[0]) > _WHOLE * STATIONS
    if not is_plain and np.ptp((sways := _sways(strip))[MIDDLE]) > _APART:
        others = find_paths(strokes, flanks - sways[strokes.profile], merits, strip.size)
        plain, swayed = (
            sum(len(path) ** 2 for path in each if len(path) > CLEAR * STATIONS)
            for each in (paths, others)
        )
        if swayed > CLEARER * plain:
            return others, sways
    return paths, np.zeros(STATIONS)


def uncrossed(
    paths: list[np.ndarray], stations: np.ndarray, flanks: np.ndarray
) -> list[np.ndarray]:
    """The paths, with any two exchanged where they have swapped the lines of a double frame.

    Two lines that keep one distance do not cross. Their paths do if both lines jump at a joint.
    """
    table = np.full((len(paths), STATIONS), -1)
    for row, path in zip(table, paths):
        row[stations[path]] = path
    for one, other in combinations([row for row in table if (row >= 0).mean() > CLEAR], 2):
        both = np.flatnonzero((one >= 0) & (other >= 0))
        gaps = flanks[other[both]] - flanks[one[both]]
        stretches = gaps[gaps > 0], -gaps[gaps < 0]  # in either order of the two paths
        if min(map(len, stretches)) < _SWAPPED:
            continue
        gap = quantile(np.abs(gaps))
        even = min((np.abs(each - gap) < _APART / 2).mean() for each in stretches)
        if gap > _APART and even > _EVEN_GAP:
            swap = np.interp(np.arange(STATIONS), both, gaps) * np.sign(gaps).sum() < 0
            one[swap], other[swap] = other[swap], one[swap]
    return [row[row >= 0] for row in table]


def find_paths(
    strokes: Strokes, flanks: np.ndarray, merits: np.ndarray, size: float
) -> list[np.ndarray]:
    """The strokes of each line, the longest first, by the best paths through the stations."""
    if not len(flanks):
        return []
    rows = np.floor(flanks - flanks.min()).astype(int) + 1
    free = np.ones(len(rows) + 1, bool)  # the last stands for no stroke
    free[-1] = False
    gains = np.append(merits, 0).astype(np.float32)
    found: list[np.ndarray] = []
    for _ in range(_PASSES):
        table = np.full((STATIONS, rows.max() + 3), -1)
        usable = np.flatnonzero(free)
        at = strokes.profile[usable]
        table[at, rows[usable] + 1] = table[at, rows[usable]] = usable
        count = len(found)
        paths = _best_paths(gains[table])
        met, parallel = table[np.arange(STATIONS), paths], _are_parallel(paths)
        # A path that has changed lines is parallel to no other, so such paths come last.
        for members, is_beside in sorted(zip(met, parallel), key=lambda each: not each[1].any()):
            members = members[members >= 0]
            if len(members) > 6 and free[members].mean() > 0.93 and len(found) < 2 * MOST_LINES:
                beside = np.setdiff1d(met[is_beside], [-1, *members[free[members]]])
                members = _in_line(members[free[members]], beside, strokes, flanks, size)
                if len(members) > LEAST_SUPPORT * STATIONS:
                    found.append(members)
                    free[members] = False
        if len(found) == count:
            break
    drawn = (path for path in found if (strokes.width[path] != EDGE_WIDTH).any())
    return sorted(drawn, key=len, reverse=True)


def _sways(strip: Strip) -> np.ndarray:
    """By how much all the lines near the box's side move together at each station.

    At a fold they may jump by the very gap between two of them, which would swap the two.
    """
    half = int(_BUNDLE * strip.size) + _JUMP
    rows = np.arange(strip.zero - half - _JUMP, strip.zero + half + _JUMP + 1)
    ink = np.sqrt(darkness(strip.profiles.take(rows, axis=1, mode="clip"), 9))
    ink -= ink.mean(axis=1, keepdims=True)
    windows = np.lib.stride_tricks.sliding_window_view(ink, 2 * half + 1, axis=1)
    middles = windows[:, _JUMP]
    likeness = middles @ middles.T
    pattern = middles[
        np.argsort(-likeness[np.median(likeness, axis=1).argmax()], kind="stable")[:16]
    ].mean(axis=0)
    gains = windows @ pattern
    gains = gains / max(quantile(gains.max(axis=1)), 1e-3)
    steps = np.arange(-_JUMP, _JUMP + 1)
    costs = np.minimum(np.abs(steps[:, None] - steps) * _SWAY_COST, _JUMP_COST)
    path = best_path(np.minimum(gains, 1), costs)
    return path - quantile(path)


def _best_paths(gains: np.ndarray) -> np.ndarray:
    """The row at each station, for every path that is better than those beside it; best first."""
    totals = gains.copy()
    for before, here in zip(totals, totals[1:]):
        here[1:-1] += np.maximum(before[1:-1], np.maximum(before[:-2], before[2:]) - _DRIFT)
    last = totals[-1]
    peaks = (last[1:-1] >= last[:-2]) & (last[1:-1] > last[2:])
    rows = np.flatnonzero(peaks & (last[1:-1] > LEAST_SUPPORT * STATIONS)) + 1
    rows = rows[np.argsort(-last[rows], kind="stable")][: 2 * MOST_LINES]
    if not len(rows):
        return np.zeros((0, STATIONS), int)
    paths, steps, costs = [rows], np.array([0, -1, 1]), np.array([0, _DRIFT, _DRIFT])
    for before in totals[-2::-1]:
        rows = (
            rows + steps[(before.take(rows[:, None] + steps, mode="clip") - costs).argmax(axis=1)]
        )
        paths.append(rows)
    return np.array(paths[::-1]).T


def _are_parallel(paths: np.ndarray) -> np.ndarray:
    """Whether path j keeps one distance from path i, as the lines of a double frame do."""
    gaps = np.sort(paths - paths[:, None], axis=2)[..., MIDDLE]
    return np.asarray((gaps[..., -1] - gaps[..., 0] < _APART) & (np.abs(gaps).min(axis=2) > _APART))


def _in_line(
    path: np.ndarray, beside: np.ndarray, strokes: Strokes, flanks: np.ndarray, size: float
) -> np.ndarray:
    """The strokes of the line that most of a path lies on. It may have strayed to another.

    Where it leaves an even bow, it is kept only if the same pen goes on, and none keeps to the bow.
    The strokes `beside` it are those of parallel lines, which a kink may bring onto the bow.
    """
    stations, wander = strokes.profile, _WANDER[0] + _WANDER[1] * size
    aside = _aside_of_bow(path, stations, flanks, wander)
    aside[beside] = np.inf
    misses = np.abs(aside)
    on_bow, kept = np.flatnonzero(misses < ON_THE_LINE), misses[path] < wander
    if not kept.any():
        return path[kept]
    width, contrast = (quantile(each[path[kept]]) for each in (strokes.width, strokes.contrast))
    # A road that merges with the line from the inside leaves its outer flank in place.
    shown = np.minimum(misses, np.abs(aside + strokes.width - width)) < ON_THE_LINE
    shown_at = np.unique(stations[shown])
    for first, last in runs_of(~kept):
        run = path[first:last]
        start, end = stations[path[max(first - 1, 0)]], stations[run[-1]]
        ratios = quantile(strokes.width[run]) / width, quantile(strokes.contrast[run]) / contrast
        is_forked = np.diff(np.searchsorted(shown_at, [start + 1, end + 1]))[0] > len(run) / 2
        kept[first:last] = not is_forked and np.abs(np.log(ratios)).max() < _SAME_PEN
    both = np.concatenate([path[kept], on_bow])
    return np.asarray(both[np.unique(stations[both], return_index=True)[1]])


def _aside_of_bow(
    path: np.ndarray, stations: np.ndarray, flanks: np.ndarray, wander: float
) -> np.ndarray:
    """How far each stroke lies from the even bow that a path is on.

    A path that has taken a fork is bent. The bow of one of its halves then meets more strokes.
    """

    def aside(bow: np.ndarray) -> np.ndarray:
        return np.asarray(flanks - np.polyval(bow, np.arange(STATIONS))[stations])

    choices = [aside(even_bow(stations[path], flanks[path], wander))]
    if np.abs(choices[0][path]).max() < ON_THE_LINE:
        return choices[0]
    for part in (path[: 3 * len(path) // 5], path[2 * len(path) // 5 :]):
        for _ in range(2):
            misses = aside(fitted_bow(stations[part], flanks[part]))
            part = np.union1d(part, np.flatnonzero(np.abs(misses) < ON_THE_LINE))
        choices.append(misses)
    counts = [len(np.unique(stations[np.abs(each) < ON_THE_LINE / 2])) for each in choices]
    return choices[int(np.argmax(counts))] if max(counts) > _STRAIGHT * STATIONS else choices[0]
