"""Searching for a plan: in the references, and then in what the collection has already placed."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import replace
from functools import partial

import numpy as np

from ...geodesy.messages import SoldnerError
from ..alignment.results import DOUBTFUL, GOOD, NONE
from ..locating.aligning import align_plan
from ..locating.areas import SearchArea
from ..locating.locating import locate, locate_round_pair
from ..locating.plans import plans_of
from ..locating.regions import Plane, Region, box_round
from ..locating.results import Location
from ..locating.scales import pixel_sizes
from ..outline_proposal import propose_outline
from ..store.keys import digest, stage_key
from ..store.outcomes import PlanSummary
from ..store.records import PlanResult
from ..warping.plan_placements import placement_through
from .plan_references import Source, sources_for
from .stages import Pixels, Run, Work

#: Metres round its sheet within which a plan with a sheet's name is sought.
_ROUND_ITS_SHEET = 500.0
_ROUND_ONE_PAIR = 2000.0
#: Searches that are remembered, so that a plan that was not found is not sought in every run.
_REMEMBERED = 8
_RANKS = {NONE: 0, DOUBTFUL: 1, GOOD: 2}


def outline_of(work: Work) -> tuple[np.ndarray, ...]:
    """The user's outline, in the upright scan."""
    return tuple(work.upright.to_upright(np.array(ring)) for ring in work.entry.decision.outline)


def with_proposal(work: Work, pixels: Pixels) -> Work:
    stored = work.record.plan
    if not stored or stored.proposal is not None:
        return work
    proposal = propose_outline(pixels.turned(0), pixels.pool.check)
    return work.with_record(plan=replace(stored, proposal=proposal))


def has_search(run: Run, work: Work) -> bool:
    """Whether a plan has been found before, or there is a place to look and a scale to try.

    Without a scale it is tried only in an area that the user has given, so that they are asked.
    """
    stored, entry = work.record.plan, work.entry
    if stored and stored.location and len(stored.location.pairs):
        return True
    try:
        _sizes(run, work)
    except SoldnerError:
        return bool(entry.decision.region or (run.collection.region and not entry.sheet))
    return bool(entry.sheet or entry.near or entry.decision.region or run.collection.region)


def location_of(run: Run, work: Work, pixels: Pixels) -> Location | None:
    """The stored location in the collection's CRS, unless it is for other pairs or another area."""
    stored = work.record.plan
    if not (stored and stored.location and stored.subject == _subject(work)):
        return None
    found = stored.location
    if stored.crs == run.collection.crs:
        return found

    def moved(pairs: np.ndarray) -> np.ndarray:
        there = pixels.pool.ask(partial(run.services.to_map, stored.crs, pairs[:, 2:]))
        return np.hstack([pairs[:, :2], there])

    candidates = tuple(replace(each, pairs=moved(each.pairs)) for each in found.candidates)
    pairs = moved(found.pairs) if len(found.pairs) else found.pairs
    return replace(found, wkt=run.services.wkt, pairs=pairs, candidates=candidates, ties=pairs[:0])


def searched(run: Run, work: Work, pixels: Pixels) -> Work:
    """With a location in its record. A place that was found stays until a better one is.

    A good place is not sought again, but aligned again if what it was found in has changed.
    """
    best = location_of(run, work, pixels)
    if not work.record.plan or work.is_out_of_reach:
        return work
    tried, found_in = (work.record.plan.tried, work.record.plan.found_in) if best else ((), "")
    is_good = bool(best and best.status == GOOD)
    start = best.pairs if best and is_good else work.upright_pairs()
    try:
        region = None if len(start) else pixels.pool.ask(partial(_region, run, work))
        sources = _sources(run, work, pixels, start, region)
        sizes = _sizes(run, work) if sources and len(start) < 2 else []
        area = (run.collection.region, work.entry.decision.outline) if sizes else ()
        for number, source in enumerate(sources):
            if is_good and source.key == found_in:
                break
            if (key := stage_key("plan", source.key, sizes, area)) in tried:
                continue
            work = with_proposal(work, pixels)
            found = _attempt(run, work, pixels, source, sizes, start, region)
            rank, least = _RANKS[found.status], _RANKS[best.status] if best else -1
            if rank > least or (rank == least and (number == 0 or is_good)):
                best = replace(found, outline=best.outline) if best and is_good else found
            if found.status == GOOD:  # the next run looks only at what lies round this place
                near = _sources(run, work, pixels, found.pairs, None)[number:]
                return _with_location(run, work, best, (), near[0].key if near else "")
            tried = (*tried[-_REMEMBERED:], key)
            work = _with_location(run, work, best, tried, found_in)
    except SoldnerError as error:
        return work if best else replace(work, plan=PlanSummary(reasons=(str(error),)))
    return work


