"""Rings as valid polygons, by way of OGR."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from functools import reduce

import numpy as np
from osgeo import ogr


def area_of(rings: Iterable[np.ndarray]) -> ogr.Geometry:
    """What lies inside an odd number of rings."""
    shapes = ({"type": "Polygon", "coordinates": [[*r.tolist(), r[0].tolist()]]} for r in rings)
    parts = (ogr.CreateGeometryFromJson(json.dumps(shape)) for shape in shapes)
    valid = (part.MakeValid() or part.Buffer(0) for part in parts)
    return reduce(lambda one, other: one.SymDifference(other), valid)


def box(left: float, top: float, right: float, bottom: float) -> ogr.Geometry:
    return area_of([np.array([(left, top), (right, top), (right, bottom), (left, bottom)], float)])


def polygons_of(area: ogr.Geometry, tolerance: float) -> list[list[np.ndarray]]:
    """Each polygon's closed rings, simplified: the outer one anticlockwise, then the holes."""
    return list(_polygons(area.SimplifyPreserveTopology(tolerance)))


def _polygons(area: ogr.Geometry) -> Iterator[list[np.ndarray]]:
    parts = [area.GetGeometryRef(number) for number in range(area.GetGeometryCount())]
    if area.GetGeometryName() != "POLYGON":
        for part in parts:
            yield from _polygons(part)
    elif not area.IsEmpty():
        rings = [np.array(part.GetPoints())[:, :2] for part in parts]
        yield [
            ring if _is_anticlockwise(ring) == (ring is rings[0]) else ring[::-1] for ring in rings
        ]


def _is_anticlockwise(ring: np.ndarray) -> bool:
    x, y = (ring - ring[0]).T
    return bool(x[:-1] @ y[1:] > x[1:] @ y[:-1])
