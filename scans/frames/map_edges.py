"""Whether the map is cut off along a straight line inside a frame, which is then a border.

The measures take values for each row of cells, from the frame's line inward, and the frame's size
in rows. They give values for each of DEPTHS.
"""

from __future__ import annotations

import numpy as np

from .profiles import running
from .sides import ramp

# Shares of the frame's size.
WIDEST_MARGIN = 0.08  # borders stand within 4 cm of a 50 cm frame
BAND = 0.015  # in which drawing is measured: deeper than a row of lettering
_TRIED = np.geomspace(0.006, WIDEST_MARGIN, 40)
DEPTHS = _TRIED[1:-1]  # at which the map may end
_TONE_BANDS = -np.arange(1, 4), np.arange(1, 4), np.arange(1, 12)  # thousandths, from a depth
# Rows.
_AT_THE_LINE = 4  # strokes that end so close to the frame's line have reached it
_SHARP = (1.5, 0.035)  # plus a share of the depth: on either hand of it, the ends of one edge
_AROUND = 12  # on either hand of those, in which chance is measured
# Others. A pair holds the values at which a measure is 0 and 1.
SAME_DRAWING = (0.4, 0.75)  # ratio of two bands: from a margin with lettering to more of the map
FEW_STROKES = 3  # are added to a count before it divides, so that one or two prove nothing
_SUDDEN = (0.07, 0.17)  # by which the share of a side with drawing jumps at an edge
_CHANCE = 3  # times as many strokes as around may end in one place by chance
_POOLED_CHANCE = 2  # the same for three sides together
_OTHER_TONE = 4  # grey levels
_CUT_OFF = (0.15, 0.55)  # share of the strokes that end there beyond chance


def drawing_begins(shares: np.ndarray, size: float) -> np.ndarray:
    """Where drawing begins all at once, given the share of the side that it covers in each row."""
    sums, depths = np.append(0, shares.cumsum()), _TRIED * size
    short, long = depths[0], 2 * BAND * size
    # The margin and its last rows; the first rows of the map, more of it, and a deeper band.
    starts = [0 * depths + 2, depths - short / 2 - 1, depths + 1, depths, depths + long / 2]
    lasts = np.minimum(
        [depths, depths - 1, depths + 1 + short, depths + long, depths + 1.5 * long], len(shares)
    )
    firsts = np.minimum(starts, lasts - 1)
    totals = np.interp([firsts, lasts], np.arange(len(sums)), sums)
    margin, before, after, band, deep = (totals[1] - totals[0]) / (lasts - firsts) + 1e-3
    low, high = np.maximum(margin, before), np.minimum(after, band)
    begins = ramp(high - before, *_SUDDEN) * (1 - ramp(low / high, *SAME_DRAWING))
    begins *= ramp(high / deep, *SAME_DRAWING)
    return running(np.maximum, begins[None], 3)[0]


def count_cut_off(reaching: np.ndarray, ending: np.ndarray, size: float) -> np.ndarray:
    """How many long strokes end at each depth, how many would by chance, and how many reach it."""
    depths, rows = DEPTHS * size, np.arange(len(ending) + 1)
    half = _SHARP[0] + _SHARP[1] * depths
    sums = np.append(0, (ending * (rows[:-1] >= _AT_THE_LINE)).cumsum())
    limits = depths + np.array([-half - _AROUND, -half, half, half + _AROUND])
    outside, here, inside = np.diff(np.interp(limits, rows, sums), axis=0)
    around = _AROUND + np.clip(depths - half - _AT_THE_LINE, 0, _AROUND)
    count = np.interp(depths + half + 1, rows[:-1], reaching)
    is_seen = limits[-1] + _AROUND < len(ending)  # no stroke is long in the innermost rows
    return np.array([here, (outside + inside) / around * 2 * half, count]) * is_seen


def strokes_are_cut_off(counts: np.ndarray) -> np.ndarray:
    """From 0 to 1, where most long strokes end at once.

    This shows the edge of a sparse map too, and where ticks and numbers fill the margin.
    """
    here, by_chance, count = counts
    # Even on blank paper a lone end proves little.
    return ramp((here - np.maximum(_CHANCE * by_chance, 0.5)) / (count + FEW_STROKES), *_CUT_OFF)


def tone_darkens(tones: np.ndarray, size: float) -> np.ndarray:
    """The share of the stations at which a darker tone begins, less that with a lighter one.

    The tones are a profile for each station, and both they and the size are in pixels. This shows
    the edge of a tinted or dense map.
    """
    # Medians, so that a line along the side is no tone.
    margin, near, deep = (
        np.sort(tones.take(rows.clip(2), axis=1, mode="clip"), axis=1)[:, len(rows) // 2]
        for rows in (((DEPTHS + band[:, None] / 1000) * size).astype(int) for band in _TONE_BANDS)
    )
    darker = margin - np.maximum(near, deep) > _OTHER_TONE
    lighter = np.minimum(near, deep) - margin > _OTHER_TONE
    return np.asarray(darker.mean(axis=0) - lighter.mean(axis=0))


def even_margin(counts: np.ndarray, darkening: np.ndarray) -> float:
    """How plainly the map begins at one depth inside four sides, given both measures of each.

    A side with few strokes or a slight tint proves nothing alone, so the sides are pooled. The
    plainest one is left out, since a road may run along it.
    """
    beyond_chance = counts[:, 0] - _POOLED_CHANCE * counts[:, 1]
    others = np.arange(len(counts))[:, None] != beyond_chance.argmax(axis=0)
    ending, reaching = ((each * others).sum(axis=0) for each in (beyond_chance, counts[:, 2]))
    shares = np.array(
        [ending / (reaching + 2 * FEW_STROKES), np.sort(darkening, axis=0)[:-1].mean(axis=0)]
    )
    return float(running(np.maximum, shares.clip(0), 3).sum(axis=0).max())
