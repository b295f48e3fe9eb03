"""An adjusted net as layers."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsProcessingFeatureSource

from ..geodesy.adjustment import Adjustment
from ..geodesy.arrays import Array
from ..geodesy.messages import mark
from ..geodesy.net_figures import TriangleFigures, coordinates_of, sides_between, sighted_pairs
from . import geometry, styles
from .batches import Batch
from .coordinate_columns import COORDINATE_FIELDS, refuse_unplaced
from .job import Job
from .net_conventions import BACK_DIRECTION, Conventions
from .outputs import BLUNDER, BOOLEAN, TEXT, Field, Output, Wkb, fields_of

_NAME = Field("name", mark("Name"), TEXT)
_STATIONS = (
    *COORDINATE_FIELDS,
    Field("sd_m", mark("Standard error (m)")),
    Field("known", mark("Known point"), BOOLEAN),
)
_SIDES = (
    Field("start", mark("From"), TEXT),
    Field("end", mark("To"), TEXT),
    Field("length", mark("Length")),
    Field("direction", mark("Direction angle (°)")),
    BACK_DIRECTION,
)
_TRIANGLES = (
    Field("corners", mark("Stations"), TEXT),
    Field("excess", mark("Spherical excess (″)")),
    Field("misclosure", mark("Misclosure (″)")),
)
_ANGLES = (
    Field("adjusted", mark("Adjusted angle (°)")),
    Field("correction", mark("Correction (″)")),
    BLUNDER,
    Field("used", mark("Took part in the adjustment"), BOOLEAN),
)


def _outlines(
    net: Adjustment, user: Conventions, chains: Sequence[Sequence[str]], size: int
) -> Array:
    """Return x and y for chains of `size` stations, a row each."""
    names = [name for chain in chains for name in chain]
    return np.reshape(user.on_map(*coordinates_of(net, names)), (2, -1, size))


def write_stations(job: Job, net: Adjustment, user: Conventions, unknown: dict[str, str]) -> None:
    """`unknown` holds the problems of known points that could not be read."""
    output = Output(
        job,
        "OUTPUT",
        _STATIONS,
        kept=fields_of([_NAME]),
        wkb=Wkb.Point,
        crs=user.placed.crs,
        style=styles.stations,
    )
    names = sorted({*net.positions, *unknown})
    batch = Batch.of_rows([[name or None] for name in names])
    batch.problems = {row: unknown[n] for row, n in enumerate(names) if n not in net.positions}
    north, west = np.array([net.positions.get(name, (np.nan, np.nan)) for name in names]).T
    x, y = user.on_map(north, west)
    refuse_unplaced(batch, x)
    errors, known = [net.standard_errors.get(n) for n in names], [n in net.known for n in names]
    output.write(batch, [*user.coordinates(north, west), errors, known], geometry.points(x, y))


def write_sides(job: Job, net: Adjustment, user: Conventions) -> None:
    output = Output(
        job,
        "SIDES",
        _SIDES,
        wkb=Wkb.LineString,
        crs=user.placed.crs,
        style=styles.lines,
        with_problem=False,
    )
    pairs = sighted_pairs(net)
    length, *directions = sides_between(net, pairs)
    columns = [*map(list, zip(*pairs)), length / user.axes.unit, *map(user.direction, directions)]
    output.write_new(columns, geometry.lines(*_outlines(net, user, pairs, 2)))


def write_triangles(job: Job, net: Adjustment, user: Conventions, figures: TriangleFigures) -> None:
    output = Output(
        job,
        "TRIANGLES",
        _TRIANGLES,
        wkb=Wkb.Polygon,
        crs=user.placed.crs,
        style=styles.triangles,
        with_problem=False,
    )
    if output:
        rings = [(*triangle.corners, triangle.corners[0]) for triangle in net.triangles]
        columns = [[", ".join(ring[:3]) for ring in rings], figures.excess, figures.misclosure]
        output.write_new(columns, geometry.polygons(*_outlines(net, user, rings, 4)))


def write_angles(
    job: Job, net: Adjustment, source: QgsProcessingFeatureSource, batch: Batch
) -> None:
    """Write every input row; the net's angles are the batch's sound rows."""
    adjusted = np.array([angle.degrees for angle in net.angles]) + net.corrections / 3600
    columns = [
        batch.spread(values) for values in (adjusted, net.corrections, net.suspect, net.used)
    ]
    Output(job, "ANGLES", _ANGLES, kept=source.fields()).write(batch, columns)
