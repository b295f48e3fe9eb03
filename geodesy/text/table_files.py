"""A text file or a workbook as a table."""

from __future__ import annotations

import io
import zipfile
import zlib
from pathlib import Path
from pyexpat import ExpatError
from typing import NamedTuple

from ..messages import SoldnerError, none_of, quote, tr
from .aligned_text import has_wide_gaps
from .cells import Row
from .decoding import decode_text, detect_encoding, read_bytes
from .delimited_text import SPACES, split_rows
from .ods import ods_sheets
from .tables import Table, make_table
from .xlsx import xlsx_sheets

LARGEST_FILE = 200_000_000
_TEXT_SUFFIXES = (".csv", ".tsv", ".txt", ".asc", ".koo", ".lst", ".prn", ".dat", ".pkt", ".xyz")
SUFFIXES = (*_TEXT_SUFFIXES, ".xlsx", ".xlsm", ".ods")
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_ZIP = b"PK\x03\x04"
#: The marks that are decimal where nothing else decides. Semicolons are used because the comma is
#: taken, and programs that align their lists group no thousands.
_USUAL_DECIMALS = {",": ".", ";": ",", SPACES: ".,"}
_DAMAGE = zipfile.BadZipFile, zlib.error, ExpatError, LookupError, ArithmeticError, EOFError


class Options(NamedTuple):
    """What the user says of a file. The rest is recognised."""

    worksheet: str = ""
    encoding: str = ""
    delimiter: str = ""
    #: 0 if there is no header.
    header_line: int | None = None
    decimal: str | None = None
    all_text: bool = False


def file_filter() -> str:
    """Return the choices of a dialog that opens a table."""
    return tr("Tables") + f" (*{' *'.join(SUFFIXES)});;" + tr("All files") + " (*)"


def _worksheet(data: bytes, wanted: str) -> tuple[list[Row], list[str]]:
    """The rows of a worksheet, by default the first that is not empty, and any warning."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sheets = (ods_sheets if "content.xml" in archive.namelist() else xlsx_sheets)(archive)
        if not sheets:
            raise KeyError(wanted)
        names = [name for name in sheets if wanted.casefold() in ("", name.strip().casefold())]
        if not names:
            raise none_of(wanted, map(quote, sheets))
        filled = ((name, found) for name in names if (found := sheets[name]()))
        name, rows = next(filled, ("", []))
        others = [quote(other) for other, _ in filled]
    warning = tr("Only the worksheet {name} is read. The others are: {others}.")
    return rows, [warning.format(name=quote(name), others=", ".join(others))] * bool(others)


def _from_workbook(data: bytes, options: Options) -> Table:
    try:
        rows, warnings = _worksheet(data, options.worksheet.strip())
    except SoldnerError:
        raise
    except (*_DAMAGE, ValueError, RuntimeError):
        raise SoldnerError(tr("The file is not a readable xlsx or ods workbook.")) from None
    table = make_table(rows, options.header_line, options.decimal, ".", options.all_text, True)
    table.warnings += warnings
    return table


def _from_text(data: bytes, options: Options) -> Table:
    encoding = options.encoding or detect_encoding(data)
    text = decode_text(data, encoding)
    rows, delimiter = split_rows(text, options.delimiter)
    allow_long_rows = delimiter == SPACES and has_wide_gaps(text[:50_000].split("\n"))
    usual = _USUAL_DECIMALS.get(delimiter)
    table = make_table(
        rows, options.header_line, options.decimal, usual, options.all_text, allow_long_rows
    )
    named = {"\t": tr("Tab"), SPACES: tr("Spaces or tabs"), "": "–"}.get(
        delimiter, quote(delimiter)
    )
    found = tr("Encoding: {encoding}. Delimiter: {delimiter}.")
    table.notes.insert(0, found.format(encoding=encoding, delimiter=named))
    return table


def parse_table(data: bytes, options: Options | None = None) -> Table:
    """Read the content of a file, whatever its name says it is."""
    if data.startswith(_OLD_EXCEL):
        raise SoldnerError(tr("This is an old or protected Excel file. Save it as xlsx or CSV."))
    return (_from_workbook if data.startswith(_ZIP) else _from_text)(data, options or Options())


def read_table(path: str | Path, options: Options | None = None) -> Table:
    return parse_table(read_bytes(path, LARGEST_FILE), options)
