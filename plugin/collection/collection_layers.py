"""A collection's mosaic and index as layers of the project."""

from __future__ import annotations

from itertools import takewhile
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsBilinearRasterResampler,
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProject,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsRenderContext,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...geodesy.messages import tr
from ...processing_algorithms.collection_tasks import INDEX_FILE
from ...processing_algorithms.layers.scan_index import style_index
from ...scans.store.index_files import TABLE
from ...scans.store.own_files import mosaic_file
from .map_view import view_kept

#: The scale's denominator from which the map shows more than one whole sheet on any usual screen.
_OVERVIEW_SCALE = 25_000


def layer_of(path: Path) -> QgsMapLayer | None:
    """The project's layer of a file. Use it at once and do not keep it."""
    layers = QgsProject.instance().mapLayers().values()
    named = (each for each in layers if path.name in each.source())
    sources = ((each, Path(each.source().partition("|")[0])) for each in named)
    return next((each for each, source in sources if source.resolve() == path.resolve()), None)


def smooth_raster(path: Path, name: str) -> QgsRasterLayer:
    """A layer that is resampled bilinearly. By default QGIS skips pixels, and so hairlines."""
    layer = QgsRasterLayer(str(path), name, "gdal")
    if layer.isValid():
        layer.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())
        layer.resampleFilter().setZoomedOutResampler(QgsBilinearRasterResampler())
    return layer


def set_resampling(layer: QgsRasterLayer, map_crs: QgsCoordinateReferenceSystem) -> None:
    """Keep hairlines whole on a map in another CRS.

    QGIS reprojects by the nearest pixel. It then drops no lines only if GDAL has resampled them.
    """
    if layer.isValid():
        provider, stages = layer.dataProvider(), Qgis.RasterResamplingStage
        provider.setZoomedInResamplingMethod(QgsRasterDataProvider.ResamplingMethod.Bilinear)
        provider.setZoomedOutResamplingMethod(QgsRasterDataProvider.ResamplingMethod.Bilinear)
        layer.setResamplingStage(
            stages.ResampleFilter if layer.crs() == map_crs else stages.Provider
        )


def show_mosaic(iface: Any, folder: Path, name: str) -> None:
    """Add the mosaic's layer below the index, or remove it if no sheet is placed any more."""
    path = mosaic_file(folder)
    layer = layer_of(path)
    if layer is None and path.exists():
        mosaic, index = smooth_raster(path, name), layer_of(folder / INDEX_FILE)
        if mosaic.isValid():
            add_below(iface, mosaic, _last_line_work() if index is None else index)
    elif layer is not None and not path.exists():
        QgsProject.instance().removeMapLayer(layer)


def show_index(iface: Any, folder: Path, name: str) -> bool:
    """Add the index's layer if it is missing, and return whether the project has it."""
    path = folder / INDEX_FILE
    if layer_of(path) is None and path.exists():
        caption = tr("{name}: index").format(name=name)
        index = QgsVectorLayer(f"{path}|layername={TABLE}", caption, "ogr")
        if index.isValid():
            style_index(index)
            _uncover_seams(index)
            add_below(iface, index, _last_line_work())
    return layer_of(path) is not None


def _uncover_seams(index: QgsVectorLayer) -> None:
    """Draw the outlines of placed scans only in an overview, since they lie on the seams."""
    for rule in index.renderer().rootRule().children():
        if rule.filterExpression().endswith(("'good'", "'doubtful'")):
            rule.setMaximumScale(_OVERVIEW_SCALE)


def _last_line_work() -> QgsMapLayer | None:
    """The lowest of the top layers that hide nothing, and so should stay over the sheets."""
    root = QgsProject.instance().layerTreeRoot()
    shown = {each.layerId() for each in root.findLayers() if each.isVisible()}
    layers = (each for each in root.layerOrder() if each.id() in shown)
    return [None, *takewhile(_is_line_work, layers)][-1]


def _is_line_work(layer: QgsMapLayer) -> bool:
    if not isinstance(layer, QgsVectorLayer) or layer.renderer() is None:
        return False
    if layer.geometryType() != QgsWkbTypes.GeometryType.PolygonGeometry:
        return True
    symbols = layer.renderer().symbols(QgsRenderContext())
    parts = (part for symbol in symbols for part in symbol.symbolLayers())
    return all(
        part.layerType() == "SimpleLine" or part.properties().get("style") == "no" for part in parts
    )


def add_below(iface: Any, layer: QgsMapLayer, above: QgsMapLayer | None) -> None:
    """Add a layer to the project just below another one, or else at the top."""
    project = QgsProject.instance()
    node = project.layerTreeRoot().findLayer(above.id()) if above is not None else None
    group = project.layerTreeRoot() if node is None else node.parent()
    with view_kept(iface):
        project.addMapLayer(layer, False)
        place = 0 if node is None else group.children().index(node) + 1
        group.insertLayer(place, layer).setExpanded(False)
