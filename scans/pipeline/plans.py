"""The stages for a plan: any scan that does not get its place from a frame and a sheet's name.

Its place comes from the user's pairs, else from what its files state, else from a search.
"""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ..alignment.results import GOOD, NONE
from ..contradictions import CONTRADICTING
from ..files.valid_area import valid_outline
from ..locating.scales import stated_dpi
from ..stated_places import as_positions
from ..store.outcomes import PlanSummary
from ..store.records import PlanResult
from ..warping.plan_placements import PlanFit, placement_through
from .listing import names_a_plan
from .plan_search import has_search, location_of, outline_of, searched, with_proposal
from .stages import Pixels, Run, Work
from .stated_plans import on_map

#: For comparing the scales of plans whose files state no resolution.
_USUAL_DPI, _INCH = 300.0, 0.0254


def sorted_out(run: Run, work: Work, pixels: Pixels) -> Work:
    """Mark a scan as a plan if it is no sheet, and there is a way to place it as a plan."""
    decision, result, stored = work.entry.decision, work.frame, work.record.plan
    if not (result and (decision.plan or run.collection.plans)):
        return work
    is_found = bool(stored and stored.location and stored.location.status == GOOD)
    if work.entry.sheet and result.frame and not (is_found and may_be_no_sheet(run, work)):
        return work
    work = with_resolution(run, work, pixels)
    is_stated = bool(result.stated or decision.pairs)
    return replace(work, is_plan=decision.plan or is_stated or has_search(run, work))


def may_be_no_sheet(run: Run, work: Work) -> bool:
    """A village plan may have a square frame, and the name of the sheet that it lies in."""
    decision, match = work.entry.decision, work.record.match
    is_vouched = decision.checked or decision.pairs or decision.alignment or decision.sheet
    has_no_match = work.entry.aligned in (NONE, "follows") and match and match.source
    is_named_so = work.entry.aligned != GOOD and names_a_plan(work.entry.path)
    return bool(run.collection.plans and (has_no_match or is_named_so) and not is_vouched)


def with_resolution(run: Run, work: Work, pixels: Pixels) -> Work:
    if work.record.plan or work.is_out_of_reach:
        return work
    return work.with_record(plan=PlanResult(stated_dpi(work.entry.path) or 0.0))


def placed_as_plan(run: Run, work: Work, pixels: Pixels) -> Work:
    """With a placement, or with a summary that says why there is none."""
    decision, result = work.entry.decision, work.frame
    if not result:
        return work
    if len(decision.pairs) > 1 and not decision.refined:
        return _by_pairs(run, work, pixels)
    if decision.pairs or decision.region or not result.stated:
        work = _by_search(run, searched(run, work, pixels), pixels)
    if not work.placement and len(decision.pairs) > 1:
        refused = location_of(run, work, pixels)
        return _by_pairs(run, work, pixels, refused.doubts if refused else ())
    return _as_stated(run, work, pixels) if result.stated and not work.placement else work


def _by_pairs(run: Run, work: Work, pixels: Pixels, doubts: tuple[str, ...] = ()) -> Work:
    work = work if work.entry.decision.outline else with_proposal(work, pixels)
    proposal = work.record.plan.proposal if work.record.plan else None
    outline = outline_of(work) or proposal or ()
    return with_fit(run, work, "pairs", work.upright_pairs(), outline, doubts=doubts)


def _by_search(run: Run, work: Work, pixels: Pixels) -> Work:
    found = location_of(run, work, pixels)
    if found is None:
        reason = tr("Set two pairs of points, or search for the plan in a reference.")
        return replace(work, plan=work.plan or PlanSummary(reasons=(reason,)))
    candidates = tuple(_stored_pairs(work, each.pairs) for each in found.candidates)
    if not len(found.pairs):
        return replace(work, plan=PlanSummary(candidates=candidates, reasons=found.doubts))
    outline = outline_of(work) or found.outline
    work = with_fit(run, work, "search", found.pairs, outline, doubts=found.doubts)
    notes = (*work.entry.notes, *filter(None, [found.summary]))
    summary = work.plan and replace(work.plan, candidates=candidates, error=found.error)
    return replace(work, plan=summary, entry=replace(work.entry, notes=notes))


