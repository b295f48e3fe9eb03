"""From a net to its one solution, or to an error that says why it has none or several."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..messages import SoldnerError, tr
from ..outliers import FALSE_ALARM
from .blunders import BlunderSearch, search_blunders
from .equations import Equations, Fit
from .first_coordinates import NoSolution, first_coordinates
from .incremental_placement import FEW_SOLUTIONS, Undecided, near_approximate
from .net import Net, Positions, listed

#: A second solution fits too unless its weighted squares are larger by this: odds of 1 to 500.
SIGNIFICANT_SQUARES = -2 * math.log(FALSE_ALARM)
#: Point errors by which two solutions must differ to be two.
_DISTINCT_SOLUTIONS = 2.0
#: As a share of its longest sight: a station with a larger error is hardly determined.
WEAK = 0.05
#: An error this many times the expected one is not chance, nor a wrong expectation.
GROSS = 30.0
#: Observations. In a smaller net, one blunder can spoil the first coordinates of all stations.
_SMALL_NET = 50
#: The share of grossly misfitting observations that no few blunders explain.
_MOST_GROSS_MISFITS = 0.2


class Unsolved(SoldnerError):
    """The observations contradict each other, or leave a choice."""


def _undetermined(stations: Iterable[str]) -> SoldnerError:
    return SoldnerError(
        tr(
            "The net is under-determined: the observations leave {stations} loose. Add "
            "observations there, or known points."
        ).format(stations=listed(stations))
    )


def _weak_intersection(stations: Iterable[str]) -> SoldnerError:
    return Unsolved(
        tr(
            "The net is under-determined at {stations}: the lines that should fix a point run "
            "together, as in a resection on the circle through its targets. Add an observation "
            "across them."
        ).format(stations=listed(stations))
    )


def _mirrored(stations: Iterable[str]) -> SoldnerError:
    return Unsolved(
        tr(
            "The observations fit more than one position of {stations}, such as a mirror image. "
            "Give rough coordinates for these in the table of approximate points (APPROXIMATE), "
            "or add an observation that decides."
        ).format(stations=listed(stations))
    )


def _no_solution(stations: Iterable[str]) -> SoldnerError:
    return Unsolved(
        tr(
            "No first coordinates were found for {stations}. Check their observations, or give "
            "rough coordinates for some of them in the table of approximate points (APPROXIMATE)."
        ).format(stations=listed(stations))
    )


def _starts(
    equations: Equations, net: Net, placed: Positions, approximate: Positions
) -> list[Array]:
    """First coordinates from a net of the equations' stations, for each way in which it may lie."""
    given = equations.array({**approximate, **placed})
    starts = [given] if np.isfinite(given).all() else []
    if placed.keys() >= set(equations.names):
        return starts
    try:
        found = first_coordinates(equations.radius, net, placed, approximate, equations.tick)
    except Undecided as error:
        if starts:
            return starts
        refusal = _no_solution if isinstance(error, NoSolution) else _mirrored
        raise refusal(error.stations - approximate.keys() or error.stations) from None
    return [*map(equations.array, found), *starts]


def _squares(fit: Fit | None) -> float:
    return fit.squares if fit else math.inf


def _variance(equations: Equations, fit: Fit | None, used: Array) -> float:
    return _squares(fit) / max(used.sum() - equations.unknowns, 1)


class _Attempt(NamedTuple):
    """The fits of some observations from each of several first coordinates, the best first."""

    starts: Sequence[Array]
    fits: Sequence[Fit | None]
    used: Array


def _attempt(equations: Equations, starts: Sequence[Array], used: Array) -> _Attempt:
    pairs = [(start, equations.fit(start, used)) for start in starts]
    pairs.sort(key=lambda pair: _squares(pair[1]))
    return _Attempt([start for start, _ in pairs], [fit for _, fit in pairs], used)


def _without_gross_blunder(
    equations: Equations, known: Positions, approximate: Positions
) -> list[_Attempt]:
    """Start afresh without each observation in turn. Return the attempts that fit."""
    net, count, attempts = equations.net, len(equations.sd), []
    for index in range(count):
        used, rest = np.arange(count) != index, net.without(index)
        if len(rest.graph) == len(net.graph) and not equations.undetermined(used):
            with suppress(Unsolved):
                starts = _starts(equations, rest, known, approximate)
                attempts += [_attempt(equations, starts, used)] * (len(starts) <= FEW_SOLUTIONS)
    best = min(attempts, key=lambda attempt: _squares(attempt.fits[0]), default=None)
    if best is None or (variance := _variance(equations, best.fits[0], best.used)) > GROSS**2:
        return []
    limit = _squares(best.fits[0]) + SIGNIFICANT_SQUARES * max(variance, 1)
    return [attempt for attempt in attempts if _squares(attempt.fits[0]) < limit]


