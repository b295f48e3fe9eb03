"""The one shift, rotation and scale under which the most tiles of a sheet match the reference.

No single tile is trusted, only the sum of all.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .correlation import OVERLAP_STEP, Tiling, distances_from, fast_length, overlaps_of, surfaces_of
from .linework import LineWork
from .traced_lines import TracedLines

#: The greatest change of scale that is sought, plus i times the greatest rotation in radians.
MOST_TWIST = complex(0.01, math.radians(1.2))
#: Metres. However small the radius, chance is judged this far.
_LEAST_REACH = 100.0
#: Cells of a tile's side: enough for several parcels, too few to be blurred by a rotation.
_TILE = 56
#: Tiles along a side, at most. With the next, this bounds time and memory: cells grow instead.
_MOST_TILES = 14
_MOST_CELLS_OF_REACH = 60
#: Cells from a peak beyond which another peak is another answer, and no distortion of the paper.
_SAME_PLACE = 8
#: Standard deviations from which a tile fits where it lies.
_FITTING = 3.0
#: Metres within which a pattern that repeats itself is noticed: more than the largest city blocks.
REPEAT_REACH = 400.0


@dataclass(frozen=True)
class Consensus:
    """The best match of a sheet. Called with points, it gives the metres by which they move."""

    centre: complex  # of the line work that sheet and reference have in common
    shift: complex  # of the centre
    twist: complex
    score: float  # standard deviations above chance
    rival: float  # the score of the best other place

    def __call__(self, points: np.ndarray) -> np.ndarray:
        return self.shift + self.twist * (points - self.centre)


def reach_of(radius: float) -> float:
    """Twice the radius is searched, or the flank of a match beyond it would pass for a match."""
    return max(2 * radius, _LEAST_REACH)


def least_coarseness(sheet: LineWork, radius: float) -> int:
    """The factor by which cells must grow for the search to stay small."""
    return math.ceil(reach_of(radius) / sheet.cell / _MOST_CELLS_OF_REACH)


class Search:
    """A sheet, prepared to be sought in any number of references."""

    def __init__(self, sheet: LineWork, radius: float, most_twist: complex = MOST_TWIST) -> None:
        self._reach = math.ceil(reach_of(radius) / sheet.cell)
        self._most_twist = most_twist
        longest = max(sheet.field.shape)
        swing = math.ceil((most_twist.real + most_twist.imag) * longest / 2)
        side = max(_TILE, longest // _MOST_TILES, self._reach)
        self.tiling = Tiling(sheet, side, self._reach + swing)

    def best(self, reference: np.ndarray) -> Consensus | None:
        """The best match with a field from `tiling.reference`; None if they share no line work."""
        return best_of_each([self], reference)[0]

    def best_of_misfits(self, reference: np.ndarray) -> Consensus | None:
        """For a sheet that lies on its match: the best match of the tiles that do not fit there."""
        surfaces, middle = self.tiling.surfaces(reference), self.tiling.margin
        if not surfaces.any():
            return None
        there = surfaces[:, middle - 1 : middle + 2, middle - 1 : middle + 2].max(axis=(1, 2))
        surfaces[there >= _FITTING] = 0
        return self._best_of(surfaces, overlaps_of([self.tiling], reference)[0])

    def _best_of(self, surfaces: np.ndarray, overlaps: np.ndarray) -> Consensus | None:
        live = surfaces.any(axis=(1, 2))
        if not live.any():
            return None
        cell = self.tiling.sheet.cell
        centre = self.tiling.centres[live].mean()
        arms, surfaces = (self.tiling.centres[live] - centre) / cell, surfaces[live]
        overlaps = overlaps[live]
        # No tile may scatter by more than one, also under the few shifts that give it any lines.
        surfaces *= np.sqrt(overlaps.mean(axis=(1, 2), keepdims=True))
        weights = self.tiling.weights[live, None, None].astype(np.float32)
        surfaces *= weights
        twists = self._twists(math.sqrt(np.mean(abs(arms) ** 2)))
        sums = np.array([self._summed(surfaces, twist * arms) for twist in twists])
        which, row, column = map(int, np.unravel_index(sums.argmax(), sums.shape))
        is_far = distances_from(sums.shape, row, column) > _SAME_PLACE
        others = sums.reshape(len(sums), -1).compress(is_far.ravel(), axis=1)
        chance = (
            float(others.std()) * self._excess((overlaps * weights**2).sum(axis=0), row, column)
            + 1e-9
        )
        shift = complex(column - self._reach, row - self._reach) * cell
        score, rival = float(sums.max()) / chance, float(others[which].max()) / chance
        return Consensus(centre, shift, twists[which], score, rival)

    def _excess(self, variances: np.ndarray, row: int, column: int) -> float:
        """The factor by which chance scatters more under one shift than under all."""
        steps = (np.arange(2 * self._reach + 1) + self.tiling.margin - self._reach) / OVERLAP_STEP
        down, right = (steps.round().astype(int).clip(max=size - 1) for size in variances.shape)
        variances = variances[np.ix_(down, right)] + 1e-9
        return max(1.0, math.sqrt(variances[row, column] / variances.mean()))

    def _twists(self, arm: float) -> np.ndarray:
        """Scales and rotations, in steps that move a tile at the end of an arm by about a cell."""
        counts = (round(limit * arm) for limit in (self._most_twist.real, self._most_twist.imag))
        stretches, rotations = (np.arange(-count, count + 1) / max(count, 1) for count in counts)
        return np.add.outer(
            stretches * self._most_twist.real, 1j * rotations * self._most_twist.imag
        ).ravel()

    def _summed(self, surfaces: np.ndarray, moves: np.ndarray) -> np.ndarray:
        span, swing = 2 * self._reach + 1, self.tiling.margin - self._reach
        starts = np.column_stack([moves.imag, moves.real]).round() + swing
        total = np.zeros((span, span), np.float32)
        for surface, (top, left) in zip(surfaces, starts.clip(0, 2 * swing).astype(int).tolist()):
            total += surface[top : top + span, left : left + span]
        return total


def best_of_each(searches: Sequence[Search], reference: np.ndarray) -> list[Consensus | None]:
    """`Search.best` for several sheets of one shape, such as the turns of a scan."""
    inked = [each for each in searches if len(each.tiling.corners)]
    if not inked:
        return [None] * len(searches)
    tilings = [each.tiling for each in inked]
    parts = zip(inked, surfaces_of(tilings, reference), overlaps_of(tilings, reference))
    found = {search: search._best_of(surfaces, overlaps) for search, surfaces, overlaps in parts}
    return [found.get(each) for each in searches]


def best_repeat(sheet: LineWork, lines: TracedLines) -> tuple[float, float]:
    """How well a sheet that lies on its match also fits far from it, and how many metres away.

    The first is a share of the match's own score. In a regular street grid it comes near one, or
    exceeds one if the match is a block off.
    """
    margin, shape = math.ceil(REPEAT_REACH / sheet.cell), np.array(sheet.field.shape)
    corner = -margin * sheet.cell * (1 + 1j)
    reference = lines.field(corner, tuple(shape + 2 * margin), sheet.cell)
    size = [fast_length(each) for each in reference.shape]
    product = np.fft.fft2(reference, size) * np.fft.fft2(sheet.field, size).conj()
    span = 2 * margin + 1
    scores = np.fft.ifft(np.fft.ifft(product)[:, :span], axis=0)[:span].real
    distances = distances_from(scores.shape, margin, margin)
    far = np.where(distances > _SAME_PLACE, scores, 0)
    own = max(scores[distances <= 2].max(), 1e-9)
    return float(far.max() / own), float(distances.flat[far.argmax()] * sheet.cell)
