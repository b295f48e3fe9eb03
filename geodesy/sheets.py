"""Where sheets lie (Soldner 1810, I, 12 to 14). Lengths are metres north and east of the origin.

A cell is a square of the grid: row 0 lies just north of the origin and column 0 just east of it.
With `quarters`, cells have half a sheet's side.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .arrays import Array, Values, as_floats
from .catalogue import display_name
from .messages import SoldnerError, tr
from .sheet_names import HIGHEST_NUMBER, QUARTERS, REGIONS, Sheet
from .systems import Region, SoldnerSystem

#: Metres. A point this close to an edge lies on it, whatever rounding a transformation added.
_ON_EDGE = 1e-3
#: An outline as fractions of the side, counter-clockwise from the south-west corner. A whole
#: sheet also has the middles of its edges, which makes it meet its neighbours' quarters.
_WHOLE = np.array([[0, 0, 0, 1, 2, 2, 2, 1, 0], [0, 1, 2, 2, 2, 1, 0, 0, 0]]) / 2
_QUARTER = _WHOLE[:, ::2]


class SheetPositions(NamedTuple):
    """For each point its sheet's name (None outside the grid), and how to plot it there."""

    names: list[str | None]
    #: From the edge nearer the origin, shortened by cos(ordinate / r).
    plot_north_south: Array
    #: From the edge nearer the axis.
    plot_east_west: Array


def sheet_side(system: SoldnerSystem, quarters: bool = False) -> float:
    """Return the side of a cell. A system without sheets is refused by name."""
    if system.sheet_side is None:
        raise SoldnerError(
            tr(
                "The system {system} has no sheet grid. Choose Bavaria, the Palatinate or "
                "Württemberg, or a system file with a sheet size."
            ).format(system=display_name(system))
        )
    return system.sheet_side / 2 if quarters else system.sheet_side


def cell_of(sheet: Sheet) -> tuple[int, int]:
    """Return a sheet's row and column; those of a quarter count quarters."""
    row = sheet.tier - 1 if sheet.region[0] == "N" else -sheet.tier
    column = sheet.number - 1 if sheet.region[1] == "O" else -sheet.number
    if not sheet.part:
        return row, column
    southern, eastern = divmod(QUARTERS.index(sheet.part), 2)
    return 2 * row + 1 - southern, 2 * column + eastern


def sheet_in(row: int, column: int, quarters: bool = False) -> Sheet:
    """The reverse of `cell_of`."""
    part = ""
    if quarters:
        (row, northern), (column, eastern) = divmod(row, 2), divmod(column, 2)
        part = QUARTERS[2 * (1 - northern) + eastern]
    region = REGIONS[2 * (row < 0) + (column >= 0)]
    return Sheet(region, max(row + 1, -row), max(column + 1, -column), part)


def sheet_bounds(system: SoldnerSystem, sheet: Sheet) -> Region:
    """Return a sheet's four edges."""
    side, (row, column) = sheet_side(system, bool(sheet.part)), cell_of(sheet)
    return Region(row * side, (row + 1) * side, column * side, (column + 1) * side)


def cell_outlines(
    system: SoldnerSystem, rows: Values, columns: Values, quarters: bool = False
) -> tuple[Array, Array]:
    """Return north and east of closed rings, one a row. Neighbours share vertices exactly."""
    side, (up, right) = sheet_side(system, quarters), _QUARTER if quarters else _WHOLE
    return np.add.outer(rows, up) * side, np.add.outer(columns, right) * side


def cell_heights(system: SoldnerSystem, columns: Values, quarters: bool = False) -> Values:
    """Return side · cos(ordinate / r) at the middle of each cell (I, 13)."""
    side = sheet_side(system, quarters)
    return side * np.cos((np.asarray(columns) + 0.5) * side / system.radius)


def sheet_corners(system: SoldnerSystem, sheet: Sheet) -> tuple[Array, Array]:
    """Return latitudes and longitudes in the system's CRS, in the order NW, NE, SE, SW.

    >>> from soldner.geodesy import BAVARIA, parse_sheet_name
    >>> latitudes, longitudes = sheet_corners(BAVARIA, parse_sheet_name("NW 1-1"))
    >>> round(float(latitudes[2]), 8), round(float(longitudes[2]), 8)
    (48.13959111, 11.57437083)
    """
    south, north, west, east = sheet_bounds(system, sheet)
    return system.place([north, north, south, south], [west, east, east, west])


def cells_at(
    system: SoldnerSystem, north: Array, east: Array, quarters: bool = False
) -> tuple[Array, Array]:
    """Return each point's row and column, as floats.

    A point on an edge belongs to the cell farther from the origin; zero counts as north and west.
    """
    side = sheet_side(system, quarters)
    outward, sideways = (np.floor((abs(values) + _ON_EDGE) / side) for values in (north, east))
    rows = np.where(north < -_ON_EDGE, -1 - outward, outward)
    return rows, np.where(east > _ON_EDGE, sideways, -1 - sideways)


def sheet_positions(system: SoldnerSystem, north: Values, east: Values) -> SheetPositions:
    """Find each point's sheet and plotting offsets (I, 14)."""
    side = sheet_side(system)
    north, east = (values.reshape(-1) for values in as_floats(north, east))
    rows, columns = cells_at(system, north, east)
    tier, number = np.maximum(rows, -1 - rows), np.maximum(columns, -1 - columns)
    inside = (tier < HIGHEST_NUMBER) & (number < HIGHEST_NUMBER)
    region = 2 * (rows < 0) + (columns >= 0)
    codes = np.where(inside, (region * 1000 + tier + 1) * 1000 + number + 1, 0).astype(int)
    distinct, index = np.unique(codes, return_inverse=True)
    names = [
        f"{REGIONS[code // 10**6]} {code // 1000 % 1000}-{code % 1000}" if code else None
        for code in distinct.tolist()
    ]
    lost = np.where(inside, 0.0, np.nan)
    return SheetPositions(
        np.array(names, dtype=object)[index].tolist(),
        np.maximum(abs(north) - tier * side, 0) * np.cos(east / system.radius) + lost,
        np.maximum(abs(east) - number * side, 0) + lost,
    )


def sheet_at(system: SoldnerSystem, latitude: float, longitude: float) -> str | None:
    """Return the name of the sheet at a position in the system's CRS; None beyond the grid.

    >>> from soldner.geodesy import BAVARIA
    >>> sheet_at(BAVARIA, 47.9422, 10.3009)
    'SW 10-41'
    """
    return sheet_positions(system, *system.locate(latitude, longitude)).names[0]
