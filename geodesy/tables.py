"""From rows of cells to a table: finding the header, and which columns are numbers."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import compress

from .delimited_text import Row
from .messages import SoldnerError, quote, tr
from .number_text import AmbiguousNumber, contradiction, decimal_marks, is_number, read_number

MOST_COLUMNS = 1000
#: Identifiers that a number would not preserve: 007, or more digits than a float has.
_IDENTIFIER = re.compile(r"0[0-9]+|[0-9]{16,}")


@dataclass
class Table:
    names: list[str]
    #: Each holds None and one of str, int and float.
    columns: list[list]
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _numbers(row: Row) -> int:
    return sum(map(is_number, row.cells))


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _find_header(rows: Sequence[Row]) -> tuple[int, bool]:
    """Return where the table starts below any title, and whether that row is a header."""
    widths = Counter(len(row.cells) for row in rows)
    several = [width for width in widths if width > 1] or [1]
    usual = max(several, key=lambda width: (widths[width], width))
    start = next(
        (
            i
            for i, row in enumerate(rows)
            if len(row.cells) >= usual and _filled(row) >= min(usual, 2)
        ),
        0,
    )
    # A title may hold delimiters too. It gives itself away by a better header below it.
    while start + 2 < len(rows):
        row, below, third = rows[start : start + 3]
        set_off = below.line > row.line + 1 and third.line == below.line + 1
        unlike = len(row.cells) != len(below.cells) >= usual
        titled = unlike or set_off or row.cells[0].startswith("#")
        if not titled or _numbers(below) or not _numbers(third) or _numbers(row) >= _numbers(third):
            break
        start += 1
    above = rows[start - 1] if start else None
    if _numbers(rows[start]) and above and _filled(above) > 1 and not _numbers(above):
        return start - 1, True  # a header that is too narrow for its rows
    return start, 2 * _numbers(rows[start]) < _filled(rows[start])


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


def _is_numeric(column: Sequence[str]) -> bool:
    values = set(column) - {""}
    if not values or not all(is_number(v) and not _IDENTIFIER.fullmatch(v) for v in values):
        return False
    # 1.1 beside 1.10 are the names of two points.
    return not any(re.fullmatch(r"\d+\.[1-9]", v) and v + "0" in values for v in values)


def _convert_numbers(table: Table, decimal: str | None, usual_decimal: str | None) -> None:
    marks = {
        i: decimal_marks(column) for i, column in enumerate(table.columns) if _is_numeric(column)
    }
    shown = {found.mark for found in marks.values()} - {None}
    of_file = shown.pop() if len(shown) == 1 else None if shown else usual_decimal
    for index, found in marks.items():
        name, column = table.names[index], table.columns[index]
        mark = decimal or found.mark or of_file
        if found.point and found.comma:
            table.warnings.append(contradiction(name, found))
            mark = decimal
        try:
            numbers = [read_number(value, mark) if value else None for value in column]
        except AmbiguousNumber as error:
            table.warnings.append(
                tr("The column {column} stays text: {cause}").format(
                    column=quote(name), cause=error
                )
            )
        except SoldnerError:  # a number too large for a float
            continue
        else:
            whole = not (found.point or found.comma) and all(
                n is None or (n.is_integer() and abs(n) < 2**53) for n in numbers
            )
            table.columns[index] = [n if n is None or not whole else int(n) for n in numbers]


def make_table(
    rows: Sequence[Row],
    header_line: int | None = None,
    decimal: str | None = None,
    usual_decimal: str | None = None,
    all_text: bool = False,
) -> Table:
    """Build a table from rows that are not empty.

    `header_line` overrides the search for the header; 0 says that there is none. `decimal` is the
    user's choice of decimal mark, and `usual_decimal` the one that the file's format implies.
    """
    if not rows:
        raise SoldnerError(tr("The file is empty."))
    lines = [row.line for row in rows]
    if header_line and header_line not in lines:
        raise SoldnerError(tr("Line {line} holds no header.").format(line=header_line))
    start, has_header = lines.index(header_line) if header_line else 0, bool(header_line)
    if header_line is None:
        start, has_header = _find_header(rows)
    body = rows[start + has_header :]
    header = rows[start].cells if has_header else [""] * max(len(row.cells) for row in body)
    if len(header) > MOST_COLUMNS:
        raise SoldnerError(
            tr("The table has more than the limit of {limit} columns.").format(limit=MOST_COLUMNS)
        )
    for row in body:
        if len(row.cells) > len(header):
            raise SoldnerError(
                tr(
                    "Line {line} has {count} values, but the header in line {header} names only "
                    "{names}. Name every column, and quote values that hold the delimiter, such "
                    "as a decimal comma."
                ).format(
                    line=row.line, count=len(row.cells), header=rows[start].line, names=len(header)
                )
            )
    columns = [[r.cells[i] if i < len(r.cells) else "" for r in body] for i in range(len(header))]
    used = [bool(cell) or any(column) for cell, column in zip(header, columns)]
    table = Table(list(compress(_field_names(header), used)), list(compress(columns, used)))
    table.notes += [
        tr("Line {line} is above the table and is left out: {text}").format(
            line=row.line, text=quote(" ".join(row.cells))
        )
        for row in rows[:start]
    ]
    if not has_header and header_line is None:
        table.warnings.append(
            tr("No header was found, so the fields are numbered. If there is one, give its line.")
        )
    if not all_text:
        _convert_numbers(table, decimal, usual_decimal)
    table.columns = [[None if value == "" else value for value in c] for c in table.columns]
    return table
