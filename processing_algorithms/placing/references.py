"""Today's lines from a layer of any provider and CRS, read only where a sheet needs them."""

from __future__ import annotations

import os
import struct
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import (
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...geodesy.arrays import Array
from ...geodesy.messages import SoldnerError, quote, tr
from ..rows.batches import every_feature
from ..run.crs_cache import crs_from, whole, wkt_of
from ..run.job import Job
from .crs import missing_grid_text, require_on_earth
from .transforms import Crs, Step

if TYPE_CHECKING:
    from ...scans.store.collection import LayerSource

#: For one sheet. The densest towns have a third of this on a Bavarian sheet and round it.
MOST_VERTICES = 3_000_000
_HEAD, _COUNT = struct.Struct("<xII"), struct.Struct("<I")
_POINT, _LINE, _POLYGON, _FIRST_WITH_CURVES, _TRIANGLE = 1, 2, 3, 7, 17
_OLD_STYLE_Z = 0x80000000


class Reference:
    """A layer of today's lines, as seen from the CRS of the sheets."""

    def __init__(self, job: Job, source: QgsProcessingFeatureSource, crs: Crs) -> None:
        self._job, self._source = job, source
        kinds = QgsWkbTypes.GeometryType
        if QgsWkbTypes.geometryType(self._source.wkbType()) in (
            kinds.PointGeometry,
            kinds.NullGeometry,
        ):
            raise SoldnerError(
                tr("{parameter} must have lines or polygons, such as today's parcels.").format(
                    parameter=job.label("REFERENCE")
                )
            )
        own = self._source.sourceCrs()
        if own.isValid() or self._source.featureCount():
            require_on_earth(own, job.label("REFERENCE"))
        self._step = Step(own if own.isValid() else crs, crs, job.context.transformContext())

    def segments(self, located: Callable[[Array], Array], size: complex, margin: float) -> Array:
        """The straight pieces of all lines and outlines on a sheet's plane, to a margin round it.

        `located` gives x and y of the sheet's places (u, v). Only a lattice of them is transformed:
        in between, a cubic is good to millimetres.
        """
        from ...scans.alignment.linework import clipped
        from ...scans.alignment.results import as_places

        around, shares = margin * (1 + 1j), np.linspace(0, 1, 7)
        span = size + 2 * around
        nodes = np.add.outer(shares * span.real, 1j * shares * span.imag).ravel() - around
        sheet_x, sheet_y = located(as_places(nodes, size)).T
        x, y = self._step.apply(sheet_x, sheet_y, reverse=True)
        if not np.isfinite(x).all():
            return np.empty((0, 2), complex)
        low, high = complex(x.min(), y.min()), complex(x.max(), y.max())
        terms = partial(_cubic_terms, low, high)
        cubic = np.linalg.lstsq(terms(x + 1j * y), nodes, rcond=None)[0]
        pieces, count = [], 0
        for vertices in self._lines(QgsRectangle(low.real, low.imag, high.real, high.imag)):
            ends = np.column_stack([vertices[:-1], vertices[1:]])
            ends = clipped(ends[np.isfinite(ends).all(axis=1)], low, high)
            pieces.append(terms(ends) @ cubic)
            count += len(ends)
            if count > MOST_VERTICES:
                raise SoldnerError(
                    tr(
                        "The reference has more than {limit} vertices round one sheet. Simplify "
                        "it, or choose one layer of parcels or buildings."
                    ).format(limit=MOST_VERTICES)
                )
        if count:
            self._warn_of_datum(x[:1], y[:1])
        return np.concatenate(pieces)

    def _lines(self, box: QgsRectangle) -> Iterator[Array]:
        """Vertices as complex numbers, some thousand lines at a time, with NaN between lines."""
        request = QgsFeatureRequest().setFilterRect(box).setNoAttributes()
        gap = np.array([np.nan + 0j])
        lines: list[Array] = []
        for feature in every_feature(self._source, request):
            for line in _lines_of(feature.geometry()):
                lines += line, gap
            if len(lines) > 4000:
                self._job.progress(0, 0)
                yield np.concatenate(lines)
                lines = []
        yield np.concatenate([*lines, gap])

    def _warn_of_datum(self, x: Array, y: Array) -> None:
        for operation in self._step.operations(x, y):
            if operation.is_ballpark:
                self._job.warn(
                    tr(
                        "No datum shift is known between the reference and the sheet, so a "
                        "ballpark transformation was used. Positions may be wrong by 100 m or more."
                    )
                )
            elif operation.missing:
                self._job.warn(missing_grid_text(operation))


def _cubic_terms(low: complex, high: complex, points: Array) -> Array:
    x, y = (part(points - low) / part(high - low) - 0.5 for part in (np.real, np.imag))
    xx, yy = x * x, y * y
    return np.stack([np.ones_like(x), x, y, xx, x * y, yy, xx * x, xx * y, x * yy, yy * y], -1)


def layer_source(job: Job, folder: Path) -> LayerSource:
    """The layer REFERENCE as a collection keeps it."""
    from ...scans.store.collection import LayerSource

    value = job.parameters["REFERENCE"]
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    layer = job.algorithm.parameterAsVectorLayer({"REFERENCE": value}, "REFERENCE", job.context)
    if layer is None:
        raise SoldnerError(
            tr("{parameter} cannot be opened as a layer.").format(parameter=job.label("REFERENCE"))
        )
    provider, (path, bar, rest) = layer.providerType(), layer.publicSource().partition("|")
    if provider == "ogr" and os.path.exists(path):
        with suppress(ValueError):  # on another drive
            path = "./" + Path(os.path.relpath(Path(path).resolve(), folder.resolve())).as_posix()
    crs = whole(layer.crs())
    definition = crs.authid() if crs.authid().startswith("EPSG:") else f"WKT:{wkt_of(crs)}"
    return LayerSource(provider, path + bar + rest, layer.name(), definition)


def reopened(job: Job, stored: LayerSource, folder: Path) -> QgsProcessingFeatureSource:
    """A collection's reference. A scratch layer's features have not been kept."""
    path, bar, rest = stored.source.partition("|")
    if path.startswith("./"):
        path = os.path.normpath(folder.resolve() / path)
    options = QgsVectorLayer.LayerOptions(job.context.transformContext(), False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(path + bar + rest, stored.name, stored.provider, options)
    if stored.provider == "memory" or not layer.isValid():
        raise SoldnerError(
            tr("The reference {name} cannot be opened any more. Choose it again.").format(
                name=quote(stored.name)
            )
        )
    layer.setCrs(crs_from(stored.crs))
    job.context.temporaryLayerStore().addMapLayer(layer)
    return job.algorithm.parameterAsSource({"REFERENCE": layer}, "REFERENCE", job.context)


def _lines_of(geometry: QgsGeometry) -> list[Array]:
    data = geometry.asWkb().data()
    if data and (_HEAD.unpack_from(data)[0] & ~_OLD_STYLE_Z) % 1000 >= _FIRST_WITH_CURVES:
        data = QgsGeometry(geometry.constGet().segmentize()).asWkb().data()
    lines: list[Array] = []
    if data:
        _read_wkb(data, 0, lines)
    return lines


def _read_wkb(data: bytes, at: int, lines: list[Array]) -> int:
    """Add the lines and rings of the geometry that begins at a byte, and return where it ends."""
    code, count = _HEAD.unpack_from(data, at)
    extra, kind = divmod(code & ~_OLD_STYLE_Z, 1000)
    width = (2, 3, 3, 4)[extra] + bool(code & _OLD_STYLE_Z)
    at += 5
    if kind == _POINT:
        return at + 8 * width
    if kind not in (_LINE, _POLYGON, _TRIANGLE):
        at += 4
        for _ in range(count):
            at = _read_wkb(data, at, lines)
        return at
    rings, at = (1, at) if kind == _LINE else (count, at + 4)
    for _ in range(rings):
        (vertices,) = _COUNT.unpack_from(data, at)
        lines.append(np.ndarray(vertices, "<c16", data, at + 4, (8 * width,)))
        at += 4 + 8 * width * vertices
    return at
