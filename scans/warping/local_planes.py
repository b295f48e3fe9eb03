"""A plane in metres that is true to scale and angle round some points of any CRS."""

from __future__ import annotations

import numpy as np
from osgeo import osr

from ...geodesy.messages import SoldnerError, tr
from ..files.gdal_calls import guarded, needed


class LocalPlane:
    """A stereographic projection on the CRS's own datum, so that no datum shift comes in.

    With an empty `wkt` the coordinates are taken for metres east and north.
    """

    def __init__(self, wkt: str, coordinates: np.ndarray) -> None:
        self._steps: tuple[osr.CoordinateTransformation, ...] = ()
        if not wkt:
            return
        with guarded(_failure()):
            crs = osr.SpatialReference()
            crs.ImportFromWkt(wkt)
            globe, plane = needed(crs.CloneGeogCS()), osr.SpatialReference()
            plane.CopyGeogCSFrom(globe)
            for each in crs, globe, plane:
                each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            middle = np.median(coordinates, axis=0)[None]
            longitude, latitude = np.degrees(
                _applied(_step(crs, globe), middle)[0] * globe.GetAngularUnits()
            )
            plane.SetOS(latitude, longitude, 1, 0, 0)
            plane.SetLinearUnits("metre", 1)
            self._steps = _step(crs, plane), _step(plane, crs)

    def metres(self, coordinates: np.ndarray) -> np.ndarray:
        """Metres east and north for rows of x and y."""
        return _applied(self._steps[0], coordinates) if self._steps else coordinates

    def coordinates(self, metres: np.ndarray) -> np.ndarray:
        """The inverse of `metres`."""
        return _applied(self._steps[1], metres) if self._steps else metres


def _step(
    source: osr.SpatialReference, target: osr.SpatialReference
) -> osr.CoordinateTransformation:
    return needed(osr.CreateCoordinateTransformation(source, target))


def _applied(step: osr.CoordinateTransformation, points: np.ndarray) -> np.ndarray:
    with guarded(_failure()):
        result = np.array(step.TransformPoints(points.tolist()))[:, :2]
    if not np.isfinite(result).all():
        raise SoldnerError(_failure())
    return result


def _failure() -> str:
    return tr("The position cannot be expressed in the CRS of the result.")
