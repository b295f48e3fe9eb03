"""A text file or a workbook as a clean table."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterFile

from ...geodesy.messages import mark, tr
from ...geodesy.text.delimited_text import SPACES
from ...geodesy.text.table_files import Options, file_filter, read_table
from ..rows.batches import LISTED_PROBLEMS, Batch, mark_other_rows
from ..rows.outputs import Output
from ..run import parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job
from ..run.table_sources import table_fields, table_parts

_DELIMITERS = ("", ",", ";", "\t", SPACES)


class ReadTable(SoldnerAlgorithm):
    title = mark("Read a table")
    section = "coordinates"
    keywords = mark("CSV,text,Excel,xlsx,ods,encoding,decimal comma,import,table")
    manual = (
        mark("Reads a CSV, text, xlsx or ods file that QGIS would garble."),
        mark(
            "It recognises UTF-8, UTF-16 and Windows-1252; commas, semicolons, tabs and columns "
            "aligned with spaces; titles, comments and empty rows. A column of numbers becomes a "
            "numeric field, whatever its decimal mark and grouping. Every other column stays "
            "text, angles and point numbers included. The log says what was recognised; Advanced "
            "overrides it. Soldner's other algorithms read a file in the same way by themselves."
        ),
        mark(
            "Example: a register saved by a German Excel, with semicolons and values such as "
            "-16.547,27, is ready for “Points from Soldner coordinates”."
        ),
    )

    def define(self) -> list:
        delimiters = tr("Recognise"), tr("Comma"), tr("Semicolon"), tr("Tab"), tr("Spaces or tabs")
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
            QgsProcessingParameterFile("INPUT", tr("File"), fileFilter=file_filter()),
            *map(parameters.advanced, rare),
            parameters.decimal(),
            parameters.sink("OUTPUT", tr("Table"), parameters.TABLE),
        ]

    def compute(self, job: Job) -> None:
        line = job.value("Int", "HEADER_LINE")
        options = Options(
            job.text("WORKSHEET"),
            job.text("ENCODING"),
            _DELIMITERS[job.choice("DELIMITER")],
            None if line < 0 else line,
            job.chosen_decimal(),
            job.flag("ALL_TEXT"),
        )
        job.progress(0, 1)
        table = read_table(job.value("File", "INPUT"), options)
        job.tell_of(table)
        fields = table_fields(table)
        output = Output(job, "OUTPUT", [], kept=fields, with_problem=False)
        count, done, others = len(table.columns[0]), 0, []
        for features in table_parts(table):
            job.progress(2 * count + done, 3 * count)
            others += mark_other_rows(Batch(features, done), fields).first_problems()
            output.write(Batch(features, done), [])
            done += len(features)
        if others:
            heading = tr("These rows are kept, but no algorithm will compute them:")
            job.warn("\n".join([heading, *others[:LISTED_PROBLEMS]]))
