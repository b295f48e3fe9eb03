"""The candidates for a side: every line in a strip, however faint or close to another.

A line is followed by its inner flank, which stays in place where the bars of a graduated band or
letters lean on its outside. It is followed again by its outer flank, which stays in place where a
road merges with it from the inside. Where the two ways part, both branches are candidates.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .curves import even_bow, fitted_bow
from .profiles import (
    EDGE_WIDTH,
    Strokes,
    best_path,
    darkness,
    find_strokes,
    quantile,
    runs_of,
    without_echoes,
)
from .sides import OUTWARD, Course, ramp
from .strips import STATIONS, Strip

MOST_LINES = 14  # a side: a rich border has eight
CLEAR = 0.55  # the support of a line that is no row of lettering
BETWEEN_BARS = 0.3  # the quantile of its darkness that a line has between the bars of a band
_PASSES = 2  # each finds the lines that the stronger ones of the pass before have hidden
_LEAST_STEP = 1.2  # grey levels from one pixel to the next
_GRAINS = 3.5  # times the noise of a profile, which a flank must also exceed
_NOISY = 1.5  # grey levels of such noise, from which three stations are averaged
_WIDEST = 0.012  # of the side: 6 mm, the heaviest border
_DRIFT = 0.4  # stations that a path pays for moving one pixel, so that it does not change lines
_WANDER = (1.4, 0.00025)  # pixels plus share of the side, by which a line departs from an even bow
_STRAIGHT = 0.85  # share of the stations on one bow: no old, wavy line has so many
_SAME_PEN = 0.6  # log of the widths, and of the contrasts, of two stretches of one line
_BUNDLE = 0.012  # of the side: lines so close to the box's side were printed with it
_JUMP = 12  # pixels by which they may be displaced at a fold
_SWAY_COST, _JUMP_COST = 0.12, 0.7  # stations that such a move costs: a pixel, and at most
_WHOLE = 0.93  # share of the stations: a lone line that is followed so far has not jumped
_APART = 2.5  # pixels: a line that jumps by less is not mistaken for its neighbour
_CLEARER = 1.05  # factor by which lines must show better, with such jumps or along a branch
_LEAST_SUPPORT = 0.3  # share of the stations; rows of lettering reach it by chance
SHARED, _NO_BRANCH = 0.12, 0.97  # shares of a line that lie within another one
_STRAIGHTER = 0.65  # of that one's bend, from which a branch is worth comparing with it
_LEAST_BEND = 0.2  # pixels by which any measured course departs from a bow
_ON_THE_LINE = 1.1  # pixels between a flank and its smoothed course
_INK = 0.35  # of a line's usual darkness, at which a cell counts as inked
_SOLID = (0.3, 0.8)  # share of the cells inked: from chance in a dense map to a drawn line
_HEAVY = (0.0008, 0.002)  # of the side: from a fine line to one of 1 mm
_TONES_AT = np.array([0.003, 0.012])  # of the side, from a line: a tinted band is narrower
_JPEG_BLOCK = 9  # pixels beside a dark line, within which compression leaves ripples
_RIPPLE, _ONE_PIXEL = 0.25, 1.15  # their share of its contrast, and their width at most
_INNER, _OUTER = -1, 1
_MIDDLE = slice(STATIONS // 12, -(STATIONS // 12))  # stations that an inner frame also has


@dataclass(frozen=True, eq=False)
class Line:
    """A line along a side."""

    strip: Strip
    course: Course  # of its middle, with a point for each column of the strip
    offset: float  # pixels, in the middle of the side
    drift: float  # pixels by which the offset changes along the side
    bend: float  # pixels by which it departs from an even bow
    width: float
    contrast: float
    support: float  # from 0 to 1: how much of it shows, and how solidly
    depths: np.ndarray  # for each column, by how much it is darker than the paper on one side
    inked: np.ndarray  # whether that is a good part of its usual darkness
    alone: np.ndarray  # and whether it is darker than on both, as lettering seldom is
    tones: tuple[float, float]  # of the paper just inside and just outside

    @property
    def heavy(self) -> float:
        """From 0 to 1, whether it is as wide as a border."""
        return float(ramp((self.width - EDGE_WIDTH) / self.strip.size, *_HEAVY))


def find_lines(strip: Strip) -> list[Line]:
    """The lines of a strip, innermost first."""
    strokes, step = _strokes(strip)
    columns = strip.station_cells
    scales = strip.scale[columns].mean(axis=1)
    shifts = strip.rounding[columns].mean(axis=1) - strip.zero - 0.5
    middles = strokes.centre + shifts[strokes.profile]
    inner, outer = (middles + np.outer((_INNER, _OUTER), strokes.width / 2)) / scales[
        strokes.profile
    ]
    merits = 0.4 + 0.6 * ramp(strokes.contrast, step, 4 * step) * (strokes.width != EDGE_WIDTH)
    paths, sways = _swayed_paths(strip, strokes, inner, merits)
    found = (
        _line(strip, strokes, path, inner - sways[strokes.profile], sways, _INNER) for path in paths
    )
    lines = [line for line in found if line.support >= _LEAST_SUPPORT]
    known = [set(path.tolist()) for path in paths]
    for path in _paths(strokes, outer, merits, strip.size):
        if len(path) > CLEAR * STATIONS and all(len(set(path.tolist()) - k) > 1 for k in known):
            line = _line(strip, strokes, path, outer, 0 * sways, _OUTER)
            if line.support >= CLEAR and all(_is_new(line, each) for each in lines):
                lines.append(line)
    lines = [line for line in lines if not any(_is_ripple(line, each) for each in lines)]
    return sorted(lines[:MOST_LINES], key=lambda line: line.offset)


def _swayed_paths(
    strip: Strip, strokes: Strokes, flanks: np.ndarray, merits: np.ndarray
) -> tuple[list[np.ndarray], np.ndarray]:
    """The strokes of each line, and the sways of all lines if they show better with those."""
    paths = _paths(strokes, flanks, merits, strip.size)
    is_plain = len(paths) == 1 and len(paths[0]) > _WHOLE * STATIONS
    if not is_plain and np.ptp((sways := _sways(strip))[_MIDDLE]) > _APART:
        others = _paths(strokes, flanks - sways[strokes.profile], merits, strip.size)
        plain, swayed = (
            sum(len(path) ** 2 for path in each if len(path) > CLEAR * STATIONS)
            for each in (paths, others)
        )
        if swayed > _CLEARER * plain:
            return others, sways
    return paths, np.zeros(STATIONS)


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


def _strokes(strip: Strip) -> tuple[Strokes, float]:
    """The strokes at all stations, and the least step that counted as a flank."""
    profiles = strip.profiles
    grain = _grain(profiles[:, : strip.zero + 8])
    if grain > _NOISY:
        padded = np.pad(profiles, [(1, 1), (0, 0)], "edge")
        profiles = (padded[:-2] + padded[1:-1] + padded[2:]) / 3
        grain = _grain(profiles[:, : strip.zero + 8])
    step = max(_LEAST_STEP, _GRAINS * grain)
    widest = max(_WIDEST * strip.size, 14)
    return without_echoes(find_strokes(profiles, step, widest, edges=True), profiles), step


def _grain(profiles: np.ndarray) -> float:
    """The step from row to row that blank paper shows, taken where the map is sparsest."""
    return 1.5 * quantile(np.abs(np.diff(profiles[::4])), 0.3)


def _paths(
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
            members, is_own = members[members >= 0], np.ones(len(free), bool)
            is_own[met[is_beside]] = False
            if len(members) > 6 and free[members].mean() > 0.93 and len(found) < 2 * MOST_LINES:
                members = _in_line(members[free[members]], is_own[:-1], strokes, flanks, size)
                if len(members) > _LEAST_SUPPORT * STATIONS:
                    found.append(members)
                    free[members] = False
        if len(found) == count:
            break
    drawn = (path for path in found if (strokes.width[path] != EDGE_WIDTH).any())
    return sorted(drawn, key=len, reverse=True)


def _are_parallel(paths: np.ndarray) -> np.ndarray:
    """Whether path j keeps one distance from path i, as the lines of a double frame do."""
    gaps = np.sort(paths - paths[:, None], axis=2)[..., _MIDDLE]
    return np.asarray((gaps[..., -1] - gaps[..., 0] < _APART) & (np.abs(gaps).min(axis=2) > _APART))


def _in_line(
    path: np.ndarray, is_own: np.ndarray, strokes: Strokes, flanks: np.ndarray, size: float
) -> np.ndarray:
    """The strokes of the line that most of a path lies on. It may have strayed to another.

    Where it leaves an even bow, it is kept only if the same pen goes on, and none keeps to the bow.
    The strokes of a parallel line are not its own, though a kink may bring them onto the bow.
    """
    stations, wander = strokes.profile, _WANDER[0] + _WANDER[1] * size
    aside = _aside_of_bow(path, stations, flanks, wander)
    is_own[path] = True
    aside[~is_own] = np.inf
    misses = np.abs(aside)
    on_bow, kept = np.flatnonzero(misses < _ON_THE_LINE), misses[path] < wander
    if not kept.any():
        return path[kept]
    width, contrast = (quantile(each[path[kept]]) for each in (strokes.width, strokes.contrast))
    # A road that merges with the line from the inside leaves its outer flank in place.
    shown = np.minimum(misses, np.abs(aside + strokes.width - width)) < _ON_THE_LINE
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
    if np.abs(choices[0][path]).max() < _ON_THE_LINE:
        return choices[0]
    for part in (path[: 3 * len(path) // 5], path[2 * len(path) // 5 :]):
        for _ in range(2):
            misses = aside(fitted_bow(stations[part], flanks[part]))
            part = np.union1d(part, np.flatnonzero(np.abs(misses) < _ON_THE_LINE))
        choices.append(misses)
    counts = [len(np.unique(stations[np.abs(each) < _ON_THE_LINE / 2])) for each in choices]
    return choices[int(np.argmax(counts))] if max(counts) > _STRAIGHT * STATIONS else choices[0]


def _best_paths(gains: np.ndarray) -> np.ndarray:
    """The row at each station, for every path that is better than those beside it; best first."""
    totals = gains.copy()
    for before, here in zip(totals, totals[1:]):
        here[1:-1] += np.maximum(before[1:-1], np.maximum(before[:-2], before[2:]) - _DRIFT)
    last = totals[-1]
    peaks = (last[1:-1] >= last[:-2]) & (last[1:-1] > last[2:])
    rows = np.flatnonzero(peaks & (last[1:-1] > _LEAST_SUPPORT * STATIONS)) + 1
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


def _line(
    strip: Strip,
    strokes: Strokes,
    path: np.ndarray,
    flanks: np.ndarray,
    sways: np.ndarray,
    way: int,
) -> Line:
    """The line of a path, given the _INNER or the _OUTER flanks of all strokes less their sways."""
    strokes, flanks = Strokes(*(values[path] for values in strokes)), flanks[path]
    stations = np.arange(STATIONS)
    trend = np.polyval(fitted_bow(strokes.profile, flanks), stations)
    wobble = _medians(np.interp(stations, strokes.profile, flanks - trend[strokes.profile]), 7)
    smooth = trend + np.convolve(np.r_[wobble[0], wobble, wobble[-1]], np.ones(3) / 3, "valid")
    seen = np.zeros(STATIONS, bool)
    seen[strokes.profile] = np.abs(flanks - smooth[strokes.profile]) < _ON_THE_LINE
    # Bars and letters only widen a line.
    width = quantile(strokes.width[strokes.width != EDGE_WIDTH], 0.25)
    columns = strip.station_cells
    places = strip.x[columns].mean(axis=1)
    moved = smooth + sways
    bow = np.polyval(fitted_bow(stations, moved), stations)
    offsets = np.interp(strip.x, places, moved - way * width / 2) * strip.scale
    beside = width / 2 + np.array([1.5, 3])
    values = strip.along(offsets, np.array([-1, 0, 1, *-beside, *beside, width / 2 + 7]))
    ink, inner, outer = values[:3].min(axis=0), values[3:5].max(axis=0), values[5:].max(axis=0)
    depths = np.maximum(inner, outer) - ink
    own = columns[strokes.profile].ravel()
    least = _INK * quantile(depths[own], BETWEEN_BARS)
    drawn = columns[strokes.profile[strokes.width != EDGE_WIDTH]]
    solid = ramp((inner - ink > least)[drawn].mean(), *_SOLID)
    far = strip.along(offsets, np.outer((-1, 1), width / 2 + 3 + strip.size * _TONES_AT).ravel())
    tones = np.sort(far[:, own[::4]], axis=1)[:, len(own) // 5]
    inside, outside = tones.reshape(2, -1).max(axis=1).tolist()
    return Line(
        strip=strip,
        course=Course(strip.x, strip.guide(strip.x) + OUTWARD[strip.side] * offsets),
        offset=quantile(smooth[_MIDDLE]) - way * width / 2,
        drift=float(np.ptp(offsets[own])),
        bend=_LEAST_BEND + float(np.abs(moved - bow).max()),
        width=width,
        contrast=quantile(strokes.contrast),
        support=float(seen[_MIDDLE].mean() * solid),
        depths=depths,
        inked=depths > least,
        alone=np.minimum(inner, outer) - ink > least,
        tones=(inside, outside),
    )


def _medians(values: np.ndarray, count: int) -> np.ndarray:
    """The running median of an odd number of values."""
    around = np.arange(len(values))[:, None] + np.arange(count) - count // 2
    return np.asarray(np.sort(values.take(around, mode="clip"), axis=1)[:, count // 2])


def _is_ripple(line: Line, other: Line) -> bool:
    """Whether a line is only what compression or sharpening has left beside another."""
    is_slight = line.width < _ONE_PIXEL and line.contrast < _RIPPLE * other.contrast
    return is_slight and abs(line.offset - other.offset) < _JPEG_BLOCK


def _is_new(line: Line, known: Line) -> bool:
    """Whether a branch is more than a detour from a known line."""
    gaps = (line.course.y - known.course.y)[line.strip.station_cells[:, 0]]
    shared = float((np.abs(gaps) < max(line.width, known.width) / 2 + 0.5).mean())
    is_outside = OUTWARD[line.strip.side] * gaps[np.abs(gaps).argmax()] > 0
    is_better = line.support > _CLEARER * known.support
    is_better |= is_outside and line.bend < _STRAIGHTER * known.bend
    return shared < SHARED or (shared < _NO_BRANCH and is_better)
