"""An adjusted net as layers."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np
from qgis.core import QgsFields

from ...geodesy.arrays import Array
from ...geodesy.messages import mark
from ...geodesy.nets.adjustment import Adjustment
from ...geodesy.nets.figures import (
    TriangleFigures,
    coordinates_of,
    ellipse_enlargement,
    sides_between,
    sighted_pairs,
)
from ...geodesy.nets.net import PLANE
from ...geodesy.nets.precision import Ellipse, confidence_factor
from ..rows import geometry
from ..rows.batches import Batch
from ..rows.coordinate_columns import COORDINATE_FIELDS, refuse_unplaced
from ..rows.outputs import BLUNDER, BOOLEAN, TEXT, Field, Output, Wkb, fields_of
from ..run.job import Job
from . import net_styles, styles
from .net_conventions import BACK_DIRECTION, Conventions
from .net_inputs import FieldBook, Table

_NAME = Field("name", mark("Name"), TEXT)
_ELLIPSE = (
    Field("ell_a_m", mark("Error ellipse: larger semi-axis (m)")),
    Field("ell_b_m", mark("Error ellipse: smaller semi-axis (m)")),
    Field("ell_azi", mark("Error ellipse: direction from grid north (°)")),
)
_TO_95 = Field("factor_95", mark("Factor for 95 % confidence"))
_ELLIPSE_VERTICES = 48
_STATIONS = (
    *COORDINATE_FIELDS,
    Field("sd_m", mark("Standard error (m)")),
    Field("known", mark("Known point"), BOOLEAN),
    *_ELLIPSE,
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
_SECONDS = Field("correction", mark("Correction (″)"))
#: For each kind of observation, its output and the fields for the adjusted value and correction.
_KINDS = {
    "ANGLES": (Field("adjusted", mark("Adjusted angle (°)")), _SECONDS),
    "ADJUSTED_DIRECTIONS": (Field("adjusted", mark("Adjusted direction (°)")), _SECONDS),
    "ADJUSTED_DISTANCES": (
        Field("adjusted", mark("Adjusted distance")),
        Field("correction", mark("Correction")),
    ),
}
_CHECKS = (
    BLUNDER,
    Field("used", mark("Took part in the adjustment"), BOOLEAN),
    Field("redundancy", mark("Redundancy")),
    Field("norm_res", mark("Normalised residual")),
)


def _outlines(
    result: Adjustment, user: Conventions, chains: Sequence[Sequence[str]], size: int
) -> Array:
    """Return x and y for chains of `size` stations, a row each."""
    names = [name for chain in chains for name in chain]
    return np.reshape(user.on_map(*coordinates_of(result, names)), (2, -1, size))


def write_stations(
    job: Job, result: Adjustment, user: Conventions, unknown: dict[str, str]
) -> None:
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
    names = sorted({*result.positions, *unknown})
    batch = Batch.of_rows([[name or None] for name in names])
    batch.problems = {row: unknown[n] for row, n in enumerate(names) if n not in result.positions}
    north, west = np.array([result.positions.get(name, (np.nan, np.nan)) for name in names]).T
    x, y = user.on_map(north, west)
    placed = [name in result.positions for name in names]
    held = Ellipse(0.0, 0.0, np.nan)
    axes = np.array([result.ellipses.get(name, held) for name in names]).T
    axes[:, np.logical_not(placed)] = np.nan
    known = [name in result.known if there else None for name, there in zip(names, placed)]
    columns = [*user.coordinates(north, west), np.hypot(*axes[:2]), known, *axes]
    refuse_unplaced(batch, x)
    output.write(batch, columns, geometry.points(x, y), keep_refused=user.radius == PLANE)


def write_ellipses(job: Job, result: Adjustment, user: Conventions) -> None:
    """Ellipses of one standard error at their true size. Their style enlarges them."""
    output = Output(
        job,
        "ELLIPSES",
        (_NAME, *_ELLIPSE, _TO_95),
        wkb=Wkb.Polygon,
        crs=user.placed.crs,
        style=partial(net_styles.ellipses, ellipse_enlargement(result)),
        with_problem=False,
    )
    names = sorted(result.ellipses)
    if not (output and names):
        return
    major, minor, azimuth = axes = np.array([result.ellipses[name] for name in names]).T
    turn = 2 * np.pi * (np.arange(_ELLIPSE_VERTICES + 1) % _ELLIPSE_VERTICES) / _ELLIPSE_VERTICES
    rim = np.outer(major, np.cos(turn)) + 1j * np.outer(minor, np.sin(turn))
    rim *= np.exp(1j * np.radians(azimuth))[:, None]  # north + i·east
    north, west = coordinates_of(result, names)
    centre, northward, eastward = (
        np.array(user.on_map(north + up, west - across))[:, :, None]
        for up, across in ((0, 0), (1, 0), (0, 1))
    )
    x, y = centre + rim.real * (northward - centre) + rim.imag * (eastward - centre)
    factor = np.full(len(names), confidence_factor(result.redundancy))
    output.write_new([names, *axes, factor], geometry.polygons(x, y))


def write_sides(job: Job, result: Adjustment, user: Conventions) -> None:
    output = Output(
        job,
        "SIDES",
        _SIDES,
        wkb=Wkb.LineString,
        crs=user.placed.crs,
        style=styles.lines,
        with_problem=False,
    )
    pairs = sighted_pairs(result)
    length, *directions = sides_between(result, pairs)
    columns = [*map(list, zip(*pairs)), length / user.axes.unit, *map(user.direction, directions)]
    output.write_new(columns, geometry.lines(*_outlines(result, user, pairs, 2)))


def write_triangles(
    job: Job, result: Adjustment, user: Conventions, figures: TriangleFigures
) -> None:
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
        rings = [(*triangle.corners, triangle.corners[0]) for triangle in result.triangles]
        columns = [[", ".join(ring[:3]) for ring in rings], figures.excess, figures.misclosure]
        output.write_new(columns, geometry.polygons(*_outlines(result, user, rings, 4)))


def _for_all_rows(table: Table, values: Array) -> list:
    found = values.tolist()
    column = [None if index < 0 else found[index] for index in table.observations.tolist()]
    return [None if value != value else value for value in column]


def write_observations(job: Job, result: Adjustment, user: Conventions, book: FieldBook) -> None:
    """Write every row of each table. No empty layer is loaded for a table that was not given."""
    net = result.net
    observed = [one.degrees for one in net.angles] + [one[2] for one in net.directions]
    angular = len(observed)
    observed += [one.metres / user.axes.unit for one in net.distances]
    corrections = result.corrections.copy()
    corrections[angular:] /= user.axes.unit
    adjusted = observed + corrections / np.where(np.arange(len(observed)) < angular, 3600, 1)
    columns = adjusted, corrections, result.suspect, result.used
    for (name, fields), kind, table in zip(_KINDS.items(), net.kinds, book.tables):
        if table or not getattr(job.parameters.get(name), "destinationProject", None):
            output = Output(
                job, name, (*fields, *_CHECKS), kept=table.fields if table else QgsFields()
            )
        if table and output:
            every = (*columns, result.redundancies, result.normalised)
            output.write(table.batch, [_for_all_rows(table, values[kind]) for values in every])
