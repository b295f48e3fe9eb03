"""Whether the lines that leave one sheet go on in the next.

Two explanations are weighed against each other. Either the sheets are neighbours: then a share of
the lines goes on at the same angle, shifted along the seam by a few steps that change slowly. Or
they are not: then lines meet only as often as their density lets them.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .seam_crossings import STEPS, crossings_of

#: Steps by which two sheets may disagree: 0.6 % of the edge. Jacoubet's sheets need half of it.
_SHIFTS = np.arange(-12, 13)
_STRETCHES = 8  # parts of a seam, each with a shift of its own
#: Standard deviations: of a shift, of its change from one stretch to the next, and of a line's
#: place after the shift, all in steps; and of its angle, in degrees.
_SHIFT, _DRIFT, _SCATTER, _BEND = 5.0, 2.0, 1.3, 8.0
#: Steps to either side, over which the density of lines is taken.
_AROUND = 150
_UNSEEN = 0.4  # lines that are added to each density, so that none is zero
#: How often a short line goes on, against a long one. Most are lettering, hachures or symbols.
_SHORT = 0.4
_CLEAN = 0.45  # the share of long lines along an edge that shows nothing but line work
#: The shares of long lines that are tried as going on.
_SHARES = np.array([0.0, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95])
#: How likely each share is between true neighbours.
_AMONG_NEIGHBOURS = np.array([0.0, 0.0, 0.02, 0.1, 0.18, 0.25, 0.25, 0.2])


def _gaussian(misses: np.ndarray, deviation: float) -> np.ndarray:
    return np.exp(-0.5 * (misses / deviation) ** 2)


_FIRST = _gaussian(_SHIFTS, _SHIFT) / _gaussian(_SHIFTS, _SHIFT).sum()
_NEXT = _gaussian(_SHIFTS[:, None] - _SHIFTS, _DRIFT)
_NEXT /= _NEXT.sum(axis=1, keepdims=True)
_MEETING = _gaussian(_SHIFTS[:, None] - _SHIFTS, _SCATTER) / (_SCATTER * np.sqrt(2 * np.pi))
_ALIKE = _gaussian(np.arange(256), _BEND)


class Evidence(NamedTuple):
    """What a seam shows."""

    odds: float  # the natural logarithm of the odds for neighbours; 0 for a blank edge
    share: float  # of the long lines that go on, beyond chance; from 0 to 1


@lru_cache(maxsize=2**18)  # a run judges every seam of its collection, and most are unchanged
def weigh(edge: str, other: str) -> Evidence:
    """Weigh two edges that face each other. The emptier one decides how much they can tell."""
    if not edge or not other:
        return Evidence(0.0, 0.0)
    few, many = sorted(map(crossings_of, (edge, other)), key=lambda side: _weights(side).sum())
    odds = _odds_of_shares(few, _likelihood_ratios(few, many))
    likely = np.exp(odds - odds.max())
    total = odds.max() + np.log(likely @ _AMONG_NEIGHBOURS + 1e-300)
    return Evidence(float(total), float(likely @ _SHARES / likely.sum()))


def _likelihood_ratios(few: np.ndarray, many: np.ndarray) -> np.ndarray:
    """For each of the few lines and each shift, how much more it is met than chance would do."""
    apart = many["place"].astype(int) - few["place"][:, None]
    alike = _ALIKE[np.abs(many["degrees"].astype(int) - few["degrees"][:, None])]
    distance = np.abs(apart)
    density = ((alike * (distance <= _AROUND)).sum(axis=1) + _UNSEEN) / (2 * _AROUND)
    line, partner = np.nonzero(distance <= _SHIFTS[-1])
    met = np.zeros((len(apart), len(_SHIFTS)))
    met[line, apart[line, partner] - _SHIFTS[0]] = alike[line, partner]
    return met @ _MEETING / density[:, None]


def _odds_of_shares(lines: np.ndarray, ratios: np.ndarray) -> np.ndarray:
    """The logarithm of the odds for each of _SHARES, over all courses that the shift may take."""
    each = np.log1p(_SHARES[:, None, None] * ((ratios - 1) * _weights(lines)[:, None]))
    belongs = lines["place"] * _STRETCHES // STEPS == np.arange(_STRETCHES)[:, None]
    stretches = np.exp(belongs.astype(float) @ each)
    chances = _FIRST
    for stretch in range(_STRETCHES):
        chances = (chances * stretches[:, stretch]) @ _NEXT
    return np.log(chances.sum(axis=1))


def _weights(lines: np.ndarray) -> np.ndarray:
    """How often each line goes on. An edge with few long ones is cluttered, and counts less."""
    clean = min(np.count_nonzero(lines["long"]) / len(lines) / _CLEAN, 1.0)
    return np.where(lines["long"], clean, _SHORT * clean**2)
