"""Fitting a similarity transformation to control points, and finding the blunders among them.

Positions are complex numbers, and the fit is w = shift + factor · z. Without `full`, only the
shift is fitted.
"""

from __future__ import annotations

import math
from itertools import combinations

import numpy as np

from ..arrays import Array
from ..outliers import FALSE_ALARM, critical_square

#: Metres. No old coordinate is better than this, however well the points happen to agree.
_LEAST_NOISE = 0.05
_TRIAL_POINTS = 40
#: A trial fit is scored on this many points at most.
_SCORING_POINTS = 2000
#: From this many points on, the scatter is well known, and a point this many standard errors out is
#: always a blunder. Otherwise the limit, which grows with the number of suspects, would miss them.
_MANY_POINTS, _GROSS_ERROR = 30, 15.0


def fit_similarity(z: Array, w: Array, full: bool) -> tuple[complex, complex]:
    """Return the least-squares shift and factor."""
    centred = z - z.mean()
    factor = np.vdot(centred, w - w.mean()) / np.vdot(centred, centred) if full else 1
    return complex(w.mean() - factor * z.mean()), complex(factor)


def _robust_residuals(z: Array, w: Array, full: bool, majority: int) -> Array:
    """Return the residuals of the fit to one or two points that suits a majority best."""
    trial = np.unique(np.linspace(0, z.size - 1, _TRIAL_POINTS).astype(int))
    scoring = np.unique(np.linspace(0, z.size - 1, _SCORING_POINTS).astype(int))
    rank, some_z, some_w = majority * scoring.size // z.size - 1, z[scoring], w[scoring]
    least, best = math.inf, (0j, 1 + 0j)
    for chosen in map(list, combinations(trial, 1 + full)):
        if not full or z[chosen[0]] != z[chosen[1]]:
            shift, factor = fit_similarity(z[chosen], w[chosen], full)
            score = np.partition(abs(some_w - shift - factor * some_z), rank)[rank]
            if score < least:
                least, best = score, (shift, factor)
    return w - best[0] - best[1] * z


def _test_statistics(z: Array, misfit: Array, full: bool, fewest: int) -> Array:
    """Return each point's squared error over its variance, in a fit to the points before it.

    The first `fewest` points are taken as sound, and get no value.
    """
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


def _critical_value(kept: int, count: int, full: bool) -> float:
    """The test statistic past which all but the best `kept` of `count` points are blunders."""
    ways = math.lgamma(count + 1) - math.lgamma(kept + 1) - math.lgamma(count - kept + 1)
    limit = critical_square(2 * (kept - 1 - full), ways)
    return min(limit, _GROSS_ERROR**2) if kept >= _MANY_POINTS else limit


def find_blunders(z: Array, w: Array, full: bool, harmless: float = 0.0) -> Array:
    """Which points lie beyond the scatter of the others, and more than `harmless` metres out."""
    majority, blunders = max(z.size // 2 + 1, 2 + full), np.zeros(z.size, dtype=bool)
    if z.size <= majority:
        return blunders
    misfit = _robust_residuals(z, w, full, majority)
    order = np.argsort(abs(misfit), kind="stable")
    fewest = max(majority, int(np.count_nonzero(abs(misfit) < harmless)))
    statistics, sound = _test_statistics(z[order], misfit[order], full, fewest), z.size
    # No limit is below that for one point against a known variance, so few need to be tried.
    suspects = np.flatnonzero(statistics > -2 * math.log(FALSE_ALARM)) + fewest
    while beyond := [
        kept
        for kept in suspects[suspects < sound].tolist()
        if statistics[kept - fewest] > _critical_value(kept, sound, full)
    ]:
        sound = beyond[0]
    blunders[order[sound:]] = True
    return blunders
