"""Least-squares adjustment of a net on the sphere or in the plane, with coordinates as unknowns.

Angles that come from one set of coordinates meet Soldner's three conditions by themselves: every
triangle closes on its excess, and every side has one direction and one length.
Coordinates follow `sphere`: abscissa north, ordinate west, in metres.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..messages import SoldnerError, tr
from .blunders import LEAST_REDUNDANCY
from .equations import Equations, Tick
from .net import MOST_STATIONS, Net, Positions, Triangle, components, listed
from .precision import Ellipse, ellipses
from .solving import WEAK, solve
from .triangle_chains import carry_coordinates


@dataclass(frozen=True)
class Adjustment:
    radius: float
    net: Net
    #: In the order in which coordinates were carried through them.
    triangles: Sequence[Triangle]
    known: Positions
    positions: Positions
    #: Of the new stations, scaled by `sigma0`.
    ellipses: dict[str, Ellipse]
    #: The stations whose expected error is a large part of their sights.
    weak: Sequence[str]
    #: What to add to each observation: arc-seconds, or metres for a distance.
    corrections: Array
    #: The share of an observation's error that shows in its correction; NaN if it is left out.
    redundancies: Array
    #: Each correction over its own expected error; NaN if nothing checks the observation.
    normalised: Array
    #: For each observation: whether it is a likely blunder, and whether it took part.
    suspect: Array
    used: Array
    redundancy: int
    #: The standard error of unit weight: estimated over expected errors; 1 without redundancy.
    sigma0: float

    def sigma0_of(self, kind: slice) -> float | None:
        """`sigma0` from one kind of observation alone, if others check enough of them."""
        share = np.nansum(self.redundancies[kind])
        squares = np.nansum(self.normalised[kind] ** 2 * self.redundancies[kind])
        return math.sqrt(squares / share) if share > 0.5 else None

    @property
    def angle_error(self) -> float | None:
        """The standard error in arc-seconds of an angle or direction of middling weight."""
        expected = [one.sd for one in self.net.observations[: self.net.kinds[2].start]]
        return self.sigma0 * float(np.median(expected)) if expected else None


def _require_sound(net: Net, known: Positions) -> None:
    graph = net.graph
    if not graph:
        raise SoldnerError(tr("There is no usable angle, direction or distance."))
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
    loose = [name for part in components(graph) if known.keys().isdisjoint(part) for name in part]
    if loose:
        raise SoldnerError(
            tr(
                "The net is disconnected: no observation ties {stations} to a known point. Check "
                "the spelling of the names."
            ).format(stations=listed(loose))
        )


@np.errstate(all="ignore")
def adjust_net(
    radius: float,
    net: Net,
    known: Positions,
    approximate: Positions | None = None,
    leave_out_blunders: bool = True,
    tick: Tick = lambda: None,
    thorough: bool = True,
) -> Adjustment:
    """Adjust a net, holding the known points fixed. The radius of a plane is `PLANE`.

    `approximate` chooses between solutions that fit equally well. `tick` is called often, and may
    raise to stop the work. Unless it is `thorough`, no blunder is looked for.
    """
    _require_sound(net, known)
    approximate = {n: p for n, p in (approximate or {}).items() if n not in known}
    triangles, equations = net.triangles, Equations(radius, net, known, tick)
    # With distances, a sharp triangle is better placed by them than by its angles.
    carried, order = carry_coordinates(radius, () if net.distances else triangles, known)
    carried = {name: at for name, at in carried.items() if math.isfinite(sum(at))}
    fit, suspect, used = solve(equations, known, carried, approximate, leave_out_blunders, thorough)

    redundancy = int(used.sum()) - equations.unknowns
    sigma0 = math.sqrt(fit.squares / redundancy) if redundancy > 0 else 1.0
    # A correction varies less than its observation, and the misfit of one left out varies more.
    shares = np.where(used, np.clip(1 - fit.leverage, 0, 1), 1 + fit.leverage)
    spread = equations.sd * np.sqrt(np.where(shares > LEAST_REDUNDANCY, shares, np.nan))
    expected = np.sqrt(fit.cofactors[:, :2].sum(axis=1))
    done = {frozenset(triangle.corners) for triangle in order}
    return Adjustment(
        radius=radius,
        net=net,
        triangles=order + [t for t in triangles if frozenset(t.corners) not in done],
        known=known,
        positions={**known, **dict(zip(equations.names, map(tuple, fit.coordinates.tolist())))},
        ellipses=dict(zip(equations.names, ellipses(sigma0**2 * fit.cofactors))),
        weak=equations.named(expected > WEAK * equations.longest_sights(fit.coordinates)),
        corrections=fit.corrections,
        redundancies=np.where(used, shares, np.nan),
        normalised=fit.corrections / spread,
        suspect=suspect,
        used=used,
        redundancy=redundancy,
        sigma0=sigma0,
    )
