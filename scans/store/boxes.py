"""A results folder belongs to one box of scans, wherever that box has been moved."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from itertools import count
from pathlib import Path

from ..files.writing import is_same_file
from .collection_files import read_collection
from .earlier_releases import earlier_sheets
from .keys import fingerprint, tag_of
from .last_run import read_last_run
from .records import read_records


def results_names(parent: Path, box: Path) -> Iterator[Path]:
    """The names that a box's results folder may get inside `parent`, the usual one first."""
    return (parent / f"{box.name}_soldner{number if number > 1 else ''}" for number in count(1))


def belongs_to(folder: Path, box: Path, scans: Mapping[str, Path]) -> bool:
    """Whether a results folder is that of a box, or of none yet. `scans` are the box's, by name.

    Another folder is the same box if it holds any of the scans that the results were made from.
    """
    stored = read_collection(folder)
    if stored is None:
        tags = {each.tag for each in earlier_sheets(folder)}
        return not tags or any(tag_of(name) in tags for name in scans)
    if is_same_file(stored.scans, box):
        return True
    outcomes = read_last_run(folder, stored).outcomes
    known = {each.fingerprint for each in stored.decisions if each.fingerprint}
    known.update(each.fingerprint for each in read_records(folder) if each.fingerprint)
    # Version 1.1 kept no fingerprint of a scan without a decision.
    earlier = {name: each.entry.path for name, each in outcomes.items() if not each.language}
    known.update(filter(None, map(fingerprint, earlier.values())))
    if not known:
        return not earlier or not earlier.keys().isdisjoint(scans)
    sizes = {each.partition("-")[0] for each in known}
    alike = (path for path in scans.values() if _size(path) in sizes)
    return any(fingerprint(path) in known for path in alike)


def _size(path: Path) -> str:
    return str(os.path.getsize(path)) if os.path.isfile(path) else ""
