"""What is drawn beside the lines of a strip: whether the map ends at a line, or goes on.

Drawing is whatever is darker than the paper before and after it along the side, so lines that run
with the side do not count. It is measured in rows of square cells.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .line_candidates import Line
from .line_paths import CLEAR
from .long_strokes import at_right_angles, count_crossings, count_ends
from .map_edges import (
    BAND,
    DEPTHS,
    FEW_STROKES,
    SAME_DRAWING,
    count_cut_off,
    drawing_begins,
    even_margin,
    strokes_are_cut_off,
    tone_darkens,
)
from .profiles import darkness, quantile
from .sides import OUTWARD, ramp
from .strips import STATIONS, Strip

_LONG_STROKE = 0.014  # of the frame's size, or 7 mm: the lettering of a margin is smaller
# Grey levels of a cell.
_FAINTEST_DRAWING = 5.0
_SPECK = 0.17  # of the darkest drawing: specks, tints and stains stay below it
_GRAINS = 1.3  # times the paper's grain, which then seldom passes for drawing
_PATCH = (4, 16)  # rows and columns of square cells in which the grain is measured
_BARE = 0.25  # of the patches, at least, are bare paper
_BLUR = 1.5  # pixels beside a stroke that it still darkens
_MAPPED = (0.03, 0.12)  # share of a side with drawing: from specks to the sparsest fields
_CROSSING = (0.25, 0.55)  # of the strokes that reach a line: from chance to those of one map


class Content(NamedTuple):
    """What is drawn beside one line. All measures but the counts run from 0 to 1."""

    touched: float = 0  # the map comes up to the line from the inside
    passed: float = 0  # the long strokes that do so, at any angle, come out on its other side
    goes_on: float = 0  # the oblique ones go on as far or, if few, the drawing is as dense there
    beyond: float = 0  # there is as much drawing outside the line as inside
    map_edge: np.ndarray = 0 * DEPTHS  # for each depth, the map begins there after a blank margin
    stroke_ends: np.ndarray = 0 * DEPTHS  # and its long strokes end there
    stroke_counts: np.ndarray = np.zeros((3, len(DEPTHS)))  # from which that is judged


def contents_of(strip: Strip, lines: list[Line]) -> list[Content]:
    """The content beside each of the lines of a strip."""
    if not lines:
        return []
    drawn, size = _drawn(strip), strip.size / strip.pitch
    every, hidden = np.arange(len(drawn)), np.zeros(len(drawn), bool)

    def row_at(offset: np.ndarray | float) -> np.ndarray:
        row = (np.asarray(offset) + strip.zero + 0.5) // strip.pitch
        return np.asarray(np.minimum(np.maximum(row, 0), len(hidden) - 1), int)

    for line in lines:
        if line.support > CLEAR:
            reach = line.width / 2 + _BLUR
            hidden[row_at(line.offset - reach) : row_at(line.offset + reach) + 1] = True
    rows = np.flatnonzero(~hidden)
    if len(rows) < 3:
        return [Content() for _ in lines]
    drawn, skipped = drawn[rows], np.diff(rows, prepend=-1, append=len(hidden)) - 1
    band, depth = max(int(BAND * size), 4), max(int(_LONG_STROKE * size), 6)
    places = np.searchsorted(rows, row_at(np.array([line.offset for line in lines])))
    (reaching, ending), groups = count_ends(drawn, skipped, depth)
    profiles = [np.interp(every, rows, each) for each in (_shares(drawn), *groups)]
    profiles[2][hidden] = 0
    contents = []
    for line, at, arriving, crossing in zip(
        lines, places, *count_crossings(drawn, skipped, depth, places)
    ):
        inside, outside = _filling(drawn[max(at - band, 0) : at]), _filling(drawn[at : at + band])
        beyond = float(ramp(outside, *_MAPPED) * ramp(outside / max(inside, 1e-3), *SAME_DRAWING))
        count, stopped = reaching[max(at - 2, 0)], ending[max(at - 2, 0) : at + 3].sum()
        # Where a map has few long strokes, as in hachures, it counts how dense the drawing is.
        goes_on = ramp((crossing + FEW_STROKES * beyond) / (arriving + FEW_STROKES), *_CROSSING)
        shares, *strokes = (each[row_at(line.offset - line.width / 2) :: -1] for each in profiles)
        counts = count_cut_off(strokes[0], strokes[1], size)
        contents.append(
            Content(
                touched=float(ramp(inside, *_MAPPED)),
                passed=float(ramp((count - stopped) / (count + FEW_STROKES), *_CROSSING)),
                goes_on=float(goes_on),
                beyond=beyond,
                map_edge=drawing_begins(shares, size),
                stroke_ends=strokes_are_cut_off(counts),
                stroke_counts=counts,
            )
        )
    return contents


def margin_inside(lines: list[Line], contents: list[Content]) -> float:
    """How plainly the map ends evenly inside the four lines of a frame."""
    darkening = []
    for line in lines:
        first = max(int(line.strip.zero + line.offset - line.width / 2), 0)
        darkening.append(tone_darkens(line.strip.profiles[:, first::-1], line.strip.size))
    return even_margin(np.array([each.stroke_counts for each in contents]), np.array(darkening))


def _shares(rows: np.ndarray) -> np.ndarray:
    """For each row, the share of the stations with drawing."""
    return np.asarray(rows.reshape(len(rows), STATIONS, -1).any(axis=2).mean(axis=1))


def _filling(rows: np.ndarray) -> float:
    """The share of a side with drawing throughout a band. Lettering and ticks do not count."""
    if len(rows) < 3:
        return 0.0
    return float(np.sort(_shares(rows & ~at_right_angles(rows)))[len(rows) // 4])


def _drawn(strip: Strip) -> np.ndarray:
    """Rows of square cells: which are darker than those before and after them."""
    pitch = strip.pitch
    end = strip.cells.shape[1] // pitch * pitch
    squares = sum(strip.cells[:, k:end:pitch] for k in range(pitch))
    ink = darkness(np.ascontiguousarray(np.transpose(squares)) / np.float32(pitch), 7)
    first, last = strip.cell_at(np.array([strip.start, strip.end]))
    zero = strip.zero // pitch
    grain = _grain(ink[:zero, first:last])
    if not strip.is_dithered:  # a dense map has no bare paper but in its margin
        grain = min(grain, _grain(ink[zero + 2 : zero + 2 + 2 * _PATCH[0], first:last]))
    speck = _SPECK * quantile(ink[::3, first:last:2], 0.997)
    drawn = ink > max(_FAINTEST_DRAWING + _GRAINS * grain, speck)
    # Each row is shifted so that a right angle on the paper is one in the table.
    count = int(0.9 * (last - first)) // STATIONS * STATIONS or STATIONS
    slope = float(strip.guide(strip.end) - strip.guide(strip.start)) / (strip.end - strip.start)
    rows = np.arange(len(drawn))
    leans = np.rint(slope * OUTWARD[strip.side] * (rows - zero)).astype(int)
    starts = ((first + last - count) // 2 - leans).clip(0, len(strip.x) - count)
    return np.lib.stride_tricks.sliding_window_view(drawn, count, axis=1)[rows, starts]


def _grain(ink: np.ndarray) -> float:
    """The darkest spot of a patch of bare paper."""
    rows, columns = (size // patch for size, patch in zip(ink.shape, _PATCH))
    if not rows * columns:
        return np.inf
    patches = (
        ink[: rows * _PATCH[0], : columns * _PATCH[1]].reshape(rows, _PATCH[0], -1).max(axis=1)
    )
    return quantile(patches.reshape(rows, columns, -1).max(axis=2), _BARE)
