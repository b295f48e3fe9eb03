"""The straight line through complex numbers that a calibration is, and the points that miss it."""

from __future__ import annotations

import math
from itertools import combinations

import numpy as np

from ..arrays import Array
from ..outliers import FALSE_ALARM, critical_square

#: Metres. No old coordinate is better than this, however well the points happen to agree.
_LEAST_NOISE = 0.05
_TRIAL_POINTS = 40
#: A trial is judged on this many points at most.
_JUDGES = 2000
#: So many points fix their own scatter, and what lies this many standard errors out is a blunder
#: in any company. The limit for a group grows with its size, and would let thousands pass.
_MANY, _GROSS = 30, 15.0


def fit_line(z: Array, w: Array, full: bool) -> tuple[complex, complex]:
    """Least-squares shift and factor."""
    centred = z - z.mean()
    factor = np.vdot(centred, w - w.mean()) / np.vdot(centred, centred) if full else 1
    return complex(w.mean() - factor * z.mean()), complex(factor)


def _robust_residuals(z: Array, w: Array, full: bool, majority: int) -> Array:
    """Residuals from the one or two points that suit a majority best."""
    trial = np.unique(np.linspace(0, z.size - 1, _TRIAL_POINTS).astype(int))
    judges = np.unique(np.linspace(0, z.size - 1, _JUDGES).astype(int))
    rank, some_z, some_w = majority * judges.size // z.size - 1, z[judges], w[judges]
    least, best = math.inf, (0j, 1 + 0j)
    for chosen in map(list, combinations(trial, 1 + full)):
        if not full or z[chosen[0]] != z[chosen[1]]:
            shift, factor = fit_line(z[chosen], w[chosen], full)
            score = np.partition(abs(some_w - shift - factor * some_z), rank)[rank]
            if score < least:
                least, best = score, (shift, factor)
    return w - best[0] - best[1] * z


def _surprises(z: Array, misfit: Array, full: bool, fewest: int) -> Array:
    """For each point after the fewest: its squared error over its variance, by those before it."""
    z = z - z[0]
    n = np.arange(1, z.size + 1)
    mean_z, mean_w = np.cumsum(z) / n, np.cumsum(misfit) / n
    zz = np.maximum(np.cumsum(abs(z) ** 2) - n * abs(mean_z) ** 2, 1e-9) if full else n * np.inf
    zw = np.cumsum(z.conj() * misfit) - n * mean_z.conj() * mean_w
    squares = np.cumsum(abs(misfit) ** 2) - n * abs(mean_w) ** 2 - abs(zw) ** 2 / zz
    kept = np.arange(fewest, z.size)
    last = kept - 1
    lever = z[kept] - mean_z[last]
    error = misfit[kept] - mean_w[last] - zw[last] / zz[last] * lever
    variance = np.maximum(squares[last] / (2 * (last - full)), _LEAST_NOISE**2)
    return abs(error) ** 2 / (variance * (1 + 1 / kept + abs(lever) ** 2 / zz[last]))


def _limit(kept: int, count: int, full: bool) -> float:
    """The surprise past which all but the best `kept` of `count` points are blunders."""
    ways = math.lgamma(count + 1) - math.lgamma(kept + 1) - math.lgamma(count - kept + 1)
    limit = critical_square(2 * (kept - 1 - full), ways)
    return min(limit, _GROSS**2) if kept >= _MANY else limit


def find_blunders(z: Array, w: Array, full: bool, harmless: float = 0.0) -> Array:
    """Which points lie beyond the scatter of the others, and more than `harmless` metres out."""
    majority, blunders = max(z.size // 2 + 1, 2 + full), np.zeros(z.size, dtype=bool)
    if z.size <= majority:
        return blunders
    misfit = _robust_residuals(z, w, full, majority)
    order = np.argsort(abs(misfit), kind="stable")
    fewest = max(majority, int(np.count_nonzero(abs(misfit) < harmless)))
    surprises, sound = _surprises(z[order], misfit[order], full, fewest), z.size
    # No limit is below that for one point against a known variance, so few need to be tried.
    suspects = np.flatnonzero(surprises > -2 * math.log(FALSE_ALARM)) + fewest
    while beyond := [
        kept
        for kept in suspects[suspects < sound].tolist()
        if surprises[kept - fewest] > _limit(kept, sound, full)
    ]:
        sound = beyond[0]
    blunders[order[sound:]] = True
    return blunders
