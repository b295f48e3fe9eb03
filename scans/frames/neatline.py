"""Choosing the neatline among the rings of a sheet: the innermost that has won enough points."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...geodesy.messages import tr
from .forks import WIDEST_FORK
from .frame import EDGE_ENDS
from .objections import CROSSED, ONE_SIDE, RUNS_ON, SAME_PLACE, doubt_about, refusal_of
from .rings import Ring, Rings

# Points, of which a perfect ring without a border has 4 to 8.
SURE = -0.5  # one worn corner leaves this much
A_RING = -3.0  # two worn corners and a faint side leave this much
_PLAUSIBLE = -6.0  # lines of the map that happen to close stay below it
LEAD = 1.0  # over a rival: what a nudge of the scan can change


@dataclass(frozen=True)
class Choice:
    """The likeliest neatline, what speaks against it, and the ring that it might be instead."""

    ring: Ring
    doubt: str | None
    refusal: str | None  # why it is plainly no neatline, though there is none better
    other: Ring | None = None

    @property
    def doubts(self) -> list[str]:
        rival = tr("Another ring of lines may be the neatline. Check which one it is.")
        return [doubt for doubt in (self.other and rival, self.doubt) if doubt]

    def against(self, rings: list[Ring]) -> Choice:
        """The choice after rings have been found that may be the neatline as well."""
        claims = [ring for ring in [*rings, self.other] if ring and _differ(ring, self.ring)]
        return replace(self, other=max(claims, key=lambda ring: ring.points, default=None))

    def after(self, first: Choice) -> Choice:
        """The choice of a second look. It may find a finer ring, but must earn a single side."""
        moved = sides_moved(self.ring, first.ring)
        if all(moved) or not any(moved) or first.refusal:
            return self
        worse, better = sorted((first, self), key=lambda each: each.ring.points)
        is_clear = better.ring.points > worse.ring.points + LEAD
        return better if is_clear else better.against([worse.ring])


def choose_neatline(rings: Rings) -> Choice | None:
    """None means that the lines form no ring."""
    nested = sorted(rings.apart(_PLAUSIBLE), key=lambda ring: ring.offsets.sum())
    if not nested:
        return None
    ring = next(filter(_is_a_ring, nested), max(nested, key=lambda each: each.points))
    inner, outer = nested[: nested.index(ring)], nested[nested.index(ring) + 1 :]
    doubt = doubt_about(ring)
    if not doubt and ring.points < SURE:
        doubt = tr("The four lines do not close cleanly. Check that this is the neatline.")
    claims = rings.rivals(ring, nested, LEAD)
    claims += [each for each in inner if not _cuts_the_map(each, ring)]
    if ring.points < SURE or _may_be_part_of_the_map(ring):
        claims += [each for each in outer if each.points > A_RING][:1]
    return Choice(ring, doubt, refusal_of(ring, outer)).against(claims)


def sides_moved(ring: Ring, other: Ring) -> list[bool]:
    """For each side, whether two rings take lines that are too far apart to be branches of one."""
    moves = np.abs(ring.corners - other.corners)
    return [
        moves[list(ends), 1 - side % 2].max() > WIDEST_FORK for side, ends in enumerate(EDGE_ENDS)
    ]


def _is_a_ring(ring: Ring) -> bool:
    """Lines that run on past their corners need more points, since any grid has such."""
    return ring.points > A_RING + (SURE - A_RING) * ring.passed


def _cuts_the_map(ring: Ring, outer: Ring) -> bool:
    """On two sides the neighbours run on, through the map or farther than a margin is wide.

    What seems to go on past the outer ring as well is the grain of the scan.
    """
    crossed = np.maximum(ring.values("cuts") - outer.values("goes_on"), ring.values("deep"))
    return bool((crossed * ring.passed_sides > CROSSED).sum() >= 2)


def _may_be_part_of_the_map(ring: Ring) -> bool:
    """The lines run on as grid lines and roads do, and the map is not seen to end there."""
    return ring.passed > RUNS_ON and ring.map_ends < max(ONE_SIDE, ring.values("goes_on").sum())


def _differ(ring: Ring, other: Ring) -> bool:
    return bool(np.abs(ring.corners - other.corners).max() > SAME_PLACE)
