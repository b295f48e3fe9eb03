"""Matching the overlapping parts of one map to each other, so that no line is doubled."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...geodesy.messages import tr
from ..frames.frame import lattice
from ..locating.aligning import align_plan
from ..store.keys import stage_key
from ..store.outcomes import Outcome
from ..warping.placement import Placement
from .plan_references import placed_source
from .plans import with_fit
from .stages import Pixels, Run, Work

#: Parts of one map differ in their pixel sizes by less than this ratio.
_SAME_SCALE = 1.15
#: The share of a plan that must lie on another for the two to be matched.
_LEAST_OVERLAP = 0.03
#: Metres within which the two are expected to agree, as each has been aligned.
_RADIUS = 20.0
#: Shares of the plan's diagonal: between the tie points that are used, and from those to the
#: nearest point that keeps its own place.
_TIE_SPACING, _BLEND = 0.03, 0.15
_PLACES = lattice(9)


def overlaps(one: Placement, other: Placement) -> bool:
    """Whether two plans have one scale, and enough of the first lies on the second."""
    ratio = (one.ground.side / one.frame.width) / (other.ground.side / other.frame.width)
    coordinates, corners = one.ground.coordinates(lattice(17)), other.ground.points
    is_near = (coordinates >= corners.min(axis=0)) & (coordinates <= corners.max(axis=0))
    if not 1 / _SAME_SCALE < ratio < _SAME_SCALE or not is_near.all(axis=1).any():
        return False
    places = other.ground.places(coordinates[is_near.all(axis=1)])
    return bool((abs(places - 0.5) < 0.5).all(axis=1).sum() >= _LEAST_OVERLAP * len(coordinates))


def joined(run: Run, work: Work, pixels: Pixels, under: Sequence[Outcome]) -> Work:
    """Bend a plan that a search has placed onto the parts that were placed before it.

    Away from the overlap it keeps its own place. Pairs and stated places are never changed.
    """
    stored, own, summary = work.record.plan, work.placement, work.plan
    if not (under and stored and own and summary and summary.source == "search"):
        return work
    source = placed_source(run, under, pixels)
    key = stage_key("plan", source.key, summary.pairs)
    if stored.joined_key != key and not work.is_out_of_reach:
        found = align_plan(pixels.turned(0).grey, own, source.read, _RADIUS, pixels.pool.check)
        stored = replace(stored, joined_key=key, joined=_blended(own, found.ties))
        work = work.with_record(plan=stored)
    if stored.joined is None or stored.joined_key != key:
        return work
    bent = with_fit(run, work, "search", stored.joined, own.outline, "spline", work.entry.doubts)
    if not (bent.plan and bent.plan.source):
        return work
    note = tr("Where it overlaps {files}, the plan is matched to that.")
    notes = (*work.entry.notes, note.format(files=", ".join(each.entry.name for each in under)))
    summary = replace(summary, footprint=bent.plan.footprint)
    return replace(bent, entry=replace(bent.entry, notes=notes), plan=summary)


def _blended(own: Placement, ties: np.ndarray) -> np.ndarray | None:
    """Pairs: evenly spread tie points, and a lattice of the plan's own place away from them."""
    if not len(ties):
        return None
    diagonal = float(np.hypot(own.frame.width, own.frame.height))
    cells = np.floor(ties[:, :2] / (_TIE_SPACING * diagonal))
    groups = np.unique(cells, axis=0, return_inverse=True)[1].ravel()
    ties = np.array([ties[groups == each].mean(axis=0) for each in range(groups.max() + 1)])
    positions = own.frame.pixels(_PLACES)
    distances = np.linalg.norm(positions[:, None] - ties[:, :2], axis=2).min(axis=1)
    far = positions[distances > _BLEND * diagonal]
    return np.vstack([ties, np.hstack([far, own.coordinates(far)])]) if len(far) else ties
