"""Numbers and angles from a field, a constant or an expression, through the core's one reader."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessingFeatureSource,
)
from qgis.PyQt.QtCore import QTime

from ...geodesy.arrays import Array
from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.text.angle_text import LARGEST_ANGLE, read_angle, shows_gon
from ...geodesy.text.headings import read_heading
from ...geodesy.text.named_units import (
    angle_unit_under,
    arcseconds_under,
    fitting_units,
    metres_of_errors,
    metres_under,
    names_length,
)
from ...geodesy.text.number_text import (
    DecimalMarks,
    contradiction,
    decimal_marks,
    read_number,
    split_compass,
)
from ...geodesy.units import GON, PACKED, AngleUnit
from ..run.job import Job
from ..run.parameters import length_unit, readtable_hint
from ..run.table_sources import TableSource, units_aside
from .batches import Batch
from .column_values import ColumnValues, plain

#: Rows that show in which unit the angles of a column are written.
_UNIT_SAMPLE = 50
_MINUTES_OR_DIFFERENCE = re.compile(r"\s*-?\d+-[0-5]\d(\.\d+)?\s*")
_METRE_SYMBOL = re.compile(r"(?<=[0-9])\s?m$")
#: What a wrong encoding leaves of umlauts and degree signs.
_GARBLED = re.compile("[\ufffdÃÂ]|ÿþ|â€")


def warn_of_problems(job: Job, heading: str, problems: list[str]) -> None:
    garbled = any(_GARBLED.search(problem) for problem in problems)
    job.warn("\n".join([heading, *problems, *[readtable_hint()] * garbled]))


def warn_of_rows(job: Job, parameter: str, batch: Batch) -> None:
    """Say at once which rows are left out, since their absence may stop the run."""
    if batch.problems:
        heading = tr("Rows of {layer} that are left out: {count}. The first are:")
        heading = heading.format(layer=job.label(parameter), count=len(batch.problems))
        warn_of_problems(job, heading, batch.first_problems())


class Column(ColumnValues):
    """Reads a column's values as numbers, angles or lengths."""

    #: A column written like this one, which decides the decimal mark if this does not.
    twin: Column | None = None
    _marks: DecimalMarks | None = None

    @classmethod
    def named(cls, job: Job, source: QgsProcessingFeatureSource, name: str) -> Column:
        """The field with this name, or with a usual name for it, whatever the parameters say."""
        return cls(job, source, "", name)

    def _own_marks(self) -> DecimalMarks:
        if self._marks is None:
            self._marks = decimal_marks(self._whole_column())
            if self._marks.point and self._marks.comma:
                self._job.warn(contradiction(self.name, self._marks))
        return self._marks

    @cached_property
    def _decimal(self) -> str | None:
        """The decimal mark by the whole file if Soldner has read it, else by the column."""
        marks = self._own_marks()
        if isinstance(self._source, TableSource) and self._index is not None:
            return None if all(marks) else self._source.table.decimals[self._index]
        return marks.mark if any(marks) or self.twin is None else self.twin._own_marks().mark

    def _read_number(self, decimal: str | None, value: Any) -> float:
        if decimal is None and isinstance(value, str) and self._constant is None:
            decimal = self._decimal
        return read_number(value, decimal)

    def coordinates(self, batch: Batch, letters: str, convert: Callable[[float], float]) -> Array:
        """Like `numbers`. A value towards one of two compass `letters` goes through `convert`.

        That takes the distance from the origin, negative for the second letter.
        """
        read = partial(self._read_number, self._job.chosen_decimal())

        def read_coordinate(value: Any) -> float:
            is_plain = type(value) is not str or (value[:1] <= "9" and value[-1:].isdigit())
            number, letter = (value, "") if is_plain else split_compass(value)
            if letter not in letters:
                wrong = tr("{value} points along the other axis. Are the columns swapped?")
                raise SoldnerError(wrong.format(value=quote(value)))
            return convert(read(number) * (1, -1)[letters.index(letter)]) if letter else read(value)

        return self._floats(batch, read_coordinate, 1e300)

    def numbers(self, batch: Batch) -> Array:
        """Return the values as numbers. Those that are none become NaN, and the row's problem."""
        return self._floats(batch, partial(self._read_number, self._job.chosen_decimal()), 1e300)

    def angles(self, batch: Batch, zero: float = 0.0, usual: AngleUnit | None = None) -> Array:
        """Return the values as degrees, clockwise from the azimuth `zero`.

        Their unit is what they show, else what the heading or ANGLE_UNIT says, else the `usual`
        one, else degrees.
        """
        usual = None if read_heading(self.heading).unit else usual
        unit = angle_unit_under(self.heading, self._job.chosen_angle_unit() or usual)
        if self._index is None and _MINUTES_OR_DIFFERENCE.fullmatch(self.name):
            raise SoldnerError(
                tr(
                    "{parameter}: {value} may be degrees and minutes, or a difference. Write it "
                    "like 48°08′, or like 48 - 8."
                ).format(parameter=self._label, value=quote(self.name))
            )
        if not batch.first:
            self._name_angle_unit(unit, self.values(batch)[:_UNIT_SAMPLE])

        def read(value: Any) -> float:
            is_time = isinstance(value, QTime)  # a spreadsheet has taken 12:30 for one
            return read_angle(value.toString("h:mm:ss.zzz") if is_time else value, zero, unit)

        if unit == PACKED:
            return self._floats(batch, read, -1.0)
        return self._floats(batch, read, LARGEST_ANGLE / unit.degrees, unit.degrees)

    def _name_angle_unit(self, unit: AngleUnit, sample: list) -> None:
        shown = GON if 2 * sum(map(shows_gon, sample)) > len(sample) else unit
        self._job.angle_units.add(shown)
        if shown != GON and not read_heading(self.heading).unit:
            mentioned = [u for u in units_aside(self._source) if read_heading(u).unit == "gon"]
            self._warn_of_mention(mentioned, shown.name)
        self._job.info(
            tr("Unit of the angles in {column}: {unit}.").format(
                column=quote(self.name), unit=tr(shown.name)
            )
        )

    def arcseconds(self, batch: Batch) -> Array:
        """Return standard errors of angles: arc-seconds, unless the heading names mgon or cc.

        An empty value is NaN, and no problem.
        """
        return self._errors(batch) * arcseconds_under(self.heading)

    def error_metres(self, batch: Batch) -> Array:
        """Return standard errors of lengths: in UNIT, unless the heading names mm or cm.

        An empty value is NaN, and no problem.
        """
        return self._errors(batch) * metres_of_errors(self.heading, length_unit(self._job))

    def _errors(self, batch: Batch) -> Array:
        read = partial(self._read_number, self._job.chosen_decimal())
        errors = self._floats(batch, lambda v: np.nan if v in (None, "") else read(v), 1e300)
        self.refuse(batch, errors <= 0, tr("{values} is not greater than zero."), errors)
        return errors

    def metres_each(self) -> float:
        """Return the metres in UNIT. Stop the run if the heading names another unit."""
        unit = length_unit(self._job)
        mentioned = [text for text in units_aside(self._source) if fitting_units(text)]
        if not names_length(self.heading) and all(unit not in fitting_units(m) for m in mentioned):
            self._warn_of_mention(mentioned, unit.name)
        return metres_under(self.heading, unit)

    def _warn_of_mention(self, mentioned: list[str], used: str) -> None:
        """A title may speak of other columns, so it does not stop the run as a heading does."""
        if mentioned:
            self._job.warn(
                tr(
                    "The file speaks of {mentioned}, but the column {column} is read in the unit "
                    "{used}. Check the unit."
                ).format(
                    mentioned=quote(mentioned[0][1:-1]), column=quote(self.name), used=tr(used)
                )
            )

    def _floats(
        self, batch: Batch, read: Callable[[Any], float], largest: float, factor: float = 1.0
    ) -> Array:
        """Stored numbers up to `largest` need not be read, only multiplied by `factor`."""
        if self._index is None and self._expression is None:
            return np.full(len(batch), self._read_constant(read))
        values = self.values(batch)
        if set(map(type, values)) <= {float, int}:
            numbers = np.array(values, dtype=float)
            if (abs(numbers) <= largest).all():
                return numbers * factor
        return np.array(self.each(batch, read, np.nan, values), dtype=float)

    def _read_constant(self, read: Callable[[Any], float]) -> float:
        try:
            return read(plain(self._constant))
        except SoldnerError as error:
            hint = tr("Give a field, a value or a valid expression.")
            raise SoldnerError(f"{self._label}: {error} {hint}") from None

    def lengths(self, batch: Batch, unit: float, longest: float) -> Array:
        """Return metres, NaN in every row that has a problem, as a negative length is one."""
        if names_length(self.heading) or units_aside(self._source):
            unit = self.metres_each()
        read = partial(self._read_number, self._job.chosen_decimal())

        def read_length(value: Any) -> float:
            is_metres = unit == 1 and isinstance(value, str)
            return read(_METRE_SYMBOL.sub("", value) if is_metres else value)

        written = self._floats(batch, read_length, 1e300)
        problem = tr("{values} is negative, or longer than the limit of {limit} km.")
        problem = problem.format(values="{values}", limit=f"{longest / 1000:.0f}")
        self.refuse(batch, (written < 0) | (written > longest / unit), problem, written)
        return np.where(batch.sound, written, np.nan) * unit
