"""What xlsx and ods share: the archive, its XML, and numbers that are shown as something else."""

from __future__ import annotations

import zipfile
from collections.abc import Callable
from pyexpat import ParserCreate

from ..messages import SoldnerError, tr
from .cells import MOST_COLUMNS, Row
from .number_text import Stored

#: Bytes of XML in one part of a workbook. A million rows of ten columns take about half of it.
LARGEST_PART = 1_000_000_000
#: Cells of one workbook, with those that it only says to repeat.
MOST_CELLS = 50_000_000
Attributes = dict[str, str]


def too_large() -> SoldnerError:
    return SoldnerError(
        tr(
            "The workbook is beyond the limits of {columns} columns, {cells} million cells and "
            "{size} MB unpacked."
        ).format(columns=MOST_COLUMNS, cells=MOST_CELLS // 10**6, size=LARGEST_PART // 10**6)
    )


def parse_part(
    archive: zipfile.ZipFile,
    name: str,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Stream a part's XML to the functions. No workbook has a DTD, so one is refused."""

    def refuse(*_details: object) -> None:
        raise ValueError(name)

    if archive.getinfo(name).file_size > LARGEST_PART:
        raise too_large()
    parser = ParserCreate()
    parser.buffer_text, parser.StartDoctypeDeclHandler = True, refuse
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = text
    with archive.open(name) as part:
        parser.ParseFile(part)


def stored(digits: str, whole: int = 0, decimals: int = 0) -> Stored:
    """A number to a spreadsheet's 15 digits, with the zeros that its format adds: 007, 12.10."""
    text = digits if len(digits) < 16 and "E" not in digits else f"{float(digits):.15g}"
    float(text)
    if (whole > 1 or decimals) and "e" not in text:
        before, _, after = text.partition(".")
        text = f"{before.zfill(whole)}.{after.ljust(decimals, '0')}".rstrip(".")
    return Stored(text)


def clock_text(seconds: float) -> str:
    """A time or a duration as it was typed, since a spreadsheet takes 47:25:12.8 for one.

    >>> clock_text(170712.8), clock_text(-45000)
    ('47:25:12.8', '-12:30:00')
    """
    whole, fraction = divmod(round(abs(seconds) * 1e6), 10**6)
    text = f"{whole // 3600:02d}:{whole // 60 % 60:02d}:{whole % 60:02d}.{fraction:06d}"
    return "-" * (seconds < 0) + text.rstrip("0").rstrip(".")


def put(cells: list[str], column: int, cell: str) -> None:
    """Set a cell of a row, which has no empty cells at its end."""
    if column >= MOST_COLUMNS:
        raise too_large()
    if column == len(cells):
        cells.append(cell)
    else:
        cells.extend([""] * (column + 1 - len(cells)))
        cells[column] = cell


def fill_merged(rows: list[Row], merged: list[tuple[int, int, int]]) -> None:
    """Repeat each cell that is merged with those below: its column, first and last line."""
    places = {row.line: place for place, row in enumerate(rows)} if merged else {}
    for column, first, last in merged:
        top = rows[places[first]].cells[column : column + 1] if first in places else []
        place = places.get(first, 0) + 1
        while any(top) and place < len(rows) and rows[place].line <= last:
            put(rows[place].cells, column, top[0])
            place += 1
