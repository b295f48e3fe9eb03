"""Finding the gaps of a sheet that was cut into panels and mounted on linen.

A gap breaks the frame on two opposite sides, and the band between the two breaks is empty. Each
is worked on in the image in which it runs from left to right.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from .frame_scoring import Candidate
from .line_candidates import Line
from .profiles import darkness, quantile, running, runs_of, sample_across
from .sides import OUTWARD, Course, ends_of, facing

_OPPOSITE = (0, 2), (3, 1)  # the sides that upright gaps break, and those that level ones do
_MOST_BREAKS = 8  # a line: a worn one has many, and the clearest are tried
_STATIONS = 40  # along a band
# Pixels.
_NARROWEST = 5  # a gap that is left open displaces the map by less than its width
PLAY = 10  # by which a panel may lie aside of where the two breaks put it
_LETTER = 15  # the widest stroke that is seen to cross a band
# Shares of a side.
_WIDEST = 0.04  # 2 cm on a 50 cm sheet
_NEAR_A_CORNER = 0.08  # a sheet's only cut is never so close to one
_ASKEW = 0.07  # between the two breaks: a cut 4° off the frame's direction
_APART = 0.05  # between two cuts
# Ratios.
_USUAL = 0.2  # the quantile that is a line's usual darkness: low, so that bars do not raise it
_BROKEN = 0.45  # of a line's usual darkness
_UNBROKEN = 0.7  # the same, where it runs on
_CLEAN = 0.65  # of that, which a line loses where it is cut, and not merely worn
_ENDED = 0.7  # of a band's darkness, which it loses at the frame if it is printed
_SAME_WIDTH = 1.5  # of the two breaks of one gap, and of the widths and tones of two gaps
_EMPTY, _CROSSED = 0.25, 0.6  # strokes in a band to those beside it
_INK = 0.3  # of the darkest strokes beside a band
_FEWEST_STROKES = 6  # beside a band, to judge by them
# Grey levels.
_OTHER_TONE = 6.0  # between paper and linen: more than stains keep up along a straight line
_FAINTEST_STROKE = 12.0


class Break(NamedTuple):
    """Where the lines of a side are interrupted."""

    x: float
    y: float
    width: float
    depth: float  # the share of their darkness that the lines lose there


@dataclass(frozen=True, eq=False)
class Gap:
    """A straight, empty band across the frame."""

    course: Course  # of its middle, from a point on one side of the frame to one on the other
    width: float
    tone: float  # grey levels by which it is lighter than the paper; 0 if that does not show
    is_sure: bool  # whether it is seen to be empty, and not only to break the frame

    def middle(self, x: np.ndarray) -> np.ndarray:
        """Its y, also beyond the frame."""
        return np.asarray(np.polyval(np.polyfit(self.course.x, self.course.y, 1), x))


def find_gaps(grey: np.ndarray, frame: Candidate) -> tuple[list[Gap], list[Gap]]:
    """The upright gaps from west to east, and the level ones from north to south."""
    upright, level = (
        _gaps_between(grey, frame, sides, _NEAR_A_CORNER, None) for sides in _OPPOSITE
    )
    if upright or level:
        # Once linen has been seen, a band of its tone and width needs no other proof.
        linen = max(upright + level, key=lambda gap: (bool(gap.tone), gap.is_sure))
        upright, level = (_gaps_between(grey, frame, sides, 0, linen) for sides in _OPPOSITE)
    return upright, level


def strokes_across(band: np.ndarray) -> np.ndarray:
    """For each cell of a band, how dark a stroke is that crosses the band there."""
    return darkness(band.T, _LETTER).T


def inked(strokes: np.ndarray) -> np.ndarray:
    """Which of those are drawing, and neither the grain of the paper nor the weave of the linen."""
    weave = 2 * np.percentile(strokes[:, strokes.shape[1] // 2], 80)
    darkest = np.percentile(strokes[:, [0, -1]], 99.5)
    return np.asarray(strokes > max(_FAINTEST_STROKE, _INK * darkest, weave))


def _facing_breaks(
    frame: Candidate, first: int, last: int, spared: float
) -> list[tuple[Break, Break]]:
    """The breaks of two opposite sides that may be the ends of one gap."""
    starts, pairs = _breaks(frame, first, spared), []
    for one, other in product(starts, _breaks(frame, last, spared) if starts else []):
        shares = [
            np.interp(each.x, ends_of(frame.corners, side), (0, 1))
            for each, side in ((one, first), (other, last))
        ]
        if abs(shares[0] - shares[1]) < _ASKEW and max(one.depth, other.depth) > 1 - _BROKEN:
            pairs.append((one, other))
    return pairs


def _gaps_between(
    grey: np.ndarray,
    frame: Candidate,
    sides: tuple[int, int],
    spared: float,
    linen: Gap | None,
) -> list[Gap]:
    image, found = facing(grey, sides[0] + 1), []
    contrast = min(frame.lines[side].contrast for side in sides)
    for one, other in _facing_breaks(frame, *sides, spared):
        # A band that ends at the frame's lines is printed, as a road or a canal is. Linen goes on.
        step = _step_at_the_ends(image, one, other)
        if step > _BROKEN * contrast or not (gap := _gap(image, one, other, linen)):
            continue
        is_pale_print = gap.tone < 0 and step > _OTHER_TONE + _ENDED * abs(gap.tone)
        if not is_pale_print and not any(_is_bridged(frame, side, gap) for side in sides):
            merit = _likeness(one, other) * _evenness(image, gap) ** 2
            found.append((gap.is_sure, merit, gap))
    gaps: list[Gap] = []
    for *_, gap in sorted(found, key=lambda each: each[:2], reverse=True):
        if all(np.abs(gap.course.y - kept.course.y).min() > _APART * frame.size for kept in gaps):
            gaps.append(gap)
    return sorted(gaps, key=lambda gap: gap.course.y.mean())


def _evenness(image: np.ndarray, gap: Gap) -> float:
    """The share of a gap's middle that has one tone. A course that leaves the linen has less."""
    x = np.linspace(gap.course.x[0], gap.course.x[1], 8 * _STATIONS)
    tones = np.median(sample_across(image, x, gap.course(x), 1).reshape(_STATIONS, -1), axis=1)
    return float((np.abs(tones - np.median(tones)) < _OTHER_TONE).mean())


