"""The one vector reference of a folder run."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingFeatureSourceDefinition, QgsVectorLayer, QgsWkbTypes

from ....geodesy.arrays import Array
from ....geodesy.messages import SoldnerError, quote, tr
from ...rows.batches import every_feature
from ...run.crs_cache import crs_from, wkt_of
from ...run.job import Job
from ..crs import require_on_earth
from ..transforms import Crs
from .chosen import Chosen
from .reading import References
from .sources import source_of, to_open, to_store

if TYPE_CHECKING:
    from ....scans.store.collection import LayerSource


class Reference:
    def __init__(self, job: Job, source: Any, crs: Crs) -> None:
        from ....scans.store.collection import LayerSource

        kinds, own = QgsWkbTypes.GeometryType, source.sourceCrs()
        if QgsWkbTypes.geometryType(source.wkbType()) in (kinds.PointGeometry, kinds.NullGeometry):
            raise SoldnerError(
                tr("{parameter} must have lines or polygons, such as today's parcels.").format(
                    parameter=job.label("REFERENCE")
                )
            )
        if own.isValid() or source.featureCount():
            require_on_earth(own, job.label("REFERENCE"))
        named = LayerSource("", "", source.sourceName(), own.authid() or f"WKT:{wkt_of(own)}")
        chosen = Chosen(named, partial(every_feature, source), not own.isValid())
        shifts, check = job.context.transformContext(), partial(job.progress, 0, 0)
        self._references = References([chosen], crs, shifts, None, check, job.warn)

    def segments(self, located: Callable[[Array], Array], size: complex, margin: float) -> Array:
        return self._references.lines(located, size, margin).segments


def layer_source(job: Job, folder: Path) -> LayerSource:
    value = job.parameters["REFERENCE"]
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    layer = job.algorithm.parameterAsVectorLayer({"REFERENCE": value}, "REFERENCE", job.context)
    if layer is None:
        raise SoldnerError(
            tr("{parameter} cannot be opened as a layer.").format(parameter=job.label("REFERENCE"))
        )
    return to_store(source_of(layer), folder)


def reopened(job: Job, stored: LayerSource, folder: Path) -> Any:
    options = QgsVectorLayer.LayerOptions(job.context.transformContext(), False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(to_open(stored, folder).source, stored.name, stored.provider, options)
    if stored.provider == "memory" or not layer.isValid():
        raise SoldnerError(
            tr("The reference {name} cannot be opened any more. Choose it again.").format(
                name=quote(stored.name)
            )
        )
    layer.setCrs(crs_from(stored.crs))
    job.context.temporaryLayerStore().addMapLayer(layer)
    return job.algorithm.parameterAsSource({"REFERENCE": layer}, "REFERENCE", job.context)
