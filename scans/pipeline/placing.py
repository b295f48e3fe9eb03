"""Placing scans sheet by sheet, and showing the results while that goes on."""

from __future__ import annotations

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
from .geotiffs import paired, warped, with_points_file
from .stages import Run, Work, advanced
from .verdict import outcome_of

_STAGES = checked_content, framed, paired, warped, with_points_file
_SHORTEST_PAUSE = 2.0  # seconds between two mosaics of one run
_PAUSE_RATIO = 5  # to the time that the last one took, so that showing never outweighs placing


def place(
    run: Run, works: Sequence[Work], outcomes: dict[str, Outcome], progress: Progress
) -> list[Work]:
    """Take scans through all stages. Each outcome is put into `outcomes` as soon as it is known."""
    done: list[Work] = []
    next_mosaic = time.monotonic()

    def collect(editions: tuple[list[Work], list[Work]]) -> None:
        finished, left = editions
        done.extend(finished)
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
    run_parallel(lambda group, pool: _place_editions(run, group, pool), tasks, report, collect)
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


def _place_editions(run: Run, group: list[Work], pool: WorkerPool) -> tuple[list[Work], list[Work]]:
    """The finished scans of one sheet, and those that were left because the run is cancelled."""
    left, finished = by_preference(run, group), list[Work]()
    while left:
        work = replace(left[0], stem=_stem(left[0], [*finished, *left[1:]]))
        try:
            pool.check()
            finished.append(advanced(run, work, _STAGES, pool) if run.is_due(work) else work)
        except Stopped:
            if not finished:
                raise
            break
        del left[0]
    return finished, left


def _stem(work: Work, others: list[Work]) -> str:
    """The first edition that is placed gets the sheet's plain name, and keeps it."""
    plain = work.entry.sheet.name.replace(" ", "_") if work.entry.sheet else ""
    is_taken = any(each.record.geotiff and each.record.geotiff.stem == plain for each in others)
    return f"{plain}_{tag_of(work.entry.name)}" if is_taken else plain


def _with_earlier_seam(run: Run, outcome: Outcome) -> Outcome:
    """Until the seams are compared again, an unchanged sheet keeps what they said of it."""
    before = run.earlier.get(outcome.entry.name)
    if before is None or not outcome.reused:
        return outcome
    doubts, turn = before.compared_doubts, before.fitting_turn
    return replace(outcome, seam=before.seam, compared_doubts=doubts, fitting_turn=turn)
