"""The cells of an xlsx or ods workbook, through GDAL."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from osgeo import gdal

from ..geodesy.delimited_text import Row, make_row
from ..geodesy.messages import SoldnerError, none_of, quote, tr
from .job import Job

_RAW_CELLS = {
    "OGR_XLSX_HEADERS": "DISABLE",
    "OGR_XLSX_FIELD_TYPES": "STRING",
    "OGR_ODS_HEADERS": "DISABLE",
    "OGR_ODS_FIELD_TYPES": "STRING",
}


@contextmanager
def _raw_cells() -> Iterator[None]:
    """Make GDAL hand over every row as text, in this thread and for this while only."""
    before = {key: gdal.GetThreadLocalConfigOption(key, None) for key in _RAW_CELLS}
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        for key, value in _RAW_CELLS.items():
            gdal.SetThreadLocalConfigOption(key, value)
        yield
    finally:
        for key, value in before.items():
            gdal.SetThreadLocalConfigOption(key, value)
        gdal.PopErrorHandler()


def _worksheets(path: str) -> dict[str, list[Row]] | None:
    try:
        book = gdal.OpenEx(path, gdal.OF_VECTOR, allowed_drivers=["XLSX", "ODS"])
        if book is None:
            return None
        sheets = {}
        for sheet in map(book.GetLayer, range(book.GetLayerCount())):
            rows = (
                make_row(
                    row.GetFID(), [row.GetFieldAsString(i) for i in range(row.GetFieldCount())]
                )
                for row in sheet
            )
            sheets[sheet.GetName()] = [row for row in rows if row.cells]
    except RuntimeError:  # how GDAL fails where its exceptions are on
        return None
    return sheets


def workbook_rows(job: Job, path: str, worksheet: str) -> list[Row]:
    """Return the rows of a worksheet, by default the first that is not empty."""
    with _raw_cells():
        sheets = _worksheets(path)
    if sheets is None:
        raise SoldnerError(tr("The file is not a readable xlsx or ods workbook."))
    filled = [name for name in sheets if sheets[name]]
    wanted = [name for name in filled if worksheet.casefold() in ("", name.strip().casefold())]
    if worksheet and not wanted:
        raise none_of(worksheet, map(quote, filled))
    if len(wanted) > 1:
        job.warn(
            tr("Only the worksheet {name} is read. The others are: {others}.").format(
                name=quote(wanted[0]), others=", ".join(map(quote, wanted[1:]))
            )
        )
    return sheets[wanted[0]] if wanted else []
