"""Sheets as features: their fields and outlines."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from operator import attrgetter

import numpy as np
from qgis.core import QgsFields, QgsGeometry

from ..geodesy.arrays import Array
from ..geodesy.messages import mark
from ..geodesy.sheet_names import HIGHEST_NUMBER, Sheet
from ..geodesy.sheets import cell_heights, cell_of, cell_outlines, sheet_side
from . import geometry, styles
from .crs import Placement
from .job import Job
from .outputs import INTEGER, TEXT, Field, Output, Wkb

#: More than the vertices across the widest grid, so that no two of them get the same key.
_KEY_ROW = 8 * HIGHEST_NUMBER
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


def sheet_output(job: Job, placed: Placement, kept: QgsFields | None = None) -> Output:
    """Open OUTPUT for sheets. Only one with `kept` input fields has a `problem` field."""
    return Output(
        job,
        "OUTPUT",
        _FIELDS,
        kept=kept,
        wkb=Wkb.Polygon,
        crs=placed.crs,
        style=styles.sheets,
        with_problem=kept is not None,
    )


def cell_polygons(placed: Placement, cells: Array, quarters: bool) -> list[QgsGeometry]:
    """Return the outlines of cells, given as rows of row and column."""
    north, east = cell_outlines(placed.system, cells[:, 0], cells[:, 1], quarters)
    # Neighbours share most vertices, so transform each only once.
    half = sheet_side(placed.system) / 2
    keys = np.rint(north / half) * _KEY_ROW + np.rint(east / half)
    _, first, index = np.unique(keys.reshape(-1), return_index=True, return_inverse=True)
    x, y = placed.to_map(north.reshape(-1)[first], east.reshape(-1)[first])
    return geometry.polygons(x[index].reshape(north.shape), y[index].reshape(north.shape))


def sheet_polygon(placed: Placement, sheet: Sheet) -> QgsGeometry:
    return cell_polygons(placed, np.array([cell_of(sheet)]), bool(sheet.part))[0]


def sheet_features(placed: Placement, sheets: Sequence[Sheet]) -> tuple[list, list[QgsGeometry]]:
    """Return the columns and the outlines for sheets and quarters in any mixture."""
    cells = np.fromiter(chain.from_iterable(map(cell_of, sheets)), int).reshape(-1, 2)
    is_quarter = np.array([bool(sheet.part) for sheet in sheets])
    heights = np.empty(len(sheets))
    outlines: dict[int, QgsGeometry] = {}
    for quarters in False, True:
        rows = np.flatnonzero(is_quarter == quarters)
        heights[rows] = cell_heights(placed.system, cells[rows, 1], quarters)
        outlines.update(zip(rows.tolist(), cell_polygons(placed, cells[rows], quarters)))
    names = (map(attrgetter(key), sheets) for key in ("name", "label", "region", "tier", "number"))
    parts = [sheet.part or None for sheet in sheets]
    return [*map(list, names), parts, heights], [outlines[row] for row in range(len(sheets))]
