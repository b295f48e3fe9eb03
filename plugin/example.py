"""The example project: drawn scans and Soldner's own triangle, made without a network."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsDataProvider,
    QgsFillSymbol,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsSingleSymbolRenderer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.core import QgsCoordinateReferenceSystem as Crs

from ..geodesy.messages import SoldnerError, tr
from ..scans.store.collection import Collection
from .collection.map_view import DEFAULT_CRS, view_kept
from .collection.opening import NEW_SETTINGS
from .example_guide import ExampleGuide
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


def _triangle() -> dict[str, QgsVectorLayer]:
    """The layers of Soldner's triangle, from the top, by the names of their files."""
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
    layers = points, ends["OUTPUT"], ends["LINES"], sheets, table
    return dict(zip(("points", "endpoints", "geodesics", "sheets", "table"), layers))


def _keep_in_file(layer: QgsVectorLayer, path: Path) -> None:
    """Move a scratch layer's features into a GeoPackage, so that a saved project has them too."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "GPKG"
    shifts = QgsProject.instance().transformContext()
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), shifts, options)
    # If another QGIS has the file open, it is not replaced, and serves as it is.
    layer.setDataSource(str(path), layer.name(), "ogr", QgsDataProvider.ProviderOptions())
    if not layer.isValid():
        raise SoldnerError(tr("The example cannot be written to {path}.").format(path=path.parent))


def open_example(iface: Any, show_panel: Callable[[], Panel]) -> None:
    """Start a new project, which offers to save the open one, and fill it."""
    if not iface.newProject(True):
        return
    project, folder = QgsProject.instance(), Path(QgsApplication.qgisSettingsDirPath(), "soldner")
    write_scans(scans := folder / "example")
    parcels, triangle = todays_parcels(), _triangle()
    for name, layer in {"parcels": parcels, **triangle}.items():
        _keep_in_file(layer, folder / f"example_{name}.gpkg")
    project.setTitle(tr("Soldner example"))
    project.setCrs(Crs(DEFAULT_CRS))
    root, panel = project.layerTreeRoot(), show_panel()
    with view_kept(iface):
        root.addLayer(project.addMapLayer(parcels, False))
        group = root.addGroup(tr("Soldner's triangle of 1810"))
        for layer in project.addMapLayers(list(triangle.values()), False):
            group.addLayer(layer)
        group.setItemVisibilityChecked(False)
        group.setExpanded(False)
        for layer in _borders():
            root.addLayer(project.addMapLayer(layer, False))
    project.setDirty(False)
    first = Collection(scans, settings=NEW_SETTINGS, settled=True, plans=True)

    def begin() -> None:
        """Drop the decisions of an earlier visit, so that the example starts afresh."""
        panel.session.change(lambda now: replace(first, scans=now.scans))
        panel.map.add_layers(zoom=True)
        panel.session.run_all()
        ExampleGuide(panel.bench)

    panel.session.open(folder / "example_soldner", first, begin)
