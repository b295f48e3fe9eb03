"""Between numpy arrays and QGIS geometries, through WKB, which is the fast way."""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsLineString

from ..geodesy.arrays import Array

_LINE, _POLYGON, _MULTI_LINE = 2, 3, 5
_HEAD = struct.Struct("<BII")


def _from_wkb(data: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(data)
    return geometry


def _line_wkb(vertices: Array) -> bytes:
    return _HEAD.pack(1, _LINE, len(vertices)) + np.asarray(vertices, "<f8").tobytes()


def _from_records(head: bytes, coordinates: Array) -> list[QgsGeometry]:
    """One geometry for each row of coordinates; an empty one where any is not finite."""
    size = coordinates.shape[1] * 8
    data = np.asarray(coordinates, "<f8").tobytes()
    geometries = [QgsGeometry() for _ in range(len(coordinates))]
    for row in np.flatnonzero(np.isfinite(coordinates).all(axis=1)).tolist():
        geometries[row].fromWkb(head + data[row * size : (row + 1) * size])
    return geometries


def _interleaved(x: Array, y: Array) -> Array:
    return np.stack([x, y], axis=-1).reshape(x.shape[0], 2 * x.shape[1])


def points(x: Array, y: Array) -> list[QgsGeometry]:
    return _from_records(struct.pack("<BI", 1, 1), np.column_stack([x, y]))


def lines(x: Array, y: Array) -> list[QgsGeometry]:
    """One line for each row of x and y."""
    return _from_records(_HEAD.pack(1, _LINE, x.shape[1]), _interleaved(x, y))


def polygons(x: Array, y: Array) -> list[QgsGeometry]:
    """One polygon for each row of x and y, which is a closed ring."""
    head = _HEAD.pack(1, _POLYGON, 1) + struct.pack("<I", x.shape[1])
    return _from_records(head, _interleaved(x, y))


def line(vertices: Array) -> QgsGeometry:
    """A line from rows of x and y."""
    return _from_wkb(_line_wkb(vertices))


def multi_line(parts: Sequence[Array]) -> QgsGeometry:
    return _from_wkb(_HEAD.pack(1, _MULTI_LINE, len(parts)) + b"".join(map(_line_wkb, parts)))


def polygon(rings: Sequence[Array]) -> QgsGeometry:
    counted = (_line_wkb(ring)[5:] for ring in rings)
    return _from_wkb(_HEAD.pack(1, _POLYGON, len(rings)) + b"".join(counted))


def line_vertices(straight_line: QgsLineString | QgsGeometry) -> Array:
    """The rows of x and y of a two-dimensional QgsLineString, or of a geometry that is one."""
    data = bytes(straight_line.asWkb())
    return np.frombuffer(data, "<f8", offset=_HEAD.size).reshape(-1, 2)
