"""Matching the overlapping parts of one map to each other, so that no line is doubled."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from ...geodesy.messages import tr
from ..alignment.patches import shift_between
from ..files.errors import Progress
from ..frames.frame import lattice
from ..locating.aligning import align_plan
from ..store.keys import stage_key
from ..store.outcomes import Outcome
from ..warping.placement import Placement
from .plan_references import Source, placed_source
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
#: Metres: the side of a patch whose pixels are compared, and the most that the aligner leaves.
_PATCH, _ROUGH_ERROR = 80.0, 2.0
_PATCH_PIXELS = 64, 384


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
        grey = pixels.turned(0).grey
        ties = align_plan(grey, own, source.read, _RADIUS, pixels.pool.check).ties
        pairs = _blended(own, _thinned(own, ties)) if len(ties) else None
        if pairs is not None:
            rough = with_fit(run, work, "search", pairs, own.outline, "spline").placement
            exact = _exact_ties(grey, rough or own, ties, source, pixels.pool.check)
            pairs = _blended(own, exact) if len(exact) > 2 else pairs
        stored = replace(stored, joined_key=key, joined=pairs)
        work = work.with_record(plan=stored)
    if stored.joined is None or stored.joined_key != key:
        return work
    bent = with_fit(run, work, "search", stored.joined, own.outline, "spline", work.entry.doubts)
    if not (bent.plan and bent.plan.source):
        return work
    note = tr("The plan is matched to {files} where they overlap.")
    notes = (*work.entry.notes, note.format(files=", ".join(each.entry.name for each in under)))
    summary = replace(summary, footprint=bent.plan.footprint)
    return replace(bent, entry=replace(bent.entry, notes=notes), plan=summary)


def _diagonal(own: Placement) -> float:
    return float(np.hypot(own.frame.width, own.frame.height))


def _thinned(own: Placement, ties: np.ndarray) -> np.ndarray:
    """The mean of the tie points in each square of the spacing."""
    cells = np.floor(ties[:, :2] / (_TIE_SPACING * _diagonal(own)))
    groups = np.unique(cells, axis=0, return_inverse=True)[1].ravel()
    return np.array([ties[groups == each].mean(axis=0) for each in range(groups.max() + 1)])


def _exact_ties(
    grey: np.ndarray, rough: Placement, ties: np.ndarray, source: Source, progress: Progress
) -> np.ndarray:
    """Pairs all over the overlap, from comparing the pixels. The aligner works in coarse cells."""
    pixel, step = rough.ground.side / rough.frame.width, _TIE_SPACING * _diagonal(rough)
    side = min(int(np.clip(_PATCH / pixel, *_PATCH_PIXELS)), *grey.shape)
    reach = min(round(_ROUGH_ERROR / pixel) + 2, side // 4)
    rows, columns = (np.arange(0, count - side + 1, step).astype(int) for count in grey.shape)
    pairs = []
    for top, left in product(rows, columns):
        progress(0)
        corner, middle = np.array([left, top]), np.array([left, top]) + side / 2
        if np.linalg.norm(ties[:, :2] - middle, axis=1).min() > 2 * step + side / 2:
            continue

        def located(places: np.ndarray, corner: np.ndarray = corner) -> np.ndarray:
            return rough.coordinates(corner + places * side)

        for picture in source.read(located, side * pixel * (1 + 1j), 0.0, pixel).pictures:
            other, known = picture.grey[:side, :side], picture.known[:side, :side]
            if known.shape == (side, side) and known[side // 2, side // 2]:
                own = grey[top : top + side, left : left + side]
                if (shift := shift_between(own, other, known, reach)) is not None:
                    pairs.append([*middle, *rough.coordinates(middle[None] + shift)[0]])
    return np.reshape(pairs, (-1, 4))


def _blended(own: Placement, ties: np.ndarray) -> np.ndarray:
    """Pairs: the tie points, and a lattice of the plan's own place away from them."""
    positions = own.frame.pixels(_PLACES)
    distances = np.linalg.norm(positions[:, None] - ties[:, :2], axis=2).min(axis=1)
    far = positions[distances > _BLEND * _diagonal(own)]
    return np.vstack([ties, np.hstack([far, own.coordinates(far)])]) if len(far) else ties
