"""Least-squares adjustment of a net's angles on the sphere, with coordinates as the unknowns.

Angles that come from one set of coordinates meet Soldner's three conditions by themselves: every
triangle closes on its excess, and every side has one direction and one length.
Coordinates follow `sphere`: abscissa north, ordinate west, in metres.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from .angle_equations import Equations, Fit
from .arrays import Array
from .carrying import Positions, carry_coordinates
from .messages import SoldnerError, tr
from .net import (
    MOST_STATIONS,
    Angle,
    Triangle,
    components,
    find_triangles,
    listed,
    station_graph,
)
from .outliers import critical_square

_MOST_BLUNDERS = 20
#: In the test for blunders, the expected error of an angle weighs as this many observations.
_PRIOR_WEIGHT = 4


@dataclass(frozen=True)
class Adjustment:
    radius: float
    angles: Sequence[Angle]
    #: In the order in which coordinates were carried through them.
    triangles: Sequence[Triangle]
    known: Positions
    positions: Positions
    #: √(variance north + variance west) of each station, in metres.
    standard_errors: dict[str, float]
    #: Arc-seconds to add to each angle.
    corrections: Array
    #: For each angle: whether it is a likely blunder, and whether it took part.
    suspect: Array
    used: Array
    redundancy: int
    #: The standard error of one angle in arc-seconds; the expected one if nothing is redundant.
    angle_error: float


def _likely_blunders(fit: Fit, used: Array, expected: float) -> Array:
    """The angle that fits worst, if beyond chance; several if the net cannot tell them apart."""
    redundancy = 1 - fit.leverage
    checked = used & (redundancy > 1e-4)
    squares = np.where(checked, fit.corrections**2 / np.maximum(redundancy, 1e-4), 0)
    if not checked.any():
        return checked
    worst = squares.max()
    freedom = used.sum() - fit.variances.size - 1 + _PRIOR_WEIGHT
    rest = max(np.sum(fit.corrections[used] ** 2) - worst, 0) + _PRIOR_WEIGHT * expected**2
    limit = critical_square(freedom, math.log(checked.sum())) * max(rest / freedom, 0.01)
    return (squares > limit) & (squares > worst * (1 - 1e-3))


def _require_sound(angles: Sequence[Angle], known: Positions) -> None:
    graph = station_graph(angles)
    if not graph:
        raise SoldnerError(tr("There is no usable angle."))
    if len(graph) > MOST_STATIONS:
        raise SoldnerError(
            tr("The net has more than the limit of {limit} stations.").format(limit=MOST_STATIONS)
        )
    tied = [name for name in graph if name in known]
    if len(tied) < 2:
        raise SoldnerError(
            tr(
                "The net is under-determined: it needs two known points, or one and a base with "
                "its direction. Its stations are {stations}; known among them: {known}."
            ).format(stations=listed(graph), known=listed(tied) or "–")
        )
    at: dict[tuple, str] = {}
    for name in tied:
        if at.setdefault(known[name], name) != name:
            raise SoldnerError(
                tr("The known points {stations} have the same coordinates.").format(
                    stations=listed((at[known[name]], name))
                )
            )
    loose = [name for part in components(graph) if not set(part) & set(tied) for name in part]
    if loose:
        raise SoldnerError(
            tr(
                "The net is disconnected: no angle ties {stations} to a known point. Check the "
                "spelling of the names."
            ).format(stations=listed(loose))
        )


@np.errstate(all="ignore")
def adjust_net(
    radius: float,
    angles: Sequence[Angle],
    known: Positions,
    expected_error: float = 2.0,
    leave_out_blunders: bool = True,
    tick: Callable[[], None] = lambda: None,
) -> Adjustment:
    """Adjust angles of equal weight, holding the known points fixed.

    `expected_error` is an angle's standard error in arc-seconds. It matters only where the net has
    too little redundancy to show its own. `tick` is called often, and may raise to stop the work.
    """
    _require_sound(angles, known)
    triangles, equations = find_triangles(angles), Equations(radius, angles, known)
    first, order = carry_coordinates(radius, angles, triangles, known)
    unreached = [name for name in equations.names if not np.isfinite(first.get(name, np.nan)).all()]
    if unreached:
        raise SoldnerError(
            tr(
                "The net is under-determined: no triangle, intersection or resection reaches "
                "{stations}. Add angles there, or known points."
            ).format(stations=listed(unreached))
        )
    start = np.array([first[name] for name in equations.names], dtype=float)
    fit, suspect, used = _screen(equations, start, expected_error, tick)
    if not leave_out_blunders and not used.all():
        used = np.ones_like(used)
        fit = equations.fit(start, used, tick)
    if fit is None:
        worst = angles[int(np.argmax(abs(equations.linearise(start)[0])))]
        raise SoldnerError(
            tr(
                "The adjustment does not settle. The angles contradict each other most at "
                "{stations}: check them, and that they run clockwise from left to right."
            ).format(stations=listed(worst[:3]))
        )

    redundancy = int(used.sum()) - 2 * equations.free
    error = expected_error
    if redundancy > 0:
        error = math.sqrt(np.sum(fit.corrections[used] ** 2) / redundancy)
    errors = error * np.sqrt(fit.variances.reshape(-1, 2).sum(axis=1))
    carried = {frozenset(triangle.corners) for triangle in order}
    return Adjustment(
        radius=radius,
        angles=angles,
        triangles=order + [t for t in triangles if frozenset(t.corners) not in carried],
        known=known,
        positions={n: (a, o) for n, (a, o) in zip(equations.names, fit.coordinates.tolist())},
        standard_errors=dict(zip(equations.names, errors.tolist() + [0.0] * len(known))),
        corrections=fit.corrections,
        suspect=suspect,
        used=used,
        redundancy=redundancy,
        angle_error=error,
    )


def _screen(
    equations: Equations, start: Array, expected: float, tick: Callable[[], None]
) -> tuple[Fit | None, Array, Array]:
    """Fit again and again, each time without the worst blunder. Return fit, suspect and used."""
    used = np.ones(len(equations.observed), dtype=bool)
    suspect, kept = ~used, ~used
    fit = equations.fit(start, used, tick)
    for _ in range(_MOST_BLUNDERS):
        if fit is None:  # a gross error: go by the first coordinates
            misfit = np.where(used, abs(equations.linearise(start)[0]), 0)
            found = np.arange(used.size) == np.argmax(misfit)
        else:
            found = _likely_blunders(fit, used, expected)
        if not found.any():
            break
        suspect |= found
        used[np.argmax(found)] = False
        if found.sum() > 1:  # no one angle is to blame, so all stay in at the end
            kept |= found
        fit = equations.fit(start, used, tick)
    if kept.any():
        used |= kept
        fit = equations.fit(start, used, tick)
    return fit, suspect, used
