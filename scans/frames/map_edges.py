"""Whether the map is cut off along a straight line inside a frame, which is then a border.

Both measures take a value for each row of cells, from the frame's line inward, and the frame's size
in rows. They give a value from 0 to 1 for each of DEPTHS.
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
# Rows.
_AT_THE_LINE = 4  # strokes that end so close to the frame's line have reached it
_SHARP = (1.5, 0.035)  # plus a share of the depth: on either hand of it, the ends of one edge
_AROUND = 12  # on either hand of those, in which chance is measured
# Others. A pair holds the values at which a measure is 0 and 1.
SAME_DRAWING = (0.4, 0.75)  # ratio of two bands: from a margin with lettering to more of the map
FEW_STROKES = 3  # are added to a count before it divides, so that one or two prove nothing
_SUDDEN = (0.07, 0.17)  # by which the share of a side with drawing jumps at an edge
_CHANCE = 3  # times as many strokes as around may end in one place by chance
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


def strokes_are_cut_off(reaching: np.ndarray, ending: np.ndarray, size: float) -> np.ndarray:
    """Where most long strokes end at once, given how many reach each row and end in it.

    This shows the edge of a sparse map too, and where ticks and numbers fill the margin.
    """
    depths, rows = DEPTHS * size, np.arange(len(ending) + 1)
    half = _SHARP[0] + _SHARP[1] * depths
    sums = np.append(0, (ending * (rows[:-1] >= _AT_THE_LINE)).cumsum())
    limits = depths + np.array([-half - _AROUND, -half, half, half + _AROUND])
    outside, here, inside = np.diff(np.interp(limits, rows, sums), axis=0)
    around = _AROUND + np.clip(depths - half - _AT_THE_LINE, 0, _AROUND)
    # Even on blank paper a lone end proves little.
    by_chance = np.maximum(_CHANCE * (outside + inside) / around * 2 * half, 0.5)
    count = np.interp(depths + half + 1, rows[:-1], reaching)
    is_seen = limits[-1] + _AROUND < len(ending)  # no stroke is long in the innermost rows
    return ramp(is_seen * (here - by_chance) / (count + FEW_STROKES), *_CUT_OFF)
