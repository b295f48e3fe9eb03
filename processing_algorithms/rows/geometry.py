"""Between numpy arrays and QGIS geometries, mostly through WKB, which is the fast way."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsPointXY

from ...geodesy.arrays import Array

_LINE, _POLYGON, _MULTI_LINE = 2, 3, 5
_POINT = struct.pack("<BI", 1, 1)
_HEAD = struct.Struct("<BII")


def _from_wkb(data: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(data)
    return geometry


def _line_wkb(vertices: Array) -> bytes:
    return _HEAD.pack(1, _LINE, len(vertices)) + np.asarray(vertices, "<f8").tobytes()


def _record(head: bytes, count: int) -> np.dtype:
    return np.dtype([("head", f"V{len(head)}"), ("coordinates", "<f8", (count,))])


def _from_records(head: bytes, coordinates: Array) -> Iterator[QgsGeometry]:
    """One geometry for each row of coordinates; an empty one where any is not finite."""
    records = np.empty(len(coordinates), _record(head, coordinates.shape[1]))
    records["head"], records["coordinates"] = np.void(head), coordinates
    finite = np.isfinite(coordinates).all(axis=1).tolist()
    for data, is_finite in zip(records.view(f"V{records.itemsize}").tolist(), finite):
        yield _from_wkb(data) if is_finite else QgsGeometry()


def plain_points(geometries: Iterable[QgsGeometry], count: int) -> Array | None:
    """Return rows of x and y if all are single two-dimensional points, else None."""
    # As bytes, each of Qt's arrays is freed at once, which is much faster than keeping them all.
    data, record = b"".join(map(bytes, map(QgsGeometry.asWkb, geometries))), _record(_POINT, 2)
    if len(data) != count * record.itemsize:
        return None
    records = np.frombuffer(data, record)
    return records["coordinates"].copy() if (records["head"] == np.void(_POINT)).all() else None


def _interleaved(x: Array, y: Array) -> Array:
    return np.stack([x, y], axis=-1).reshape(x.shape[0], 2 * x.shape[1])


def points(x: Array, y: Array) -> Iterator[QgsGeometry]:
    """Points, each made when it is needed; an empty geometry where x or y is not finite."""
    made = map(QgsGeometry.fromPointXY, map(QgsPointXY, x.tolist(), y.tolist()))
    finite = np.isfinite(x) & np.isfinite(y)
    if finite.all():
        return made
    return (point if sound else QgsGeometry() for point, sound in zip(made, finite))


def lines(x: Array, y: Array) -> list[QgsGeometry]:
    """One line for each row of x and y."""
    return list(_from_records(_HEAD.pack(1, _LINE, x.shape[1]), _interleaved(x, y)))


def polygons(x: Array, y: Array) -> list[QgsGeometry]:
    """One polygon for each row of x and y, which is a closed ring."""
    return list(each_polygon(x, y))


def each_polygon(x: Array, y: Array) -> Iterator[QgsGeometry]:
    """Like `polygons`, but each is made when it is needed, which is faster than keeping all."""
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
