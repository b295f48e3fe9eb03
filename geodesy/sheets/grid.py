"""Where sheets lie (Soldner 1810, I, 12 to 14). Lengths are metres north and east of the origin.

A cell is a rectangle of the grid: row 0 lies just north of the origin and column 0 just east of it.
With `quarters`, cells have half a sheet's height and width.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Values, as_floats
from ..coordinates.catalogue import display_name
from ..coordinates.systems import Naming, Region, SoldnerSystem
from ..messages import SoldnerError, quote, tr
from .sheet import BADEN_NUMBERS, BADEN_TIERS, HIGHEST_NUMBER, QUARTERS, REGIONS, Sheet

#: Metres. A point this close to an edge lies on it, whatever rounding a transformation added.
_ON_EDGE = 1e-3
#: An outline as fractions of the sides, counter-clockwise from the south-west corner. A whole
#: sheet also has the middles of its edges, which makes it meet its neighbours' quarters.
_WHOLE = np.array([[0, 0, 0, 1, 2, 2, 2, 1, 0], [0, 1, 2, 2, 2, 1, 0, 0, 0]]) / 2
_QUARTER = _WHOLE[:, ::2]
#: Baden's name for the cell in row 0 and column 0.
_BADEN_TIER, _BADEN_NUMBER = 35, 73
#: The index −1 stands for none.
_REGIONS, _QUARTERS = (*REGIONS, ""), (*QUARTERS, "")


class SheetPositions(NamedTuple):
    """For each point its sheet's name (None outside the grid), and how to plot it there."""

    names: list[str | None]
    #: From the edge nearer the origin, shortened by cos(ordinate / r).
    plot_north_south: Array
    #: From the edge nearer the axis.
    plot_east_west: Array


def sheet_side(system: SoldnerSystem, quarters: bool = False) -> float:
    """Return the width of a cell. A system without sheets is refused by name."""
    if system.sheet_side is None:
        raise SoldnerError(
            tr(
                "The system {system} has no sheet grid. Choose Bavaria, the Palatinate, "
                "Württemberg or Baden, or a system file with a sheet size."
            ).format(system=display_name(system))
        )
    if quarters and system.sheet_naming is Naming.BADEN:
        raise SoldnerError(tr("Baden's sheets have no quarters. Ask for whole sheets."))
    return system.sheet_side / 2 if quarters else system.sheet_side


def cell_size(system: SoldnerSystem, quarters: bool = False) -> tuple[float, float]:
    """Return a cell's extent to the north and to the east: its height and its width."""
    width = sheet_side(system, quarters)
    if system.sheet_height is None:
        return width, width
    return system.sheet_height / 2 if quarters else system.sheet_height, width


def cell_of(sheet: Sheet) -> tuple[int, int]:
    """Return a sheet's row and column; those of a quarter count quarters."""
    if not sheet.region:
        return _BADEN_TIER - sheet.tier, sheet.number - _BADEN_NUMBER
    row = sheet.tier - 1 if sheet.region[0] == "N" else -sheet.tier
    column = sheet.number - 1 if sheet.region[1] == "O" else -sheet.number
    if not sheet.part:
        return row, column
    southern, eastern = divmod(QUARTERS.index(sheet.part), 2)
    return 2 * row + 1 - southern, 2 * column + eastern


def _numbering(row: Values, column: Values, quarters: bool, naming: Naming) -> tuple:
    """The region, tier, number and quarter of cells. Region and quarter are indices, or −1."""
    region = part = row * 0 - 1
    if naming is Naming.BADEN:
        return region, _BADEN_TIER - row, column + _BADEN_NUMBER, part
    if quarters:
        (row, northern), (column, eastern) = divmod(row, 2), divmod(column, 2)
        part = 2 * (1 - northern) + eastern
    region = 2 * (row < 0) + (column >= 0)
    return region, abs(row + (row >= 0)), abs(column + (column >= 0)), part


def sheet_in(
    row: int, column: int, quarters: bool = False, naming: Naming = Naming.QUADRANTS
) -> Sheet:
    """The reverse of `cell_of`, for a cell that `has_name`."""
    region, tier, number, part = _numbering(row, column, quarters, naming)
    return Sheet(_REGIONS[region], tier, number, _QUARTERS[part])


def sheet_attributes(cells: Array, quarters: bool, naming: Naming) -> list[list]:
    """Return the names, labels, regions, tiers, numbers and quarters of many cells at once.

    It agrees with `sheet_in`, except that a missing region or quarter is None.
    """
    numbering = _numbering(cells[:, 0], cells[:, 1], quarters, naming)
    regions, tiers, numbers, parts = (values.tolist() for values in numbering)
    # The sheets of one tier differ only in the number and quarter at the end of their names.
    keys = list(zip(regions, tiers))
    firsts = {(region, tier): Sheet(_REGIONS[region], tier, 1) for region, tier in set(keys)}
    endings = [f"{number}{_QUARTERS[part]}" for number, part in zip(numbers, parts)]
    texts = []
    for spelling in "name", "label":
        stems = {key: getattr(first, spelling).removesuffix("1") for key, first in firsts.items()}
        texts.append([stems[key] + ending for key, ending in zip(keys, endings)])
    regions, parts = [_REGIONS[r] or None for r in regions], [_QUARTERS[p] or None for p in parts]
    return [*texts, regions, tiers, numbers, parts]


