"""Geodesics as lines to draw: densified, and split where they cross the antimeridian."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..ellipsoids import Ellipsoid, zenith
from .polar_triangle import bessel_endpoint

MOST_VERTICES = 100_000
_FEWEST_SEGMENTS = 8


def vertex_counts(distance: Array, step: float) -> Array:
    """How many vertices each line gets so that none is more than `step` from the next."""
    return np.maximum(np.ceil(distance / step), _FEWEST_SEGMENTS) + 1


def line_fractions(counts: Array) -> tuple[Array, Array]:
    """For the vertices of all lines in a row: the line of each, and how far along it lies."""
    line = np.repeat(np.arange(counts.size), counts)
    first = np.cumsum(counts) - counts
    return line, (np.arange(line.size) - first[line]) / (counts[line] - 1)


def geodesic_vertices(
    ellipsoid: Ellipsoid,
    latitude: Array,
    longitude: Array,
    azimuth: Array,
    distance: Array,
    counts: Array,
) -> tuple[Array, Array]:
    """Return latitudes and longitudes of evenly spaced vertices, line after line."""
    line, fraction = line_fractions(counts)
    start = latitude[line], longitude[line], azimuth[line]
    vertices = bessel_endpoint(ellipsoid, *start, distance[line] * fraction)
    return vertices.latitude, vertices.longitude


def split_at_antimeridian(latitude: Array, longitude: Array) -> list[Array]:
    """Return one line's parts as rows of latitude and longitude. They meet at ±180°."""
    points = np.column_stack([latitude, longitude])
    parts, start, lead = [], 0, np.empty((0, 2))
    for before in np.flatnonzero(abs(np.diff(longitude)) > 180).tolist():
        here, there = zenith(*points[before : before + 2].T)
        crossing = here * (abs(there[1]) + 1e-300) + there * abs(here[1])
        at = np.degrees(np.arctan2(crossing[2], abs(crossing[0])))
        edge = np.copysign(180, longitude[before])
        parts.append(np.vstack([lead, points[start : before + 1], [at, edge]]))
        start, lead = before + 1, np.array([[at, -edge]])
    parts.append(np.vstack([lead, points[start:]]))
    # A line that starts or ends on the antimeridian leaves a part without length.
    return [part for part in parts if np.ptp(part, axis=0).max() > 1e-11] or parts[:1]
