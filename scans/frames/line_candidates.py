"""The candidates for a side: every line in a strip, however faint or close to another.

A line is followed by its inner flank, which stays in place where the bars of a graduated band or
letters lean on its outside. It is followed again by its outer flank, which stays in place where a
road merges with it from the inside. Where the two ways part, both branches are candidates.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .curves import fitted_bow
from .line_paths import (
    CLEAR,
    CLEARER,
    LEAST_SUPPORT,
    MIDDLE,
    MOST_LINES,
    ON_THE_LINE,
    find_paths,
    swayed_paths,
    uncrossed,
)
from .profiles import (
    EDGE_WIDTH,
    Strokes,
    find_strokes,
    quantile,
    without_echoes,
)
from .sides import OUTWARD, Course, ramp
from .strips import STATIONS, Strip

_BETWEEN_BARS = 0.3  # the quantile of its darkness that a line has between the bars of a band
_LEAST_STEP = 1.2  # grey levels from one pixel to the next
_GRAINS = 3.5  # times the noise of a profile, which a flank must also exceed
_NOISY = 1.5  # grey levels of such noise, from which three stations are averaged
_WIDEST = 0.012  # of the side: 6 mm, the heaviest border
SHARED, _NO_BRANCH = 0.12, 0.97  # shares of a line that lie within another one
_STRAIGHTER = 0.65  # of that one's bend, from which a branch is worth comparing with it
_LEAST_BEND = 0.2  # pixels by which any measured course departs from a bow
_INK = 0.35  # of a line's usual darkness, at which a cell counts as inked
_SOLID = (0.3, 0.8)  # share of the cells inked: from chance in a dense map to a drawn line
_HEAVY = (0.0008, 0.002)  # of the side: from a fine line to one of 1 mm
_TONES_AT = np.array([0.003, 0.012])  # of the side, from a line: a tinted band is narrower
_JPEG_BLOCK = 9  # pixels beside a dark line, within which compression leaves ripples
_RIPPLE, _ONE_PIXEL = 0.25, 1.15  # their share of its contrast, and their usual width at most
_HALO = 0.1  # a wider ripple's share of that contrast, at most
_DITHER_ROWS = 8  # grey levels of contrast, which the rows of a dither's dots stay below
_INNER, _OUTER = -1, 1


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
    halves = np.outer((_INNER, _OUTER), strokes.width / 2)
    inner, outer = (middles + halves) / scales[strokes.profile]
    merits = 0.4 + 0.6 * ramp(strokes.contrast, step, 4 * step) * (strokes.width != EDGE_WIDTH)
    paths, sways = swayed_paths(strip, strokes, inner, merits)
    paths = uncrossed(paths, strokes.profile, inner)
    found = (_line(strip, strokes, path, inner, sways, _INNER) for path in paths)
    lines = [line for line in found if line.support >= LEAST_SUPPORT]
    known = [set(path.tolist()) for path in paths]
    for path in find_paths(strokes, outer, merits, strip.size):
        if len(path) > CLEAR * STATIONS and all(len(set(path.tolist()) - k) > 1 for k in known):
            line = _line(strip, strokes, path, outer, 0 * sways, _OUTER)
            if line.support >= CLEAR and all(_is_new(line, each) for each in lines):
                lines.append(line)
    lines = [line for line in lines if line.contrast > _DITHER_ROWS or not strip.is_dithered]
    lines = [line for line in lines if not any(_is_ripple(line, each) for each in lines)]
    return sorted(lines[:MOST_LINES], key=lambda line: line.offset)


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


def _line(
    strip: Strip,
    strokes: Strokes,
    path: np.ndarray,
    flanks: np.ndarray,
    sways: np.ndarray,
    way: int,
) -> Line:
    """The line of a path, given the _INNER or the _OUTER flanks of all strokes."""
    strokes = Strokes(*(values[path] for values in strokes))
    stations, flanks = np.arange(STATIONS), flanks[path] - sways[strokes.profile]
    trend = np.polyval(fitted_bow(strokes.profile, flanks), stations)
    wobble = _medians(np.interp(stations, strokes.profile, flanks - trend[strokes.profile]), 7)
    smooth = trend + np.convolve(np.r_[wobble[0], wobble, wobble[-1]], np.ones(3) / 3, "valid")
    seen = np.zeros(STATIONS, bool)
    seen[strokes.profile] = np.abs(flanks - smooth[strokes.profile]) < ON_THE_LINE
    # Bars and letters only widen a line.
    width = quantile(strokes.width[strokes.width != EDGE_WIDTH], 0.25)
    columns = strip.station_cells
    places = strip.x[columns].mean(axis=1)
    # A sway counts only where this line has a stroke. Elsewhere it may be that of an ornament.
    moved = smooth + np.interp(stations, strokes.profile, sways[strokes.profile])
    bow = np.polyval(fitted_bow(stations, moved), stations)
    offsets = np.interp(strip.x, places, moved - way * width / 2) * strip.scale
    beside = width / 2 + np.array([1.5, 3])
    values = strip.along(offsets, np.array([-1, 0, 1, *-beside, *beside, width / 2 + 7]))
    ink, inner, outer = values[:3].min(axis=0), values[3:5].max(axis=0), values[5:].max(axis=0)
    depths = np.maximum(inner, outer) - ink
    own = columns[strokes.profile].ravel()
    least = _INK * quantile(depths[own], _BETWEEN_BARS)
    drawn = columns[strokes.profile[strokes.width != EDGE_WIDTH]]
    solid = ramp((inner - ink > least)[drawn].mean(), *_SOLID)
    far = strip.along(offsets, np.outer((-1, 1), width / 2 + 3 + strip.size * _TONES_AT).ravel())
    tones = np.sort(far[:, own[::4]], axis=1)[:, len(own) // 5]
    inside, outside = tones.reshape(2, -1).max(axis=1).tolist()
    return Line(
        strip=strip,
        course=Course(strip.x, strip.guide(strip.x) + OUTWARD[strip.side] * offsets),
        offset=quantile(smooth[MIDDLE]) - way * width / 2,
        drift=float(np.ptp(offsets[own])),
        bend=_LEAST_BEND + float(np.abs(moved - bow).max()),
        width=width,
        contrast=quantile(strokes.contrast),
        support=float(seen[MIDDLE].mean() * solid),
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
    is_slight = line.contrast < (_RIPPLE if line.width < _ONE_PIXEL else _HALO) * other.contrast
    return is_slight and abs(line.offset - other.offset) < _JPEG_BLOCK


def _is_new(line: Line, known: Line) -> bool:
    """Whether a branch is more than a detour from a known line."""
    gaps = (line.course.y - known.course.y)[line.strip.station_cells[:, 0]]
    shared = float((np.abs(gaps) < max(line.width, known.width) / 2 + 0.5).mean())
    is_outside = OUTWARD[line.strip.side] * gaps[np.abs(gaps).argmax()] > 0
    is_better = line.support > CLEARER * known.support
    is_better |= is_outside and line.bend < _STRAIGHTER * known.bend
    return shared < SHARED or (shared < _NO_BRANCH and is_better)
