"""Splitting a text file into rows of cells."""

from __future__ import annotations

import csv
import io
import re
from typing import NamedTuple

from .messages import SoldnerError, tr
from .number_text import is_number

_DELIMITERS = ("\t", ";", ",", "|")
#: For a file of one column: a control character that no text holds.
_NO_DELIMITER = "\x1f"
_SAMPLE = 50_000
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.I)


class Row(NamedTuple):
    #: Where it starts in the file, from 1.
    line: int
    #: Trimmed, and without the empty ones at the end.
    cells: list[str]


def make_row(line: int, cells: list[str]) -> Row:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return Row(line, cells)


def _detect_delimiter(text: str) -> str:
    """Prefer tab, then semicolon, to comma, which may as well be a decimal mark."""
    sample = text[:_SAMPLE]
    lines = [line for line in sample.split("\n") if line.strip()]
    if len(lines) > 1 and not re.search("[,;\t]", lines[0]) and all(map(is_number, lines[1:])):
        return _NO_DELIMITER
    with_header: list[str] = []
    without: list[str] = []
    for delimiter in _DELIMITERS:
        reader = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
        rows = [row for row in reader if "".join(row).strip()]
        split = [row for row in rows if len(row) > 1]
        # From the first row that it splits, it must split most; what is above is a title.
        if len(split) >= min(len(rows), 2) > 0 and 2 * len(split) > len(rows) - rows.index(
            split[0]
        ):
            has_header = any(not re.search(r"\d[.,]\d", delimiter.join(row)) for row in split)
            (with_header if has_header else without).append(delimiter)
    return [*with_header, *without, _NO_DELIMITER][0]


def _rows(text: str, delimiter: str, strict: bool) -> list[Row]:
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict
    )
    rows, line = [], 1
    try:
        for cells in reader:
            if not strict and any("\n" in cell for cell in cells):
                raise csv.Error
            rows.append(make_row(line, cells))
            line = reader.line_num + 1
    except csv.Error:
        raise SoldnerError(
            tr("Line {line} opens a quotation mark that is not closed, or is too long.").format(
                line=line
            )
        ) from None
    return [row for row in rows if row.cells]


def split_rows(text: str, delimiter: str = "") -> tuple[list[Row], str]:
    """Return the rows that are not empty, and the delimiter ("" for one column)."""
    declared = _DECLARATION.match(text)
    if declared:
        text, delimiter = text[declared.end() - 1 :], delimiter or declared[1]
    if delimiter not in _DELIMITERS:
        delimiter = _detect_delimiter(text)
    try:
        rows = _rows(text, delimiter, strict=True)
    except SoldnerError:  # text after a closing quotation mark is harmless within one line
        rows = _rows(text, delimiter, strict=False)
    return rows, delimiter.strip(_NO_DELIMITER)
