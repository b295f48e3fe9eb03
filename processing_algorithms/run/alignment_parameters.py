"""The parameters with which sheets are aligned to today's map."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterMultipleLayers,
)

from ...geodesy.messages import SoldnerError, tr
from . import parameters
from .job import Job
from .parameters import Parameter

#: Metres. Beyond the greatest, a sheet is better moved by hand first.
_RADII = 1.0, 500.0
DEFAULT_RADIUS = 50.0


class _ReferenceLayers(QgsProcessingParameterMultipleLayers):
    """A list of layers that QGIS does not open in order to check them.

    The run opens them itself, so it can name one that fails, and can use a service's cache offline.
    """

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        return bool(value) or super().checkValueIsAcceptable(value, context)


def references(optional: bool = True) -> Parameter:
    label, kind = tr("References: today's parcels or buildings, or a map"), QgsProcessing.SourceType
    return parameters.explained(
        _ReferenceLayers("REFERENCES", label, kind.TypeMapLayer, optional=optional),
        tr("Any number of layers: lines, polygons, raster files, WMS, WMTS or XYZ tiles."),
    )


def reference(optional: bool = True) -> Parameter:
    kinds = [parameters.LINES, parameters.POLYGONS]
    label = tr("Today's parcels or buildings")
    return QgsProcessingParameterFeatureSource("REFERENCE", label, kinds, optional=optional)


def radius() -> Parameter:
    label, (least, most) = tr("Search radius (m)"), _RADII
    return parameters.explained(
        parameters.number("RADIUS", label, DEFAULT_RADIUS, minValue=least, maxValue=most),
        tr("How far the middle of a sheet may lie from its true place."),
    )


def chosen_radius(job: Job) -> float:
    return checked_radius(job.number("RADIUS") if job.given("RADIUS") else DEFAULT_RADIUS)


def checked_radius(metres: float) -> float:
    if not _RADII[0] <= metres <= _RADII[1]:
        raise SoldnerError(
            tr("The search radius must be from {least:g} to {most:g} m.").format(
                least=_RADII[0], most=_RADII[1]
            )
        )
    return metres
