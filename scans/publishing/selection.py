"""Which scans of a results folder are published, and what may be said of each.

No other module of this package reads the store, so nothing reaches the public that is not here.
"""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ..files.errors import Progress, no_progress
from ..pipeline.stage_keys import geotiff_key
from ..store.collection import Collection
from ..store.collection_files import read_collection
from ..store.decisions import DESCRIPTION, reshapes
from ..store.keys import fingerprint
from ..store.last_run import read_last_run
from ..store.outcomes import Outcome
from ..store.own_files import inside
from ..store.records import Record, read_record
from ..warping.ground import PixelGrid
from ..warping.placement import Placement
from .footprints import footprint_of_mask, footprint_of_placement


@dataclass(frozen=True, eq=False)
class PublishedScan:
    """A scan that lies on the ground as the user's decisions say now."""

    file: str  # below the folder of scans; it identifies the scan, and is not for the public
    label: str  # a sheet's name; a plan's title or shelf mark, or else its file's name
    geotiff: Path
    grid: PixelGrid
    #: Closed rings in the collection's CRS. What is inside an odd number of them is shown.
    footprint: tuple[np.ndarray, ...]
    pixel_size: float  # metres on the ground
    scan: Path
    turn: int = 0  # quarters clockwise, after those of the file's orientation tag
    #: Reads the placement, of which thousands would fill the memory. An earlier release kept none.
    placement: Callable[[], Placement] | None = None
    status: str = "good"  # or doubtful, or left out
    kind: str = "sheet"  # or plan
    order: tuple[float, ...] = ()  # among scans of its kind, a higher one lies above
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
    #: An outdated scan has changed, or has been moved, since the last run.
    withheld: dict[str, list[str]] = field(default_factory=dict)


def collection_in(folder: Path) -> Collection:
    if (collection := read_collection(folder)) is None:
        raise SoldnerError(
            tr(
                "{path} is no results folder. Choose the folder into which the workbench or "
                "“Georeference a folder of scans” has written. One of version 1.0 must be run "
                "again."
            ).format(path=folder)
        )
    return collection


def published_scans(
    folder: Path, doubtful: bool = False, left_out: bool = False, progress: Progress = no_progress
) -> Selection:
    """The good scans of a results folder, and those of the two other statuses if asked for."""
    collection = collection_in(folder)
    last = read_last_run(folder, collection)
    is_in_place = (last.system, last.crs) == (collection.system, collection.crs)
    scans = []
    withheld: dict[str, list[str]] = {}
    for number, (file, before) in enumerate(last.outcomes.items()):
        progress(number / len(last.outcomes))
        record, outcome = read_record(folder, file) or Record(file), _as_decided(before, collection)
        if outcome.status == "left out" and not left_out:
            reason = "left out"
        elif not is_in_place or _is_outdated(before, outcome, record, collection):
            reason = "outdated"
        elif outcome.status == "doubtful" and not doubtful:
            reason = "doubtful"
        elif scan := _published(folder, outcome, record, last.crs):
            scans.append((outcome, scan))
            continue
        else:
            reason = "not placed"
        withheld.setdefault(reason, []).append(file)
    ordered = sorted(_with_one_edition_shown(scans), key=_drawing_order)
    return Selection(tuple(ordered), collection, last.crs, withheld)


def _as_decided(outcome: Outcome, collection: Collection) -> Outcome:
    """Under today's decision, which may be newer than the last run."""
    decision = collection.decision(outcome.entry.name)
    if decision.checked and decision.fingerprint not in ("", fingerprint(outcome.entry.path)):
        # The check was made on other content, or the scans are out of reach: the run knew which.
        decision = replace(decision, checked=outcome.entry.decision.checked)
    return outcome.with_decision(decision)


def _is_outdated(before: Outcome, now: Outcome, record: Record, collection: Collection) -> bool:
    """Leaving a scan out does not move it, but one that is taken back has to be placed again."""
    then, decision = before.entry.decision, now.entry.decision
    samples = record.fingerprint and fingerprint(now.entry.path)
    is_missing = bool(now.output and not os.path.exists(now.output))
    made = record.geotiff if now.status != "left out" and now.placed else None
    has_other_settings = made and made.key not in ("", geotiff_key(collection, made.shape))
    return bool(
        has_other_settings
        or reshapes(replace(then, left_out=then.left_out or decision.left_out), decision)
        or samples not in ("", record.fingerprint)
        or is_missing
    )


def _published(folder: Path, outcome: Outcome, record: Record, crs: str) -> PublishedScan | None:
    entry, made = outcome.entry, record.geotiff
    sheet, geotiff, placed = entry.sheet.name if entry.sheet else "", outcome.output, outcome.placed
    is_kept = made and (made.sheet, made.turn, made.crs) == (sheet, entry.turn, crs)
    if made and is_kept and outcome.status == "left out":
        geotiff, placed = inside(folder, made.file), made.placed
    if not (placed and geotiff and os.path.exists(geotiff)):
        return None
    texts: dict[str, Any] = {name: getattr(entry.decision, name).strip() for name in DESCRIPTION}
    known = record.placement()
    return PublishedScan(
        entry.name,
        sheet or texts["title"] or texts["shelfmark"] or PurePosixPath(entry.name).stem,
        geotiff,
        placed.grid,
        footprint_of_placement(*known, placed.grid) if known else footprint_of_mask(geotiff),
        placed.pixel_size,
        entry.path,
        made.turn if made else entry.turn,
        partial(_read_placement, folder, entry.name) if known else None,
        outcome.status,
        "sheet" if sheet else "plan",
        outcome.drawing_order[1:],
        **texts,
    )


def _read_placement(folder: Path, file: str) -> Placement:
    if known := (read_record(folder, file) or Record(file)).placement():
        return known[0]
    raise SoldnerError(tr("{path} cannot be read.").format(path=folder))


def _with_one_edition_shown(scans: list[tuple[Outcome, PublishedScan]]) -> Iterator[PublishedScan]:
    """Of a sheet's published editions, the user's choice is shown, or else the mosaic's."""

    def rank(pair: tuple[Outcome, PublishedScan]) -> tuple[bool, bool, bool]:
        decision = pair[0].entry.decision
        return decision.left_out, not decision.shown, not pair[0].shown

    seen: Counter[tuple[str, str]] = Counter()
    for _, scan in sorted(scans, key=rank):
        seen[scan.kind, scan.label] += 1
        yield replace(scan, shown=scan.kind == "plan" or seen[scan.kind, scan.label] == 1)


def _drawing_order(scan: PublishedScan) -> tuple[bool, bool, tuple[float, ...], str]:
    return scan.shown, scan.kind == "plan", scan.order, scan.file
