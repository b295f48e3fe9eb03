"""Reading what versions 1.0 and 1.1 left in records/, and turning it into today's records.

Those versions knew a scan by its name, size and time, which a copy loses. So their GeoTIFFs and
matches get their keys only when pipeline/adoption.py has compared each with its scan.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...geodesy.coordinates.catalogue import BAVARIA
from ...geodesy.sheets.grid import sheet_bounds
from ...geodesy.sheets.names import Sheet
from ..alignment.identification import Candidate, Identity
from ..alignment.results import Alignment
from ..framing import Outline
from ..sheet_jobs import Placed
from ..warping.corrections import Correction
from ..warping.ground import PixelGrid
from .collection import Collection
from .collection_files import decision_from, system_key
from .json_format import DAMAGE, as_tuples
from .keys import tag_of
from .locks import RECORDS
from .outcomes import Entry, Outcome
from .own_files import CONTACT_SHEET, MOSAIC_FILE, PREVIEWS, OwnFiles, inside
from .records import GeoTiffResult, MatchResult, NameResult, Record, read_record, write_record

#: A preview's name is the only place where such a record names its sheet and its scan.
_PREVIEW = re.compile(r"(?P<sheet>.+)_(?P<tag>[0-9a-f]{8})(_[b-e])?\.jpg")
_SPARE_ENDING = re.compile(r"_[b-e]$")
#: The basis of a correction that version 1.1 has adjusted.
EARLIER_BASIS = "1.1"


@dataclass(frozen=True)
class EarlierSheet:
    """One file of records/, which describes a GeoTIFF."""

    record: Path
    sheet: str
    tag: str
    files: dict[Path, int]  # the GeoTIFF, its preview and any .points file, with their sizes
    placed: Placed


def earlier_sheets(folder: Path) -> Iterator[EarlierSheet]:
    for path in sorted((folder / RECORDS).glob("*.json")):
        with suppress(*DAMAGE):
            if path.name == "last_run.json" or path.name.endswith("seams.json"):
                continue
            data = json.loads(path.read_bytes())
            stamps = zip(("", f"{PREVIEWS}/", "points/"), map(str.split, data["outputs"]))
            files = {inside(folder, way + s[0]): int(s[1]) for way, s in stamps if len(s) == 3}
            if named := _PREVIEW.fullmatch(data["outputs"][1].split()[0]):
                sheet = named["sheet"].replace("_", " ")
                yield EarlierSheet(path, sheet, named["tag"], files, _placed(data["placed"]))


def earlier_outcome(row: dict[str, Any]) -> Outcome:
    """A row of version 1.1's last_run.json, with its paths still relative names."""
    entry = {key: as_tuples(value) for key, value in row["entry"].items()}
    entry.update(sheet=entry["sheet"] and Sheet(*entry["sheet"]))
    entry.update(candidates=tuple(Candidate(*each) for each in entry["candidates"]))
    entry.update(decision=decision_from(entry["decision"]), basis=EARLIER_BASIS)
    fields = {key: as_tuples(value) for key, value in row.items() if key != "inputs"}
    fields.update(entry=Entry(**entry), seen=_outline(row["seen"]))
    fields.update(placed=row["placed"] and _placed(row["placed"]))
    return Outcome(**fields)


def upgrade(
    folder: Path,
    own: OwnFiles,
    placed_with: Collection | None,
    outcomes: Mapping[str, Outcome],
    scans: Iterable[str],
) -> None:
    """Replace an earlier release's records, and claim the files that they name.

    `placed_with` and `outcomes` are those of its last run. Version 1.0 did not note them.
    """
    sheets = list(earlier_sheets(folder))
    if not (sheets or outcomes):
        return
    previews = (each.preview for each in outcomes.values() if each.preview)
    for path in filter(Path.is_file, [folder / MOSAIC_FILE, folder / CONTACT_SHEET, *previews]):
        own.add(path)
    names = {tag_of(name): name for name in (*scans, *outcomes)}
    for sheet in sheets:
        states = {
            path: own.add(path)
            for path, size in sheet.files.items()
            if path.is_file() and path.stat().st_size == size
        }
        name, path = names.get(sheet.tag), folder / f"{sheet.record.stem}.tif"
        outcome = outcomes.get(name or "")
        is_current = bool(outcome and outcome.output == path)
        if name and path in states and (is_current or not read_record(folder, name)):
            geotiff = _geotiff(sheet, path, states[path], outcome, placed_with)
            write_record(folder, _record(folder, name, geotiff, outcome, placed_with))
    matches = (path for kind in ("matches", "names") for path in _matches(folder, kind))
    for path in (*(each.record for each in sheets), *matches):
        with suppress(OSError):
            path.unlink()
            path.parent.rmdir()


def rotation_shift(sheets: Iterable[Sheet]) -> float:
    """The most metres by which the rotation of Bavaria's net moves any of these sheets."""
    bounds = np.abs([sheet_bounds(BAVARIA, sheet) for sheet in sheets]).reshape(-1, 2, 2)
    seconds = BAVARIA.calibration.rotation_arcsec if BAVARIA.calibration else 0.0
    return float(np.hypot(*bounds.max(axis=2).T).max(initial=0) * np.radians(seconds / 3600))


def _geotiff(
    sheet: EarlierSheet, path: Path, state: str, outcome: Outcome | None, ran: Collection | None
) -> GeoTiffResult:
    stem, turn = _SPARE_ENDING.sub("", path.stem), outcome.entry.turn if outcome else 0
    made = GeoTiffResult("", path.name, stem, state, sheet.sheet, turn, "", sheet.placed)
    if ran is None:
        return made
    return replace(made, crs=ran.crs, settings=ran.settings, system=system_key(ran.system))


def _record(
    folder: Path, name: str, geotiff: GeoTiffResult, outcome: Outcome | None, ran: Collection | None
) -> Record:
    record = Record(name, geotiff=geotiff, former_sheet="" if ran else geotiff.sheet)
    if outcome and outcome.entry.identified:
        identity = Identity((Candidate(geotiff.sheet, geotiff.turn, 0.0),), True)
        record = replace(record, name=NameResult("", identity))
    with suppress(*DAMAGE):
        data = json.loads((folder / RECORDS / "matches" / f"{tag_of(name)}.json").read_bytes())
        candidates, is_clear, reasons = data["identity"]
        turns = Identity(tuple(Candidate(*each) for each in candidates), is_clear, tuple(reasons))
        if ran and ran.references and data["inputs"]:
            found = Alignment.from_data(data["alignment"])
            match = MatchResult("", ran.references_key, "", data["lines"], found, turns)
            record = replace(record, match=match)
    return record


def _matches(folder: Path, kind: str) -> Iterator[Path]:
    return (folder / RECORDS / kind).glob("[0-9a-f]" * 8 + ".json")


def _placed(data: dict[str, Any]) -> Placed:
    fields = {key: as_tuples(value) for key, value in data.items()}
    correction = data.get("correction") and Correction.from_data(data["correction"])
    fields.update(grid=PixelGrid(**data["grid"]), outline=_outline(data.get("outline")))
    return Placed(**{**fields, "correction": correction})


def _outline(data: dict[str, Any] | None) -> Outline | None:
    return Outline(**{key: as_tuples(value) for key, value in data.items()}) if data else None
