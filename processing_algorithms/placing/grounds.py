"""A sheet's place on the ground, as the warping of a scan needs it."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ...geodesy.coordinates.plausibility import RegionCheck
from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.grid import cell_size, sheet_bounds
from ...geodesy.sheets.names import Sheet
from ..run.crs_cache import wkt_of
from .crs import SystemTransform

if TYPE_CHECKING:
    from ...scans.warping.ground import Ground


#: Shares of a sheet's width: a tenth of a pixel at 300 dpi.
_SLIGHT_BEND = 2e-5


def ground_of(placed: SystemTransform, sheet: Sheet) -> Ground:
    """A sheet's place in the CRS of the result, by the same steps as its polygon."""
    from ...scans.warping.ground import FINE_PLACES, GROUND_PLACES, Ground

    _, _, west, east = sheet_bounds(placed.system, sheet)
    height, width = cell_size(placed.system)
    points = _on_map(placed, sheet, GROUND_PLACES)
    ground = Ground(points, wkt_of(placed.crs), east - west, _doubts(placed, sheet), width / height)
    if placed.system.corrections and (abs(ground.bends) > _SLIGHT_BEND * ground.spans).any():
        return replace(ground, points=_on_map(placed, sheet, FINE_PLACES))
    return ground


def _on_map(placed: SystemTransform, sheet: Sheet, places: np.ndarray) -> np.ndarray:
    (south, north, west, east), (u, v) = sheet_bounds(placed.system, sheet), places.T
    points = np.column_stack(placed.to_map(north + v * (south - north), west + u * (east - west)))
    if not np.isfinite(points).all():
        raise SoldnerError(tr("The position cannot be expressed in the CRS of the result."))
    return points


def _doubts(placed: SystemTransform, sheet: Sheet) -> tuple[str, ...]:
    south, _, west, _ = sheet_bounds(placed.system, sheet)
    region = RegionCheck(placed.system)
    region.add(np.array([south]), np.array([west]))
    doubt = tr("Sheet {sheet} lies far outside the system's region. Check its name and the system.")
    return (doubt.format(sheet=sheet.name),) if region.outside else ()
