"""Giving the rows of an archive's table to the scans that they describe."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple

from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.sheets.names import find_sheet_names, parse_sheet_name
from ..files.kinds import SUFFIXES
from ..files.names import folded
from ..store.collection_files import update_collection
from ..store.decisions import DESCRIPTION
from ..store.description_tables import DescriptionRow
from ..store.descriptions import YEAR
from ..store.outcomes import Entry
from .listing import match_rows
from .stages import Run, Work

_NAMED = 5  # rows or files in one message


class Described(NamedTuple):
    #: For each scan that a row describes, the fields that the table fills.
    texts: dict[str, dict[str, str]]
    warnings: list[str]

    @property
    def summary(self) -> str:
        return tr("Scans described by the table: {count}.").format(count=len(self.texts))


def described(run: Run, works: list[Work]) -> list[Work]:
    """With the run's table of descriptions made into decisions, which are stored."""
    if not run.services.descriptions:
        return works
    entries = [each.entry for each in works if each.entry.path.exists() or each.record.geotiff]
    found = match_descriptions(run.services.descriptions, entries, run.collection.system)
    run.observer.info(found.summary)
    for warning in found.warnings:
        run.observer.warn(warning)
    update_collection(run.folder, lambda now: now.described(found.texts))

    def with_texts(entry: Entry) -> Entry:
        texts: dict = found.texts.get(entry.name, {})
        return replace(entry, decision=replace(entry.decision, **texts))

    return [replace(each, entry=with_texts(each.entry)) for each in works]


def match_descriptions(
    rows: Sequence[DescriptionRow], entries: Sequence[Entry], system: SoldnerSystem
) -> Described:
    """A row means the scan with its file's name, else with its shelf mark as name, else its sheet.

    Where a scan's rows disagree, the field is not set. An empty cell sets nothing.
    """
    names = [each.name for each in entries]
    meant = _by_file(rows, names)
    _add_by_shelfmark(meant, rows, names)
    shared = _add_by_sheet(meant, rows, entries, system)
    texts, disputed = dict[str, dict[str, str]](), []
    for name, numbers in meant.items():
        columns = zip(DESCRIPTION, zip(*(rows[number].description for number in numbers)))
        values = {field: set(column) - {""} for field, column in columns}
        if any(len(each) > 1 for each in values.values()):
            disputed.append(quote(name))
        if agreed := {field: min(each) for field, each in values.items() if len(each) == 1}:
            texts[name] = agreed
    used = {number for numbers in meant.values() for number in numbers}
    lists = {
        tr(
            "Several rows fit these scans, which get only what the rows agree on ({count}): "
            "{names}. Give the table a column of file names."
        ): disputed,
        tr(
            "These scans share one row with another scan of their sheet ({count}): {names}. "
            "Check their years and shelf marks."
        ): [*map(quote, shared)],
        tr("Rows that fit no scan ({count}): {names}"): [
            row.label for number, row in enumerate(rows) if number not in used
        ],
        tr("Scans that no row describes ({count}): {names}"): [
            quote(name) for name in names if name not in meant
        ],
    }
    warnings = [
        text.format(count=len(some), names=", ".join(some[:_NAMED] + ["…"] * (len(some) > _NAMED)))
        for text, some in lists.items()
        if some
    ]
    return Described(texts, warnings)


def _by_file(rows: Sequence[DescriptionRow], names: list[str]) -> dict[str, list[int]]:
    """The numbers of each scan's rows. A table may name the TIFF of which the box has a JPEG."""
    meant: dict[str, list[int]] = {}
    for form in str, _without_suffix:
        used = {number for numbers in meant.values() for number in numbers}
        files = ((form(row.file), str(n)) for n, row in enumerate(rows) if n not in used)
        for name, numbers in match_rows(files, names)[0].items():
            meant.setdefault(name, [*map(int, numbers)])
    return meant


def _without_suffix(file: str) -> str:
    stem, dot, suffix = file.rpartition(".")
    return stem if dot + suffix.lower() in SUFFIXES else file


def _free(meant: dict[str, list[int]], rows: Sequence[DescriptionRow]) -> Iterator[int]:
    used = {number for numbers in meant.values() for number in numbers}
    return (number for number in range(len(rows)) if number not in used)


def _words(text: str) -> str:
    """Words and numbers, each between blanks. A file's name cannot hold a shelf mark's slashes."""
    return "".join(f" {word} " for word in re.findall(r"[^\W\d_]+|\d+", folded(text)))


def _add_by_shelfmark(
    meant: dict[str, list[int]], rows: Sequence[DescriptionRow], names: list[str]
) -> None:
    marks: dict[str, list[int]] = {}
    for number in _free(meant, rows):
        marks.setdefault(_words(rows[number].description.shelfmark), []).append(number)
    for name in names:
        words = _words(PurePosixPath(name).stem)
        # A bare number in a file's name may as well be the scanner's count.
        if words in marks and re.search(r"[^\d ]", words):
            meant.setdefault(name, marks[words])


def _add_by_sheet(
    meant: dict[str, list[int]],
    rows: Sequence[DescriptionRow],
    entries: Sequence[Entry],
    system: SoldnerSystem,
) -> list[str]:
    """Returns the scans that have one row in common."""
    of_sheet: dict[object, list[int]] = {}
    for number in _free(meant, rows):
        for sheet in _sheets(rows[number], system):
            of_sheet.setdefault(sheet, []).append(number)
    scans: dict[object, list[str]] = {}
    for entry in entries:
        if entry.name not in meant and entry.sheet in of_sheet:
            scans.setdefault(entry.sheet, []).append(entry.name)
    shared = []
    for sheet, names in scans.items():
        numbers = of_sheet[sheet]
        told = {name: [n for n in numbers if _mentions(name, rows[n])] for name in names}
        rest = [n for n in numbers if not any(n in each for each in told.values())]
        is_single = len(names) == len(numbers) == 1
        for name in names:
            possible = [n for n in rest if is_single or not _has_other_year(name, rows[n])]
            if fitting := told[name] or possible:
                meant[name] = fitting
        single = [meant[name] for name in names if len(meant.get(name, ())) == 1]
        shared += [name for name in names if single.count(meant.get(name, [])) > 1]
    return shared


def _sheets(row: DescriptionRow, system: SoldnerSystem) -> list:
    """Those of its column, or else the one that its file's name or its title mentions."""
    if row.sheet:
        with suppress(SoldnerError):
            return [parse_sheet_name(row.sheet, system)]
        return find_sheet_names(row.sheet, system)
    found = find_sheet_names(_without_suffix(row.file) or row.description.title, system)
    return found if len(found) == 1 else []


def _mentions(name: str, row: DescriptionRow) -> bool:
    """Whether a scan's name holds the row's year or shelf mark, which tell editions apart."""
    mark = _words(row.description.shelfmark)
    is_marked = len(mark.split()) > 1 and mark in _words(name)
    return is_marked or bool({*YEAR.findall(name)} & {*YEAR.findall(row.description.year)})


def _has_other_year(name: str, row: DescriptionRow) -> bool:
    return bool(YEAR.search(name) and YEAR.search(row.description.year))
