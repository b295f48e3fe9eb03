"""The layers that a run is given in its parameters REFERENCES and REFERENCE."""

from __future__ import annotations

import os
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.core import (
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)

from ....geodesy.messages import SoldnerError, quote, tr
from ...rows.batches import every_feature
from ...run.job import Job
from .sources import lost, source_of, unavailable, without_password
from .vectors import Features

if TYPE_CHECKING:
    from ....scans.store.collection import LayerSource

#: How Processing writes the source of a WMS, WMTS or XYZ layer that is not in the project.
_SERVICE_PREFIX = "wms://"


class Chosen(NamedTuple):
    """A reference, apart from its layer, which the user may remove at any moment."""

    source: LayerSource
    #: Those of a vector layer, with its filter and its unsaved edits.
    features: Features | None = None
    is_empty: bool = False  # an empty layer needs no CRS


def is_given(job: Job) -> bool:
    return bool(_values(job, "REFERENCES") or _values(job, "REFERENCE"))


def chosen_references(job: Job) -> list[Chosen]:
    """A layer that is given twice counts once."""
    chosen: dict[LayerSource, Chosen] = {}
    for name in "REFERENCE", "REFERENCES":
        for value in _values(job, name):
            job.progress(0, 0)
            each = _chosen(job, name, value)
            chosen.setdefault(each.source, each)
    return list(chosen.values())


def detached(layer: QgsMapLayer) -> Chosen:
    """What is needed to read a layer on another thread, also after it has been removed."""
    source = source_of(layer)
    if source.provider == "wms" and not layer.crs().isValid():  # its server was down at loading
        return Chosen(_service(source.source).source._replace(name=source.name))
    if isinstance(layer, QgsRasterLayer) and source.provider in ("gdal", "wms"):
        return Chosen(source)
    if not layer.isValid():
        raise lost(layer.name())
    if not isinstance(layer, QgsVectorLayer):
        reason = tr("A raster must be a file, a WMS, a WMTS or XYZ tiles. Save it as a GeoTIFF.")
        raise unavailable(layer.name(), reason)
    kinds = QgsWkbTypes.GeometryType
    if layer.geometryType() in (kinds.PointGeometry, kinds.NullGeometry):
        raise SoldnerError(
            tr("{parameter} must have lines or polygons, such as today's parcels.").format(
                parameter=quote(layer.name())
            )
        )
    is_empty = not layer.crs().isValid() and not layer.featureCount()
    return Chosen(source, QgsVectorLayerFeatureSource(layer).getFeatures, is_empty)


def _values(job: Job, name: str) -> list:
    if job.algorithm.parameterDefinition(name) is None:
        return []
    left, values = [job.parameters.get(name)], []
    while left:
        value = left.pop(0)
        if isinstance(value, QgsProperty):
            left.insert(0, value.value(job.context.expressionContext())[0])
        elif isinstance(value, list):  # a model may nest lists
            left[:0] = value
        elif value is not None and str(value).strip() not in ("", "NULL"):
            values.append(value)
    return values


def _chosen(job: Job, name: str, value: Any) -> Chosen:
    if isinstance(value, Chosen):
        return value
    if isinstance(value, str) and value.startswith(_SERVICE_PREFIX):
        return _service(value[len(_SERVICE_PREFIX) :])
    is_part = isinstance(value, QgsProcessingFeatureSourceDefinition)
    if is_part or isinstance(value, QgsProcessingOutputLayerDefinition):
        value = (value.source if is_part else value.sink).value(job.context.expressionContext())[0]
    layer = value
    if not isinstance(value, QgsMapLayer):
        layer = job.context.getMapLayer(str(value))  # also one that QGIS could not open
    if layer is None:
        layer = QgsProcessingUtils.mapLayerFromString(str(value), job.context)
    if layer is None and "&url=" in f"&{value}":  # as QGIS 3.22 writes it into its history
        return _service(str(value))
    if layer is None:
        raise unavailable(
            os.path.basename(without_password(str(value))), tr("It cannot be opened as a layer.")
        )
    chosen = detached(layer)
    if is_part and name == "REFERENCE":  # the selected features, or only so many
        chosen = chosen._replace(features=partial(every_feature, job.source(name)))
    return chosen


def _service(source: str) -> Chosen:
    """No layer is made of it, since that would ask the service."""
    from ....scans.store.collection import LayerSource

    uri = QgsDataSourceUri()
    uri.setEncodedUri(source)
    is_tiles = uri.param("type") in ("xyz", "mbtiles")
    name = uri.param("layers") or without_password(uri.param("url")).partition("?")[0]
    return Chosen(LayerSource("wms", source, name, "EPSG:3857" if is_tiles else uri.param("crs")))
