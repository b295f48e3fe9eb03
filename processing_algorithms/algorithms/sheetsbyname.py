"""Sheets from their names."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np
from qgis.core import (
    QgsFields,
    QgsProcessingParameterField,
    QgsProcessingParameterString,
)

from ...geodesy.messages import SoldnerError, mark, tr
from ...geodesy.plausibility import RegionCheck
from ...geodesy.sheet_names import Sheet, parse_sheet_name
from ...geodesy.sheets import sheet_bounds, sheet_side
from .. import parameters
from ..base import SoldnerAlgorithm
from ..batches import Batch, batches
from ..columns import Column
from ..crs import placement
from ..job import Job
from ..outputs import TEXT, Field, fields_of
from ..sheet_layers import sheet_features, sheet_output

#: Stands in for a name that cannot be read. Its row is written without results.
_UNREAD = Sheet("NW", 1, 1)
Named = tuple[QgsFields, Iterable[tuple[Batch, list[Sheet]]]]


def _from_table(job: Job) -> Named:
    source = job.source()
    column = Column(job, source, "FIELD")
    read = ((b, column.each(b, parse_sheet_name, _UNREAD)) for b in batches(job, source))
    return source.fields(), read


def _from_text(job: Job) -> Named:
    names = [name.strip() for name in re.split(r"[;\r\n]", job.text("NAMES")) if name.strip()]
    batch, sheets = Batch.of_rows([[name] for name in names]), []
    for row, name in enumerate(names):
        job.progress(row, len(names))
        try:
            sheets.append(parse_sheet_name(name))
        except SoldnerError as error:
            sheets.append(_UNREAD)
            batch.problems[row] = str(error)
    fields = fields_of([Field("input", mark("Name as given"), TEXT)])
    return fields, [(batch, sheets)] if names else []


class SheetsByName(SoldnerAlgorithm):
    title = mark("Sheets by name")
    section = "sheets"
    keywords = mark("sheet,name,archive,reference,tier,number,cadastre,Bavaria")
    manual = (
        mark("Draws the sheets that a list or a table names."),
        mark(
            "A name is the region (NW, NO, SW or SO), the tier in Roman or Arabic numerals, the "
            "number, and perhaps a quarter from a to d. Case and punctuation do not matter. A "
            "name that cannot be read keeps its row, with the reason in the field “problem”."
        ),
        mark("Example: S.W. X. 41; NW 83-43; Quadrant NO, Schicht XXXVIII, Blatt 6; NW 78-50b"),
    )

    def define(self) -> list:
        names = tr("Sheet names (one a line, or separated by semicolons)")
        return [
            QgsProcessingParameterString("NAMES", names, multiLine=True, optional=True),
            parameters.layer("INPUT", tr("Or a table of names"), parameters.TABLE, True),
            QgsProcessingParameterField(
                "FIELD", tr("Field with the names"), "sheet", "INPUT", optional=True
            ),
            *parameters.system(),
            parameters.target_crs(),
            parameters.sink("OUTPUT", tr("Sheets"), parameters.POLYGONS),
        ]

    def compute(self, job: Job) -> None:
        system = parameters.chosen_system(job)
        sheet_side(system)
        if job.given("NAMES") == job.given("INPUT"):
            raise SoldnerError(tr("Give either sheet names or a table of them, not both."))
        fields, named = _from_table(job) if job.given("INPUT") else _from_text(job)
        placed, region = placement(job, system), RegionCheck(system)
        output = sheet_output(job, placed, fields)
        for batch, sheets in named:
            columns, outlines = sheet_features(placed, sheets)
            batch.refuse(
                np.array([outline.isNull() for outline in outlines]),
                tr("The position cannot be expressed in the CRS of the result."),
            )
            south, _, west, _ = np.array([sheet_bounds(system, sheet) for sheet in sheets]).T
            region.add(south, west)
            output.write(batch, columns, outlines)
        if region.outside:
            job.warn(
                tr(
                    "Sheets far outside the system's region: {count}. Check for swapped tier "
                    "and number, a wrong region or the wrong system."
                ).format(count=region.outside)
            )
