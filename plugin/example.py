"""The example project: Soldner's own triangle and four drawn scans, made without a network."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsFillSymbol,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsReferencedRectangle,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.PyQt.QtCore import QTimer

from ..geodesy.messages import tr
from ..scans.store.collection import Collection
from .example_scans import todays_parcels, write_scans
from .workbench.panel import Panel

TRIANGLE = Path(__file__).parents[1] / "examples" / "triangle.csv"


def _run(name: str, **parameters: Any) -> dict[str, QgsVectorLayer]:
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"soldner:{name}")
    context = QgsProcessingContext()
    outputs = algorithm.run({"OUTPUT": "memory:", **parameters}, context, QgsProcessingFeedback())[
        0
    ]
    layers = {key: context.takeResultLayer(value) for key, value in outputs.items()}
    for key, layer in layers.items():
        layer.setName(algorithm.parameterDefinition(key).description())
        layer.setCustomProperty("skipMemoryLayersCheck", 1)  # the menu makes them again
    return layers


def _borders() -> list[QgsVectorLayer]:
    """Today's borders from the Natural Earth map that QGIS brings, where it does."""
    world = Path(QgsApplication.pkgDataPath(), "resources", "data", "world_map.gpkg")
    layer = QgsVectorLayer(f"{world}|layername=states_provinces", tr("Today's borders"))
    if not layer.isValid():
        return []
    layer.setSubsetString("iso_a2 IN ('DE', 'AT', 'CH', 'CZ')")
    look = {"color": "247,247,244", "outline_color": "160,160,160"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(look)))
    return [layer]


def open_example(iface: Any, show_panel: Callable[[], Panel]) -> None:
    """Start a new project, which offers to save the open one, and fill it."""
    if not iface.newProject(True):
        return
    table = _run("readtable", INPUT=str(TRIANGLE))["OUTPUT"]
    points = _run("fromsoldner", INPUT=table, UNIT=1)["OUTPUT"]
    line = {"AZIMUTH": "azimuth", "AZIMUTH_FROM": 1, "DISTANCE": "distance", "UNIT": 1}
    ends = _run("geodesicendpoints", INPUT=points, METHOD=4, LINES="memory:", **line)
    area = QgsVectorLayer("Polygon?crs=EPSG:25832", "", "memory")
    hull = next(points.getFeatures())
    hull.setAttributes([])
    hull.setGeometry(
        QgsGeometry.collectGeometry([p.geometry() for p in points.getFeatures()]).convexHull()
    )
    area.dataProvider().addFeature(hull)
    sheets = _run("sheetgrid", AREA=area)["OUTPUT"]

    project = QgsProject.instance()
    project.setTitle(tr("Soldner's triangle of 1810"))
    layers = [points, ends["OUTPUT"], ends["LINES"], todays_parcels(), sheets, *_borders(), table]
    project.setCrs(Crs("EPSG:25832"))
    for layer in project.addMapLayers(layers, False):
        project.layerTreeRoot().addLayer(layer)
    panel, folder = show_panel(), Path(QgsApplication.qgisSettingsDirPath(), "soldner")
    write_scans(scans := folder / "example")
    view = sheets.extent().buffered(18_000)

    def look() -> None:
        project.setCrs(sheets.crs())
        iface.mapCanvas().setReferencedExtent(QgsReferencedRectangle(view, sheets.crs()))
        iface.mapCanvas().refresh()
        project.setDirty(False)
        panel.session.open(folder / "example_soldner", Collection(scans), begin)

    def begin() -> None:
        """What was mended last time is undone, so that there is a sheet to mend again."""
        panel.session.change(lambda now: Collection(now.scans, settled=True))
        panel.chart.add_layers()
        panel.session.run_all()

    QTimer.singleShot(0, look)  # after QGIS has zoomed to the first layers of a project
