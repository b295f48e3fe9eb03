"""The traverses in a table of legs, and what ties each of them to known points and directions."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from ...geodesy.coordinates.sphere import side_between
from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.nets.net import Position
from ...geodesy.nets.traverses import Traverse, TraverseResult
from ...geodesy.text.headings import recognise
from ..rows.batches import Batch, whole_layer
from ..rows.columns import Column
from ..run.job import Job
from .book_columns import LEG_FIELDS, BookColumns
from .book_distances import DistanceColumns
from .net_conventions import Conventions
from .net_names import is_blank, read_headers, read_names, unify_names
from .net_points import read_points

MOST_LEGS = 1_000_000
_TURNING_HEADING = re.compile("turning|brech|polygonwinkel", re.I)
_DIRECTIONS = "START_DIRECTION", "END_DIRECTION"


class Group(NamedTuple):
    """The rows of one traverse."""

    name: str
    legs: list[int]
    #: The last row, if it holds only the closing angle.
    closing: list[int]


class Ties(NamedTuple):
    start: Position
    end: Position | None
    #: Direction angles from west.
    backsight: float | None
    foresight: float | None


def _angle_column(job: Job, book: LegBook) -> Column:
    is_turning = book.turning and job.text("DIRECTION") in ("", "direction")
    name = book.columns.usual("turning") if is_turning else ""
    column = book.columns.required("direction", name)
    if not book.turning and _TURNING_HEADING.search(column.name):
        raise SoldnerError(
            tr(
                "By its heading, the column {column} holds turning angles. Tick {parameter}, or "
                "choose the column of direction angles."
            ).format(column=quote(column.name), parameter=job.label("TURNING"))
        )
    return column


def _group_names(job: Job, book: LegBook) -> list[str]:
    if job.given("GROUP"):
        return read_headers(job, book.columns.required("group"), book.batch)
    for name in book.source.fields().names():
        if recognise([name], "group") == 0:
            values = Column(job, book.source, "", name).values(book.batch)
            if len({str(value) for value in values if not is_blank(value)}) > 1:
                job.warn(
                    tr(
                        "All rows are taken as one traverse. If the column {column} tells several "
                        "apart, choose it as {parameter}."
                    ).format(column=quote(name), parameter=job.label("GROUP"))
                )
    return [""] * len(book.batch)


def _rows_by_name(names: list[str], batch: Batch) -> dict[str, list[int]]:
    """Return the rows of each traverse.

    A row without a name joins the traverse above it, which then ends at that row's problem.
    """
    groups: dict[str, list[int]] = {}
    name = next(filter(None, names), "")
    for row, own in enumerate(names):
        if row not in batch.not_records:
            name = own or name
            groups.setdefault(name, []).append(row)
    return groups


@contextmanager
def _allowing_empty(batch: Batch, rows: Iterable[int]) -> Iterator[None]:
    """Drop the problems that these rows get inside the block, where their cells may be empty."""
    sound = [row for row in rows if row not in batch.problems]
    yield
    for row in sound:
        batch.problems.pop(row, None)


class LegBook:
    """The table of legs, with angles in degrees as the user counts them, and lengths in metres."""

    def __init__(self, job: Job, user: Conventions) -> None:
        self.source, self.turning, self._user = job.source(), job.flag("TURNING"), user
        self.batch = batch = whole_layer(job, self.source, MOST_LEGS)
        self.columns = BookColumns(job, self.source, LEG_FIELDS)
        angles, distances = _angle_column(job, self), DistanceColumns(job, self.columns, batch)
        lengthless = [is_blank(value) or value in (0, "0") for value in distances.values()]
        self.groups = [
            Group(name, rows[:-1], rows[-1:])
            if self.turning and len(rows) > 1 and lengthless[rows[-1]]
            else Group(name, rows, [])
            for name, rows in _rows_by_name(_group_names(job, self), batch).items()
        ]
        firsts, written = [one.legs[0] for one in self.groups if one.closing], angles.values(batch)
        #: First legs without an angle. They run to the backsight, which a closing angle checks.
        self._sighted = {row for row in firsts if is_blank(written[row])}
        with _allowing_empty(batch, self._sighted):
            self.angles = angles.angles(batch, 0.0 if self.turning else user.zero)
        self.angles[list(self._sighted)] = 0.0
        with _allowing_empty(batch, (row for one in self.groups for row in one.closing)):
            self._lengths = distances.metres()
        if distances.reductions_if_slope() is not None:
            raise SoldnerError(distances.question())

    def traverse(self, group: Group, ties: Ties) -> Traverse:
        legs, problems, closing = group.legs, self.batch.problems, None
        angles = self.angles[legs] if self.turning else self._user.from_west(self.angles[legs])
        for row in group.closing:
            if ties.foresight is None:
                lacking = tr("A closing angle needs END_DIRECTION, or a known point as its target.")
                problems.setdefault(row, lacking)
            elif row not in problems:
                closing = float(self.angles[row]), ties.foresight
        lengths = np.where([row in problems for row in legs], np.nan, self._lengths[legs])
        first_given = legs[0] in self._sighted
        return Traverse(ties.start, lengths, angles, ties.end, ties.backsight, closing, first_given)


def _given_ties(job: Job, user: Conventions) -> Ties:
    if job.given("END_ABSCISSA") != job.given("END_ORDINATE"):
        raise SoldnerError(tr("A known end needs both its abscissa and its ordinate."))
    start = user.given_point("START_ABSCISSA", "START_ORDINATE")
    end = user.given_point("END_ABSCISSA", "END_ORDINATE") if job.given("END_ABSCISSA") else None
    if job.given("KNOWN") and (end or any(start)):
        raise SoldnerError(tr("Give either the start and the end, or a table of known points."))
    if not job.flag("TURNING") and any(map(job.given, _DIRECTIONS)):
        raise SoldnerError(
            tr("The directions to a backsight and a foresight need {parameter}.").format(
                parameter=job.label("TURNING")
            )
        )
    if job.flag("TURNING") and not (job.given("START_DIRECTION") or job.given("KNOWN")):
        raise SoldnerError(
            tr("Turning angles need {parameter}, or a table of known points.").format(
                parameter=job.label("START_DIRECTION")
            )
        )
    backsight, foresight = (
        user.from_west(job.angle(name, user.zero)) if job.given(name) else None
        for name in _DIRECTIONS
    )
    return Ties(start, end, backsight, foresight)


class Anchors:
    """Ties traverses to the parameters, or by their names to KNOWN and to earlier traverses."""

    def __init__(self, job: Job, user: Conventions, book: LegBook) -> None:
        self._given, self._book, self._radius = _given_ties(job, user), book, user.radius
        self._by_names = job.given("KNOWN")
        if not self._by_names:
            if len(book.groups) > 1:
                job.info(
                    tr(
                        "All traverses have the same start and end. To give each its own, name "
                        "the stations and give a table of known points."
                    )
                )
            return
        points, batch = read_points(job, user, "KNOWN")[0], book.batch
        stations = read_names(book.columns.required("station"), batch)
        targets = read_names(book.columns.required("target"), batch)
        left = book.columns.optional("left")
        backsights = read_names(left, batch, optional=True) if left else [""] * len(batch)
        names = stations, targets, backsights
        spelling = unify_names(job, [points], [list(zip(*names))])
        self._points = spelling.of_keys(points)
        self._stations, self._targets, self._backsights = (list(map(spelling, n)) for n in names)

    def _direction(self, start: Position | None, name: str, given: float | None) -> float | None:
        """Return the direction to a known point, or else the given one if there is one traverse."""
        if start and self._points.get(name, start) != start:
            return float(side_between(self._radius, *start, *self._points[name]).direction)
        return given if len(self._book.groups) == 1 else None

    def _faults(self, group: Group, backsight: float | None) -> Iterator[tuple[int, str]]:
        rows = group.legs + group.closing
        station = self._stations[rows[0]]
        if station not in self._points:
            yield rows[0], tr("The start {name} is no known point.").format(name=quote(station))
        if self._book.turning and backsight is None:
            name = quote(self._backsights[rows[0]])
            yield rows[0], tr("The backsight {name} is no known point.").format(name=name)
        for above, row in zip(rows, rows[1:]):
            leg = self._stations[above], self._targets[above]
            if (self._backsights[row] or leg[0], self._stations[row]) != leg:
                torn = tr("The row does not go on from the leg before it, from {start} to {end}.")
                yield row, torn.format(start=quote(leg[0]), end=quote(leg[1]))

    def ties(self, group: Group) -> Ties:
        """A traverse that cannot be tied gets a problem in the row at fault."""
        if not self._by_names:
            return self._given
        first, last = group.legs[0], group.legs[-1]
        start, end = map(self._points.get, (self._stations[first], self._targets[last]))
        backsight = self._direction(start, self._backsights[first], self._given.backsight)
        target = self._targets[group.closing[0]] if group.closing else ""
        for row, problem in self._faults(group, backsight):
            self._book.batch.problems.setdefault(row, problem)
        return Ties(
            start or (np.nan, np.nan),
            end,
            backsight if self._book.turning else None,
            self._direction(end, target, self._given.foresight),
        )

    def learn(self, group: Group, course: TraverseResult) -> None:
        """Let later traverses start and end at the points of this one."""
        for row, north, west in zip(group.legs, *course[:2]) if self._by_names else ():
            if not np.isnan(north):
                self._points.setdefault(self._targets[row], (float(north), float(west)))
