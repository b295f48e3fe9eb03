"""Telling the map from the titles, scales and borders that share its paper.

Large letters and ornaments have long lines too, and some of them meet the reference by chance.
But bare paper or a ruled border separates them from the map, and they do not match as a whole.
"""

from __future__ import annotations

import numpy as np

from .linework import LineWork, grown, pooled, power, strips

#: Cells along a side of a block. Line work in blocks that touch counts as connected.
_BLOCK = 4
#: A block has a line from this share of the strength that a tenth of all blocks reach.
_INKED, _STRONG_PERCENTILE = 0.3, 90
#: The cosine of twice the angle within which a line runs along a row or a column.
_PARALLEL = 0.7
#: A border has such a line within so many blocks, over this share of the sheet, ...
_BORDER_REACH, _RULED = 2, 0.7
#: ... and is crossed by less than this share of the lines that cross a busy row.
_UNCROSSED = 0.1
#: A further part is map if it has so many tie points, and this share of the best part's density.
_FEWEST_TIES, _LEAST_DENSITY = 4, 0.5
#: The directions in which the hull of the tie points is bounded.
_DIRECTIONS = np.exp(2j * np.pi * np.arange(24) / 24)


class SheetParts:
    """The parts of a sheet's line work that bare paper or ruled borders separate."""

    def __init__(self, sheet: LineWork) -> None:
        field = sheet.field
        means = pooled(field, _BLOCK)
        powers = np.vstack([pooled(power(field[part]), _BLOCK) for part in strips(len(field))])
        # A line has one direction, as grain has not, and fills only a part of its block.
        strengths = np.minimum(abs(means), np.sqrt((powers - power(means)).clip(0)))
        least = _INKED * np.percentile(strengths, _STRONG_PERCENTILE)
        inked = strengths > least
        linked = grown(inked, 1)
        along_rows = means.real > _PARALLEL * abs(means)
        along_columns = means.real < -_PARALLEL * abs(means)
        linked[_border_rows(inked, along_rows)] = False
        linked[:, _border_rows(inked.T, along_columns.T)] = False
        self._labels = connected_components(linked)
        self._sizes = np.bincount(self._labels.ravel())
        self._block = _BLOCK * sheet.cell

    def are_mapped(self, points: np.ndarray, ties: np.ndarray) -> np.ndarray:
        """Which points lie on a part that the tie points `ties` show to be map, or between such."""
        parts = self._parts_at(ties)
        counts = np.bincount(parts, minlength=len(self._sizes))
        counts[0] = 0
        if counts.max() < _FEWEST_TIES:
            return np.ones(len(points), bool)
        densities = counts / np.maximum(self._sizes, 1)
        is_map = (counts >= _FEWEST_TIES) & (
            densities >= _LEAST_DENSITY * densities[counts.argmax()]
        )
        if 2 * counts[is_map].sum() < len(ties):  # a map in scraps, such as one of single houses
            return np.ones(len(points), bool)
        bounds = (ties[is_map[parts], None] * _DIRECTIONS).real.max(axis=0)
        in_hull = ((points[:, None] * _DIRECTIONS).real <= bounds).all(axis=1)
        return is_map[self._parts_at(points)] | in_hull

    def _parts_at(self, points: np.ndarray) -> np.ndarray:
        rows, columns = (
            (part(points) / self._block).astype(np.intp).clip(0, size - 1)
            for part, size in zip((np.imag, np.real), self._labels.shape)
        )
        return self._labels[rows, columns]


def _border_rows(inked: np.ndarray, parallel: np.ndarray) -> np.ndarray:
    """The rows of blocks along a ruled line that next to no line crosses, unlike a map's grid."""
    is_ruled = grown(inked & parallel, _BORDER_REACH).mean(axis=1) > _RULED
    crossing = (inked & ~parallel).sum(axis=1)
    return is_ruled & (crossing < _UNCROSSED * np.percentile(crossing, 75))


def connected_components(cells: np.ndarray) -> np.ndarray:
    """A number for each set cell, the same for those that are joined by their sides; else zero."""
    starts = cells & ~np.pad(cells, ((0, 0), (1, 0)))[:, :-1]
    runs = np.cumsum(starts).reshape(cells.shape) * cells
    joined = cells[:-1] & cells[1:] & (starts[:-1] | starts[1:])
    upper, lower = runs[:-1][joined], runs[1:][joined]
    roots = np.arange(runs.max(initial=0) + 1)
    while (roots[upper] != roots[lower]).any():
        low, high = np.sort([roots[upper], roots[lower]], axis=0)
        np.minimum.at(roots, high, low)
        while (roots != roots[roots]).any():
            roots = roots[roots]
    return roots[runs]
