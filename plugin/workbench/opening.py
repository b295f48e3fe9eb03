"""From a folder that the user names to a collection and the outcomes known so far."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from ...geodesy.messages import SoldnerError, tr
from ...scans.files.writing import is_same_file
from ...scans.pipeline.listing import list_scans
from ...scans.pipeline.searching import search
from ...scans.store.collection import Collection
from ...scans.store.collection_files import (
    COLLECTION_FILE,
    read_collection,
    update_collection,
)
from ...scans.store.outcomes import Outcome, read_last_run
from ...scans.store.records import RECORDS


@dataclass(frozen=True)
class Opened:
    folder: Path  # of the results
    collection: Collection
    outcomes: dict[str, Outcome]


def holds_collection(folder: Path) -> bool:
    return os.path.lexists(folder / COLLECTION_FILE)


def is_of_first_release(folder: Path) -> bool:
    """Such a results folder says neither where its scans are nor how they were placed."""
    has_results = os.path.isdir(folder / RECORDS) and os.path.exists(folder / "contact_sheet.html")
    return has_results and not holds_collection(folder)


def results_beside(scans: Path) -> Path | None:
    """The results folder next to a folder of scans, which may not exist yet; None if it cannot."""
    for folder in _names_beside(scans) if scans.name else ():
        if not os.path.lexists(folder):
            return folder if os.access(scans.parent, os.W_OK) else None
        stored = read_collection(folder) if os.path.isdir(folder) else None
        if stored and is_same_file(stored.scans, scans):
            return folder
    return None


def _names_beside(scans: Path) -> Iterator[Path]:
    for number in count(1):
        yield scans.with_name(f"{scans.name}_soldner{number if number > 1 else ''}")


def open_collection(folder: Path, new: Collection | None = None) -> Opened:
    """Read a results folder, or begin one with `new`. A folder without scans leaves no trace."""
    collection = read_collection(folder) or new
    if collection is None:
        raise SoldnerError(tr("The folder {path} holds no collection.").format(path=folder))
    if is_same_file(collection.scans, folder):
        raise SoldnerError(tr("Choose a folder for the results other than that of the scans."))
    if new and not is_same_file(collection.scans, new.scans):
        raise SoldnerError(
            tr("The folder {path} holds the results of other scans.").format(path=folder)
        )
    last = read_last_run(folder, collection)
    outcomes = last.outcomes
    if (last.system, last.crs) != (collection.system, collection.crs):
        outcomes = {name: Outcome(each.entry) for name, each in outcomes.items()}
    if not outcomes:
        found = search(collection.scans, collection.subfolders, folder)
        if collection is new and not (found.scans or found.passed_over):
            raise SoldnerError(tr("The folder {path} holds 0 scans.").format(path=found.folder))
        outcomes = {entry.name: Outcome(entry) for entry in list_scans(collection, found)}
    if collection is new:
        collection = update_collection(folder, lambda begun: replace(begun, settled=True), new)
    return Opened(folder, collection, outcomes)
