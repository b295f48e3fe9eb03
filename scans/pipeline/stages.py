"""What the stages of a run share: the record that they pass on, the services, and the pixels.

A stage is a function `(run, work, pixels) -> work`. It runs on a worker thread, and returns at
once if the scan's record has its result under the same key.
"""

from __future__ import annotations

import threading
import traceback
from collections.abc import Callable, Container, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.names import Sheet
from ..alignment.reference_lines import ReferenceLines
from ..contradictions import ToNet
from ..files.errors import Progress
from ..files.names import readable
from ..files.orientation import Orientation
from ..files.reading import Scan, read_scan
from ..locating.areas import ReadLines, SearchArea
from ..store.collection import Collection
from ..store.collection_files import system_key, update_collection
from ..store.decisions import Pair
from ..store.description_tables import DescriptionRow
from ..store.outcomes import Entry, Outcome, PlanSummary
from ..store.own_files import OwnFiles
from ..store.records import FrameResult, Record, write_record
from ..warping.ground import Ground
from ..warping.pairs import PairFit
from ..warping.placement import Placement
from ..worker_pool import WorkerPool, run_parallel

#: Bytes of decoded scans that are kept from matching until warping: six sheets at 300 dpi.
_KEPT_BYTES = 1_000_000_000


@dataclass(frozen=True)
class Services:
    """What QGIS does for a run. Call these on the run's own thread, or through `pool.ask`."""

    wkt: str  # of the collection's CRS
    ground: Callable[[Sheet], Ground]
    #: Column, row, x and y of each of the user's pairs.
    pair_rows: Callable[[Sequence[Pair]], np.ndarray]
    to_net: ToNet
    #: The references on a sheet's plane, to so many metres round it, with pictures of that pixel
    #: size or the usual one. It raises SoldnerError if a reference cannot be read.
    lines: Callable[[Ground, float, float | None], ReferenceLines]
    #: As `lines`, for any rectangle; and announcing the rectangles of a large download.
    read_lines: ReadLines
    announce_lines: Callable[[list], None]
    #: Rows of x and y in a CRS that is given as text, in the collection's CRS.
    to_map: Callable[[str, np.ndarray], np.ndarray]
    #: Whether the references were given to this run. If not, stored matches are trusted unread.
    has_fresh_references: bool = False
    #: The scans for which they were given, if not for all.
    fresh_for: Container[str] = ()
    #: The rows of the table of descriptions that was given to this run.
    descriptions: Sequence[DescriptionRow] = ()


class Observer:
    """Is told how a run goes, on the run's own thread. This one ignores it."""

    #: Whether the mosaic is also written while sheets are still being placed.
    is_live = False

    def progress(self, share: float | None) -> None:
        """Raising an exception here cancels the run. None only asks whether to do so."""

    def info(self, text: str) -> None: ...
    def warn(self, text: str) -> None: ...

    def log_fault(self, report: str) -> None:
        """Gets the traceback of a programming error."""

    def listed(self, outcomes: list[Outcome]) -> None:
        """Gets every scan's outcome as it was before the run, or as waiting."""

    def finished(self, outcome: Outcome) -> None:
        """Gets one scan's outcome. What the seams add to it comes only with `ended`."""

    def mosaic_written(self, path: Path) -> None: ...

    def ended(self, outcomes: list[Outcome]) -> None:
        """Gets every scan's outcome, also after cancelling."""


@dataclass(frozen=True, eq=False)
class Work:
    """One scan on its way through the stages."""

    entry: Entry
    record: Record
    sidecars: tuple[Path, ...] = ()
    ground: Ground | None = None  # by its name; after aligning, with that correction
    pair_rows: np.ndarray | None = None
    frame: FrameResult | None = None
    pair_fit: PairFit | None = None
    is_plan: bool = False
    plan: PlanSummary | None = None
    placement: Placement | None = None
    stem: str = ""  # for the name of a new GeoTIFF
    #: Why it cannot be placed as things are decided.
    problem: str = ""
    #: Why a stage could not be done this time. A GeoTIFF that the scan has then stays in use.
    obstacle: str = ""
    is_out_of_reach: bool = False  # its file cannot be read, so its record is trusted
    is_placed: bool = False
    is_warped: bool = False  # in this run

    @property
    def upright(self) -> Orientation:
        """Of a scan that has been looked at, without the turn that a sheet may have."""
        if self.frame is None:
            raise ValueError(self.entry.name)
        return self.frame.orientation.turned(-self.frame.turn)

    def upright_pairs(self) -> np.ndarray:
        """The user's pairs, with their positions in the scan as `upright` has it."""
        rows = np.empty((0, 4)) if self.pair_rows is None else self.pair_rows
        return np.hstack([self.upright.to_upright(rows[:, :2]), rows[:, 2:]])

    def with_record(self, **changes: Any) -> Work:
        return replace(self, record=replace(self.record, **changes))


