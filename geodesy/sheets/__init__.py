"""Sheets: their names, and the grid that they form."""

from .grid import (
    SheetPositions,
    cell_heights,
    cell_of,
    cell_outlines,
    cells_at,
    sheet_at,
    sheet_bounds,
    sheet_corners,
    sheet_in,
    sheet_positions,
    sheet_side,
)
from .names import Sheet, parse_sheet_name

__all__ = [
    "Sheet",
    "SheetPositions",
    "cell_heights",
    "cell_of",
    "cell_outlines",
    "cells_at",
    "parse_sheet_name",
    "sheet_at",
    "sheet_bounds",
    "sheet_corners",
    "sheet_in",
    "sheet_positions",
    "sheet_side",
]
