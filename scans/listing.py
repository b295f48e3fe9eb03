"""The scans in a folder, and the sheet that each one shows."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ..geodesy.messages import SoldnerError, tr
from ..geodesy.sheet_names import Sheet, find_sheet_names, parse_sheet_name
from .gdal_calls import guarded
from .reading import SUFFIXES

MOST_SCANS = 50_000


@dataclass(frozen=True)
class Entry:
    """A scan with its sheet, or with the reason why it has none."""

    path: Path
    sheet: Sheet | None = None
    problem: str = ""
    points: Path | None = None

    @property
    def name(self) -> str:
        """The file's name as text, even where its bytes are in no valid encoding."""
        return self.path.name.encode("utf-8", "replace").decode()


def sheet_of_file(path: Path) -> Sheet:
    """The one sheet that a file's name mentions."""
    found = find_sheet_names(path.stem)
    if not found:
        raise SoldnerError(
            tr("The file name holds no sheet name such as NW 10-3. Rename it, or name the sheet.")
        )
    if len(found) > 1:
        raise SoldnerError(
            tr(
                "The file name holds several sheets: {sheets}. Rename it, or name the sheet."
            ).format(sheets=", ".join(sheet.name for sheet in found))
        )
    return found[0]


def list_scans(folder: Path, table: Iterable[tuple[str, str]] = ()) -> list[Entry]:
    """Every image directly in a folder, by name. The table's rows are a file and its sheet.

    A row whose file is missing becomes an entry with that problem.
    """
    with guarded(tr("The folder {path} cannot be read.").format(path=folder)):
        files = sorted(each for each in folder.iterdir() if not each.name.startswith("."))
    scans = [file for file in files if file.suffix.lower() in SUFFIXES and not file.is_dir()]
    if not 0 < len(scans) <= MOST_SCANS:
        raise SoldnerError(
            tr(
                "The folder {path} holds {count} scans. It must hold from 1 to {most}, as JPEG, "
                "PNG, TIFF, JPEG 2000 or PDF; folders inside it are not searched."
            ).format(path=folder, count=len(scans), most=MOST_SCANS)
        )
    names: dict[str, list[str]] = {}
    spellings = {}
    for file, sheet in table:
        if _key(file) and sheet.strip():
            names.setdefault(_key(file), []).append(sheet)
            spellings[_key(file)] = _base_name(file)
    beside = {_key(file.name): file for file in files}
    entries = []
    for scan in scans:
        keys = _key(scan.name), _key(scan.stem)
        points = next(filter(None, (beside.get(f"{key}.points") for key in keys)), None)
        entries.append(_entry(scan, [name for key in keys for name in names.get(key, [])], points))
        for key in keys:
            spellings.pop(key, None)
    missing = tr("The table names this file, but the folder holds no such scan.")
    return entries + [Entry(folder / name, problem=missing) for name in spellings.values()]


def _entry(scan: Path, names: list[str], points: Path | None) -> Entry:
    try:
        sheets = sorted(set(map(parse_sheet_name, names))) or [sheet_of_file(scan)]
    except SoldnerError as error:
        return Entry(scan, problem=str(error))
    if len(sheets) > 1:
        problem = tr("The table gives this file several sheets: {sheets}.")
        return Entry(scan, problem=problem.format(sheets=", ".join(each.name for each in sheets)))
    return Entry(scan, sheets[0], points=points)


def _base_name(name: str) -> str:
    return re.split(r"[/\\]", name)[-1].strip()


def _key(name: str) -> str:
    """A file's name without its folder, its case, or macOS's way of storing umlauts."""
    return unicodedata.normalize("NFC", _base_name(name)).casefold()