@dataclass
class Run:
    """What is the same for all scans of a run."""

    folder: Path  # of the results
    collection: Collection
    own: OwnFiles
    services: Services
    observer: Observer
    #: The outcomes of the last run, by their scans' names.
    earlier: Mapping[str, Outcome]
    #: If given, other scans that were not placed before stay as they are.
    only: Container[str] | None = None
    decoded: dict[Path, Scan] = field(default_factory=dict)
    lock: threading.Lock = field(default_factory=threading.Lock)
    #: The good scans that plans may be sought in, and the search areas that are shared.
    on_the_map: list[Outcome] = field(default_factory=list)
    areas: dict[str, SearchArea] = field(default_factory=dict)
    areas_lock: threading.Lock = field(default_factory=threading.Lock)

    @cached_property
    def system_key(self) -> str:
        return system_key(self.collection.system)

    def is_wanted(self, work: Work) -> bool:
        return self.only is None or work.entry.name in self.only

    def is_due(self, work: Work) -> bool:
        """Whether the run brings a scan up to date."""
        is_known = work.record.geotiff is not None
        return not work.entry.decision.left_out and (is_known or self.is_wanted(work))

    def revise(self, changes: Mapping[str, Mapping[str, Any]]) -> None:
        """Set fields of some scans' decisions in the collection's file."""
        update_collection(self.folder, lambda now: now.revised(changes))


class Pixels:
    """A scan's pixels for the length of one task. They are decoded when a stage first asks."""

    def __init__(self, run: Run, path: Path, pool: WorkerPool, room: ExitStack) -> None:
        self._run, self._path, self._room, self.pool = run, path, room, pool
        self._scan: Scan | None = None
        #: How many threads a stage may use on the scan.
        self.threads = 1

    def turned(self, quarters: int) -> Scan:
        if self._scan is None:
            self.threads = self._room.enter_context(self.pool.holding(self._path))
            kept = self._run.decoded.pop(self._path, None)
            self._scan = kept or read_scan(self._path, self.pool.check)
        return self._scan.turned(quarters)

    def keep(self) -> None:
        """Keep them for a later task, as far as memory allows."""
        with self._run.lock:
            held = sum(each.pixels.nbytes for each in self._run.decoded.copy().values())
            if self._scan and held + self._scan.pixels.nbytes <= _KEPT_BYTES:
                self._run.decoded[self._path] = self._scan


Stage = Callable[[Run, Work, Pixels], Work]


def advanced(
    run: Run, work: Work, stages: Sequence[Stage], pool: WorkerPool, is_last: bool = True
) -> Work:
    """Take a scan through stages, and store its record. Whatever one scan does, others go on."""
    stored = work.record
    with ExitStack() as room:
        pixels = Pixels(run, work.entry.path, pool, room)
        try:
            try:
                for stage in stages:
                    work = work if work.problem or work.obstacle else stage(run, work, pixels)
            finally:
                if work.record is not stored:
                    write_record(run.folder, work.record)
        except SoldnerError as error:
            return replace(work, obstacle=readable(str(error)))
        except Exception as error:
            report = f"{work.entry.name}\n{readable(traceback.format_exc())}"
            pool.requests.put(lambda: run.observer.log_fault(report))
            text = tr("The scan could not be processed: {error}")
            return replace(work, obstacle=text.format(error=readable(repr(error))))
        if not is_last or (work.is_plan and not work.is_placed):
            pixels.keep()
    return work


def in_parallel(
    run: Run, works: Sequence[Work], stages: Sequence[Stage], progress: Progress
) -> list[Work]:
    """Take scans through stages that others will follow. The order is kept."""
    done: dict[str, Work] = {}
    run_parallel(
        lambda work, pool: advanced(run, work, stages, pool, is_last=False),
        works,
        progress,
        lambda work: done.update({work.entry.name: work}),
    )
    return [done[work.entry.name] for work in works]
