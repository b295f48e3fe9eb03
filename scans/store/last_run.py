"""The outcomes of a results folder's last run, in one file, so that a collection opens quickly."""

from __future__ import annotations

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.sheets.names import Sheet
from ..files.writing import write_text
from ..pausing import with_pauses
from .collection import Collection
from .collection_files import system_data, system_from
from .decisions import Decision, Pair
from .earlier_releases import earlier_outcome
from .json_format import DAMAGE, from_json, to_json
from .locks import RECORDS
from .outcomes import Entry, Outcome, PlanSummary
from .own_files import inside
from .records import STORED

_FILE = Path(RECORDS, "last_run.json")
_FORMAT = 2
_CLASSES = {
    **STORED,
    "plan": PlanSummary,
    **{"outcome": Outcome, "entry": Entry, "decision": Decision, "pair": Pair, "sheet": Sheet},
}


@dataclass(frozen=True)
class LastRun:
    """The outcomes as the results folder shows them, and what the sheets were placed with."""

    system: SoldnerSystem
    crs: str
    outcomes: dict[str, Outcome]  # by their entries' names
    is_of_earlier_release: bool = False


#: The file that was last read or written, with its content. Parsing thousands of outcomes again
#: would take longer than placing the one sheet that the workbench's user is waiting for.
_known: dict[tuple, LastRun] = {}


def write_last_run(folder: Path, collection: Collection, outcomes: Sequence[Outcome]) -> None:
    """Each outcome has a line, since Python's other threads stand still during one JSON call."""
    head = {"version": _FORMAT, "system": system_data(collection.system), "crs": collection.crs}
    rows = (to_json(_stored(each, folder, collection), _CLASSES) for each in with_pauses(outcomes))
    body = ",\n".join(rows)
    write_text(folder / _FILE, f'{json.dumps(head)[:-1]}, "outcomes": [\n{body}\n]}}')
    by_name = {each.entry.name: each for each in outcomes}
    with suppress(OSError):
        _remember(_state(folder, collection), LastRun(collection.system, collection.crs, by_name))


def read_last_run(folder: Path, collection: Collection) -> LastRun:
    """Without a usable file there are no outcomes: the next run makes them again."""
    with suppress(*DAMAGE):
        state = _state(folder, collection)
        last = _known.get(state) or _parsed((folder / _FILE).read_bytes(), folder, collection)
        _remember(state, last)
        return replace(last, outcomes=dict(last.outcomes))
    return LastRun(collection.system, collection.crs, {})


def _parsed(text: bytes, folder: Path, collection: Collection) -> LastRun:
    first, *rows = text.splitlines()
    head = json.loads(first + b"]}" * bool(rows))
    if head["version"] == 1:
        stored = [*map(earlier_outcome, head["outcomes"])]
    elif head["version"] == _FORMAT:
        stored = [from_json(row.rstrip(b","), _CLASSES) for row in rows[:-1] if row]
    else:
        raise ValueError(head["version"])
    outcomes = {each.entry.name: _located(each, folder, collection) for each in stored}
    system = system_from(head["system"], head["version"])
    return LastRun(system, head["crs"], outcomes, head["version"] < _FORMAT)


def _stored(outcome: Outcome, folder: Path, collection: Collection) -> Outcome:
    """With relative names in place of its paths, and without what only the seams need."""

    def names(record: object, root: Path, *keys: str) -> dict:
        paths = ((key, getattr(record, key)) for key in keys)
        return {key: path and "/".join(path.parts[len(root.parts) :]) for key, path in paths}

    entry = replace(outcome.entry, **names(outcome.entry, collection.scans, "path", "points"))
    placed = outcome.placed and replace(outcome.placed, crossings=())
    files = names(outcome, folder, "output", "preview", "in_use")
    return replace(outcome, entry=entry, placed=placed, **files)


def _located(outcome: Outcome, folder: Path, collection: Collection) -> Outcome:
    """The inverse of `_stored`."""

    def paths(record: object, root: Path, *keys: str) -> dict:
        names = ((key, getattr(record, key)) for key in keys)
        return {key: name and inside(root, name) for key, name in names}

    entry = replace(outcome.entry, **paths(outcome.entry, collection.scans, "path", "points"))
    return replace(outcome, entry=entry, **paths(outcome, folder, "output", "preview", "in_use"))


def _state(folder: Path, collection: Collection) -> tuple:
    status = (folder / _FILE).stat()
    return folder, collection.scans, status.st_ino, status.st_size, status.st_mtime_ns


def _remember(state: tuple, last: LastRun) -> None:
    _known.clear()
    _known[state] = last
