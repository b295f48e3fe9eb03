"""The stages that complete a scan's placement with the user's pairs, and write its GeoTIFF."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...geodesy.messages import SoldnerError
from ..files.writing import drafted, write_text
from ..framing import Framed
from ..mosaic.paper_tone import with_even_paper
from ..sheet_jobs import described, points_text
from ..store.keys import has_state
from ..store.records import GeoTiffResult, shape_of
from ..warping.geotiff import write_geotiff
from ..warping.ground import Ground
from ..warping.pairs import fit_pairs
from ..warping.placement import Placement
from ..warping.warp import Warp
from .stage_keys import geotiff_key
from .stages import Pixels, Run, Work

#: Shares of the sheet's width by which its ground may differ: rounding, about 2 mm.
_SAME_GROUND = 1e-6
#: Pixels of the scan by which a correction may differ. Neighbours overlap by more than this.
_SAME_CORRECTION = 0.5


def paired(run: Run, work: Work, pixels: Pixels) -> Work:
    """With the fit of the user's pairs, which takes the place of any alignment."""
    outline = work.frame and work.frame.outline
    if work.is_plan or work.pair_rows is None or work.pair_fit or not (outline and work.ground):
        return work
    try:
        fit = fit_pairs(work.pair_rows, np.array(outline.corners), work.ground)
    except SoldnerError as error:
        return replace(work, problem=str(error))
    return replace(work, pair_fit=fit)


def placed_as_sheet(run: Run, work: Work, pixels: Pixels) -> Work:
    """With the placement that its frame, its name and its correction give."""
    result, ground = work.frame, work.ground
    if work.is_plan or not (result and result.frame and ground):
        return work
    ground = ground.corrected(work.pair_fit.correction) if work.pair_fit else ground
    rings = (result.orientation.to_upright(np.array(each)) for each in work.entry.decision.outline)
    return replace(work, placement=Placement(result.frame, ground, tuple(rings)))


def warped(run: Run, work: Work, pixels: Pixels) -> Work:
    """With a GeoTIFF that shows the scan as it is placed now."""
    placement, made = work.placement, work.record.geotiff
    if placement is None:
        return work
    key = geotiff_key(run.collection, shape_of(placement.frame))
    path = made and run.folder / made.file
    if (
        made
        and path
        and made.key == key
        and _lies_so(made, placement)
        and has_state(path, made.state)
    ):
        path = run.own.restore(path, run.folder / f"{made.stem}.tif")
        work = (
            work
            if path.name == made.file
            else work.with_record(geotiff=replace(made, file=path.name))
        )
    else:
        made = _written(run, work, pixels, placement, key)
        work = replace(work.with_record(geotiff=made), is_warped=True)
    return replace(work, is_placed=True)


def with_points_file(run: Run, work: Work, pixels: Pixels) -> Work:
    """With a .points file, if the collection asks for them."""
    made, placed = work.record.geotiff, work.record.placement()
    if not (run.collection.write_points and work.is_placed and made and placed):
        return work
    if work.is_out_of_reach or (made.points and run.own.is_own(run.folder / made.points)):
        return work
    wanted = run.folder / "points" / f"{made.stem}.points"
    with drafted(wanted) as draft:
        write_text(draft, points_text(pixels.turned(made.turn), placed[0]))
        path, _ = run.own.install(draft, wanted)
    return work.with_record(geotiff=replace(made, points=f"points/{path.name}"))


def _written(run: Run, work: Work, pixels: Pixels, placement: Placement, key: str) -> GeoTiffResult:
    """The scan is warped once, into a draft, whichever name that can then be given."""
    scan, how = pixels.turned(work.entry.turn), run.collection.settings
    warp = Warp(scan, placement, how.clip, how.resolution, how.resampling)
    placed = described(Framed(scan, placement.frame, ""), warp)
    wanted = run.folder / f"{work.stem}.tif"
    with drafted(wanted) as draft:
        toned = with_even_paper(warp) if how.even_paper else warp
        write_geotiff(draft, toned, how.lossy, pixels.threads, pixels.pool.check)
        path, state = run.own.install(draft, wanted)
    sheet = work.entry.sheet.name if work.entry.sheet else ""
    place = sheet, work.entry.turn, run.collection.crs, placed, shape_of(placement.frame)
    return GeoTiffResult(
        key,
        path.name,
        work.stem,
        state,
        *place,
        placement.ground,
        placement.outline,
        scan.orientation if work.is_plan else None,
    )


def _lies_so(made: GeoTiffResult, placement: Placement) -> bool:
    old, new = made.ground, placement.ground
    if not (old and _same_points(old, new)) or len(made.outline) != len(placement.outline):
        return False
    if not all(map(np.array_equal, made.outline, placement.outline)):
        return False
    if old.correction is None or new.correction is None:
        return old.correction is new.correction
    pixel = new.side / placement.frame.width
    return old.correction.apart_from(new.correction) < _SAME_CORRECTION * pixel


def _same_points(old: Ground, new: Ground) -> bool:
    if old.points.shape != new.points.shape:
        return False
    return bool((abs(old.points - new.points) <= _SAME_GROUND * np.ptp(new.points, axis=0)).all())