def _chosen(equations: Equations, fits: Sequence[Fit], used: Array, approximate: Positions) -> Fit:
    """The best fit. Of several that are as good, the one that the approximate points choose."""
    best, free = min(fits, key=_squares), equations.free
    variance = max(_variance(equations, best, used), 1)
    rivals = sorted(
        (f for f in fits if f.squares < best.squares + SIGNIFICANT_SQUARES * variance), key=_squares
    )
    points = np.array([fit.coordinates[:free] @ [1, 1j] for fit in rivals])
    near = _DISTINCT_SOLUTIONS * np.sqrt(best.cofactors[:, :2].sum(axis=1)) + 1e-4
    kept = near_approximate(points, equations.array(approximate)[:free] @ [1, 1j], near)
    differing = (abs(points[kept] - points[kept][0]) > near).any(axis=0)
    if differing.any():
        raise _mirrored(equations.named(differing))
    return rivals[int(np.argmax(kept))]


def _not_converging(equations: Equations, start: Array, suspect: Array) -> SoldnerError:
    if not suspect.any():
        misfits = equations.misfits(start, ~suspect)
        weak = ~(equations.point_errors(start) < WEAK * equations.longest_sights(start))
        if weak.any() and not misfits.max() > GROSS**2:
            return _weak_intersection(equations.named(weak))
        suspect = np.arange(suspect.size) == np.argmax(misfits)
    stations = {equations.names[index] for index in equations.stations[suspect].ravel()}
    return Unsolved(
        tr(
            "The adjustment does not settle. The observations contradict each other most at "
            "{stations}: check them, the units, and that angles run clockwise from left to right. "
            "If all is right, give rough coordinates of the new points (APPROXIMATE)."
        ).format(stations=listed(stations))
    )


def _without_blunders(
    equations: Equations, whole: _Attempt, known: Positions, approximate: Positions
) -> tuple[_Attempt, BlunderSearch]:
    """Search for blunders. Return the result, and the attempt that led to it."""
    if whole.fits[0] is None and whole.used.size > _SMALL_NET:
        misfits = equations.misfits(whole.starts[0], whole.used)
        if np.mean(misfits > GROSS**2) > _MOST_GROSS_MISFITS:
            return whole, BlunderSearch(None, ~whole.used, whole.used)
    result = search_blunders(equations, whole.starts[0], whole.fits[0], whole.used)
    redundancy = whole.used.size - equations.unknowns
    gross = _variance(equations, whole.fits[0], whole.used) > GROSS**2
    if not gross or redundancy < 1 or whole.used.size > _SMALL_NET:
        return whole, result
    fitting = _without_gross_blunder(equations, known, approximate)
    if len(fitting) == 1:
        (one,) = fitting
        return one, search_blunders(equations, one.starts[0], one.fits[0], one.used)
    if fitting:  # no observation can be singled out, so all stay in
        suspect = ~np.all([one.used for one in fitting], axis=0)
        return whole, BlunderSearch(whole.fits[0], suspect, whole.used)
    return whole, result


def solve(
    equations: Equations,
    known: Positions,
    carried: Positions,
    approximate: Positions,
    leave_out_blunders: bool,
    thorough: bool = True,
) -> tuple[Fit, Array, Array]:
    """Return the fit, and for each observation whether it is suspect and whether it took part.

    `carried` holds the known points, and first coordinates of any others. Unless it is `thorough`,
    no blunder is looked for.
    """
    if not carried.keys() >= set(equations.names) and (loose := equations.undetermined()):
        raise _undetermined(loose)
    every = np.ones(len(equations.sd), dtype=bool)
    attempt = _attempt(equations, _starts(equations, equations.net, carried, approximate), every)
    fit, suspect, used = attempt.fits[0], ~every, every
    if thorough:
        attempt, (fit, suspect, used) = _without_blunders(equations, attempt, known, approximate)
    rivals = attempt.fits[1:]
    if (used != attempt.used).any():
        rivals = _attempt(equations, attempt.starts[1:], used).fits
    settled = [one for one in (fit, *rivals) if one]
    if not settled:
        raise _not_converging(equations, attempt.starts[0], suspect & used)
    fit = _chosen(equations, settled, used, approximate)
    if not leave_out_blunders and not used.all():
        fit, used = equations.fit(fit.coordinates, every), every
        if fit is None:
            raise _not_converging(equations, attempt.starts[0], suspect)
    extent = np.ptp(fit.coordinates, axis=0).max()
    if (lost := fit.cofactors[:, :2].sum(axis=1) > extent**2).any():
        raise _weak_intersection(equations.named(lost))
    return fit, suspect, used
