"""The lines of a vector layer of any provider, read only where a sheet needs them."""

from __future__ import annotations

import struct
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsRectangle

from ....geodesy.arrays import Array
from ....geodesy.messages import SoldnerError, tr

#: Of one layer round one sheet. The densest towns have a third of this on a Bavarian sheet.
MOST_VERTICES = 3_000_000
_HEAD, _COUNT = struct.Struct("<xII"), struct.Struct("<I")
_POINT, _LINE, _POLYGON, _FIRST_WITH_CURVES, _TRIANGLE = 1, 2, 3, 7, 17
_OLD_STYLE_Z = 0x80000000
_PLAIN_LINE, _GAP = struct.pack("<BI", 1, _LINE), struct.pack("<dd", np.nan, 0)

Features = Callable[[QgsFeatureRequest], Iterator[QgsFeature]]


def segments_of(
    features: Features, nodes: Array, coordinates: Array, check: Callable[[], None]
) -> Array:
    """The straight pieces of all lines and outlines on a sheet's plane, as far as a lattice goes.

    `nodes` are the lattice on the plane, and `coordinates` its x and y in the layer's CRS. Only
    these are transformed: in between, a cubic is good to millimetres.
    """
    from ....scans.alignment.linework import clipped

    low, high = complex(*coordinates.min(axis=0)), complex(*coordinates.max(axis=0))
    terms = partial(_cubic_terms, low, high)
    cubic = np.linalg.lstsq(terms(coordinates @ (1, 1j)), nodes, rcond=None)[0]
    pieces, count = [], 0
    for vertices in _lines(features, QgsRectangle(low.real, low.imag, high.real, high.imag)):
        check()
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
    return np.concatenate(pieces)


def _lines(features: Features, box: QgsRectangle) -> Iterator[Array]:
    """Vertices as complex numbers, some thousand lines at a time, with NaN between lines."""
    lines: list[bytes] = []
    for feature in features(QgsFeatureRequest().setFilterRect(box).setNoAttributes()):
        lines += _lines_of(feature.geometry())
        if len(lines) > 2000:
            yield np.frombuffer(_GAP.join(lines), "<c16")
            lines = []
    yield np.frombuffer(_GAP.join(lines) + _GAP, "<c16")


def _cubic_terms(low: complex, high: complex, points: Array) -> Array:
    x, y = (part(points - low) / part(high - low) - 0.5 for part in (np.real, np.imag))
    xx, yy = x * x, y * y
    return np.stack([np.ones_like(x), x, y, xx, x * y, yy, xx * x, xx * y, x * yy, yy * y], -1)


def _lines_of(geometry: QgsGeometry) -> list[bytes]:
    """The x and y of each line or ring, as pairs of doubles."""
    data = geometry.asWkb().data()
    if data.startswith(_PLAIN_LINE):
        return [data[_HEAD.size :]]
    if data and (_HEAD.unpack_from(data)[0] & ~_OLD_STYLE_Z) % 1000 >= _FIRST_WITH_CURVES:
        data = QgsGeometry(geometry.constGet().segmentize()).asWkb().data()
    lines: list[bytes] = []
    if data:
        _read_wkb(data, 0, lines)
    return lines


def _read_wkb(data: bytes, at: int, lines: list[bytes]) -> int:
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
        lines.append(np.ndarray(vertices, "<c16", data, at + 4, (8 * width,)).tobytes())
        at += 4 + 8 * width * vertices
    return at
