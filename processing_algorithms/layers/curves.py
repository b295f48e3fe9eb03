"""Curves on the ellipsoid as geometries in a layer's CRS."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from qgis.core import QgsGeometry

from ...geodesy.arrays import Array
from ...geodesy.ellipsoids import Ellipsoid
from ...geodesy.geodesics.lines import (
    MOST_VERTICES,
    geodesic_vertices,
    split_at_antimeridian,
    vertex_counts,
)
from ...geodesy.messages import tr
from ..placing.crs import Globe
from ..rows import geometry
from ..rows.batches import Batch
from ..run import parameters
from ..run.job import Job

#: From some rows of a batch and their numbers of vertices to all their latitudes and longitudes.
Vertices = Callable[[Array, Array], tuple[Array, Array]]


def step_parameter() -> parameters.Parameter:
    label = tr("Longest segment of a drawn line (m)")
    return parameters.advanced(parameters.number("STEP", label, 10_000.0, minValue=0.001))


def on_globe(globe: Globe, batch: Batch, x: Array, y: Array) -> tuple[Array, Array]:
    """Return latitude and longitude, refusing the rows that have none."""
    latitude, longitude = globe.to_geographic(x, y)
    problem = tr("The point {values} is not on the earth. Check the layer's CRS.")
    batch.refuse_values(np.isnan(latitude), problem, x, y)
    return latitude, longitude


def ends_on_globe(globe: Globe, batch: Batch) -> Array:
    """Return latitude and longitude of each line's first vertex, then of its last."""
    x_1, y_1, x_2, y_2 = batch.line_ends()
    return np.array([*on_globe(globe, batch, x_1, y_1), *on_globe(globe, batch, x_2, y_2)])


def curves(
    job: Job, batch: Batch, globe: Globe, length: Array, vertices: Vertices
) -> list[QgsGeometry]:
    """Return a multi-line for each sound row, refusing the rows that cannot be drawn."""
    counts = vertex_counts(length, job.number("STEP"))
    batch.refuse(
        ~(counts <= MOST_VERTICES),
        tr("The line would have more than {limit} vertices. Allow longer segments.").format(
            limit=MOST_VERTICES
        ),
    )
    rows = np.flatnonzero(batch.sound)
    counts = counts[rows].astype(int)
    drawn = [QgsGeometry()] * len(batch)
    groups = np.cumsum(counts) // MOST_VERTICES  # a bounded number of vertices at a time
    for group in np.unique(groups):
        job.progress(0, 0)
        members, sizes = rows[groups == group], counts[groups == group]
        latitude, longitude = vertices(members, sizes)
        plain = np.column_stack(globe.from_geographic(latitude, longitude))
        for row, end, size in zip(members.tolist(), np.cumsum(sizes).tolist(), sizes.tolist()):
            own = slice(end - size, end)
            parts = [plain[own]]
            if (abs(np.diff(longitude[own])) > 180).any():
                pieces = split_at_antimeridian(latitude[own], longitude[own])
                parts = [np.column_stack(globe.from_geographic(*piece.T)) for piece in pieces]
            if all(np.isfinite(part).all() for part in parts):
                drawn[row] = geometry.multi_line(parts)
            else:
                batch.problems[row] = tr("The line leaves the area of the layer's CRS.")
    return drawn


def geodesic_lines(
    job: Job, batch: Batch, globe: Globe, ellipsoid: Ellipsoid, *line: Array
) -> list[QgsGeometry]:
    """Draw geodesics, given as latitude, longitude, azimuth and distance."""

    def vertices(rows: Array, counts: Array) -> tuple[Array, Array]:
        latitude, longitude, azimuth, distance = (values[rows] for values in line)
        return geodesic_vertices(ellipsoid, latitude, longitude, azimuth, distance, counts)

    return curves(job, batch, globe, line[-1], vertices)
