"""QgsCoordinateTransform on arrays, and finding out which datum shift it really applies."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsDatumTransform,
)
from qgis.core import QgsCoordinateReferenceSystem as Crs

from ..geodesy.arrays import Array, Values, as_floats
from . import geometry

_AXIS_NOISE = re.compile(
    r"axis order change \(2D\) \+ | \+ axis order change.*| \(with axis order.*"
)


class Operation(NamedTuple):
    name: str
    #: Metres; negative where PROJ states none.
    accuracy: float
    pipeline: str = ""

    @property
    def grids(self) -> list[str]:
        return re.findall(r"grids=(\S+)", self.pipeline)

    @property
    def is_helmert(self) -> bool:
        return "proj=helmert" in self.pipeline

    @property
    def is_ballpark(self) -> bool:
        """Whether it only relabels the coordinates, for want of a datum shift."""
        return "ballpark" in self.name.lower()


def _vertices(transform: QgsCoordinateTransform, vertices: Array, reverse: bool) -> Array:
    """Transform rows of x and y. Those that fail, or were not finite, become NaN."""
    result = np.full(vertices.shape, np.nan)
    usable = np.isfinite(vertices).all(axis=1)
    if usable.any():
        line, directions = geometry.line(vertices[usable]), Qgis.TransformDirection
        try:
            line.transform(transform, directions.Reverse if reverse else directions.Forward)
            result[usable] = geometry.line_vertices(line)
        except QgsCsException:
            if len(vertices) > 1:
                halves = np.array_split(vertices, 2)
                return np.vstack([_vertices(transform, half, reverse) for half in halves])
    result[~np.isfinite(result).all(axis=1)] = np.nan
    return result


class Step:
    """From one CRS to another, with the result that QGIS gives for each point on its own.

    QGIS applies the context's operation, or else the best one. Where that fails, as off the edge
    of a grid, it falls back on another for the whole call. Here only the failed points do.
    """

    def __init__(self, source: Crs, target: Crs, context: QgsCoordinateTransformContext) -> None:
        self._fallback = QgsCoordinateTransform(source, target, context)
        self._fallback.disableFallbackOperationHandler(True)
        self._strict = QgsCoordinateTransform(source, target, context)
        self._strict.setAllowFallbackTransforms(False)

    def apply(self, x: Values, y: Values, reverse: bool = False) -> tuple[Array, Array]:
        """Return x and y in the shape of the input; NaN where there are none."""
        x, y = as_floats(x, y)
        result = given = np.column_stack([x.reshape(-1), y.reshape(-1)])
        if not self._strict.isShortCircuited():
            result = _vertices(self._strict, given, reverse)
            failed = np.isnan(result[:, 0])
            result[failed] = _vertices(self._fallback, given[failed], reverse)
        return result[:, 0].reshape(x.shape), result[:, 1].reshape(x.shape)

    def operations(self, x: Array, y: Array) -> list[Operation]:
        """The operations that these points go through."""
        if self._strict.isShortCircuited():
            return []
        given = np.column_stack([x, y])
        direct = np.isfinite(_vertices(self._strict, given, False)[:, 0])
        found = []
        if direct.any():
            best = self._strict.instantiatedCoordinateOperationDetails()
            found.append(
                Operation(_AXIS_NOISE.sub("", best.name) or best.proj, best.accuracy, best.proj)
            )
        return found + self._fallbacks(given[~direct])

    def _fallbacks(self, given: Array) -> list[Operation]:
        """QGIS does not tell which operation it fell back on, so try each that it knows."""
        actual = _vertices(self._fallback, given, False)
        unexplained = np.isfinite(actual[:, 0])
        if not unexplained.any():
            return []
        found, ends = [], (self._strict.sourceCrs(), self._strict.destinationCrs())
        for known in QgsDatumTransform.operations(*ends):
            if known.isAvailable and unexplained.any():
                trial = QgsCoordinateTransform(*ends, QgsCoordinateTransformContext())
                trial.setCoordinateOperation(known.proj)
                trial.setAllowFallbackTransforms(False)
                same = np.isclose(_vertices(trial, given, False), actual, 1e-11, 1e-10).all(axis=1)
                if (same & unexplained).any():
                    found.append(Operation(known.name, known.accuracy, known.proj))
                unexplained &= ~same
        return found + [Operation("Ballpark", -1)] * bool(unexplained.any())
