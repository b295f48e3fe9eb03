"""A placement as control points and a mask, which is all that a georeference annotation holds.

Readers fit a thin-plate spline to the points. There are as many as it takes to follow the
placement. A spline cannot jump, so each panel of a dissected sheet is a piece of its own.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from osgeo import ogr

from ..frames.frame import lattice
from ..warping.placement import Placement
from .polygons import area_of, polygons_of

_AIM = 0.3  # metres between the spline and the placement
_COUNTS = (3, 5, 9, 13, 17, 25)  # control points along a side
_CHECKS = 48  # points along a side at which the spline is compared; few of them are control points
_MASK_TOLERANCE = 0.25  # pixels
_FAR = 1e6  # pixels, beyond any scan


class Piece(NamedTuple):
    mask: np.ndarray  # a ring of positions in the upright scan, without its closing point
    positions: np.ndarray  # of the control points
    coordinates: np.ndarray  # of the same, in the ground's CRS
    miss: float  # the spline's greatest distance from the placement, in metres


def pieces(placement: Placement, footprint: Sequence[np.ndarray]) -> Iterator[Piece]:
    """One for each part of the footprint on each panel. A mask cannot have holes."""
    frame, ground, panels = placement.frame, placement.ground, placement.frame.panels
    closed = replace(frame, edges=panels.closed(frame.edges), panels=None) if panels else frame
    shown = area_of(closed.pixels(ground.places(ring)) for ring in footprint)
    for panel in range(len(panels) if panels else 1):

        def in_scan(positions: np.ndarray, panel: int = panel) -> np.ndarray:
            return panels.opened(positions, panel) if panels else positions

        area = shown
        for line in panels.joints.bounds(panel) if panels else ():
            area = area.Intersection(_half_plane(line))
        for outer, *_ in polygons_of(area, _MASK_TOLERANCE):
            fit = _fitted(closed.places(outer), lambda at: in_scan(closed.pixels(at)), placement)
            yield Piece(in_scan(outer[:-1]), *fit)


def _fitted(
    ring: np.ndarray, positions_of: Callable[[np.ndarray], np.ndarray], placement: Placement
) -> tuple[np.ndarray, np.ndarray, float]:
    """The coarsest lattice over a ring of places whose spline is close enough."""
    ground, low, size = placement.ground, ring.min(axis=0), np.ptp(ring, axis=0)
    checks = low + size * lattice(_CHECKS)
    at, expected = positions_of(checks), ground.coordinates(checks)
    for count in _COUNTS:
        places = low + size * lattice(count)
        positions, coordinates = positions_of(places), ground.coordinates(places)
        misses = (_spline(positions, coordinates, at) - expected) * ground.side / ground.spans
        miss = float(np.linalg.norm(misses, axis=1).max())
        if miss <= _AIM:
            break
    return positions, coordinates, miss


def _spline(positions: np.ndarray, values: np.ndarray, at: np.ndarray) -> np.ndarray:
    """The thin-plate spline through values at positions, evaluated at others."""
    middle, scale = positions.mean(axis=0), np.ptp(positions)
    nodes, mean = (positions - middle) / scale, values.mean(axis=0)

    def terms(points: np.ndarray) -> np.ndarray:
        squares = ((points[:, None] - nodes) ** 2).sum(axis=2)
        return np.column_stack([squares * np.log(squares + 1e-30), np.ones(len(points)), points])

    rows = terms(nodes)
    system = np.vstack([rows, np.column_stack([rows[:, -3:].T, np.zeros((3, 3))])])
    weights = np.linalg.solve(system, np.vstack([values - mean, np.zeros((3, 2))]))
    return terms((at - middle) / scale) @ weights + mean


def _half_plane(line: np.ndarray) -> ogr.Geometry:
    """Where a·x + b·y + c is positive."""
    a, b, c = line / np.hypot(*line[:2])
    steps = np.array([(-1, 0), (1, 0), (1, 1), (-1, 1)]) * _FAR
    return area_of([steps @ np.array([(-b, a), (a, b)]) - c * np.array([a, b])])
