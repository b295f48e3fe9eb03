"""A triangulation's angles, known points and base, read from its tables and parameters."""

from __future__ import annotations

import unicodedata

import numpy as np
from qgis.core import QgsProcessingFeatureSource

from ..geodesy.carrying import Positions
from ..geodesy.messages import SoldnerError, quote, tr
from ..geodesy.net import MOST_ANGLES, Angle, station_graph
from ..geodesy.number_text import plain_text
from ..geodesy.sphere import side_end
from .batches import Batch, whole_layer
from .columns import Column, warn_of_rows
from .coordinate_columns import CoordinateColumns
from .job import Job
from .net_conventions import Conventions

_BASE = ("BASE_TO", "BASE_LENGTH", "BASE_DIRECTION")
_LONGEST_BASE = 1e6


def station_name(value: object) -> str:
    """A name as text, so that the number 7, 7.0 and “ 7 ” are one station."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    plain_text(value)  # refuses what is empty or endless
    return " ".join(unicodedata.normalize("NFC", str(value)).split())


def read_angles(job: Job, source: QgsProcessingFeatureSource) -> tuple[Batch, list[Angle]]:
    """Return all rows, and the angles of those that are sound."""
    columns = [Column(job, source, name) for name in ("STATION", "LEFT", "RIGHT", "ANGLE")]
    batch = whole_layer(job, source, MOST_ANGLES)
    names = [column.each(batch, station_name, "") for column in columns[:3]]
    angles = [Angle(*row) for row in zip(*names, columns[3].angles(batch).tolist())]
    repeats = np.array([len(set(angle[:3])) < 3 for angle in angles])
    batch.refuse(repeats, tr("Station, left and right must be three different points."))
    warn_of_rows(job, "INPUT", batch)
    return batch, [angle for angle, sound in zip(angles, batch.sound) if sound]


def read_known(job: Job, user: Conventions) -> tuple[Positions, dict[str, str]]:
    """Return the known points, and the problem of each named row that gives none."""
    source = job.source("KNOWN")
    names, coordinates = Column(job, source, "NAME"), CoordinateColumns(job, source, user.axes)
    batch = whole_layer(job, source, MOST_ANGLES)
    named, (north, east) = names.each(batch, station_name, ""), coordinates.read(batch)
    warn_of_rows(job, "KNOWN", batch)
    known: Positions = {}
    for row in np.flatnonzero(batch.sound).tolist():
        position = float(north[row]), -float(east[row])
        if known.setdefault(named[row], position) != position:
            raise SoldnerError(
                tr("The known point {name} stands twice, with different coordinates.").format(
                    name=quote(named[row])
                )
            )
    return known, {named[row]: problem for row, problem in batch.problems.items()}


def base_end(job: Job, user: Conventions, angles: list[Angle], known: Positions) -> Positions:
    """Return the far end of the base as one more known point, or nothing without a base."""
    if not any(map(job.given, _BASE)):
        return {}
    if not all(map(job.given, _BASE)):
        raise SoldnerError(tr("A base needs its far station, its length and its direction angle."))
    stations, end = station_graph(angles), station_name(job.text("BASE_TO"))
    starts = [name for name in known if name in stations]
    if len(starts) != 1 or end not in stations or end in known:
        raise SoldnerError(
            tr(
                "A base runs from the net's one known point to another of its stations. {name} "
                "is no such station, or the net has not exactly one known point."
            ).format(name=quote(end))
        )
    length = job.number("BASE_LENGTH") * user.axes.unit
    if not 0 < length <= _LONGEST_BASE:
        raise SoldnerError(tr("The base must be longer than zero, and at most 1000 km."))
    direction = user.from_west(job.angle("BASE_DIRECTION", user.zero))
    reached = side_end(user.radius, *known[starts[0]], length, direction)
    return {end: (float(reached.abscissa), float(reached.ordinate))}
