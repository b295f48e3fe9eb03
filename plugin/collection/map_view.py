"""The map as the user sees it: leaving the welcome page, zooming, and a base map."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import quote

from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsProject, QgsRasterLayer, QgsRectangle
from qgis.gui import QgsMapCanvas

DEFAULT_CRS = "EPSG:25832"
BASE_MAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
#: The view's size over that of what it is zoomed to.
_ROOM = 1.25
#: A result that spans less than this share of the view is too small to be noticed.
_SMALLEST_SHARE = 0.05


def prepare_map(iface: Any, crs: Crs | None = None) -> None:
    """Leave the welcome page, and give an empty map a CRS in which sheets are square."""
    project = QgsProject.instance()
    is_untouched = not (project.count() or project.isDirty() or project.fileName())
    if is_untouched and not iface.mapCanvas().isVisible():
        iface.newProject(False)
    if not project.crs().isValid() or (not project.count() and project.crs().isGeographic()):
        project.setCrs(crs or Crs(DEFAULT_CRS))


@contextmanager
def view_kept(iface: Any) -> Iterator[None]:
    """Keep the map's CRS and extent, which QGIS would take from a project's first layer."""
    bridge = iface.layerTreeCanvasBridge()
    automatic = bridge.autoSetupOnFirstLayer()
    bridge.setAutoSetupOnFirstLayer(False)
    try:
        yield
        bridge.setCanvasLayers()
    finally:
        bridge.setAutoSetupOnFirstLayer(automatic)


def zoom_to(canvas: QgsMapCanvas, box: QgsRectangle) -> None:
    if not max(box.width(), box.height()):
        canvas.setCenter(box.center())
    else:
        canvas.setExtent(box.buffered((_ROOM - 1) / 2 * max(box.width(), box.height())))
    canvas.refresh()


def bring_into_view(canvas: QgsMapCanvas, box: QgsRectangle) -> None:
    """Zoom, unless the user can see it well already or is looking at a part of it."""
    view = canvas.extent()
    size = max(box.width() / view.width(), box.height() / view.height()) if view.area() else 0
    if not (box.contains(view) or (view.contains(box) and not 0 < size < _SMALLEST_SHARE)):
        zoom_to(canvas, box)


def add_base_map(iface: Any) -> None:
    """Put OpenStreetMap under all layers."""
    project, source = QgsProject.instance(), f"type=xyz&url={quote(BASE_MAP, ':/')}&zmax=19&zmin=0"
    if any(layer.customProperty("soldner/base") for layer in project.mapLayers().values()):
        return
    layer = QgsRasterLayer(source, "OpenStreetMap", "wms")
    layer.setCustomProperty("soldner/base", 1)
    metadata = layer.metadata()
    metadata.setRights(["© OpenStreetMap contributors"])
    layer.setMetadata(metadata)
    with view_kept(iface):
        project.addMapLayer(layer, False)
        project.layerTreeRoot().addLayer(layer)
