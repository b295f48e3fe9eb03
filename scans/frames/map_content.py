"""What is drawn beside the lines of a strip: whether the map ends at a line, or goes on.

Drawing is whatever is darker than the paper before and after it along the side, so lines that run
with the side do not count. It is measured in rows of square cells.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .line_candidates import CLEAR, Line
from .profiles import darkness, quantile, running
from .sides import OUTWARD, ramp
from .strips import STATIONS, Strip

# Shares of the frame's size.
WIDEST_MARGIN = 0.08  # borders stand within 4 cm of a 50 cm frame
_BAND = 0.015  # in which drawing is measured: deeper than a row of lettering
_LONG_STROKE = 0.014  # 7 mm on a 50 cm sheet: the lettering of a margin is smaller
_DEPTHS = np.geomspace(0.006, WIDEST_MARGIN, 40)  # at which the map may end inside a border
# Grey levels of a cell.
_FAINTEST_DRAWING = 5.0
_SPECK = 0.17  # of the darkest drawing: specks, tints and stains stay below it
_GRAINS = 1.3  # times the paper's grain, which then seldom passes for drawing
_PATCH = (4, 16)  # rows and columns of square cells in which the grain is measured
_BARE = 0.25  # of the patches, at least, are bare paper
_BLUR = 1.5  # pixels beside a stroke that it still darkens
_WIDEST_LEAP = 6  # cells by which a stroke may come out aside, after passing under a line
_STRAIGHT = 0.75  # share of the rows in which a tick keeps its column
_MAPPED = (0.03, 0.12)  # share of a side with drawing: from specks to the sparsest fields
_SUDDEN = (0.07, 0.17)  # by which that share jumps where a map is cut off along a line
_STROKES = (1, 6)  # long ones that reach a line: from a scratch to a sparse map
_AS_STROKES = 3  # that the density of the drawing is worth
_SAME_DRAWING = (0.4, 0.75)  # ratio of two bands: from a margin with lettering to more of the map
_CROSSING = (0.25, 0.55)  # of the strokes that reach a line: from chance to those of one map


class Content(NamedTuple):
    """What is drawn beside one line. All measures run from 0 to 1."""

    touched: float  # the map comes up to the line from the inside
    crossed: float  # the long strokes that do so cross it
    goes_on: float  # they cross it or, where they are few, the drawing is as dense outside
    beyond: float  # there is as much drawing outside the line as inside
    map_edge: np.ndarray  # for each of _DEPTHS, the map begins there after a blank margin


def contents_of(strip: Strip, lines: list[Line]) -> list[Content]:
    """The content beside each of the lines of a strip."""
    if not lines:
        return []
    drawn = _drawn(strip)
    hidden = np.zeros(len(drawn), bool)

    def row_at(offset: np.ndarray | float) -> np.ndarray:
        row = (np.asarray(offset) + strip.zero + 0.5) // strip.pitch
        return np.asarray(np.minimum(np.maximum(row, 0), len(hidden) - 1), int)

    for line in lines:
        reach = line.width / 2 + _BLUR
        hidden[row_at(line.offset - reach) : row_at(line.offset + reach) + 1] |= (
            line.support > CLEAR
        )
    rows = np.flatnonzero(~hidden)
    if len(rows) < 3:
        return [Content(0, 0, 0, 0, 0 * _DEPTHS[2:]) for _ in lines]
    drawn, band = drawn[rows], max(int(_BAND * strip.size / strip.pitch), 4)
    places = np.searchsorted(rows, row_at(np.array([line.offset for line in lines])))
    skipped = np.diff(rows, prepend=0, append=len(hidden))[places]
    depth = max(int(_LONG_STROKE * strip.size / strip.pitch), 6)
    shares, contents = np.interp(np.arange(len(hidden)), rows, _shares(drawn)), []
    for line, at, arriving, crossing in zip(
        lines, places, *_strokes(drawn, places, skipped, depth)
    ):
        inside, outside = _filling(drawn[max(at - band, 0) : at]), _filling(drawn[at : at + band])
        beyond = ramp(outside, *_MAPPED) * ramp(outside / max(inside, 1e-3), *_SAME_DRAWING)
        # Where a map has few long strokes, as in hachures, it counts how dense the drawing is.
        goes_on = ramp((crossing + _AS_STROKES * beyond) / (arriving + _AS_STROKES), *_CROSSING)
        touched = max(float(ramp(inside, *_MAPPED)), float(ramp(arriving, *_STROKES)))
        inward = shares[row_at(line.offset - line.width / 2) :: -1]
        edge = _map_edge(inward, strip.size / strip.pitch)
        crossed = ramp(crossing / (arriving + _AS_STROKES), *_CROSSING)
        contents.append(Content(touched, float(crossed), float(goes_on), float(beyond), edge))
    return contents


def _map_edge(shares: np.ndarray, size: float) -> np.ndarray:
    """Where drawing begins all at once, given its share in each row inward."""
    sums, depths = np.append(0, shares.cumsum()), _DEPTHS * size
    short, long = _DEPTHS[0] * size, 2 * _BAND * size

    # The margin and its last rows; the first rows of the map, more of it, and a deeper band.
    starts = [0 * depths + 2, depths - short / 2 - 1, depths + 1, depths, depths + long / 2]
    lasts = np.minimum(
        [depths, depths - 1, depths + 1 + short, depths + long, depths + 1.5 * long], len(shares)
    )
    firsts = np.minimum(starts, lasts - 1)
    totals = np.interp([firsts, lasts], np.arange(len(sums)), sums)
    margin, before, after, band, deep = (totals[1] - totals[0]) / (lasts - firsts) + 1e-3
    low, high = np.maximum(margin, before), np.minimum(after, band)
    begins = ramp(high - before, *_SUDDEN) * (1 - ramp(low / high, *_SAME_DRAWING))
    begins *= ramp(high / deep, *_SAME_DRAWING)
    return running(np.maximum, begins[None], 3)[0]


def _shares(rows: np.ndarray) -> np.ndarray:
    """For each row, the share of the stations with drawing."""
    return np.asarray(rows.reshape(len(rows), STATIONS, -1).any(axis=2).mean(axis=1))


def _filling(rows: np.ndarray) -> float:
    """The share of a side with drawing throughout a band. Lettering and ticks do not count."""
    if len(rows) < 3:
        return 0.0
    return float(np.sort(_shares(rows & ~_at_right_angles(rows)))[len(rows) // 4])


def _strokes(
    drawn: np.ndarray, places: np.ndarray, skipped: np.ndarray, depth: int
) -> tuple[np.ndarray, np.ndarray]:
    """How many strokes of `depth` rows reach each place from the inside, and how many go on.

    Letters are too short to count. Strokes at a right angle may be ticks, and are left out.
    """
    padded = np.pad(drawn, [(depth, depth), (0, 0)])
    inner = padded[places + np.arange(depth)[:, None]]
    outer = padded[places + np.arange(2 * depth - 1, depth - 1, -1)[:, None]]
    arriving = _followed(inner) & ~_at_right_angles(inner)
    leaving = _followed(outer) & ~_at_right_angles(outer)
    for step in range(_WIDEST_LEAP):
        leaving = np.where((step <= skipped)[:, None], _widened(leaving), leaving)
    return _count_runs(arriving), _count_runs(arriving & leaving)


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


def _at_right_angles(rows: np.ndarray) -> np.ndarray:
    """The columns in which a stroke crosses nearly all the rows."""
    return _widened(_widened(rows).sum(axis=0) > _STRAIGHT * len(rows))


def _followed(rows: np.ndarray) -> np.ndarray:
    """The cells of the last row that a stroke joins to the first. It may skip single rows."""
    before = reached = rows[0] | rows[1]
    for row in rows[2:]:
        before, reached = reached, _widened(_widened(reached | before)) & row
    return np.asarray(reached | before)


def _count_runs(mask: np.ndarray) -> np.ndarray:
    wide = _widened(mask)
    return np.asarray((wide[:, 1:] & ~wide[:, :-1]).sum(axis=1))


def _widened(mask: np.ndarray) -> np.ndarray:
    wide = mask.copy()
    wide[..., 1:] |= mask[..., :-1]
    wide[..., :-1] |= mask[..., 1:]
    return wide
