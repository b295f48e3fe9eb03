"""A triangulation's angles, directions and distances, read from its tables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from qgis.core import QgsFields

from ...geodesy.arrays import Array
from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.nets.net import MOST_OBSERVATIONS, Angle, Direction, Distance, Net, stations_of
from ...geodesy.text.headings import read_heading, recognise, subject_of_error
from ..rows.batches import Batch, cells_of, whole_layer
from ..rows.columns import Column, warn_of_rows
from ..run.job import Job
from . import book_directions
from .book_columns import ANGLE_FIELDS, DIRECTION_FIELDS, DISTANCE_FIELDS, BookColumns
from .book_distances import DistanceColumns, slope_fields
from .net_names import Spelling, is_blank, read_headers, read_names, station_name, unify_names

_FIELDS = {"INPUT": ANGLE_FIELDS, "DIRECTIONS": DIRECTION_FIELDS, "DISTANCES": DISTANCE_FIELDS}
_SIGHTS = "DIRECTIONS", "DISTANCES"
#: Arc-seconds or metres. Weights that differ more cannot be added in sixteen digits.
FINEST_SD, COARSEST_SD = 1e-6, 1e6
#: Metres. Standard errors of distances that are mostly this large may be meant as millimetres.
_LARGE_SD = 1.0
#: The headings of a column that names each row's kind of observation, as GNU Gama's does.
_KIND_HEADINGS = {"tag", "type", "typ", "art", "kind", "obstype", "beobachtungsart"}


class Table(NamedTuple):
    """An input table, and for each row the index of its observation, or −1."""

    fields: QgsFields
    batch: Batch
    observations: Array


class Doubt(NamedTuple):
    """Another way to read a field book, and the messages for when both ways have been tried."""

    other_reading: Callable[[Net], Net]
    question: str
    if_first: str
    if_other: str


class FieldBook(NamedTuple):
    net: Net
    #: The tables of angles, directions and distances; None where there is none.
    tables: tuple[Table | None, ...]
    spelling: Spelling
    doubts: list[Doubt]


def _error_column(columns: BookColumns, batch: Batch, subject: str, shared: bool) -> Column | None:
    """The standard errors of a `subject`, "angle" or "distance". A `shared` table has both."""
    role = f"{subject}_sd"
    if role in columns.chosen:
        return columns.required(role)
    slopes = slope_fields(columns, batch)
    names = [name for name in columns.unused() if subject_of_error(name) is not None]
    subjects = {n: subject_of_error(columns.inspect(n).heading) for n in names if n not in slopes}
    unnamed = [name for name, own in subjects.items() if own == ""]
    if shared and unnamed:
        raise SoldnerError(
            tr(
                "The column {column} could hold the errors of the directions or of the distances. "
                "Name its unit in the heading, as in “sd [mgon]” or “sd [mm]”."
            ).format(column=quote(unnamed[0]))
        )
    own = [name for name in subjects if subjects[name] == subject] or unnamed
    return columns.use(role, own[recognise(own, "sd") or 0]) if own else None


def _errors(job: Job, columns: BookColumns, batch: Batch, subject: str, shared: bool) -> list:
    """Each row's expected error: its own, else the parameter's."""
    usual = job.number(f"{subject.upper()}_SD")
    column = _error_column(columns, batch, subject, shared)
    if column is None:
        return [usual] * len(batch)
    own = column.error_metres(batch) if subject == "distance" else column.arcseconds(batch)
    absurd = tr("{values} is no standard error between 0.000001 and 1 000 000.")
    column.refuse(batch, (own < FINEST_SD) | (own > COARSEST_SD), absurd, own)
    if not read_heading(column.heading).unit:
        is_large = subject == "distance" and 2 * (own >= _LARGE_SD).sum() > (own > 0).sum()
        note = tr(
            "The heading {column} names no unit, so its standard errors are read as arc-seconds "
            "or in the unit of length. For another unit, add [mgon], [cc] or [mm]."
        )
        (job.warn if is_large else job.info)(note.format(column=quote(column.name)))
    return np.where(np.isnan(own), usual, own).tolist()


def _value_field(columns: BookColumns, batch: Batch, role: str) -> str:
    """The column such as `val` or `Wert`, in a table that holds one kind of observation."""
    name = "" if columns.find(role) else columns.usual("value")
    for other in columns.unused() if name else ():
        if other.casefold() in _KIND_HEADINGS:
            kinds = {str(v) for v in columns.inspect(other).values(batch) if not is_blank(v)}
            if any(recognise([kind], role) is None for kind in kinds) or len(kinds) > 1:
                raise SoldnerError(
                    tr(
                        "By the column {kinds}, the column {column} holds other kinds of "
                        "observation too. Give each kind a column or a table of its own."
                    ).format(kinds=quote(other), column=quote(name))
                )
    return name


def _read_ends(job: Job, columns: BookColumns, batch: Batch) -> tuple[list[str], list[str]]:
    stations = read_headers(job, columns.required("station"), batch)
    targets = read_names(columns.required("target"), batch)
    same = np.array([station == target for station, target in zip(stations, targets)])
    batch.refuse(same, tr("Station and target must be two different points."))
    return stations, targets


class _Reader:
    """Reads the tables. One that is `shared` holds directions, distances or both in each row."""

    def __init__(self, job: Job) -> None:
        self._job = job
        sources = {kind: job.source(kind) for kind in _FIELDS if job.given(kind)}
        if not sources:
            raise SoldnerError(tr("Give a table of angles, of directions or of distances."))
        self.batches = {k: whole_layer(job, one, MOST_OBSERVATIONS) for k, one in sources.items()}
        self.columns = {kind: BookColumns(job, one, _FIELDS[kind]) for kind, one in sources.items()}
        self._shared = sources.keys() >= set(_SIGHTS) and self._is_one_table()
        if self._shared:
            both = BookColumns(job, sources["DIRECTIONS"], DIRECTION_FIELDS, DISTANCE_FIELDS)
            self.columns.update(dict.fromkeys(_SIGHTS, both))
        #: For each table of sights, the rows that lack its kind of observation.
        self._blank: dict[str, Array] = {}
        self.faces: Array | None = None
        self.distances: DistanceColumns | None = None
        self.reductions: Array | None = None

    def _is_one_table(self) -> bool:
        """Whether directions and distances are one table, given as a file or as its layer."""
        names = [self.columns[kind].source.fields().names() for kind in _SIGHTS]
        cells = (list(map(cells_of, self.batches[kind].features)) for kind in _SIGHTS)
        return names[0] == names[1] and next(cells) == next(cells)

    def _value_field(self, kind: str, role: str) -> str:
        is_shared = self._shared and kind in _SIGHTS
        return "" if is_shared else _value_field(self.columns[kind], self.batches[kind], role)

    def _angles(self, job: Job, columns: BookColumns, batch: Batch) -> list:
        ends = [columns.required(role) for role in ("station", "left", "right")]
        names = [read_names(column, batch) for column in ends]
        degrees = columns.required("angle", self._value_field("INPUT", "angle")).angles(batch)
        errors = _errors(job, columns, batch, "angle", False)
        angles = list(map(Angle, *names, degrees.tolist(), errors))
        repeats = np.array([len(set(angle[:3])) < 3 for angle in angles])
        batch.refuse(repeats, tr("Station, left and right must be three different points."))
        return angles

    def _directions(self, job: Job, columns: BookColumns, batch: Batch) -> list:
        ends = _read_ends(job, columns, batch)
        column = columns.required("direction", self._value_field("DIRECTIONS", "direction"))
        self._blank["DIRECTIONS"] = np.array(list(map(is_blank, column.values(batch))), bool)
        errors = _errors(job, columns, batch, "angle", self._shared)
        sets = columns.optional("set")
        labels = read_headers(job, sets, batch, optional=True) if sets else [""] * len(batch)
        readings = list(map(Direction, *ends, column.angles(batch).tolist(), errors, labels))
        readings = book_directions.with_reverse_readings(job, columns, batch, readings)
        self.faces = book_directions.read_faces(job, columns, batch)
        return readings

    def _distances(self, job: Job, columns: BookColumns, batch: Batch) -> list:
        ends = _read_ends(job, columns, batch)
        distances = DistanceColumns(job, columns, batch, self._value_field("DISTANCES", "distance"))
        self._blank["DISTANCES"] = np.array(list(map(is_blank, distances.values())), bool)
        errors, metres = _errors(job, columns, batch, "distance", self._shared), distances.metres()
        distances.column.refuse(
            batch, metres == 0, tr("{values} is not greater than zero."), metres
        )
        self.distances, self.reductions = distances, distances.reductions_if_slope()
        return list(map(Distance, *ends, metres.tolist(), errors))

    def read(self) -> dict[str, tuple[Array, list]]:
        """Return for each table the rows that hold a usable observation, and those observations."""
        job, found = self._job, {}
        readers = dict(zip(_FIELDS, (self._angles, self._directions, self._distances)))
        every = {k: readers[k](job, self.columns[k], batch) for k, batch in self.batches.items()}
        for kind, batch in self.batches.items():
            rows = np.flatnonzero(batch.sound)
            found[kind] = rows, [every[kind][row] for row in rows.tolist()]
        for kind, other in (_SIGHTS, _SIGHTS[::-1]) if self._shared else ():
            for row in found[other][0][self._blank[kind][found[other][0]]].tolist():
                self.batches[kind].problems.pop(row, None)
        for kind, batch in self.batches.items():
            tables = _SIGHTS if self._shared and kind in _SIGHTS else [kind]
            self.columns[kind].report(", ".join(map(job.label, tables)))
            warn_of_rows(job, kind, batch)
            if not found[kind][1]:
                job.warn(tr("{layer} holds no usable observation.").format(layer=job.label(kind)))
        return found


def _setup_doubt(columns: BookColumns, setups: str, labels: Sequence[str]) -> Doubt:
    def in_more_sets(net: Net) -> Net:
        directions = [one._replace(set=label) for one, label in zip(net.directions, labels)]
        return replace(net, directions=directions)

    question = tr(
        "The instrument may have been set up again: {setups}. Number the sets in a column, and "
        "choose it as {parameter}."
    ).format(setups=setups, parameter=columns.label("set"))
    if_first = tr("These readings are taken with the zero of the station's earlier ones: {setups}.")
    return Doubt(
        in_more_sets, question, if_first.format(setups=setups), book_directions.set_up_again(setups)
    )


def _slope_doubt(distances: DistanceColumns, factors: Sequence[float]) -> Doubt:
    def reduced(net: Net) -> Net:
        shorter = [one._replace(metres=one.metres * f) for one, f in zip(net.distances, factors)]
        return replace(net, distances=shorter)

    if_other = tr(
        "The distances in {column} fit better as slope distances, so they are reduced by their "
        "zenith angles."
    ).format(column=quote(distances.column.name))
    return Doubt(reduced, distances.question(), distances.taken_as_horizontal(), if_other)


def read_field_book(job: Job, point_lists: Sequence[Iterable[str]]) -> FieldBook:
    """Read the observations, and match their stations' names with those of lists of points."""
    reader = _Reader(job)
    found = reader.read()
    base = [station_name(job.text("BASE_TO"))] if job.given("BASE_TO") else []
    books = [list(map(stations_of, observations)) for _, observations in found.values()]
    spelling = unify_names(job, point_lists, [*books, [base]])
    tables: dict[str, Table] = {}
    kinds: dict[str, list] = {}
    doubts = []
    for kind, (rows, observations) in found.items():
        kinds[kind] = [
            one._replace(**dict(zip(one._fields, map(spelling, stations_of(one)))))
            for one in observations
        ]
        indices = np.full(len(reader.batches[kind]), -1)
        indices[rows] = np.arange(len(rows))
        if kind == "DIRECTIONS":
            sets = book_directions.sets_of(job, kinds[kind], rows, reader.faces)
            if sets.possible_setups:
                setups = book_directions.listed_setups(kinds[kind], rows, sets.possible_setups)
                doubts.append(_setup_doubt(reader.columns[kind], setups, sets.possible_sets))
            kinds[kind], indices[rows] = sets.directions, sets.indices
        elif kind == "DISTANCES" and reader.distances and reader.reductions is not None:
            doubts.append(_slope_doubt(reader.distances, reader.reductions[rows].tolist()))
        tables[kind] = Table(reader.columns[kind].source.fields(), reader.batches[kind], indices)
    net = Net(*(kinds.get(kind, []) for kind in _FIELDS))
    return FieldBook(net, tuple(map(tables.get, _FIELDS)), spelling, doubts)
