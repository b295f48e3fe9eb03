"""The distances of a field book: horizontal ones, and slope distances with their zenith angles."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from ...geodesy.arrays import Array
from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.nets.net import LONGEST_SIDE
from ...geodesy.text import ambiguous_columns
from ...geodesy.text.headings import read_heading, recognise, subject_of_error
from ...geodesy.text.named_units import angle_unit_under
from ..rows.batches import Batch
from ..rows.columns import Column
from ..run.job import Job
from .book_columns import BookColumns
from .net_names import is_blank

#: Metres. If no distance would be reduced by more, it is all one whether they are horizontal.
_NEGLIGIBLE = 5e-4


def read_rows(batch: Batch, needed: Array | bool, read: Callable[[Batch], Array]) -> Array:
    """Read a column, and record a problem only for the rows that need their value."""
    copy = Batch(batch.features)
    copy.not_records = batch.not_records
    values, is_needed = read(copy), np.broadcast_to(needed, len(batch))
    for row, problem in copy.problems.items():
        if is_needed[row]:
            batch.problems.setdefault(row, problem)
    return values


def _numbers(columns: BookColumns, batch: Batch, name: str) -> Array:
    if not name:
        return np.full(len(batch), np.nan)
    return read_rows(batch, False, columns.inspect(name).numbers)


def _zenith_field(columns: BookColumns, batch: Batch, is_needed: bool = False) -> str:
    """A bare v is also a residual, so it counts only by its values or beside slope distances."""
    name = columns.find("zenith") or columns.usual("vertical")
    if read_heading(name).words == ("v",) and not (is_needed or "zenith" in columns.chosen):
        numbers = _numbers(columns, batch, name)
        if np.isfinite(numbers).any() and not ambiguous_columns.look_like_zenith_angles(numbers):
            return ""
    return "" if "%" in name else name


def _horizontal_field(columns: BookColumns) -> str:
    return columns.find("distance", columns.usual("horizontal"))


def slope_fields(columns: BookColumns, batch: Batch) -> list[str]:
    """Return the fields headed SD that hold slope distances, and no standard errors."""
    names = list(filter(ambiguous_columns.may_be_slope_distance, columns.unused()))
    if not names:
        return []
    horizontal = _numbers(columns, batch, _horizontal_field(columns))
    has_zenith = bool(_zenith_field(columns, batch))
    return [
        name
        for name in names
        if ambiguous_columns.holds_slope_distances(
            name, _numbers(columns, batch, name), horizontal, has_zenith
        )
    ]


class ZenithColumn:
    """A column of zenith angles, or of angles above the horizon."""

    def __init__(self, job: Job, columns: BookColumns, name: str) -> None:
        self._job, self._column = job, columns.use("zenith", name)
        self.name = name
        headings = [n for n in columns.source.fields().names() if subject_of_error(n) is None]
        named = [n for n in headings if read_heading(n).unit in ("gon", "degrees", "packed")]
        #: The unit of the table's other angles, which holds for this column if it names none.
        self._usual = angle_unit_under(named[0], None) if named else None

    @classmethod
    def of(cls, job: Job, columns: BookColumns, batch: Batch) -> ZenithColumn | None:
        name = _zenith_field(columns, batch)
        return cls(job, columns, name) if name else None

    def degrees(self, batch: Batch) -> Array:
        """Return zenith angles from 0° to 360°."""
        degrees = self._column.angles(batch, usual=self._usual)
        is_zenith = recognise([self.name], "zenith") == 0 or not np.isfinite(degrees).any()
        if is_zenith or ambiguous_columns.look_like_zenith_angles(degrees):
            return degrees % 360
        note = tr("By its values, the column {column} holds angles above the horizon.")
        self._job.warn(note.format(column=quote(self.name)))
        return (90 - degrees) % 360

    def sines(self, batch: Batch) -> Array:
        """Return the factors that make slope distances horizontal."""
        degrees, heading = self.degrees(batch), read_heading(self._column.heading)
        has_unit = heading.unit or self._usual or self._job.chosen_angle_unit()
        if not has_unit and ambiguous_columns.zenith_angles_look_like_gon(degrees):
            raise SoldnerError(
                tr(
                    "The zenith angles in {column} seem to be in gon. Set the unit of angles "
                    "(ANGLE_UNIT), or write [gon] or [°] in the heading."
                ).format(column=quote(self.name))
            )
        vertical = tr("{values} is the zenith angle of a vertical sight.")
        self._column.refuse(batch, degrees % 180 == 0, vertical, degrees)
        return abs(np.sin(np.radians(degrees)))


def _metres(column: Column, batch: Batch) -> Array:
    return column.lengths(batch, column.metres_each(), LONGEST_SIDE)


class DistanceColumns:
    """A row's distance is its horizontal one, or failing that its slope distance, reduced."""

    def __init__(self, job: Job, columns: BookColumns, batch: Batch, otherwise: str = "") -> None:
        """`otherwise` is the field to use if no heading names a distance."""
        self._job, self._columns, self._batch = job, columns, batch
        level, slope = _horizontal_field(columns), columns.find("slope")
        if level and (level == slope or recognise([level], "slope") == 0):
            level, slope = "", level
        if not slope and (by_values := slope_fields(columns, batch)):
            slope = by_values[0]
        elif not (slope or level or otherwise):
            slope = next(filter(ambiguous_columns.may_be_slope_distance, columns.unused()), "")
        if "slope" in columns.chosen and "distance" not in columns.chosen:
            level = ""
        if not (level or slope or otherwise):
            raise columns.missing("distance")
        level = level or ("" if slope else otherwise)
        self._level = columns.use("distance", level) if level else None
        self._slope = columns.use("slope", slope) if slope else None
        #: The column in which a row's problem lies.
        self.column = columns.inspect(level or slope)

    @cached_property
    def _is_slope(self) -> Array:
        """The rows that have only a slope distance."""
        if not (self._level and self._slope):
            return np.full(len(self._batch), self._level is None)
        pairs = zip(self._level.values(self._batch), self._slope.values(self._batch))
        return np.array([is_blank(level) and not is_blank(slope) for level, slope in pairs], bool)

    def values(self) -> list:
        """Return each row's distance as it is written."""
        own = self.column.values(self._batch)
        slopes = self._slope.values(self._batch) if self._slope else own
        return [slope if used else level for level, slope, used in zip(own, slopes, self._is_slope)]

    def metres(self) -> Array:
        """Return horizontal distances. A row that gives none gets a problem."""
        batch, is_slope, metres = self._batch, self._is_slope, np.full(len(self._batch), np.nan)
        if self._level:
            metres = read_rows(batch, ~is_slope, partial(_metres, self._level))
        if self._slope is None:
            return metres
        slope = quote(self._slope.name)
        if not is_slope.any():
            note = tr("The column {column} holds slope distances. The horizontal ones are used.")
            self._job.info(note.format(column=slope))
            return metres
        name = _zenith_field(self._columns, batch, is_needed=True)
        if not name:
            refusal = tr(
                "The column {column} holds slope distances, and there are no zenith angles to "
                "reduce them. Choose their column as {parameter}, or give horizontal distances."
            ).format(column=slope, parameter=self._columns.label("zenith"))
            if self._level is None:
                raise SoldnerError(refusal)
            batch.refuse(is_slope, refusal)
            return metres
        slopes = read_rows(batch, is_slope, partial(_metres, self._slope))
        sines = read_rows(batch, is_slope, ZenithColumn(self._job, self._columns, name).sines)
        note = tr("The slope distances in {column} are reduced by the zenith angles in {zenith}.")
        self._job.info(note.format(column=slope, zenith=quote(name)))
        return np.where(is_slope, slopes * sines, metres)

    def reductions_if_slope(self) -> Array | None:
        """Return each row's factor if a plain “distance” beside zenith angles may be a slope one.

        Return None if the heading or the user says that it is horizontal, or if it does not matter.
        """
        is_settled = self._slope or recognise([self.column.name], "horizontal") == 0
        # The traverse's dialog chooses a field called distance by itself.
        is_chosen, is_default = (
            "distance" in self._columns.chosen,
            self.column.name.lower() == "distance",
        )
        if is_settled or (is_chosen and not is_default):
            return None
        zenith = ZenithColumn.of(self._job, self._columns, self._batch)
        if zenith is None:
            return None
        sines = np.nan_to_num(read_rows(self._batch, False, zenith.sines), nan=1.0)
        metres = np.nan_to_num(read_rows(self._batch, False, partial(_metres, self.column)))
        matters = (metres * (1 - sines) > _NEGLIGIBLE).any()
        if matters and is_chosen:
            self._job.warn(f"{self.taken_as_horizontal()} {self.question()}")
        return sines if matters and not is_chosen else None

    def taken_as_horizontal(self) -> str:
        note = tr("The distances in {column} are taken as horizontal.")
        return note.format(column=quote(self.column.name))

    def question(self) -> str:
        return tr(
            "The table has zenith angles, so the column {column} may hold horizontal or slope "
            "distances. Choose it as {horizontal} or as {slope}."
        ).format(
            column=quote(self.column.name),
            horizontal=self._columns.label("distance"),
            slope=self._columns.label("slope"),
        )
