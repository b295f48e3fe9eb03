"""Placing every scan of a collection. One bad file stops nothing."""

from __future__ import annotations

import os
from collections.abc import Callable, Container, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.grid import cell_size
from ..files.errors import FrameNotFound, Progress, no_progress
from ..files.writing import FileInUse, unwritable
from ..frames.previews import write_preview
from ..framing import Framing, read_framed
from ..sheet_jobs import SheetJob, georeference
from ..store.collection import Collection
from ..store.outcomes import Entry, Outcome
from ..store.records import (
    describe_framing,
    describe_inputs,
    discard,
    is_foreign,
    recall,
    remember,
    tag_of,
)
from ..warping.ground import Ground
from ..worker_pool import WorkerPool, run_parallel
from .editions import with_editions
from .seams import with_seams

#: Endings for the names of a sheet's files: the usual one, and spares for while that is open.
_ENDINGS = ("", "_b", "_c", "_d", "_e")


@dataclass(frozen=True)
class FolderRun:
    """The scans of a collection, where their sheets lie, and where the results go.

    The mappings go by the entries' names.
    """

    collection: Collection
    entries: Sequence[Entry]
    grounds: Mapping[str, Ground]
    folder: Path
    #: The user's pairs, as SheetJob takes them.
    pairs: Mapping[str, np.ndarray] = field(default_factory=dict)
    earlier: Mapping[str, Outcome] = field(default_factory=dict)
    #: If given, other scans that were not placed before stay as they are.
    only: Container[str] | None = None

    def run(
        self,
        progress: Progress = no_progress,
        finished: Callable[[Outcome], None] = lambda outcome: None,
    ) -> list[Outcome]:
        """An outcome for each entry. The two functions are called from the caller's thread."""
        groups: dict[object, list[Entry]] = {}
        for number, entry in enumerate(self.entries):
            groups.setdefault(entry.sheet or number, []).append(entry)
        done: dict[str, Outcome] = {}

        def collect(outcomes: list[Outcome]) -> None:
            for outcome in outcomes:
                done[outcome.entry.name] = outcome
                finished(self._with_earlier_seam(outcome))

        tasks = sorted(groups.values(), key=lambda group: not any(map(self._is_wanted, group)))
        run_parallel(self._place_sheet, tasks, progress, collect)
        return with_seams(
            [done[entry.name] for entry in self.entries], self.folder, lambda _: progress(1)
        )

    def framing(self, entry: Entry) -> Framing:
        """How a scan gets its frame, whether it has a name or not."""
        height, width = cell_size(self.collection.system, bool(entry.sheet and entry.sheet.part))
        corners = np.array(entry.decision.corners) if entry.decision.corners else None
        given = entry.points, corners, True, self.collection.settings.cut_to_frame
        return Framing(entry.path, width, width / height, entry.turn, *given)

    def is_due(self, entry: Entry) -> bool:
        """Whether the run brings a scan up to date."""
        before = self.earlier.get(entry.name)
        return self._is_wanted(entry) or bool(before and before.placed)

    def tidy(self, outcomes: Sequence[Outcome]) -> None:
        """Delete what earlier runs wrote for a scan that is now placed under another name."""
        used = {each.output for each in outcomes} | {each.preview for each in outcomes}
        for outcome in outcomes:
            before = self.earlier.get(outcome.entry.name)
            if outcome.placed and before and before.output and before.output not in used:
                preview = None if before.preview in used else before.preview
                discard(before.output, preview, self._points_file(before.output.stem))

    def _with_earlier_seam(self, outcome: Outcome) -> Outcome:
        """Until the seams are compared again, an unchanged sheet keeps what they said of it."""
        before = self.earlier.get(outcome.entry.name)
        if before is None or not outcome.reused:
            return outcome
        return replace(outcome, seam=before.seam, compared_doubts=before.compared_doubts)

    def _is_wanted(self, entry: Entry) -> bool:
        return self.only is None or entry.name in self.only

    def _place_sheet(self, entries: list[Entry], pool: WorkerPool) -> list[Outcome]:
        """Of a sheet's editions, the first that can be placed gets the sheet's plain name."""
        outcomes: list[Outcome] = []
        for entry in entries:
            pool.check()
            is_first = not any(each.placed for each in outcomes)
            outcomes.append(
                self._outcome(entry, "" if is_first else f"_{tag_of(entry.name)}", pool)
            )
        return with_editions(outcomes)

    def _outcome(self, entry: Entry, edition: str, pool: WorkerPool) -> Outcome:
        before = self.earlier.get(entry.name) or Outcome(entry)
        as_before = Outcome(entry, preview=before.preview, seen=before.outline)
        if entry.decision.left_out:
            return as_before
        if not self.is_due(entry):
            return replace(as_before, problem=entry.problem or before.problem, inputs=before.inputs)
        framing = self.framing(entry)
        inputs = describe_framing(framing) + ("" if entry.sheet else " unnamed")
        if before.inputs == inputs and os.path.exists(before.preview or ""):
            return replace(as_before, problem=entry.problem or before.problem, inputs=inputs)
        name = entry.sheet.name.replace(" ", "_") if entry.sheet else "unnamed"
        preview = self.folder / "previews" / f"{name}_{tag_of(entry.name)}.jpg"
        try:
            if entry.sheet:
                return self._place_scan(entry, name + edition, preview, pool)
            with pool.holding(entry.path):
                framed = read_framed(framing, pool.check, preview)
                write_preview(preview, framed.scan, framed.frame)
            return Outcome(
                entry, entry.problem, preview=preview, seen=framed.outline, inputs=inputs
            )
        except Exception as error:  # whatever one file does, the others go on
            return Outcome(
                entry,
                _problem(entry, error),
                preview=preview if os.path.exists(preview) else None,
                seen=before.outline if entry.decision.pairs else None,
                inputs=inputs if isinstance(error, FrameNotFound) else "",
            )

    def _place_scan(self, entry: Entry, name: str, preview: Path, pool: WorkerPool) -> Outcome:
        in_use = None
        for ending in _ENDINGS:
            try:
                spare = preview.with_name(f"{preview.stem}{ending}.jpg")
                if is_foreign(self.folder / f"{name}{ending}.tif"):
                    continue
                outcome = _do(self._job(entry, name + ending, spare), entry, pool)
            except FileInUse as error:
                in_use = in_use or error.path
            else:
                return replace(outcome, in_use=in_use)
        raise SoldnerError(unwritable(in_use or self.folder))

    def _job(self, entry: Entry, name: str, preview: Path) -> SheetJob:
        return SheetJob(
            entry.path,
            self.grounds[entry.name],
            self.folder / f"{name}.tif",
            self.collection.settings,
            points=entry.points,
            corners=self.framing(entry).corners,
            points_output=self._points_file(name) if self.collection.write_points else None,
            preview=preview,
            turn=entry.turn,
            traced=True,
            pairs=self.pairs.get(entry.name),
        )

    def _points_file(self, name: str) -> Path:
        return self.folder / "points" / f"{name}.points"


def _do(job: SheetJob, entry: Entry, pool: WorkerPool) -> Outcome:
    inputs = describe_inputs(job)
    earlier, is_current = recall(job, inputs)
    if earlier and is_current:
        return Outcome(entry, "", earlier, job.output, job.preview, reused=True)
    with suppress(PermissionError):  # it is open, which shows when it is written
        if job.preview:
            job.preview.unlink(missing_ok=True)
    with pool.holding(job.scan) as threads:
        placed = georeference(replace(job, earlier=earlier), pool.check, threads)
    remember(job, inputs, placed)
    is_kept = earlier is not None and placed.grid is earlier.grid
    return Outcome(entry, "", placed, job.output, job.preview, reused=is_kept)


def _problem(entry: Entry, error: Exception) -> str:
    """A scan's own problem comes first. Whether it has a frame matters only once it has a name."""
    if entry.problem and (isinstance(error, FrameNotFound) or not os.path.exists(entry.path)):
        return entry.problem
    if isinstance(error, SoldnerError):
        return f"{entry.problem} {error}".strip()
    return tr("The scan could not be processed: {error}").format(error=repr(error))