def _is_like(gap: Gap, linen: Gap | None) -> bool:
    if linen is None or not linen.tone:
        return False
    return are_alike(gap.tone, linen.tone) and are_alike(gap.width, linen.width)


def are_alike(one: float, other: float) -> bool:
    """Whether two widths or tones may be those of one linen."""
    return 1 / _SAME_WIDTH < one / other < _SAME_WIDTH


def _likeness(one: Break, other: Break) -> float:
    """How much two breaks look like the ends of one gap, and not like a part of it."""
    narrower, wider = sorted((one.width, other.width))
    return float(min(one.depth, other.depth) * narrower / np.sqrt(wider))


def _breaks(frame: Candidate, number: int, spared: float) -> list[Break]:
    """The clearest breaks of a side and its border, but for a share of it at either end."""
    start, end = ends_of(frame.corners, number)
    found: list[Break] = []
    for line in dict.fromkeys([frame.lines[number], frame.darkest[number]]):
        found += _clearest(
            each
            for each in _breaks_of(line)
            if min(each.x - start, end - each.x) - each.width / 2 > spared * (end - start)
        )[:_MOST_BREAKS]
    return _clearest(found)


def _clearest(breaks: Iterable[Break]) -> list[Break]:
    """One break for each place, the clearest first."""
    kept: list[Break] = []
    for each in sorted(breaks, key=lambda each: -each.depth * min(each.width, 3 * _NARROWEST)):
        if not any(_is_the_same(each, other) for other in kept):
            kept.append(each)
    return kept


def _is_the_same(one: Break, other: Break) -> bool:
    """A narrow break within a far wider one may be linen, beside which the line is worn."""
    return abs(one.x - other.x) <= other.width / 2 <= (_SAME_WIDTH * one.width + PLAY) / 2


def _is_bridged(frame: Candidate, number: int, gap: Gap) -> bool:
    """Whether the border runs on unbroken where a gap would have to cross it."""
    line = frame.darkest[number]
    x = float(gap.middle(line.course(gap.course.y.mean())))
    cells, _, usual = _ink_along(line)
    count = max(int(gap.width / 2 / line.strip.pitch), 1)
    near = np.flatnonzero(np.abs(line.strip.x - x) < gap.width / 2 + PLAY)
    inks = [_ink_in(cells[first : first + count]) for first in near[: len(near) - count + 1]]
    return min(inks, default=0) > _UNBROKEN * usual


def _step_at_the_ends(image: np.ndarray, one: Break, other: Break) -> float:
    """The grey levels by which a band turns lighter at both ends, where it leaves the frame."""
    slope, steps = (other.x - one.x) / (other.y - one.y), []
    for end, way in ((one, -1), (other, 1)):
        x = end.y + way * np.arange(-3, 2 * PLAY)
        tones = sample_across(image, x, end.x + slope * (x - end.y), int(end.width / 4)).mean(
            axis=1
        )
        steps.append(quantile(tones[7:], 0.75) - tones[:7].min())
    return float(min(steps))


