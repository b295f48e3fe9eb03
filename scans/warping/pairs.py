"""The user's pairs of points: a spot on the old sheet, and where it lies today.

A spot is kept as a position in the scan's file, so that it stays on its feature when the frame is
changed. It is tied to the sheet through the four corners alone, which a run's record holds.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ..frames.frame import UNIT_CORNERS
from .corrections import Correction, fit_correction, residuals
from .ground import Ground

MOST_PAIRS = 200
#: Shares of the sheet's width. A longer move means a wrong name or turn, not a wrong net.
_LONGEST_MOVE = 0.4
_WORST_RESIDUAL = 0.005  # 3 mm on a Bavarian sheet: more than its drawing errs
#: Ratios. Paper does not stretch by the first; past the second the sheet nearly folds over.
_ODD_STRAIN, _MOST_STRAIN = 0.05, 0.5


@dataclass(frozen=True)
class PairFit:
    """The correction that pairs give, and how well it meets them."""

    correction: Correction
    places: np.ndarray  # (u, v) of each spot on the sheet
    residuals: np.ndarray  # metres
    doubts: tuple[str, ...]


def spots_at(corners: np.ndarray, places: np.ndarray) -> np.ndarray:
    """The positions that stand for places (u, v), between the corners NW, NE, SE and SW."""
    blends = np.prod(1 - UNIT_CORNERS + places[:, None] * (2 * UNIT_CORNERS - 1), axis=2)
    return blends @ corners


def places_of(corners: np.ndarray, spots: np.ndarray) -> np.ndarray:
    """The inverse of `spots_at`."""
    inverse = np.linalg.pinv((2 * UNIT_CORNERS - 1).T @ corners / 2)
    places = np.full(spots.shape, 0.5)
    for _ in range(20):
        places = places + (spots - spots_at(corners, places)) @ inverse
    return places


def fit_pairs(pairs: np.ndarray, corners: np.ndarray, ground: Ground) -> PairFit:
    """Fit rows of column, row, x and y. Pairs that cannot be meant raise SoldnerError."""
    places = places_of(corners, pairs[:, :2])
    targets = ground.corrected(None).places(pairs[:, 2:])
    moves = np.linalg.norm((targets - places) * ground.size, axis=1)
    if not moves.max() <= _LONGEST_MOVE * ground.side:
        raise SoldnerError(
            tr(
                "Pair {number} would move the sheet by more than {metres:.0f} m. Check the "
                "sheet's name and turn, or remove the pair."
            ).format(number=int(moves.argmax()) + 1, metres=_LONGEST_MOVE * ground.side)
        )
    correction = fit_correction(places, targets, ground.size)
    missed, strain = residuals(correction, places, targets), correction.strain
    strained = tr("The pairs distort the sheet by {percent:.0f} %. Remove the one that is wrong.")
    strained = strained.format(percent=100 * strain)
    if strain > _MOST_STRAIN:
        raise SoldnerError(strained)
    doubts = [strained] * (strain > _ODD_STRAIN)
    if missed.max() > _WORST_RESIDUAL * ground.side:
        doubts.append(
            tr("Pair {number} disagrees with the others by {metres:.0f} m.").format(
                number=int(missed.argmax()) + 1, metres=float(missed.max())
            )
        )
    return PairFit(correction, places, missed, tuple(doubts))
