"""What a folder run says in its log."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...geodesy.messages import SoldnerError, tr
from ..run.job import Job
from .contact_sheet import summary

if TYPE_CHECKING:
    from ...scans.pipeline.searching import Found
    from ...scans.store.outcomes import Outcome

_MOST_NAMED = 20  # files of one status; the index has them all


def log_search(job: Job, found: Found, is_known: bool) -> None:
    """Say what the search left aside. A box without scans is refused, unless it has had some."""
    passed = tr("Scans passed over in subfolders: {count}. Tick {parameter} to place them too.")
    passed = passed.format(count=found.passed_over, parameter=job.label("SUBFOLDERS"))
    if not (found.scans or is_known):
        none = tr("The folder {path} holds 0 scans.").format(path=found.folder)
        raise SoldnerError(f"{none} {passed}" if found.passed_over else none)
    if found.passed_over:
        job.warn(passed)
    for name in found.unreadable[:_MOST_NAMED]:
        job.warn(tr("The folder {path} cannot be read.").format(path=name))


def log_outcomes(job: Job, outcomes: Sequence[Outcome]) -> None:
    for status in "failed", "doubtful":
        for each in [each for each in outcomes if each.status == status][:_MOST_NAMED]:
            job.warn(f"{each.entry.name}: {each.problem or ' '.join(each.doubts)}")
    noted = [each for each in outcomes if each.notes and (each.shown or not each.editions)]
    for each in noted[:_MOST_NAMED]:
        (job.warn if each.editions else job.info)(f"{each.entry.name}: {' '.join(each.notes)}")
    for each in outcomes:
        if each.in_use and each.output:
            job.warn(
                tr(
                    "{file} is open and cannot be replaced, so the sheet is written as {spare}. "
                    "Close the file and run again."
                ).format(file=each.in_use.name, spare=each.output.name)
            )
    if reused := sum(outcome.reused for outcome in outcomes):
        job.info(tr("Finished and unchanged, so skipped: {count}.").format(count=reused))
    all_well = all(outcome.status in ("good", "left out") for outcome in outcomes)
    (job.info if all_well else job.warn)(summary(outcomes))