def _ink_along(line: Line) -> tuple[np.ndarray, np.ndarray, float]:
    """The cells round a line, how dark a line is in each column of them, and its usual darkness."""
    strip = line.strip
    offsets = OUTWARD[strip.side] * (line.course.y - strip.guide(strip.x))
    reach = int(line.width) + PLAY
    cells = strip.along(offsets, np.arange(-reach, reach + 1)).T
    ink = darkness(cells, 2 * reach - 1).max(axis=1)
    # Only inked columns count, since a scale bar far shorter than the side may pass for a border.
    return cells, ink, max(quantile(ink[line.inked], _USUAL), 1)


def _ink_in(cells: np.ndarray) -> float:
    """How dark a line is that runs through several columns. The weave of linen averages out."""
    return float(darkness(cells.mean(axis=0)[None], cells.shape[1] - 2).max())


def _breaks_of(line: Line) -> list[Break]:
    """Where a line is missing, or the paper beside it has another tone."""
    strip = line.strip
    cells, ink, usual = _ink_along(line)
    widest = int(_WIDEST * strip.size / strip.pitch) | 1
    lost = darkness(ink[None], widest)[0] / usual
    lost *= ink < _BROKEN * usual
    tones = np.sort(cells, axis=1)[None, :, cells.shape[1] * 3 // 4]
    steps = np.abs(darkness(tones, widest) - darkness(-tones, widest))[0]
    found = []
    for marked in (lost > 0, steps > max(2 * _OTHER_TONE, 4 * quantile(steps))):
        for first, last in runs_of(marked):
            width = (last - first + 0.5) * strip.pitch
            if _NARROWEST <= width < _WIDEST * strip.size:
                x = float(strip.x[first:last].mean())
                depth = float(np.clip(1 - _ink_in(cells[first:last]) / usual, 0.1, 1))
                found.append(Break(x, float(line.course(x)), float(width), depth))
    return found


def _gap(image: np.ndarray, one: Break, other: Break, linen: Gap | None) -> Gap | None:
    """The gap between two breaks, unless the map shows that there is none."""
    narrower, wider = sorted((one.width, other.width))
    width = narrower if wider > _SAME_WIDTH * narrower + PLAY else (narrower + wider) / 2
    course = Course(np.array([one.y, other.y]), np.array([one.x, other.x]))
    each = max(int((other.y - one.y) / 2 / _STATIONS), 1)
    x = np.floor(np.linspace(one.y, other.y, each * _STATIONS)) + 0.5
    band = sample_across(image, x, course(x), int(width / 2) + PLAY + 4)
    profiles = np.sort(band.reshape(_STATIONS, each, -1), axis=1)[:, each // 2]
    if linen and _is_like(gap := Gap(course, width, _tone(profiles, width, 50), True), linen):
        return gap
    tone = _tone(profiles, width)
    drawn = inked(strokes_across(band))
    counts = (drawn[1:] & ~drawn[:-1])[: (each - 1) * _STATIONS].reshape(
        _STATIONS, -1, band.shape[1]
    )
    counts, half = counts.sum(axis=1), band.shape[1] // 2
    within = counts[:, half - 3 : half + 4].min(axis=1).sum()
    beside = (counts[:, :7].min(axis=1).sum() + counts[:, -7:].min(axis=1).sum()) / 2
    is_wide = narrower > PLAY or (linen is not None and are_alike(width, linen.width))
    is_clean = is_wide and are_alike(wider, narrower) and min(one.depth, other.depth) > _CLEAN
    # In a blank part of the map, the few strokes may be specks of the linen.
    if within > max(_CROSSED * beside, _FEWEST_STROKES if is_clean else 1):
        return None
    if tone or (beside >= _FEWEST_STROKES and within < _EMPTY * beside):
        return Gap(course, width, tone, True)
    return Gap(course, width, 0.0, False) if is_clean else None


def _tone(profiles: np.ndarray, width: float, spared: int = 25) -> float:
    """By how much a band is lighter than the paper on both sides, at all but `spared` per cent."""
    widest, narrowest = int(width + PLAY) | 1, max(int(width / 2), 3)
    darker, lighter = (
        np.percentile(running(np.minimum, darkness(each, widest), narrowest).max(axis=1), spared)
        for each in (profiles, -profiles)
    )
    return float(lighter - darker) if abs(lighter - darker) > _OTHER_TONE else 0.0
