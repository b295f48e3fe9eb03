"""From a folder that the user names to a collection and the outcomes known so far."""

from __future__ import annotations

import os
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ...geodesy.messages import SoldnerError, tr
from ...scans.files.writing import can_create, is_same_file
from ...scans.pipeline.listing import list_scans
from ...scans.pipeline.searching import search
from ...scans.sheet_jobs import Settings
from ...scans.store.boxes import belongs_to, results_names
from ...scans.store.collection import Collection
from ...scans.store.collection_files import (
    COLLECTION_FILE,
    read_collection,
    update_collection,
)
from ...scans.store.last_run import read_last_run
from ...scans.store.locks import RECORDS
from ...scans.store.outcomes import Outcome

#: What a collection begins with. The defaults of Settings are those of earlier releases.
NEW_SETTINGS = Settings(even_paper=True)


@dataclass(frozen=True)
class Opened:
    folder: Path  # of the results
    collection: Collection
    outcomes: dict[str, Outcome]


def holds_collection(folder: Path) -> bool:
    return os.path.lexists(folder / COLLECTION_FILE)


def is_of_first_release(folder: Path) -> bool:
    """Whether version 1.0 wrote these results, without noting the scans or the settings."""
    has_results = os.path.isdir(folder / RECORDS) and os.path.exists(folder / "contact_sheet.html")
    return has_results and not holds_collection(folder)


def results_beside(scans: Path) -> Path | None:
    """The results folder next to a folder of scans, which may not exist yet; None if it cannot.

    Results whose own box is no longer in its place are taken if this folder holds their scans.
    """
    if not scans.name:
        return None
    orphans = []
    for folder in sorted(scans.parent.glob("*_soldner*")):
        with suppress(SoldnerError):  # a damaged file is reported below, if it is this box's
            if stored := read_collection(folder):
                if is_same_file(stored.scans, scans):
                    return folder
                orphans += [] if stored.scans.is_dir() else [folder]
    found = search(scans, subfolders=True).scans if orphans else {}
    for folder in orphans:
        if read_last_run(folder, Collection(scans)).outcomes and belongs_to(folder, scans, found):
            return folder
    for folder in results_names(scans.parent, scans):
        if not os.path.lexists(folder):
            break
        read_collection(folder)
    return folder if can_create(folder) else None


def open_collection(folder: Path, new: Collection | None = None) -> Opened:
    """Read a results folder, or begin one with `new`. A folder without scans leaves no trace.

    If `new` names the place to which the folder's own box has been moved, that is noted.
    """
    collection = read_collection(folder) or new
    if collection is None:
        raise SoldnerError(tr("The folder {path} holds no collection.").format(path=folder))
    if is_same_file(collection.scans, folder):
        raise SoldnerError(tr("Choose a folder for the results other than that of the scans."))
    if new and (collection is new or not is_same_file(collection.scans, new.scans)):
        if not belongs_to(folder, new.scans, search(new.scans, True, folder).scans):
            raise SoldnerError(
                tr("The folder {path} holds the results of other scans.").format(path=folder)
            )
        if collection is not new:
            collection = update_collection(folder, lambda old: replace(old, scans=new.scans))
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
