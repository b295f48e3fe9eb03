"""The cells of a LibreOffice workbook (OpenDocument 1.2, part 1, § 9)."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Callable

from .cells import Row
from .workbook_cells import (
    MOST_CELLS,
    Attributes,
    clock_text,
    fill_merged,
    parse_part,
    put,
    stored,
    too_large,
)

_CELLS = ("table:table-cell", "table:covered-table-cell")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
#: The first days of a spreadsheet's calendar, on which a duration falls if it is saved as a date.
_EARLY_DATE = re.compile(r"(1899-12|1900-01)-([013]\d)T(\d\d):(\d\d):([\d.]+)")
_SPACES = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}


def _seconds(*parts: str | float | None) -> float:
    return sum(float(part or 0) * unit for part, unit in zip(parts, (86_400, 3600, 60, 1)))


def _value(cell: Attributes, shown: str) -> str:
    kind = cell.get("office:value-type")
    if kind in ("float", "percentage", "currency") and "office:value" in cell:
        digits = cell["office:value"]
        if shown.endswith("gon"):
            return f"{stored(digits)} gon"
        zeros = shown != digits and re.fullmatch(r"(\d+)(?:[.,](\d+))?", shown)
        if zeros and float(shown.replace(",", ".")) == float(digits):
            return stored(digits, len(zeros[1]), len(zeros[2] or ""))
        return stored(digits)
    if kind == "time" and (time := _DURATION.fullmatch(cell.get("office:time-value", ""))):
        return clock_text(_seconds(*time.groups()[1:]) * (-1 if time[1] else 1))
    if kind == "date" and (date := cell.get("office:date-value")):
        if early := _EARLY_DATE.fullmatch(date):
            days = int(early[2]) + (1 if early[1] == "1900-01" else -30)
            return clock_text(_seconds(days, *early.groups()[2:]))
        return date.replace("-", "/").replace("T", " ").removesuffix(" 00:00:00")
    return shown or cell.get("office:string-value", "")


class _Content:
    def __init__(self) -> None:
        self.sheets: dict[str, list[Row]] = {}
        self._rows: list[Row] = []
        self._merged: list[tuple[int, int, int]] = []
        self._cells: list[str] = []
        self._cell: Attributes = {}
        self._shown = ""
        self._line = self._column = self._repeats = self._count = 0
        self._is_text = self._is_note = False

    def start(self, name: str, attributes: Attributes) -> None:
        if name in _CELLS:
            self._cell, self._shown = attributes, ""
        elif name == "text:p" and not self._is_note:
            self._is_text = True
            self._shown += "\n"
        elif name == "table:table-row":
            self._cells, self._column = [], 0
            self._repeats = int(attributes.get("table:number-rows-repeated", 1))
        elif name in _SPACES:
            self.text(_SPACES[name] * min(int(attributes.get("text:c", 1)), 100))
        elif name == "office:annotation":
            self._is_note = True
        elif name == "table:table":
            self._rows, self._merged, self._line = [], [], 1
            self.sheets[attributes.get("table:name", "")] = self._rows

    def text(self, content: str) -> None:
        if self._is_text:
            self._shown += content

    def end(self, name: str) -> None:
        if name == "text:p":
            self._is_text = False
        elif name in _CELLS:
            self._end_cell()
        elif name == "table:table-row":
            self._count += self._repeats * len(self._cells)
            if self._count > MOST_CELLS:
                raise too_large()
            for line in range(self._line, self._line + self._repeats) if self._cells else ():
                self._rows.append(Row(line, self._cells.copy()))
            self._line += self._repeats
        elif name == "office:annotation":
            self._is_note = False
        elif name == "table:table":
            fill_merged(self._rows, self._merged)

    def _end_cell(self) -> None:
        first = self._column
        self._column += int(self._cell.get("table:number-columns-repeated", 1))
        if cell := _value(self._cell, self._shown.strip()):
            for column in range(first, self._column):
                put(self._cells, column, cell)
            if spanned := self._cell.get("table:number-rows-spanned"):
                self._merged.append((first, self._line, self._line + int(spanned) - 1))


def ods_sheets(archive: zipfile.ZipFile) -> dict[str, Callable[[], list[Row]]]:
    """Return a reader of the rows for each worksheet."""
    content = _Content()
    parse_part(archive, "content.xml", content.start, content.end, content.text)
    return {name: rows.copy for name, rows in content.sheets.items()}
