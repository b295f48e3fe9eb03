"""Placing scans sheet by sheet, and showing the results while that goes on."""

from __future__ import annotations

import re
import time
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..files.errors import Progress
from ..mosaic.mosaics import write_mosaic
from ..store.keys import tag_of
from ..store.outcomes import Outcome
from ..worker_pool import Stopped, WorkerPool, run_parallel
from .contents import checked_content
from .editions import by_preference, by_sheet, shown_sheets, with_editions
from .frames import framed
from .geotiffs import paired, placed_as_sheet, warped, with_points_file
from .metadata import with_metadata
from .plans import sorted_out
from .stages import Run, Stage, Work, advanced
from .verdict import outcome_of

_STAGES = (
    checked_content,
    framed,
    sorted_out,
    paired,
    placed_as_sheet,
    warped,
    with_metadata,
    with_points_file,
)
_LONGEST_STEM = 60  # characters; Windows limits the length of a path
_SHORTEST_PAUSE = 2.0  # seconds between two mosaics of one run
_PAUSE_RATIO = 5  # to the time that the last one took, so that showing never outweighs placing


def place(
    run: Run,
    works: Sequence[Work],
    outcomes: dict[str, Outcome],
    progress: Progress,
    stages: Sequence[Stage] = _STAGES,
) -> list[Work]:
    """Take scans through their last stages, and put each outcome into `outcomes` at once.

    A scan that the usual stages find to be a plan gets no outcome yet.
    """
    done: list[Work] = []
    next_mosaic = time.monotonic()

    def collect(editions: tuple[list[Work], list[Work]]) -> None:
        finished, left = editions
        done.extend(finished)
        finished = [each for each in finished if not (each.is_plan and stages is _STAGES)]
        new = {each.entry.name: _with_earlier_seam(run, outcome_of(run, each)) for each in finished}
        names = (each.entry.name for each in by_preference(run, [*finished, *left]))
        judged = with_editions([new.get(name) or outcomes[name] for name in names])
        for outcome in sorted(judged, key=lambda each: each.entry.name):
            outcomes[outcome.entry.name] = outcome
            run.observer.finished(outcome)
            unseen.extend([outcome] * (outcome.shown and not outcome.reused))

    def report(share: float) -> None:
        nonlocal next_mosaic
        progress(share)
        if run.observer.is_live and unseen and (start := time.monotonic()) >= next_mosaic:
            unseen.clear()
            renew_mosaic(run, outcomes, lambda _: run.observer.progress(None))
            end = time.monotonic()
            next_mosaic = end + max(_SHORTEST_PAUSE, _PAUSE_RATIO * (end - start))

    unseen: list[Outcome] = []
    tasks = sorted(by_sheet(works), key=lambda group: not any(map(run.is_wanted, group)))
    run_parallel(
        lambda group, pool: _place_editions(run, group, stages, pool), tasks, report, collect
    )
    return done


def renew_mosaic(run: Run, outcomes: dict[str, Outcome], progress: Progress) -> Path:
    """Write the mosaic, or remove it if no sheet is placed."""
    path = run.own.mosaic()
    try:
        write_mosaic(path, shown_sheets(outcomes.values()), run.services.wkt, progress)
    finally:
        try:
            if path.exists():
                run.own.add(path)
        finally:
            run.observer.mosaic_written(path)
    return path


def _place_editions(
    run: Run, group: list[Work], stages: Sequence[Stage], pool: WorkerPool
) -> tuple[list[Work], list[Work]]:
    """The finished scans of one sheet, and those that were left because the run is cancelled."""
    left, finished = by_preference(run, group), list[Work]()
    while left:
        work = replace(left[0], stem=_stem(left[0], [*finished, *left[1:]]))
        try:
            pool.check()
            finished.append(advanced(run, work, stages, pool) if run.is_due(work) else work)
        except Stopped:
            if not finished:
                raise
            break
        del left[0]
    return finished, left


def _stem(work: Work, others: list[Work]) -> str:
    """The first edition that is placed gets the sheet's plain name, and keeps it."""
    if not work.entry.sheet:
        words = re.findall(r"[A-Za-z0-9-]+", work.entry.path.stem)
        return "_".join([*words, tag_of(work.entry.name)])[-_LONGEST_STEM:].lstrip("-_")
    plain = work.entry.sheet.name.replace(" ", "_")
    is_taken = any(each.record.geotiff and each.record.geotiff.stem == plain for each in others)
    return f"{plain}_{tag_of(work.entry.name)}" if is_taken else plain


def _with_earlier_seam(run: Run, outcome: Outcome) -> Outcome:
    """Until the seams are compared again, an unchanged sheet keeps what they said of it."""
    before = run.earlier.get(outcome.entry.name)
    if before is None or not outcome.reused:
        return outcome
    doubts, turn = before.compared_doubts, before.fitting_turn
    return replace(outcome, seam=before.seam, compared_doubts=doubts, fitting_turn=turn)
