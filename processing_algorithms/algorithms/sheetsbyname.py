"""Sheets from their names."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import partial
from typing import Optional

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFields,
    QgsProcessingParameterField,
    QgsProcessingParameterString,
)

from ...geodesy.coordinates.plausibility import RegionCheck
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, mark, tr
from ...geodesy.sheets.grid import sheet_bounds, sheet_in, sheet_side
from ...geodesy.sheets.names import Cited, Sheet, cited_sheets
from ..layers.sheet_layers import sheet_features, sheet_output
from ..placing.crs import system_transform
from ..rows.batches import LISTED_PROBLEMS, Batch, batches
from ..rows.columns import Column
from ..rows.outputs import TEXT, Field, fields_of
from ..run import parameters, system_parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job

_DOUBT = Field("doubt", mark("Doubt"), TEXT)
#: Batches of rows, and for each row the sheets that it cites; None where it has a problem.
Named = tuple[QgsFields, Iterable[tuple[Batch, list[Optional[list[Cited]]]]]]


def _from_table(job: Job, system: SoldnerSystem) -> Named:
    source = job.source()
    column, read = Column(job, source, "FIELD"), partial(cited_sheets, system=system)
    return source.fields(), ((b, column.each(b, read, None)) for b in batches(job, source))


def _from_text(job: Job, system: SoldnerSystem) -> Named:
    names = [name.strip() for name in re.split(r"[;\r\n]", job.text("NAMES")) if name.strip()]
    batch = Batch.of_rows([[name] for name in names])
    cited: list[list[Cited] | None] = []
    for row, name in enumerate(names):
        job.progress(row, len(names))
        try:
            cited.append(cited_sheets(name, system))
        except SoldnerError as error:
            cited.append(None)
            batch.problems[row] = str(error)
    fields = fields_of([Field("input", mark("Name as given"), TEXT)])
    return fields, [(batch, cited)] if names else []


class _RowPerSheet(Batch):
    """A batch in which each row stands once for every sheet that it cites."""

    def __init__(self, rows: Batch, citations: list[list[Cited] | None], stand_in: Sheet) -> None:
        super().__init__([], rows.first)
        self.cited: list[Cited] = []
        self._rows: list[int] = []
        for row, (feature, cited) in enumerate(zip(rows.features, citations)):
            cited = cited or [Cited(stand_in)]
            if row in rows.problems:
                self.problems[len(self)] = rows.problems[row]
            self.features += [feature, *(QgsFeature(feature) for _ in cited[1:])]
            self.cited += cited
            self._rows += [row] * len(cited)

    def first_problems(self) -> list[str]:
        given = Batch([], self.first)
        given.problems = {self._rows[place]: text for place, text in self.problems.items()}
        return given.first_problems()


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
        mark(
            "Names may stand in running text, and a citation of several sheets gives a row for "
            "each. Württemberg's names may be packed, as NO 1515. Baden's are written 239.30."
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
            *system_parameters.system(),
            parameters.target_crs(),
            parameters.sink("OUTPUT", tr("Sheets"), parameters.POLYGONS),
        ]

    def compute(self, job: Job) -> None:
        system = system_parameters.chosen_system(job)
        sheet_side(system)
        if job.given("NAMES") == job.given("INPUT"):
            raise SoldnerError(tr("Give either sheet names or a table of them, not both."))
        fields, named = (_from_table if job.given("INPUT") else _from_text)(job, system)
        placed, region = system_transform(job, system), RegionCheck(system)
        output, doubts = sheet_output(job, placed, fields, [_DOUBT]), []
        for rows, citations in named:
            batch = _RowPerSheet(rows, citations, sheet_in(0, 0, naming=system.sheet_naming))
            sheets = [cited.sheet for cited in batch.cited]
            columns, outlines = sheet_features(placed, sheets)
            batch.refuse(
                np.array([outline.isNull() for outline in outlines]),
                tr("The position cannot be expressed in the CRS of the result."),
            )
            south, _, west, _ = np.array([sheet_bounds(system, sheet) for sheet in sheets]).T
            region.add(south, west)
            doubts += [cited.doubt for cited in batch.cited if cited.doubt]
            output.write(
                batch, [*columns, [cited.doubt or None for cited in batch.cited]], outlines
            )
        if doubts:
            heading = tr("Doubtful names, marked in the field “doubt”: {count}. The first are:")
            job.warn("\n".join([heading.format(count=len(doubts)), *doubts[:LISTED_PROBLEMS]]))
        if region.outside:
            job.warn(
                tr(
                    "Sheets far outside the system's region: {count}. Check for swapped tier "
                    "and number, a wrong region or the wrong system."
                ).format(count=region.outside)
            )
