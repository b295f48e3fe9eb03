"""Counting the map's long strokes in a table of cells that are drawn or blank.

The rows run with a side, from the inside out. Those under a line are left out, and `skipped` says
how many are missing before each row and after the last. A stroke is long if it runs through `depth`
rows, which letters do not.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

_WIDEST_LEAP = 6  # cells by which a stroke may come out aside, after passing under a line
_STRAIGHT = 0.75  # share of the rows in which a tick keeps its column


def count_crossings(
    drawn: np.ndarray, skipped: np.ndarray, depth: int, places: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """How many long strokes reach each of some rows from the inside, and how many go on as far.

    Strokes at a right angle may be ticks, and are left out.
    """
    padded = np.pad(drawn, [(depth, depth), (0, 0)])
    inner = padded[places + np.arange(depth)[:, None]]
    outer = padded[places + np.arange(2 * depth - 1, depth - 1, -1)[:, None]]
    arriving = _followed(list(inner)) & ~at_right_angles(inner)
    leaving = _leapt(_followed(list(outer)) & ~at_right_angles(outer), skipped[places] + 2)
    return _count_runs(arriving), _count_runs(arriving & leaving)


def count_ends(drawn: np.ndarray, skipped: np.ndarray, depth: int) -> list[np.ndarray]:
    """For every row, how many long strokes reach it from the inside, and how many end there.

    The second such table counts close strokes as one, since those of a hatching end together.
    """
    padded = np.pad(drawn, [(depth, 2), (0, 0)])
    long = drawn & _followed([padded[row + 1 : row + 1 + len(drawn)] for row in range(depth)])
    after = _widened(_widened(_widened(padded[depth + 1 : -1] | padded[depth + 2 :])))
    fine = np.array([long, long & _leapt(after, skipped[1:])])
    coarse = fine[..., ::4] | fine[..., 1::4] | fine[..., 2::4] | fine[..., 3::4]
    counts = (_count_runs(each) for each in (fine, coarse))
    return [np.array([each[0], np.maximum(each[0] - each[1], 0)]) for each in counts]


def at_right_angles(rows: np.ndarray) -> np.ndarray:
    """The columns in which a stroke crosses nearly all the rows."""
    return _widened(_widened(rows).sum(axis=0) > _STRAIGHT * len(rows))


def _followed(rows: Sequence[np.ndarray]) -> np.ndarray:
    """The cells of the last row that a stroke joins to the first. It may skip single rows."""
    before = reached = rows[0] | rows[1]
    for row in rows[2:]:
        before, reached = reached, _widened(_widened(reached | before)) & row
    return np.asarray(reached | before)


def _leapt(rows: np.ndarray, leaps: np.ndarray) -> np.ndarray:
    """Each row widened by its leap, in place."""
    for step in range(_WIDEST_LEAP):
        rows[leaps > step] = _widened(rows[leaps > step])
    return rows


def _count_runs(mask: np.ndarray) -> np.ndarray:
    wide = _widened(mask)
    return np.asarray(np.count_nonzero(wide[..., 1:] > wide[..., :-1], axis=-1))


def _widened(mask: np.ndarray) -> np.ndarray:
    wide = mask.copy()
    wide[..., 1:] |= mask[..., :-1]
    wide[..., :-1] |= mask[..., 1:]
    return wide
