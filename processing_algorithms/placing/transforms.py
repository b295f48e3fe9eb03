"""QgsCoordinateTransform on arrays, and finding out which datum shift it really applies."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsDatumTransform,
    QgsRectangle,
)
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsCoordinateTransform as Transform

from ...geodesy.arrays import Array, Values, as_floats
from ...geodesy.messages import SoldnerError, tr
from ..rows import geometry
from ..run.crs_cache import crs_from, is_emptied, whole, wkt_of

_AXIS_NOISE = re.compile(
    r"axis order change \(2D\) \+ | \+ axis order change.*| \(with axis order.*"
)
#: Degrees, about 0.1 mm. More than rounding, and less than any real grid shifts.
_LEAST_SHIFT = 1e-9


class Operation(NamedTuple):
    name: str
    #: Metres; negative where PROJ states none.
    accuracy: float
    pipeline: str = ""
    #: The grids of a better operation that could not be had.
    missing: tuple[str, ...] = ()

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


def _vertices(transform: Transform, vertices: Array, reverse: bool) -> Array:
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


def _transform(source: Crs, target: Crs, context: QgsCoordinateTransformContext) -> Transform:
    """QGIS passes points through an invalid transform unchanged, so none is ever handed out."""
    made = Transform(source, target, context)
    if not made.isValid() or is_emptied(made.sourceCrs()) or is_emptied(made.destinationCrs()):
        Transform.invalidateCache()  # which may hold one between emptied CRSs
        made = Transform(source, target, context)
    if not (made.isValid() and wkt_of(source) and wkt_of(target)):
        raise SoldnerError(
            tr("QGIS knows no transformation from {source} to {target}.").format(
                source=source.userFriendlyIdentifier(), target=target.userFriendlyIdentifier()
            )
        )
    return made


def _by_pipeline(source: Crs, target: Crs, pipeline: str) -> Transform:
    made = _transform(source, target, QgsCoordinateTransformContext())
    made.setCoordinateOperation(pipeline)
    made.setAllowFallbackTransforms(False)
    return made


def _shifts(grid: str, area: QgsRectangle) -> bool:
    """Whether a grid moves any of a few points in its area.

    PROJ counts a grid as present if it may download it. When that fails, some versions refuse
    every point, and others refuse the first and leave the rest where they are.
    """
    pipeline = (
        "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad "
        f"+step +proj=hgridshift +grids={grid} +step +proj=unitconvert +xy_in=rad +xy_out=deg"
    )
    alone = _by_pipeline(crs_from("EPSG:4314"), crs_from("EPSG:4326"), pipeline)
    for share in 0.5, 0.3, 0.7:
        point = np.array(
            [(area.xMinimum() + share * area.width(), area.yMinimum() + share * area.height())]
        )
        if abs(_vertices(alone, point, False) - point).max() > _LEAST_SHIFT:
            return True
    return False


def _unobtainable(operation: Any, source: Crs, target: Crs) -> list[str]:
    """The grids that one of QGIS's operations needs, and that PROJ cannot read."""
    grids, area = re.findall(r"=hgridshift \+grids=([^@\s]\S*)", operation.proj), operation.bounds
    if grids and area.isEmpty():  # the project keeps only an operation's pipeline
        known = QgsDatumTransform.operations(source, target)
        area = next((each.bounds for each in known if grids[0] in each.proj), source.bounds())
    return [grid for grid in grids if not _shifts(grid, area)]


class Step:
    """From one CRS to another, with the result that QGIS gives for each point on its own.

    QGIS applies the context's operation, or else the best one. Where that fails, as off the edge
    of a grid, it falls back on another for the whole call. Here only the failed points do.
    If that operation's grid cannot be had, the step takes the best one that needs none.
    """

    def __init__(self, source: Crs, target: Crs, context: QgsCoordinateTransformContext) -> None:
        source, target = whole(source), whole(target)
        self._fallback = _transform(source, target, context)
        self._fallback.disableFallbackOperationHandler(True)
        self._strict = _transform(source, target, context)
        self._strict.setAllowFallbackTransforms(False)
        #: The operation that is used for want of a grid, if any.
        self.stand_in: Operation | None = None
        if not self._strict.isShortCircuited():
            best = self._strict.instantiatedCoordinateOperationDetails()
            if missing := _unobtainable(best, source, target):
                self._do_without(missing, source, target)

    def _do_without(self, grids: list[str], source: Crs, target: Crs) -> None:
        known = QgsDatumTransform.operations(source, target)
        plain = next((each for each in known if each.isAvailable and not each.grids), None)
        if plain is None:
            raise SoldnerError(
                tr(
                    "The datum shift needs the grid {grid}, which cannot be downloaded. Install "
                    "it, or choose a CRS on the same datum."
                ).format(grid=", ".join(grids))
            )
        self._strict = self._fallback = _by_pipeline(source, target, plain.proj)
        self.stand_in = Operation(plain.name, plain.accuracy, plain.proj, tuple(grids))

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
        if self.stand_in:
            return [self.stand_in] * bool(len(x))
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
                trial = _by_pipeline(*ends, known.proj)
                same = np.isclose(_vertices(trial, given, False), actual, 1e-11, 1e-10).all(axis=1)
                if (same & unexplained).any():
                    found.append(Operation(known.name, known.accuracy, known.proj))
                unexplained &= ~same
        return found + [Operation("Ballpark", -1)] * bool(unexplained.any())
