"""Tie points: where each small tile of a roughly aligned sheet finds its own match."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import reduce
from typing import Callable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .correlation import Tiling
from .linework import LineWork, strips
from .traced_lines import TracedLines

Movement = Callable[[np.ndarray], np.ndarray]
"""Gives the metres by which points of the sheet move."""

#: Cells to each side within which a tile seeks its match.
TILE_REACH = 12
#: A tile's side in cells lies between these, so that a small sheet too has about so many tiles.
_SIDES, _TILES = (24, 52), 180
#: A tile yields at most so many peaks, of at least so many standard deviations.
_MOST_PEAKS, _LEAST_SCORE = 3, 1.5
#: A tile agrees with a fit if its own best peak is trusted and has so many standard deviations.
AGREEING_SCORE = 2.5
#: Cells round a peak that belong to it.
_PEAK_REACH = 3
#: With each standard deviation, a shift becomes likelier by e to this power.
_STEEPNESS = 2.5
#: How much less likely a candidate is to be right outside the mapped area.
_ODDS_OUTSIDE = 0.05


@dataclass(frozen=True)
class Ties:
    """Candidate tie points: points of the sheet, and the metres by which each would move.

    At most one candidate of a tile is right. The fit decides which.
    """

    tiles: np.ndarray  # the number of each candidate's tile; a tile's best candidate comes first
    points: np.ndarray
    moves: np.ndarray
    #: The covariance in square metres. Parallel lines say nothing about a move along them.
    spreads: np.ndarray
    #: Square metres: the candidate's share of its tile's likelihood, times the area searched.
    masses: np.ndarray
    scores: np.ndarray  # standard deviations
    on_map: np.ndarray  # whether its tile counts as map
    tried: int  # the number of such tiles in which the reference has line work too

    @property
    def best(self) -> np.ndarray:
        """Which candidates are the best of their tile."""
        return np.diff(self.tiles, prepend=-1) > 0

    def within(self, mapped: np.ndarray) -> Ties:
        """The same, in which candidates that are not `mapped` can be no tie points.

        A very clear one still has a say in the fit, since it may be a lone farm.
        """
        masses = np.where(mapped, self.masses, self.masses * _ODDS_OUTSIDE)
        return replace(self, masses=masses, scores=self.scores * mapped)


def tie_tiling(sheet: LineWork) -> Tiling:
    side = np.clip(round(math.sqrt(sheet.field.size / _TILES)), *_SIDES)
    return Tiling(sheet, int(side), TILE_REACH)


def onto_sheet(lines: TracedLines, movement: Movement, size: complex) -> TracedLines:
    """The reference where the unmoved sheet would show it. The movement is read from a lattice."""
    count, low, span = 48, complex(-0.25 * size), complex(1.5 * size)
    shares = np.linspace(0, 1, count + 1)
    nodes = low + np.add.outer(1j * shares * span.imag, shares * span.real).ravel()
    back = -movement(nodes - movement(nodes - movement(nodes)))

    def interpolated(points: np.ndarray) -> np.ndarray:
        x, y = ((part(points) - part(low)) * (count / part(span)) for part in (np.real, np.imag))
        left, top = (np.floor(each.clip(0, count - 1)) for each in (x, y))
        x, y, first = x - left, y - top, (top * (count + 1) + left).astype(np.intp)
        moves = back.astype(points.dtype)
        upper, lower = (
            moves[at] * (1 - x) + moves[at + 1] * x for at in (first, first + count + 1)
        )
        return upper * (1 - y) + lower * y

    return lines.moved(interpolated)


def find_ties(tiling: Tiling, lines: TracedLines, movement: Movement) -> Ties:
    """The candidates near a movement."""
    reference = tiling.reference(onto_sheet(lines, movement, tiling.sheet.size))
    surfaces, cell = tiling.surfaces(reference), tiling.sheet.cell
    tiles, rows, columns = _peaks(surfaces)
    likelihoods = np.exp(_STEEPNESS * surfaces.astype(float))
    likelihoods /= likelihoods.mean(axis=(1, 2), keepdims=True)
    down, right = np.indices((2 * _PEAK_REACH + 1,) * 2).reshape(2, -1) - _PEAK_REACH
    weights = likelihoods[tiles[:, None], rows[:, None] + down, columns[:, None] + right]
    middles, spreads = _moments(weights, np.array([right, down]))
    points, scores = tiling.centres[tiles] / cell, surfaces[tiles, rows, columns]
    strong = np.flatnonzero(scores >= AGREEING_SCORE)
    for part in strips(len(strong), 16):
        n = strong[part]
        points[n] = _middles_of_matches(tiling, reference, tiles[n], rows[n], columns[n])
    rests = middles @ (1, 1j) + (columns - TILE_REACH) + 1j * (rows - TILE_REACH)
    return Ties(
        tiles,
        points * cell,
        rests * cell + movement((points + rests) * cell),
        spreads * cell**2,
        weights.sum(axis=1) * cell**2 * tiling.weights[tiles],
        scores,
        tiling.is_map[tiles],
        tried=int((surfaces.any(axis=(1, 2)) & tiling.is_map).sum()),
    )


def _peaks(surfaces: np.ndarray) -> np.ndarray:
    """Tile, row and column of the highest peaks, each the highest place within its reach."""
    reach, highest = _PEAK_REACH, surfaces
    inner = surfaces[:, reach:-reach, reach:-reach]
    for axis in 1, 2:
        shifted = np.moveaxis(sliding_window_view(highest, 2 * reach + 1, axis), -1, 0)
        highest = reduce(np.maximum, shifted)
    found = np.argwhere((inner == highest) & (inner >= _LEAST_SCORE))
    found = found[np.lexsort([-inner[tuple(found.T)], found[:, 0]])]
    rank = np.arange(len(found)) - np.searchsorted(found[:, 0], found[:, 0])
    return (found[rank < _MOST_PEAKS] + (0, reach, reach)).T


def _moments(weights: np.ndarray, offsets: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The middle and the covariance of each peak, in cells."""
    shares = weights / weights.sum(axis=1, keepdims=True)
    middles = shares @ offsets.T
    arms = offsets - middles[:, :, None]
    seen, axes = np.linalg.eigh((arms * shares[:, None]) @ arms.transpose(0, 2, 1))
    flat = _PEAK_REACH * (_PEAK_REACH + 1) / 3  # the spread of a ridge, which the window cuts off
    spreads = 1 / (1 / np.maximum(seen, 0.05) - 1 / flat).clip(1 / TILE_REACH**2)
    return middles, (axes * spreads[:, None]) @ axes.transpose(0, 2, 1)


def _middles_of_matches(
    tiling: Tiling, reference: np.ndarray, tiles: np.ndarray, rows: np.ndarray, columns: np.ndarray
) -> np.ndarray:
    """Where in tiles the lines that match under shifts lie on average, in cells of the sheet."""
    (height, width), (tops, lefts) = tiling.shape, tiling.corners[tiles].T
    windows = [
        reference[y : y + height, x : x + width] for y, x in zip(tops + rows, lefts + columns)
    ]
    weights = np.maximum((tiling.tiles(tiles).conj() * np.array(windows)).real, 0) ** 2 + 1e-12
    down, right = (
        weights.sum(axis=2 - axis) @ (np.arange(count) + 0.5) / weights.sum(axis=(1, 2))
        for axis, count in enumerate(tiling.shape)
    )
    return lefts + right + 1j * (tops + down)
