"""The outlines of sheets in a CRS."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from qgis.core import QgsGeometry

from ...geodesy.arrays import Array
from ...geodesy.sheets.grid import cell_of, cell_outlines, cell_size, require_sheet_of
from ...geodesy.sheets.names import HIGHEST_NUMBER, Sheet
from ..rows import geometry
from .crs import SystemTransform

#: More than the vertices across the widest grid, so that no two of them get the same key.
_KEY_ROW = 8 * HIGHEST_NUMBER


def cell_rings(placed: SystemTransform, cells: Array, quarters: bool) -> tuple[Array, Array]:
    """Return x and y of the outlines of cells, which are given as rows of row and column."""
    north, east = cell_outlines(placed.system, cells[:, 0], cells[:, 1], quarters)
    # Neighbours share most vertices, so transform each only once.
    half_height, half_width = np.divide(cell_size(placed.system), 2)
    keys = np.rint(north / half_height) * _KEY_ROW + np.rint(east / half_width)
    _, first, index = np.unique(keys.reshape(-1), return_index=True, return_inverse=True)
    x, y = placed.to_map(north.reshape(-1)[first], east.reshape(-1)[first])
    return x[index].reshape(north.shape), y[index].reshape(north.shape)


def cell_polygons(placed: SystemTransform, cells: Array, quarters: bool) -> list[QgsGeometry]:
    return geometry.polygons(*cell_rings(placed, cells, quarters))


def sheet_polygon(placed: SystemTransform, sheet: Sheet) -> QgsGeometry:
    require_sheet_of(placed.system, sheet)
    return cell_polygons(placed, np.array([cell_of(sheet)]), bool(sheet.part))[0]


def sheet_polygons(placed: SystemTransform, sheets: Iterable[Sheet]) -> dict[Sheet, QgsGeometry]:
    """Return many outlines, far sooner than one by one."""
    wanted = set(sheets)
    outlines: dict[Sheet, QgsGeometry] = {}
    for quarters in {bool(each.part) for each in wanted}:
        alike = [each for each in wanted if bool(each.part) == quarters]
        cells = np.array([cell_of(each) for each in alike])
        outlines.update(zip(alike, cell_polygons(placed, cells, quarters)))
    return outlines
