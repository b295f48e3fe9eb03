"""Telling a table's header from the title above it, and from its first record."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from .cells import Row, count_values, has_digit, is_measured, is_value
from .headings import is_known
from .other_rows import is_row_of_units

#: Rows among which a header is looked for, and rows below one that show what its columns hold.
_HEAD, _BELOW = 300, 30
_FILE_NAME = re.compile(r".+\.[A-Za-z][A-Za-z0-9]{1,3}")
#: What registers write where a value is lacking.
_MISSING_VALUE = re.compile(
    r"\W+|fehlt|unbekannt|verloren|unleserlich|missing|unknown|n/?a|k\. ?a\.", re.I
)


def _values(row: Row) -> int:
    return count_values(row.cells)


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _is_code(cell: str) -> bool:
    return has_digit(cell) or bool(_FILE_NAME.fullmatch(cell))


def _similarity(row: Row, below: Sequence[Row]) -> float:
    """Above zero if a row is like the records below it, and below zero if it is their header."""
    votes = 0.0
    for place, cell in enumerate(row.cells):
        column = [r.cells[place] for r in below if place < len(r.cells) and r.cells[place]]
        if not cell or not column:
            votes += 0.5 * is_value(cell) - 0.5 * is_known(cell)
        elif is_known(cell) and not is_known(column[0]):
            votes -= 1.5
        elif 2 * count_values(column) >= len(column):
            # A tie goes to the record, whose other value may be missing or mistyped.
            is_word = not cell[0].isdigit() and any(map(str.isalpha, cell))
            is_like = is_value(cell) or (place and _MISSING_VALUE.fullmatch(cell))
            votes += 1.1 if is_like else -is_word * (1 if place else 0.5)
        elif 2 * sum(map(_is_code, column)) > len(column):
            votes += 1 if _is_code(cell) else -0.5
        else:
            votes += 0.5 * (cell in column)
    return votes


def _is_record(rows: Sequence[Row], index: int) -> bool:
    row, below = rows[index], rows[index + 1 : index + 1 + _BELOW]
    if not below:
        return bool(_values(row)) or all(map(_is_code, row.cells))
    return any(map(is_measured, row.cells)) or _similarity(row, below) > 0


def _usual_width(rows: Sequence[Row]) -> int:
    widths = Counter(len(row.cells) for row in rows)
    several = [width for width in widths if width > 1] or [1]
    return max(several, key=lambda width: (widths[width], width))


def _header_by_names(rows: Sequence[Row], usual: int) -> int | None:
    """The row with most of the usual headings, above the rows that are full of values."""
    full = max(Counter(map(_values, rows[-_BELOW:])).most_common(1)[0][0], 1)
    best, most, was_full = None, min(usual, 2) - 1, False
    for index, row in enumerate(rows):
        known, is_full = sum(map(is_known, row.cells)), _values(row) >= full
        if known > max(most, _values(row)) and not any(map(is_measured, row.cells)):
            best, most = index, known
        elif is_full and (best is not None or (was_full and len(row.cells) >= usual > 2)):
            break
        was_full = is_full and len(row.cells) >= usual
    return best


def _below_the_title(rows: Sequence[Row], usual: int) -> int:
    wide = (i for i, r in enumerate(rows) if len(r.cells) >= usual and _filled(r) >= min(usual, 2))
    start = next(wide, 0)
    # A title may hold delimiters too. It is recognised by a better header below it.
    while start + 2 < len(rows):
        row, below, third = rows[start : start + 3]
        set_off = below.line > row.line + 1 and third.line == below.line + 1
        unlike = len(row.cells) != len(below.cells) >= usual
        titled = unlike or set_off or row.cells[0].startswith("#")
        is_header = not _values(below) and not is_row_of_units(below.cells)
        if not (titled and is_header) or _values(row) >= _values(third):
            break
        start += 1
    return start


def find_header(rows: Sequence[Row]) -> tuple[int, bool]:
    """Return where the table starts below any title, and whether that row is a header."""
    usual, rows = _usual_width(rows), rows[:_HEAD]
    named = _header_by_names(rows, usual)
    if named is not None and any(any(map(_is_code, row.cells)) for row in rows[named:]):
        return named, True
    start = _below_the_title(rows, usual)
    if not _is_record(rows, start):
        return start, True
    while start and _filled(rows[start - 1]) > 1 and _is_record(rows, start - 1):
        start -= 1  # a record that lacks its last cells
    above = rows[start - 1] if start else None
    if above and _filled(above) > 1 and not _values(above):
        return start - 1, True  # a header that is too narrow for its rows
    return start, False
