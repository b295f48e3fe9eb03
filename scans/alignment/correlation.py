"""Correlating a sheet with the reference, tile by tile."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .linework import LineWork, pooled, power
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
    def _all_contents(self) -> np.ndarray:
        """For each tile its lines, and those of them that cross, as shares of a full tile's."""
        contents = np.array([_content(self.tile(corner)) for corner in self._all_corners])
        return contents / (np.percentile(contents, _FULL_PERCENTILE, axis=0) + 1e-12)

    @cached_property
    def _inked(self) -> np.ndarray:
        strengths = np.array([power(self.tile(corner)).mean() for corner in self._all_corners])
        return (strengths > BLANK) & (self._all_contents[:, 0] > _SPECKS)

    @cached_property
    def corners(self) -> np.ndarray:
        """Row and column at which the tiles with line work begin. All else refers to these."""
        return self._all_corners[self._inked]

    @cached_property
    def weights(self) -> np.ndarray:
        """From 0 to 1: how much a tile can say. A map is often an island on its paper."""
        return np.minimum(self._all_contents[self._inked] @ _CONTENT_WEIGHTS, 1)

    @cached_property
    def is_map(self) -> np.ndarray:
        """Whether a tile has lines that cross, as a border or the paper's edge has not."""
        return self._all_contents[self._inked, 1] > _CROSSED

    @cached_property
    def centres(self) -> np.ndarray:
        return ((self.corners + np.array(self.shape) / 2) @ (1j, 1)) * self.sheet.cell

    def tile(self, corner: np.ndarray) -> np.ndarray:
        (top, left), (rows, columns) = corner, self.shape
        return self.sheet.field[top : top + rows, left : left + columns]

    def reference(self, lines: TracedLines) -> np.ndarray:
        """The field of the reference under all tiles and their margins."""
        rows, columns = self._all_corners[-1] + self.shape + 2 * self.margin
        cell = self.sheet.cell
        return lines.field(-self.margin * cell * (1 + 1j), (rows, columns), cell)

    def surfaces(self, reference: np.ndarray) -> np.ndarray:
        """For each tile, its score under each shift (down, right), in standard deviations.

        Where the reference is blank the scores are zero.
        """
        span = 2 * self.margin + 1
        rows, columns = np.add(self.shape, 2 * self.margin)
        scores = np.zeros((len(self.corners), span, span), np.float32)
        for score, (top, left), spectrum in zip(scores, self.corners, self._spectra):
            window = reference[top : top + rows, left : left + columns]
            strength = power(window).mean()
            if strength > BLANK / 4:
                product = np.fft.fft2(window, spectrum.shape) * spectrum
                raw = np.fft.ifft(np.fft.ifft(product)[:, :span], axis=0)[:span].real
                score[:] = (raw - raw.mean()) / (raw.std() + 1e-9)
        return scores

    def overlaps(self, reference: np.ndarray) -> np.ndarray:
        """For each tile, how much of its line work meets any of the reference's, as a share of the
        most. The shifts are those of `surfaces`, in steps of OVERLAP_STEP.

        Scores scatter by the root of this. Where the reference only grazes a tile, it varies much.
        """
        rows, columns = np.add(self.shape, 2 * self.margin)
        strength = power(reference)
        windows = np.array([strength[y : y + rows, x : x + columns] for y, x in self.corners])
        tiles, windows = self._strengths, pooled(windows, OVERLAP_STEP)
        for axis in 1, 2:
            windows = sliding_window_view(windows, tiles.shape[axis], axis)
        met = np.einsum("tijkl,tkl->tij", windows, tiles)
        return met / (met.max(axis=(1, 2), keepdims=True) + 1e-20)

    @cached_property
    def _strengths(self) -> np.ndarray:
        strengths = np.zeros((len(self.corners), *self.shape), np.float32)
        for strength, tile in zip(strengths, map(self.tile, self.corners)):
            strength[: tile.shape[0], : tile.shape[1]] = power(tile)
        return pooled(strengths, OVERLAP_STEP)

    @cached_property
    def _spectra(self) -> list[np.ndarray]:
        size = [fast_length(each + 2 * self.margin) for each in self.shape]
        down, right = np.fft.fftfreq(size[0], 1.0)[:, None], np.fft.fftfreq(size[1], 1.0)
        blur = np.exp(-2 * (np.pi * _SLACK) ** 2 * (down**2 + right**2))
        return [
            (np.fft.fft2(self.tile(corner), size).conj() * blur).astype(np.complex64)
            for corner in self.corners
        ]


def _content(tile: np.ndarray) -> tuple[float, float]:
    """The strength of a tile's long lines, and of those that do not run its main way."""
    lines = pooled(tile, _LONG_LINE)
    if not lines.size:
        return 0.0, 0.0
    strengths = lines * abs(lines)
    return float(abs(strengths).mean()), float(abs(strengths).mean() - abs(strengths.mean()))


def fast_length(least: int) -> int:
    """The first length from `least` on that has no prime factor above 5."""
    return next(n for n in range(least, 2 * least + 1) if 30**20 % n == 0)


def distances_from(shape: tuple[int, ...], row: float, column: float) -> np.ndarray:
    """For each cell of a surface, how many cells it lies from a place."""
    return np.hypot(np.arange(shape[-2])[:, None] - row, np.arange(shape[-1]) - column)