def _with_location(
    run: Run, work: Work, found: Location | None, tried: tuple[str, ...], found_in: str
) -> Work:
    stored = replace(work.record.plan or PlanResult(0.0), subject=_subject(work), location=found)
    return work.with_record(
        plan=replace(stored, tried=tried, found_in=found_in, crs=run.collection.crs)
    )


def _attempt(
    run: Run,
    work: Work,
    pixels: Pixels,
    source: Source,
    sizes: list[float],
    start: np.ndarray,
    region: Region | None,
) -> Location:
    """Search the region, or round one pair. Without `sizes`, only align from the pairs `start`."""
    scan, check, wkt = pixels.turned(0), pixels.pool.check, run.services.wkt
    stored, outline = work.record.plan, outline_of(work)
    proposal = () if outline or not stored else stored.proposal or ()
    if not sizes:
        fit = placement_through(scan.size, start[:, :2], start[:, 2:], wkt, outline)
        return align_plan(scan.grey, fit.placement, source.read, progress=check, proposal=proposal)
    plans = plans_of(scan.grey, sizes, outline, proposal, check)
    if region is None:
        return locate_round_pair(plans, start[0].tolist(), wkt, source.read, check)
    with ExitStack() as cleanup:
        return locate(plans, _area(run, work, pixels, source, region, cleanup), source.read, check)


def _area(
    run: Run, work: Work, pixels: Pixels, source: Source, region: Region, cleanup: ExitStack
) -> SearchArea:
    """The collection's own area is prepared once for all its plans."""
    prepare = partial(SearchArea, region, source.read, pixels.pool.check, source.announce)
    if work.entry.decision.region or work.entry.near or work.entry.sheet:
        cleanup.callback((area := prepare()).close)
        return area
    with run.areas_lock:
        if source.key not in run.areas:
            run.areas[source.key] = prepare()
        return run.areas[source.key]


def _region(run: Run, work: Work) -> Region | None:
    """Where to look: where the user says for this scan, round its sheet, or in the whole area."""
    entry, wkt = work.entry, run.services.wkt
    if (sheet := entry.near or entry.sheet) and not entry.decision.region:
        return Region.around(run.services.ground(sheet).points, _ROUND_ITS_SHEET, wkt)
    rings = entry.decision.region or run.collection.region
    polygons = [[run.services.to_map("EPSG:4326", np.array(ring))] for ring in rings]
    return Region(polygons, wkt) if polygons else None


def _sources(
    run: Run, work: Work, pixels: Pixels, pairs: np.ndarray, region: Region | None
) -> list[Source]:
    """What there is to compare with, in the region or else round the pairs."""
    if len(pairs):
        margin = _ROUND_ONE_PAIR if len(pairs) == 1 else _ROUND_ITS_SHEET
        plane = Plane.at(pairs[:, 2:].mean(axis=0), run.services.wkt)
        corners = box_round(plane.points(pairs[:, 2:]), margin)
    elif region:
        plane, corners = region.plane, (region.low, region.high)
    else:
        return []
    return sources_for(run, work, pixels, np.sort(plane.coordinates(np.array(corners)), axis=0))


def _sizes(run: Run, work: Work) -> list[float]:
    decision, collection, stored = work.entry.decision, run.collection, work.record.plan
    pixel_size = None if decision.scale or decision.dpi else collection.pixel_size
    dpi = decision.dpi or collection.dpi or (stored.dpi if stored else None)
    return pixel_sizes(pixel_size, decision.scale or collection.scale, dpi)


def _subject(work: Work) -> str:
    """What the user has said of the place. A location that was found without it does not hold."""
    decision, sheet = work.entry.decision, work.entry.near or work.entry.sheet
    return digest(decision.pairs, decision.region, sheet and sheet.name)
