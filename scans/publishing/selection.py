"""Which scans of a results folder are published, and what may be said of each.

No other module of this package reads the store, so nothing reaches the public that is not here.
"""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ..frames.frame import UNIT_CORNERS
from ..store.collection import Collection
from ..store.collection_files import read_collection
from ..store.decisions import reshapes
from ..store.keys import fingerprint
from ..store.last_run import read_last_run
from ..store.outcomes import Outcome
from ..warping.ground import PixelGrid
from ..warping.placement import Placement

DESCRIPTION_FIELDS = ("shelfmark", "title", "year", "archive", "rights", "url")


@dataclass(frozen=True, eq=False)
class PublishedScan:
    """A scan that lies on the ground as the user's decisions say now."""

    file: str  # below the folder of scans; it identifies the scan, and is not for the public
    label: str  # a sheet's name; a plan's title, or else its file's name without the ending
    geotiff: Path
    grid: PixelGrid
    #: Closed rings in the collection's CRS. What is inside an odd number of them is shown.
    footprint: tuple[np.ndarray, ...]
    pixel_size: float  # metres on the ground
    scan: Path
    turn: int = 0  # quarters clockwise, after those of the file's orientation tag
    placement: Placement | None = None
    status: str = "good"  # or doubtful, or left out
    kind: str = "sheet"  # or plan
    order: int = 0  # among scans of its kind, a higher one lies above
    shown: bool = True  # false for an edition that another published edition covers
    shelfmark: str = ""
    title: str = ""
    year: str = ""
    archive: str = ""
    rights: str = ""
    url: str = ""


@dataclass(frozen=True)
class Selection:
    """The scans in drawing order, from the bottom: hidden editions, sheets, and then plans."""

    scans: tuple[PublishedScan, ...]
    collection: Collection
    crs: str  # of the GeoTIFFs and footprints, in the form of Collection.crs
    #: The files that are held back, under "doubtful", "left out", "outdated" and "not placed".
    #: An outdated scan has been moved, turned or renamed since its GeoTIFF was written.
    withheld: dict[str, list[str]] = field(default_factory=dict)


def published_scans(folder: Path, doubtful: bool = False, left_out: bool = False) -> Selection:
    """The good scans of a results folder, and those of the two other statuses if asked for."""
    collection = read_collection(folder)
    if collection is None:
        raise SoldnerError(
            tr(
                "{path} is no results folder. Choose the folder into which the workbench or "
                "“Georeference a folder of scans” has written."
            ).format(path=folder)
        )
    last = read_last_run(folder, collection)
    is_current = (last.system, last.crs) == (collection.system, collection.crs)
    wanted = {"good": True, "doubtful": doubtful, "left out": left_out}
    scans = []
    withheld: dict[str, list[str]] = {}
    for file, outcome in last.outcomes.items():
        status = _status(outcome, collection)
        scan = _published(outcome, collection, status)
        if wanted.get(status) is False:
            withheld.setdefault(status, []).append(file)
        elif scan is None:
            withheld.setdefault("not placed", []).append(file)
        elif not is_current or _is_outdated(outcome, collection):
            withheld.setdefault("outdated", []).append(file)
        else:
            scans.append(scan)
    ordered = sorted(_with_one_edition_shown(scans, collection), key=_drawing_order)
    return Selection(tuple(ordered), collection, last.crs, withheld)


def _status(outcome: Outcome, collection: Collection) -> str:
    """The status under today's decision, which may be newer than the last run."""
    decision = collection.decision(outcome.entry.name)
    if decision.checked and decision.fingerprint not in ("", fingerprint(outcome.entry.path)):
        # The check was made on other content, or the scans are out of reach: the run knew which.
        decision = replace(decision, checked=outcome.entry.decision.checked)
    return replace(outcome, entry=replace(outcome.entry, decision=decision)).status


def _is_outdated(outcome: Outcome, collection: Collection) -> bool:
    then, now = outcome.entry.decision, collection.decision(outcome.entry.name)
    return reshapes(then, replace(now, left_out=then.left_out))


def _published(outcome: Outcome, collection: Collection, status: str) -> PublishedScan | None:
    entry, placed = outcome.entry, outcome.placed
    if not (placed and outcome.output and os.path.exists(outcome.output)):
        return None
    decision, grid = collection.decision(entry.name), placed.grid
    texts: dict[str, Any] = {name: getattr(decision, name, "") for name in DESCRIPTION_FIELDS}
    corners = grid.coordinates(UNIT_CORNERS[[0, 1, 2, 3, 0]] * (grid.columns, grid.rows))
    return PublishedScan(
        entry.name,
        entry.sheet.name if entry.sheet else texts["title"] or PurePosixPath(entry.name).stem,
        outcome.output,
        grid,
        (corners,),
        placed.pixel_size,
        entry.path,
        entry.turn,
        status=status,
        kind="sheet" if entry.sheet else "plan",
        **texts,
    )


def _with_one_edition_shown(
    scans: list[PublishedScan], collection: Collection
) -> Iterator[PublishedScan]:
    """Of a sheet's published editions, the one that the user chose is shown, or else the first."""
    seen: Counter[str] = Counter()
    for scan in sorted(
        scans,
        key=lambda each: (each.status == "left out", not collection.decision(each.file).shown),
    ):
        if scan.kind == "sheet":
            seen[scan.label] += 1
        yield replace(scan, shown=scan.kind == "plan" or seen[scan.label] == 1)


def _drawing_order(scan: PublishedScan) -> tuple[bool, bool, int, str]:
    return scan.shown, scan.kind == "plan", scan.order, scan.file
