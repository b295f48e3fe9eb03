"""The scans of a results folder for publishing, under all decisions. Import this only in a run."""

from __future__ import annotations

from collections.abc import Sequence, Set
from functools import partial
from pathlib import Path

from ...geodesy.messages import SoldnerError, quote, tr
from ...scans.files.writing import can_create
from ...scans.publishing.selection import Selection, collection_in, published_scans
from ...scans.store.locks import RECORDS, run_lock
from ..layers.scan_index import write_own_index
from ..placing.crs import system_transform
from ..placing.references import References
from ..run.crs_cache import crs_from
from ..run.job import Job
from .updating import JobObserver, found_scans, services_for, update_results

_NAMED_FILES = 5  # in one line of the log


def current_scans(
    job: Job,
    folder: Path,
    doubtful: bool = False,
    left_out: bool = False,
    needs_placements: bool = False,
) -> Selection:
    """Place the scans that have changed since the last run, and log which are held back.

    No run can change the folder until the job ends. One that is read-only is taken as it is.
    """
    collection_in(folder)
    if is_writable := can_create(folder / RECORDS):
        job.cleanup.enter_context(run_lock(folder))
    select = partial(published_scans, folder, doubtful, left_out, lambda _: job.progress(0, 0))
    selection = select()
    due = set(selection.withheld.get("outdated", ()))
    due.update(scan.file for scan in selection.scans if needs_placements and not scan.placement)
    if due and is_writable:
        job.info(
            tr("These scans are brought up to date first: {files}").format(files=some(sorted(due)))
        )
        _place(job, folder, due)
        selection = select()
    _log_withheld(job, selection)
    if not selection.scans:
        raise SoldnerError(tr("The collection has no scan that can be published."))
    return selection


def some(files: Sequence[str]) -> str:
    """The first few, for the log."""
    return ", ".join([*map(quote, files[:_NAMED_FILES]), *["…"] * (len(files) > _NAMED_FILES)])


class _WithoutProgress(JobObserver):
    def progress(self, share: float | None) -> None:
        super().progress(None)


def _place(job: Job, folder: Path, files: Set[str]) -> None:
    stored, observer = collection_in(folder), _WithoutProgress(job)
    crs, shifts = crs_from(stored.crs), job.context.transformContext()
    placed, check = system_transform(job, stored.system, crs), partial(observer.progress, None)
    references = References(stored.references, crs, shifts, folder, check, job.warn)
    found = found_scans(folder, stored, stored, observer)
    services = services_for(stored, placed, shifts, references, False)
    outcomes = update_results(folder, stored, stored, found, services, observer, files)[0].outcomes
    write_own_index(folder, placed, outcomes, job.warn)


def _log_withheld(job: Job, selection: Selection) -> None:
    reasons = {
        "doubtful": tr("Not published, because doubtful ({count}): {files}"),
        "left out": tr("Not published, because left out ({count}): {files}"),
        "not placed": tr("Not published, because not placed ({count}): {files}"),
        "outdated": tr("Not published, because changed and not placed again ({count}): {files}"),
    }
    for reason, files in selection.withheld.items():
        log = job.info if reason == "left out" else job.warn
        log(reasons[reason].format(count=len(files), files=some(files)))
