"""Georeferencing many scans side by side. One bad file stops nothing."""

from __future__ import annotations

import hashlib
import os
import threading
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from pathlib import Path

from ..geodesy.messages import SoldnerError, tr
from ..geodesy.sheet_names import Sheet
from .errors import Progress, no_progress
from .ground import Ground
from .listing import Entry
from .reading import count_pixels
from .records import describe_inputs, recall, remember
from .sheet_jobs import Placed, Settings, SheetJob, count_cores, georeference

_MOST_WORKERS = 8
_PIXELS_AT_ONCE = 400_000_000  # about 2 GB


@dataclass(frozen=True)
class Outcome:
    """What became of one file."""

    entry: Entry
    problem: str = ""
    placed: Placed | None = None
    output: Path | None = None
    preview: Path | None = None
    reused: bool = False

    @property
    def status(self) -> str:
        """failed, doubtful or good."""
        if self.placed is None:
            return "failed"
        return "doubtful" if self.placed.doubts else "good"


@dataclass(frozen=True)
class FolderRun:
    """The scans of a folder, where their sheets lie, and where the results go."""

    entries: Sequence[Entry]
    grounds: Mapping[Sheet, Ground]
    folder: Path
    settings: Settings
    write_points: bool = False

    def run(self, progress: Progress = no_progress) -> list[Outcome]:
        """An outcome for each entry. `progress` is only called from the caller's thread."""
        groups: dict[Sheet, list[Entry]] = {}
        for entry in self.entries:
            if entry.sheet and not entry.problem:
                groups.setdefault(entry.sheet, []).append(entry)
        workers = max(1, min(count_cores(), _MOST_WORKERS, len(groups)))
        crew = _Crew(max(1, min(count_cores(), _MOST_WORKERS) // workers))
        with ThreadPoolExecutor(workers) as pool:
            tasks = [pool.submit(self._place_sheet, *group, crew) for group in groups.items()]
            try:
                waiting = set(tasks)
                while waiting:
                    progress(1 - len(waiting) / len(tasks))
                    waiting = wait(waiting, timeout=0.1).not_done
            finally:
                crew.stopped.set()
        done = {outcome.entry: outcome for task in tasks for outcome in task.result()}
        return [done.get(entry) or Outcome(entry, entry.problem) for entry in self.entries]

    def _place_sheet(self, sheet: Sheet, entries: list[Entry], crew: _Crew) -> list[Outcome]:
        """Of several scans of one sheet, the first that can be placed is used."""
        outcomes = []
        for index, entry in enumerate(entries):
            outcome = self._place_scan(sheet, entry, crew)
            others = entries[index + 1 :]
            if outcome.placed and others:
                doubt = tr("Sheet {sheet} occurs more than once. {file} is used.").format(
                    sheet=sheet.name, file=entry.name
                )
                placed = replace(outcome.placed, doubts=(*outcome.placed.doubts, doubt))
                outcomes.append(replace(outcome, placed=placed))
                return outcomes + [Outcome(other, doubt) for other in others]
            outcomes.append(outcome)
        return outcomes

    def _place_scan(self, sheet: Sheet, entry: Entry, crew: _Crew) -> Outcome:
        crew.check(0)
        name = sheet.name.replace(" ", "_")
        tag = hashlib.sha256(os.fsencode(entry.path.name)).hexdigest()[:8]
        preview = self.folder / "previews" / f"{name}_{tag}.jpg"
        job = SheetJob(
            entry.path,
            self.grounds[sheet],
            self.folder / f"{name}.tif",
            self.settings,
            points=entry.points,
            points_output=self.folder / "points" / f"{name}.points" if self.write_points else None,
            preview=preview,
        )
        inputs = describe_inputs(job)
        placed = recall(job, inputs)
        if placed:
            return Outcome(entry, "", placed, job.output, preview, reused=True)
        try:
            preview.unlink(missing_ok=True)
            placed = crew.do(job)
            remember(job, inputs, placed)
        except _Stopped:
            raise
        except Exception as error:  # whatever one file does, the others go on
            problem = str(error)
            if not isinstance(error, SoldnerError):
                problem = tr("The scan could not be processed: {error}").format(error=repr(error))
            return Outcome(entry, problem, preview=preview if os.path.exists(preview) else None)
        return Outcome(entry, "", placed, job.output, preview)


class _Stopped(Exception):
    """Ends a worker when the run is cancelled."""


class _Crew:
    """What the workers share: the order to stop, and a limit on the pixels in memory."""

    def __init__(self, threads: int) -> None:
        self.threads = threads
        self.stopped = threading.Event()
        self._room = threading.Condition()
        self._pixels = 0

    def check(self, share: float) -> None:
        if self.stopped.is_set():
            raise _Stopped

    def do(self, job: SheetJob) -> Placed:
        pixels = count_pixels(job.scan)
        with self._room:
            self._room.wait_for(lambda: not self._pixels or self._pixels + pixels < _PIXELS_AT_ONCE)
            self._pixels += pixels
        try:
            self.check(0)
            return georeference(
                job, self.check, 0 if 2 * pixels > _PIXELS_AT_ONCE else self.threads
            )
        finally:
            with self._room:
                self._pixels -= pixels
                self._room.notify_all()
