"""The region in which plans are sought, from a layer or an extent in any CRS."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsFeatureRequest, QgsGeometry, QgsProcessingFeatureSource, QgsWkbTypes

from ...geodesy.arrays import Array
from ...geodesy.messages import SoldnerError, tr
from ..rows import geometry
from ..rows.batches import every_feature
from ..run.crs_cache import whole, wkt_of
from ..run.job import Job
from .crs import require_on_earth
from .transforms import Crs, Step

if TYPE_CHECKING:
    from ...scans.locating.regions import Region

#: Enough for the parcels of a large municipality, whose union is an area too.
MOST_POLYGONS = 100_000


def region_of_layer(job: Job, source: QgsProcessingFeatureSource, crs: Crs) -> Region:
    """The union of the polygons of the layer AREA, in the CRS of the result."""
    if QgsWkbTypes.geometryType(source.wkbType()) not in (
        QgsWkbTypes.GeometryType.PolygonGeometry,
        QgsWkbTypes.GeometryType.UnknownGeometry,
    ):
        problem = tr("{parameter} must have polygons, such as a municipality's boundary.")
        raise SoldnerError(problem.format(parameter=job.label("AREA")))
    require_on_earth(source.sourceCrs(), job.label("AREA"))
    features = every_feature(source, QgsFeatureRequest().setNoAttributes())
    return region_of(job, (each.geometry() for each in features), whole(source.sourceCrs()), crs)


def region_of(job: Job, shapes: Iterable[QgsGeometry], source: Crs, crs: Crs) -> Region:
    """The union of polygons that are given in the CRS `source`, in the CRS of the result."""
    from ...scans.locating.regions import Region

    step, polygons = Step(source, crs, job.context.transformContext()), []
    for shape in shapes:
        job.progress(0, 0)
        for rings in _polygons_of(shape):
            polygons.append([np.column_stack(step.apply(*ring.T)) for ring in rings])
            if not all(np.isfinite(ring).all() for ring in polygons[-1]):
                raise SoldnerError(tr("The area lies outside its CRS. Check the CRS."))
        if len(polygons) > MOST_POLYGONS:
            problem = tr("The area has more than {limit} polygons. Dissolve them first.")
            raise SoldnerError(problem.format(limit=MOST_POLYGONS))
    return Region(polygons, wkt_of(crs), lambda _: job.progress(0, 0))


def _polygons_of(shape: QgsGeometry) -> Iterator[list[Array]]:
    if shape.isEmpty():
        return
    flat = shape.constGet().segmentize()
    flat.dropZValue()
    flat.dropMValue()
    straight = QgsGeometry(flat)
    for part in straight.constParts():
        if part.dimension() == 2 and not part.isEmpty():
            holes = map(part.interiorRing, range(part.numInteriorRings()))
            rings = (ring for ring in (part.exteriorRing(), *holes) if not ring.isEmpty())
            yield [geometry.line_vertices(ring) for ring in rings]
