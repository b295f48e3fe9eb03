"""The position of points as fields, for the formats that have no place for a geometry."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsCoordinateTransform, QgsCsException, QgsGeometry

from ...geodesy.messages import mark
from ..run.crs_cache import crs_from
from ..run.job import Job

#: Name and alias of the numbers, and of the text that follows them.
NUMBERS = (
    ("latitude", mark("Latitude (WGS 84, °)")),
    ("longitude", mark("Longitude (WGS 84, °)")),
    ("map_x", mark("X in the CRS of the result")),
    ("map_y", mark("Y in the CRS of the result")),
)
CRS_NAME = "map_crs", mark("CRS of the result")


class ModernCoordinates:
    def __init__(self, job: Job, crs: Crs) -> None:
        self._name = crs.authid() or crs.description() or None
        self._transform = QgsCoordinateTransform(
            crs, crs_from("EPSG:4326"), job.context.transformContext()
        )
        self._transform.setAllowFallbackTransforms(False)

    def _row(self, shape: QgsGeometry) -> tuple:
        if shape.isEmpty() or shape.constGet().nCoordinates() != 1:
            return (None,) * 5
        point = shape.vertexAt(0)
        x, y = point.x(), point.y()
        try:
            # An invalid transform would pass the point through unchanged.
            position = self._transform.transform(x, y) if self._transform.isValid() else None
        except QgsCsException:
            position = None
        degrees = (None, None) if position is None else (position.y(), position.x())
        return *degrees, x, y, self._name

    def columns(self, shapes: Sequence[QgsGeometry]) -> list[Sequence]:
        """Return a column for each field; empty where a row is not one point."""
        return list(zip(*map(self._row, shapes))) or [()] * 5
