"""The system that the search bar and the map's menu use, and its place on the map."""

from __future__ import annotations

from qgis.gui import QgsMapCanvas

from ..geodesy.coordinates.systems import SoldnerSystem
from ..processing_algorithms.placing.points import (
    SYSTEM_SETTING,
    Locator,
    locator,
    named_system,
    remembered_system,
)

__all__ = ["SYSTEM_SETTING", "canvas_locator", "current_system", "set_collection_system"]

_of_collection: SoldnerSystem | None = None


def set_collection_system(system: SoldnerSystem | None) -> None:
    """Note the system of the collection that is open in the workbench, or that none is."""
    global _of_collection
    _of_collection = system


def current_system() -> SoldnerSystem:
    """The open collection's system, or else the one chosen in the plugin's menu."""
    return _of_collection or named_system(remembered_system())


def canvas_locator(canvas: QgsMapCanvas) -> Locator:
    shown, system = canvas.mapSettings(), _of_collection or remembered_system()
    return locator(system, shown.destinationCrs(), shown.transformContext())