def has_name(
    system: SoldnerSystem, rows: Values, columns: Values, quarters: bool = False
) -> Values:
    """Whether cells lie within the system's numbering."""
    if system.sheet_naming is Naming.BADEN:
        tier, number = _BADEN_TIER - rows, columns + _BADEN_NUMBER
        return (tier >= 1) & (tier <= BADEN_TIERS) & (number >= 1) & (number <= BADEN_NUMBERS)
    return np.maximum(abs(rows + 0.5), abs(columns + 0.5)) < HIGHEST_NUMBER * (1 + quarters)


def require_sheet_of(system: SoldnerSystem, sheet: Sheet) -> None:
    """Refuse a sheet that is named in another survey's way."""
    sheet_side(system)
    if bool(sheet.region) == (system.sheet_naming is Naming.BADEN):
        raise SoldnerError(
            tr("The system {system} has no sheet {sheet}. Check the name and the system.").format(
                system=display_name(system), sheet=quote(sheet.name)
            )
        )


def sheet_bounds(system: SoldnerSystem, sheet: Sheet) -> Region:
    """Return a sheet's four edges."""
    require_sheet_of(system, sheet)
    (height, width), (row, column) = cell_size(system, bool(sheet.part)), cell_of(sheet)
    return Region(row * height, (row + 1) * height, column * width, (column + 1) * width)


def cell_outlines(
    system: SoldnerSystem, rows: Values, columns: Values, quarters: bool = False
) -> tuple[Array, Array]:
    """Return north and east of closed rings, one a row. Neighbours share vertices exactly."""
    (height, width), (up, right) = cell_size(system, quarters), _QUARTER if quarters else _WHOLE
    return np.add.outer(rows, up) * height, np.add.outer(columns, right) * width


def cell_heights(system: SoldnerSystem, columns: Values, quarters: bool = False) -> Values:
    """Return height · cos(ordinate / r) at the middle of each cell (I, 13)."""
    height, width = cell_size(system, quarters)
    return height * np.cos((np.asarray(columns) + 0.5) * width / system.radius)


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
    height, width = cell_size(system, quarters)
    outward = np.floor((abs(north) + _ON_EDGE) / height)
    sideways = np.floor((abs(east) + _ON_EDGE) / width)
    rows = np.where(north < -_ON_EDGE, -1 - outward, outward)
    return rows, np.where(east > _ON_EDGE, sideways, -1 - sideways)


@lru_cache(maxsize=65536)  # a state's sheets: each batch of a large layer asks for them again
def _name_in(row: int, column: int, naming: Naming) -> str:
    return sheet_in(row, column, naming=naming).name


def sheet_positions(system: SoldnerSystem, north: Values, east: Values) -> SheetPositions:
    """Find each point's sheet and plotting offsets (I, 14)."""
    height, width = cell_size(system)
    north, east = (values.reshape(-1) for values in as_floats(north, east))
    rows, columns = cells_at(system, north, east)
    tier, number = np.maximum(rows, -1 - rows), np.maximum(columns, -1 - columns)
    inside = has_name(system, rows, columns)
    across = 2 * HIGHEST_NUMBER
    codes = np.where(inside, (rows + HIGHEST_NUMBER) * across + columns + HIGHEST_NUMBER, -1)
    distinct, index = np.unique(codes.astype(int), return_inverse=True)
    cells = (np.column_stack(np.divmod(distinct, across)) - HIGHEST_NUMBER).tolist()
    names = [
        None if code < 0 else _name_in(row, column, system.sheet_naming)
        for code, (row, column) in zip(distinct.tolist(), cells)
    ]
    lost = np.where(inside, 0.0, np.nan)
    return SheetPositions(
        np.array(names, dtype=object)[index].tolist(),
        np.maximum(abs(north) - tier * height, 0) * np.cos(east / system.radius) + lost,
        np.maximum(abs(east) - number * width, 0) + lost,
    )


def sheet_at(system: SoldnerSystem, latitude: float, longitude: float) -> str | None:
    """Return the name of the sheet at a position in the system's CRS; None beyond the grid.

    >>> from soldner.geodesy import BAVARIA
    >>> sheet_at(BAVARIA, 47.9422, 10.3009)
    'SW 10-41'
    """
    return sheet_positions(system, *system.locate(latitude, longitude)).names[0]
