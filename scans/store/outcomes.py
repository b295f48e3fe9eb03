"""What became of each scan of a collection, and keeping that for the workbench."""

from __future__ import annotations

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import astuple, dataclass, field, replace
from pathlib import Path
from typing import Any

from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError
from ...geodesy.sheets.names import Sheet
from ..alignment.identification import Candidate
from ..files.writing import write_text
from ..framing import Outline
from ..pausing import with_pauses
from ..sheet_jobs import Placed
from .collection import Collection
from .collection_files import decision_data, decision_from, system_data, system_from
from .decisions import Decision
from .records import RECORDS, outline_from, placed_data, placed_from

_FILE = Path(RECORDS, "last_run.json")
_VERSION = 1


@dataclass(frozen=True)
class Entry:
    """A scan with its sheet, or with the reason why it has none."""

    name: str  # below the folder of scans, with forward slashes
    path: Path
    sheet: Sheet | None = None
    problem: str = ""
    points: Path | None = None
    turn: int = 0
    decision: Decision = field(default_factory=Decision)
    doubts: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    #: With a reference: good, doubtful, follows, none, pairs or rejected.
    aligned: str = ""
    basis: str = ""  # of its adjustment
    identified: bool = False  # its sheet and turn come from its lines
    candidates: tuple[Candidate, ...] = ()  # what its lines suggest instead


@dataclass(frozen=True)
class Outcome:
    """What became of one file."""

    entry: Entry
    problem: str = ""
    placed: Placed | None = None
    output: Path | None = None
    preview: Path | None = None  # also the thumbnail
    #: The frame of a scan that is not placed.
    seen: Outline | None = None
    #: A digest of what a refusal or a look at an unnamed scan depended on.
    inputs: str = ""
    reused: bool = False
    #: The file that was open, so that the sheet has a spare name.
    in_use: Path | None = None
    shown: bool = False  # in the mosaic
    editions: tuple[str, ...] = ()  # the placed scans of its sheet, if there are several
    seam: float | None = None
    #: What was learnt by comparing it with other scans.
    compared_doubts: tuple[str, ...] = ()
    compared_notes: tuple[str, ...] = ()

    @property
    def status(self) -> str:
        """good, doubtful, failed, left out, or waiting for a run."""
        if self.entry.decision.left_out:
            return "left out"
        if self.placed is None:
            return "failed" if self.problem else "waiting"
        return "doubtful" if self.doubts and not self.entry.decision.checked else "good"

    @property
    def doubts(self) -> tuple[str, ...]:
        return self.entry.doubts + self.placed.doubts + self.compared_doubts if self.placed else ()

    @property
    def notes(self) -> tuple[str, ...]:
        return self.entry.notes + (self.placed.notes if self.placed else ()) + self.compared_notes

    @property
    def outline(self) -> Outline | None:
        return self.placed.outline if self.placed else self.seen


@dataclass(frozen=True)
class LastRun:
    """The outcomes as the results folder shows them, and what the sheets were placed with."""

    system: SoldnerSystem
    crs: str
    outcomes: dict[str, Outcome]  # by their entries' names


#: The file that was last read or written, with its content. Parsing thousands of outcomes again
#: would take longer than placing the one sheet that the workbench's user is waiting for.
_known: dict[tuple, LastRun] = {}


def write_last_run(folder: Path, collection: Collection, outcomes: Sequence[Outcome]) -> None:
    """Row by row, since Python's other threads stand still during one call of `dumps`."""
    text = json.JSONEncoder(separators=(",", ":")).encode
    rows = ",".join(text(_row(each, folder, collection.scans)) for each in with_pauses(outcomes))
    head = {"version": _VERSION, "system": system_data(collection.system), "crs": collection.crs}
    write_text(folder / _FILE, f'{text(head)[:-1]},"outcomes":[{rows}]}}')
    by_name = {each.entry.name: each for each in outcomes}
    with suppress(OSError):
        _remember(_state(folder, collection), LastRun(collection.system, collection.crs, by_name))


def read_last_run(folder: Path, collection: Collection) -> LastRun:
    """Without a usable file there are no outcomes: the next run makes them again."""

    def parsed(part: dict[str, Any]) -> Any:
        return _outcome(part, folder, collection.scans) if "entry" in part else part

    with suppress(
        OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError, SoldnerError
    ):
        if known := _known.get(state := _state(folder, collection)):
            return replace(known, outcomes=dict(known.outcomes))
        data = json.loads((folder / _FILE).read_bytes(), object_hook=parsed)
        if data["version"] == _VERSION:
            by_name = {each.entry.name: each for each in data["outcomes"]}
            last = LastRun(system_from(data["system"]), data["crs"], by_name)
            _remember(state, last)
            return replace(last, outcomes=dict(by_name))
    return LastRun(collection.system, collection.crs, {})


def _state(folder: Path, collection: Collection) -> tuple:
    status = (folder / _FILE).stat()
    return folder, collection.scans, status.st_ino, status.st_size, status.st_mtime_ns


def _remember(state: tuple, last: LastRun) -> None:
    _known.clear()
    _known[state] = last


def _row(outcome: Outcome, folder: Path, scans: Path) -> dict[str, Any]:
    entry = outcome.entry
    return {
        **vars(outcome),
        **{key: _below(getattr(outcome, key), folder) for key in ("output", "preview", "in_use")},
        "placed": outcome.placed and {**placed_data(outcome.placed), "crossings": ()},
        "seen": outcome.seen and vars(outcome.seen),
        "entry": {
            **vars(entry),
            **{key: _below(getattr(entry, key), scans) for key in ("path", "points")},
            "sheet": entry.sheet and astuple(entry.sheet),
            "decision": decision_data(entry.decision),
        },
    }


def _below(path: Path | None, folder: Path) -> str | None:
    return "/".join(path.parts[len(folder.parts) :]) if path else None


def _outcome(row: dict[str, Any], folder: Path, scans: Path) -> Outcome:
    entry = row["entry"]
    for data, root, keys in (entry, scans, "path points"), (row, folder, "output preview in_use"):
        data.update({key: data[key] and _inside(root, data[key]) for key in keys.split()})
        data.update({key: tuple(value) for key, value in data.items() if type(value) is list})
    entry.update(sheet=entry["sheet"] and Sheet(*entry["sheet"]))
    entry.update(candidates=tuple(Candidate(*each) for each in entry.get("candidates", ())))
    entry.update(decision=decision_from(entry["decision"]))
    row.update(entry=Entry(**entry), seen=outline_from(row["seen"]))
    row.update(placed=row["placed"] and placed_from(row["placed"]))
    return Outcome(**row)


def _inside(folder: Path, name: str) -> Path:
    """A run deletes files that it finds named here, so none may lie outside its folder."""
    path = folder / name
    if ".." in name.replace("\\", "/").split("/") or not str(path).startswith(str(folder)):
        raise ValueError(name)
    return path
