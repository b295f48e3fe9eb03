"""The cells of an Excel workbook (Office Open XML, ECMA-376 part 1, § 18).

GDAL does not say of a cell whether it is a number or text, nor whether it is shown as a duration.
"""

from __future__ import annotations

import posixpath
import re
import zipfile
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import cache, partial

from .cells import Row
from .workbook_cells import Attributes, clock_text, fill_merged, parse_part, put, stored

_BUILT_IN = {
    "2": "0.00",
    **dict.fromkeys(["14", "15", "16", "17"], "d"),
    **dict.fromkeys(["18", "19", "20", "21", "45", "46", "47"], "h"),
    "22": "d h",
}
#: Days. A “date” this early is a duration of up to 400 hours in the format of a date and time.
_LONGEST_DURATION = 17
_DAY = 86_400
Show = Callable[[str], str]


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _elements(archive: zipfile.ZipFile, part: str) -> list[tuple[str, Attributes]]:
    found: list[tuple[str, Attributes]] = []
    if part in archive.namelist():
        parse_part(archive, part, lambda name, attributes: found.append((_local(name), attributes)))
    return found


def _date(epoch: datetime, has_time: bool, digits: str) -> str:
    days = float(digits)
    if has_time and days < _LONGEST_DURATION:
        return clock_text(days * _DAY)
    try:
        moment = epoch + timedelta(seconds=round(days * _DAY))
    except OverflowError:
        return stored(digits)
    return f"{moment:%Y/%m/%d %H:%M:%S}".removesuffix(" 00:00:00")


def _shown_by(code: str, epoch: datetime) -> Show:
    """How to write a number that has this format."""
    bare = re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]|general', "", code.lower()).split(";")[0]
    if re.search("[dy]|mmm", bare):
        return partial(_date, epoch, "h" in bare)
    if re.search(r"[hs]|\[m", bare):
        return lambda digits: clock_text(float(digits) * _DAY)
    if "gon" in code.lower().replace("\\", ""):
        return lambda digits: f"{stored(digits)} gon"
    zeros = re.fullmatch(r"(0+)(?:\.(0+))?", bare)
    return partial(stored, whole=len(zeros[1]), decimals=len(zeros[2] or "")) if zeros else stored


def _styles(elements: list[tuple[str, Attributes]], epoch: datetime) -> dict[str, Show]:
    codes, are_of_cells = dict(_BUILT_IN), False
    styles: dict[str, Show] = {}
    for name, attributes in elements:
        if name == "numFmt" and not styles:
            codes[attributes["numFmtId"]] = attributes.get("formatCode", "")
        elif name in ("cellXfs", "cellStyleXfs"):
            are_of_cells = name == "cellXfs"
        elif name == "xf" and are_of_cells:
            code = codes.get(attributes.get("numFmtId", ""), "")
            styles[str(len(styles))] = _shown_by(code, epoch)
    return styles


def _unescaped(text: str) -> str:
    if "_x" in text:
        text = re.sub("_x(00[0-7][0-9A-F])_", lambda match: chr(int(match[1], 16)), text)
    return text.replace("\r\n", "\n").strip()


@cache
def _column(letters: str) -> int:
    return sum((ord(c) - 64) * 26**power for power, c in enumerate(reversed(letters))) - 1


class _Cells:
    """Collects the rows of a worksheet, or the shared texts, which are written like its cells."""

    def __init__(self, styles: dict[str, Show], texts: list[str]) -> None:
        self.rows: list[Row] = []
        self.texts = texts
        self.merged: list[tuple[int, int, int]] = []
        self._styles = styles
        self._cell: Attributes = {}
        self._column, self._content = -1, ""
        self._is_phonetic = False
        self._pieces: list[str] = []
        self.text = self._pieces.append

    def start(self, name: str, attributes: Attributes) -> None:
        if name in ("v", "t"):
            self._pieces.clear()
        elif name == "c":
            self._cell, self._content = attributes, ""
            letters = attributes.get("r", "").rstrip("0123456789")
            self._column = _column(letters[:4]) if letters else self._column + 1
        elif ":" in name:
            self.start(_local(name), attributes)
        elif name == "row":
            line = int(attributes.get("r") or (self.rows[-1].line + 1 if self.rows else 1))
            self.rows.append(Row(line, []))
            self._column = -1
        elif name == "rPh":
            self._is_phonetic = True
        elif name == "mergeCell" and (
            span := re.fullmatch(r"([A-Z]{1,3})(\d+):[A-Z]+(\d+)", attributes.get("ref", ""))
        ):
            self.merged.append((_column(span[1]), int(span[2]), int(span[3])))

    def end(self, name: str) -> None:
        if name in ("v", "t"):
            if not self._is_phonetic:
                self._content += "".join(self._pieces)
        elif name == "c":
            if self._content and (cell := self._value()):
                put(self.rows[-1].cells, self._column, cell)
        elif ":" in name:
            self.end(_local(name))
        elif name == "si":
            self.texts.append(_unescaped(self._content))
            self._content = ""
        elif name == "rPh":
            self._is_phonetic = False

    def _value(self) -> str:
        kind = self._cell.get("t", "n")
        if kind == "n":
            return self._styles.get(self._cell.get("s", "0"), stored)(self._content.strip())
        return self.texts[int(self._content)] if kind == "s" else _unescaped(self._content)


def xlsx_sheets(archive: zipfile.ZipFile) -> dict[str, Callable[[], list[Row]]]:
    """Return a reader of the rows for each worksheet, hidden ones last."""
    links = [
        found for _, found in _elements(archive, "xl/_rels/workbook.xml.rels") if "Id" in found
    ]
    parts = {n["Id"]: posixpath.normpath(posixpath.join("/xl", n["Target"]))[1:] for n in links}
    kinds = {posixpath.basename(link["Type"]): parts[link["Id"]] for link in links}
    book = _elements(archive, "xl/workbook.xml")
    from_1904 = any(attributes.get("date1904") in ("1", "true") for _, attributes in book)
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    styles = _styles(_elements(archive, kinds.get("styles", "xl/styles.xml")), epoch)
    shared = _Cells(styles, [])
    if (part := kinds.get("sharedStrings", "xl/sharedStrings.xml")) in archive.namelist():
        parse_part(archive, part, shared.start, shared.end, shared.text)

    def read(part: str) -> list[Row]:
        cells = _Cells(styles, shared.texts)
        parse_part(archive, part, cells.start, cells.end, cells.text)
        rows = [row for row in cells.rows if row.cells]
        fill_merged(rows, cells.merged)
        return rows

    sheets = [{_local(k): v for k, v in found.items()} for name, found in book if name == "sheet"]
    sheets.sort(key=lambda sheet: sheet.get("state", "visible") != "visible")
    return {sheet["name"]: partial(read, parts[sheet["id"]]) for sheet in sheets}
