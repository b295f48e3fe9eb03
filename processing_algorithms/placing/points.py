"""Single points and sheets on a map: what the search bar, map menu and expressions ask."""

from __future__ import annotations

import math
import os

from qgis.core import (
    Qgis,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsMessageLog,
    QgsPointXY,
)
from qgis.core import QgsCoordinateReferenceSystem as Crs

from ...geodesy.coordinates.catalogue import find_system
from ...geodesy.coordinates.system_files import read_system
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.grid import sheet_positions
from ...geodesy.sheets.names import Sheet
from ..run.crs_cache import crs_from, wkt_of
from ..run.system_parameters import SYSTEM_SETTING, is_system_file, remembered_system
from .crs import SystemTransform, missing_grid_text, require_on_earth
from .outlines import sheet_polygon

__all__ = [
    "SYSTEM_SETTING",
    "Locator",
    "forget_locators",
    "locator",
    "named_system",
    "remembered_system",
]

_MOST_KEPT = 32
_kept: dict[tuple, Locator] = {}


class Locator:
    """A system on one map's CRS. Any thread may use it."""

    def __init__(self, placed: SystemTransform) -> None:
        self._placed = placed
        self.system = placed.system

    def north_east(self, point: QgsPointXY) -> tuple[float, float]:
        """Return metres north and east of the origin."""
        north, east = map(float, self._placed.from_map(point.x(), point.y()))
        if math.isnan(north):
            problem = tr(
                "The point {values} is not within 5000 km of the origin. Check the layer's CRS."
            )
            raise SoldnerError(problem.format(values=point.toString(3)))
        return north, east

    def coordinates(self, point: QgsPointXY) -> tuple[float, float]:
        """Return abscissa and ordinate in metres."""
        return self.system.abscissa_ordinate(*self.north_east(point))

    def sheet_name(self, point: QgsPointXY) -> str | None:
        return sheet_positions(self.system, *self.north_east(point)).names[0]

    def outline(self, sheet: Sheet) -> QgsGeometry:
        outline = sheet_polygon(self._placed, sheet)
        if outline.isNull():
            raise SoldnerError(tr("The position cannot be expressed in the CRS of the result."))
        return outline


def named_system(system: str) -> SoldnerSystem:
    """Return a built-in system by its name, or a system file by its path."""
    return read_system(system) if is_system_file(system) else find_system(system)


def locator(
    system: str | SoldnerSystem, crs: Crs | str, context: QgsCoordinateTransformContext
) -> Locator:
    """The locator for a system or its name. It is kept until its file or the shifts change."""
    path = system if isinstance(system, str) and is_system_file(system) else ""
    changed = os.path.getmtime(path) if os.path.isfile(path) else None
    shifts = tuple(context.coordinateOperations().items())
    key = system, changed, crs if isinstance(crs, str) else crs.authid() or wkt_of(crs), shifts
    found = _kept.get(key)
    if found is None:
        crs = crs_from(crs) if isinstance(crs, str) else crs
        require_on_earth(crs, tr("The layer or map"))
        known = named_system(system) if isinstance(system, str) else system
        placed = SystemTransform(known, crs, context)
        for operation in placed.stand_ins:
            warning = missing_grid_text(operation)
            QgsMessageLog.logMessage(warning, "Soldner", Qgis.MessageLevel.Warning)
        if len(_kept) >= _MOST_KEPT:
            forget_locators()
        found = _kept[key] = Locator(placed)
    return found


def forget_locators() -> None:
    _kept.clear()
