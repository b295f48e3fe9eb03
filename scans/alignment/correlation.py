"""Correlating a sheet with the reference, tile by tile."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .linework import LineWork, pooled, power, strips
from .traced_lines import TracedLines

#: The mean squared strength of a tile with next to no line work: about one short line.
BLANK = 4e-4
#: Cells over which a line keeps its direction, as specks and small letters do not.
_LONG_LINE = 4
#: A full tile is that of this percentile on its sheet.
_FULL_PERCENTILE = 93
#: Shares of a full tile: the lines that bare paper seems to have, and a border's crossing ones.
_SPECKS, _CROSSED = 0.1, 0.3
#: Of a tile's lines, and of its crossing ones. One with six tenths of both weighs in full.
_CONTENT_WEIGHTS = 0.5, 1.15
#: Cells by which old and new lines may miss each other and still count as one.
_SLACK = 0.5
#: Cells. In steps of this size, lines count as meeting whether they match or not.
OVERLAP_STEP = 6
#: Tiles are transformed in batches of this many cells, which fit the processor's cache.
_CELLS_AT_ONCE = 50_000


@dataclass(frozen=True)
class Tiling:
    """A sheet cut into tiles, each of which is sought `margin` cells to every side."""

    sheet: LineWork
    side: int  # cells; the tiles are as near this size as divides the sheet evenly
    margin: int

    @cached_property
    def shape(self) -> tuple[int, int]:
        """Rows and columns of a tile."""
        rows, columns = (
            -(-size // max(1, round(size / self.side))) for size in self.sheet.field.shape
        )
        return rows, columns

    @cached_property
    def _all_corners(self) -> np.ndarray:
        """Row and column at which each tile begins."""
        tops, lefts = (
            range(0, size, step) for size, step in zip(self.sheet.field.shape, self.shape)
        )
        return np.array([(top, left) for top in tops for left in lefts])

    @cached_property
    def _all_tiles(self) -> np.ndarray:
        """Those at the far edges are filled up with blank cells."""
        (rows, columns), field = self.shape, self.sheet.field
        tiles = np.zeros((len(self._all_corners), rows, columns), np.complex64)
        for tile, (top, left) in zip(tiles, self._all_corners.tolist()):
            part = field[top : top + rows, left : left + columns]
            tile[: part.shape[0], : part.shape[1]] = part
        return tiles

    @cached_property
    def _all_means(self) -> np.ndarray:
        """For each tile the mean strength of its long lines, of those that cross, and of all."""
        sizes = np.minimum(self.sheet.field.shape - self._all_corners, self.shape).prod(axis=1)
        parts = strips(len(sizes), self._batch)
        return np.vstack([_sums(self._all_tiles[part]) for part in parts]) / sizes[:, None]

    @cached_property
    def _all_contents(self) -> np.ndarray:
        """For each tile its lines, and those of them that cross, as shares of a full tile's."""
        contents = self._all_means[:, :2]
        return contents / (np.percentile(contents, _FULL_PERCENTILE, axis=0) + 1e-12)

    @cached_property
    def _inked(self) -> np.ndarray:
        """The numbers of the tiles with line work."""
        return np.flatnonzero(
            (self._all_means[:, 2] > BLANK) & (self._all_contents[:, 0] > _SPECKS)
        )

    @cached_property
    def corners(self) -> np.ndarray:
        """Row and column at which the tiles with line work begin. All else refers to these."""
        return self._all_corners[self._inked]

    @cached_property
    def weights(self) -> np.ndarray:
        """From 0 to 1: the weight of each tile. A map is often an island on its paper."""
        return np.minimum(self._all_contents[self._inked] @ _CONTENT_WEIGHTS, 1)

    @cached_property
    def is_map(self) -> np.ndarray:
        """Whether a tile has lines that cross, as a border or the paper's edge has not."""
        return self._all_contents[self._inked, 1] > _CROSSED

    @cached_property
    def centres(self) -> np.ndarray:
        return ((self.corners + np.array(self.shape) / 2) @ (1j, 1)) * self.sheet.cell

    def tiles(self, numbers: np.ndarray | slice) -> np.ndarray:
        """The fields of some of the tiles with line work."""
        return self._all_tiles[self._inked[numbers]]

    def reference(self, lines: TracedLines) -> np.ndarray:
        """The field of the reference under all tiles and their margins."""
        rows, columns = self._all_corners[-1] + self.shape + 2 * self.margin
        cell = self.sheet.cell
        return lines.field(-self.margin * cell * (1 + 1j), (rows, columns), cell)

    def surfaces(self, reference: np.ndarray) -> np.ndarray:
        """For each tile, its score under each shift (down, right), in standard deviations.

        Where the reference is blank the scores are zero.
        """
        return surfaces_of([self], reference)[0]

    def _windows(self, reference: np.ndarray, numbers: np.ndarray) -> np.ndarray:
        """The reference under tiles and their margins. The numbers count blank tiles too."""
        rows, columns = (size + 2 * self.margin for size in self.shape)
        corners = self._all_corners[numbers].tolist()
        return np.array([reference[y : y + rows, x : x + columns] for y, x in corners])

    @cached_property
    def _fft_shape(self) -> list[int]:
        return [fast_length(each + 2 * self.margin) for each in self.shape]

    @cached_property
    def _batch(self) -> int:
        return max(1, _CELLS_AT_ONCE // math.prod(self._fft_shape))

    @cached_property
    def _strengths(self) -> np.ndarray:
        parts = strips(len(self._inked), self._batch)
        return np.vstack([pooled(power(self.tiles(part)), OVERLAP_STEP) for part in parts])

    @cached_property
    def _spectra(self) -> np.ndarray:
        size = self._fft_shape
        down, right = np.fft.fftfreq(size[0], 1.0)[:, None], np.fft.fftfreq(size[1], 1.0)
        blur = np.exp(-2 * (np.pi * _SLACK) ** 2 * (down**2 + right**2)).astype(np.float32)
        spectra = np.empty((len(self._inked), *size), np.complex64)
        for part in strips(len(spectra), self._batch):
            spectra[part] = np.fft.fft2(self.tiles(part), size)
            spectra[part] = spectra[part].conj() * blur
        return spectra


def surfaces_of(tilings: Sequence[Tiling], reference: np.ndarray) -> list[np.ndarray]:
    """`surfaces` of several sheets that are cut alike. The reference is transformed only once."""
    first = tilings[0]
    span = 2 * first.margin + 1
    found = [np.zeros((len(each.corners), span, span), np.float32) for each in tilings]
    needed = np.unique(np.concatenate([each._inked for each in tilings]))
    for part in strips(len(needed), first._batch):
        windows = first._windows(reference, needed[part])
        shown = power(windows).mean(axis=(1, 2)) > BLANK / 4
        if not shown.any():
            continue
        numbers = needed[part][shown]
        spectra = np.fft.fft2(windows[shown], first._fft_shape).astype(np.complex64, order="C")
        for tiling, scores in zip(tilings, found):
            _, own, shared = np.intersect1d(tiling._inked, numbers, True, return_indices=True)
            if len(own):
                product = spectra[shared] * tiling._spectra[own]
                raw = np.fft.ifft(np.fft.ifft(product)[..., :span], axis=1)[:, :span].real
                raw = raw.astype(np.float32, order="C")
                raw -= raw.mean(axis=(1, 2), keepdims=True)
                scores[own] = raw / (np.sqrt((raw**2).mean(axis=(1, 2), keepdims=True)) + 1e-9)
    return found


def overlaps_of(tilings: Sequence[Tiling], reference: np.ndarray) -> list[np.ndarray]:
    """For each tile of several sheets that are cut alike, how much of its line work meets any of
    the reference's, as a share of the most. The shifts go in steps of OVERLAP_STEP.

    Scores scatter by the root of this. Where the reference only grazes a tile, it varies much.
    """
    first = tilings[0]
    numbers = np.arange(len(first._all_corners))
    windows = np.vstack(
        [
            pooled(power(first._windows(reference, numbers[part])), OVERLAP_STEP)
            for part in strips(len(numbers), first._batch)
        ]
    )
    found = []
    for tiling in tilings:
        own, tiles = windows[tiling._inked], tiling._strengths
        for axis in 1, 2:
            own = sliding_window_view(own, tiles.shape[axis], axis)
        met = np.einsum("tijkl,tkl->tij", own, tiles)
        found.append(met / (met.max(axis=(1, 2), keepdims=True) + 1e-20))
    return found


def _sums(tiles: np.ndarray) -> np.ndarray:
    """For each tile its long lines, those that do not run its main way, and its squared field."""
    lines = pooled(tiles, _LONG_LINE)
    scale = tiles[0].size / max(lines[0].size, 1)
    strengths = lines * abs(lines)
    long = abs(strengths).sum(axis=(1, 2)) * scale
    crossing = long - abs(strengths.sum(axis=(1, 2))) * scale
    return np.column_stack([long, crossing, power(tiles).sum(axis=(1, 2))])


def fast_length(least: int) -> int:
    """The first length from `least` on that has no prime factor above 5."""
    return next(n for n in range(least, 2 * least + 1) if 30**20 % n == 0)


def distances_from(shape: tuple[int, ...], row: float, column: float) -> np.ndarray:
    """For each cell of a surface, how many cells it lies from a place."""
    return np.hypot(np.arange(shape[-2])[:, None] - row, np.arange(shape[-1]) - column)
