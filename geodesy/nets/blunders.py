"""The search for blunders: fit again and again, each time without the worst observation."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..outliers import critical_square
from .equations import Equations, Fit

_MOST_BLUNDERS = 20
#: In the test for blunders, the expected errors weigh as this many observations.
_PRIOR_WEIGHT = 4
#: Arc-seconds and metres. However well the others fit, none is held to be better than this.
_FINEST_ANGLE, _FINEST_DISTANCE = 0.1, 1e-4
#: An observation with a smaller redundancy is checked by no other.
LEAST_REDUNDANCY = 1e-4


class BlunderSearch(NamedTuple):
    fit: Fit | None
    #: For each observation: whether it is a likely blunder, and whether it took part.
    suspect: Array
    used: Array


def _likely_blunders(equations: Equations, fit: Fit, used: Array) -> Array:
    """The observation that fits worst, if beyond chance; several if none can be singled out."""
    redundancy = 1 - fit.leverage
    checked = used & (redundancy > LEAST_REDUNDANCY)
    if not checked.any():
        return checked
    squares = checked * (fit.corrections / equations.sd) ** 2
    squares /= np.maximum(redundancy, LEAST_REDUNDANCY)
    worst = int(np.argmax(squares))
    freedom = used.sum() - equations.unknowns - 1 + _PRIOR_WEIGHT
    rest = max(fit.squares - squares[worst], 0) + _PRIOR_WEIGHT
    finest = _FINEST_ANGLE if worst < equations.net.kinds[2].start else _FINEST_DISTANCE
    variance = max(rest / freedom, min(finest / equations.sd[worst], 1) ** 2)
    limit = critical_square(freedom, math.log(checked.sum())) * variance
    return (squares > limit) & (squares > squares[worst] * (1 - 1e-3))


def search_blunders(
    equations: Equations, start: Array, fit: Fit | None, used: Array
) -> BlunderSearch:
    """Go on from the fit of the `used` observations, which is None if it did not settle."""
    used, suspect, kept = used.copy(), ~used, np.zeros_like(used)
    for _ in range(_MOST_BLUNDERS):
        if fit is None:  # a gross error: go by the first coordinates
            found = np.arange(used.size) == np.argmax(equations.misfits(start, used))
        else:
            found = _likely_blunders(equations, fit, used)
        if not found.any():
            break
        suspect |= found
        used[np.argmax(found)] = False
        if found.sum() > 1:  # no observation can be singled out, so all stay in at the end
            kept |= found
        fit = equations.fit(start, used)
    if kept.any():
        used |= kept
        fit = equations.fit(start, used)
    return BlunderSearch(fit, suspect, used)
