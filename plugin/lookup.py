"""Single points and sheets, for the search bar, the map's menu and the expression functions."""

from __future__ import annotations

import math
import os
import threading

from qgis.core import QgsPointXY, QgsProject, QgsSettings

from ..geodesy.catalogue import find_system
from ..geodesy.messages import SoldnerError, tr
from ..geodesy.system_files import read_system
from ..geodesy.systems import SoldnerSystem
from ..processing_algorithms.crs import Placement, require_on_earth, wkt_of
from ..processing_algorithms.transforms import Crs

SYSTEM_SETTING = "soldner/system"
DEFAULT_SYSTEM = "Bavaria"
_MOST_PLACEMENTS = 32
_placements: dict[tuple, Placement] = {}


def _is_file(system: str) -> bool:
    return system.lower().endswith(".json")


def named_system(system: str) -> SoldnerSystem:
    """Return a built-in system by its name, or a system file by its path."""
    return read_system(system) if _is_file(system) else find_system(system)


def desktop_system() -> str:
    """The name or file of the system that the user has chosen for the search bar and the map."""
    return str(QgsSettings().value(SYSTEM_SETTING) or DEFAULT_SYSTEM)


def placement_on(system: str, crs: Crs) -> Placement:
    """Return this thread's placement, with the project's datum transformations."""
    context = QgsProject.instance().transformContext()
    changed = os.path.getmtime(system) if _is_file(system) and os.path.isfile(system) else None
    shifts = tuple(context.coordinateOperations().items())
    key = threading.get_ident(), system, changed, crs.authid() or wkt_of(crs), shifts
    placed = _placements.get(key)
    if placed is None:
        require_on_earth(crs, tr("The layer or map"))
        if len(_placements) >= _MOST_PLACEMENTS:
            forget_placements()
        placed = _placements[key] = Placement(named_system(system), crs, context)
    return placed


def forget_placements() -> None:
    _placements.clear()


def north_east_at(placed: Placement, point: QgsPointXY) -> tuple[float, float]:
    north, east = map(float, placed.from_map(point.x(), point.y()))
    if math.isnan(north):
        problem = tr(
            "The point {values} is not within 5000 km of the origin. Check the layer's CRS."
        )
        raise SoldnerError(problem.format(values=point.toString(3)))
    return north, east
