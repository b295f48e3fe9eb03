"""Which cells of the sheet grid a geometry reaches."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsAbstractGeometry, QgsGeometry, QgsRectangle

from ...geodesy.arrays import Array
from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.grid import cell_size, cells_at
from ...geodesy.sheets.names import HIGHEST_NUMBER
from ..rows import geometry as wkb
from .crs import SystemTransform

MOST_SHEETS = 500_000
#: Metres. An area must reach this far into a sheet, so a sheet's own outline selects only it.
_OVERLAP = 0.05
#: A straight edge of the input is followed in steps of about a kilometre.
_STEP_DEGREES, _STEP_UNITS = 0.01, 1000.0


def _too_large() -> SoldnerError:
    return SoldnerError(
        tr(
            "The area reaches beyond the sheet grid, or holds more than the limit of {limit} "
            "sheets. Choose a smaller one and check its CRS, or give none for the whole region."
        ).format(limit=MOST_SHEETS)
    )


def _span(low: float, high: float, size: float) -> range:
    return range(math.floor(low / size), math.ceil(high / size))


class Coverage:
    """A growing set of cells. Geometries are in the CRS of the placement."""

    def __init__(self, placed: SystemTransform, quarters: bool) -> None:
        self._placed, self._quarters = placed, quarters
        self._height, self._width = cell_size(placed.system, quarters)
        #: Row + column·j. Unlike tuples, numbers give the garbage collector nothing to do.
        self._cells: set[complex] = set()

    def cells(self) -> Array:
        """Return rows of row and column, from north to south and west to east."""
        cells = np.fromiter(self._cells, complex).view(float).astype(int).reshape(-1, 2)
        return cells[np.lexsort((cells[:, 1], -cells[:, 0]))]

    def add_box(self, south: float, north: float, west: float, east: float) -> None:
        """Add the cells that a box in metres north and east overlaps."""
        rows, columns = _span(south, north, self._height), _span(west, east, self._width)
        if len(rows) * len(columns) > MOST_SHEETS:
            raise _too_large()
        self._check(np.array([south, north]), np.array([west, east]))
        self._add([complex(row, column) for row in rows for column in columns])

    def add_points(self, x: Array, y: Array) -> None:
        self._add_positions(self._on_grid(np.column_stack([x, y])))

    def add(self, geometry: QgsGeometry) -> None:
        """Add the cells that any part of a geometry reaches."""
        if geometry.isEmpty():
            return
        flat = geometry.constGet().segmentize()
        flat.dropZValue()
        flat.dropMValue()
        straight = QgsGeometry(flat)
        for part in straight.constParts():
            if part.dimension() == 0:
                self.add_points(np.array([part.x()]), np.array([part.y()]))
            elif not part.isEmpty():
                self._add_part(part)

    def _add_part(self, part: QgsAbstractGeometry) -> None:
        is_area = part.dimension() == 2
        curves = [part]
        if is_area:
            curves = [part.exteriorRing(), *map(part.interiorRing, range(part.numInteriorRings()))]
        step = _STEP_DEGREES if self._placed.crs.isGeographic() else _STEP_UNITS
        rings = []
        for curve in curves:
            vertices = wkb.line_vertices(curve)
            self._on_grid(vertices)  # refuses a worldwide area before it is densified
            dense = wkb.line(vertices).densifyByDistance(step)
            rings.append(self._on_grid(wkb.line_vertices(dense)))
        shape = wkb.polygon(rings).makeValid() if is_area else wkb.line(rings[0])
        if is_area and shape.area() > MOST_SHEETS * self._height * self._width:
            raise _too_large()
        if not self._add_strips(shape, _OVERLAP if is_area else 0.0):
            self._add_positions(rings[0][:1])

    def _add_strips(self, shape: QgsGeometry, inset: float) -> bool:
        """Cut a shape into tiers: each connected piece covers all columns between its ends."""
        box, cells = shape.boundingBox(), []
        for row in _span(box.yMinimum() + inset, box.yMaximum() - inset, self._height):
            south, north = row * self._height + inset, (row + 1) * self._height - inset
            strip = QgsRectangle(box.xMinimum() - 1, south, box.xMaximum() + 1, north)
            pieces = shape.intersection(QgsGeometry.fromRect(strip))
            for piece in pieces.constParts():
                if not piece.isEmpty():
                    ends = piece.boundingBox()
                    columns = _span(ends.xMinimum() + inset, ends.xMaximum() - inset, self._width)
                    cells += [complex(row, column) for column in columns]
        self._add(cells)
        return bool(cells)

    def _on_grid(self, vertices: Array) -> Array:
        """Turn rows of x and y into rows of east and north."""
        north, east = self._placed.from_map(*vertices.T)
        self._check(north, east)
        return np.column_stack([east, north])

    def _check(self, north: Array, east: Array) -> None:
        top, side = (HIGHEST_NUMBER * size - _OVERLAP for size in cell_size(self._placed.system))
        if not ((abs(north) < top) & (abs(east) < side)).all():
            raise _too_large()

    def _add_positions(self, positions: Array) -> None:
        east, north = positions.T
        rows, columns = cells_at(self._placed.system, north, east, self._quarters)
        self._add((rows + 1j * columns).tolist())

    def _add(self, cells: list[complex]) -> None:
        self._cells.update(cells)
        if len(self._cells) > MOST_SHEETS:
            raise _too_large()
