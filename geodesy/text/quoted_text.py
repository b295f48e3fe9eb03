"""Splitting delimited lines in which a quotation mark may be a ditto mark or a typing error."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

from ..messages import SoldnerError, tr
from .cells import Row, count_values, make_row

#: Lines over which one quoted cell may run.
_MOST_LINES_IN_A_CELL = 200
#: Lines that show how many cells a row usually has.
_SAMPLE = 500


class _Splitter:
    def __init__(self, lines: list[str], delimiter: str) -> None:
        self._lines, self._delimiter = lines, delimiter
        d = re.escape(delimiter)
        inside = r'[^"]*(?:""[^"]*)*'
        self._cell = re.compile(
            rf' *"({inside})" *(?={d}|\Z)|( *"[^"\n]*"[^"{d}]+|[^{d}]*)(?={d}|\Z)'
        )
        self._lone = re.compile(rf'(?:^|{d}) *" *(?={d}|$)')
        self._closes = re.compile(rf'{inside}" *(?={d}|$)')
        sample = [line for line in lines[:_SAMPLE] if delimiter in line]
        plain = [line for line in sample if not self._lone.search(line)] or sample
        widths = Counter(len(self._split(line)[0]) for line in plain)
        self._usual = max(widths, key=lambda width: (widths[width], width), default=1)

    def _split(self, text: str) -> tuple[list[str], bool]:
        """The cells, and whether one of them opens a quotation that does not end."""
        cells, place, is_open = [], 0, False
        while place <= len(text) and (match := self._cell.match(text, place)):
            place, bare = match.end() + 1, (match[2] or "").strip()
            if match[1] is not None:
                cells.append(match[1].replace('""', '"'))
            elif re.fullmatch(r'"[^"]*[0-9]""', bare):  # seconds, with their mark not doubled
                cells.append(bare[1:-1])
            else:
                cells.append(bare)
                is_open |= bare.startswith('"') and bare.count('"') % 2 == 1
        return cells, is_open

    def _is_whole(self, line: str) -> bool:
        return line.count(self._delimiter) + 1 >= self._usual

    def _closing_line(self, first: int) -> int | None:
        """Where the quotation ends that a line opens, unless those lines are rows of their own."""
        opening = self._lines[first]
        for last in range(first + 1, min(first + _MOST_LINES_IN_A_CELL, len(self._lines))):
            line = self._lines[last]
            if '"' not in line.replace('""', ""):
                continue
            if not self._closes.match(line) or (
                self._lone.search(line) and self._lone.search(opening)
            ):
                return None
            values = [count_values(text.split(self._delimiter)) for text in (opening, line)]
            are_rows = self._is_whole(opening) and self._is_whole(line)
            return None if are_rows and bool(values[0]) == bool(values[1]) else last
        return None

    def _is_slip(self, line: str, cells: list[str]) -> bool:
        """Whether a row is sound in spite of its open quotation. Commas are often in quotes."""
        is_plain = self._delimiter != "," or count_values(cells) > 1
        return bool(self._lone.search(line)) or (len(cells) <= self._usual and is_plain)

    def rows(self) -> Iterator[Row]:
        index = 0
        while index < len(self._lines):
            line, last = self._lines[index], index
            cells, is_open = line.split(self._delimiter), False
            if '"' in line:
                quoted, is_open = self._split(line)
                are_dittos = len(self._lone.findall(line)) > 1 and len(quoted) < self._usual
                cells = cells if are_dittos else quoted
            while is_open and (closing := self._closing_line(last)):
                last = closing
                cells, is_open = self._split("\n".join(self._lines[index : last + 1]))
                if last - index > _MOST_LINES_IN_A_CELL:
                    break
            if is_open and (last > index or not self._is_slip(line, cells)):
                raise SoldnerError(
                    tr(
                        "Line {line} opens a quotation mark that is not closed, or is too long."
                    ).format(line=index + 1)
                )
            yield make_row(index + 1, cells)
            index = last + 1


def _by_the_standard(text: str, delimiter: str) -> list[Row] | None:
    """The quick way, for a file in which no quotation mark raises a doubt."""
    if re.search(rf'(?m)(?:^|{re.escape(delimiter)}) *" *(?:{re.escape(delimiter)}|$)', text):
        return None
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        rows = [make_row(line, cells) for line, cells in enumerate(reader, 1)]
    except csv.Error:
        return None
    return rows if len(rows) == reader.line_num else None


def split_cells(text: str, delimiter: str) -> list[Row]:
    """Return the rows that are not empty."""
    rows = _by_the_standard(text, delimiter) or _Splitter(text.split("\n"), delimiter).rows()
    return [row for row in rows if row.cells]
