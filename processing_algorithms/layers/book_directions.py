"""The directions of a field book: their faces, and the sets that they form."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...geodesy.arrays import Array
from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.nets.direction_sets import Sets, form_sets, mean_of_faces
from ...geodesy.nets.net import Direction
from ...geodesy.nets.wrong_units import advice_for_faces
from ...geodesy.text.ambiguous_columns import read_face
from ..rows.batches import Batch
from ..run.job import Job
from .book_columns import BookColumns
from .book_distances import ZenithColumn, read_rows
from .net_names import is_blank

#: Set-ups that one message lists.
_LISTED_SETUPS = 10


def _marked_faces(columns: BookColumns, batch: Batch) -> Array:
    """The faces that a column names, and 0 where it is empty."""
    name = columns.find("face")
    if not name:
        return np.zeros(len(batch), int)
    column = columns.inspect(name)

    def read(rows: Batch) -> Array:
        return np.array(column.each(rows, lambda v: 0 if is_blank(v) else read_face(v), -1), int)

    faces = read_rows(batch, False, read)
    if "face" not in columns.chosen and (faces > 0).sum() <= (faces < 0).sum():
        return np.zeros(len(batch), int)
    columns.use("face", name)
    return read_rows(batch, True, read).clip(0)


def read_faces(job: Job, columns: BookColumns, batch: Batch) -> Array | None:
    """Return each row's face, by its own column or by the zenith angle; None if neither tells."""
    faces = _marked_faces(columns, batch)
    if not faces.all() and (zenith := ZenithColumn.of(job, columns, batch)):
        degrees = read_rows(batch, False, zenith.degrees)
        faces = np.where((faces == 0) & np.isfinite(degrees), 1 + (degrees > 180), faces)
    return faces.clip(1) if (faces == 2).any() else None


def with_reverse_readings(
    job: Job, columns: BookColumns, batch: Batch, readings: list[Direction]
) -> list[Direction]:
    """Average each reading with that of face II, if the table has a column for it."""
    column = columns.optional("reverse")
    if column is None:
        return readings
    is_read = np.array([not is_blank(value) for value in column.values(batch)], bool)
    usual = next(iter(job.angle_units)) if len(job.angle_units) == 1 else None
    reverse = read_rows(batch, is_read, lambda rows: column.angles(rows, usual=usual))
    means = [
        mean_of_faces(one, one._replace(degrees=degrees)) if is_there else one
        for one, degrees, is_there in zip(readings, reverse.tolist(), is_read & batch.sound)
    ]
    problem = column.problem(tr("The readings of the two faces do not agree."))
    batch.refuse(np.array([mean is None for mean in means], bool), problem)
    return [mean or one for mean, one in zip(means, readings)]


def listed_setups(readings: Sequence[Direction], rows: Array, starts: Sequence[int]) -> str:
    """Name the stations and rows of some readings. `rows` holds each one's place in its table."""
    text = tr("{station} from row {row}")
    named = [
        text.format(station=quote(readings[start].station), row=int(rows[start]) + 1)
        for start in starts[:_LISTED_SETUPS]
    ]
    return ", ".join(named + ["…"] * (len(starts) > _LISTED_SETUPS))


def sets_of(job: Job, readings: Sequence[Direction], rows: Array, faces: Array | None) -> Sets:
    """Form the sets, and say in the log what that has changed."""
    try:
        sets = form_sets(readings, None if faces is None else faces[rows].tolist())
    except SoldnerError as error:
        raise SoldnerError(f"{advice_for_faces(readings)} {error}".strip()) from None
    if pairs := len(readings) - len(sets.directions):
        job.info(tr("Pairs of readings in two faces, averaged: {count}.").format(count=pairs))
    if pairs and faces is None:
        job.warn(
            tr(
                "No column names the faces, so the first reading of each target is taken as face "
                "I. If that is wrong, add a column “face”."
            )
        )
    if sets.new_setups:
        job.warn(set_up_again(listed_setups(readings, rows, sets.new_setups)))
    return sets


def set_up_again(setups: str) -> str:
    return tr(
        "The instrument was set up again, or its circle turned, so a new set of directions "
        "begins: {setups}."
    ).format(setups=setups)
