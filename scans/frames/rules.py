"""The rules in a strip: every line that runs along the side, however faint or close to another.

A rule is followed by its inner flank, which stays in place where the bars of a graduated band or
letters lean on its outside.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .curves import even_bow
from .profiles import EDGE_WIDTH, Strokes, darkness, find_strokes, without_echoes
from .sides import OUTWARD, Course, ramp
from .strips import STATIONS, Strip

_MOST_RULES = 14  # a side: a rich border has eight
_PASSES = 3  # each finds the lines that the stronger ones of the pass before have hidden
_LEAST_STEP = 1.2  # grey levels from one pixel to the next
_GRAINS = 3.5  # times the noise of a profile, which a flank must also exceed
_NOISY = 1.5  # grey levels of such noise, from which three stations are averaged
_WIDEST = 0.012  # of the side: 6 mm, the heaviest border
_DRIFT = 0.4  # stations that a path pays for moving one pixel, so that it does not change lines
_BUNDLE = 0.012  # of the side: lines so close to the box's side were printed with it
_JUMP = 12  # pixels by which they may be displaced at a fold
_SWAY_COST, _JUMP_COST = 0.12, 0.7  # stations that such a move costs: a pixel, and at most
_WANDER = (1.4, 0.00025)  # pixels plus share of the side, by which a rule departs from an even bow
_LEAST_SUPPORT = 0.3  # share of the stations; rows of lettering reach it by chance
_LEAST_DRAWN = 0.2  # share of the stations with a stroke: a tint has an edge too, but no line
_CLOSE_PAIR = 8  # pixels: lines that part by more may truly cross
_ON_THE_LINE = 1.1  # pixels between a flank and its smoothed course
_INK = 0.35  # of a rule's usual darkness, at which a cell counts as inked
_FADED = 6.0  # grey levels that suffice for that on clean paper
_CROWDED = 0.7  # share of the cells with paper on both sides: with less, another line is close
_SOLID = (0.3, 0.8)  # share of the cells inked: from chance in a dense map to a drawn line
_TONES_AT = np.array([0.003, 0.012])  # of the side, from a rule: a tinted band is narrower
_MIDDLE = slice(STATIONS // 12, -(STATIONS // 12))  # stations that an inner ring also has


@dataclass(frozen=True, eq=False)
class Rule:
    """A line along a side."""

    course: Course  # of its middle, with a point for each column of the strip
    offset: float  # pixels, in the middle of the side
    spread: tuple[float, float]  # the least and the greatest offset along the side
    width: float
    contrast: float
    support: float  # from 0 to 1: how much of it shows, and how solidly
    inked: np.ndarray  # for each column, whether it is darker than the paper on one side
    alone: np.ndarray  # and whether it is darker than on both, as lettering seldom is
    tones: tuple[float, float]  # of the paper just inside and just outside


def find_rules(strip: Strip) -> list[Rule]:
    """The rules of a strip, innermost first."""
    strokes, step = _strokes(strip)
    columns = strip.station_cells
    scales = strip.scale[columns].mean(axis=1)
    sways = _sways(strip)
    shifts = strip.rounding[columns].mean(axis=1) - strip.zero - 0.5 - sways
    flanks = (strokes.centre - strokes.width / 2 + shifts[strokes.profile]) / scales[
        strokes.profile
    ]
    merits = 0.4 + 0.6 * ramp(strokes.contrast, step, 4 * step) * (strokes.width != EDGE_WIDTH)
    rules = [
        _rule(strip, Strokes(*(values[members] for values in strokes)), flanks[members], sways)
        for members in _paths(strokes.profile, flanks, merits, _WANDER[0] + _WANDER[1] * strip.size)
        if (strokes.width[members] != EDGE_WIDTH).sum() > _LEAST_DRAWN * STATIONS
    ]
    kept: list[Rule] = []
    for rule in sorted(rules, key=lambda rule: -rule.support):
        if rule.support >= _LEAST_SUPPORT and not any(_overlap(rule, other) for other in kept):
            kept.append(rule)
    return _untwisted(sorted(kept[:_MOST_RULES], key=lambda rule: rule.offset), strip.side)


def _untwisted(rules: list[Rule], side: int) -> list[Rule]:
    """The rules with their courses in order. The paths of a close pair may have changed places."""
    for number, (inner, outer) in enumerate(zip(rules, rules[1:])):
        gaps = OUTWARD[side] * (outer.course.y - inner.course.y)
        if gaps.min() < -1 and np.abs(gaps).max() < _CLOSE_PAIR:
            swap = OUTWARD[side] * np.minimum(gaps, 0)
            rules[number] = replace(inner, course=Course(inner.course.x, inner.course.y + swap))
            rules[number + 1] = replace(outer, course=Course(outer.course.x, outer.course.y - swap))
    return rules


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
    gains = gains / max(_median(gains.max(axis=1)), 1e-3)
    steps = np.arange(-_JUMP, _JUMP + 1)
    costs = np.minimum(np.abs(steps[:, None] - steps) * _SWAY_COST, _JUMP_COST)
    totals = np.minimum(gains, 1)
    for before, here in zip(totals, totals[1:]):
        here += (before - costs).max(axis=1)
    path = [int(totals[-1].argmax())]
    for before in totals[-2::-1]:
        path.append(int((before - costs[path[-1]]).argmax()))
    return np.array(path[::-1]) - _median(np.array(path))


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
    return 1.5 * float(np.percentile(np.abs(np.diff(profiles[::2])), 30))


def _paths(
    stations: np.ndarray, flanks: np.ndarray, merits: np.ndarray, wander: float
) -> list[np.ndarray]:
    """The strokes of each line, by the best paths through the stations (Viterbi, 1967)."""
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
        table[stations[usable], rows[usable] + 1] = table[stations[usable], rows[usable]] = usable
        count = len(found)
        for path in _best_paths(gains[table]):
            members = table[np.arange(STATIONS), path]
            members = members[members >= 0]
            if free[members].mean() > 0.93 and len(found) < 2 * _MOST_RULES:
                members = members[free[members]]
                members = members[_in_line(stations[members], flanks[members], wander)]
                if len(members) > _LEAST_SUPPORT * STATIONS:
                    found.append(members)
                    free[members] = False
        if len(found) == count:
            break
    return found


def _in_line(x: np.ndarray, y: np.ndarray, wander: float) -> np.ndarray:
    """Which points lie near the bow that suits most. A path may stray to another line."""
    if np.ptp(y) < wander or len(x) < _LEAST_SUPPORT * STATIONS:
        return np.ones(len(x), bool)
    return np.asarray(np.abs(y - np.polyval(even_bow(x, y, wander), x)) < wander)


def _best_paths(gains: np.ndarray) -> np.ndarray:
    """The row at each station, for every path that is better than those beside it; best first."""
    totals = gains.copy()
    for before, here in zip(totals, totals[1:]):
        here[1:-1] += np.maximum(before[1:-1], np.maximum(before[:-2], before[2:]) - _DRIFT)
    last = totals[-1]
    peaks = (last[1:-1] >= last[:-2]) & (last[1:-1] > last[2:])
    rows = np.flatnonzero(peaks & (last[1:-1] > _LEAST_SUPPORT * STATIONS)) + 1
    rows = rows[np.argsort(-last[rows], kind="stable")][: 2 * _MOST_RULES]
    paths, steps, costs = [rows], np.array([0, -1, 1]), np.array([0, _DRIFT, _DRIFT])
    for before in totals[-2::-1]:
        rows = (
            rows + steps[(before.take(rows[:, None] + steps, mode="clip") - costs).argmax(axis=1)]
        )
        paths.append(rows)
    return np.array(paths[::-1]).T


def _rule(strip: Strip, strokes: Strokes, flanks: np.ndarray, sways: np.ndarray) -> Rule:
    smooth = _smoothed(np.interp(np.arange(STATIONS), strokes.profile, flanks))
    seen = np.zeros(STATIONS, bool)
    seen[strokes.profile] = np.abs(flanks - smooth[strokes.profile]) < _ON_THE_LINE
    # Bars and letters only widen a rule.
    width = float(np.percentile(strokes.width[strokes.width != EDGE_WIDTH], 25))
    columns = strip.station_cells
    places = strip.x[columns].mean(axis=1)
    offsets = np.interp(strip.x, places, smooth + sways + width / 2) * strip.scale
    beside = width / 2 + np.array([1.5, 3])
    values = strip.along(offsets, np.array([-1, 0, 1, *-beside, *beside, width / 2 + 7]))
    ink, inner, outer = values[:3].min(axis=0), values[3:5].max(axis=0), values[5:].max(axis=0)
    depths = np.maximum(inner, outer) - ink
    own = columns[strokes.profile].ravel()
    least = _INK * _median(depths[own])
    grain = _median(np.abs(values[3] - values[4])[own])
    alone = np.minimum(inner, outer) - ink > least
    if alone[own].mean() < _CROWDED:
        alone = inner - ink > least
    drawn = columns[strokes.profile[strokes.width != EDGE_WIDTH]]
    solid = ramp((inner - ink > least)[drawn].mean(), *_SOLID)
    far = strip.along(offsets, np.outer((-1, 1), width / 2 + 3 + strip.size * _TONES_AT).ravel())
    tones = np.sort(far[:, own[::4]], axis=1)[:, len(own) // 5]
    inside, outside = tones.reshape(2, -1).max(axis=1).tolist()
    return Rule(
        course=Course(strip.x, strip.guide(strip.x) + OUTWARD[strip.side] * offsets),
        offset=_median(smooth[_MIDDLE]) + width / 2,
        spread=(float(offsets[own].min()), float(offsets[own].max())),
        width=width,
        contrast=_median(strokes.contrast),
        support=float(seen[_MIDDLE].mean() * solid),
        inked=depths > min(least, _FADED + 4 * grain),
        alone=alone,
        tones=(inside, outside),
    )


def _smoothed(values: np.ndarray) -> np.ndarray:
    """The running median of seven, which drops strays, and then the running mean of five."""
    around = (np.arange(len(values))[:, None] + np.arange(-3, 4)).clip(0, len(values) - 1)
    return np.sort(values[around], axis=1)[:, 3][around[:, 1:-1]].mean(axis=1)


def _median(values: np.ndarray) -> float:
    """Several times quicker than numpy's on short arrays."""
    return float(np.partition(values, len(values) // 2)[len(values) // 2])


def _overlap(rule: Rule, other: Rule) -> bool:
    """Whether a rule lies within the stroke of another, as a flank of its mottling does."""
    gaps = np.abs(rule.course.y - other.course.y)[::16]
    return _median(gaps) < max(rule.width, other.width) / 2 + 0.5
