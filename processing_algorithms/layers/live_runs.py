"""A folder run whose results are kept as they come, and shown to a workbench that watches."""

from __future__ import annotations

import time
from collections.abc import Set
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..placing.crs import SystemTransform
from ..placing.grounds import ground_of
from ..placing.sheet_pairs import PairMap
from ..run.crs_cache import wkt_of
from ..run.job import Job
from ..run.watching import Watcher
from .scan_mosaic import MOSAIC_FILE, renew_mosaic

if TYPE_CHECKING:
    from ...scans.pipeline.folder_runs import FolderRun
    from ...scans.pipeline.searching import Found
    from ...scans.store.collection import Collection
    from ...scans.store.outcomes import Entry, LastRun, Outcome

_FEW_SCANS = 50  # so many are looked over in a moment
_SHORTEST_PAUSE = 2.0  # seconds between two mosaics of one run
_PAUSE_RATIO = 5  # to the time that the last one took, so that showing never outweighs placing


def planned_run(
    job: Job,
    folder: Path,
    collection: Collection,
    found: Found,
    placed: SystemTransform,
    last: LastRun,
) -> FolderRun:
    from ...scans.pipeline.listing import list_scans

    # Python's collector stops all threads, for the longer the more objects there are.
    known = {each.entry: each.entry for each in last.outcomes.values()}
    entries = [known.get(each, each) for each in list_scans(collection, found)]
    return _run_of(job, folder, collection, entries, placed, last)


def _run_of(
    job: Job,
    folder: Path,
    collection: Collection,
    entries: list[Entry],
    placed: SystemTransform,
    last: LastRun,
) -> FolderRun:
    from ...scans.pipeline.folder_runs import FolderRun

    pair_map = PairMap(collection.system, collection.crs, job.context.transformContext())
    grounds, pairs = {}, {}
    for entry in entries:
        job.progress(0, 1)
        if entry.sheet:
            grounds[entry.name] = ground_of(placed, entry.sheet)
        if entry.decision.pairs:
            pairs[entry.name] = pair_map.rows(entry.decision.pairs)
    only = job.feedback.only if isinstance(job.feedback, Watcher) else None
    return FolderRun(collection, entries, grounds, folder, pairs, last.outcomes, only)


def place_awaited(
    job: Job,
    folder: Path,
    collection: Collection,
    found: Found,
    placed: SystemTransform,
    last: LastRun,
) -> LastRun:
    """Place and show the sheets that the workbench waits for, before all others are looked over."""
    from ...scans.store.outcomes import write_last_run

    watcher = job.feedback
    if not (isinstance(watcher, Watcher) and watcher.only and len(found.scans) > _FEW_SCANS):
        return last
    entries = _awaited(collection, found, last, watcher.only)
    # Without pairs, an aligned sheet's place depends on all the others.
    if not entries or (collection.reference and not all(each.decision.pairs for each in entries)):
        return last
    run = _run_of(job, folder, collection, entries, placed, last)
    done = run.run(lambda share: job.progress(0, 0))
    now = {**last.outcomes, **{each.entry.name: each for each in done}}
    try:
        for outcome in done:
            watcher.scanFinished.emit(outcome)
        renew_mosaic(folder / MOSAIC_FILE, now.values(), wkt_of(placed.crs), lambda share: None)
        watcher.mosaicWritten.emit()
    finally:
        run.tidy(list(now.values()))
        write_last_run(folder, collection, list(now.values()))
    return replace(last, outcomes=now)


def _awaited(collection: Collection, found: Found, last: LastRun, names: Set[str]) -> list[Entry]:
    """The scans of these names that need placing, with the other editions of their sheets."""
    from ...scans.pipeline.listing import list_scans
    from ...scans.store.decisions import reshapes

    def listed(some: Set[str]) -> list[Entry]:
        decisions = tuple(each for each in collection.decisions if each.file in some)
        scans = {name: path for name, path in found.scans.items() if name in some}
        if collection.names:  # which scan a row means depends on all of them
            return [each for each in list_scans(collection, found) if each.name in some]
        return list_scans(replace(collection, decisions=decisions), replace(found, scans=scans))

    known = {name: each.entry for name, each in last.outcomes.items()}
    due = {n for n in names & known.keys() if reshapes(known[n].decision, collection.decision(n))}
    sheets = {each.sheet for each in (*listed(due), *map(known.__getitem__, due))} - {None}
    return listed(due | {name for name, each in known.items() if each.sheet in sheets})


def run_live(
    job: Job, run: FolderRun, wkt: str, is_in_place: bool, begun: float = 0.0
) -> list[Outcome]:
    """Run, and leave the outcomes in the folder, also when cancelled.

    `is_in_place` says that the earlier outcomes have this run's system and CRS. `begun` is the
    share of the progress that has been shown already.
    """
    from ...scans.store.outcomes import write_last_run

    watcher = job.feedback if isinstance(job.feedback, Watcher) else Watcher()
    now = {
        entry.name: _until_done(entry, run.earlier.get(entry.name) if is_in_place else None)
        for entry in run.entries
    }
    watcher.listed.emit(list(now.values()))
    due, mosaic = time.monotonic(), run.folder / MOSAIC_FILE

    def finished(outcome: Outcome) -> None:
        nonlocal due
        now[outcome.entry.name] = outcome
        watcher.scanFinished.emit(outcome)
        is_new = outcome.shown and not outcome.reused and not job.feedback.isCanceled()
        if watcher is job.feedback and is_new and (start := time.monotonic()) >= due:
            renew_mosaic(mosaic, now.values(), wkt, lambda _: job.progress(0, 0))
            watcher.mosaicWritten.emit()
            end = time.monotonic()
            due = end + max(_SHORTEST_PAUSE, _PAUSE_RATIO * (end - start))

    try:
        outcomes = run.run(lambda share: job.progress(begun + (1 - begun) * share, 1.02), finished)
        now = {outcome.entry.name: outcome for outcome in outcomes}
    finally:
        write_last_run(run.folder, run.collection, list(now.values()))
        try:
            # A sheet that was warped again no longer fits its place in the old mosaic.
            renew_mosaic(mosaic, now.values(), wkt, lambda share: job.progress(50 + share, 51))
        finally:
            watcher.mosaicWritten.emit()
            watcher.ended.emit(list(now.values()))
    return outcomes


def _until_done(entry: Entry, before: Outcome | None) -> Outcome:
    """A sheet keeps the decision that it was placed with, so that it shows if that is outdated."""
    from ...scans.store.outcomes import Outcome

    if before is None or (before.entry.sheet, before.entry.turn) != (entry.sheet, entry.turn):
        return Outcome(entry)
    is_renewed = before.entry is not entry and before.entry.decision == entry.decision
    return replace(before, entry=entry) if is_renewed else before
