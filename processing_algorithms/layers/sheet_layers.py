"""Sheets as features: their fields and outlines."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from operator import attrgetter

import numpy as np
from qgis.core import QgsFields, QgsGeometry

from ...geodesy.arrays import Array
from ...geodesy.messages import mark
from ...geodesy.sheets.grid import cell_heights, cell_of, sheet_attributes
from ...geodesy.sheets.names import Sheet
from ..placing.crs import SystemTransform
from ..placing.outlines import cell_polygons
from ..rows.outputs import INTEGER, TEXT, Field, Output, Wkb
from ..run.job import Job
from . import styles

SHEET = Field("sheet", mark("Sheet"), TEXT)
_FIELDS = (
    SHEET,
    Field("label", mark("Historical name"), TEXT),
    Field("region", mark("Region"), TEXT),
    Field("tier", mark("Tier"), INTEGER),
    Field("number", mark("Number"), INTEGER),
    Field("part", mark("Quarter"), TEXT),
    Field("height_m", mark("Height of the sheet (m)")),
)


def sheet_output(
    job: Job, placed: SystemTransform, kept: QgsFields | None = None, more: Sequence[Field] = ()
) -> Output:
    """Open OUTPUT for sheets. Only one with `kept` input fields has a `problem` field."""
    return Output(
        job,
        "OUTPUT",
        (*_FIELDS, *more),
        kept=kept,
        wkb=Wkb.Polygon,
        crs=placed.crs,
        style=styles.sheets,
        with_problem=kept is not None,
    )


def cell_columns(placed: SystemTransform, cells: Array, quarters: bool) -> list:
    """Return the columns for cells, which are given as rows of row and column."""
    attributes = sheet_attributes(cells, quarters, placed.system.sheet_naming)
    return [*attributes, cell_heights(placed.system, cells[:, 1], quarters)]


def sheet_features(
    placed: SystemTransform, sheets: Sequence[Sheet]
) -> tuple[list, list[QgsGeometry]]:
    """Return the columns and the outlines for sheets and quarters in any mixture."""
    cells = np.fromiter(chain.from_iterable(map(cell_of, sheets)), int).reshape(-1, 2)
    is_quarter = np.array([bool(sheet.part) for sheet in sheets])
    heights = np.empty(len(sheets))
    outlines: dict[int, QgsGeometry] = {}
    for quarters in set(is_quarter.tolist()):
        rows = np.flatnonzero(is_quarter == quarters)
        heights[rows] = cell_heights(placed.system, cells[rows, 1], quarters)
        outlines.update(zip(rows.tolist(), cell_polygons(placed, cells[rows], quarters)))
    keys = "name", "label", "region", "tier", "number", "part"
    names = [[value or None for value in map(attrgetter(key), sheets)] for key in keys]
    return [*names, heights], [outlines[row] for row in range(len(sheets))]