def _as_stated(run: Run, work: Work, pixels: Pixels) -> Work:
    """The first source places the plan as it stands. The others, and its name, must agree."""
    if not work.frame:
        return work
    orientation, (first, *others) = work.upright, work.frame.stated
    coordinates, doubts = pixels.pool.ask(partial(on_map, run, work, first))
    pairs = np.hstack([orientation.to_upright(np.array(first.positions)), coordinates])
    outline = outline_of(work) or tuple(orientation.to_upright(np.array(r)) for r in first.outline)
    if not outline and first.kind == "geotransform":
        work, outline = _with_valid_area(work, pixels)
    work = with_fit(run, work, "file", pairs, outline, first.transformation, doubts)
    for other in others:
        if placement := work.placement:
            stated = pixels.pool.ask(partial(on_map, run, work, other))[0]
            placed = placement.coordinates(orientation.to_upright(np.array(other.positions)))
            metres = np.median(np.hypot(*((placed - stated) / placement.ground.spans).T))
            if not (metres := float(metres * placement.ground.side)) < CONTRADICTING:
                text = tr("{file} and {other} put the plan in places {metres:.0f} m apart.")
                text = text.format(file=first.file, other=other.file, metres=metres)
                work = replace(work, entry=replace(work.entry, doubts=(*work.entry.doubts, text)))
    note = tr("The plan lies as {file} says.").format(file=first.file)
    return replace(work, entry=replace(work.entry, notes=(*work.entry.notes, note)))


def _with_valid_area(work: Work, pixels: Pixels) -> tuple[Work, tuple[np.ndarray, ...]]:
    """A warped file has an empty collar, which would hide the sheets beneath it."""
    if (stored := work.record.plan) and stored.valid is None and not work.is_out_of_reach:
        rings = map(work.upright.to_upright, valid_outline(work.entry.path, pixels.pool.check))
        work = work.with_record(plan=(stored := replace(stored, valid=tuple(rings))))
    return work, (stored and stored.valid) or ()


def with_fit(
    run: Run,
    work: Work,
    source: str,
    pairs: np.ndarray,
    outline: tuple[np.ndarray, ...],
    transformation: str = "",
    doubts: tuple[str, ...] = (),
) -> Work:
    """Placed through rows of column, row, x and y, which count in the upright scan."""
    size, wkt = work.upright.upright_size, run.services.wkt
    try:
        fit = placement_through(size, pairs[:, :2], pairs[:, 2:], wkt, outline, transformation)
    except SoldnerError as error:
        return replace(work, plan=PlanSummary(reasons=(str(error),)))
    entry = work.entry
    # A search's own pairs are no measurements, so their residuals say nothing.
    doubts = (*doubts, *(fit.doubts if source != "search" else ()))
    entry = replace(entry, doubts=doubts, notes=(), aligned="", candidates=())
    return replace(
        work, entry=entry, placement=fit.placement, plan=_summary(run, work, source, pairs, fit)
    )


def _summary(run: Run, work: Work, source: str, pairs: np.ndarray, fit: PlanFit) -> PlanSummary:
    stored = work.record.plan
    dpi = work.entry.decision.dpi or run.collection.dpi or (stored and stored.dpi) or _USUAL_DPI
    return PlanSummary(
        source,
        _stored_pairs(work, pairs),
        tuple(as_positions(work.upright.to_stored(ring)) for ring in fit.placement.outline),
        tuple(map(as_positions, fit.placement.footprint())),
        fit.pixel_size * dpi / _INCH,
    )


def _stored_pairs(work: Work, pairs: np.ndarray) -> tuple[tuple[float, ...], ...]:
    rows = np.hstack([work.upright.to_stored(pairs[:, :2]), pairs[:, 2:]])
    return tuple(map(tuple, rows.tolist()))
