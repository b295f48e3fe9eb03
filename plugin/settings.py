"""The system that the user has chosen for the desktop, and its place on the map."""

from __future__ import annotations

from qgis.gui import QgsMapCanvas

from ..processing_algorithms.placing.points import SYSTEM_SETTING, Locator, locator
from ..processing_algorithms.placing.points import remembered_system as desktop_system

__all__ = ["SYSTEM_SETTING", "canvas_locator", "desktop_system"]


def canvas_locator(canvas: QgsMapCanvas) -> Locator:
    shown = canvas.mapSettings()
    return locator(desktop_system(), shown.destinationCrs(), shown.transformContext())
