"""From rows of cells to a table with names and typed columns."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from ..messages import SoldnerError, quote, tr
from .cells import MOST_COLUMNS, Row, is_measured, is_value
from .column_types import TextColumn, find_identifiers, mark_of_file
from .header_rows import find_header
from .headings import units_mentioned
from .split_values import join_split_values

#: Lines outside the table that the log quotes.
_MOST_NOTES = 20


@dataclass
class Table:
    names: list[str]
    #: Each holds None and one of str, int and float.
    columns: list[list]
    #: Where each column stands in the file, from 0. Empty ones without a name are left out.
    places: list[int] = field(default_factory=list)
    #: The decimal mark of each column, where that is settled; also of one that stays text.
    decimals: list[str | None] = field(default_factory=list)
    #: The file's first row, which other programs take for the header.
    first_row: list[str] = field(default_factory=list)
    has_header: bool = True
    #: Those that the lines above the table, or a column of units, speak of.
    units: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _field_names(cells: Sequence[str]) -> list[str]:
    names: dict[str, str] = {}
    for position, cell in enumerate(cells, 1):
        name = wanted = " ".join(unicodedata.normalize("NFC", cell).split()) or f"field_{position}"
        count = 1
        while name.lower() in names:
            count += 1
            name = f"{wanted}_{count}"
        names[name.lower()] = name
    return list(names.values())


def _ends_in_a_code(cells: Sequence[str], width: int, usual: Sequence[str]) -> bool:
    """Whether a long row only has a code or remark without a heading, and no cell pushed aside."""
    is_usual = all(is_value(a) == is_value(b) for a, b in zip(cells, usual) if a and b)
    last, further = cells[width - 1], cells[width:]
    if is_measured(last):
        return is_usual and not any(map(is_measured, further))
    return is_usual and not any(map(is_value, [last, *further]))


def _refuse_shifted(body: Sequence[Row], header: Row) -> None:
    width = len(header.cells)
    usual = next((row.cells for row in body if len(row.cells) == width), [])
    for row in body:
        if len(row.cells) > width and not _ends_in_a_code(row.cells, width, usual):
            raise SoldnerError(
                tr(
                    "Line {line} has {count} values, but the header in line {header} names only "
                    "{names}. Name every column, and quote values that hold the delimiter, such "
                    "as a decimal comma."
                ).format(line=row.line, count=len(row.cells), header=header.line, names=width)
            )


def _left_out(titles: Sequence[Row], comments: Sequence[Row]) -> list[str]:
    title = tr("Line {line} is above the table and is left out: {text}")
    comment = tr("Line {line} is a comment and is left out: {text}")
    notes = [
        (comment if row.is_comment else title).format(
            line=row.line, text=quote(" ".join(row.cells))
        )
        for row in [*titles, *comments[:_MOST_NOTES]]
    ]
    if len(comments) > _MOST_NOTES:
        notes.append(tr("Lines of comment in all: {count}.").format(count=len(comments)))
    return notes


def _units_aside(above: Sequence[Row], header: list[str], cells: list[Sequence[str]]) -> list[str]:
    texts = [" ".join(row.cells) for row in above]
    for name, column in zip(header, cells):
        if name.lower() in ("einheit", "maßeinheit", "unit"):
            texts += [f"({value})" for value in dict.fromkeys(column[:_MOST_NOTES])]
    return list(dict.fromkeys(unit for text in texts for unit in units_mentioned(text)))


def _start(rows: Sequence[Row], header_line: int | None) -> tuple[int, bool]:
    if header_line is None:
        return find_header(rows)
    lines = [row.line for row in rows]
    if header_line and header_line not in lines:
        raise SoldnerError(tr("Line {line} holds no header.").format(line=header_line))
    return lines.index(header_line) if header_line else 0, bool(header_line)


def make_table(
    rows: Sequence[Row],
    header_line: int | None = None,
    decimal: str | None = None,
    usual_decimal: str | None = None,
    all_text: bool = False,
    allow_long_rows: bool = False,
) -> Table:
    """Build a table from rows that are not empty.

    `header_line` overrides the search for the header; 0 says that there is none. `decimal` is the
    user's choice of decimal mark, and `usual_decimal` holds those that the file's format implies.
    With `allow_long_rows`, a cell cannot have been split by mistake, so a row may be longer than
    the header.
    """
    comments = [row for row in rows if row.is_comment and row.line != header_line]
    if comments:
        rows = [row for row in rows if not row.is_comment or row.line == header_line]
    if not rows:
        raise SoldnerError(tr("The file is empty."))
    if any(len(row.cells) > MOST_COLUMNS for row in rows):
        raise SoldnerError(
            tr("The table has more than the limit of {limit} columns.").format(limit=MOST_COLUMNS)
        )
    start, has_header = _start(rows, header_line)
    body, header = rows[start + has_header :], rows[start].cells if has_header else []
    width = max(len(row.cells) for row in rows[start:])
    header = header + [""] * (width - len(header))
    upright = zip_longest(header, *(row.cells for row in body), fillvalue="")
    cells: list[Sequence[str]] = [column[1:] for column in upright]
    warnings = [] if all_text else join_split_values(header, cells)
    if has_header and not allow_long_rows and any(map(any, cells[len(rows[start].cells) :])):
        _refuse_shifted(body, rows[start])
    places = [place for place in range(width) if header[place] or any(cells[place])]
    names = _field_names(header)
    table = Table([names[place] for place in places], [], places, warnings=warnings)
    table.first_row, table.has_header = rows[0].cells, has_header
    table.notes += _left_out(rows[:start], comments)
    table.units = _units_aside([*rows[:start], *comments[:_MOST_NOTES]], header, cells)
    if not has_header and header_line is None:
        table.warnings.append(
            tr("No header was found, so the fields are numbered. If there is one, give its line.")
        )
    if all_text:
        table.columns = [[str(cell) or None for cell in cells[place]] for place in places]
        return table
    columns = [TextColumn(names[place], list(cells[place])) for place in places]
    find_identifiers(columns, has_header)
    of_file = mark_of_file(columns)
    for column in columns:
        table.decimals.append(decimal or column.decimal_mark(of_file, usual_decimal or ""))
        table.columns.append(column.values(table.decimals[-1], table.warnings))
    return table
