"""Correcting a proposed outline by which parts of a plan turn out to match the reference."""

from __future__ import annotations

import json

import numpy as np
from osgeo import ogr

from ..files.gdal_calls import needed
from .plans import Rings

#: A tie point with fewer others within two spacings may have come about by chance.
_FEWEST_NEIGHBOURS = 2
#: The share of tie points that may lie outside a proposal which is kept as it is.
_TOLERATED = 0.05
#: Spacings: the gaps between tie points that are closed, and the rim that is left round them.
_GAP, _RIM = 4.0, 1.0


def with_matched(proposal: Rings, ties: np.ndarray, spacing: float) -> tuple[np.ndarray, ...]:
    """An outline round the ties. The ties are positions that lie about `spacing` pixels apart."""
    points = ties @ (1, 1j)
    ties = ties[(abs(points[:, None] - points) < 2 * spacing).sum(axis=1) > _FEWEST_NEIGHBOURS]
    if not len(ties):
        return tuple(proposal)
    matched = _geometry("MultiPoint", ties.tolist())
    # A part in which nothing matches is a colour chart, or an inset that lies elsewhere.
    proposal = [ring for ring in proposal if _polygons([ring]).Intersects(matched)]
    proposed = _polygons(proposal)
    if sum(not proposed.Intersects(each) for each in matched) <= _TOLERATED * len(ties):
        return tuple(proposal)
    closed = proposed.Buffer((_GAP - _RIM) * spacing, 4).Union(matched.Buffer(_GAP * spacing, 4))
    whole = closed.Buffer((_RIM - _GAP) * spacing, 4).SimplifyPreserveTopology(spacing / 4)
    parts = ogr.ForceToMultiPolygon(whole)
    return tuple(np.array(part.GetGeometryRef(0).GetPoints())[:-1, :2] for part in parts)


def _polygons(rings: Rings) -> ogr.Geometry:
    closed = [[[*ring.tolist(), ring[0].tolist()]] for ring in rings]
    return _geometry("MultiPolygon", closed).Buffer(0)


def _geometry(kind: str, coordinates: list) -> ogr.Geometry:
    return needed(
        ogr.CreateGeometryFromJson(json.dumps({"type": kind, "coordinates": coordinates}))
    )
