"""The known and approximate points of a net or traverse, and the end of a base."""

from __future__ import annotations

import numpy as np

from ...geodesy.coordinates.sphere import side_end
from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.nets.net import LONGEST_SIDE, MOST_OBSERVATIONS, Net, Positions
from ..rows.batches import whole_layer
from ..rows.columns import warn_of_rows
from ..rows.coordinate_columns import CoordinateColumns
from ..rows.field_names import field_for
from ..run.job import Job
from .book_columns import APPROXIMATE_FIELDS, KNOWN_FIELDS, BookColumns
from .net_conventions import Conventions
from .net_names import Spelling, read_names, station_name

_BASE = ("BASE_TO", "BASE_LENGTH", "BASE_DIRECTION")


def read_points(job: Job, user: Conventions, parameter: str) -> tuple[Positions, dict[str, str]]:
    """Return the points of KNOWN or APPROXIMATE, and the problem of each row that gives none.

    A field that is not chosen is the one chosen for KNOWN, or the one with a usual name.
    """
    source = job.source(parameter)
    fields = KNOWN_FIELDS if parameter == "KNOWN" else APPROXIMATE_FIELDS
    as_known = [field_for(source, job.text(p) or role) for role, p in KNOWN_FIELDS.items()]
    columns = BookColumns(job, source, fields)
    names, *axes = (
        columns.required(role, "" if index is None else source.fields().at(index).name())
        for role, index in zip(fields, as_known)
    )
    columns.report(job.label(parameter), of_observations=False)
    coordinates = CoordinateColumns(job, source, user.axes, *axes)
    batch = whole_layer(job, source, MOST_OBSERVATIONS)
    labels, (north, east) = read_names(names, batch), coordinates.read(batch)
    warn_of_rows(job, parameter, batch)
    points: Positions = {}
    twice = tr("The known point {name} stands twice, with different coordinates.")
    if parameter != "KNOWN":
        twice = tr("The approximate point {name} stands twice, with different coordinates.")
    for row in np.flatnonzero(batch.sound).tolist():
        position = float(north[row]), -float(east[row])
        if points.setdefault(labels[row], position) != position:
            raise SoldnerError(twice.format(name=quote(labels[row])))
    return points, {labels[row]: problem for row, problem in batch.problems.items()}


def base_end(
    job: Job, user: Conventions, net: Net, known: Positions, spelling: Spelling
) -> Positions:
    """Return the far end of the base as one more known point, or nothing without a base."""
    if not any(map(job.given, _BASE)):
        return {}
    if not all(map(job.given, _BASE)):
        raise SoldnerError(tr("A base needs its far station, its length and its direction angle."))
    end = spelling(station_name(job.text("BASE_TO")))
    starts = [name for name in known if name in net.graph]
    if len(starts) != 1 or end not in net.graph or end in known:
        raise SoldnerError(
            tr(
                "A base runs from the net's one known point to another of its stations. {name} "
                "is no such station, or the net has not exactly one known point."
            ).format(name=quote(end))
        )
    length = job.number("BASE_LENGTH") * user.axes.unit
    if not 0 < length <= LONGEST_SIDE:
        raise SoldnerError(tr("The base must be longer than zero, and at most 1000 km."))
    direction = user.from_west(job.angle("BASE_DIRECTION", user.zero))
    reached = side_end(user.radius, *known[starts[0]], length, direction)
    return {end: (float(reached.abscissa), float(reached.ordinate))}
