"""A triangulation's angles, directions and distances, read from its tables."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np
from qgis.core import QgsFields, QgsProcessingFeatureSource

from ...geodesy.angles import wrap_longitude
from ...geodesy.arrays import Array
from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.nets.net import (
    LONGEST_SIDE,
    MOST_OBSERVATIONS,
    Angle,
    Direction,
    Distance,
    Net,
    listed,
)
from ...geodesy.text.headings import ANGLES, LENGTHS, read_heading, recognise
from ..rows.batches import Batch, whole_layer
from ..rows.columns import Column, warn_of_rows
from ..run.job import Job
from .net_names import is_blank, read_headers, read_names

_SIGHTS = "DIRECTIONS", "DISTANCES"
#: Arc-seconds or metres. Weights that differ more cannot be added in sixteen digits.
FINEST_SD, COARSEST_SD = 1e-6, 1e6
#: Degrees. Two readings of one target that differ by more belong to different sets.
_SAME_READING = 1.0


class Table(NamedTuple):
    """An input table, and which of its rows became observations."""

    fields: QgsFields
    batch: Batch
    observed: Array


class FieldBook(NamedTuple):
    net: Net
    #: The tables of angles, directions and distances; None where there is none.
    tables: tuple[Table | None, ...]


def _error_column(
    job: Job, source: QgsProcessingFeatureSource, kind: str, shared: bool
) -> Column | None:
    """The field `sd`. A table `shared` by directions and distances tells its two by their units."""
    if not shared:
        return Column.optional(job, source, "sd")
    names = [name for name in source.fields().names() if recognise([name], "sd") is not None]
    foreign = set((ANGLES if kind == "DISTANCES" else LENGTHS).values())
    if not all(read_heading(name).unit for name in names):
        raise SoldnerError(
            tr(
                "The column {column} could hold the errors of the directions or of the distances. "
                "Name its unit in the heading, as in “sd [mgon]” or “sd [mm]”."
            ).format(column=quote(next(name for name in names if not read_heading(name).unit)))
        )
    own = [name for name in names if read_heading(name).unit not in foreign]
    return Column.named(job, source, own[0]) if own else None


def _errors(job: Job, column: Column | None, batch: Batch, kind: str) -> list[float]:
    """Each row's expected error: its own, else the parameter's."""
    usual = job.number("DISTANCE_SD" if kind == "DISTANCES" else "ANGLE_SD")
    if column is None:
        return [usual] * len(batch)
    own = column.error_metres(batch) if kind == "DISTANCES" else column.arcseconds(batch)
    absurd = tr("{values} is no standard error between 0.000001 and 1 000 000.")
    column.refuse(batch, (own < FINEST_SD) | (own > COARSEST_SD), absurd, own)
    return np.where(np.isnan(own), usual, own).tolist()


def _read_angles(job: Job, source: QgsProcessingFeatureSource) -> tuple[Table, list]:
    columns = [Column(job, source, name) for name in ("STATION", "LEFT", "RIGHT", "ANGLE")]
    batch = whole_layer(job, source, MOST_OBSERVATIONS)
    names = [read_names(column, batch) for column in columns[:3]]
    degrees = columns[3].angles(batch).tolist()
    errors = _errors(job, Column.optional(job, source, "sd"), batch, "INPUT")
    angles = list(map(Angle, *names, degrees, errors))
    repeats = np.array([len(set(angle[:3])) < 3 for angle in angles])
    batch.refuse(repeats, tr("Station, left and right must be three different points."))
    warn_of_rows(job, "INPUT", batch)
    return Table(source.fields(), batch, batch.sound), angles


def _read_sights(
    job: Job, source: QgsProcessingFeatureSource, kind: str, shared: bool
) -> tuple[Table, list]:
    """Read DIRECTIONS or DISTANCES. A row of a table `shared` by both may have only the other."""
    roles = ["direction", "distance"]
    role, other_role = roles if kind == "DIRECTIONS" else roles[::-1]
    *ends, column = (Column.named(job, source, name) for name in ("station", "target", role))
    batch = whole_layer(job, source, MOST_OBSERVATIONS)
    stations, targets = read_headers(job, ends[0], batch), read_names(ends[1], batch)
    same = np.array([station == target for station, target in zip(stations, targets)])
    batch.refuse(same, tr("Station and target must be two different points."))
    unobserved = np.zeros(len(batch), dtype=bool)
    if shared:
        pairs = zip(column.values(batch), Column.named(job, source, other_role).values(batch))
        unobserved[:] = [is_blank(own) and not is_blank(other) for own, other in pairs]
        unobserved &= batch.sound
    elif other := [name for name in source.fields().names() if recognise([name], other_role) == 0]:
        job.warn(
            tr(
                "The column {column} is not used. To use it, give this table both for directions "
                "and for distances."
            ).format(column=quote(other[0]))
        )
    errors = _errors(job, _error_column(job, source, kind, shared), batch, kind)
    if kind == "DIRECTIONS":
        sets = Column.optional(job, source, "set")
        labels = read_headers(job, sets, batch, optional=True) if sets else [""] * len(batch)
        degrees = column.angles(batch).tolist()
        rows: list = list(map(Direction, stations, targets, degrees, errors, labels))
    else:
        metres = column.lengths(batch, column.metres_each(), LONGEST_SIDE)
        column.refuse(batch, metres == 0, tr("{values} is not greater than zero."), metres)
        rows = list(map(Distance, stations, targets, metres.tolist(), errors))
    for row in np.flatnonzero(unobserved).tolist():
        batch.problems.pop(row, None)
    warn_of_rows(job, kind, batch)
    return Table(source.fields(), batch, batch.sound & ~unobserved), rows


def _refuse_unparted_sets(net: Net) -> None:
    """One target that is read two ways is a blunder. Several show that the zero has moved."""
    readings = defaultdict(list)
    for one in net.directions:
        readings[one.station, one.set, one.target].append(one.degrees)
    twofold = Counter(
        key[:2]
        for key, (first, *others) in readings.items()
        if others and abs(wrap_longitude(np.subtract(others, first))).max() > _SAME_READING
    )
    if torn := {station for (station, _), count in twofold.items() if count > 1}:
        raise SoldnerError(
            tr(
                "At {stations}, one set reads the same targets in different directions. If the "
                "circle was turned, or the telescope reversed, number the sets in a column “set”."
            ).format(stations=listed(torn))
        )


def _is_one_table(first: QgsProcessingFeatureSource, second: QgsProcessingFeatureSource) -> bool:
    """Judged by their shape, since one may be a file and the other its layer."""
    shapes = [(one.fields().names(), one.featureCount()) for one in (first, second)]
    return shapes[0] == shapes[1]


def read_field_book(job: Job) -> FieldBook:
    kinds = "INPUT", *_SIGHTS
    sources = {kind: job.source(kind) for kind in kinds if job.given(kind)}
    if not sources:
        raise SoldnerError(tr("Give a table of angles, of directions or of distances."))
    shared = sources.keys() >= set(_SIGHTS) and _is_one_table(*(sources[k] for k in _SIGHTS))
    tables: list[Table | None] = [None] * len(kinds)
    observations: list[list] = [[] for _ in kinds]
    for kind, source in sources.items():
        index = kinds.index(kind)
        table, rows = (
            _read_sights(job, source, kind, shared) if index else _read_angles(job, source)
        )
        tables[index] = table
        observations[index] = [row for row, kept in zip(rows, table.observed) if kept]
        if not observations[index]:
            job.warn(tr("{layer} holds no usable observation.").format(layer=job.label(kind)))
    net = Net(*observations)
    _refuse_unparted_sets(net)
    return FieldBook(net, tuple(tables))
