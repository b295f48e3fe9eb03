"""The record of one scan: the result of each stage, under the key of that stage's inputs.

A record belongs to one content. A scan whose bytes change begins with an empty record.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..alignment.identification import Candidate, Identity
from ..alignment.results import Alignment
from ..files.orientation import Orientation
from ..files.writing import write_text
from ..frames.frame import UNIT_CORNERS, Frame, straight_edges
from ..frames.panels import Cuts, Panels
from ..framing import Outline
from ..locating.results import Candidate as PlaceCandidate
from ..locating.results import Location
from ..pausing import with_pauses
from ..sheet_jobs import Placed, Settings
from ..stated_places import StatedPlace
from ..warping.corrections import Correction
from ..warping.ground import Ground, PixelGrid
from ..warping.placement import Placement
from .json_format import DAMAGE, from_json, to_json
from .keys import digest
from .locks import RECORDS

_FOLDER = Path(RECORDS, "scans")
_NAME = re.compile(r"[0-9a-f]{16}\.json")


@dataclass(frozen=True, eq=False)
class FrameResult:
    """A scan's frame under one turn, or the reason why it has none."""

    key: str
    given: str  # the key without the finder's version
    turn: int
    orientation: Orientation  # with that turn
    problem: str = ""
    frame: Frame | None = None
    shape: str = ""  # a digest of the frame's edges
    source: str = ""  # found, points, corners or image
    notes: tuple[str, ...] = ()
    outline: Outline | None = None
    stated: tuple[StatedPlace, ...] = ()
    crossings: tuple[str, ...] = ()
    ink: float = 0.0  # the share of the area inside the frame that is drawn on
    preview: str = ""  # below the results folder


@dataclass(frozen=True)
class NameResult:
    """Which sheet a scan without a name shows, by its lines."""

    key: str
    identity: Identity
    lines: str = ""  # a digest of the references in the area


@dataclass(frozen=True, eq=False)
class MatchResult:
    """A named scan against the references."""

    subject: str  # a digest of the frame, the sheet and the system, for which alone it holds
    source: str  # a digest of the references and the radius
    key: str  # of the method and the ground. If it differs, the match serves until it is redone.
    lines: str  # a digest of what the references showed
    alignment: Alignment
    #: Of a scan that does not fit: its own sheet in the other turns.
    identity: Identity | None = None
    #: The `source` of later references that were tried, and did not reach the sheet.
    passed_over: str = ""


@dataclass(frozen=True, eq=False)
class PlanResult:
    """What is known of a scan as a plan. Positions count in the scan without any turn."""

    dpi: float  # as its file states it, or 0
    proposal: tuple[np.ndarray, ...] | None = None  # of its outline, once that has been made
    subject: str = ""  # a digest of what the user has said of its place
    tried: tuple[str, ...] = ()  # the keys of the latest searches
    found_in: str = ""  # the key of the source that gave a good location
    location: Location | None = None
    crs: str = ""  # of the location
    #: The pairs with which it meets the overlapping parts, and their key.
    joined: np.ndarray | None = None
    joined_key: str = ""
    #: The outline of the data in a georeferenced file, once that has been read.
    valid: tuple[np.ndarray, ...] | None = None


@dataclass(frozen=True, eq=False)
class GeoTiffResult:
    """A warped scan. One from an earlier release has no key until its scan has been looked at."""

    key: str
    file: str  # below the results folder
    stem: str  # of the file's usual name
    state: str
    sheet: str
    turn: int
    crs: str
    placed: Placed
    shape: str = ""  # of the frame
    ground: Ground | None = None
    outline: tuple = ()  # as in a Placement
    #: Of a plan, whose frame is the scan's own rectangle.
    orientation: Orientation | None = None
    points: str = ""  # the .points file, if one was written
    description: tuple[str, ...] = ()  # as its metadata have it
    #: Of an earlier release's GeoTIFF, where they are known.
    settings: Settings | None = None
    system: str = ""


@dataclass(frozen=True, eq=False)
class Record:
    """All that the store knows of one scan."""

    file: str  # below the folder of scans, with forward slashes
    content: str = ""  # a digest of its bytes; empty until they have been read
    fingerprint: str = ""
    stamp: str = ""  # while it is the same, the bytes are not read again
    sidecars: str = ""  # a digest of the .points and other files beside it
    frames: tuple[FrameResult, ...] = ()  # the latest first
    name: NameResult | None = None
    match: MatchResult | None = None
    plan: PlanResult | None = None
    geotiff: GeoTiffResult | None = None
    #: The sheet as which version 1.0 placed it. That version did not keep its table of names.
    former_sheet: str = ""

    def placement(self) -> tuple[Placement, Orientation] | None:
        """How the GeoTIFF was made, and how the stored file was turned for that."""
        made = self.geotiff
        if made and made.ground and made.orientation:
            frame = Frame(straight_edges(UNIT_CORNERS * made.orientation.upright_size))
            return Placement(frame, made.ground, made.outline), made.orientation
        for each in self.frames:
            if made and made.ground and each.frame and each.shape == made.shape:
                return Placement(each.frame, made.ground, made.outline), each.orientation
        return None


#: The classes in stored files. The names on the left and the classes' fields are the format.
STORED: dict[str, type] = {
    "record": Record,
    "frame result": FrameResult,
    "name result": NameResult,
    "match result": MatchResult,
    "plan result": PlanResult,
    "location": Location,
    "place candidate": PlaceCandidate,
    "geotiff result": GeoTiffResult,
    "alignment": Alignment,
    "candidate": Candidate,
    "correction": Correction,
    "cuts": Cuts,
    "frame": Frame,
    "grid": PixelGrid,
    "ground": Ground,
    "identity": Identity,
    "orientation": Orientation,
    "outline": Outline,
    "panels": Panels,
    "placed": Placed,
    "settings": Settings,
    "stated place": StatedPlace,
}


def shape_of(frame: Frame) -> str:
    return digest(frame.edges.tobytes())


def read_record(folder: Path, file: str) -> Record | None:
    """A scan's record, by the scan's name below its folder; None if there is no usable one."""
    record = _read(_path(folder, file))
    return record if record and record.file == file else None


def read_records(folder: Path, but: Iterable[str] = ()) -> Iterator[Record]:
    """All records but those of some scans."""
    return filter(None, map(_read, with_pauses(_others(folder, but))))


def write_record(folder: Path, record: Record) -> None:
    write_text(_path(folder, record.file), to_json(record, STORED))


def delete_records(folder: Path, but: Iterable[str]) -> None:
    for path in _others(folder, but):
        with suppress(OSError):
            path.unlink()


def _read(path: Path) -> Record | None:
    with suppress(*DAMAGE):
        if isinstance(record := from_json(path.read_bytes(), STORED), Record):
            return record
    return None


def _path(folder: Path, file: str) -> Path:
    return folder / _FOLDER / f"{digest(file)}.json"


def _others(folder: Path, files: Iterable[str]) -> list[Path]:
    names = set(os.listdir(folder / _FOLDER) if (folder / _FOLDER).is_dir() else ())
    names.difference_update(f"{digest(file)}.json" for file in files)
    return [folder / _FOLDER / name for name in sorted(names) if _NAME.fullmatch(name)]
