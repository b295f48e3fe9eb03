"""A text file or a workbook as a clean table."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterFile
from qgis.PyQt.QtCore import QVariant

from ...geodesy.decoding import decode_text, detect_encoding, read_bytes
from ...geodesy.delimited_text import Row, split_rows
from ...geodesy.messages import SoldnerError, mark, quote, tr
from ...geodesy.tables import make_table
from .. import parameters
from ..base import SoldnerAlgorithm
from ..batches import BATCH_SIZE, Batch
from ..job import Job
from ..outputs import REAL, TEXT, Field, Output, fields_of
from ..spreadsheets import workbook_rows

LARGEST_FILE = 200_000_000
_DELIMITERS = ("", ",", ";", "\t")
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_ZIP = b"PK\x03\x04"


def _rows(job: Job, path: str) -> tuple[list[Row], str | None]:
    """Return the file's rows, and the decimal mark that its format implies."""
    data = read_bytes(path, LARGEST_FILE)
    if data.startswith(_OLD_EXCEL):
        raise SoldnerError(tr("This is an old or protected Excel file. Save it as xlsx or CSV."))
    if data.startswith(_ZIP):
        return workbook_rows(job, path, job.text("WORKSHEET")), "."
    encoding = job.text("ENCODING") or detect_encoding(data)
    rows, delimiter = split_rows(decode_text(data, encoding), _DELIMITERS[job.choice("DELIMITER")])
    job.info(
        tr("Encoding: {encoding}. Delimiter: {delimiter}.").format(
            encoding=encoding, delimiter={"\t": tr("Tab"), "": "–"}.get(delimiter, quote(delimiter))
        )
    )
    return rows, "." if delimiter == "," else None


class ReadTable(SoldnerAlgorithm):
    title = mark("Read a table")
    section = "coordinates"
    keywords = mark("CSV,text,Excel,xlsx,ods,encoding,decimal comma,import,table")
    manual = (
        mark("Reads a CSV, text, xlsx or ods file that QGIS would garble."),
        mark(
            "It recognises UTF-8, UTF-16 and Windows-1252; commas, semicolons and tabs; a title "
            "above the header; and empty rows. A column of numbers becomes a numeric field, "
            "whatever its decimal mark and grouping. Every other column stays text, angles "
            "included. The log says what was recognised; Advanced overrides it."
        ),
        mark(
            "Example: a register saved by a German Excel, with semicolons and values such as "
            "-16.547,27, is ready for “Points from Soldner coordinates”."
        ),
    )

    def define(self) -> list:
        delimiters = tr("Recognise"), tr("Comma"), tr("Semicolon"), tr("Tab")
        files = tr("Tables") + " (*.csv *.txt *.tsv *.xlsx *.ods);;" + tr("All files") + " (*.*)"
        rare = [
            parameters.text("WORKSHEET", tr("Worksheet (default: the first)")),
            parameters.text("ENCODING", tr("Encoding, such as windows-1250")),
            parameters.choice("DELIMITER", tr("Delimiter"), delimiters),
            parameters.number(
                "HEADER_LINE", tr("Line of the header (0: none; -1: recognise)"), -1, minValue=-1
            ),
            parameters.flag("ALL_TEXT", tr("Keep numbers as text")),
        ]
        return [
            QgsProcessingParameterFile("INPUT", tr("File"), fileFilter=files),
            *map(parameters.advanced, rare),
            parameters.decimal(),
            parameters.sink("OUTPUT", tr("Table"), parameters.TABLE),
        ]

    def compute(self, job: Job) -> None:
        rows, usual = _rows(job, job.value("File", "INPUT"))
        job.progress(1, 3)
        line, decimal = job.value("Int", "HEADER_LINE"), parameters.chosen_decimal(job)
        table = make_table(rows, None if line < 0 else line, decimal, usual, job.flag("ALL_TEXT"))
        for note in table.notes:
            job.info(note)
        for warning in table.warnings:
            job.warn(warning)
        kinds = {int: QVariant.LongLong, float: REAL}
        firsts = (next((v for v in column if v is not None), "") for column in table.columns)
        fields = [Field(n, "", kinds.get(type(v), TEXT)) for n, v in zip(table.names, firsts)]
        output = Output(job, "OUTPUT", [], kept=fields_of(fields), with_problem=False)
        count = len(table.columns[0])
        for start in range(0, count, BATCH_SIZE):
            job.progress(2 * count + start, 3 * count)
            part = (column[start : start + BATCH_SIZE] for column in table.columns)
            output.write(Batch.of_rows(map(list, zip(*part)), start), [])
